"""What every band-limited inversion of a well starts from: its logs in time, and noisy traces."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import StudyError
from elasticcore.logs._filters import cell_edges
from elasticcore.synthetics import _bayesian as bayesian
from elasticcore.synthetics import _sampling as sampling
from elasticcore.synthetics._model import TimedZone

#: The time over which departures from the background are correlated, in ms.
CORRELATION = 5.0
_LEAST_DURATION = 0.03
# Model samples beyond each end, so that the first and last reflections have two sides.
_MARGIN = 3
# The solver holds two numbers for each of these, so this many take about 260 MB.
_LARGEST_BAND = 16_000_000
# Keeps the covariance invertible where one log is predicted from another, or is constant.
_LEAST_SPREAD = 1e-3


@dataclass(frozen=True, eq=False)
class TimeLogs:
    """ln Vp, ln Vs and ln ρ (sample, 3) at each PP `time`, as the sum of two parts.

    `values` holds the changes that reflect. `levels` holds the first value and the step across
    each gap, which reflect nothing, so that an inversion has to be given them.
    """

    timed: TimedZone
    step: float
    time: FloatArray
    values: FloatArray
    levels: FloatArray
    logged: BoolArray

    @property
    def depth(self) -> FloatArray:
        return self.timed.depth_at(self.time)

    def product(self, *exponents: float) -> "TimeLogs":
        """The one property that is Vp, Vs and density, to these powers, multiplied together."""
        powers = np.array(exponents)[:, None]
        return replace(self, values=self.values @ powers, levels=self.levels @ powers)

    def vs_vp(self, high_cut: float) -> FloatArray:
        """The background's Vs/Vp between each pair of samples."""
        vp, vs, _ = (sampling.high_cut(self.values, self.step, high_cut) + self.levels).T
        return np.asarray(np.exp((vs - vp)[:-1] / 2 + (vs - vp)[1:] / 2))

    def properties(self, model: FloatArray) -> FloatArray:
        """A model of `values` in core units, with NaN where there are no logs."""
        return np.where(self.logged[:, None], np.exp(model + self.levels), np.nan)

    def prior(self, high_cut: float, correlation: float, coupled: bool = True) -> bayesian.Prior:
        """The logs below `high_cut` Hz, and the covariance of the rest; `correlation` is in ms."""
        background = sampling.high_cut(self.values, self.step, high_cut)
        detail = (self.values - background)[self.logged]
        covariance = detail.T @ detail / len(detail) + _LEAST_SPREAD**2 * np.eye(detail.shape[1])
        if not coupled:
            covariance = np.diag(covariance.diagonal())
        return bayesian.Prior(
            background, covariance, float(np.exp(-1000 * self.step / correlation))
        )


def time_logs(timed: TimedZone, step: float) -> TimeLogs:
    well, edges, present = timed.zone.well, timed.clock.pp, timed.present
    time = np.arange(-_MARGIN, edges[-1] / step + _MARGIN) * step
    logged = (timed.logged_share(cell_edges(time)) > 0.999) & (time > 0) & (time < edges[-1])
    if logged.sum() * step < _LEAST_DURATION:
        raise StudyError(
            f"The zone holds less than {1000 * _LEAST_DURATION:.0f} ms of complete logs, which is "
            "too little for a wavelet to resolve. Widen it.",
            settings=["zone"],
        )
    logs = np.where(present, np.log([well.vp, well.vs, well.rho]), np.nan)
    changes = np.nancumsum(np.diff(logs, prepend=np.nan), axis=1)
    values = [sampling.resample_log(curve, edges - time[0], step, time.size) for curve in changes]
    levels = [np.interp(time, edges[1:][present], curve[present]) for curve in logs - changes]
    return TimeLogs(timed, step, time, np.transpose(values), np.transpose(levels), logged)


def posterior(
    observations: Sequence[bayesian.Observation], prior: bayesian.Prior
) -> bayesian.Posterior:
    """The posterior, unless it would take more memory than one visitor should."""
    reach = max(observation.reach for observation in observations)
    if prior.mean.size * prior.mean.shape[1] * min(reach, len(prior.mean)) > _LARGEST_BAND:
        raise StudyError(
            "This zone is too long to invert with this wavelet and sample interval. Narrow it, "
            "or choose a coarser interval or a shorter, higher-frequency wavelet.",
            settings=["zone"],
        )
    return bayesian.invert(observations, prior)
