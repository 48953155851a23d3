"""Cut long data down to what a screen can show. For display only."""

import numpy as np
from numpy.typing import NDArray

from elasticcore._arrays import FloatArray

BUCKETS = 500


def envelope(values: FloatArray, buckets: int = BUCKETS) -> NDArray[np.intp]:
    """The rows that keep a log's look: in each stretch the least, the greatest, and any gap."""
    if values.size <= 2 * buckets:
        return np.arange(values.size)
    size = -(-values.size // buckets)
    table = np.pad(values, (0, -values.size % size), mode="edge").reshape(-1, size)
    missing = np.isnan(table)
    picks = [
        np.where(missing, np.inf, table).argmin(axis=1),
        np.where(missing, -np.inf, table).argmax(axis=1),
    ]
    picks.append(np.where(missing.any(axis=1), missing.argmax(axis=1), picks[0]))
    rows = np.array(picks) + size * np.arange(len(table))
    return np.unique(np.minimum(rows, values.size - 1))


def scatter(x: FloatArray, y: FloatArray, most: int = 1200) -> NDArray[np.intp]:
    """Evenly spread rows where both have a value."""
    rows = np.flatnonzero(np.isfinite(x) & np.isfinite(y))
    return rows[:: max(-(-rows.size // most), 1)]


def apart(x: FloatArray, y: FloatArray, cells: int = 70) -> NDArray[np.intp]:
    """One row for each occupied cell of a grid over the points. It keeps a cloud's outline."""
    rows = np.flatnonzero(np.isfinite(x) & np.isfinite(y))
    if not rows.size:
        return rows
    points = np.column_stack([x[rows], y[rows]])
    size = np.maximum(np.ptp(points, axis=0), 1e-12) / cells
    return rows[np.unique(np.round(points / size), axis=0, return_index=True)[1]]


def strongest(values: FloatArray, most: int = 400) -> tuple[FloatArray, int]:
    """An image with at most `most` rows, each the strongest of a stretch; and the stretch."""
    size = max(-(-len(values) // most), 1)
    padded = np.pad(values, ((0, -len(values) % size), (0, 0)), constant_values=np.nan)
    blocks = padded.reshape(-1, size, values.shape[1])
    rows = np.nan_to_num(np.abs(blocks).sum(axis=2), nan=-1).argmax(axis=1)
    return blocks[np.arange(len(blocks)), rows], size


def robust_range(*curves: FloatArray, tail: float = 0.2) -> list[float] | None:
    """An axis range that a few spikes cannot flatten; `tail` is the percentage let go each side."""
    values = np.concatenate([np.ravel(curve)[:: max(curve.size // 20_000, 1)] for curve in curves])
    values = values[np.isfinite(values)]
    if not values.size:
        return None
    low, high = np.percentile(values, [tail, 100 - tail])
    margin = max(0.08 * (high - low), 0.005 * abs(high), 1e-6)
    return [float(low - margin), float(high + margin)]
