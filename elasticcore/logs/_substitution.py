"""Gassmann fluid substitution in an interval of a well."""

from dataclasses import dataclass, replace
from typing import TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _mixing
from elasticcore._arrays import BoolArray, FloatArray, fill
from elasticcore._errors import StudyError
from elasticcore._medium import Medium
from elasticcore.logs import _filters as filters
from elasticcore.logs._zone import CURVE_NAMES, Zone
from elasticcore.rockphysics import FLUIDS, MINERALS, Material, gassmann, mix_fluids, mix_minerals

#: Below this porosity a sample is not treated as reservoir.
LEAST_POROSITY = 0.03
_MOST_POROSITY = 0.6
#: At or above this water saturation a sample is taken as wet.
WET = 0.7
# The gamma-ray lines come from within this many metres of the interval.
_NEARBY = 60.0
# Lines closer than this, in API units, do not tell sand from shale.
_LEAST_GAMMA_RANGE = 20.0
# Rock further above the clean line than this owes the rest to uranium, as a source rock does.
_MOST_GAMMA_RANGE = 120.0


@dataclass(frozen=True, eq=False)
class Substituted:
    """A zone with a new pore fluid, and what became of each sample. `substitute` makes one.

    Attributes
    ----------
    zone : Zone
        The whole of the zone that was given, with the new Vp, Vs and density.
    changed, not_reservoir, unknown, impossible : array of bool
        The interval's samples that took the new fluid; that are shaly or tight; that lack a log,
        porosity or saturation; and that no dry frame could explain. Only the first change.
    doubtful : array of bool
        The changed samples whose dry frame has a negative Poisson's ratio.
    assumptions : str
        Where porosity, saturation and shale volume came from.

    Examples
    --------
    >>> import elasticcore as ec
    >>> zone = ec.logs.prepare(ec.logs.demo_well("clastic"))
    >>> int(ec.logs.substitute(zone, 1555, 1585, ec.rockphysics.FLUIDS["brine"]).impossible.sum())
    0
    """

    zone: Zone
    changed: BoolArray
    impossible: BoolArray
    not_reservoir: BoolArray
    unknown: BoolArray
    doubtful: BoolArray
    assumptions: str


def substitute(
    zone: Zone,
    top: float,
    base: float,
    fluid: Material = FLUIDS["gas"],
    saturation: float = 0.2,
    *,
    hydrocarbon: Material = FLUIDS["gas"],
    in_situ_saturation: float | None = None,
    brine: Material = FLUIDS["brine"],
    mineral: Material = MINERALS["quartz"],
    clay: Material = MINERALS["clay"],
    porosity_from_density: bool = False,
    most_shale: float = 0.5,
    gamma_ray_lines: tuple[float, float] | None = None,
    patchy: bool = False,
) -> Substituted:
    """Replace the pore fluid between two depths, sample by sample.

    Parameters
    ----------
    zone : Zone
        Prepared logs with Vp, Vs and density.
    top, base : float
        The interval's measured depths, in m.
    fluid : Material
        What shares the pores with brine afterwards.
    saturation : float
        The water saturation afterwards, as a fraction.
    hydrocarbon : Material
        What shares the pores with brine now.
    in_situ_saturation : float, optional
        The water saturation now. By default it is the well's curve, and samples where that has no
        value keep their fluid. A well with no such curve needs this: 1 is a wet rock.
    brine, mineral, clay : Material
        The pore water, and the two minerals, which are mixed by shale volume.
    porosity_from_density : bool
        Whether to work out porosity from density even where the well has a porosity curve.
    most_shale : float
        Samples with a greater shale volume, as a fraction, keep their fluid.
    gamma_ray_lines : tuple of float, optional
        The gamma ray of clean rock and of shale, in API units, for a well with no shale volume
        curve. By default they are read from the interval and the 60 m each side of it.
    patchy : bool
        Whether the new fluid lies in patches beside the brine, and is not finely mixed with it.

    Returns
    -------
    Substituted
        Its `zone` holds the new logs.

    Notes
    -----
    It holds where `rockphysics.gassmann` does. Samples below 3% porosity keep their fluid.

    References
    ----------
    Gassmann (1951), Über die Elastizität poröser Medien. For patches, Hill (1963), Elastic
    properties of reinforced solids.

    Examples
    --------
    >>> import elasticcore as ec
    >>> gas = ec.logs.prepare(ec.logs.demo_well("clastic"))
    >>> wet = ec.logs.substitute(gas, 1555, 1585, ec.rockphysics.FLUIDS["brine"]).zone
    >>> [round(float(zone.between(1560, 1580).medium.rho.mean()), 2) for zone in (gas, wet)]
    [2.2, 2.33]
    """
    rock = RockSettings(
        top,
        base,
        hydrocarbon,
        in_situ_saturation,
        brine,
        mineral,
        clay,
        porosity_from_density,
        most_shale,
        gamma_ray_lines,
    )
    pores = pore_space(zone, rock)

    def whole(mask: BoolArray) -> BoolArray:
        return np.pad(mask, (pores.rows.start, zone.depth.size - pores.rows.stop))

    return Substituted(
        zone=pores.spliced(zone, pores.filled(fluid, saturation, patchy)),
        changed=whole(pores.changed),
        impossible=whole(pores.impossible),
        not_reservoir=whole(pores.not_reservoir),
        unknown=whole(pores.unknown),
        doubtful=whole(pores.doubtful),
        assumptions=pores.assumptions,
    )


