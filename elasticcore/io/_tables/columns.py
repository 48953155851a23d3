"""What every format is parsed into, before any column is given a meaning."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from elasticcore._arrays import FloatArray
from elasticcore._well import Top
from elasticcore.io._curves.vocabulary import Meaning, meaning_of
from elasticcore.io._errors import ReadQuestion, Topic, find_name, listed
from elasticcore.io._tables.numbers import Cells, Mark, Numbers, parse_numbers, without_nulls

_PREVIEW_ROWS = 12


@dataclass(frozen=True, eq=False)
class Column:
    """A heading over `cells` of text, `stored` numbers, or both. Text is parsed on first use.

    `label` is the name made unique in its table, and `null` is a null the file declares.
    `judged` takes the place of what the heading alone would mean.
    """

    name: str
    unit: str = ""
    description: str = ""
    cells: Cells | None = None
    stored: FloatArray | None = None
    mark: Mark | None = None
    null: float | None = None
    label: str = ""
    judged: Meaning | None = None

    def __len__(self) -> int:
        return len(self.values if self.cells is None else self.cells)

    @cached_property
    def meaning(self) -> Meaning:
        return self.judged or meaning_of(self.name, self.unit, self.description)

    @cached_property
    def numbers(self) -> Numbers:
        stored = without_nulls(np.empty(0) if self.stored is None else self.stored)
        if self.cells is None:
            return Numbers(stored, np.zeros(stored.size, dtype=bool))
        parsed = parse_numbers(self.cells, self.mark)
        if self.stored is None:
            return parsed
        return parsed._replace(values=np.where(np.isnan(stored), parsed.values, stored))

    @cached_property
    def values(self) -> FloatArray:
        values = self.numbers.values
        return self.scaled(
            values if self.null is None else np.where(values == self.null, np.nan, values)
        )

    def scaled(self, values: FloatArray) -> FloatArray:
        """Apply the factor of a unit such as "0.1 m"."""
        return values if self.meaning.factor == 1 else values * self.meaning.factor

    @property
    def is_numeric(self) -> bool:
        return bool(np.isfinite(self.values).sum() >= self.numbers.unreadable.sum())

    @property
    def texts(self) -> Cells:
        if self.stored is None:
            return self.cells
        spelled = pc.cast(pa.array(self.stored, from_pandas=True), pa.string())
        return spelled.fill_null("" if self.cells is None else self.cells)

    def text_at(self, row: int) -> str:
        return "" if self.cells is None else str(self.cells[row].as_py())

    @property
    def first_text(self) -> str:
        """The first cell that is not a number, for a message."""
        return self.text_at(int(self.numbers.unreadable.argmax()))[:30]

    def first_cells(self) -> list[str]:
        count = min(len(self), _PREVIEW_ROWS)
        stored = np.full(count, np.nan) if self.stored is None else self.stored[:count]
        return [self.text_at(n)[:60] if np.isnan(v) else f"{v:.10g}" for n, v in enumerate(stored)]

    def take(self, rows: np.ndarray) -> "Column":
        cells = None if self.cells is None else self.cells.take(rows)
        return replace(self, cells=cells, stored=None if self.stored is None else self.stored[rows])


@dataclass(frozen=True, eq=False)
class Table:
    """Columns of one length, with what the file says about them.

    `indexed` is true where the format makes the first column the index. `depth_unit` is a unit
    stated apart from the depth column, and `bit_sizes` are those of the header, such as "8.5 in".
    `preamble` holds the lines above the data.
    """

    columns: tuple[Column, ...]
    well: str = ""
    sheet: str = ""
    indexed: bool = False
    depth_unit: str = ""
    tops: tuple[Top, ...] = ()
    notices: tuple[str, ...] = ()
    bit_sizes: tuple[str, ...] = ()
    preamble: tuple[str, ...] = ()
    uwi: str = ""

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(column.label for column in self.columns)

    def with_role(self, role: str) -> list[Column]:
        """The columns whose headings suggest a role, the likeliest first."""
        found = [column for column in self.columns if column.meaning.role == role]
        return sorted(found, key=lambda column: (column.meaning.tier, column.meaning.rank))

    def take(self, rows: np.ndarray) -> "Table":
        return replace(self, columns=tuple(column.take(rows) for column in self.columns))

    def column(self, label: str) -> Column:
        """Find the column that the user names, or ask for another."""
        if (found := find_name(label, self.labels)) is None:
            message = f"The file has no column {label!r}. Choose one of: {listed(self.labels)}."
            raise self.question(message)
        return self.columns[self.labels.index(found)]

    def question(
        self,
        message: str,
        topic: Topic = "columns",
        candidates: Mapping[str, Sequence[str]] | None = None,
    ) -> ReadQuestion:
        return ReadQuestion(message, topic, self.labels, self._preview(), candidates)

    def first_rows(self) -> tuple[tuple[str, ...], ...]:
        """Spell out the first rows of data, with a cell for each column."""
        return tuple(zip(*(column.first_cells() for column in self.columns), strict=True))

    def _preview(self) -> pd.DataFrame:
        head = self.take(np.arange(min(len(self.columns[0]), _PREVIEW_ROWS)))
        return pd.DataFrame(
            {c.label: c.values if c.is_numeric else c.texts.to_pylist() for c in head.columns}
        )


def unique(names: Sequence[str]) -> list[str]:
    """The names, with repeats numbered as in "DT", "DT (2)"."""
    taken, repeats, result = set(names), Counter[str](), []
    for name in names:
        label = name
        while repeats[name] and label in taken:
            repeats[name] += 1
            label = f"{name} ({repeats[name]})"
        repeats[name] = repeats[name] or 1
        taken.add(label)
        result.append(label)
    return result


def labelled(columns: Sequence[Column]) -> tuple[Column, ...]:
    names = [" ".join(c.name.split()) or f"Column {n}" for n, c in enumerate(columns, 1)]
    return tuple(replace(c, label=label) for c, label in zip(columns, unique(names), strict=True))
