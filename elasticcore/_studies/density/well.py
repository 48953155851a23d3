"""Density from the impedances of a PP and a PS stack, on the well (Valenciano and Michelena)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import impedance
from elasticcore._arrays import FloatArray, rms, runs
from elasticcore._studies.average_vpvs.isochrons import ISOCHRON_WINDOW, well_times
from elasticcore._studies.density import reflectivity
from elasticcore.logs import Zone
from elasticcore.logs._filters import trend
from elasticcore.logs._wording import circularity
from elasticcore.rockphysics import gardner_density

TREND_WIDTH = 50.0
RATIO_SOURCES = {
    "log": "The log, at each interface",
    "isochron": "A sliding isochron",
    "average": "The zone's average",
}
# Scaled or noisy reflectivity can leave ±1, where the recursion has no meaning.
_STRONGEST = 0.9


@dataclass(frozen=True, eq=False)
class DensityScore:
    """A recovered density beside the log and two baselines that need no PS data, in g/cm³."""

    zone: Zone
    recovered: FloatArray
    trend: FloatArray
    gardner: FloatArray

    def error_of(self, estimate: FloatArray) -> float:
        """The RMS error, over the samples that were recovered."""
        return rms((estimate - self.zone.well.rho)[np.isfinite(self.recovered)])

    @property
    def error(self) -> float:
        return self.error_of(self.recovered)

    @property
    def baselines(self) -> dict[str, float]:
        return {
            "the density trend": self.error_of(self.trend),
            "Gardner": self.error_of(self.gardner),
        }

    def verdict(self) -> str:
        """How the method fares, as a clause such as "beats … but loses to …"."""
        sides: dict[str, list[str]] = {"beats": [], "loses to": []}
        for name, error in self.baselines.items():
            sides["beats" if self.error < error else "loses to"].append(f"{name} ({error:.3f})")
        return " but ".join(
            f"{verb} {' and '.join(names)}" for verb, names in sides.items() if names
        )

    def table(self) -> pd.DataFrame:
        estimates = {
            "From PP and PS": self.recovered,
            "Baseline: trend alone": self.trend,
            "Baseline: Gardner": self.gardner,
        }
        errors = [self.error_of(estimate) for estimate in estimates.values()]
        return pd.DataFrame({"Estimate": list(estimates), "RMS error (g/cm³)": errors})


def score_density(
    zone: Zone, recovered: FloatArray, trend_width: float = TREND_WIDTH
) -> DensityScore:
    """Score a density that is given at each of the zone's samples."""
    smooth = trend(zone.well.rho, zone.vertical, trend_width)
    return DensityScore(zone, recovered, smooth, gardner_density(zone.well.vp))


def log_trend(zone: Zone, values: FloatArray, width: float) -> FloatArray:
    """The trend of a positive curve, taken on its logarithm so that trends multiply."""
    return np.exp(trend(np.log(values), zone.vertical, width))


@dataclass(frozen=True)
class DensitySettings:
    """`noise` is a share of each stack's RMS, and `ratio_source` is one of RATIO_SOURCES."""

    angles: tuple[float, float] = (1, 30)
    noise: float = 0.0
    correct_trend: bool = True
    trend_width: float = TREND_WIDTH
    ratio_source: str = "log"
    smooth_velocities: bool = False


@dataclass(frozen=True, eq=False)
class DensityStudy:
    """`other_error` is the RMS error with Vp·Vs known the other way: smooth, or from the logs."""

    settings: DensitySettings
    vp_vs: float
    true_zp: FloatArray
    true_zs: FloatArray
    zp: FloatArray
    zs: FloatArray
    score: DensityScore
    other_error: float

    def answer(self) -> str:
        ways = ["Vp·Vs from the logs", "only a smooth Vp·Vs, as away from a well"]
        this, other = ways[::-1] if self.settings.smooth_velocities else ways
        first, last = self.settings.angles
        loses = self.other_error >= min(self.score.baselines.values())
        return (
            f"With {this}, {first:g}–{last:g}° stacks give density to {self.score.error:.3f} g/cm³ "
            f"RMS, which {self.score.verdict()}; with {other}, the error is {self.other_error:.3f}"
            f"{', and a baseline does better' if loses else ''}."
            + circularity(self.score.zone, "vs", "rho")
        )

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
    rng = np.random.default_rng(0)
    pp, ps = (reflectivity.exact_stack(zone, angles, mode) for mode in ("pp", "ps"))
    pp, ps = (r + settings.noise * rms(r) * rng.normal(size=r.size) for r in (pp, ps))
    ps = impedance.pseudo_s_reflectivity(ps, angles, stack_vp_vs(zone, settings.ratio_source))
    trend_width = width if settings.correct_trend else None
    zp, zs = (integrate(zone, r, z, trend_width) for r, z in ((pp, true_zp), (ps, true_zs)))

    smooth = [log_trend(zone, np.where(present, v, np.nan), width) for v in (well.vp, well.vs)]
    densities = [
        impedance.density_from_impedances(zp, zs, vp, vs, vp_vs)
        for vp, vs in ((well.vp, well.vs), smooth)
    ]
    chosen, other = densities[::-1] if settings.smooth_velocities else densities
    score = score_density(zone, chosen, width)
    return DensityStudy(settings, vp_vs, true_zp, true_zs, zp, zs, score, score.error_of(other))


def stack_vp_vs(zone: Zone, source: str) -> FloatArray:
    """The Vp/Vs that scales a PS stack at each interface, from one of RATIO_SOURCES."""
    if source == "log":
        return reflectivity.interface_vp_vs(zone)
    times = well_times(zone)
    centres = times.pp[1:-1]
    if source == "average":
        return np.full(centres.size, times.ratio)
    return times.ratio_between(centres - ISOCHRON_WINDOW / 2, centres + ISOCHRON_WINDOW / 2)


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
