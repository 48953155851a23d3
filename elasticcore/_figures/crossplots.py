"""Crossplots of the well's AVO attributes, and the scan of its elastic impedance."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._assessment.forms import NEAR_ZERO
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, Panel, compact
from elasticcore._figures.colouring import colouring
from elasticcore._figures.tracks import depth_tracks
from elasticcore._studies.avo.crossplots import AvoCrossplots
from elasticcore._studies.avo.elastic_impedance import CHI, CURVES, ChiScan
from elasticcore._text import plot_label
from elasticcore._units import Units

# Markers cost more to draw than anything else on the page.
_MOST_POINTS, _MOST_REDRAWN, _MOST_TARGET_POINTS = 600, 300, 70
# An ellipse this many standard deviations wide holds 95% of a two-dimensional Gaussian.
_NINETY_FIVE = 2.448
_EDGE = {"color": theme.NEUTRAL, "width": 1}


def intercept_and_gradient(
    study: AvoCrossplots, covariance: FloatArray, colour_by: str, units: Units
) -> go.Figure:
    """`covariance` is that of the survey's intercept and gradient."""
    chart = Chart("avo_crossplots", height=480)
    classes = chart.panels[0]
    colours, scale = colouring(study.zone, colour_by, units)
    colours, unlabelled = colours[study.rows], {**scale, "showscale": False}
    classes.axes("Intercept", "Gradient")
    classes.points(study.intercept, study.gradient, "", colours, most=_MOST_REDRAWN, **unlabelled)
    reach = _reach(study.intercept, study.top[0]), _reach(study.gradient, study.top[1])
    _class_regions(classes, *reach)
    ends = np.array([-reach[0], reach[0]])
    classes.line(ends, study.slope * ends, "Trend", theme.NEUTRAL, dash="dash")
    if len(tops := study.table()[2:]):
        classes.add(
            x=compact(tops["Intercept"]),
            y=compact(tops["Gradient"]),
            hovertext=[plot_label(text) for text in tops["Interface"]],
            name="Tops",
            mode="markers",
            marker={"color": theme.RED, "size": 10, "symbol": "circle-open"},
        )
    turn = np.linspace(0, 2 * np.pi, 60)
    ring = _NINETY_FIVE * np.linalg.cholesky(covariance) @ np.array([np.cos(turn), np.sin(turn)])
    classes.line(study.top[0] + ring[0], study.top[1] + ring[1], "Noise", theme.TARGET)
    classes.points(study.top[0], study.top[1], "Target", theme.TARGET, size=14, line=_EDGE)
    return chart.figure()


def lame_impedances(study: AvoCrossplots, colour_by: str, units: Units) -> go.Figure:
    """It is a figure of its own because no slider changes it, and so it is not drawn again."""
    chart = Chart("lambda_mu_rho", height=480)
    moduli = chart.panels[0]
    colours, scale = colouring(study.zone, colour_by, units)
    lambda_rho, mu_rho, target = study.lambda_rho, study.mu_rho, study.site.target
    moduli.axes("λρ (GPa·g/cm³)", "μρ (GPa·g/cm³)")
    moduli.points(lambda_rho, mu_rho, "", colours[study.rows], most=_MOST_POINTS, **scale)
    depth = study.zone.depth[study.rows]
    inside = (depth >= target.top) & (depth <= target.base)
    style: dict[str, Any] = {"most": _MOST_TARGET_POINTS, "size": 6, "opacity": 0.9, "line": _EDGE}
    moduli.points(lambda_rho[inside], mu_rho[inside], "Target", theme.TARGET, **style)
    moduli.x_axis["range"] = thinning.robust_range(lambda_rho)
    moduli.y_axis["range"] = thinning.robust_range(mu_rho)
    return chart.figure()


def chi_scan(study: ChiScan) -> go.Figure:
    chart = Chart("chi_scan", height=300)
    panel = chart.panels[0].axes("χ (°)", f"Correlation with {CURVES[study.key][0]}")
    panel.line(CHI, study.on_logs, "On the logs", **theme.EXACT)
    panel.line(CHI, study.with_noise, "With the survey's noise", theme.COLOURS["pp"])
    panel.points(CHI[study.best], study.with_noise[study.best], "Best", theme.COLOURS["pp"])
    panel.vertical(0, "P impedance")
    panel.x_axis.update(range=[-90, 90], dtick=30)
    panel.y_axis.update(range=[-1.05, 1.05], zeroline=True)
    return chart.figure()


def impedance_tracks(study: ChiScan, units: Units) -> go.Figure:
    (zp, normal), (ei, far), (eei, extended) = study.impedances().items()
    titles = [f"Zp and EI ({units.impedance})", f"EEI ({units.impedance})", CURVES[study.key][1]]
    tracks = depth_tracks("elastic_impedance", titles, study.site.zone, units, study.site.target)
    tracks.log(0, normal * units.scale, zp, theme.BLUE)
    tracks.log(0, far * units.scale, ei, theme.RED)
    axis = tracks.log(1, extended * units.scale, eei, theme.GREEN).x_axis
    if study.with_noise[study.best] < 0 and axis["range"]:
        axis["range"] = axis["range"][::-1]
    tracks.log(2, study.curve, color=theme.NEUTRAL)
    return tracks.figure()


def _reach(values: FloatArray, marked: float) -> float:
    return float(1.2 * max(np.nanpercentile(np.abs(values), 99.8), abs(marked), 0.05))


def _class_regions(panel: Panel, a: float, b: float) -> None:
    panel.x_axis.update(range=[-a, a], zeroline=True)
    panel.y_axis.update(range=[-b, b], zeroline=True)
    regions = {
        "I": (NEAR_ZERO, a, -b, theme.BLUE),
        "II": (-NEAR_ZERO, NEAR_ZERO, -b, theme.GREEN),
        "III": (-a, -NEAR_ZERO, -b, theme.RED),
        "IV": (-a, -NEAR_ZERO, b, theme.ORANGE),
    }
    for name, (left, right, far, colour) in regions.items():
        tint = theme.translucent(colour, 0.09)
        panel.area([left, right, right, left], [0, 0, far, far], "", colour, fillcolor=tint)
        panel.note(f"<b>{name}</b>", (left + right) / 2, 0.95 * far)
