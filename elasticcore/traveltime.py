"""Average Vp/Vs of a stack of layers, and Vp/Vs from isochrons (Stewart, Zhang and Guthoff).

Layers run along the last axis. Thickness is in m and velocity in m/s.
"""

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError

__all__ = [
    "average_vp_vs",
    "average_vp_vs_change",
    "time_shares",
    "vp_vs_bounds",
    "vp_vs_error_from_picks",
    "vp_vs_from_isochrons",
]


def average_vp_vs(thickness: ArrayLike, vp: ArrayLike, vs: ArrayLike) -> FloatArray:
    """ΣtS / ΣtP, which is the mean of the layers' ratios weighted by their P time.

    >>> float(average_vp_vs([30, 10], [3000, 2000], [1500, 1250]).round(4))
    1.8667
    """
    z, p, s = _layers(thickness, vp=vp, vs=vs)
    return np.asarray(np.sum(z / s, axis=-1) / np.sum(z / p, axis=-1))


def time_shares(thickness: ArrayLike, vp: ArrayLike) -> FloatArray:
    """Each layer's share of the P time, which is also ∂(average)/∂(that layer's Vp/Vs)."""
    z, p = _layers(thickness, vp=vp)
    return np.asarray(z / p / np.sum(z / p, axis=-1, keepdims=True))


def vp_vs_bounds(vp: ArrayLike, vs: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """The least and greatest layer ratio: the average lies between them at any thicknesses."""
    _, p, s = _layers(1.0, vp=vp, vs=vs)
    return np.min(p / s, axis=-1), np.max(p / s, axis=-1)


def average_vp_vs_change(
    shares: ArrayLike, vp_vs: ArrayLike, vp_vs_change: ArrayLike, share_change: ArrayLike = 0.0
) -> FloatArray:
    """The first-order change in the average, Σ(γᵢ drᵢ + rᵢ dγᵢ), with r the `time_shares`."""
    r, ratio, d_ratio, d_r = _arrays.broadcast(
        shares=np.atleast_1d(_arrays.non_negative("shares", shares)),
        vp_vs=_arrays.velocity_ratio(vp_vs),
        vp_vs_change=_arrays.real("vp_vs_change", vp_vs_change),
        share_change=_arrays.real("share_change", share_change),
    )
    return np.asarray(np.sum(ratio * d_r + r * d_ratio, axis=-1))


def vp_vs_from_isochrons(pp: ArrayLike, ps: ArrayLike) -> FloatArray:
    """2 Δt_PS/Δt_PP − 1, from the PP and PS times across one interval, in any one unit."""
    pp_time, ps_time = _isochrons(pp, ps)
    return 2 * ps_time / pp_time - 1


def vp_vs_error_from_picks(
    pp: ArrayLike, ps: ArrayLike, pp_error: ArrayLike, ps_error: ArrayLike
) -> FloatArray:
    """The standard error of `vp_vs_from_isochrons`, for independent errors in the two isochrons."""
    pp_time, ps_time = _isochrons(pp, ps)
    pp_time, ps_time, d_pp, d_ps = _arrays.broadcast(
        pp=pp_time,
        ps=ps_time,
        pp_error=_arrays.non_negative("pp_error", pp_error),
        ps_error=_arrays.non_negative("ps_error", ps_error),
    )
    return 2 / pp_time * np.hypot(d_ps, ps_time / pp_time * d_pp)


def _isochrons(pp: ArrayLike, ps: ArrayLike) -> list[FloatArray]:
    times = _arrays.broadcast(pp=_arrays.positive("pp", pp), ps=_arrays.positive("ps", ps))
    _arrays.require("ps", times[1], times[1] < times[0], "no shorter than pp, as S is slower")
    return times


def _layers(thickness: ArrayLike, **velocities: ArrayLike) -> list[FloatArray]:
    layers = _arrays.broadcast(
        thickness=np.atleast_1d(_arrays.non_negative("thickness", thickness)),
        **{name: _arrays.positive(name, values) for name, values in velocities.items()},
    )
    if np.any(np.sum(layers[0], axis=-1) == 0):
        raise ElasticcoreError("thickness must hold at least one layer thicker than zero")
    return layers
