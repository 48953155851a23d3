"""Read checkshots, or any other table of time against depth."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError, Notice
from elasticcore._text import counted
from elasticcore.io._curves.units import LENGTHS
from elasticcore.io._deviation.reading import same_well
from elasticcore.io._deviation.text import survey_tables
from elasticcore.io._errors import ReadError, ReadQuestion
from elasticcore.io._tables.columns import Column, Table
from elasticcore.io._tables.formats import Source, content, select_table
from elasticcore.io._ties.headings import (
    LATEST_SECOND,
    REFERENCES,
    chosen_columns,
    is_two_way,
    length_unit,
    time_columns,
)
from elasticcore.io._ties.table import tables_of, unfolded

_REMEDY = "Give a depth and a time on each line, under headings such as: MD (m), TWT (ms)"
_USUAL_VELOCITY, _POSSIBLE_VELOCITIES = 2600.0, (900.0, 7500.0)
# Feet and one-way time are taken only where they fit clearly better than metres and two-way time.
_RELUCTANCE = 0.15


@dataclass(frozen=True, eq=False)
class TimeDepth:
    """Two-way time against depth. `read_time_depth` makes one from a file.

    Parameters
    ----------
    time : array
        Vertical two-way time below the seismic datum, in s. It must increase.
    md, tvd, tvdss : array, optional
        At each time, in m and positive down: measured depth, vertical depth below the rig floor,
        and vertical depth below the seismic datum. At least one is needed.
    notices : tuple of str
        What was taken from the file, and each assumption made.
    alternatives : tuple of TimeDepth
        Other ways to read a file that does not state its units. The sonic log decides among them.

    Examples
    --------
    >>> TimeDepth([1.0, 1.5], md=[1200, 2000]).time
    array([1. , 1.5])
    """

    time: FloatArray
    md: FloatArray | None = None
    tvd: FloatArray | None = None
    tvdss: FloatArray | None = None
    notices: tuple[str, ...] = ()
    alternatives: tuple["TimeDepth", ...] = ()

    def __post_init__(self) -> None:
        given = [name for name in REFERENCES if getattr(self, name) is not None]
        if not given:
            raise ElasticcoreError("give the depth of each time as md, tvd or tvdss")
        for name in ("time", *given):
            values = np.atleast_1d(_arrays.real(name, getattr(self, name)))
            object.__setattr__(self, name, values)
            if values.shape != (self.time.size,) or not values.size or np.isnan(values).any():
                raise ElasticcoreError(f"{name} must be one row of numbers, as long as time")
        if not np.all(np.diff([self.time, getattr(self, given[0])]) > 0):
            raise ElasticcoreError(f"time and {given[0]} must both increase")
        _arrays.require("time", self.time, self.time > LATEST_SECOND, "in s, not ms")


def read_time_depth(
    source: Source,
    *,
    well: str | None = None,
    depth: str | None = None,
    time: str | None = None,
    reference: str | None = None,
    depth_unit: str | None = None,
    two_way: bool | None = None,
) -> TimeDepth:
    """Read checkshots, a VSP's first breaks or a time-depth curve: text, a workbook or LAS.

    Parameters
    ----------
    source : path or bytes
        The file. Its times may be one-way or two-way, in s or ms, and of either sign.
    well : str, optional
        The well, in a file with several.
    depth, time : str, optional
        The labels of the columns to read. By default they are found from the headings.
    reference : str, optional
        What the depths are: "md", "tvd" (below the rig floor) or "tvdss" (below the seismic datum).
    depth_unit : str, optional
        "m" or "ft".
    two_way : bool, optional
        Whether the times are two-way.

    Returns
    -------
    TimeDepth
        In s and m, by increasing depth. Its `notices` say what was taken and what was assumed.

    Notes
    -----
    Times are taken to be vertical and to start at the seismic's datum. Rows at which time would run
    backward are set aside, and repeated levels are averaged.

    References
    ----------
    White and Simm (2003), Tutorial: good practice in well ties.

    Examples
    --------
    >>> read_time_depth(b"MD (ft),OWT (ms)\\n3000,450\\n5000,680\\n7000,880\\n").time
    array([0.9 , 1.36, 1.76])
    """
    for name, value, choices in (
        ("reference", reference, REFERENCES),
        ("depth_unit", depth_unit, ("m", "ft")),
    ):
        if value is not None:
            _arrays.one_of(name, value, choices)
    table = time_depth_table(content(source), well)
    times, depths, doubts = chosen_columns(table, depth, time, reference)
    main = next(iter(depths.values()))
    stated = depth_unit or length_unit(main) or table.depth_unit
    way = is_two_way(times) if two_way is None else two_way
    readings = [
        (unit, both, _converted(times, depths, unit, both, bool(depth_unit)))
        for unit, both in product(
            [stated] if stated else ["m", "ft"], [True, False] if way is None else [way]
        )
    ]
    readings.sort(key=lambda each: _oddness(each[2]) + _RELUCTANCE * _unusual(*each[:2]))
    _require_possible(readings[0][2], times, main)
    found = []
    for unit, both, result in readings:
        kind = f"{'two' if both else 'one'}-way time in {_seconds(times)[1]}"
        taken = (
            f"Read {counted(result.time.size, 'level')}: {main.label} as "
            f"{REFERENCES[next(iter(depths))]} in {unit}, and {times.label} as {kind}."
        )
        unstated = {"the unit of depth": not stated, "whether time is two-way": way is None}
        if missing := [name for name, absent in unstated.items() if absent]:
            taken = Notice(f"{taken} The file does not say {' or '.join(missing)}.", ["table"])
        found.append(replace(result, notices=(taken, *doubts, *table.notices, *result.notices)))
    return replace(found[0], alternatives=tuple(found[1:]))


def time_depth_table(data: bytes, well: str | None = None) -> Table:
    """The sheet and well to read. A file with one well is read whatever that well is called."""
    # Checkshots come in the same printed reports as deviation surveys do.
    tables = tables_of(data, _REMEDY, survey_tables)

    def merit(table: Table) -> int:
        return int(bool(time_columns(table)))

    tables = [table for table in tables if merit(table)] or tables
    first = [table for table in tables if table.sheet == tables[0].sheet]
    try:
        return unfolded(select_table(first, None, None, merit)[0])
    except ReadQuestion as question:
        matches = [name for name in question.choices if same_well(name, well or "")]
        return unfolded(
            select_table(first, matches[0] if len(matches) == 1 else well, None, merit)[0]
        )


def _downward(values: FloatArray) -> FloatArray:
    """Elevations, and times as some packages write them, are negative below the datum."""
    return 0.0 - values if -np.nanmin(values) > np.nanmax(values) else values


def _seconds(column: Column) -> tuple[FloatArray, str]:
    """The size of the numbers gives their unit, even where a heading says otherwise."""
    values = _downward(column.values)
    return (values / 1000, "ms") if np.nanmax(values) > LATEST_SECOND else (values, "s")


def _converted(
    times: Column, depths: dict[str, Column], unit: str, two_way: bool, imposed: bool
) -> TimeDepth:
    time, main = _seconds(times)[0] * (1 if two_way else 2), next(iter(depths.values()))
    metres = [
        _downward(column.values) * LENGTHS[unit if imposed else length_unit(column) or unit]
        for column in depths.values()
    ]
    known = np.isfinite(time + metres[0]) & (time < LATEST_SECOND)
    if not known.any():
        raise ReadError(f"No row has both a depth and a time. {_REMEDY}")
    levels, place = np.unique(metres[0][known], return_inverse=True)
    time, *metres = (
        _arrays.fill(np.bincount(place, values[known]) / np.bincount(place), levels)
        for values in (time, *metres)
    )
    kept = _rising(time)
    if kept.size < 0.5 * time.size and (np.diff(time) < 0).mean() > 0.25:
        raise ReadError(
            f"{times.label} does not increase with depth, so it is no traveltime. Choose the "
            "columns of depth and time.",
            settings=["table"],
        )
    dropped = counted(time.size - kept.size, "level")
    notices = (
        [f"Set aside {dropped} where time does not increase."] if kept.size < time.size else []
    )
    if partial := int((np.isfinite(times.values) != np.isfinite(main.values)).sum()):
        notices.append(f"Set aside {counted(partial, 'row')} with only a depth or only a time.")
    columns = {name: values[kept] for name, values in zip(depths, metres, strict=True)}
    return TimeDepth(time[kept], notices=tuple(notices), alternatives=(), **columns)


def _rising(values: FloatArray) -> np.ndarray:
    """The rows of the longest run, not necessarily unbroken, that strictly increases."""
    if (np.diff(values) > 0).all():
        return np.arange(values.size)
    ends: list[float] = []
    lengths = []
    for value in values.tolist():
        length = bisect_left(ends, value)
        ends[length : length + 1] = [value]
        lengths.append(length)
    rows: list[int] = []
    for row in reversed(range(values.size)):
        if lengths[row] == len(ends) - 1 - len(rows):
            rows.append(row)
    return np.array(rows[::-1])


def _average_velocity(table: TimeDepth) -> float:
    depth = next(each for each in (table.tvdss, table.tvd, table.md) if each is not None)
    return float(2 * depth[-1] / max(table.time[-1], 1e-9))


def _oddness(table: TimeDepth) -> float:
    return float(abs(np.log(max(_average_velocity(table), 1.0) / _USUAL_VELOCITY)))


def _unusual(unit: str, two_way: bool) -> int:
    return (unit != "m") + (not two_way)


def _require_possible(table: TimeDepth, times: Column, depths: Column) -> None:
    low, high = _POSSIBLE_VELOCITIES
    if not low < (velocity := _average_velocity(table)) < high:
        raise ReadError(
            f"{depths.label} and {times.label} give an average velocity of {velocity:,.0f} m/s, "
            "which no well has. Check the columns, the unit of depth, and whether time is two-way.",
            settings=["table"],
        )
