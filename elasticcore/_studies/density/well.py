"""Density from the impedances of a PP and a PS stack, on the well (Valenciano and Michelena)."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore import impedance
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray, rms, runs
from elasticcore._assessment.isochrons import WINDOW
from elasticcore._assessment.properties import SOME_WORTH
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.density import reflectivity
from elasticcore.logs import Zone
from elasticcore.logs._filters import trend
from elasticcore.logs._wording import circularity
from elasticcore.rockphysics import gardner_density

TREND_WIDTH = 50.0
FROM_LOGS = (
    "The method is handed Vp and Vs from the logs, which the verdict's inversion has to find for "
    "itself. Away from a well, only their smooth trends are known."
)
SMOOTH_ONLY = "The method is given only the smooth trends of Vp and Vs, as it is away from a well."
RATIO_SOURCES = {
    "log": "The log, at each interface",
    "isochron": "A sliding isochron",
    "average": "The zone's average",
}
# Scaled or noisy reflectivity can leave ±1, where the recursion has no meaning.
_STRONGEST = 0.9


@dataclass(frozen=True, eq=False)
class DensityScore:
    """A recovered density beside the log, its control and two baselines, in g/cm³.

    The control, `pp_alone`, is the same P impedance over the same Vp, with no PS at all.
    """

    zone: Zone
    recovered: FloatArray
    pp_alone: FloatArray
    trend: FloatArray
    gardner: FloatArray

    def error_of(self, estimate: FloatArray) -> float:
        """The RMS error, over the samples that were recovered."""
        return rms((estimate - self.zone.well.rho)[np.isfinite(self.recovered)])

    @property
    def error(self) -> float:
        return self.error_of(self.recovered)

    @property
    def estimates(self) -> dict[str, FloatArray]:
        return {
            "With PS": self.recovered,
            "PP alone": self.pp_alone,
            "Trend alone": self.trend,
            "Gardner": self.gardner,
        }

    def answer(self, velocities: str) -> Answer:
        """`velocities` is a sentence that says what the method was told of Vp and Vs."""
        errors = {name: self.error_of(values) for name, values in self.estimates.items()}
        error, alone, smooth, gardner = errors.values()
        if error >= min(smooth, gardner):
            sentence = "The two stacks give a worse density than a baseline that needs no seismic."
        elif error > (1 - SOME_WORTH) * alone:
            sentence = "The two stacks do no better than PP alone."
        else:
            sentence = "The two stacks give a better density than PP alone."
        figures = tuple(Quantity(name, value, "±.3f", "g/cm³") for name, value in errors.items())
        caveat = circularity(self.zone, "vs", "rho").strip()
        terms = ("Stack", "Pseudo S impedance")
        return Answer(sentence, figures, would_change=velocities, terms=terms, caveat=caveat)


def score_density(
    zone: Zone, recovered: FloatArray, pp_alone: FloatArray, trend_width: float = TREND_WIDTH
) -> DensityScore:
    """Score a density and its control, each given at the zone's samples."""
    smooth = trend(zone.well.rho, zone.vertical, trend_width)
    return DensityScore(zone, recovered, pp_alone, smooth, gardner_density(zone.well.vp))


def log_trend(zone: Zone, values: FloatArray, width: float) -> FloatArray:
    """The trend of a positive curve, taken on its logarithm so that trends multiply."""
    return np.exp(trend(np.log(values), zone.vertical, width))


@dataclass(frozen=True)
class DensitySettings:
    """The paper's test, with no noise. `ratio_source` is one of `RATIO_SOURCES`."""

    angles: tuple[float, float] = (1, 30)
    correct_trend: bool = True
    trend_width: float = TREND_WIDTH
    ratio_source: str = "log"
    smooth_velocities: bool = False


@dataclass(frozen=True, eq=False)
class DensityStudy:
    """Impedances and density at the logs' own resolution, which is a best case."""

    settings: DensitySettings
    vp_vs: float
    true_zp: FloatArray
    true_zs: FloatArray
    zp: FloatArray
    zs: FloatArray
    score: DensityScore

    def answer(self) -> Answer:
        found = self.score.answer(SMOOTH_ONLY if self.settings.smooth_velocities else FROM_LOGS)
        best = "This is a best case: no noise, and the logs' own resolution."
        return replace(found, caveat=f"{best} {found.caveat}".strip())

    def caption(self) -> str:
        return (
            "After Valenciano and Michelena's Figures 3 to 5, from exact reflectivity. "
            f"Ẑs = ρᵏVs, with one k = {self.vp_vs / 4 + 0.5:.3f} from the zone's Vp/Vs of "
            f"{self.vp_vs:.3f}. The recursion starts from the log, and again below each gap."
            + reflectivity.post_critical_note(self.score.zone, self.settings.angles[1])
        )

    def table(self) -> pd.DataFrame:
        zone = self.score.zone
        return pd.DataFrame(
            {
                "Depth (m)": zone.depth,
                "True Zp (m/s·g/cm³)": self.true_zp,
                "Recovered Zp (m/s·g/cm³)": self.zp,
                "True pseudo Zs (m/s·g/cm³)": self.true_zs,
                "Recovered pseudo Zs (m/s·g/cm³)": self.zs,
                "True density (g/cm³)": zone.well.rho,
                "Recovered density (g/cm³)": self.score.recovered,
            }
        )


def study_density(zone: Zone, settings: DensitySettings) -> DensityStudy:
    present, well, width = zone.require(), zone.well, settings.trend_width
    vp_vs = well_times(zone).ratio
    true_zp = np.where(present, zone.medium.p_impedance, np.nan)
    true_zs = np.where(present, impedance.pseudo_s_impedance(well.vs, well.rho, vp_vs), np.nan)

    angles = reflectivity.whole_degrees(settings.angles)
    pp, ps = (reflectivity.exact_stack(zone, angles, mode) for mode in ("pp", "ps"))
    ps = impedance.pseudo_s_reflectivity(ps, angles, stack_vp_vs(zone, settings.ratio_source))
    trend_width = width if settings.correct_trend else None
    zp, zs = (integrate(zone, r, z, trend_width) for r, z in ((pp, true_zp), (ps, true_zs)))

    vp, vs = well.vp, well.vs
    if settings.smooth_velocities:
        vp, vs = (log_trend(zone, np.where(present, log, np.nan), width) for log in (vp, vs))
    density = impedance.density_from_impedances(zp, zs, vp, vs, vp_vs)
    score = score_density(zone, density, zp / vp, width)
    return DensityStudy(settings, vp_vs, true_zp, true_zs, zp, zs, score)


def stack_vp_vs(zone: Zone, source: str) -> FloatArray:
    """The Vp/Vs that scales a PS stack at each interface, from one of RATIO_SOURCES."""
    if source == "log":
        return reflectivity.interface_vp_vs(zone)
    times = well_times(zone)
    centres = times.pp[1:-1]
    if source == "average":
        return np.full(centres.size, times.ratio)
    return times.ratio_between(centres - 500 * WINDOW, centres + 500 * WINDOW)


def integrate(
    zone: Zone, coefficients: FloatArray, true: FloatArray, trend_width: float | None
) -> FloatArray:
    """Recursive inversion of each unbroken stretch; with a width, the log then sets the trend."""
    recovered = np.full(true.shape, np.nan)
    for run in runs(np.isfinite(true)):
        steps = np.clip(coefficients[run.start : run.stop - 1], -_STRONGEST, _STRONGEST)
        recovered[run] = impedance.recursive_inversion(steps, true[run.start])
    if trend_width is None:
        return recovered
    return np.asarray(recovered * log_trend(zone, true / recovered, trend_width))
