"""Figures of shear reflectivity from converted waves."""

from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale

from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart
from elasticcore._figures.tracks import depth_tracks
from elasticcore._studies.ps_ss import grid
from elasticcore._studies.ps_ss.band_limited import ShearTraces
from elasticcore._studies.ps_ss.interface import P_ANGLES, ShearInterface
from elasticcore._studies.ps_ss.methods import LABELS
from elasticcore._studies.ps_ss.well import RANKED_ANGLES, Ranking, ShearStudy
from elasticcore._units import Units
from elasticcore.logs import Target

_DOTS: dict[str, Any] = {"size": 3.5, "opacity": 0.9}
_RATIO = "Rss(0) / (Rps / sin θ)"
_P_ANGLE = "P incidence angle θ (°)"
#: The fan draws one model in this many; a stride prime to the grid's ten visits every value.
FAN_STRIDE = 7


def well_logs(study: ShearStudy, target: Target, units: Units) -> go.Figure:
    titles = ["Rss(0)", "Error (thousandths)", f"Zs ({units.impedance})"]
    tracks = depth_tracks("shear_logs", titles, study.zone, units, target, widths=[1, 0.7, 1.2])
    label, colour = LABELS[study.method], theme.COLOURS[study.method]
    tracks.log(0, study.exact, "Exact", **theme.TRUE_LOG)
    tracks.log(0, study.estimate, label, colour, 1)
    tracks.log(1, 1000 * (study.estimate - study.exact), label, colour, 1)
    tracks.log(2, study.true_zs * units.scale, "Exact", **theme.TRUE_LOG)
    tracks.log(2, study.zs * units.scale, label, colour)
    return tracks.figure()


def traces(study: ShearTraces, method: str, target: Target, units: Units) -> go.Figure:
    titles = ["Rss(0) from PS", "Rss(0) from PP alone"]
    tracks = depth_tracks("shear_traces", titles, study.zone, units, target, height=420)
    tracks.position = study.depths * units.scale
    found = (
        (study.exact, study.from_ps[method], LABELS[method], theme.COLOURS["ps"]),
        (study.exact_for_pp, study.from_pp, "PP alone", theme.COLOURS["pp"]),
    )
    limit = 1.05 * max(float(np.abs(trace).max()) for each in found for trace in each[:2])
    for track, (exact, estimate, label, colour) in enumerate(found):
        tracks.log(track, exact, "Exact", **theme.TRUE_LOG)
        tracks.log(track, estimate, label, colour, 1.8).x_axis["range"] = [-limit, limit]
    return tracks.figure()


def ranking(study: Ranking) -> go.Figure:
    chart = Chart("shear_ranking", height=380)
    chart.layout["margin"]["t"] = 64
    panel = chart.panels[0].axes("Largest angle (°)", "RMS error in Rss(0) (%)")
    for method, errors in study.errors.items():
        label, colour, allowed = LABELS[method], theme.COLOURS[method], study.in_range(method)
        panel.line(RANKED_ANGLES, np.where(allowed, 100 * errors, np.nan), label, colour)
        if not allowed.all():
            panel.line(RANKED_ANGLES, 100 * errors, label, colour, 1.2, "dot")
    panel.y_axis.update(type="log", dtick="D2", minorloglabels="complete")
    return chart.figure()


def interface_curves(study: ShearInterface) -> go.Figure:
    chart = Chart("ps_ss_interface", [1, 1], height=450)
    sides = (
        (P_ANGLES, study.rps, _P_ANGLE, "Rps", "4 sin φ · Rss", "ps"),
        (study.s_angles, study.rss, "S incidence angle φ (°)", "Rss", "Rps / (4 sin φ)", "ss"),
    )
    for panel, critical, side in zip(chart.panels, study.critical, sides, strict=True):
        angles, curves, label, name, relation, mode = side
        panel.axes(label, name)
        panel.line(angles, curves["exact"], "Exact (real part)", **theme.EXACT)
        panel.line(angles, curves["linear"], "Linear", theme.COLOURS["aki_richards"])
        panel.line(angles, curves["related"], relation, theme.COLOURS[mode], dash="dash")
        chosen = np.interp(study.angle, P_ANGLES, angles)
        panel.points(
            chosen, np.interp(chosen, angles, curves["exact"]), "Chosen angle", theme.ORANGE
        )
        panel.y_axis["zeroline"] = True
        if critical < angles[-1]:
            panel.vertical(critical, f"Critical, {critical:.1f}°")
    return chart.figure()


