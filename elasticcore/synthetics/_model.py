"""A zone on its PP and PS clocks, and the gathers that a survey would record there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays, logs, zoeppritz
from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import StudyError
from elasticcore.logs import Clock, Zone
from elasticcore.logs._blocking import blocked
from elasticcore.logs._filters import cell_edges
from elasticcore.synthetics import _sampling as sampling
from elasticcore.synthetics import _traces as modelling
from elasticcore.synthetics._traces import Traces
from elasticcore.synthetics._wavelets import Wavelet, ricker

MODES = ("pp", "ps")
DEFAULT_ANGLE = 36.0
#: Seconds of PP time. No well is this deep; a zone that claims it would exhaust the memory.
_LONGEST_ZONE = 120.0
# Weaker traces than this are rounding error.
_FAINTEST = 1e-9


@dataclass(frozen=True)
class Wavelets:
    """Each mode's wavelet, in its own time."""

    pp: Wavelet
    ps: Wavelet


DEFAULT_WAVELETS = Wavelets(ricker(30), ricker(20))


def gather_angles(largest: float) -> tuple[float, ...]:
    """Every 2° from 2°."""
    return tuple(np.arange(2.0, largest + 1, 2).tolist())


@dataclass(frozen=True, eq=False)
class TimedZone:
    """A zone, and two-way times in s from its top.

    It is the `source` in layers of `block` m, or as it is if that is zero.
    """

    zone: Zone
    clock: Clock
    source: Zone
    block: float

    @cached_property
    def present(self) -> BoolArray:
        return self.zone.has("vp", "vs", "rho")

    @cached_property
    def _edges(self) -> FloatArray:
        return cell_edges(self.zone.depth)

    def time_at(self, depth: ArrayLike) -> FloatArray:
        """The PP time of a measured depth."""
        return np.asarray(np.interp(np.asarray(depth), self._edges, self.clock.pp))

    def depth_at(self, time: ArrayLike) -> FloatArray:
        return np.asarray(np.interp(np.asarray(time), self.clock.pp, self._edges))

    def own_time(self, mode: str, time: ArrayLike) -> FloatArray:
        """A PP time on this mode's clock."""
        return self.clock.ps_at(time) if mode == "ps" else np.asarray(time, dtype=float)

    def logged_share(self, times: FloatArray) -> FloatArray:
        """How much of each stretch between these PP times has all three logs."""
        return sampling.cell_means(self.present.astype(float), self.clock.pp, times)

    def gaps(self) -> list[tuple[float, float]]:
        """The first and last PP time of each."""
        edges = self.clock.pp
        return [(edges[run.start], edges[run.stop]) for run in _arrays.runs(~self.present)]

    def level(self, traces: Traces, mode: str) -> float:
        """The RMS amplitude where there are logs."""
        edges = getattr(self.clock, mode)
        times = np.linspace(0, edges[-1], int(edges[-1] / modelling.STEP) + 2)
        weights = sampling.cell_means(self.present.astype(float), edges, times)
        power = np.mean(traces.at((times[:-1] + times[1:]) / 2) ** 2, axis=1)
        return float(np.sqrt(np.average(power, weights=weights)))

    def signal(self, traces: Traces, mode: str) -> float:
        """The `level`, for use as a measure of noise. Refuses traces that hold nothing."""
        level = self.level(traces, mode)
        if level < _FAINTEST:
            raise StudyError(
                f"The logs are too even in this zone to make a {mode.upper()} reflection. "
                "Choose another zone.",
                settings=["zone"],
            )
        return level


def timed_zone(source: Zone, block: float = 0.0) -> TimedZone:
    source.require()
    zone = blocked(source, block) if block else source
    clock = logs.clock(zone.medium, zone.thickness)
    if clock.pp[-1] > _LONGEST_ZONE:
        raise StudyError(
            f"The zone lasts {clock.pp[-1]:.0f} s, which is too long to model. Check the depth "
            "unit or narrow the zone.",
            settings=["zone", "columns"],
        )
    return TimedZone(zone, clock, source, block)


@dataclass(frozen=True, eq=False)
class Reflectivity:
    """Exact spikes, each mode in its own time, before any wavelet."""

    timed: TimedZone
    angles: FloatArray
    pp: Traces
    ps: Traces

    @cached_property
    def critical(self) -> FloatArray:
        """The critical angles of the interfaces that the gathers take past one."""
        medium = self.timed.zone.medium
        angles, _ = zoeppritz.critical_angles(medium[:-1], medium[1:])
        present = self.timed.present
        return np.asarray(angles[present[:-1] & present[1:] & (angles < self.angles[-1])])

    def critical_note(self) -> str:
        if not (count := self.critical.size):
            return ""
        return (
            f" {count:,} log interface{'s are' if count > 1 else ' is'} past critical, from "
            f"{self.critical.min():.0f}°: the complex coefficient then rotates the wavelet."
        )


def reflectivity(
    timed: TimedZone, angles: tuple[float, ...] = gather_angles(DEFAULT_ANGLE)
) -> Reflectivity:
    pp, ps = (
        modelling.reflectivity_series(timed.zone.medium, getattr(timed.clock, mode), angles, mode)
        for mode in MODES
    )
    return Reflectivity(timed, np.array(angles), pp, ps)


@dataclass(frozen=True)
class Recording:
    """`noise` is a share of each gather's RMS amplitude, and has its wavelet's spectrum."""

    wavelets: Wavelets = DEFAULT_WAVELETS
    noise: float = 0.0
    seed: int = 1


@dataclass(frozen=True, eq=False)
class Synthetic:
    """Gathers without and with noise, and the RMS of their signal; all keyed by mode."""

    spikes: Reflectivity
    recording: Recording
    clean: dict[str, Traces]
    noisy: dict[str, Traces]
    signal: dict[str, float]

    @property
    def timed(self) -> TimedZone:
        return self.spikes.timed

    def wavelet(self, mode: str) -> Wavelet:
        wavelet: Wavelet = getattr(self.recording.wavelets, mode)
        return wavelet


def record(spikes: Reflectivity, recording: Recording, like: Synthetic | None = None) -> Synthetic:
    """Noise is scaled to these gathers' own signal, or to that of the gathers they are `like`."""
    clean, noisy, signal = {}, {}, {}
    for number, mode in enumerate(MODES):
        wavelet = getattr(recording.wavelets, mode)
        noisy[mode] = clean[mode] = getattr(spikes, mode).convolved(wavelet)
        signal[mode] = like.signal[mode] if like else spikes.timed.signal(clean[mode], mode)
        if level := recording.noise * signal[mode]:
            seed = [recording.seed, number]
            noisy[mode] = modelling.with_noise(clean[mode], wavelet, level, seed)
    return Synthetic(spikes, recording, clean, noisy, signal)
