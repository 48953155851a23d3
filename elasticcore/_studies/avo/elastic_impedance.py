"""The angle χ at which the extended elastic impedance best follows a curve, around the target."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _leastsquares, impedance
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import FloatArray, divide
from elasticcore._assessment.recording import Spikes
from elasticcore._assessment.site import Site
from elasticcore._errors import StudyError
from elasticcore.logs import Zone
from elasticcore.logs._filters import window_mean
from elasticcore.synthetics import Wavelet

CHI = np.arange(-90.0, 91)
GOOD, FAIR = 0.8, 0.6
RULE = (
    "The logarithm of EEI is correlated with the curve around the target, at each χ. Each "
    "correlation is then cut by the share of noise in that mix of the survey's intercept and "
    f"gradient. Yes if the best is still {GOOD} or more; Marginal from {FAIR}. It is scored at the "
    "logs' resolution on the well that chose χ, so seismic elsewhere will do worse."
)
#: Each curve's name within a sentence, and its label.
CURVES = {
    "gamma_ray": ("gamma ray", "Gamma ray (API)"),
    "shale_volume": ("shale volume", "Shale volume (v/v)"),
    "porosity": ("porosity", "Porosity (v/v)"),
    "water_saturation": ("water saturation", "Water saturation (v/v)"),
    "vp_vs": ("Vp/Vs", "Vp/Vs"),
    "lambda_rho": ("λρ", "λρ (GPa·g/cm³)"),
    "mu_rho": ("μρ", "μρ (GPa·g/cm³)"),
    "rho": ("density", "Density (g/cm³)"),
}
_ELASTIC = ("vp_vs", "lambda_rho", "mu_rho", "rho")
_FEWEST_SAMPLES = 10


def curve_choices(zone: Zone) -> dict[str, str]:
    """The `CURVES` that the zone has, with their labels."""
    return {
        key: label
        for key, (_, label) in CURVES.items()
        if key in _ELASTIC or ((v := getattr(zone.well, key)) is not None and np.isfinite(v).any())
    }


@dataclass(frozen=True, eq=False)
class ChiScan:
    """The correlation with a curve at each of `CHI`: on the logs, and cut by the survey's noise."""

    site: Site
    key: str
    curve: FloatArray
    on_logs: FloatArray
    with_noise: FloatArray
    far_angle: float

    @property
    def best(self) -> int:
        """The row of `CHI` that follows the curve best through the noise."""
        return int(np.argmax(np.abs(self.with_noise)))

    def impedances(self) -> dict[str, FloatArray]:
        """The P impedance, the EI at the survey's far angle, and the EEI at the best χ."""
        medium, chi = self.site.zone.medium, CHI[self.best]
        return {
            "Zp": medium.p_impedance,
            f"EI at {self.far_angle:g}°": impedance.elastic_impedance(medium, self.far_angle)[:, 0],
            f"EEI at χ = {chi:g}°": impedance.extended_elastic_impedance(medium, chi)[:, 0],
        }

    def answer(self) -> Answer:
        score, plain = abs(self.with_noise[self.best]), abs(self.with_noise[CHI == 0][0])
        verdict, name = rating(score >= GOOD, score >= FAIR), CURVES[self.key][0]
        how = {"Yes": "follows", "Marginal": "loosely follows", "No": "does not follow"}[verdict]
        sentence = f"Extended elastic impedance {how} {name} around the target."
        if verdict != "No" and score - plain < 0.05:
            sentence += " P impedance alone does as well."
        figures = (
            Quantity("Best χ", CHI[self.best], "g", "°"),
            Quantity("Correlation", score, ".2f"),
            Quantity("P impedance alone", plain, ".2f"),
        )
        clean = int(np.argmax(np.abs(self.on_logs)))
        lever = (
            f"With no noise it would reach {abs(self.on_logs[clean]):.2f}, at χ = {CHI[clean]:g}°."
        )
        terms, caveat = ("Elastic impedance", "χ"), self.site.caveat("vs", "rho")
        return Answer(sentence, figures, verdict, RULE, lever.replace("-", "−"), terms, caveat)

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(
            {"χ (°)": CHI, "On the logs": self.on_logs, "With noise": self.with_noise}
        )

    def curves(self) -> pd.DataFrame:
        logs = {f"{name} (m/s·g/cm³)": values for name, values in self.impedances().items()}
        return pd.DataFrame(
            {"Depth (m)": self.site.zone.depth, CURVES[self.key][1]: self.curve} | logs
        )


def scan_chi(site: Site, key: str, spikes: Spikes, wavelet: Wavelet, noise: float) -> ChiScan:
    """`spikes` are the site's PP ones, and `noise` is the RMS on each of their traces."""
    curve = _curve(site.zone, key)
    # The logarithm of EEI at any χ is cos χ times that at 0°, and sin χ times that at 90°.
    ends = np.log(impedance.extended_elastic_impedance(site.zone.medium, [0, 90]))
    samples = np.column_stack([ends, curve])
    samples = samples[np.isfinite(samples).all(axis=1)]
    if len(samples) < _FEWEST_SAMPLES or np.ptp(samples[:, 2]) < 1e-9:
        raise StudyError(
            f"Around the target, {CURVES[key][0]} is not logged or does not vary. Choose another "
            "curve."
        )
    covariance = np.cov(samples.T)
    mixes = np.column_stack([np.cos(np.radians(CHI)), np.sin(np.radians(CHI))])

    def variance(matrix: FloatArray) -> FloatArray:
        return np.asarray(np.einsum("ci,ij,cj->c", mixes, matrix, mixes).clip(0))

    spread = np.sqrt(variance(covariance[:2, :2]) * covariance[2, 2])
    on_logs = np.nan_to_num(divide(mixes @ covariance[:2, 2], spread)).clip(-1, 1)
    gather = spikes.gather(wavelet)
    logged = (gather.time >= 0) & (gather.time <= spikes.timed.clock.pp[-1])
    design = np.column_stack([np.ones(gather.angles.size), np.sin(np.radians(gather.angles)) ** 2])
    terms, unit_noise = _leastsquares.solve(design, gather.amplitudes[logged])
    signal = variance(terms.T @ terms / len(terms))
    kept = np.sqrt(signal / (signal + noise**2 * variance(unit_noise)))
    return ChiScan(site, key, curve, on_logs, on_logs * kept, float(gather.angles[-1]))


def _curve(zone: Zone, key: str) -> FloatArray:
    """The curve at the resolution of the elastic logs."""
    medium = zone.medium
    if key not in _ELASTIC:
        return window_mean(getattr(zone.well, key), zone.vertical, zone.settings.backus)
    lame = {"lambda_rho": medium.lame_lambda, "mu_rho": medium.shear_modulus}
    return np.asarray(lame[key] * medium.rho if key in lame else getattr(medium, key))
