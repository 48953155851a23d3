"""Three ways to invert one interface's exact, noisy amplitudes, each beside the truth."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from elasticcore import _arrays, inversion, zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._parameterizations import CLEAN_SAND
from elasticcore._studies.inversion.design import CONTRASTS, DATA_SETS, Z_95, Experiment
from elasticcore.inversion import Estimate
from elasticcore.synthetics._exact_fit import ExactProblem

METHODS = {"linear": "Least squares", "exact": "Exact fit", "polynomial": "Stewart's cubic"}
#: A 95% interval that holds the truth less often than this is called too narrow.
LEAST_COVERAGE = 0.93
_DERIVED = ("Δσ/σ", "Δλ/λ", "ΔK/K", "Δf/f")
# A 95% ellipse's radius in standard deviations, from χ² with two degrees of freedom.
_ELLIPSE_RADIUS = float(np.sqrt(-2 * np.log(0.05)))
# A derived contrast above this means that its property is close to zero or changes sign.
_UNSTABLE = 1.5


class Estimator(NamedTuple):
    """A key of `METHODS` and one of `DATA_SETS`."""

    method: str
    data: str

    @property
    def label(self) -> str:
        return f"{METHODS[self.method]}, {DATA_SETS[self.data]}"


FITS = (
    Estimator("polynomial", "joint"),
    Estimator("linear", "pp"),
    Estimator("linear", "joint"),
    Estimator("exact", "pp"),
    Estimator("exact", "joint"),
)


def exact_amplitudes(experiment: Experiment) -> FloatArray:
    """PP and PS, with the axes (mode, angle)."""
    upper, lower, angles = experiment.interface.upper, experiment.interface.lower, experiment.angles
    return np.real([zoeppritz.reflectivity(upper, lower, angles, mode) for mode in ("pp", "ps")])


def noisy_amplitudes(experiment: Experiment, count: int, seed: int) -> FloatArray:
    """Seeded draws, with the axes (draw, mode, angle)."""
    exact = exact_amplitudes(experiment)
    noise = np.random.default_rng(seed).normal(size=(count, *exact.shape))
    return np.asarray(exact + np.array(experiment.survey.noises)[:, None] * noise)


def estimate(
    experiment: Experiment, fit: Estimator, amplitudes: FloatArray, damping: float
) -> Estimate:
    """Invert amplitudes (mode, angle). Only Stewart's cubic is damped."""
    problem = _problem(experiment, fit, amplitudes)
    if fit.method == "exact":
        return problem.fit()
    known = experiment.mean_angles(problem.angles), problem.vp_vs, problem.noise
    if fit.method == "linear":
        return inversion.invert_reflectivity(problem.rpp, problem.rps, *known)
    return inversion.invert_polynomial(problem.rpp, amplitudes[1], *known, damping=damping)


def interval(
    experiment: Experiment, fit: Estimator, amplitudes: FloatArray, found: Estimate
) -> FloatArray:
    """The 95% limits (low and high, contrast) of an `estimate`. An open end is infinite."""
    if fit.method == "exact":
        return _problem(experiment, fit, amplitudes).limits(found.contrasts, Z_95)
    return found.contrasts + np.outer([-Z_95, Z_95], found.std)


def _problem(experiment: Experiment, fit: Estimator, amplitudes: FloatArray) -> ExactProblem:
    pp, ps = amplitudes
    known = experiment.angles, experiment.interface.vp_vs, experiment.survey.noises
    return ExactProblem(pp, ps if fit.data == "joint" else None, *known)


def expected_coverage(bias: FloatArray, std: FloatArray) -> FloatArray:
    """How often a linear method's 95% interval holds the truth, given its bias."""
    return np.asarray(special.ndtr(Z_95 - bias / std) - special.ndtr(-Z_95 - bias / std))


