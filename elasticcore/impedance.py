"""Elastic impedance, and density from PP and PS impedances (Valenciano and Michelena).

Density is in g/cm³ and velocity in m/s. Use one `vp_vs` for a whole interval: if it varies from
sample to sample, the pseudo impedance comes to depend on the unit of density.
"""

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore._medium import Medium

__all__ = [
    "density_from_impedances",
    "elastic_impedance",
    "extended_elastic_impedance",
    "pseudo_density",
    "pseudo_s_impedance",
    "pseudo_s_reflectivity",
    "recursive_inversion",
]


def pseudo_density(rho: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """The pseudo density that a near-angle PS wave sees: ρ̂ = ρ^k, with k = γ/4 + ½.

    Parameters
    ----------
    rho : float or array
        Density, in g/cm³.
    vp_vs : float
        One Vp/Vs, γ, for the whole interval.

    Returns
    -------
    array
        ρ̂ in (g/cm³)^k. At Vp/Vs = 2 it is the density itself.

    Notes
    -----
    It holds at small angles and small contrasts. If `vp_vs` varies from sample to sample, the
    contrasts in ρ̂ come to depend on the unit of density.

    References
    ----------
    Valenciano and Michelena, Stratigraphic inversion of poststack PS converted waves data.

    Examples
    --------
    >>> float(pseudo_density(2.25, 4.0))
    3.375
    """
    density, k = _arrays.broadcast(rho=_arrays.positive("rho", rho), vp_vs=_exponent(vp_vs))
    return density**k


def pseudo_s_impedance(vs: ArrayLike, rho: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """The pseudo S impedance, Ẑs = ρ̂ Vs, which an inversion of a near-angle PS stack returns.

    Parameters
    ----------
    vs : float or array
        S velocity, in m/s.
    rho : float or array
        Density, in g/cm³.
    vp_vs : float
        One Vp/Vs, γ, for the whole interval.

    Returns
    -------
    array
        Ẑs in (m/s)·(g/cm³)^k, with k = γ/4 + ½.

    Notes
    -----
    It holds where `pseudo_density` does.

    References
    ----------
    Valenciano and Michelena, Stratigraphic inversion of poststack PS converted waves data.

    Examples
    --------
    >>> float(pseudo_s_impedance(1500, 2.5, 2.0))
    3750.0
    """
    velocity, density = _arrays.broadcast(
        vs=_arrays.non_negative("vs", vs), rho=pseudo_density(rho, vp_vs)
    )
    return velocity * density


def pseudo_s_reflectivity(stack: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """The reflectivity of the pseudo S impedance, from a PS stack: stack / (−4 · mean(sin φ)).

    Parameters
    ----------
    stack : float or array
        The mean of the PS reflection coefficients over `angles`.
    angles : array
        The P angles θ that were stacked, in degrees.
    vp_vs : float or array
        The Vp/Vs that gives the S angle φ, by sin φ = sin θ / vp_vs.

    Returns
    -------
    array
        (Ẑs₂ − Ẑs₁) / (Ẑs₂ + Ẑs₁) at each sample of the stack, ready for `recursive_inversion`.

    Notes
    -----
    It holds at small angles: a wide stack biases it. The source prints the factor as −2, which
    gives half the exact Rps.

    References
    ----------
    Valenciano and Michelena, Stratigraphic inversion of poststack PS converted waves data.

    Examples
    --------
    >>> float(pseudo_s_reflectivity(-0.0393, [10], 1.91).round(3))
    0.108
    """
    sines = np.sin(_arrays.radians(angles))
    if not sines.any():
        raise ElasticcoreError("angles must hold a value above zero, as there is no PS wave at 0°")
    amplitudes, ratio = _arrays.broadcast(
        stack=_arrays.real("stack", stack), vp_vs=_arrays.velocity_ratio(vp_vs)
    )
    return np.asarray(amplitudes * ratio / (-4 * sines.mean()))


def recursive_inversion(reflectivity: ArrayLike, start: ArrayLike) -> FloatArray:
    """Impedance from reflectivity, by Z[j+1] = Z[j] (1 + R[j]) / (1 − R[j]).

    Parameters
    ----------
    reflectivity : array
        Normal-incidence coefficients between −1 and 1, from the top down along the last axis.
    start : float or array
        The impedance above the first interface, in (m/s)·(g/cm³).

    Returns
    -------
    array
        Impedance in the unit of `start`. It is one sample longer than `reflectivity`.

    Notes
    -----
    It is exact for a full-band reflectivity. Errors accumulate downward, so band-limited or noisy
    data needs its trend from a well. Everything below a NaN is NaN.

    References
    ----------
    Valenciano and Michelena, Stratigraphic inversion of poststack PS converted waves data.

    Examples
    --------
    >>> recursive_inversion([0.2, -0.2], 6000).round()
    array([6000., 9000., 6000.])
    """
    r = np.atleast_1d(_arrays.real("reflectivity", reflectivity))
    _arrays.require("reflectivity", r, np.abs(r) >= 1, "between −1 and 1")
    first = _arrays.positive("start", start)
    _arrays.common_shape(reflectivity=r.shape[:-1], start=first.shape)
    steps = np.insert((1 + r) / (1 - r), 0, 1.0, axis=-1)
    return first[..., None] * np.cumprod(steps, axis=-1)


def density_from_impedances(
    zp: ArrayLike, zs_pseudo: ArrayLike, vp: ArrayLike, vs: ArrayLike, vp_vs: ArrayLike
) -> FloatArray:
    """Density from the PP and PS impedances: ρ = (Zp Ẑs / (Vp Vs))^(1/(k + 1)).

    Parameters
    ----------
    zp : float or array
        P impedance, in (m/s)·(g/cm³).
    zs_pseudo : float or array
        The pseudo S impedance Ẑs, in (m/s)·(g/cm³)^k.
    vp, vs : float or array
        P and S velocity, in m/s.
    vp_vs : float
        The Vp/Vs, γ, that Ẑs was made with. It gives k = γ/4 + ½.

    Returns
    -------
    array
        Density, in g/cm³.

    Notes
    -----
    It needs Vp·Vs in as much detail as the impedances. With smooth velocities it does worse than a
    density trend alone, and with log velocities Zp / Vp does about as well with no PS.

    References
    ----------
    Valenciano and Michelena, Stratigraphic inversion of poststack PS converted waves data.

    Examples
    --------
    >>> float(density_from_impedances(7500, 3750, 3000, 1500, 2.0))
    2.5
    """
    p_impedance, s_impedance, p, s, k = _arrays.broadcast(
        zp=_arrays.positive("zp", zp),
        zs_pseudo=_arrays.positive("zs_pseudo", zs_pseudo),
        vp=_arrays.positive("vp", vp),
        vs=_arrays.positive("vs", vs),
        vp_vs=_exponent(vp_vs),
    )
    return (p_impedance * s_impedance / (p * s)) ** (1 / (k + 1))


def elastic_impedance(
    medium: Medium, angles: ArrayLike, reference: Medium | None = None
) -> FloatArray:
    """The impedance whose contrasts give the PP reflections at an angle, as Zp's do at 0°.

    Parameters
    ----------
    medium : Medium
        The log's samples.
    angles : float or array
        P angles θ in degrees, from 0 to below 90.
    reference : Medium, optional
        The one rock that gives K = (Vs/Vp)² and the scale. By default it has the means of the
        complete samples. Give the same one to wells that are to be compared.

    Returns
    -------
    array
        In (m/s)·(g/cm³) at every angle, with the angles on a new last axis. The exponents of Vp, Vs
        and density are 1 + tan²θ, −8K sin²θ and 1 − 4K sin²θ.

    Notes
    -----
    It holds where the Aki-Richards form does, and only while Vs/Vp stays near the reference's. A
    fluid has no value.

    References
    ----------
    Connolly (1999), Elastic impedance. The scaling is from Whitcombe (2002), Elastic impedance
    normalization.

    Examples
    --------
    >>> shale_on_sand = Medium([3000, 3300], [1500, 1800], [2.3, 2.4])
    >>> elastic_impedance(shale_on_sand, [0, 30]).round()
    array([[6900., 7196.],
           [7920., 7625.]])
    """
    theta = _arrays.radians(angles)
    _arrays.require("angles", np.degrees(theta), theta >= np.pi / 2, "below 90 degrees")
    return _scaled_impedance(medium, reference, 1.0, np.sin(theta) ** 2, np.tan(theta) ** 2)


def extended_elastic_impedance(
    medium: Medium, chi: ArrayLike, reference: Medium | None = None
) -> FloatArray:
    """The impedance whose contrasts give A cos χ + B sin χ, for an intercept A and a gradient B.

    Parameters
    ----------
    medium : Medium
        The log's samples.
    chi : float or array
        The angles χ in degrees, from −90 to 90. At 0 it is the P impedance.
    reference : Medium, optional
        The one rock that gives K = (Vs/Vp)² and the scale. By default it has the means of the
        complete samples. Give the same one to wells that are to be compared.

    Returns
    -------
    array
        In (m/s)·(g/cm³) at every χ, with χ on a new last axis. The exponents of Vp, Vs and density
        are cos χ + sin χ, −8K sin χ and cos χ − 4K sin χ.

    Notes
    -----
    It holds where two-term AVO does. χ is a direction on the intercept-gradient plot, with
    tan χ = sin²θ: beyond about 20° and below 0° no trace records it, and it magnifies noise.

    References
    ----------
    Whitcombe, Connolly, Reagan and Redshaw (2002), Extended elastic impedance for fluid and
    lithology prediction.

    Examples
    --------
    >>> shale_on_sand = Medium([3000, 3300], [1500, 1800], [2.3, 2.4])
    >>> extended_elastic_impedance(shale_on_sand, [0, 90]).round()
    array([[6900., 8898.],
           [7920., 6260.]])
    """
    degrees = np.atleast_1d(_arrays.real("chi", chi))
    if degrees.ndim != 1:
        raise ElasticcoreError(
            f"chi must be a number or one-dimensional; got shape {degrees.shape}"
        )
    _arrays.require("chi", degrees, np.abs(degrees) > 90, "between −90 and 90 degrees")
    sine = np.sin(np.radians(degrees))
    return _scaled_impedance(medium, reference, np.cos(np.radians(degrees)), sine, sine)


def _scaled_impedance(
    medium: Medium,
    reference: Medium | None,
    normal: float | FloatArray,
    shear: FloatArray,
    velocity: FloatArray,
) -> FloatArray:
    """The exponents are `normal` + `velocity`, −8K `shear`, and `normal` − 4K `shear`."""
    _arrays.instance("medium", medium, Medium, "For a zone, pass zone.medium.")
    logs = np.stack([medium.vp, np.where(medium.vs > 0, medium.vs, np.nan), medium.rho], axis=-1)
    if reference is None:
        complete = logs[np.isfinite(logs).all(axis=-1)]
        means = complete.mean(axis=0) if complete.size else np.full(3, np.nan)
    elif reference.shape or not reference.vs > 0:
        raise ElasticcoreError("reference must be one solid rock, with a Vs above 0")
    else:
        means = np.array([reference.vp, reference.vs, reference.rho])
    k = (means[1] / means[0]) ** 2
    exponents = np.array([normal + velocity, -8 * k * shear, normal - 4 * k * shear])
    return np.asarray(means[0] * means[2] * np.exp(np.log(logs / means) @ exponents))


def _exponent(vp_vs: ArrayLike) -> FloatArray:
    return _arrays.velocity_ratio(vp_vs) / 4 + 0.5
