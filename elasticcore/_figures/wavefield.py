"""The whole wavefield beside its primaries, in PP and in PS."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._figures import theme
from elasticcore._figures.chart import Chart
from elasticcore._figures.synthetics import USUAL_LOOK, Look
from elasticcore._figures.tracks import depth_tracks
from elasticcore._figures.wiggles import wiggles
from elasticcore._studies.synthetics.wavefield import WavefieldStudy
from elasticcore._units import Units


def amplitude_limit(study: WavefieldStudy) -> float:
    """One scale for all panels."""
    return max(float(np.quantile(np.abs(field.whole), 0.995)) for field in study.modes.values())


def wavefields(study: WavefieldStudy, units: Units, look: Look = USUAL_LOOK) -> go.Figure:
    zone = study.zone.between(study.depth[0], study.depth[-1])
    gamma_ray = zone.well.gamma_ray
    if gamma_ray is not None and np.isfinite(gamma_ray).any():
        lead, curve, colour = "GR (API)", gamma_ray, theme.OLIVE
    else:
        lead, curve, colour = "Vp/Vs", zone.medium.vp_vs, theme.COLOURS["vp_vs"]
    gathers = {
        f"{mode.upper()} {name} (°)": (field.angles, values)
        for mode, field in study.modes.items()
        for name, values in (
            ("primaries", field.primaries),
            ("whole", field.whole),
            ("difference", field.whole - field.primaries),
        )
    }
    titles = [lead, *gathers]
    tracks = depth_tracks(
        "wavefield", titles, zone, units, study.target, height=520, named_tops=False
    )
    tracks.log(0, curve, color=colour).x_axis.update(nticks=4)
    depth, limit = study.depth * units.scale, amplitude_limit(study) / look.gain
    for panel, (angles, values) in zip(tracks.panels[1:], gathers.values(), strict=True):
        if look.style == "wiggles":
            every = slice(None, None, -(-angles.size // 9))
            wiggles(panel, angles[every], depth, values[:, every], limit)
        else:
            panel.amplitudes(angles, depth, values, limit)
    return tracks.figure()


def shares_by_angle(study: WavefieldStudy) -> go.Figure:
    chart = Chart("not_primary", height=280)
    panel = chart.panels[0].axes("Incidence angle at the target (°)", "Not primary (%)")
    for mode, field in study.modes.items():
        panel.line(field.angles, 100 * field.by_angle, mode.upper(), theme.COLOURS[mode])
    panel.y_axis["rangemode"] = "tozero"
    return chart.figure()
