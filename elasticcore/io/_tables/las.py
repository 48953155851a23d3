"""Read LAS 1.2, 2.0 and 3.0.

The data go through the same splitter as any other text, which counts the values in each row, so a
missing one cannot shift the curves after it.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import unquote

import numpy as np
import pyarrow as pa

from elasticcore._well import Top
from elasticcore.io._curves.units import LENGTHS, split_factor, unit_named
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._tables.cells import (
    COMMENT,
    SPACES,
    Body,
    hold_quoted,
    holds_data,
    line_blocks,
    split_body,
    split_line,
    split_lines,
    without_cut_row,
)
from elasticcore.io._tables.columns import Column, Table, labelled
from elasticcore.io._tables.delimited import find_delimiter, table_mark
from elasticcore.io._tables.las_header import (
    LasItem,
    LasSection,
    curve_items,
    items,
    joined_files,
    of_kind,
)
from elasticcore.io._tables.limits import check_shape
from elasticcore.io._tables.numbers import is_number

#: In files that name this program, tops are percent-encoded parameters. So is the well's name
#: encoded, unless the version section has the second of these mnemonics.
PROGRAM, PLAIN_NAME = "elasticcore", "PLAIN"
_OPENING = re.compile(rb"(?im)^[ \t]*~(?:v|w|c|log_def)")
# A negative number that fills its field touches the one before it. Dates have no decimal point.
_RUN_ON = re.compile(rb"-(?<=\d-)(?=\d+\.\d)")
_DATE = rb"(?:\d{1,4}[-/.]\w{1,9}[-/.]\d{2,4}|(?:\d\d? [a-z]{3,9}|[a-z]{3,9} \d\d?,?) \d{4})"
_TIME = rb"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M|Z| UTC|[-+]\d\d:\d\d)?"
_WORD = rb"(?!nan\b|null\b)[a-z]\S*"
# One value may hold spaces, with no quotation marks: a date and a time, or a few words.
_PHRASES = [
    re.compile(rb"(?i)(?<!\S)(?:%s)(?!\S)" % pattern)
    for pattern in (
        rb"%s +%s|%s +%s" % (_DATE, _TIME, _TIME, _DATE),
        rb"%s|%s" % (_DATE, _TIME),
        rb"%s(?: %s)+" % (_WORD, _WORD),
    )
]


def is_las(text: bytes) -> bool:
    return bool(_OPENING.search(text[:65_536]))


def _find(sections: list[LasSection], pattern: str) -> LasSection | None:
    return next((each for each in reversed(sections) if re.match(pattern, each.title)), None)


def _unwrapped(text: bytes, delimiter: str, width: int) -> Body:
    """Split records that run over several lines, each of which must end where a line ends."""
    rows = [
        split_lines(lines.filter(holds_data(lines, delimiter)), delimiter)
        for lines in line_blocks(text)
    ]
    counts = np.concatenate([np.diff(block.offsets) for block in rows])
    ends = np.cumsum(counts)
    total = int(counts.sum())
    check_shape(total // width, width)
    starts = np.arange(0, total - width + 1, width)
    openers = counts[np.searchsorted(ends, starts, side="right")]
    if not starts.size or not np.isin(starts + width, ends).all() or np.ptp(openers):
        raise ReadError(
            f"The LAS file lists {width} curves, but its wrapped data do not come in records of "
            f"{width} values. Export it again, unwrapped."
        )
    values = pa.chunked_array([block.flatten() for block in rows])
    notices = ("Set aside the last record, which is cut off.",) if total % width else ()
    return Body([values.take(starts + n) for n in range(width)], notices)


def _first_lines(text: bytes) -> list[str]:
    head = text[:65_536].decode(errors="ignore").split("\n")[:200]
    lines = [line for line in head if line.strip() and not re.match(COMMENT, line)]
    if not lines:
        raise ReadError("The LAS file has a header but no data. Export it again with its data.")
    return lines


def _delimiter(lines: list[str], width: int, header: dict[str, LasItem]) -> str:
    declared = header["DLM"].value.upper() if "DLM" in header else ""
    delimiter = {"COMMA": ",", "TAB": "\t"}.get(declared, "")
    if delimiter and any(delimiter in line for line in lines):
        return delimiter
    spaced = any(len(line.split()) == width and ", " not in line for line in lines)
    return SPACES if spaced else find_delimiter(lines)


def _usual_width(text: bytes, delimiter: str) -> int:
    """Count the values in most of the first rows, not counting empty cells at the end."""
    lines = _first_lines(hold_quoted(text[:65_536], delimiter))[:30]
    widths = Counter(len(split_line(line.rstrip(f"{delimiter} "), delimiter)) for line in lines)
    return widths.most_common(1)[0][0]


def _with_phrases_joined(text: bytes, width: int) -> bytes:
    """Hide the spaces inside values, for as long as rows have more values than there are curves."""
    for phrase in _PHRASES:
        lines = _first_lines(text)[:-1] or _first_lines(text)
        if any(len(line.split()) > width for line in lines):
            text = phrase.sub(lambda found: b"_".join(found[0].split()), text)
    return text


def _body(text: bytes, delimiter: str, width: int, header: dict[str, LasItem]) -> Body:
    lines = _first_lines(text)
    if not any(map(is_number, split_line(lines[0], delimiter))):
        text = text.partition(lines[0].encode())[2]
    text = hold_quoted(text, delimiter)
    counts = [len(line.split(None if delimiter == SPACES else delimiter)) for line in lines]
    if delimiter == SPACES:
        text = _RUN_ON.sub(b" -", text)
        text = _with_phrases_joined(text, width) if max(counts) > width and text.strip() else text
    wrapped = "WRAP" in header and header["WRAP"].value.upper().startswith("Y")
    if max(counts) < width and (wrapped or (min(counts) == 1 and len(counts) > 1)) and text.strip():
        return _unwrapped(text, delimiter, width)
    return split_body(text, 0, delimiter, width, strict=True)


def _table(definition: LasSection | None, data: LasSection, header: dict[str, LasItem]) -> Table:
    if definition is None or not (lines := items([definition])):
        raise ReadError("The LAS file has no ~Curve section to name its data. Export it again.")
    text, notices = without_cut_row(data.text)
    delimiter = _delimiter(_first_lines(text), len(lines), header)
    wrapped = "WRAP" in header and header["WRAP"].value.upper().startswith("Y")
    width = _usual_width(text, delimiter)
    curves, remarks = curve_items(definition, -1 if wrapped and width < len(lines) / 2 else width)
    body = _body(text, delimiter, len(curves), header)
    if remarks:
        shown = listed([repr(remark.line[:40]) for remark in remarks], 3)
        notices += (f"Passed over what is no curve in the list of curves: {shown}.",)
    declared = header["NULL"].value.replace(",", ".") if "NULL" in header else ""
    null = float(declared) if re.fullmatch(r"[-+]?\d+\.?\d*(?:[eE][-+]?\d+)?", declared) else None
    # LAS has no thousands separators, so any comma in a number is a decimal mark.
    mark = table_mark(body.columns) or "."
    start = header["STRT"].unit if "STRT" in header else ""
    if split_factor(start)[0] != 1 and not curves[0].unit:
        curves[0] = curves[0]._replace(unit=start)
    columns = [
        Column(curve.name, curve.unit, curve.description, cells, mark=mark, null=null)
        for curve, cells in zip(curves, body.columns, strict=True)
    ]
    depth_unit = unit_named(start)
    return Table(
        labelled(columns),
        indexed=True,
        depth_unit=depth_unit if depth_unit in LENGTHS else "",
        notices=body.notices + notices,
    )


def _stated(header: dict[str, LasItem], *keys: str) -> str:
    """Find the first of some entries, which are after the colon in LAS 1.2 and before it since."""
    old = "VERS" in header and header["VERS"].value.startswith("1")
    for item in (header[key] for key in keys if key in header):
        if _is_ours(header):
            return item.value if PLAIN_NAME in header else unquote(item.value)
        for text in (item.description, item.value) if old else (item.value, item.description):
            if not re.fullmatch(r"(?i)(?:well|well ?name|name|uwi|unique well.*|api.*)?", text):
                return text
            if not old and not text:
                break
    return ""


def _is_ours(header: dict[str, LasItem]) -> bool:
    return "PROG" in header and header["PROG"].value == PROGRAM


def _scaled_tops(tops: list[tuple[str, float, str]], table: Table) -> tuple[Top, ...]:
    """Convert tops to metres, taking those with no unit to be in the unit of the log."""
    index = table.columns[0].meaning
    usual = LENGTHS.get(index.unit or table.depth_unit, 1.0) * index.factor
    return tuple(
        Top(name, depth * LENGTHS.get(unit_named(unit) or "", usual))
        for name, depth, unit in tops
        if name and np.isfinite(depth)
    )


def _tops(sections: list[LasSection], header: dict[str, LasItem]) -> list[tuple[str, float, str]]:
    """List each top's name, depth and unit, from a LAS 3 table or from header lines."""
    definition = _find(sections, r"tops?_def")
    data = _find(sections, r"(?:formation[ _])?tops?(?!\w*_(?:def|par))")
    if definition and data:
        columns = _table(definition, data, header | {"WRAP": LasItem("", "", "NO", "")}).columns
        depth = next((c for c in columns if c.is_numeric), None)
        name = next((c for c in columns if not c.is_numeric), None)
        if depth is None or name is None:
            return []
        pairs = zip(name.texts.to_pylist(), depth.values.tolist(), strict=True)
        return [(text, value, depth.unit) for text, value in pairs]
    ours = _is_ours(header)
    listing = of_kind(sections, "p") if ours else [data] if data else []
    return [
        (unquote(item.description) if ours else item.name, float(item.value), item.unit)
        for item in items(listing)
        if re.fullmatch(r"-?\d+\.?\d*(?:e[-+]?\d+)?", item.value)
    ]