@dataclass(frozen=True)
class RockSettings:
    """What `substitute` is told of the rock as it is, as one value that a cache can hold."""

    top: float
    base: float
    hydrocarbon: Material = FLUIDS["gas"]
    in_situ_saturation: float | None = None
    brine: Material = FLUIDS["brine"]
    mineral: Material = MINERALS["quartz"]
    clay: Material = MINERALS["clay"]
    porosity_from_density: bool = False
    most_shale: float = 0.5
    gamma_ray_lines: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class PoreSpace:
    """The `logs` of an interval, which are these `rows` of a zone, ready to take any fluid.

    The masks are those of `Substituted`. `porosity` is NaN outside the reservoir, and `dry`, the
    frame's bulk modulus in GPa, is NaN wherever a sample keeps its fluid.
    """

    settings: RockSettings
    rows: slice
    logs: Zone
    porosity: FloatArray
    dry: FloatArray
    water: FloatArray
    grains: Material
    in_place: Material
    not_reservoir: BoolArray
    unknown: BoolArray
    doubtful: BoolArray
    assumptions: str

    @property
    def changed(self) -> BoolArray:
        return np.isfinite(self.dry)

    @property
    def impossible(self) -> BoolArray:
        return ~(self.changed | self.not_reservoir | self.unknown)

    def filled(self, fluid: Material, saturation: ArrayLike, patchy: bool = False) -> Medium:
        """The logs with this fluid beside brine at a water saturation, which may be a column."""
        logged, brine = self.logs.medium, self.settings.brine

        def holding(new: Material) -> Medium:
            return gassmann(logged, self.porosity, self.grains, self.in_place, new)

        after = holding(mix_fluids(brine, fluid, saturation))
        if patchy:
            # Patches share one shear modulus, so their P moduli have a harmonic mean.
            ends = (end.rho * end.vp**2 for end in (holding(fluid), holding(brine)))
            modulus = _mixing.reuss_average(next(ends), next(ends), saturation)
            after = Medium(np.sqrt(modulus / after.rho), after.vs, after.rho)
        took = np.isfinite(after.vp) & self.changed
        return Medium(*(np.where(took, getattr(after, c), getattr(logged, c)) for c in CURVE_NAMES))

    def spliced(self, zone: Zone, medium: Medium) -> Zone:
        """The zone that this came from, with the interval's logs replaced."""
        curves = {name: getattr(zone.well, name).copy() for name in CURVE_NAMES}
        for name, values in curves.items():
            values[self.rows] = getattr(medium, name)
        return replace(zone, well=replace(zone.well, **curves))


def pore_space(zone: Zone, rock: RockSettings) -> PoreSpace:
    """Work out each sample's porosity, grains and fluid, and whether Gassmann's equation holds."""
    rows = zone.rows(rock.top, rock.base)
    complete = zone.require()[rows]
    if not complete.any():
        raise StudyError(
            "The interval to substitute has no sample with Vp, Vs and density. Move or widen it.",
            settings=["target"],
        )
    logs = zone.between(rock.top, rock.base)
    before = logs.medium
    shale, shale_source = _shale_volume(zone, logs, rock)
    water, water_source = _water_saturation(zone, rows, rock.in_situ_saturation)
    old = mix_fluids(rock.brine, rock.hydrocarbon, water)
    grains = mix_minerals(rock.mineral, rock.clay, shale)
    curve = zone.well.porosity
    if rock.porosity_from_density or curve is None or not is_logged(curve[rows]):
        porosity, porosity_source = _density_porosity(before.rho, grains, old), "density"
    else:
        porosity, porosity_source = _as_prepared(zone, curve, rows), "its curve"
    not_reservoir = (porosity < LEAST_POROSITY) | (shale > rock.most_shale)
    unknown = ~not_reservoir & ~(complete & np.isfinite(water + porosity))
    porosity = np.where(not_reservoir | unknown | (porosity >= _MOST_POROSITY), np.nan, porosity)
    dry = _mixing.dry_bulk(before.bulk_modulus, grains.bulk, old.bulk, porosity)
    possible = np.isfinite(dry) & (before.rho > porosity * old.rho)
    return PoreSpace(
        rock,
        rows,
        logs,
        porosity,
        np.where(possible, dry, np.nan),
        water,
        grains,
        old,
        not_reservoir,
        unknown,
        doubtful=possible & (dry < 2 / 3 * before.shear_modulus),
        assumptions=f"Porosity is from {porosity_source}; water saturation is {water_source}; "
        f"shale volume is {shale_source}.",
    )


