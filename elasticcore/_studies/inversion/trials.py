"""Whether each method's 95% intervals hold the truth 95% of the time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._studies.inversion import interface as methods
from elasticcore._studies.inversion.design import CONTRASTS, NOISE_LIMITS, Z_95, Experiment
from elasticcore._studies.inversion.interface import FITS, LEAST_COVERAGE, Estimator

DEFAULT_TRIALS = 200
#: The exact fit to PP alone takes longer than all of these together.
QUICK_FITS = tuple(fit for fit in FITS if fit != Estimator("exact", "pp"))


@dataclass(frozen=True, eq=False)
class TrialStudy:
    """`errors`, and whether the intervals `held` the truth, have the axes (trial, contrast).

    `expected` is the coverage (noise, contrast) of each linear method, which its bias fixes.
    """

    experiment: Experiment
    errors: dict[Estimator, FloatArray]
    held: dict[Estimator, BoolArray]
    noises: FloatArray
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

    def least_honest_noise(self, fit: Estimator) -> float | None:
        """The noise below which a linear method's bias spoils an interval, if it ever does."""
        spoilt = np.flatnonzero(self.expected[fit].min(axis=1) < LEAST_COVERAGE)
        return float(self.noises[spoilt[-1]]) if spoilt.size else None

    def answer(self) -> str:
        linear, exact = Estimator("linear", "joint"), Estimator("exact", "joint")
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

    noises, exact = np.geomspace(*NOISE_LIMITS, 61), methods.exact_amplitudes(experiment)
    expected = {}
    for fit in (fit for fit in fits if fit.method != "exact"):
        clean = methods.estimate(experiment, fit, exact, damping)
        std = np.outer(noises / experiment.survey.noise, clean.std)
        expected[fit] = methods.expected_coverage(clean.contrasts - truth, std)
    return TrialStudy(experiment, errors, held, noises, expected)
