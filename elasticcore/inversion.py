"""Velocity and density contrasts from PP and PS amplitudes (Stewart, Zhang and Guthoff).

Contrasts have the last axis (ΔVp/Vp, ΔVs/Vs, Δρ/ρ). The linear methods know no velocities, so
they take `angles`, in degrees, as the mean of the P incidence and transmission angles.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays, _leastsquares, _linear
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore._parameterizations import CLEAN_SAND

__all__ = [
    "Estimate",
    "bulk_contrast",
    "fluid_contrast",
    "invert_polynomial",
    "invert_reflectivity",
    "lambda_contrast",
    "poisson_contrast",
    "polynomial_matrix",
]


@dataclass(frozen=True, eq=False)
class Estimate:
    """`contrasts` (..., 3), and the `covariance` (..., 3, 3) that the noise gives them.

    The covariance leaves out the bias of a linear form or of damping.
    """

    contrasts: FloatArray
    covariance: FloatArray

    @property
    def std(self) -> FloatArray:
        return np.sqrt(np.diagonal(self.covariance, axis1=-2, axis2=-1))


def invert_reflectivity(
    rpp: ArrayLike,
    rps: ArrayLike | None,
    angles: ArrayLike,
    vp_vs: ArrayLike,
    noise: float | tuple[float, float] = 0.01,
    *,
    damping: float = 0.0,
) -> Estimate:
    """Weighted least squares on the PP and PS amplitudes (..., angle), or on PP alone.

    `noise` is the standard deviation of an amplitude: one number, or a (PP, PS) pair. `damping`
    is ε in (GᵀG + ε²I)⁻¹GᵀR, on the scale of the PP amplitudes.
    """
    theta, g, pp, ps = _checked(rpp, rps, angles, vp_vs)
    pp_noise, ps_noise = _noise_pair(noise)
    weights, data = _linear.pp_weights(theta, g[..., None]), pp
    if ps is not None:
        trust = pp_noise / ps_noise if ps_noise else 1.0
        weights = np.concatenate([weights, trust * _linear.ps_weights(theta, g[..., None])], -2)
        data = np.concatenate([pp, trust * ps], axis=-1)
    needed = 3 if ps is None else 2
    if np.unique(theta).size < needed and not damping:
        raise ElasticcoreError(
            f"angles must hold at least {needed} different values, or use damping"
        )
    _arrays.non_negative("damping", damping)
    contrasts, covariance = _leastsquares.solve(weights, data, damping)
    return _estimate(contrasts, covariance * pp_noise**2)


def polynomial_matrix(vp_vs: ArrayLike) -> FloatArray:
    """The (..., 4, 3) matrix from contrasts to C0…C3 of Rpp + Rps = Σ Cₙ sinⁿθ.

    Its first three rows alone are singular at Vp/Vs = 2.
    """
    g = 1 / _arrays.velocity_ratio(vp_vs)
    rows = (
        _linear.stack(0.5, 0 * g, 0.5),
        _linear.stack(0.0, -2 * g, -(0.5 + g)),
        _linear.stack(0.5, -4 * g**2, -2 * g**2),
        _linear.stack(0.0, g * (1 + 2 * g), g * (2 + 3 * g) / 4),
    )
    return np.stack(rows, axis=-2)


def invert_polynomial(
    rpp: ArrayLike,
    rps: ArrayLike,
    angles: ArrayLike,
    vp_vs: ArrayLike,
    noise: float | tuple[float, float] = 0.01,
    *,
    damping: float = 0.0,
) -> Estimate:
    """Stewart's method: fit a cubic in sin θ to Rpp + Rps, then solve `polynomial_matrix`.

    The quartic term leaks into the cubic, so the result is biased even without noise. Prefer
    `invert_reflectivity`.
    """
    theta, g, pp, ps = _checked(rpp, rps, angles, vp_vs)
    if ps is None:
        raise ElasticcoreError("rps is needed: the polynomial method fits the sum of PP and PS")
    if np.unique(theta).size < 4:
        raise ElasticcoreError("angles must hold at least 4 different values to fit a cubic")
    _arrays.non_negative("damping", damping)
    cubic = np.linalg.pinv(np.vander(np.sin(theta), 4, increasing=True))
    matrix = polynomial_matrix(1 / g)[..., None, :, :]
    per_amplitude, _ = _leastsquares.solve(matrix, cubic.T, damping)
    contrasts = np.einsum("...ni,...n->...i", per_amplitude, pp + ps)
    variance = sum(level**2 for level in _noise_pair(noise))
    return _estimate(contrasts, variance * np.swapaxes(per_amplitude, -1, -2) @ per_amplitude)


def poisson_contrast(contrasts: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """Δσ/σ = 2γ² / ((γ² − 1)(γ² − 2)) · (ΔVp/Vp − ΔVs/Vs). It blows up at γ² = 2, where σ = 0."""
    vp, vs, _, squared = _split(contrasts, vp_vs)
    return _arrays.divide(2 * squared * (vp - vs), (squared - 1) * (squared - 2))


def fluid_contrast(
    contrasts: ArrayLike, vp_vs: ArrayLike, gamma_dry_sq: float = CLEAN_SAND
) -> FloatArray:
    """Δf/f = 2 (γ² ΔVp/Vp − γ²_dry ΔVs/Vs) / (γ² − γ²_dry) + Δρ/ρ. It blows up where f = 0."""
    vp, vs, rho, squared = _split(contrasts, vp_vs)
    dry = _arrays.positive("gamma_dry_sq", gamma_dry_sq)
    return _arrays.divide(2 * (squared * vp - dry * vs), squared - dry) + rho


def lambda_contrast(contrasts: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """Δλ/λ, which is `fluid_contrast` at γ²_dry = 2."""
    return fluid_contrast(contrasts, vp_vs, 2)


def bulk_contrast(contrasts: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """ΔK/K, which is `fluid_contrast` at γ²_dry = 4/3."""
    return fluid_contrast(contrasts, vp_vs, 4 / 3)


def _checked(
    rpp: ArrayLike, rps: ArrayLike | None, angles: ArrayLike, vp_vs: ArrayLike
) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray | None]:
    theta = _arrays.radians(angles)
    g = 1 / _arrays.velocity_ratio(vp_vs)
    pp, ps = _arrays.by_angle("rpp", rpp, theta), None
    if rps is not None:
        pp, ps = _arrays.broadcast(rpp=pp, rps=_arrays.by_angle("rps", rps, theta))
    _arrays.common_shape(rpp=pp.shape[:-1], vp_vs=g.shape)
    return theta, g, pp, ps


def _noise_pair(noise: float | tuple[float, float]) -> tuple[float, float]:
    levels = _arrays.non_negative("noise", noise)
    if levels.shape not in ((), (2,)) or (levels.any() and not levels.all()):
        raise ElasticcoreError("noise must be one number, or a (PP, PS) pair of positive numbers")
    pp, ps = np.broadcast_to(levels, 2)
    return float(pp), float(ps)


def _estimate(contrasts: FloatArray, covariance: FloatArray) -> Estimate:
    return Estimate(contrasts, np.where(np.isnan(contrasts)[..., None], np.nan, covariance))


def _split(contrasts: ArrayLike, vp_vs: ArrayLike) -> tuple[FloatArray, ...]:
    values = _arrays.real("contrasts", contrasts)
    if values.shape[-1:] != (3,):
        raise ElasticcoreError(f"contrasts must have a last axis (vp, vs, rho); got {values.shape}")
    ratio = _arrays.velocity_ratio(vp_vs)
    _arrays.common_shape(contrasts=values.shape[:-1], vp_vs=ratio.shape)
    return *np.moveaxis(values, -1, 0), ratio**2
