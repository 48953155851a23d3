"""A well's inclination and true vertical depth."""

import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.tracks import depth_tracks
from elasticcore._studies.well.path import inclination
from elasticcore._units import Units
from elasticcore.logs import Zone


def path(zone: Zone, units: Units) -> go.Figure:
    titles = ["Inclination (°)", f"True vertical depth ({units.length})"]
    tracks = depth_tracks("path", titles, zone, units, height=380)
    angle = inclination(zone)
    tracks.log(0, angle, width=2).x_axis["range"] = [0, max(10, 1.1 * float(angle.max()))]
    tracks.log(1, zone.depth * units.scale, "If it were vertical", theme.NEUTRAL, dash="dash")
    tracks.log(1, zone.vertical * units.scale, "Along its path", width=2)
    return tracks.figure()
