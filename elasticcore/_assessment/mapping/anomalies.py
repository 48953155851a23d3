"""Outline the patches of a map that pass the pick error, and that are too large to be chance."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._assessment.isochrons import errors_of_isochrons
from elasticcore._assessment.mapping.ratios import Isochrons
from elasticcore._survey import Survey

BACKGROUNDS = {"median": "The median", "plane": "A fitted plane"}
#: The usual and the longest distance, in cells, at which pick errors' correlation falls to 1/e.
ALIKE, MOST_ALIKE = 2.0, 20
#: Chance alone draws an outline on one map in this many.
ODDS = 20
_MOST_DRAWN_CELLS, _MOST_FITTED = 1_500_000, 50_000
# A map that scatters less than this many standard errors does not show its pick error.
_LEAST_SCATTER = 0.6
# The width of a local mean, in cells.
_LOCAL = 9


@dataclass(frozen=True)
class Chance:
    """What pick error alone does to an even map.

    It passes the error over the share `passing` of the cells. One map in `ODDS` has a patch of
    over `largest` cells, and such patches cover the share `outlined` on average. The errors are
    taken to be `alike` over this many cells.
    """

    passing: float
    largest: int
    outlined: float
    alike: float


@dataclass(frozen=True, eq=False)
class RatioMap:
    """`error` has the PP and PS errors added, and `standard` is the standard error, at each point.

    `departure` is Vp/Vs less its background. `outlined` is -1, 0 or 1 for each cell. `scatter` is
    the departure's usual size, in standard errors.
    """

    isochrons: Isochrons
    error: FloatArray
    standard: FloatArray
    departure: FloatArray
    outlined: np.ndarray
    chance: Chance
    scatter: float

    def share(self, *signs: int) -> float:
        """The share of the mapped cells that is outlined as low (-1), as high (1), or either."""
        mapped = np.isfinite(self.isochrons.cells.image(self.departure))
        return float(np.isin(self.outlined, signs or (-1, 1)).sum() / max(mapped.sum(), 1))


def ratio_map(
    found: Isochrons, survey: Survey, background: str = "median", alike: float | None = None
) -> RatioMap:
    """How far pick errors are `alike`, in cells, is by default measured from the map."""
    pp, ps = (np.where(found.sound, each, np.nan) for each in (found.pp, found.ps))
    error, standard = errors_of_isochrons(survey, pp, ps)
    departure = found.ratio - _background(found, background)
    # With no pick error, rounding must still not pass.
    score = found.cells.image(departure / np.maximum(error, 1e-6))
    limit = float(np.nanmedian(np.maximum(error, 1e-6) / np.maximum(standard, 1e-6)))
    scatter = limit * _spread(score)
    if alike is None:
        alike = _reach(limit * score, min(scatter, 1)) if scatter > _LEAST_SCATTER else ALIKE
    chance = _by_chance(np.isfinite(score), limit, alike)
    outlined = np.zeros(score.shape, np.int8)
    for sign in (-1, 1):
        patch, sizes = _patches(sign * score > 1)
        outlined[np.append(False, sizes > chance.largest)[patch]] = sign
    return RatioMap(found, error, standard, departure, outlined, chance, scatter)


def _spread(values: FloatArray) -> float:
    """The standard deviation about zero of Gaussian values, which a few large ones hardly move."""
    known = values[np.isfinite(values)]
    return 1.4826 * float(np.median(np.abs(known))) if known.size else np.nan


def _reach(image: FloatArray, scatter: float) -> float:
    """The distance in cells at which the correlation of noise of this `scatter` falls to 1/e.

    Whatever the rock adds to the scatter lengthens it, which errs towards fewer outlines.
    """
    every = image.size // _MOST_FITTED + 1
    for lag in range(1, MOST_ALIKE + 1):
        along = (lines[::every, lag:] - lines[::every, :-lag] for lines in (image, image.T))
        apart = _spread(np.concatenate([each.ravel() for each in along]))
        if np.isnan(apart):
            return ALIKE
        if (correlation := 1 - (apart / scatter) ** 2 / 2) < np.exp(-1):
            return round(lag / float(np.sqrt(-np.log(max(correlation, 0.01)))), 1)
    return MOST_ALIKE


def _background(found: Isochrons, kind: str) -> FloatArray | float:
    """It is fitted to local means, because an anomaly pulls the median of noisy values its way."""
    image = found.cells.image(found.ratio)
    total, count = (
        ndimage.uniform_filter(each, _LOCAL, mode="constant").ravel()[found.cells.cell]
        for each in (np.nan_to_num(image), np.isfinite(image).astype(float))
    )
    local = np.where(count > 0.5 / _LOCAL**2, total / np.maximum(count, 1e-9), found.ratio)
    if kind == "median":
        return float(np.median(local[found.sound]))
    across, up = found.cells.centres(np.arange(found.ratio.size))
    terms = np.column_stack([np.ones(up.size), across - across.mean(), up - up.mean()])
    rows = np.flatnonzero(found.sound)[:: found.sound.sum() // _MOST_FITTED + 1]
    weights = np.ones(rows.size)
    # Reweighting makes it a fit of least absolute misfit, which an anomaly hardly tilts.
    for _ in range(12):
        plane = np.linalg.lstsq(terms[rows] * weights[:, None], local[rows] * weights)[0]
        weights = (np.abs(local[rows] - terms[rows] @ plane) + 1e-3) ** -0.5
    return np.asarray(terms @ plane)


def _patches(passing: BoolArray) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's patch, numbered from 1, and the size of each patch."""
    patch, _ = ndimage.label(passing)
    return patch, np.bincount(patch[passing])[1:]


def pick_noise(shape: tuple[int, ...], alike: float, random: np.random.Generator) -> FloatArray:
    """Gaussian errors of unit variance, whose correlation falls to 1/e over `alike` cells."""
    noise = random.standard_normal(shape, np.float32)
    offsets = np.arange(-int(2 * alike), int(2 * alike) + 1)
    kernel = np.exp(-2 * (offsets / max(alike, 1e-3)) ** 2)
    for axis in np.flatnonzero(np.array(shape) > 1):
        noise = ndimage.convolve1d(noise, kernel / np.linalg.norm(kernel), int(axis), mode="wrap")
    return np.asarray(noise)


def _by_chance(mapped: BoolArray, limit: float, alike: float) -> Chance:
    """Outline seeded maps of pick error alone, whose error is `limit` standard errors."""
    rank = int(np.clip(_MOST_DRAWN_CELLS // (ODDS * mapped.size), 1, 5))
    random, draws = np.random.default_rng(0), []
    for _ in range(ODDS * rank - 1):
        noise = pick_noise(mapped.shape, alike, random)
        sides = (noise > limit, noise < -limit)
        draws.append(np.concatenate([_patches(side & mapped)[1] for side in sides]))
    largest = sorted(int(sizes.max(initial=0)) for sizes in draws)[-rank]
    sizes, cells = np.concatenate(draws), len(draws) * max(int(mapped.sum()), 1)
    passing, outlined = sizes.sum() / cells, sizes[sizes >= largest].sum() / cells
    return Chance(float(passing), largest, float(outlined), alike)
