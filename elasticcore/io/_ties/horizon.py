"""Read a horizon in two-way time, by inline and crossline, by trace number or by position."""

from dataclasses import dataclass

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._text import counted
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._tables.columns import Column, Table
from elasticcore.io._tables.formats import Source, content, names_by_row
from elasticcore.io._ties.exports import exported_tables
from elasticcore.io._ties.table import numeric, says, tables_of, time_unit, words

MOST_PICKS = 5_000_000
_REMEDY = "Give a pick on each line, under headings such as: inline, crossline, time_ms"
_PLACES = {
    "inline": r"in ?line\w*|i ?line|il|inl|line",
    "crossline": r"cross ?line\w*|x ?line\w*|xl|crl|cdp|cmp|trace\w*|trc\w*",
    "x": r"x|east\w*|(?:cdp|utm) ?x|x ?coord\w*",
    "y": r"y|north\w*|(?:cdp|utm) ?y|y ?coord\w*",
}
_ALONG_A_LINE = r"sp|shot ?point\w*|shot|station|distance"
_ONE_WAY = r"owt\w*|one way"
_TIME, _VERTICAL = rf"\w*time\w*|twt\w*|{_ONE_WAY}", r"z|t|ms|msec"
_DEPTH = r"depth|tvd\w*|z (?:m|ft|feet|met(?:er|re)s?)"
_LATEST_SECOND, _LATEST_MS = 20, 20_000
# Line numbers stay below this, and map coordinates mostly do not.
_LARGEST_LINE = 50_000
# These could be times, so they are nulls only where no other pick comes within 2% of them.
_DOUBTFUL_NULLS = (-1, 999, 999.25, 999.99, 9999, 9999.25, 9999.9, 9999.99)


@dataclass(frozen=True, eq=False)
class TimeHorizon:
    """Picks in s, with whichever of "inline", "crossline", "x" and "y" the file gives.

    A 2D line's trace numbers are its "crossline". The `notes` say how the file was read.
    """

    time: FloatArray
    places: dict[str, FloatArray]
    notes: tuple[str, ...] = ()


def read_time_horizon(source: Source) -> TimeHorizon:
    """Read a table, or Petrel, Charisma, OpendTect or IESX text, leaving out its nulls.

    Times may be in s or ms, and of either sign.
    """
    table = tables_of(content(source), _REMEDY, exported_tables)[0]
    columns, notes = numeric(table), list(table.notices)
    if (count := len(table.columns[0])) > MOST_PICKS:
        raise ReadError(
            f"The horizon has {count:,} picks, and the limit is {MOST_PICKS:,}. Export a smaller "
            "area, or every second line."
        )
    places = _named_places(columns)
    time = _named_time([column for column in columns if column not in places.values()], places)
    if time is None or not places:
        places, time = _by_order(columns)
        notes.append(
            f"No headings name the columns, so they are taken as {_roles(columns, places, time)}."
        )
    placed = np.isfinite(np.sum([column.values for column in places.values()], axis=0))
    seconds, reading = _seconds(time, placed)
    known = np.isfinite(seconds)
    if not known.all():
        notes.append(f"Left out {counted(int((~known).sum()), 'row')} with no pick.")
    if set(places) in ({"x"}, {"y"}):
        ((name, lone),) = places.items()
        if np.unique(lone.values[known]).size < known.sum():
            raise ReadError(f"The horizon has {name} alone, and it repeats. Give both x and y.")
    found = {name: places[name].values[known] for name in _PLACES if name in places}
    return TimeHorizon(seconds[known], _of_one_horizon(table, found, known), (reading, *notes))


def _roles(columns: list[Column], places: dict[str, Column], time: Column) -> str:
    roles = {column: role for role, column in places.items()} | {time: "time"}
    return listed([roles.get(column, "unused") for column in columns])


def _named_places(columns: list[Column]) -> dict[str, Column]:
    found: dict[str, Column] = {}
    for column in columns:
        heading = words(column.name)
        roles = [role for role, pattern in _PLACES.items() if says(pattern, heading)]
        exact = [role for role in roles if says(f"(?<=^ )(?:{_PLACES[role]})(?= $)", heading)]
        if roles and not says(_TIME, heading):
            found.setdefault((exact or roles)[-1], column)
    along = [column for column in columns if says(_ALONG_A_LINE, words(column.name))]
    if along and "crossline" not in found:
        found["crossline"] = along[0]
    return found


