"""Read cells of text as numbers, whatever the locale, with NaN for the usual nulls."""

import re
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from elasticcore._arrays import BoolArray, FloatArray

#: An Arrow array of strings.
Cells = Any
Mark = Literal[".", ","]

NULL_WORD = (
    r"(?i)^(?:|[-–—.*?_/]+|[-+]?nan(?:\(\w*\))?|[-+]?inf(?:inity)?|n[./]?[ad]\.?|<na>|nat|\\n"
    r"|\(?null\)?|none|nil|missing|absent|undef(?:ined)?|no ?data|no ?value|err(?:or)?|k\.a\."
    r"|#[^ ]+[!?]|#n/?[avd]|#n/a n/a|#н/д|-?1[.,]#\w+|-9{3,}(?:[.,]\d+){2})$"
)
_EXPONENT = r"(?:[eEdD][-+]?\d+)?"
_WITH_POINT = rf"^[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[, '’]\d{{3}})+)(?:\.\d*)?|\.\d+){_EXPONENT}$"
_WITH_COMMA = rf"^[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[. '’]\d{{3}})+)(?:,\d+)?|,\d+){_EXPONENT}$"
_PLAIN = r"^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$"
_POINT, _COMMA = re.compile(_WITH_POINT, re.ASCII), re.compile(_WITH_COMMA, re.ASCII)
_NULL = re.compile(NULL_WORD)
_NULL_NUMBERS = (
    *(-999, -999.25, -999.9, -999.99, -999.999, -9999, -9999.25, -9999.9, -9999.99),
    *(-99999, -99999.25, -99999.99, -999999, -32767, -32768, -2147483648),
)
# The minus sign, and the full-width forms that East Asian keyboards type.
_WIDE_SIGNS = dict(zip("−－＋．，０１２３４５６７８９", "--+.,0123456789", strict=True))
_HUGE = 1e15


class Numbers(NamedTuple):
    """`unreadable` marks text that is neither a number nor a null. `doubt` words a guess."""

    values: FloatArray
    unreadable: BoolArray
    doubt: str = ""


def is_number(cell: str) -> bool:
    cell = cell if cell.isascii() else cell.translate(str.maketrans(_WIDE_SIGNS))
    cell = cell.removeprefix("'").removesuffix("%").rstrip()
    return bool(_POINT.match(cell) or _COMMA.match(cell))


def is_null(cell: str) -> bool:
    return bool(_NULL.match(cell))


def decimal_mark(cells: Iterable[str]) -> Mark | None:
    """The decimal mark shown by cells that can be read only one way, unless they disagree."""
    kinds = {(bool(_POINT.match(c)), bool(_COMMA.match(c))) for c in cells if c[:4] != "-999"}
    point, comma = (True, False) in kinds, (False, True) in kinds
    return None if point == comma else "." if point else ","


def without_nulls(values: FloatArray) -> FloatArray:
    """Blank the usual negative nulls and huge values. Positive nulls could be depths, so stay."""
    if np.fmin.reduce(values, initial=0) > -998 and np.fmax.reduce(values, initial=0) < _HUGE:
        return values
    null = ~(np.abs(values) < _HUGE)
    low = np.flatnonzero(values < -998)
    null[low] |= np.isin(np.round(np.maximum(values[low], -_HUGE), 3), _NULL_NUMBERS)
    return np.where(null, np.nan, values)


def _matching(cells: Cells, pattern: str) -> BoolArray:
    return np.asarray(pc.match_substring_regex(cells, pattern).fill_null(False), dtype=bool)


def _floats(cells: Cells) -> FloatArray:
    return np.asarray(pc.cast(cells, pa.float64()).to_numpy(zero_copy_only=False))


def _read_with(mark: Mark, cells: Cells, chosen: BoolArray) -> FloatArray:
    bare = pc.replace_substring_regex(cells.filter(chosen), f"[^-+0-9eEdD{mark}]", "")
    return _floats(pc.replace_substring(pc.replace_substring_regex(bare, "[dD]", "e"), ",", "."))


def _guess_mark(cells: Cells, example: str) -> Mark:
    """Guess the decimal mark where 1,234 is ambiguous. Beside 987, its comma groups thousands."""
    groups = _matching(cells, r"^[1-9]\d\d$").any() and _matching(cells, r"^1[.,]\d{3}$").any()
    return "," if ("," in example) != groups else "."


def _localized(cells: Cells, table_mark: Mark | None) -> Numbers:
    if _matching(cells, f"[{''.join(_WIDE_SIGNS)}]").any():
        for wide, plain in _WIDE_SIGNS.items():
            cells = pc.replace_substring(cells, wide, plain)
    cells = pc.replace_substring_regex(cells, r"^'| ?%$", "")
    point, comma = _matching(cells, _WITH_POINT), _matching(cells, _WITH_COMMA)
    telling = ~_matching(cells, "^-999")
    votes = int((point & ~comma & telling).sum()) - int((comma & ~point & telling).sum())
    mark: Mark | None = table_mark if votes == 0 else "." if votes > 0 else ","
    either, doubt = point & comma & telling & _matching(cells, "[.,]"), ""
    if mark is None and either.any():
        example = cells[int(either.argmax())].as_py()
        mark = _guess_mark(cells, example)
        sign = "decimal mark" if mark in example else "thousands separator"
        doubt = f"{example} was read as having a {sign}"
    as_comma = comma & (~point | (mark == ","))
    # A null keeps its meaning, whichever mark the rest of its column uses.
    as_comma[~telling] = comma[~telling] & _matching(cells, ",")[~telling]
    as_point = point & ~as_comma
    values = np.full(len(cells), np.nan)
    values[as_point] = _read_with(".", cells, as_point)
    values[as_comma] = _read_with(",", cells, as_comma)
    return Numbers(without_nulls(values), ~(point | comma | _matching(cells, NULL_WORD)), doubt)


def _plain(cells: Cells) -> FloatArray | None:
    """Parse a column quickly, or return None if it holds more than plain numbers and nulls."""
    try:
        return _floats(cells)
    except pa.ArrowInvalid:
        plain = _matching(cells, _PLAIN)
    if not _matching(cells.filter(~plain), NULL_WORD).all():
        return None
    values = np.full(len(cells), np.nan)
    values[plain] = _floats(cells.filter(plain))
    return values


def parse_numbers(cells: Cells, table_mark: Mark | None) -> Numbers:
    """Parse a column. An ambiguous cell such as 1,234 follows its column, or else its table."""
    if table_mark != ",":
        values = _plain(cells)
    elif np.any(pc.match_substring(cells, ".")):
        values = None
    else:
        values = _plain(pc.replace_substring(cells, ",", "."))
    if values is None:
        return _localized(cells, table_mark)
    return Numbers(without_nulls(values), np.zeros(len(cells), dtype=bool))
