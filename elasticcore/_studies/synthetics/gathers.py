"""PP and PS gathers and stacks over a window of the well, on a chosen vertical axis."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from elasticcore._arrays import FloatArray, rms
from elasticcore._errors import StudyError
from elasticcore._units import Units
from elasticcore.logs import Zone
from elasticcore.synthetics._model import MODES, Synthetic, TimedZone

AXES = {"pp": "PP time, with PS squeezed", "own": "Each in its own time", "depth": "Depth"}
STACKS = ("Near", "Mid", "Far", "Full")
# In s: the window that opens, and the shortest and longest that can be drawn.
_USUAL_WINDOW, _SHORTEST_WINDOW, _LONGEST_WINDOW = 0.5, 0.002, 6.0
_ROW_STEP = 0.002
_ROW_LIMITS = (300, 1500)


@dataclass(frozen=True, eq=False)
class Axis:
    """One of `AXES`, between two PP times in s. A position on it is in ms, or m of MD."""

    timed: TimedZone
    kind: str
    first: float
    last: float

    def position(self, mode: str, pp_time: ArrayLike) -> FloatArray:
        """Where this mode shows the rock at a PP time."""
        if self.kind == "depth":
            return self.timed.depth_at(pp_time)
        return 1000 * self.timed.own_time(mode if self.kind == "own" else "pp", pp_time)

    def rows(self, mode: str) -> tuple[FloatArray, FloatArray]:
        """Evenly spaced positions, and this mode's own time at each."""
        ends = [self.first, self.last]
        count = np.clip(np.ptp(self.timed.own_time(mode, ends)) / _ROW_STEP, *_ROW_LIMITS)
        first, last = self.position(mode, ends)
        positions = np.linspace(first, last, int(count))
        if self.kind == "own":
            return positions, positions / 1000
        pp_time = self.timed.time_at(positions) if self.kind == "depth" else positions / 1000
        return positions, self.timed.own_time(mode, pp_time)

    def logs(self) -> tuple[Zone, FloatArray]:
        """The logs in the window, and their samples' positions."""
        zone = self.timed.zone.between(*self.timed.depth_at([self.first, self.last]))
        return zone, self.position("pp", self.timed.time_at(zone.depth))

    def tops(self) -> list[tuple[str, float]]:
        """The name and PP time of each top in the window."""
        times = [(top.name, float(self.timed.time_at(top.depth))) for top in self.timed.zone.tops]
        return [(name, time) for name, time in times if self.first <= time <= self.last]


def window_axis(timed: TimedZone, kind: str, window: tuple[float, float]) -> Axis:
    """The axis between two measured depths."""
    first, last = timed.time_at(window).tolist()
    if last - first < _SHORTEST_WINDOW:
        raise StudyError("The window is too short to show a wavelet. Widen it, or the zone.")
    if last - first > _LONGEST_WINDOW:
        raise StudyError(
            f"The window lasts {last - first:.1f} s, and at most {_LONGEST_WINDOW:g} s can be "
            "drawn. Narrow it."
        )
    if not timed.logged_share(np.array([first, last]))[0] > 1e-9:
        raise StudyError("The window lies in a gap in the logs. Move or widen it.")
    return Axis(timed, kind, first, last)


def window_about(timed: TimedZone, depth: float) -> tuple[float, float]:
    """A window of measured depth that is short enough for single wavelets to show."""
    latest = max(timed.clock.pp[-1] - _USUAL_WINDOW, 0)
    first = np.clip(timed.time_at(depth) - _USUAL_WINDOW / 2, 0, latest)
    top, base = np.clip(timed.depth_at([first, first + _USUAL_WINDOW]), *timed.zone.extent)
    return float(top), float(base)


