"""Turn a survey report into a plain table, with one station to a row."""

import math
import re
from collections import Counter
from dataclasses import replace

import numpy as np

from elasticcore.io._errors import ReadError
from elasticcore.io._tables.columns import Column, Table, labelled
from elasticcore.io._tables.delimited import find_delimiter, read_delimited
from elasticcore.io._tables.formats import is_binary_table, read_tables, text_of
from elasticcore.io._tables.las import is_las, read_las
from elasticcore.io._tables.numbers import is_number

_SEPARATOR = re.compile(r"[\s;|]+|,(?=\s)")
_COMMENT_MARK = re.compile(r"(?m)^[ \t]*(?:[#%!]+|//)[ \t]*")
# A number gives no digits back, or a long run of them would take minutes to pass over.
_NUMBER = r"\d++(?:\.\d*+)?+"
# A bearing follows a depth and an inclination, and perhaps a station number.
_BEARING = re.compile(
    rf"(?m)^((?:[^\d\n]*{_NUMBER}(?:,\d{{3}}\.\d+)?){{2,3}}[\s,;|]+)([NS]) *({_NUMBER}) *([EW])\b"
)
_OFFSET = re.compile(rf"(?<![\w.])({_NUMBER}) ?([NSEW])(?![\w/+-])")
_LAS_SURVEY = re.compile(r"(?:inclinometry|deviation|survey|direction\w*)(?:_data)?\b")


def _numbers_in(line: str) -> list[str]:
    cells = [cell.strip('"') for cell in _SEPARATOR.split(line.strip())]
    if sum(map(is_number, cells)) < 2:
        cells = [cell.strip(' "') for cell in line.split(",")]
    numbers = [cell for cell in cells if is_number(cell)]
    return numbers if len(numbers) >= max(2, sum(map(bool, cells)) / 2) else []


def _azimuth_of(bearing: re.Match[str]) -> str:
    start, pole, angle, side = bearing.groups()
    turned = float(angle) if (pole == "N") == (side == "E") else -float(angle)
    return f"{start}{(turned + (180 if pole == 'S' else 0)) % 360:.4f}"


def _plain_numbers(line: str) -> str:
    """Rewrite 5.2°, a bearing such as S 30 W and an offset such as 12.5 S as plain numbers."""
    plain = _BEARING.sub(_azimuth_of, re.sub(r"(?<=\d) ?[°º]", "", line))
    plain = _OFFSET.sub(lambda found: f"-{found[1]}" if found[2] in "SW" else found[1], plain)
    return plain if _numbers_in(plain) else line


def _with_full_rows(lines: list[str]) -> list[str]:
    """Pad the short rows that are left when the stations set abreast do not come out even."""
    counts = [0 if _COMMENT_MARK.match(line) else len(_numbers_in(line)) for line in lines]
    last = [count for count in counts if count][-10:]
    width = max(last)
    station = math.gcd(*last)
    for place, count in enumerate(counts):
        if station >= 3 and 0 < count < width and count % station == 0:
            row = lines[place].rstrip(" \t,;|")
            gap = next((mark for mark in ("\t", ";", "|", ", ", " ") if mark in row.lstrip()), ",")
            lines[place] = row + f"{gap}NaN" * (width - count)
    return lines


def _tidied(text: str) -> list[str]:
    lines = text.split("\n")
    if not any(_numbers_in(line) for line in lines if not _COMMENT_MARK.match(line)):
        lines = _COMMENT_MARK.sub("", text).split("\n")
    lines = [_plain_numbers(line[:2000]) for line in lines]
    if not any(map(_numbers_in, lines)):
        raise ReadError(
            "The deviation survey has no rows of numbers. "
            "Give measured depth, inclination and azimuth, one station to a line."
        )
    return _with_full_rows(lines)


def _numbers_alone(lines: list[str]) -> Table:
    """Read the rows of numbers with no headings, for a report whose headings do not line up."""
    rows = [[] if _COMMENT_MARK.match(line) else _numbers_in(line) for line in lines]
    width = Counter(len(row) for row in rows if row).most_common(1)[0][0]
    first = next(n for n, row in enumerate(rows) if len(row) == width)
    body = "".join("\t".join(row) + "\n" for row in rows if len(row) == width)
    return replace(read_delimited(body.encode()), preamble=tuple(lines[:first]))


def _from_text(text: bytes) -> Table:
    lines = _tidied(text.decode())
    stations = [line for line in lines if not _COMMENT_MARK.match(line) and _numbers_in(line)]
    try:
        declared = [] if lines[0].startswith("sep=") else [f"sep={find_delimiter(stations)}"]
        table = read_delimited("\n".join([*declared, *lines]).encode())
    except ReadError:
        return _numbers_alone(lines)
    # A remark beside a station, such as "Tie-in", makes its row a misfit in the plain table.
    if len(table.columns[0]) < len(stations) and all(column.is_numeric for column in table.columns):
        bare = _numbers_alone(lines)
        if len(bare.columns) == len(table.columns) and len(bare.columns[0]) > len(table.columns[0]):
            pairs = zip(table.columns, bare.columns, strict=True)
            whole = [replace(new, name=old.name, unit=old.unit) for old, new in pairs]
            return replace(table, columns=labelled(whole), notices=())
    return table


def survey_tables(data: bytes) -> list[Table]:
    """Read the tables that may hold a survey. In LAS 3, a section of its own comes first."""
    if is_binary_table(data):
        return read_tables(data)
    text = text_of(data)
    if not is_las(text):
        return [_from_text(text)]
    try:
        return read_las(text, _LAS_SURVEY)
    except ReadError:
        return read_las(text)


def _repeats(columns: list[Column], period: int) -> bool:
    """Tell whether the columns are the same `period` columns, set side by side."""
    names = [column.name.casefold() for column in columns]
    if any(names):
        return names == names[:period] * (len(names) // period)
    left, right = columns[0].values, columns[period].values
    both = np.isfinite(left + right)
    angles = np.concatenate([column.values for column in columns[period + 1 : period + 3]])
    # A TVD column also follows the first, but is never the deeper of the two.
    return bool(
        both.any()
        and (right[both] > left[both]).all()
        and np.nanmax(right) < 60_000
        and not ((angles < 0) | (angles > 360)).any()
        and not np.array_equal(np.diff(left), np.ones(left.size - 1))
    )


def one_abreast(table: Table) -> Table:
    """Keep the numeric columns, and stack any groups of them that stand side by side."""
    columns = [c for c in table.columns if c.is_numeric and np.isfinite(c.values).any()]
    width = len(columns)
    periods = (n for n in range(2 if columns and columns[0].name else 3, width) if width % n == 0)
    period = next((n for n in periods if _repeats(columns, n)), width)
    stacked = (
        Column(
            first.name,
            first.unit,
            first.description,
            stored=np.concatenate([column.values for column in columns[place::period]]),
            label=first.label,
        )
        for place, first in enumerate(columns[:period])
    )
    table = replace(table, columns=tuple(stacked))
    return table if period == width else table.take(np.argsort(table.columns[0].values))
