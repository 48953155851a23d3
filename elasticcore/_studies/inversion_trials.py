"""Whether each method's 95% intervals hold the truth 95% of the time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._arrays import FloatArray
from elasticcore._studies import inversion_interface as methods
from elasticcore._studies.inversion_interface import FITS, LEAST_COVERAGE, Fit
from elasticcore._studies.inversion_survey import CONTRASTS, NOISE_LIMITS, Z_95, Experiment

DEFAULT_TRIALS = 100


@dataclass(frozen=True, eq=False)
class TrialStudy:
    """`errors` and `stds` have the axes (trial, contrast).

    `expected` is the coverage (noise, contrast) of each linear method, which its bias fixes.
    """

    experiment: Experiment
    errors: dict[Fit, FloatArray]
    stds: dict[Fit, FloatArray]
    noises: FloatArray
    expected: dict[Fit, FloatArray]

    @property
    def count(self) -> int:
        return len(next(iter(self.errors.values())))

    @property
    def margin(self) -> float:
        """How far from 95% chance alone takes an honest method, in 19 runs of 20."""
        return Z_95 * float(np.sqrt(0.95 * 0.05 / self.count))

    def coverage(self, fit: Fit) -> FloatArray:
        return np.asarray(np.mean(np.abs(self.errors[fit]) <= Z_95 * self.stds[fit], axis=0))

    def least_honest_noise(self, fit: Fit) -> float | None:
        """The noise below which a linear method's bias spoils an interval, if it ever does."""
        spoilt = np.flatnonzero(self.expected[fit].min(axis=1) < LEAST_COVERAGE)
        return float(self.noises[spoilt[-1]]) if spoilt.size else None

    def answer(self) -> str:
        linear, exact = Fit("linear", "joint"), Fit("exact", "joint")
        limit = self.least_honest_noise(linear)
        bias = (
            f"whose bias makes them too narrow at noise of {limit:.2g} or less"
            if limit
            else "whose bias does not tell at any noise shown"
        )
        return (
            f"In {self.count:,} trials at {self.experiment.interface.place}, the PP+PS 95% "
            f"intervals hold {self.coverage(exact).mean():.0%} of the truths from the exact fit "
            f"and {self.coverage(linear).mean():.0%} from least squares, {bias}."
        )

    def caption(self) -> str:
        return (
            "Exact amplitudes with fresh noise in each trial. Chance alone moves an honest method "
            f"within the shaded ±{100 * self.margin:.1f} points. The exact fit's intervals "
            "take it as linear about its answer, so they run narrow where they are wide: at high "
            "noise, and from PP alone." + self.experiment.critical_note()
        )

    def table(self) -> pd.DataFrame:
        rows = [
            (fit.label, *values)
            for fit, errors in self.errors.items()
            for values in zip(
                CONTRASTS,
                100 * self.coverage(fit),
                errors.mean(axis=0),
                errors.std(axis=0),
                np.median(np.nan_to_num(self.stds[fit], nan=np.inf), axis=0),
                strict=True,
            )
        ]
        spreads = ["Mean error", "Std of the errors", "Std claimed (median)"]
        return pd.DataFrame(rows, columns=["Method", "Contrast", "Truths held (%)", *spreads])


def study_trials(
    experiment: Experiment,
    count: int = DEFAULT_TRIALS,
    damping: float = 0.0,
    seed: int = 1,
    progress: Callable[[float], object] = float,
    fits: tuple[Fit, ...] = FITS,
) -> TrialStudy:
    """`progress` is told the share done after each trial."""
    found = np.empty((2, len(fits), count, 3))
    for trial, amplitudes in enumerate(methods.noisy_amplitudes(experiment, count, seed)):
        for row, fit in enumerate(fits):
            estimate = methods.estimate(experiment, fit, amplitudes, damping)
            found[:, row, trial] = estimate.contrasts - experiment.truth, estimate.std
        progress((trial + 1) / count)
    errors, stds = (dict(zip(fits, values, strict=True)) for values in found)

    noises, exact = np.geomspace(*NOISE_LIMITS, 61), methods.exact_amplitudes(experiment)
    expected = {}
    for fit in (fit for fit in fits if fit.method != "exact"):
        clean = methods.estimate(experiment, fit, exact, damping)
        std = np.outer(noises / experiment.survey.noise, clean.std)
        expected[fit] = methods.expected_coverage(clean.contrasts - experiment.truth, std)
    return TrialStudy(experiment, errors, stds, noises, expected)
