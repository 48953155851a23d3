"""The angles that a survey's largest offset reaches at the target."""

from dataclasses import replace

import numpy as np

from elasticcore._arrays import FloatArray, fill
from elasticcore._rays import reached_angles
from elasticcore._survey import ANGLE_STEP, WIDEST_ANGLE, Survey
from elasticcore.logs import Target, Zone
from elasticcore.logs._filters import trend

_SURFACE_VP, _SURFACE_VP_VS = 1700.0, 3.0
_SMOOTHING = 100.0
_LAYERS = 200
OVERBURDEN = (
    f"Rays are traced through the logs smoothed over {_SMOOTHING:g} m. Above them, Vp is taken to "
    f"rise evenly from {_SURFACE_VP:g} m/s at depth zero, and Vp/Vs to fall from "
    f"{_SURFACE_VP_VS:g}."
)


def reaching(survey: Survey, whole: Zone, target: Target) -> Survey:
    """The survey with its largest angles set by its largest offset, if it has one and a sonic."""
    logged = whole.has("vp")
    depth = float(np.interp(target.top, whole.depth, whole.vertical))
    if survey.largest_offset is None or logged.sum() < 2 or depth <= 0:
        return survey
    middles = (np.arange(_LAYERS) + 0.5) * depth / _LAYERS

    def profile(values: FloatArray, at_surface: float) -> FloatArray:
        known = np.isfinite(values) & (whole.vertical > 0)
        smooth = trend(fill(values, whole.vertical), whole.vertical, _SMOOTHING)
        return np.asarray(
            np.interp(middles, np.r_[0, whole.vertical[known]], np.r_[at_surface, smooth[known]])
        )

    vp = profile(whole.well.vp, _SURFACE_VP)
    vs = vp / profile(whole.medium.vp_vs, _SURFACE_VP_VS)
    pp, ps = reached_angles(survey.largest_offset, depth, depth / _LAYERS, vp, vs)

    def ends(given: tuple[float, float], largest: float) -> tuple[float, float]:
        last = float(np.clip(largest // ANGLE_STEP * ANGLE_STEP, 3 * ANGLE_STEP, WIDEST_ANGLE))
        return min(given[0], last - 2 * ANGLE_STEP), last

    return replace(
        survey, pp_angles=ends(survey.pp_angles, pp), ps_angles=ends(survey.ps_angles, ps)
    )
