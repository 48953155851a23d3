"""Zero-offset shear reflectivity, Rss(0), from converted waves (Ursenbach and Stewart).

`angles` are P angles in degrees, taken as the mean of incidence and transmission, and run along
the last axis of the amplitudes. `vp_vs` broadcasts against the other axes.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays, _leastsquares, _linear
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError

__all__ = [
    "METHODS",
    "ps_intercept_gradient",
    "rps_from_rss",
    "rps_per_rss0",
    "rss0_from_intercept_gradient",
    "rss0_from_rps",
    "rss_from_rps",
]


def _stewart_bland(theta: FloatArray, g: FloatArray) -> FloatArray:
    return 4 * g * np.sin(theta)


def _goodway(theta: FloatArray, g: FloatArray) -> FloatArray:
    sin_phi = g * np.sin(theta)
    return np.asarray(4 * sin_phi * (np.cos(theta) - np.tan(np.arcsin(sin_phi)) * np.sin(theta)))


def _ursenbach_gardner(theta: FloatArray, g: FloatArray) -> FloatArray:
    s, c, cos_phi = _linear.ps_terms(theta, g)
    return np.sin(theta) * (1 - 18 * s + 18 * c) / (5 * cos_phi)


def _ursenbach(theta: FloatArray, g: FloatArray) -> FloatArray:
    s, c, cos_phi = _linear.ps_terms(theta, g)
    return np.sin(theta) * (1 - 6 * s + 6 * c) / (2 * cos_phi)


def _empirical(theta: FloatArray, g: FloatArray) -> FloatArray:
    return np.asarray(np.sin(theta) / (0.5 + 0.5 * np.sin(0.9 * theta) ** 2) * np.ones_like(g))


_RATIOS: dict[str, Callable[[FloatArray, FloatArray], FloatArray]] = {
    "stewart_bland": _stewart_bland,
    "goodway": _goodway,
    "ursenbach_gardner": _ursenbach_gardner,
    "ursenbach": _ursenbach,
    "empirical": _empirical,
}
METHODS = tuple(_RATIOS)


def rps_per_rss0(angles: ArrayLike, vp_vs: ArrayLike, method: str = "ursenbach") -> FloatArray:
    """The ratio Rps(θ)/Rss(0) that one of `METHODS` assumes.

    "goodway" takes the density contrast as small, "ursenbach_gardner" as a quarter of the Vs
    contrast, and "ursenbach" as unrelated to it. "stewart_bland" holds at small angles, and
    "empirical" for Vp/Vs = 2 below 20°.
    """
    _arrays.one_of("method", method, METHODS)
    return _RATIOS[method](_arrays.radians(angles), 1 / _arrays.velocity_ratio(vp_vs)[..., None])


def rss0_from_rps(
    rps: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike, method: str = "ursenbach"
) -> FloatArray:
    """One estimate of Rss(0) for each angle; NaN at 0°, where there is no converted wave.

    >>> rss0_from_rps([0.0, -0.0708], [0, 20], 1.91).round(3)
    array([  nan, -0.11])
    """
    amplitudes, ratio = _paired("rps", rps, rps_per_rss0(angles, vp_vs, method))
    return _arrays.divide(amplitudes, ratio)


def rps_from_rss(rss: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """Stewart's Rps ≈ 4 sin φ · Rss(φ), for an S wave at the angle φ with sin φ = sin θ / vp_vs."""
    amplitudes, ratio = _paired("rss", rss, rps_per_rss0(angles, vp_vs, "stewart_bland"))
    return amplitudes * ratio


def rss_from_rps(rps: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """The inverse of `rps_from_rss`; NaN at 0°."""
    return rss0_from_rps(rps, angles, vp_vs, "stewart_bland")


def ps_intercept_gradient(rps: ArrayLike, angles: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """I and G of Rps = I sin θ + G sin³θ, by least squares on the amplitudes."""
    theta = _arrays.radians(angles)
    amplitudes = _arrays.by_angle("rps", rps, theta)
    if np.unique(theta[theta > 0]).size < 2:
        raise ElasticcoreError("angles must hold at least two different values above zero")
    fit, _ = _leastsquares.solve(_linear.stack(np.sin(theta), np.sin(theta) ** 3), amplitudes)
    return fit[..., 0], fit[..., 1]


def rss0_from_intercept_gradient(
    intercept: ArrayLike, gradient: ArrayLike, vp_vs: ArrayLike
) -> FloatArray:
    """Rss(0) = [(1 + 5g/2) I − (1 − 2g) G/g] / (2 (1 + g)²), with g = Vs/Vp.

    It assumes small contrasts, and nothing about density.
    """
    i, slope, g = _arrays.broadcast(
        intercept=_arrays.real("intercept", intercept),
        gradient=_arrays.real("gradient", gradient),
        vp_vs=1 / _arrays.velocity_ratio(vp_vs),
    )
    return ((1 + 2.5 * g) * i - (1 - 2 * g) * slope / g) / (2 * (1 + g) ** 2)


def _paired(name: str, amplitudes: ArrayLike, ratio: FloatArray) -> list[FloatArray]:
    return _arrays.broadcast(**{name: _arrays.real(name, amplitudes), "vp_vs and angles": ratio})
