"""Rss(0) and S impedance at the logs' own resolution, with no noise: each formula's best case."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import zoeppritz
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import BoolArray, FloatArray, rms
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.density import reflectivity
from elasticcore._studies.density.well import TREND_WIDTH, integrate, stack_vp_vs
from elasticcore._studies.ps_ss import methods
from elasticcore._studies.ps_ss.methods import LABELS, best_method, out_of_range, range_caveat
from elasticcore.logs import Zone
from elasticcore.logs._wording import circularity

RANKED_ANGLES = tuple(range(5, 45, 5))


@dataclass(frozen=True)
class ShearSettings:
    """A gather from 1° to `angle`. With no `method`, the best one is carried to S impedance."""

    angle: float = 25
    method: str | None = None
    ratio_source: str = "log"
    correct_trend: bool = True


@dataclass(frozen=True, eq=False)
class ShearStudy:
    """`errors` are each method's RMS error, as a share of the RMS of the exact Rss(0)."""

    zone: Zone
    settings: ShearSettings
    method: str
    errors: dict[str, float]
    exact: FloatArray
    estimate: FloatArray
    true_zs: FloatArray
    zs: FloatArray

    def answer(self) -> Answer:
        vp_vs, largest = well_times(self.zone).ratio, self.settings.angle
        best = best_method(self.errors, largest, vp_vs)
        figures = (
            Quantity(f"Error in Rss(0) by {LABELS[self.method]}", self.errors[self.method], ".1%"),
            Quantity("In S impedance", rms(self.zs / self.true_zs - 1), ".2%"),
        )
        caveats = [
            "This is a best case: no noise, and the logs' own resolution.",
            range_caveat(self.method, largest, vp_vs),
            circularity(self.zone, "vs", "rho").strip(),
        ]
        sentence = f"{LABELS[best]} is the most accurate formula on perfect data."
        caveat = " ".join(filter(None, caveats))
        return Answer(sentence, figures, terms=("Rss(0)", "Impedance"), caveat=caveat)

    def caption(self) -> str:
        trend = (
            "with its trend taken from the log" if self.settings.correct_trend else "uncorrected"
        )
        return (
            "From exact PS reflectivity between neighbouring samples, whose contrasts are small: "
            f"a blocked interface fares worse. S impedance is by recursion, {trend}."
            + reflectivity.post_critical_note(self.zone, self.settings.angle)
        )

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "Depth (m)": self.zone.depth,
                "Exact Rss(0)": self.exact,
                "Estimated Rss(0)": self.estimate,
                "True Zs (m/s·g/cm³)": self.true_zs,
                "Recovered Zs (m/s·g/cm³)": self.zs,
            }
        )


@dataclass(frozen=True, eq=False)
class Ranking:
    """Each method's relative RMS error for gathers out to each of `RANKED_ANGLES`, at a `vp_vs`."""

    errors: dict[str, FloatArray]
    vp_vs: float

    def in_range(self, method: str) -> BoolArray:
        return np.array([not out_of_range(method, angle, self.vp_vs) for angle in RANKED_ANGLES])

    def table(self) -> pd.DataFrame:
        columns = [f"1–{angle}° (%)" for angle in RANKED_ANGLES]
        table = 100 * pd.DataFrame(list(self.errors.values()), columns=columns)
        table.insert(0, "Method", [LABELS[method] for method in self.errors])
        notes = [out_of_range(method, RANKED_ANGLES[-1], self.vp_vs) for method in self.errors]
        return table.assign(Range=notes)


def study_shear(zone: Zone, settings: ShearSettings) -> ShearStudy:
    exact = _exact(zone)
    (estimates,) = _estimates(zone, (round(settings.angle),), settings.ratio_source)
    errors = {method: rms(values - exact) / rms(exact) for method, values in estimates.items()}
    method = settings.method or best_method(errors, settings.angle, well_times(zone).ratio)
    true_zs = np.where(zone.require(), zone.medium.s_impedance, np.nan)
    # Rss(0) is minus the reflectivity of S impedance, with Aki and Richards' signs.
    zs = integrate(
        zone, -estimates[method], true_zs, TREND_WIDTH if settings.correct_trend else None
    )
    exact_log, estimate_log = (np.insert(r, 0, np.nan) for r in (exact, estimates[method]))
    return ShearStudy(zone, settings, method, errors, exact_log, estimate_log, true_zs, zs)


def rank_methods(zone: Zone, ratio_source: str = "log") -> Ranking:
    exact, found = _exact(zone), _estimates(zone, RANKED_ANGLES, ratio_source)
    errors = {m: np.array([rms(each[m] - exact) for each in found]) / rms(exact) for m in LABELS}
    return Ranking(errors, well_times(zone).ratio)


def _exact(zone: Zone) -> FloatArray:
    zone.require()
    exact = zoeppritz.reflectivity(zone.medium[:-1], zone.medium[1:], 0, "ss").real[:, 0]
    if rms(exact) < 1e-9:
        raise StudyError("S impedance does not change in this zone. Widen it.", settings=["zone"])
    return exact


def _estimates(zone: Zone, largest: tuple[int, ...], source: str) -> list[dict[str, FloatArray]]:
    """Rss(0) by each method, for a gather out to each `largest` angle."""
    angles, vp_vs = reflectivity.whole_degrees((1, max(largest))), stack_vp_vs(zone, source)
    blocks = [
        [methods.estimates(rps[:, :count], angles[:count], vp_vs[rows]) for count in largest]
        for rows, rps in reflectivity.exact_blocks(zone, angles, "ps")
    ]
    return [
        {method: np.concatenate([part[method] for part in parts]) for method in LABELS}
        for parts in zip(*blocks, strict=True)
    ]
