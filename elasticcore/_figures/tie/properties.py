"""Figures of inverted properties: against a well's logs, and along the line through the well."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import colour_bar, compact
from elasticcore._figures.tie.match import posted, time_tracks
from elasticcore._studies.tie.match import WellLine
from elasticcore._studies.tie.properties import LABELS, WellCheck
from elasticcore._units import Units
from elasticcore.logs import Target

WELL_CAPTION = (
    "The logs are resampled to the seismic's interval, and are finer than any wavelet resolves. "
    "Beyond the tied logs there is no background, so the band widens."
)


def _scale(name: str, units: Units) -> float:
    return units.scale if name.startswith("z") else 1.0


def at_well(check: WellCheck, target: Target | None, units: Units) -> go.Figure:
    titles = [units.column(LABELS[name]) for name in check.estimate]
    chart = time_tracks("properties_at_well", titles, check.zone, check.time, target, height=560)
    for track, name in enumerate(check.estimate):
        scale, panel = _scale(name, units), chart.panels[track]
        estimate, reach = scale * check.estimate[name], 1.96 * scale * check.std[name]
        chart.log(track, scale * check.logs[name], "Logs", **theme.TRUE_LOG)
        background = scale * check.background[name]
        chart.log(track, background, "Background", theme.ORANGE, 1.5, dash="dash")
        chart.log(track, estimate, "Inverted", theme.BLUE, 2)
        known = np.isfinite(estimate)
        low, high = (
            np.clip(estimate + side * reach, *panel.x_axis["range"])[known] for side in (-1, 1)
        )
        times = check.time[known]
        panel.area(
            np.append(low, high[::-1]),
            np.append(times, times[::-1]),
            "95% band",
            theme.BLUE,
            zorder=-1,
        )
    return chart.figure()


def on_section(
    line: WellLine,
    sections: dict[str, FloatArray],
    shown: str,
    check: WellCheck,
    target: Target | None,
    units: Units,
) -> go.Figure:
    """`shown` is a property, or its name with "_std". The logs are painted beside the well."""
    name = shown.removesuffix("_std")
    values, times = _scale(name, units) * sections[shown], 1000 * line.gathers.time
    held = times[np.isfinite(values).any(axis=1)]
    chart, rows = posted("property_section", line, check.zone, (held[0], held[-1]), target)
    label = units.column(LABELS[name] if shown == name else f"Deviation of {LABELS[name]}")
    low, high = np.nanpercentile(values, [1, 99]).tolist()
    scale = {"type": "heatmap", "colorscale": theme.SEQUENTIAL, "zmin": low, "zmax": high}
    image, stretch = thinning.strongest(values[rows], 600)
    bar = colour_bar(
        label, orientation="h", y=0, yanchor="bottom", yref="container", exponentformat="none"
    )
    panel, x = chart.panels[0], compact(line.positions)
    panel.add(x=x, y=compact(times[rows][::stretch]), z=compact(image), colorbar=bar, **scale)
    if shown == name:
        logs = _scale(name, units) * check.logs[name][:, None]
        edges = line.well + np.ptp(line.positions) / 90 * np.array([-1, 1])
        panel.add(
            x=compact(edges), y=compact(check.time), z=compact(logs), showscale=False, **scale
        )
    panel.x_axis["showgrid"] = panel.y_axis["showgrid"] = False
    chart.layout["margin"]["b"] = 70
    return chart.figure()
