"""Some gathers of both modes, read and made ready to match; and PS squeezed to PP time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import fft

from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore.io._segy.gathers import Block, Gathers
from elasticcore.io._segy.matching import paired
from elasticcore.io._segy.reading import HeaderWords
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._offsets import Velocities
from elasticcore.seismic._reading import NamedBytes, Source, read_side
from elasticcore.seismic._registration import shear
from elasticcore.seismic._registration.start import StartingTimes, events_of, pp_time
from elasticcore.synthetics._warping.balance import read_at, smoothed

# The background Vp/Vs of the prediction is the start's, over a bell of this deviation in s.
_BACKGROUND = 0.04
# What squeezing would alias is faded out over this last share of the band that PP can hold.
_FADE = 0.2
# What is left by a bell of this deviation, in s, is slower than any reflection.
_DRIFT = 0.1


def open_pair(
    pp: Sequence[Source | NamedBytes],
    ps: Sequence[Source | NamedBytes],
    words: HeaderWords,
    ps_angles: tuple[float, ...] | None = None,
    velocities: Velocities | None = None,
) -> Dataset:
    """PP and PS at the same positions, each in its own time."""
    first = read_side(pp, words, velocities)
    # PP's angles serve PS too, unless PP's stacks have a file each and PS has fewer or more.
    usual = words.stack_angles if len(pp) == len(ps) else None
    own = replace(words, stack_angles=ps_angles or usual)
    return pair_of(first, read_side(ps, own, velocities, converted=True))


def pair_of(pp: Gathers, ps: Gathers) -> Dataset:
    for side in (pp, ps):
        side.require_time("Matching PS to PP")
    ps = paired(pp, ps)
    if ps.kind == "post_stack" and not ps.angles.any():
        notice = (
            f"The PS stack has no angle, so it is taken to be at {shear.USUAL_PS_ANGLE:g}°. That "
            "changes its gain, and not its times."
        )
        angles = np.full(ps.angles.shape, shear.USUAL_PS_ANGLE)
        ps = replace(ps, angles=angles, notices=(*ps.notices, notice))
    return Dataset(pp, ps)


def converted(dataset: Dataset) -> Gathers:
    if dataset.ps is None:
        raise ElasticcoreError("There is no PS to match. Give PS gathers or stacks too.")
    return dataset.ps


@dataclass(frozen=True, eq=False)
class Recordings:
    """The gathers of `part`. Times are in s, and arrays are (gather, sample) unless said."""

    part: Dataset
    times: StartingTimes

    @cached_property
    def pp(self) -> Block:
        return self.part.pp.read()

    @cached_property
    def ps(self) -> Block:
        """PS as it is stored. Offset gathers have their offsets in place of angles."""
        gathers = converted(self.part)
        return gathers._stored(gathers.angles if gathers.offsets is None else gathers.offsets)

    @property
    def intervals(self) -> tuple[float, float]:
        return self.part.pp.interval / 1000, converted(self.part).interval / 1000

    @property
    def ps_first(self) -> FloatArray:
        """The time (gather, 1) of the first PS sample."""
        return converted(self.part).delays[:, None] / 1000

    @cached_property
    def start(self) -> FloatArray:
        """The starting PS time of each PP sample."""
        return self.times.ps_time(self.part)

    @property
    def picks(self) -> FloatArray | None:
        """The PP times (gather, event) of the events, from each gather's first sample."""
        events = events_of(self.part)
        return events[..., 0] - pp_time(self.part)[:, :1] if events.size else None

    @cached_property
    def _vp_vs(self) -> FloatArray:
        return interval_vp_vs(self.start, self.intervals[0], 3.5 * _BACKGROUND)

    @cached_property
    def predicted(self) -> FloatArray:
        """Rss(0) from PP alone, in PP time."""
        found = shear.from_pp(self.pp.amplitudes, self.pp.angles, self._vp_vs, self.times.links)
        return _unbiased(found, self.intervals[0])

    @cached_property
    def recorded(self) -> FloatArray:
        """Rss(0) from PS alone, in PS time."""
        return _unbiased(self._from_ps(), self.intervals[1])

    def _from_ps(self) -> FloatArray:
        gathers, amplitudes = converted(self.part), self.ps.amplitudes
        own = self.ps_first + self.intervals[1] * np.arange(amplitudes.shape[-1])
        samples = np.arange(self.start.shape[1])
        rows = np.rint([np.interp(*pair, samples) for pair in zip(own, self.start, strict=True)])
        rows = rows.astype(int)[:, None]
        vp_vs = np.take_along_axis(self._vp_vs[:, None], rows, axis=-1)
        if gathers.rays is None:
            return shear.from_ps(amplitudes, self.ps.angles[..., None], vp_vs)
        rays = gathers.rays.angles(self.part.pp, self.ps.angles, np.array([self.times.vp_vs]))
        angles = np.take_along_axis(np.nan_to_num(rays), rows, axis=-1)
        return shear.from_ps(amplitudes * (angles <= shear.WIDEST), angles, vp_vs)

    def squeezed(self, values: FloatArray, ps_time: FloatArray, phase: FloatArray) -> FloatArray:
        """PS traces (gather, trace, sample) on the PP samples, less each gather's phase in degrees.

        A mute stays exactly zero.
        """
        (pp_interval, interval), count = self.intervals, values.shape[-1]
        size = fft.next_fast_len(count + min(count, 256), real=True)
        highest = 0.5 / pp_interval / np.median(np.diff(ps_time) / pp_interval, axis=1)[:, None]
        kept = np.clip((1 - fft.rfftfreq(size, interval) / highest) / _FADE, 0, 1)
        turned = (kept * np.exp(-1j * np.radians(phase))[:, None]).astype(np.complex64)
        spectra = fft.rfft(values.astype(np.float32), size) * turned[:, None]
        places = (ps_time - self.ps_first) / interval
        nearest = np.rint(places).astype(int)[:, None]
        live = np.take_along_axis(values != 0, nearest.clip(0, count - 1), axis=-1)
        live &= (nearest >= 0) & (nearest < count)
        return np.where(live, read_at(fft.irfft(spectra, size)[..., :count], places), np.float32(0))


def _unbiased(values: FloatArray, interval: float) -> FloatArray:
    """Traces less their slow drift, which would match any other. A mute stays zero."""
    live, deviation = values != 0, _DRIFT / interval
    weights = smoothed(live + 0.0, deviation).clip(1e-9)
    rest = (values - smoothed(values.astype(float), deviation) / weights) * live
    return np.asarray(rest * (np.abs(rest).max(1) > 1e-4 * np.abs(values).max(1))[:, None])


def interval_vp_vs(ps_time: FloatArray, interval: float, window: float) -> FloatArray:
    """2 dt(PS)/dt(PP) − 1, as a mean over about `window` s of PP time."""
    ratio = 2 * np.gradient(ps_time, interval, axis=-1) - 1
    deviation = window / 12**0.5 / interval
    return np.asarray(smoothed(ratio, deviation) / smoothed(np.ones(ratio.shape[-1]), deviation))
