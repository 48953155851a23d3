"""PP and PS angle gathers: exact coefficients at every log interface, convolved with a wavelet.

Primaries only, on vertical traveltimes, with the same P incidence angle at every interface.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import signal

from elasticcore import zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._medium import Medium
from elasticcore.synthetics import _sampling as sampling
from elasticcore.synthetics._wavelets import Wavelet

#: Traces are worked out on a grid of this step, which is accurate to about 150 Hz.
STEP = 0.001
_INTERFACES_AT_A_TIME = 20_000


@dataclass(frozen=True, eq=False)
class Traces:
    """`values` (time, angle), every `STEP` from the time `start`, and zero beyond."""

    start: float
    values: NDArray[Any]

    def convolved(self, wavelet: Wavelet) -> "Traces":
        """Real traces. A complex, post-critical coefficient rotates the wavelet's phase."""
        analytic = wavelet._analytic(STEP)
        # Aki and Richards' waves go as exp(−iωt), and an analytic signal goes as exp(+iωt).
        traces = signal.fftconvolve(self.values.conj(), analytic[:, None], axes=0).real
        return Traces(self.start - analytic.size // 2 * STEP, traces)

    def stacked(self) -> "Traces":
        return replace(self, values=self.values.mean(axis=1, keepdims=True))

    def at(self, times: ArrayLike) -> FloatArray:
        """The amplitudes (time, angle) at any times."""
        positions = (np.atleast_1d(np.asarray(times, dtype=float)) - self.start) / STEP
        return np.asarray(sampling.interpolator(positions, len(self.values)) @ self.values)

    def resampled(self, times: FloatArray) -> FloatArray:
        """Like `at`, for the rows of a new axis: what they are too far apart to hold is cut."""
        factor = int(np.ceil(np.diff(times).max(initial=STEP) / STEP - 1e-6))
        rows = np.arange(times.size)
        fine = np.interp(np.arange(rows[-1] * factor + 1) / factor, rows, times)
        return sampling.decimate(self.at(fine), factor)


def reflectivity_series(medium: Medium, edges: FloatArray, angles: ArrayLike, mode: str) -> Traces:
    """The exact coefficient of each interface, as a spike at its own time. A gap reflects nothing.

    `edges` are the times of the samples' bounds. The log is never resampled, so it cannot alias.
    """
    margin = sampling.NODES.size
    count = int(edges[-1] / STEP) + 2 * margin
    series = np.zeros((count, np.size(angles)), dtype=complex)
    for first in range(0, edges.size - 2, _INTERFACES_AT_A_TIME):
        part = medium[first : first + _INTERFACES_AT_A_TIME + 1]
        coefficients = zoeppritz.reflectivity(part[:-1], part[1:], angles, mode)
        coefficients[np.isnan(coefficients)] = 0
        positions = edges[first + 1 : first + 1 + len(coefficients)] / STEP + margin
        series += sampling.interpolator(positions, count).T @ coefficients
    return Traces(-margin * STEP, series)


def band_noise(shape: tuple[int, ...], wavelet: Wavelet, seed: ArrayLike) -> FloatArray:
    """Gaussian noise (time, trace) with the wavelet's spectrum and a standard deviation of 1."""
    kernel = wavelet.samples(STEP)[:, None]
    rows, columns = shape
    white = np.random.default_rng(np.asarray(seed)).normal(size=(rows + len(kernel) - 1, columns))
    return np.asarray(signal.fftconvolve(white, kernel / np.linalg.norm(kernel), "valid", axes=0))


def white_level(wavelet: Wavelet) -> float:
    """The deviation of white noise that is as strong as `band_noise` at the wavelet's peak."""
    kernel = wavelet.samples(STEP)
    return float(np.abs(np.fft.rfft(kernel, 8 * kernel.size)).max() / np.linalg.norm(kernel))


def with_noise(traces: Traces, wavelet: Wavelet, level: float, seed: ArrayLike) -> Traces:
    """Add `band_noise` with the standard deviation `level`."""
    return replace(
        traces, values=traces.values + level * band_noise(traces.values.shape, wavelet, seed)
    )
