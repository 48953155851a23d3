"""The smooth path of lags along which a prediction best matches PS.

Dynamic programming finds the right cycle (after Hale, 2013), and Newton's method the time within
it. Both weigh the match against one prior: the shift wanders as a random walk.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg

from elasticcore._arrays import ComplexArray, FloatArray
from elasticcore.synthetics._warping.balance import TINY, smoothed

#: Interval Vp/Vs is kept within these.
VP_VS_LIMITS = (1.4, 8.0)
SLOPE_LIMITS = tuple((1 + ratio) / 2 for ratio in VP_VS_LIMITS)
# The search takes the two to correlate this well. The refinement uses what the search measured.
_USUAL_CORRELATION, _BEST_CORRELATION = 0.7, 0.88
# A move of more than this many standard deviations is not tried.
_FARTHEST_MOVE = 3.0
# The local correlation is taken over a bell whose deviation is this many cells.
_LOCAL = 10.0
_ITERATIONS = 4
# The prior's slope stays alike over about this many cells.
_BEND = 1.5
_CUBIC = np.linalg.inv(np.vander(np.arange(-1.0, 3), increasing=True))


@dataclass(frozen=True, eq=False)
class Surface:
    """How well PS matches in each cell of `step` s of PP time, at each of the `lags` in s.

    `product` (case, cell, lag) is PS times the prediction's conjugate. `power` is that of PS, and
    `predicted` (case, cell) that of the prediction. At no lag, PS time rises by `slopes` times PP
    time between cells. `pull` (case, cell) is the precision with which picks hold the lag at zero.
    A cell holds `samples` independent ones, and over it the shift's variance grows by `wander` s².
    """

    product: ComplexArray
    power: FloatArray
    predicted: FloatArray
    slopes: FloatArray
    pull: FloatArray
    lags: FloatArray
    step: float
    samples: float
    wander: float

    @property
    def lag_step(self) -> float:
        return float(self.lags[1] - self.lags[0])

    def take(self, cases: np.ndarray) -> "Surface":
        names = ("product", "power", "predicted", "slopes", "pull")
        return replace(self, **{name: getattr(self, name)[cases] for name in names})

    def likelihood(self, phase: FloatArray, correlation: FloatArray) -> FloatArray:
        """The log likelihood (case, cell, lag) at these phases and correlations (case, cell)."""
        r = np.clip(correlation, 0, _BEST_CORRELATION)[..., None]
        scale = self.samples * r / (1 - r**2)
        turn = (2 * scale * np.exp(-1j * phase)[:, None, None]).astype(np.complex64)
        return np.asarray((self.product * turn).real - (scale * r).astype(np.float32) * self.power)

    def along(self, shifts: FloatArray, phase: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The product at each case's phase, and the power of PS, on paths (case, cell)."""
        product, power = (_cubic(self, each, shifts)[0] for each in (self.product, self.power))
        return (product * np.exp(-1j * phase)[:, None]).real, power.clip(0)

    def correlation(self, shifts: FloatArray, phase: FloatArray) -> FloatArray:
        """Each case's correlation along its path. A stretch counts as far as both are strong."""
        product, power = self.along(shifts, phase)
        weight = (smoothed(self.predicted, _LOCAL) * smoothed(power, _LOCAL)) ** 0.5
        shared, ours, theirs = ((weight * x).sum(axis=1) for x in (product, self.predicted, power))
        return np.asarray(shared / np.sqrt(ours * theirs + TINY))

    def local_correlation(self, shifts: FloatArray, phase: FloatArray) -> FloatArray:
        """The correlation (case, cell) over a few periods about each cell."""
        product, power = self.along(shifts, phase)
        shared, ours, theirs = (smoothed(x, _LOCAL) for x in (product, self.predicted, power))
        return np.asarray(shared / np.sqrt(ours.clip(0) * theirs.clip(0) + 1e-7)).clip(0, 1)


