"""Rock physics: the Backus average, Gassmann's equation, and Vs and density predicted from Vp.

Velocity is in m/s, density in g/cm³ and moduli in GPa. NaN in gives NaN out.
"""

from dataclasses import dataclass
from functools import partial
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays, _mixing
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore._medium import Medium

__all__ = [
    "FLUIDS",
    "MINERALS",
    "Material",
    "backus",
    "gardner_density",
    "gassmann",
    "greenberg_castagna_vs",
    "mix_fluids",
    "mix_minerals",
    "mudrock_vs",
]


@dataclass(frozen=True)
class Material:
    """A mineral or a pore fluid. Each value is a number, or an array with one for each sample.

    Parameters
    ----------
    bulk : float or array
        The bulk modulus, in GPa.
    rho : float or array
        The density, in g/cm³.
    shear : float or array
        The shear modulus, in GPa, which is 0 in a fluid.

    Examples
    --------
    >>> Material(2.7, 1.03) == FLUIDS["brine"]
    True
    """

    bulk: float | FloatArray
    rho: float | FloatArray
    shear: float | FloatArray = 0.0

    def __post_init__(self) -> None:
        _arrays.positive("bulk", self.bulk)
        _arrays.positive("rho", self.rho)
        _arrays.non_negative("shear", self.shear)


#: Quartz, calcite, dolomite and clay, after Mavko, Mukerji and Dvorkin's Rock Physics Handbook.
MINERALS = MappingProxyType(
    {
        "quartz": Material(37.0, 2.65, 44.0),
        "calcite": Material(76.8, 2.71, 32.0),
        "dolomite": Material(94.9, 2.87, 45.0),
        "clay": Material(21.0, 2.58, 7.0),
    }
)
#: Typical brine, oil and gas at reservoir depth.
FLUIDS = MappingProxyType(
    {"brine": Material(2.7, 1.03), "oil": Material(1.0, 0.8), "gas": Material(0.04, 0.15)}
)

# Vs as a polynomial in Vp, both in km/s, for brine-filled rock.
_VS_POLYNOMIALS = {
    "sandstone": (0.80416, -0.85588),
    "limestone": (-0.05508, 1.01677, -1.03049),
    "dolomite": (0.58321, -0.07775),
    "shale": (0.76969, -0.86735),
}
# The fits reach zero near the velocity of water, and mean nothing there or beyond any sediment.
_PREDICTED_VS = (250.0, 5000.0)


def backus(medium: Medium, thickness: ArrayLike) -> Medium:
    """The one medium that a long wave sees in a stack of thin layers.

    Parameters
    ----------
    medium : Medium
        The layers, along the last axis. One that lacks Vp, Vs or density is left out.
    thickness : float or array
        Each layer's vertical thickness, in m.

    Returns
    -------
    Medium
        The vertical velocities and the mean density; NaN if no layer is complete.

    Notes
    -----
    It holds where the wavelength is several times the stack's beds. The anisotropy that layering
    also causes is left out.

    References
    ----------
    Backus (1962), Long-wave elastic anisotropy produced by horizontal layering.

    Examples
    --------
    >>> rock = backus(Medium([2000, 4000, float("nan")], [1000, 2000, 1500], 2.0), [1, 1, 1])
    >>> round(float(rock.vp))
    2530
    """
    _arrays.instance("medium", medium, Medium, "For a zone, pass zone.medium.")
    weights, vp, vs, rho = _arrays.broadcast(
        thickness=np.atleast_1d(_arrays.non_negative("thickness", thickness)),
        vp=medium.vp,
        vs=medium.vs,
        rho=medium.rho,
    )
    used = np.isfinite(vp + vs + rho) & (weights > 0)

    def mean(values: FloatArray) -> FloatArray:
        total = np.sum(np.where(used, values, 0) * np.where(used, weights, 0), axis=-1)
        return _arrays.divide(total, np.sum(weights, axis=-1, where=used))

    velocity = partial(_mixing.backus_velocity, rho=rho, mean=mean)
    return Medium(velocity(vp), velocity(vs), mean(rho))


