"""Read a horizon in two-way time, by inline and crossline, by trace number or by position."""

from dataclasses import dataclass

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._tables.columns import Column
from elasticcore.io._tables.formats import Source, content
from elasticcore.io._ties.table import numeric, says, tables_of, words

_REMEDY = "Give a pick on each line, under headings such as: inline, crossline, time_ms"
_HEADINGS = {
    "inline": r"in ?line\w*|i ?line|il|inl|line",
    "crossline": r"cross ?line\w*|x ?line\w*|xl|crl|cdp|cmp|trace",
    "x": r"x|east\w*|(?:cdp|utm) ?x",
    "y": r"y|north\w*|(?:cdp|utm) ?y",
    "time": r"\w*time\w*|twt\w*|z|t",
}
_LATEST_SECOND, _LATEST_MS = 20, 20_000
# Line numbers stay below this, and map coordinates mostly do not.
_LARGEST_LINE = 50_000


@dataclass(frozen=True, eq=False)
class TimeHorizon:
    """Picks in s, with whichever of "inline", "crossline", "x" and "y" the file gives."""

    time: FloatArray
    places: dict[str, FloatArray]


def read_time_horizon(source: Source) -> TimeHorizon:
    """Times may be in s or ms, and of either sign. With no headings, time is the last column."""
    columns = numeric(tables_of(content(source), _REMEDY)[0])
    found = _named(columns)
    if "time" not in found or len(found) < 2:
        found = _by_order(columns)
    time = np.abs(found.pop("time").values)
    known = (
        (time > 0) & (time < _LATEST_MS) & np.isfinite([c.values for c in found.values()]).all(0)
    )
    if not known.any():
        raise ReadError(f"The horizon has no picks in time. {_REMEDY}")
    unit = 1000 if np.median(time[known]) > _LATEST_SECOND else 1
    return TimeHorizon(time[known] / unit, {name: c.values[known] for name, c in found.items()})


def _named(columns: list[Column]) -> dict[str, Column]:
    found: dict[str, Column] = {}
    for column in columns:
        heading = words(column.name)
        roles = [role for role, pattern in _HEADINGS.items() if says(pattern, heading)]
        exact = [role for role in roles if says(f"(?<=^ )(?:{_HEADINGS[role]})(?= $)", heading)]
        if roles:
            found.setdefault((exact or roles)[-1], column)
    return found


def _by_order(columns: list[Column]) -> dict[str, Column]:
    *places, time = columns or [Column("")]
    lines = [column for column in places if np.nanmax(np.abs(column.values)) < _LARGEST_LINE]
    lines = [column for column in lines if not np.nanmax(column.values % 1)]
    coordinates = [column for column in places if column not in lines]
    if not places or len(lines) > 2 or len(coordinates) not in (0, 2):
        labels = listed([column.label for column in columns])
        raise ReadError(f"Cannot tell what the horizon's columns are ({labels}). {_REMEDY}")
    numbered = zip(("inline", "crossline")[2 - len(lines) :], lines, strict=True)
    return {**dict(numbered), **dict(zip("xy", coordinates, strict=False)), "time": time}