@dataclass(frozen=True, eq=False)
class InterfaceStudy:
    """`estimates` are from `amplitudes`, and `biases` are the errors with no noise at all."""

    experiment: Experiment
    exact: FloatArray
    amplitudes: FloatArray
    estimates: dict[Estimator, Estimate]
    intervals: dict[Estimator, FloatArray]
    biases: dict[Estimator, FloatArray]

    def answer(self, method: str) -> str:
        results = " and ".join(
            f"{found.contrasts[2]:z.3f} from {DATA_SETS[fit.data]} "
            f"({_range(*self.intervals[fit][:, 2])})"
            for fit, found in self.estimates.items()
            if fit.method == method
        )
        name = {"linear": "least squares", "exact": "the exact fit"}.get(method, METHODS[method])
        return (
            f"At {self.experiment.interface.place}, where Δρ/ρ is {self.experiment.truth[2]:z.3f}, "
            f"{name} gives {results}."
        )

    def caution(self) -> str:
        """A sentence for each linear method whose bias spoils its intervals; else nothing."""
        sentences = []
        for fit in (Estimator("linear", "joint"), Estimator("polynomial", "joint")):
            held = expected_coverage(self.biases[fit], self.estimates[fit].std)
            worst = int(np.argmin(held))
            if held[worst] < LEAST_COVERAGE:
                sentences.append(
                    f"{METHODS[fit.method]} on PP+PS is biased by {self.biases[fit][worst]:+.3f} "
                    f"in {CONTRASTS[worst]}, so its 95% interval holds the truth "
                    f"{held[worst]:.0%} of the time."
                )
        remedy = " The exact fit has no such bias." if sentences else ""
        return " ".join(sentences) + remedy

    def ellipse(self, fit: Estimator, pair: tuple[int, int]) -> FloatArray:
        """The outline (2, point) of the 95% region of two contrasts."""
        found, turn = self.estimates[fit], np.linspace(0, 2 * np.pi, 121)
        variances, axes = np.linalg.eigh(np.nan_to_num(found.covariance[np.ix_(pair, pair)]))
        outline = axes * np.sqrt(variances.clip(0)) @ np.array([np.cos(turn), np.sin(turn)])
        return np.asarray(found.contrasts[list(pair), None] + _ELLIPSE_RADIUS * outline)

    def table(self) -> pd.DataFrame:
        rows = [
            (fit.label, *values)
            for fit, found in self.estimates.items()
            for values in zip(
                CONTRASTS,
                self.experiment.truth,
                found.contrasts,
                *np.where(np.isinf(self.intervals[fit]), np.nan, self.intervals[fit]),
                self.biases[fit],
                strict=True,
            )
        ]
        columns = ["Method", "Contrast", "True", "Estimate", "95% from", "95% to"]
        return pd.DataFrame(rows, columns=[*columns, "Bias"]).round({"Bias": 9})

    def derived_table(self, method: str, gamma_dry_sq: float = CLEAN_SAND) -> pd.DataFrame:
        """Contrasts in σ, λ, K and f, by first-order formulas, with their propagated errors."""
        unit, vp_vs = np.eye(3), self.experiment.interface.vp_vs
        slopes = np.array(
            [
                inversion.poisson_contrast(unit, vp_vs),
                inversion.lambda_contrast(unit, vp_vs),
                inversion.bulk_contrast(unit, vp_vs),
                inversion.fluid_contrast(unit, vp_vs, gamma_dry_sq),
            ]
        )
        columns = {
            "True": self._derived_truth(gamma_dry_sq),
            "First order": slopes @ self.experiment.truth,
        }
        for fit, found in self.estimates.items():
            if fit.method == method:
                label, variance = DATA_SETS[fit.data], slopes @ found.covariance @ slopes.T
                columns[label] = slopes @ found.contrasts
                columns[f"± (95%), {label}"] = Z_95 * np.sqrt(variance.diagonal().clip(0))
        return pd.DataFrame({"Contrast": _DERIVED, **columns})

    def derived_caption(self, gamma_dry_sq: float = CLEAN_SAND) -> str:
        sizes = zip(_DERIVED, np.abs(self._derived_truth(gamma_dry_sq)), strict=True)
        unstable = [name for name, size in sizes if not size < _UNSTABLE]
        warning = (
            f" Do not trust {' or '.join(unstable)} here: the property is near zero on one side, "
            "or changes sign."
        )
        return (
            "The estimates use first-order formulas, and “First order” is what those give from "
            "the true contrasts. Like the ellipses, their errors take the fit as linear about its "
            "answer." + warning * bool(unstable)
        )

    def _derived_truth(self, gamma_dry_sq: float) -> FloatArray:
        upper, lower = (
            np.array([m.poisson_ratio, m.lame_lambda, m.bulk_modulus, m.fluid_term(gamma_dry_sq)])
            for m in (self.experiment.interface.upper, self.experiment.interface.lower)
        )
        return _arrays.contrast(upper, lower)


def study_interface(
    experiment: Experiment, damping: float = 0.0, seed: int | None = 1
) -> InterfaceStudy:
    """With no `seed` the amplitudes are exact, and the noise sets only the error bars."""
    exact = exact_amplitudes(experiment)
    amplitudes = exact if seed is None else noisy_amplitudes(experiment, 1, seed)[0]
    estimates = {fit: estimate(experiment, fit, amplitudes, damping) for fit in FITS}
    intervals = {fit: interval(experiment, fit, amplitudes, estimates[fit]) for fit in FITS}
    biases: dict[Estimator, FloatArray] = {
        fit: estimate(experiment, fit, exact, damping).contrasts - experiment.truth for fit in FITS
    }
    return InterfaceStudy(experiment, exact, amplitudes, estimates, intervals, biases)


def _range(low: float, high: float) -> str:
    if np.isfinite(low) and np.isfinite(high):
        return f"95%: {low:z.3f} to {high:z.3f}"
    if np.isfinite(low) or np.isfinite(high):
        return f"95%: above {low:z.3f}" if np.isfinite(low) else f"95%: below {high:z.3f}"
    return "not bounded by the data"
