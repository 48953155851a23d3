"""Solve many small least-squares problems at once."""

import numpy as np

from elasticcore._arrays import FloatArray

#: Below this ratio of the normal matrix's determinant to its diagonal's product, the columns are
#: dependent to within rounding.
SINGULAR = 1e-13


def solve(
    weights: FloatArray, data: FloatArray, damping: float = 0.0
) -> tuple[FloatArray, FloatArray]:
    """Solve (GᵀG + ε²I) m = Gᵀd for weights G (..., n, k) and data d (..., n).

    Returns m and its covariance for data of unit variance. Both are NaN where the data do not
    determine m.
    """
    size = weights.shape[-1]
    normal = np.swapaxes(weights, -1, -2) @ weights
    inverse = _inverse(normal + damping**2 * np.eye(size))
    projected = np.einsum("...ni,...n->...i", weights, data)
    model = np.einsum("...ij,...j->...i", inverse, projected)
    return model, (inverse @ normal @ inverse if damping else inverse)


def _inverse(matrix: FloatArray) -> FloatArray:
    with np.errstate(invalid="ignore"):
        scale = np.prod(np.diagonal(matrix, axis1=-2, axis2=-1), axis=-1)
        usable = np.asarray(np.linalg.det(matrix) > SINGULAR * scale)[..., None, None]
    inverse = np.linalg.inv(np.where(usable, matrix, np.eye(matrix.shape[-1])))
    return np.where(usable, inverse, np.nan)
