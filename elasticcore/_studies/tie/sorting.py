"""Tell the files of a tie from logs, tops and surveys, when they are all dropped together."""

import re
from contextlib import suppress

from elasticcore.io import ReadError
from elasticcore.io._deviation.text import survey_tables
from elasticcore.io._segy.file import is_segy
from elasticcore.io._tables.columns import Table
from elasticcore.io._tables.formats import names_by_row
from elasticcore.io._ties.headings import depth_reference, time_columns
from elasticcore.io._ties.table import numeric, says, words

_LARGEST_TABLE = 1_000_000
# Looking for these near the top spares nearly every log a second reading.
_MENTIONS_TIME = re.compile(rb"(?i)twt|owt|time|way|\APK")
# A table with as many rows as this, and a sonic or density column, is a log that has times.
_LOG_ROWS = 500


def tie_role(data: bytes) -> str | None:
    """The role of a file that can only be for a tie: "seismic" or "time_depth"."""
    if is_segy(data):
        return "seismic"
    if len(data) <= _LARGEST_TABLE and _MENTIONS_TIME.search(data[:8000].replace(b"\0", b"")):
        with suppress(ReadError):
            return "time_depth" if any(map(_is_time_depth, survey_tables(data))) else None
    return None


def _is_time_depth(table: Table) -> bool:
    """Tops may come with times too, but they have a name on each row, and a survey has angles."""
    rows, numbers = len(table.columns[0]), numeric(table)
    if not time_columns(table) or all(depth_reference(column) is None for column in numbers):
        return False
    texts = [c for c in table.columns if c not in numbers and c.meaning.role != "well"]
    has_names = any(len(names_by_row(column)[0]) > max(rows / 10, 1) for column in texts)
    has_angles = any(says(r"inc\w*|azi\w*", words(column.name)) for column in numbers)
    rock = table.with_role("rho") or table.with_role("vs")
    is_log = rock or (table.with_role("vp") and rows > _LOG_ROWS)
    return not (has_names or has_angles or is_log)
