"""Vp/Vs from horizons, and its error: as maps, or as a profile along a line."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import BoolArray, FloatArray, runs
from elasticcore._assessment.mapping.anomalies import RatioMap
from elasticcore._assessment.mapping.cells import MapCells
from elasticcore._figures import theme
from elasticcore._figures.chart import Chart, Panel, colour_bar, compact
from elasticcore._studies.average_vpvs.horizons.wells import Posted
from elasticcore._text import plot_label

_MOST_ACROSS, _MOST_ALONG, _MOST_MARKS = 400, 4000, 1500
_LABELS = {
    "x": "X",
    "y": "Y",
    "inline": "Inline",
    "crossline": "Crossline or CDP",
    "distance": "Distance along the line",
}
_OUTLINES = {-1: ("Low anomaly", theme.TARGET), 1: ("High anomaly", theme.PINK)}
# Below the map, the colour bar leaves it the whole width of a phone.
_BELOW = {"orientation": "h", "len": 0.7, "y": 0, "yref": "container", "yanchor": "bottom"}
_ERROR_SCALE = [[0, "#f1eef6"], [1, "#54278f"]]


def ratio_figure(
    found: RatioMap, wells: Sequence[Posted] = (), channel: BoolArray | None = None
) -> go.Figure:
    """The map, or for a line its profile. `channel` marks the points of a synthetic one."""
    isochrons, cells = found.isochrons, found.isochrons.cells
    if cells.is_line:
        return _profile(found, wells)
    chart, panel = _map("vp_vs_map", cells, isochrons.ratio, "Vp/Vs", theme.SEQUENTIAL, 580)
    stride = _stride(cells)
    areas = [(found.outlined == sign, *style, 2) for sign, style in _OUTLINES.items()]
    if channel is not None:
        areas.insert(0, (channel[cells.point], "True channel", "#c9cdd4", 1))
    for area, name, colour, width in areas:
        if (inside := area[::stride, ::stride]).any():
            # A trace draws each side of a cell as an element of its own, so it is only the legend.
            path = _edges(inside, cells.across[::stride], cells.up[::stride])
            style = {"line": {"color": colour, "width": width}, "legendgroup": name}
            chart.layout["shapes"].append({"type": "path", "path": path, **style})
            panel.add(x=[None], y=[None], name=name, mode="lines", **style)
    if (points := _impossible(found)).size:
        _marks(panel, *cells.centres(points), "Impossible pick", "x", 5, theme.RED)
    for well in wells:
        if well.point is not None:
            across, up = cells.centres(well.point)
            _marks(panel, across, up, "Well", "circle", 11, "#fff", "#000")
            own = f"{well.ratio:.2f}" if np.isfinite(well.ratio) else "–"
            ratios = f"well {own}, map {well.on_map:.2f}"
            _name(panel, f"{plot_label(well.name[:40])}<br>{ratios}", float(across), float(up))
    return chart.figure()


def error_figure(found: RatioMap) -> go.Figure:
    cells = found.isochrons.cells
    if not cells.is_line:
        chart, _ = _map("error_map", cells, found.error, "Error in Vp/Vs", _ERROR_SCALE, 440)
        return chart.figure()
    chart, every = Chart("error_profile", height=240), slice(None, None, _stride(cells))
    panel = chart.panels[0].axes(_LABELS[cells.names[0]], "Error in Vp/Vs")
    panel.line(cells.across[every], cells.image(found.error)[0, every], color=theme.NEUTRAL)
    panel.y_axis["rangemode"] = "tozero"
    return chart.figure()


def thinning_note(cells: MapCells) -> str:
    """A sentence, to follow a caption, if not every cell is drawn."""
    stride = _stride(cells)
    return f" One point in {stride} is drawn each way; the CSV has all." if stride > 1 else ""


def _stride(cells: MapCells) -> int:
    return int(-(-max(cells.point.shape) // (_MOST_ALONG if cells.is_line else _MOST_ACROSS)))


def _map(
    name: str, cells: MapCells, values: FloatArray, title: str, scale: object, height: int
) -> tuple[Chart, Panel]:
    chart, stride = Chart(name, height=height), _stride(cells)
    chart.layout["margin"]["b"] = 100
    panel = chart.panels[0].axes(*(_LABELS[each] for each in cells.names))
    low, high = np.nanquantile(values, [0.01, 0.99]).tolist()
    low = 0.0 if scale is _ERROR_SCALE else low
    spare = max(0.005 - (high - low) / 2, 0)
    panel.add(
        type="heatmap",
        x=cells.across[::stride],
        y=cells.up[::stride],
        z=compact(cells.image(values)[::stride, ::stride]),
        colorscale=scale,
        zmin=max(low - spare, 0),
        zmax=high + spare,
        colorbar=colour_bar(title, **_BELOW),
        hoverongaps=False,
        hovertemplate=f"%{{x:.0f}}, %{{y:.0f}}<br>{title} %{{z:.3f}}<extra></extra>",
    )
    for axis, centres in ((panel.x_axis, cells.across), (panel.y_axis, cells.up)):
        half = np.ptp(centres) / max(centres.size - 1, 1) / 2
        extent = [float(centres[0] - half), float(centres[-1] + half)]
        axis.update(showgrid=False, tickformat="d", constrain="domain", range=extent, nticks=6)
    if cells.names[0] == "x":
        panel.y_axis["scaleanchor"] = "x"
    return chart, panel


def _edges(inside: BoolArray, across: FloatArray, up: FloatArray) -> str:
    """The sides of the cells that bound an area, as an SVG path."""
    x, y = (
        centres[0]
        + (np.arange(centres.size + 1) - 0.5) * np.ptp(centres) / max(centres.size - 1, 1)
        for centres in (across, up)
    )
    row, column = np.nonzero(np.diff(inside, axis=1, prepend=False, append=False))
    upright = x[column], x[column], y[row], y[row + 1]
    row, column = np.nonzero(np.diff(inside, axis=0, prepend=False, append=False))
    sides = np.hstack([upright, (x[column], x[column + 1], y[row], y[row])]).T.tolist()
    return "".join(f"M{x0:.10g},{y0:.10g}L{x1:.10g},{y1:.10g}" for x0, x1, y0, y1 in sides)


def _impossible(found: RatioMap) -> np.ndarray:
    points = np.flatnonzero(found.isochrons.impossible)
    return points[:: points.size // _MOST_MARKS + 1]


def _marks(
    panel: Panel, x: FloatArray, y: FloatArray, name: str, symbol: str, size: int, *colours: str
) -> None:
    """Markers in the first colour, ringed by any second."""
    ring = {"color": colours[-1], "width": 2 * (len(colours) - 1)}
    marker = {"symbol": symbol, "size": size, "color": colours[0], "line": ring}
    panel.add(x=np.atleast_1d(x), y=np.atleast_1d(y), name=name, mode="markers", marker=marker)


def _name(panel: Panel, text: str, x: float, y: float) -> None:
    font = {"size": 11, "color": "#1f2733"}
    panel.note(text, x, y, yanchor="bottom", yshift=9, bgcolor="rgba(255,255,255,0.85)", font=font)


def _profile(found: RatioMap, wells: Sequence[Posted]) -> go.Figure:
    isochrons, cells = found.isochrons, found.isochrons.cells
    chart, every = Chart("vp_vs_profile"), slice(None, None, _stride(cells))
    panel = chart.panels[0].axes(_LABELS[cells.names[0]], "Vp/Vs")
    along = cells.across[every]
    ratio, error, departure = (
        cells.image(values)[0, every] for values in (isochrons.ratio, found.error, found.departure)
    )
    background = ratio - departure
    label = "Background ± pick error"
    panel.band(along, background - error, background + error, label, theme.NEUTRAL)
    panel.line(along, ratio, "From the horizons", theme.BLUE, 1.5)
    for sign, (name, colour) in _OUTLINES.items():
        if (inside := found.outlined[0, every] == sign).any():
            panel.line(along, np.where(inside, ratio, np.nan), name, colour, 3)
            for run in runs(inside)[:50]:
                ends = along[run][[0, -1]].tolist()
                panel.shade(ends[0], ends[1], "x", theme.translucent(colour, 0.14))
    if (points := _impossible(found)).size:
        floor = np.full(points.size, np.nanmin(isochrons.ratio - found.error))
        _marks(panel, cells.centres(points)[0], floor, "Impossible pick", "x", 7, theme.RED)
    for well in wells:
        if well.point is not None:
            at, own = cells.centres(well.point)[0], np.isfinite(well.ratio)
            height = well.ratio if own else isochrons.ratio[well.point]
            if own:
                _marks(panel, at, np.array(height), "Well's own", "circle", 11, "#fff", "#000")
            _name(panel, plot_label(well.name[:40]), float(at), float(height))
    return chart.figure()
