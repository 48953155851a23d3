"""Rps and Rss at one interface: exact, linear, and each from the other."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _linear, avo, shear, zoeppritz
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._studies.ps_ss.grid import Grid, study_predictions
from elasticcore._studies.ps_ss.methods import LABELS, best_method, out_of_range
from elasticcore.logs._interface import Interface

P_ANGLES = np.arange(0, 60.5, 0.5)
# Beyond these, some models on the grid would have no positive bulk modulus.
_MOST_VS_VP, _MOST_CONTRAST = 0.63, 0.3


@dataclass(frozen=True, eq=False)
class ShearInterface:
    """Curves against P_ANGLES, and against the `s_angles` that share their ray parameters.

    Exact curves are real parts. `estimates` are of Rss(0), from the exact Rps at `angle`.
    """

    interface: Interface
    angle: float
    s_angles: FloatArray
    critical: tuple[float, float]
    rps: dict[str, FloatArray]
    rss: dict[str, FloatArray]
    estimates: dict[str, float]
    uncertainty: dict[str, float]

    def answer(self) -> Answer:
        rss0, vp_vs = self.rss["exact"][0], self.interface.vp_vs
        misses = {method: abs(value - rss0) for method, value in self.estimates.items()}
        best = best_method(misses, self.angle, vp_vs)
        exact, related = (
            np.interp(self.angle, P_ANGLES, self.rps[k]) for k in ("exact", "related")
        )
        figures = (
            Quantity("Exact Rss(0)", rss0, ".4f"),
            Quantity("Its estimate", self.estimates[best], ".4f"),
            Quantity(f"Exact PS at {self.angle:g}°", exact, ".4f"),
            Quantity("PS predicted from SS", related, ".4f"),
        )
        sentence = f"At {self.interface.place}, {LABELS[best]} comes closest to the true Rss(0)."
        caveat = "This is a best case: one interface, with no wavelet and no noise."
        return Answer(sentence, figures, terms=("Rss(0)", "SS"), caveat=caveat)

    def table(self) -> pd.DataFrame:
        values = np.array(list(self.estimates.values()))
        return pd.DataFrame(
            {
                "Method": [LABELS[method] for method in self.estimates],
                "Rss(0) estimate": values,
                "Uncertainty (±)": [self.uncertainty.get(m, np.nan) for m in self.estimates],
                "Exact Rss(0)": self.rss["exact"][0],
                "Error": values - self.rss["exact"][0],
                "Out of range": [
                    out_of_range(m, self.angle, self.interface.vp_vs) for m in self.estimates
                ],
            }
        )

    def curves(self) -> pd.DataFrame:
        return pd.DataFrame(
            {"P angle (°)": P_ANGLES, "S angle (°)": self.s_angles}
            | {f"Rps, {kind}": values for kind, values in self.rps.items()}
            | {f"Rss, {kind}": values for kind, values in self.rss.items()}
        )


def study_shear_interface(interface: Interface, angle: float) -> ShearInterface:
    interface.require_solids()
    upper, lower, vp_vs = interface.upper, interface.lower, interface.vp_vs
    critical = [float(zoeppritz.critical_angles(upper, lower, mode)[0]) for mode in ("ps", "ss")]
    if angle >= critical[0]:
        raise StudyError(
            f"{angle:g}° is past this interface's critical angle of {critical[0]:.1f}°, where no "
            "linear relation holds. Choose a smaller angle."
        )
    s_angles = np.degrees(np.arcsin(np.sin(np.radians(P_ANGLES)) / upper.vp_vs))
    rps = zoeppritz.reflectivity(upper, lower, P_ANGLES, "ps").real
    rss = zoeppritz.reflectivity(upper, lower, s_angles, "ss").real
    linear_rps = avo.rps(upper, lower, P_ANGLES)
    valid = np.where(np.isnan(linear_rps), np.nan, 1)

    spread = np.linspace(0, angle, 21)
    amplitudes = zoeppritz.reflectivity(upper, lower, spread, "ps").real
    estimates = {
        method: float(shear.rss0_from_rps(amplitudes, spread, vp_vs, method)[-1])
        for method in shear.METHODS
    }
    estimates["extrapolated"] = float(shear.rss0_by_extrapolation(amplitudes, spread, vp_vs))
    fit = shear.ps_intercept_gradient(amplitudes, spread)
    estimates["intercept_gradient"] = float(shear.rss0_from_intercept_gradient(*fit, vp_vs))
    size = float(np.abs(_linear.contrasts(upper, lower)).max())
    like_this = Grid(min(1 / vp_vs, _MOST_VS_VP), min(size, _MOST_CONTRAST))
    return ShearInterface(
        interface,
        angle,
        s_angles,
        (critical[0], critical[1]),
        rps={
            "exact": rps,
            "linear": linear_rps,
            "related": shear.rps_from_rss(rss * valid, P_ANGLES, vp_vs),
        },
        rss={
            "exact": rss,
            "linear": avo.rss(upper, lower, s_angles),
            "related": shear.rss_from_rps(rps * valid, P_ANGLES, vp_vs),
        },
        estimates=estimates,
        uncertainty=study_predictions(like_this, angle).errors,
    )