def gassmann(
    medium: Medium, porosity: ArrayLike, mineral: Material, fluid_in: Material, fluid_out: Material
) -> Medium:
    """The same rock with another fluid in its pores.

    Parameters
    ----------
    medium : Medium
        The rock as it was measured.
    porosity : float or array
        The pore volume, as a fraction.
    mineral : Material
        The grains. Only their bulk modulus is used.
    fluid_in, fluid_out : Material
        The fluid that is in the pores, and the one that replaces it.

    Returns
    -------
    Medium
        NaN where no dry frame could give the measured rock. Rock with no pores is unchanged.

    Notes
    -----
    It holds at seismic frequencies, in isotropic rock of one mineral whose pores are connected and
    evenly filled. It is unreliable in shale and at porosities of a few percent.

    References
    ----------
    Gassmann (1951), Über die Elastizität poröser Medien.

    Examples
    --------
    >>> wet = Medium(3000, 1500, 2.25)
    >>> gas = gassmann(wet, 0.25, MINERALS["quartz"], FLUIDS["brine"], FLUIDS["gas"])
    >>> round(float(gas.vp)), round(float(gas.vs)), round(float(gas.rho), 2)
    (2670, 1579, 2.03)
    """
    _arrays.instance("medium", medium, Medium, "For a zone, pass zone.medium.")
    _check_materials(mineral=mineral, fluid_in=fluid_in, fluid_out=fluid_out)
    pores, bulk, grains, old, new = _arrays.broadcast(
        porosity=_fraction("porosity", porosity),
        medium=medium.bulk_modulus,
        mineral=np.asarray(mineral.bulk),
        fluid_in=np.asarray(fluid_in.bulk),
        fluid_out=np.asarray(fluid_out.bulk),
    )
    dry = _mixing.dry_bulk(bulk, grains, old, pores)
    filled = np.where(pores == 0, bulk, _mixing.saturated_bulk(dry, grains, new, pores))
    rho = medium.rho + pores * np.subtract(fluid_out.rho, fluid_in.rho)
    rho = np.where((filled > 0) & (rho > 0), rho, np.nan)
    return _mixing.medium_from_moduli(np.where(rho > 0, filled, np.nan), medium.shear_modulus, rho)


def mix_fluids(brine: Material, other: Material, water_saturation: ArrayLike) -> Material:
    """The one fluid that stands for two that share the pores.

    Parameters
    ----------
    brine, other : Material
        The two fluids.
    water_saturation : float or array
        The brine's share of the pores, as a fraction.

    Returns
    -------
    Material
        With the harmonic mean of the bulk moduli, and the mean density.

    Notes
    -----
    It holds where the fluids are finely mixed. In patches they are stiffer than this.

    References
    ----------
    Wood (1930), A Textbook of Sound.

    Examples
    --------
    >>> round(float(mix_fluids(FLUIDS["brine"], FLUIDS["gas"], 0.9).bulk), 3)
    0.353
    """
    _check_materials(brine=brine, other=other)
    share = _fraction("water_saturation", water_saturation)
    return Material(
        _mixing.reuss_average(other.bulk, brine.bulk, share),
        _mixing.voigt_average(other.rho, brine.rho, share),
    )


def mix_minerals(first: Material, second: Material, second_share: ArrayLike) -> Material:
    """The one mineral that stands for a mix of two, such as quartz and clay.

    Parameters
    ----------
    first, second : Material
        The two minerals.
    second_share : float or array
        The second one's share of the grains, as a fraction.

    Returns
    -------
    Material
        With moduli halfway between the Voigt and Reuss bounds, and the mean density.

    Notes
    -----
    It is an estimate, and a good one only where the two bounds lie close together.

    References
    ----------
    Hill (1952), The elastic behaviour of a crystalline aggregate.

    Examples
    --------
    >>> round(float(mix_minerals(MINERALS["quartz"], MINERALS["clay"], 0.5).bulk), 2)
    27.9
    """
    _check_materials(first=first, second=second)
    share = _fraction("second_share", second_share)
    shear = _mixing.hill_average(first.shear, second.shear, share)
    return Material(
        _mixing.hill_average(first.bulk, second.bulk, share),
        _mixing.voigt_average(first.rho, second.rho, share),
        np.where(np.isnan(shear), 0, shear),
    )


