"""Reflections from rock with a vertical axis of symmetry (VTI), such as shale.

A `Medium` gives the vertical velocities, and Thomsen's (ε, δ) say how they change with direction.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays, _linear
from elasticcore._arrays import BoolArray, ComplexArray, FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore._medium import Medium

__all__ = ["layering_thomsen", "reflectivity", "ruger_rpp"]

_Thomsen = tuple[ArrayLike, ArrayLike]


def reflectivity(
    upper: Medium,
    lower: Medium,
    angles: ArrayLike,
    mode: str = "pp",
    upper_thomsen: _Thomsen = (0.0, 0.0),
    lower_thomsen: _Thomsen = (0.0, 0.0),
) -> ComplexArray:
    """The exact reflection coefficient of a plane P wave between two VTI solids.

    Parameters
    ----------
    upper, lower : Medium
        The vertical velocities and density above and below each interface. Vs must be above 0.
    angles : float or array
        The incoming P wave's phase angles in degrees, from 0 to 90.
    mode : str
        "pp", or "ps" for the reflected SV wave.
    upper_thomsen, lower_thomsen : tuple
        Each side's (ε, δ), as numbers or as arrays that broadcast with the media.

    Returns
    -------
    complex array
        Ratios of displacement, with the angles on a new last axis. With no anisotropy they are
        those of `zoeppritz.reflectivity`, signs and all.

    Notes
    -----
    It holds at any contrast and strength of anisotropy, for a flat interface between elastic
    half-spaces. The phase angle is that of the wavefront: in shale the ray's angle is wider.

    References
    ----------
    Graebner (1992), Plane-wave reflection and transmission coefficients for a transversely
    isotropic solid. Thomsen (1986), Weak elastic anisotropy.

    Examples
    --------
    >>> shale, sand = Medium(3300, 1700, 2.35), Medium(4200, 2700, 2.49)
    >>> reflectivity(shale, sand, [10, 30], upper_thomsen=(0.133, 0.12)).real.round(4)
    array([0.13  , 0.0062])
    """
    _arrays.one_of("mode", mode, ("pp", "ps"))
    theta = _arrays.radians(angles)
    above, below = _solids(upper, lower, upper_thomsen, lower_thomsen)
    with np.errstate(invalid="ignore", divide="ignore"):
        p = np.sin(theta) / above.p_velocity(theta)
        down_above, down_below = above.waves(p), below.waves(p)
        # Mirrored in the interface, a wave reverses its vertical motion and its shear traction.
        up_above = down_above * np.array([1, -1, -1, 1])[:, None]
        system = np.concatenate(np.broadcast_arrays(-up_above, down_below), axis=-1)
        known = np.isfinite(system).all(axis=(-2, -1))
        solvable = np.where(known[..., None, None], system, np.eye(4))
        amplitudes = np.linalg.solve(solvable, down_above[..., :1])
    return np.where(known, amplitudes[..., int(mode == "ps"), 0], np.nan)


def ruger_rpp(
    upper: Medium,
    lower: Medium,
    angles: ArrayLike,
    upper_thomsen: _Thomsen = (0.0, 0.0),
    lower_thomsen: _Thomsen = (0.0, 0.0),
) -> FloatArray:
    """Rüger's linear PP form: the isotropic one, plus ½ Δδ sin²θ + ½ Δε sin²θ tan²θ.

    Parameters
    ----------
    upper, lower : Medium
        The vertical velocities and density above and below each interface. Vs must be above 0.
    angles : float or array
        The incoming P wave's phase angles in degrees, from 0 to 90.
    upper_thomsen, lower_thomsen : tuple
        Each side's (ε, δ), as numbers or as arrays that broadcast with the media.

    Returns
    -------
    array
        The coefficients, with the angles on a new last axis; NaN past the critical angle of the
        vertical velocities. As in `avo.rpp`, θ is the mean of the incidence and transmission angle.

    Notes
    -----
    It holds for small contrasts and weak anisotropy, well short of the critical angle. A Δ is the
    lower rock's value less the upper's, so a shale cap with a positive δ lowers the gradient.

    References
    ----------
    Rüger (1997), P-wave reflection coefficients for transversely isotropic models with vertical and
    horizontal axis of symmetry.

    Examples
    --------
    >>> rock = Medium(3000, 1500, 2.3)
    >>> ruger_rpp(rock, rock, 30, upper_thomsen=(0, 0.1)).round(4)
    array([-0.0125])
    """
    above, below = _solids(upper, lower, upper_thomsen, lower_thomsen)
    theta = _linear.mean_angle(upper.vp, lower.vp, angles)
    vp, impedance, rigidity = (
        _arrays.contrast(getattr(upper, name), getattr(lower, name))[..., None]
        for name in ("vp", "p_impedance", "shear_modulus")
    )
    g = _linear.vs_vp(upper, lower)[..., None]
    gradient = vp - 4 * g**2 * rigidity + below.delta - above.delta
    curvature = vp + below.epsilon - above.epsilon
    by_angle = np.sin(theta) ** 2 * (gradient + curvature * np.tan(theta) ** 2)
    return np.asarray((impedance + by_angle) / 2)


def layering_thomsen(medium: Medium, thickness: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """The (ε, δ) that a long wave sees in a stack of thin isotropic layers.

    Parameters
    ----------
    medium : Medium
        The layers, along the last axis. A fluid, or one that lacks Vp, Vs or density, is left out.
    thickness : float or array
        Each layer's vertical thickness, in m.

    Returns
    -------
    epsilon, delta : array
        NaN if no layer is complete. `rockphysics.backus` gives the vertical velocities.

    Notes
    -----
    It holds where the wavelength is several times the stack's beds. It misses layers that are too
    thin for the logging tool, and the aligned clay that gives a shale most of its anisotropy, so
    it is a floor on ε and no estimate of a shale's. Use logs that have not been smoothed.

    References
    ----------
    Backus (1962), Long-wave elastic anisotropy produced by horizontal layering.

    Examples
    --------
    >>> layers = Medium([2500, 4000], [1000, 2400], [2.3, 2.4])
    >>> [round(float(value), 3) for value in layering_thomsen(layers, 1.0)]
    [0.13, -0.13]
    """
    _arrays.instance("medium", medium, Medium, "For a zone, pass zone.medium.")
    weights, modulus, mu = _arrays.broadcast(
        thickness=np.atleast_1d(_arrays.non_negative("thickness", thickness)),
        medium=medium.fluid_term(0),
        vs=np.where(medium.vs > 0, medium.shear_modulus, np.nan),
    )
    used = np.isfinite(modulus + mu) & (weights > 0)

    def mean(values: FloatArray) -> FloatArray:
        total = np.sum(values * weights, axis=-1, where=used)
        return _arrays.divide(total, np.sum(weights, axis=-1, where=used))

    c33, c55 = 1 / mean(1 / modulus), 1 / mean(1 / mu)
    c13 = c33 * mean(1 - 2 * mu / modulus)
    c11 = mean(4 * mu * (1 - mu / modulus)) + c13**2 / c33
    delta = ((c13 + c55) ** 2 - (c33 - c55) ** 2) / (2 * c33 * (c33 - c55))
    return np.asarray((c11 - c33) / (2 * c33)), np.asarray(delta)


@dataclass(frozen=True, eq=False)
class _Solid:
    """Stiffnesses over density in (km/s)², with a last axis for the angles."""

    a11: FloatArray
    a13: FloatArray
    a33: FloatArray
    a55: FloatArray
    rho: FloatArray
    epsilon: FloatArray
    delta: FloatArray

    def p_velocity(self, theta: FloatArray) -> FloatArray:
        """The P wave's phase velocity at these phase angles in radians, in km/s."""
        s, c = np.sin(theta) ** 2, np.cos(theta) ** 2
        split = (self.a11 - self.a55) * s - (self.a33 - self.a55) * c
        root = np.sqrt(split**2 + 4 * (self.a13 + self.a55) ** 2 * s * c)
        return np.asarray(np.sqrt((self.a11 * s + self.a33 * c + self.a55 + root) / 2))

    def waves(self, p: FloatArray) -> ComplexArray:
        """The downgoing P and S waves of a horizontal slowness, as (..., quantity, wave).

        The quantities are the horizontal and vertical motion, and the shear and normal traction.
        """
        a11, a13, a33, a55 = self.a11, self.a13, self.a33, self.a55
        # Christoffel's equation is a quadratic in the square of the vertical slowness q.
        b = a33 * (a11 * p**2 - 1) + a55 * (a55 * p**2 - 1) - ((a13 + a55) * p) ** 2
        root = np.sqrt(b**2 - 4 * a33 * a55 * (a11 * p**2 - 1) * (a55 * p**2 - 1) + 0j)
        columns = []
        for is_p in (True, False):
            q = np.sqrt((-b - root if is_p else -b + root) / (2 * a33 * a55))
            q = np.where(q.imag < 0, -q, q)
            g11, g33 = a11 * p**2 + a55 * q**2 - 1, a55 * p**2 + a33 * q**2 - 1
            g13 = (a13 + a55) * p * q
            # Each row of the equation gives the polarization. Their sum does so at every angle.
            x, z = (g13 - g33, g13 - g11) if is_p else (g33 + g13, -g13 - g11)
            length = np.sqrt(x**2 + z**2)
            along = (x * p + z * q if is_p else x * q - z * p) / length
            x, z = (part / np.where(along.real < 0, -length, length) for part in (x, z))
            tractions = self.rho * a55 * (q * x + p * z), self.rho * (a13 * p * x + a33 * q * z)
            columns.append(_linear.stack(x, z, *tractions))
        return np.stack(columns, axis=-1).astype(complex)


