"""Russell's fluid term along the well, beside the α²M that each pore fluid would give."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore import _leastsquares, _mixing
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import FloatArray
from elasticcore._assessment.site import Site
from elasticcore._parameterizations import form
from elasticcore._studies.what_if.bed import bed_of, host_weights
from elasticcore._studies.what_if.fluid.case import PAY_SATURATION
from elasticcore.logs._substitution import PoreSpace, RockSettings, pore_space
from elasticcore.rockphysics import Material

RULE = (
    "The target's mean f is set against that of the rock beside it. The doubt is that rock's "
    "scatter together with the noise in a two-term fit to one PP gather of the survey. Yes if the "
    "two means lie twice the doubt apart; Marginal if once."
)
_SLIDE_ROWS = (
    (4.0, ""),
    (10 / 3, "Shale"),
    (3.0, ""),
    (2.5, ""),
    (7 / 3, "Clean sand"),
    (2.25, ""),
    (2.233, ""),
    (2.0, "f is λ"),
    (4 / 3, "f is K"),
)
# f may dip below zero in this share of the target before γ²dry is called too high.
_FEW = 0.1


def dry_ratio_table(gamma_dry_sq: float) -> pd.DataFrame:
    """The table of Russell and others, under a row for the chosen value."""
    squared, notes = zip((gamma_dry_sq, "Your value"), *_SLIDE_ROWS, strict=True)
    ratio = np.array(squared)
    return pd.DataFrame(
        {
            "γ²dry": ratio,
            "γdry": np.sqrt(ratio),
            "σdry": (ratio - 2) / (2 * ratio - 2),
            "Kdry/μ": ratio - 4 / 3,
            "λdry/μ": ratio - 2,
            "Meaning": notes,
        }
    )


@dataclass(frozen=True, eq=False)
class BiotTerm:
    """The target's reservoir samples if they held one fluid, in a frame with the chosen γ²dry."""

    pores: PoreSpace
    coefficient: FloatArray
    modulus: FloatArray

    @property
    def term(self) -> FloatArray:
        """α²M, in GPa."""
        return self.coefficient**2 * self.modulus

    @property
    def needed_ratio(self) -> float:
        """The γ²dry at which the logs' f would be this fluid's α²M."""
        return _median(self.pores.dry / self.pores.logs.medium.shear_modulus + 4 / 3)


def fillings(site: Site, wet: RockSettings, oil: Material, gas: Material) -> dict[str, PoreSpace]:
    """The target's pores if they held brine, or oil or gas at the usual saturation of pay."""
    rocks = {"brine": wet} | {
        name: replace(wet, hydrocarbon=fluid, in_situ_saturation=PAY_SATURATION)
        for name, fluid in (("oil", oil), ("gas", gas))
    }
    return {name: pore_space(site.zone, rock) for name, rock in rocks.items()}


def biot_term(pores: PoreSpace, gamma_dry_sq: float) -> BiotTerm:
    """The dry frame comes from the shear modulus alone, so the logs' f plays no part."""
    mineral = pores.grains.bulk
    dry = max(gamma_dry_sq - 4 / 3, 0) * pores.logs.medium.shear_modulus
    # No frame is stiffer than its grains in the share that is not pores.
    dry = np.where(dry < (1 - pores.porosity) * mineral, dry, np.nan)
    return BiotTerm(pores, *_mixing.biot_terms(dry, mineral, pores.in_place.bulk, pores.porosity))


