"""A gather in a panel, as wiggles."""

from typing import Any

import numpy as np
from scipy import ndimage

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme
from elasticcore._figures.chart import Panel

#: An amplitude at the limit swings this many trace spacings, and is clipped at the next.
_SWING, _CLIP = 1.1, 2.0
_MOST_SAMPLES = 14_000
#: Every other sample is left out if the line then strays by less than this share of its swing.
_UNSEEN = 0.06


def wiggles(panel: Panel, x: FloatArray, y: FloatArray, z: FloatArray, limit: float) -> None:
    """Traces z (y, x), with peaks filled blue and troughs red.

    Takes the arguments of `Panel.amplitudes`. Traces are skipped evenly if there are too many.
    """
    stride = max(-(-z.size // _MOST_SAMPLES), 1)
    x, z = x[::stride], np.nan_to_num(z[:, ::stride])
    if len(z) > 4 and np.std(np.diff(z, 2, axis=0)) / 2 < _UNSEEN * np.std(z):
        rows = np.append(np.arange(0, len(z) - 1, 2), -1)
        y, z = y[rows], z[rows]
    spacing = float(np.ptp(x) / (x.size - 1)) if x.size > 1 else 1.0
    swings = spacing * np.clip(_SWING * z / limit, -_CLIP, _CLIP)
    swings[[0, -1]] = 0
    # One Plotly trace for all the troughs and one for all the peaks: each costs time to draw.
    swings = np.vstack([swings, np.full(x.size, np.nan)]).T
    heights = np.broadcast_to(np.append(y, np.nan), swings.shape)
    for colour, opacity, side in ((theme.RED, 0.6, np.minimum), (theme.BLUE, 0.85, np.maximum)):
        lobes = side(swings, 0)
        corners = ndimage.binary_dilation(lobes != 0, np.ones((1, 3), bool), border_value=1)
        fill: dict[str, Any] = {"fill": "toself", "fillcolor": theme.translucent(colour, opacity)}
        outline = (x[:, None] + lobes)[corners], heights[corners]
        panel.line(*outline, color=theme.NEUTRAL, width=0.6, hoverinfo="skip", **fill)
    panel.x_axis.update(range=[x[0] - 1.5 * spacing, x[-1] + 1.5 * spacing], showgrid=False)
    panel.y_axis["showgrid"] = False
