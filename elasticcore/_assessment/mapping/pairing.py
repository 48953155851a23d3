"""Bring horizons to one set of points, without bridging their holes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore.io._ties.horizon import TimeHorizon

#: In spacings. The middle of a cell is this near a pick, and a missing pick is not.
NEAR = 0.75
_SAME_PLACE = 0.05
_NEIGHBOURS, _SAMPLE, _AT_A_TIME = 6, 2000, 100_000
# Coordinates come first, because PP and PS surveys may number their lines differently.
_KEYS = (("x", "y"), ("inline", "crossline"), ("crossline",), ("inline",), ("x",), ("y",))


class Spacing(NamedTuple):
    """The usual distance between points, and whether they lie along lines or fill an area."""

    step: float
    along_lines: bool


def tree_of(points: FloatArray) -> KDTree:
    return KDTree(points, balanced_tree=False, compact_nodes=False)


def spacing_of(tree: KDTree) -> Spacing:
    sample = tree.data[:: tree.n // _SAMPLE + 1]
    apart = np.median(tree.query(sample, 9)[0], axis=0)
    apart = apart[np.isfinite(apart) & (apart > 0)]
    if apart.size < 8:
        return Spacing(float(apart[0]) if apart.size else 1.0, tree.n < 4)
    along_lines = bool(apart[7] > 3 * apart[1])
    return Spacing(float(apart[1 if along_lines else 2]), along_lines)


def line_step(numbers: FloatArray) -> float:
    """The usual step between the numbers of neighbouring lines."""
    steps = np.diff(np.unique(numbers))
    return float(np.quantile(steps, 0.25, method="lower")) if steps.size else 1.0


def shared_keys(*horizons: TimeHorizon) -> tuple[str, ...]:
    """The best kind of position that all these have, or none. Constant coordinates are blanks."""
    for keys in _KEYS:
        present = all(key in each.places for each in horizons for key in keys)
        if present and all(any(np.ptp(each.places[key]) for key in keys) for each in horizons):
            return keys
    return next((k for k in _KEYS if all(set(k) <= set(each.places) for each in horizons)), ())


def without_repeats(horizon: TimeHorizon) -> TimeHorizon:
    """One pick at each position: the mean, where an inline and a crossline both have one."""
    first, *second = (horizon.places[key] for key in shared_keys(horizon))
    position = first + 1j * (second[0] if second else 0)
    _, rows, group = np.unique(position, return_index=True, return_inverse=True)
    if rows.size == position.size:
        return horizon
    times, order = np.bincount(group, horizon.time) / np.bincount(group), np.argsort(rows)
    return TimeHorizon(times[order], {k: v[rows[order]] for k, v in horizon.places.items()})


@dataclass(frozen=True, eq=False)
class Stencil:
    """For each point, the `rows` of a horizon's picks and their `weights`: NaN in a hole."""

    rows: np.ndarray
    weights: FloatArray

    @property
    def interpolates(self) -> bool:
        return bool(self.rows.shape[1] > 1)

    def times(self, horizon: TimeHorizon) -> FloatArray:
        return np.asarray((horizon.time[self.rows] * self.weights).sum(axis=1))


def same_places(one: TimeHorizon, other: TimeHorizon) -> bool:
    return one.places.keys() == other.places.keys() and all(
        np.array_equal(values, other.places[key]) for key, values in one.places.items()
    )


def stencil(horizon: TimeHorizon, onto: TimeHorizon, name: str) -> Stencil:
    """How to read `horizon`, which is called `name`, at the points of `onto`."""
    if same_places(horizon, onto):
        return Stencil(np.arange(onto.time.size)[:, None], np.ones((onto.time.size, 1)))
    if not (keys := shared_keys(horizon, onto)):
        raise StudyError(
            f"The {name} is placed by {' and '.join(horizon.places)}, but the PP top by "
            f"{' and '.join(onto.places)}. Export all four with the same kind of position.",
            settings=["horizons"],
        )
    scale = [1.0 if "x" in keys else line_step(horizon.places[key]) for key in keys]
    picks, points = (np.column_stack([h.places[k] for k in keys]) / scale for h in (horizon, onto))
    tree = tree_of(picks)
    step = spacing_of(tree).step
    distance, nearest = tree.query(points, distance_upper_bound=NEAR * step)
    near, exact = np.isfinite(distance), distance < _SAME_PLACE * step
    if not near.any():
        raise StudyError(
            f"The {name} ({_extent(horizon, keys)}) does not overlap the PP top "
            f"({_extent(onto, keys)}). Export both in the same coordinates.",
            settings=["horizons"],
        )
    if np.sum(exact) > 0.9 * near.sum() or tree.n == 1:
        return Stencil(np.where(near, nearest, 0)[:, None], np.where(exact, 1, np.nan)[:, None])
    count = min(_NEIGHBOURS if len(keys) > 1 else 2, tree.n)
    rows, weights = np.zeros((near.size, count), np.int32), np.full((near.size, count), np.nan)
    for part in np.array_split(np.flatnonzero(near), near.sum() // _AT_A_TIME + 1):
        rows[part] = tree.query(points[part], count)[1]
        weights[part] = _plane_weights((picks[rows[part]] - points[part, None]) / step)
    return Stencil(rows, weights)


def _plane_weights(offsets: FloatArray) -> FloatArray:
    """The weights that give, at the origin, a plane fitted to picks at these offsets from it.

    Nearer picks count for more, and the plane is level in any direction that the picks do not span.
    """
    weights = 1 / ((offsets**2).sum(axis=2) + 1e-4)
    weights /= weights.sum(axis=1, keepdims=True)
    centre = weights[:, None] @ offsets
    spread = offsets - centre
    moments = (weights[..., None] * spread).swapaxes(1, 2) @ spread
    level = 1e-3 * np.trace(moments, axis1=1, axis2=2) + 1e-12
    moments += level[:, None, None] * np.eye(offsets.shape[2])
    tilt = spread @ np.linalg.solve(moments, centre.swapaxes(1, 2))
    return np.asarray(weights * (1 - tilt[..., 0]))


def _extent(horizon: TimeHorizon, keys: tuple[str, ...]) -> str:
    places = horizon.places
    return ", ".join(f"{key} {places[key].min():.0f} to {places[key].max():.0f}" for key in keys)
