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
    """The contrasts that an inversion found, with their uncertainty.

    Parameters
    ----------
    contrasts : array
        ΔVp/Vp, ΔVs/Vs and Δρ/ρ, as (..., 3). They have no unit.
    covariance : array
        The covariance that noise gives them, as (..., 3, 3).

    Notes
    -----
    The covariance leaves out the bias of a linear form or of damping, which can be the larger
    error.

    Examples
    --------
    >>> import numpy as np
    >>> Estimate(np.zeros(3), np.diag([0.01, 0.04, 0.09])).std
    array([0.1, 0.2, 0.3])
    """

    contrasts: FloatArray
    covariance: FloatArray

    @property
    def std(self) -> FloatArray:
        """The standard deviation of each contrast, as (..., 3)."""
        return np.sqrt(np.diagonal(self.covariance, axis1=-2, axis2=-1))


def invert_reflectivity(
    rpp: ArrayLike,
    rps: ArrayLike | None,
    angles: ArrayLike,
    vp_vs: ArrayLike,
    noise: float | tuple[float, float] = 0.01,
    *,
    damping: float = 0.0,
    ps_angles: ArrayLike | None = None,
) -> Estimate:
    """Find the contrasts from PP and PS amplitudes, or from PP alone, by weighted least squares.

    Parameters
    ----------
    rpp : array
        PP reflection coefficients, as (..., angle).
    rps : array or None
        PS reflection coefficients, or None for PP alone.
    angles : array
        P angles in degrees, taken as the mean of the incidence and transmission angles.
    vp_vs : float or array
        The mean Vp/Vs across each interface.
    noise : float or pair of float
        The standard deviation of an amplitude: one for both modes, or (PP, PS).
    damping : float
        ε in (GᵀG + ε²I)⁻¹GᵀR, on the scale of the PP amplitudes.
    ps_angles : array, optional
        The angles of `rps`, where they are not those of `rpp`.

    Returns
    -------
    Estimate
        The contrasts and their covariance; NaN where the data do not determine them.

    Notes
    -----
    It holds for small contrasts, well below the critical angle. At a strong interface the bias in
    Δρ/ρ can exceed the contrast itself, and `Estimate.std` does not show it.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Aki and Richards (1980), Quantitative Seismology: Theory and Methods, for the weights.

    Examples
    --------
    >>> import elasticcore as ec
    >>> upper, lower = ec.Medium(2970, 1477.5, 2.2885), ec.Medium(3030, 1522.5, 2.3115)
    >>> angles = range(1, 31)  # The true contrasts are 0.02, 0.03 and 0.01.
    >>> rpp, rps = (ec.zoeppritz.reflectivity(upper, lower, angles, mode) for mode in ("pp", "ps"))
    >>> invert_reflectivity(rpp, rps, angles, vp_vs=2).contrasts.round(2)
    array([0.02, 0.03, 0.01])
    """
    theta, g, pp, ps = _checked(rpp, rps if ps_angles is None else None, angles, vp_vs)
    converted = theta if ps_angles is None else _arrays.radians(ps_angles)
    if rps is not None and ps is None:
        ps = _arrays.by_angle("rps", rps, converted)
        shape = _arrays.common_shape(rpp=pp.shape[:-1], rps=ps.shape[:-1])
        pp, ps = (np.broadcast_to(values, (*shape, values.shape[-1])) for values in (pp, ps))
    pp_noise, ps_noise = _noise_pair(noise)
    weights, data = _linear.pp_weights(theta, g[..., None]), pp
    if ps is not None:
        trust = pp_noise / ps_noise if ps_noise else 1.0
        ps_weights = trust * _linear.ps_weights(converted, g[..., None])
        weights, data = (
            np.concatenate([weights, ps_weights], -2),
            np.concatenate([pp, trust * ps], -1),
        )
    needed = 3 if ps is None else 2
    if np.unique(theta).size < needed and not damping:
        raise ElasticcoreError(
            f"angles must hold at least {needed} different values, or use damping"
        )
    _arrays.non_negative("damping", damping)
    contrasts, covariance = _leastsquares.solve(weights, data, damping)
    return _estimate(contrasts, covariance * pp_noise**2)


