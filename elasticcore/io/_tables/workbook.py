"""Read the sheets of an Excel or OpenDocument workbook."""

import io
import re
import zipfile
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
from python_calamine import CalamineWorkbook

from elasticcore.io._errors import ReadError
from elasticcore.io._tables.columns import Column, Table
from elasticcore.io._tables.decoding import plain_text
from elasticcore.io._tables.delimited import read_delimited, table_mark
from elasticcore.io._tables.heading import HEAD_ROWS, find_layout
from elasticcore.io._tables.limits import check_limit, check_shape

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# A cell that only has a format closes at once, and the parser passes over it.
_CELL_ADDRESS = re.compile(rb"""r=["']([A-Z]{1,3})(\d{1,9})["'](?![^<>]{0,99}(?:/>|>\s{0,99}</))""")
_DAMAGED = (
    "The file is not a workbook that can be opened: it may be damaged, protected by a password, "
    "or some other kind of archive. Unpack it, or save it again as xlsx or CSV."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def _extent(archive: zipfile.ZipFile, name: str) -> tuple[int, int]:
    """Count the rows and columns up to a sheet's last value, all of which the parser allocates."""
    rows, letters, rest = 0, {b"A"}, b""
    with archive.open(name) as sheet:
        while block := sheet.read(2**22):
            # A cell that a block cuts in two is left for the next.
            text = rest + block
            end = max(text.rfind(b" r=", -300), 0) or max(len(text) - 20, 0)
            if found := _CELL_ADDRESS.findall(text[:end]):
                columns, numbers = zip(*found, strict=True)
                letters.update(columns)
                rows = max(rows, *map(int, set(numbers)))
            rest = text[end:]
    for column, row in _CELL_ADDRESS.findall(rest):
        letters.add(column)
        rows = max(rows, int(row))
    last = max(letters, key=lambda column: (len(column), column))
    return rows, sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_limit("bytes when unpacked", sum(part.file_size for part in archive.infolist()))
        sheets = [name for name in archive.namelist() if name.endswith(".xml")]
        extents = [_extent(archive, name) for name in sheets if "sheet" in name.casefold()]
    check_limit("workbook cells", sum(rows * columns for rows, columns in extents))


def _sheets(data: bytes) -> dict[str, list[list[Any]]]:
    try:
        if data.startswith(_ZIP):
            _check_archive(data)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    except (ReadError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the parser is not an Exception.
        raise ReadError(_DAMAGED) from error


def _spelled(cell: object) -> str:
    return f"{cell:.15g}" if type(cell) is float else " ".join(str(cell).split())


def _column(name: str, unit: str, cells: tuple[Any, ...]) -> Column:
    stored = np.array([cell if type(cell) in (float, int) else np.nan for cell in cells], float)
    texts = ["" if type(cell) in (float, int) else _spelled(cell) for cell in cells]
    return Column(name, unit, cells=pa.array(texts, pa.string()), stored=stored)


def _table(rows: list[list[Any]]) -> Table:
    check_shape(len(rows), len(rows[0]) if rows else 0)
    if rows and len(rows[0]) == 1:
        # Delimited text that was opened with the wrong delimiter lies in one column.
        return read_delimited(plain_text("\n".join(str(row[0]) for row in rows).encode()))
    layout = find_layout([[_spelled(cell) for cell in row] for row in rows[:HEAD_ROWS]])
    body = [row for row in rows[layout.start :] if any(cell != "" for cell in row)]
    parts = zip(layout.names, layout.units, zip(*body, strict=True), strict=True)
    columns = [_column(name, unit, cells) for name, unit, cells in parts]
    mark = table_mark([column.cells for column in columns])
    columns = [replace(column, mark=mark, null=layout.null) for column in columns]
    return layout.table(columns)


def read_workbook(data: bytes) -> list[Table]:
    """A table for each sheet that has rows of numbers."""
    tables, errors = [], []
    for name, rows in _sheets(data).items():
        try:
            tables.append(replace(_table(rows), sheet=name))
        except ReadError as error:
            errors.append(error)
    if not tables:
        raise errors[0] if errors else ReadError(_DAMAGED)
    return tables
