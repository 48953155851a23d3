"""Which attribute sees a change of pore fluid."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import Medium, zoeppritz
from elasticcore._arrays import FloatArray, divide
from elasticcore._errors import StudyError
from elasticcore._units import Units
from elasticcore.logs import Substituted, Zone
from elasticcore.logs._interface import INTERFACE_WINDOW, interface_at
from elasticcore.logs._substitution import Substitution, dry_frame_caution

ANGLES = np.arange(0.0, 46)


@dataclass(frozen=True, eq=False)
class FluidAttributes:
    """`changes` has a row an attribute. `responses` maps a mode to its two exact AVO curves."""

    zone: Zone
    settings: Substitution
    result: Substituted
    changes: pd.DataFrame
    responses: dict[str, tuple[FloatArray, FloatArray]]

    def answer(self, fluid: str, units: Units) -> str:
        start = f"With {fluid} at {units.span(self.settings.top, self.settings.base)}, "
        name, _, spreads = self.changes.iloc[0]
        if abs(spreads) < 1e-3:
            return f"{start}nothing changes: that is the fluid taken to be there already."
        other = self.changes.set_index("Attribute")["Change (%)"]
        return (
            f"{start}{name} sees the change best, moving by {abs(spreads):.1f} times its spread "
            f"in the zone; Zp changes by {other['Zp']:+.1f}%, Vp/Vs by {other['Vp/Vs']:+.1f}%, "
            f"density by {other['Density']:+.1f}% and μ by {abs(other['μ']):.1f}%."
        )

    def caption(self) -> str:
        result = self.result
        return (
            f"Samples substituted: {result.changed.sum():,}. Skipped for an impossible dry frame: "
            f"{result.impossible.sum():,}. Left as shaly, tight or without porosity: "
            f"{result.not_reservoir.sum():,}. {result.assumptions}" + dry_frame_caution(result)
        )


def study_fluid(zone: Zone, settings: Substitution, gamma_dry_sq: float) -> FluidAttributes:
    result = settings.of(zone)
    if not result.changed.any():
        raise StudyError(
            f"No sample here can be substituted: {result.not_reservoir.sum():,} are shaly, tight "
            f"or without porosity, and {result.impossible.sum():,} give an impossible dry frame. "
            "Move the interval, or change the mineral and shale limit.",
            settings=["rock"],
        )
    before, after = (_attributes(well.medium, gamma_dry_sq) for well in (zone, result.zone))
    rows = []
    for name, values in before.items():
        old, new = values[result.changed].mean(), after[name][result.changed].mean()
        percent = 100 * (new - old) / abs(old) if abs(old) > 0.1 * abs(new) else np.nan
        rows.append(
            (name, float(percent), float(np.nan_to_num(divide(new - old, np.nanstd(values)))))
        )
    changes = pd.DataFrame(rows, columns=["Attribute", "Change (%)", "Change / zone's spread"])
    changes = changes.round(6).sort_values("Change / zone's spread", key=abs, ascending=False)
    return FluidAttributes(zone, settings, result, changes, _responses(zone, result))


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


def _responses(zone: Zone, result: Substituted) -> dict[str, tuple[FloatArray, FloatArray]]:
    """At the first substituted sample; nothing if there is no rock logged above it."""
    top = float(zone.depth[result.changed][0])
    try:
        old, new = (
            interface_at(well, top, INTERFACE_WINDOW, INTERFACE_WINDOW, "")
            for well in (zone, result.zone)
        )
    except StudyError:
        return {}
    return {
        mode: (
            zoeppritz.reflectivity(old.upper, old.lower, ANGLES, mode).real,
            zoeppritz.reflectivity(new.upper, new.lower, ANGLES, mode).real,
        )
        for mode in ("pp", "ps")
    }
