"""Find the names, the units and the first row of data among the opening rows of a table."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from elasticcore.io._curves.units import LENGTHS, UNIT_CHOICES, unit_named
from elasticcore.io._curves.vocabulary import Tier, meaning_of
from elasticcore.io._errors import ReadError
from elasticcore.io._tables.cells import COMMENT
from elasticcore.io._tables.columns import Column, Table, labelled
from elasticcore.io._tables.limits import check_limit
from elasticcore.io._tables.numbers import is_null, is_number

Row = Sequence[str]

#: The data must begin within this many rows.
HEAD_ROWS = 1000
_WELL_LINE = re.compile(r"(?i)\W*(?:well(?:bore)?(?:[ _]?name)?|hole)\s*[:=\t][\s:=,;]*([^\t]+)")
_UNIT_LINE = re.compile(r"(?i)\W*(?:depths?|md|z)[ _](?:units?|(?:are )?in)\b[\s:=,;]*(\w+)")
_NULL_LINE = re.compile(
    r"(?i)\W*(?:null|no[ _]?data|missing|undef\w*|absent)(?:[ _]values?)?[\s:=,;]*(-?\d+\.?\d*)\s*$"
)
_UWI_LINE = re.compile(r"(?i)\W*(?:uwi|api(?: n\w*\.?)?)\s*[:=\t][\s:=,;]*([^\t]+)")
_BIT_LINE = re.compile(r"(?i)\W*(?:bit[ _]?size|bs)\b(?=.*\d)[\s:=,;]*(.+)")
_COMMENT = re.compile(COMMENT)
_LEADER = re.compile(r"(?i)^(?:[#%!]+|//|~a\w*)\s*(?:(?:columns?|fields|units?)\s*:\s*)?")


class Heading(NamedTuple):
    """`start` is the first row of data. `names` are empty where there is no header."""

    start: int
    names: list[str]
    units: list[str]
    well: str = ""
    depth_unit: str = ""
    null: float | None = None
    bit_sizes: tuple[str, ...] = ()
    preamble: tuple[str, ...] = ()

    def table(self, columns: Sequence[Column], notices: tuple[str, ...] = ()) -> Table:
        """Make a table of the columns under this heading."""
        return Table(
            labelled(columns),
            self.well,
            depth_unit=self.depth_unit,
            notices=notices,
            bit_sizes=self.bit_sizes,
            preamble=self.preamble,
            uwi=_stated(_UWI_LINE, [[line] for line in self.preamble[:-1]]),
        )


def uncommented(text: str) -> str:
    return _LEADER.sub("", text.strip())


def is_comment(row: Row) -> bool:
    return bool(row) and bool(_COMMENT.match(row[0]))


def _filled_width(row: Row) -> int:
    return max((n for n, cell in enumerate(row, 1) if cell), default=0)


def _numeric_columns(rows: Sequence[Row]) -> list[int]:
    """The columns that hold numbers in the later rows, which are past any preamble."""
    numeric = [row for row in rows if not is_comment(row) and any(map(is_number, row))]
    later = numeric[len(numeric) // 2 :]
    votes = Counter[int]()
    for row in later[:: len(later) // 40 + 1]:
        votes.update({n: 1 if is_number(c) else -1 for n, c in enumerate(row) if not is_null(c)})
    return sorted(n for n, count in votes.items() if count > 0)


def _is_data(row: Row, numeric: list[int]) -> bool:
    cells = [row[n] for n in numeric if n < len(row) and not is_null(row[n])]
    if not cells or is_comment(row):
        return False
    return is_number(cells[0]) or sum(map(is_number, cells)) > len(cells) / 2


def _first_run(rows: Sequence[Row], numeric: list[int]) -> int:
    """Find the row that starts the first run of three data rows, or else the longest run."""
    run: list[int] = []
    longest: list[int] = []
    for index, row in enumerate(rows):
        if any(row) and not is_comment(row):
            run = [*run, index] if len(row) > numeric[-1] / 2 and _is_data(row, numeric) else []
            longest = max(longest, run, key=len)
        if len(longest) == 3:
            break
    return longest[0] if longest else len(rows)


def _recognized(row: Row) -> int:
    return len({meaning_of(cell).role for cell in row if cell and not is_number(cell)} - {""})


def _is_units(row: Row) -> bool:
    cells = [cell for cell in row if not is_null(cell) and not is_number(cell)]
    waves = {"P", "S"} if {"P", "S"} <= set(cells) else set()  # This S is not seconds.
    known = sum(unit_named(cell) is not None for cell in cells if cell not in waves)
    return known > 0 and known >= len(cells) / 3 and known > _recognized(row)


def _header_row(rows: Sequence[Row], numeric: list[int], comments: list[bool]) -> int | None:
    """Find the row that names the most kinds of curve, or else the last to name each column."""

    def merit(index: int) -> tuple[int, bool, int]:
        row = rows[index]
        covered = sum(n < len(row) and bool(row[n]) and not is_number(row[n]) for n in numeric)
        if covered < len(numeric) / 2 or _is_units(row):
            return -1, False, index
        spans = len(row) > numeric[-1]
        return _recognized(row) + 2 * spans, spans, index

    merits = [merit(index) for index in range(len(rows))[-200:]]
    # A comment can be the header, but prose must not beat a plain row that names two curves.
    plain = [each for each in merits if each[0] >= 4 and each[1] and not comments[each[2]]]
    best = max(plain or merits, default=(-1, False, 0))
    return rows.index(rows[best[2]]) if best[0] >= 2 else None


def _listed_names(rows: Sequence[Row], width: int) -> list[str]:
    """Names given one to a line, as Petrel and GSLIB write them."""
    lines = [" ".join(row).strip() for row in rows if any(row)]
    if "BEGIN HEADER" in lines and "END HEADER" in lines:
        lines = lines[lines.index("BEGIN HEADER") + 1 : lines.index("END HEADER")]
        return [line.rpartition(",")[2] for line in lines] if len(lines) == width else []
    counted = len(lines) > width > 1 and lines[-width - 1].split()[:1] == [str(width)]
    return lines[-width:] if counted else []


def _stated(pattern: re.Pattern[str], rows: Sequence[Row]) -> str:
    lines = ("\t".join(cell for cell in row if cell)[:300] for row in rows)
    return next((found[1].strip() for line in lines if (found := pattern.match(line))), "")


def _bit_sizes(rows: Sequence[Row]) -> tuple[str, ...]:
    """List the sizes on lines such as "Bit size (mm): 216", each followed by its unit."""
    stated = filter(None, (_stated(_BIT_LINE, [row]) for row in rows))
    return tuple(re.sub(r"^[(\[](\w+)[)\]][\s:=,;]*(.*)", r"\2 \1", text) for text in stated)


def _padded(row: Row, width: int) -> list[str]:
    return [*row[:width], *[""] * (width - len(row))]


def _matched_units(names: Row, units: Row) -> Row:
    """Where a row of units skips some columns, give each curve the next unit that it can have."""
    left, matched = list(units), []
    for name in names:
        choices = UNIT_CHOICES.get(meaning_of(name).role, ())
        found = next((unit for unit in left if unit_named(unit) in choices), "")
        if found:
            left.remove(found)
        matched.append(found)
    return matched


def _stacked(upper: Row, lower: Row) -> list[str]:
    """Join two rows of names. A merged cell above, such as Velocity over P and S, serves each."""
    names, group = [], ""
    for above, below in zip(upper, lower, strict=True):
        group = (above or group) if below else ""
        alone, joined = meaning_of(below).role, meaning_of(f"{group} {below}").role
        fits = joined and (alone in ("", joined) or {alone, joined} == {"vp", "vs"})
        names.append(f"{group if fits and not above else above} {below}".strip())
    return names


def _is_clearer(joined: Row, names: Row) -> bool:
    """Tell whether joined rows name more kinds of curve, or tell repeated names apart."""
    if _recognized(joined) != _recognized(names):
        return _recognized(joined) > _recognized(names)
    pairs = [(meaning_of(new), meaning_of(old)) for new, old in zip(joined, names, strict=True)]
    as_sure = all(new.role and new.tier != Tier.GUESSED for new, old in pairs if old.role)
    return as_sure and len(set(joined)) > len(set(names)) and "" not in names


def _headings(rows: Sequence[Row], header: int, start: int, width: int) -> tuple[Row, Row]:
    """Return the names, which may run over two rows, and the units above or below them."""
    names = _padded(rows[header], width)
    nearby = [*rows[header + 1 : start], *rows[max(header - 1, 0) : header]]
    units = next(filter(_is_units, nearby), [])
    if len(units) < len(rows[header]):
        units = _matched_units(names, units)
    for other in (header - 1, header + 1):
        if 0 <= other < start and not _is_units(rows[other]):
            beside = _padded(rows[other], width)
            joined = _stacked(names, beside) if other > header else _stacked(beside, names)
            names = joined if _is_clearer(joined, names) else names
    return names, _padded(units, width)


def find_layout(rows: Sequence[Row], preamble: Sequence[Row] | None = None) -> Heading:
    """Find a table's heading among its opening `rows`.

    `preamble` holds the same rows split only at delimiters other than spaces, as in "Well: A 1".
    """
    check_limit("columns", max(map(len, rows), default=0))
    numeric = _numeric_columns(rows)
    start = _first_run(rows, numeric) if numeric else len(rows)
    if start == len(rows):
        raise ReadError(
            "The file has no rows of numbers. Export the logs as LAS or CSV, with data."
        )
    bare = [[uncommented(row[0]), *row[1:]] if row else row for row in rows[:start]]
    widths = Counter(len(row) for row in rows[start : start + 200] if _is_data(row, numeric))
    width = widths.most_common(1)[0][0]
    names: Row = _listed_names(bare, width)
    units: Row = [""] * width
    opening = (preamble or rows)[:start]
    header = None if names else _header_row(bare, numeric, list(map(is_comment, opening)))
    if header is not None:
        start = next(n for n in range(header + 1, start + 1) if _is_data(rows[n], numeric))
        if width < len(bare[header]):
            width = max(width, _filled_width(bare[header]))
        elif not any(any(row[len(bare[header]) :]) for row in rows[start:] if len(row) == width):
            width = len(bare[header])
        names, units = _headings(bare, header, start, width)
        names = names[: len(bare[header])]
    elif not names:
        names = [""] * width
    above = opening[: start if header is None else header]
    depth_unit, null = unit_named(_stated(_UNIT_LINE, above)), _stated(_NULL_LINE, above)
    return Heading(
        start,
        list(names),
        list(units),
        _stated(_WELL_LINE, above),
        depth_unit if depth_unit in LENGTHS else "",
        float(null) if null else None,
        _bit_sizes(above),
        tuple("\t".join(filter(None, row))[:300] for row in opening[:start] if any(row)),
    )
