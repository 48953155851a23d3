"""The PP and PS gathers with the fluid in place and with the new one, and their difference."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import call

import numpy as np
import pandas as pd

from elasticcore import Survey
from elasticcore._arrays import FloatArray, rms
from elasticcore._assessment.recording import Angles, Reflectivity, angles_of, reflectivity
from elasticcore._studies.synthetics.gathers import clip_level, window_axis
from elasticcore._studies.what_if.fluid.case import FluidCase
from elasticcore.logs import Zone
from elasticcore.synthetics._model import MODES, TimedZone
from elasticcore.synthetics._traces import with_noise

# This much more is modelled each side of the window, in m, for the reflections that reach into it.
_MARGIN = 100.0
_ROW_STEP = 0.002
_MOST_ROWS = 1200


@dataclass(frozen=True)
class GatherFrame:
    """What to draw: a `window` of measured depth, on an axis of a `kind` in `AXES`.

    The logs are first blocked into layers of `block` m, unless that is zero.
    """

    window: tuple[float, float]
    kind: str = "depth"
    block: float = 0.0
    seed: int = 1


@dataclass(frozen=True, eq=False)
class FluidPanels:
    """One mode's amplitudes (row, angle) at `positions`, in m of depth or in ms from the top.

    The two gathers share one noise, and the `difference` has none. `bed` is where the interval
    lies, and `delay` is how much later the events below it arrive, in s.
    """

    positions: FloatArray
    angles: FloatArray
    before: FloatArray
    after: FloatArray
    difference: FloatArray
    bed: tuple[float, float]
    delay: float


@dataclass(frozen=True, eq=False)
class FluidGathers:
    """`panels` is keyed by mode."""

    case: FluidCase
    frame: GatherFrame
    panels: dict[str, FluidPanels]
    note: str

    @property
    def limit(self) -> float:
        return clip_level(*(a for each in self.panels.values() for a in (each.before, each.after)))

    def peak(self, mode: str) -> float:
        """The RMS of the difference over the angles, at the row where it is strongest."""
        return max(map(rms, self.panels[mode].difference))

    def caption(self) -> str:
        pp, ps = (f"{1000 * self.panels[m].delay:+z.1f}".replace("-", "−") for m in MODES)
        shown = "removes" if self.frame.kind == "depth" else "shows in the difference"
        return (
            f"The difference peaks at {self.peak('pp'):.3f} in PP and {self.peak('ps'):.3f} in PS, "
            f"and is drawn without noise. Deeper events move by {pp} ms in PP and "
            f"{ps} ms in PS, which this axis {shown}.{self.note}"
        )

    def table(self) -> pd.DataFrame:
        place = "Measured depth (m)" if self.frame.kind == "depth" else "Time from the top (ms)"
        parts = [
            {"Mode": mode.upper(), "Case": name, place: each.positions}
            | {f"{angle:g}°": trace for angle, trace in zip(each.angles, values.T, strict=True)}
            for mode, each in self.panels.items()
            for name, values in (
                ("in place", each.before),
                (self.case.name, each.after),
                ("difference", each.difference),
            )
        ]
        return pd.concat(map(pd.DataFrame, parts))


def window_spikes(
    zone: Zone, depths: tuple[float, ...], angles: Angles, block: float
) -> Reflectivity:
    """The spikes of just so much of the zone as holds these depths."""
    part = zone.between(min(depths) - _MARGIN, max(depths) + _MARGIN)
    return reflectivity(part, angles, block)


def fluid_gathers(
    case: FluidCase,
    survey: Survey,
    noise: tuple[float, float],
    frame: GatherFrame,
    recall: Callable[..., Reflectivity] = call,
) -> FluidGathers:
    """`noise` is the RMS on one PP and one PS trace, on the scale of reflection coefficients.

    `recall` calls the costly step, which a page can cache for the fluid in place.
    """
    ends = case.interval.top, case.interval.base
    both = [
        recall(window_spikes, zone, (*frame.window, *ends), angles_of(survey), frame.block)
        for zone in (case.zone, case.substituted)
    ]
    timed = both[0].timed
    axis = window_axis(timed, frame.kind, frame.window)
    panels = {}
    for number, mode in enumerate(MODES):
        wavelet, start = survey.wavelet(mode), axis.position(mode, timed.time_at(ends[0]))
        duration = np.ptp(timed.own_time(mode, [axis.first, axis.last]))
        first, last = axis.position(mode, [axis.first, axis.last])
        positions = np.linspace(first, last, int(np.clip(duration / _ROW_STEP, 60, _MOST_ROWS)))
        times = [_own_times(spikes.timed, frame.kind, mode, positions) for spikes in both]
        traces = [spikes.of(mode).traces.convolved(wavelet) for spikes in both]
        difference = traces[1].resampled(times[1]) - traces[0].resampled(times[0])
        level = 0.0 if survey.best_case else noise[number]
        recorded = with_noise(traces[0], wavelet, level, [frame.seed, number])
        before = recorded.resampled(times[0])
        origin = 0.0 if frame.kind == "depth" else float(start)
        top, base = (axis.position(mode, timed.time_at(ends)) - origin).tolist()
        old, new = (getattr(spikes.timed.clock, mode)[-1] for spikes in both)
        panels[mode] = FluidPanels(
            positions - origin,
            survey.angles(mode),
            before,
            before + difference,
            difference,
            (top, base),
            float(new - old),
        )
    return FluidGathers(case, frame, panels, both[1].critical_note())


def _own_times(timed: TimedZone, kind: str, mode: str, positions: FloatArray) -> FloatArray:
    if kind == "own":
        return positions / 1000
    return timed.own_time(mode, timed.time_at(positions) if kind == "depth" else positions / 1000)
