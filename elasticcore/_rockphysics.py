"""Empirical predictions of shear velocity and density, and Gassmann's equation."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elasticcore._arrays import FloatArray, divide
from elasticcore._medium import TO_GPA, Medium


@dataclass(frozen=True)
class Material:
    """A mineral or a pore fluid: moduli in GPa and density in g/cm³."""

    bulk: float
    rho: float
    shear: float = 0.0


# Typical values; the minerals follow Mavko, Mukerji and Dvorkin's Rock Physics Handbook.
MINERALS = {
    "quartz": Material(37.0, 2.65, 44.0),
    "calcite": Material(76.8, 2.71, 32.0),
    "dolomite": Material(94.9, 2.87, 45.0),
    "clay": Material(21.0, 2.58, 7.0),
}
FLUIDS = {"brine": Material(2.7, 1.03), "oil": Material(1.0, 0.8), "gas": Material(0.04, 0.15)}

# Greenberg and Castagna (1992): Vs as a polynomial in Vp, both in km/s, for brine-filled rock.
_VS_POLYNOMIALS = {
    "sandstone": (0.80416, -0.85588),
    "limestone": (-0.05508, 1.01677, -1.03049),
    "dolomite": (0.58321, -0.07775),
    "shale": (0.76969, -0.86735),
}
# The fits reach zero near the velocity of water, and mean nothing there or beyond any sediment.
_PREDICTED_VS = (250.0, 5000.0)
#: Below this Vp, in m/s, a small error in a fit is a large one in Vp/Vs.
SOFT_ROCK_VP = 2000.0


def mudrock_vs(vp: FloatArray) -> FloatArray:
    """Castagna's mudrock line, Vp = 1.16 Vs + 1360 m/s, for brine-filled clastics."""
    return _plausible((vp - 1360) / 1.16)


def greenberg_castagna_vs(vp: FloatArray, shale_volume: ArrayLike, lithology: str) -> FloatArray:
    """Vs of a brine-filled mix of shale and "sandstone", "limestone" or "dolomite"."""
    clean, shale = (
        _plausible(1000 * np.polyval(_VS_POLYNOMIALS[rock], vp / 1000))
        for rock in (lithology, "shale")
    )
    return hill_average(clean, shale, shale_volume)


def _plausible(vs: FloatArray) -> FloatArray:
    return np.where((vs >= _PREDICTED_VS[0]) & (vs <= _PREDICTED_VS[1]), vs, np.nan)


def gardner_density(vp: FloatArray) -> FloatArray:
    """ρ = 0.31 Vp^0.25, in g/cm³ from m/s."""
    return 0.31 * vp**0.25


def voigt_average(first: ArrayLike, second: ArrayLike, second_share: ArrayLike) -> FloatArray:
    return np.asarray(np.add(first, np.multiply(second_share, np.subtract(second, first))))


def reuss_average(first: ArrayLike, second: ArrayLike, second_share: ArrayLike) -> FloatArray:
    return 1 / voigt_average(divide(1, first), divide(1, second), second_share)


def hill_average(first: ArrayLike, second: ArrayLike, second_share: ArrayLike) -> FloatArray:
    mix = first, second, second_share
    return (voigt_average(*mix) + reuss_average(*mix)) / 2


def pore_fluid(
    brine: Material, other: Material, water_saturation: ArrayLike
) -> tuple[FloatArray, FloatArray]:
    """The bulk modulus and density of two finely mixed fluids (Wood's equation)."""
    return (
        reuss_average(other.bulk, brine.bulk, water_saturation),
        voigt_average(other.rho, brine.rho, water_saturation),
    )


def saturated_bulk(
    dry: FloatArray, mineral: FloatArray, fluid: FloatArray, porosity: FloatArray
) -> FloatArray:
    """Gassmann's equation: the bulk modulus of a dry frame once its pores hold the fluid."""
    biot = 1 - dry / mineral
    return dry + divide(biot**2, porosity / fluid + (biot - porosity) / mineral)


def dry_bulk(
    saturated: FloatArray, mineral: FloatArray, fluid: FloatArray, porosity: FloatArray
) -> FloatArray:
    """Gassmann's equation solved for the frame; NaN unless 0 < K_dry < K_mineral."""
    stiffening = porosity * mineral / fluid
    dry = divide(
        saturated * (stiffening + 1 - porosity) - mineral,
        stiffening + saturated / mineral - 1 - porosity,
    )
    return np.where((dry > 0) & (dry < mineral), dry, np.nan)


def medium_from_moduli(bulk: FloatArray, shear: FloatArray, rho: FloatArray) -> Medium:
    return Medium(
        np.sqrt((bulk + 4 / 3 * shear) / rho / TO_GPA), np.sqrt(shear / rho / TO_GPA), rho
    )
