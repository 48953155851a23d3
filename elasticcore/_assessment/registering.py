"""PS that arrives with the survey's static, phase and gain error, and is then matched to PP.

One phase and one gain serve a whole survey, so they come from a tie to the well, as PP's wavelet
does. A static changes from place to place, so each draw of noise has to find its own, against the
PS that its own PP predicts. That is done at a few PS signal-to-noise ratios, and the ratios between
them borrow those matches.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore.synthetics._bayesian import Observation
from elasticcore.synthetics._traces import STEP, Traces
from elasticcore.synthetics._warping import matching
from elasticcore.synthetics._warping.balance import band_of, read_at, rotated

#: The PS signal-to-noise ratios at which the match is made.
MATCHED_AT = np.array([0.1, 0.25, 0.6, 1.5, 5, 50])
#: Draws are matched this many at a time, as neighbouring gathers on a line are.
TOGETHER = 4
#: The statics, in s, at which the harm of one that is left in is tried.
STATICS = np.array([0, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 16]) / 1000
# The search reaches this far in s, or half as far again as the static.
_REACH = 0.02
# PS changes so smoothly with angle that this many blends of its traces hold nearly all of it.
_BLENDS = 2
# The variance that a match leaves, over that of one complex number fitted to its samples. Only the
# static is fitted, which is half of one.
_DOUBT = 0.5
# A match that may be a cycle out adds this much variance, times the probability that it is; and
# it is not used at all if that probability passes the second number.
_SKIPPED, _LIKELY = 10.0, 0.3
_STAND_INS = 16
# Spectra are flattened only this far, since a static needs no broad band.
_LEVEL = 0.4


@dataclass(frozen=True)
class Misregistration:
    """PS is late by `static` s, turned by `phase` degrees, and `gain` times as strong."""

    static: float
    phase: float
    gain: float


@dataclass(frozen=True, eq=False)
class Blended:
    """PS in a few blends of its angles, with `noise` (blend, draw, sample) as strong as its signal.

    `pp_time` and `ps_time` are the two clocks of the model's samples, in s.
    """

    seen: Observation
    noise: FloatArray
    pp_time: FloatArray
    ps_time: FloatArray

    @property
    def signal(self) -> FloatArray:
        return self.seen.traces.values.T[:, None]

    @property
    def places(self) -> FloatArray:
        """Where the model's samples lie among those of the traces."""
        return (self.ps_time - self.seen.traces.start) / STEP

    def projected(self, traces: FloatArray) -> FloatArray:
        """Gᵀd as (parameter, case), for traces (blend, case, sample)."""
        return self.seen.project(traces.transpose(2, 0, 1)).reshape(-1, traces.shape[1])

    def spoilt(self, traces: FloatArray, error: Misregistration) -> FloatArray:
        return error.gain * rotated(traces, error.phase, error.static / STEP)

    def change(self, error: Misregistration) -> FloatArray:
        """What these errors, left in, add to Gᵀd."""
        return self.projected(self.spoilt(self.signal, error) - self.signal)

    @cached_property
    def by_static(self) -> FloatArray:
        """The `change` (parameter, static, sign) from each of `STATICS`, late and early."""
        delays = np.outer(STATICS / STEP, [1, -1]).reshape(-1, 1)
        changes = self.projected(rotated(self.signal, 0.0, delays) - self.signal)
        return changes.reshape(-1, STATICS.size, 2)


def blended(seen: Observation, noise: FloatArray, pp_time: FloatArray) -> Blended:
    """`noise` is (sample, angle, draw), and `pp_time` is that of the model's interfaces."""
    by_angle = seen.weights.swapaxes(0, 1).reshape(seen.weights.shape[1], -1)
    blends = np.linalg.eigh(by_angle @ by_angle.T)[1][:, : -_BLENDS - 1 : -1]
    few = replace(
        seen,
        traces=Traces(seen.traces.start, seen.traces.values @ blends),
        weights=blends.T @ seen.weights,
    )
    return Blended(few, (blends.T @ noise).transpose(1, 2, 0), pp_time, seen.times)


@dataclass(frozen=True, eq=False)
class Matched:
    """For each of `MATCHED_AT` and each draw: what the match leaves, and how far it is trusted.

    `signal` and `noise` (ratio, parameter, draw) are what it adds to Gᵀd and to Gᵀn. The rest are
    (ratio, draw). `scale` is the gain that was found over the true one, and zero where the match is
    no better than chance. `flaw` is the error to allow for, as a share of the signal.
    """

    signal: FloatArray
    noise: FloatArray
    scale: FloatArray
    flaw: FloatArray


@dataclass(frozen=True, eq=False)
class TiedPS:
    """PS that came with an `error`, after its tie to the well at each of `MATCHED_AT`.

    `traces` have the tie's phase taken out, on `room` more samples at each end. Their axes are
    ratio, group, blend, the signal and then each member's noise, and sample. `pairs` are those of
    the tie, and `gain` is zero where that was no better than chance.
    """

    ps: Blended
    error: Misregistration
    noisy: bool
    traces: FloatArray
    room: int
    pairs: matching.Pairs
    gain: FloatArray


