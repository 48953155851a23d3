"""What all the gathers share: the band, phase, gain and chance, and a guide to their shifts.

It is measured once, on control gathers, so that every gather can then be matched on its own.
"""

from dataclasses import dataclass, replace
from math import radians

import numpy as np
from scipy import spatial

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import StudyError
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._registration import shear
from elasticcore.seismic._registration.recordings import Recordings, converted
from elasticcore.seismic._registration.start import StartingTimes, pp_time
from elasticcore.synthetics._warping import matching
from elasticcore.synthetics._warping.balance import (
    TINY,
    Band,
    band_of,
    filtered,
    read_at,
    rotated,
    smoothed,
)
from elasticcore.synthetics._warping.matching import Pairs

#: How far shifts are sought, in s of PS time, unless the user says.
REACH = 0.06
#: A gather is refined within this many PS periods of its guide.
NEAR = 0.4
#: Noisy gathers are matched this many at a time, and a guide draws on this many controls.
NEIGHBOURS = 5
SHORTEST_OVERLAP = 0.08
_MOST_CONTROLS, _PHASE_CONTROLS, _CHANCE_CONTROLS = 120, 24, 4
# Single gathers will do if this share of them match. Below the second share, the line does not.
_MOSTLY, _LEAST_SHARE = 0.9, 0.1
# Data of ordinary quality correlate at this share of the best that their angles allow.
_USUAL_MATCH = 0.9
_FAR_PHASE = 60.0
_READ_SAMPLES = 2_000_000
# Interval Vp/Vs is averaged until its standard error is about this.
_VP_VS_ERROR = 0.07
# Each gather's number in the dataset is kept among its keys. No header word has this one.
_ROW = -1


@dataclass(frozen=True, eq=False)
class Guide:
    """The controls' `shifts` (control, sample) from their starts, on PP samples from `first` s.

    They lie at `places` (control, axis), and only the `matched` ones count.
    """

    places: FloatArray
    matched: BoolArray
    shifts: FloatArray
    first: float

    def at(self, part: Dataset) -> tuple[FloatArray, BoolArray]:
        """Each gather's shifts, and whether the controls about it matched."""
        places = _places(part)
        nearest = _nearest(self.places, places, 3)[1]
        held = self.matched[nearest[:, 0]] | (self.matched[nearest].mean(axis=1) > 0.5)
        distance, rows = _nearest(self.places[self.matched], places, NEIGHBOURS)
        weights = 1 / (distance**2 + np.median(distance, axis=1, keepdims=True) ** 2 + TINY)
        weights /= weights.sum(axis=1, keepdims=True)
        shifts = np.einsum("gn,gns->gs", weights, self.shifts[self.matched][rows])
        samples = np.rint((pp_time(part) - self.first) * 1000 / part.pp.interval).astype(int)
        return np.take_along_axis(shifts, samples.clip(0, shifts.shape[1] - 1), axis=1), held


@dataclass(frozen=True, eq=False)
class Plan:
    """Times are in s, and the phase is PS's less PP's, in degrees. No `guide` means no match.

    `correlation` is the controls' median, when `pooled` at a time. `chance` is what that search
    finds in nothing, and `chances` are the same for one gather: near its guide, and over the whole
    `reach`. `share` of the controls passed. The best that these PP angles could do is `ceiling`.
    Once PS is divided by the `gain`, `shaping` gives it PP's wavelet, at the band's frequencies.
    A gather's Vp/Vs may leave its guide's by about `close`, and then correlates as is `typical`.
    Vp/Vs is a mean over `window` of PP time. `ss_span` holds the first and last SS time.
    """

    times: StartingTimes
    band: Band
    reach: float
    ceiling: float
    pooled: int
    correlation: float
    chance: float
    share: float
    ss_span: tuple[float, float]
    guide: Guide | None = None
    chances: tuple[float, float] = (1.0, 1.0)
    close: float = matching.CLOSE
    typical: float = 0.0
    phase: float = 0.0
    phase_error: float = np.nan
    gain: float = 1.0
    shaping: FloatArray | None = None
    time_error: float = np.nan
    window: float = 0.06
    vp_vs_error: float = np.nan

    @property
    def matched(self) -> bool:
        return self.guide is not None

    @property
    def polarity(self) -> str:
        """Whether it is "normal" or "reversed"; or "unclear", where the phase is far from both."""
        if _FAR_PHASE < abs(self.phase) < 180 - _FAR_PHASE:
            return "unclear"
        return "reversed" if abs(self.phase) > 90 else "normal"

    @property
    def near(self) -> float:
        return min(NEAR * self.band.period * self.band.stretch, self.reach)


