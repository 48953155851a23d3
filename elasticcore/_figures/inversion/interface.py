"""Figures of joint inversion at one interface: the survey, the estimates and their trials."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.chart import Chart, Panel, compact
from elasticcore._studies.inversion.design import (
    ANGLE_LIMITS,
    CONTRASTS,
    DATA_SETS,
    Z_95,
    SurveyStudy,
)
from elasticcore._studies.inversion.interface import Estimator, InterfaceStudy
from elasticcore._studies.inversion.trials import TrialStudy

_OFF_THE_AXIS = 1e4
_SYMBOLS = {"polynomial": "square", "linear": "circle", "exact": "diamond"}


def survey_by_angle(study: SurveyStudy) -> go.Figure:
    chart = _survey_chart("survey_angle", "Largest angle (°)", study, 420)
    experiment = study.experiment
    for column, panel in enumerate(chart.panels):
        for data, label in DATA_SETS.items():
            colour = theme.COLOURS[data]
            panel.line(study.angles, study.by_angle[data][:, column], label, colour, 3)
            panel.points(experiment.angles[-1], study.std[data][column], label, colour, size=11)
        _true_size(panel, study, column, study.angles[[0, -1]].tolist())
        panel.x_axis["range"] = [ANGLE_LIMITS[0] - 1, ANGLE_LIMITS[1] + 1]
        panel.vertical(experiment.survey.angle, color=theme.FAINT)
        if experiment.critical < ANGLE_LIMITS[1] + 1:
            panel.note("Past critical", 1, 1, inside=True, xanchor="right", yanchor="top")
            panel.shade(experiment.critical, ANGLE_LIMITS[1] + 1, "x")
    return chart.figure()


def survey_by_noise(study: SurveyStudy) -> go.Figure:
    chart = _survey_chart("survey_noise", "PP noise", study, 320)
    for column, panel in enumerate(chart.panels):
        panel.x_axis.update(type="log", dtick=1, tickformat="~g")
        for data, label in DATA_SETS.items():
            colour, noise = theme.COLOURS[data], study.experiment.survey.noise
            panel.line(study.noises, study.by_noise[data][:, column], label, colour, 3)
            panel.points(noise, study.std[data][column], label, colour, size=11)
        _true_size(panel, study, column, study.noises[[0, -1]].tolist())
    return chart.figure()


def _survey_chart(name: str, label: str, study: SurveyStudy, height: int) -> Chart:
    chart = Chart(name, [1, 1, 1], height=height, share_y=True)
    for panel, contrast, fold in zip(chart.panels, CONTRASTS, study.narrowing, strict=True):
        panel.axes(label, title=f"{contrast}: {fold:.1f}-fold")
        panel.y_axis.update(type="log", dtick=1, tickformat="~g")
    chart.panels[0].axes(y="Standard deviation of the contrast")
    return chart


def _true_size(panel: Panel, study: SurveyStudy, column: int, ends: list[float]) -> None:
    if size := abs(study.experiment.truth[column]) / Z_95:
        panel.line(ends, [size] * 2, "Needed to see the true contrast", theme.NEUTRAL, 2, "dash")


def estimates(study: InterfaceStudy, method: str) -> go.Figure:
    """Every method's 95% intervals. The axes fit least squares and the chosen `method`."""
    chart = _method_chart("estimates", list(study.estimates), 250)
    for column, panel in enumerate(chart.panels):
        true = study.experiment.truth[column]
        panel.axes(CONTRASTS[column])
        panel.line([true] * 2, [-0.5, len(study.estimates) - 0.5], "Truth", **theme.EXACT)
        ends = [true]
        for row, (fit, found) in enumerate(study.estimates.items()):
            value, limits = found.contrasts[column], study.intervals[fit][:, column]
            bar = limits.clip(-_OFF_THE_AXIS, _OFF_THE_AXIS)
            panel.line(bar, [row, row], color=theme.COLOURS[fit.data], width=2.5)
            _fit_point(panel, fit, value, row)
            ends += [value, *limits[np.isfinite(limits) & (fit.method in (method, "linear"))]]
        low, high = np.nanmin(ends), np.nanmax(ends)
        panel.x_axis["range"] = [low - 0.08 * (high - low), high + 0.08 * (high - low)]
    return chart.figure()


