"""Density from the user's own Zp and Ẑs curves."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from elasticcore import impedance
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._studies.density.well import (
    SMOOTH_ONLY,
    TREND_WIDTH,
    DensityScore,
    log_trend,
    score_density,
)
from elasticcore._units import FOOT
from elasticcore.logs import Zone

DEPTH_UNITS = {"m": 1.0, "ft": FOOT}
VELOCITY_UNITS = {"m/s": 1.0, "km/s": 1000.0, "ft/s": FOOT}
DENSITY_UNITS = {"g/cm³": 1.0, "kg/m³": 0.001}
_ROCK_DENSITY = (1.6, 3.1)


@dataclass(frozen=True, eq=False)
class Curves:
    """The numeric columns of a file, by name."""

    name: str
    columns: Mapping[str, FloatArray]


@dataclass(frozen=True)
class OwnSettings:
    """Which columns to use and what they assume. With no `velocities`, the well's are used."""

    depth: str
    zp: str
    zs: str
    vp_vs: float
    depth_unit: str = "m"
    velocity_unit: str = "m/s"
    density_unit: str = "g/cm³"
    velocities: tuple[str, str] | None = None
    smooth_velocities: bool = False


@dataclass(frozen=True, eq=False)
class OwnDensity:
    """Curves in core units; `score` is None where the well has no density at these depths."""

    settings: OwnSettings
    depth: FloatArray
    zp: FloatArray
    zs: FloatArray
    rho: FloatArray
    score: DensityScore | None

    def answer(self) -> Answer:
        if self.score is None:
            median = Quantity("Median density", float(np.nanmedian(self.rho)), ".3f", "g/cm³")
            sentence = "These impedances give a density, but the well has none here to check it by."
            return Answer(sentence, (median,), terms=("Pseudo S impedance",))
        if self.settings.velocities:
            return self.score.answer("Vp and Vs are those in the file.")
        smooth = self.settings.smooth_velocities
        return self.score.answer(SMOOTH_ONLY if smooth else "Vp and Vs are the well's logs.")

    def caption(self) -> str:
        given = self.settings
        return (
            f"Ẑs is taken as Vs in {given.velocity_unit} times density in {given.density_unit} to "
            f"the power k = {given.vp_vs / 4 + 0.5:.4f}, which assumes Vp/Vs = {given.vp_vs:g}. "
            "The tracks show both impedances with density in g/cm³."
        )

    def table(self) -> pd.DataFrame:
        return pd.DataFrame({"Depth (m)": self.depth, "Density (g/cm³)": self.rho})


def example_curves(zone: Zone, vp_vs: float) -> Curves:
    """The well's own impedances, as an example of the file to bring."""
    zone.require()
    columns = {
        "depth_m": zone.depth,
        "zp": zone.medium.p_impedance,
        "zs_pseudo": impedance.pseudo_s_impedance(zone.well.vs, zone.well.rho, vp_vs),
    }
    return Curves("an example made from the active well", columns)


def own_density(zone: Zone, curves: Curves, settings: OwnSettings) -> OwnDensity:
    if len({settings.depth, settings.zp, settings.zs}) < 3:
        raise StudyError("Choose three different columns for depth, Zp and Ẑs.")
    given = curves.columns[settings.depth] * DEPTH_UNITS[settings.depth_unit]
    depth, rows = np.unique(given, return_index=True)
    depth, rows = depth[np.isfinite(depth)], rows[np.isfinite(depth)]

    def column(name: str) -> FloatArray:
        values = curves.columns[name][rows]
        return np.where((values > 1e-6) & (values < 1e12), values, np.nan)

    def convert(velocity_unit: str, density_unit: str) -> tuple[FloatArray, ...]:
        speed, mass = VELOCITY_UNITS[velocity_unit], DENSITY_UNITS[density_unit]
        zp = column(settings.zp) * speed * mass
        zs = column(settings.zs) * speed * impedance.pseudo_density(mass, settings.vp_vs)
        vp, vs = from_well or [column(name) * speed for name in settings.velocities or ()]
        return zp, zs, impedance.density_from_impedances(zp, zs, vp, vs, settings.vp_vs), zp / vp

    def plausible(rho: FloatArray) -> bool:
        return bool(_ROCK_DENSITY[0] < np.nanmedian(rho) < _ROCK_DENSITY[1])

    from_well = [] if settings.velocities else _well_velocities(zone, depth, settings)
    zp, zs, rho, alone = convert(settings.velocity_unit, settings.density_unit)
    if np.isfinite(rho).sum() < 2:
        raise StudyError(
            "No depths have Zp, Ẑs and both velocities together. Check the columns and the depth "
            "unit, or make the well that these curves belong to the active one."
        )
    if not plausible(rho):
        fits = [u for u in product(VELOCITY_UNITS, DENSITY_UNITS) if plausible(convert(*u)[2])]
        remedy = f"{' and '.join(fits[0])} would fit" if fits else "check the columns too"
        raise StudyError(
            f"These units give a median density of {np.nanmedian(rho):.3g} g/cm³, which no rock "
            f"has. Change the units of the impedances: {remedy}."
        )
    at_well = _resample(rho, depth, zone.depth)
    scored = np.isfinite(at_well + zone.well.rho + zone.well.vp).sum() > 2
    return OwnDensity(
        settings,
        depth,
        zp,
        zs,
        rho,
        score_density(zone, at_well, _resample(alone, depth, zone.depth)) if scored else None,
    )


def _well_velocities(zone: Zone, depth: FloatArray, given: OwnSettings) -> list[FloatArray]:
    zone.require("vp", "vs")
    logs = [zone.well.vp, zone.well.vs]
    if given.smooth_velocities:
        logs = [log_trend(zone, log, TREND_WIDTH) for log in logs]
    return [_resample(log, zone.depth, depth) for log in logs]


def _resample(values: FloatArray, depth: FloatArray, onto: FloatArray) -> FloatArray:
    return np.interp(onto, depth, values, left=np.nan, right=np.nan)
