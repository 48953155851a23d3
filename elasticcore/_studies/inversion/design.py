"""How well a survey could know one interface's contrasts with no prior, with and without PS."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore import _linear, inversion, zoeppritz
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray, divide
from elasticcore._errors import StudyError
from elasticcore._survey import ANGLE_STEP, WIDEST_ANGLE
from elasticcore.logs._interface import Interface
from elasticcore.synthetics._model import MODES

DATA_SETS = {"pp": "PP alone", "joint": "With PS"}
CONTRASTS = ("ΔVp/Vp", "ΔVs/Vs", "Δρ/ρ")
#: A 95% interval is this many standard deviations each way.
Z_95 = 1.959964
#: The least angle, in degrees, that gathers must reach for three contrasts to be fitted.
LEAST_REACH = 10.0
_FEWEST_ANGLES = 4


@dataclass(frozen=True)
class Experiment:
    """Each mode's amplitudes from one interface, at the survey's angles and with its noise.

    `noises` are the RMS on a PP and a PS amplitude. Angles stop a degree short of critical.
    """

    interface: Interface
    pp_angles: tuple[float, ...]
    ps_angles: tuple[float, ...]
    noises: tuple[float, float]

    def __post_init__(self) -> None:
        self.interface.require_solids()
        if self.critical - 1 < LEAST_REACH:
            raise StudyError(
                f"This interface is critical at {self.critical:.0f}°, which leaves too few angles "
                "to invert. Pick one with a smaller increase in Vp."
            )
        if np.count_nonzero(self.shared_angles) < _FEWEST_ANGLES:
            raise StudyError(
                f"PP and PS share fewer than {_FEWEST_ANGLES} angles short of critical, which is "
                "too few to invert. Widen their ranges.",
                settings=["survey"],
            )

    @property
    def critical(self) -> float:
        """The critical angle; infinite if there is none."""
        angle, _ = zoeppritz.critical_angles(self.interface.upper, self.interface.lower)
        return float(np.nan_to_num(angle, nan=np.inf))

    def angles(self, mode: str) -> FloatArray:
        given = np.array(self.ps_angles if mode == "ps" else self.pp_angles)
        return np.asarray(given[given <= self.critical - 1])

    @property
    def shared_angles(self) -> FloatArray:
        return np.intersect1d(self.angles("pp"), self.angles("ps"))

    @property
    def truth(self) -> FloatArray:
        return _linear.contrasts(self.interface.upper, self.interface.lower)

    def mean_angles(self, angles: FloatArray) -> FloatArray:
        """The angles that the linear methods take, in degrees."""
        upper, lower = self.interface.upper, self.interface.lower
        return np.degrees(_linear.mean_angle(upper.vp, lower.vp, angles))

    def exact(self) -> list[FloatArray]:
        """The PP and the PS amplitudes without noise."""
        upper, lower = self.interface.upper, self.interface.lower
        return [zoeppritz.reflectivity(upper, lower, self.angles(m), m).real for m in MODES]

    def least_squares(self, data: str, amplitudes: list[FloatArray]) -> inversion.Estimate:
        """The linear estimate from one of `DATA_SETS`."""
        pp, ps = (self.mean_angles(self.angles(mode)) for mode in MODES)
        rps = amplitudes[1] if data == "joint" else None
        return inversion.invert_reflectivity(
            amplitudes[0], rps, pp, self.interface.vp_vs, self.noises, ps_angles=ps
        )

    def errors(self, data: str) -> FloatArray:
        """The noise's part, the linear form's bias and the total error, for three contrasts."""
        found = self.least_squares(data, self.exact())
        bias = found.contrasts - self.truth
        return np.array([found.std, bias, np.hypot(found.std, bias)])

    def critical_note(self) -> str:
        if max(self.pp_angles[-1], self.ps_angles[-1]) <= self.critical - 1:
            return ""
        return f" Angles stop short of the critical {self.critical:.1f}°."


@dataclass(frozen=True, eq=False)
class DesignStudy:
    """Keyed as `DATA_SETS`: the survey's `Experiment.errors`, and those at other largest angles."""

    experiment: Experiment
    errors: dict[str, FloatArray]
    angles: FloatArray
    by_angle: dict[str, FloatArray]

    def answer(self) -> Answer:
        alone, joint = (self.errors[data][2, 2] for data in DATA_SETS)
        true, (spread, bias, _) = abs(self.experiment.truth[2]), self.errors["joint"][:, 2]
        start = f"From the amplitudes at {self.experiment.interface.place} and nothing else, "
        if joint > alone:
            sentence = "PS makes density worse: the linear form's bias outweighs what it adds."
        elif true > 2 * alone:
            sentence = "density shows with or without PS."
        elif true > 2 * joint:
            sentence = "density shows only with PS."
        else:
            cause = "the linear form's bias" if abs(bias) > spread else "noise"
            sentence = f"density is lost in {cause}, with or without PS."
        figures = (
            Quantity("Total error in Δρ/ρ with PS", joint, "±.3f"),
            Quantity("PP alone", alone, "±.3f"),
            Quantity("True contrast", true, ".3f"),
        )
        scope = (
            "PS can gain far more here than in the verdict, because PP alone is almost blind to "
            "density until it is given the well's background and prior, as any real inversion is."
        )
        return Answer(start + sentence, figures, would_change=scope, terms=("Contrast",))

    def caption(self) -> str:
        return (
            "Least squares on one interface, with a known Vp/Vs, no wavelet and no prior. The "
            "total error is the noise's part (dotted) with the linear form's bias, which grows "
            "with angle. Below the grey line it is under half the true contrast."
            + self.experiment.critical_note()
        )

    def table(self) -> pd.DataFrame:
        columns: dict[str, object] = {"Contrast": CONTRASTS, "True": self.experiment.truth}
        for data, label in DATA_SETS.items():
            parts = (f"{label}: {part}" for part in ("noise", "bias", "total"))
            columns |= dict(zip(parts, self.errors[data].round(9), strict=True))
        ratio = divide(self.errors["joint"][2], self.errors["pp"][2])
        return pd.DataFrame(columns | {"Cut by PS (%)": 100 * (1 - ratio)})

    def sweep_table(self) -> pd.DataFrame:
        columns = {
            f"Total error in {name}, {label}": self.by_angle[data][:, 2, index]
            for data, label in DATA_SETS.items()
            for index, name in enumerate(CONTRASTS)
        }
        return pd.DataFrame({"Largest PP angle (°)": self.angles, **columns})


def study_design(experiment: Experiment) -> DesignStudy:
    """As PP's largest angle is swept, PS keeps its lead over it."""
    pp, ps = experiment.pp_angles, experiment.ps_angles
    least = max(LEAST_REACH, max(pp[0], ps[0]) + _FEWEST_ANGLES * ANGLE_STEP) + max(
        pp[-1] - ps[-1], 0
    )
    angles = np.arange(least, min(WIDEST_ANGLE, experiment.critical - 1) + 1e-9, ANGLE_STEP)

    def reaching(largest: float) -> Experiment:
        first, second = (
            tuple(
                np.arange(own[0], min(largest + own[-1] - pp[-1], WIDEST_ANGLE) + 1e-9, ANGLE_STEP)
            )
            for own in (pp, ps)
        )
        return replace(experiment, pp_angles=first, ps_angles=second)

    swept = [reaching(largest) for largest in angles]
    by_angle = {
        data: np.reshape([each.errors(data) for each in swept], (-1, 3, 3)) for data in DATA_SETS
    }
    errors = {data: experiment.errors(data) for data in DATA_SETS}
    return DesignStudy(experiment, errors, angles, by_angle)
