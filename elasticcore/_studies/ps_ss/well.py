"""Rss(0) and S impedance from the PS reflectivity of the well, by each method."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import shear, zoeppritz
from elasticcore._arrays import FloatArray, rms
from elasticcore._errors import StudyError
from elasticcore._studies.density import reflectivity
from elasticcore._studies.density.well import TREND_WIDTH, integrate, stack_vp_vs
from elasticcore.logs import Zone
from elasticcore.logs._wording import circularity

LABELS = {
    "stewart_bland": "Stewart-Bland",
    "goodway": "Goodway",
    "ursenbach_gardner": "Ursenbach-Gardner",
    "ursenbach": "Ursenbach",
    "empirical": "Empirical",
    "intercept_gradient": "Intercept-gradient",
}
RANKED_ANGLES = tuple(range(5, 45, 5))


@dataclass(frozen=True)
class ShearSettings:
    """A stack from 1° to `angle`. `noise` is a share of the RMS of Rss(0), on each amplitude.

    With no `method`, the best of the stack methods is carried through to S impedance.
    """

    angle: float = 25
    method: str | None = None
    ratio_source: str = "log"
    noise: float = 0.0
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

    def answer(self) -> str:
        best, *_, worst = sorted(shear.METHODS, key=self.errors.__getitem__)
        return (
            f"On a 1–{self.settings.angle:g}° PS stack, {LABELS[best]} is the best formula for "
            f"Rss(0), with an RMS error of {self.errors[best]:.1%} ({LABELS[worst]}: "
            f"{self.errors[worst]:.1%}); before stack, intercept and gradient give "
            f"{self.errors['intercept_gradient']:.1%}; and S impedance by "
            f"{LABELS[self.method]} is within {rms(self.zs / self.true_zs - 1):.2%} RMS."
            + circularity(self.zone, "vs", "rho")
        )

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
    """Each method's relative RMS error for stacks out to each of RANKED_ANGLES."""

    errors: dict[str, FloatArray]

    def table(self) -> pd.DataFrame:
        columns = [f"1–{angle}° (%)" for angle in RANKED_ANGLES]
        table = 100 * pd.DataFrame(list(self.errors.values()), columns=columns)
        rank = table.rank().mean(axis=1)
        table.insert(0, "Mean rank", rank)
        table.insert(0, "Method", [LABELS[method] for method in self.errors])
        return table.sort_values("Mean rank")


def study_shear(zone: Zone, settings: ShearSettings) -> ShearStudy:
    exact = _exact(zone)
    level = settings.noise * rms(exact)
    (estimates,) = _estimates(zone, (round(settings.angle),), settings.ratio_source, level)
    errors = {method: rms(values - exact) / rms(exact) for method, values in estimates.items()}
    method = settings.method or min(shear.METHODS, key=errors.__getitem__)
    true_zs = np.where(zone.require(), zone.medium.s_impedance, np.nan)
    # Rss(0) is minus the reflectivity of S impedance, with Aki and Richards' signs.
    zs = integrate(
        zone, -estimates[method], true_zs, TREND_WIDTH if settings.correct_trend else None
    )
    exact_log, estimate_log = (np.insert(r, 0, np.nan) for r in (exact, estimates[method]))
    return ShearStudy(zone, settings, method, errors, exact_log, estimate_log, true_zs, zs)


def rank_methods(zone: Zone, ratio_source: str = "log", noise: float = 0.0) -> Ranking:
    exact = _exact(zone)
    stacks = _estimates(zone, RANKED_ANGLES, ratio_source, noise * rms(exact))
    return Ranking(
        {m: np.array([rms(stack[m] - exact) for stack in stacks]) / rms(exact) for m in LABELS}
    )


def _exact(zone: Zone) -> FloatArray:
    zone.require()
    exact = zoeppritz.reflectivity(zone.medium[:-1], zone.medium[1:], 0, "ss").real[:, 0]
    if rms(exact) < 1e-9:
        raise StudyError("S impedance does not change in this zone. Widen it.", settings=["zone"])
    return exact


def _estimates(
    zone: Zone, largest: tuple[int, ...], ratio_source: str, level: float
) -> list[dict[str, FloatArray]]:
    """Rss(0) by each method, for a stack out to each `largest` angle, with noise at `level`."""
    angles = reflectivity.whole_degrees((1, max(largest)))
    stacks, intercepts, gradients = np.empty((3, len(largest), zone.depth.size - 1))
    for rows, rps in reflectivity.exact_blocks(zone, angles, "ps"):
        if level:
            # Drawn angle by angle, so that a wider stack keeps the noise of a narrower one.
            rps = rps + level * np.random.default_rng(rows.start).normal(size=rps.shape[::-1]).T
        for i, count in enumerate(largest):
            stacks[i, rows] = rps[:, :count].mean(axis=1)
            fit = shear.ps_intercept_gradient(rps[:, :count], angles[:count])
            intercepts[i, rows], gradients[i, rows] = fit

    vp_vs = stack_vp_vs(zone, ratio_source)
    # A stack's scale is so smooth in Vs/Vp that this table gives it to six figures.
    grid = np.linspace(1e-3, 0.87, 600)
    scales = {method: shear.rps_per_rss0(angles, 1 / grid, method) for method in shear.METHODS}
    return [
        {
            **{
                method: stacks[i] / np.interp(1 / vp_vs, grid, scale[:, :count].mean(axis=1))
                for method, scale in scales.items()
            },
            "intercept_gradient": shear.rss0_from_intercept_gradient(
                intercepts[i], gradients[i], vp_vs
            ),
        }
        for i, count in enumerate(largest)
    ]
