"""Figures behind the verdicts: what is recovered around the target, and what cleaner PS gains."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.properties import DENSITY, SOME_WORTH, VS, WORTH, ps_cuts
from elasticcore._assessment.registering import STATICS
from elasticcore._assessment.resolution import PS_QUALITIES
from elasticcore._figures import theme
from elasticcore._figures.chart import Chart, Panel
from elasticcore._figures.tracks import Tracks
from elasticcore._units import Units

RECOVERED = (
    "The log at seismic sampling, and what a band-limited inversion recovers from one draw of the "
    "survey's noise. The background and the prior come from this well, and the wavelets and the "
    "Vp/Vs that squeezes PS are known, so real data will do worse. The scale suits the target."
)
WORTH_IT = (
    "PS as it comes has the survey's static, phase and gain error. Matched PS has its phase and "
    "gain from a tie to the well, and its static from PP, with no picks. The verdict and the "
    "curves are for matched PS."
)
STATIC = "The error in Vs around the target, for PS that is right but for a static."


def worth(appraisal: Appraisal, units: Units) -> go.Figure:
    """The error in Vs with and without PS, and what PS cuts against its signal-to-noise."""
    chart = Chart("ps_quality", [1, 1.5], height=420, gap=0.11)
    _errors_by_case(chart.panels[0], appraisal, units)
    _cuts(chart.panels[1], appraisal)
    chart.layout["margin"].update(t=60, l=110)
    chart.layout["legend"].update(x=chart.panels[1].x_axis["domain"][0])
    return chart.figure()


def _errors_by_case(panel: Panel, appraisal: Appraisal, units: Units) -> None:
    joint, ps_snr = appraisal.joint, appraisal.survey.snr("ps")
    cases = {
        "PP alone": (joint.error(0), theme.COLOURS["pp"]),
        "PS as it comes": (joint.left_error(ps_snr), theme.ORANGE),
        "PS matched": (joint.error(ps_snr), theme.COLOURS["joint"]),
        "Perfect PS": (joint.perfect_error(ps_snr), theme.PINK),
    }
    errors = [float(error[VS] * units.scale) for error, _ in cases.values()]
    panel.axes(f"Error in Vs around the target ({units.velocity})")
    panel.bars(list(cases), errors, [colour for _, colour in cases.values()])
    panel.chart.traces[-1].update(text=[f"{error:.0f}" for error in errors], hoverinfo="skip")


def _cuts(panel: Panel, appraisal: Appraisal) -> None:
    panel.axes("PS signal-to-noise", "Cut in the error, beside PP alone (%)")
    cuts, own = 100 * ps_cuts(appraisal.joint), appraisal.survey.snr("ps")
    for column, name, key in ((VS, "Shear velocity", "vs"), (DENSITY, "Density", "rho")):
        panel.line(PS_QUALITIES, cuts[:, column], name, theme.COLOURS[key], 3)
        at_own = np.interp(np.log(own), np.log(PS_QUALITIES), cuts[:, column])
        panel.points(own, at_own, name, theme.COLOURS[key], size=11)
    panel.horizontal(100 * WORTH, "Yes")
    panel.horizontal(100 * SOME_WORTH, "Marginal")
    top = max(100 * WORTH + 6, 1.08 * cuts[:, 1:].max())
    panel.line([own, own], [-100, top], "", theme.NEUTRAL, 1.2, "dot")
    panel.note("This survey", float(np.log10(own)), 1, yref=f"{panel.y} domain", yanchor="bottom")
    panel.x_axis.update(type="log", tickvals=[0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50])
    panel.y_axis.update(range=[min(-3, 1.1 * cuts[:, 1:].min()), top], zeroline=True)


def static(appraisal: Appraisal, units: Units, height: int = 320) -> go.Figure:
    """The error in Vs against a static that is left in PS."""
    chart, joint = Chart("ps_static", height=height), appraisal.joint
    panel = chart.panels[0].axes("Static left in PS (ms)", f"Error in Vs ({units.velocity})")
    errors = joint.static_errors(appraisal.survey.snr("ps"))[:, VS] * units.scale
    alone = np.full(2, joint.error(0)[VS] * units.scale)
    panel.line(1000 * STATICS, errors, "With PS", theme.ORANGE, 3)
    panel.line(1000 * STATICS[[0, -1]], alone, "PP alone", theme.COLOURS["pp"], 2, "dash")
    return chart.figure()


def recovered(
    appraisal: Appraisal, columns: Sequence[int], units: Units, *, ps_alone: bool = False
) -> go.Figure:
    """`columns` are VS and DENSITY. PP alone is set beside PP with PS, or beside `ps_alone`."""
    problem, target, ps_snr = appraisal.problem, appraisal.site.target, appraisal.survey.snr("ps")
    logs, zone = problem.logs, appraisal.site.zone
    rows = slice(*np.flatnonzero(logs.logged)[[0, -1]] + [0, 1])
    gamma_ray = zone.well.gamma_ray
    titles = [{VS: f"Vs ({units.velocity})", DENSITY: "Density (g/cm³)"}[c] for c in columns]
    lead = [] if gamma_ray is None or np.isnan(gamma_ray).all() else ["GR (API)"]
    tracks = Tracks(
        "recovered_" + "_".join(("vp", "vs", "density")[column] for column in columns),
        lead + titles,
        zone.depth * units.scale,
        f"Measured depth ({units.length})",
        [(top.name, top.depth * units.scale) for top in zone.tops],
        widths=[0.4] * len(lead) + [1] * len(titles),
        height=420,
        named_tops=False,
        target=(target.top * units.scale, target.base * units.scale),
    )
    if lead and gamma_ray is not None:
        tracks.log(0, gamma_ray, "", theme.OLIVE)
    tracks.position = logs.depth[rows] * units.scale
    with_ps = (appraisal.ps_alone if ps_alone else appraisal.joint).estimate(ps_snr)
    curves = (
        (problem.true, "Log", theme.TRUE_LOG),
        (logs.properties(problem.prior.mean), "Background", {"color": theme.GREEN, "dash": "dash"}),
        (appraisal.joint.estimate(0), "PP alone", {"color": theme.COLOURS["pp"], "width": 1.8}),
        (with_ps, "PS alone" if ps_alone else "With PS", {"color": theme.RED, "width": 1.8}),
    )
    for track, column in enumerate(columns, start=len(lead)):
        scale = units.scale if column == VS else 1
        for values, name, style in curves:
            tracks.log(track, values[rows, column] * scale, name, **style)
        # An extreme bed far from the target runs off the track, so that it cannot flatten the rest.
        near = [values[problem.around > 0, column] * scale for values, *_ in curves]
        usual = np.nanpercentile(problem.true[:, column], [15, 85]) * scale
        low, high = np.nanpercentile(np.concatenate([*near, usual]), [0, 100]).tolist()
        margin = max(0.2 * (high - low), 0.005 * high)
        tracks.panels[track].x_axis["range"] = [low - margin, high + margin]
    return tracks.figure()
