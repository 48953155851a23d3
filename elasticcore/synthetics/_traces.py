"""PP and PS angle gathers: exact coefficients at every log interface, convolved with a wavelet.

They hold primaries only, on vertical traveltimes, with one P incidence angle at every interface.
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
    """Traces on an even time grid.

    `values` is (time, angle), sampled every `STEP` s from the time `start`. The traces are taken as
    zero before and after.
    """

    start: float
    values: NDArray[Any]

    def convolved(self, wavelet: Wavelet) -> "Traces":
        """Convolve with a wavelet, to give real traces.

        A complex, post-critical coefficient rotates the wavelet's phase.
        """
        analytic = wavelet._analytic(STEP)
        # Aki and Richards' waves go as exp(−iωt), and an analytic signal goes as exp(+iωt).
        traces = signal.fftconvolve(self.values.conj(), analytic[:, None], axes=0).real
        return Traces(self.start - analytic.size // 2 * STEP, traces)

    def stacked(self) -> "Traces":
        return replace(self, values=self.values.mean(axis=1, keepdims=True))

    def at(self, times: ArrayLike) -> FloatArray:
        """Interpolate the amplitudes at these times in s, as (time, angle)."""
        positions = (np.atleast_1d(np.asarray(times, dtype=float)) - self.start) / STEP
        return np.asarray(sampling.interpolator(positions, len(self.values)) @ self.values)

    def resampled(self, times: FloatArray) -> FloatArray:
        """Interpolate as `at` does, but first remove frequencies that these times would alias."""
        factor = int(np.ceil(np.diff(times).max(initial=STEP) / STEP - 1e-6))
        rows = np.arange(times.size)
        fine = np.interp(np.arange(rows[-1] * factor + 1) / factor, rows, times)
        return sampling.decimate(self.at(fine), factor)


def reflectivity_series(medium: Medium, edges: FloatArray, angles: ArrayLike, mode: str) -> Traces:
    """Place each interface's exact coefficient as a spike at its time. A gap reflects nothing.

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
    """Draw Gaussian noise (time, trace) with the wavelet's spectrum and unit variance."""
    kernel = wavelet.samples(STEP)[:, None]
    rows, columns = shape
    white = np.random.default_rng(np.ravel(seed)).normal(size=(rows + len(kernel) - 1, columns))
    return np.asarray(signal.fftconvolve(white, kernel / np.linalg.norm(kernel), "valid", axes=0))


def white_level(wavelet: Wavelet) -> float:
    """Return the standard deviation of the white noise that stands in for `band_noise`.

    The two are equally strong at the wavelet's peak frequency.
    """
    kernel = wavelet.samples(STEP)
    return float(np.abs(np.fft.rfft(kernel, 8 * kernel.size)).max() / np.linalg.norm(kernel))


def with_noise(traces: Traces, wavelet: Wavelet, level: float, seed: ArrayLike) -> Traces:
    """Add `band_noise` with the standard deviation `level`."""
    return replace(
        traces, values=traces.values + level * band_noise(traces.values.shape, wavelet, seed)
    )