def _bit_sizes(stated: list[LasItem]) -> tuple[str, ...]:
    """List the bit sizes among the header's items, each with its unit."""
    name = re.compile(r"(?i)(?:bs|bit|bit_?size)(?:_?r?\d|\[\d\])?")
    sizes = [item for item in stated if name.fullmatch(item.name)]
    return tuple(
        item.value if re.search("[a-zA-Z]", item.value) else f"{item.value} {item.unit}"
        for item in sizes
    )


def _definition(sections: list[LasSection], data: LasSection) -> LasSection | None:
    """Find the section that names a data section's curves: the linked one, or the last before."""
    linked = re.escape(data.title.partition("|")[2].strip())
    if linked and (found := _find(sections, rf"{linked}(?![\w\[])") or _find(sections, linked)):
        return found
    usual = of_kind(sections[: sections.index(data)], "c") or of_kind(sections, "c")
    return usual[-1] if usual else None


def _read_one(sections: list[LasSection], titles: re.Pattern[str] | None) -> Iterator[Table]:
    described = items(of_kind(sections, "v") + of_kind(sections, "w"))
    header = {item.name.upper(): item for item in reversed(described)}
    stated = [item for item in described + items(of_kind(sections, "p")) if item.value]
    try:
        tops, notices = _tops(sections, header), []
    except ReadError:
        tops, notices = [], ["The tops section could not be read, and was left out."]
    wanted = [s for s in sections if titles.match(s.title)] if titles else of_kind(sections, "a")
    for data in wanted:
        table = _table(_definition(sections, data), data, header)
        yield replace(
            table,
            well=_stated(header, "WELL", "WN", "UWI", "API"),
            uwi=_stated(header, "UWI", "API", "APIN"),
            tops=_scaled_tops(tops, table),
            notices=(*table.notices, *notices),
            bit_sizes=_bit_sizes(stated),
            preamble=tuple(f"{item.name}: {item.value} {item.unit}" for item in stated),
        )


def read_las(text: bytes, titles: re.Pattern[str] | None = None) -> list[Table]:
    """Read a table from each log section, or from each section with one of these `titles`."""
    tables = [table for sections in joined_files(text) for table in _read_one(sections, titles)]
    if not tables:
        raise ReadError("The LAS file has no data section (~A). Export it again with its data.")
    if len({table.well for table in tables}) == len(tables):
        return tables
    return [replace(table, sheet=f"Log {n}") for n, table in enumerate(tables, 1)]