def polynomial_matrix(vp_vs: ArrayLike) -> FloatArray:
    """The matrix that takes the contrasts to C0…C3 in Rpp + Rps = Σ Cₙ sinⁿθ.

    Parameters
    ----------
    vp_vs : float or array
        The mean Vp/Vs across each interface.

    Returns
    -------
    array
        The matrix as (..., 4, 3): a row for each power, and a column for each contrast.

    Notes
    -----
    It holds for small contrasts. Its first three rows alone are singular at Vp/Vs = 2. The rows for
    C2 and C3 correct misprints in the source.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> polynomial_matrix(2.0)[2]
    array([ 0.5, -1. , -0.5])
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
    rows: int = 4,
) -> Estimate:
    """Find the contrasts by Stewart's method: fit a cubic in sin θ to Rpp + Rps.

    Parameters
    ----------
    rpp, rps : array
        PP and PS reflection coefficients, as (..., angle).
    angles : array
        The mean P angles θ in degrees, with at least four different ones.
    vp_vs : float or array
        The mean Vp/Vs across each interface.
    noise : float or pair of float
        The standard deviation of an amplitude: one for both modes, or (PP, PS).
    damping : float
        ε in (GᵀG + ε²I)⁻¹GᵀC, where G is `polynomial_matrix` and C holds the cubic's coefficients.
    rows : int
        4 solves for all the coefficients. 3 is the paper's own 3×3 system, which leaves out C3 and
        is singular at Vp/Vs = 2: undamped, it gives NaN there and magnifies noise nearby.

    Returns
    -------
    Estimate
        The contrasts and their covariance.

    Notes
    -----
    The quartic term leaks into the cubic, so the result is biased even without noise, as the
    example shows. Prefer `invert_reflectivity`.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> import elasticcore as ec
    >>> upper, lower = ec.Medium(2970, 1477.5, 2.2885), ec.Medium(3030, 1522.5, 2.3115)
    >>> angles = range(1, 31)  # The true contrasts are 0.02, 0.03 and 0.01.
    >>> rpp, rps = (ec.zoeppritz.reflectivity(upper, lower, angles, mode) for mode in ("pp", "ps"))
    >>> invert_polynomial(rpp, rps, angles, vp_vs=2).contrasts.round(2)
    array([ 0.05,  0.07, -0.03])
    """
    theta, g, pp, ps = _checked(rpp, rps, angles, vp_vs)
    if ps is None:
        raise ElasticcoreError("rps is needed: the polynomial method fits the sum of PP and PS")
    if np.unique(theta).size < 4:
        raise ElasticcoreError("angles must hold at least 4 different values to fit a cubic")
    _arrays.non_negative("damping", damping)
    if rows not in (3, 4):
        raise ElasticcoreError(f"rows must be 3 or 4; got {rows}")
    cubic = np.linalg.pinv(np.vander(np.sin(theta), 4, increasing=True))[:rows]
    matrix = polynomial_matrix(1 / g)[..., None, :rows, :]
    per_amplitude, _ = _leastsquares.solve(matrix, cubic.T, damping)
    contrasts = np.einsum("...ni,...n->...i", per_amplitude, pp + ps)
    variance = sum(level**2 for level in _noise_pair(noise))
    return _estimate(contrasts, variance * np.swapaxes(per_amplitude, -1, -2) @ per_amplitude)


def poisson_contrast(contrasts: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """The contrast in Poisson's ratio, from those in velocity.

    Δσ/σ = 2γ² / ((γ² − 1)(γ² − 2)) · (ΔVp/Vp − ΔVs/Vs).

    Parameters
    ----------
    contrasts : array
        ΔVp/Vp, ΔVs/Vs and Δρ/ρ on the last axis, as in `Estimate.contrasts`.
    vp_vs : float or array
        The mean Vp/Vs, γ, across each interface.

    Returns
    -------
    array
        Δσ/σ, which has no unit.

    Notes
    -----
    It holds for small contrasts. It grows without bound near γ² = 2, where σ is zero.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> float(poisson_contrast([0.02, 0.03, 0.01], 2.0).round(4))
    -0.0133
    """
    vp, vs, _, squared = _split(contrasts, vp_vs)
    return _arrays.divide(2 * squared * (vp - vs), (squared - 1) * (squared - 2))


def fluid_contrast(
    contrasts: ArrayLike, vp_vs: ArrayLike, gamma_dry_sq: float = CLEAN_SAND
) -> FloatArray:
    """The contrast in Russell's fluid term, from those in velocity and density.

    Δf/f = 2 (γ² ΔVp/Vp − γ²dry ΔVs/Vs) / (γ² − γ²dry) + Δρ/ρ.

    Parameters
    ----------
    contrasts : array
        ΔVp/Vp, ΔVs/Vs and Δρ/ρ on the last axis, as in `Estimate.contrasts`.
    vp_vs : float or array
        The mean Vp/Vs, γ, across each interface.
    gamma_dry_sq : float
        γ²dry, the squared Vp/Vs of the dry frame. The default is a clean sand's.

    Returns
    -------
    array
        Δf/f, which has no unit.

    Notes
    -----
    It holds for small contrasts. It grows without bound near γ² = γ²dry, where f is zero, and real
    logs do cross that line.

    References
    ----------
    Russell, Gray, Hampson and Lines, Linearized AVO and poroelasticity.

    Examples
    --------
    >>> float(fluid_contrast([0.02, 0.03, 0.01], 2.0).round(3))
    0.022
    """
    vp, vs, rho, squared = _split(contrasts, vp_vs)
    dry = _arrays.positive("gamma_dry_sq", gamma_dry_sq)
    return _arrays.divide(2 * (squared * vp - dry * vs), squared - dry) + rho


def lambda_contrast(contrasts: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """The contrast in Lamé's λ, which is `fluid_contrast` at γ²dry = 2.

    Parameters
    ----------
    contrasts : array
        ΔVp/Vp, ΔVs/Vs and Δρ/ρ on the last axis, as in `Estimate.contrasts`.
    vp_vs : float or array
        The mean Vp/Vs, γ, across each interface.

    Returns
    -------
    array
        Δλ/λ, which has no unit.

    Notes
    -----
    It holds for small contrasts, and grows without bound near γ² = 2. It corrects a misprint in the
    source's denominator.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values, equation 24.

    Examples
    --------
    >>> float(lambda_contrast([0.02, 0.03, 0.01], 2.0).round(3))
    0.03
    """
    return fluid_contrast(contrasts, vp_vs, 2)


def bulk_contrast(contrasts: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """The contrast in bulk modulus, which is `fluid_contrast` at γ²dry = 4/3.

    Parameters
    ----------
    contrasts : array
        ΔVp/Vp, ΔVs/Vs and Δρ/ρ on the last axis, as in `Estimate.contrasts`.
    vp_vs : float or array
        The mean Vp/Vs, γ, across each interface.

    Returns
    -------
    array
        ΔK/K, which has no unit.

    Notes
    -----
    It holds for small contrasts. It corrects a misprint in the source's denominator.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values, equation 26.

    Examples
    --------
    >>> float(bulk_contrast([0.02, 0.03, 0.01], 2.0).round(3))
    0.04
    """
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
