"""Find measured and true vertical depth, and put the rows in order of depth."""

from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._text import counted
from elasticcore._units import FOOT
from elasticcore._well import CurveChoice
from elasticcore.io._curves.candidates import depth_candidates
from elasticcore.io._curves.choice import (
    Curve,
    Overrides,
    check_one_header,
    mark_notices,
    median_of,
    name_doubt,
    stated_unit,
)
from elasticcore.io._curves.units import LENGTHS
from elasticcore.io._errors import ReadError, ReadQuestion, listed
from elasticcore.io._tables.columns import Column, Table

#: In metres. Few wells are deeper than the first, and none is longer than the second.
_DEEP, _LONGEST = 7500.0, 16_000.0
#: In metres. Few wells that are logged at a round step are deeper than this.
_DEEP_FOR_STEP = 5100.0
#: Stacked runs are told from disordered rows by being no more, and no shorter, than these.
_MOST_RUNS, _SHORTEST_RUN = 20, 4
#: TVD cannot change faster than measured depth; this allows for rounding.
_STEEPEST = 1.05


class Order(NamedTuple):
    """The rows by increasing depth, and where each distinct depth starts among them.

    `starts` is None if the rows with a depth are already in order.
    """

    rows: np.ndarray
    starts: np.ndarray | None = None

    def apply(self, values: FloatArray) -> FloatArray:
        """Return one value for each distinct depth: the first there that is not missing."""
        if self.starts is None:
            return values if self.rows.size == values.size else values[self.rows]
        ordered = values[self.rows]
        places = np.where(np.isnan(ordered), ordered.size, np.arange(ordered.size))
        return np.asarray(np.append(ordered, np.nan)[np.minimum.reduceat(places, self.starts)])


def _depth_values(column: Column) -> FloatArray:
    """Return a depth column's numbers, keeping any that equal a positive null such as 999.25."""
    return column.values if (column.null or 0) < 0 else column.scaled(column.numbers.values)


def _varies(column: Column) -> bool:
    values = _depth_values(column)
    return bool(values.size == 1 or np.fmin.reduce(values) < np.fmax.reduce(values))


def _depth_column(table: Table, overrides: Overrides) -> tuple[Column, str, str] | None:
    """Find the depth column, and return it with the reason for taking it and any doubt."""
    candidates = overrides.candidates(table, "depth")
    if "depth" in overrides.columns:
        return (candidates[0], "Chosen by you", "") if candidates else None
    first = table.columns[0]
    is_index = first in candidates or (stated_unit(first, "depth") and not first.meaning.role)
    if table.indexed and is_index:
        return first, "The file's index", ""
    if usable := [column for column in candidates if _varies(column)]:
        counts = [int(np.isfinite(column.values).sum()) for column in usable]
        best = next(
            c for c, count in zip(usable, counts, strict=True) if count >= 0.9 * max(counts)
        )
        return best, "Known by its name", name_doubt(best, "depth")
    for column in filter(_varies, table.with_role("top_depth") + table.with_role("tvd")):
        doubt = f"The file has no measured depth, so {column.label} stands in for it."
        return column, "The only depth in the file", doubt
    return None


def _speed_per_foot(table: Table) -> float:
    """Return the median P velocity in m/s if the sonic is in feet, and otherwise NaN."""
    for column in table.with_role("vp"):
        unit, median = column.meaning.unit, median_of(column.values)
        if unit == "µs/ft" or (not unit and column.meaning.slowness and 40 < median < 170):
            return 1e6 * FOOT / median
        if not unit and not column.meaning.slowness and 7500 < median < 25_000:
            return FOOT * median
    return np.nan


