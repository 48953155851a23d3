"""Lay points out as the cells of a map, or in order along a line."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from elasticcore._arrays import FloatArray
from elasticcore._assessment.mapping.pairing import (
    NEAR,
    line_step,
    shared_keys,
    spacing_of,
    tree_of,
)
from elasticcore.io._ties.horizon import TimeHorizon

_MOST_CELLS = 4_000_000
# Points make one line if the path through them is at most this many times their extent.
_MOST_WINDING = 2.5


@dataclass(frozen=True, eq=False)
class MapCells:
    """`point` is (up, across): the point that each cell shows, or -1. A line has one row.

    `across` and `up` are the cells' centres, in the positions that `names` gives. `cell` is each
    point's own cell, as a flat index.
    """

    names: tuple[str, str]
    across: FloatArray
    up: FloatArray
    point: np.ndarray
    cell: np.ndarray

    @property
    def is_line(self) -> bool:
        return self.up.size == 1

    def image(self, values: FloatArray) -> FloatArray:
        """One value for each point, as (up, across) with NaN in empty cells."""
        return np.asarray(np.append(values, np.nan)[self.point])

    def centres(self, points: np.ndarray | int) -> tuple[FloatArray, FloatArray]:
        """Where these points are drawn, across and up."""
        row, column = np.divmod(self.cell[points], self.across.size)
        return self.across[column], self.up[row]


def cells_of(horizon: TimeHorizon) -> MapCells:
    places, keys = horizon.places, shared_keys(horizon)
    if keys != ("x", "y"):
        varying = [key for key in keys if np.ptp(places[key])] or [keys[-1]]
        if len(varying) == 1:
            return _line(varying[0], places[varying[0]], line_step(places[varying[0]]))
        points = np.column_stack([places["crossline"], places["inline"]])
        steps = np.array([line_step(column) for column in points.T])
        if np.prod(np.ptp(points, axis=0) / steps + 1) > 20 * len(points) and (
            (distance := _along_one_line(points)) is not None
        ):
            return _line("distance", distance, float(np.median(np.diff(np.sort(distance)))))
        return _binned(("crossline", "inline"), points, steps)
    points = np.column_stack([places["x"], places["y"]])
    tree = tree_of(points)
    step, along_lines = spacing_of(tree)
    if (along_lines or tree.n < 9) and (distance := _along_one_line(points)) is not None:
        return _line("distance", distance, step)
    cells = _binned(("x", "y"), points, np.array([step, step]))
    # A rotated or uneven grid misses some cells that lie among its points.
    empty = cells.point < 0
    rows, columns = np.nonzero(empty & ndimage.binary_dilation(~empty))
    centres = np.column_stack([cells.across[columns], cells.up[rows]])
    apart, nearest = tree.query(centres, distance_upper_bound=NEAR * step)
    cells.point[rows, columns] = np.where(np.isfinite(apart), nearest, -1)
    return cells


def _along_one_line(points: FloatArray) -> FloatArray | None:
    """Each point's distance along a line, straight or crooked, or None if there is no one line."""
    centred = points - points.mean(axis=0)
    projected = centred @ np.linalg.eigh(centred.T @ centred)[1][:, -1]
    for order in (np.arange(len(points)), np.argsort(projected)):
        legs = np.hypot(*np.diff(points[order], axis=0).T)
        straight_on = legs.size < 9 or np.sort(legs)[-2] < 0.25 * np.ptp(projected)
        if legs.sum() <= _MOST_WINDING * np.ptp(projected) and straight_on:
            return np.asarray(np.append(0, np.cumsum(legs))[np.argsort(order)])
    return None


def _line(name: str, position: FloatArray, step: float) -> MapCells:
    """A cell for each point, and an empty one in each gap."""
    order = np.argsort(position, kind="stable")
    gaps = np.diff(position[order], prepend=position.min()) > 3 * step
    slots = np.arange(order.size) + np.cumsum(gaps)
    point = np.full(slots[-1] + 1, -1)
    point[slots] = order
    across = np.interp(np.arange(point.size), slots, position[order])
    return MapCells((name, ""), across, np.zeros(1), point[None], slots[np.argsort(order)])


def _binned(names: tuple[str, str], points: FloatArray, steps: FloatArray) -> MapCells:
    low, extent = points.min(axis=0), np.ptp(points, axis=0)
    while np.prod(extent / steps + 2) > _MOST_CELLS:
        steps = 2 * steps
    column, row = np.rint((points - low) / steps).astype(int).T
    point = np.full((max(row.max() + 1, 2), column.max() + 1), -1)
    point[row, column] = np.arange(len(points))
    up, across = (low[n] + steps[n] * np.arange(point.shape[1 - n]) for n in (1, 0))
    return MapCells(names, across, up, point, row * across.size + column)
