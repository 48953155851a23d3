"""Samples that are not readings of the rock: bad hole, and constant fill values."""

import numpy as np
from scipy import ndimage

from elasticcore._arrays import BoolArray, FloatArray, fill, runs
from elasticcore._well import Well

#: The hole is bad where it is this much wider than the bit, in m: two inches.
WASHOUT = 0.0508
#: Or where the density tool has corrected its reading by more than this, in g/cm³.
LARGEST_CORRECTION = 0.1
#: A log that does not change at all over this length, in m, has been filled in.
LEAST_FILL = 5.0
_FEWEST_FILLED = 10
# With no bit size, the hole's gauge is the least that the caliper keeps to over this length.
_GAUGE_LENGTH = 150.0


def bad_hole(well: Well) -> BoolArray:
    """Where the caliper or the density correction shows that the logs miss the rock."""
    bad = np.zeros(well.depth.size, dtype=bool)
    if well.density_correction is not None:
        bad |= np.abs(well.density_correction) > LARGEST_CORRECTION
    if well.caliper is not None and np.isfinite(well.caliper).sum() > 1:
        bad |= well.caliper - _gauge(well, well.caliper) > WASHOUT
    return bad


def constant_fill(values: FloatArray, depth: FloatArray) -> BoolArray:
    """Long runs of one value in a log that varies elsewhere. A blocked model has no fill."""
    filled, same = np.zeros(values.size, dtype=bool), np.diff(values) == 0
    if np.count_nonzero(same) > 0.9 * (np.isfinite(values).sum() - 1):
        return filled
    long = ndimage.binary_opening(same, np.ones(_FEWEST_FILLED - 1, bool)) if same.size else same
    for run in runs(long):
        if depth[run.stop] - depth[run.start] >= LEAST_FILL:
            filled[run.start : run.stop + 1] = True
    return filled


def _gauge(well: Well, caliper: FloatArray) -> FloatArray:
    """The diameter that the hole was drilled to.

    An opening of the caliper removes every washout shorter than its window, and keeps the steps
    where the bit changes. It stands in for a bit size that is absent or is of another section.
    """
    step = float(np.median(np.diff(well.depth)))
    smooth = ndimage.median_filter(fill(caliper, well.depth), min(int(3 / step) | 1, 51))
    found = np.asarray(ndimage.grey_opening(smooth, (max(int(_GAUGE_LENGTH / step), 1),)))
    if well.bit_size is None:
        return found
    return np.where(np.abs(found - well.bit_size) < 1.5 * WASHOUT, well.bit_size, found)
