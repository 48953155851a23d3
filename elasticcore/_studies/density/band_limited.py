"""Density from band-limited PP and PS stacks, each inverted for its impedance."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore import impedance
from elasticcore._answers import Answer
from elasticcore._arrays import FloatArray
from elasticcore._assessment.recording import Recording, Reflectivity
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.density.well import (
    FROM_LOGS,
    SMOOTH_ONLY,
    TREND_WIDTH,
    DensityScore,
    score_density,
)
from elasticcore.synthetics._bayesian import Observation
from elasticcore.synthetics._inversion import observed
from elasticcore.synthetics._time_logs import CORRELATION, TimeLogs, posterior, time_logs

VELOCITY_SOURCES = {
    "matched": "The logs, in the stacks' band",
    "log": "The logs, in full detail",
    "smooth": "A smooth trend",
}
_STEP = 0.002
# A Gaussian of full width T at half height halves the amplitude at this frequency times 1/T.
_HALF_AMPLITUDE = 2 * np.log(2) / np.pi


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

    def answer(self, velocities: str = "matched") -> Answer:
        return self.scores[velocities].answer(SMOOTH_ONLY if velocities == "smooth" else FROM_LOGS)

    def caption(self) -> str:
        angles = self.spikes.pp.angles
        return (
            f"Exact {angles[0]:g}–{angles[-1]:g}° stacks with the survey's noise, each inverted "
            f"from a starting model of its own log below {self.high_cut:.0f} Hz, which holds "
            "about as much detail as the trend. The wavelets and the PP-to-PS times are known."
            + self.spikes.critical_note()
        )

    def velocity_table(self) -> pd.DataFrame:
        rows = [
            (VELOCITY_SOURCES[key], score.error, score.error_of(score.pp_alone))
            for key, score in self.scores.items()
        ]
        columns = ["Vp and Vs from", "Error with PS (g/cm³)", "Error from PP alone (g/cm³)"]
        return pd.DataFrame(rows, columns=columns)

    def table(self, velocities: str = "matched") -> pd.DataFrame:
        score = self.scores[velocities]
        columns = {"Depth (m)": score.zone.depth}
        for mode, name, inverted in (("PP", "Zp", self.pp), ("PS", "pseudo Zs", self.ps)):
            columns[f"{mode} stack"] = inverted.stack
            columns[f"True {name} (m/s·g/cm³)"] = inverted.true
            columns[f"Recovered {name} (m/s·g/cm³)"] = inverted.recovered
        columns["True density (g/cm³)"] = score.zone.well.rho
        return pd.DataFrame({**columns, "Recovered density (g/cm³)": score.recovered})


def invert_stacks(recording: Recording, trend_width: float = TREND_WIDTH) -> BandStudy:
    """Stack each of the recording's noisy gathers, and invert it. `trend_width` is in m."""
    spikes, timed, zone = recording.spikes, recording.timed, recording.timed.zone
    logs, vp_vs = time_logs(timed, _STEP), well_times(zone).ratio
    trend_time = trend_width * timed.clock.pp[-1] / zone.thickness.sum()
    high_cut = float(_HALF_AMPLITUDE / trend_time)

    def inverted(mode: str, weights: FloatArray, *powers: float) -> Inverted:
        gather = recording.noisy[mode]
        stack = replace(
            gather,
            angles=gather.angles.mean(keepdims=True),
            amplitudes=gather.amplitudes.mean(axis=1, keepdims=True),
            noise=gather.noise / math.sqrt(gather.angles.size),
        )
        seen = observed(logs.product(*powers), stack, high_cut, weights[:, None, None])
        return _invert_stack(logs, mode, seen, powers, high_cut)

    half = np.full(logs.time.size - 1, 0.5)
    per_amplitude = impedance.pseudo_s_reflectivity(1, spikes.ps.angles, 1 / logs.vs_vp(high_cut))
    pp = inverted("pp", half, 1, 0, 1)
    exponent = float(np.log(impedance.pseudo_density(math.e, vp_vs)))
    ps = inverted("ps", half / per_amplitude, 0, 1, exponent)
    scores = {}
    for key in VELOCITY_SOURCES:
        vp, vs = pp.velocities[key], ps.velocities[key]
        density = impedance.density_from_impedances(pp.recovered, ps.recovered, vp, vs, vp_vs)
        scores[key] = score_density(zone, density, pp.recovered / vp, trend_width)
    return BandStudy(spikes, high_cut, pp, ps, scores)


def _invert_stack(
    logs: TimeLogs, mode: str, seen: Observation, powers: tuple[float, ...], high_cut: float
) -> Inverted:
    """Model-based inversion for the product of Vp, Vs and density to these `powers`.

    The matched velocity is the velocity log as the same inversion would return it without noise.
    """
    well, times = logs.timed.zone.well, logs.timed.time_at(logs.timed.zone.depth)
    target, velocity = logs.product(*powers), logs.product(*powers[:2], 0)
    prior, smooth = target.prior(high_cut, CORRELATION), velocity.prior(high_cut, CORRELATION).mean
    its_stack = replace(seen.traces, values=seen.predict(velocity.values))
    matched = posterior([replace(seen, traces=its_stack)], replace(prior, mean=smooth)).mean

    def at_samples(of: TimeLogs, model: FloatArray) -> FloatArray:
        values = np.interp(times, logs.time, of.properties(model)[:, 0])
        return np.where(logs.timed.present, values, np.nan)

    log = well.vp if mode == "pp" else well.vs
    return Inverted(
        stack=seen.traces.at(logs.timed.own_time(mode, times))[:, 0],
        true=log * well.rho ** powers[2],
        recovered=at_samples(target, posterior([seen], prior).mean),
        velocities={
            "matched": at_samples(velocity, matched),
            "log": log,
            "smooth": at_samples(velocity, smooth),
        },
    )
