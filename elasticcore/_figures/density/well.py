"""Figures of density from PP and PS impedances."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, colour_bar
from elasticcore._figures.tracks import Tracks, depth_tracks
from elasticcore._studies.density.own import OwnDensity
from elasticcore._studies.density.reflectivity import ReflectivityPanels
from elasticcore._studies.density.well import DensityScore, DensityStudy
from elasticcore._units import Units

_DENSITY = "Density (g/cm³)"


def impedance_titles(units: Units) -> list[str]:
    return [f"Zp ({units.impedance})", f"Ẑs ({units.velocity}·(g/cm³)ᵏ)", _DENSITY]


def recovered_logs(study: DensityStudy, units: Units) -> go.Figure:
    titles = impedance_titles(units)
    tracks = depth_tracks("density", titles, study.score.zone, units, widths=[1, 1, 1.3])
    for track, pair in enumerate(((study.true_zp, study.zp), (study.true_zs, study.zs))):
        compare(tracks, track, pair[0] * units.scale, pair[1] * units.scale)
    density_track(tracks, 2, study.score)
    return tracks.figure()


def density_thumbnail(score: DensityScore, units: Units) -> go.Figure:
    tracks = depth_tracks("density", [_DENSITY], score.zone, units, small=True)
    compare(tracks, 0, score.zone.well.rho, score.recovered)
    return tracks.figure()


def compare(tracks: Tracks, track: int, true: FloatArray, recovered: FloatArray) -> None:
    tracks.log(track, true, "Log", **theme.TRUE_LOG)
    tracks.log(track, recovered, "Recovered", theme.COLOURS["joint"])


def density_track(tracks: Tracks, track: int, score: DensityScore) -> None:
    compare(tracks, track, score.zone.well.rho, score.recovered)
    tracks.log(track, score.trend, "Trend alone", theme.BLUE, 1.5)


def crossplot(score: DensityScore) -> go.Figure:
    estimate = ("PP and PS", score.recovered, theme.COLOURS["joint"])
    return _against_log("density_crossplot", score, estimate)


def baseline_crossplots(score: DensityScore) -> go.Figure:
    """A figure apart, so that a change of the method's settings need not draw it again."""
    estimates = ("Trend alone", score.trend, theme.BLUE), ("Gardner", score.gardner, theme.GREEN)
    return _against_log("baseline_crossplots", score, *estimates)


def _against_log(
    name: str, score: DensityScore, *estimates: tuple[str, FloatArray, str]
) -> go.Figure:
    chart = Chart(name, [1] * len(estimates), height=330, share_y=True)
    true = np.where(np.isfinite(score.recovered), score.zone.well.rho, np.nan)
    low, high = thinning.robust_range(true) or (1, 3)
    limits = [low - 0.1, high + 0.1]
    for panel, (label, estimate, colour) in zip(chart.panels, estimates, strict=True):
        panel.axes("Log density (g/cm³)", title=f"{label}: {score.error_of(estimate):.3f} RMS")
        panel.line(limits, limits, color=theme.FAINT)
        panel.points(true, estimate, color=colour, most=300)
        panel.x_axis["range"] = limits
    spread = thinning.robust_range(*(estimate for _, estimate, _ in estimates), tail=5) or limits
    for panel in chart.panels:
        panel.y_axis["range"] = [min(limits[0], spread[0]), max(limits[1], spread[1])]
    chart.panels[0].axes(y="Estimate (g/cm³)")
    return chart.figure()


def panels(study: ReflectivityPanels, units: Units) -> go.Figure:
    titles = ["PP: incidence angle (°)", "PS: incidence angle (°)"]
    tracks = depth_tracks("reflectivity", titles, study.zone, units, height=520)
    limit = float(np.nanpercentile(np.abs([study.pp, study.ps]), 99.5)) or 1.0
    for panel, values in zip(tracks.panels, (study.pp, study.ps), strict=True):
        bar = colour_bar("Reflection coefficient", orientation="h", y=-0.02, yanchor="top", len=0.6)
        bar["title"]["side"] = "bottom"
        scale = {"showscale": values is study.ps, "colorbar": bar}
        panel.amplitudes(study.angles, study.depth * units.scale, values, limit, **scale)
        panel.x_axis["nticks"] = 8
    return tracks.figure()


def own_logs(study: OwnDensity, units: Units) -> go.Figure:
    label = f"Measured depth ({units.length})"
    tracks = Tracks("own_density", impedance_titles(units), study.depth * units.scale, label)
    tracks.log(0, study.zp * units.scale, color=theme.COLOURS["pp"])
    tracks.log(1, study.zs * units.scale, color=theme.COLOURS["ps"])
    if study.score is not None:
        zone = study.score.zone
        rows = thinning.envelope(zone.well.rho)
        depth = zone.depth[rows] * units.scale
        tracks.panels[2].line(zone.well.rho[rows], depth, "Log", **theme.TRUE_LOG)
    tracks.log(2, study.rho, "Recovered", theme.COLOURS["joint"])
    return tracks.figure()
