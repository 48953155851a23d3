"""Density from PP and PS impedances (Valenciano and Michelena).

Density is in g/cm³ and velocity in m/s. Use one `vp_vs` for a whole interval: if it varies from
sample to sample, the pseudo impedance comes to depend on the unit of density.
"""

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError

__all__ = [
    "density_from_impedances",
    "pseudo_density",
    "pseudo_s_impedance",
    "pseudo_s_reflectivity",
    "recursive_inversion",
]


def pseudo_density(rho: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """ρ̂ = ρ^k with k = γ/4 + ½, which is ρ itself at Vp/Vs = 2."""
    density, k = _arrays.broadcast(rho=_arrays.positive("rho", rho), vp_vs=_exponent(vp_vs))
    return density**k


def pseudo_s_impedance(vs: ArrayLike, rho: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """Ẑs = ρ̂ Vs: what a post-stack inversion of a near-angle PS stack returns.

    >>> float(pseudo_s_impedance(1500, 2.5, 2.0))
    3750.0
    """
    velocity, density = _arrays.broadcast(
        vs=_arrays.non_negative("vs", vs), rho=pseudo_density(rho, vp_vs)
    )
    return velocity * density


def pseudo_s_reflectivity(stack: ArrayLike, angles: ArrayLike, vp_vs: ArrayLike) -> FloatArray:
    """The reflectivity of Ẑs from the mean of Rps over `angles`: stack / (−4 · mean(sin φ))."""
    sines = np.sin(_arrays.radians(angles))
    if not sines.any():
        raise ElasticcoreError("angles must hold a value above zero, as there is no PS wave at 0°")
    amplitudes, ratio = _arrays.broadcast(
        stack=_arrays.real("stack", stack), vp_vs=_arrays.velocity_ratio(vp_vs)
    )
    return np.asarray(amplitudes * ratio / (-4 * sines.mean()))


def recursive_inversion(reflectivity: ArrayLike, start: ArrayLike) -> FloatArray:
    """Impedance by Z[j+1] = Z[j] (1 + R[j]) / (1 − R[j]) along the last axis, from Z[0] = `start`.

    The result is one sample longer than `reflectivity`. Errors accumulate downward.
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
    """ρ = (Zp Ẑs / (Vp Vs))^(1/(k + 1)), with the same `vp_vs` as Ẑs was made with.

    The result has no more vertical detail than the product Vp·Vs that is given.
    """
    p_impedance, s_impedance, p, s, k = _arrays.broadcast(
        zp=_arrays.positive("zp", zp),
        zs_pseudo=_arrays.positive("zs_pseudo", zs_pseudo),
        vp=_arrays.positive("vp", vp),
        vs=_arrays.positive("vs", vs),
        vp_vs=_exponent(vp_vs),
    )
    return (p_impedance * s_impedance / (p * s)) ** (1 / (k + 1))


def _exponent(vp_vs: ArrayLike) -> FloatArray:
    return _arrays.velocity_ratio(vp_vs) / 4 + 0.5
