"""Move values between uneven times and an even grid, without aliasing."""

import numpy as np
from scipy import fft, signal, sparse

from elasticcore._arrays import FloatArray

#: The grid points, about the one at or before a time, that an interpolation draws on.
NODES = np.arange(-3, 5)
_LAGRANGE = np.linalg.inv(np.vander(NODES.astype(float), increasing=True))
_LOG_OVERSAMPLING = 8


def interpolator(positions: FloatArray, count: int) -> sparse.csr_array:
    """The matrix that reads a grid of `count` samples at fractional `positions`.

    It is eight-point Lagrange interpolation, with zeros beyond the grid. Its transpose puts
    spikes on the grid so that, in the lower third of the band, they keep their exact times.
    """
    whole = np.floor(positions)
    weights = np.vander(positions - whole, NODES.size, increasing=True) @ _LAGRANGE
    columns = whole.astype(int)[:, None] + NODES
    weights[(columns < 0) | (columns >= count)] = 0
    entries = weights.ravel(), columns.clip(0, count - 1).ravel()
    starts = np.arange(positions.size + 1) * NODES.size
    return sparse.csr_array((*entries, starts), shape=(positions.size, count))


def decimate(values: FloatArray, factor: int) -> FloatArray:
    """Keep every `factor`th row, after a zero-phase cut at the new Nyquist frequency."""
    thinned = signal.resample_poly(values, 1, factor, window=("kaiser", 9.0), padtype="edge")
    return np.asarray(thinned)


def cell_means(values: FloatArray, edges: FloatArray, new_edges: FloatArray) -> FloatArray:
    """Average a blocky curve over new cells. Beyond its ends, it keeps its end values."""
    bounds = edges.copy()
    bounds[[0, -1]] = min(edges[0], new_edges[0]), max(edges[-1], new_edges[-1])
    integral = np.append(0, np.cumsum(values * np.diff(bounds)))
    return np.asarray(np.diff(np.interp(new_edges, bounds, integral)) / np.diff(new_edges))


def resample_log(values: FloatArray, edges: FloatArray, step: float, count: int) -> FloatArray:
    """Resample a blocky log to `count` times, every `step` from 0, without aliasing.

    `edges` are the times of the bounds of the log's samples.
    """
    fine = (np.arange(count * _LOG_OVERSAMPLING + 1) - 0.5) * step / _LOG_OVERSAMPLING
    means = cell_means(values, edges, fine)
    return decimate(means - means.mean(), _LOG_OVERSAMPLING) + float(means.mean())


def high_cut(values: FloatArray, step: float, frequency: float) -> FloatArray:
    """Smooth each column with the zero-phase gain 1 / (1 + (f / `frequency`)⁴).

    The rows are `step` s apart, and each column is mirrored at its ends.
    """
    ratio = np.arange(len(values)) / (2 * len(values) * step * frequency)
    return np.asarray(fft.idct(fft.dct(values.T) / (1 + ratio**4))).T
