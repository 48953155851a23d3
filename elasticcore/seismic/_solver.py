"""Least squares at every sample of many gathers, on the traces that are live there.

It solves what `_leastsquares.solve` does, fast enough to keep up with a disk. Samples run along
the last axis, so that each sum over traces is one product; and the normal matrix is formed
and factored only at the samples where a mute or the weights change.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._leastsquares import SINGULAR

# Amplitudes go to double precision this many at a time, which the processor's cache can hold.
_CACHED_SAMPLES = 2**18
# Where the mute changes at more than this share of the samples, picking them out saves nothing.
_FEW_CHANGES = 0.2


class LiveTraces:
    """Amplitudes (gather, trace, sample), of which exact zeros are muted."""

    def __init__(self, amplitudes: FloatArray) -> None:
        self.values = amplitudes
        self.live: BoolArray = amplitudes != 0
        flat, changed = self.live.ravel(), np.empty(amplitudes.size, dtype=bool)
        np.not_equal(flat[1:], flat[:-1], out=changed[1:])
        #: (gather, sample): where the live traces are not those of the sample before.
        self.mute_changes = changed.reshape(amplitudes.shape).view(np.uint8).max(axis=1) > 0
        self.mute_changes[:, 0] = True

    @cached_property
    def energy(self) -> FloatArray:
        return np.asarray(np.einsum("gns,gns->gs", self.values, self.values, dtype=float))


@dataclass(frozen=True, eq=False)
class Equations:
    """`weights` · m = `gain` · `traces`.

    Weights are (gather, term, trace, sample), with one gather or one sample if all are alike.
    """

    weights: FloatArray
    traces: LiveTraces
    gain: float = 1.0


@dataclass(frozen=True, eq=False)
class Solution:
    """`model` (term, gather, sample), NaN where the live traces do not determine it."""

    model: FloatArray
    projected: FloatArray
    equations: Sequence[Equations]
    damping: float

    def misfit(self) -> FloatArray:
        """The RMS residual of the live traces, from |d − Gm|² = |d|² − mᵀGᵀd − ε²|m|²."""
        energy = sum(part.gain**2 * part.traces.energy for part in self.equations)
        count = sum(part.traces.live.sum(axis=1, dtype=np.int32) for part in self.equations)
        explained = (self.model * (self.projected + self.damping**2 * self.model)).sum(axis=0)
        return np.asarray(np.sqrt(np.maximum(energy - explained, 0) / np.maximum(count, 1)))


def solve(equations: Sequence[Equations], damping: float = 0.0) -> Solution:
    """Solve (GᵀG + ε²I) m = Gᵀd, with G and d the live rows of all the equations together."""
    first, *others = (_summed(part.gain * part.weights, part.traces.values) for part in equations)
    projected = sum(others, start=first)
    changes = np.any([part.traces.mute_changes for part in equations], axis=0)
    most = changes.sum(axis=1).max()
    if most > _FEW_CHANGES * changes.shape[1] or any(p.weights.shape[-1] > 1 for p in equations):
        factor = _factored([_normal(part.weights, part.traces.live) for part in equations], damping)
    else:
        starts, lengths = _stretches(changes, most)
        gathers = np.arange(len(starts))[:, None]
        normals = [
            _normal(part.weights, part.traces.live[gathers, :, starts].swapaxes(1, 2))
            for part in equations
        ]
        each = _factored(normals, damping).reshape(-1, starts.size)
        factor = np.repeat(each, lengths.ravel(), axis=1).reshape(-1, *changes.shape)
    return Solution(_substituted(factor, projected), projected, equations, damping)


def _stretches(changes: BoolArray, most: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The start and length of each stretch with one mute, padded to `most` a gather."""
    samples = changes.shape[1]
    starts = np.full((len(changes), most), samples)
    starts[np.arange(most) < changes.sum(axis=1)[:, None]] = np.flatnonzero(changes) % samples
    return np.minimum(starts, samples - 1), np.diff(starts, append=samples)


def _summed(weights: FloatArray, values: FloatArray | BoolArray) -> FloatArray:
    """The weighted sums over traces, as (term, gather, sample)."""
    count, _, samples = values.shape
    sums = np.empty((weights.shape[1], count, samples))
    weights = np.broadcast_to(weights, (count, *weights.shape[1:]))
    step = max(_CACHED_SAMPLES // values[0].size, 1)
    for start in range(0, count, step):
        rows = slice(start, start + step)
        doubles, out = values[rows].astype(float), sums[:, rows].swapaxes(0, 1)
        if weights.shape[-1] == 1:
            # One vector at a time: for so few rows, BLAS is slower with a matrix.
            np.matmul(weights[rows, :, None, :, 0], doubles[:, None], out=out[:, :, None])
        else:
            np.einsum("gkns,gns->gks", weights[rows], doubles, out=out)
    return sums


def _place(row: int, column: int) -> int:
    """Where an entry of a lower triangle lies, when that is packed row by row."""
    return row * (row + 1) // 2 + column


def _normal(weights: FloatArray, live: BoolArray) -> FloatArray:
    """The packed lower triangle of GᵀG, for each column of `live`."""
    terms = range(weights.shape[1])
    products = [weights[:, i] * weights[:, j] for i in terms for j in terms[: i + 1]]
    return _summed(np.stack(products, axis=1), live)


def _factored(normals: Sequence[FloatArray], damping: float) -> FloatArray:
    """The Cholesky factor of GᵀG + ε²I, packed, with the reciprocals of its diagonal.

    NaN where that matrix is singular, or where damping has nothing live to act on.
    """
    normal = sum(normals[1:], start=normals[0])
    size = int(np.sqrt(2 * len(normal)))
    factor = normal.copy()
    independence = np.where(normal.any(axis=0), 1.0, 0.0)
    with np.errstate(divide="ignore", invalid="ignore"):
        for i in range(size):
            for j in range(i + 1):
                entry = factor[_place(i, j)]
                for k in range(j):
                    entry -= factor[_place(i, k)] * factor[_place(j, k)]
                if j < i:
                    entry *= factor[_place(j, j)]
                else:
                    entry += damping**2
                    independence *= entry / (normal[_place(i, i)] + damping**2)
                    entry[:] = 1 / np.sqrt(entry)
    return np.where(independence > SINGULAR, factor, np.nan)


def _substituted(factor: FloatArray, projected: FloatArray) -> FloatArray:
    """Solve L Lᵀ m = Gᵀd, forwards and then backwards."""
    model, size = projected.copy(), len(projected)
    for i in range(size):
        for j in range(i):
            model[i] -= factor[_place(i, j)] * model[j]
        model[i] *= factor[_place(i, i)]
    for i in reversed(range(size)):
        for j in range(i + 1, size):
            model[i] -= factor[_place(j, i)] * model[j]
        model[i] *= factor[_place(i, i)]
    return model
