"""Figures of a tie: logs, synthetic and seismic side by side; the section; and the drift."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray, runs
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Panel
from elasticcore._figures.tracks import Tracks, depth_tracks
from elasticcore._figures.wiggles import wiggles
from elasticcore._studies.tie.match import (
    RUNNING_WINDOW,
    WellLine,
    running_correlation,
    target_times,
    time_of,
)
from elasticcore._text import plot_label
from elasticcore._units import Units
from elasticcore.logs import Target, Zone
from elasticcore.logs._filters import window_mean
from elasticcore.seismic import Tie
from elasticcore.seismic._tie.calibration import Calibration, seismic_time

TIME = "Two-way time (ms)"
POLARITY = "Blue is positive: at zero phase, a downward increase in impedance."
TRACKS_CAPTION = (
    f"The synthetic is shifted and scaled to the seismic, and never stretched. {POLARITY} The "
    f"correlation is taken over {1000 * RUNNING_WINDOW:.0f} ms about each time."
)
SECTION_CAPTION = (
    "The well is posted upright at its trace, with its synthetic drawn over the seismic."
)
DRIFT_CAPTION = (
    "Drift is the table's time less the sonic's, from the top of the sonic. It rises where the "
    "seismic is the slower. Grey stretches have no sonic, and take the table's velocity."
)
SYNTHETIC = theme.ORANGE
_COPIES = 5
_MARGIN = 0.06
_MOST_GAPS, _MOST_LEVELS = 40, 250


def time_tracks(
    name: str,
    titles: list[str],
    zone: Zone,
    times: FloatArray,
    target: Target | None,
    **options: Any,
) -> Tracks:
    """Tracks against these times in ms, with the zone's tops and target."""
    tops = [(top.name, time_of(zone, top.depth)) for top in zone.tops]
    return Tracks(name, titles, times, TIME, tops, target=target_times(zone, target), **options)


def tracks(found: Tie, target: Target | None, units: Units) -> go.Figure:
    zone, traces = found.zone, found._traces
    margin = max(_MARGIN * np.ptp(found.time), 0.02)
    rows = (traces.time >= found.time[0] - margin) & (traces.time <= found.time[-1] + margin)
    times, several = 1000 * traces.time[rows], len(traces.stacks) > 1
    gamma = zone.well.gamma_ray
    logs: dict[str, tuple[FloatArray, str]]
    logs = {f"Zp ({units.impedance})": (zone.well.vp * zone.well.rho * units.scale, theme.BLUE)}
    if gamma is not None and np.isfinite(gamma).any():
        logs = {"GR (API)": (gamma, theme.OLIVE), **logs}
    titles = [f"MD ({units.length})", *logs, "Synthetic", "Seismic", "Overlaid", "Correlation"]
    widths = [0.9, *[1.5, 2.4][-len(logs) :], 2.6, 2.6, 2.6 if several else 1.8, 1.5]
    chart = time_tracks("tie", titles, zone, times, target, widths=widths, height=600)
    _depth_scale(chart.panels[0], zone, units)
    chart.position = 1000 * seismic_time(zone)
    for track, (values, colour) in enumerate(logs.values(), 1):
        chart.log(track, values, color=colour).x_axis["nticks"] = 3
    made, real, both, running = chart.panels[-4:]
    level = np.abs(found.seismic).max(axis=0)
    seismic, synthetic = traces.values[:, rows].T / level, found._modelled[:, rows].T / level
    for panel, values in ((made, synthetic / np.abs(synthetic).max(axis=0)), (real, seismic)):
        columns = np.arange(len(level)).repeat(2 if several else _COPIES)
        wiggles(panel, np.arange(columns.size) + 0.0, times, values[:, columns], 0.8)
        _name_stacks(panel, found, 2 * np.arange(len(level)) + 0.5)
    for place in range(len(level)):
        both.line(1.6 * place + seismic[:, place], times, "Seismic", theme.NEUTRAL, 2.2)
        both.line(1.6 * place + synthetic[:, place], times, "Synthetic", SYNTHETIC, 1.6)
    _name_stacks(both, found, 1.6 * np.arange(len(level)))
    running.line(running_correlation(found), 1000 * found.time, color=theme.GREEN)
    running.x_axis.update(range=[-1.05, 1.05], tickvals=[-1, 0, 1], zeroline=True)
    running.x_axis["ticklabeloverflow"] = "allow"
    left_out = found._compared[:, rows].sum(axis=0) == 0
    for run in runs(left_out)[:_MOST_GAPS]:
        for panel in (both, running):
            panel.shade(times[max(run.start - 1, 0)], times[min(run.stop, times.size - 1)])
    return chart.figure()


def _name_stacks(panel: Panel, found: Tie, places: FloatArray) -> None:
    names = [f"{angle:.0f}°" if found.angles.any() else " " for angle in found.angles]
    panel.x_axis.update(tickvals=places.tolist(), ticktext=names, showgrid=False)


