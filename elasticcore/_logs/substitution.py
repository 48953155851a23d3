"""Gassmann fluid substitution in an interval of a well."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pandas as pd

from elasticcore import _rockphysics as rock
from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._logs import filters
from elasticcore._logs.preparation import shale_fraction
from elasticcore._logs.prepared import PreparedWell, StudyError
from elasticcore._rockphysics import FLUIDS, MINERALS, Material

#: Below this porosity a sample is not treated as reservoir.
LEAST_POROSITY = 0.03
_MOST_POROSITY = 0.6
_WET = 0.7
_TIGHT_DENSITY = 2.65


@dataclass(frozen=True)
class Substitution:
    """Replace the pore fluid between two measured depths.

    In situ, the pores hold brine and `hydrocarbon`, at `in_situ_saturation` of water; None takes
    that from the well's curve, or brine without one. Afterwards they hold brine and `fluid`, at
    `saturation` of water.
    """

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


@dataclass(frozen=True, eq=False)
class Substituted:
    """The whole of the given well with the new fluid, and what became of each sample.

    A `doubtful` sample was changed, but its dry frame has a negative Poisson's ratio.
    """

    well: PreparedWell
    changed: BoolArray
    impossible: BoolArray
    not_reservoir: BoolArray
    doubtful: BoolArray
    assumptions: str

    def caution(self) -> str:
        """A sentence if any sample is doubtful; else nothing."""
        if not (count := self.doubtful.sum()):
            return ""
        return (
            f" In {count:,} the dry frame has a negative Poisson's ratio, which exaggerates the "
            "change: check the fluid in place, the mineral and the porosity."
        )


def substitute(prepared: PreparedWell, settings: Substitution) -> Substituted:
    """Samples that are not reservoir, or whose dry frame is impossible, keep their values."""
    well, before = prepared.well, prepared.medium
    inside = prepared.require() & (well.depth >= settings.top) & (well.depth <= settings.base)
    if not inside.any():
        raise StudyError("The interval to substitute holds no complete samples. Move or widen it.")
    shale, shale_source = shale_fraction(well)
    water, water_source = _water_saturation(prepared, settings)
    old_bulk, old_rho = rock.pore_fluid(settings.brine, settings.hydrocarbon, water)
    new_bulk, new_rho = rock.pore_fluid(settings.brine, settings.fluid, settings.saturation)
    porosity, porosity_source = _porosity(prepared, settings, shale, old_rho)

    reservoir = inside & (porosity >= LEAST_POROSITY) & (shale <= settings.most_shale)
    porosity = np.where(reservoir & (porosity < _MOST_POROSITY), porosity, np.nan)
    mineral = rock.hill_average(settings.mineral.bulk, settings.clay.bulk, shale)
    dry = rock.dry_bulk(before.bulk_modulus, mineral, old_bulk, porosity)
    bulk = rock.saturated_bulk(dry, mineral, new_bulk, porosity)
    rho = well.rho + porosity * (new_rho - old_rho)
    changed = (bulk > 0) & (rho > 0)
    after = rock.medium_from_moduli(bulk[changed], before.shear_modulus[changed], rho[changed])
    curves = {name: getattr(well, name).copy() for name in ("vp", "vs", "rho")}
    for name, values in curves.items():
        values[changed] = getattr(after, name)
    return Substituted(
        well=replace(prepared, well=replace(well, **curves)),
        changed=changed,
        impossible=reservoir & ~changed,
        not_reservoir=inside & ~reservoir,
        doubtful=changed & (dry < 2 / 3 * before.shear_modulus),
        assumptions=f"Porosity is from {porosity_source}; water saturation is {water_source}; "
        f"shale volume is from {shale_source}.",
    )


def likely_reservoir(prepared: PreparedWell) -> tuple[float, float]:
    """A default interval: a formation, or without tops a twentieth of the zone.

    It is the one with hydrocarbon, if a saturation curve shows any; and otherwise the one whose
    Vp/Vs lies furthest below its neighbours', weighted toward light rock. It is mostly logged.
    """
    prepared.require("vp", "vs")
    spans = [(top, base) for _, top, base in prepared.intervals()]
    if len(spans) < 2:
        spans = list(pairwise(np.linspace(*prepared.extent, 21).tolist()))

    def typical(curve: FloatArray) -> pd.Series:
        parts = [curve[prepared.rows(*span)] for span in spans]
        known = [part[np.isfinite(part)] for part in parts]
        return pd.Series([part.mean() if part.size > 2 else np.nan for part in known])

    def logged(*curves: str) -> pd.Series:
        return typical(prepared.has(*curves).astype(float)) > 0.5

    ratio = typical(prepared.medium.vp_vs)
    score = ratio - pd.concat([ratio.shift(1), ratio.shift(-1)], axis=1).mean(axis=1)
    lightness = (_TIGHT_DENSITY - typical(prepared.well.rho)).clip(lower=0.05)
    score *= lightness.fillna(lightness.median()).fillna(1)
    if prepared.well.water_saturation is not None:
        water = typical(prepared.well.water_saturation).where(ratio.notna())
        score = water if water.min() < _WET else score
    for curves in (("vp", "vs"), ("vp", "vs", "rho")):
        if (candidates := score.where(logged(*curves))).notna().any():
            score = candidates
    return spans[int(np.nanargmin(score))] if score.notna().any() else prepared.extent


def water_bearing(prepared: PreparedWell, top: float, base: float) -> bool:
    """False only where a saturation curve shows the interval to hold much hydrocarbon."""
    curve = prepared.well.water_saturation
    inside = np.ones(1) if curve is None else curve[prepared.rows(top, base)]
    return bool(np.count_nonzero(inside < _WET) <= inside.size / 2)


def _as_prepared(prepared: PreparedWell, curve: FloatArray) -> FloatArray:
    """A petrophysical curve at the resolution of the elastic ones."""
    return filters.window_mean(curve, prepared.vertical, prepared.settings.backus)


def _water_saturation(prepared: PreparedWell, settings: Substitution) -> tuple[FloatArray, str]:
    curve, given = prepared.well.water_saturation, settings.in_situ_saturation
    if given is not None:
        return np.asarray(given), f"set to {given:g}"
    if curve is None:
        return np.asarray(1.0), "taken as 1, as the well has no such curve"
    return np.clip(np.nan_to_num(_as_prepared(prepared, curve), nan=1.0), 0, 1), "from its curve"


def _porosity(
    prepared: PreparedWell, settings: Substitution, shale: FloatArray, fluid_rho: FloatArray
) -> tuple[FloatArray, str]:
    well = prepared.well
    if well.porosity is not None and not settings.porosity_from_density:
        return _as_prepared(prepared, well.porosity), "its curve"
    grain = rock.voigt_average(settings.mineral.rho, settings.clay.rho, shale)
    return (grain - well.rho) / np.where(grain > fluid_rho, grain - fluid_rho, np.nan), "density"
