"""Figures of density from PP and PS impedances."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, colour_bar
from elasticcore._figures.tracks import Tracks, depth_tracks
from elasticcore._studies.density.band_limited import BandStudy
from elasticcore._studies.density.own import OwnDensity
from elasticcore._studies.density.reflectivity import ReflectivityPanels
from elasticcore._studies.density.well import DensityScore, DensityStudy
from elasticcore._units import Units
from elasticcore.logs import Target

_DENSITY = "Density (g/cm³)"


def impedance_titles(units: Units) -> list[str]:
    return [f"Zp ({units.impedance})", f"Ẑs ({units.velocity}·(g/cm³)ᵏ)", _DENSITY]


def recovered_logs(study: DensityStudy, target: Target, units: Units) -> go.Figure:
    titles = impedance_titles(units)
    tracks = depth_tracks("density", titles, study.score.zone, units, target, widths=[1, 1, 1.3])
    for track, pair in enumerate(((study.true_zp, study.zp), (study.true_zs, study.zs))):
        compare(tracks, track, pair[0] * units.scale, pair[1] * units.scale)
    density_track(tracks, 2, study.score)
    return tracks.figure()


def compare(tracks: Tracks, track: int, true: FloatArray, recovered: FloatArray) -> None:
    tracks.log(track, true, "Log", **theme.TRUE_LOG)
    tracks.log(track, recovered, "Recovered", theme.PINK)


def density_track(tracks: Tracks, track: int, score: DensityScore) -> None:
    tracks.log(track, score.zone.well.rho, "Log", **theme.TRUE_LOG)
    tracks.log(track, score.trend, "Trend alone", theme.GREEN, dash="dash")
    tracks.log(track, score.pp_alone, "PP alone", theme.COLOURS["pp"])
    tracks.log(track, score.recovered, "With PS", theme.COLOURS["joint"])


def crossplots(score: DensityScore) -> go.Figure:
    """Each estimate against the log, after the paper's Figure 5."""
    chart = Chart("density_crossplots", [1] * len(score.estimates), height=300, share_y=True)
    true = np.where(np.isfinite(score.recovered), score.zone.well.rho, np.nan)
    low, high = thinning.robust_range(true) or (1, 3)
    limits = [low - 0.1, high + 0.1]
    spread = thinning.robust_range(*score.estimates.values(), tail=5) or limits
    colours = theme.COLOURS["joint"], theme.COLOURS["pp"], theme.GREEN, theme.OLIVE
    for panel, (label, estimate), colour in zip(
        chart.panels, score.estimates.items(), colours, strict=True
    ):
        panel.axes("Log density (g/cm³)", title=f"{label}: ±{score.error_of(estimate):.3f}")
        panel.line(limits, limits, color=theme.FAINT)
        panel.points(true, estimate, color=colour, most=300)
        panel.x_axis["range"] = limits
        panel.y_axis["range"] = [min(limits[0], spread[0]), max(limits[1], spread[1])]
    chart.panels[0].axes(y="Estimate (g/cm³)")
    return chart.figure()


def panels(study: ReflectivityPanels, target: Target, units: Units) -> go.Figure:
    titles = ["PP: incidence angle (°)", "PS: incidence angle (°)"]
    tracks = depth_tracks("reflectivity", titles, study.zone, units, target, height=520)
    limit = float(np.nanpercentile(np.abs([study.pp, study.ps]), 99.5)) or 1.0
    for panel, values in zip(tracks.panels, (study.pp, study.ps), strict=True):
        bar = colour_bar("Reflection coefficient", orientation="h", y=-0.02, yanchor="top", len=0.6)
        bar["title"]["side"] = "bottom"
        scale = {"showscale": values is study.ps, "colorbar": bar}
        panel.amplitudes(study.angles, study.depth * units.scale, values, limit, **scale)
        panel.x_axis["nticks"] = 8
    return tracks.figure()


def own_logs(study: OwnDensity, target: Target, units: Units) -> go.Figure:
    label = f"Measured depth ({units.length})"
    tracks = Tracks(
        "own_density",
        impedance_titles(units),
        study.depth * units.scale,
        label,
        target=(target.top * units.scale, target.base * units.scale),
    )
    tracks.log(0, study.zp * units.scale, color=theme.COLOURS["pp"])
    tracks.log(1, study.zs * units.scale, color=theme.COLOURS["ps"])
    if study.score is not None:
        zone = study.score.zone
        rows = thinning.envelope(zone.well.rho)
        depth = zone.depth[rows] * units.scale
        tracks.panels[2].line(zone.well.rho[rows], depth, "Log", **theme.TRUE_LOG)
    tracks.log(2, study.rho, "Recovered", theme.COLOURS["joint"])
    return tracks.figure()


def inverted_stacks(
    study: BandStudy, target: Target, units: Units, velocities: str = "matched"
) -> go.Figure:
    score = study.scores[velocities]
    titles = ["Stacks", *impedance_titles(units)]
    tracks = depth_tracks(
        "band_limited_density", titles, score.zone, units, target, widths=[2, 3.6, 3, 3.6]
    )
    for track, (mode, inverted) in enumerate((("PP", study.pp), ("PS", study.ps)), start=1):
        colour = theme.SKY if mode == "PP" else theme.ORANGE
        tracks.log(0, inverted.stack, f"{mode} stack", colour)
        compare(tracks, track, inverted.true * units.scale, inverted.recovered * units.scale)
    density_track(tracks, 3, score)
    return tracks.figure()
