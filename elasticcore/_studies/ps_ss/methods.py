"""The ways from PS amplitudes to Rss(0): their names, stated ranges and estimates."""

import numpy as np

from elasticcore import shear
from elasticcore._arrays import FloatArray

LABELS = {
    "stewart_bland": "Stewart-Bland, stacked",
    "extrapolated": "Stewart-Bland, extrapolated to 0°",
    "goodway": "Goodway",
    "ursenbach_gardner": "Ursenbach-Gardner",
    "ursenbach": "Ursenbach",
    "empirical": "Empirical",
    "intercept_gradient": "Intercept-gradient",
}
#: The largest angle, in degrees, for the formulas whose papers limit it. Stewart and Bland say only
#: "small angles", which is taken as 10°.
STATED_ANGLES = {"stewart_bland": 10.0, "empirical": 20.0}
# The empirical formula is stated for a Vp/Vs of 2, which is taken as within this of it.
_NEAR_TWO = 0.1


def out_of_range(method: str, largest: float, vp_vs: float) -> str:
    """How a formula is being used outside its stated range, or an empty string."""
    limits = []
    if largest > STATED_ANGLES.get(method, np.inf):
        limits.append("angles below 20°" if method == "empirical" else "small angles")
    if method == "empirical" and abs(vp_vs - 2) > _NEAR_TWO:
        limits.append("a Vp/Vs of 2")
    return f"Stated only for {' and '.join(limits)}" if limits else ""


def range_caveat(method: str, largest: float, vp_vs: float) -> str:
    """The same as a sentence that names the formula."""
    note = out_of_range(method, largest, vp_vs)
    return f"{LABELS[method]} is s{note[1:]}, and is used beyond that here." if note else ""


def best_method(errors: dict[str, float], largest: float, vp_vs: float) -> str:
    """The method of least error among those that are within their stated range."""
    allowed = [method for method in errors if not out_of_range(method, largest, vp_vs)]
    return min(allowed, key=errors.__getitem__)


def estimates(rps: FloatArray, angles: FloatArray, vp_vs: FloatArray) -> dict[str, FloatArray]:
    """Rss(0) by each of `LABELS`, from amplitudes (row, angle) and each row's Vp/Vs."""
    # A stack's scale is so smooth in Vs/Vp that this table gives it to six figures.
    grid, stack = np.linspace(1e-3, 0.87, 600), rps.mean(axis=1)
    found = {
        method: stack
        / np.interp(1 / vp_vs, grid, shear.rps_per_rss0(angles, 1 / grid, method).mean(axis=1))
        for method in shear.METHODS
    }
    found["extrapolated"] = shear.rss0_by_extrapolation(rps, angles, vp_vs)
    fit = shear.ps_intercept_gradient(rps, angles)
    found["intercept_gradient"] = shear.rss0_from_intercept_gradient(*fit, vp_vs)
    return {method: found[method] for method in LABELS}
