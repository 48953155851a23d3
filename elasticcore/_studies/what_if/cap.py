"""How much an anisotropic cap would fake or hide the AVO at the target's top."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from elasticcore import Survey, anisotropy, zoeppritz
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import FloatArray, divide
from elasticcore._assessment.forms import avo_class
from elasticcore._assessment.site import Site
from elasticcore._errors import StudyError
from elasticcore._field.choices import Choices, Dial, Menu
from elasticcore._studies.what_if.bed import host_weights
from elasticcore.logs import Zone
from elasticcore.logs._interface import Interface
from elasticcore.synthetics._model import MODES

Thomsen = tuple[float, float]

#: Round numbers for a moderately anisotropic shale, and the ranges that are tried.
USUAL_SHALE = (0.15, 0.08)
EPSILON_LIMITS, DELTA_LIMITS = (-0.05, 0.5), (-0.15, 0.3)
SOURCE = Menu("cap.source", ("shale", "layering"), "shale")
EPSILON = Dial("cap.epsilon", EPSILON_LIMITS, USUAL_SHALE[0])
DELTA = Dial("cap.delta", DELTA_LIMITS, USUAL_SHALE[1])
#: A change in the gradient of less than this share of it is slight.
SLIGHT = 1 / 3
RULE = (
    "An intercept and a gradient are fitted to the exact PP coefficients at the survey's angles, "
    "with the anisotropy and without it. Yes, the AVO can be read as if the rock were isotropic, "
    "if the gradient changes by under a third, or by under twice the noise in one gather. Marginal "
    "if it changes by less than its own size."
)
# Amplitudes surge toward the critical angle, so only this share of it is used.
_SHORT_OF_CRITICAL = 0.9
_FEWEST_ANGLES = 3


@dataclass(frozen=True, eq=False)
class CapResponse:
    """An interface at the survey's `angles`, which are keyed by mode and short of critical."""

    interface: Interface
    angles: dict[str, FloatArray]
    trimmed: bool

    def exact(
        self, mode: str, cap: tuple[ArrayLike, ArrayLike] = (0, 0), target: Thomsen = (0, 0)
    ) -> FloatArray:
        upper, lower = self.interface.upper, self.interface.lower
        return anisotropy.reflectivity(upper, lower, self.angles[mode], mode, cap, target).real

    @property
    def fit(self) -> FloatArray:
        """The matrix (angle, 2) that takes PP amplitudes to an intercept and a gradient."""
        sin_sq = np.sin(np.radians(self.angles["pp"])) ** 2
        return np.linalg.pinv(np.column_stack([np.ones(sin_sq.size), sin_sq])).T

    def gradient_change(self, epsilon: FloatArray, delta: FloatArray) -> FloatArray:
        """The change that each cap makes, over the gradient's size; NaN for an impossible one."""
        impossible = anisotropy._impossible(self.interface.upper, epsilon, delta)
        plain = self.exact("pp") @ self.fit[:, 1]
        found = self.exact("pp", (np.where(impossible, np.nan, epsilon), delta)) @ self.fit[:, 1]
        return divide(found - plain, abs(plain))


@dataclass(frozen=True, eq=False)
class CapMap:
    """The `gradient_change` (δ, ε) of every cap.

    `whole` is the δ, with ε twice as large, at which the change is as large as the gradient.
    """

    response: CapResponse
    epsilon: FloatArray
    delta: FloatArray
    change: FloatArray
    whole: float


def map_caps(interface: Interface, survey: Survey) -> CapMap:
    interface.require_solids()
    critical = np.nan_to_num(zoeppritz.critical_angles(interface.upper, interface.lower)[0], nan=90)
    every = {mode: survey.angles(mode) for mode in MODES}
    angles = {mode: each[each <= _SHORT_OF_CRITICAL * critical] for mode, each in every.items()}
    if min(each.size for each in angles.values()) < _FEWEST_ANGLES:
        raise StudyError(
            f"The critical angle at the target's top is {critical:.0f}°, which leaves too few of "
            "the survey's angles. Give the survey nearer ones.",
            settings=["survey"],
        )
    response = CapResponse(interface, angles, any(angles[m].size < every[m].size for m in MODES))
    epsilon, delta = np.linspace(*EPSILON_LIMITS, 12), np.linspace(*DELTA_LIMITS, 10)
    ray = np.linspace(0, EPSILON_LIMITS[1] / 2, 26)
    sizes = np.fmax.accumulate(np.nan_to_num(np.abs(response.gradient_change(2 * ray, ray))))
    whole = float(np.interp(1, sizes, ray, right=np.nan))
    return CapMap(
        response, epsilon, delta, response.gradient_change(epsilon, delta[:, None]), whole
    )


def layering(site: Site, unsmoothed: Zone) -> tuple[Thomsen, Thomsen]:
    """The (ε, δ) that layering gives the cap and the target, from logs with no Backus average."""
    raw = Site(unsmoothed.between(*site.zone.extent), site.target)
    cap, target = (
        np.nan_to_num(anisotropy.layering_thomsen(raw.zone.medium, weights)).tolist()
        for weights in (host_weights(raw)[0], raw.share * raw.zone.thickness)
    )
    return (cap[0], cap[1]), (target[0], target[1])


