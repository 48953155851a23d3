"""The gathers that a survey would record, with its noise."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from elasticcore import zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._assessment.site import Site
from elasticcore._survey import Survey
from elasticcore.logs import Zone
from elasticcore.synthetics import AngleGather, Wavelet
from elasticcore.synthetics._gathers import convolve
from elasticcore.synthetics._model import MODES, TimedZone, timed_zone
from elasticcore.synthetics._traces import Traces, reflectivity_series


@dataclass(frozen=True, eq=False)
class Spikes:
    """One mode's exact coefficients in its own time. They cost most, and suit any wavelet."""

    timed: TimedZone
    mode: str
    angles: FloatArray
    traces: Traces

    def gather(self, wavelet: Wavelet) -> AngleGather:
        return convolve(self.timed, self.traces, self.angles, wavelet, self.mode)

    @cached_property
    def critical(self) -> FloatArray:
        """The critical angles of the interfaces that the gather takes past one."""
        medium, present = self.timed.zone.medium, self.timed.present
        angles, _ = zoeppritz.critical_angles(medium[:-1], medium[1:])
        return np.asarray(angles[present[:-1] & present[1:] & (angles < self.angles[-1])])


@dataclass(frozen=True, eq=False)
class Reflectivity:
    """The spikes of both modes."""

    pp: Spikes
    ps: Spikes

    @property
    def timed(self) -> TimedZone:
        return self.pp.timed

    def of(self, mode: str) -> Spikes:
        return self.ps if mode == "ps" else self.pp

    def critical_note(self) -> str:
        """A sentence, to follow a caption, if any interface is past critical."""
        critical = max(self.pp.critical, self.ps.critical, key=np.size)
        if not critical.size:
            return ""
        return (
            f" Log interfaces past critical: {critical.size:,}, from {critical.min():.0f}°. There "
            "the complex coefficient rotates the wavelet."
        )


#: Each mode's angles, as a value that a cache can hold.
Angles = tuple[tuple[float, ...], tuple[float, ...]]


def angles_of(survey: Survey) -> Angles:
    return tuple(survey.angles("pp").tolist()), tuple(survey.angles("ps").tolist())


def reflectivity(zone: Zone, angles: Angles, block: float = 0.0) -> Reflectivity:
    """The spikes of the zone, first blocked into layers of `block` m unless that is zero."""
    timed = timed_zone(zone, block)
    pp, ps = (
        Spikes(
            timed,
            mode,
            np.array(own),
            reflectivity_series(timed.zone.medium, getattr(timed.clock, mode), own, mode),
        )
        for mode, own in zip(MODES, angles, strict=True)
    )
    return Reflectivity(pp, ps)


def site_spikes(site: Site, angles: Angles) -> Reflectivity:
    """The spikes around the target. A cache keeps them apart from those of whole zones."""
    return reflectivity(site.zone, angles)


def signal_levels(spikes: Reflectivity, *wavelets: Wavelet) -> tuple[float, float]:
    """The RMS amplitude of the PP and the PS gather, given each one's wavelet."""
    gathers = [spikes.of(mode).gather(each) for mode, each in zip(MODES, wavelets, strict=True)]
    pp, ps = (spikes.timed.signal(gather._traces, gather.mode) for gather in gathers)
    return pp, ps


@dataclass(frozen=True, eq=False)
class Recording:
    """Each mode's gather without and with noise. Their `signal` is that around the target."""

    spikes: Reflectivity
    survey: Survey
    seed: int
    clean: dict[str, AngleGather]
    noisy: dict[str, AngleGather]

    @property
    def timed(self) -> TimedZone:
        return self.spikes.timed

    @property
    def signal(self) -> tuple[float, float]:
        return self.clean["pp"].signal, self.clean["ps"].signal

    def traces(self, mode: str, *, noisy: bool = True) -> Traces:
        return (self.noisy if noisy else self.clean)[mode]._traces


def record(
    spikes: Reflectivity, survey: Survey, signal: tuple[float, float], seed: int = 1
) -> Recording:
    """The noise is the `signal` over the survey's signal-to-noise, at every depth."""
    clean = {
        mode: replace(spikes.of(mode).gather(survey.wavelet(mode)), signal=level)
        for mode, level in zip(MODES, signal, strict=True)
    }
    noisy = {
        mode: gather if survey.best_case else gather.with_noise(survey.snr(mode), seed)
        for mode, gather in clean.items()
    }
    return Recording(spikes, survey, seed, clean, noisy)