def tied(ps: Blended, error: Misregistration, noisy: bool) -> TiedPS:
    """The half of the matching that PP has no part in."""
    # The traces are given room, so that the static pushes nothing off their ends.
    room = int(abs(error.static) / STEP) + 1
    ends = (0, 0), (0, 0), (room, room)
    signal, noise = (ps.spoilt(np.pad(x, ends), error) for x in (ps.signal, noisy * ps.noise))
    recorded = signal[0] + noise[0] / MATCHED_AT[:, None, None]
    well = read_at(ps.signal[0], ps.places)
    step, stretch = float(np.diff(ps.pp_time)[0]), float(np.ptp(ps.ps_time) / np.ptp(ps.pp_time))
    pairs = matching.Pairs(
        predicted=np.broadcast_to(well, (MATCHED_AT.size, TOGETHER, ps.places.size)),
        pp_interval=step,
        recorded=recorded[:, :TOGETHER],
        ps_interval=STEP,
        start=STEP * (ps.places + room),
        band=band_of(well, step, recorded[-1], STEP, stretch),
        reach=max(_REACH, 1.5 * abs(error.static)),
        spread=matching.RIGID,
    )
    phase, gain = _phase_and_gain(pairs, well)
    members = noise.reshape(len(noise), -1, TOGETHER, noise.shape[-1]).swapaxes(0, 1)
    both = np.concatenate([np.broadcast_to(signal, (len(members), *signal.shape)), members], axis=2)
    traces = rotated(both.astype(np.float32), -phase.reshape(-1, 1, 1, 1, 1))
    return TiedPS(ps, error, noisy, traces, room, pairs, gain)


def matched(tie: TiedPS, models: FloatArray) -> Matched:
    """`models` (sample, parameter, draw) are those from PP alone."""
    ps, gain, error, noisy = tie.ps, tie.gain, tie.error, tie.noisy
    blends, draws, count = ps.noise.shape
    ratios, groups = tie.traces.shape[:2]
    predicted = read_at(ps.seen.predict_each(models, 0), ps.places)
    recorded = tie.traces[:, :, 0, :1] + tie.traces[:, :, 0, 1:] / MATCHED_AT[:, None, None, None]
    band = band_of(predicted, tie.pairs.pp_interval, recorded[-1], STEP, tie.pairs.band.stretch)
    pairs = replace(
        tie.pairs,
        predicted=np.tile(predicted.reshape(groups, TOGETHER, -1), (ratios, 1, 1)),
        recorded=recorded.reshape(ratios * groups, TOGETHER, -1),
        band=replace(band, level=_LEVEL),
    )
    static, correlation, skipped = (x.reshape(ratios, groups) for x in matching.statics(pairs))
    passed = (skipped < _LIKELY) & (gain[:, None] > 0)

    moved = rotated(tie.traces, 0.0, -static.reshape(ratios, groups, 1, 1, 1) / STEP)
    mended = np.moveaxis(moved[..., tie.room : -tie.room], 2, 0)
    mended = mended / np.where(gain > 0, gain, 1).astype(np.float32)[:, None, None, None]
    left = ps.projected(mended[..., 0, :].reshape(blends, -1, count) - ps.signal)
    added = mended[..., 1:, :].reshape(blends, ratios, draws, count) - noisy * ps.noise[:, None]
    independent = pairs.band.width * np.ptp(ps.pp_time)
    scatter = (1 / correlation.clip(0.01, 1) ** 2 - 1) / independent
    flaw = np.sqrt(_DOUBT * scatter + _SKIPPED * skipped)
    return Matched(
        signal=np.repeat(left, TOGETHER, axis=1).reshape(-1, ratios, draws).swapaxes(0, 1),
        noise=ps.projected(added.reshape(blends, -1, count).astype(np.float32))
        .reshape(-1, ratios, draws)
        .swapaxes(0, 1),
        scale=np.repeat(passed * gain[:, None] / error.gain, TOGETHER, axis=1),
        flaw=np.repeat(flaw, TOGETHER, axis=1),
    )


def _phase_and_gain(pairs: matching.Pairs, well: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Each group's phase in degrees, and its gain, against the well's PS; no gain if by chance."""
    found = matching.scan(pairs)
    phase = found.phase + matching.best_turn(matching.phase_scores(pairs, found))[0]
    places = (pairs.start + matching.warp(pairs, phase).shifts) / STEP
    squeezed = read_at(rotated(pairs.recorded, -np.degrees(phase)[:, None, None]), places)
    chances = matching.chance(pairs, np.arange(phase.size), each=_STAND_INS)
    passed = found.correlation > [matching.chance_level(each) for each in chances]
    return np.degrees(phase), passed * matching.gain_of(well, squeezed.mean(axis=1), (-1,))
