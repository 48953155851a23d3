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
    """The Vp/Vs that traveltimes give for a stack of layers: ΣtS / ΣtP.

    Parameters
    ----------
    thickness : array
        Each layer's vertical thickness in m, along the last axis.
    vp, vs : array
        Each layer's P and S velocity, in m/s.

    Returns
    -------
    array
        The mean of the layers' ratios, weighted by their P time.

    Notes
    -----
    It holds for vertical rays through flat layers. One NaN makes the result NaN, so leave gaps out
    first.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> float(average_vp_vs([30, 10], [3000, 2000], [1500, 1250]).round(4))
    1.8667
    """
    z, p, s = _layers(thickness, vp=vp, vs=vs)
    return np.asarray(np.sum(z / s, axis=-1) / np.sum(z / p, axis=-1))


def time_shares(thickness: ArrayLike, vp: ArrayLike) -> FloatArray:
    """Each layer's share of the P traveltime through a stack.

    Parameters
    ----------
    thickness : array
        Each layer's vertical thickness in m, along the last axis.
    vp : array
        Each layer's P velocity, in m/s.

    Returns
    -------
    array
        Fractions that sum to 1. Each is also the change in `average_vp_vs` for a unit change in
        that layer's Vp/Vs.

    Notes
    -----
    It holds for vertical rays through flat layers. One NaN makes the result NaN, so leave gaps out
    first.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> time_shares([30, 10], [3000, 2000]).round(3)
    array([0.667, 0.333])
    """
    z, p = _layers(thickness, vp=vp)
    return np.asarray(z / p / np.sum(z / p, axis=-1, keepdims=True))


def vp_vs_bounds(vp: ArrayLike, vs: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """The bounds on the average Vp/Vs of a stack of layers.

    Parameters
    ----------
    vp, vs : array
        Each layer's P and S velocity in m/s, along the last axis.

    Returns
    -------
    least, greatest : array
        The lowest and the highest of the layers' ratios.

    Notes
    -----
    They hold at any thicknesses, because the average is a weighted mean. One NaN makes both NaN.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> [float(bound) for bound in vp_vs_bounds([3000, 2000], [1500, 1250])]
    [1.6, 2.0]
    """
    _, p, s = _layers(1.0, vp=vp, vs=vs)
    return np.min(p / s, axis=-1), np.max(p / s, axis=-1)


def average_vp_vs_change(
    shares: ArrayLike, vp_vs: ArrayLike, vp_vs_change: ArrayLike, share_change: ArrayLike = 0.0
) -> FloatArray:
    """The first-order change in the average Vp/Vs: Σ(γᵢ drᵢ + rᵢ dγᵢ).

    Parameters
    ----------
    shares : array
        Each layer's fraction r of the P time, from `time_shares`, along the last axis.
    vp_vs, vp_vs_change : array
        Each layer's Vp/Vs, γ, and the change in it.
    share_change : float or array
        The change in each layer's share. These should sum to zero.

    Returns
    -------
    array
        The change in the average.

    Notes
    -----
    It is exact if only Vs changes. Otherwise it holds for small changes.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> float(average_vp_vs_change([0.75, 0.25], [2.0, 1.9], [0, -0.2]))
    -0.05
    """
    r, ratio, d_ratio, d_r = _arrays.broadcast(
        shares=np.atleast_1d(_arrays.non_negative("shares", shares)),
        vp_vs=_arrays.velocity_ratio(vp_vs),
        vp_vs_change=_arrays.real("vp_vs_change", vp_vs_change),
        share_change=_arrays.real("share_change", share_change),
    )
    return np.asarray(np.sum(ratio * d_r + r * d_ratio, axis=-1))


def vp_vs_from_isochrons(pp: ArrayLike, ps: ArrayLike) -> FloatArray:
    """The average Vp/Vs of an interval from its PP and PS isochrons: 2 Δt_PS/Δt_PP − 1.

    Parameters
    ----------
    pp, ps : float or array
        The PP and PS times across the interval, in s or any other one unit.

    Returns
    -------
    array
        The average Vp/Vs.

    Notes
    -----
    It holds for near-vertical rays, and only if the PP and PS picks are of the same two reflectors.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> float(vp_vs_from_isochrons(100, 150))
    2.0
    """
    pp_time, ps_time = _isochrons(pp, ps)
    return 2 * ps_time / pp_time - 1


def vp_vs_error_from_picks(
    pp: ArrayLike, ps: ArrayLike, pp_error: ArrayLike, ps_error: ArrayLike
) -> FloatArray:
    """The standard error that picking gives `vp_vs_from_isochrons`.

    Parameters
    ----------
    pp, ps : float or array
        The PP and PS times across the interval, in s or any other one unit.
    pp_error, ps_error : float or array
        The standard error of each isochron, in the same unit.

    Returns
    -------
    array
        One standard deviation of the average Vp/Vs.

    Notes
    -----
    It holds where the two errors are independent and small beside the isochrons. A pick on the
    wrong cycle is not covered.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values, for the ratio.

    Examples
    --------
    >>> float(vp_vs_error_from_picks(100, 150, 1, 1).round(3))
    0.036
    """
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
