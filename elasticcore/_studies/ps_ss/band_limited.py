"""Rss(0) from the survey's band-limited, noisy gathers, by each formula and from PP alone."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import avo
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray, fill, rms
from elasticcore._assessment.recording import Recording
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.density.well import stack_vp_vs
from elasticcore._studies.ps_ss.methods import (
    LABELS,
    best_method,
    estimates,
    out_of_range,
    range_caveat,
)
from elasticcore.logs import Zone
from elasticcore.logs._filters import window_mean
from elasticcore.logs._wording import circularity
from elasticcore.synthetics._traces import reflectivity_series

_STEP = 0.002


@dataclass(frozen=True, eq=False)
class ShearTraces:
    """Rss(0) at these measured `depths`: exact, and by each method from PS out to `angle`.

    From PP, with its own wavelet, there is `from_pp` and its `exact_for_pp`.
    """

    zone: Zone
    angle: float
    depths: FloatArray
    exact: FloatArray
    from_ps: dict[str, FloatArray]
    exact_for_pp: FloatArray
    from_pp: FloatArray

    @property
    def vp_vs(self) -> float:
        return well_times(self.zone).ratio

    @property
    def errors(self) -> dict[str, float]:
        """Each method's RMS error, as a share of the RMS of the exact trace."""
        return {m: rms(trace - self.exact) / rms(self.exact) for m, trace in self.from_ps.items()}

    @property
    def pp_error(self) -> float:
        return rms(self.from_pp - self.exact_for_pp) / rms(self.exact_for_pp)

    @property
    def best(self) -> str:
        return best_method(self.errors, self.angle, self.vp_vs)

    def answer(self, method: str) -> Answer:
        better = "better" if self.errors[self.best] < self.pp_error else "no better"
        sentence = (
            f"{LABELS[self.best]} is the best formula for this survey, and it gives Rss(0) "
            f"{better} than PP alone does."
        )
        figures = (
            Quantity(f"Error by {LABELS[method]}", self.errors[method], ".0%"),
            Quantity("PP alone", self.pp_error, ".0%"),
        )
        scope = "These are plain fits with no prior, so they can rank PS and PP unlike the verdict."
        caveat = range_caveat(method, self.angle, self.vp_vs) + circularity(self.zone, "vs", "rho")
        return Answer(
            sentence, figures, would_change=scope, terms=("Rss(0)",), caveat=caveat.strip()
        )

    def method_table(self, best_case: dict[str, float]) -> pd.DataFrame:
        """The formulas from the best down, with those that are out of their range last."""
        rows = [
            (LABELS[m], 100 * error, 100 * best_case[m], out_of_range(m, self.angle, self.vp_vs))
            for m, error in self.errors.items()
        ]
        rows.sort(key=lambda row: (bool(row[3]), row[1]))
        rows.append(("PP alone (two-term Fatti)", 100 * self.pp_error, np.nan, ""))
        columns = ["Formula", "Error on this survey (%)", "Best case (%)", "Out of range"]
        return pd.DataFrame(rows, columns=columns)

    def table(self) -> pd.DataFrame:
        found = {LABELS[method]: trace for method, trace in self.from_ps.items()}
        pp = {"Exact, with the PP wavelet": self.exact_for_pp, "PP alone": self.from_pp}
        return pd.DataFrame({"Depth (m)": self.depths, "Exact": self.exact} | found | pp)


def shear_traces(recording: Recording, angle: float, ratio_source: str) -> ShearTraces:
    """PS is used out to `angle`, and PP at all its angles. `ratio_source` scales both."""
    timed, zone = recording.timed, recording.timed.zone
    angles = recording.noisy["ps"].angles
    used = (angles > 0) & (angles <= angle)
    if used.sum() < 2:
        raise StudyError("The PS gather needs at least two angles above 0°. Raise the largest one.")
    time = np.arange(0, timed.clock.pp[-1], _STEP)
    time = time[np.interp(time, timed.time_at(zone.depth), timed.present) > 0.5]
    # A band-limited trace feels Vp/Vs averaged over about half of the wavelet's period.
    centres = timed.clock.pp[1:-1]
    ratio = fill(stack_vp_vs(zone, ratio_source), centres)
    smooth = window_mean(ratio, centres, 0.5 / recording.survey.pp_wavelet.dominant)
    vp_vs = np.interp(time, centres, smooth)

    def exact(mode: str) -> FloatArray:
        spikes = reflectivity_series(zone.medium, getattr(timed.clock, mode), [0.0], "ss")
        trace = spikes.convolved(recording.survey.wavelet(mode))
        return trace.at(timed.own_time(mode, time))[:, 0]

    if not time.size or rms(truth := exact("ps")) < 1e-9:
        raise StudyError("S impedance does not change around the target.", settings=["target"])
    pp, ps = (recording.traces(mode).at(timed.own_time(mode, time)) for mode in ("pp", "ps"))
    # Rss(0) is minus the reflectivity of S impedance, with Aki and Richards' signs.
    from_pp = -avo.extract(pp, recording.noisy["pp"].angles, vp_vs, "fatti", terms=2)[:, 1]
    from_ps = estimates(ps[:, used], angles[used], vp_vs)
    largest = float(angles[used][-1])
    return ShearTraces(zone, largest, timed.depth_at(time), truth, from_ps, exact("pp"), from_pp)
