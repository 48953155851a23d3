"""Read delimited or space-aligned text."""

import re
from collections import Counter

import numpy as np

from elasticcore.io._cells import COMMENT, SPACES, hold_quoted, split_body, split_line
from elasticcore.io._columns import Column, Table, labelled
from elasticcore.io._errors import ReadError
from elasticcore.io._layout import HEAD_ROWS, Layout, find_layout, uncommented
from elasticcore.io._limits import check_limit
from elasticcore.io._numbers import Cells, Mark, decimal_mark, is_number
from elasticcore.io._units import unit_named

_DELIMITERS = ("\t", ";", "|", ",", SPACES)
_DECLARED = re.compile(rb'(?i)\A"?sep=([\t;|,: ^~])"?[;,\t]*\n')
_HEAD_BYTES = 2**21
_WORD = re.compile(r"""'[^']*'|"[^"]*"|\S+(?:\s+[(\[][^)\]]{0,30}[)\]])?""")


def _head(text: bytes) -> list[str]:
    lines = text[:_HEAD_BYTES].split(b"\n", HEAD_ROWS)
    whole = lines[:-1] if len(text) > _HEAD_BYTES or len(lines) > HEAD_ROWS else lines
    return [line.decode() for line in whole]


def _digits_in_numbers(lines: list[str], delimiter: str) -> int:
    """How many digits a delimiter leaves in cells that are numbers."""
    rows = (split_line(hold_quoted(line.encode(), delimiter).decode(), delimiter) for line in lines)
    cells = (cell for row in rows if len(row) > 1 for cell in row)
    return sum(sum(map(str.isdigit, cell)) for cell in cells if is_number(cell))


def _tabs_only_align(lines: list[str]) -> bool:
    """True where rows have equal numbers of words, set out with unequal numbers of tabs."""
    shapes = Counter(
        (len(line.split()), line.rstrip().count("\t")) for line in lines if "\t" in line
    )
    return len({words for words, _ in shapes}) == 1 and len(shapes) > 1


def find_delimiter(lines: list[str]) -> str:
    numbered = [line for line in lines if re.search(r"\d", line) and not re.match(COMMENT, line)]
    later = numbered[len(numbered) // 2 :]
    sample = [line[:4000] for line in later[:: len(later) // 20 + 1]]
    scores = {delimiter: _digits_in_numbers(sample, delimiter) for delimiter in _DELIMITERS}
    if not any(scores.values()):
        return SPACES
    best = next(each for each, score in scores.items() if score >= 0.7 * max(scores.values()))
    aligned = best == "\t" and scores[SPACES] >= scores[best] and _tabs_only_align(lines)
    return SPACES if aligned else best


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
    """Names may hold spaces or follow a comment mark, so prefer a split that fits the data."""
    plain = split_line(line, delimiter)
    if delimiter != SPACES and len(plain) > 1:
        return plain
    bare = uncommented(line)
    words = [word.strip("'\" ").replace("\x01", " ") for word in _WORD.findall(bare)]
    splits = [words, re.split(r"\s{2,}|\t", bare), _with_units_joined(words)]
    splits += [split_line(bare, other) for other in _DELIMITERS]
    fitting = next((split for split in splits if len(split) == width), None)
    if fitting is None or any(map(is_number, fitting)):
        return plain
    return [f"# {fitting[0]}", *fitting[1:]]


def _rows(lines: list[str], delimiter: str) -> list[list[str]]:
    rows = [split_line(line, delimiter) for line in lines]
    check_limit("columns", max(map(len, rows), default=0))
    numeric = [
        not re.match(COMMENT, n) and any(map(is_number, r))
        for n, r in zip(lines, rows, strict=True)
    ]
    widths = [len(row) for row, found in zip(rows, numeric, strict=True) if found]
    later = widths[len(widths) // 2 :] or [0]
    usual = Counter(later).most_common(1)[0][0]
    return [
        row if found else _split_heading(line, delimiter, usual)
        for line, row, found in zip(lines, rows, numeric, strict=True)
    ]


def table_mark(columns: list[Cells]) -> Mark | None:
    """The decimal mark, from rows spread over the table."""
    count = len(columns[0])
    rows = np.arange(0, count, count * len(columns) // 4000 + 1)
    return decimal_mark(cell for cells in columns for cell in cells.take(rows).to_pylist())


def _names(layout: Layout, first: Cells, delimiter: str) -> list[str]:
    """A name for each column. R leaves the column of row numbers without one."""
    missing = len(layout.units) - len(layout.names)
    numbers = first[:20].to_pylist()
    if missing == 1 and numbers == [str(n) for n in range(1, len(numbers) + 1)]:
        return ["", *layout.names]
    if missing:
        cause = "Decimal commas or thousands separators" if delimiter == "," else "Spaces in cells"
        raise ReadError(
            f"The header has {len(layout.names)} names but the rows have {len(layout.units)} values. "
            f"{cause} can cause this: export the file with semicolons between columns."
        )
    return layout.names


def read_delimited(text: bytes) -> Table:
    """`text` is as `plain_text` gives it."""
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    delimiter = declared[1].decode() if declared else find_delimiter(_head(text))
    text = hold_quoted(text, delimiter)
    lines = _head(text)
    preamble = [[line] if delimiter == SPACES else split_line(line, delimiter) for line in lines]
    layout = find_layout(_rows(lines, delimiter), preamble)
    start = sum(len(line.encode()) + 1 for line in lines[: layout.start])
    body = split_body(text, start, delimiter, len(layout.units))
    names, mark = _names(layout, body.columns[0], delimiter), table_mark(body.columns)
    if mark is None and delimiter == ",":
        mark = "." if b'"' not in text else None
    columns = [
        Column(name, unit, cells=cells, mark=mark, null=layout.null)
        for name, unit, cells in zip(names, layout.units, body.columns, strict=True)
    ]
    return Table(labelled(columns), layout.well, depth_unit=layout.depth_unit, notices=body.notices)