def is_logged(curve: FloatArray | None) -> TypeGuard[FloatArray]:
    """Whether a curve is there and has any value."""
    return curve is not None and bool(np.isfinite(curve).any())


def nearby_gamma_ray_lines(zone: Zone, top: float, base: float) -> tuple[float, float] | None:
    """The gamma ray of clean rock and of shale near an interval; None if it cannot part them.

    The interval's own cleanest rock is the clean line, so that a chalk nearby does not make a sand
    look shaly. If the interval is no cleaner than its host, both lines come from further afield.
    """
    curve = zone.well.gamma_ray
    if curve is None or not is_logged(inside := curve[zone.rows(top, base)]):
        return None
    near = curve[zone.rows(top - _NEARBY, base + _NEARBY)]
    for clean_from, shale_from in ((inside, near), (near, near), (curve, curve)):
        clean, shale = np.nanpercentile(clean_from, 5), np.nanpercentile(shale_from, 95)
        shale = min(shale, clean + _MOST_GAMMA_RANGE)
        stands_out = clean_from is not inside or np.nanmedian(inside) < (clean + shale) / 2
        if shale - clean >= _LEAST_GAMMA_RANGE and stands_out:
            return float(round(clean)), float(round(shale))
    return None


def _shale_volume(zone: Zone, logs: Zone, rock: RockSettings) -> tuple[FloatArray, str]:
    well = logs.well
    if is_logged(well.shale_volume):
        return np.clip(fill(well.shale_volume, well.depth), 0, 1), "from the shale volume curve"
    lines = rock.gamma_ray_lines or nearby_gamma_ray_lines(zone, rock.top, rock.base)
    if lines is None or not is_logged(well.gamma_ray):
        return np.zeros(well.depth.size), "taken as 0, as no curve here tells sand from shale"
    clean, shale = lines
    if not clean < shale:
        raise StudyError(
            f"The clean gamma-ray line ({clean:g} API) must lie below the shale line ({shale:g}).",
            settings=["rock"],
        )
    index = (fill(well.gamma_ray, well.depth) - clean) / (shale - clean)
    return np.clip(index, 0, 1), f"from gamma ray, clean at {clean:g} and shale at {shale:g} API"


def _as_prepared(zone: Zone, curve: FloatArray, rows: slice) -> FloatArray:
    """These rows of a petrophysical curve, at the resolution of the elastic ones."""
    length, ends = zone.settings.backus, zone.vertical[rows][[0, -1]]
    first, last = np.searchsorted(zone.vertical, ends + np.array([-length, length]))
    around = slice(min(first, rows.start), max(last, rows.stop))
    smooth = filters.window_mean(curve[around], zone.vertical[around], length)
    return smooth[rows.start - around.start : rows.stop - around.start]


def _water_saturation(zone: Zone, rows: slice, given: float | None) -> tuple[FloatArray, str]:
    if given is not None:
        return np.full(rows.stop - rows.start, given), f"set to {given:g}"
    curve = zone.well.water_saturation
    if curve is None or not is_logged(curve[rows]):
        raise StudyError(
            "No water saturation is logged in this interval, so the fluid in place is unknown. "
            "Give the saturation in place: 1 is a wet rock.",
            settings=["in_situ_saturation"],
        )
    return np.clip(_as_prepared(zone, curve, rows), 0, 1), "from its curve"


def _density_porosity(rho: FloatArray, grains: Material, fluid: Material) -> FloatArray:
    span = np.subtract(grains.rho, fluid.rho)
    return np.asarray((grains.rho - rho) / np.where(span > 0, span, np.nan))
