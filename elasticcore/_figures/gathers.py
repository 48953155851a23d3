"""Figures of real gathers: sections with their misfit, one gather with its fit, a crossplot."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, Panel, colour_bar, compact
from elasticcore._studies.gathers.crossplot import Crossplot
from elasticcore._studies.gathers.pick import GatherPick, RecordedGather
from elasticcore._studies.gathers.sections import Line, Sections
from elasticcore.seismic._fit import MISFITS

#: Named stretches of a line, as indices of its gathers.
Stretches = Mapping[str, range]

_HEIGHT = 520
_MOST_TRACES = 120
_CLIP = 99.7
_MISFIT_SCALE = {"colorscale": [[0, "#ffffff"], [1, theme.RED]], "zmin": 0}
# The scale reaches at least this share of the amplitude, so that a small misfit looks small.
_PALE_MISFIT = 0.25
_LABEL_ON_IMAGE: dict[str, Any] = {
    "yanchor": "top",
    "bgcolor": "rgba(255,255,255,0.75)",
    "font": {"size": 11, "color": "#1f2733"},
}


def sections(study: Sections, names: Sequence[str], stretches: Stretches, title: str) -> go.Figure:
    """A panel for each attribute, each on its own scale. One gather gives curves, not images."""
    chart = against_time(title, len(names), study.times, study.line)
    for panel, name in zip(chart.panels, names, strict=True):
        values, label = study.attributes[name], study.title(name)
        limit = usual_size(values[study.full_fold], 100 if len(values) == 1 else _CLIP)
        signed = name not in MISFITS
        if len(values) == 1:
            colour = theme.BLUE if signed else theme.RED
            _curve(panel.axes(label), values[0], study.times, label, colour, showlegend=False)
            panel.x_axis.update(range=[-1.1 * limit if signed else 0, 1.1 * limit], zeroline=True)
        else:
            panel.axes(study.line.title, title=label)
            scale = {} if signed else _MISFIT_SCALE
            limit = limit if signed else max(limit, _PALE_MISFIT * study.amplitude)
            draw_section(panel, study.line.positions, study.times, values.T, limit, label, **scale)
            _mark(panel, study.line, stretches)
    return chart.figure()


def gather(pick: GatherPick, window: tuple[float, float]) -> go.Figure:
    images: list[tuple[str, RecordedGather, FloatArray]] = [
        ("PP", pick.pp, pick.pp.amplitudes),
        ("Misfit", pick.pp, pick.residual),
    ]
    if pick.ps:
        images.append(("PS", pick.ps, pick.ps.amplitudes))
    start, end = np.searchsorted(pick.times, window)
    rows = slice(max(min(start, pick.times.size - 2), 0), max(end + 1, start + 2))
    chart = against_time("gather", len(images), pick.times[rows], pick.line)
    for panel, (title, traces, values) in zip(chart.panels, images, strict=True):
        places, image = traces.by_place(values[rows])
        step = -(-places.size // _MOST_TRACES)
        panel.axes(traces.label, title=title)
        limit = usual_size(traces.amplitudes[rows])
        draw_section(panel, places[::step], pick.times[rows], image[:, ::step], limit, title)
        panel.horizontal(pick.time, color=theme.GREEN)
    return chart.figure()


def amplitudes(pick: GatherPick) -> go.Figure:
    chart = Chart("amplitude_against_angle", height=_HEIGHT)
    panel = chart.panels[0].axes("P angle (°)", f"Amplitude at {pick.time:g} {pick.line.unit}")
    panel.y_axis.update(zeroline=True, rangemode="tozero")
    for mode, traces in (("pp", pick.pp), ("ps", pick.ps)):
        if traces:
            angles, values = traces.angles[pick.sample], traces.amplitudes[pick.sample]
            used = traces.used[pick.sample]
            panel.points(angles[used], values[used], mode.upper(), theme.COLOURS[mode], size=7)
            hollow: dict[str, Any] = {"size": 7, "symbol": "circle-open"}
            panel.points(angles[~used], values[~used], "Left out", theme.NEUTRAL, **hollow)
    for label, (angles, values) in pick.curves().items():
        colour = theme.COLOURS["ps" if label.endswith("PS") else "pp"]
        panel.line(angles, values, label, colour, dash="dot" if "Joint" in label else "solid")
    return chart.figure()


def crossplot(study: Crossplot, stretches: Stretches) -> go.Figure:
    chart = Chart("intercept_gradient", height=_HEIGHT)
    panel = chart.panels[0].axes("Intercept", "Gradient")
    sections, (intercept, gradient) = study.window, study.picked
    cloud = [sections.attributes[name] for name in ("intercept", "gradient")]
    panel.points(cloud[0].ravel(), cloud[1].ravel(), "The whole window", theme.NEUTRAL, most=3000)
    reach = []
    for axis, values, picked in zip((panel.x_axis, panel.y_axis), cloud, study.picked, strict=True):
        reach.append(
            1.15 * max(usual_size(values[sections.full_fold]), np.abs(np.nan_to_num(picked)).max())
        )
        axis.update(range=[-float(reach[-1]), float(reach[-1])], zeroline=True)
    ends = np.array([-reach[0], reach[0]])
    panel.line(ends, study.slope * ends, "Background trend", theme.NEUTRAL, dash="dash")
    time = f"at {study.time:g} {sections.line.unit}"
    for name, rows in stretches.items():
        colour = theme.COLOURS.get(name.lower(), theme.ORANGE)
        panel.points(intercept[rows], gradient[rows], f"{name} {time}", colour, size=8)
    if not stretches and intercept.size == 1:
        panel.points(intercept, gradient, f"Picked, {time}", theme.RED, size=12)
    elif not stretches:
        bar = colour_bar(sections.line.title)
        scale: dict[str, Any] = {
            "colorscale": theme.SEQUENTIAL,
            "colorbar": bar,
            "size": 8,
            "opacity": 1,
        }
        positions = compact(sections.line.positions)
        panel.points(intercept, gradient, f"Picked, {time}", positions, **scale)
    return chart.figure()


def against_time(name: str, panels: int, times: FloatArray, line: Line) -> Chart:
    chart = Chart(name, [1] * panels, height=_HEIGHT, share_y=True, gap=0.025)
    for panel in chart.panels:
        panel.y_axis.update(range=[float(times[-1]), float(times[0])], tickformat="~f")
    chart.panels[0].axes(y="PP two-way time (ms)" if line.domain == "time" else line.column)
    return chart


def usual_size(values: FloatArray, percentile: float = _CLIP) -> float:
    """The size that few values pass."""
    sizes = np.abs(values[np.isfinite(values)])
    return float(np.percentile(sizes, percentile) if sizes.size else 0) or 1.0


def _curve(
    panel: Panel, values: FloatArray, times: FloatArray, name: str, colour: str, **trace: Any
) -> None:
    rows = thinning.envelope(values)
    panel.line(values[rows], times[rows], name, colour, 1.3, **trace)


def draw_section(
    panel: Panel,
    x: np.ndarray,
    times: FloatArray,
    values: FloatArray,
    limit: float,
    name: str,
    **trace: Any,
) -> None:
    """`values` (time, x), thinned in time, with a colour bar under the panel."""
    image, stretch = thinning.strongest(values)
    middles = times[::stretch] + (stretch - 1) / 2 * np.ptp(times[:2])
    left, right = panel.x_axis["domain"]
    place = {"x": (left + right) / 2, "len": 0.9 * (right - left), "y": 0, "yanchor": "bottom"}
    bar = colour_bar("", orientation="h", yref="container", xpad=6, nticks=5, tickangle=0, **place)
    if "zmin" in trace:
        bar["nticks"] = 3
    hover = f"%{{x}}, %{{y}}<br>%{{z:.3g}}<extra>{name}</extra>"
    style = {"showscale": True, "colorbar": bar, "hovertemplate": hover, "hoverongaps": False}
    panel.amplitudes(x, middles, image, limit, **style, **trace)
    panel.x_axis.update(tickformat="~f", automargin=False)
    panel.chart.layout["margin"]["b"] = 100


def _mark(panel: Panel, line: Line, stretches: Stretches) -> None:
    for name, rows in stretches.items():
        first, last = float(line.positions[rows[0]]), float(line.positions[rows[-1]])
        if rows.start:
            panel.vertical(first - 0.5)
        panel.note(name, (first + last) / 2, 1, yref=f"{panel.y} domain", **_LABEL_ON_IMAGE)
