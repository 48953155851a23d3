"""Figures of PS matched to PP: sections before and after, the match itself, and what it gives."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme
from elasticcore._figures.chart import Chart
from elasticcore._figures.gathers import against_time, draw_section, usual_size
from elasticcore._figures.tie.match import time_tracks
from elasticcore._figures.tracks import Tracks
from elasticcore._studies.registration import shear
from elasticcore._studies.registration.match import MatchedLine
from elasticcore._studies.registration.shear import LABELS, ShearProperties
from elasticcore._units import Units

SECTIONS = (
    "The last three are Rss(0) in PP time: what PP predicts, PS squeezed by the starting times, "
    "and PS with the shifts, phase and gain taken out. Blue is positive; a downward increase in "
    "impedance is positive in PP, and one in S impedance is negative in Rss(0)."
)
RSS0 = (
    "Rss(0) by Ursenbach's ratio, in SS time: twice PS time less PP time. Each mode keeps its own "
    "wavelet, and PP alone borrows the match's times. Blue is a downward fall in S impedance."
)
_TIME = "PP two-way time (ms)"
_HEIGHT = 470
_SHIFT_SCALE = [[0, "#5e3c99"], [0.5, "#f7f7f7"], [1, "#b35806"]]
_QUALITY_SCALE = [[0, "#d9dce1"], [0.5, "#d9dce1"], [0.75, "#7fcdb4"], [1, "#00694d"]]
_STYLES: dict[str, dict[str, Any]] = {
    shear.LOGS: theme.TRUE_LOG,
    shear.BACKGROUND: {"color": theme.GREEN, "dash": "dash"},
    shear.ALONE: {"color": theme.COLOURS["pp"], "width": 1.8},
    shear.WITH_PS: {"color": theme.COLOURS["joint"], "width": 1.8},
}


def _sections(name: str, titles: list[str], study: MatchedLine, times: FloatArray) -> Chart:
    chart = against_time(name, len(titles), times, study.line)
    chart.layout["height"] = _HEIGHT
    for panel, title in zip(chart.panels, titles, strict=True):
        panel.axes(study.line.title, title=title)
    return chart


def _over_ps(chart: Chart, study: MatchedLine) -> go.Figure:
    """The figure, opened on the times that have PS."""
    for panel in chart.panels:
        panel.y_axis["range"] = study.span[::-1]
    return chart.figure()


def before_and_after(study: MatchedLine) -> go.Figure:
    chart = _sections("before_and_after", list(study.sections), study, study.times)
    for panel, (name, values) in zip(chart.panels, study.sections.items(), strict=True):
        shared = name == "PS after" and study.volume.plan.matched
        limit = usual_size(study.sections["Predicted from PP"] if shared else values, 99)
        draw_section(panel, study.line.positions, study.times, values.T, limit, name)
    return _over_ps(chart, study)


def match_sections(study: MatchedLine) -> go.Figure:
    """The shifts, interval Vp/Vs where there are data for it, and the quality."""
    found, plan = study.found, study.volume.plan
    window = f", over {1000 * plan.window:.0f} ms" if plan.matched else ""
    titles = ["Shift (ms)", f"Vp/Vs{window}", "Local correlation"]
    chart = _sections("registration", titles, study, study.times)
    ratio = np.where(found.quality > 0, found.vp_vs, np.nan) if found.quality.any() else found.vp_vs
    low, high = np.nanpercentile(ratio, [1, 99]).tolist()
    shifts = 1000 * found.shifts
    images: list[tuple[FloatArray, dict[str, Any]]] = [
        (shifts, {"colorscale": _SHIFT_SCALE}),
        (ratio, {"colorscale": theme.SEQUENTIAL, "zmin": low - 0.02, "zmax": high + 0.02}),
        (found.quality, {"colorscale": _QUALITY_SCALE, "zmin": 0, "zmax": 1}),
    ]
    for panel, title, (values, scale) in zip(chart.panels, titles, images, strict=True):
        limit = max(usual_size(shifts, 100), 2)
        draw_section(panel, study.line.positions, study.times, values.T, limit, title, **scale)
    return _over_ps(chart, study)


def one_gather(study: MatchedLine, index: int, well: FloatArray | None) -> go.Figure:
    """`well` is a well's Vp/Vs on the same samples."""
    found, plan = study.found, study.volume.plan
    titles = ["PP stack", "Before", "After", "Shift (ms)", "Vp/Vs", "Correlation"]
    widths = [0.7, 1, 1, 0.8, 1, 0.8]
    chart = Tracks("matched_gather", titles, study.times, _TIME, widths=widths, height=540)
    traces = {
        name: values[index] / usual_size(values[index], 100)
        for name, values in study.sections.items()
    }
    chart.log(0, traces["PP stack"], "", theme.NEUTRAL, 1.5)
    for track, name in ((1, "PS before"), (2, "PS after")):
        chart.log(track, traces["Predicted from PP"], "Predicted from PP", theme.COLOURS["pp"], 1.5)
        chart.log(track, traces[name], "PS", theme.COLOURS["ps"], 1.5)
    for panel in chart.panels[:3]:
        panel.x_axis.update(range=[-1.1, 1.1], showticklabels=False, showgrid=False, zeroline=True)
    chart.log(3, 1000 * found.shifts[index], "", theme.ORANGE, 2)
    if well is not None:
        chart.log(4, well, "Well, as smooth", **theme.TRUE_LOG)
    ratio, measured = found.vp_vs[index], found.quality[index] > 0
    chart.log(4, ratio, "", theme.FAINT, 1.5, dash="dot")
    if measured.any():
        chart.log(
            4, np.where(measured, ratio, np.nan), "From the match", theme.COLOURS["vp_vs"], 2.5
        )
        for side in (-1, 1):
            edge = np.where(measured, ratio + side * plan.vp_vs_error, np.nan)
            chart.log(4, edge, "Its standard error", theme.translucent(theme.PINK, 0.5), 1)
    chart.log(5, found.quality[index], "", theme.GREEN, 2).x_axis["range"] = [-0.02, 1.02]
    return _over_ps(chart, study)


