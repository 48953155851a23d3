"""Russell's fluid term: along the well, and extracted from noisy amplitudes at one interface."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _leastsquares, _linear, avo, zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._parameterizations import SMALL_SHARE, form
from elasticcore._units import Units
from elasticcore.logs import Zone
from elasticcore.logs._filters import window_mean
from elasticcore.logs._interface import INTERFACE_WINDOW, Interface

SYMBOLS = form("russell").symbols
TRIALS = 500
_LEAST_ANGLE = 10
_SLIDE_ROWS = (
    (4.0, ""),
    (10 / 3, "Shale"),
    (3.0, ""),
    (2.5, ""),
    (7 / 3, "Clean sand"),
    (2.25, ""),
    (2.233, ""),
    (2.0, "f is λ"),
    (4 / 3, "f is K"),
)


def dry_ratio_table(gamma_dry_sq: float) -> pd.DataFrame:
    """The table of Russell and others, under a row for the chosen value."""
    squared, notes = zip((gamma_dry_sq, "Your value"), *_SLIDE_ROWS, strict=True)
    ratio = np.array(squared)
    return pd.DataFrame(
        {
            "γ²dry": ratio,
            "γdry": np.sqrt(ratio),
            "σdry": (ratio - 2) / (2 * ratio - 2),
            "Kdry/μ": ratio - 4 / 3,
            "λdry/μ": ratio - 2,
            "Meaning": notes,
        }
    )


@dataclass(frozen=True, eq=False)
class FluidLogs:
    """f and μ in GPa."""

    zone: Zone
    gamma_dry_sq: float
    fluid: FloatArray
    rigidity: FloatArray

    def answer(self, units: Units) -> str:
        smooth = window_mean(self.fluid, self.zone.vertical, INTERFACE_WINDOW)
        row = np.nanargmin(smooth)
        negative = np.mean(self.fluid[np.isfinite(self.fluid)] <= 0)
        sign = (
            f"it is zero or negative on {max(negative, 0.001):.1%} of the zone, where this γ²dry "
            "is too high and Δf/f blows up"
            if negative
            else "it stays positive throughout"
        )
        return (
            f"With γ²dry = {self.gamma_dry_sq:.3f}, the fluid term is lowest near "
            f"{units.text(self.zone.depth[row])}, at {smooth[row]:.1f} GPa against a median of "
            f"{np.nanmedian(self.fluid):.1f}; {sign}."
        )

    def table(self) -> pd.DataFrame:
        columns = {"Depth (m)": self.zone.depth, "f (GPa)": self.fluid, "μ (GPa)": self.rigidity}
        return pd.DataFrame(columns)


def fluid_logs(zone: Zone, gamma_dry_sq: float) -> FluidLogs:
    zone.require()
    medium = zone.medium
    return FluidLogs(zone, gamma_dry_sq, medium.fluid_term(gamma_dry_sq), medium.shear_modulus)


@dataclass(frozen=True, eq=False)
class Extraction:
    """`estimates` are (trial, parameter); `std_by_angle` has a row for each of `largest_angles`."""

    interface: Interface
    noise: float
    angles: FloatArray
    exact: FloatArray
    noisy: FloatArray
    fit: FloatArray
    weights: FloatArray
    truth: FloatArray
    noise_free: FloatArray
    estimates: FloatArray
    largest_angles: FloatArray
    std_by_angle: FloatArray
    unstable: bool

    @property
    def std(self) -> FloatArray:
        return np.asarray(self.estimates.std(axis=0))

    def answer(self) -> str:
        found = [
            f"{symbol} = {mean:.2f} ± {std:.2f} (true {true:.2f})"
            for symbol, mean, std, true in zip(
                SYMBOLS, self.noise_free, self.std, self.truth, strict=True
            )
        ]
        miss = np.hypot(self.std[2], self.noise_free[2] - self.truth[2])
        verdict = "usable" if 2 * miss < abs(self.truth[2]) else "not resolved"
        return (
            f"At {self.interface.place}, 0–{self.angles[-1]:g}° with noise of {self.noise:g} "
            f"gives {found[0]}, {found[1]} and {found[2]}, so density is {verdict}."
        )

    def caption(self) -> str:
        others, density = self.weights[:, :2], self.weights[:, 2]
        left = density - others @ np.linalg.lstsq(others, density)[0]
        return (
            f"Out to {self.angles[-1]:g}°, a mix of the other two weights copies the density "
            f"weight to within {np.linalg.norm(left) / np.linalg.norm(density):.1%}. Only that "
            "remainder tells density apart, so noise is magnified, and leaks into Δf/f and Δμ/μ."
        )

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "Parameter": SYMBOLS,
                "True": self.truth,
                "Without noise": self.noise_free,
                "One noisy gather": self.estimates[0],
                f"Mean of {TRIALS}": self.estimates.mean(axis=0),
                "Standard deviation": self.std,
            }
        )


def study_extraction(
    interface: Interface, largest_angle: float, noise: float, gamma_dry_sq: float
) -> Extraction:
    """Fit exact amplitudes at each whole degree, stopping short of the critical angle."""
    interface.require_solids()
    upper, lower, g = interface.upper, interface.lower, np.asarray(1 / interface.vp_vs)
    russell = form("russell", gamma_dry_sq)
    theta = _linear.mean_angle(upper.vp, lower.vp, np.arange(61))
    weights = russell.published_weights(theta[np.isfinite(theta)], g)
    truth = avo.parameters(upper, lower, "russell", gamma_dry_sq)
    if len(weights) <= _LEAST_ANGLE:
        raise StudyError("This interface is critical below 10°. Pick one with a weaker contrast.")
    if not np.isfinite(truth[0]) or abs(russell.shares(g)[0]) < 1e-6:
        raise StudyError("The fluid term is zero here, so Δf/f has no value. Change γ²dry.")

    used = weights[: round(largest_angle) + 1]
    angles = np.arange(len(used), dtype=float)
    exact = zoeppritz.reflectivity(upper, lower, angles).real
    noisy = exact + noise * np.random.default_rng(0).normal(size=(angles.size, TRIALS)).T
    estimates, _ = _leastsquares.solve(used, noisy)
    largest = np.arange(_LEAST_ANGLE, len(weights))
    variances = [
        np.diag(_leastsquares.solve(weights[: n + 1], np.zeros(n + 1))[1]) for n in largest
    ]
    return Extraction(
        interface,
        noise,
        angles,
        exact,
        noisy=noisy[0],
        fit=used @ estimates[0],
        weights=used,
        truth=truth,
        noise_free=_leastsquares.solve(used, exact)[0],
        estimates=estimates,
        largest_angles=largest.astype(float),
        std_by_angle=noise * np.sqrt(variances),
        unstable=bool(russell.shares(g)[0] < SMALL_SHARE),
    )
