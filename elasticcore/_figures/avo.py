"""Figures of the AVO parameterizations."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._assessment.forms import ANGLES, LABELS, FormStudy
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, Panel
from elasticcore._parameterizations import form

WIDEST_SHOWN = 55
INCIDENCE = "Incidence angle (°)"
# Forms that nearly coincide stay visible through their dashes.
_DASHES = {"wiggins": "dash", "fatti": "dot", "gray_bulk": "dash", "russell": "dot"}


def approximations(
    study: FormStudy, largest_angle: float, reach: float, *, apart: bool = False
) -> list[go.Figure]:
    """The forms, and their errors, greyed beyond the angle that the survey can `reach`.

    They share a chart unless `apart`, which lets a new tolerance redraw only the second.
    """
    charts = [Chart("avo_forms", [1] if apart else [1, 1], height=470)]
    if apart:
        charts.append(Chart("avo_errors", height=470))
        charts[1].layout["showlegend"] = False
    labels = _distinct(study)
    _forms(charts[0].panels[0], study, labels, largest_angle).shade(reach, 90, "x")
    _errors(charts[-1].panels[-1], study, labels, reach)
    for chart in charts:
        chart.layout["margin"]["t"] = 78
    return [chart.figure() for chart in charts]


def _errors(errors: Panel, study: FormStudy, labels: dict[str, str], reach: float) -> None:
    errors.axes(INCIDENCE, "Linear − exact")
    rows, tolerance = _rows(90), study.settings.tolerance
    for method, label in labels.items():
        style = theme.COLOURS[method], 2, _DASHES.get(method, "solid")
        errors.line(ANGLES[rows], study.error(method)[rows], label, *style)
    errors.shade(-tolerance, tolerance, color=theme.translucent(theme.BLUE, 0.12))
    errors.shade(reach, 90, "x")
    top = f"{errors.y} domain"
    errors.note("Beyond the survey", reach, 1, yref=top, xanchor="left", yanchor="top")
    errors.note("Tolerance", 0, tolerance, xanchor="left", yanchor="bottom")
    usual = _rows(min(40, 0.8 * study.critical.get("P", 90)))
    span = max(4 * tolerance, *(1.1 * np.abs(study.error(m)[usual]).max() for m in LABELS))
    errors.y_axis.update(range=[-span, span], zeroline=True)
    _mark_critical(errors, study, min(study.critical.get("P", 90) + 5, 90))


def _distinct(study: FormStudy) -> dict[str, str]:
    """The forms to draw, with their labels. Those that coincide share one line."""
    labels: dict[str, list[str]] = {}
    for method, label in LABELS.items():
        own = study.rpp(method)
        same = (m for m in labels if np.allclose(study.rpp(m), own, 0, 1e-12, equal_nan=True))
        labels.setdefault(next(same, method), []).append(label)
    return {method: ", ".join(names) for method, names in labels.items()}


def _forms(panel: Panel, study: FormStudy, labels: dict[str, str], largest_angle: float) -> Panel:
    rows = _rows(largest_angle)
    panel.axes(INCIDENCE, "PP reflection coefficient")
    panel.line(ANGLES[rows], study.exact.real[rows], "Exact", **theme.EXACT)
    for method, label in labels.items():
        style = theme.COLOURS[method], 2, _DASHES.get(method, "solid")
        panel.line(ANGLES[rows], study.rpp(method)[rows], label, *style)
    # Leave out the surge toward the critical angle, which would flatten the rest.
    clear = _rows(min(largest_angle, 0.9 * study.critical.get("P", 80)))
    exact = study.exact.real[clear]
    shown = np.concatenate([exact, *(study.rpp(method)[clear] for method in LABELS)])
    margin = 0.15 * np.ptp(shown) + 0.01
    panel.y_axis.update(range=[shown.min() - margin, shown.max() + margin], zeroline=True)
    _mark_critical(panel, study, largest_angle)
    return panel


def _rows(largest_angle: float) -> slice:
    return slice(0, int(np.searchsorted(ANGLES, largest_angle, "right")), 2)


def _mark_critical(panel: Panel, study: FormStudy, largest_angle: float) -> None:
    panel.x_axis["range"] = [0, largest_angle]
    for wave, angle in study.critical.items():
        if angle <= largest_angle:
            panel.vertical(angle, f"{wave} critical, {angle:.1f}°")
            # Beyond it no linear form has a value, so the label has room there.
            panel.chart.layout["annotations"][-1]["xanchor"] = "left"


def magnitude_and_phase(study: FormStudy) -> go.Figure:
    chart = Chart("exact_rpp", [1, 1], height=330)
    curves = (("Exact |Rpp|", np.abs(study.exact)), ("Phase (°)", study.phase))
    for panel, (label, values) in zip(chart.panels, curves, strict=True):
        panel.axes(INCIDENCE, label).line(ANGLES, values, **theme.EXACT)
        _mark_critical(panel, study, 90)
    chart.panels[0].y_axis["range"] = [0, 1.05]
    chart.panels[1].y_axis.update(range=[-195, 195], dtick=90)
    return chart.figure()


def contributions(study: FormStudy, method: str, largest_angle: float) -> go.Figure:
    chart = Chart("avo_terms", height=360)
    panel, rows = chart.panels[0].axes(INCIDENCE, "Contribution to Rpp"), _rows(largest_angle)
    panel.line(ANGLES[rows], study.exact.real[rows], "Exact", **theme.EXACT)
    panel.line(ANGLES[rows], study.rpp(method)[rows], "Sum", theme.COLOURS[method])
    styles = zip(form(method).symbols, ("dash", "dot", "longdashdot"), strict=True)
    for values, (symbol, dash) in zip(study.terms[method].T, styles, strict=False):
        panel.line(ANGLES[rows], values[rows], f"{symbol} term", theme.COLOURS[method], 2, dash)
    shown = study.terms[method][rows], study.exact.real[rows]
    panel.y_axis.update(range=thinning.robust_range(*shown, tail=1), zeroline=True)
    _mark_critical(panel, study, largest_angle)
    return chart.figure()
