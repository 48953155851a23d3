"""A wedge of the target in its own host rock: at what thickness is it seen, and measured?"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from elasticcore import Survey, zoeppritz
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import FloatArray
from elasticcore._assessment.isochrons import Anomaly, anomaly, pick_errors_in_ratio
from elasticcore._assessment.recording import Reflectivity, Spikes
from elasticcore._assessment.site import Site
from elasticcore._field.choices import Menu
from elasticcore._studies.what_if.bed import Bed, bed_of, pulse_at, slowness
from elasticcore.logs import Target
from elasticcore.synthetics import Wavelet
from elasticcore.synthetics._model import MODES
from elasticcore.synthetics._traces import STEP, band_noise

#: Each stack's label, and the thirds of the survey's angles that it runs between.
STACKS = {"full": ("Full", 0, 3), "near": ("Near", 0, 1), "far": ("Far", 2, 3)}
#: A thickness counts as measured if the picks miss it by no more than this share.
_CLOSE = 0.25
STACK = Menu("wedge.stack", tuple(STACKS), "full")
RULE = (
    "The target is taken as one even bed, and thinned between the rock above and below it. An "
    "amplitude shows if it passes both twice the stack's noise and the usual reflection near the "
    "target. Yes if, in PP or PS, the bed is thicker than tuning, both its top and its base show, "
    f"and what picks miss by on the well's own logs is within {_CLOSE:.0%} of its thickness. "
    "Marginal if only the change that it makes shows."
)
_THICKNESSES, _SHOWN_TRACES, _SHOWN_ROWS = 241, 25, 160
_PICKS_PER_TUNING = 100
_MEDIAN_TO_RMS = 1.4826


@dataclass(frozen=True, eq=False)
class ModeWedge:
    """One mode's stack, with curves against the wedge's thickness. Lengths are in m.

    `top` and `base` are the bed's stacked coefficients, `amplitude` is picked at its top, `change`
    is the most that it alters the trace, and `threshold` is the least amplitude that shows.
    `section` is (time, trace) with noise, at `times` in s from the top, and `slowness` is the bed's
    time for each metre. `miss` is the error in the target's thickness when it is picked on the
    logs' own stack, with all their beds.
    """

    top: float
    base: float
    threshold: float
    slowness: float
    tuning: float
    amplitude: FloatArray
    base_amplitude: FloatArray
    apparent: FloatArray
    change: FloatArray
    times: FloatArray
    section: FloatArray
    miss: float

    @property
    def faint(self) -> str:
        """Which of the bed's "top" and "base" are too faint to pick; empty if neither is."""
        ends = {"top": self.top, "base": self.base}
        return " and ".join(end for end, size in ends.items() if abs(size) <= self.threshold)

    def resolves(self, thickness: float) -> bool:
        """Whether the even bed's top and base can be picked apart."""
        return thickness >= self.tuning and not self.faint

    def measures(self, thickness: float) -> bool:
        return self.resolves(thickness) and not abs(self.miss) > _CLOSE * thickness


