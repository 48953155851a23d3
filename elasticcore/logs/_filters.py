"""Filters along a log. None of them carries a value across a gap."""

import numpy as np
import pandas as pd
from scipy import ndimage

from elasticcore._arrays import BoolArray, FloatArray, fill, runs
from elasticcore._mixing import backus_velocity

_FWHM_PER_SIGMA = 2.3548
_MAD_TO_SIGMA = 1.4826


def cell_edges(depth: FloatArray) -> FloatArray:
    """The bounds of the layer that each sample stands for: halfway to its neighbours."""
    if depth.size < 2:
        return np.repeat(depth, 2) if depth.size else np.zeros(1)
    padded = np.pad(depth, 1, mode="reflect", reflect_type="odd")
    return (padded[:-1] + padded[1:]) / 2


def window_mean(values: FloatArray, depth: FloatArray, length: float) -> FloatArray:
    """The thickness-weighted mean over a centred window, which is cut short at a gap."""
    known = np.isfinite(values)
    if length <= 0 or depth.size < 2:
        return values
    edges = cell_edges(depth)
    first = np.maximum.accumulate(np.where(known, edges[0], edges[1:]))
    last = np.minimum.accumulate(np.where(known, edges[-1], edges[:-1])[::-1])[::-1]
    top, base = np.maximum(depth - length / 2, first), np.minimum(depth + length / 2, last)
    integral = np.append(0, np.cumsum(np.where(known, values, 0) * np.diff(edges)))
    total = np.interp(base, edges, integral) - np.interp(top, edges, integral)
    return np.asarray(total / np.where(known, base - top, np.nan))


def trend(values: FloatArray, depth: FloatArray, width: float) -> FloatArray:
    """Gaussian smoothing with this full width at half height, for any sample spacing."""
    smooth = np.full(values.shape, np.nan)
    sigma = width / _FWHM_PER_SIGMA
    for run in runs(np.isfinite(values)):
        z = depth[run]
        if z.size < 2:
            smooth[run] = values[run]
            continue
        # Average into even cells that are small beside the Gaussian, so that its cost is fixed.
        edges = cell_edges(z)
        cells = int(np.clip(20 * (edges[-1] - edges[0]) / sigma, 2, 100_000))
        grid, step = np.linspace(edges[0], edges[-1], cells + 1, retstep=True)
        integral = np.append(0, np.cumsum(values[run] * np.diff(edges)))
        even = np.diff(np.interp(grid, edges, integral)) / step
        filtered = ndimage.gaussian_filter1d(even, min(sigma / step, 2 * cells), mode="reflect")
        smooth[run] = np.interp(z, grid[:-1] + step / 2, filtered)
    return smooth


def despike(values: FloatArray, samples: int) -> tuple[FloatArray, BoolArray]:
    """Replace spikes by the running median of `samples` values, and flag them.

    A spike lies more than four robust standard deviations, and more than 5%, from that median.
    """

    def running_median(series: FloatArray) -> FloatArray:
        window = pd.Series(series).rolling(samples, center=True, min_periods=samples // 2 + 1)
        return window.median().to_numpy()

    median = running_median(values)
    deviation = np.abs(values - median)
    spikes = deviation > np.maximum(4 * _MAD_TO_SIGMA * running_median(deviation), 0.05 * median)
    return np.where(spikes, median, values), spikes


def bridge(values: FloatArray, depth: FloatArray, longest: float) -> tuple[FloatArray, BoolArray]:
    """Interpolate across gaps no thicker than `longest`, and flag the new samples."""
    known = np.isfinite(values)
    if not known.any():
        return values, known
    edges = cell_edges(depth)
    above = np.maximum.accumulate(np.where(known, edges[1:], -np.inf))
    below = np.minimum.accumulate(np.where(known, edges[:-1], np.inf)[::-1])[::-1]
    short = ~known & (below - above <= longest)
    return np.where(short, fill(values, depth), values), short


def moving_backus(
    velocity: FloatArray, rho: FloatArray, depth: FloatArray, length: float
) -> FloatArray:
    """The Backus average of one velocity over a centred window.

    Density only weights the average, so where it is missing it is interpolated, or taken as even.
    """
    weight = np.where(np.isfinite(velocity), np.nan_to_num(fill(rho, depth), nan=1.0), np.nan)
    return backus_velocity(velocity, weight, lambda values: window_mean(values, depth, length))
