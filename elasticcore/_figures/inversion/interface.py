"""Figures of joint inversion at one interface: the survey, the estimates and their trials."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.chart import Chart, Panel, compact
from elasticcore._studies.inversion.design import CONTRASTS, DATA_SETS, LEAST_REACH, DesignStudy
from elasticcore._studies.inversion.interface import Estimator, InterfaceStudy, condition_numbers
from elasticcore._studies.inversion.trials import TrialStudy
from elasticcore._survey import WIDEST_ANGLE

_OFF_THE_AXIS = 1e4
_SYMBOLS = {"polynomial": "square", "linear": "circle", "exact": "diamond", "three_by_three": "x"}


def errors_by_angle(study: DesignStudy) -> go.Figure:
    chart, experiment = Chart("survey_angle", [1, 1, 1], height=360, share_y=True), study.experiment
    for column, panel in enumerate(chart.panels):
        panel.axes("Largest PP angle (°)", title=CONTRASTS[column])
        panel.y_axis.update(type="log", dtick=1, tickformat="~g")
        for data, label in DATA_SETS.items():
            colour, (noise, _, total) = theme.COLOURS[data], study.by_angle[data][..., column].T
            panel.line(study.angles, total, label, colour, 3)
            panel.line(study.angles, noise, label, colour, 1.2, "dot")
            own = experiment.angles("pp")[-1], study.errors[data][2, column]
            panel.points(*own, label, colour, size=11)
        if size := abs(experiment.truth[column]) / 2:
            ends = [LEAST_REACH, WIDEST_ANGLE]
            panel.line(ends, [size] * 2, "Half the true contrast", theme.NEUTRAL, 2, "dash")
        panel.x_axis["range"] = [LEAST_REACH - 1, WIDEST_ANGLE + 1]
        if experiment.critical < WIDEST_ANGLE + 1:
            panel.note("Past critical", 1, 1, inside=True, xanchor="right", yanchor="top")
            panel.shade(experiment.critical, WIDEST_ANGLE + 1, "x")
    chart.panels[0].axes(y="Total error in the contrast")
    return chart.figure()


def singularity(vp_vs: float) -> go.Figure:
    """Why Stewart's 3×3 system needs its fourth row."""
    chart = Chart("singularity", height=300)
    panel = chart.panels[0].axes("Vp/Vs", "Condition number")
    ratios = np.unique(np.r_[np.linspace(1.4, max(3, vp_vs + 0.2), 160), 1.9995, 2.0005])
    labels = {"three_by_three": "The paper's 3×3", "polynomial": "With the row for C3"}
    for (method, values), colour in zip(
        condition_numbers(ratios).items(), (theme.ORANGE, theme.GREEN), strict=True
    ):
        panel.line(ratios, values.clip(max=1e5), labels[method], colour, 2.5)
    panel.vertical(vp_vs, "This interface")
    panel.y_axis.update(type="log", dtick=1, range=[0, 4])
    return chart.figure()


def estimates(study: InterfaceStudy, method: str) -> go.Figure:
    """Every method's 95% intervals. The axes fit least squares and the chosen `method`."""
    chart = _method_chart("estimates", list(study.estimates), 270)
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
            if fit.method in (method, "linear"):
                ends += [value, *limits[np.isfinite(limits)]]
        low, high = np.nanmin(ends), np.nanmax(ends)
        panel.x_axis["range"] = [low - 0.08 * (high - low), high + 0.08 * (high - low)]
    return chart.figure()


def ellipses(study: InterfaceStudy, method: str) -> go.Figure:
    chart = Chart("ellipses", [1, 1, 1], height=320, gap=0.09)
    truth = study.experiment.truth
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
        angles = study.experiment.angles(mode)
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
        panel.axes("Signal-to-noise over the survey's", title=CONTRASTS[column])
        panel.x_axis.update(type="log", dtick=1, tickformat="~g")
        panel.y_axis["range"] = [-2, 102]
        for fit, held in study.expected.items():
            dash = "dot" if fit.method == "polynomial" else "solid"
            colour = theme.COLOURS[fit.data]
            panel.line(study.cleanness, 100 * held[:, column], fit.label, colour, 2.5, dash)
        panel.vertical(1)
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
