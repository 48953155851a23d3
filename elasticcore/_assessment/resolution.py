"""How well band-limited, noisy gathers give Vs and density around the target, with and without PS.

It is the inversion of `synthetics.invert`, run on many draws of noise at once. PP alone gets the
same gathers, noise, background and prior, so any gain is PS's own. One generalized eigenproblem
gives the joint answer at every PS signal-to-noise.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import linalg

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._assessment.recording import Reflectivity
from elasticcore._assessment.site import HOST, Site
from elasticcore._errors import StudyError
from elasticcore.logs._filters import cell_edges
from elasticcore.synthetics import Wavelet
from elasticcore.synthetics._bayesian import Prior
from elasticcore.synthetics._inversion import CLEANEST, form_error, observation
from elasticcore.synthetics._time_logs import CORRELATION, TimeLogs, time_logs
from elasticcore.synthetics._traces import band_noise

DRAWS = 24
#: The background holds the logs below this frequency, in Hz.
BACKGROUND = 6.0
#: The PS signal-to-noise ratios at which the verdicts are tried.
PS_QUALITIES = np.array([float(f"{ratio:.2g}") for ratio in np.geomspace(0.1, CLEANEST, 90)])
_STEP = 0.002
# The matrices are dense, so a long target is sampled more coarsely, up to twice the step.
_MOST_SAMPLES = 320


@dataclass(frozen=True, eq=False)
class _Evidence:
    """One mode at a signal-to-noise of 1: GᵀG, Gᵀ(d − Gm₀), and Gᵀn for each draw of noise n.

    `flaw` is the linear form's own error, as a share of the signal.
    """

    precision: FloatArray
    signal: FloatArray
    noise: FloatArray
    flaw: float

    def weight(self, snr: float) -> float:
        """One over the variance that the inversion allows for: the noise's and the form's."""
        return snr**2 / (1 + (snr * self.flaw) ** 2)

    def noise_weight(self, snr: float) -> float:
        return self.weight(snr) / snr if snr else 0.0


@dataclass(frozen=True, eq=False)
class Problem:
    """All of the inversion that the signal-to-noise does not change.

    `inside`, `above` and `around` are weights on the samples that each sum to 1: the target, the
    host rock over it, and the target and its host in equal parts.
    """

    site: Site
    logs: TimeLogs
    prior: Prior
    pp: _Evidence
    ps: _Evidence
    inside: FloatArray
    above: FloatArray
    around: FloatArray

    @cached_property
    def true(self) -> FloatArray:
        """Vp, Vs and density (sample, 3), with NaN where there are no logs."""
        return self.logs.properties(self.logs.values)

    @property
    def contrast(self) -> FloatArray:
        """The target's mean less that of the rock above, for Vp, Vs and density."""
        return np.asarray((self.inside - self.above) @ np.nan_to_num(self.true))

    def error(self, updates: FloatArray) -> FloatArray:
        """The RMS error around the target of updates (sample, 3, draw) to the background."""
        rows = self.around > 0
        start = (self.prior.mean + self.logs.levels)[rows, :, None]
        misses = np.exp(start + updates) - self.true[rows, :, None]
        return np.asarray(np.sqrt(self.around[rows] @ np.mean(misses**2, axis=2)))


def pose(site: Site, spikes: Reflectivity, pp_wavelet: Wavelet, ps_wavelet: Wavelet) -> Problem:
    """`spikes` are those of the site's zone."""
    site.require("vp", "vs", "rho")
    step = max(_STEP, float(spikes.timed.clock.pp[-1]) / _MOST_SAMPLES)
    if step > 2 * _STEP:
        raise StudyError(
            "The target is more than a second of PP time thick, which is too much to judge as one "
            "bed. Narrow it.",
            settings=["target"],
        )
    logs = time_logs(spikes.timed, step)
    prior = logs.prior(BACKGROUND, CORRELATION)
    every = slice(0, logs.time.size)

    def evidence(mode: str, wavelet: Wavelet, seed: int) -> _Evidence:
        gather = spikes.of(mode).gather(wavelet)
        seen = observation(logs, gather, BACKGROUND, gather.signal)
        rows, angles = seen.traces.values.shape
        draws = band_noise((rows, angles * DRAWS), wavelet, seed).reshape(rows, angles, DRAWS)
        return _Evidence(
            seen.precision(every, every).reshape(prior.mean.size, -1),
            seen.gradient(prior.mean).reshape(-1, 1),
            seen.project(gather.signal * draws).reshape(-1, DRAWS),
            form_error(logs, gather, seen) / gather.signal,
        )

    pp, ps = evidence("pp", pp_wavelet, 1), evidence("ps", ps_wavelet, 2)
    return Problem(site, logs, prior, pp, ps, *_weights(site, logs))


