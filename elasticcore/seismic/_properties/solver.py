"""Invert many traces at once, with one factorization for all that share an operator.

The posterior mean is m₀ + C Gᵀ(G C Gᵀ + N)⁻¹(d − G m₀) (Buland and Omre, 2003). Traces are lined
up on the well's time, so G differs only where a mute does. A sample draws on nothing far from it,
so the work goes in overlapping tiles, and time and memory grow only in proportion to length.
"""

import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from threading import Lock
from typing import Any

import numpy as np
from scipy import linalg, ndimage

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore.seismic._properties.model import PropertyModel
from elasticcore.seismic._tie.traces import live_ends

#: A tile gives this many samples, from the data within `HALO` s of them.
TILE, HALO = 128, 0.16
# A mute is moved inward to a multiple of this many samples, so that more traces share it.
_MUTE_STEP = 4
_CACHED_BYTES = 200_000_000


@dataclass(frozen=True, eq=False)
class _Gain:
    """For one tile and mute: which data (stack, row) are `used`, and what becomes of them.

    `matrix` turns them into updates (parameter, sample). `covariance` is the posterior's, as
    (sample, parameter, parameter).
    """

    used: BoolArray
    matrix: FloatArray
    covariance: FloatArray


class Inverter:
    """Inverts stacks with one model, and keeps the factorizations. Threads may share it."""

    def __init__(self, model: PropertyModel, token: str | None = None) -> None:
        self.model, self._token, self._lock = model, token or uuid.uuid4().hex, Lock()
        self._weights, (self._wavelets, self._slopes) = model.weights(), model.kernels()
        self._halo = round(HALO / model.interval)
        count = len(model.logs)
        bounds = np.linspace(0, count, -(-count // TILE) + 1).astype(int).tolist()
        self._tiles = list(pairwise(bounds))
        size = 4 * self._weights[:, 0].size * TILE * (TILE + 2 * self._halo)
        self._gain = lru_cache(max(_CACHED_BYTES // size, len(self._tiles)))(self._factorized)
        reflectivity = (self._weights * np.gradient(model.background, axis=0)).sum(axis=-1)
        pairs = zip(reflectivity, self._wavelets, strict=True)
        self._expected = np.array([ndimage.convolve1d(r, w, mode="constant") for r, w in pairs])

    def __reduce__(self) -> tuple[Callable[..., "Inverter"], tuple[Any, ...]]:
        """A cluster's worker makes the factorizations once, however many chunks it is sent."""
        return _on_worker, (_Sent(self._token, self.model),)

    def invert(self, values: FloatArray, starts: FloatArray) -> dict[str, FloatArray]:
        """Each property and its standard deviation, as (gather, sample).

        `values` is (gather, stack, sample). `starts` are the well's times, in s, of the rock at
        each gather's first sample. A result is zero beyond the model, and NaN where all is muted.
        """
        model, samples = self.model, values.shape[-1]
        position = (model.start - starts) / model.interval
        whole = np.round(position).astype(int)
        late = (position - whole).astype(np.float32)[:, None, None]
        data = _lined_up(values, whole, len(model.logs))
        first, end = (ends - whole[:, None] for ends in live_ends(values))
        data -= _delayed(self._expected, late)
        ends = np.hstack([-(-first // _MUTE_STEP), end // _MUTE_STEP]) * _MUTE_STEP
        logs, spread = self._posterior(data, ends)
        logs += _delayed(model.background.T, late)
        rows = np.arange(len(model.logs))
        live = first < end
        top = np.where(live, first, rows.size).min(axis=1, keepdims=True)
        muted = (rows < top) | (rows >= np.where(live, end, 0).max(axis=1, keepdims=True))
        results = {}
        for place, name in enumerate(model.names):
            terms = [
                power * logs[:, n]
                for n, power in enumerate(model.exponents(name).tolist())
                if power
            ]
            # Amplitudes far out of scale must not overflow single precision.
            mean = np.exp(sum(terms[1:], terms[0]).clip(-30, 30))
            mean[muted] = np.nan
            results[name] = _lined_up(mean, -whole, samples)
            results[f"{name}_std"] = _lined_up(mean * spread[:, place], -whole, samples)
        return results

    def density_from_data(self) -> FloatArray:
        """At each sample, the share that the data resolve of the density that Zp and Zs leave open.

        The rest of what is learned about density comes through the prior, from Zp and Zs.
        """
        prior, stacks = self.model.covariance, len(self._wavelets)
        own = np.append(-np.linalg.solve(prior[:2, :2], prior[:2, 2]), 1)
        spans = [(tile, self._data_rows(tile)) for tile in self._tiles]
        gains = [self._gain(t, (rows.start,) * stacks + (rows.stop,) * stacks) for t, rows in spans]
        left = np.concatenate([own @ gain.covariance @ own for gain in gains])
        spread = self.model.likeness(np.arange(left.size)).diagonal()
        return np.asarray(1 - left / (spread * (own @ prior @ own)))

    def _data_rows(self, tile: tuple[int, int]) -> slice:
        return slice(max(tile[0] - self._halo, 0), min(tile[1] + self._halo, len(self.model.logs)))

    def _posterior(self, data: FloatArray, ends: np.ndarray) -> tuple[FloatArray, FloatArray]:
        """Updates (gather, parameter, sample), and each property's relative deviation likewise."""
        model = self.model
        exponents = np.array([model.exponents(name) for name in model.names])
        updates = np.empty((len(data), *model.logs.T.shape), dtype=np.float32)
        spread = np.empty((len(data), len(exponents), len(model.logs)), dtype=np.float32)
        trend = model.trend_variance * model.covariance
        patterns, pattern = np.unique(ends, axis=0, return_inverse=True)
        for tile in self._tiles:
            rows, out = self._data_rows(tile), slice(*tile)
            within = patterns.clip(rows.start, rows.stop)
            mutes, alike = np.unique(within, axis=0, return_inverse=True)
            group = alike[pattern]
            for number, mute in enumerate(mutes.tolist()):
                with self._lock:
                    gain = self._gain(tile, tuple(mute))
                members = np.flatnonzero(group == number) if len(mutes) > 1 else slice(None)
                given = data[members, :, rows].reshape(-1, gain.used.size)
                found = (given if gain.used.all() else given[:, gain.used.ravel()]) @ gain.matrix
                updates[members, :, out] = found.reshape(len(given), updates.shape[1], -1)
                variance = np.einsum("ni,sij,nj->ns", exponents, gain.covariance + trend, exponents)
                spread[members, :, out] = np.sqrt(variance.clip(0))
        return updates, spread

    def _factorized(self, tile: tuple[int, int], mute: tuple[int, ...]) -> _Gain:
        model, span = self.model, self._data_rows(tile)
        rows, half = np.arange(span.start, span.stop), self._slopes.shape[1] // 2
        first, end = np.reshape(mute, (2, -1, 1))
        used = (rows >= first) & (rows < end)
        # Rock up to half a wavelet beyond the data reflects into them.
        rock = np.arange(span.start - half, span.stop + half)
        weights = self._weights[:, rock.clip(0, len(model.logs) - 1)]
        likeness = model.likeness(rock)
        slopes = [
            _convolution(k, rows.size)[live] for k, live in zip(self._slopes, used, strict=True)
        ]
        coupled = weights @ model.covariance
        out = slice(tile[0] - rock[0], tile[1] - rock[0])
        # The covariance of the data with the parameters (datum, parameter, rock), then with itself.
        cross = np.concatenate(
            [
                ((slope[:, None] * own.T).reshape(-1, rock.size) @ likeness).reshape(
                    -1, *own.T.shape
                )
                for slope, own in zip(slopes, coupled, strict=True)
            ]
        )
        seen = [
            np.einsum("dpr,rp->dr", cross, w) @ s.T for s, w in zip(slopes, weights, strict=True)
        ]
        lags = model.response.noise_lags(model.interval, rows.size)
        noise = np.kron(model.response.noise, linalg.toeplitz(lags))
        total = np.hstack(seen) + noise[np.ix_(used.ravel(), used.ravel())]
        shape = len(total), len(model.covariance), tile[1] - tile[0]
        factor = linalg.cholesky(total, lower=True, check_finite=False)
        whitened = linalg.solve_triangular(
            factor,
            cross[..., out].reshape(shape[0], shape[1] * shape[2]),
            lower=True,
            check_finite=False,
        )
        matrix = linalg.solve_triangular(factor, whitened, "T", lower=True, check_finite=False)
        learned = whitened.reshape(shape).transpose(2, 1, 0)
        matrix[np.abs(matrix) < 1e-12 * np.abs(matrix).max(initial=0)] = 0  # Denormals are slow.
        prior = likeness.diagonal()[out, None, None] * model.covariance
        return _Gain(used, matrix.astype(np.float32), prior - learned @ learned.swapaxes(1, 2))


def _convolution(kernel: FloatArray, count: int) -> FloatArray:
    """The matrix that filters `count` samples, given half the kernel's length more at each end."""
    first_row = np.pad(kernel[::-1], (0, count - 1))
    return np.asarray(linalg.toeplitz(np.pad(first_row[:1], (0, count - 1)), first_row))


def _delayed(curves: FloatArray, late: FloatArray) -> FloatArray:
    """Smooth curves (curve, sample), later by a fraction of a sample for each gather."""
    values = curves.astype(np.float32)
    if np.abs(late).max() < 1e-4:
        return values
    return np.asarray(values - late * np.gradient(values, axis=-1))


def _lined_up(values: FloatArray, firsts: np.ndarray, count: int) -> FloatArray:
    """`count` samples of each gather from its own first one, with zeros beyond its ends."""
    result = np.zeros((*values.shape[:-1], count), dtype=np.float32)
    different = np.unique(firsts).tolist()
    for first in different:
        members = np.flatnonzero(firsts == first) if len(different) > 1 else slice(None)
        start, stop = max(first, 0), min(first + count, values.shape[-1])
        if start < stop:
            result[members, ..., start - first : stop - first] = values[members, ..., start:stop]
    return result


@dataclass(frozen=True)
class _Sent:
    """A model that is known by its token, so that two copies of it are equal."""

    token: str
    model: PropertyModel = field(compare=False)


@lru_cache(1)
def _on_worker(sent: _Sent) -> Inverter:
    return Inverter(sent.model, sent.token)
