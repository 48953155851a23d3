"""Panels side by side in one figure.

Figures are assembled as plain dictionaries and handed to Plotly once, unvalidated: its
`add_trace` and `add_hline` cost far more than the physics. The tests validate every figure.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme, thinning


def compact(values: ArrayLike) -> FloatArray:
    """Single precision, which halves what is sent to the browser."""
    return np.atleast_1d(np.asarray(values, dtype=np.float32))


class Chart:
    """A figure of `panels`, each as wide as its entry in `widths`. `name` is its file name."""

    def __init__(
        self,
        name: str,
        widths: Sequence[float] = (1,),
        *,
        height: int = 430,
        share_y: bool = False,
        gap: float | None = None,
    ) -> None:
        self.traces: list[dict[str, Any]] = []
        self.layout: dict[str, Any] = {
            "meta": name,
            "height": height,
            "template": {"layout": {}},
            # Wide enough for the usual labels: Plotly draws again for each margin that grows.
            "margin": {"l": 66, "r": 20, "t": 50, "b": 52, "pad": 0},
            "hovermode": "closest",
            "separators": ".",
            "legend": {"orientation": "h", "x": 0, "y": 1, "yref": "container", "yanchor": "top"},
            "shapes": [],
            "annotations": [],
        }
        gap = (0.035 if share_y else 0.1) if gap is None else gap
        shares = np.array(widths) / sum(widths) * (1 - gap * (len(widths) - 1))
        lefts = np.cumsum(shares + gap) - shares - gap
        self.panels = [
            Panel(self, number, [max(float(left), 0), min(float(left + share), 1)], share_y)
            for number, (left, share) in enumerate(zip(lefts, shares, strict=True), start=1)
        ]

    def figure(self) -> go.Figure:
        """The finished figure. Traces that share a name share one legend entry."""
        named = set()
        for trace in self.traces:
            name = trace.get("name")
            trace.setdefault("showlegend", bool(name) and name not in named)
            trace.setdefault("legendgroup", name or "")
            if trace["showlegend"]:
                named.add(name)
        self.layout.setdefault("showlegend", bool(named))
        return go.Figure({"data": self.traces, "layout": self.layout}, _validate=False)


class Panel:
    """One pair of axes. `x_axis` and `y_axis` are Plotly's settings for them, free to update."""

    def __init__(self, chart: Chart, number: int, domain: list[float], share_y: bool) -> None:
        suffix = str(number) if number > 1 else ""
        # Panels that share y share one axis: Plotly's time goes with the number of axes.
        own = "" if share_y else suffix
        self.chart, self.x, self.y = chart, f"x{suffix}", f"y{own}"
        self.x_axis = chart.layout[f"xaxis{suffix}"] = theme.axis(domain=domain, anchor=self.y)
        upright = theme.axis(anchor=self.x, mirror="all")
        self.y_axis = chart.layout.setdefault(f"yaxis{own}", upright)

    def axes(self, x: str = "", y: str = "", title: str = "") -> "Panel":
        """Label the axes, and put a title above the panel."""
        for axis, text in ((self.x_axis, x), (self.y_axis, y)):
            if text:
                axis["title"] = {**axis["title"], "text": text}
        if title:
            self.chart.layout["margin"]["t"] = 60
            self.note(f"<b>{title}</b>", 0.5, 1, inside=True, yanchor="bottom")
        return self

    def add(self, **trace: Any) -> None:
        self.chart.traces.append({"type": "scatter", "xaxis": self.x, "yaxis": self.y, **trace})

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        color: str = theme.BLUE,
        width: float = 2,
        dash: str = "solid",
        **trace: Any,
    ) -> None:
        style = {"color": color, "width": width, "dash": dash}
        self.add(x=compact(x), y=compact(y), name=name, mode="lines", line=style, **trace)

    def band(
        self, x: ArrayLike, low: ArrayLike, high: ArrayLike, name: str, color: str, **trace: Any
    ) -> None:
        """Shade between two curves of x, wherever both have a value."""
        x, low, high = compact(x), compact(low), compact(high)
        known = np.isfinite(low + high)
        x, low, high = x[known], low[known], high[known]
        self.area(np.append(x, x[::-1]), np.append(low, high[::-1]), name, color, **trace)

    def area(self, x: ArrayLike, y: ArrayLike, name: str, color: str, **trace: Any) -> None:
        """Shade a polygon."""
        fill = {"fill": "toself", "fillcolor": theme.translucent(color, 0.2), "hoverinfo": "skip"}
        self.line(x, y, name, color, width=0, **{**fill, **trace})

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        color: str | FloatArray = theme.BLUE,
        *,
        most: int = 1200,
        **marker: Any,
    ) -> None:
        """Markers, thinned to about `most`. `color` may hold a value for each."""
        x, y = compact(x), compact(y)
        rows = thinning.scatter(x, y, most)
        style = {"size": 4, "opacity": 0.6} if rows.size > 60 else {"size": 9}
        colour = color if isinstance(color, str) else compact(color)[rows]
        self.add(
            x=x[rows],
            y=y[rows],
            name=name,
            mode="markers",
            marker={**style, "color": colour, **marker},
        )

    def bars(self, names: list[str], values: ArrayLike, color: str | list[str]) -> None:
        """Horizontal bars, the first at the top."""
        self.add(type="bar", orientation="h", x=compact(values), y=names, marker={"color": color})
        self.y_axis.update(autorange="reversed", showgrid=False)

    def amplitudes(
        self, x: ArrayLike, y: ArrayLike, z: FloatArray, limit: float, **trace: Any
    ) -> None:
        """An image of z (y, x) on the seismic scale, clipped at ±`limit`."""
        scale = {"colorscale": theme.SEISMIC, "zmin": -limit, "zmax": limit, "showscale": False}
        self.add(type="heatmap", x=compact(x), y=compact(y), z=compact(z), **{**scale, **trace})
        for axis in (self.x_axis, self.y_axis):
            axis["showgrid"] = False

    def vertical(self, x: float, label: str = "", color: str = theme.NEUTRAL) -> None:
        self._rule(color, xref=self.x, x0=x, x1=x, yref=f"{self.y} domain", y0=0, y1=1)
        if label:
            anchor = f"{self.y} domain"
            self.note(label, x, 0, yref=anchor, xanchor="right", yanchor="bottom", textangle=-90)

    def horizontal(self, y: float, label: str = "", color: str = theme.NEUTRAL) -> None:
        self._rule(color, yref=self.y, y0=y, y1=y, xref=f"{self.x} domain", x0=0, x1=1)
        if label:
            self.note(label, 0, y, xref=f"{self.x} domain", xanchor="left", yanchor="bottom")

    def shade(self, low: float, high: float, along: str = "y", color: str = theme.WASH) -> None:
        """Tint the panel between two values of x or y."""
        across = "x" if along == "y" else "y"
        self.chart.layout["shapes"].append(
            {"type": "rect", "layer": "below", "fillcolor": color, "line": {"width": 0}}
            | {f"{along}ref": getattr(self, along), f"{along}0": low, f"{along}1": high}
            | {f"{across}ref": f"{getattr(self, across)} domain", f"{across}0": 0, f"{across}1": 1}
        )

    def note(self, text: str, x: float, y: float, *, inside: bool = False, **style: Any) -> None:
        """Text at data coordinates, or at shares of the panel if `inside`."""
        domain = " domain" if inside else ""
        place = {"x": x, "y": y, "xref": self.x + domain, "yref": self.y + domain}
        self.chart.layout["annotations"].append(
            {"text": text, "showarrow": False, "font": {"size": 12}, **place, **style}
        )

    def _rule(self, color: str, **place: Any) -> None:
        line = {"color": color, "width": 1.2, "dash": "dash"}
        self.chart.layout["shapes"].append({"type": "line", "line": line, **place})


def colour_bar(title: str, **style: Any) -> dict[str, Any]:
    return {"title": {"text": title, "side": "right"}, "thickness": 12, "outlinewidth": 0, **style}