def _likely_unit(values: FloatArray, feet_elsewhere: bool, speed: float = np.nan) -> str:
    """Judge an unstated unit of depth. `speed` is as `_speed_per_foot` gives it."""
    deepest = float(np.quantile(np.abs(values[:: values.size // 2000 + 1]), 0.99))
    step = float(np.median(np.abs(np.diff(values[:2000])))) if values.size > 1 else 0.0
    if deepest * FOOT > _LONGEST:
        return "0.1 in"
    if any(abs(step / (FOOT * part) - 1) < 0.005 for part in (0.25, 0.5, 1)) and deepest < _LONGEST:
        return "m"
    # Half a foot is the usual step in feet, and a rare one in metres. With a sonic in feet too,
    # it is enough that the well would be very deep in metres, or its rock too slow for that depth.
    too_deep = deepest > _DEEP_FOR_STEP or (deepest > 3000 and speed < 1500 + 0.3 * deepest)
    if np.isfinite(speed) and too_deep and round(step, 3) in (0.25, 0.5, 1):
        return "ft"
    return "ft" if deepest > _DEEP or feet_elsewhere else "m"


def _depth_unit(table: Table, column: Column, values: FloatArray) -> tuple[str, str, str]:
    """Settle the unit of depth, and return it with the reason for taking it and any doubt."""
    stated = stated_unit(column, "depth") or table.depth_unit
    if not stated:
        in_feet = any(other.meaning.unit in ("ft/s", "kft/s", "ft") for other in table.columns)
        unit = _likely_unit(values, in_feet, _speed_per_foot(table))
        doubt = f"{column.label} has no stated unit. Read it as {unit}; check that this is right."
        return unit, f"{unit} is the likeliest unit", doubt
    if np.median(np.abs(values[:: values.size // 2000 + 1])) * LENGTHS[stated] > _LONGEST:
        unit = _likely_unit(values, feet_elsewhere=True)
        doubt = f"{column.label} is labelled {stated}, but no well is so deep; read it as {unit}."
        return unit, f"too deep for the stated {stated}", doubt
    if table.depth_unit not in ("", stated):
        doubt = (
            f"{column.label} is in {stated} but the header says {table.depth_unit}; took {stated}."
        )
        return stated, "unit as stated for the curve", doubt
    return stated, "unit as stated", ""


def _from_step(rows: int, step: float, start: float) -> Curve:
    if not (1e-6 <= abs(step) <= _LONGEST and abs(start) <= _LONGEST):
        raise ReadError(
            "The depth step and start must be lengths in metres, and the step not zero."
        )
    notice = f"Built depth from a step of {step:g} m, starting at {start:g} m."
    return Curve(
        start + step * np.arange(rows, dtype=float), CurveChoice("", "m", notice), (notice,)
    )


def _question(table: Table) -> ReadQuestion:
    for column in table.with_role("depth"):
        if not column.is_numeric:
            message = (
                f"{column.label} holds text such as {column.first_text!r}, not plain numbers. "
                "Correct the file, or choose another depth column."
            )
            return table.question(message)
    if steady := depth_candidates(table):
        message = (
            f"No column is named as depth, and {listed(steady, 5)} may be time or something else. "
            "Choose the depth column, or give the depth step."
        )
        return table.question(message, candidates={"depth": steady})
    message = f"There is no depth among the columns ({listed(table.labels)}). Give the depth step."
    return table.question(message, "step")


def downward(values: FloatArray, label: str) -> tuple[FloatArray, list[str]]:
    """Reverse the sign of depths that are negative throughout, with a notice."""
    if np.nanmax(values) <= 0 and np.nanmin(values) < 0:
        return 0.0 - values, [f"{label} is negative throughout, so its sign was reversed."]
    return values, []


def _in_metres(table: Table, column: Column, values: FloatArray, unit: str) -> FloatArray:
    """Convert depths to metres, with NaN for any that are far beyond the longest well."""
    metres = values * LENGTHS[unit]
    metres[np.abs(metres) > 10 * _LONGEST] = np.nan
    if np.isnan(metres).all():
        message = f"{column.label} is too large for a depth in {unit}. Choose its column and unit."
        raise table.question(message)
    return metres


def _from_column(table: Table, column: Column, reason: str, doubt: str, given: str | None) -> Curve:
    values = _depth_values(column)
    if not (finite := values[np.isfinite(values)]).size:
        message = f"The depth column {column.label} has no numbers. Choose another column."
        raise table.question(message)
    unit, why, unit_doubt = (
        (given, "unit chosen by you", "") if given else _depth_unit(table, column, finite)
    )
    check_one_header(column, "depth", unit)
    values, reversed_sign = downward(values, column.label)
    notices = [doubt, unit_doubt, *mark_notices(column), *reversed_sign]
    choice = CurveChoice(column.label, unit, f"{reason}; {why}.", bool(doubt or unit_doubt))
    return Curve(_in_metres(table, column, values, unit), choice, tuple(filter(None, notices)))


def measured_depth(
    table: Table, overrides: Overrides, step: float | None, start: float | None
) -> Curve:
    """Take measured depth from a column, or else build it from `step` and `start`."""
    found = _depth_column(table, overrides)
    if step is not None and (found is None or found[0].meaning.role == "top_depth"):
        return _from_step(len(table.columns[0]), step, start or 0.0)
    if found is None:
        raise _question(table)
    curve = _from_column(table, *found, overrides.units.get("depth"))
    if step is None and start is None:
        return curve
    unused = f"Depth comes from {curve.choice.column}, so the step and start were not used."
    return curve._replace(notices=(*curve.notices, unused))


def check_one_depth(table: Table, logs: list[Column]) -> None:
    """Refuse tables set side by side, where some logs follow a depth column of their own."""
    places = [table.columns.index(log) for log in logs]
    depths = [column for column in table.with_role("depth") if _varies(column)]
    for first, second in pairwise(sorted(depths, key=table.columns.index)):
        start, divide = table.columns.index(first), table.columns.index(second)
        if any(start < place < divide for place in places) and max(places) > divide:
            both = np.isfinite(first.values + second.values)
            a, b = first.values[both], second.values[both]
            if not any(np.allclose(a, b * scale, 0, 0.05) for scale in (1, FOOT, 1 / FOOT)):
                raise table.question(
                    f"{first.label} and {second.label} differ, and each has logs beside it. "
                    "Choose one depth column and the logs that belong to it."
                )


def _overlaps(depth: FloatArray, logs: list[FloatArray]) -> BoolArray | None:
    """Mark the rows of later runs that would only fall between those of an earlier run.

    A row stays if it has a log that the earlier run lacks there. None means that there are no runs.
    """
    steps = np.diff(depth)
    breaks = np.flatnonzero(min(steps < 0, steps > 0, key=np.sum)) + 1
    runs = np.split(np.arange(depth.size), breaks) if breaks.size < _MOST_RUNS else []
    if len(runs) < 2 or min(map(len, runs)) < _SHORTEST_RUN:
        return None
    present, spare = np.isfinite(logs), np.zeros(depth.size, dtype=bool)
    for earlier, later in combinations(runs, 2):
        ordered = earlier[np.argsort(depth[earlier])]
        inside = later[(depth[later] > depth[ordered[0]]) & (depth[later] < depth[ordered[-1]])]
        beside = ordered[np.searchsorted(depth[ordered], depth[inside])]
        spare[inside] |= (present[:, beside] | ~present[:, inside]).all(axis=0)
    return spare


def _turning_back(
    depth: FloatArray, logs: list[FloatArray], rows: np.ndarray, turns: int
) -> tuple[np.ndarray, str]:
    """Choose the rows to keep where depth turns back, and say what was done."""
    spare = _overlaps(depth[rows], [log[rows] for log in logs])
    start = f"Depth turns back {counted(turns, 'time')}, so the rows were"
    if spare is None or not spare.any():
        return rows, f"{start} sorted. If the file joins several runs or wells, they are now mixed."
    return rows[~spare], (
        f"{start} spliced as runs of one well: where they overlap the first was kept, and "
        f"{counted(int(spare.sum()), 'row')} set aside."
    )


def depth_order(depth: FloatArray, logs: list[FloatArray]) -> tuple[Order, list[str]]:
    """Order the rows by strictly increasing depth, with notices of what the `logs` lose."""
    rows, notices = np.flatnonzero(np.isfinite(depth)), []
    if rows.size < depth.size:
        lost = np.any([np.isfinite(log[np.isnan(depth)]) for log in logs], axis=0)
        if lost.any():
            notices.append(f"Set aside {counted(int(lost.sum()), 'row')} with no usable depth.")
    steps = np.diff(Order(rows).apply(depth))
    if (steps > 0).all():
        return Order(rows), notices
    if turns := min(int((steps > 0).sum()), int((steps < 0).sum())):
        rows, notice = _turning_back(depth, logs, rows, turns)
        notices.append(notice)
    rows = rows[np.argsort(depth[rows], kind="stable")]
    starts = np.flatnonzero(np.diff(depth[rows], prepend=-np.inf) > 0)
    if repeats := rows.size - starts.size:
        notices.append(
            f"Merged {counted(repeats, 'row')} at a repeated depth, keeping the first values."
        )
    return Order(rows, starts), notices


def _vertical(values: FloatArray, depth: FloatArray, unit: str) -> tuple[FloatArray, float] | None:
    """Return TVD in metres downward and its steepest slope, or None if no well could have it."""
    tvd = values * LENGTHS[unit]
    known = np.flatnonzero(np.isfinite(tvd))
    if known.size < 2:
        return (tvd, 1.0) if known.size == depth.size else None
    # Slopes are taken over long stretches, so that rounding does not count.
    stretches = int(np.clip(np.ptp(depth[known]) // 25, 1, 50))
    knots = np.linspace(depth[known[0]], depth[known[-1]], stretches + 1)
    slopes = np.diff(np.interp(knots, depth[known], tvd[known])) / np.diff(knots)
    steepest = float(np.abs(slopes).max())
    if not 0 < steepest <= _STEEPEST + 0.02 / (knots[1] - knots[0]):
        return None
    upward = slopes.mean() < (0.5 if np.median(tvd[known]) < 0 else -0.5)
    return (0.0 - tvd if upward else tvd), steepest


def _vertical_in(
    column: Column, values: FloatArray, depth: FloatArray, given: str | None
) -> tuple[FloatArray, str] | None:
    """Read TVD in its stated unit if that fits, or else in the unit nearest a vertical well."""
    unit = given or stated_unit(column, "tvd") or "m"
    tenths = ["0.1 in"] if np.nanmax(np.abs(values)) * FOOT > _LONGEST else []
    units = [unit] if given else [unit, "m", "ft", *tenths]
    if not (fits := {each: found for each in units if (found := _vertical(values, depth, each))}):
        return None
    if unit not in fits or not stated_unit(column, "tvd"):
        unit = max(fits, key=lambda each: (np.nanmax(fits[each][0] - depth) < 100, fits[each][1]))
    return fits[unit][0], unit


def vertical_depth(
    table: Table, overrides: Overrides, order: Order, depth: FloatArray
) -> tuple[Curve | None, list[str]]:
    """TVD at each of the ordered depths, and notices of columns that were turned down."""
    given, refused = overrides.units.get("tvd"), []
    for column in overrides.candidates(table, "tvd"):
        values, stated = order.apply(_depth_values(column)), stated_unit(column, "tvd")
        if np.isnan(values).all():
            continue
        if (found := _vertical_in(column, values, depth, given)) is None:
            refused.append(f"Left out {column.label}: as TVD it does not fit the measured depth.")
            continue
        tvd, unit = found
        wrong = not given and stated not in (None, unit)
        why = "chosen by you" if given else "as stated" if stated == unit else "from measured depth"
        reason = "Chosen by you" if "tvd" in overrides.columns else "Known by its name"
        choice = CurveChoice(column.label, unit, f"{reason}; unit {why}.", wrong)
        notice = f"{column.label} is labelled {stated}, but follows measured depth only as {unit}."
        return Curve(tvd, choice, (notice,) if wrong else ()), refused
    return None, refused
