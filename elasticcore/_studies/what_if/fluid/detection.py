"""Can the survey tell pay from wet rock, and from rock with a few percent of gas?

Each draw is a bed of the target's thickness, made of one short stretch of its logs, between
stretches of its host. So the rock is taken to vary from place to place as it varies down the well.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import ndtri

from elasticcore import Medium, Survey
from elasticcore._answers import Answer, Quantity, Rating, rating
from elasticcore._arrays import FloatArray
from elasticcore._assessment.site import Site
from elasticcore._overlap import Overlap, overlap
from elasticcore._studies.what_if.bed import Bed, bed_of, stretches, varied_beds
from elasticcore._studies.what_if.fluid.case import FluidCase, holds_pay
from elasticcore._studies.what_if.fluid.conditions import FLUID_NAMES
from elasticcore.logs._interface import INTERFACE_WINDOW
from elasticcore.logs._substitution import PoreSpace
from elasticcore.rockphysics import Material, backus
from elasticcore.synthetics._inversion import CLEANEST
from elasticcore.synthetics._model import MODES

#: The share of the pores that "a few percent of gas" fills.
FIZZ = 0.05
#: The share by which the scale of the amplitudes is taken to wander, as a standard deviation.
SCALE_ERROR = 0.1
#: The greatest overlaps that are rated Yes and Marginal.
CLEAR, BLURRED = 0.2, 0.5
RULE = (
    "Each short stretch of the target's logs makes a bed, with pay, with brine and with "
    f"{FIZZ:.0%} gas, between stretches of its host. Its top is read on one gather, with the "
    "survey's noise and an error in the amplitudes' scale. Yes if the pay's amplitudes, PP and PS "
    f"together, overlap each of the others by {CLEAR:.0%} or less, which is one wrong call in ten. "
    f"Marginal if they overlap the brine's by {BLURRED:.0%} or less."
)
_CAN = {"Yes": "can tell", "Marginal": "can only partly tell", "No": "cannot tell"}
_DRAWS = 300
# PS helps if it takes at least this much off the overlap, and at least a fifth of it.
_GAIN = 0.05
_SATURATIONS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99, 1])


@dataclass(frozen=True, eq=False)
class Separation:
    """Pay against a `rival`, from PP alone and with PS. The rival is the first population."""

    rival: str
    alone: Overlap
    joint: Overlap

    @property
    def verdict(self) -> Rating:
        return rating(self.joint.share <= CLEAR, self.joint.share <= BLURRED)

    @property
    def ps_helps(self) -> bool:
        return self.alone.share - self.joint.share >= max(_GAIN, self.alone.share / 5)


@dataclass(frozen=True, eq=False)
class Detection:
    """`pay` is the fluid's name. The first test that fails is tried twice more: `cleanest` with
    next to no noise, and `steadiest` with a host and a scale that never vary.
    """

    pay: str
    wet: Separation
    fizz: Separation
    cleanest: Separation
    steadiest: Separation
    scale_error: float

    def answer(self, caveat: str) -> Answer:
        wet, fizz = self.wet, self.fizz
        verdict = rating(wet.verdict == fizz.verdict == "Yes", wet.verdict != "No")
        if wet.verdict == fizz.verdict:
            link = "or" if wet.verdict == "No" else "and"
            told = f"{_CAN[wet.verdict]} {self.pay} from brine {link} from {fizz.rival}"
        else:
            link = "and" if wet.verdict == "Marginal" and fizz.verdict == "No" else "but"
            told = (
                f"{_CAN[wet.verdict]} {self.pay} from brine, {link} {_CAN[fizz.verdict]} it from "
                f"{fizz.rival}"
            )
        helped = " and ".join(each.rival for each in (wet, fizz) if each.ps_helps)
        ps = f"PS helps to rule out {helped}." if helped else "PS adds little."
        figures = (
            Quantity("Overlap with brine: PP alone", wet.alone.share, ".0%"),
            Quantity("with PS", wet.joint.share, ".0%"),
            Quantity(f"Overlap with {fizz.rival}: PP alone", fizz.alone.share, ".0%"),
            Quantity("with PS", fizz.joint.share, ".0%"),
        )
        lever = (
            f"The amplitudes' scale is taken as known to {self.scale_error:.0%}, and the bed's "
            "thickness exactly."
        )
        if verdict != "Yes":
            lever = (
                f"The overlap with {self.cleanest.rival} would be {self.cleanest.joint.share:.0%} "
                f"with next to no noise, or {self.steadiest.joint.share:.0%} if the host rock and "
                f"the scale never varied. {lever}"
            )
        terms = ("Overlap", "Fluid substitution")
        return Answer(f"This survey {told}. {ps}", figures, verdict, RULE, lever, terms, caveat)

    def table(self) -> pd.DataFrame:
        rows = [
            (each.rival.capitalize(), 100 * each.alone.share, 100 * each.joint.share)
            for each in (self.wet, self.fizz)
        ]
        return pd.DataFrame(
            rows, columns=["Against", "Overlap, PP alone (%)", "Overlap, with PS (%)"]
        )


def pay_of(case: FluidCase) -> tuple[str, Material, Medium] | None:
    """The key, fluid and logs of pay: the new fluid, or else the one in place. Or there is none."""
    filling, pores = case.filling, case.pores
    if filling.name != "brine" and filling.saturation < 1:
        return filling.name, filling.fluid, case.after
    if holds_pay(pores):
        return filling.in_place, pores.settings.hydrocarbon, pores.logs.medium
    return None


def detect(
    case: FluidCase,
    site: Site,
    survey: Survey,
    noise: tuple[float, float],
    scale_error: float = SCALE_ERROR,
) -> Detection | None:
    """None if there is no pay, or if most of the interval could not take a new fluid.

    `noise` is the RMS on one PP and one PS trace, on the scale of reflection coefficients.
    """
    pores, filling = case.pores, case.filling
    if pores.changed.mean() < 0.5 or not (pay := pay_of(case)):
        return None
    counts = [survey.angles(mode).size for mode in MODES]
    beds, scales = varied_beds(site, _DRAWS), np.repeat(_scales(scale_error), counts, axis=1)
    levels = np.repeat(noise, counts)
    faintest = np.repeat(
        [level * survey.snr(m) / CLEANEST for m, level in zip(MODES, noise, strict=True)], counts
    )
    gas = FLUID_NAMES["co2" if filling.name == "co2" else "gas"]
    paying = _draws(pores, pay[2])
    rivals = {
        "brine": _draws(pores, pores.filled(filling.gas, 1.0)),
        f"{FIZZ:.0%} {gas}": _draws(pores, pores.filled(filling.gas, 1 - FIZZ, filling.patchy)),
    }

    def recorded(rock: Medium, bed: Bed = beds, scale: FloatArray | float = scales) -> FloatArray:
        return np.asarray(scale * np.hstack(_amplitudes(bed, rock, survey)))

    def against(name: str, rival: FloatArray, own: FloatArray, noise: FloatArray) -> Separation:
        pp = slice(counts[0])
        alone = overlap(rival[:, pp], own[:, pp], noise[pp])
        # A straight discriminant can lose a little by taking in PS, which one is free to ignore.
        joint = min(overlap(rival, own, noise), alone, key=lambda found: found.share)
        return Separation(name, alone, joint)

    own, others = recorded(paying), {name: recorded(rock) for name, rock in rivals.items()}
    wet, fizz = (against(name, rival, own, levels) for name, rival in others.items())
    name, even = (fizz if wet.verdict == "Yes" else wet).rival, bed_of(site)
    cleanest = against(name, others[name], own, faintest)
    steadiest = against(name, recorded(rivals[name], even, 1), recorded(paying, even, 1), levels)
    return Detection(FLUID_NAMES[pay[0]], wet, fizz, cleanest, steadiest, scale_error)


def fluid_answer(case: FluidCase, found: Detection | None, site: Site, assumed: str = "") -> Answer:
    """The verdict, or why there is none. `assumed` is added to its caveat."""
    pores = case.pores
    if found:
        doubts = assumed, case.caution(), site.caveat("vs", "rho")
        return found.answer(" ".join(filter(None, doubts)))
    if pores.changed.mean() >= 0.5:
        sentence = (
            "The target is wet, and so is the new case. Choose a fluid to compare with brine."
        )
        return Answer(sentence, caveat=assumed)
    skipped = {
        "Shaly or tight": (pores.not_reservoir, "Narrow the target, or allow more shale."),
        "Sw or a log missing": (pores.unknown, "Set one saturation, or move the target."),
        "No possible dry frame": (pores.impossible, "Check the fluid in place and the mineral."),
    }
    figures = [Quantity("Substituted", pores.changed.mean(), ".0%")]
    figures += [Quantity(why, m.mean(), ".0%") for why, (m, _) in skipped.items() if m.any()]
    return Answer(
        "There is no answer: most of the target could not take a new fluid.",
        tuple(figures),
        would_change=max(skipped.values(), key=lambda each: each[0].sum())[1],
        terms=("Fluid substitution",),
        caveat=assumed,
    )


@dataclass(frozen=True, eq=False)
class SaturationSweep:
    """The whole target at each water saturation. Its curves are keyed by "Uniform" and "Patchy".

    `stacks` holds the top's PP and PS stack amplitude, and `errors` the noise on each stack.
    """

    key: str
    saturation: FloatArray
    rocks: dict[str, Medium]
    stacks: dict[str, list[FloatArray]]
    errors: list[float]

    def table(self) -> pd.DataFrame:
        parts = [
            {
                "Mixing": mixing,
                "Sw": self.saturation,
                "Vp (m/s)": rock.vp,
                "Vs (m/s)": rock.vs,
                "Density (g/cm³)": rock.rho,
                "PP stack": self.stacks[mixing][0],
                "PS stack": self.stacks[mixing][1],
            }
            for mixing, rock in self.rocks.items()
        ]
        return pd.concat(map(pd.DataFrame, parts))


def sweep(
    case: FluidCase, site: Site, survey: Survey, noise: tuple[float, float]
) -> SaturationSweep:
    """Fill the target with more and more of the pay's fluid, or of gas if there is no pay."""
    key, fluid, _ = pay_of(case) or ("gas", case.filling.gas, None)
    bed, pores = bed_of(site), case.pores
    rocks = {
        mixing: backus(pores.filled(fluid, _SATURATIONS[:, None], patchy), pores.logs.thickness)
        for mixing, patchy in (("Uniform", False), ("Patchy", True))
    }
    stacks = {
        mixing: [each.mean(axis=1) for each in _amplitudes(bed, rock, survey)]
        for mixing, rock in rocks.items()
    }
    errors = [level / survey.angles(m).size ** 0.5 for m, level in zip(MODES, noise, strict=True)]
    return SaturationSweep(key, _SATURATIONS, rocks, stacks, errors)


def _amplitudes(bed: Bed, rock: Medium, survey: Survey) -> list[FloatArray]:
    return [bed.amplitudes(rock, survey.angles(m), survey.wavelet(m), m) for m in MODES]


def _draws(pores: PoreSpace, logs: Medium) -> Medium:
    """Backus averages about reservoir samples. They take in shale streaks, as the seismic would."""
    used = (pores.changed | pores.not_reservoir) & pores.logs.has("vp", "vs", "rho")
    depth, weights = pores.logs.vertical, np.maximum(pores.logs.thickness, 1e-6) * used
    length = min(INTERFACE_WINDOW, float(np.ptp(depth)) / 4)
    return stretches(logs, depth, weights, depth[pores.changed], length, _DRAWS)


def _scales(error: float) -> FloatArray:
    """Factors (draw, mode) on the amplitudes. Each mode has the same even spread, shuffled."""
    spread = np.exp(error * ndtri((np.arange(_DRAWS) + 0.5) / _DRAWS))
    shuffle = np.random.default_rng(1).permutation
    return np.column_stack([shuffle(spread) for _ in MODES])
