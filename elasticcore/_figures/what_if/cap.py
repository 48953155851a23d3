"""Figures of the target's top under an anisotropic cap."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.chart import Chart, compact
from elasticcore._studies.what_if.cap import USUAL_SHALE, CapMap, CapStudy, Thomsen

COEFFICIENTS_CAPTION = (
    "Exact coefficients against the phase angle, at the interface that the AVO verdict "
    "uses. δ acts on the middle angles of PP, and ε on the far ones. The anisotropy's "
    "effect on rays and moveout is left out."
)


def coefficients(study: CapStudy, noise: tuple[float, float]) -> go.Figure:
    chart = Chart("anisotropy", [1, 1], height=400)
    angles = study.caps.response.angles
    for panel, mode, level in zip(chart.panels, angles, noise, strict=True):
        plain = study.isotropic[mode]
        panel.axes("Incidence angle (°)", f"R{mode}", f"{mode.upper()} at the target's top")
        panel.band(angles[mode], plain - level, plain + level, "Noise on one trace", theme.NEUTRAL)
        panel.line(angles[mode], plain, "Isotropic", **theme.EXACT)
        name = f"{mode.upper()} with this cap"
        panel.line(angles[mode], study.anisotropic[mode], name, theme.COLOURS[mode], 2.5)
        panel.y_axis["zeroline"] = True
    chart.panels[0].line(angles["pp"], study.ruger, "Rüger's form", theme.GREEN, 2, "dash")
    return chart.figure()


def gradient_map(caps: CapMap, layering: Thomsen) -> go.Figure:
    chart = Chart("anisotropy_map", height=380)
    panel = chart.panels[0].axes(
        "The cap's ε", "The cap's δ", "Change in the PP gradient (% of its size)"
    )
    percent = 100 * caps.change
    widest = np.nan_to_num(np.abs(percent)).max()
    step = next((step for step in (5, 10, 25, 50) if widest <= 8 * step), 50)
    panel.add(
        type="contour",
        x=compact(caps.epsilon),
        y=compact(caps.delta),
        z=compact(percent),
        colorscale=theme.SEISMIC,
        zmin=-10 * step,
        zmax=10 * step,
        opacity=0.75,
        contours={"start": -8 * step, "end": 8 * step, "size": step, "showlabels": True},
        line={"width": 0.5},
        showscale=False,
    )
    edge = {"color": "white", "width": 1}
    panel.points(*layering, "The log's layering", theme.GREEN, size=12, line=edge)
    panel.points(*USUAL_SHALE, "A moderate shale", theme.BLUE, size=12, symbol="diamond", line=edge)
    panel.x_axis["range"] = caps.epsilon[[0, -1]].tolist()
    panel.y_axis["range"] = caps.delta[[0, -1]].tolist()
    return chart.figure()
