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
    "rss0_by_extrapolation",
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
#: The ways from Rps to Rss(0), by the names that `method` takes.
METHODS = tuple(_RATIOS)


def rps_per_rss0(angles: ArrayLike, vp_vs: ArrayLike, method: str = "ursenbach") -> FloatArray:
    """The ratio Rps(θ)/Rss(0) that a method assumes.

    Parameters
    ----------
    angles : array
        P angles in degrees, taken as the mean of the incidence and transmission angles.
    vp_vs : float or array
        The mean Vp/Vs across each interface.
    method : str
        One of `METHODS`. "goodway" takes the density contrast as small, "ursenbach_gardner" as a
        quarter of the Vs contrast, and "ursenbach" as unrelated to it.

    Returns
    -------
    array
        The ratio, with the angles on a new last axis.

    Notes
    -----
    All hold for small contrasts only. "stewart_bland" also needs small angles, and "empirical" a
    Vp/Vs of 2 and angles below 20°.

    References
    ----------
    Ursenbach and Stewart, Estimating seismic shear reflectivity from converted waves.

    Stewart and Bland (1997), An approximate relationship between Rps and Rss.

    Examples
    --------
    >>> rps_per_rss0([0, 30], 2.0, "stewart_bland").round(4)
    array([0., 1.])
    """
    _arrays.one_of("method", method, METHODS)
    return _RATIOS[method](_arrays.radians(angles), 1 / _arrays.velocity_ratio(vp_vs)[..., None])


def rss0_from_rps(
    rps: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike, method: str = "ursenbach"
) -> FloatArray:
    """Estimate Rss(0) from the PS amplitude at each angle.

    Parameters
    ----------
    rps : array
        PS reflection coefficients, as (..., angle).
    angles : array
        P angles in degrees, taken as the mean of the incidence and transmission angles.
    vp_vs : float or array
        The mean Vp/Vs across each interface.
    method : str
        One of `METHODS`, which `rps_per_rss0` describes.

    Returns
    -------
    array
        One estimate for each angle; NaN at 0°, where there is no converted wave.

    Notes
    -----
    It holds where the method's ratio does. Small angles magnify noise, and large ones magnify the
    method's bias.

    References
    ----------
    Ursenbach and Stewart, Estimating seismic shear reflectivity from converted waves.

    Examples
    --------
    >>> rss0_from_rps([0.0, -0.0708], [0, 20], 1.91).round(3)  # The exact value is -0.112.
    array([  nan, -0.11])
    """
    amplitudes, ratio = _paired("rps", rps, rps_per_rss0(angles, vp_vs, method))
    return _arrays.divide(amplitudes, ratio)