@dataclass(frozen=True, eq=False)
class FluidLogs:
    """f and μ in GPa around the target. `error` is the noise that the survey leaves in f."""

    site: Site
    gamma_dry_sq: float
    fluid: FloatArray
    rigidity: FloatArray
    biot: dict[str, BiotTerm]
    error: float

    def answer(self) -> Answer:
        known, values = np.isfinite(self.fluid), np.nan_to_num(self.fluid)
        inside, beside = self.site.share * known, np.add(*host_weights(self.site))
        target, host = (float(np.average(values, weights=each)) for each in (inside, beside))
        scatter = float(np.sqrt(np.average((values - host) ** 2, weights=beside)))
        apart = abs(target - host) / np.hypot(scatter, self.error)
        verdict, way = rating(apart >= 2, apart >= 1), "lower" if target < host else "higher"
        sentence = {
            "Yes": f"The fluid term is clearly {way} in the target than in the rock beside it.",
            "Marginal": f"The fluid term is {way} in the target, but not clearly so.",
            "No": "The fluid term does not set the target apart from the rock beside it.",
        }[verdict]
        figures = (
            Quantity("Target", target, ".1f", "GPa"),
            Quantity("Beside it", host, ".1f", "GPa"),
            Quantity("Scatter", scatter, "±.1f", "GPa"),
            Quantity("Survey's noise", self.error, "±.1f", "GPa"),
        )
        caveat = self.site.caveat("vs", "rho")
        if (negative := np.average(values <= 0, weights=inside)) > _FEW:
            caveat += f" f is negative in {negative:.0%} of the target, so γ²dry is too high here."
        terms = ("Fluid term", "γ²dry", "α²M")
        return Answer(sentence, figures, verdict, RULE, self._reading(), terms, caveat.strip())

    def _reading(self) -> str:
        needed = [
            f"{name} at {each.needed_ratio:.2f}"
            for name, each in self.biot.items()
            if each.pores.changed.mean() >= 0.5
        ]
        if not needed:
            return "Gassmann's equation does not hold in most of the target, so f is no fluid's."
        return f"Which fluid that means depends on γ²dry: f is the α²M of {', '.join(needed)}."

    def fluids(self) -> pd.DataFrame:
        """The medians in the target's reservoir, for each fluid."""
        rows = [
            (
                name.capitalize(),
                *map(_median, (each.coefficient, each.modulus, each.term)),
                each.needed_ratio,
            )
            for name, each in self.biot.items()
        ]
        columns = ["If it held", "Biot's α", "M (GPa)", "α²M (GPa)", "γ²dry that makes f = α²M"]
        return pd.DataFrame(rows, columns=columns)

    def table(self) -> pd.DataFrame:
        columns = {
            "Depth (m)": self.site.zone.depth,
            "f (GPa)": self.fluid,
            "μ (GPa)": self.rigidity,
        }
        return pd.DataFrame(columns | {f"α²M, {n} (GPa)": self.curve(n) for n in self.biot})

    def curve(self, name: str) -> FloatArray:
        """One fluid's α²M at every sample, with NaN outside the target's reservoir."""
        values = np.full(self.fluid.size, np.nan)
        values[self.biot[name].pores.rows] = self.biot[name].term
        return values


def fluid_logs(
    site: Site, pores: dict[str, PoreSpace], gamma_dry_sq: float, angles: FloatArray, noise: float
) -> FluidLogs:
    """`pores` are the site's `fillings`. `noise` is the RMS on each PP trace, at these `angles`."""
    bed, medium = bed_of(site), site.zone.medium
    g = (bed.cap.vs + bed.rock.vs) / (bed.cap.vp + bed.rock.vp)
    weights = form("russell", gamma_dry_sq).weights(np.radians(angles), g)[:, :2]
    variance = _leastsquares.solve(weights, np.zeros(angles.size))[1][0, 0]
    p_modulus = (bed.cap.fluid_term(0) + bed.rock.fluid_term(0)) / 2
    return FluidLogs(
        site,
        gamma_dry_sq,
        medium.fluid_term(gamma_dry_sq),
        medium.shear_modulus,
        {name: biot_term(each, gamma_dry_sq) for name, each in pores.items()},
        float(noise * np.sqrt(variance) * p_modulus),
    )


def _median(values: FloatArray) -> float:
    return float(np.nanmedian(values)) if np.isfinite(values).any() else np.nan
