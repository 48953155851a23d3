"""Exact plane-wave reflection coefficients at an interface between isotropic media."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from elasticcore import _arrays
from elasticcore._arrays import ComplexArray, FloatArray
from elasticcore._medium import Medium

__all__ = ["critical_angles", "reflectivity"]

_MODES = ("pp", "ps", "ss", "sp")
# Coefficients worked out at a time, so that the temporaries stay in the processor's cache.
_BLOCK = 12_000
# The solid formula tends to the fluid one as Vs → 0, and at this Vs they agree to rounding.
_FLUID_VS = 1e-30


def reflectivity(upper: Medium, lower: Medium, angles: ArrayLike, mode: str = "pp") -> ComplexArray:
    """The exact reflection coefficient of a plane wave, as a ratio of displacements.

    Parameters
    ----------
    upper, lower : Medium
        The rock above and below each interface. Their shapes broadcast.
    angles : float or array
        The incoming wave's incidence angles in degrees, from 0 to 90.
    mode : str
        The incoming wave and then the reflected one: "pp", "ps", "ss" or "sp". S means SV.

    Returns
    -------
    complex array
        The coefficients, with the angles on a new last axis. Under a fluid, which carries no S
        wave, every mode but "pp" is zero.

    Notes
    -----
    It holds at any contrast and angle, for a flat interface between isotropic, elastic half-spaces.
    Past a critical angle the vertical slowness takes a positive imaginary part; codes with the
    other time convention return the complex conjugate.

    References
    ----------
    Aki and Richards (1980), Quantitative Seismology: Theory and Methods, equation 5.39.

    Examples
    --------
    >>> upper, lower = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
    >>> reflectivity(upper, lower, [10, 20], mode="ps").real.round(4)
    array([-0.0393, -0.0708])
    """
    _arrays.one_of("mode", mode, _MODES)
    theta = _arrays.radians(angles)
    shape = _arrays.common_shape(upper=upper.shape, lower=lower.shape)
    layers = _scaled_layers(upper, lower, shape, s_incoming=mode[0] == "s")
    converted = mode[0] != mode[1]
    sin, cos = np.sin(theta), np.cos(theta)

    result = np.empty((layers.shape[1], theta.size), dtype=complex)
    step = max(_BLOCK // max(theta.size, 1), 1)
    with np.errstate(invalid="ignore", divide="ignore"):
        for start in range(0, len(result), step):
            block = slice(start, start + step)
            result[block] = _solve(layers[:, block], sin[:, None], cos[:, None], converted).T
        # Real arithmetic has left NaN wherever a wave is evanescent: redo only those as complex.
        least = layers[:3].min(axis=0)
        rows = np.flatnonzero(least + cos.min(initial=1) ** 2 < 0)
        for start in range(0, rows.size, step):
            some = rows[start : start + step]
            row, column = np.nonzero(least[some, None] + cos**2 < 0)
            evanescent = layers[:, some[row]].astype(complex)
            result[some[row], column] = _solve(evanescent, sin[column], cos[column], converted)

    if mode != "pp":
        fluid = np.broadcast_to(upper.vs == 0, shape).ravel()
        result[fluid] = 0 * (layers[:, fluid].sum(axis=0)[:, None] + theta)  # NaN stays NaN
    return result.reshape(*shape, theta.size)


def critical_angles(
    upper: Medium, lower: Medium, mode: str = "pp"
) -> tuple[FloatArray, FloatArray]:
    """The incidence angles at which the transmitted P and S waves graze the interface.

    Parameters
    ----------
    upper, lower : Medium
        The rock above and below each interface. Their shapes broadcast.
    mode : str
        "pp", "ps", "ss" or "sp". Only its first letter, the incoming wave, matters.

    Returns
    -------
    p, s : array
        The angle for each transmitted wave, in degrees; NaN where that wave never grazes.

    Notes
    -----
    It is Snell's law in isotropic rock. An incoming S wave has a third critical angle, that of the
    reflected P wave, which is not returned.

    References
    ----------
    Aki and Richards (1980), Quantitative Seismology: Theory and Methods.

    Examples
    --------
    >>> upper, lower = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
    >>> [round(float(angle), 1) for angle in critical_angles(upper, lower)]
    [65.4, nan]
    """
    _arrays.one_of("mode", mode, _MODES)
    _arrays.common_shape(upper=upper.shape, lower=lower.shape)
    incoming = upper.vp if mode[0] == "p" else upper.vs

    def grazing(velocity: FloatArray) -> FloatArray:
        ratio = _arrays.divide(incoming, velocity)
        return np.degrees(np.arcsin(np.where(ratio < 1, ratio, np.nan)))

    return grazing(lower.vp), grazing(lower.vs)


def _scaled_layers(
    upper: Medium, lower: Medium, shape: tuple[int, ...], *, s_incoming: bool
) -> FloatArray:
    """One column of constants for each interface, in units of the incoming wave's velocity.

    The formulas for an incoming S wave are those for P with the two velocities swapped. So
    "same" is the wave type that comes in, and "other" is the type that it converts to.
    """
    vs1, vs2 = np.maximum(upper.vs, _FLUID_VS), np.maximum(lower.vs, _FLUID_VS)
    same1, other1 = (vs1, upper.vp) if s_incoming else (upper.vp, vs1)
    same2, other2 = (vs2, lower.vp) if s_incoming else (lower.vp, vs2)
    constants = (
        (same1 / other1) ** 2 - 1,
        (same1 / same2) ** 2 - 1,
        (same1 / other2) ** 2 - 1,
        upper.rho,
        lower.rho,
        2 * (lower.rho * vs2**2 - upper.rho * vs1**2) / same1**2,
        -2 * same1 / other1,
        np.asarray(-1.0 if s_incoming else 1.0),
    )
    return np.stack([np.broadcast_to(values, shape).ravel() for values in constants])


def _solve(layers: NDArray[Any], sin: FloatArray, cos: FloatArray, converted: bool) -> NDArray[Any]:
    """The closed form, with Aki and Richards' letters and q for vertical slowness."""
    other1, same2, other2, rho1, rho2, d, conversion, polarity = layers
    sin_sq, cos_sq = sin**2, cos**2
    q_other1 = np.sqrt(other1 + cos_sq)
    q_same2 = np.sqrt(same2 + cos_sq)
    q_other2 = np.sqrt(other2 + cos_sq)
    shear = d * sin_sq
    a, b, c = (rho2 - rho1) - shear, rho2 - shear, rho1 + shear
    down, up = b * cos, c * q_same2
    f = b * q_other1 + c * q_other2
    h = (a - d * q_same2 * q_other1) * sin_sq
    even, odd = up * f + a * h, down * f - d * q_other2 * cos * h
    numerator: NDArray[Any]
    if converted:
        numerator = (a * b + up * d * q_other2) * (sin * cos) * conversion
    else:
        numerator = (odd - even) * polarity
    coefficient: NDArray[Any] = numerator / (odd + even)
    return coefficient
