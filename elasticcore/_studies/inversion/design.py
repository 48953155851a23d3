"""How well a survey could know one interface's contrasts, with and without PS."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _linear, inversion, zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore.logs._interface import Interface

DATA_SETS = {"pp": "PP alone", "joint": "PP+PS"}
CONTRASTS = ("ΔVp/Vp", "ΔVs/Vs", "Δρ/ρ")
#: A 95% interval is this many standard deviations each way.
Z_95 = 1.959964
ANGLE_LIMITS = (10, 60)
NOISE_LIMITS = (0.0005, 0.05)


@dataclass(frozen=True)
class Amplitudes:
    """One amplitude at each whole degree from 1° to `angle`; `noise` is a PP one's deviation."""

    angle: float = 30.0
    noise: float = 0.01
    ps_noise_factor: float = 1.0

    @property
    def noises(self) -> tuple[float, float]:
        return self.noise, self.noise * self.ps_noise_factor


@dataclass(frozen=True)
class Experiment:
    """A survey over an interface. Its angles stop at least a degree short of critical."""

    interface: Interface
    survey: Amplitudes

    def __post_init__(self) -> None:
        self.interface.require_solids()
        if self.widest < ANGLE_LIMITS[0]:
            raise StudyError(
                f"This interface is critical at {self.critical:.0f}°, which leaves too few angles "
                "to invert. Pick one with a smaller increase in Vp."
            )

    @property
    def critical(self) -> float:
        """The critical angle; infinite if there is none."""
        angle, _ = zoeppritz.critical_angles(self.interface.upper, self.interface.lower)
        return float(np.nan_to_num(angle, nan=np.inf))

    @property
    def widest(self) -> int:
        return int(min(ANGLE_LIMITS[1], self.critical - 1))

    @property
    def angles(self) -> FloatArray:
        return np.arange(1.0, int(min(self.survey.angle, self.widest)) + 1)

    @property
    def truth(self) -> FloatArray:
        return _linear.contrasts(self.interface.upper, self.interface.lower)

    def mean_angles(self, angles: FloatArray) -> FloatArray:
        """The angles that the linear methods take, in degrees."""
        upper, lower = self.interface.upper, self.interface.lower
        return np.degrees(_linear.mean_angle(upper.vp, lower.vp, angles))

    def std(self, data: str, largest: float) -> FloatArray:
        """That of least squares, which does not depend on the amplitudes."""
        angles = self.mean_angles(np.arange(1.0, largest + 1))
        pp, ps = 0 * angles, 0 * angles if data == "joint" else None
        vp_vs, noises = self.interface.vp_vs, self.survey.noises
        return inversion.invert_reflectivity(pp, ps, angles, vp_vs, noises).std

    def critical_note(self) -> str:
        if self.survey.angle <= self.widest:
            return ""
        return f" Angles stop at {self.widest}°, short of the critical {self.critical:.1f}°."


@dataclass(frozen=True, eq=False)
class SurveyStudy:
    """Standard deviations (…, contrast), keyed as `DATA_SETS`: of the survey, and of others."""

    experiment: Experiment
    std: dict[str, FloatArray]
    angles: FloatArray
    by_angle: dict[str, FloatArray]
    noises: FloatArray
    by_noise: dict[str, FloatArray]

    @property
    def narrowing(self) -> FloatArray:
        return self.std["pp"] / self.std["joint"]

    def answer(self) -> str:
        experiment, alone, joint = self.experiment, self.std["pp"][2], self.std["joint"][2]
        true = experiment.truth[2]
        verdicts = ["is lost in the noise either way", "shows only with PS", "shows either way"]
        verdict = verdicts[sum(int(abs(true) > Z_95 * std) for std in (alone, joint))]
        return (
            f"PS narrows density {self.narrowing[2]:.1f}-fold here: at "
            f"{experiment.interface.place}, with angles to {experiment.angles[-1]:g}° and noise "
            f"of {experiment.survey.noise:g}, the standard deviation of Δρ/ρ falls from "
            f"{alone:.3f} to {joint:.3f}, and its true value of {true:.3f} {verdict}."
        )

    def caption(self) -> str:
        return (
            "Least squares on one amplitude a degree, with independent noise, a known Vp/Vs and "
            "no prior. Below the grey line, a 95% interval is narrower than the true contrast. "
            "The linear form's bias comes on top. With a prior from the well PS adds less: see "
            "Along the well." + self.experiment.critical_note()
        )

    def table(self) -> pd.DataFrame:
        deviations = {f"Std, {label}": self.std[data] for data, label in DATA_SETS.items()}
        known = {"Contrast": CONTRASTS, "True": self.experiment.truth}
        return pd.DataFrame({**known, **deviations, "Narrowing by PS": self.narrowing})

    def sweep_table(self) -> pd.DataFrame:
        """The sweep of the angle and then that of the noise."""
        survey, largest = self.experiment.survey, self.experiment.angles[-1]
        columns = {
            "Largest angle (°)": np.append(self.angles, np.full(self.noises.size, largest)),
            "PP noise": np.append(np.full(self.angles.size, survey.noise), self.noises),
        }
        for data, label in DATA_SETS.items():
            both = np.vstack([self.by_angle[data], self.by_noise[data]])
            columns |= {f"Std of {name}, {label}": both[:, i] for i, name in enumerate(CONTRASTS)}
        return pd.DataFrame(columns)


def study_survey(experiment: Experiment) -> SurveyStudy:
    angles = np.arange(ANGLE_LIMITS[0], experiment.widest + 1.0)
    noises = np.geomspace(*NOISE_LIMITS, 21)
    std = {data: experiment.std(data, experiment.angles[-1]) for data in DATA_SETS}
    by_angle = {data: np.array([experiment.std(data, a) for a in angles]) for data in DATA_SETS}
    by_noise = {data: np.outer(noises / experiment.survey.noise, std[data]) for data in DATA_SETS}
    return SurveyStudy(experiment, std, angles, by_angle, noises, by_noise)
