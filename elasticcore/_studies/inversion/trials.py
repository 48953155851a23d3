"""Whether each method's 95% intervals hold the truth 95% of the time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._studies.inversion import interface as methods
from elasticcore._studies.inversion.design import CONTRASTS, Z_95, Experiment
from elasticcore._studies.inversion.interface import FITS, LEAST_COVERAGE, Estimator

DEFAULT_TRIALS = 200
#: The exact fit to PP alone takes longer than all of these together.
QUICK_FITS = tuple(
    fit for fit in FITS if fit != Estimator("exact", "pp") and fit.method != "three_by_three"
)
ALL_FITS = (*QUICK_FITS, Estimator("exact", "pp"))


@dataclass(frozen=True, eq=False)
class TrialStudy:
    """`errors`, and whether the intervals `held` the truth, have the axes (trial, contrast).

    `expected` is the coverage (cleanness, contrast) of each linear method, which its bias fixes,
    for seismic that is `cleanness` times as clean as the survey's.
    """

    experiment: Experiment
    errors: dict[Estimator, FloatArray]
    held: dict[Estimator, BoolArray]
    cleanness: FloatArray
    expected: dict[Estimator, FloatArray]

    @property
    def count(self) -> int:
        return len(next(iter(self.errors.values())))

    @property
    def margin(self) -> float:
        """How far from 95% chance alone takes an honest method, in 19 runs of 20."""
        return Z_95 * float(np.sqrt(0.95 * 0.05 / self.count))

    def coverage(self, fit: Estimator) -> FloatArray:
        return np.asarray(self.held[fit].mean(axis=0))

    def answer(self) -> Answer:
        linear, exact = Estimator("linear", "joint"), Estimator("exact", "joint")
        honest = self.coverage(linear).min() >= LEAST_COVERAGE - self.margin
        sentence = (
            "The error bars of least squares can be trusted at this noise."
            if honest
            else "The error bars of least squares are too narrow here, as they leave out its bias."
        )
        figures = (
            Quantity("Truths held by least squares", self.coverage(linear).mean(), ".0%"),
            Quantity("By the exact fit", self.coverage(exact).mean(), ".0%"),
            Quantity("Promised", 0.95, ".0%"),
            Quantity("Trials", self.count, ","),
        )
        return Answer(sentence, figures)

    def caption(self) -> str:
        return (
            "Exact amplitudes with fresh noise in each trial. Chance alone moves an honest method "
            f"within the shaded ±{100 * self.margin:.1f} points. An interval that is open on one "
            "side can miss only on the other, and so holds about 97.5%."
            + self.experiment.critical_note()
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
                strict=True,
            )
        ]
        spreads = ["Mean error", "Std of the errors"]
        return pd.DataFrame(rows, columns=["Method", "Contrast", "Truths held (%)", *spreads])


def study_trials(
    experiment: Experiment,
    count: int = DEFAULT_TRIALS,
    damping: float = 0.0,
    seed: int = 1,
    progress: Callable[[float], object] = float,
    fits: tuple[Estimator, ...] = QUICK_FITS,
) -> TrialStudy:
    """`progress` is told the share done after each trial."""
    errors: dict[Estimator, FloatArray] = {fit: np.empty((count, 3)) for fit in fits}
    held = {fit: np.empty((count, 3), dtype=bool) for fit in fits}
    truth = experiment.truth
    for trial, amplitudes in enumerate(methods.noisy_amplitudes(experiment, count, seed)):
        for fit in fits:
            estimate = methods.estimate(experiment, fit, amplitudes, damping)
            low, high = methods.interval(experiment, fit, amplitudes, estimate)
            errors[fit][trial] = estimate.contrasts - truth
            held[fit][trial] = (low <= truth) & (truth <= high)
        progress((trial + 1) / count)

    cleanness, exact = np.geomspace(0.1, 10, 61), experiment.exact()
    expected = {}
    for fit in (fit for fit in fits if fit.method != "exact"):
        clean = methods.estimate(experiment, fit, exact, damping)
        std = np.outer(1 / cleanness, clean.std)
        expected[fit] = methods.expected_coverage(clean.contrasts - truth, std)
    return TrialStudy(experiment, errors, held, cleanness, expected)
