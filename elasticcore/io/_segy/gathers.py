"""An index of the gathers or stacks in SEG-Y. Amplitudes are read when they are asked for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._text import counted
from elasticcore.io._segy.file import Integers, JoinedFiles, SegyFile
from elasticcore.io._segy.keys import CROSSLINE, INLINE, word_name
from elasticcore.io._segy.layout import FORMATS
from elasticcore.io._segy.positions import BinPositions

Kind = Literal["angles", "stacks", "post_stack", "offsets"]
Domain = Literal["time", "depth"]
FEET = 2


@dataclass(frozen=True, eq=False)
class Block:
    """`amplitudes` (gather, trace, sample), zero where there are none, and each trace's angle.

    Short gathers are padded with empty traces. `non_finite` counts the NaN and infinite samples,
    which are now zero too.
    """

    amplitudes: FloatArray
    angles: FloatArray
    non_finite: int = 0


@dataclass(frozen=True, eq=False)
class Gathers:
    """Gather i is the next `fold[i]` of `traces`, which are the live ones, at `angles` in degrees.

    For each gather, `leaders` is the trace whose header stands for it, `delays` the time of its
    first sample, and `keys` holds its header words. `key_words` are those that tell gathers apart.
    `line_words` hold the inline and crossline, and `trace_words` change within a gather.
    Times are in ms; in the depth `domain` they stand for depths, in the `unit`. A post-stack trace
    is a gather of one, at 0° unless its angle was given.
    """

    file: SegyFile | JoinedFiles
    traces: Integers
    angles: FloatArray
    fold: Integers
    leaders: Integers
    delays: FloatArray
    interval: float
    keys: dict[int, Integers]
    key_words: tuple[int, ...]
    angle_word: int
    positions: BinPositions
    kind: Kind = "angles"
    domain: Domain = "time"
    line_words: tuple[int, int] = (INLINE, CROSSLINE)
    trace_words: tuple[int, ...] = ()
    summary: str = ""
    notices: tuple[str, ...] = ()

    def __len__(self) -> int:
        return self.fold.size

    @property
    def times(self) -> FloatArray:
        """The sample times of the first gather."""
        return np.asarray(self.delays[0] + self.interval * np.arange(self.file.layout.samples))

    @property
    def unit(self) -> str:
        """The unit of `times`, `delays` and `interval`."""
        if self.domain == "time":
            return "ms"
        return "ft" if self.file.layout.length_unit == FEET else "m"

    @property
    def sampling(self) -> str:
        return f"{counted(self.file.layout.samples, 'sample')} at {self.interval:g} {self.unit}"

    @property
    def angle_range(self) -> tuple[float, float]:
        size = np.abs(self.angles)
        return float(size.min()), float(size.max())

    @property
    def labels(self) -> Integers:
        """The gather of each trace."""
        return np.repeat(np.arange(len(self), dtype=np.int32), self.fold)

    def name(self, index: int) -> str:
        parts = [f"{self.word_name(byte)} {self.keys[byte][index]}" for byte in self.key_words[:2]]
        return ", ".join(parts) or f"gather {index + 1}"

    def word_name(self, byte: int) -> str:
        return word_name(byte, self.line_words)

    def described(self, how: str, origin: str) -> str:
        """One sentence on what was found: `how` the gathers are keyed, and the angles' `origin`."""
        layout, (low, high) = self.file.layout, self.angle_range
        fold = "–".join(map(str, dict.fromkeys([self.fold.min(), self.fold.max()])))
        if self.kind == "post_stack":
            found = f"{counted(len(self), 'post-stack trace')}{f', {how}' if len(self) > 1 else ''}"
        elif self.kind == "stacks":
            listed = ", ".join(f"{angle:g}°" for angle in np.unique(self.angles))
            found = (
                f"Partial stacks at {listed} ({origin}); {counted(len(self), 'position')}, {how}"
            )
        else:
            found = f"{counted(len(self), 'gather')} of {fold} traces, {how}; "
            found += f"angles of {low:g}–{high:g}° from {origin}"
        depth = ", in depth" if self.domain == "depth" else ""
        return (
            f"{found}; {self.sampling} from {self.delays[0]:g} {self.unit}{depth}; "
            f"{layout.order}-endian {FORMATS[layout.format][0]}."
        )

    def require_time(self, purpose: str) -> None:
        """Refuse depth data for a `purpose`, such as "A well tie", that works in time."""
        if self.domain == "depth":
            raise StudyError(
                f"{purpose} needs seismic in two-way time, and this is in depth "
                f"({self.times[0]:g}–{self.times[-1]:g} {self.unit}). Stretch it to time; or, if "
                "it is in time already, set its domain.",
                settings=["domain"],
            )

    def take(self, rows: Integers) -> "Gathers":
        """These gathers, in this order."""
        fold = self.fold[rows]
        moves = (np.cumsum(self.fold) - self.fold)[rows] - (np.cumsum(fold) - fold)
        return self._part(rows, np.repeat(moves, fold) + np.arange(fold.sum()))

    def split(self, step: int) -> Iterator["Gathers"]:
        """Consecutive parts of `step` gathers."""
        first = 0
        for start in range(0, len(self), step):
            rows = slice(start, start + step)
            end = first + int(self.fold[rows].sum())
            yield self._part(rows, slice(first, end))
            first = end

    def within(self, low: float, high: float) -> "Gathers":
        """The same gathers, with only their traces from `low` to `high` degrees in size."""
        size = np.abs(self.angles)
        kept = (size >= low) & (size <= high)
        if kept.all():
            return self
        fold = np.bincount(self.labels[kept], minlength=len(self))
        return replace(self, traces=self.traces[kept], angles=self.angles[kept], fold=fold)

    def read(self) -> Block:
        filled = np.arange(max(self.fold.max(), 1)) < self.fold[:, None]
        angles = np.zeros(filled.shape)
        angles[filled] = self.angles
        order = np.argsort(self.traces)
        values = self.file.samples(self.traces[order])
        finite = np.isfinite(values)
        non_finite = 0 if finite.all() else int(np.count_nonzero(~finite))
        if non_finite:
            values[~finite] = 0
        shape = (*filled.shape, self.file.layout.samples)
        if filled.all() and (np.diff(order) > 0).all():
            return Block(values.reshape(shape), angles, non_finite)
        amplitudes = np.zeros((filled.size, shape[-1]), dtype=np.float32)
        amplitudes[np.flatnonzero(filled)[order]] = values
        return Block(amplitudes.reshape(shape), angles, non_finite)

    def _part(self, rows: Integers | slice, traces: Integers | slice) -> "Gathers":
        return replace(
            self,
            traces=self.traces[traces],
            angles=self.angles[traces],
            fold=self.fold[rows],
            leaders=self.leaders[rows],
            delays=self.delays[rows],
            positions=self.positions[rows],
            keys={byte: values[rows] for byte, values in self.keys.items()},
        )
