"""The linear PP forms against the exact coefficient at one interface, and the AVO verdict.

Real gathers are sorted by incidence angle, so the forms are given that angle. With the mean of the
incidence and transmission angles, which they were derived for, they would hold further.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _linear, avo, zoeppritz
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import ComplexArray, FloatArray
from elasticcore._parameterizations import CLEAN_SAND, forms
from elasticcore._survey import WIDEST_ANGLE
from elasticcore.logs._interface import Interface

ANGLES = np.arange(0, 90, 0.25)
LABELS = {method: form.label for method, form in forms().items()}
#: An intercept within this of zero is class II.
NEAR_ZERO = 0.02
_CLASSES = {
    "I": "class I (hard, dimming with angle)",
    "II": "class II (faint at near angles)",
    "III": "class III (soft, brightening with angle)",
    "IV": "class IV (soft, dimming with angle)",
    "none": "of no sand class",
}
_JUDGED = "aki_richards"
_MOST_OF = 2 / 3


def avo_class(intercept: float, gradient: float) -> str:
    """Rutherford and Williams' class of a sand's top, with Castagna's class IV."""
    if gradient >= 0:
        return "IV" if intercept < -NEAR_ZERO else "none"
    return "I" if intercept > NEAR_ZERO else "III" if intercept < -NEAR_ZERO else "II"


@dataclass(frozen=True)
class FormSettings:
    """`tolerance` is an absolute error in Rpp. `terms` is 3, or 2 to drop the last."""

    tolerance: float = 0.005
    terms: int = 3
    gamma_dry_sq: float = CLEAN_SAND


@dataclass(frozen=True, eq=False)
class FormStudy:
    """Curves against ANGLES. `terms` holds each method's (angle, term) contributions."""

    interface: Interface
    settings: FormSettings
    exact: ComplexArray
    critical: dict[str, float]
    terms: dict[str, FloatArray]

    def rpp(self, method: str) -> FloatArray:
        return np.asarray(self.terms[method].sum(axis=1))

    def error(self, method: str) -> FloatArray:
        return self.rpp(method) - self.exact.real

    def limit(self, method: str) -> float:
        """The angle out to which the form stays within tolerance; NaN if it is out at 0°."""
        holds = np.logical_and.accumulate(np.abs(self.error(method)) <= self.settings.tolerance)
        return float(ANGLES[holds][-1]) if holds[0] else np.nan

    @property
    def avo_class(self) -> str:
        intercept, gradient, _ = avo.parameters(
            self.interface.upper, self.interface.lower, "wiggins"
        )
        return avo_class(intercept, gradient)

    def answer(self, largest: float, caveat: str = "") -> Answer:
        """The verdict for a survey whose PP angles reach `largest`."""
        limit, critical = self.limit(_JUDGED), self.critical.get("P", np.nan)
        verdict = rating(limit >= largest, limit >= _MOST_OF * largest)
        kind = _CLASSES[self.avo_class]
        sentence = {
            "Yes": f"The response is {kind}, and linear AVO holds at all the survey's angles.",
            "Marginal": f"The response is {kind}; linear AVO holds at all but the farthest angles.",
            "No": f"The response is {kind}, but linear AVO fails well inside the survey's angles.",
        }[verdict]
        if np.isnan(limit):
            lever = "The contrast is too strong at any angle: use the full Zoeppritz equations."
        elif verdict == "Yes":
            lever = f"It stays Yes for a survey out to {np.floor(limit):g}°."
            if limit >= WIDEST_ANGLE:
                lever = f"It stays Yes for the widest survey that can be set, {WIDEST_ANGLE:g}°."
        else:
            lever = f"Fit only to {np.floor(limit):g}°, or use the full Zoeppritz equations."
        figures = [
            Quantity("Holds to", float(np.floor(limit)), "g", "°"),
            Quantity("Survey reaches", largest, "g", "°"),
        ]
        if np.isfinite(critical):
            figures.append(Quantity("Critical angle", critical, ".0f", "°"))
        rule = (
            f"Yes if the Aki-Richards form, given incidence angles, stays within "
            f"{self.settings.tolerance:g} of the exact PP coefficient out to the survey's largest "
            "angle; Marginal if it does to two thirds of that angle."
        )
        terms = ("AVO", "AVO class", "Linear form")
        return Answer(sentence, tuple(figures), verdict, rule, lever, terms, caveat)

    def table(self) -> pd.DataFrame:
        upper, lower, dry = self.interface.upper, self.interface.lower, self.settings.gamma_dry_sq
        rows = [
            (
                form.label,
                self.limit(method),
                *self.error(method)[np.isin(ANGLES, (15, 30, 45))],
                ", ".join(
                    f"{symbol} = {value:z.3f}" if np.isfinite(value) else f"{symbol} has no value"
                    for symbol, value in zip(
                        form.symbols, avo.parameters(upper, lower, method, dry), strict=True
                    )
                ),
            )
            for method, form in forms().items()
        ]
        errors = [f"Error at {angle}°" for angle in (15, 30, 45)]
        columns = ["Form", "Holds to (°)", *errors, "Parameters"]
        return pd.DataFrame(rows, columns=columns)

    def curves(self) -> pd.DataFrame:
        exact = {
            "Exact, real part": self.exact.real,
            "Exact magnitude": np.abs(self.exact),
            "Exact phase (°)": self.phase,
        }
        linear = {LABELS[method]: self.rpp(method) for method in self.terms}
        return pd.DataFrame({"Angle (°)": ANGLES} | exact | linear)

    @property
    def phase(self) -> FloatArray:
        """In degrees. A negative real coefficient is at −180°, where post-critical phase ends."""
        negative = (self.exact.imag == 0) & (self.exact.real < 0)
        return np.where(negative, -180.0, np.angle(self.exact, deg=True))


def study_forms(interface: Interface, settings: FormSettings) -> FormStudy:
    upper, lower = interface.upper, interface.lower
    grazing = zip("PS", zoeppritz.critical_angles(upper, lower), strict=True)
    travels = np.where(np.isfinite(_linear.mean_angle(upper.vp, lower.vp, ANGLES)), 1, np.nan)
    g = _linear.vs_vp(upper, lower)
    terms = {
        method: form.weights(np.radians(ANGLES), g)
        * form.parameters(upper, lower)
        * travels[:, None]
        for method, form in forms(settings.gamma_dry_sq).items()
    }
    return FormStudy(
        interface,
        settings,
        exact=zoeppritz.reflectivity(upper, lower, ANGLES),
        critical={wave: float(angle) for wave, angle in grazing if np.isfinite(angle)},
        terms={method: values[:, : settings.terms] for method, values in terms.items()},
    )
