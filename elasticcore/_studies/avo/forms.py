"""The linear PP forms against the exact coefficient, at one interface."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import avo, zoeppritz
from elasticcore._arrays import ComplexArray, FloatArray
from elasticcore._parameterizations import CLEAN_SAND, forms
from elasticcore.logs._interface import Interface

ANGLES = np.arange(0, 90, 0.25)
LABELS = {method: form.label for method, form in forms().items()}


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

    def answer(self) -> str:
        limits = {LABELS[method]: self.limit(method) for method in self.terms}
        holding = {name: limit for name, limit in limits.items() if np.isfinite(limit)}
        start = f"At {self.interface.place}, within {self.settings.tolerance:g} of the exact Rpp, "
        critical = self.critical.get("P")
        end = (
            f"the critical angle is {critical:.1f}°." if critical else "there is no critical angle."
        )
        if not holding:
            return f"{start}no linear form holds even at 0°, as the contrast is too strong; {end}"
        best, worst = max(holding.values()), min(holding.values())
        if best == worst and len(holding) == len(limits):
            return f"{start}all {len(limits)} forms hold to {best:g}°; {end}"
        winners = [name for name, limit in holding.items() if limit == best]
        rest = (
            f"all {len(limits)} hold to {worst:g}°"
            if len(holding) == len(limits)
            else f"{len(limits) - len(holding)} of the {len(limits)} fail even at 0°"
        )
        verb = "holds" if len(winners) == 1 else "hold"
        return f"{start}{', '.join(winners)} {verb} furthest, to {best:g}°, and {rest}; {end}"

    def table(self) -> pd.DataFrame:
        upper, lower, dry = self.interface.upper, self.interface.lower, self.settings.gamma_dry_sq
        rows = [
            (
                form.label,
                self.limit(method),
                *self.error(method)[np.isin(ANGLES, (15, 30, 45))],
                ", ".join(form.symbols),
                *avo.parameters(upper, lower, method, dry),
            )
            for method, form in forms().items()
        ]
        errors = [f"Error at {angle}°" for angle in (15, 30, 45)]
        columns = ["Form", "Holds to (°)", *errors, "Parameters", "First", "Second", "Third"]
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
    terms = {
        method: avo.rpp_terms(upper, lower, ANGLES, method, settings.gamma_dry_sq)
        for method in avo.METHODS
    }
    return FormStudy(
        interface,
        settings,
        exact=zoeppritz.reflectivity(upper, lower, ANGLES),
        critical={wave: float(angle) for wave, angle in grazing if np.isfinite(angle)},
        terms={method: values[:, : settings.terms] for method, values in terms.items()},
    )
