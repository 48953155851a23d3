"""Ursenbach and Stewart's experiments: exact Rss(0) and Rps on a grid of contrasts."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from elasticcore import Medium, _linear, shear, zoeppritz
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray, rms
from elasticcore._studies.ps_ss.methods import LABELS, best_method, out_of_range, range_caveat

#: A label, and Δρ/ρ as multiples of ΔVp/Vp, ΔVs/Vs and a contrast of its own.
DENSITY_RULES = {
    "independent": ("Independent", (0, 0, 1)),
    "gardner": ("0.25 ΔVp/Vp (Gardner)", (0.25, 0, 0)),
    "shear": ("0.235 ΔVs/Vs", (0, 0.235, 0)),
    "general": ("0.080 ΔVp/Vp + 0.164 ΔVs/Vs", (0.080, 0.164, 0)),
}
THEORIES = shear.METHODS[:4]
PAPER_ANGLES = (10, 20, 30, 40)
FAN_ANGLES = np.arange(1.0, 46)
SWEPT_VS_VP = np.linspace(0.3, 0.6, 16)
FAMILY_VS_VP = (0.35, 0.4, 0.45, 0.5, 0.55)
EMPIRICAL_ANGLES = np.arange(2.0, 21, 2)
_NEAR_POLE = 3.0
_BEST_CASE = "This is a best case on invented rocks, with no wavelet and no noise."


@dataclass(frozen=True)
class Grid:
    """10 × 10 × 10 contrasts within ±`size`, at a mean Vs/Vp, under one of DENSITY_RULES."""

    vs_vp: float = 0.47
    size: float = 0.1
    rule: str = "independent"

    def reflect(self, angles: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """Exact Rss(0), and exact Rps with a last axis of incidence angles."""
        steps = np.linspace(-self.size, self.size, 10)
        contrasts = _linear.stack(*np.meshgrid(steps, steps, steps)).reshape(-1, 3)
        contrasts[:, 2] = contrasts @ DENSITY_RULES[self.rule][1]
        pair = _linear.media(Medium(3000, 3000 * self.vs_vp, 2.3), contrasts)
        rss0 = zoeppritz.reflectivity(*pair, 0, "ss").real[:, 0]
        return rss0, zoeppritz.reflectivity(*pair, angles, "ps").real

    def ratios(self, angles: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """Rss(0)/(Rps/sin θ) for each model, and the model's weight, Rss(0)²."""
        rss0, rps = self.reflect(angles)
        reflecting = np.abs(rss0) > 1e-12
        rss0, rps = rss0[reflecting], rps[reflecting]
        return rss0[:, None] * np.sin(np.radians(angles)) / rps, rss0**2

    def mean_ratio(self, angles: ArrayLike, *, trimmed: bool = False) -> FloatArray:
        """The weighted mean. A `trimmed` one leaves out the models that are near a pole."""
        ratios, weights = self.ratios(angles)
        kept = ((ratios > 0) & (ratios < _NEAR_POLE)) | (not trimmed)
        return np.asarray(np.average(ratios, axis=0, weights=weights[:, None] * kept))

    def spread(self, angles: ArrayLike) -> FloatArray:
        """The ratio's weighted 2.5th and 97.5th percentiles, which its poles cannot upset."""
        ratios, weights = self.ratios(angles)
        return np.quantile(ratios, [0.025, 0.975], axis=0, weights=weights, method="inverted_cdf")


def assumed_ratio(method: str, angles: ArrayLike, vs_vp: ArrayLike) -> FloatArray:
    """A method's own value of Rss(0)/(Rps/sin θ)."""
    sines = np.sin(np.radians(angles))
    return np.asarray(sines / shear.rps_per_rss0(angles, np.divide(1, vs_vp), method))


@dataclass(frozen=True, eq=False)
class Predictions:
    """`rps` has a column for each of PAPER_ANGLES; `predictions` are of Rss(0), from `angle`."""

    angle: float
    rss0: FloatArray
    rps: FloatArray
    predictions: dict[str, FloatArray]

    @property
    def errors(self) -> dict[str, float]:
        return {method: rms(values - self.rss0) for method, values in self.predictions.items()}

    def answer(self) -> Answer:
        best = best_method(self.errors, self.angle, 2.0)
        figures = (
            Quantity("Its error in Rss(0)", self.errors[best], "±.4f"),
            Quantity("Typical Rss(0)", rms(self.rss0), ".4f"),
            Quantity("Interfaces", self.rss0.size, ","),
        )
        sentence = (
            f"On the paper's test, {LABELS[best]} best turns PS at {self.angle:g}° into Rss(0)."
        )
        return Answer(sentence, figures, terms=("Rss(0)",), caveat=_BEST_CASE)

    def table(self) -> pd.DataFrame:
        rows = [(LABELS[m], e, out_of_range(m, self.angle, 2.0)) for m, e in self.errors.items()]
        return pd.DataFrame(rows, columns=["Method", "RMS error in Rss(0)", "Out of range"])


