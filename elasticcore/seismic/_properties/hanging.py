"""Hang the well's background on a horizon: how much later the rock lies at each gather."""

from dataclasses import asdict

import numpy as np
from scipy import interpolate, spatial

from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore.io._ties.horizon import TimeHorizon
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._tie.traces import Location, line_numbers

_MOST_TRIANGULATED = 100_000
# A horizon must come this near some gather, as a share of the survey's own extent.
_NEAR = 0.25


def relief(horizon: TimeHorizon, dataset: Dataset, well: Location) -> tuple[FloatArray, float]:
    """The horizon's time at each gather less its time at the well, and the latter, in s.

    Between picks it is interpolated, and beyond them the nearest is held.
    """
    at_well = asdict(well)
    numbers = {"inline": dataset.inline, "crossline": dataset.crossline} | line_numbers(dataset)
    own: dict[str, np.ndarray] = {**numbers, "x": dataset.x, "y": dataset.y}
    for names in (("inline", "crossline"), ("x", "y"), ("crossline",), ("inline",)):
        if all(name in horizon.places and at_well[name] is not None for name in names):
            wanted = np.column_stack([np.append(own[name], at_well[name]) for name in names])
            picks = np.column_stack([horizon.places[name] for name in names])
            if np.isfinite(wanted).all() and _overlap(picks, wanted):
                times = _interpolated(picks, horizon.time, wanted.astype(float))
                return times[:-1] - times[-1], float(times[-1])
    spans = ", ".join(f"{n} {v.min():.0f}–{v.max():.0f}" for n, v in horizon.places.items())
    raise StudyError(
        f"The horizon ({spans}) does not lie over these traces. Export it by the seismic's own "
        "inline and crossline, or in its coordinates.",
        settings=["horizon"],
    )


def _overlap(picks: FloatArray, wanted: FloatArray) -> bool:
    gaps = np.maximum(
        picks.min(axis=0) - wanted.max(axis=0), wanted.min(axis=0) - picks.max(axis=0)
    )
    return bool(gaps.max() <= _NEAR * np.ptp(wanted, axis=0).max())


def _interpolated(picks: FloatArray, times: FloatArray, wanted: FloatArray) -> FloatArray:
    centre = picks.mean(axis=0)
    picks, wanted = picks - centre, wanted - centre
    spreads, axes = np.linalg.eigh(picks.T @ picks)
    if picks.shape[1] == 1 or spreads[0] <= 1e-6 * spreads[1]:
        along = picks @ axes[:, -1]
        order = np.argsort(along)
        return np.asarray(np.interp(wanted @ axes[:, -1], along[order], times[order]))
    distance, nearest = spatial.KDTree(picks).query(wanted)
    found, between = times[nearest], np.flatnonzero(distance > 1e-6)
    if between.size and len(picks) <= _MOST_TRIANGULATED:
        linear = interpolate.LinearNDInterpolator(picks, times)(wanted[between])
        found[between] = np.where(np.isnan(linear), found[between], linear)
    return np.asarray(found)
