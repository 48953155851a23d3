"""Merge the frames, log sections or run sheets of one well into one table."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from elasticcore._arrays import FloatArray
from elasticcore.io._curves.choice import ELASTIC, TITLES, Overrides, without_positive_nulls
from elasticcore.io._curves.depth import Order, depth_order, measured_depth
from elasticcore.io._curves.units import LENGTHS, UNIT_CHOICES
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._tables.columns import Column, Table, unique
from elasticcore.io._tables.limits import check_shape

#: The name under which the merged table is offered beside its parts.
MERGED = "All, merged"
_RUN_SHEET = re.compile(r"(?i)(?:run|pass|suite|trip)[ _#.-]*\d+[a-z]?")
#: In metres. Depths closer than this are the same depth, stored with another precision.
_SAME_DEPTH = 1e-3


class _Frame(NamedTuple):
    """A table, with its depths in metres and the order that makes them increase."""

    table: Table
    axis: Column
    unit: str
    depth: FloatArray
    order: Order
    notices: tuple[str, ...]

    @property
    def step(self) -> float:
        return float(np.median(np.diff(self.depth))) if self.depth.size > 1 else 0.0

    @property
    def roles(self) -> set[str]:
        filled = (column for column in self.table.columns if np.isfinite(column.values).any())
        return {column.meaning.role for column in filled} & TITLES.keys() - {"depth"}

    @property
    def logged(self) -> float:
        """Add up the metres of P, S and density, with a little less weight on density."""
        counts = [
            max(
                (int(np.sum(column.values > 0)) for column in self.table.with_role(role)), default=0
            )
            for role in ELASTIC
        ]
        return float(np.dot(counts, [1, 1, 0.9]) * max(self.step, _SAME_DEPTH))


def _frame(table: Table, unit: str | None) -> _Frame | None:
    """Find a table's depths, or return None if it is indexed by time or by nothing."""
    try:
        index = measured_depth(table, Overrides({}, {"depth": unit} if unit else {}), None, None)
    except ReadError:
        return None
    column = table.column(index.choice.column)
    if table.indexed and column is not table.columns[0]:
        return None
    order, notices = depth_order(index.values, [column.values])
    depth = order.apply(index.values)
    return _Frame(table, column, index.choice.unit, depth, order, (*index.notices, *notices))


def _grid(frames: Sequence[_Frame]) -> FloatArray:
    """Join the depths of the first frame and those of later ones where no earlier one reaches."""
    parts: list[FloatArray] = []
    spans: list[tuple[float, float]] = []
    for frame in frames:
        free = np.ones(frame.depth.size, dtype=bool)
        for top, base in spans:
            free &= (frame.depth < top) | (frame.depth > base)
        parts.append(frame.depth[free])
        margin = max(frame.step / 2, _SAME_DEPTH)
        spans.append((frame.depth[0] - margin, frame.depth[-1] + margin))
    return np.sort(np.concatenate(parts))


def _nearest(depth: FloatArray, grid: FloatArray) -> np.ndarray:
    return np.asarray(np.rint(np.interp(grid, depth, np.arange(depth.size))).astype(int))


def _resampled(frame: _Frame, column: Column, grid: FloatArray) -> Column:
    """Interpolate a column at the depths of `grid`, but never across a gap or a null."""
    depth, rows = frame.depth, _nearest(frame.depth, grid)
    after = np.searchsorted(depth, grid).clip(max=depth.size - 1)
    exact = np.abs(depth[rows] - grid) < _SAME_DEPTH
    between = (grid > depth[0]) & (grid < depth[-1])
    between &= depth[after] - depth[after - 1] < 2.5 * frame.step
    if not column.is_numeric:
        places = frame.order.apply(np.arange(len(column), dtype=float)).astype(int)[rows]
        cells = column.texts.take(pa.array(places, mask=~(exact | between))).fill_null("")
        return replace(column, cells=cells, stored=None)
    values = frame.order.apply(without_positive_nulls(column.values))
    sound = np.where(values > 0, values, np.nan) if column.meaning.role in ELASTIC else values
    found = np.where(exact, values[rows], np.where(between, np.interp(grid, depth, sound), np.nan))
    return replace(column, cells=None, stored=found / column.meaning.factor, null=None)


def _is_wanted(column: Column) -> bool:
    """Tell whether a column of a lesser frame is a curve that a well has, or could be one."""
    meaning = column.meaning
    could_be = meaning.unit in (None, *UNIT_CHOICES["vp"], *UNIT_CHOICES["rho"])
    return meaning.role != "depth" and (bool(meaning.role) or could_be)


def _joined(frames: Sequence[_Frame]) -> Table:
    main = frames[0]
    grid = _grid([frame for frame in frames if frame is main or frame.logged])
    held = [(main, column) for column in main.table.columns if column is not main.axis]
    held += [
        (f, c) for f in frames[1:] for c in f.table.columns if c is not f.axis and _is_wanted(c)
    ]
    check_shape(grid.size, len(held))
    stored = grid / LENGTHS[main.unit] / main.axis.meaning.factor
    columns = [replace(main.axis, cells=None, stored=stored, null=None)]
    for frame, column in held:
        repeated = any(column.label == other.label for other in columns)
        label = f"{column.label} [{frame.table.sheet}]" if repeated else column.label
        columns.append(replace(_resampled(frame, column, grid), label=label))
    labels = unique([column.label for column in columns])
    others = listed([frame.table.sheet for frame in frames[1:]], 6)
    notice = (
        f"Merged {others} into {main.table.sheet}, which has the most log and sets the depths. "
        "Choose one of them to read it alone."
    )
    notices = [each for frame in frames for each in (*frame.table.notices, *frame.notices)]
    return replace(
        main.table,
        columns=tuple(replace(c, label=label) for c, label in zip(columns, labels, strict=True)),
        sheet=MERGED,
        indexed=True,
        tops=tuple(top for frame in frames for top in frame.table.tops),
        bit_sizes=tuple(size for frame in frames for size in frame.table.bit_sizes),
        notices=tuple(dict.fromkeys([notice, *notices])),
    )


def merged(tables: Sequence[Table], depth_unit: str | None) -> Table | None:
    """Merge the parts of one well's logs, or return None if there are not two to merge.

    The sheets of a workbook may be different wells, so they count only if they are named as runs.
    """
    parts = [table for table in tables if table.indexed or _RUN_SHEET.fullmatch(table.sheet)]
    if len(parts) < 2 or len({table.well for table in parts} - {""}) > 1:
        return None
    frames = [frame for table in parts if (frame := _frame(table, depth_unit))]
    frames.sort(key=lambda frame: frame.logged, reverse=True)
    if not frames or not frames[0].logged:
        return None
    useful = [frame for frame in frames if frame.logged or frame.roles - frames[0].roles]
    return _joined(useful) if len(useful) > 1 else None
