"""Metric or field units, for display only. Density stays in g/cm³ and moduli in GPa."""

import re
from dataclasses import dataclass

import pandas as pd

FOOT = 0.3048
# A table column holds a length, velocity or impedance if its name ends in one of these units.
_METRIC_COLUMN = re.compile(r"\(m(?=(/s(·g/cm³)?)?\)$)")


@dataclass(frozen=True)
class Units:
    """A system of display units.

    `length` is the name of its unit of length. Multiplying a length, velocity or impedance in core
    units by `scale` converts it.
    """

    length: str
    scale: float

    @property
    def velocity(self) -> str:
        return f"{self.length}/s"

    @property
    def impedance(self) -> str:
        return f"{self.length}/s·g/cm³"

    def text(self, metres: float) -> str:
        """Write a length in these units, with one decimal if it is below 100."""
        value = metres * self.scale
        return f"{round(value, 1 if abs(value) < 100 else None):g} {self.length}"

    def span(self, top: float, base: float) -> str:
        digits = 1 if (base - top) * self.scale < 5 else 0
        return f"{top * self.scale:.{digits}f}–{base * self.scale:.{digits}f} {self.length}"

    def column(self, name: str) -> str:
        return _METRIC_COLUMN.sub(f"({self.length}", name)

    def table(self, table: pd.DataFrame) -> pd.DataFrame:
        """Convert a table from core units to these, and relabel its columns."""
        return _scaled(table, self.scale).rename(columns=self.column)

    def core_table(self, shown: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
        """Convert a displayed table back to core units, and give it these column names."""
        return _scaled(shown.set_axis(columns, axis=1), 1 / self.scale)


def _scaled(table: pd.DataFrame, factor: float) -> pd.DataFrame:
    names = [name for name in table.columns if factor != 1 and _METRIC_COLUMN.search(name)]
    return table.assign(**{name: table[name] * factor for name in names})


METRIC = Units("m", 1.0)
FIELD = Units("ft", 1 / FOOT)
UNIT_SYSTEMS = {"metric": METRIC, "field": FIELD}
