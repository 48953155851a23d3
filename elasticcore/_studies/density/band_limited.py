"""Density from band-limited PP and PS stacks, each inverted for its impedance."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore import impedance
from elasticcore._arrays import FloatArray
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.density.well import TREND_WIDTH, DensityScore, score_density
from elasticcore.logs._wording import circularity
from elasticcore.synthetics._bayesian import Observation
from elasticcore.synthetics._model import DEFAULT_WAVELETS, Reflectivity, Wavelets
from elasticcore.synthetics._time_logs import CORRELATION, TimeLogs, posterior, time_logs

STACK_ANGLE = 30.0
VELOCITY_SOURCES = {
    "matched": "the logs, cut to the stacks' band",
    "log": "the logs, in full detail",
    "smooth": "a smooth trend, as away from a well",
}
_STEP = 0.002
# A Gaussian of full width T at half height halves the amplitude at this frequency times 1/T.
_HALF_AMPLITUDE = 2 * np.log(2) / np.pi


@dataclass(frozen=True)
class BandSettings:
    """`signal_to_noise` is that of each stack, and `trend_width` is in m."""

    wavelets: Wavelets = DEFAULT_WAVELETS
    signal_to_noise: float = 10.0
    trend_width: float = TREND_WIDTH
    seed: int = 1


@dataclass(frozen=True, eq=False)
class Inverted:
    """One stack's impedance at the zone's samples, and its velocity from each source."""

    stack: FloatArray
    true: FloatArray
    recovered: FloatArray
    velocities: dict[str, FloatArray]


@dataclass(frozen=True, eq=False)
class BandStudy:
    """A score for each of `VELOCITY_SOURCES`. The starting model ends at `high_cut` Hz."""

    spikes: Reflectivity
    high_cut: float
    pp: Inverted
    ps: Inverted
    scores: dict[str, DensityScore]

    def answer(self, velocities: str = "matched") -> str:
        score = self.scores[velocities]
        other = "matched" if velocities == "smooth" else "smooth"
        return (
            f"With Vp·Vs from {VELOCITY_SOURCES[velocities]}, band-limited stacks give density to "
            f"{score.error:.3f} g/cm³ RMS, which {score.verdict()}; with "
            f"{VELOCITY_SOURCES[other]}, the error is {self.scores[other].error:.3f}."
            + circularity(score.zone, "vs", "rho")
        )

    def caption(self) -> str:
        angles = self.spikes.angles
        return (
            f"Exact {angles[0]:g}–{angles[-1]:g}° stacks with white noise, each inverted from a "
            f"starting model of its own log below {self.high_cut:.0f} Hz, which holds about as "
            "much detail as the trend. The wavelets and the PP-to-PS time tie are known exactly."
            + self.spikes.critical_note()
        )

    def velocity_table(self) -> pd.DataFrame:
        rows = [
            (VELOCITY_SOURCES[key].capitalize(), score.error, score.verdict().capitalize())
            for key, score in self.scores.items()
        ]
        return pd.DataFrame(rows, columns=["Vp·Vs from", "RMS error (g/cm³)", "Verdict"])

    def table(self, velocities: str = "matched") -> pd.DataFrame:
        score = self.scores[velocities]
        columns = {"Depth (m)": score.zone.depth}
        for mode, name, inverted in (("PP", "Zp", self.pp), ("PS", "pseudo Zs", self.ps)):
            columns[f"{mode} stack"] = inverted.stack
            columns[f"True {name} (m/s·g/cm³)"] = inverted.true
            columns[f"Recovered {name} (m/s·g/cm³)"] = inverted.recovered
        columns["True density (g/cm³)"] = score.zone.well.rho
        return pd.DataFrame({**columns, "Recovered density (g/cm³)": score.recovered})


def invert_stacks(spikes: Reflectivity, settings: BandSettings) -> BandStudy:
    timed, zone = spikes.timed, spikes.timed.zone
    logs, vp_vs = time_logs(timed, _STEP), well_times(zone).ratio
    trend_time = settings.trend_width * timed.clock.pp[-1] / zone.thickness.sum()
    high_cut = float(_HALF_AMPLITUDE / trend_time)

    def inverted(mode: str, weights: FloatArray, *powers: float) -> Inverted:
        stack, wavelet = getattr(spikes, mode).stacked(), getattr(settings.wavelets, mode)
        noise = settings.signal_to_noise, settings.seed
        observed = logs.observe(mode, stack, wavelet, weights[:, None, None], *noise)
        return _invert_stack(logs, mode, observed, powers, high_cut)

    half = np.full(logs.time.size - 1, 0.5)
    per_amplitude = impedance.pseudo_s_reflectivity(1, spikes.angles, 1 / logs.vs_vp(high_cut))
    pp = inverted("pp", half, 1, 0, 1)
    exponent = float(np.log(impedance.pseudo_density(math.e, vp_vs)))
    ps = inverted("ps", half / per_amplitude, 0, 1, exponent)
    scores = {}
    for key in VELOCITY_SOURCES:
        vp, vs = pp.velocities[key], ps.velocities[key]
        density = impedance.density_from_impedances(pp.recovered, ps.recovered, vp, vs, vp_vs)
        scores[key] = score_density(zone, density, settings.trend_width)
    return BandStudy(spikes, high_cut, pp, ps, scores)


def _invert_stack(
    logs: TimeLogs, mode: str, observed: Observation, powers: tuple[float, ...], high_cut: float
) -> Inverted:
    """Model-based inversion for the product of Vp, Vs and density to these `powers`.

    The matched velocity is the velocity log as the same inversion would return it without noise.
    """
    well, times = logs.timed.zone.well, logs.timed.time_at(logs.timed.zone.depth)
    target, velocity = logs.product(*powers), logs.product(*powers[:2], 0)
    prior, smooth = target.prior(high_cut, CORRELATION), velocity.prior(high_cut, CORRELATION).mean
    its_stack = replace(observed.traces, values=observed.predict(velocity.values))
    matched = posterior([replace(observed, traces=its_stack)], replace(prior, mean=smooth)).mean

    def at_samples(of: TimeLogs, model: FloatArray) -> FloatArray:
        values = np.interp(times, logs.time, of.properties(model)[:, 0])
        return np.where(logs.timed.present, values, np.nan)

    log = well.vp if mode == "pp" else well.vs
    return Inverted(
        stack=observed.traces.at(logs.timed.own_time(mode, times))[:, 0],
        true=log * well.rho ** powers[2],
        recovered=at_samples(target, posterior([observed], prior).mean),
        velocities={
            "matched": at_samples(velocity, matched),
            "log": log,
            "smooth": at_samples(velocity, smooth),
        },
    )
