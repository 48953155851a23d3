"""Linear Bayesian inversion of band-limited traces (after Buland and Omre, 2003).

The model is the logarithm of one or more properties, every `step` of PP time. Each pair of
neighbouring samples reflects its weights times their difference.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import interpolate, signal, sparse

from elasticcore._arrays import FloatArray
from elasticcore.synthetics import _banded as banded
from elasticcore.synthetics import _sampling as sampling
from elasticcore.synthetics._traces import STEP, Traces
from elasticcore.synthetics._wavelets import Wavelet

_AUTOCORRELATION_STEP = STEP / 10


@dataclass(frozen=True, eq=False)
class Observation:
    """Traces with white noise of standard deviation `noise`, and how the model makes them.

    `times` are those of the model's interfaces on the traces' own clock, and the traces go on for
    the wavelet's half length beyond them. `weights` has the axes (interface, angle, parameter).
    """

    traces: Traces
    wavelet: Wavelet
    noise: float
    times: FloatArray
    weights: FloatArray

    def predict(self, model: FloatArray) -> FloatArray:
        """Return the noise-free traces that a model (sample, parameter) would make."""
        coefficients = np.einsum("iak,ik->ia", self.weights, np.diff(model, axis=0))
        return self._filtered(self._reader.T @ coefficients, self.wavelet.samples(STEP))

    def predict_each(self, models: FloatArray, angle: int) -> FloatArray:
        """Return one angle's trace (model, time) for each of the models (sample, parameter, n)."""
        coefficients = np.einsum("ik,ikn->in", self.weights[:, angle], np.diff(models, axis=0))
        return self._filtered(self._reader.T @ coefficients, self.wavelet.samples(STEP)).T

    def gradient(self, model: FloatArray) -> FloatArray:
        """Return the gradient of the log likelihood at the model m: Gᵀ(d − Gm) / noise²."""
        return self.project((self.traces.values - self.predict(model))[..., None])[..., 0]

    def project(self, data: FloatArray) -> FloatArray:
        """Gᵀd / noise², as (sample, parameter, draw), for traces d (time, angle, draw)."""
        flat = data.reshape(len(data), -1) / self.noise**2
        matched = self._reader @ self._filtered(flat, self.wavelet.samples(STEP)[::-1])
        by_interface = np.swapaxes(self.weights, 1, 2) @ matched.reshape(-1, *data.shape[1:])
        return np.asarray(-np.diff(by_interface, axis=0, prepend=0, append=0))

    def precision(self, rows: slice, columns: slice) -> FloatArray:
        """Return the block of GᵀG / noise² that couples two stretches of the model.

        Its axes are (sample, parameter, sample, parameter).
        """
        times, weights = self._padded
        first, second = (slice(part.start, part.stop + 1) for part in (rows, columns))
        overlap = np.nan_to_num(self._autocorrelation(times[first, None] - times[second]))
        products = np.tensordot(weights[first], weights[second], (1, 1))
        products *= overlap[:, None, :, None]
        return np.diff(np.diff(products, axis=0), axis=2)

    @property
    def reach(self) -> int:
        """The greatest distance, in model samples, at which two samples' wavelets overlap."""
        last = np.searchsorted(self.times, self.times + 2 * self.wavelet.half_length)
        return int(np.max(last - np.arange(last.size))) + 1

    @cached_property
    def _reader(self) -> sparse.csr_array:
        positions = (self.times - self.traces.start) / STEP
        return sampling.interpolator(positions, len(self.traces.values))

    @cached_property
    def _padded(self) -> tuple[FloatArray, FloatArray]:
        """The times and weights, with an interface that reflects nothing added at each end."""
        return np.pad(self.times, 1, "edge"), np.pad(self.weights, ((1, 1), (0, 0), (0, 0)))

    @cached_property
    def _autocorrelation(self) -> Callable[[FloatArray], FloatArray]:
        """The wavelet's autocorrelation on the traces' grid over noise², as a function of lag."""
        wavelet = self.wavelet.samples(_AUTOCORRELATION_STEP) / self.noise
        values = signal.correlate(wavelet, wavelet) * _AUTOCORRELATION_STEP / STEP
        lags = np.arange(1 - wavelet.size, wavelet.size) * _AUTOCORRELATION_STEP
        return interpolate.CubicSpline(lags, values, extrapolate=False)

    @staticmethod
    def _filtered(values: FloatArray, wavelet: FloatArray) -> FloatArray:
        alike = wavelet[:, None].astype(np.result_type(values, np.float32))
        return np.asarray(signal.fftconvolve(values, alike, "same", axes=0))


@dataclass(frozen=True, eq=False)
class Prior:
    """A Gaussian about `mean` (sample, parameter), with one `covariance` between parameters.

    `persistence` is the correlation of neighbouring samples. It falls off exponentially with
    distance, which makes the precision tridiagonal.
    """

    mean: FloatArray
    covariance: FloatArray
    persistence: float

    def precision(self, rows: slice, columns: slice) -> FloatArray:
        i, j = np.ogrid[rows, columns]
        inner = (i > 0) & (i < len(self.mean) - 1)
        r = self.persistence
        in_time = ((i == j) * (1 + inner * r**2) - (np.abs(i - j) == 1) * r) / (1 - r**2)
        return np.asarray(in_time[:, None, :, None] * np.linalg.inv(self.covariance)[:, None, :])


@dataclass(frozen=True, eq=False)
class Posterior:
    """The model's mean and standard deviation given the data, each as (sample, parameter)."""

    mean: FloatArray
    std: FloatArray


def invert(observations: Sequence[Observation], prior: Prior) -> Posterior:
    """Combine the observations with the prior, whose mean is m₀ and covariance C.

    The posterior has the precision H = GᵀG/σ² + C⁻¹, and the mean m₀ + H⁻¹Gᵀ(d − Gm₀)/σ².
    """

    def block(rows: slice, columns: slice) -> FloatArray:
        total = prior.precision(rows, columns)
        for observation in observations:
            total += observation.precision(rows, columns)
        return total.reshape(total.shape[0] * total.shape[1], -1)

    right = np.sum([observation.gradient(prior.mean) for observation in observations], axis=0)
    reach = max(observation.reach for observation in observations)
    update, variance = banded.solve(block, right, reach)
    return Posterior(prior.mean + update, np.sqrt(variance))