@dataclass(frozen=True, eq=False)
class Wedge:
    """`modes` have a value for each `thickness`, and a trace for each of `shown`."""

    site: Site
    survey: Survey
    bed: Bed
    thickness: FloatArray
    shown: FloatArray
    modes: dict[str, ModeWedge]
    anomaly: Anomaly

    def thinnest(self, mode: str) -> float:
        """The thickness from which the bed is seen; NaN if it never is."""
        each = self.modes[mode]
        reached = np.maximum.accumulate(each.change)
        return float(np.interp(each.threshold, reached, self.thickness, right=np.nan))

    def isochron(self, thickness: FloatArray) -> FloatArray:
        """The size of the change in isochron Vp/Vs, its added error and its standard error."""
        rows = []
        for each in thickness.tolist():
            time = self.anomaly.time * each / self.anomaly.thickness
            found = replace(self.anomaly, time=time, thickness=each)
            errors = pick_errors_in_ratio(self.survey, found.window(), found.host_ratio)
            rows.append((abs(found.change(found.window())), *errors))
        return np.array(rows).T

    def answer(self, thickness: float) -> Answer:
        measured = [mode.upper() for mode, each in self.modes.items() if each.measures(thickness)]
        seen = [
            mode.upper()
            for mode, each in self.modes.items()
            if np.interp(thickness, self.thickness, each.change) > each.threshold
        ]
        verdict = rating(bool(measured), bool(seen))
        if measured:
            sentence = f"The bed's thickness can be measured {_in(measured)}."
        elif seen:
            sentence = f"The bed is seen {_in(seen)}, but {self._obstacle(seen, thickness)}."
        elif any(self.thinnest(mode) < thickness for mode in MODES):
            sentence = "The bed is too faint to see. It shows only when thinner, near tuning."
        else:
            sentence = "The bed is lost in the noise and the reflections around it."
        change, added, _ = self.isochron(np.array([thickness]))[:, 0]
        figures = (
            Quantity("Thickness", thickness, ".0f", "m"),
            Quantity("PP tunes at", self.modes["pp"].tuning, ".0f", "m"),
            Quantity("PS tunes at", self.modes["ps"].tuning, ".0f", "m"),
            *map(self._seen_from, MODES),
            Quantity("Change in Vp/Vs", change, ".3f"),
            Quantity("Error from picking", added, "±.3f"),
        )
        terms, caveat = ("Tuning", "Stack", "Isochron"), self.site.caveat("vs", "rho")
        return Answer(sentence, figures, verdict, RULE, self._limits(), terms, caveat)

    def _seen_from(self, mode: str) -> Quantity:
        if np.isfinite(least := self.thinnest(mode)):
            return Quantity(f"Seen in {mode.upper()} from", least, ".0f", "m")
        return Quantity(f"Seen in {mode.upper()}", "never")

    def _obstacle(self, seen: list[str], thickness: float) -> str:
        if any(each.resolves(thickness) for each in self.modes.values()):
            return "the beds in and around it pull the picks off its top and base"
        if thickness < min(self.modes[mode.lower()].tuning for mode in seen):
            return "is too thin to measure"
        return "its top or base is too faint to pick"

    def _limits(self) -> str:
        named = {mode.upper(): each for mode, each in self.modes.items()}
        faint = [f"{name} {each.faint}" for name, each in named.items() if each.faint]
        misses = [
            f"{abs(each.miss) / self.bed.thickness:.0%} in {name}"
            for name, each in named.items()
            if np.isfinite(each.miss) and not each.faint
        ]
        sentences = [f"Too faint to pick: {'; '.join(faint)}."] if faint else []
        if misses:
            missed = " and ".join(misses)
            sentences.append(
                f"On the well's own logs, picks miss the target's thickness by {missed}."
            )
        return " ".join(sentences)

    def table(self) -> pd.DataFrame:
        columns = {"Thickness (m)": self.thickness}
        for mode, each in self.modes.items():
            columns[f"{mode.upper()} amplitude"] = each.amplitude
            columns[f"{mode.upper()} amplitude at the base"] = each.base_amplitude
            columns[f"{mode.upper()} apparent thickness (m)"] = each.apparent
        names = "Change in isochron Vp/Vs", "Error from picking", "Standard error"
        return pd.DataFrame(columns | dict(zip(names, self.isochron(self.thickness), strict=True)))


def study_wedge(
    site: Site,
    survey: Survey,
    spikes: Reflectivity,
    noise: tuple[float, float],
    stack: str = "full",
) -> Wedge:
    """`spikes` are the site's, and `noise` is the RMS on one PP and one PS trace."""
    bed = bed_of(site)
    tunings = [survey.wavelet(m).tuning_time / float(slowness(bed.rock, m)) for m in MODES]
    thickest = float(np.ceil(max(2.5 * max(tunings), 1.2 * bed.thickness) / 10) * 10)
    # The steps are finest at the thin end, where the curves change fastest.
    thickness = thickest * np.linspace(0, 1, _THICKNESSES) ** 2
    shown = np.linspace(0, thickest, _SHOWN_TRACES)
    modes = {
        mode: _mode_wedge(bed, survey, site.target, spikes.of(mode), level, stack, thickness, shown)
        for mode, level in zip(MODES, noise, strict=True)
    }
    return Wedge(site, survey, bed, thickness, shown, modes, anomaly(site))


