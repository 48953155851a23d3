"""Intercept and gradient along the well, with the AVO classes; and λρ against μρ."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import Medium, avo
from elasticcore._arrays import MIN_VP_VS, FloatArray
from elasticcore._assessment.forms import avo_class
from elasticcore._errors import StudyError
from elasticcore._units import Units
from elasticcore.logs import Zone
from elasticcore.logs import _filters as filters


@dataclass(frozen=True, eq=False)
class AvoCrossplots:
    """Values at each sample. `slope` is that of the background trend, through the origin."""

    zone: Zone
    intercept: FloatArray
    gradient: FloatArray
    slope: float
    lambda_rho: FloatArray
    mu_rho: FloatArray

    @property
    def departure(self) -> FloatArray:
        return self.gradient - self.slope * self.intercept

    @property
    def anomaly(self) -> int:
        """The row that lies furthest below the background, where hydrocarbon tops plot."""
        return int(np.nanargmin(self.departure))

    def answer(self, units: Units) -> str:
        a, b = self.intercept[self.anomaly], self.gradient[self.anomaly]
        kind = avo_class(a, b)
        kind = "no sand class" if kind == "none" else f"class {kind}"
        return (
            f"The interface furthest below the background trend (gradient = {self.slope:.2f} × "
            f"intercept) is at {units.text(self.zone.depth[self.anomaly])}, with intercept "
            f"{a:.3f} and gradient {b:.3f}: {kind}."
        )

    def table(self) -> pd.DataFrame:
        """The strongest anomaly, and each top."""
        depth = self.zone.depth
        picks = [("Strongest anomaly", self.anomaly)]
        picks += [(top.name, int(np.searchsorted(depth, top.depth))) for top in self.zone.tops]
        values = np.array([depth, self.intercept, self.gradient, self.departure])
        rows = [
            (name, *values[:, row], avo_class(*values[1:3, row]))
            for name, row in picks
            if np.isfinite(self.intercept[row])
        ]
        columns = ["Interface", "Depth (m)", "Intercept", "Gradient", "Off the trend", "Class"]
        return pd.DataFrame(rows, columns=columns)

    def curves(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "Depth (m)": self.zone.depth,
                "Intercept": self.intercept,
                "Gradient": self.gradient,
                "λρ (GPa·g/cm³)": self.lambda_rho,
                "μρ (GPa·g/cm³)": self.mu_rho,
            }
        )


def study_crossplots(zone: Zone, window: float) -> AvoCrossplots:
    """At each depth, the interface between Backus averages over `window` above and below it."""
    present, well, z = zone.require(), zone.well, zone.vertical
    vp, vs, rho = (np.where(present, curve, np.nan) for curve in (well.vp, well.vs, well.rho))
    averages = [filters.moving_backus(velocity, rho, z, window) for velocity in (vp, vs)]
    averages[1] = np.where(averages[1] * MIN_VP_VS < averages[0], averages[1], np.nan)
    blocks = Medium(averages[0], averages[1], filters.window_mean(rho, z, window))

    rows = np.arange(z.size)
    above = np.minimum(np.searchsorted(z, z - window / 2), rows - 1)
    below = np.searchsorted(z, z + window / 2, "right") - 1
    gaps = np.cumsum(~present)
    usable = (above >= 0) & (z - window / 2 >= z[0]) & (z + window / 2 <= z[-1])
    usable &= gaps[above] == gaps[below]
    terms = np.where(
        usable[:, None], avo.parameters(blocks[above], blocks[below], "wiggins"), np.nan
    )
    intercept, gradient = np.where(np.isfinite(terms[:, 1]), terms[:, :2].T, np.nan)
    if np.isnan(gradient).all():
        raise StudyError(
            "No unbroken stretch of the zone is as long as the averaging window. Shorten the "
            "window, or widen the zone.",
            settings=["zone"],
        )
    # A median, so that the anomalies do not pull the background toward themselves.
    strong = np.abs(intercept) > max(np.nanmedian(np.abs(intercept)), 1e-9)
    slope = np.median(gradient[strong] / intercept[strong]) if strong.any() else 0
    medium = zone.medium
    return AvoCrossplots(
        zone,
        intercept,
        gradient,
        float(slope),
        medium.lame_lambda * rho,
        medium.shear_modulus * rho,
    )