def numbered(dataset: Dataset) -> Dataset:
    """The dataset, with each gather knowing its place in it."""
    rows = np.arange(len(dataset), dtype=np.int32)
    return replace(dataset, pp=replace(dataset.pp, keys={**dataset.pp.keys, _ROW: rows}))


def gathers_before(part: Dataset) -> int:
    """How many gathers of a `numbered` dataset come before this part of it."""
    return int(part.pp.keys[_ROW][0])


def plan_of(dataset: Dataset, times: StartingTimes, reach: float = REACH) -> Plan:
    """The plan for a dataset that is `numbered`."""
    rows = _controls(dataset)
    single, live, ceiling = _pairs(dataset, rows[:, None], times, reach)
    rows, single = rows[live], single.take(live)
    pairs, (found, chance) = single, _judged(single)
    size = min(NEIGHBOURS, len(dataset))
    if np.mean(found.correlation > chance) < _MOSTLY and size > 1 and not np.ptp(dataset.pp.delays):
        groups = (rows - size // 2).clip(0, len(dataset) - size)[:, None] + np.arange(size)
        pooled = replace(_pairs(dataset, groups, times, reach)[0], band=single.band)
        better, level = _judged(pooled)
        if np.sum(better.correlation > level) > np.sum(found.correlation > chance):
            pairs, found, chance = pooled, better, level
    passed, members = found.correlation > chance, pairs.predicted.shape[1]
    controls = dataset._take(rows)
    ss = 2 * times.ps_time(controls)[:, [0, -1]] - pp_time(controls)[:, [0, -1]]
    # Pooled controls overlap, so a lucky one brings its neighbours.
    enough = passed.sum() >= min(rows.size, max(members + 1, _LEAST_SHARE * rows.size))
    plan = Plan(
        times=times,
        band=pairs.band,
        reach=reach,
        ceiling=ceiling,
        pooled=members,
        correlation=float(np.median(found.correlation[passed if enough else slice(None)])),
        chance=chance,
        share=float(passed.mean()) if enough else 0.0,
        ss_span=(max(float(ss.min()) - 2 * reach, 0), float(ss.max()) + 2 * reach),
    )
    if not enough:
        return plan
    sample = _spaced(np.flatnonzero(passed), _PHASE_CONTROLS)
    rough = float(np.angle(np.exp(1j * found.phase[sample]).sum()))
    phase = _phase(pairs.take(sample), rough)[0] if times.phase is None else radians(times.phase)
    spread = pairs.spread if times.well is None else matching.best_spread(pairs.take(sample), phase)
    refined, phase_error = _phase(replace(pairs.take(sample), spread=spread), phase)
    phase = refined if times.phase is None else phase
    pairs = replace(pairs, spread=spread)
    # A lone gather is its own guide, and has nothing more to add.
    plan = replace(plan, close=min(spread, matching.CLOSE) if len(dataset) > 1 else matching.RIGID)
    warp = matching.warp(pairs, np.full(rows.size, phase))
    passed &= warp.correlation > min(chance, float(np.median(warp.correlation[passed])) - 1e-9)
    plan = replace(
        plan, guide=_guide(controls, warp.shifts, passed), phase=float(np.degrees(phase))
    )
    sample = _spaced(np.flatnonzero(passed), _PHASE_CONTROLS)
    plan = _with_gain(plan, pairs.take(sample), warp.shifts[sample], warp.quality[sample])
    plan = _with_chances(plan, single.take(sample), warp.shifts[sample])
    error, period = float(np.median(warp.error[passed])), plan.band.period * plan.band.stretch
    # A stiff match leaves the detail to the well, so the data's own resolution is that of a loose.
    loose = matching.warp(
        replace(pairs.take(sample), spread=matching.LOOSE), np.full(sample.size, phase)
    )
    slope_error = 8**0.5 * float(np.median(loose.error))
    window = max(2 * float(np.median(loose.resolution)), slope_error / _VP_VS_ERROR)
    return replace(
        plan,
        phase_error=float(np.degrees(phase_error)),
        time_error=float(np.hypot(error, phase_error / (2 * np.pi) * period)),
        window=(window := float(f"{window:.2g}")),
        vp_vs_error=slope_error / window,
    )


def _controls(dataset: Dataset) -> np.ndarray:
    """Evenly spaced along a line; in a volume, in an order that does not repeat with its lines."""
    if len(dataset) <= _MOST_CONTROLS or _places(dataset).shape[1] == 1:
        return _spaced(np.arange(len(dataset)), _MOST_CONTROLS)
    places = _places(dataset)
    spread = np.outer(np.arange(_MOST_CONTROLS), [0.7548777, 0.5698403]) % 1
    wanted = places.min(axis=0) + spread * np.ptp(places, axis=0)
    return np.unique([np.abs(places - place).sum(axis=1).argmin() for place in wanted])


def _spaced(rows: np.ndarray, most: int) -> np.ndarray:
    return np.asarray(rows[np.linspace(0, rows.size - 1, min(rows.size, most)).round().astype(int)])


def _places(part: Dataset) -> FloatArray:
    """Inline and crossline, where both tell the gathers apart; or else their order."""
    if set(part.pp.line_words) <= set(part.pp.key_words):
        return np.column_stack([part.inline, part.crossline]).astype(float)
    return part.pp.keys[_ROW][:, None].astype(float)


def _nearest(among: FloatArray, places: FloatArray, count: int) -> tuple[FloatArray, np.ndarray]:
    distance, rows = spatial.KDTree(among).query(places, range(1, min(count, len(among)) + 1))
    return np.asarray(distance), np.asarray(rows)


def _pairs(
    dataset: Dataset, groups: np.ndarray, times: StartingTimes, reach: float
) -> tuple[Pairs, BoolArray, float]:
    """The traces of these gathers (group, member), which groups are live, and the ceiling."""
    rows, places = np.unique(groups, return_inverse=True)
    parts, ceilings = [], []
    for part in dataset._take(rows)._split(_READ_SAMPLES):
        read = Recordings(part, times)
        parts.append((read.predicted, read.recorded, read.start - read.ps_first, read.picks))
        fullest = read.pp.amplitudes.any(axis=2).sum(axis=1).argmax()
        angles = read.pp.angles[fullest][read.pp.amplitudes[fullest].any(axis=1)]
        ceilings.append(shear.ceiling(angles, times.vp_vs, times.links))
    predicted, recorded, start, picks = (
        np.concatenate(each)[places.reshape(groups.shape)] if each[0] is not None else np.empty(0)
        for each in zip(*parts, strict=True)
    )
    pp_interval, ps_interval = read.intervals
    within = read_at((recorded != 0)[..., None, :] + 0.0, start / ps_interval)[..., 0, :] > 0.5
    within &= predicted != 0
    live = within.sum(axis=2).max(axis=1) * pp_interval >= SHORTEST_OVERLAP
    if not live.any():
        raise _apart(dataset, times, predicted, recorded)
    stretch = float(np.gradient(start, pp_interval, axis=-1)[within].mean())
    own = ps_interval * np.arange(recorded.shape[-1])
    near = (own > start[..., :1] - reach) & (own < start[..., -1:] + reach)
    band = band_of(
        _faded(predicted, within), pp_interval, _faded(recorded, near), ps_interval, stretch
    )
    held = picks[:, picks.shape[1] // 2] if picks.size else None
    spread = matching.LOOSE if times.well is None else matching.FROM_A_WELL
    pairs = Pairs(predicted, pp_interval, recorded, ps_interval, start, band, reach, spread, held)
    return pairs, live, max(ceilings)


def _faded(values: FloatArray, kept: BoolArray) -> FloatArray:
    """A sudden end would spread over the whole spectrum."""
    return np.asarray(values * (2 * smoothed((kept & (values != 0)) + 0.0, 6) - 1).clip(0) ** 2)


def _apart(
    dataset: Dataset, times: StartingTimes, predicted: FloatArray, recorded: FloatArray
) -> StudyError:
    if not (predicted.any() and recorded.any()):
        cause = (
            "flat, or at 0°, where no wave converts" if predicted.any() else "flat, or beyond 45°"
        )
        return StudyError(
            f"The {'PS' if predicted.any() else 'PP'} traces are all {cause}. Check the file, and "
            "its angles.",
            settings=["angle_word", "angle_scale"],
        )
    first, last = 1000 * times.ps_time(dataset._take(np.array([0])))[0, [0, -1]]
    own = converted(dataset).times
    return StudyError(
        f"PP's times stand for {first:.0f}–{last:.0f} ms in PS, and the PS traces span "
        f"{own[0]:g}–{own[-1]:g} ms, so they share less than the {1000 * SHORTEST_OVERLAP:.0f} ms "
        "of live data that a match needs. Check the starting Vp/Vs, or give a matched event.",
        settings=["vp_vs", "events"],
    )


def _judged(pairs: Pairs) -> tuple[matching.Scan, float]:
    sample = _spaced(np.arange(len(pairs.predicted)), _CHANCE_CONTROLS)
    return matching.scan(pairs), matching.chance_level(matching.chance(pairs, sample))


def _phase(pairs: Pairs, rough: float) -> tuple[float, float]:
    """The one phase of all the groups, near a `rough` one, and its standard error, in radians.

    Neighbours see the same rock, and err alike, so the error is that of one group.
    """
    scores = matching.phase_scores(pairs, matching.scan(pairs, np.array([rough])))
    turn, error = matching.best_turn(scores.mean(axis=0, keepdims=True))
    return float(np.angle(np.exp(1j * (rough + turn[0])))), float(error[0])


def _guide(controls: Dataset, shifts: FloatArray, matched: BoolArray) -> Guide:
    """The median of its neighbours takes the place of a control that has skipped a cycle."""
    own, places = pp_time(controls), _places(controls)
    step = controls.pp.interval / 1000
    axis = np.arange(own.min(), own.max() + step / 2, step)
    common = np.array([np.interp(axis, *pair) for pair in zip(own, shifts, strict=True)])
    if matched.sum() >= NEIGHBOURS:
        rows = _nearest(places[matched], places, NEIGHBOURS)[1]
        common = np.median(common[matched][rows], axis=1)
    return Guide(places, matched, common.astype(np.float32), float(axis[0]))


def _with_gain(plan: Plan, pairs: Pairs, shifts: FloatArray, quality: FloatArray) -> Plan:
    """The gain is that of the wavelets' peaks, so it does not depend on their bands."""
    band = plan.band
    places = (pairs.start + shifts[:, None]) / pairs.ps_interval
    squeezed = read_at(rotated(pairs.recorded, -plan.phase)[..., None, :], places)[..., 0, :]
    weight = quality[:, None] ** 2 * (np.abs(squeezed) > 0) * (pairs.predicted != 0)
    # Both are compared in the band where both are strong, which also keeps white noise out.
    ours, theirs = (
        weight * filtered(values, pairs.pp_interval, band.frequency, other)
        for values, other in ((pairs.predicted, band.ps), (squeezed, band.pp))
    )
    ratio = float(matching.gain_of(ours, theirs, (0, 1, 2)))
    if not ratio > 0:
        return plan
    # Noise in the prediction would make the gain too low, and so PS too loud. Too high is safer.
    correlation = ratio * float(np.linalg.norm(ours) / np.linalg.norm(theirs))
    ratio /= min(correlation / (_USUAL_MATCH * plan.ceiling), 1)
    gain = plan.times.gain or ratio * float((band.ps**2).sum() / (band.pp**2).sum())
    return replace(plan, gain=gain, shaping=band.to_pp * gain / ratio)


def _with_chances(plan: Plan, single: Pairs, shifts: FloatArray) -> Plan:
    guided = replace(
        single, start=single.start + shifts[:, None], reach=plan.near, spread=plan.close
    )
    phases = np.radians([plan.phase])
    sample = _spaced(np.arange(len(shifts)), _CHANCE_CONTROLS)
    near, far = (
        matching.chance_level(matching.chance(p, sample, phases)) for p in (guided, single)
    )
    typical = float(np.median(matching.scan(guided, phases).correlation))
    return replace(plan, chances=(near, far), typical=typical)
