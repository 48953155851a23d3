"""The figure of density from band-limited stacks."""

import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.density import well as density
from elasticcore._figures.tracks import depth_tracks
from elasticcore._studies.density.band_limited import BandStudy
from elasticcore._units import Units


def inverted_stacks(study: BandStudy, units: Units, velocities: str = "matched") -> go.Figure:
    score = study.scores[velocities]
    titles = ["Stacks", *density.impedance_titles(units)]
    tracks = depth_tracks(
        "band_limited_density", titles, score.zone, units, widths=[2, 3.6, 3, 3.6]
    )
    for track, (mode, inverted) in enumerate((("PP", study.pp), ("PS", study.ps)), start=1):
        colour = theme.SKY if mode == "PP" else theme.ORANGE
        tracks.log(0, inverted.stack, f"{mode} stack", colour)
        density.compare(
            tracks, track, inverted.true * units.scale, inverted.recovered * units.scale
        )
    density.density_track(tracks, 3, score)
    return tracks.figure()