def _depth_scale(panel: Panel, zone: Zone, units: Units) -> None:
    """Round measured depths, each written at its own time."""
    first, last = (depth * units.scale for depth in zone.extent)
    rough = (last - first) / 12
    step = min(s for s in 10 ** np.floor(np.log10(rough)) * np.array([1, 2, 5, 10]) if s >= rough)
    depths = np.arange(np.ceil(first / step), last / step + 1e-9) * step
    panel.add(
        x=[0] * depths.size,
        y=[time_of(zone, depth / units.scale) for depth in depths],
        text=[f"{depth:g}" for depth in depths],
        mode="text",
        textfont={"size": 11},
        hoverinfo="skip",
    )
    panel.x_axis.update(tickvals=[0], ticktext=[" "], showgrid=False)
    panel.y_axis["showgrid"] = False


def posted(
    name: str, line: WellLine, zone: Zone, span: tuple[float, float], target: Target | None
) -> tuple[Tracks, np.ndarray]:
    """An empty section over the `span` in ms with the well on it, and the samples that it shows."""
    times = 1000 * line.gathers.time
    rows = np.flatnonzero((times >= span[0]) & (times <= span[1]))
    chart = time_tracks(name, [line.title], zone, times[rows], None, rule_tops=False, height=460)
    panel, spacing = chart.panels[0], np.ptp(line.positions) / 100
    panel.x_axis.update(nticks=10, range=[line.positions[0] - 0.5, line.positions[-1] + 0.5])
    # A figure with a second axis scrolls sideways on a phone, where the tops would leave no room.
    chart.layout["xaxis2"] = {"visible": False, "overlaying": "x"}
    ink = {"color": "#1f2733", "width": 1}
    marks = [(time_of(zone, top.depth), ink) for top in zone.tops]
    marks += [
        (time, {"color": theme.TARGET, "width": 3}) for time in target_times(zone, target) or ()
    ]
    chart.layout["shapes"] += [
        {"type": "line", "x0": line.well - 2 * spacing, "x1": line.well + 2 * spacing}
        | {"y0": time, "y1": time, "line": style}
        for time, style in marks
    ]
    base = time_of(zone, zone.extent[1])
    chart.layout["shapes"].append(
        {"type": "line", "x0": line.well, "x1": line.well, "y0": span[0], "y1": base, "line": ink}
    )
    label: dict[str, Any] = {
        "bgcolor": "rgba(255,255,255,0.8)",
        "font": {"size": 11, "color": ink["color"]},
    }
    panel.note(
        plot_label(zone.well.name[:40]), line.well, 1, yref="y domain", yanchor="top", **label
    )
    return chart, rows


def section(found: Tie, line: WellLine, values: FloatArray, target: Target | None) -> go.Figure:
    first, last = 1000 * found.time[[0, -1]]
    margin = max(0.15 * (last - first), 60)
    chart, rows = posted(
        "well_on_section", line, found.zone, (first - margin, last + margin), target
    )
    image, stretch = thinning.strongest(values[rows], 600)
    times = 1000 * line.gathers.time[rows][::stretch]
    limit = float(np.percentile(np.abs(image), 99)) or 1.0
    chart.panels[0].amplitudes(line.positions, times, image, limit, zsmooth="best")
    swing = found.synthetic.mean(axis=1) / np.abs(found.synthetic.mean(axis=1)).max()
    x = line.well + swing * np.ptp(line.positions) / 25
    chart.panels[0].line(x, 1000 * found.time, "Synthetic", "#1f2733", 1.4, showlegend=False)
    return chart.figure()


def drift(calibration: Calibration, target: Target | None, units: Units) -> go.Figure:
    whole, levels = calibration.zone, calibration.levels * units.scale
    titles = [TIME, f"Velocity ({units.velocity})", *(["Drift (ms)"] if levels.size else [])]
    chart = depth_tracks("drift", titles, whole, units, target, height=560)
    chart.log(0, 1000 * calibration.time, color=theme.BLUE, width=2)
    chart.log(1, whole.well.vp * units.scale, "Sonic", theme.FAINT, 1)
    length = max(float(np.ptp(whole.depth)) / 60, 25)
    time, depth = (
        window_mean(np.gradient(values, whole.depth), whole.depth, length)
        for values in (calibration.time, calibration.below_datum)
    )
    chart.log(
        1,
        2 * depth / time * units.scale,
        "Calibrated" if levels.size else "Smoothed",
        theme.BLUE,
        2,
    )
    if levels.size:
        shown = slice(None, None, -(-levels.size // _MOST_LEVELS))
        measured = 1000 * calibration.level_drift[shown]
        chart.panels[2].points(measured, levels[shown], "Levels", theme.ORANGE, size=6, opacity=0.9)
        chart.log(2, 1000 * calibration.drift, "Calibrated", theme.BLUE, 2, sets_range=False)
        both = np.append(measured, 1000 * calibration.drift)
        pad = max(0.08 * np.ptp(both), 1)
        chart.panels[2].x_axis.update(range=[both.min() - pad, both.max() + pad], zeroline=True)
    for gap in sorted(runs(~whole.has("vp")), key=lambda run: run.start - run.stop)[:_MOST_GAPS]:
        for panel in chart.panels[1:]:
            panel.shade(*(whole.depth[[gap.start, gap.stop - 1]] * units.scale).tolist())
    return chart.figure()
