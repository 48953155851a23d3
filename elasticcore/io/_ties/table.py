"""A short table of numbers, as reports print them and interpretation packages export them."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from elasticcore.io._errors import ReadError, ReadQuestion
from elasticcore.io._tables.columns import Column, Table, labelled
from elasticcore.io._tables.formats import read_tables


def tables_of(
    data: bytes, remedy: str, read: Callable[[bytes], list[Table]] = read_tables
) -> list[Table]:
    """The file's tables. A refusal ends with the `remedy`, in place of advice about other files."""
    try:
        return read(data)
    except ReadQuestion:
        raise
    except ReadError as error:
        cause = str(error).partition(". ")[0].replace("The deviation survey", "The file")
        raise ReadError(f"{cause}. {remedy}") from None


def numeric(table: Table) -> list[Column]:
    """The columns that hold at least one number."""
    return [c for c in table.columns if c.is_numeric and np.isfinite(c.values).any()]


def unfolded(table: Table) -> Table:
    """Columns that are printed two or more sets abreast, as one set."""
    columns = numeric(table)
    names = [" ".join(column.name.casefold().split()) for column in columns]
    for width in range(2, len(names) // 2 + 1):
        if all(names) and names == names[:width] * (len(names) // width):
            joined = [
                replace(
                    first,
                    cells=None,
                    stored=np.concatenate([column.values for column in columns[place::width]]),
                )
                for place, first in enumerate(columns[:width])
            ]
            return replace(table, columns=labelled(joined))
    return table


def words(*texts: str) -> str:
    """Headings in lower case, with single spaces between their words and at both ends."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", " ".join(texts)[:300])
    return " ".join(["", *re.findall(r"[^\W_]+", spaced.casefold()), ""])


def says(pattern: str, text: str) -> bool:
    """Whether one of these whole words or phrases is in the `words`."""
    return bool(re.search(f" (?:{pattern}) ", text))


def time_unit(column: Column) -> str | None:
    """The unit that the heading states, as "s" or "ms"."""
    heading = words(column.name, column.unit)
    if says(r"(?:twt|owt|time)?(?:ms|msecs?|millisec\w*)", heading):
        return "ms"
    return "s" if says(r"s|(?:twt|owt|time)?(?:secs?|seconds?)", heading) else None
