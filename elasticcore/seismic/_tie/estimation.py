"""Estimate a wavelet: its amplitude spectrum from the trace, or all of it from trace and logs."""

import numpy as np
from scipy import fft, linalg, signal

from elasticcore._arrays import FloatArray
from elasticcore.synthetics import Wavelet

# Seismic holds nothing below about this frequency, in Hz; what an estimate has there is leakage.
_LOWEST = 2.0
#: The synthetic is worked out every millisecond, which holds up to this frequency, in Hz.
HIGHEST = 200.0
# The damping of the least-squares fit, as a share of its mean diagonal.
_DAMPING = 0.02


def smooth_spectrum(values: FloatArray, interval: float, lag: float, at: FloatArray) -> FloatArray:
    """The amplitude spectrum `at` these frequencies, from the autocorrelation out to `lag` s."""
    tapered = (values - values.mean()) * signal.windows.tukey(values.size, 0.2)
    count = min(round(lag / interval), values.size - 1)
    lags = np.arange(count + 1)
    correlation = signal.correlate(tapered, tapered)[values.size - 1 :][: count + 1]
    weights = np.where(lags, 2, 1) * np.cos(np.pi / 2 * lags / (count + 1)) ** 2
    power = np.cos(2 * np.pi * np.outer(at, lags * interval)) @ (correlation * weights)
    return np.asarray(np.sqrt(np.maximum(power, 0) / values.size))


def statistical(trace: FloatArray, interval: float, length: float, colour: float) -> Wavelet:
    """The zero-phase wavelet, `length` s long, that gives reflectivity the trace's spectrum.

    The reflectivity's own amplitude is taken to rise as frequency to the power `colour`.
    """
    half = max(round(length / 2 / interval), 3)
    frequency = fft.rfftfreq(16 * half, interval)
    amplitude = smooth_spectrum(trace, interval, length / 2, frequency)
    amplitude /= np.maximum(frequency, _LOWEST) ** colour
    amplitude *= frequency**2 / (frequency**2 + _LOWEST**2) * (frequency < HIGHEST)
    taper = signal.windows.tukey(2 * half + 3, 0.5)[1:-1]
    values = np.roll(fft.irfft(amplitude), half)[: 2 * half + 1] * taper
    return Wavelet.from_samples(values - taper * values.sum() / taper.sum(), interval)


def colour_of(reflectivity: FloatArray, step: float) -> float:
    """The power of frequency that the reflectivity's amplitude follows over the seismic band."""
    frequency = np.geomspace(8, 70, 20)
    amplitude = smooth_spectrum(reflectivity, step, 0.06, frequency)
    slope = np.polyfit(np.log(frequency), np.log(amplitude + 1e-3 * amplitude.max() + 1e-30), 1)[0]
    return float(np.clip(slope, 0, 0.5))


def shapes(like: Wavelet, interval: float, length: float) -> FloatArray:
    """Columns that span the tapered wavelets of this length within the band of `like`."""
    half = max(round(length / 2 / interval), 3)
    kernel = like._zero_phase(interval)
    column = np.pad(kernel[kernel.size // 2 :], (0, 2 * half + 1))[: 2 * half + 1]
    taper = signal.windows.hann(2 * half + 3)[1:-1] ** 0.5
    basis = taper[:, None] * linalg.toeplitz(column)
    return np.asarray(basis - np.outer(taper, basis.sum(axis=0)) / taper.sum())


def least_squares(lagged: FloatArray, trace: FloatArray, basis: FloatArray) -> FloatArray:
    """The wavelets (..., lag) that best turn reflectivities (..., sample, lag) into the trace."""
    design = lagged @ basis
    normal = design.swapaxes(-1, -2) @ design
    damping = _DAMPING * np.einsum("...ii->...", normal) / basis.shape[1] + 1e-300
    normal += damping[..., None, None] * np.eye(basis.shape[1])
    right = design.swapaxes(-1, -2) @ trace[..., None]
    return np.asarray(np.linalg.solve(normal, right)[..., 0] @ basis.T)
