"""Read delimited or space-aligned text."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from elasticcore._text import counted
from elasticcore.io._curves.units import unit_named
from elasticcore.io._errors import ReadError
from elasticcore.io._tables.cells import (
    SPACES,
    hold_quoted,
    read_regular,
    split_body,
    split_line,
    without_cut_row,
)
from elasticcore.io._tables.columns import Column, Table
from elasticcore.io._tables.heading import HEAD_ROWS, Heading, find_layout, is_comment, uncommented
from elasticcore.io._tables.limits import check_limit
from elasticcore.io._tables.numbers import Cells, Mark, decimal_mark, is_number

_DELIMITERS = ("\t", ";", "|", ",", SPACES)
_DECLARED = re.compile(rb'(?i)\A"?sep=([\t;|,: ^~])"?[;,\t]*\n')
_DIGIT = re.compile(r"\d")
_WIDE_GAP = r"[ \t]{2,}|\t"
_HEAD_BYTES = 2**21
_WORD = re.compile(
    r"""'[^']*'|"[^"]*"|[^\s(\[]+[(\[][^()\[\]]{0,30}[)\]]\S*|\S+(?:\s+[(\[][^)\]]{0,30}[)\]])?"""
)


def _head(text: bytes) -> list[str]:
    lines = text[:_HEAD_BYTES].split(b"\n", HEAD_ROWS)
    whole = lines[:-1] if len(text) > _HEAD_BYTES or len(lines) > HEAD_ROWS else lines
    return [line.decode() for line in whole]


def _digits_in_numbers(lines: list[str], delimiter: str) -> int:
    """Count the digits that end up in numeric cells when the lines are split at a delimiter."""
    rows = (split_line(hold_quoted(line.encode(), delimiter).decode(), delimiter) for line in lines)
    cells = (cell for row in rows if len(row) > 1 for cell in row)
    return sum(sum(map(str.isdigit, cell)) for cell in cells if is_number(cell))


def _tabs_only_align(lines: list[str]) -> bool:
    """Tell whether tabs are only padding: rows have equal numbers of words but not of tabs."""
    shapes = Counter(
        (len(line.split()), line.rstrip().count("\t")) for line in lines if "\t" in line
    )
    return len({words for words, _ in shapes}) == 1 and len(shapes) > 1


