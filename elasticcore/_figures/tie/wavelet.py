"""Figures of what a tie measures: the wavelet, the spectra, the search, and amplitude by angle."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.chart import Chart
from elasticcore._figures.tie.match import SYNTHETIC
from elasticcore._studies.tie.wavelet import TargetAmplitudes, spectra
from elasticcore.seismic import Tie

WAVELET_CAPTION = (
    "The spectra are of the tied window. In the search each shift has its best constant phase: "
    "a second peak as high as the first is a tie one loop out."
)
AMPLITUDE_CAPTION = (
    "Both are read at the same time, so tuning is in both. One scale serves all angles: a gap that "
    "widens with angle may come from the processing, and not from the rock."
)
_STACK_COLOURS = theme.BLUE, theme.GREEN, theme.PINK, theme.SKY, theme.OLIVE, theme.RED


def wavelets(found: Tie) -> go.Figure:
    chart = Chart("wavelet", [1, 1, 1], height=380, gap=0.08)
    chart.layout["legend"].update(y=0, yanchor="bottom")
    chart.layout["margin"]["b"] = 90
    shape, spectrum, search = chart.panels
    shape.axes("Time (ms)", "Amplitude", "Wavelet").y_axis["zeroline"] = True
    shape.x_axis["zeroline"] = True
    for stack, wavelet, colour in zip(
        found._traces.stacks, found.wavelets, _STACK_COLOURS, strict=False
    ):
        name = f"Wavelet, {stack}" if stack.high else "Wavelet"
        shape.line(1000 * wavelet.times(0.001), wavelet.samples(0.001), name, colour)
    curves = spectra(found)
    spectrum.axes("Frequency (Hz)", "Amplitude", "Spectrum").y_axis["rangemode"] = "tozero"
    spectrum.line(curves["Frequency"], curves["Seismic"], "Seismic", theme.NEUTRAL, 3)
    spectrum.line(curves["Frequency"], curves["Synthetic"], "Synthetic", SYNTHETIC)
    spectrum.line(curves["Frequency"], curves["Unexplained"], "Unexplained", theme.RED, dash="dot")
    shifts, correlations, phases = found._scan
    search.axes("Shift (ms)", "Correlation", "Search").y_axis["range"] = [
        min(correlations.min(), 0),
        1.02,
    ]
    hover = "%{x:.0f} ms, %{customdata:.0f}°: %{y:.2f}<extra></extra>"
    search.line(
        1000 * shifts, correlations, color=theme.BLUE, customdata=phases, hovertemplate=hover
    )
    search.horizontal(found.chance_correlation, "Chance")
    search.points([1000 * found.shift], [found.correlation], "This tie", SYNTHETIC)
    return chart.figure()


def amplitudes(study: TargetAmplitudes) -> go.Figure:
    chart = Chart("tied_amplitude_against_angle", height=340)
    panel = chart.panels[0].axes("Incidence angle (°)", f"Amplitude at {study.time:.0f} ms")
    panel.y_axis.update(zeroline=True, rangemode="tozero")
    panel.line(study.angles, study.modelled, "Modelled from the logs", SYNTHETIC, 3)
    panel.points(study.angles, study.real, "Real", theme.NEUTRAL, size=8)
    intercept, gradient = study.line(study.real)
    angles = np.linspace(study.angles[0], study.angles[-1], 30)
    fitted = intercept + gradient * np.sin(np.radians(angles)) ** 2
    panel.line(angles, fitted, "Two terms fitted to the real", theme.NEUTRAL, 1.5, "dot")
    return chart.figure()
