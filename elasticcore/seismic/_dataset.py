"""PP gathers with their optional PS partners."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore.io._segy.file import Integers
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.keys import CDP

# Below this fold, the results for a gather outweigh its traces.
_LEAST_FOLD = 16
_PER_SI_UNIT = {"ms": 1000, "m": 1, "ft": 1 / 0.3048}


@dataclass(frozen=True, eq=False)
class Dataset:
    """An index of PP gathers or stacks, and of the PS ones paired with them. `read` makes one.

    Amplitudes stay in the file until they are asked for. `len` gives the number of gathers.
    The partial stacks at one position are a gather, and so is one post-stack trace.

    Examples
    --------
    >>> import elasticcore as ec
    >>> angles, amplitudes = ec.seismic.read(ec.seismic.demo_segy()).gather(0)
    >>> float(angles.max()), amplitudes.shape[1]
    (42.0, 22)
    """

    pp: Gathers
    ps: Gathers | None = None

    def __len__(self) -> int:
        return len(self.pp)

    @property
    def time(self) -> FloatArray:
        """The two-way time of the first gather's samples, in s; for depth data, the depth in m."""
        return self.pp.times / _PER_SI_UNIT[self.pp.unit]

    @property
    def kind(self) -> str:
        """What PP holds: "angles" or "offsets" gathers, partial "stacks", or "post_stack" data."""
        return self.pp.kind

    @property
    def domain(self) -> str:
        """Whether the samples are in "time" or in "depth"."""
        return self.pp.domain

    @property
    def inline(self) -> Integers:
        """Each gather's inline number, or zero where the headers give none."""
        return self.pp.keys[self.pp.line_words[0]]

    @property
    def crossline(self) -> Integers:
        """Each gather's crossline number; on a line that has none, its CDP number; or else zero."""
        numbers = self.pp.keys[self.pp.line_words[1]]
        return (
            numbers
            if self.pp.line_words[1] in self.pp.key_words or numbers.any()
            else self.pp.keys[CDP]
        )

    @property
    def x(self) -> FloatArray:
        """Each gather's easting, in the file's own unit, or NaN where the headers give none."""
        return self.pp.positions.xy[:, 0]

    @property
    def y(self) -> FloatArray:
        """Each gather's northing, in the file's own unit, or NaN where the headers give none."""
        return self.pp.positions.xy[:, 1]

    @property
    def notices(self) -> tuple[str, ...]:
        """What was found in the headers, and each assumption made in reading, as sentences."""
        sides = [side for side in (self.pp, self.ps) if side]
        return tuple(line for side in sides for line in (side.summary, *side.notices))

    def gather(self, index: int, mode: str = "pp") -> tuple[FloatArray, FloatArray]:
        """One gather's angles in degrees, and its amplitudes as (time, trace).

        An offset gather is resampled to every degree up to 50°, with zeros where it has no trace.
        """
        _arrays.one_of("mode", mode, ("pp", "ps") if self.ps else ("pp",))
        block = getattr(self, mode).take(np.array([index])).read()
        return block.angles[0], block.amplitudes[0].T

    def _paths(self) -> list[Path]:
        """The files on disk that it reads."""
        readers = [part for side in (self.pp, self.ps) if side for part in (side.file, side.rays)]
        sources = dict.fromkeys(file.source for part in readers if part for file in part.files)
        return [source for source in sources if isinstance(source, Path)]

    def _take(self, rows: Integers) -> "Dataset":
        return Dataset(self.pp.take(rows), self.ps and self.ps.take(rows))

    def _spread(self, most: int) -> "Dataset":
        """At most this many gathers, evenly spaced."""
        return self._take(np.arange(0, len(self), -(-len(self) // most)))

    def _within(self, low: float, high: float) -> "Dataset":
        return Dataset(self.pp.within(low, high), self.ps and self.ps.within(low, high))

    def _split(self, samples: int) -> Iterator["Dataset"]:
        """Consecutive parts of about this many input samples, or of one gather if that is more."""
        fold = sum(int(side.fold.max()) for side in (self.pp, self.ps) if side)
        step = max(samples // (max(fold, _LEAST_FOLD) * self.pp.times.size), 1)
        if self.ps is None:
            return map(Dataset, self.pp.split(step))
        return map(Dataset, self.pp.split(step), self.ps.split(step))