def predictions(study: grid.Predictions) -> go.Figure:
    chart = Chart("rss0_predictions", [1] * 4, height=330, share_y=True)
    limits = thinning.robust_range(study.rss0, tail=0) or [-1, 1]
    for panel, (method, values) in zip(chart.panels, study.predictions.items(), strict=True):
        panel.axes("Exact Rss(0)", title=LABELS[method])
        rows = thinning.apart(study.rss0, values)
        panel.points(study.rss0[rows], values[rows], color=theme.COLOURS[method], **_DOTS)
        panel.line(limits, limits, color=theme.NEUTRAL)
    chart.panels[0].axes(y=f"Predicted from Rps({study.angle:g}°)")
    return chart.figure()


def crossplots(study: grid.Predictions) -> go.Figure:
    chart = Chart("rss0_against_rps", [1] * 4, height=330, share_y=True)
    for panel, angle, rps in zip(chart.panels, grid.PAPER_ANGLES, study.rps.T, strict=True):
        panel.axes("Exact Rps", title=f"θ = {angle}°")
        rows = thinning.apart(rps, study.rss0)
        panel.points(rps[rows], study.rss0[rows], color=theme.NEUTRAL, **_DOTS)
        panel.x_axis["range"] = thinning.robust_range(study.rps, tail=0)
    chart.panels[0].axes(y="Exact Rss(0)")
    return chart.figure()


def fan(study: grid.Fan, angle: float) -> go.Figure:
    chart = Chart("ratio_fan", [1, 1], share_y=True)
    models, methods = chart.panels
    models.axes(_P_ANGLE, _RATIO, "The fan of models")
    methods.axes(_P_ANGLE, title="The four theories")
    centre = float(np.median(study.mean[:20]))
    methods.y_axis["range"] = models.y_axis["range"] = [0.6 * centre, 1.9 * centre]
    lines = np.clip(study.ratios[::FAN_STRIDE, ::2], -5, 5)
    lines = np.pad(lines, ((0, 0), (0, 1)), constant_values=np.nan)
    angles = np.tile(np.append(grid.FAN_ANGLES[::2], np.nan), len(lines))
    faint = theme.translucent(theme.SKY, 0.35)
    models.line(angles, lines.ravel(), "Models", faint, 1, hoverinfo="skip")
    methods.band(grid.FAN_ANGLES, study.spread[0], study.spread[1], "Spread (95%)", theme.NEUTRAL)
    for panel in chart.panels:
        panel.line(grid.FAN_ANGLES, study.mean, "Weighted mean", **theme.EXACT)
        panel.vertical(angle)
    for method, values in study.assumed.items():
        methods.line(grid.FAN_ANGLES, values, LABELS[method], theme.COLOURS[method])
    return chart.figure()


def vs_vp_sweep(study: grid.Sweeps) -> go.Figure:
    chart = Chart("ratio_by_vs_vp", [1] * len(study.angles), height=380, share_y=True)
    for column, panel in enumerate(chart.panels):
        panel.axes("Vs/Vp", title=f"θ = {study.angles[column]}°")
        panel.line(grid.SWEPT_VS_VP, study.mean[:, column], "Weighted mean", **theme.EXACT)
        for method, values in study.assumed.items():
            panel.line(grid.SWEPT_VS_VP, values[:, column], LABELS[method], theme.COLOURS[method])
    chart.panels[0].axes(y=_RATIO).y_axis["range"] = [0.35, 1.2]
    return chart.figure()


def empirical_fits(study: grid.Sweeps) -> go.Figure:
    chart = Chart("empirical_fits", height=380)
    panel = chart.panels[0].axes(_P_ANGLE, _RATIO)
    colours = sample_colorscale(theme.SEQUENTIAL, np.linspace(0.2, 0.9, len(study.family)).tolist())
    for g, mean, fit, colour in zip(
        grid.FAMILY_VS_VP, study.family, study.fits, colours, strict=True
    ):
        panel.line(grid.FAN_ANGLES, mean, f"Vs/Vp {g:g}", colour)
        panel.points(grid.EMPIRICAL_ANGLES, fit, f"Vs/Vp {g:g}", colour, size=6)
    published = grid.assumed_ratio("empirical", grid.EMPIRICAL_ANGLES, 0.5)
    panel.points(grid.EMPIRICAL_ANGLES, published, "Published", theme.RED, symbol="x-thin-open")
    panel.x_axis["range"], panel.y_axis["range"] = [0, 35], [0.4, 1.0]
    return chart.figure()
