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

#: The linear PP forms, by the names that `method` takes.
METHODS = tuple(forms())


def rpp(
    upper: Medium,
    lower: Medium,
    angles: ArrayLike,
    method: str = "aki_richards",
    gamma_dry_sq: float = CLEAN_SAND,
) -> FloatArray:
    """Linear PP reflectivity: three weights times three parameters.

    Parameters
    ----------
    upper, lower : Medium
        The rock above and below each interface. Their shapes broadcast.
    angles : float or array
        P incidence angles in degrees, from 0 to 90.
    method : str
        One of `METHODS`.
    gamma_dry_sq : float
        The squared Vp/Vs of the dry frame, which only "russell" uses. The default is a clean
        sand's.

    Returns
    -------
    array
        The coefficients, with the angles on a new last axis; NaN past the critical angle.

    Notes
    -----
    It holds for small contrasts, well below the critical angle. `zoeppritz.reflectivity` gives the
    exact value to compare it with.

    References
    ----------
    Russell, Gray, Hampson and Lines, Linearized AVO and poroelasticity.

    Examples
    --------
    >>> upper, lower = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
    >>> rpp(upper, lower, [0, 20, 70]).round(4)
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
    """The three terms that `rpp` sums.

    Parameters
    ----------
    upper, lower : Medium
        The rock above and below each interface. Their shapes broadcast.
    angles : float or array
        P incidence angles in degrees, from 0 to 90.
    method : str
        One of `METHODS`.
    gamma_dry_sq : float
        The squared Vp/Vs of the dry frame, which only "russell" uses. The default is a clean
        sand's.

    Returns
    -------
    array
        Each weight times its parameter, as (..., angle, 3); NaN past the critical angle.

    Notes
    -----
    It holds for small contrasts, well below the critical angle. The first term stays finite even
    where Δλ/λ or Δf/f does not.

    References
    ----------
    Russell, Gray, Hampson and Lines, Linearized AVO and poroelasticity.

    Examples
    --------
    >>> upper, lower = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
    >>> rpp_terms(upper, lower, 20, "wiggins").round(4)
    array([[ 0.0689, -0.0226,  0.0009]])
    """
    chosen = form(method, gamma_dry_sq)
    theta, g = _geometry(upper, lower, angles)
    terms = chosen.weights(theta, g) * chosen.parameters(upper, lower)[..., None, :]
    return np.where(np.isnan(theta)[..., None], np.nan, terms)


def parameters(
    upper: Medium, lower: Medium, method: str = "aki_richards", gamma_dry_sq: float = CLEAN_SAND
) -> FloatArray:
    """The three parameters of a linear PP form at an interface.

    Parameters
    ----------
    upper, lower : Medium
        The rock above and below each interface. Their shapes broadcast.
    method : str
        One of `METHODS`.
    gamma_dry_sq : float
        The squared Vp/Vs of the dry frame, which only "russell" uses. The default is a clean
        sand's.

    Returns
    -------
    array
        The parameters, which have no unit, on a new last axis: ΔVp/Vp, ΔVs/Vs and Δρ/ρ for
        "aki_richards"; intercept, gradient and curvature for "wiggins" and "shuey"; Rp(0), Rs(0)
        and Δρ/ρ for "fatti"; and Δλ/λ, ΔK/K or Δf/f, then Δμ/μ and Δρ/ρ, for "gray_lambda",
        "gray_bulk" and "russell".

    Notes
    -----
    A contrast is (lower − upper) / mean. Δλ/λ and Δf/f grow without bound where the mean modulus
    nears zero, and are NaN at zero.

    References
    ----------
    Russell, Gray, Hampson and Lines, Linearized AVO and poroelasticity.

    Examples
    --------
    >>> upper, lower = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
    >>> parameters(upper, lower).round(4)
    array([0.0952, 0.1818, 0.0426])
    """
    chosen = form(method, gamma_dry_sq)
    _arrays.common_shape(upper=upper.shape, lower=lower.shape)
    values = chosen.parameters(upper, lower)
    if dry := chosen.gamma_dry_sq:
        values[..., 0] = _arrays.contrast(upper.fluid_term(dry), lower.fluid_term(dry))
    return values


def rps(upper: Medium, lower: Medium, angles: ArrayLike) -> FloatArray:
    """Linear PS reflectivity.

    Rps = −sin θ / (2 cos φ) · [(1 − 2s + 2c) Δρ/ρ − (4s − 4c) ΔVs/Vs], where θ and φ are the mean P
    and S angles, s = sin²φ and c = (Vs/Vp) cos θ cos φ.

    Parameters
    ----------
    upper, lower : Medium
        The rock above and below each interface. Their shapes broadcast.
    angles : float or array
        P incidence angles in degrees, from 0 to 90.

    Returns
    -------
    array
        The coefficients, with the angles on a new last axis. They are NaN past the critical angle,
        and zero under a fluid.

    Notes
    -----
    It holds for small contrasts, well below the critical angle. An increase in Vs and density makes
    it negative.

    References
    ----------
    Aki and Richards (1980), Quantitative Seismology: Theory and Methods.

    Examples
    --------
    >>> upper, lower = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
    >>> rps(upper, lower, 20).round(4)  # The exact value is -0.0708.
    array([-0.0738])
    """
    weights = _linear.ps_weights(*_geometry(upper, lower, angles))
    solid: FloatArray = np.sign(upper.vs)[..., None]
    return _linear.combine(weights, _linear.contrasts(upper, lower)) * solid


def rss(upper: Medium, lower: Medium, angles: ArrayLike) -> FloatArray:
    """Linear SS reflectivity.

    Rss = −½ (1 − 4s) Δρ/ρ − (1/(2 cos²φ) − 4s) ΔVs/Vs, where φ is the mean S angle and s = sin²φ.

    Parameters
    ----------
    upper, lower : Medium
        The rock above and below each interface. Their shapes broadcast.
    angles : float or array
        S incidence angles in degrees, from 0 to 90.

    Returns
    -------
    array
        The coefficients, with the angles on a new last axis; NaN once the reflected or the
        transmitted P wave is evanescent.

    Notes
    -----
    It holds for small contrasts, well below the first critical angle, which is near 30° at Vp/Vs =
    2. An increase in Vs and density makes it negative at 0°.

    References
    ----------
    Aki and Richards (1980), Quantitative Seismology: Theory and Methods.

    Examples
    --------
    >>> upper, lower = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
    >>> rss(upper, lower, [0, 10, 35]).round(4)
    array([-0.1122, -0.086 ,     nan])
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
    """Fit the parameters of a linear form to PP amplitudes, by least squares.

    Parameters
    ----------
    amplitudes : array
        PP reflection coefficients, as (..., angle).
    angles : array
        P angles in degrees, taken as the mean of the incidence and transmission angles.
    vp_vs : float or array
        The mean Vp/Vs across each interface.
    method : str
        One of `METHODS`.
    gamma_dry_sq : float
        The squared Vp/Vs of the dry frame, which only "russell" uses. The default is a clean
        sand's.
    terms : int
        3, or 2 to take the third parameter as zero and leave it out.
    damping : float
        ε in (GᵀG + ε²I)⁻¹GᵀR, on the scale of the amplitudes.

    Returns
    -------
    array
        The parameters as (..., terms), in the order of `parameters`.

    Notes
    -----
    It holds where `rpp` does. The third term needs wide angles and little noise. A warning is given
    where (Vp/Vs)² is so near γ²dry that Δλ/λ or Δf/f is unstable.

    References
    ----------
    Russell, Gray, Hampson and Lines, Linearized AVO and poroelasticity.

    Examples
    --------
    >>> extract([0.1, 0.05], [0, 30], vp_vs=2, method="wiggins", terms=2).round(4)
    array([ 0.1, -0.2])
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