@dataclass(frozen=True, eq=False)
class ShownGather:
    """Amplitudes (row, angle) at these `positions` on an axis, which are these own `times`."""

    mode: str
    positions: FloatArray
    times: FloatArray
    angles: FloatArray
    values: FloatArray

    @property
    def stacks(self) -> FloatArray:
        """The means of each third of the angles and of them all, as (row, stack)."""
        parts = [*np.array_split(self.values, 3, axis=1), self.values]
        return np.column_stack([part.mean(axis=1) for part in parts])

    def table(self, timed: TimedZone) -> pd.DataFrame:
        pp_time = timed.clock.pp_at(self.times) if self.mode == "ps" else self.times
        place = {
            "Mode": self.mode.upper(),
            "Own time (ms)": 1000 * self.times,
            "PP time (ms)": 1000 * pp_time,
            "Measured depth (m)": timed.depth_at(pp_time),
        }
        names = [f"{angle:g}°" for angle in self.angles] + [f"{name} stack" for name in STACKS]
        amplitudes = np.hstack([self.values, self.stacks]).T
        return pd.DataFrame(place | dict(zip(names, amplitudes, strict=True)))


@dataclass(frozen=True, eq=False)
class GatherStudy:
    """`gathers` is keyed by mode."""

    synthetic: Synthetic
    axis: Axis
    gathers: dict[str, ShownGather]

    @property
    def limit(self) -> float:
        """The amplitude at which a display of both gathers should clip."""
        return clip_level(*(gather.values for gather in self.gathers.values()))

    def duration(self, mode: str) -> float:
        return float(np.ptp(self.gathers[mode].times))

    def tuning_thickness(self, mode: str) -> float:
        """The vertical thickness of the brightest bed, at the window's average velocities."""
        timed = self.axis.timed
        levels = np.append(0, np.cumsum(timed.zone.thickness))
        thickness = np.ptp(np.interp([self.axis.first, self.axis.last], timed.clock.pp, levels))
        return float(self.synthetic.wavelet(mode).tuning_time * thickness / self.duration(mode))

    def answer(self, units: Units) -> str:
        pp, ps = (rms(self.synthetic.clean[m].at(self.gathers[m].times)) for m in MODES)
        strength = f"is {ps / pp:.2f} times as strong as PP and " if pp > 1e-9 else ""
        top, base = self.axis.logs()[0].extent
        return (
            f"Over {units.span(top, base)}, PS {strength}takes "
            f"{self.duration('ps') / self.duration('pp'):.2f} times as long; beds tune at "
            f"{units.text(self.tuning_thickness('pp'))} in PP and at "
            f"{units.text(self.tuning_thickness('ps'))} in PS."
        )

    def caption(self) -> str:
        synthetic = self.synthetic
        gaps = " A shaded gap takes time but reflects nothing." * bool(synthetic.timed.gaps())
        return (
            f"Exact coefficients, primaries only, with a {synthetic.wavelet('pp')} in PP time and "
            f"a {synthetic.wavelet('ps')} in PS time. Times start at the top of the zone."
            f"{gaps}{synthetic.spikes.critical_note()}"
        )

    def table(self) -> pd.DataFrame:
        return pd.concat([gather.table(self.axis.timed) for gather in self.gathers.values()])

    def tops_table(self) -> pd.DataFrame:
        timed = self.axis.timed
        rows = [
            (name, float(timed.depth_at(time)), 1000 * time, 1000 * float(timed.clock.ps_at(time)))
            for name, time in self.axis.tops()
        ]
        columns = ["Top", "Measured depth (m)", "PP time (ms)", "PS time (ms)"]
        return pd.DataFrame(rows, columns=columns)


def clip_level(*amplitudes: FloatArray) -> float:
    return max(float(np.percentile(np.abs(np.concatenate(amplitudes, axis=None)), 99.7)), 1e-6)


def show_gathers(synthetic: Synthetic, axis: Axis) -> GatherStudy:
    gathers = {}
    for mode in MODES:
        positions, times = axis.rows(mode)
        values = synthetic.noisy[mode].resampled(times)
        gathers[mode] = ShownGather(mode, positions, times, synthetic.spikes.angles, values)
    return GatherStudy(synthetic, axis, gathers)
