"""Averages of two materials or of many layers, and the two halves of Gassmann's equation.

These check nothing, so that NaN passes through. `rockphysics` is their public face.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from elasticcore._arrays import FloatArray, divide
from elasticcore._medium import TO_GPA, Medium


def backus_velocity(
    velocity: FloatArray, rho: FloatArray, mean: Callable[[FloatArray], FloatArray]
) -> FloatArray:
    """The vertical velocity of fine layers at long wavelengths: √(⟨1/ρV²⟩⁻¹ / ⟨ρ⟩).

    `mean` is the thickness-weighted mean ⟨·⟩: over all the layers, a moving window, or blocks.
    """
    with np.errstate(divide="ignore"):
        return np.asarray(1 / np.sqrt(mean(1 / (rho * velocity**2)) * mean(rho)))


def voigt_average(first: ArrayLike, second: ArrayLike, second_share: ArrayLike) -> FloatArray:
    return np.asarray(np.add(first, np.multiply(second_share, np.subtract(second, first))))


def reuss_average(first: ArrayLike, second: ArrayLike, second_share: ArrayLike) -> FloatArray:
    return 1 / voigt_average(divide(1, first), divide(1, second), second_share)


def hill_average(first: ArrayLike, second: ArrayLike, second_share: ArrayLike) -> FloatArray:
    mix = first, second, second_share
    return (voigt_average(*mix) + reuss_average(*mix)) / 2


def saturated_bulk(
    dry: FloatArray, mineral: FloatArray, fluid: float | FloatArray, porosity: FloatArray
) -> FloatArray:
    """Gassmann's equation: the bulk modulus of a dry frame once its pores hold the fluid."""
    biot, modulus = biot_terms(dry, mineral, fluid, porosity)
    return dry + biot**2 * modulus


def biot_terms(
    dry: FloatArray, mineral: float | FloatArray, fluid: float | FloatArray, porosity: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Biot's coefficient α and modulus M. The fluid adds α²M to the frame's bulk modulus."""
    biot = 1 - dry / mineral
    return biot, divide(1, porosity / fluid + (biot - porosity) / mineral)


def dry_bulk(
    saturated: FloatArray,
    mineral: float | FloatArray,
    fluid: float | FloatArray,
    porosity: FloatArray,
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
