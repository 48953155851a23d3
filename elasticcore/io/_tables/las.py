"""Read LAS 1.2, 2.0 and 3.0.

lasio parses the header lines. The data go through the same splitter as any other text, which
counts the values in each row, so a missing one cannot shift the curves after it.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import unquote

import numpy as np
import pyarrow as pa
from lasio.reader import read_header_line

from elasticcore._well import Top
from elasticcore.io._curves.units import LENGTHS, unit_named
from elasticcore.io._errors import ReadError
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
from elasticcore.io._tables.limits import check_limit, check_shape
from elasticcore.io._tables.numbers import is_number

#: In files that name this program, the well and its tops are percent-encoded.
PROGRAM = "elasticcore"
_SECTION = re.compile(rb"[ \t]*~([^\n]*)\n?")
_OPENING = re.compile(rb"(?im)^[ \t]*~(?:v|w|c|log_def)")
_DATA_TITLE = re.compile(r"a(?:sc\w*)?\b|a$|log(?:_data)?(?:\[\d+\])?\s*(?:\||$)")
# A negative number that fills its field touches the one before it. Dates have no decimal point.
_RUN_ON = re.compile(rb"-(?<=\d-)(?=\d+\.\d)")
_MOST_SECTIONS = 2000


class _Section(NamedTuple):
    title: str
    text: bytes


class _Item(NamedTuple):
    name: str
    unit: str
    value: str
    description: str


def is_las(text: bytes) -> bool:
    return bool(_OPENING.search(text[:65_536]))


def _sections(text: bytes) -> Iterator[_Section]:
    titles: list[re.Match[bytes]] = []
    position = text.find(b"~")
    while position >= 0:
        if title := _SECTION.match(text, text.rfind(b"\n", 0, position) + 1):
            titles.append(title)
        if len(titles) > _MOST_SECTIONS:
            raise ReadError("The LAS file has thousands of sections. Export one well at a time.")
        position = text.find(b"~", text.find(b"\n", position) + 1 or len(text))
    ends = [*(title.start() for title in titles[1:]), len(text)]
    for title, end in zip(titles, ends, strict=True):
        yield _Section(title[1].decode().strip().casefold(), text[title.end() : end])


def _items(section: _Section | None) -> list[_Item]:
    if section is None:
        return []
    check_limit("columns", section.text.count(b"\n") // 4)
    items = []
    for line in map(str.strip, section.text.decode().split("\n")):
        if line and not line.startswith("#"):
            try:
                # lasio drops the dot of a line with no mnemonic, and then misses the unit.
                parts = read_header_line(re.sub(r"^\.", " .", line[:600]))
            except AttributeError:
                parts = {"name": line.split()[0], "unit": "", "value": "", "descr": ""}
            # A unit that is typed after a space lands in the value.
            stray = parts["value"] if unit_named(parts["value"]) else ""
            items.append(
                _Item(parts["name"], parts["unit"] or stray, parts["value"], parts["descr"])
            )
    return items


def _find(sections: list[_Section], pattern: str) -> _Section | None:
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


def _body(text: bytes, width: int, header: dict[str, _Item]) -> Body:
    head = text[:65_536].decode(errors="ignore").split("\n")[:200]
    lines = [line for line in head if line.strip() and not re.match(COMMENT, line)]
    if not lines:
        raise ReadError("The LAS file has a header but no data. Export it again with its data.")
    declared = header["DLM"].value.upper() if "DLM" in header else ""
    delimiter = {"COMMA": ",", "TAB": "\t"}.get(declared, "")
    if not delimiter or not any(delimiter in line for line in lines):
        spaced = any(len(line.split()) == width and ", " not in line for line in lines)
        delimiter = SPACES if spaced else find_delimiter(lines)
    if not any(map(is_number, split_line(lines[0], delimiter))):
        text = text.partition(lines[0].encode())[2]
    if delimiter == SPACES:
        text = _RUN_ON.sub(b" -", text)
    text = hold_quoted(text, delimiter)
    counts = [len(split_line(line, delimiter)) for line in lines]
    wrapped = "WRAP" in header and header["WRAP"].value.upper().startswith("Y")
    if max(counts) < width and (wrapped or (min(counts) == 1 and len(counts) > 1)) and text.strip():
        return _unwrapped(text, delimiter, width)
    return split_body(text, 0, delimiter, width, strict=True)


def _table(curves: list[_Item], data: _Section, header: dict[str, _Item]) -> Table:
    if not curves:
        raise ReadError("The LAS file has no ~Curve section to name its data. Export it again.")
    text, cut = without_cut_row(data.text)
    body = _body(text, len(curves), header)
    declared = header["NULL"].value.replace(",", ".") if "NULL" in header else ""
    null = float(declared) if re.fullmatch(r"[-+]?\d+\.?\d*(?:[eE][-+]?\d+)?", declared) else None
    # LAS has no thousands separators, so any comma in a number is a decimal mark.
    mark = table_mark(body.columns) or "."
    columns = [
        Column(curve.name, curve.unit, curve.description, cells, mark=mark, null=null)
        for curve, cells in zip(curves, body.columns, strict=True)
    ]
    depth_unit = unit_named(header["STRT"].unit) if "STRT" in header else None
    return Table(
        labelled(columns),
        indexed=True,
        depth_unit=depth_unit if depth_unit in LENGTHS else "",
        notices=body.notices + cut,
    )


def _well_name(header: dict[str, _Item]) -> str:
    """Find the well's name, which is after the colon in LAS 1.2 and before it in later ones."""
    old = "VERS" in header and header["VERS"].value.startswith("1")
    for item in (header[key] for key in ("WELL", "WN", "UWI", "API") if key in header):
        for text in (item.description, item.value) if old else (item.value, item.description):
            if not re.fullmatch(r"(?i)(?:well|well ?name|name|uwi|unique well.*|api.*)?", text):
                return text
            if not old and not text:
                break
        if _is_ours(header):
            return item.value
    return ""


