"""Ways to invert one interface's exact, noisy amplitudes, each beside the truth."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from elasticcore import _arrays, inversion
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore._parameterizations import CLEAN_SAND
from elasticcore._studies.inversion.design import CONTRASTS, DATA_SETS, Z_95, Experiment
from elasticcore.inversion import Estimate
from elasticcore.logs import Zone
from elasticcore.logs._interface import Interface
from elasticcore.synthetics._exact_fit import ExactProblem
from elasticcore.synthetics._model import MODES

METHODS = {
    "linear": "Least squares",
    "exact": "Exact fit",
    "polynomial": "Stewart's cubic",
    "three_by_three": "Stewart's 3×3",
}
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
        return f"{METHODS[self.method]}, {DATA_SETS[self.data].replace('With', 'with')}"


FITS = (
    Estimator("three_by_three", "joint"),
    Estimator("polynomial", "joint"),
    Estimator("linear", "pp"),
    Estimator("linear", "joint"),
    Estimator("exact", "pp"),
    Estimator("exact", "joint"),
)


def noisy_amplitudes(experiment: Experiment, count: int, seed: int) -> list[list[FloatArray]]:
    """Seeded draws, each of the PP and the PS amplitudes."""
    rng, exact = np.random.default_rng(seed), experiment.exact()
    pairs = list(zip(exact, experiment.noises, strict=True))
    return [[rng.normal(values, noise) for values, noise in pairs] for _ in range(count)]


def estimate(
    experiment: Experiment, fit: Estimator, amplitudes: list[FloatArray], damping: float
) -> Estimate:
    """Invert the PP and PS amplitudes. Only Stewart's two methods are damped."""
    if fit.method == "exact":
        return _problem(experiment, fit, amplitudes).fit()
    if fit.method == "linear":
        return experiment.least_squares(fit.data, amplitudes)
    shared = experiment.shared_angles
    pp, ps = (
        values[np.isin(experiment.angles(mode), shared)]
        for mode, values in zip(MODES, amplitudes, strict=True)
    )
    known = experiment.mean_angles(shared), experiment.interface.vp_vs, experiment.noises
    rows = 3 if fit.method == "three_by_three" else 4
    return inversion.invert_polynomial(pp, ps, *known, damping=damping, rows=rows)


def interval(
    experiment: Experiment, fit: Estimator, amplitudes: list[FloatArray], found: Estimate
) -> FloatArray:
    """The 95% limits (low and high, contrast) of an `estimate`. An open end is infinite."""
    if fit.method == "exact":
        return _problem(experiment, fit, amplitudes).limits(found.contrasts, Z_95)
    return found.contrasts + np.outer([-Z_95, Z_95], found.std)


def _problem(experiment: Experiment, fit: Estimator, amplitudes: list[FloatArray]) -> ExactProblem:
    pp, ps = amplitudes
    known = experiment.angles("pp"), experiment.interface.vp_vs, experiment.noises
    return ExactProblem(pp, ps if fit.data == "joint" else None, *known, experiment.angles("ps"))


def condition_numbers(vp_vs: FloatArray) -> dict[str, FloatArray]:
    """How much each of Stewart's systems can magnify an error in the cubic's coefficients."""
    matrix = inversion.polynomial_matrix(vp_vs)
    return {
        "three_by_three": np.linalg.cond(matrix[..., :3, :]),
        "polynomial": np.linalg.cond(matrix),
    }


def velocity_line(zone: Zone) -> tuple[float, float]:
    """c and d of Vp = c Vs + d: the zone's own line, or the mudrock line if it has none."""
    both = zone.has("vp", "vs")
    if both.sum() > 2 and np.ptp(zone.well.vs[both]) > 1:
        slope, intercept = np.polyfit(zone.well.vs[both], zone.well.vp[both], 1)
        if slope > 0.1:
            return float(slope), float(intercept)
    return 1.16, 1360.0


def poisson_on_line(interface: Interface, vp_contrast: float, line: tuple[float, float]) -> float:
    """Δσ/σ from ΔVp/Vp alone, for rocks on Vp = c Vs + d (Stewart, Zhang and Guthoff, eq 20).

    There ΔVp/Vp − ΔVs/Vs = −(ΔVp/Vp) d / (c Vs).
    """
    slope, intercept = line
    vs = float(interface.upper.vs + interface.lower.vs) / 2
    difference = -vp_contrast * intercept / (slope * vs)
    return float(inversion.poisson_contrast([difference, 0, 0], interface.vp_vs))


