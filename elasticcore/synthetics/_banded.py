"""Solve a large symmetric positive-definite banded system, and find its inverse's diagonal."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from scipy import linalg

from elasticcore._arrays import FloatArray


def solve(
    block: Callable[[slice, slice], FloatArray], right: FloatArray, reach: int
) -> tuple[FloatArray, FloatArray]:
    """Return the solution and the inverse's diagonal, each shaped as `right` (sample, parameter).

    `block(rows, columns)` gives the matrix between two stretches of samples, which must be zero
    for samples more than `reach` apart. The matrix is then block-tridiagonal, so one sweep down
    and one back up (Takahashi's recursion) take time and memory in proportion to its length.
    """
    bounds = [*range(0, len(right), reach), len(right)]
    stretches = [slice(*ends) for ends in pairwise(bounds)]
    schur, carried = block(stretches[0], stretches[0]), right[stretches[0]].ravel()
    sweep = []
    for here, below in pairwise(stretches):
        inverse, coupling = _inverse(schur), block(here, below)
        gain = inverse @ coupling
        sweep.append((here, inverse, gain, inverse @ carried))
        schur = block(below, below) - coupling.T @ gain
        carried = right[below].ravel() - gain.T @ carried

    solution, diagonal = np.empty((2, *right.shape))
    covariance = _inverse(schur)
    values = covariance @ carried
    solution[stretches[-1]].flat, diagonal[stretches[-1]].flat = values, covariance.diagonal()
    for here, inverse, gain, partial in reversed(sweep):
        values, covariance = partial - gain @ values, inverse + gain @ covariance @ gain.T
        solution[here].flat, diagonal[here].flat = values, covariance.diagonal()
    return solution, diagonal


def _inverse(matrix: FloatArray) -> FloatArray:
    factor = linalg.cho_factor(matrix, check_finite=False)
    return np.asarray(linalg.cho_solve(factor, np.eye(len(matrix)), check_finite=False))
