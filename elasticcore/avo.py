"""Small-contrast reflection coefficients, and the extraction of AVO parameters from amplitudes.

`angles` are in degrees and add a last axis. The modelling functions take the incidence angle of
the incoming wave and return NaN past the critical angle. `extract` knows no velocities, so it
takes its angles as the mean of incidence and transmission.
"""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays, _leastsquares, _linear
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore._medium import Medium
from elasticcore._parameterizations import CLEAN_SAND, SMALL_SHARE, form, forms

__all__ = ["METHODS", "extract", "parameters", "rpp", "rpp_terms", "rps", "rss"]

METHODS = tuple(forms())


def rpp(
    upper: Medium,
    lower: Medium,
    angles: ArrayLike,
    method: str = "aki_richards",
    gamma_dry_sq: float = CLEAN_SAND,
) -> FloatArray:
    """Linear PP reflectivity by one of `METHODS`: three weights times three parameters.

    `gamma_dry_sq` is the squared Vp/Vs of the dry frame, which only "russell" uses.

    >>> rpp(Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4), [0, 20, 70]).round(4)
    array([0.0689, 0.0472,    nan])
    """
    return np.asarray(rpp_terms(upper, lower, angles, method, gamma_dry_sq).sum(axis=-1))


def rpp_terms(
    upper: Medium,
    lower: Medium,
    angles: ArrayLike,
    method: str = "aki_richards",
    gamma_dry_sq: float = CLEAN_SAND,
) -> FloatArray:
    """The three terms that `rpp` sums, with shape (..., angle, 3)."""
    chosen = form(method, gamma_dry_sq)
    theta, g = _geometry(upper, lower, angles)
    terms = chosen.weights(theta, g) * chosen.parameters(upper, lower)[..., None, :]
    return np.where(np.isnan(theta)[..., None], np.nan, terms)


def parameters(
    upper: Medium, lower: Medium, method: str = "aki_richards", gamma_dry_sq: float = CLEAN_SAND
) -> FloatArray:
    """The method's three parameters at an interface, on a last axis.

    Δλ/λ and Δf/f grow without bound where the mean modulus nears zero, and are NaN at zero.
    """
    chosen = form(method, gamma_dry_sq)
    _arrays.common_shape(upper=upper.shape, lower=lower.shape)
    values = chosen.parameters(upper, lower)
    if dry := chosen.gamma_dry_sq:
        values[..., 0] = _arrays.contrast(upper.fluid_term(dry), lower.fluid_term(dry))
    return values


def rps(upper: Medium, lower: Medium, angles: ArrayLike) -> FloatArray:
    """Linear PS reflectivity (Aki and Richards); zero under a fluid.

    Rps = −sin θ / (2 cos φ) · [(1 − 2s + 2c) Δρ/ρ − (4s − 4c) ΔVs/Vs],
    with s = sin²φ and c = (Vs/Vp) cos θ cos φ.
    """
    weights = _linear.ps_weights(*_geometry(upper, lower, angles))
    solid: FloatArray = np.sign(upper.vs)[..., None]
    return _linear.combine(weights, _linear.contrasts(upper, lower)) * solid


def rss(upper: Medium, lower: Medium, angles: ArrayLike) -> FloatArray:
    """Linear SS reflectivity at S incidence angles; NaN once either P wave is evanescent.

    Rss = −½ (1 − 4s) Δρ/ρ − (1/(2 cos²φ) − 4s) ΔVs/Vs, with s = sin²φ and φ the mean S angle.
    """
    changes = _linear.contrasts(upper, lower)
    phi = _linear.mean_angle(upper.vs, lower.vs, angles)
    sine = np.sin(_arrays.radians(angles))
    travels = np.maximum(upper.vp, lower.vp)[..., None] * sine <= upper.vs[..., None]
    return _linear.combine(_linear.ss_weights(np.where(travels, phi, np.nan)), changes)


def extract(
    amplitudes: ArrayLike,
    angles: ArrayLike,
    vp_vs: ArrayLike,
    method: str = "aki_richards",
    gamma_dry_sq: float = CLEAN_SAND,
    *,
    terms: int = 3,
    damping: float = 0.0,
) -> FloatArray:
    """The method's parameters fitted to PP `amplitudes` (..., angle) by least squares.

    With `terms=2` the third parameter is taken as zero and left out. `damping` is ε in
    (GᵀG + ε²I)⁻¹GᵀR. Warns where (Vp/Vs)² is so near γ²_dry that Δλ/λ or Δf/f is unstable.
    """
    chosen = form(method, gamma_dry_sq)
    theta = _arrays.radians(angles)
    data = _arrays.by_angle("amplitudes", amplitudes, theta)
    g = 1 / _arrays.velocity_ratio(vp_vs)
    _arrays.common_shape(amplitudes=data.shape[:-1], vp_vs=g.shape)
    _arrays.non_negative("damping", damping)
    if terms not in (2, 3):
        raise ElasticcoreError(f"terms must be 2 or 3; got {terms}")
    if np.unique(theta).size < terms and not damping:
        raise ElasticcoreError(
            f"angles must hold at least {terms} different values for {terms} terms"
        )
    if np.any(chosen.shares(g) < SMALL_SHARE):
        warnings.warn(
            f"{chosen.symbols[0]} is unstable where vp_vs² is near or below "
            f"{chosen.gamma_dry_sq:.3f}, since the modulus passes through zero there",
            stacklevel=2,
        )
    return _leastsquares.solve(chosen.published_weights(theta, g)[..., :terms], data, damping)[0]


def _geometry(upper: Medium, lower: Medium, angles: ArrayLike) -> tuple[FloatArray, FloatArray]:
    _arrays.common_shape(upper=upper.shape, lower=lower.shape)
    return _linear.mean_angle(upper.vp, lower.vp, angles), _linear.vs_vp(upper, lower)[..., None]
