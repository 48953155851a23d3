"""Match groups of traces, find their phase, and measure what chance would match."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft

from elasticcore._arrays import ComplexArray, FloatArray
from elasticcore.synthetics._warping import paths
from elasticcore.synthetics._warping.balance import TINY, Analytic, Band, smoothed
from elasticcore.synthetics._warping.paths import Surface

#: How far the start's interval Vp/Vs may be out: a constant one, a well's, and the neighbours'.
LOOSE, FROM_A_WELL, CLOSE = 0.5, 0.25, 0.12
#: A start that is right but for a static, and the spreads that are tried between that and loose.
RIGID = 0.02
_SPREADS = (RIGID, 0.08, FROM_A_WELL, LOOSE)
#: Chance is the stand-ins' mean and this many of their standard deviations.
DEVIATIONS = 3.5
STAND_INS = 48
PHASES = np.radians(np.arange(-150, 181, 30))
_TURNS = np.radians(np.arange(-60, 61, 20))
_SAMPLES_A_PERIOD, _LAGS_A_PERIOD = 8, 14
# An error in Vp/Vs stays alike over this many periods.
_PERSISTENCE = 0.25
# Below the first local correlation the data have no say, and from the second they have it all.
_FAINT, _CLEAR = 0.35, 0.6
# Picks hold the shift to this share of a lag.
_PICKED = 0.25
_SURFACE_VALUES = 1_000_000


@dataclass(frozen=True, eq=False)
class Pairs:
    """Predictions in PP time and recordings in PS time, each as (group, member, sample).

    The members of a group are neighbours that share one shift. `start` holds the starting PS time
    of each PP sample. All times are in s from a trace's own first sample. Shifts are sought out to
    `reach`, and the start's interval Vp/Vs may be out by about `spread`. The shift is held at zero
    at the PP times `picks` (group, pick), which may be NaN.
    """

    predicted: FloatArray
    pp_interval: float
    recorded: FloatArray
    ps_interval: float
    start: FloatArray
    band: Band
    reach: float
    spread: float = LOOSE
    picks: FloatArray | None = None

    def take(self, groups: np.ndarray) -> "Pairs":
        names = ["predicted", "recorded", "start", *([] if self.picks is None else ["picks"])]
        return replace(self, **{name: getattr(self, name)[groups] for name in names})

    @cached_property
    def _pp(self) -> Analytic:
        step = self.band.period / _SAMPLES_A_PERIOD
        found = self.band.balanced(self.predicted, self.pp_interval, "pp", step)
        return replace(found, values=found.values[..., : found.values.shape[-1] // 2 * 2])

    @cached_property
    def _ps(self) -> Analytic:
        step = self.band.period * self.band.stretch / _LAGS_A_PERIOD
        return self.band.balanced(self.recorded, self.ps_interval, "ps", step)

    @cached_property
    def cell_times(self) -> FloatArray:
        return np.asarray(self._pp.step * (2 * np.arange(self._pp.values.shape[-1] // 2) + 0.5))

    @cached_property
    def _start(self) -> FloatArray:
        times = self._pp.step * np.arange(self._pp.values.shape[-1])
        start = np.broadcast_to(self.start, self.predicted.shape)
        return _linear(start, times / self.pp_interval)

    def _lagged(self, groups: np.ndarray) -> ComplexArray:
        """PS as (group, member, PP sample, lag)."""
        half = max(int(np.ceil(self.reach / self._ps.step)), 3)
        width = 2 * half + 2
        padded = np.pad(self._ps.values[groups], ((0, 0), (0, 0), (width, width)))
        place = (self._start[groups] / self._ps.step - half + width).clip(
            0, padded.shape[2] - width
        )
        whole = place.astype(int)
        group, member = np.ogrid[: whole.shape[0], : whole.shape[1]]
        near = sliding_window_view(padded, width, axis=2)[
            group[..., None], member[..., None], whole
        ]
        share = (place - whole).astype(np.float32)[..., None]
        return np.asarray(near[..., :-1] + share * (near[..., 1:] - near[..., :-1]))

    def surface(self, groups: np.ndarray, predicted: ComplexArray | None = None) -> Surface:
        """That of these groups, or of stand-ins (group, stand-in, member, sample) for each."""
        lagged = self._lagged(groups)
        ours = self._pp.values[groups][:, None] if predicted is None else predicted
        count, each, members, samples = ours.shape
        cells, lags = samples // 2, lagged.shape[-1]
        left = ours.reshape(count, each, members, cells, 2).transpose(0, 3, 1, 2, 4)
        right = lagged.reshape(count, members, cells, 2, lags).transpose(0, 2, 1, 3, 4)
        left = left.reshape(count, cells, each, -1)
        right = right.reshape(count, cells, -1, lags)
        product = (left.conj() @ right).swapaxes(1, 2).reshape(-1, cells, lags) / (2 * members)
        step = 2 * self._pp.step
        slopes = np.diff(self._start[groups][..., ::2].mean(axis=1)) / step
        return Surface(
            product=product,
            power=np.repeat((right.real**2 + right.imag**2).mean(axis=2), each, axis=0),
            predicted=(np.abs(left) ** 2).mean(axis=3).swapaxes(1, 2).reshape(-1, cells),
            slopes=np.repeat(slopes, each, axis=0),
            pull=np.repeat(self._pull[groups], each, axis=0),
            lags=self._ps.step * (np.arange(lags) - lags // 2),
            step=step,
            samples=self.band.width * step,
            wander=2 * (self.spread / 2) ** 2 * _PERSISTENCE * self.band.period * step,
        )

    @cached_property
    def _pull(self) -> FloatArray:
        if self.picks is None:
            return np.zeros((len(self.predicted), self.cell_times.size))
        near = np.abs(self.picks[..., None] - self.cell_times) <= self._pp.step
        return np.asarray(near.any(axis=1) / (_PICKED * self._ps.step) ** 2)

    def batches(self, each: int = 1) -> list[np.ndarray]:
        """The groups, in runs whose surfaces are small enough to hold `each` times over."""
        size = self._pp.values[0].size * (2 * self.reach / self._ps.step + 8) * each
        count = len(self.predicted)
        return np.array_split(np.arange(count), min(int(count * size / _SURFACE_VALUES) + 1, count))

    def stand_ins(self, group: int, count: int, seed: int) -> ComplexArray:
        """Predictions with no reason to match, as (1, stand-in, member, sample).

        They keep the group's spectrum, its strong and weak stretches, and its members' likeness.
        """
        values = self._pp.values[group]
        size = fft.next_fast_len(values.shape[-1])
        turns = np.exp(2j * np.pi * np.random.default_rng(seed).random((count, 1, size)))
        mixed = fft.ifft(fft.fft(values, size) * turns.astype(np.complex64))[
            ..., : values.shape[-1]
        ]
        wanted, held = (
            smoothed((np.abs(each) ** 2).mean(axis=-2, keepdims=True), _SAMPLES_A_PERIOD)
            for each in (values, mixed)
        )
        return np.asarray(mixed * np.sqrt(wanted / (held + 1e-9)) * (values != 0))[None]


@dataclass(frozen=True, eq=False)
class Scan:
    """Each group's best path (group, cell) at any phase, that phase in radians, and the match."""

    shifts: FloatArray
    phase: FloatArray
    correlation: FloatArray


