"""Log tracks that share one downward axis, with the formation tops across them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import Chart, Panel
from elasticcore._text import plot_label
from elasticcore._units import Units
from elasticcore.logs import Zone

_LONGEST_NAME = 24
_MOST_TOPS = 80


class Tracks(Chart):
    """One panel for each of `titles`, against `position`: a depth or a time, in display units."""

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
    ) -> None:
        super().__init__(name, widths or [1] * len(titles), height=height, share_y=True, gap=0.022)
        self.position = position
        self._curves: dict[str, list[FloatArray]] = {}
        first, last = float(position[0]), float(position[-1])
        self.layout["margin"].update(t=52, b=44)
        self.layout["legend"].update(y=0, yanchor="bottom")
        for panel, title in zip(self.panels, titles, strict=True):
            panel.axes(x=title)
            panel.x_axis.update(side="top", nticks=5, autotickangles=[0, -90], tickformat="~f")
            panel.x_axis["ticklabeloverflow"] = "hide past domain"
            panel.y_axis.update(range=[last, first], tickformat="~f")
        self.panels[0].axes(y=label)
        self._add_tops([top for top in tops if first <= top[1] <= last], last - first, rule_tops)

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
        panel, rows = self.panels[track], thinning.envelope(values)
        panel.line(values[rows], self.position[rows], name, color, width, **trace)
        if sets_range:
            self._curves.setdefault(panel.x, []).append(values)
            panel.x_axis["range"] = thinning.robust_range(*self._curves[panel.x])
        return panel

    def _add_tops(self, tops: list[tuple[str, float]], span: float, rule: bool) -> None:
        """Rule the tops, and name in the right margin those that have room."""
        room = span * 14 / (self.layout["height"] - 110)
        named: list[tuple[str, float]] = []
        for name, position in tops:
            if not named or position - named[-1][1] >= room:
                short = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
                named.append((short, position))
        line = {"color": theme.FAINT, "width": 1}
        ruled = tops if len(tops) <= _MOST_TOPS else named
        for _, y in ruled if rule else []:
            self.layout["shapes"].append(
                {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y, "line": line}
            )
        for name, y in named:
            self.panels[0].note(
                plot_label(name), 1, y, xref="paper", xanchor="left", font={"size": 11}
            )
        if named:
            self.layout["margin"]["r"] = 14 + 6 * max(len(name) for name, _ in named)


def depth_tracks(
    name: str,
    titles: Sequence[str],
    prepared: Zone,
    units: Units,
    *,
    small: bool = False,
    **options: Any,
) -> Tracks:
    """Tracks against the well's measured depth. A `small` figure has no room for tops."""
    tops = [(top.name, top.depth * units.scale) for top in prepared.tops]
    if small:
        tops, options = [], {"height": theme.THUMBNAIL_HEIGHT, **options}
    depth = np.asarray(prepared.depth * units.scale)
    return Tracks(name, titles, depth, f"Measured depth ({units.length})", tops, **options)
