"""How well band-limited, noisy gathers give Vs and density around the target, with and without PS.

It is the inversion of `synthetics.invert`, run on many draws of noise at once. PP alone gets the
same gathers, noise, background and prior, so any gain is PS's own. One generalized eigenproblem
gives the joint answer at every PS signal-to-noise. PS comes misregistered, and is matched first.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from scipy import linalg

from elasticcore._arrays import FloatArray
from elasticcore._assessment import registering
from elasticcore._assessment.recording import Reflectivity
from elasticcore._assessment.registering import (
    MATCHED_AT,
    STATICS,
    Blended,
    Matched,
    Misregistration,
)
from elasticcore._assessment.site import HOST, Site
from elasticcore._errors import StudyError
from elasticcore.logs._filters import cell_edges
from elasticcore.synthetics import Wavelet
from elasticcore.synthetics._bayesian import Observation, Prior
from elasticcore.synthetics._inversion import CLEANEST, form_error, observation
from elasticcore.synthetics._time_logs import CORRELATION, TimeLogs, time_logs
from elasticcore.synthetics._traces import band_noise

T = TypeVar("T", "Resolution", Matched)

DRAWS = 24
#: The background holds the logs below this frequency, in Hz.
BACKGROUND = 6.0
#: The PS signal-to-noise ratios at which the verdicts are tried.
PS_QUALITIES = np.array([float(f"{ratio:.2g}") for ratio in np.geomspace(0.1, CLEANEST, 90)])
_STEP = 0.002
# The matrices are dense, so a long target is sampled more coarsely, up to twice the step.
_MOST_SAMPLES = 320
# A direction in which the data's precision is below this share of the prior's is left to the prior.
_UNSEEN = 1e-5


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
    blended: Blended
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

    @cached_property
    def sensed(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The directions that even the cleanest data can move, and PP's and PS's precision in them.

        Wavelets leave about half of the directions unseen. The prior's precision is the identity.
        """
        pp, ps, every = self.pp, self.ps, slice(0, self.logs.time.size)
        prior = self.prior.precision(every, every).reshape(pp.precision.shape)
        most = pp.weight(CLEANEST) * pp.precision + ps.weight(CLEANEST) * ps.precision
        strengths, basis = linalg.eigh(most, prior, check_finite=False)
        basis = basis[:, strengths >= min(_UNSEEN, strengths[-1])]
        return basis, basis.T @ pp.precision @ basis, basis.T @ ps.precision @ basis

    def error(self, updates: FloatArray) -> FloatArray:
        """The RMS error around the target of updates (..., sample, 3, draw) to the background."""
        weights, start, true = (part.astype(updates.dtype) for part in self._judged)
        misses = np.exp(start + updates) - true
        return np.asarray(np.sqrt(weights @ np.vecdot(misses, misses) / misses.shape[-1]))

    @cached_property
    def _judged(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Around the target: the weights, the logarithms of the background, and the logs."""
        rows = self.around > 0
        start = self.prior.mean + self.logs.levels
        return self.around[rows], start[rows, :, None], self.true[rows, :, None]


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

    def evidence(
        mode: str, wavelet: Wavelet, seed: int
    ) -> tuple[_Evidence, Observation, FloatArray]:
        gather = spikes.of(mode).gather(wavelet)
        seen = observation(logs, gather, BACKGROUND, gather.signal)
        rows, angles = seen.traces.values.shape
        draws = band_noise((rows, angles * DRAWS), wavelet, seed).reshape(rows, angles, DRAWS)
        found = _Evidence(
            seen.precision(every, every).reshape(prior.mean.size, -1),
            seen.gradient(prior.mean).reshape(-1, 1),
            seen.project(gather.signal * draws).reshape(-1, DRAWS),
            form_error(logs, gather, seen) / gather.signal,
        )
        return found, seen, gather.signal * draws

    (pp, *_), (ps, seen, noise) = evidence("pp", pp_wavelet, 1), evidence("ps", ps_wavelet, 2)
    blended = registering.blended(seen, noise, logs.time[1:] - step / 2)
    return Problem(site, logs, prior, pp, ps, blended, *_weights(site, logs))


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
    PS that came with a `misregistration` has its `match`, also in that basis.
    """

    problem: Problem
    noisy: bool
    basis: FloatArray
    strengths: FloatArray
    from_pp: FloatArray
    ps_signal: FloatArray
    ps_noise: FloatArray
    misregistration: Misregistration | None = None
    match: Matched | None = None

    def _coordinates(self, ps_snr: float, change: FloatArray | float = 0.0) -> FloatArray:
        """The updates in the basis, for PS that is taken as it is, with this `change` to Gᵀd."""
        ps = self.problem.ps
        weight, signal = ps.weight(ps_snr), self.ps_signal + change
        right = self.from_pp + weight * signal + ps.noise_weight(ps_snr) * self.ps_noise
        return np.asarray(right / (1 + weight * self.strengths[:, None]))

    def _matched(self, ps_snr: float | FloatArray, match: Matched, at: int) -> FloatArray:
        """The same for PS that was matched, and is trusted no further than its match."""
        snr = ps_snr * match.scale[at]
        weight = snr**2 / (1 + snr**2 * (self.problem.ps.flaw**2 + match.flaw[at] ** 2))
        data = self.ps_signal + match.signal[at] + (self.ps_noise + match.noise[at]) / ps_snr
        return np.asarray((self.from_pp + weight * data) / (1 + weight * self.strengths[:, None]))

    @cached_property
    def _around(self) -> FloatArray:
        return self.basis[self.problem.around > 0].reshape(-1, self.basis.shape[-1])

    def _error(self, coordinates: FloatArray) -> FloatArray:
        """For coordinates (..., direction, draw)."""
        *cases, _, draws = coordinates.shape
        return self.problem.error((self._around @ coordinates).reshape(*cases, -1, 3, draws))

    def error(self, ps_snr: float) -> FloatArray:
        """The RMS error of Vp, Vs and density around the target. A `ps_snr` of 0 is PP alone."""
        if self.match is None or not ps_snr:
            return self.perfect_error(ps_snr)
        shares = _shares_of_matches(ps_snr)
        near = np.flatnonzero(shares)
        errors = [self._error(self._matched(ps_snr, self.match, at)) for at in near.tolist()]
        return np.asarray(shares[near] @ errors)

    def perfect_error(self, ps_snr: float) -> FloatArray:
        """The `error` if PS needed no matching."""
        return self._error(self._coordinates(ps_snr))

    def left_error(self, ps_snr: float) -> FloatArray:
        """The `error` if PS were trusted as it came."""
        if self.misregistration is None:
            return self.perfect_error(ps_snr)
        change = self._in_basis(self.problem.blended.change(self.misregistration))
        return self._error(self._coordinates(ps_snr, change))

    def matched_share(self, ps_snr: float) -> float:
        """The share of the draws in which PS matched better than chance."""
        shares = np.ones(MATCHED_AT.size) if self.match is None else (self.match.scale > 0).mean(1)
        return float(np.interp(np.log(ps_snr), np.log(MATCHED_AT), shares))

    def static_errors(self, ps_snr: float) -> FloatArray:
        """The `error` (static, 3) with each of `STATICS` left in PS: the mean of late and early."""
        changes = self._by_static
        return np.asarray(self._error(self._coordinates(ps_snr, changes)).mean(axis=1))

    @cached_property
    def _by_static(self) -> FloatArray:
        changes = self.problem.blended.by_static
        return self._in_basis(changes.reshape(len(changes), -1)).T.reshape(STATICS.size, 2, -1, 1)

    def _in_basis(self, values: FloatArray) -> FloatArray:
        return np.asarray(self.basis.reshape(-1, self.basis.shape[-1]).T @ values)

    def estimate(self, ps_snr: float) -> FloatArray:
        """Vp, Vs and density (sample, 3) from the first draw of noise."""
        if self.match is None or not ps_snr:
            coordinates = self._coordinates(ps_snr)
        else:
            nearest = int(_shares_of_matches(ps_snr).argmax())
            coordinates = self._matched(ps_snr, self.match, nearest)
        return self.problem.logs.properties(
            self.problem.prior.mean + self.basis @ coordinates[:, 0]
        )

    @cached_property
    def background_error(self) -> FloatArray:
        """The error with no seismic at all."""
        return self.problem.error(np.zeros((1, 3, 1)))

    @cached_property
    def by_quality(self) -> FloatArray:
        """The joint `error` (quality, 3) at each of `PS_QUALITIES`."""
        if self.match is None:
            return np.array([self.perfect_error(quality) for quality in PS_QUALITIES])
        # Single precision halves the time that a change of the PP signal-to-noise takes.
        light, match = _single(self), _single(self.match)
        qualities = PS_QUALITIES.astype(np.float32)[:, None, None]
        errors = np.zeros((PS_QUALITIES.size, 3))
        for at, shares in enumerate(_shares_of_matches(PS_QUALITIES)):
            near = shares > 0
            errors[near] += shares[near, None] * light._error(
                light._matched(qualities[near], match, at)
            )
        return errors


def _single(arrays: T) -> T:
    """A copy with its arrays in single precision."""
    held = {
        f.name: v for f in fields(arrays) if isinstance(v := getattr(arrays, f.name), np.ndarray)
    }
    cast: dict[str, Any] = {name: values.astype(np.float32) for name, values in held.items()}
    return replace(arrays, **cast)


def _shares_of_matches(ps_snr: float | FloatArray) -> FloatArray:
    """What each of `MATCHED_AT` counts for at these ratios: only the two beside each count."""
    places = np.log(ps_snr), np.log(MATCHED_AT)
    return np.array([np.interp(*places, one) for one in np.eye(MATCHED_AT.size)])


def solve(problem: Problem, pp_snr: float, noisy: bool = True) -> Resolution:
    pp, ps, (sensed, from_pp, from_ps) = problem.pp, problem.ps, problem.sensed
    alone = pp.weight(pp_snr) * from_pp + np.eye(len(from_pp))
    strengths, turned = linalg.eigh(from_ps, alone, check_finite=False)
    basis = sensed @ turned
    pp_noise, ps_noise = (part.noise if noisy else 0 * part.signal for part in (pp, ps))
    return Resolution(
        problem,
        noisy,
        basis.reshape(-1, 3, strengths.size),
        strengths.clip(0),
        basis.T @ (pp.weight(pp_snr) * pp.signal + pp.noise_weight(pp_snr) * pp_noise),
        basis.T @ ps.signal,
        basis.T @ ps_noise,
    )


def register(solved: Resolution, tie: registering.TiedPS) -> Resolution:
    """The same, for PS that came misregistered, was tied to the well, and is now matched to PP."""
    problem = solved.problem
    models = problem.prior.mean[..., None] + solved.basis @ solved._coordinates(0)
    models = np.broadcast_to(models, (*models.shape[:2], DRAWS))
    found = registering.matched(tie, models)
    signal, noise = solved._in_basis(found.signal), solved._in_basis(found.noise)
    return replace(
        solved, misregistration=tie.error, match=replace(found, signal=signal, noise=noise)
    )
