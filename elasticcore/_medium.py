"""An isotropic elastic medium, or an array of them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray

#: Converts (g/cm³)·(m/s)² to GPa.
TO_GPA = 1e-6


@dataclass(frozen=True, init=False, eq=False)
class Medium:
    """An isotropic elastic rock or fluid, or an array of them.

    Indexing a medium indexes all three properties, so the interfaces of a log lie between
    `log[:-1]` and `log[1:]`.

    Parameters
    ----------
    vp, vs : float or array
        P and S velocity, in m/s. A fluid has `vs` = 0.
    rho : float or array
        Density, in g/cm³.

    Notes
    -----
    The three broadcast to one shape, and NaN marks a missing value. Vs must be below 0.866 Vp, or
    the bulk modulus would not be positive.

    Examples
    --------
    >>> log = Medium([3000, 3300, 3600], [1500, 1500, 1800], 2.3)
    >>> log[1:].vp_vs
    array([2.2, 2. ])
    """

    vp: FloatArray
    vs: FloatArray
    rho: FloatArray

    def __init__(self, vp: ArrayLike, vs: ArrayLike, rho: ArrayLike) -> None:
        p, s, density = _arrays.broadcast(
            vp=_arrays.positive("vp", vp).copy(),
            vs=_arrays.non_negative("vs", vs).copy(),
            rho=_arrays.positive("rho", rho).copy(),
        )
        too_fast = s * _arrays.MIN_VP_VS >= p
        _arrays.require("vs", s, too_fast, "below 0.866 vp, for a positive bulk modulus")
        object.__setattr__(self, "vp", p)
        object.__setattr__(self, "vs", s)
        object.__setattr__(self, "rho", density)

    def __getitem__(self, index: int | slice | np.ndarray) -> "Medium":
        return Medium(self.vp[index], self.vs[index], self.rho[index])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Medium) and self._content() == other._content()

    def __hash__(self) -> int:
        return hash(self._content())

    def _content(self) -> tuple[object, ...]:
        return self.shape, self.vp.tobytes(), self.vs.tobytes(), self.rho.tobytes()

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that Vp, Vs and density share."""
        return self.vp.shape

    @property
    def vp_vs(self) -> FloatArray:
        """The ratio Vp/Vs, which is infinite in a fluid."""
        with np.errstate(divide="ignore"):
            return self.vp / self.vs

    @property
    def p_impedance(self) -> FloatArray:
        """The P impedance ρVp, in (m/s)·(g/cm³)."""
        return self.rho * self.vp

    @property
    def s_impedance(self) -> FloatArray:
        """The S impedance ρVs, in (m/s)·(g/cm³)."""
        return self.rho * self.vs

    @property
    def poisson_ratio(self) -> FloatArray:
        """Poisson's ratio σ, which is 0.5 in a fluid."""
        return (self.vp**2 - 2 * self.vs**2) / (2 * (self.vp**2 - self.vs**2))

    @property
    def shear_modulus(self) -> FloatArray:
        """The shear modulus μ = ρVs², in GPa."""
        return self.rho * self.vs**2 * TO_GPA

    @property
    def bulk_modulus(self) -> FloatArray:
        """The bulk modulus K = ρVp² − (4/3)μ, in GPa."""
        return self.fluid_term(4 / 3)

    @property
    def lame_lambda(self) -> FloatArray:
        """Lamé's λ = ρVp² − 2μ, in GPa."""
        return self.fluid_term(2)

    def fluid_term(self, gamma_dry_sq: float) -> FloatArray:
        """Russell's f = ρVp² − γ²dry μ in GPa, with `gamma_dry_sq` the dry frame's (Vp/Vs)²."""
        return self.rho * self.vp**2 * TO_GPA - gamma_dry_sq * self.shear_modulus