def rss0(study: MatchedLine) -> go.Figure:
    times, sections = shear.rss0_sections(study)
    limit, label = usual_size(sections["From PS"], 99.5), "SS two-way time (ms)"
    if study.line.positions.size == 1:
        tracks = Tracks("rss0", ["Rss(0)"], times, label, height=_HEIGHT)
        for (name, values), mode in zip(sections.items(), ("ps", "pp"), strict=True):
            tracks.log(0, values[0], name, theme.COLOURS[mode], 1.6)
        return tracks.figure()
    chart = _sections("rss0", [f"Rss(0) f{name[1:]}" for name in sections], study, times)
    for panel, (name, values) in zip(chart.panels, sections.items(), strict=True):
        draw_section(panel, study.line.positions, times, values.T, limit, name)
    chart.panels[0].axes(y=label)
    return chart.figure()


def _scale(name: str, units: Units) -> float:
    return 1.0 if name == "density" else units.scale


def property_sections(
    study: MatchedLine, found: ShearProperties, name: str, units: Units
) -> go.Figure:
    sections = {key: _scale(name, units) * values for key, values in found.sections[name].items()}
    rows = (study.times >= found.time[0]) & (study.times <= found.time[-1])
    chart = _sections(name, list(sections), study, study.times[rows])
    low, high = np.nanpercentile(_scale(name, units) * found.curves[name][shear.LOGS], [2, 98])
    scale = {"colorscale": theme.SEQUENTIAL, "zmin": float(low), "zmax": float(high)}
    for panel, (key, values) in zip(chart.panels, sections.items(), strict=True):
        draw_section(
            panel, study.line.positions, study.times[rows], values.T[rows], 1, key, **scale
        )
        chart.traces[-1]["colorbar"].update(exponentformat="none")
    return chart.figure()


def properties_at_well(found: ShearProperties, units: Units) -> go.Figure:
    titles = [units.column(label) for label in LABELS.values()]
    chart = time_tracks("shear_at_well", titles, found.zone, found.time, None, height=_HEIGHT)
    for track, name in enumerate(LABELS):
        for source, values in found.curves[name].items():
            chart.log(track, _scale(name, units) * values, source, **_STYLES[source])
    return chart.figure()