def search(surface: Surface, phases: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The best path (case, cell) over all of the `phases` in radians, and each case's phase."""
    cases, cells, lags = surface.product.shape
    step, r = surface.lag_step, _USUAL_CORRELATION
    # The path goes in whole lags, so a gentle slope must not cost as much as its jumps would.
    variance = surface.wander + step * np.sqrt(surface.wander) / 2
    most = min(max(int(_FARTHEST_MOVE * np.sqrt(variance) / step), 1), lags - 1)
    moves = np.arange(-most, most + 1)
    slopes = surface.slopes.T[:, None] + moves[:, None] * step / surface.step
    # A slope near a limit is made of moves on either side of it.
    low, high = SLOPE_LIMITS[0] - step / surface.step, SLOPE_LIMITS[1] + step / surface.step
    allowed = (slopes > low) & (slopes < high) | (moves == 0)[:, None]
    costs = np.where(allowed, (moves[:, None] * step) ** 2 / (2 * variance), np.inf)
    costs = costs.astype(np.float32)
    scale = surface.samples * r / (1 - r**2)
    cos, sin = ((2 * scale * part(phases)).astype(np.float32)[:, None] for part in (np.cos, np.sin))
    held = scale * r * surface.power + surface.pull[..., None] * surface.lags**2 / 2
    real, imag, held = (
        np.ascontiguousarray(each.transpose(1, 2, 0), dtype=np.float32)[:, :, None]
        for each in (surface.product.real, surface.product.imag, held)
    )
    # The axes are cell, lag, phase and case. The lags are padded with ones that cannot be reached.
    totals = np.full((cells, lags + 2 * most, phases.size, cases), -np.inf, dtype=np.float32)
    for cell in range(cells):
        best = totals[cell, most:-most]
        if cell:
            for move, cost in zip(moves.tolist(), costs[cell - 1], strict=True):
                np.maximum(best, totals[cell - 1, most - move :][:lags] - cost, out=best)
        else:
            # Of two paths that match alike, the one nearer to the start is taken.
            best[:] = -((surface.lags / surface.lags[-1]) ** 2)[:, None, None]
        best += cos * real[cell] + sin * imag[cell] - held[cell]
    lag, phase = np.divmod(totals[-1].reshape(-1, cases).argmax(axis=0), phases.size)
    every, path = np.arange(cases), [lag]
    for cell in range(cells - 2, -1, -1):
        before = path[-1] - moves[:, None]
        path.append(before[(totals[cell, before, phase, every] - costs[cell]).argmax(0), every])
    return surface.lags[np.array(path[::-1]).T - most], phases[phase]


@dataclass(frozen=True, eq=False)
class Refined:
    """Paths (case, cell) in s, each one's log posterior, and the data's precision in each cell."""

    shifts: FloatArray
    score: FloatArray
    precision: FloatArray


def refine(surface: Surface, likelihood: FloatArray, shifts: FloatArray) -> Refined:
    """Climb from these paths to the nearest best ones. All cases are one banded system."""
    cases, cells = shifts.shape
    prior, step = _prior(cells) / surface.wander, surface.lag_step
    bands = np.tile(prior, cases)
    # The faintest hold on the start, so that a case with no data has an answer.
    pull = surface.pull + 0.01 / (cells * surface.lags[-1] ** 2)
    for _ in range(_ITERATIONS):
        _, slope, bend = _cubic(surface, likelihood, shifts)
        precision = np.maximum(-bend / step**2, np.abs(slope) / (3 * step**2))
        system = bands + np.outer([1, 0, 0], precision + pull)
        right = (precision * shifts + slope / step).ravel()
        solved = linalg.solveh_banded(system, right, lower=True, check_finite=False)
        shifts = solved.reshape(cases, cells).clip(surface.lags[0], surface.lags[-1])
    value, _, bend = _cubic(surface, likelihood, shifts)
    rough = (np.diff(shifts) ** 2).sum(1) + _BEND**2 * (np.diff(shifts, 2) ** 2).sum(1)
    score = value.sum(axis=1) - rough / (2 * surface.wander) - (surface.pull * shifts**2).sum(1) / 2
    return Refined(shifts, score, -bend / step**2)


def evidence(surface: Surface, found: Refined) -> FloatArray:
    """Each case's log probability of the data, over all paths, for comparing priors."""
    cells = found.shifts.shape[1]
    rough = 4 * np.sin(np.pi * np.arange(1, cells) / cells) ** 2
    prior = (rough + (_BEND * rough) ** 2) / surface.wander
    mean = found.precision.clip(0).mean(axis=1, keepdims=True)
    return np.asarray(found.score - np.log1p(mean / prior).sum(axis=1) / 2)


def sharpness(surface: Surface, precision: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Each case's standard error of a shift, and the PP time that its slope is a mean over, in s.

    They are those of data that are everywhere as good as where they are typically good.
    """
    held = precision.clip(0)
    typical = (held * surface.predicted).sum(axis=1) / (surface.predicted.sum(axis=1) + TINY)
    cells = precision.shape[1]
    rough = 4 * np.sin(np.pi * np.arange(cells) / cells) ** 2
    data = typical[:, None] + 1 / (cells * surface.lags[-1] ** 2)
    spectrum = 1 / (data + (rough + (_BEND * rough) ** 2) / surface.wander)
    return np.sqrt(spectrum.mean(axis=1)), surface.step / (data * spectrum).mean(axis=1)


def physical(ps_time: FloatArray, interval: float) -> FloatArray:
    """Nearby PS times, on PP samples `interval` s apart, whose Vp/Vs is within its limits."""
    elapsed = interval * np.arange(ps_time.shape[-1])
    for sign, slope in zip((1, -1), SLOPE_LIMITS, strict=True):
        rising = sign * (ps_time - slope * elapsed)
        above = np.maximum.accumulate(rising, axis=-1)
        below = np.minimum.accumulate(rising[..., ::-1], axis=-1)[..., ::-1]
        ps_time = sign * (above + below) / 2 + slope * elapsed
    return ps_time


def _prior(cells: int) -> FloatArray:
    """The lower bands of the sum of squared first and second differences."""
    bands = np.zeros((3, cells))
    for stencil in (np.array([-1.0, 1]), _BEND * np.array([1.0, -2, 1])):
        rows = cells - stencil.size + 1
        for i, j in zip(*np.triu_indices(stencil.size), strict=True):
            bands[j - i, i : i + rows] += stencil[i] * stencil[j]
    return bands


def _cubic(surface: Surface, values: np.ndarray, shifts: FloatArray) -> tuple[np.ndarray, ...]:
    """Values (case, cell, lag) at these shifts, with their two derivatives for one lag."""
    place = (shifts - surface.lags[0]) / surface.lag_step
    whole = np.floor(place).astype(int).clip(1, surface.lags.size - 3)
    near = np.take_along_axis(values, whole[..., None] + np.arange(-1, 3), axis=-1)
    (a, b, c, d), x = np.einsum("ij,cnj->icn", _CUBIC, near), place - whole
    return a + x * (b + x * (c + x * d)), b + x * (2 * c + 3 * x * d), 2 * c + 6 * x * d
