"""Log tracks that share one downward axis, with the formation tops across them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, Panel
from elasticcore._text import plot_label
from elasticcore._units import Units
from elasticcore.logs import Target, Zone

_LONGEST_NAME = 24
_MOST_TOPS = 80
_ALL = slice(None)


class Tracks(Chart):
    """One panel for each of `titles`, against `position`: a depth or a time, in display units.

    The `target` lies between two such positions. It is labelled, and tinted on `marked` panels.
    """

    def __init__(
        self,
        name: str,
        titles: Sequence[str],
        position: FloatArray,
        label: str,
        tops: Sequence[tuple[str, float]] = (),
        *,
        widths: Sequence[float] | None = None,
        height: int = 480,
        rule_tops: bool = True,
        named_tops: bool = True,
        target: tuple[float, float] | None = None,
        marked: slice = _ALL,
    ) -> None:
        super().__init__(name, widths or [1] * len(titles), height=height, share_y=True, gap=0.022)
        self.position, self.buckets = position, thinning.BUCKETS
        self._curves: dict[str, list[FloatArray]] = {}
        first, last = float(position[0]), float(position[-1])
        self.layout["margin"].update(t=52, b=44)
        self.layout["legend"].update(y=0, yanchor="bottom")
        for panel, title in zip(self.panels, titles, strict=True):
            panel.axes(x=title)
            panel.x_axis.update(side="top", nticks=5, autotickangles=[0, -90], tickformat="~f")
            panel.x_axis["ticklabeloverflow"] = "hide past domain"
        self.panels[0].axes(y=label).y_axis.update(range=[last, first], tickformat="~f")
        within = [top for top in tops if first <= top[1] <= last]
        if rule_tops:
            self._rule([position for _, position in within[:: len(within) // _MOST_TOPS + 1]])
        self._name(within if named_tops else [], target)
        if target:
            self.mark(*target, self.panels[marked])

    def mark(self, top: float, base: float, panels: Sequence[Panel] = ()) -> None:
        """Tint and outline the target on these panels, or on all of them."""
        chosen = panels or self.panels
        across = {"x0": chosen[0].x_axis["domain"][0], "x1": chosen[-1].x_axis["domain"][1]}
        place = {"type": "rect", "xref": "paper", "yref": "y", "y0": top, "y1": base, **across}
        tint = theme.translucent(theme.TARGET, 0.16)
        self.layout["shapes"] += [
            {**place, "layer": "below", "fillcolor": tint, "line": {"width": 0}},
            {**place, "line": {"color": theme.TARGET, "width": 1.5}},
        ]

    def depth_axis(self, depth: FloatArray, position: FloatArray, label: str) -> None:
        """Add a second axis on the left that gives the depth at each position, such as a time."""
        rough = max(float(np.ptp(depth)) / 8, 1e-3)
        steps = 10 ** np.floor(np.log10(rough)) * np.array([1, 2, 5, 10])
        step = steps[np.searchsorted(steps, rough)]
        ticks = np.arange(np.ceil(depth[0] / step), depth[-1] / step) * step
        # An axis that is moved aside with `shift` makes Plotly draw the whole chart twice.
        self.layout["yaxis2"] = theme.axis(
            overlaying="y",
            matches="y",
            anchor="x",
            ticklabelstandoff=56,
            showgrid=False,
            showline=False,
            automargin=False,
            tickvals=np.interp(ticks, depth, position).tolist(),
            ticktext=[f"{tick:g}" for tick in ticks],
            title={"text": label, "standoff": 6, "font": {"size": 13}},
        )
        self.layout["margin"]["l"] = 126
        # Plotly draws only an axis that some trace uses.
        self.traces.append({"type": "scatter", "yaxis": "y2", "x": [], "y": []})

    def log(
        self,
        track: int,
        values: FloatArray,
        name: str = "",
        color: str = theme.BLUE,
        width: float = 1.3,
        *,
        sets_range: bool = True,
        **trace: Any,
    ) -> Panel:
        """Draw a curve, thinned, and fit the track to the curves that set its range."""
        panel, rows = self.panels[track], thinning.envelope(values, self.buckets)
        panel.line(values[rows], self.position[rows], name, color, width, **trace)
        if sets_range:
            self._curves.setdefault(panel.x, []).append(values)
            panel.x_axis["range"] = thinning.robust_range(*self._curves[panel.x])
        return panel

    def _rule(self, positions: list[float]) -> None:
        across = {"type": "line", "xref": "paper", "x0": 0, "x1": 1}
        line = {"color": theme.FAINT, "width": 1}
        self.layout["shapes"] += [{**across, "y0": y, "y1": y, "line": line} for y in positions]

    def _name(self, tops: list[tuple[str, float]], target: tuple[float, float] | None) -> None:
        """In the right margin, name the target's top, and then the others that have room."""
        first, last = float(self.position[0]), float(self.position[-1])
        room = (last - first) * 14 / (self.layout["height"] - 110)
        named: list[tuple[str, float]] = []
        if target and target[0] <= last and target[1] >= first:
            _, name = min([(room / 8, "Target"), *((abs(y - target[0]), n) for n, y in tops)])
            named.append((name, max(target[0], first)))
        bold = len(named)
        for name, position in tops:
            if all(abs(position - taken) >= room for _, taken in named):
                named.append((name, position))
        named = [
            (name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…", position)
            for name, position in named
        ]
        for index, (name, y) in enumerate(named):
            font = {"size": 11, "weight": 700 if index < bold else 400}
            self.panels[0].note(plot_label(name), 1, y, xref="paper", xanchor="left", font=font)
        if named:
            self.layout["margin"]["r"] = 16 + 6.4 * max(len(name) for name, _ in named)


def depth_tracks(
    name: str,
    titles: Sequence[str],
    prepared: Zone,
    units: Units,
    target: Target | None = None,
    **options: Any,
) -> Tracks:
    """Tracks against the well's measured depth."""
    tops = [(top.name, top.depth * units.scale) for top in prepared.tops]
    depth = np.asarray(prepared.depth * units.scale)
    if target:
        options["target"] = target.top * units.scale, target.base * units.scale
    return Tracks(name, titles, depth, f"Measured depth ({units.length})", tops, **options)
