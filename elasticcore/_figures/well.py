"""Figures of the well itself: tracks with coverage, and crossplots."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart
from elasticcore._figures.colouring import colouring
from elasticcore._figures.tracks import Tracks, depth_tracks
from elasticcore._studies.well.summary import coverage, mudrock_line
from elasticcore._units import Units
from elasticcore._well import Well
from elasticcore.logs import Target, Zone

_COVERAGE = {"Measured": theme.NEUTRAL, "Bridged": theme.PINK, "Predicted": theme.ORANGE}
_FLAGS = {"Bad hole": theme.RED, "Fill values": theme.SKY}
_FRACTIONS = {
    "porosity": ("Porosity", theme.SKY),
    "shale_volume": ("Shale volume", theme.OLIVE),
    "water_saturation": ("Water saturation", theme.BLUE),
}


def logs(
    read: Well,
    shown: Zone,
    zone: tuple[float, float],
    units: Units,
    target: Target | None = None,
) -> go.Figure:
    """The prepared logs over those that were `read`, greyed outside the `zone`."""
    well, scale = shown.well, units.scale
    curves = {
        "gamma_ray": ("GR (API)", well.gamma_ray, 1.0),
        "vp": (f"Vp ({units.velocity})", well.vp, scale),
        "vs": (f"Vs ({units.velocity})", well.vs, scale),
        "rho": ("ρ (g/cm³)", well.rho, 1.0),
        "vp_vs": ("Vp/Vs", shown.medium.vp_vs, 1.0),
    }
    drawn = {name: entry for name, entry in curves.items() if _any(entry[1])}
    fractions = [name for name in _FRACTIONS if _any(getattr(well, name))]
    titles = ["Quality", *(title for title, _, _ in drawn.values())]
    if fractions:
        titles.append("Fraction (v/v)")
    widths = [0.7] + [1] * (len(titles) - 1)
    tracks = depth_tracks("logs", titles, shown, units, target, widths=widths, height=560)

    for track, (name, (_, values, factor)) in enumerate(drawn.items(), start=1):
        if name in ("vp", "vs", "rho"):
            _as_read(tracks, track, read, name, shown.extent, (factor, scale))
        tracks.log(track, np.asarray(values) * factor, color=theme.COLOURS.get(name, theme.OLIVE))
        flags = getattr(well, f"{name}_predicted", None)
        if flags is not None and flags.any():
            predicted = np.where(flags, np.asarray(values) * factor, np.nan)
            tracks.log(track, predicted, "Predicted", _COVERAGE["Predicted"])
    for name in fractions:
        tracks.log(-1, getattr(well, name), *_FRACTIONS[name]).x_axis["range"] = [-0.03, 1.03]
    _coverage(tracks, read, shown)
    for panel in tracks.panels:
        for top, base in ((shown.extent[0], zone[0]), (zone[1], shown.extent[1])):
            if base > top:
                panel.shade(top * scale, base * scale)
    return tracks.figure()


def target_logs(zone: Zone, target: Target | None, units: Units, height: int = 430) -> go.Figure:
    """The few curves that show where a reservoir is."""
    well = zone.well
    shale = well.gamma_ray if _any(well.gamma_ray) else well.shale_volume
    curves = {
        "GR (API)" if shale is well.gamma_ray else "Shale volume": (shale, theme.OLIVE),
        "ρ (g/cm³)": (well.rho, theme.COLOURS["rho"]),
        "Vp/Vs": (zone.medium.vp_vs, theme.COLOURS["vp_vs"]),
        f"Vp ({units.velocity})": (well.vp * units.scale, theme.COLOURS["vp"]),
        f"Vs ({units.velocity})": (well.vs * units.scale, theme.COLOURS["vs"]),
    }
    drawn = [(title, *entry) for title, entry in curves.items() if _any(entry[0])][:3]
    titles = [title for title, _, _ in drawn] or ["No logs"]
    tracks = depth_tracks("target", titles, zone, units, target, height=height, named_tops=False)
    for track, (_, values, colour) in enumerate(drawn):
        tracks.log(track, np.asarray(values), color=colour).x_axis.update(nticks=6, tickangle=-90)
    if (flagged := zone.bad_hole | zone.filled).any():
        depth = _strokes(flagged, tracks.position)
        edge = np.full(depth.size, (tracks.panels[0].x_axis.get("range") or [0])[0])
        tracks.panels[0].line(edge, depth, "Poor logs", theme.RED, 9)
    tracks.layout["margin"]["b"] = 30 if flagged.any() else 8
    # Along the top of so narrow a chart, the toolbar would cover the tracks' titles.
    tracks.layout["modebar"] = {**tracks.layout.get("modebar", {}), "orientation": "v"}
    return tracks.figure()


def _any(values: FloatArray | None) -> bool:
    return values is not None and bool(np.isfinite(values).any())


def _as_read(
    tracks: Tracks,
    track: int,
    read: Well,
    curve: str,
    extent: tuple[float, float],
    scales: tuple[float, float],
) -> None:
    inside = (read.depth >= extent[0]) & (read.depth <= extent[1])
    values, depth = getattr(read, curve)[inside] * scales[0], read.depth[inside] * scales[1]
    # Keep the line from joining the two sides of a stretch of missing rows.
    steps = np.diff(depth, prepend=depth[:1])
    values[steps > 10 * np.median(steps if steps.size else 0)] = np.nan
    rows = thinning.envelope(values)
    tracks.panels[track].line(values[rows], depth[rows], "As read", theme.FAINT, 1)


def _coverage(tracks: Tracks, read: Well, shown: Zone) -> None:
    panel = tracks.panels[0]
    for place, curve in enumerate(("vp", "vs", "rho")):
        for kind, mask in coverage(read, shown, curve).items():
            if mask.any():
                depth = _strokes(mask, tracks.position)
                panel.line(np.full(depth.size, place), depth, kind, _COVERAGE[kind], 9)
    for (kind, colour), mask in zip(_FLAGS.items(), (shown.bad_hole, shown.filled), strict=True):
        if mask.any():
            depth = _strokes(mask, tracks.position)
            panel.line(np.full(depth.size, 3), depth, kind, colour, 9)
    panel.x_axis.update(range=[-0.6, 3.6], tickvals=[0, 1, 2, 3], ticktext=["P", "S", "ρ", "!"])


def _strokes(mask: BoolArray, depth: FloatArray, cells: int = 400) -> FloatArray:
    """Depths for a line that covers each cell holding a flagged sample, and skips the others."""
    edges = np.linspace(depth[0], depth[-1] + 1e-6, min(cells, depth.size) + 1)
    hit = np.interp((edges[:-1] + edges[1:]) / 2, depth, mask) > 0.5
    hit |= np.histogram(depth[mask], edges)[0] > 0
    ends = edges[np.flatnonzero(np.diff(hit, prepend=False, append=False))].reshape(-1, 2)
    return np.pad(ends, ((0, 0), (0, 1)), constant_values=np.nan).ravel()


def crossplots(zone: Zone, target: Target, colour_by: str, units: Units) -> go.Figure:
    has_density = zone.has("vp", "vs", "rho").any()
    chart = Chart("crossplots", [1, 1] if has_density else [1], height=480)
    colours, scale = colouring(zone, colour_by, units)
    medium = zone.medium
    views = (
        (f"Vs ({units.velocity})", medium.vs * units.scale, f"Vp ({units.velocity})"),
        (f"Zp ({units.impedance})", medium.p_impedance * units.scale, "Vp/Vs"),
    )
    ordinates = (medium.vp * units.scale, medium.vp_vs)
    for panel, (x_label, x, y_label), y in zip(chart.panels, views, ordinates, strict=False):
        panel.axes(x_label, y_label)
        panel.points(x, y, "", colours, **{**scale, "showscale": panel is chart.panels[-1]})
        inside = zone.rows(target.top, target.base)
        ring = {"symbol": "circle-open", "size": 8, "opacity": 0.9}
        panel.points(x[inside], y[inside], "Target", theme.TARGET, most=120, **ring)
        both = np.isfinite(x + y)
        panel.x_axis["range"] = thinning.robust_range(x[both])
        panel.y_axis["range"] = thinning.robust_range(y[both])
    vp, vs = mudrock_line(zone)
    chart.panels[0].line(vs * units.scale, vp * units.scale, "Mudrock line", theme.RED, dash="dash")
    return chart.figure()