def _named_time(others: list[Column], places: dict[str, Column]) -> Column | None:
    """The column headed as a time, or else as Z, or else the only one that is not a position."""
    headings = {column: words(column.name, column.unit) for column in others}
    depths = [column for column in others if says(_DEPTH, headings[column])]
    for pattern in (_TIME, _VERTICAL):
        for column in others:
            if says(pattern, headings[column]) and (pattern == _TIME or column not in depths):
                return column
    if depths:
        raise ReadError(
            f"The horizon is in depth ({listed([depths[0].label])}). Export it in two-way time."
        )
    if places and len(others) != 1:
        cause = "Cannot tell which column is the time" if others else "The horizon has no times"
        labels = listed([column.label for column in (*places.values(), *others)])
        raise ReadError(f"{cause} ({labels}). {_REMEDY}")
    return others[0] if places else None


def _counts(column: Column, step: float = 1) -> bool:
    """Whether a column could number lines, traces or, with a `step` of a half, shot points."""
    values = column.values
    return bool(np.nanmin(values) >= 0 and not np.nanmax(values % step))


def _by_order(columns: list[Column]) -> tuple[dict[str, Column], Column]:
    """Coordinates are a pair of large or fractional numbers, and the time comes after them."""
    if len(columns) < 2:
        labels = listed([column.label for column in columns])
        raise ReadError(f"Cannot tell what the horizon's columns are ({labels}). {_REMEDY}")
    large = [np.nanmax(np.abs(column.values)) >= _LARGEST_LINE for column in columns]
    mapped = [big or not _counts(column) for big, column in zip(large, columns, strict=True)]
    starts = range(min(len(columns) - 2, 3))
    pairs = [n for n in starts if large[n] and large[n + 1]]
    pairs += [n for n in starts if mapped[n] and mapped[n + 1] and n != 1]
    pairs += [0] if len(columns) == 3 and any(mapped[:2]) else []
    coordinates = columns[pairs[0] : pairs[0] + 2] if pairs else []
    later = columns[pairs[0] + 2 :] if pairs else columns[min(2, len(columns) - 1) :]
    time = next((column for column in later if not _counts(column, 0.5)), later[-1])
    lines = [column for column in columns[: columns.index(time)] if column not in coordinates][:2]
    numbered = zip(("inline", "crossline")[2 - len(lines) :], lines, strict=True)
    return dict(numbered) | dict(zip("xy", coordinates, strict=False)), time


def _seconds(column: Column, placed: BoolArray) -> tuple[FloatArray, str]:
    """Two-way times in s, with NaN for nulls, and a sentence on how they were read."""
    values = column.values
    known = placed & (values != 0) & (np.abs(values) < _LATEST_MS)
    for null in _DOUBTFUL_NULLS:
        if (same := values == null).any():
            others = values[known & ~same]
            if others.size and np.abs(others / null - 1).min() > 0.02:
                known &= ~same
    if not known.any():
        raise ReadError(f"The horizon has no picks in time. {_REMEDY}")
    middle = float(np.quantile(values[known], 0.5, method="lower"))
    unit = "ms" if abs(middle) > _LATEST_SECOND else "s"
    stated = time_unit(column)
    if stated and stated != unit:
        raise ReadError(
            f"The heading {listed([column.label])} says {stated}, but the times are near "
            f"{abs(middle):.4g}. Correct the heading."
        )
    seconds = values * np.sign(middle) / (1000 if unit == "ms" else 1)
    known &= (seconds > 0) & (seconds < _LATEST_SECOND)
    one_way = says(_ONE_WAY, words(column.name))
    reading = (
        f"Times{f' ({listed([column.label])})' if column.name else ''} are read as "
        f"{'one-way' if one_way else 'two-way'} {unit}{', negative down' if middle < 0 else ''}."
    )
    return np.where(known, 2 * seconds if one_way else seconds, np.nan), reading


def _of_one_horizon(
    table: Table, places: dict[str, FloatArray], known: BoolArray
) -> dict[str, FloatArray]:
    """Refuse several horizons in one file. Several 2D lines are told apart by x and y alone."""
    for column in table.columns:
        if column.is_numeric or len((named := names_by_row(column))[0]) < 2:
            continue
        names, mapped = named[0], {"x", "y"} <= set(places)
        first, second = (
            (places["x"], places["y"])
            if mapped
            else (places.get("inline", 0), places.get("crossline", 0))
        )
        if np.unique(first + 1j * second).size < 0.75 * known.sum():
            raise ReadError(
                "The file holds several horizons or lines at the same positions "
                f"({listed(names, 4)}). Export one horizon to a file, with x and y if it has "
                "several lines."
            )
        if mapped and "inline" not in places:
            return {name: places[name] for name in "xy"}
    return places