def expected_coverage(bias: FloatArray, std: FloatArray) -> FloatArray:
    """How often a linear method's 95% interval holds the truth, given its bias."""
    return np.asarray(special.ndtr(Z_95 - bias / std) - special.ndtr(-Z_95 - bias / std))


@dataclass(frozen=True, eq=False)
class InterfaceStudy:
    """`estimates` are from `amplitudes`, and `biases` are the errors with no noise at all."""

    experiment: Experiment
    exact: list[FloatArray]
    amplitudes: list[FloatArray]
    estimates: dict[Estimator, Estimate]
    intervals: dict[Estimator, FloatArray]
    biases: dict[Estimator, FloatArray]

    def answer(self, method: str) -> Answer:
        fit, true = Estimator(method, "joint"), self.experiment.truth[2]
        low, high = self.intervals[fit][:, 2]
        name = {"linear": "least squares", "exact": "the exact fit"}.get(method, METHODS[method])
        if np.isnan(low):
            outcome = "has no solution: its system is singular at a Vp/Vs of 2"
        elif not low <= true <= high:
            outcome = "misses the true density contrast, even with PS"
        elif low <= 0 <= high:
            outcome = "cannot tell the density contrast from none, even with PS"
        elif (high - low) / 2 > abs(true):
            outcome = "gives the sign of the density contrast but not its size, even with PS"
        else:
            outcome = "finds the density contrast, given PS"
        figures = [Quantity("True Δρ/ρ", true, ".3f")]
        for own, found in reversed(self.estimates.items()):
            if own.method == method and np.isfinite(found.contrasts[2]):
                text = f"{found.contrasts[2]:z.3f} ({_range(*self.intervals[own][:, 2])})"
                figures.append(Quantity(DATA_SETS[own.data], text.replace("-", "−")))
        sentence = f"At {self.experiment.interface.place}, {name} {outcome}."
        scope = "This is one interface with no wavelet and no prior, and one draw of noise."
        return Answer(sentence, tuple(figures), would_change=scope, terms=("Contrast",))

    def caution(self) -> str:
        """A sentence for each linear method whose bias spoils its intervals; else nothing."""
        sentences = []
        for fit in (Estimator("linear", "joint"), Estimator("polynomial", "joint")):
            held = expected_coverage(self.biases[fit], self.estimates[fit].std)
            worst = int(np.argmin(held))
            if held[worst] < LEAST_COVERAGE:
                sentences.append(
                    f"{METHODS[fit.method]} with PS is biased by {self.biases[fit][worst]:+.3f} "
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

    def derived_table(
        self, method: str, line: tuple[float, float], gamma_dry_sq: float = CLEAN_SAND
    ) -> pd.DataFrame:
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
        table = pd.DataFrame({"Contrast": _DERIVED, **columns})
        on_line = partial(poisson_on_line, self.experiment.interface, line=line)
        row = {"Contrast": "Δσ/σ from ΔVp/Vp alone", "True": columns["True"][0]}
        row["First order"] = on_line(self.experiment.truth[0])
        for fit, found in self.estimates.items():
            if fit.method == method and np.isfinite(found.contrasts[0]):
                label = DATA_SETS[fit.data]
                row[label] = on_line(found.contrasts[0])
                row[f"± (95%), {label}"] = abs(on_line(Z_95 * found.std[0]))
        return pd.concat([table, pd.DataFrame([row])], ignore_index=True)

    def derived_caption(self, line: tuple[float, float], gamma_dry_sq: float = CLEAN_SAND) -> str:
        sizes = zip(_DERIVED, np.abs(self._derived_truth(gamma_dry_sq)), strict=True)
        sentences = [
            "Poisson's ratio σ, the moduli λ and K and the fluid term f come by first-order "
            "formulas; “First order” is what those give from the true contrasts.",
            f"The last row is Stewart's eq 20, which takes both rocks to lie on Vp = {line[0]:.2f} "
            f"Vs {line[1]:+.0f} m/s. It fails where hydrocarbon takes a sand off that line.",
        ]
        if unstable := [name for name, size in sizes if not size < _UNSTABLE]:
            sentences.append(
                f"Do not trust {' or '.join(unstable)} here: the property is near zero on one "
                "side, or changes sign."
            )
        return " ".join(sentences)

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
    exact = experiment.exact()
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
