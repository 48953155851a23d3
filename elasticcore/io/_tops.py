"""Read formation tops from a file of their own, from typed text, or from a column of a log."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from elasticcore._arrays import FloatArray
from elasticcore._text import counted
from elasticcore._well import Top
from elasticcore.io._curves.choice import mark_notices
from elasticcore.io._curves.depth import downward
from elasticcore.io._curves.units import LENGTHS, given_unit, unit_named
from elasticcore.io._curves.vocabulary import meaning_of
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._tables.columns import Column, Table, labelled
from elasticcore.io._tables.decoding import plain_text
from elasticcore.io._tables.formats import Source, content, names_by_row, read_tables, select_table
from elasticcore.io._tables.numbers import decimal_mark
from elasticcore.io._tables.workbook import is_workbook

#: A text column that changes more often than this is a facies log, not a list of formations.
_MOST_TOPS = 500
_TYPED_BYTES = 50_000
_NUMBER = r"(?:\d{1,2}[, ]\d{3}|\d+)"
_UNIT = r" ?(?P<unit>m|ft|feet|')?(?: ?md)?"
_DEPTH = rf"(?P<depth>-?{_NUMBER}(?:[.,]\d+)?){_UNIT}"
# After a comma, a second comma more likely starts another column than the decimals.
_DEPTH_AFTER_COMMA = rf"(?P<depth>-?{_NUMBER}(?:\.\d+)?){_UNIT}"
_LARGE_NUMBER = r"(?<![^\s,;])-?(?:\d{3,}(?:\.\d+)?|\d+\.\d{2,})(?![^\s,;])"
_NAME = r'(?P<name>"[^"]+"|[^,;\t|"]*?[^\W\d_][^,;\t|"]*?)'
_GAP = r"(?: ?[,;:=@\t|] ?| - | at | )"
_TYPED = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"{_NAME} ?[;:=@\t|] ?{_DEPTH}",
        rf"{_NAME}(?!(?<=\d{{3}}),\d\d?\b) ?, ?{_DEPTH_AFTER_COMMA}",
        rf"{_NAME}(?: - | at | )(?!\d{{1,3}} \d{{3}}\b){_DEPTH}",
        rf"{_DEPTH}{_GAP}{_NAME}",
    )
]


@dataclass(frozen=True)
class TopsFile:
    """The formation tops that were read from a file.

    Parameters
    ----------
    tops : tuple of Top
        The tops, by increasing measured depth in m.
    notices : tuple of str
        Each assumption made in reading, as a sentence.
    unit : str
        The unit that the file's depths were read in, before they were converted to m.

    Examples
    --------
    >>> found = read_tops(b"Top A, 5000 ft")
    >>> found.unit, found.tops[0].depth
    ('ft', 1524.0)
    """

    tops: tuple[Top, ...]
    notices: tuple[str, ...] = ()
    unit: str = "m"


def in_order(tops: list[Top] | tuple[Top, ...]) -> tuple[Top, ...]:
    return tuple(sorted(dict.fromkeys(tops), key=lambda top: top.depth))


def _listed_tops(names: Column, depths: FloatArray) -> list[Top]:
    found, codes = names_by_row(names)
    rows = np.flatnonzero((codes >= 0) & np.isfinite(depths))
    return [Top(found[codes[row]], float(depths[row])) for row in rows]


def tops_in_log(table: Table, rows: np.ndarray, depth: FloatArray, unit: str) -> tuple[Top, ...]:
    """Tops listed beside the logs, or else where a formation column changes along `rows`."""
    for column in table.with_role("formation"):
        for beside in table.with_role("top_depth"):
            scale = LENGTHS.get(beside.meaning.unit or unit, 1.0)
            tops = in_order(_listed_tops(column, beside.values * scale))
            if tops and (len(tops) <= _MOST_TOPS or len(tops) < rows.size / 2):
                return tops
        names, codes = names_by_row(column)
        named = rows[codes[rows] >= 0]
        firsts = named[np.diff(codes[named], prepend=-1) != 0]
        if 0 < firsts.size <= _MOST_TOPS and not column.is_numeric:
            return in_order([Top(names[codes[row]], float(depth[row])) for row in firsts])
    return ()


def _typed_table(text: str) -> Table | None:
    """Read typed tops, or return None unless most lines hold just a name and a depth."""
    lines = [re.sub(" +", " ", line).strip() for line in text.split("\n")]
    lines = [line for line in lines if line]
    forms = _TYPED[::-1] if all(re.match(_LARGE_NUMBER, line) for line in lines) else _TYPED
    found = [next(filter(None, (p.fullmatch(line[:200]) for p in forms)), None) for line in lines]
    matches = [match for match in found if match]
    if len(matches) <= len(lines) / 2 or not found[0]:
        return None
    if all(re.search(_LARGE_NUMBER, match["name"]) for match in matches):
        return None
    units = {unit_named(match["unit"]) or "" for match in matches if match["unit"]}
    if len(units) > 1:
        raise ReadError("The tops mix metres and feet. Give them all in one unit.")
    depths, names = ([match[key].strip('"') for match in matches] for key in ("depth", "name"))
    mark = decimal_mark(depths) or "."
    columns = [
        Column("Formation", cells=pa.array(names)),
        Column("Depth", units.pop() if units else "", cells=pa.array(depths), mark=mark),
    ]
    unread = [repr(line[:40]) for line, match in zip(lines, found, strict=True) if not match]
    notices = [f"Set aside what is not a name and a depth: {listed(unread, 5)}."] if unread else []
    if all(re.fullmatch(r"[^,:=;\t]* \d\d?,\d{3}\b.*", line) for line in lines):
        notices.append(f"The comma in {lines[0][:40]!r} was read as the end of the name.")
    return Table(labelled(columns), notices=tuple(notices))


def _name_column(table: Table) -> Column | None:
    texts = [c for c in table.columns if not c.is_numeric and c.meaning.role != "well"]
    named = [c for c in table.with_role("formation") if c in texts]
    named += [c for c in texts if "name" in c.name.casefold()]
    return named[0] if named else max(texts, key=lambda c: len(names_by_row(c)[0]), default=None)


def _named_depths(table: Table) -> list[Column]:
    """List the columns whose headings could mean the measured depth of a top, the best first."""
    named = [c for role in ("top_depth", "depth", "formation") for c in table.with_role(role)]
    bare = {c: re.sub(r"(?i)top|pick|start|from", " ", c.name) for c in table.columns}
    return named + [column for column, name in bare.items() if meaning_of(name).role == "depth"]


def _depth_column(table: Table) -> tuple[Column, str] | None:
    """Find the column of depths, and return it with any doubt that it is measured depth."""
    numeric = [c for c in table.columns if c.is_numeric and np.isfinite(c.values).any()]
    if named := [column for column in _named_depths(table) if column in numeric]:
        return named[0], ""
    for column in (c for c in table.with_role("tvd") if c in numeric):
        return column, f"There is no measured depth, so {column.label} stands in for it."
    unknown = [
        c for c in numeric if c.meaning.role != "well" and c.meaning.unit in (None, *LENGTHS)
    ]
    unknown = [c for c in unknown if not re.search(r"(?i)twt|owt|time", c.name)]
    if not unknown:
        return None
    best = next((c for c in unknown if 50 < np.nanmax(c.values) < 50_000), unknown[0])
    doubt = f"Took {best.label} as measured depth; check that it is."
    return best, doubt if len(unknown) > 1 else ""


def _with_well_column(table: Table) -> Table:
    """In a table with no header, take the first text column as the well if its names repeat."""
    texts = [column for column in table.columns if not column.is_numeric]
    if len(texts) < 2 or any(column.name for column in table.columns):
        return table
    if len(names_by_row(texts[0])[0]) > len(texts[0]) / 2:
        return table
    renamed = (replace(c, name="well") if c is texts[0] else c for c in table.columns)
    return replace(table, columns=tuple(renamed))


def _merit(table: Table) -> int:
    is_log = any(table.with_role(role) for role in ("vp", "vs", "rho"))
    return int(not is_log and _name_column(table) is not None and _depth_column(table) is not None)


def _with_tabs(text: str) -> str:
    """Put tabs around each depth, in text that has single spaces within names and between them."""
    rows = [line for line in text.split("\n") if re.search(_LARGE_NUMBER, line)]
    if any(re.search(r'[\t,;|"~]|\S  +\S', line) for line in rows) or "~" in text:
        return text
    marked = re.sub(_LARGE_NUMBER, "\t\\g<0>\t", text)
    return "\n".join(re.sub(r"\s*\t\s*", "\t", line.strip()) for line in marked.split("\n"))


def _tables(data: bytes) -> list[Table]:
    if len(data) <= _TYPED_BYTES and not is_workbook(data):
        text = plain_text(data).decode()
        if typed := _typed_table(text):
            return [typed]
        data = _with_tabs(text).encode()
    try:
        return [_with_well_column(table) for table in read_tables(data)]
    except ReadError as error:
        cause = str(error).partition(". ")[0]
        raise ReadError(f"{cause}. Give one top a line, such as: Top Brent, 2450") from None


def _depth_unit(table: Table, depths: Column, given: str | None) -> tuple[str, list[str]]:
    """Settle the unit of the tops' depths, with a notice if it had to be assumed."""
    if given:
        return given_unit("depth", given), []
    stated = depths.meaning.unit if depths.meaning.unit in LENGTHS else table.depth_unit
    if stated:
        return stated, []
    return "m", ["The tops have no stated unit. Read them as m; check that this is right."]


