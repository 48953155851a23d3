"""Round result tables for display, and save them as CSV."""

import numpy as np
import pandas as pd

from elasticcore._text import csv_cell


def decimals(table: pd.DataFrame) -> dict[str, int]:
    """Choose how many decimals to show in each column of floats.

    They give the largest value four significant figures and the median three. There are at most
    four, and fewer if fewer show every value exactly.
    """
    places = {}
    for name, column in table.select_dtypes("float").items():
        values = np.abs(column.to_numpy())
        values = values[np.isfinite(values) & (values > 1e-12)]
        largest, median = (
            np.floor(np.log10([values.max(), np.median(values)])) if values.size else (0, 0)
        )
        wanted = int(np.clip(max(3 - largest, 2 - median), 0, 4))
        exact = (count for count in range(wanted) if np.all(values == values.round(count)))
        places[str(name)] = next(exact, wanted)
    return places


def table_csv(table: pd.DataFrame) -> bytes:
    """Write CSV that Excel opens with its symbols intact, and in which no text is a formula."""
    safe = table.copy()
    for name in table.select_dtypes(exclude=["number", "bool"]):
        safe[name] = table[name].map(lambda cell: csv_cell(cell) if isinstance(cell, str) else cell)
    safe = safe.rename(columns=lambda name: csv_cell(str(name)))
    return safe.to_csv(index=False, float_format="%.8g").encode("utf-8-sig")