def ellipses(study: InterfaceStudy, method: str) -> go.Figure:
    chart = Chart("ellipses", [1, 1, 1], height=320, gap=0.09)
    truth, angles = study.experiment.truth, study.experiment.angles
    for panel, pair in zip(chart.panels, ((0, 2), (1, 2)), strict=False):
        panel.axes(CONTRASTS[pair[0]], CONTRASTS[pair[1]])
        for fit in (fit for fit in study.estimates if fit.method == method):
            label, colour = f"{DATA_SETS[fit.data]}, 95%", theme.COLOURS[fit.data]
            x, y = study.ellipse(fit, pair)
            fill = {"fill": "toself", "fillcolor": theme.translucent(colour, 0.2)}
            panel.line(x, y, label, colour, 1.5, **fill)
            x, y = study.estimates[fit].contrasts[list(pair)]
            panel.points(x, y, label, colour, size=7)
        panel.points(truth[pair[0]], truth[pair[1]], "Truth", theme.NEUTRAL, size=10, symbol="x")
    data = chart.panels[2].axes("Incidence angle (°)", "Reflection coefficient")
    for row, mode in enumerate(("pp", "ps")):
        data.line(angles, study.exact[row], "Exact", **theme.EXACT)
        data.points(
            angles, study.amplitudes[row], f"{mode.upper()} data", theme.COLOURS[mode], size=5
        )
    return chart.figure()


def coverage(study: TrialStudy) -> go.Figure:
    chart = _method_chart("coverage", list(study.errors), 260)
    lowest = min(80, *(100 * study.coverage(fit).min() - 5 for fit in study.errors))
    for column, panel in enumerate(chart.panels):
        panel.axes(f"{CONTRASTS[column]}: truths held (%)")
        panel.shade(95 - 100 * study.margin, 95 + 100 * study.margin, "x")
        panel.vertical(95)
        panel.x_axis["range"] = [lowest, 101]
        for row, fit in enumerate(study.errors):
            _fit_point(panel, fit, 100 * study.coverage(fit)[column], row)
    return chart.figure()


def expected_coverage(study: TrialStudy) -> go.Figure:
    chart = Chart("expected_coverage", [1, 1, 1], height=300, share_y=True)
    for column, panel in enumerate(chart.panels):
        panel.axes("PP noise", title=CONTRASTS[column])
        panel.x_axis.update(type="log", dtick=1, tickformat="~g")
        panel.y_axis["range"] = [-2, 102]
        for fit, held in study.expected.items():
            dash = "dot" if fit.method == "polynomial" else "solid"
            colour = theme.COLOURS[fit.data]
            panel.line(study.noises, 100 * held[:, column], fit.label, colour, 2.5, dash)
        noise = [study.experiment.survey.noise] * 2
        panel.line(noise, [0, 100], "Your noise", theme.NEUTRAL, 1.2, "dash")
    chart.panels[0].axes(y="Truths held (%)")
    return chart.figure()


def _method_chart(name: str, fits: list[Estimator], height: int) -> Chart:
    """A panel for each contrast, and a row for each fit."""
    chart = Chart(name, [1, 1, 1], height=height, share_y=True, gap=0.03)
    rows = {"tickvals": list(range(len(fits))), "ticktext": [fit.label for fit in fits]}
    for panel in chart.panels:
        panel.y_axis.update(range=[len(fits) - 0.5, -0.5], **rows)
    return chart


def _fit_point(panel: Panel, fit: Estimator, value: float, row: int) -> None:
    marker = {"color": theme.COLOURS[fit.data], "size": 11, "symbol": _SYMBOLS[fit.method]}
    point = {"x": compact(value), "y": [row], "mode": "markers", "marker": marker}
    panel.add(**point, name=fit.label, showlegend=False)
