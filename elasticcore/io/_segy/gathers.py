"""An index of the gathers or stacks in SEG-Y. Amplitudes are read when they are asked for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, Protocol, Self

import numpy as np

from elasticcore import _rays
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
#: The angles, in degrees, that offset gathers are resampled to.
RESAMPLED_ANGLES = np.arange(0.0, 51)
USUAL_VP_VS = np.array([2.0])


class AngleFinder(Protocol):
    """What turns the offsets of some gathers into angles. Indexing gives that of fewer gathers."""

    def __getitem__(self, rows: Integers | slice) -> Self: ...

    def __len__(self) -> int:
        """The number of velocity functions."""

    @property
    def files(self) -> tuple[SegyFile, ...]:
        """The files that it reads."""

    def angles(self, gathers: "Gathers", offsets: FloatArray, vp_vs: FloatArray) -> FloatArray:
        """Degrees or NaN as (gather, trace, sample), with one gather if all are alike."""


@dataclass(frozen=True, eq=False)
class Block:
    """`amplitudes` (gather, trace, sample), zero where there are none, and each trace's angle.

    Short gathers are padded with empty traces. `non_finite` counts the NaN and infinite samples,
    which are now zero too. Traces at fixed `offsets` have an angle at every sample, on a third
    axis, and only one gather's angles if all are alike.
    """

    amplitudes: FloatArray
    angles: FloatArray
    non_finite: int = 0
    offsets: FloatArray | None = None


@dataclass(frozen=True, eq=False)
class Gathers:
    """Gather i is the next `fold[i]` of `traces`, which are the live ones, at `angles` in degrees.

    For each gather, `leaders` is the trace whose header stands for it, `delays` the time of its
    first sample, and `keys` holds its header words. `key_words` are those that tell gathers apart.
    `line_words` hold the inline and crossline, and `trace_words` change within a gather.
    Times are in ms; in the depth `domain` they stand for depths, in the `unit`. A post-stack trace
    is a gather of one, at 0° unless its angle was given. Traces with `offsets`, in m, have NaN for
    `angles`: their `rays` give one at every sample, and those outside the `limits` are muted.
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
    offsets: FloatArray | None = None
    rays: AngleFinder | None = None
    limits: tuple[float, float] = (0.0, 89.0)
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
        if self.offsets is not None:
            return self.limits
        size = np.abs(self.angles)
        return float(size.min()), float(size.max())

    @property
    def labels(self) -> Integers:
        """The gather of each trace."""
        return np.repeat(np.arange(len(self), dtype=np.int32), self.fold)

    def shares_rays(self) -> bool:
        """False if offsets or velocities differ between gathers, so each needs its own rays."""
        if self.offsets is None or self.rays is None:
            return True
        if np.ptp(self.fold) or np.ptp(self.delays) or len(self.rays) > 1:
            return False
        return bool((self.offsets.reshape(len(self), -1) == self.offsets[: self.fold[0]]).all())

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
            if self.offsets is None:
                found += f"angles of {low:g}–{high:g}° from {origin}"
            else:
                sizes = np.abs(self.offsets)
                found += f"offsets of {sizes.min():,.0f}–{sizes.max():,.0f} m from {origin}"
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
        if self.offsets is not None:
            return replace(self, limits=(max(low, self.limits[0]), min(high, self.limits[1])))
        size = np.abs(self.angles)
        kept = (size >= low) & (size <= high)
        if kept.all():
            return self
        fold = np.bincount(self.labels[kept], minlength=len(self))
        return replace(self, traces=self.traces[kept], angles=self.angles[kept], fold=fold)

    def read(self, vp_vs: FloatArray = USUAL_VP_VS) -> Block:
        """Traces of one angle each. Offset gathers are resampled to every degree up to 50°."""
        block = self.recorded(vp_vs)
        return block if block.offsets is None else _resampled(block, block.offsets)

    def recorded(self, vp_vs: FloatArray = USUAL_VP_VS) -> Block:
        """The traces as they are in the file. PS rays take `vp_vs`, which may vary by sample."""
        if self.offsets is None or self.rays is None:
            return self._stored(self.angles)
        stored = self._stored(self.offsets)
        angles = self.rays.angles(self, stored.angles, vp_vs)
        kept = (angles >= self.limits[0]) & (angles <= self.limits[1])
        amplitudes = np.where(kept, stored.amplitudes, np.float32(0))
        return Block(amplitudes, np.nan_to_num(angles), stored.non_finite, stored.angles)

    def _stored(self, labels: FloatArray) -> Block:
        filled = np.arange(max(self.fold.max(), 1)) < self.fold[:, None]
        angles = np.zeros(filled.shape)
        angles[filled] = labels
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
            offsets=None if self.offsets is None else self.offsets[traces],
            rays=None if self.rays is None else self.rays[rows],
            fold=self.fold[rows],
            leaders=self.leaders[rows],
            delays=self.delays[rows],
            positions=self.positions[rows],
            keys={byte: values[rows] for byte, values in self.keys.items()},
        )


def _resampled(block: Block, offsets: FloatArray) -> Block:
    """Interpolate between the live traces on either side of each angle, and never beyond them."""
    count, fold, samples = block.amplitudes.shape
    result = np.zeros((count, RESAMPLED_ANGLES.size, samples), dtype=np.float32)
    each = np.broadcast_to(block.angles, block.amplitudes.shape)
    rows = np.arange(samples)[:, None]
    for index in range(count):
        order = np.argsort(np.abs(offsets[index]), kind="stable")
        values, angles = block.amplitudes[index, order].T, each[index, order].T
        live = values != 0
        first = np.argsort(~live, axis=1, kind="stable")
        values, angles = values[rows, first], np.where(live, angles, np.inf)[rows, first]
        above = _rays.places_in_rows(angles, RESAMPLED_ANGLES)
        inside = (above > 0) & (above < live.sum(axis=1, keepdims=True))
        low, high = (rows, np.maximum(above - 1, 0)), (rows, np.minimum(above, fold - 1))
        with np.errstate(invalid="ignore", divide="ignore"):
            share = (RESAMPLED_ANGLES - angles[low]) / (angles[high] - angles[low])
            result[index] = np.where(
                inside, values[low] + share * (values[high] - values[low]), 0
            ).T
    return Block(result, np.tile(RESAMPLED_ANGLES, (count, 1)), block.non_finite)
