"""A gather in a panel, as wiggles."""

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme
from elasticcore._figures.chart import Panel, compact

#: An amplitude at the limit swings this many trace spacings, and is clipped at the next.
_SWING, _CLIP = 1.1, 2.0
_MOST_SAMPLES = 14_000


def wiggles(panel: Panel, x: FloatArray, y: FloatArray, z: FloatArray, limit: float) -> None:
    """Traces z (y, x) on evenly spaced y, with peaks filled blue and troughs red.

    Takes the arguments of `Panel.amplitudes`. Traces are skipped evenly if there are too many.
    """
    stride = max(-(-z.size // _MOST_SAMPLES), 1)
    x, z = x[::stride], z[:, ::stride]
    spacing = float(np.ptp(x) / (x.size - 1)) if x.size > 1 else 1.0
    swings = spacing * np.clip(_SWING * np.nan_to_num(z) / limit, -_CLIP, _CLIP)
    swings[[0, -1]] = 0
    shared = {
        "y0": float(y[0]),
        "dy": float(y[-1] - y[0]) / max(y.size - 1, 1),
        "mode": "lines",
        "fill": "toself",
        "hoverinfo": "skip",
    }
    for colour, side in ((theme.RED, np.minimum), (theme.BLUE, np.maximum)):
        style = {
            "fillcolor": theme.translucent(colour, 0.85 if side is np.maximum else 0.6),
            "line": {"color": theme.NEUTRAL, "width": 0.6},
        }
        for position, swing in zip(x, swings.T, strict=True):
            panel.add(x=compact(position + side(swing, 0)), **shared, **style)
    panel.x_axis.update(range=[x[0] - 1.5 * spacing, x[-1] + 1.5 * spacing], showgrid=False)
    panel.y_axis["showgrid"] = False
