"""Condition a well once, for every page."""

from dataclasses import replace

import numpy as np
from scipy import ndimage

from elasticcore import _arrays, rockphysics
from elasticcore._arrays import MIN_VP_VS, BoolArray, FloatArray, fill
from elasticcore._errors import ElasticcoreError
from elasticcore._well import Well
from elasticcore.logs import _filters as filters
from elasticcore.logs._neighbours import ShearRelation
from elasticcore.logs._quality import bad_hole, constant_fill
from elasticcore.logs._zone import CURVE_NAMES, SHEAR_PREDICTIONS, Preparation, Zone

DESPIKE_WINDOW = 3.0
# A depth step this many times its neighbours is a stretch of missing rows, not coarse sampling.
_JUMP = 4
# A horizontal or rising hole crosses no new rock, but vertical depth has to keep increasing.
_LEAST_SLOPE = 1e-3


def prepare(
    well: Well,
    backus: float = Preparation.backus,
    *,
    longest_gap: float = Preparation.longest_gap,
    despike: bool = Preparation.despike,
    use_tvd: bool = Preparation.use_tvd,
    predict_shear: str | ShearRelation | None = None,
    predict_density: bool = False,
    leave_out_flagged: bool = False,
) -> Zone:
    """Make a well ready for modelling: despike, bridge short gaps, predict, then average.

    Parameters
    ----------
    well : Well
        The logs as read.
    backus : float
        The length of the moving Backus average, in m. 0 leaves the logs as they are.
    longest_gap : float
        Gaps up to this long, in m, are interpolated. Longer ones stay NaN.
    despike : bool
        Whether to replace outliers by the median of the 3 m around them.
    use_tvd : bool
        Whether thickness comes from the well's true vertical depth, where it has one.
    predict_shear : str, optional
        Fills missing Vs from Vp: "mudrock", or "sandstone", "limestone" or "dolomite" with shale.
    predict_density : bool
        Whether to fill missing density by Gardner's relation.
    leave_out_flagged : bool
        Whether to make gaps of bad hole (a caliper 2 inches over gauge, or a density correction
        above 0.1 g/cm³) and of fill values (a log that is constant for 5 m).

    Returns
    -------
    Zone
        The whole well. `zone.between(*zone.overlap())` cuts it to where the logs overlap.

    Notes
    -----
    The average holds for wavelengths of several times its length, and never crosses a gap.
    Predicted Vs is that of brine-filled rock, so it hides hydrocarbon.

    References
    ----------
    Backus (1962), Long-wave elastic anisotropy produced by horizontal layering.

    Examples
    --------
    >>> import elasticcore as ec
    >>> zone = ec.logs.prepare(ec.logs.demo_well("clastic"), backus=2.0)
    >>> zone.medium.shape
    (3281,)
    """
    if not isinstance(well, Well):
        raise ElasticcoreError("well must be a Well: read a file with io.read_well first")
    _arrays.non_negative("backus", backus)
    _arrays.non_negative("longest_gap", longest_gap)
    if not isinstance(predict_shear, ShearRelation | None):
        _arrays.one_of("predict_shear", predict_shear, SHEAR_PREDICTIONS)
    settings = Preparation(
        use_tvd, despike, longest_gap, predict_shear, predict_density, backus, leave_out_flagged
    )
    well = _mark_missing_rows(well, settings.longest_gap)
    vertical = _vertical_depth(well) if settings.use_tvd else well.depth
    curves = {name: getattr(well, name) for name in CURVE_NAMES}
    despiked, bridged = np.zeros((2, well.depth.size), dtype=bool)
    washed_out = bad_hole(well)
    fills = {name: constant_fill(values, well.depth) for name, values in curves.items()}
    for name in curves:
        if settings.leave_out_flagged:
            curves[name] = np.where(washed_out | fills[name], np.nan, curves[name])
        if settings.despike and well.depth.size > 1:
            samples = max(int(DESPIKE_WINDOW / np.median(np.diff(well.depth))) | 1, 5)
            curves[name], spikes = filters.despike(curves[name], samples)
            despiked |= spikes
        curves[name], new = filters.bridge(curves[name], well.depth, settings.longest_gap)
        bridged |= new
    well = _predict(replace(well, **curves), settings)
    if settings.backus:
        well = replace(
            well,
            vp=filters.moving_backus(well.vp, well.rho, vertical, settings.backus),
            vs=filters.moving_backus(well.vs, well.rho, vertical, settings.backus),
            rho=filters.window_mean(well.rho, vertical, settings.backus),
        )
    # Each curve was mended on its own, which can leave a pair that no rock has.
    well = replace(well, vs=np.where(well.vs * MIN_VP_VS >= well.vp, np.nan, well.vs))
    filled = fills["vp"] | fills["vs"] | fills["rho"]
    return Zone(well, vertical, bridged, despiked, washed_out, filled, settings)


