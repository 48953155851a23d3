"""How far two populations of noisy measurements overlap, along the line that parts them best."""

from dataclasses import dataclass

import numpy as np

from elasticcore._arrays import FloatArray

_POINTS = 200
_REACH = 3.5


@dataclass(frozen=True, eq=False)
class Overlap:
    """Two probability densities of a `score`, which averages 0 in the first and 1 in the second.

    Populations that do not differ both average 0.
    """

    score: FloatArray
    first: FloatArray
    second: FloatArray

    @property
    def share(self) -> float:
        """The area that the two have in common. The best rule errs in half this share of calls."""
        return float(np.minimum(self.first, self.second).sum() / self.first.sum())


def overlap(first: FloatArray, second: FloatArray, noise: FloatArray) -> Overlap:
    """Project two sets of (draw, measurement) on Fisher's discriminant, and add their noise.

    `noise` is each measurement's standard deviation. It is Gaussian and independent, so each draw
    becomes a Gaussian in the score, and nothing is left to chance.
    """
    first, second = first / noise, second / noise
    centre, step = first.mean(axis=0), second.mean(axis=0) - first.mean(axis=0)
    spread = np.vstack([first - centre, second - centre - step])
    weights = np.linalg.solve(spread.T @ spread / len(spread) + np.eye(noise.size), step)
    if weights @ step > 1e-12:
        weights = weights / (weights @ step)
    else:
        weights = np.full(noise.size, noise.size**-0.5)
    scores = [(each - centre) @ weights for each in (first, second)]
    width = float(np.linalg.norm(weights))
    low, high = min(each.min() for each in scores), max(each.max() for each in scores)
    # Faint noise is widened to the grid's step, or its Gaussians would fall between the points.
    width = max(width, float(high - low) / _POINTS)
    grid = np.linspace(low - _REACH * width, high + _REACH * width, _POINTS)
    curves = [np.exp(-0.5 * ((grid[:, None] - each) / width) ** 2).mean(axis=1) for each in scores]
    return Overlap(grid, *(curve / (curve.sum() * (grid[1] - grid[0])) for curve in curves))
