"""A first guess at where the reservoir is."""

from itertools import pairwise

import numpy as np
import pandas as pd

from elasticcore._arrays import FloatArray
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._substitution import WET
from elasticcore.logs._zone import Zone

_TIGHT_DENSITY = 2.65
# Long enough that the base of a thin hard streak is not taken for the top of a sand.
_SEARCH_WINDOW = 20.0


def likely_reservoir(prepared: Zone) -> tuple[float, float]:
    """A default interval: a formation, or without tops a twentieth of the zone.

    It is the one with hydrocarbon, if a saturation curve shows any; and otherwise the one whose
    Vp/Vs lies furthest below its neighbours', weighted toward light rock. It is mostly logged.
    """
    prepared.require("vp", "vs")
    spans = [(top, base) for _, top, base in prepared.intervals()]
    if len(spans) < 2:
        spans = list(pairwise(np.linspace(*prepared.extent, 21).tolist()))

    def typical(curve: FloatArray) -> pd.Series:
        parts = [curve[prepared.rows(*span)] for span in spans]
        known = [part[np.isfinite(part)] for part in parts]
        return pd.Series([part.mean() if part.size > 2 else np.nan for part in known])

    def logged(*curves: str) -> pd.Series:
        return typical(prepared.has(*curves).astype(float)) > 0.5

    ratio = typical(prepared.medium.vp_vs)
    score = ratio - pd.concat([ratio.shift(1), ratio.shift(-1)], axis=1).mean(axis=1)
    lightness = (_TIGHT_DENSITY - typical(prepared.well.rho)).clip(lower=0.05)
    score *= lightness.fillna(lightness.median()).fillna(1)
    if prepared.well.water_saturation is not None:
        water = typical(prepared.well.water_saturation).where(ratio.notna())
        score = water if water.min() < WET else score
    for curves in (("vp", "vs"), ("vp", "vs", "rho")):
        if (candidates := score.where(logged(*curves))).notna().any():
            score = candidates
    return spans[int(np.nanargmin(score))] if score.notna().any() else prepared.extent


def likely_interface(prepared: Zone) -> float:
    """A default depth: the likely reservoir's top; or the top or depth where Vp/Vs falls most.

    Falls are measured between windows, and one with no gap in it is preferred.
    """
    present = prepared.require()
    edges = cell_edges(prepared.vertical)
    ratio = np.where(present, np.log(prepared.medium.vp_vs), 0)
    sums = [np.append(0, np.cumsum(v * prepared.thickness)) for v in (ratio, present)]
    levels = edges[1:-1] + np.array([[-_SEARCH_WINDOW], [0], [_SEARCH_WINDOW]])
    total, covered = (np.diff(np.interp(levels, edges, values), axis=0) for values in sums)
    above, below = total / np.maximum(covered, 1e-9)
    whole = covered.min(axis=0) > 0.99 * _SEARCH_WINDOW
    score = np.where(present[:-1] & present[1:], above - below + 10 * whole, -np.inf)
    at_tops = {
        top.depth: score[split - 1]
        for top in prepared.tops
        if (split := np.searchsorted(prepared.depth, top.depth)) and np.isfinite(score[split - 1])
    }
    if at_tops:
        reservoir = likely_reservoir(prepared)[0]
        return reservoir if reservoir in at_tops else max(at_tops, key=lambda depth: at_tops[depth])
    return float(prepared.depth[np.argmax(score) + 1])
