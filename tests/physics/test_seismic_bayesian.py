"""The banded solver against dense algebra. Accuracy on exact data is tested with the studies."""

import numpy as np
import pytest

from elasticcore.synthetics import _bayesian as bayesian
from elasticcore.synthetics import ormsby, ricker
from elasticcore.synthetics._traces import Traces


@pytest.mark.parametrize("count", [20, 131])
def test_the_posterior_is_that_of_the_dense_formulas(count):
    rng = np.random.default_rng(0)
    observations = [
        bayesian.Observation(
            Traces(-0.1, rng.normal(size=(700, 2))),
            wavelet,
            noise,
            np.cumsum(rng.uniform(0.002, 0.003, count - 1)),
            rng.normal(size=(count - 1, 2, 2)),
        )
        for wavelet, noise in ((ricker(40, 70), 0.5), (ormsby(5, 30, 50, 75, -20), 0.8))
    ]
    prior = bayesian.Prior(rng.normal(size=(count, 2)), np.array([[1, 0.3], [0.3, 0.5]]), 0.6)
    posterior = bayesian.invert(observations, prior)

    units = np.eye(2 * count).reshape(-1, count, 2)
    operator = np.hstack([[o.predict(u).ravel() / o.noise for u in units] for o in observations]).T
    data = np.concatenate([o.traces.values.ravel() / o.noise for o in observations])
    lags = np.abs(np.subtract.outer(np.arange(count), np.arange(count)))
    before = np.kron(0.6**lags, prior.covariance)
    after = np.linalg.inv(operator.T @ operator + np.linalg.inv(before))
    mean = prior.mean.ravel() + after @ operator.T @ (data - operator @ prior.mean.ravel())
    assert posterior.mean.ravel() == pytest.approx(mean, abs=2e-3)
    assert posterior.std.ravel() == pytest.approx(np.sqrt(after.diagonal()), rel=1e-3)
