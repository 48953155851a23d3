"""The angles, contrasts and weights that every small-contrast form is built from.

θ is the mean of the P incidence and transmission angles, in radians; g is Vs/Vp from the mean
velocities; and sin φ = g sin θ. Weights have the last axis (ΔVp/Vp, ΔVs/Vs, Δρ/ρ).
"""

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._medium import Medium


def contrasts(upper: Medium, lower: Medium) -> FloatArray:
    """Return ΔVp/Vp, ΔVs/Vs and Δρ/ρ across each interface, on a new last axis."""
    _arrays.common_shape(upper=upper.shape, lower=lower.shape)
    pairs = ((upper.vp, lower.vp), (upper.vs, lower.vs), (upper.rho, lower.rho))
    return stack(*(_arrays.contrast(*pair) for pair in pairs))


def media(mean: Medium, changes: FloatArray) -> tuple[Medium, Medium]:
    """Build the upper and lower media that have this mean and these contrasts."""
    values = stack(mean.vp, mean.vs, mean.rho)
    upper, lower = (np.moveaxis(values * (1 + side * changes), -1, 0) for side in (-0.5, 0.5))
    return Medium(*upper), Medium(*lower)


def vs_vp(upper: Medium, lower: Medium) -> FloatArray:
    """Return g, the mean Vs over the mean Vp across each interface."""
    return (upper.vs + lower.vs) / (upper.vp + lower.vp)


def mean_angle(above: FloatArray, below: FloatArray, angles: ArrayLike) -> FloatArray:
    """Return the mean of the incidence and transmission angles, in radians.

    `above` and `below` are the wave's velocities. The result is NaN past the critical angle.
    """
    incidence = _arrays.radians(angles)
    sine = _arrays.divide(below, above)[..., None] * np.sin(incidence)
    return (incidence + np.arcsin(np.where(sine <= 1, sine, np.nan))) / 2


def stack(*terms: ArrayLike) -> FloatArray:
    """Broadcast the terms and put them on a new last axis."""
    return np.stack(np.broadcast_arrays(*terms), axis=-1)


def combine(weights: FloatArray, parameters: FloatArray) -> FloatArray:
    """Multiply weights (..., angle, term) by parameters (..., term), and sum over the terms."""
    return np.asarray(np.sum(weights * parameters[..., None, :], axis=-1))


def pp_weights(theta: FloatArray, g: FloatArray) -> FloatArray:
    s = (g * np.sin(theta)) ** 2
    return stack(0.5 / np.cos(theta) ** 2, -4 * s, 0.5 - 2 * s)


def ps_terms(theta: FloatArray, g: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Return what the PS formulas share: s = sin²φ, c = g cos θ cos φ, and cos φ."""
    s = (g * np.sin(theta)) ** 2
    cos_phi = np.sqrt(1 - s)
    return s, g * np.cos(theta) * cos_phi, cos_phi


def ps_weights(theta: FloatArray, g: FloatArray) -> FloatArray:
    s, c, cos_phi = ps_terms(theta, g)
    scale = -np.sin(theta) / (2 * cos_phi)
    return stack(0.0, scale * 4 * (c - s), scale * (1 - 2 * s + 2 * c))


def ss_weights(phi: FloatArray) -> FloatArray:
    s = np.sin(phi) ** 2
    return stack(0.0, 4 * s - 0.5 / (1 - s), 2 * s - 0.5)