def _sample(lines: list[str]) -> list[str]:
    """Pick some lines with digits from the second half, which is past any preamble."""
    numbered = [line for line in lines if _DIGIT.search(line) and not is_comment([line])]
    later = numbered[len(numbered) // 2 :]
    return [line[:4000] for line in later[:: len(later) // 20 + 1]]


def find_delimiter(lines: list[str]) -> str:
    sample = _sample(lines)
    scores = {delimiter: _digits_in_numbers(sample, delimiter) for delimiter in _DELIMITERS}
    if not any(scores.values()):
        return SPACES
    best = next(each for each, score in scores.items() if score >= 0.7 * max(scores.values()))
    aligned = best == "\t" and scores[SPACES] >= scores[best] and _tabs_only_align(lines)
    return SPACES if aligned else best


def _wide_gaps_divide(lines: list[str]) -> bool:
    """Tell whether cells hold single spaces, with at least two spaces between columns."""
    rows = [re.split(_WIDE_GAP, line.strip()) for line in _sample(lines)]
    phrases = [cell.split() for row in rows for cell in row if " " in cell]
    regular = len({len(row) for row in rows}) == 1 and len(rows[0]) > 1
    return regular and bool(phrases) and all(not is_number(words[0]) for words in phrases)


def _with_units_joined(words: list[str]) -> list[str]:
    """Turn "Depth m Vp m/s" into two headings."""
    joined: list[str] = []
    for word in words:
        if joined and unit_named(word):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined


def _split_heading(line: str, delimiter: str, width: int) -> list[str]:
    """Split a line of headings, which may hold spaces, so as to match the width of the data."""
    plain = split_line(line, delimiter)
    if delimiter != SPACES and len(plain) > 1:
        return plain
    bare = uncommented(line)
    words = [word.strip("'\" ").replace("\x01", " ") for word in _WORD.findall(bare)]
    splits = [words, re.split(_WIDE_GAP, bare), _with_units_joined(words)]
    splits += [split_line(bare, other) for other in _DELIMITERS]
    # An unbalanced quotation mark pairs the others wrongly, so try each as a gap, then as nothing.
    between = [part.strip().replace("\x01", " ") for part in re.split("['\"]", bare)]
    splits += [list(filter(None, between)), _WORD.findall(" ".join(between))]
    fitting = next((split for split in splits if len(split) == width), None)
    if not fitting or any(map(is_number, fitting)):
        return plain
    return [f"# {fitting[0]}", *fitting[1:]]


def _rows(lines: list[str], rows: list[list[str]], delimiter: str) -> list[list[str]]:
    """Split again the `rows` that hold no numbers, as headings for the usual width of the rest."""
    check_limit("columns", max(map(len, rows), default=0))
    numeric = [not is_comment(row) and any(map(is_number, row)) for row in rows]
    widths = [len(row) for row, found in zip(rows, numeric, strict=True) if found]
    usual = Counter(widths[len(widths) // 2 :] or [0]).most_common(1)[0][0]
    return [
        row if found else _split_heading(line, delimiter, usual)
        for line, row, found in zip(lines, rows, numeric, strict=True)
    ]


def table_mark(columns: list[Cells]) -> Mark | None:
    """The decimal mark, from rows spread over the table."""
    count = len(columns[0])
    rows = np.arange(0, count, count * len(columns) // 2000 + 1)
    return decimal_mark(cell for cells in columns for cell in cells.take(rows).to_pylist())


def _names(layout: Heading, rows: list[list[str]], delimiter: str) -> list[str]:
    """A name for each column. R leaves the column of row numbers without one."""
    names, width = layout.names, len(layout.units)
    if len(names) == width:
        return names
    if len(names) == width - 1 and all(row[:1] == [str(n)] for n, row in enumerate(rows[:5], 1)):
        return ["", *names]
    cause = "Decimal commas or thousands separators" if delimiter == "," else "Spaces in cells"
    raise ReadError(
        f"The header has {counted(len(names), 'name')} but the rows have {width} values. "
        f"{cause} can cause this: export the file with semicolons between columns."
    )


def _read_quickly(
    text: bytes, start: int, delimiter: str, headings: list[Column], rows: list[list[str]]
) -> list[Column] | None:
    """Read a regular table the fast way, or return None if its first `rows` rule that out."""
    if delimiter == SPACES or any(len(row) != len(headings) for row in rows):
        return None
    if delimiter != "," and decimal_mark(cell for row in rows for cell in row) != ".":
        return None
    numeric = [
        heading.meaning.role not in ("well", "formation") and any(map(is_number, cells))
        for heading, cells in zip(headings, zip(*rows, strict=True), strict=True)
    ]
    if (found := read_regular(text, start, delimiter, numeric)) is None:
        return None
    return [
        replace(heading, stored=cells.to_numpy())
        if is_float
        else replace(heading, cells=cells, mark=".")
        for heading, cells, is_float in zip(headings, found, numeric, strict=True)
    ]


def read_delimited(text: bytes) -> Table:
    """Read a table from delimited text that has been through `plain_text`."""
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    delimiter = declared[1].decode() if declared else find_delimiter(_head(text))
    if delimiter == SPACES and b'"' not in text and _wide_gaps_divide(_head(text)):
        trimmed = re.sub(rb"(?m)^[ \t]+", b"", text)
        text, delimiter = re.sub(_WIDE_GAP.encode(), b"\t", trimmed), "\t"
    text, notices = without_cut_row(hold_quoted(text, delimiter))
    lines = _head(text)
    plain = [split_line(line, delimiter) for line in lines]
    rows = _rows(lines, plain, delimiter)
    layout = find_layout(rows, [[line] for line in lines] if delimiter == SPACES else plain)
    start = sum(len(line.encode()) + 1 for line in lines[: layout.start])
    first = [row for row in rows[layout.start : layout.start + 40] if any(row)]
    names = zip(_names(layout, first, delimiter), layout.units, strict=True)
    headings = [Column(name, unit, null=layout.null) for name, unit in names]
    if (columns := _read_quickly(text, start, delimiter, headings, first)) is None:
        body = split_body(text, start, delimiter, len(headings))
        mark = "." if delimiter == "," and b'"' not in text else table_mark(body.columns)
        pairs = zip(headings, body.columns, strict=True)
        columns = [replace(heading, cells=cells, mark=mark) for heading, cells in pairs]
        notices += body.notices
    return layout.table(columns, notices)