def _is_ours(header: dict[str, _Item]) -> bool:
    return "PROG" in header and header["PROG"].value == PROGRAM


def _scaled_tops(tops: list[tuple[str, float, str]], table: Table) -> tuple[Top, ...]:
    """Convert tops to metres, taking those with no unit to be in the unit of the log."""
    usual = LENGTHS.get(table.columns[0].meaning.unit or table.depth_unit, 1.0)
    return tuple(
        Top(name, depth * LENGTHS.get(unit_named(unit) or "", usual))
        for name, depth, unit in tops
        if name and np.isfinite(depth)
    )


def _tops(sections: list[_Section], header: dict[str, _Item]) -> list[tuple[str, float, str]]:
    """List each top's name, depth and unit, from a LAS 3 table or from header lines."""
    definition = _find(sections, r"tops?_def")
    data = _find(sections, r"(?:formation[ _])?tops?(?!\w*_(?:def|par))")
    if definition and data:
        columns = _table(
            _items(definition), data, header | {"WRAP": _Item("", "", "NO", "")}
        ).columns
        depth = next((c for c in columns if c.is_numeric), None)
        name = next((c for c in columns if not c.is_numeric), None)
        if depth is None or name is None:
            return []
        pairs = zip(name.texts.to_pylist(), depth.values.tolist(), strict=True)
        return [(text, value, depth.unit) for text, value in pairs]
    ours = _is_ours(header)
    items = _items(_find(sections, "p") if ours else data)
    return [
        (unquote(item.description) if ours else item.name, float(item.value), item.unit)
        for item in items
        if re.fullmatch(r"-?\d+\.?\d*(?:e[-+]?\d+)?", item.value)
    ]


def _bit_sizes(sections: list[_Section]) -> tuple[str, ...]:
    """List the bit sizes among the parameters, each with its unit."""
    stating = [each for each in sections if re.match(r"[pw](?!\w*_d)|log_par", each.title)]
    return tuple(
        item.value
        if unit_named(item.value.lstrip("0123456789.,/ "))
        else f"{item.value} {item.unit}"
        for section in stating
        for item in _items(section)
        if re.fullmatch(r"(?i)(?:bs|bit|bit_?size)(?:_?r?\d|\[\d\])?", item.name)
    )


def _read_one(sections: list[_Section], titles: re.Pattern[str]) -> Iterator[Table]:
    described = _items(_find(sections, "v")) + _items(_find(sections, "w"))
    header = {item.name.upper(): item for item in reversed(described)}
    name = unquote(_well_name(header)) if _is_ours(header) else _well_name(header)
    try:
        tops, notices = _tops(sections, header), []
    except ReadError:
        tops, notices = [], ["The tops section could not be read, and was left out."]
    stated = [item for item in described + _items(_find(sections, "p")) if item.value]
    preamble = tuple(f"{item.name}: {item.value} {item.unit}" for item in stated)
    for index, data in enumerate(sections):
        if titles.match(data.title):
            linked = re.escape(data.title.partition("|")[2].strip())
            usual = r"c(?!ore|omm)|log_def"
            curves = _find(sections, linked) if linked else None
            curves = curves or _find(sections[:index], usual) or _find(sections, usual)
            table = _table(_items(curves), data, header)
            found = _scaled_tops(tops, table)
            table = replace(table, bit_sizes=_bit_sizes(sections), preamble=preamble)
            yield replace(table, well=name, tops=found, notices=(*table.notices, *notices))


def read_las(text: bytes, titles: re.Pattern[str] = _DATA_TITLE) -> list[Table]:
    """A table for each data section, in one LAS file or several joined end to end."""
    files: list[list[_Section]] = [[]]
    for section in _sections(text):
        if section.title.startswith("v") and any(_DATA_TITLE.match(s.title) for s in files[-1]):
            files.append([])
        files[-1].append(section)
    tables = [table for sections in files for table in _read_one(sections, titles)]
    if not tables:
        raise ReadError("The LAS file has no data section (~A). Export it again with its data.")
    if len({table.well for table in tables}) == len(tables):
        return tables
    return [replace(table, sheet=f"Log {n}") for n, table in enumerate(tables, 1)]
