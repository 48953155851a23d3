"""Intercept against gradient: the background trend, and how far a picked time lies from it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._arrays import FloatArray
from elasticcore._studies.gathers.sections import Sections


@dataclass(frozen=True, eq=False)
class Crossplot:
    """`slope` is the median of gradient over intercept, which a few anomalies cannot move.

    `picked` holds the intercept and gradient of each gather at `time`.
    """

    window: Sections
    slope: float
    time: float
    picked: tuple[FloatArray, FloatArray]

    @property
    def departures(self) -> FloatArray:
        intercept, gradient = self.picked
        return gradient - self.slope * intercept

    def answer(self) -> str:
        trend = f"The background trend is gradient = {self.slope:.2f} × intercept"
        time, departures = self.time, self.departures
        if np.isnan(departures).all():
            return f"{trend}; at {time:g} ms too few angles are live to compare with it."
        far = int(np.nanargmax(np.abs(departures)))
        side = f"{abs(departures[far]):.3g} {'below' if departures[far] < 0 else 'above'} it"
        if departures.size == 1:
            return f"{trend}; at {time:g} ms the gradient lies {side}."
        return f"{trend}; at {time:g} ms, {self.window.line.place(far)} lies farthest, {side}."

    def table(self) -> pd.DataFrame:
        line, (intercept, gradient) = self.window.line, self.picked
        return pd.DataFrame(
            {
                "Gather": [line.place(index) for index in range(intercept.size)],
                "Time (ms)": self.time,
                "Intercept": intercept,
                "Gradient": gradient,
                "Gradient above the trend": self.departures,
            }
        )


def study_crossplot(whole: Sections, times: tuple[float, float], time: float) -> Crossplot:
    """`whole` holds the sections of the "wiggins" method."""
    window, sample = whole.between(*times), whole.sample(time)
    intercept, gradient = (
        window.attributes[name][window.fitted].astype(float) for name in ("intercept", "gradient")
    )
    ratios = gradient[intercept != 0] / intercept[intercept != 0]
    slope = np.median(ratios) if ratios.size else 0
    picked = whole.attributes["intercept"][:, sample], whole.attributes["gradient"][:, sample]
    return Crossplot(window, float(slope), float(whole.times[sample]), picked)
