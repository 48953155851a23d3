"""Figures of the wedge."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.chart import Chart
from elasticcore._figures.wiggles import wiggles
from elasticcore._studies.what_if.wedge import Wedge
from elasticcore._units import Units

# The isochron's curves bend in one place only, so every so many thicknesses will do.
_ISOCHRON_STRIDE = 10
CURVES_CAPTION = (
    "Amplitudes are the top's, with the base's where the top is too faint. Picks are made without "
    "noise, on a zero-phase wavelet. Below tuning they stop following the thickness, and only the "
    "amplitude does. They are dotted where an event is too faint to pick. A diamond is the same "
    "pick on the well's own logs. The isochron is 60 ms long, or as long as the bed."
)


def curves(study: Wedge, chosen: float, units: Units) -> go.Figure:
    chart = Chart("wedge_curves", [1, 1, 1], height=380, gap=0.085)
    tuning, apparent, isochron = chart.panels
    label, x = f"True thickness ({units.length})", study.thickness * units.scale
    tuning.axes(label, "Amplitude", "Tuning")
    apparent.axes(label, f"Picked thickness ({units.length})", "Apparent thickness")
    isochron.axes(label, "Change in Vp/Vs", "Isochron anomaly")
    apparent.line(x[[0, -1]], x[[0, -1]], "True", **theme.EXACT)
    for mode, each in study.modes.items():
        name, colour = mode.upper(), theme.COLOURS[mode]
        tuning.line(x, each.amplitude, name, colour)
        if "top" in each.faint:
            tuning.line(x, each.base_amplitude, f"{name} base", colour, dash="dash")
        tuning.line(
            x[[0, -1]], np.full(2, each.threshold), f"{name} shows from", colour, 1.2, "dot"
        )
        dash = "dot" if each.faint else "solid"
        apparent.line(x, each.apparent * units.scale, name, colour, dash=dash)
        if not each.faint:
            true, picked = units.scale * (study.bed.thickness + np.array([0, each.miss]))
            apparent.points(true, picked, name, colour, size=10, symbol="diamond")
    some = slice(None, None, _ISOCHRON_STRIDE)
    change, added, _ = study.isochron(study.thickness[some])
    isochron.band(x[some], 0 * added, added, "Error from picking", theme.COLOURS["vp_vs"])
    isochron.line(x[some], change, "Anomaly", theme.COLOURS["vp_vs"])
    for panel in chart.panels:
        panel.x_axis["range"] = [0, x[-1]]
        panel.y_axis["rangemode"] = "tozero"
        panel.vertical(study.bed.thickness * units.scale, "Target", theme.TARGET)
        if abs(chosen - study.bed.thickness) > 1e-6:
            panel.vertical(chosen * units.scale)
    return chart.figure()


def sections(study: Wedge, units: Units) -> go.Figure:
    chart = Chart("wedge", [1, 1], height=400)
    x, limit = study.shown * units.scale, amplitude_limit(study)
    for panel, (mode, each) in zip(chart.panels, study.modes.items(), strict=True):
        name = mode.upper()
        panel.axes(
            f"True thickness ({units.length})", f"{name} time from the top (ms)", f"{name} stack"
        )
        wiggles(panel, x, 1000 * each.times, each.section, limit)
        base = 1000 * each.slowness * study.shown[-1]
        panel.line([x[-1], 0, x[-1]], [0, 0, base], "True top and base", theme.TARGET)
        panel.vertical(study.bed.thickness * units.scale, "Target", theme.TARGET)
        panel.y_axis["range"] = (1000 * each.times[[-1, 0]]).tolist()
    return chart.figure()


def amplitude_limit(study: Wedge) -> float:
    """The amplitude that swings about one trace spacing, in both sections."""
    return max(*(float(np.abs(each.section).max()) for each in study.modes.values()), 1e-6)
