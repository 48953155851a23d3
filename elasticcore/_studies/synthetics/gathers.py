"""PP and PS gathers and stacks over a window of the well, on a chosen vertical axis."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore._assessment.recording import Recording
from elasticcore._errors import StudyError
from elasticcore.logs import Target, Zone
from elasticcore.synthetics._model import MODES, TimedZone

AXES = {"pp": "PP time, with PS squeezed", "own": "Each in its own time", "depth": "Depth"}
STACKS = ("Near", "Mid", "Far", "Full")
# In s: the window that opens, and the shortest and longest that can be drawn.
_USUAL_WINDOW, _SHORTEST_WINDOW, _LONGEST_WINDOW = 0.4, 0.002, 6.0
_NEAR_TARGET = 0.03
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
        if self.kind == "own":
            return 1000 * self.timed.own_time(mode, pp_time)
        return 1000 * self.timed.shown_time(pp_time)

    def rows(self, mode: str) -> tuple[FloatArray, FloatArray]:
        """Evenly spaced positions, and this mode's own time at each."""
        ends = [self.first, self.last]
        count = np.clip(np.ptp(self.timed.own_time(mode, ends)) / _ROW_STEP, *_ROW_LIMITS)
        first, last = self.position(mode, ends)
        positions = np.linspace(first, last, int(count))
        if self.kind == "own":
            return positions, positions / 1000
        in_depth = self.kind == "depth"
        pp_time = (
            self.timed.time_at(positions) if in_depth else self.timed.from_shown(positions / 1000)
        )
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
            "PP time (ms)": 1000 * timed.shown_time(pp_time),
            "Measured depth (m)": timed.depth_at(pp_time),
        }
        names = [f"{angle:g}°" for angle in self.angles] + [f"{name} stack" for name in STACKS]
        amplitudes = np.hstack([self.values, self.stacks]).T
        return pd.DataFrame(place | dict(zip(names, amplitudes, strict=True)))


@dataclass(frozen=True, eq=False)
class GatherStudy:
    """`gathers` is keyed by mode."""

    synthetic: Recording
    axis: Axis
    target: Target
    gathers: dict[str, ShownGather]

    @property
    def limit(self) -> float:
        """The amplitude at which both gathers clip. It is set near the target, if that is in view.

        A bright event elsewhere, such as a chalk, would otherwise flatten the target's.
        """
        near = self.target_times + np.array([-_NEAR_TARGET, _NEAR_TARGET])
        parts = []
        for mode, gather in self.gathers.items():
            first, last = self.axis.timed.own_time(mode, near)
            rows = (gather.times >= first) & (gather.times <= last)
            parts.append(gather.values[rows] if rows.any() else gather.values)
        return max(clip_level(*parts), clip_level(*(g.values for g in self.gathers.values())) / 4)

    @property
    def target_times(self) -> FloatArray:
        """The PP times of the target's top and base."""
        return self.axis.timed.time_at([self.target.top, self.target.base])

    @property
    def thickness(self) -> float:
        """The target's vertical thickness."""
        timed = self.axis.timed
        levels = np.append(0, np.cumsum(timed.zone.thickness))
        return float(np.ptp(np.interp(self.target_times, timed.clock.pp, levels)))

    def tuning_thickness(self, mode: str) -> float:
        """The vertical thickness at which a bed of the target's rock is brightest."""
        lasts = np.ptp(self.axis.timed.own_time(mode, self.target_times))
        return float(self.synthetic.survey.wavelet(mode).tuning_time * self.thickness / lasts)

    def answer(self) -> Answer:
        tuning = {mode.upper(): self.tuning_thickness(mode) for mode in MODES}
        apart = [name for name, least in tuning.items() if self.thickness > least]
        sentence = {
            2: "The target is above tuning in both PP and PS, so its top and base do not merge.",
            1: f"Only in {''.join(apart)} is the target above tuning, with its top and base apart.",
            0: "The target is below tuning in both PP and PS, so its top and base merge.",
        }[len(apart)]
        pp, ps = self.synthetic.signal
        figures = (
            Quantity("Target's thickness", self.thickness, ".0f", "m"),
            *(Quantity(f"{name} tunes at", least, ".0f", "m") for name, least in tuning.items()),
            Quantity("PS amplitude over PP's", ps / pp, ".2f"),
        )
        return Answer(sentence, figures, terms=("Tuning", "Gather"))

    def caption(self) -> str:
        timed = self.synthetic.timed
        tied = timed.zone.seismic_time is not None and self.axis.kind == "pp"
        sentences = ["Exact coefficients, primaries only."]
        if tied:
            sentences.append("Times are those of the tied seismic.")
        elif self.axis.kind != "depth":
            sentences.append("Times start at the zone's top.")
        if timed.gaps():
            sentences.append("A grey gap takes time but reflects nothing.")
        return " ".join(sentences) + self.synthetic.spikes.critical_note()

    def table(self) -> pd.DataFrame:
        return pd.concat([gather.table(self.axis.timed) for gather in self.gathers.values()])

    def tops_table(self) -> pd.DataFrame:
        timed = self.axis.timed
        rows = [
            (
                name,
                float(timed.depth_at(time)),
                1000 * float(timed.shown_time(time)),
                1000 * float(timed.clock.ps_at(time)),
            )
            for name, time in self.axis.tops()
        ]
        columns = ["Top", "Measured depth (m)", "PP time (ms)", "PS time from the zone's top (ms)"]
        return pd.DataFrame(rows, columns=columns)


def clip_level(*amplitudes: FloatArray) -> float:
    return max(float(np.percentile(np.abs(np.concatenate(amplitudes, axis=None)), 99.7)), 1e-6)


def show_gathers(synthetic: Recording, axis: Axis, target: Target) -> GatherStudy:
    gathers = {}
    for mode in MODES:
        positions, times = axis.rows(mode)
        values = synthetic.traces(mode).resampled(times)
        gathers[mode] = ShownGather(mode, positions, times, synthetic.noisy[mode].angles, values)
    return GatherStudy(synthetic, axis, target, gathers)
