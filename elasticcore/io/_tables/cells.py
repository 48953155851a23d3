"""Split the body of a text table into columns of cells, and account for rows that do not fit."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from elasticcore._arrays import BoolArray, runs
from elasticcore._text import counted
from elasticcore.io._errors import ReadError
from elasticcore.io._tables.limits import LIMITS, check_shape
from elasticcore.io._tables.numbers import Cells

#: Stands for any run of spaces and tabs.
SPACES = " "
COMMENT = r"^[ \t\"]*(?:#(?:$|[^A-Z]|[A-Z]+(?:$|[^A-Z/!?]))|%|//|!)"
_BLOCK = 2**22
# A quoted delimiter or quotation mark is held as a control character while lines are split.
_HELD_DELIMITER, _HELD_QUOTE = "\x01", "\x02"
_PADDING = ' \t"'


class Body(NamedTuple):
    columns: list[Cells]
    notices: tuple[str, ...]


def hold_quoted(text: bytes, delimiter: str) -> bytes:
    """Hide delimiters and line ends inside quoted cells, so that a plain split is right."""
    if b'"' not in text:
        return text
    edge = r" \t" if delimiter == SPACES else re.escape(delimiter)
    inside = rf'[^"{edge}\n]*+(?:[{edge}\n]|"")(?:[^"\n]|"")*+(?:\n(?:[^"\n]|"")*+){{0,3}}'
    quoted = rf'(?<![^{edge}\n]) {{0,9}}"({inside})"(?= *(?:[{edge}\n]|\Z))'

    def held(found: re.Match[bytes]) -> bytes:
        cell = b" ".join(found[1].split()).replace(b'""', _HELD_QUOTE.encode())
        return found[0].partition(b'"')[0] + b'"%s"' % cell.replace(delimiter.encode(), b"\x01")

    return re.sub(quoted.encode(), held, text)


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of one line of text that has been through `hold_quoted`."""
    cells = line.split(None if delimiter == SPACES else delimiter)
    cells = [cell.strip(_PADDING) for cell in cells]
    if _HELD_DELIMITER not in line and _HELD_QUOTE not in line:
        return cells
    return [cell.replace(_HELD_DELIMITER, delimiter).replace(_HELD_QUOTE, '"') for cell in cells]


def line_blocks(text: bytes, start: int = 0) -> Iterator[Cells]:
    """The lines of a text, a few megabytes at a time."""
    while start < len(text):
        end = text.find(b"\n", start + _BLOCK) + 1 or len(text)
        block = pa.array([text[start:end].removesuffix(b"\n")], pa.string())
        yield pc.split_pattern(block, "\n").flatten()
        start = end


def split_lines(lines: Cells, delimiter: str) -> Cells:
    if delimiter == SPACES:
        return pc.ascii_split_whitespace(pc.ascii_trim_whitespace(lines))
    return pc.split_pattern(lines, delimiter)


def holds_data(lines: Cells, delimiter: str) -> BoolArray:
    """Mark the lines that are not comments, rules or empty rows."""
    ignored = rf"{COMMENT}|^[-=_+\s\"{re.escape(delimiter.strip())}]*$"
    return ~np.asarray(pc.match_substring_regex(lines, ignored), dtype=bool)