def rps_from_rss(rss: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """Estimate PS reflectivity from SS, by Stewart's Rps ≈ 4 sin φ · Rss(φ).

    Parameters
    ----------
    rss : array
        SS reflection coefficients as (..., angle), at the S angles φ with sin φ = sin θ / vp_vs.
    angles : array
        The mean P angles θ, in degrees.
    vp_vs : float or array
        The mean Vp/Vs across each interface.

    Returns
    -------
    array
        PS reflection coefficients, as (..., angle).

    Notes
    -----
    It holds at small angles and small contrasts, with Vp/Vs near 2.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> rps_from_rss([-0.1, -0.1], [10, 20], 2.0).round(4)
    array([-0.0347, -0.0684])
    """
    amplitudes, ratio = _paired("rss", rss, rps_per_rss0(angles, vp_vs, "stewart_bland"))
    return amplitudes * ratio


def rss_from_rps(rps: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """Estimate SS reflectivity from PS, by the inverse of `rps_from_rss`.

    Parameters
    ----------
    rps : array
        PS reflection coefficients, as (..., angle).
    angles : array
        The mean P angles θ, in degrees.
    vp_vs : float or array
        The mean Vp/Vs across each interface.

    Returns
    -------
    array
        SS reflection coefficients as (..., angle), at the S angles φ with sin φ = sin θ / vp_vs;
        NaN at 0°.

    Notes
    -----
    It holds at small angles and small contrasts, with Vp/Vs near 2.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> rss_from_rps([-0.0347, -0.0684], [10, 20], 2.0).round(3)
    array([-0.1, -0.1])
    """
    return rss0_from_rps(rps, angles, vp_vs, "stewart_bland")


def ps_intercept_gradient(rps: ArrayLike, angles: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Fit Rps = I sin θ + G sin³θ to PS amplitudes, by least squares.

    Parameters
    ----------
    rps : array
        PS reflection coefficients, as (..., angle).
    angles : array
        The mean P angles θ in degrees, with at least two different ones above zero.

    Returns
    -------
    intercept, gradient : array
        I and G, which have no unit.

    Notes
    -----
    It holds at angles small enough for the sin⁵θ term to be left out. Noise affects G far more than
    I.

    References
    ----------
    Ursenbach and Stewart, Estimating seismic shear reflectivity from converted waves.

    Examples
    --------
    >>> [round(float(value), 2) for value in ps_intercept_gradient([-0.0393, -0.0708], [10, 20])]
    [-0.23, 0.22]
    """
    theta = _arrays.radians(angles)
    amplitudes = _arrays.by_angle("rps", rps, theta)
    if np.unique(theta[theta > 0]).size < 2:
        raise ElasticcoreError("angles must hold at least two different values above zero")
    fit, _ = _leastsquares.solve(_linear.stack(np.sin(theta), np.sin(theta) ** 3), amplitudes)
    return fit[..., 0], fit[..., 1]


def rss0_by_extrapolation(rps: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """Estimate Rss(0) as Stewart and Bland do: carry Rps / (4 sin φ) back to 0° along a curve.

    Parameters
    ----------
    rps : array
        PS reflection coefficients, as (..., angle).
    angles : array
        P angles in degrees, with at least two different ones above zero.
    vp_vs : float or array
        The mean Vp/Vs across each interface.

    Returns
    -------
    array
        One estimate for each interface.

    Notes
    -----
    Their relation holds only at small angles, so this errs less than a stack of its estimates. The
    curve here is a line in sin²θ, fitted to the amplitudes. Where density changes and Vp/Vs is far
    from 2 a bias remains, and noise harms it more than it does a stack.

    References
    ----------
    Stewart and Bland (1997), CREWES Research Report, chapter 12.

    Examples
    --------
    >>> import elasticcore as ec
    >>> upper, lower, angles = ec.Medium(3000, 1500, 2.3), ec.Medium(3300, 1800, 2.4), range(1, 31)
    >>> rps = ec.zoeppritz.reflectivity(upper, lower, angles, "ps")
    >>> float(rss0_by_extrapolation(rps, angles, vp_vs=1.91).round(2))  # Exactly, −0.112.
    -0.11
    """
    intercept, ratio = _arrays.broadcast(
        rps=ps_intercept_gradient(rps, angles)[0], vp_vs=_arrays.velocity_ratio(vp_vs)
    )
    return intercept * ratio / 4


def rss0_from_intercept_gradient(
    intercept: ArrayLike, gradient: ArrayLike, vp_vs: ArrayLike
) -> FloatArray:
    """Estimate Rss(0) from the intercept and gradient of a PS reflection.

    Rss(0) = [(1 + 5g/2) I − (1 − 2g) G/g] / (2 (1 + g)²), with g = Vs/Vp.

    Parameters
    ----------
    intercept, gradient : float or array
        I and G, from `ps_intercept_gradient`.
    vp_vs : float or array
        The mean Vp/Vs across each interface.

    Returns
    -------
    array
        The SS reflection coefficient at 0°.

    Notes
    -----
    It assumes small contrasts, and nothing about density. It is more sensitive to noise than
    `rss0_from_rps`.

    References
    ----------
    Ursenbach and Stewart, Estimating seismic shear reflectivity from converted waves, equation 8.

    Examples
    --------
    >>> round(float(rss0_from_intercept_gradient(-0.23, 0.22, 1.91)), 2)
    -0.11
    """
    i, slope, g = _arrays.broadcast(
        intercept=_arrays.real("intercept", intercept),
        gradient=_arrays.real("gradient", gradient),
        vp_vs=1 / _arrays.velocity_ratio(vp_vs),
    )
    return ((1 + 2.5 * g) * i - (1 - 2 * g) * slope / g) / (2 * (1 + g) ** 2)


def _paired(name: str, amplitudes: ArrayLike, ratio: FloatArray) -> list[FloatArray]:
    return _arrays.broadcast(**{name: _arrays.real(name, amplitudes), "vp_vs and angles": ratio})