def _tops_in_table(
    table: Table, names: Column, metres: FloatArray, unit: str
) -> tuple[tuple[Top, ...], list[str]]:
    """Take a top from each row, or from each change of name if the table is a formation log."""
    each_row, notices = _listed_tops(names, metres), []
    if lost := metres.size - len(each_row):
        notices.append(f"Set aside {counted(lost, 'row')} with no name or depth.")
    tops = in_order(each_row)
    if len(each_row) > _MOST_TOPS:
        rows = np.flatnonzero(np.isfinite(metres))
        tops = tops_in_log(table, rows[np.argsort(metres[rows])], metres, unit)
    if not tops:
        raise ReadError(
            f"Found no list of up to {_MOST_TOPS} tops. Give a name and a depth a line."
        )
    return tops, notices


def read_tops(source: Source, *, well: str | None = None, unit: str | None = None) -> TopsFile:
    """Read formation tops from text, a workbook, or a LAS file with a tops section.

    Parameters
    ----------
    source : path or bytes
        The file, or its content.
    well : str or None
        The well to read, where the file holds several.
    unit : str or None
        The unit of the file's depths, such as "m" or "ft". It overrides what the file says.

    Returns
    -------
    TopsFile
        The tops, at measured depths in m.

    Raises
    ------
    ReadQuestion
        If the file holds several wells and none is chosen.
    ReadError
        If the file holds no names with depths.

    Notes
    -----
    Depths with no stated unit are read as m, and a notice says so.

    Examples
    --------
    >>> read_tops(b"Top B, 1620\\nTop A, 1500").tops
    (Top(name='Top A', depth=1500.0), Top(name='Top B', depth=1620.0))
    """
    tables = _tables(content(source))
    table, _ = select_table([t for t in tables if _merit(t)][:1] or tables[:1], well, None, _merit)
    if table.tops:
        return TopsFile(in_order(table.tops))
    names, found = _name_column(table), _depth_column(table)
    if names is None or found is None:
        raise ReadError(
            f"Tops need a column of names and one of depths, but the columns are "
            f"{listed(table.labels)}. Give one top a line, such as: Top Brent, 2450"
        )
    depths, doubt = found
    taken, assumed = _depth_unit(table, depths, unit)
    metres, reversed_sign = downward(depths.values * LENGTHS[taken], depths.label)
    tops, lost = _tops_in_table(table, names, metres, taken)
    notices = [*table.notices, doubt, *mark_notices(depths), *assumed, *reversed_sign, *lost]
    return TopsFile(tops, tuple(filter(None, notices)), taken)