def _realigned(lines: Cells, counts: np.ndarray, width: int) -> Cells:
    """Fill the blanks of space-aligned rows, where complete rows show the columns' positions."""
    complete = lines.filter(counts == width)
    sample = complete[:: len(complete) // 500 + 1].to_pylist()
    inked = np.zeros(max(map(len, sample), default=0), dtype=bool)
    for line in sample:
        inked[: len(line)] |= np.array(list(line)) != " "
    spans = runs(inked)
    if len(spans) != width or any("\t" in line for line in sample):
        return lines
    if all("  " not in line for line in sample):
        return lines

    def filled(line: str) -> str:
        cells = ['""'] * width
        for word in re.finditer(r"\S+", line):
            under = [
                n for n, s in enumerate(spans) if s.start < word.end() and word.start() < s.stop
            ]
            if len(under) != 1 or cells[under[0]] != '""':
                return line
            cells[under[0]] = word[0]
        return " ".join(cells)

    short = counts < width
    mended = [filled(line) for line in lines.filter(short).to_pylist()]
    return pc.replace_with_mask(lines, pa.array(short), pa.array(mended, pa.string()))


def _fitting(rows: Cells, width: int, may_be_short: bool) -> BoolArray:
    """Mark the rows of the right width, give or take empty cells at the end.

    A curve that stops leaves a run of short rows. A lone one has more likely lost a cell.
    """
    counts = np.diff(rows.offsets)
    fits = counts == width
    if (long := counts > width).any():
        extra = pc.binary_join(pc.list_slice(rows.filter(long), width), "")
        fits[long] = np.asarray(pc.match_substring_regex(extra, r'^[\s"]*(?:$|#)'), dtype=bool)
    short = np.pad(counts < width, 1)
    return np.asarray(fits | (may_be_short & short[1:-1] & (short[:-2] | short[2:])))


def _columns(rows: Cells, keep: BoolArray, width: int) -> list[Cells]:
    offsets = np.asarray(rows.offsets)
    starts, counts = offsets[:-1][keep], np.diff(offsets)[keep]
    if (counts >= width).all():
        return [rows.values.take(starts + n) for n in range(width)]
    return [
        rows.values.take(pa.array(starts + n, mask=counts <= n)).fill_null("") for n in range(width)
    ]


def _tidied(cells: Cells, text: bytes, delimiter: str) -> Cells:
    cells = pc.ascii_trim(cells, _PADDING)
    for held, meant in ((_HELD_DELIMITER, delimiter), (_HELD_QUOTE, '"')):
        if held.encode() in text:
            cells = pc.replace_substring(cells, held, meant)
    return cells


def without_cut_row(text: bytes) -> tuple[bytes, tuple[str, ...]]:
    """Drop a last row that has no line end and fewer decimals than the rows before all have."""
    *before, last = text[-20_000:].split(b"\n")[-9:]
    decimals = [re.search(rb"\d\.(\d+)$", line) for line in before]
    places = {len(found[1]) if found else 0 for found in decimals}
    ending = re.search(rb"(?<![\d.])\d+\.?(\d*)$", last)
    if len(before) < 8 or len(places) > 1 or not ending or len(ending[1]) >= places.pop():
        return text, ()
    return text[: -len(last)], ("Set aside the last row, which is cut off.",)


def read_regular(
    text: bytes, start: int, delimiter: str, numeric: list[bool]
) -> list[Cells] | None:
    """Parse numbers straight to floats, or return None if any row or number is irregular."""
    types = {str(n): pa.float64() if found else pa.string() for n, found in enumerate(numeric)}
    # A row takes at least a byte for each cell, so only a long text can be past the limits.
    if len(text) > min(LIMITS["rows"] * len(numeric), LIMITS["cells"]):
        check_shape(text.count(b"\n", start), len(numeric))
    try:
        table = pyarrow.csv.read_csv(
            pa.py_buffer(text).slice(start),
            pyarrow.csv.ReadOptions(column_names=list(types), use_threads=False),
            pyarrow.csv.ParseOptions(delimiter=delimiter, quote_char=False),
            pyarrow.csv.ConvertOptions(column_types=types),
        )
    except pa.ArrowInvalid:
        return None
    if not numeric[0] and np.any(pc.match_substring_regex(table[0], COMMENT)):
        return None
    pairs = zip(table.columns, numeric, strict=True)
    return [column if found else _tidied(column, text, delimiter) for column, found in pairs]


class _Block(NamedTuple):
    """The columns of some lines, with how many rows were kept, padded and set aside."""

    columns: list[Cells]
    kept: int
    padded: int
    misfits: Cells


def _split_block(lines: Cells, delimiter: str, width: int, strict: bool) -> _Block:
    if not (data := holds_data(lines, delimiter)).all():
        lines = lines.filter(data)
    rows = split_lines(lines, delimiter)
    if delimiter == SPACES and ((counts := np.diff(rows.offsets)) < width).any():
        rows = split_lines(_realigned(lines, counts, width), delimiter)
    fits = _fitting(rows, width, may_be_short=delimiter != SPACES and not strict)
    padded = int((np.diff(rows.offsets)[fits] < width).sum())
    return _Block(_columns(rows, fits, width), int(fits.sum()), padded, lines.filter(~fits))


def _row_notices(blocks: list[_Block], width: int) -> tuple[str, ...]:
    """Count the rows that were set aside or padded, and refuse a table that is mostly misfits."""
    kept, misfits = sum(b.kept for b in blocks), sum(len(b.misfits) for b in blocks)
    if kept + misfits == 0:
        raise ReadError("The file has a header but no rows of data. Export it again with its data.")
    first = next((block.misfits[0].as_py() for block in blocks if len(block.misfits)), "")
    example = " ".join(first.split())[:40]
    if misfits > kept:
        raise ReadError(
            f"The header has {counted(width, 'column')}, but most rows, such as {example!r}, have "
            "another number of values. Export it again with one value under each name."
        )
    notices = []
    if misfits:
        rows = counted(misfits, "row")
        notices.append(f"Set aside {rows} without {width} values, the first being {example!r}.")
    if padded := sum(block.padded for block in blocks):
        notices.append(f"Took the missing last cells of {counted(padded, 'short row')} as empty.")
    return tuple(notices)


def split_body(
    text: bytes, start: int, delimiter: str, width: int, *, strict: bool = False
) -> Body:
    """Split the rows from byte `start` on into columns. If `strict`, no short row is padded."""
    check_shape(text.count(b"\n", start), width)
    blocks = [_split_block(lines, delimiter, width, strict) for lines in line_blocks(text, start)]
    notices = _row_notices(blocks, width)
    columns = zip(*(block.columns for block in blocks), strict=True)
    return Body([_tidied(pa.chunked_array(parts), text, delimiter) for parts in columns], notices)
