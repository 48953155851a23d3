"""Russell's three contrasts, fitted to the survey's noisy PP amplitudes at one interface."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _leastsquares, _linear, avo, zoeppritz
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._parameterizations import SMALL_SHARE, form
from elasticcore._survey import ANGLE_STEP, WIDEST_ANGLE
from elasticcore.logs._interface import Interface

SYMBOLS = form("russell").symbols
NAMES = ("fluid term", "rigidity", "density")
TRIALS = 500
RULE = (
    "Russell's form is fitted to one PP gather of the survey, with three terms and with two. Each "
    "contrast takes the fit with the smaller error, noise and bias together. Yes if the error in "
    "the fluid term's contrast is under half that contrast; Marginal if it is under the whole. No "
    "prior is used, so an inversion that has one can do better."
)
_FEWEST_ANGLES = 3


@dataclass(frozen=True, eq=False)
class TermFit:
    """The first two or all three contrasts: without noise, and as (trial, contrast) with it."""

    noise_free: FloatArray
    estimates: FloatArray
    std: FloatArray
    total_error: FloatArray


@dataclass(frozen=True, eq=False)
class Extraction:
    """`fits` is keyed by the number of terms. `std_by_angle` follows `largest_angles`."""

    interface: Interface
    angles: FloatArray
    exact: FloatArray
    noisy: FloatArray
    weights: FloatArray
    truth: FloatArray
    fits: dict[int, TermFit]
    largest_angles: FloatArray
    std_by_angle: FloatArray
    caveat: str

    @property
    def error(self) -> FloatArray:
        """Each contrast's total error, from the fit that gives it best."""
        two = np.append(self.fits[2].total_error, np.inf)
        return np.asarray(np.fmin(two, self.fits[3].total_error))

    def answer(self) -> Answer:
        sizes = np.abs(self.truth)
        good = self.error < sizes / 2
        verdict = rating(good[0], self.error[0] < sizes[0])
        start = {"Yes": "give", "Marginal": "give only roughly", "No": "do not give"}[verdict]
        others = {
            (True, True): "They give rigidity and density.",
            (True, False): "They give rigidity, but not density.",
            (False, True): "They give density, but not rigidity.",
            (False, False): "They give neither rigidity nor density.",
        }[bool(good[1]), bool(good[2])]
        figures = tuple(
            Quantity(
                f"{name.capitalize()} {symbol}", f"{true:+z.2f} ± {error:.2f}".replace("-", "−")
            )
            for name, symbol, true, error in zip(
                NAMES, SYMBOLS, self.truth, self.error, strict=True
            )
        )
        best = min(self.fits, key=lambda terms: self.fits[terms].total_error[0])
        fit = self.fits[best]
        cause = "noise" if fit.std[0] > abs(fit.noise_free[0] - self.truth[0]) else "bias"
        lever = f"The fluid term does best with {best} terms, and its error is then mostly {cause}."
        sentence = (
            f"PP amplitudes {start} the fluid term's contrast at {self.interface.place}. {others}"
        )
        terms = ("Fluid term", "Contrast")
        return Answer(sentence, figures, verdict, RULE, lever, terms, self.caveat)

    def caption(self) -> str:
        others, density = self.weights[:, :2], self.weights[:, 2]
        left = density - others @ np.linalg.lstsq(others, density)[0]
        return (
            f"Out to {self.angles[-1]:g}°, a mix of the other two weights copies the density "
            f"weight to within {np.linalg.norm(left) / np.linalg.norm(density):.1%}. Only that "
            "remainder tells density apart, so three terms magnify the noise, and two are biased."
        )

    def table(self) -> pd.DataFrame:
        rows = [
            (f"{NAMES[i].capitalize()}, {SYMBOLS[i]}", f"{terms} terms", self.truth[i], *values)
            for terms, fit in self.fits.items()
            for i, values in enumerate(zip(fit.noise_free, fit.std, fit.total_error, strict=True))
        ]
        columns = ["Contrast", "Fit", "True", "Without noise", "Standard deviation", "Total error"]
        return pd.DataFrame(rows, columns=columns)


def study_extraction(
    interface: Interface, angles: tuple[float, ...], noise: float, gamma_dry_sq: float
) -> Extraction:
    """Fit exact amplitudes at these incidence angles, stopping short of the critical angle."""
    interface.require_solids()
    upper, lower, g = interface.upper, interface.lower, np.asarray(1 / interface.vp_vs)
    russell = form("russell", gamma_dry_sq)
    reach = np.arange(angles[0], WIDEST_ANGLE + 1e-9, ANGLE_STEP)
    reach = reach[np.isfinite(_linear.mean_angle(upper.vp, lower.vp, reach))]
    weights, used = russell.published_weights(np.radians(reach), g), reach[: len(angles)]
    truth = avo.parameters(upper, lower, "russell", gamma_dry_sq)
    if used.size < _FEWEST_ANGLES:
        raise StudyError(
            "Fewer than three of the survey's angles lie below this interface's critical angle. "
            "Pick a weaker contrast, or nearer angles.",
            settings=["survey"],
        )
    if not np.isfinite(truth[0]) or abs(russell.shares(g)[0]) < 1e-6:
        raise StudyError("The fluid term is zero here, so Δf/f has no value. Change γ²dry.")

    exact = zoeppritz.reflectivity(upper, lower, used).real
    noisy = exact + noise * np.random.default_rng(0).normal(size=(used.size, TRIALS)).T

    def fit(terms: int) -> TermFit:
        design = weights[: used.size, :terms]
        clean, covariance = _leastsquares.solve(design, exact)
        std = noise * np.sqrt(np.diag(covariance))
        estimates = _leastsquares.solve(design, noisy)[0]
        return TermFit(clean, estimates, std, np.hypot(std, clean - truth[:terms]))

    counts = np.arange(_FEWEST_ANGLES, reach.size + 1)
    nested = weights * (np.arange(reach.size) < counts[:, None])[..., None]
    variances = _leastsquares.solve(nested, np.zeros(reach.size))[1].diagonal(axis1=1, axis2=2)
    doubts = []
    if russell.shares(g)[0] < SMALL_SHARE:
        doubts.append(
            "The fluid term is near zero or negative here, so Δf/f means little: lower γ²dry."
        )
    if used.size < len(angles):
        doubts.append(f"Angles past {used[-1]:g}° are beyond critical, and are left out.")
    return Extraction(
        interface,
        used,
        exact,
        noisy[0],
        weights[: used.size],
        truth,
        {terms: fit(terms) for terms in (3, 2)},
        reach[counts - 1],
        noise * np.sqrt(variances),
        " ".join(doubts),
    )
