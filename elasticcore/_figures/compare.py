"""Wells side by side on one datum, and their targets on one crossplot."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._field.names import formation
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, Panel
from elasticcore._studies.well.compare import NO_DATUM, ComparedWell
from elasticcore._text import plot_label
from elasticcore._units import Units
from elasticcore.logs import Zone

CURVES = {"vp_vs": "Vp/Vs", "zp": "Zp", "vp": "Vp", "vs": "Vs", "rho": "Density"}
#: The most wells that fit side by side, each with a colour and a marker of its own.
MOST_WELLS = 6
_COLOURS = (theme.BLUE, theme.RED, theme.GREEN, theme.PINK, theme.SKY, theme.OLIVE)
_MARKERS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "star")
#: The vertical metres that are shown above and below the targets, unless all is asked for.
_AROUND = 80.0
_HEIGHT, _LONGEST_NAME, _LETTERS_ACROSS = 560, 24, 96
_RULE = {"color": theme.FAINT, "width": 1}


class _Column(NamedTuple):
    """A well, its panels, and the depth of its datum."""

    well: ComparedWell
    panels: list[Panel]
    datum: float

    @property
    def across(self) -> tuple[float, float]:
        return self.panels[0].x_axis["domain"][0], self.panels[-1].x_axis["domain"][1]

    def level(self, depth: float) -> float:
        """The metres below the datum of a measured depth."""
        return self.well.vertical_at(depth) - self.datum


def section(
    wells: Sequence[ComparedWell], on: str, curve: str, everything: bool, units: Units
) -> go.Figure:
    """Gamma ray and one more curve for each well. Every well must have the datum `on`."""
    has_gamma = any(well.zone.well.gamma_ray is not None for well in wells)
    curves = ["gamma_ray", curve] if has_gamma else [curve]
    chart = Chart("compare", [1] * len(curves) * len(wells), height=_HEIGHT, share_y=True, gap=0)
    chart.layout["margin"].update(t=76, b=40)
    chart.layout["legend"].update(y=0, yanchor="bottom")
    columns = _columns(chart, wells, on, len(curves))
    first, last = _window(columns, on, everything)
    for panel in chart.panels:
        panel.y_axis.update(range=[last * units.scale, first * units.scale], tickformat="~f")
    height = "Vertical depth" if on == NO_DATUM else "Vertical depth below the datum"
    chart.panels[0].axes(y=f"{height} ({units.length})")
    for track, name in enumerate(curves):
        drawn = [_log(column, track, name, (first, last), units) for column in columns]
        span = thinning.robust_range(*drawn, tail=0.5)
        for column in columns:
            column.panels[track].x_axis["range"] = span
    for column in columns:
        _heading_and_target(chart, column, _LETTERS_ACROSS // len(wells), units)
    _tops(chart, columns, (first, last), units)
    return chart.figure()


def _columns(chart: Chart, wells: Sequence[ComparedWell], on: str, tracks: int) -> list[_Column]:
    """Share out the panels, and leave room between wells for the lines that join their tops."""
    gap = 0.045
    width = (1 - gap * (len(wells) - 1)) / len(wells)
    columns = []
    for place, well in enumerate(wells):
        panels = chart.panels[place * tracks : (place + 1) * tracks]
        edges = np.linspace(0, width, tracks + 1) + place * (width + gap)
        for panel, ends in zip(panels, pairwise(edges.clip(0, 1).tolist()), strict=True):
            panel.x_axis.update(domain=list(ends), side="top", nticks=4, tickformat="~f")
            panel.x_axis.update(ticklabeloverflow="hide past domain", tickangle=0)
            panel.y_axis["showgrid"] = False
        columns.append(_Column(well, panels, well.datum(on) or 0.0))
    return columns


def _window(columns: list[_Column], on: str, everything: bool) -> tuple[float, float]:
    logged = [column.level(end) for column in columns for end in column.well.zone.extent]
    wanted = [
        column.level(end)
        for column in columns
        if (target := column.well.target)
        for end in (target.top, target.base)
    ]
    if everything or not wanted:
        return min(logged), max(max(logged), min(logged) + 1)
    wanted += [] if on == NO_DATUM else [0.0]
    return max(min(wanted) - _AROUND, min(logged)), min(max(wanted) + _AROUND, max(logged))


def _values(zone: Zone, curve: str, units: Units) -> tuple[str, FloatArray]:
    well, scale = zone.well, units.scale
    if curve == "gamma_ray":
        return "GR (API)", np.full(
            well.depth.size, np.nan
        ) if well.gamma_ray is None else well.gamma_ray
    title, values, factor = {
        "vp_vs": ("Vp/Vs", zone.medium.vp_vs, 1.0),
        "zp": (f"Zp ({units.impedance})", zone.medium.p_impedance, scale),
        "vp": (f"Vp ({units.velocity})", well.vp, scale),
        "vs": (f"Vs ({units.velocity})", well.vs, scale),
        "rho": ("ρ (g/cm³)", well.rho, 1.0),
    }[curve]
    return title, np.asarray(values * factor)


def _log(
    column: _Column, track: int, curve: str, window: tuple[float, float], units: Units
) -> FloatArray:
    """Draw a curve within the window, and return the values that were drawn."""
    zone, panel = column.well.zone, column.panels[track]
    title, values = _values(zone, curve, units)
    level = zone.vertical - column.datum
    rows = np.flatnonzero((level >= window[0]) & (level <= window[1]))
    rows = rows[thinning.envelope(values[rows])]
    panel.axes(x=title)
    flags = {"vs": zone.well.vs_predicted, "rho": zone.well.rho_predicted}
    predicted = flags.get({"vp_vs": "vs", "zp": "rho"}.get(curve, curve))
    predicted = np.zeros(rows.size, dtype=bool) if predicted is None else predicted[rows]
    colour = theme.OLIVE if curve == "gamma_ray" else theme.COLOURS.get(curve, theme.BLUE)
    hover: dict[str, Any] = {
        "customdata": np.round(zone.depth[rows] * units.scale, 1),
        "hovertemplate": f"%{{x:.4~g}} at %{{customdata}} {units.length} MD<extra></extra>",
    }
    for name, shown, shade in (
        ("", ~predicted, colour),
        ("Predicted", predicted, theme.COLOURS["predicted"]),
    ):
        if shown.any() or not name:
            part = np.where(shown, values[rows], np.nan)
            panel.line(part, level[rows] * units.scale, name, shade, 1.3, **hover)
    return values[rows]


def _heading_and_target(chart: Chart, column: _Column, most: int, units: Units) -> None:
    left, right = column.across
    place: dict[str, Any] = {
        "xref": "paper",
        "yref": "paper",
        "xanchor": "center",
        "yanchor": "bottom",
        "yshift": 46,
    }
    name = f"<b>{plot_label(_short(column.well.name, most))}</b>"
    chart.panels[0].note(name, (left + right) / 2, 1, font={"size": 14}, **place)
    if target := column.well.target:
        top, base = (column.level(end) * units.scale for end in (target.top, target.base))
        chart.layout["shapes"].append(
            {"type": "rect", "xref": "paper", "x0": left, "x1": right, "y0": top, "y1": base}
            | {"layer": "below", "fillcolor": theme.translucent(theme.TARGET, 0.16)}
            | {"line": {"color": theme.TARGET, "width": 1.5}}
        )


def _tops(chart: Chart, columns: list[_Column], window: tuple[float, float], units: Units) -> None:
    """Rule each well's tops, join them between wells, and name each where it is last seen."""

    def rule(x0: float, y0: float, x1: float, y1: float) -> None:
        ends = {"x0": x0, "x1": x1, "y0": y0 * units.scale, "y1": y1 * units.scale}
        chart.layout["shapes"].append({"type": "line", "xref": "paper", "line": _RULE, **ends})

    room = (window[1] - window[0]) * 14 / (_HEIGHT - 116)
    levels = [_levels(column, window) for column in columns]
    named: set[tuple[str, int]] = set()
    for place in reversed(range(len(columns))):
        left, right = columns[place].across
        last = place == len(columns) - 1
        taken: list[float] = []
        for key, (name, level) in levels[place].items():
            rule(left, level, right, level)
            if not last and key in levels[place + 1]:
                rule(right, level, columns[place + 1].across[0], levels[place + 1][key][1])
            if key in named or any(abs(level - other) < room for other in taken):
                continue
            named.add(key)
            taken.append(level)
            side = {"xanchor": "left"} if last else {"xanchor": "right", "yanchor": "top"}
            style: dict[str, Any] = {"xref": "paper", "font": {"size": 11}, **side}
            # With few wells there is room beside the gamma ray; with more, a name needs the width.
            beside = not last and len(columns) <= 3
            edge = columns[place].panels[0].x_axis["domain"][1] if beside else right
            label = (
                _short(name) if last or beside else _short(name, _LETTERS_ACROSS // len(columns))
            )
            chart.panels[0].note(plot_label(label), edge, level * units.scale, **style)
    longest = max((len(_short(name)) for name, _ in levels[-1].values()), default=0)
    chart.layout["margin"]["r"] = 16 + 6.4 * longest


def _levels(
    column: _Column, window: tuple[float, float]
) -> dict[tuple[str, int], tuple[str, float]]:
    """The tops in the window that start a formation, by their name and how often it has come."""
    found: dict[tuple[str, int], tuple[str, float]] = {}
    starts = {top.depth: top.name for top in column.well.zone.tops}
    for depth, name in starts.items():
        if window[0] <= (level := column.level(depth)) <= window[1]:
            key = formation(name)
            found[key, sum(key == other for other, _ in found)] = name, level
    return found


def _short(name: str, most: int = _LONGEST_NAME) -> str:
    return name if len(name) <= most else f"{name[: most - 1]}…"


def crossplot(wells: Sequence[ComparedWell], units: Units) -> go.Figure:
    """Vp/Vs against impedance, or against Vp if a well has no density."""
    logged = [well for well in wells if well.zone.has("vp", "vs").any()]
    across = "zp" if all(well.zone.has("vp", "vs", "rho").any() for well in logged) else "vp"
    chart = Chart("compare_crossplot", height=440)
    panel, targets, hosts = chart.panels[0], {}, []
    for well in logged:
        title, x = _values(well.zone, across, units)
        points = np.array([x, well.zone.medium.vp_vs])
        inside = well.in_target > 0.5
        ends = well.zone.vertical[inside] if inside.any() else well.zone.vertical
        near = (well.zone.vertical > ends[0] - _AROUND) & (well.zone.vertical < ends[-1] + _AROUND)
        targets[well] = points[:, inside]
        hosts.append(points[:, near & ~inside])
        panel.axes(title, "Vp/Vs")
    host = np.hstack(hosts)
    panel.points(host[0], host[1], "Rock around the targets", theme.NEUTRAL, opacity=0.25, size=4)
    for well, colour, marker in zip(wells, _COLOURS, _MARKERS, strict=False):
        if well in targets:
            x, y = targets[well]
            predicted = "Vs predicted" in well.cautions
            name = plot_label(well.name) + (" (Vs predicted)" if predicted else "")
            symbol = f"{marker}-open" if predicted else marker
            panel.points(x, y, name, colour, most=350, symbol=symbol, size=6, opacity=0.75)
    x, y = np.hstack([host, *targets.values()])
    panel.x_axis["range"], panel.y_axis["range"] = (
        thinning.robust_range(x),
        thinning.robust_range(y),
    )
    return chart.figure()