def scan(pairs: Pairs, phases: FloatArray = PHASES) -> Scan:
    parts = [_scanned(pairs.surface(groups), phases) for groups in pairs.batches(phases.size // 4)]
    return Scan(*map(np.concatenate, zip(*parts, strict=True)))


def _scanned(surface: Surface, phases: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    shifts, phase = paths.search(surface, phases)
    likelihood = surface.likelihood(phase, surface.local_correlation(shifts, phase))
    shifts = paths.refine(surface, likelihood, shifts).shifts
    return shifts, phase, surface.correlation(shifts, phase)


def chance(
    pairs: Pairs, groups: np.ndarray, phases: FloatArray = PHASES, each: int | None = None
) -> FloatArray:
    """The correlations (group, stand-in) that the same search finds where there is nothing."""
    each = each or -(-STAND_INS // len(groups))
    size = pairs.cell_times.size * pairs.reach / pairs._ps.step * phases.size * each
    found = []
    for part in np.array_split(groups, min(int(len(groups) * size / 4e6) + 1, len(groups))):
        others = np.concatenate([pairs.stand_ins(group, each, group) for group in part.tolist()])
        found.append(_scanned(pairs.surface(part, others), phases)[2])
    return np.concatenate(found).reshape(len(groups), each)


def chance_level(correlations: FloatArray) -> float:
    """What few stand-ins would pass, judged on Fisher's scale, where they are nearly normal."""
    scores = np.arctanh(correlations.clip(-0.999, 0.999))
    return float(np.tanh(scores.mean() + DEVIATIONS * scores.std(ddof=1)))


def phase_scores(pairs: Pairs, found: Scan) -> FloatArray:
    """Each group's log posterior (group, turn) at phases about the one that was `found`.

    Phase and time trade off, so the path is refined anew at each.
    """
    scores = []
    for groups in pairs.batches(_TURNS.size):
        cases, turns = np.repeat(groups, _TURNS.size), np.tile(_TURNS, groups.size)
        surface = pairs.surface(groups)
        local = _trusted(
            pairs, surface.local_correlation(found.shifts[groups], found.phase[groups])
        )
        surface = surface.take(cases - groups[0])
        likelihood = surface.likelihood(found.phase[cases] + turns, local[cases - groups[0]])
        later = turns / (2 * np.pi) * pairs.band.period * pairs.band.stretch
        scores.append(paths.refine(surface, likelihood, found.shifts[cases] + later[:, None]).score)
    return np.concatenate(scores).reshape(-1, _TURNS.size)


def best_spread(pairs: Pairs, phase: float) -> float:
    """How far the start's Vp/Vs is out, by the evidence: a good start should not be bent."""
    found, total = scan(pairs, np.array([phase])), np.zeros(len(_SPREADS))
    for groups in pairs.batches():
        surface, shifts = pairs.surface(groups), found.shifts[groups]
        local = _trusted(pairs, surface.local_correlation(shifts, found.phase[groups]))
        likelihood = surface.likelihood(found.phase[groups], local)
        for number, spread in enumerate(_SPREADS):
            own = replace(surface, wander=surface.wander * (spread / pairs.spread) ** 2)
            total[number] += paths.evidence(own, paths.refine(own, likelihood, shifts)).mean()
    return _SPREADS[int(total.argmax())]


def best_turn(scores: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The top of each row of `phase_scores` and its standard error, in radians."""
    bend, slope, _ = np.polyfit(_TURNS, scores.T, 2)
    bend = np.minimum(bend, -0.5)
    return np.clip(-slope / (2 * bend), _TURNS[0], _TURNS[-1]), 1 / np.sqrt(-2 * bend)


@dataclass(frozen=True, eq=False)
class Warp:
    """Each group's `shifts` in s of PS time and its local `quality`, at every PP sample.

    The quality is a correlation, and zero where it is too faint to move the shift. `error` is the
    standard error of a shift at this phase. Vp/Vs is a mean over `resolution` s of PP time.
    """

    shifts: FloatArray
    quality: FloatArray
    correlation: FloatArray
    error: FloatArray
    resolution: FloatArray


def warp(pairs: Pairs, phase: FloatArray) -> Warp:
    """The best shifts for PS that has each group's `phase`, in radians."""
    parts = [_warped(pairs, groups, phase[groups]) for groups in pairs.batches()]
    return Warp(*map(np.concatenate, zip(*parts, strict=True)))


def _warped(pairs: Pairs, groups: np.ndarray, phase: FloatArray) -> tuple[FloatArray, ...]:
    surface = pairs.surface(groups)
    turn = np.exp(-1j * phase).astype(np.complex64)[:, None, None]
    surface, level = replace(surface, product=surface.product * turn), np.zeros(groups.size)
    shifts, _, correlation = _scanned(surface, np.zeros(1))
    for _ in range(2):
        local = _trusted(pairs, surface.local_correlation(shifts, level))
        found = paths.refine(surface, surface.likelihood(level, local), shifts)
        shifts = found.shifts
    samples = pairs.pp_interval * np.arange(pairs.predicted.shape[-1])
    places = (samples - pairs.cell_times[0]) / surface.step
    return (
        _linear(found.shifts, places),
        _linear(local, places),
        correlation,
        *paths.sharpness(surface, found.precision),
    )


def _trusted(pairs: Pairs, local: FloatArray) -> FloatArray:
    """A local correlation, faded to zero where noise would give as much."""
    # Neighbours that are pooled average their noise away, so a fainter match still tells.
    pooled = local * np.sqrt(pairs.predicted.shape[1])
    return np.asarray(local * np.interp(pooled, [_FAINT, _CLEAR], [0, 1]))


def statics(pairs: Pairs) -> tuple[FloatArray, FloatArray, FloatArray]:
    """For PS of PP's phase whose start is right but for a static: each group's static in s.

    With it come the correlation, and the probability that the true static is on another cycle.
    """
    surface = pairs.surface(np.arange(len(pairs.predicted)))
    power = surface.power.sum(axis=1) * surface.predicted.sum(axis=1, keepdims=True)
    scores = surface.product.real.sum(axis=1) / np.sqrt(power + TINY)
    best = scores[:, 1:-1].argmax(axis=1) + 1
    before, peak, after = np.take_along_axis(scores, best[:, None] + [-1, 0, 1], axis=1).T
    part = ((after - before) / np.maximum(4 * peak - 2 * (before + after), 1e-9)).clip(-1, 1)
    found = surface.lags[best] + part * surface.lag_step
    strength = surface.predicted.sum(axis=1) ** 2 / ((surface.predicted**2).sum(axis=1) + TINY)
    # Pooling averages away the noise that is each member's own.
    members = pairs.predicted.shape[1]
    unexplained = np.log1p(-(scores.clip(0, 0.99) ** 2))
    odds = -surface.samples * strength[:, None] * unexplained * np.sqrt(members)
    odds = np.exp(odds - odds.max(axis=1, keepdims=True))
    far = np.abs(surface.lags - found[:, None]) > pairs.band.period * pairs.band.stretch / 4
    return found, peak, (odds * far).sum(axis=1) / odds.sum(axis=1)


def gain_of(predicted: FloatArray, matched: FloatArray, axis: tuple[int, ...]) -> FloatArray:
    """How many times stronger matched PS is than its prediction, by least squares."""
    return np.asarray((predicted * matched).sum(axis) / ((predicted**2).sum(axis) + TINY))


def _linear(values: FloatArray, places: FloatArray) -> FloatArray:
    """Values at fractional places along the last axis. The end values are held."""
    within = places.clip(0, values.shape[-1] - 1)
    whole = within.astype(int).clip(0, values.shape[-1] - 2)
    low, high = values[..., whole], values[..., whole + 1]
    return np.asarray(low + (within - whole) * (high - low))
