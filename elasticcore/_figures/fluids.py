"""Figures of Russell's fluid term and of fluid substitution."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.avo import INCIDENCE
from elasticcore._figures.chart import Chart
from elasticcore._figures.tracks import depth_tracks
from elasticcore._studies.avo.fluid_attributes import ANGLES, FluidAttributes
from elasticcore._studies.avo.fluid_term import SYMBOLS, Extraction, FluidLogs
from elasticcore._units import Units

_PARAMETER_COLOURS = (theme.BLUE, theme.ORANGE, theme.COLOURS["rho"])


def fluid_tracks(study: FluidLogs, units: Units) -> go.Figure:
    titles = ["Fluid term f (GPa)", "Rigidity μ (GPa)", "(Vp/Vs)²"]
    tracks = depth_tracks("fluid_term", titles, study.zone, units)
    tracks.log(0, study.fluid, color=_PARAMETER_COLOURS[0]).x_axis["zeroline"] = True
    tracks.log(1, study.rigidity, color=_PARAMETER_COLOURS[1])
    tracks.log(2, study.zone.medium.vp_vs**2, "Saturated", theme.COLOURS["vp_vs"])
    dry = np.full(study.fluid.size, study.gamma_dry_sq)
    tracks.log(2, dry, "γ²dry", theme.NEUTRAL, 2, dash="dash")
    return tracks.figure()


def extraction(study: Extraction) -> go.Figure:
    chart = Chart("extraction", [1, 1], height=400)
    gather, trials = chart.panels
    gather.axes(INCIDENCE, "Rpp", "One noisy gather")
    gather.line(study.angles, study.exact, "Exact", **theme.EXACT)
    gather.points(study.angles, study.noisy, "With noise", theme.PINK, size=5, opacity=1)
    gather.line(study.angles, study.fit, "Fit", theme.COLOURS["russell"])
    trials.axes(y="Contrast", title=f"Estimates from {len(study.estimates)} gathers")
    quantiles = np.percentile(study.estimates, [2.5, 25, 50, 75, 97.5], axis=0)
    fields = ("lowerfence", "q1", "median", "q3", "upperfence")
    for place, colour in enumerate(_PARAMETER_COLOURS):
        box = {name: [value] for name, value in zip(fields, quantiles[:, place], strict=True)}
        trials.add(type="box", x=[place], width=0.5, marker={"color": colour}, **box)
    trials.points([0, 1, 2], study.truth, "True", theme.NEUTRAL, symbol="diamond", size=12)
    trials.x_axis.update(tickvals=[0, 1, 2], ticktext=list(SYMBOLS), showgrid=False)
    trials.y_axis["zeroline"] = True
    return chart.figure()


def why_density_fails(study: Extraction) -> go.Figure:
    chart = Chart("extraction_error", [1, 1], height=380)
    weights, errors = chart.panels
    weights.axes(INCIDENCE, "Weight", "What each parameter adds to Rpp")
    errors.axes("Largest angle (°)", "Standard deviation", "The error against the angle range")
    for i, (symbol, colour) in enumerate(zip(SYMBOLS, _PARAMETER_COLOURS, strict=True)):
        weights.line(study.angles, study.weights[:, i], symbol, colour)
        errors.line(study.largest_angles, study.std_by_angle[:, i], symbol, colour)
    errors.y_axis.update(type="log", dtick=1)
    errors.vertical(float(study.angles[-1]))
    return chart.figure()


def substituted_logs(study: FluidAttributes, fluid: str, units: Units) -> go.Figure:
    top, base = study.settings.top, study.settings.base
    margin = max(0.6 * (base - top), 20)
    cases = [well.between(top - margin, base + margin) for well in (study.zone, study.result.zone)]
    titles = [f"Vp ({units.velocity})", f"Vs ({units.velocity})", "Density (g/cm³)", "Vp/Vs"]
    tracks = depth_tracks("substitution", titles, cases[0], units, height=440)
    curves = {"vp": units.scale, "vs": units.scale, "rho": 1, "vp_vs": 1}
    for track, (curve, scale) in enumerate(curves.items()):
        old, new = (getattr(case.medium, curve) * scale for case in cases)
        tracks.log(track, old, "In situ", **theme.TRUE_LOG)
        panel = tracks.log(track, new, f"With {fluid}", theme.COLOURS[fluid], 1.6)
        panel.shade(top * units.scale, base * units.scale)
    return tracks.figure()


def attribute_changes(study: FluidAttributes, fluid: str) -> go.Figure:
    chart = Chart("fluid_attributes", [1.3, 1, 1] if study.responses else [1], gap=0.08)
    bars = chart.panels[0].axes("Change / spread in the zone", title="Which attribute sees it")
    names, _, spreads = (study.changes[column] for column in study.changes)
    bars.bars(list(names), spreads, theme.COLOURS[fluid])
    for panel, (mode, (old, new)) in zip(chart.panels[1:], study.responses.items(), strict=True):
        panel.axes(INCIDENCE, f"Exact R{mode}", f"{mode.upper()} at the top")
        panel.line(ANGLES, old, "In situ", **theme.EXACT)
        panel.line(ANGLES, new, f"With {fluid}", theme.COLOURS[fluid])
    return chart.figure()