def _weights(site: Site, logs: TimeLogs) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The host is the nearest `HOST` of logged rock each side, passing over any gap."""
    edges = cell_edges(logs.time)
    elapsed = np.append(0, np.cumsum(logs.logged * logs.step))
    top, base = np.interp(logs.timed.time_at([site.target.top, site.target.base]), edges, elapsed)
    above, inside, below = (
        np.diff(np.clip(elapsed, *ends))
        for ends in ((top - HOST, top), (top, base), (base, base + HOST))
    )
    host = above + below
    if not inside.sum() or host.sum() < HOST / 10:
        raise StudyError(
            "The target needs complete logs both in it and beside it. Move or narrow it.",
            settings=["target"],
        )
    cap = above if above.sum() >= HOST / 10 else below
    return inside / inside.sum(), cap / cap.sum(), (inside / inside.sum() + host / host.sum()) / 2


@dataclass(frozen=True, eq=False)
class Resolution:
    """A problem solved for one PP signal-to-noise, in a form that serves any PS one.

    The PP posterior's precision is the identity in the `basis`, where that of PS is `strengths`.
    """

    problem: Problem
    noisy: bool
    basis: FloatArray
    strengths: FloatArray
    from_pp: FloatArray
    ps_signal: FloatArray
    ps_noise: FloatArray

    def _updates(self, ps_snr: float, rows: BoolArray | slice) -> FloatArray:
        ps = self.problem.ps
        weight = ps.weight(ps_snr)
        right = self.from_pp + weight * self.ps_signal + ps.noise_weight(ps_snr) * self.ps_noise
        return np.asarray(self.basis[rows] @ (right / (1 + weight * self.strengths[:, None])))

    def error(self, ps_snr: float) -> FloatArray:
        """The RMS error of Vp, Vs and density around the target. A `ps_snr` of 0 is PP alone."""
        return self.problem.error(self._updates(ps_snr, self.problem.around > 0))

    def estimate(self, ps_snr: float) -> FloatArray:
        """Vp, Vs and density (sample, 3) from the first draw of noise."""
        update = self._updates(ps_snr, slice(None))[..., 0]
        return self.problem.logs.properties(self.problem.prior.mean + update)

    @cached_property
    def background_error(self) -> FloatArray:
        """The error with no seismic at all."""
        return self.problem.error(np.zeros((1, 3, 1)))

    @cached_property
    def by_quality(self) -> FloatArray:
        """The joint `error` (quality, 3) at each of `PS_QUALITIES`."""
        return np.array([self.error(quality) for quality in PS_QUALITIES])


def solve(problem: Problem, pp_snr: float, noisy: bool = True) -> Resolution:
    pp, ps, every = problem.pp, problem.ps, slice(0, problem.logs.time.size)
    prior = problem.prior.precision(every, every).reshape(pp.precision.shape)
    alone = pp.weight(pp_snr) * pp.precision + prior
    strengths, basis = linalg.eigh(ps.precision, alone, check_finite=False)
    pp_noise, ps_noise = (part.noise if noisy else 0 * part.signal for part in (pp, ps))
    return Resolution(
        problem,
        noisy,
        basis.reshape(-1, 3, len(basis)),
        strengths.clip(0),
        basis.T @ (pp.weight(pp_snr) * pp.signal + pp.noise_weight(pp_snr) * pp_noise),
        basis.T @ ps.signal,
        basis.T @ ps_noise,
    )
