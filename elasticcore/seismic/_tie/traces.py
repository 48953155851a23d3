"""The seismic at the well: which gather, and the few stacks that stand for it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import StudyError
from elasticcore.io._segy.gathers import Block
from elasticcore.seismic._dataset import Dataset

#: Beyond this angle, in degrees, a gather's traces are left out of its stacks.
WIDEST = 45.0
_MOST_STACKS, _CUT_STACKS = 6, 3
_MODELLED_ANGLES = 5
_MOSTLY_LIVE = 0.6
# A position this many bins from the nearest trace is outside the survey.
_FARTHEST_BINS = 4
_LEAST_BIN = 25.0


@dataclass(frozen=True)
class Stack:
    """The mean of the traces from `low` to `high` degrees, or one trace if those are equal."""

    low: float
    high: float
    mode: str = "pp"

    @property
    def angle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def angles(self) -> FloatArray:
        """The middles of equal parts of its range, whose mean reflectivity models it."""
        count = _MODELLED_ANGLES if self.high > self.low else 1
        return self.low + (np.arange(count) + 0.5) / count * (self.high - self.low)

    def __str__(self) -> str:
        mode = "PS " if self.mode == "ps" else ""
        if self.high > self.low:
            return f"{mode}{self.low:.0f}–{self.high:.0f}°"
        return f"{mode}{self.low:g}°" if self.low else "Stack"


@dataclass(frozen=True)
class Location:
    """A place in a survey: by inline, by crossline (on a line, the CDP), by both, or by x and y."""

    inline: int | None = None
    crossline: int | None = None
    x: float | None = None
    y: float | None = None


@dataclass(frozen=True, eq=False)
class StackedTraces:
    """`values` (stack, sample), every `interval` s from the time `start`; zero where muted."""

    stacks: tuple[Stack, ...]
    values: FloatArray
    start: float
    interval: float

    @property
    def time(self) -> FloatArray:
        return self.start + self.interval * np.arange(self.values.shape[-1])

    @property
    def live(self) -> BoolArray:
        return unmuted(self.values)


def unmuted(values: FloatArray) -> BoolArray:
    """From the first sample that is not zero to the last, along the last axis."""
    first, end = live_ends(values)
    samples = np.arange(values.shape[-1])
    return np.asarray((samples >= first[..., None]) & (samples < end[..., None]))


def live_ends(values: FloatArray) -> tuple[np.ndarray, np.ndarray]:
    """The first live sample, and the one after the last. Both are zero for a dead trace."""
    held = values != 0
    end = values.shape[-1] - held[..., ::-1].argmax(axis=-1)
    return held.argmax(axis=-1), np.where(held.any(axis=-1), end, 0)


def location_of(dataset: Dataset, index: int) -> Location:
    """All that the headers say of where a gather is."""
    x, y = float(dataset.x[index]), float(dataset.y[index])
    numbers = int(dataset.inline[index]) or None, int(dataset.crossline[index]) or None
    return Location(*numbers, x, y) if np.isfinite(x) else Location(*numbers)


def line_numbers(dataset: Dataset) -> dict[str, np.ndarray]:
    """The numbers that tell the gathers apart. With none, their order stands as the crossline."""
    numbers = {"inline": dataset.inline, "crossline": dataset.crossline}
    varying = {name: values for name, values in numbers.items() if np.ptp(values)}
    return varying or {"crossline": np.arange(len(dataset)) + 1}


def locate(dataset: Dataset, where: Location) -> int:
    """The gather with these line numbers, or else the nearest one to x and y."""
    if len(dataset) == 1:
        return 0
    numbers = line_numbers(dataset)
    spans = " and ".join(f"{name}s {v.min()}–{v.max()}" for name, v in numbers.items())
    wanted = {name: getattr(where, name) for name in numbers}
    if None not in wanted.values():
        found = np.all([numbers[name] == value for name, value in wanted.items()], axis=0)
        if found.any():
            return int(found.argmax())
        asked = ", ".join(f"{name} {value}" for name, value in wanted.items())
        raise StudyError(f"There is no trace at {asked}. The file has {spans}.", settings=["place"])
    if where.x is None or where.y is None:
        raise StudyError(
            f"The file has {len(dataset):,} positions, at {spans}. Say where the well is.",
            settings=["place"],
        )
    return _nearest(dataset, where.x, where.y)


def _nearest(dataset: Dataset, x: float, y: float) -> int:
    east, north = dataset.x, dataset.y
    if np.isnan(east).all():
        raise StudyError(
            "The traces have no coordinates. Give the well's inline and crossline.",
            settings=["place"],
        )
    distance = np.hypot(east - x, north - y)
    index = int(np.nanargmin(distance))
    apart = np.hypot(east - east[index], north - north[index])
    spacing = apart[apart > 0].min(initial=np.inf)
    if distance[index] > _FARTHEST_BINS * max(spacing if spacing < np.inf else 0, _LEAST_BIN):
        raise StudyError(
            f"The nearest trace is {distance[index]:,.0f} units from x {x:.0f}, y {y:.0f}. The "
            f"file covers x {np.nanmin(east):.0f}–{np.nanmax(east):.0f} and y "
            f"{np.nanmin(north):.0f}–{np.nanmax(north):.0f}. Check the position and its "
            "coordinate system.",
            settings=["place"],
        )
    return index


def plan_stacks(dataset: Dataset, index: int, window: tuple[float, float]) -> tuple[Stack, ...]:
    """The file's own stacks, or near, mid and far ones over the angles live in the window, in s."""
    if dataset.kind in ("post_stack", "stacks"):
        given = np.unique(dataset.pp.angles)
        if given.size <= _MOST_STACKS:
            return tuple(Stack(angle, angle) for angle in given.tolist())
    part = dataset._take(np.array([index]))
    angles, amplitudes = part.gather(0)
    rows = (part.time >= window[0]) & (part.time <= window[1])
    rows |= not rows.any()
    share = unmuted(amplitudes.T)[:, rows].mean(axis=1) * (np.abs(angles) <= WIDEST)
    if not share.any():
        raise StudyError(
            f"The gather at the well has no live trace within {WIDEST:g}° over the logs' times.",
            settings=["place", "time_depth"],
        )
    live = np.unique(np.abs(angles[share >= _MOSTLY_LIVE * share.max()]))
    groups = np.array_split(live, min(_CUT_STACKS, live.size))
    return tuple(Stack(float(group[0]), float(group[-1])) for group in groups)


def stacked(block: Block, stacks: Sequence[Stack]) -> FloatArray:
    """The stacks as (gather, stack, sample). One is muted wherever most of its traces are."""
    angles, amplitudes = np.abs(block.angles), block.amplitudes
    low, high = np.array([[stack.low, stack.high] for stack in stacks]).T
    if angles.shape[1] == len(stacks) and (angles == low).all() and (low == high).all():
        return amplitudes
    live = unmuted(amplitudes)
    within = (angles[:, None] >= low[:, None] - 0.005) & (angles[:, None] <= high[:, None] + 0.005)
    members = (within & np.expand_dims(live.any(axis=-1), 1)).astype(np.float32)
    count = members @ live.astype(np.float32)
    enough = 2 * count >= members.sum(axis=-1, keepdims=True)
    return np.where(enough, members @ amplitudes / count.clip(1), np.float32(0))


def traces_at(dataset: Dataset, index: int, stacks: tuple[Stack, ...]) -> StackedTraces:
    part = dataset._take(np.array([index]))
    values = stacked(part.pp.read(), stacks)[0].astype(float)
    return StackedTraces(stacks, values, float(part.time[0]), part.pp.interval / 1000)