def _impossible(medium: Medium, epsilon: FloatArray, delta: FloatArray) -> BoolArray:
    """Where no stable solid has these vertical velocities with these Thomsen parameters."""
    shear = (medium.vs / medium.vp) ** 2
    coupling = (1 - shear) * (1 - shear + 2 * delta)
    c13 = np.sqrt(np.maximum(coupling, 0)) - shear
    return np.asarray((coupling <= 0) | (1 + 2 * epsilon <= np.maximum(c13**2, shear)))


def _solids(
    upper: Medium, lower: Medium, upper_thomsen: _Thomsen, lower_thomsen: _Thomsen
) -> tuple[_Solid, _Solid]:
    above, below = _solid("upper", upper, upper_thomsen), _solid("lower", lower, lower_thomsen)
    _arrays.common_shape(upper=above.rho.shape[:-1], lower=below.rho.shape[:-1])
    return above, below


def _solid(side: str, medium: Medium, thomsen: _Thomsen) -> _Solid:
    _arrays.instance(side, medium, Medium, "Make one with Medium(vp, vs, rho).")
    name = f"{side}_thomsen"
    try:
        first, second = thomsen
    except (TypeError, ValueError):
        raise ElasticcoreError(f"{name} must be a pair, (epsilon, delta)") from None
    _arrays.require(f"{side}.vs", medium.vs, medium.vs == 0, "above 0, as in a solid")
    vp, epsilon, delta = _arrays.broadcast(
        **{side: medium.vp}, epsilon=_arrays.real(name, first), delta=_arrays.real(name, second)
    )
    if (bad := _impossible(medium, epsilon, delta)).any():
        raise ElasticcoreError(
            f"{name} must be that of a stable rock, but none with this Vp/Vs has ε = "
            f"{epsilon[bad].flat[0]:g} and δ = {delta[bad].flat[0]:g}"
        )
    a33, a55 = (vp / 1000) ** 2, (medium.vs / 1000) ** 2
    a13 = np.sqrt((a33 - a55) * (a33 * (1 + 2 * delta) - a55)) - a55
    values = a33 * (1 + 2 * epsilon), a13, a33, a55, medium.rho, epsilon, delta
    return _Solid(*(each[..., None] for each in np.broadcast_arrays(*values)))