def chosen_thomsen(
    choices: Choices, site: Site, layered: Callable[[], tuple[Thomsen, Thomsen]]
) -> tuple[Thomsen, Thomsen, str]:
    """Those of the cap and of the target that the choices stand for, and why to doubt them."""
    cap, target = (EPSILON.read(choices), DELTA.read(choices)), (0.0, 0.0)
    doubt = "The cap's ε and δ are assumed, not measured."
    if SOURCE.read(choices) == "layering":
        cap, target = layered()
        doubt = "Logs miss the aligned clay that gives a shale most of its anisotropy."
    return cap, target, f"{doubt} {site.caveat('vs', 'rho')}".strip()


def in_words(thomsen: Thomsen) -> str:
    return f"ε\u00a0{thomsen[0]:z.3f} and δ\u00a0{thomsen[1]:z.3f}".replace("-", "−")


@dataclass(frozen=True, eq=False)
class CapStudy:
    """Coefficients keyed by mode, without and with the anisotropy; and Rüger's PP form."""

    caps: CapMap
    cap: Thomsen
    isotropic: dict[str, FloatArray]
    anisotropic: dict[str, FloatArray]
    ruger: FloatArray

    def answer(self, noise: float, caveat: str = "") -> Answer:
        """`noise` is the RMS on one PP trace."""
        response = self.caps.response
        before, after = (each["pp"] @ response.fit for each in (self.isotropic, self.anisotropic))
        change, error = after[1] - before[1], noise * float(np.linalg.norm(response.fit[:, 1]))
        size = abs(before[1])
        verdict = rating(abs(change) < max(SLIGHT * size, 2 * error), abs(change) < size)
        if verdict == "Yes":
            sentence = (
                "The target's AVO can be read as it is: this cap changes it little."
                if abs(change) < SLIGHT * size
                else "This cap can be ignored, but only because the survey's noise blurs the "
                "target's gradient more than the cap changes it."
            )
        else:
            does = "exaggerate" if change * before[1] > 0 else "hide part of"
            if verdict == "No":
                does = "reverse" if before[1] * after[1] < 0 else "fake most of"
            trust = "needs care" if verdict == "Marginal" else "cannot be read as it is"
            sentence = f"The target's AVO {trust}: this cap would {does} its gradient."
            if (old := avo_class(*before)) != (new := avo_class(*after)) and new != "none":
                was = "A top of no sand class" if old == "none" else f"Class {old}"
                sentence += f" {was} would pass for class {new}."
        figures = (
            Quantity("Gradient if isotropic", before[1], "+.2f"),
            Quantity("With this cap", after[1], "+.2f"),
            Quantity("Survey's noise", error, "±.2f"),
            Quantity("PS stack if isotropic", self.isotropic["ps"].mean(), "+.3f"),
            Quantity("With this cap", self.anisotropic["ps"].mean(), "+.3f"),
        )
        whole = self.caps.whole
        effect = "fake the whole gradient" if before[1] < 0 else "hide the whole gradient"
        lever = f"No cap up to ε = {EPSILON_LIMITS[1]:g}, with δ half that, could {effect}."
        if whole < 0.01:
            lever = "The gradient is so slight that almost any anisotropy outweighs it."
        elif np.isfinite(whole):
            lever = f"A cap with ε = {2 * whole:.2f} and δ = {whole:.2f} could {effect}."
        if response.trimmed:
            caveat = f"{caveat} Angles near and past critical are left out.".strip()
        terms = ("ε and δ", "Intercept and gradient")
        return Answer(sentence, figures, verdict, RULE, lever, terms, caveat)

    def table(self) -> pd.DataFrame:
        parts = [
            {
                "Mode": mode.upper(),
                "Phase angle (°)": angles,
                "Isotropic": self.isotropic[mode],
                "Anisotropic": self.anisotropic[mode],
                "Rüger's form": self.ruger if mode == "pp" else np.nan,
            }
            for mode, angles in self.caps.response.angles.items()
        ]
        return pd.concat(map(pd.DataFrame, parts))


def study_cap(caps: CapMap, cap: Thomsen, target: Thomsen = (0, 0)) -> CapStudy:
    response = caps.response
    upper, lower = response.interface.upper, response.interface.lower
    for medium, (epsilon, delta) in ((upper, cap), (lower, target)):
        if anisotropy._impossible(medium, np.asarray(epsilon), np.asarray(delta)):
            raise StudyError(
                f"No stable rock with a Vp/Vs of {medium.vp_vs:.2f} has ε = {epsilon:.2f} and "
                f"δ = {delta:.2f}. Bring δ nearer to zero, or raise ε."
            )
    return CapStudy(
        caps,
        cap,
        {mode: response.exact(mode) for mode in MODES},
        {mode: response.exact(mode, cap, target) for mode in MODES},
        anisotropy.ruger_rpp(upper, lower, response.angles["pp"], cap, target),
    )
