"""Where each gather lies on the map."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from segyio import TraceField

from elasticcore._arrays import FloatArray
from elasticcore.io._segy.file import Columns, Integers
from elasticcore.io._segy.keys import COORDINATES, SOURCE

RECEIVER: tuple[int, ...] = (TraceField.GroupX, TraceField.GroupY)
SCALAR = TraceField.SourceGroupScalar


@dataclass(frozen=True, eq=False)
class BinPositions:
    """The `stored` X and Y of each gather, as (gather, 2), and each one's coordinate `scalars`."""

    stored: Integers
    scalars: Integers

    def __getitem__(self, rows: Integers | slice) -> "BinPositions":
        return BinPositions(self.stored[rows], self.scalars[rows])

    @property
    def xy(self) -> FloatArray:
        """X and Y in the file's unit of length, or NaN where the headers give none."""
        size = np.maximum(np.abs(self.scalars), 1.0)[:, None]
        scaled = np.where(self.scalars[:, None] < 0, self.stored / size, self.stored * size)
        return np.where(self.stored.any(axis=1, keepdims=True), scaled, np.nan)


def find_positions(
    columns: Columns, traces: Integers, fold: Integers, leaders: Integers, taken: Collection[int]
) -> BinPositions:
    """The CDP coordinates; or the mean midpoint; or the source words, where stacks often keep it.

    `taken` are the words that are known to hold something else.
    """

    def given(words: tuple[int, ...]) -> bool:
        return not set(words) & set(taken) and any(columns[byte][leaders].any() for byte in words)

    def mean_midpoint(source: int, receiver: int) -> Integers:
        middle = (columns[source].astype(float) + columns[receiver]) / 2
        sums = np.bincount(np.repeat(np.arange(fold.size), fold), middle[traces], fold.size)
        mean = np.where(fold > 0, sums / np.maximum(fold, 1), middle[leaders])
        return np.round(mean).astype(np.int32)

    if given(COORDINATES):
        stored = [columns[byte][leaders] for byte in COORDINATES]
    elif given(SOURCE) and given(RECEIVER):
        stored = list(map(mean_midpoint, SOURCE, RECEIVER))
    elif words := next(filter(given, (SOURCE, RECEIVER)), ()):
        stored = [columns[byte][leaders] for byte in words]
    else:
        stored = [np.zeros(leaders.size, dtype=np.int32)] * 2
    return BinPositions(np.column_stack(stored), columns[SCALAR][leaders])