def study_predictions(grid: Grid, angle: float) -> Predictions:
    rss0, rps = grid.reflect([*PAPER_ANGLES, angle])
    predictions = {
        method: shear.rss0_from_rps(rps[:, -1:], angle, 1 / grid.vs_vp, method)[:, 0]
        for method in THEORIES
    }
    return Predictions(angle, rss0, rps[:, :-1], predictions)


@dataclass(frozen=True, eq=False)
class Fan:
    """The ratio against FAN_ANGLES: for each model, as a weighted mean, and by each method."""

    grid: Grid
    ratios: FloatArray
    mean: FloatArray
    spread: FloatArray
    assumed: dict[str, FloatArray]

    def closest(self, angle: float) -> str:
        """The theory nearest the weighted mean, over the angles up to this one."""
        used = angle >= FAN_ANGLES
        return min(THEORIES, key=lambda method: rms((self.assumed[method] - self.mean)[used]))

    def answer(self, angle: float) -> Answer:
        mean, low, high = (np.interp(angle, FAN_ANGLES, row) for row in (self.mean, *self.spread))
        best = self.closest(angle)
        figures = (
            Quantity("Mean of Rss(0) over Rps/sin θ", mean, ".3f"),
            Quantity("Spread among rocks (95%)", (high - low) / (high + low), "±.0%"),
        )
        sentence = f"Out to {angle:g}°, {LABELS[best]} best follows the exact ratio of SS to PS."
        caveat = f"{_BEST_CASE} {range_caveat(best, angle, 1 / self.grid.vs_vp)}".strip()
        return Answer(sentence, figures, terms=("Rss(0)",), caveat=caveat)

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "Angle (°)": FAN_ANGLES,
                "Weighted mean": self.mean,
                "2.5th percentile": self.spread[0],
                "97.5th percentile": self.spread[1],
                **{LABELS[method]: values for method, values in self.assumed.items()},
            }
        )


def study_fan(grid: Grid) -> Fan:
    return Fan(
        grid,
        grid.ratios(FAN_ANGLES)[0],
        grid.mean_ratio(FAN_ANGLES),
        grid.spread(FAN_ANGLES),
        {method: assumed_ratio(method, FAN_ANGLES, grid.vs_vp) for method in THEORIES},
    )


@dataclass(frozen=True, eq=False)
class Sweeps:
    """The weighted mean over SWEPT_VS_VP at three angles, and over angle for FAMILY_VS_VP.

    `fits` are a + b sin²(0.9 θ), the paper's empirical form, at EMPIRICAL_ANGLES.
    """

    angles: tuple[int, ...]
    mean: FloatArray
    assumed: dict[str, FloatArray]
    family: FloatArray
    fits: FloatArray

    def table(self) -> pd.DataFrame:
        vs_vp, angle = np.meshgrid(SWEPT_VS_VP, self.angles, indexing="ij")
        columns = {"Vs/Vp": vs_vp, "Angle (°)": angle, "Weighted mean": self.mean}
        columns |= {LABELS[method]: values for method, values in self.assumed.items()}
        return pd.DataFrame({name: values.ravel() for name, values in columns.items()})


def study_sweeps(grid: Grid) -> Sweeps:
    angles = PAPER_ANGLES[:3]
    mean = np.array([replace(grid, vs_vp=g).mean_ratio(angles, trimmed=True) for g in SWEPT_VS_VP])
    family = np.array(
        [replace(grid, vs_vp=g).mean_ratio(FAN_ANGLES, trimmed=True) for g in FAMILY_VS_VP]
    )
    basis = _linear.stack(1.0, np.sin(0.9 * np.radians(EMPIRICAL_ANGLES)) ** 2)
    near = family[:, np.isin(FAN_ANGLES, EMPIRICAL_ANGLES)]
    fits = (basis @ np.linalg.lstsq(basis, near.T)[0]).T
    assumed = {method: assumed_ratio(method, angles, SWEPT_VS_VP) for method in THEORIES}
    return Sweeps(angles, mean, assumed, family, fits)
