"""Two synthetic wells, generated from seeded rock physics.

Each formation has a mean shale volume and porosity, which are given texture at several scales.
The dry frame is the mineral softened by (1 − φ/φc)^n, a little more in shear than in bulk, and
Gassmann's equation adds the fluid.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import ndimage

from elasticcore import _arrays, _mixing
from elasticcore._arrays import FloatArray
from elasticcore._well import Top, Well
from elasticcore.rockphysics import FLUIDS, MINERALS, Material, mix_fluids

_STEP = 0.1524
_CRITICAL_POROSITY = 0.4
_QUARTZ, _CALCITE = MINERALS["quartz"], MINERALS["calcite"]
# Effective moduli that give the rocks of the Lousana model about their published Vp/Vs.
_DOLOMITE, _REEF = Material(94.9, 2.87, 55.0), Material(94.9, 2.87, 63.0)
_SALT, _ANHYDRITE = Material(30.5, 2.16, 11.6), Material(75.0, 2.96, 29.0)


@dataclass(frozen=True)
class _Formation:
    name: str
    top: float
    shale: float
    porosity: float
    mineral: Material = _QUARTZ
    softening: float = 1.4
    water: float = 1.0


@dataclass(frozen=True)
class _Recipe:
    name: str
    seed: int
    base: float
    mineral: str
    hydrocarbon: str
    formations: tuple[_Formation, ...]


_RECIPES = {
    "clastic": _Recipe(
        "Clastic channel (synthetic)",
        seed=8,
        base=1750,
        mineral="quartz",
        hydrocarbon="gas",
        formations=(
            _Formation("Colorado shale", 1250, 0.82, 0.14),
            _Formation("Viking silt", 1355, 0.45, 0.14),
            _Formation("Joli Fou shale", 1385, 0.85, 0.125),
            _Formation("Mannville", 1420, 0.78, 0.095),
            _Formation("Glauconitic gas sand", 1555, 0.07, 0.19, water=0.25),
            _Formation("Ostracod shale", 1585, 0.72, 0.075),
            _Formation("Basal Quartz wet sand", 1630, 0.12, 0.18),
            _Formation("Detrital shale", 1660, 0.62, 0.065),
            _Formation("Mississippian limestone", 1705, 0.16, 0.06, _CALCITE, 2.2),
        ),
    ),
    "carbonate": _Recipe(
        "Carbonate (synthetic)",
        seed=23,
        base=2000,
        mineral="dolomite",
        hydrocarbon="oil",
        formations=(
            _Formation("Banff limestone", 1550, 0.32, 0.05, _CALCITE, 2.2),
            _Formation("Exshaw shale", 1625, 0.75, 0.06, _CALCITE),
            _Formation("Wabamun limestone", 1640, 0.06, 0.04, _CALCITE, 2.2),
            _Formation("Wabamun salt", 1735, 0.01, 0.003, _SALT),
            _Formation("Calmar shale", 1760, 0.68, 0.04, _DOLOMITE),
            _Formation("Nisku anhydrite", 1770, 0.01, 0.004, _ANHYDRITE),
            _Formation("Nisku porous dolomite", 1785, 0.02, 0.10, _REEF, 1.5, water=0.25),
            _Formation("Nisku tight dolomite", 1808, 0.04, 0.02, _DOLOMITE),
            _Formation("Ireton shale", 1818, 0.58, 0.05, _CALCITE),
            _Formation("Cooking Lake limestone", 1935, 0.10, 0.035, _CALCITE, 2.2),
        ),
    ),
}
DEMO_NAMES = {key: recipe.name for key, recipe in _RECIPES.items()}


def demo_reservoir(key: str) -> tuple[str, str]:
    """The names of the reservoir's mineral and of its hydrocarbon."""
    return _RECIPES[key].mineral, _RECIPES[key].hydrocarbon


def demo_well(name: str = "clastic") -> Well:
    """A synthetic well with tops, gamma ray, porosity, shale volume and water saturation.

    Parameters
    ----------
    name : str
        "clastic" has a gas sand at 1555–1585 m, and "carbonate" an oil dolomite at 1785–1808 m.

    Returns
    -------
    Well
        The same logs on every call. Its arrays are read-only.

    Notes
    -----
    The logs come from seeded rock physics and have no gaps or bad hole: real wells fare worse.

    References
    ----------
    The formations follow the Blackfoot and Lousana models of Stewart, Zhang and Guthoff (1995).

    Examples
    --------
    >>> import elasticcore as ec
    >>> ec.logs.demo_well("clastic").tops[4]
    Top(name='Glauconitic gas sand', depth=1555.0)
    """
    _arrays.one_of("name", name, _RECIPES)
    well = _generated(name)
    for values in well._curves().values():
        values.flags.writeable = False
    return well


@cache
def _generated(key: str) -> Well:
    recipe = _RECIPES[key]
    formations = recipe.formations
    rng = np.random.default_rng(recipe.seed)
    depth = np.arange(formations[0].top, recipe.base, _STEP).round(4)
    index = np.searchsorted([unit.top for unit in formations], depth, "right") - 1

    def blocked(values: list[float]) -> FloatArray:
        """One value a formation, with contacts as sharp as a logging tool sees them."""
        return ndimage.gaussian_filter1d(np.array(values)[index], 0.25 / _STEP)

    def texture(*scales: float) -> FloatArray:
        """Noise of unit variance, correlated over each of these lengths."""
        parts = [
            ndimage.gaussian_filter1d(rng.normal(size=depth.size), scale / _STEP, mode="wrap")
            for scale in scales
        ]
        return np.asarray(sum(part / part.std() for part in parts) / np.sqrt(len(parts)))

    shale = blocked([unit.shale for unit in formations])
    shale = np.clip(shale + 0.4 * shale * (1 - shale) * texture(0.3, 1.2, 5), 0, 1)
    porosity = blocked([unit.porosity for unit in formations])
    porosity += 0.11 * np.minimum(porosity, 0.1) * texture(0.3, 1, 4)
    water = blocked([unit.water for unit in formations])
    water = np.clip(water + 0.04 * (1 - water) * texture(0.5, 2), 0, 1)

    def grains(name: str) -> tuple[FloatArray, float, FloatArray]:
        clean = blocked([getattr(unit.mineral, name) for unit in formations])
        return clean, getattr(MINERALS["clay"], name), shale

    frame = (1 - porosity / _CRITICAL_POROSITY) ** blocked([unit.softening for unit in formations])
    mineral = _mixing.hill_average(*grains("bulk"))
    fluid = mix_fluids(FLUIDS["brine"], FLUIDS[recipe.hydrocarbon], water)
    dry = mineral * frame ** (1 + 0.04 * texture(0.3, 2))
    medium = _mixing.medium_from_moduli(
        _mixing.saturated_bulk(dry, mineral, fluid.bulk, porosity) * (1 + 0.01 * texture(0.2)),
        _mixing.hill_average(*grains("shear")) * frame**1.2 * (1 + 0.025 * texture(0.3, 2)),
        _mixing.voigt_average(_mixing.voigt_average(*grains("rho")), fluid.rho, porosity)
        + 0.01 * texture(0.15, 1),
    )
    return Well(
        name=recipe.name,
        depth=depth,
        vp=medium.vp.round(1),
        vs=medium.vs.round(1),
        rho=medium.rho.round(4),
        gamma_ray=(18 + 115 * shale + 2.5 * texture(0.15)).round(1),
        porosity=porosity.round(4),
        shale_volume=shale.round(4),
        water_saturation=water.round(4),
        tops=tuple(Top(unit.name, float(unit.top)) for unit in formations),
    )
