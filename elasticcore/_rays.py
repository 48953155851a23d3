"""From offset to P incidence angle, by rays through flat isotropic layers.

Layers run down from the surface, with thicknesses and offsets in m and velocities in m/s. A PS ray
goes down as P and comes up as S. A layer whose Vs is zero is water: the PS receivers lie under it,
so that ray does not cross it on the way up.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError

_FAN = 64
_HALVINGS = 50
_LEAST_OFFSET = 1e-6


def reached_angles(
    offset: float, depth: float, thickness: ArrayLike, vp: ArrayLike, vs: ArrayLike
) -> tuple[float, float]:
    """The P incidence angles, in degrees, that an offset gives at a depth: for PP, and for PS.

    The angles are those in the layer just above `depth`. Layers below it are ignored, and the last
    one goes on down to it if they end sooner. A thin fast layer caps the angles beneath it, so
    block or smooth a log first.

    >>> pp, ps = reached_angles(2000, 1000, [1000], [3000], [1500])
    >>> round(pp, 1), round(ps, 1)
    (45.0, 57.0)
    """
    sizes, down, up = (
        np.atleast_1d(array)
        for array in _arrays.broadcast(
            thickness=_arrays.non_negative("thickness", thickness),
            vp=_arrays.positive("vp", vp),
            vs=_arrays.non_negative("vs", vs),
        )
    )
    _arrays.non_negative("offset", offset)
    _arrays.positive("depth", depth)
    _arrays.require("vs", up, up >= down, "below vp")
    bases = np.append(np.minimum(np.cumsum(sizes)[:-1], depth), depth)
    sizes = np.diff(bases, prepend=0)
    sizes, down, up = sizes[sizes != 0], down[sizes != 0], up[sizes != 0]
    if np.isnan(sizes + down + up + offset).any():
        raise ElasticcoreError("Rays need the velocities of every layer: fill the gaps first.")
    rising = np.array([down, up])
    low, high = np.zeros((2, 1)), np.full((2, 1), 1 / down.max())
    for _ in range(_HALVINGS):
        slowness = (low + high) / 2
        spans = sizes * (_tangent(slowness * down) + _tangent(slowness * rising))
        short = spans.sum(axis=1, keepdims=True) < offset
        low, high = np.where(short, slowness, low), np.where(short, high, slowness)
    pp, ps = np.degrees(np.arcsin(low[:, 0] * down[-1]))
    return float(pp), float(ps)


def incidence_angles(
    offsets: FloatArray, thickness: FloatArray, vp: FloatArray, up: FloatArray, rows: slice
) -> FloatArray:
    """The angle in degrees, as (layer, offset), at the base of each of the layers in `rows`.

    `up` is the velocity of the rising wave: Vp for PP, and Vs for PS. One fan of rays serves all
    depths. Between its rays 1/p² is taken as linear in 1/x², as it is in a uniform medium.
    """
    fastest = np.maximum.accumulate(vp)[rows, None]
    steep = np.geomspace(0.15 / fastest.max(), 1 / fastest.min(), _FAN)
    slowness = np.concatenate([[1e-4 * steep[0]], steep, [2 * steep[-1]]])
    legs = _tangent(vp[:, None] * slowness)
    legs += legs if up is vp else _tangent(up[:, None] * slowness)
    reach = np.cumsum(np.maximum(thickness, _LEAST_OFFSET)[:, None] * legs, axis=0)[rows]
    # A ray that has turned back stands for the limit: grazing in the fastest layer so far.
    nearness, squares = reach**-2.0, np.maximum(slowness**-2.0, fastest**2)
    wanted = np.maximum(np.abs(offsets), _LEAST_OFFSET)
    before = np.maximum(places_in_rows(reach, wanted) - 1, 0)
    before += slowness.size * np.arange(len(reach))[:, None]
    near, far = nearness.take(before + 1), squares.take(before + 1)
    slope = (squares.take(before) - far) / (nearness.take(before) - near)
    sines = vp[rows, None] / np.sqrt(far + slope * (wanted**-2.0 - near))
    return np.asarray(np.degrees(np.arcsin(np.minimum(sines, 1))))


def places_in_rows(table: FloatArray, wanted: FloatArray) -> NDArray[np.intp]:
    """For each row of the table, how many of its values are at or below each one `wanted`."""
    order = np.argsort(wanted)
    width = wanted.size + 1
    cells = np.searchsorted(wanted[order], table) + width * np.arange(len(table))[:, None]
    counts = np.bincount(cells.ravel(), minlength=width * len(table)).reshape(-1, width)
    return np.cumsum(counts[:, :-1], axis=1)[:, np.argsort(order)]


def _tangent(sines: FloatArray) -> FloatArray:
    """Infinite for a ray that does not get through."""
    with np.errstate(divide="ignore"):
        return np.asarray(sines / np.sqrt(np.maximum(1 - sines**2, 0)))
