"""Tell the formats apart by content, and narrow a file to one sheet and one well."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import pyarrow.compute as pc

from elasticcore._arrays import FloatArray
from elasticcore._text import csv_cell
from elasticcore._well import Reading
from elasticcore.io._errors import ReadError, choose, listed
from elasticcore.io._tables.columns import Column, Table
from elasticcore.io._tables.decoding import plain_text
from elasticcore.io._tables.delimited import read_delimited
from elasticcore.io._tables.dlis import is_dlis, is_lis, read_dlis
from elasticcore.io._tables.las import is_las, read_las
from elasticcore.io._tables.limits import LIMITS, check_limit
from elasticcore.io._tables.numbers import is_null
from elasticcore.io._tables.workbook import is_workbook, read_workbook

Source = str | os.PathLike[str] | bytes

_SUMMARY = re.compile(r"(?i)(?:(?:grand )?totals?|sum|mean|average|median|min|max|count|end):?")
_VAGUE_NAME = re.compile(r"(?i)name|api\w*|id|site|location|source|file\w*|well.*")
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"II*\x00": "an image",
    b"LASF": "a lidar point cloud",
    b"<?xml": "XML",
    b"<!DOCTYPE": "a web page",
    b"<html": "a web page",
    b"version https://git-lfs": "a Git LFS pointer",
}


def content(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        data = bytes(source)
    else:
        try:
            with Path(source).open("rb") as file:
                size = os.fstat(file.fileno()).st_size
                check_limit("bytes", size)
                data = file.read(size or LIMITS["bytes"] + 1)
        except OSError as error:
            raise ReadError(f"Cannot open {source}: {error.strerror}. Check the path.") from None
    check_limit("bytes", len(data))
    return data


def is_binary_table(data: bytes) -> bool:
    return is_workbook(data) or is_dlis(data) or is_lis(data)


def text_of(data: bytes) -> bytes:
    """Decode a file as `plain_text` does, and refuse one that is empty or of another format."""
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise ReadError(f"The file is {kind}, not a table. Use LAS, CSV, xlsx, DLIS or LIS.")
    text = plain_text(data)
    if not text or text.isspace():
        raise ReadError("The file is empty. Export or copy it again.")
    return text


def read_tables(data: bytes) -> list[Table]:
    if is_binary_table(data):
        return read_workbook(data) if is_workbook(data) else read_dlis(data)
    text = text_of(data)
    return read_las(text) if is_las(text) else [read_delimited(text)]


def read_columns(data: bytes) -> dict[str, FloatArray]:
    """Every numeric column by its label, with NaN for nulls, from the first table of a file."""
    columns = read_tables(content(data))[0].columns
    return {c.label: c.values for c in columns if c.is_numeric and np.isfinite(c.values).any()}


def is_formula(name: str) -> bool:
    """Whether a spreadsheet would run a name, were it not for any apostrophes before it."""
    bare = name.lstrip("'")
    return csv_cell(bare) != bare


def as_typed(cell: str) -> str:
    """A name without the apostrophe that keeps a spreadsheet from running it."""
    return cell.removeprefix("'") if is_formula(cell) else cell


def names_by_row(column: Column) -> tuple[list[str], np.ndarray]:
    """The distinct names in a column, and each row's index among them, or -1 for none."""
    distinct = pc.unique(column.texts)
    cleaned = [" ".join(as_typed(text).split()) for text in distinct.to_pylist()]
    names = [n for n in dict.fromkeys(cleaned) if not is_null(n) and not n.startswith("-999")]
    places = {name: place for place, name in enumerate(names)}
    codes = np.array([places.get(name, -1) for name in cleaned], dtype=int)
    return names, codes[np.asarray(pc.index_in(column.texts, distinct))]


def _depth_restarts(table: Table, column: Column) -> bool:
    """Whether depth turns back at each change in a column, and nowhere else."""
    if not (depths := table.with_role("depth")):
        return False
    steps = np.diff(depths[0].values)
    turns = min(steps < 0, steps > 0, key=np.sum)
    return bool(turns.any() and np.array_equal(turns, np.diff(names_by_row(column)[1]) != 0))


def _well_columns(table: Table) -> list[Column]:
    """List the columns that may name wells. A Hole column of numbers is a bit size instead."""
    named = [c for c in table.with_role("well") if c.name.casefold() != "hole" or not c.is_numeric]
    vague = (c for c in table.columns if _VAGUE_NAME.fullmatch(c.name.strip()))
    return named or [column for column in vague if _depth_restarts(table, column)]


def _uwi(table: Table) -> str:
    """Find the unique well identifier in a column of its own."""
    columns = (c for c in table.columns if re.fullmatch(r"(?i)uwi|api[ _]?n\w*", c.name.strip()))
    return next((name for column in columns for name in names_by_row(column)[0]), "")


def _one_well(table: Table, well: str | None) -> tuple[Table, tuple[str, ...]]:
    """The rows of one well, where a column names it. An empty cell continues the well above."""
    found = [(column, *names_by_row(column)) for column in _well_columns(table)]
    for column, names, codes in sorted(found, key=lambda each: len(each[1]) < 2):
        if wells := [n for n in names if n != column.name.strip() and not _SUMMARY.fullmatch(n)]:
            name = choose("well", well, wells)
            if len(names) > 1:
                above = np.maximum.accumulate(np.where(codes >= 0, np.arange(codes.size), 0))
                table = table.take(np.flatnonzero(codes[above] == names.index(name)))
            return replace(table, well=name, uwi=table.uwi or _uwi(table)), tuple(wells)
    if well is not None and table.well:
        choose("well", well, [table.well])
    return replace(table, well=table.well or well or ""), ()


def select_table(
    tables: list[Table],
    well: str | None,
    sheet: str | None,
    merit: Callable[[Table], int],
    merge: Callable[[list[Table]], Table | None] | None = None,
) -> tuple[Table, Reading]:
    """Narrow tables to one well of one sheet. `merit` scores a sheet, with 0 for unlikely.

    `merge` may make one more sheet of a well's others, which is then taken unless one is named.
    """
    wells = tuple(dict.fromkeys(table.well or "Unnamed well" for table in tables if table.indexed))
    if len(wells) > 1:
        well = choose("well", well, wells)
        tables = [table for table in tables if (table.well or "Unnamed well") == well]
    if merge and (whole := merge(tables)):
        tables, sheet = [*tables, whole], whole.sheet if sheet is None else sheet
    sheets = [table.sheet for table in tables if table.sheet]
    likely = sorted((table for table in tables if merit(table)), key=merit, reverse=True)
    if sheets and sheet is not None:
        table = tables[sheets.index(choose("sheet", sheet, sheets))]
    elif len(tables) == 1 or len(likely) == 1:
        table = (likely or tables)[0]
    elif likely and likely[0].indexed and merit(likely[0]) > merit(likely[1]):
        others = listed([other.sheet for other in likely[1:]])
        notice = (
            f"Read {likely[0].sheet}, which has the most curves. There are logs in {others} too."
        )
        table = replace(likely[0], notices=(*likely[0].notices, notice))
    else:
        table = tables[sheets.index(choose("sheet", None, [t.sheet for t in likely] or sheets))]
    table, in_column = _one_well(table, well)
    wells = wells if len(wells) > 1 else in_column
    return table, Reading(
        columns=table.labels,
        first_rows=table.first_rows(),
        wells=wells if len(wells) > 1 else (),
        well=table.well if len(wells) > 1 else None,
        sheets=tuple(sheets) if len(sheets) > 1 else (),
        sheet=table.sheet if len(sheets) > 1 else None,
    )
