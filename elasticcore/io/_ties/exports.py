"""Turn the horizon text of interpretation packages into a plain table with a row of headings."""

import re

import pyarrow.compute as pc

from elasticcore.io._errors import ReadError
from elasticcore.io._tables.cells import line_blocks
from elasticcore.io._tables.columns import Table
from elasticcore.io._tables.formats import is_binary_table, read_tables, text_of

_HEAD_BYTES = 20_000
_CHARISMA = re.compile(rb"(?im)^[ \t\"]*(INLINE\s*[:-])\s*-?\d+\s*(XLINE\s*[:-])")
# OpendTect writes "# 1: Inline", and EarthVision "# Field: 1 x".
_NUMBERED = re.compile(rb"(?im)^#[ \t]*(?:(\d+):|Field:[ \t]*(\d+))[ \t]*(\S[^\n]*)")
_OPENDTECT = re.compile(rb'\A(?:#[^\n]*\n)*?#[ \t]*"[^\n]*"\t"[^\n]*')
_COMMENTS = re.compile(rb"\A(?:[ \t]*(?:#[^\n]*)?\n)*")
_IESX = re.compile(rb"(?m)^PROFILE .*\n\s*SNAPPING")
# After x and y come the numbers of a segment and of a symbol, and then the time.
_IESX_ROW = r"^\s*([-+.\dE]+)\s+([-+.\dE]+)\s+\d+\s+\d+\s*([-+.\dE]+).*"
_GRIDS = {
    "ZMAP+": rb"(?im)^@[^\n]*,\s*GRID\s*,",
    "CPS-3": rb"(?m)^FSASCI\b",
    "Irap": rb"\A\s*-996\s",
    "Surfer": rb"\ADSAA\b",
    "Esri": rb"(?i)\Ancols\s",
}


def exported_tables(data: bytes) -> list[Table]:
    """The tables of a file, which may be Charisma, OpendTect, EarthVision or IESX text."""
    return read_tables(data if is_binary_table(data) else _plain(text_of(data)))


def _plain(text: bytes) -> bytes:
    head = text[:_HEAD_BYTES]
    for kind, pattern in _GRIDS.items():
        if re.search(pattern, head):
            raise ReadError(f"The file is a grid in {kind} format, with no position for each pick")
    if labels := _CHARISMA.search(head):
        rows = text[labels.start() :].replace(labels[1], b" ").replace(labels[2], b" ")
        rows = rows.replace(b'"', b"")
        width = len(rows[:_HEAD_BYTES].partition(b"\n")[0].split())
        return b"inline crossline x y z\n" + rows if width == 5 else rows
    if _IESX.search(head):
        picks = (
            lines.filter(pc.match_substring_regex(lines, _IESX_ROW)) for lines in line_blocks(text)
        )
        short = (pc.replace_substring_regex(lines, _IESX_ROW, r"\1,\2,\3") for lines in picks)
        return "\n".join(
            ["x,y,z", *(row for lines in short for row in lines.to_pylist()), ""]
        ).encode()
    if heading := _OPENDTECT.match(head):
        return heading[0].replace(b'"', b"") + text[heading.end() :]
    return _with_numbered_headings(text)


def _with_numbered_headings(text: bytes) -> bytes:
    comments = _COMMENTS.match(text[:_HEAD_BYTES])
    fields = _NUMBERED.findall(comments[0]) if comments else []
    numbers = [int(first or second) for first, second, _ in fields]
    if not comments or len(fields) < 2 or numbers != list(range(1, len(fields) + 1)):
        return text
    rows = text[comments.end() :]
    gap = next((each for each in (b"\t", b";") if each in rows[:200]), b" ")
    names = (b"_".join(re.findall(rb"\w+", name)) or b"_" for *_, name in fields)
    return gap.join(names) + b"\n" + rows