def _mode_wedge(
    bed: Bed,
    survey: Survey,
    target: Target,
    spikes: Spikes,
    noise: float,
    stack: str,
    thickness: FloatArray,
    shown: FloatArray,
) -> ModeWedge:
    """The wavelet is made zero-phase, as it would be before anyone picked a thickness."""
    _, first, last = STACKS[stack]
    stacked = np.concatenate(np.array_split(np.arange(spikes.angles.size), 3)[first:last])
    mode, angles = spikes.mode, spikes.angles[stacked]
    top, base = (
        float(zoeppritz.reflectivity(upper, lower, angles, mode).real.mean())
        for upper, lower in ((bed.cap, bed.rock), (bed.rock, bed.floor))
    )
    wavelet, per_metre = replace(survey.wavelet(mode), phase=0.0), float(slowness(bed.rock, mode))
    tuning, noise = wavelet.tuning_time, noise / angles.size**0.5

    def traces(times: FloatArray, delays: FloatArray) -> FloatArray:
        return top * pulse_at(wavelet, times) + base * pulse_at(wavelet, times - delays)

    # Each event is looked for within a tuning time of its own, and never past the bed's middle.
    delays = per_metre * thickness
    offsets = tuning * np.linspace(-1, 1, 2 * _PICKS_PER_TUNING + 1)[:, None]
    searched = np.minimum(offsets, delays / 2), delays + np.maximum(offsets, -delays / 2)
    columns, picks = np.arange(delays.size), []
    for times, sign in zip(searched, np.sign([top, base]), strict=True):
        picks.append(times[np.argmax(sign * traces(times, delays), axis=0), columns])
    every = np.vstack(searched)
    change = np.abs(traces(every, delays) - traces(every, 0 * delays)).max(axis=0)

    logged = _LoggedStack.of(spikes, wavelet, stacked, target)
    times = np.arange(-2.5 * tuning, delays[-1] + 2.5 * tuning, STEP)
    section = traces(times[:, None], per_metre * shown)
    if not survey.best_case:
        section += noise * band_noise(section.shape, wavelet, [1, MODES.index(mode)])
    rows = slice(None, None, int(np.clip(times.size // _SHOWN_ROWS, 1, max(tuning / STEP / 4, 1))))
    return ModeWedge(
        top,
        base,
        max(2 * noise, logged.clutter(tuning)),
        per_metre,
        tuning / per_metre,
        np.abs(traces(picks[0], delays)),
        np.abs(traces(picks[1], delays)),
        np.where(thickness > 0, (picks[1] - picks[0]) / per_metre, np.nan),
        change,
        times[rows],
        section[rows],
        bed.thickness * (logged.picked_share(np.sign([top, base]), tuning) - 1),
    )


@dataclass(frozen=True, eq=False)
class _LoggedStack:
    """The stack of the real logs where there are any, and the `ends` of the target on it, in s."""

    time: FloatArray
    values: FloatArray
    ends: FloatArray

    @classmethod
    def of(cls, spikes: Spikes, wavelet: Wavelet, stacked: np.ndarray, target: Target) -> Self:
        timed, gather = spikes.timed, spikes.gather(wavelet)
        pp_time = timed.clock.pp_at(gather.time) if spikes.mode == "ps" else gather.time
        logged = np.interp(timed.depth_at(pp_time), timed.zone.depth, timed.present) > 0.5
        logged &= (pp_time >= 0) & (pp_time <= timed.clock.pp[-1])
        ends = timed.own_time(spikes.mode, timed.time_at([target.top, target.base]))
        return cls(gather.time[logged], gather.amplitudes[logged][:, stacked].mean(axis=1), ends)

    def clutter(self, margin: float) -> float:
        """Its usual size away from the target. A median leaves strong markers out."""
        away = (self.time < self.ends[0] - margin) | (self.time > self.ends[1] + margin)
        return _MEDIAN_TO_RMS * float(np.median(np.abs(self.values[away]))) if away.any() else 0.0

    def picked_share(self, signs: FloatArray, reach: float) -> float:
        """The time between picks, made as on the wedge, over the true one; NaN beyond the logs."""
        sides = self.time <= self.ends.mean(), self.time >= self.ends.mean()
        picks = []
        for end, sign, side in zip(self.ends, signs, sides, strict=True):
            near = side & (np.abs(self.time - end) <= reach)
            if not near.any():
                return np.nan
            picks.append(self.time[near][np.argmax(sign * self.values[near])])
        return float((picks[1] - picks[0]) / np.ptp(self.ends))


def _in(modes: list[str]) -> str:
    return "in PP and PS" if len(modes) > 1 else f"in {modes[0]} only"
