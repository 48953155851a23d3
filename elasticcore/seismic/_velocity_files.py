"""Velocities from a user's file: a table, or a SEG-Y volume that stays on disk."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._errors import Notice
from elasticcore._text import counted
from elasticcore.io._errors import ReadError
from elasticcore.io._segy.file import Integers, JoinedFiles, SegyFile, is_segy
from elasticcore.io._segy.reading import HeaderWords, read_gathers
from elasticcore.io._speeds import FOOT, check_speeds, speed_unit
from elasticcore.seismic._offsets import ListedFunctions, Velocities, places_of
from elasticcore.seismic._velocity import VelocityFunction, samples_a_curve

VELOCITY_TYPES = ("rms", "rms-layers", "rms-smooth", "interval")
_ORIGINS = {
    "interval": "interval velocities, each that of the layer that ends at its time",
    "rms-smooth": "RMS velocities, turned to interval ones that vary smoothly between their times",
    "rms-layers": "RMS velocities, turned to one interval velocity between each pick and the next",
}
_SAYS_INTERVAL = re.compile(r"(?i)INT(ERVAL)?\.? ?VEL|\bV_?INT")
_SAYS_RMS = re.compile(r"(?i)RMS|STACKING VEL|NMO VEL|\bVNMO")
_SAMPLED_TRACES = 16
# If Dix's equation fails over more than this share of the time, they are not RMS velocities.
_MOST_MENDED = 0.25


@dataclass(frozen=True, eq=False)
class VolumeFunctions:
    """Traces whose samples, times `factor`, are velocities in m/s.

    They lie every `step` from their `starts`: in ms, or if `in_depth`, in m.
    """

    file: SegyFile | JoinedFiles
    traces: Integers
    starts: FloatArray
    step: float
    factor: float
    kind: str
    in_depth: bool

    def __len__(self) -> int:
        return self.traces.size

    @property
    def files(self) -> tuple[SegyFile, ...]:
        return self.file.files

    def take(self, rows: Integers) -> "VolumeFunctions":
        return replace(self, traces=self.traces[rows], starts=self.starts[rows])

    def function(self, row: int) -> VelocityFunction:
        values = self.factor * self.file.samples(self.traces[[row]])[0].astype(float)
        known = np.isfinite(values) & (values > 0)
        if not known.any():
            raise ReadError(
                f"Trace {self.traces[row] + 1:,} of the velocity volume is empty. Fill it in, or "
                "flag it as dead.",
                settings=["velocity"],
            )
        axis, values = self.starts[row] + self.step * np.flatnonzero(known), values[known]
        if self.in_depth:
            axis = 2000 * np.cumsum(np.diff(np.maximum(axis, 0), prepend=0) / values)
        return _function(axis, values, None, self.kind)


def read_velocities(source: Path | bytes, kind: str | None = None) -> Velocities:
    """`kind` is one of `VELOCITY_TYPES`, whatever the file says."""
    found = _volume(source, kind) if is_segy(source) else _table(source, kind)
    middle = found.functions.function(len(found.functions) // 2)
    if middle.mended > _MOST_MENDED * middle.bases[-1]:
        raise ReadError(
            "These cannot be RMS velocities: they change too fast for Dix's equation. If they are "
            "interval velocities, say so; or else smooth them.",
            settings=["velocity_type"],
        )
    return found


def _function(
    times: FloatArray, values: FloatArray, vp_vs: FloatArray | None, kind: str
) -> VelocityFunction:
    if kind == "interval":
        return VelocityFunction.from_intervals(times, values, vp_vs)
    return VelocityFunction.from_rms(times, values, vp_vs, smooth=kind != "rms-layers")


def _table(source: Path | bytes, kind: str | None) -> Velocities:
    # Tables need pandas, which would slow every start of the command.
    from elasticcore.io._tables.formats import content
    from elasticcore.io._velocities import read_velocity_table

    table = read_velocity_table(content(source), None if kind is None else kind == "interval")
    first = table.functions[0]
    if first.interval:
        kind = "interval"
    elif kind is None or kind == "rms":
        kind = "rms-smooth" if samples_a_curve(first.times) else "rms-layers"
    functions = tuple(_function(f.times, f.velocities, f.vp_vs, kind) for f in table.functions)
    origin = _ORIGINS[kind]
    if len(functions) > 1:
        origin = f"{len(functions):,} functions of {origin}"
    places = {str(placing): values for placing, values in table.places.items()}
    return Velocities(ListedFunctions(functions), origin, table.notices, places)


def _volume(source: Path | bytes, kind: str | None) -> Velocities:
    volume = read_gathers(source, HeaderWords())
    if volume.kind != "post_stack":
        raise ReadError("This holds gathers. A velocity volume has one trace at each position.")
    volume = volume.take(np.flatnonzero(volume.fold))
    text, in_depth = " ".join(volume.file.files[0].text()), volume.domain == "depth"
    sample = volume.file.samples(volume.traces[:: max(len(volume) // _SAMPLED_TRACES, 1)])
    speeds = sample[np.isfinite(sample) & (sample != 0)].astype(float)
    factor, unit = speed_unit(speeds, text)
    check_speeds(factor * speeds)
    notices: list[str] = [f"The velocity volume is taken to be in {unit}."]
    interval = kind == "interval"
    if kind is None:
        interval = in_depth or bool(_SAYS_INTERVAL.search(text) and not _SAYS_RMS.search(text))
        if not interval and not _SAYS_RMS.search(text):
            doubt = "Its text header names no kind of velocity, so it is taken as RMS."
            notices.append(Notice(doubt, settings=["velocity_type"]))
    if in_depth and not interval:
        raise ReadError("RMS velocities must be given against time, and this volume is in depth.")
    scale = FOOT if volume.unit == "ft" else 1.0
    functions = VolumeFunctions(
        volume.file,
        volume.traces,
        scale * volume.delays,
        scale * volume.interval,
        factor,
        "interval" if interval else kind or "rms",
        in_depth,
    )
    name = "interval" if interval else "RMS"
    origin = f"a volume of {name} velocities in {volume.domain} ({counted(len(volume), 'trace')})"
    return Velocities(functions, origin, tuple(notices), places_of(volume))
