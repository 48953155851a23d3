"""Figures of Russell's fluid term."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.avo import INCIDENCE
from elasticcore._figures.chart import Chart
from elasticcore._figures.tracks import depth_tracks
from elasticcore._studies.avo.extraction import SYMBOLS, Extraction
from elasticcore._studies.avo.fluid_term import FluidLogs
from elasticcore._units import Units

_PARAMETER_COLOURS = (theme.BLUE, theme.ORANGE, theme.COLOURS["rho"])
_FITS = {3: ("Three terms", theme.COLOURS["russell"], -0.17), 2: ("Two terms", theme.SKY, 0.17)}


def fluid_tracks(study: FluidLogs, units: Units) -> go.Figure:
    titles = ["Fluid term f (GPa)", "Rigidity μ (GPa)", "(Vp/Vs)²"]
    target = study.site.target
    margin = max(target.base - target.top, 40)
    ends = target.top - margin, target.base + margin
    zone, rows = study.site.zone.between(*ends), study.site.zone.rows(*ends)
    tracks = depth_tracks("fluid_term", titles, zone, units, target, widths=[2, 1, 1])
    tracks.log(0, study.fluid[rows], "From the logs", **theme.TRUE_LOG).x_axis["zeroline"] = True
    for name in study.biot:
        tracks.log(0, study.curve(name)[rows], f"α²M, {name}", theme.COLOURS[name], 1.6)
    tracks.log(1, study.rigidity[rows], "From the logs", **theme.TRUE_LOG)
    tracks.log(2, zone.medium.vp_vs**2, "From the logs", **theme.TRUE_LOG)
    dry = np.full(zone.depth.size, study.gamma_dry_sq)
    tracks.log(2, dry, "γ²dry", theme.COLOURS["vp_vs"], 2, dash="dash")
    return tracks.figure()


def extraction(study: Extraction) -> go.Figure:
    chart = Chart("extraction", [1, 1], height=400)
    gather, trials = chart.panels
    gather.axes(INCIDENCE, "Rpp", "One noisy gather")
    gather.line(study.angles, study.exact, "Exact", **theme.EXACT)
    gather.points(study.angles, study.noisy, "With noise", theme.PINK, size=6, opacity=1)
    trials.axes(y="Contrast", title=f"Estimates from {len(study.fits[3].estimates)} gathers")
    fields = ("lowerfence", "q1", "median", "q3", "upperfence")
    for terms, (name, colour, offset) in _FITS.items():
        estimates = study.fits[terms].estimates
        gather.line(study.angles, study.weights[:, :terms] @ estimates[0], name, colour)
        quantiles = np.percentile(estimates, [2.5, 25, 50, 75, 97.5], axis=0).tolist()
        box = dict(zip(fields, quantiles, strict=True))
        places = (np.arange(terms) + offset).tolist()
        trials.add(type="box", x=places, name=name, width=0.28, marker={"color": colour}, **box)
    trials.points([0, 1, 2], study.truth, "True", theme.NEUTRAL, symbol="diamond", size=12)
    trials.x_axis.update(tickvals=[0, 1, 2], ticktext=list(SYMBOLS), showgrid=False)
    trials.y_axis["zeroline"] = True
    return chart.figure()


def why_density_fails(study: Extraction) -> go.Figure:
    chart = Chart("extraction_error", [1, 1], height=380)
    weights, errors = chart.panels
    weights.axes(INCIDENCE, "Weight", "What each contrast adds to Rpp")
    errors.axes("Largest angle (°)", "Standard deviation", "Three terms: noise by angle range")
    for i, (symbol, colour) in enumerate(zip(SYMBOLS, _PARAMETER_COLOURS, strict=True)):
        weights.line(study.angles, study.weights[:, i], symbol, colour)
        errors.line(study.largest_angles, study.std_by_angle[:, i], symbol, colour)
    errors.y_axis.update(type="log", dtick=1)
    errors.vertical(float(study.angles[-1]), "This survey")
    return chart.figure()