def mudrock_vs(vp: ArrayLike) -> FloatArray:
    """Vs from Vp by the mudrock line, Vp = 1.16 Vs + 1360 m/s.

    Parameters
    ----------
    vp : float or array
        P velocity, in m/s.

    Returns
    -------
    array
        S velocity, in m/s; NaN where the line gives less than 250 or more than 5,000.

    Notes
    -----
    It holds for brine-filled shale and sandstone. It is too slow in gas sand.

    References
    ----------
    Castagna, Batzle and Eastwood (1985), Relationships between compressional-wave and shear-wave
    velocities in clastic silicate rocks.

    Examples
    --------
    >>> round(float(mudrock_vs(3100)))
    1500
    """
    return _plausible((_arrays.positive("vp", vp) - 1360) / 1.16)


def greenberg_castagna_vs(
    vp: ArrayLike, shale_volume: ArrayLike, lithology: str = "sandstone"
) -> FloatArray:
    """Vs from Vp in a mix of shale and one clean rock.

    Parameters
    ----------
    vp : float or array
        P velocity, in m/s.
    shale_volume : float or array
        The shale's share of the rock, as a fraction.
    lithology : str
        The clean rock: "sandstone", "limestone" or "dolomite".

    Returns
    -------
    array
        S velocity, in m/s; NaN where either rock's fit gives less than 250 or more than 5,000.

    Notes
    -----
    It holds for brine-filled, consolidated rock.

    References
    ----------
    Greenberg and Castagna (1992), Shear-wave velocity estimation in porous rocks.

    Examples
    --------
    >>> round(float(greenberg_castagna_vs(3000, 0.0)))
    1557
    """
    if lithology == "shale" or lithology not in _VS_POLYNOMIALS:
        raise ElasticcoreError(
            f"lithology must be one of sandstone, limestone, dolomite; got {lithology!r}"
        )
    velocity, share = _arrays.broadcast(
        vp=_arrays.positive("vp", vp), shale_volume=_fraction("shale_volume", shale_volume)
    )
    clean, shale = (
        _plausible(1000 * np.polyval(_VS_POLYNOMIALS[rock], velocity / 1000))
        for rock in (lithology, "shale")
    )
    return _mixing.hill_average(clean, shale, share)


def gardner_density(vp: ArrayLike) -> FloatArray:
    """Density from Vp by Gardner's relation, ρ = 0.31 Vp^0.25.

    Parameters
    ----------
    vp : float or array
        P velocity, in m/s.

    Returns
    -------
    array
        Density, in g/cm³.

    Notes
    -----
    It is an average over brine-filled sediments, and fails in salt, anhydrite, coal and gas sand.

    References
    ----------
    Gardner, Gardner and Gregory (1974), Formation velocity and density: the diagnostic basics for
    stratigraphic traps.

    Examples
    --------
    >>> round(float(gardner_density(3000)), 2)
    2.29
    """
    return 0.31 * _arrays.positive("vp", vp) ** 0.25


def _check_materials(**materials: Material) -> None:
    for name, material in materials.items():
        _arrays.instance(name, material, Material, "Take one from rockphysics.FLUIDS or MINERALS.")


def _fraction(name: str, values: ArrayLike) -> FloatArray:
    array = _arrays.real(name, values)
    _arrays.require(name, array, (array < 0) | (array > 1), "a fraction from 0 to 1")
    return array


def _plausible(vs: FloatArray) -> FloatArray:
    return np.where((vs >= _PREDICTED_VS[0]) & (vs <= _PREDICTED_VS[1]), vs, np.nan)
