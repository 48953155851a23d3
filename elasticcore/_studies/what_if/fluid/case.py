"""The target with a new pore fluid, and what that does to its logs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from elasticcore import Medium
from elasticcore._answers import Answer
from elasticcore._arrays import FloatArray, divide
from elasticcore._studies.what_if.fluid.conditions import FLUID_NAMES
from elasticcore.logs import Target, Zone
from elasticcore.logs._substitution import WET, PoreSpace, is_logged
from elasticcore.rockphysics import Material

#: The water saturation of pay, unless the user gives another.
PAY_SATURATION = 0.2
# A doubtful dry frame in more than this share of the substituted samples casts doubt on them all.
_MANY_DOUBTFUL = 0.1


@dataclass(frozen=True)
class Filling:
    """A new pore fluid beside brine, at a water `saturation`.

    `name` and `in_place` are keys of `FLUID_NAMES`: the new fluid, and whatever shares the pores
    with brine now. `gas` is the fluid of which a few percent might be mistaken for pay.
    """

    name: str
    fluid: Material
    saturation: float
    in_place: str
    gas: Material
    patchy: bool = False


@dataclass(frozen=True, eq=False)
class FluidCase:
    """An interval of the `zone` as it was logged, and with the new fluid."""

    zone: Zone
    pores: PoreSpace
    filling: Filling

    @cached_property
    def after(self) -> Medium:
        """The interval's logs with the new fluid."""
        return self.pores.filled(self.filling.fluid, self.filling.saturation, self.filling.patchy)

    @cached_property
    def substituted(self) -> Zone:
        return self.pores.spliced(self.zone, self.after)

    @property
    def interval(self) -> Target:
        return Target(self.pores.settings.top, self.pores.settings.base)

    @property
    def name(self) -> str:
        return FLUID_NAMES[self.filling.name]

    def caution(self) -> str:
        """A sentence if the dry frame is often doubtful, or else an empty string."""
        share = self.pores.doubtful.sum() / max(self.pores.changed.sum(), 1)
        if share <= _MANY_DOUBTFUL:
            return ""
        return (
            f"In {share:.0%} of the substituted samples the dry frame has a negative Poisson's "
            "ratio, which exaggerates the change: check the fluid in place, the mineral and the "
            "porosity."
        )

    def caption(self) -> str:
        pores = self.pores
        return f"{pores.changed.sum():,} of {pores.changed.size:,} samples took the new fluid. " + (
            pores.assumptions
        )

    def attributes(self, gamma_dry_sq: float) -> pd.DataFrame:
        """How far each attribute's mean moves, the one that stands out most from the zone first."""
        changed = self.pores.changed
        background = self.zone.medium[:: max(self.zone.depth.size // 20_000, 1)]
        before, after, around = (
            _attributes(medium, gamma_dry_sq)
            for medium in (self.pores.logs.medium[changed], self.after[changed], background)
        )
        rows = []
        for name, values in around.items():
            old, new = before[name].mean(), after[name].mean()
            percent = 100 * (new - old) / abs(old) if abs(old) > 0.1 * abs(new) else np.nan
            spreads = np.nan_to_num(divide(new - old, np.nanstd(values)))
            rows.append((name, float(percent), float(spreads)))
        columns = ["Attribute", "Change (%)", "Change / zone's spread"]
        table = pd.DataFrame(rows, columns=columns).round(6)
        return table.sort_values(columns[2], key=abs, ascending=False)

    def logs(self) -> pd.DataFrame:
        """The interval's curves, before and after."""
        columns = {"Measured depth (m)": self.pores.logs.depth}
        for case, medium in (
            ("in place", self.pores.logs.medium),
            (f"with {self.name}", self.after),
        ):
            columns |= {
                f"Vp {case} (m/s)": medium.vp,
                f"Vs {case} (m/s)": medium.vs,
                f"Density {case} (g/cm³)": medium.rho,
            }
        return pd.DataFrame(columns)


def implausible_share(pores: PoreSpace) -> float:
    """The share of the reservoir's samples whose dry frame is doubtful or impossible."""
    reservoir = int(np.count_nonzero(pores.changed | pores.impossible))
    return float(np.count_nonzero(pores.doubtful | pores.impossible) / max(reservoir, 1))


def question(if_wet: PoreSpace) -> Answer:
    """What to ask where the fluid in place is unknown, with any hint that the logs give."""
    share = implausible_share(if_wet)
    hint = "Its logs would allow brine, which does not rule out oil or gas."
    if share > _MANY_DOUBTFUL:
        hint = (
            f"If it held brine, {share:.0%} of its reservoir would be implausibly soft when dry, "
            "which hints at oil or gas, or else at the wrong mineral or porosity."
        )
    return Answer(
        "What is in the target's pores now? No water saturation is logged there, and every answer "
        "depends on it.",
        would_change=hint,
        terms=("Sw", "Fluid substitution"),
    )


def has_saturation(zone: Zone, interval: Target) -> bool:
    curve = zone.well.water_saturation
    return curve is not None and is_logged(curve[zone.rows(interval.top, interval.base)])


def holds_pay(pores: PoreSpace) -> bool:
    """Whether most of the reservoir's samples hold much hydrocarbon now."""
    water = pores.water[pores.changed]
    return bool(np.count_nonzero(water < WET) > water.size / 2)


def _attributes(medium: Medium, gamma_dry_sq: float) -> dict[str, FloatArray]:
    return {
        "Vp": medium.vp,
        "Vs": medium.vs,
        "Density": medium.rho,
        "Zp": medium.p_impedance,
        "Zs": medium.s_impedance,
        "Vp/Vs": medium.vp_vs,
        "Poisson's ratio": medium.poisson_ratio,
        "K": medium.bulk_modulus,
        "λ": medium.lame_lambda,
        "f": medium.fluid_term(gamma_dry_sq),
        "μ": medium.shear_modulus,
        "λρ": medium.lame_lambda * medium.rho,
        "μρ": medium.shear_modulus * medium.rho,
    }
