"""Crossplots of the well's AVO attributes."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._assessment.forms import NEAR_ZERO
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, Panel, compact
from elasticcore._figures.colouring import colouring
from elasticcore._studies.avo.crossplots import AvoCrossplots
from elasticcore._text import plot_label
from elasticcore._units import Units


def crossplots(study: AvoCrossplots, colour_by: str, units: Units) -> go.Figure:
    chart = Chart("avo_crossplots", [1, 1], height=480)
    classes, moduli = chart.panels
    colours, scale = colouring(study.zone, colour_by, units)
    classes.axes("Intercept", "Gradient")
    classes.points(study.intercept, study.gradient, "", colours, **{**scale, "showscale": False})
    reach = [_reach(values, study.anomaly) for values in (study.intercept, study.gradient)]
    _class_regions(classes, *reach)
    ends = np.array([-reach[0], reach[0]])
    classes.line(ends, study.slope * ends, "Background trend", theme.NEUTRAL, dash="dash")
    table = study.table()
    for rows, name, symbol in ((table[1:], "Tops", "circle-open"), (table[:1], "Anomaly", "star")):
        if len(rows):
            classes.add(
                x=compact(rows["Intercept"]),
                y=compact(rows["Gradient"]),
                hovertext=[plot_label(text) for text in rows["Interface"]],
                name=name,
                mode="markers",
                marker={"color": theme.RED, "size": 11, "symbol": symbol},
            )
    moduli.axes("λρ (GPa·g/cm³)", "μρ (GPa·g/cm³)")
    moduli.points(study.lambda_rho, study.mu_rho, "", colours, **scale)
    moduli.x_axis["range"] = thinning.robust_range(study.lambda_rho)
    moduli.y_axis["range"] = thinning.robust_range(study.mu_rho)
    return chart.figure()


def _reach(values: FloatArray, row: int) -> float:
    return float(1.15 * max(np.nanpercentile(np.abs(values), 99.8), abs(values[row]), 0.05))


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
