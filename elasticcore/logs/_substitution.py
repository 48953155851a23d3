"""Gassmann fluid substitution in an interval of a well."""

from dataclasses import dataclass, replace

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import StudyError
from elasticcore._mixing import dry_bulk
from elasticcore.logs import _filters as filters
from elasticcore.logs._preparation import shale_fraction
from elasticcore.logs._zone import CURVE_NAMES, Zone
from elasticcore.rockphysics import FLUIDS, MINERALS, Material, gassmann, mix_fluids, mix_minerals

#: Below this porosity a sample is not treated as reservoir.
LEAST_POROSITY = 0.03
_MOST_POROSITY = 0.6
#: At or above this water saturation a sample is taken as wet.
WET = 0.7


@dataclass(frozen=True, eq=False)
class Substituted:
    """A zone with a new pore fluid, and what became of each sample. `substitute` makes one.

    Attributes
    ----------
    zone : Zone
        The whole of the zone that was given, with the new Vp, Vs and density.
    changed, not_reservoir, impossible : array of bool
        The interval's samples that took the new fluid; that are shaly, tight or without porosity;
        and that no dry frame could explain. The last two keep their values.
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
        The water saturation now. By default it is the well's curve, and 1 where there is none.
    brine, mineral, clay : Material
        The pore water, and the two minerals, which are mixed by shale volume.
    porosity_from_density : bool
        Whether to work out porosity from density even where the well has a porosity curve.
    most_shale : float
        Samples with a greater shale volume, as a fraction, keep their fluid.

    Returns
    -------
    Substituted
        Its `zone` holds the new logs.

    Notes
    -----
    It holds where `rockphysics.gassmann` does. Samples below 3% porosity keep their fluid.

    References
    ----------
    Gassmann (1951), Über die Elastizität poröser Medien.

    Examples
    --------
    >>> import elasticcore as ec
    >>> gas = ec.logs.prepare(ec.logs.demo_well("clastic"))
    >>> wet = ec.logs.substitute(gas, 1555, 1585, ec.rockphysics.FLUIDS["brine"]).zone
    >>> [round(float(zone.between(1560, 1580).medium.rho.mean()), 2) for zone in (gas, wet)]
    [2.2, 2.33]
    """
    well, before = zone.well, zone.medium
    inside = zone.require() & (well.depth >= top) & (well.depth <= base)
    if not inside.any():
        raise StudyError("The interval to substitute holds no complete samples. Move or widen it.")
    shale, shale_source = shale_fraction(well)
    water, water_source = _water_saturation(zone, in_situ_saturation)
    old, new = mix_fluids(brine, hydrocarbon, water), mix_fluids(brine, fluid, saturation)
    grains = mix_minerals(mineral, clay, shale)
    if well.porosity is None or porosity_from_density:
        porosity, porosity_source = _density_porosity(well.rho, grains, old), "density"
    else:
        porosity, porosity_source = _as_prepared(zone, well.porosity), "its curve"
    reservoir = inside & (porosity >= LEAST_POROSITY) & (shale <= most_shale)

    porosity = np.where(reservoir & (porosity < _MOST_POROSITY), porosity, np.nan)
    after = gassmann(before, porosity, grains, old, new)
    changed = np.isfinite(after.vp)
    curves = {
        name: np.where(changed, getattr(after, name), getattr(well, name)) for name in CURVE_NAMES
    }
    dry = dry_bulk(before.bulk_modulus, grains.bulk, old.bulk, porosity)
    return Substituted(
        zone=replace(zone, well=replace(well, **curves)),
        changed=changed,
        impossible=reservoir & ~changed,
        not_reservoir=inside & ~reservoir,
        doubtful=changed & (dry < 2 / 3 * before.shear_modulus),
        assumptions=f"Porosity is from {porosity_source}; water saturation is {water_source}; "
        f"shale volume is from {shale_source}.",
    )


@dataclass(frozen=True)
class Substitution:
    """The arguments of `substitute` as one value, which a cache can hold."""

    top: float
    base: float
    fluid: Material = FLUIDS["gas"]
    saturation: float = 0.2
    hydrocarbon: Material = FLUIDS["gas"]
    in_situ_saturation: float | None = None
    brine: Material = FLUIDS["brine"]
    mineral: Material = MINERALS["quartz"]
    clay: Material = MINERALS["clay"]
    porosity_from_density: bool = False
    most_shale: float = 0.5

    def of(self, zone: Zone) -> Substituted:
        return substitute(zone, **vars(self))


def dry_frame_caution(result: Substituted) -> str:
    """A sentence if any sample is doubtful; else nothing."""
    if not (count := result.doubtful.sum()):
        return ""
    return (
        f" In {count:,} the dry frame has a negative Poisson's ratio, which exaggerates the "
        "change: check the fluid in place, the mineral and the porosity."
    )


def water_bearing(prepared: Zone, top: float, base: float) -> bool:
    """False only where a saturation curve shows the interval to hold much hydrocarbon."""
    curve = prepared.well.water_saturation
    inside = np.ones(1) if curve is None else curve[prepared.rows(top, base)]
    return bool(np.count_nonzero(inside < WET) <= inside.size / 2)


def _as_prepared(prepared: Zone, curve: FloatArray) -> FloatArray:
    """A petrophysical curve at the resolution of the elastic ones."""
    return filters.window_mean(curve, prepared.vertical, prepared.settings.backus)


def _water_saturation(prepared: Zone, given: float | None) -> tuple[FloatArray, str]:
    curve = prepared.well.water_saturation
    if given is not None:
        return np.asarray(given), f"set to {given:g}"
    if curve is None:
        return np.asarray(1.0), "taken as 1, as the well has no such curve"
    return np.clip(np.nan_to_num(_as_prepared(prepared, curve), nan=1.0), 0, 1), "from its curve"


def _density_porosity(rho: FloatArray, grains: Material, fluid: Material) -> FloatArray:
    span = np.subtract(grains.rho, fluid.rho)
    return np.asarray((grains.rho - rho) / np.where(span > 0, span, np.nan))