def shale_fraction(well: Well) -> tuple[FloatArray, str]:
    """Shale volume at every sample, and a phrase that says where it came from."""
    if well.shale_volume is not None and np.isfinite(well.shale_volume).any():
        return np.clip(fill(well.shale_volume, well.depth), 0, 1), "the shale volume curve"
    if well.gamma_ray is not None and np.isfinite(well.gamma_ray).any():
        clean, shale = np.nanpercentile(well.gamma_ray, [5, 95])
        if shale > clean:
            index = (fill(well.gamma_ray, well.depth) - clean) / (shale - clean)
            return np.clip(index, 0, 1), f"gamma ray, scaled from {clean:.0f} to {shale:.0f} API"
    return np.zeros(well.depth.size), "nothing: with no shale or gamma-ray curve, the rock is clean"


def _mark_missing_rows(well: Well, longest_gap: float) -> Well:
    """Put an empty row at each end of a long jump in depth."""
    steps = np.diff(well.depth)
    usual = ndimage.median_filter(steps, size=5, mode="mirror") if steps.size > 2 else steps
    jumps = np.flatnonzero((steps > _JUMP * usual) & (steps - usual > longest_gap))
    if not jumps.size:
        return well
    at = np.repeat(jumps + 1, 2)
    ends = [well.depth[jumps] + usual[jumps], well.depth[jumps + 1] - usual[jumps]]
    curves = {
        name: np.insert(values, at, False if values.dtype == bool else np.nan)
        for name, values in well._curves().items()
    }
    curves["depth"] = np.insert(well.depth, at, np.column_stack(ends).ravel())
    return replace(well, **curves)  # type: ignore[arg-type]


def _vertical_depth(well: Well) -> FloatArray:
    """TVD where the file has it, and the nearest known inclination elsewhere."""
    if well.tvd is None or np.isfinite(well.tvd).sum() < 2:
        return well.depth
    known = np.flatnonzero(np.isfinite(well.tvd))
    measured, tvd = well.depth[known], np.maximum.accumulate(well.tvd[known])
    # Over a few metres, so that a TVD rounded more coarsely than the sampling still gives a slope.
    top, base = np.clip([measured - 2, measured + 2], measured[0], measured[-1])
    slope = (np.interp(base, measured, tvd) - np.interp(top, measured, tvd)) / (base - top)
    middles = (well.depth[:-1] + well.depth[1:]) / 2
    steps = np.maximum(np.interp(middles, measured, slope), _LEAST_SLOPE) * np.diff(well.depth)
    vertical = np.append(0, np.cumsum(steps))
    return np.asarray(vertical - vertical[known[0]] + tvd[0])


def _predict(well: Well, settings: Preparation) -> Well:
    if method := settings.predict_shear:
        if isinstance(method, ShearRelation):
            estimate = method.vs(well.vp)
        elif method == "mudrock":
            estimate = rockphysics.mudrock_vs(well.vp)
        else:
            estimate = rockphysics.greenberg_castagna_vs(well.vp, shale_fraction(well)[0], method)
        vs, flags = _patch(well.vs, estimate, well.vs_predicted)
        well = replace(well, vs=vs, vs_predicted=flags)
    if settings.predict_density:
        rho, flags = _patch(well.rho, rockphysics.gardner_density(well.vp), well.rho_predicted)
        well = replace(well, rho=rho, rho_predicted=flags)
    return well


def _patch(
    measured: FloatArray, estimate: FloatArray, flags: BoolArray | None
) -> tuple[FloatArray, BoolArray]:
    new = np.isnan(measured) & np.isfinite(estimate)
    return np.where(new, estimate, measured), new if flags is None else new | flags
