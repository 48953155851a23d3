"""Intercept and gradient along the well, with the target's top; and λρ against μρ."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from elasticcore import Medium, _leastsquares, avo
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import MIN_VP_VS, FloatArray, rms
from elasticcore._assessment.forms import avo_class
from elasticcore._assessment.site import Site, top_interface
from elasticcore._errors import StudyError
from elasticcore.logs import Zone
from elasticcore.logs import _filters as filters

RULE = (
    "The background trend is that of the other interfaces near the target. The doubt is their "
    "scatter about it together with the noise in one PP gather of the survey. Yes if the target's "
    "top lies twice the doubt from the trend; Marginal if once."
)
# More interfaces than this add nothing to a crossplot, so a finer log is sampled.
_MOST_INTERFACES = 30_000


@dataclass(frozen=True, eq=False)
class AvoCrossplots:
    """The `zone`'s interfaces at these `rows`, and the two terms of the target's `top`.

    The background trend has this `slope` through the origin, and this `scatter` in gradient.
    """

    zone: Zone
    site: Site
    rows: NDArray[np.intp]
    intercept: FloatArray
    gradient: FloatArray
    top: FloatArray
    slope: float
    scatter: float

    @property
    def lambda_rho(self) -> FloatArray:
        medium = self.zone.medium[self.rows]
        return medium.lame_lambda * medium.rho

    @property
    def mu_rho(self) -> FloatArray:
        medium = self.zone.medium[self.rows]
        return medium.shear_modulus * medium.rho

    def answer(self, covariance: FloatArray) -> Answer:
        """`covariance` is that of an intercept and a gradient fitted to the survey's PP gather."""
        across = np.array([-self.slope, 1])
        departure, noise = float(across @ self.top), float(np.sqrt(across @ covariance @ across))
        apart = abs(departure) / np.hypot(self.scatter, noise)
        verdict, side = rating(apart >= 2, apart >= 1), "below" if departure < 0 else "above"
        sentence = {
            "Yes": f"The target's top stands well {side} the background trend.",
            "Marginal": f"The target's top lies {side} the background trend, but not clearly.",
            "No": "The target's top does not stand out from the background trend.",
        }[verdict]
        figures = (
            Quantity("AVO class", avo_class(*self.top)),
            Quantity("Gradient off the trend", departure, "+.2f"),
            Quantity("Background's scatter", self.scatter, "±.2f"),
            Quantity("Survey's noise", noise, "±.2f"),
        )
        if verdict != "Yes":
            limit = "noise" if noise > self.scatter else "rock around it, not the noise,"
            lever = f"It is mostly the {limit} that hides it."
        elif departure < 0:
            lever = "Hydrocarbon plots there, but so can a wet sand under shale."
        else:
            lever = "Hydrocarbon would plot below the trend, so this is a change of rock."
        terms = ("Intercept and gradient", "AVO class", "λρ and μρ")
        return Answer(sentence, figures, verdict, RULE, lever, terms, self.site.caveat("vs", "rho"))

    def table(self) -> pd.DataFrame:
        """The target's top, the interface furthest below the trend, and each formation top."""
        depth = self.zone.depth[self.rows]
        lowest = int(np.nanargmin(self.gradient - self.slope * self.intercept))
        picks = [("Furthest below the trend", lowest)]
        picks += [
            (t.name, min(int(np.searchsorted(depth, t.depth)), depth.size - 1))
            for t in self.zone.tops
        ]
        found = [("Target's top", self.site.target.top, float(self.top[0]), float(self.top[1]))]
        found += [(name, depth[i], self.intercept[i], self.gradient[i]) for name, i in picks]
        rows = [
            (name, place, a, b, b - self.slope * a, avo_class(a, b))
            for name, place, a, b in found
            if np.isfinite(a)
        ]
        columns = ["Interface", "Depth (m)", "Intercept", "Gradient", "Off the trend", "Class"]
        return pd.DataFrame(rows, columns=columns)

    def curves(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "Depth (m)": self.zone.depth[self.rows],
                "Intercept": self.intercept,
                "Gradient": self.gradient,
                "λρ (GPa·g/cm³)": self.lambda_rho,
                "μρ (GPa·g/cm³)": self.mu_rho,
            }
        )


def two_term_covariance(angles: FloatArray, noise: float) -> FloatArray:
    """That of an intercept and a gradient fitted at these angles, with this noise on each."""
    design = np.column_stack([np.ones(angles.size), np.sin(np.radians(angles)) ** 2])
    return noise**2 * _leastsquares.solve(design, np.zeros(angles.size))[1]


def study_crossplots(zone: Zone, site: Site, window: float) -> AvoCrossplots:
    """At each depth, the interface between Backus averages over `window` above and below it."""
    zone = site.zone if site.borrowed else zone
    rows = np.arange(0, zone.depth.size, -(-zone.depth.size // _MOST_INTERFACES))
    intercept, gradient = interface_terms(zone, rows, window)
    target, depth = site.target, zone.depth[rows]
    ends = np.interp([target.top, target.base], zone.depth, zone.vertical)
    apart = np.abs(zone.vertical[rows, None] - ends).min(axis=1) > window
    near = (depth >= site.zone.extent[0]) & (depth <= site.zone.extent[1])
    background = near & apart & np.isfinite(gradient)
    if not background.any():
        raise StudyError(
            "No unbroken stretch near the target is long enough for the averaging window. Shorten "
            "the window, or widen the zone.",
            settings=["zone"],
        )
    a, b = intercept[background], gradient[background]
    # A median, so that other anomalies do not pull the background toward themselves.
    strong = np.abs(a) > max(np.median(np.abs(a)), 1e-9)
    slope = float(np.median(b[strong] / a[strong])) if strong.any() else 0.0
    thickness = max(float(site.share @ site.zone.thickness), 1)
    top = top_interface(site, window, min(window, thickness))
    terms = avo.parameters(top.upper, top.lower, "wiggins")[:2]
    return AvoCrossplots(zone, site, rows, intercept, gradient, terms, slope, rms(b - slope * a))


def interface_terms(zone: Zone, rows: NDArray[np.intp], window: float) -> FloatArray:
    """The intercepts and the gradients at these rows. No interface forms across a gap."""
    present, well, z = zone.require(), zone.well, zone.vertical
    vp, vs, rho = (np.where(present, curve, np.nan) for curve in (well.vp, well.vs, well.rho))
    averages = [filters.moving_backus(velocity, rho, z, window) for velocity in (vp, vs)]
    averages[1] = np.where(averages[1] * MIN_VP_VS < averages[0], averages[1], np.nan)
    blocks = Medium(averages[0], averages[1], filters.window_mean(rho, z, window))

    first, last = z[rows] - window / 2, z[rows] + window / 2
    above = np.minimum(np.searchsorted(z, first), rows - 1)
    below = np.searchsorted(z, last, "right") - 1
    gaps = np.cumsum(~present)
    usable = (above >= 0) & (first >= z[0]) & (last <= z[-1]) & (gaps[above] == gaps[below])
    terms = avo.parameters(blocks[above], blocks[below], "wiggins")[:, :2].T
    return np.where(usable & np.isfinite(terms[1]), terms, np.nan)
