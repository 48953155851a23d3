"""Intercept against gradient: the background trend, and how far a picked time lies from it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import FloatArray
from elasticcore._studies.gathers.sections import Sections

_STANDS_OUT, _NEARLY = 0.9, 0.75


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

    def answer(self) -> Answer:
        line, departures = self.window.line, self.departures
        at, slope = f"{self.time:g} {line.unit}", Quantity("Slope of the trend", self.slope, ".2f")
        if np.isnan(departures).all():
            return Answer(f"At {at}, too few angles are live to compare with the trend.", (slope,))
        far = int(np.nanargmax(np.abs(departures)))
        values, sound = self.window.attributes, self.window.full_fold
        apart = np.where(sound, np.abs(values["gradient"] - self.slope * values["intercept"]), 0)
        # The farthest of many gathers is far by chance, so other times offer their farthest too.
        share = float(np.mean(apart.max(axis=0)[sound.any(axis=0)] < abs(departures[far])))
        verdict = rating(share >= _STANDS_OUT, share >= _NEARLY)
        side = "below" if departures[far] < 0 else "above"
        said = {
            "Yes": f"stands out {side} the trend",
            "Marginal": f"lies a little {side} the trend",
            "No": "keeps to the trend as closely as the rest",
        }
        figures = [
            Quantity("Gradient off the trend", float(departures[far]), "+.3g"),
            *([Quantity("Farthest at", line.place(far))] if departures.size > 1 else []),
            Quantity("Farther than", f"{share:.0%} of the window"),
        ]
        return Answer(
            f"The reflection at {at} {said[verdict]}.",
            (*figures, slope),
            verdict,
            rule=f"Yes when the pick lies farther from the trend than {_STANDS_OUT:.0%} of the "
            f"window's samples do, and Marginal from {_NEARLY:.0%}, each by its farthest gather.",
            terms=("Intercept and gradient",),
        )

    def table(self) -> pd.DataFrame:
        line, (intercept, gradient) = self.window.line, self.picked
        return pd.DataFrame(
            {
                "Gather": [line.place(index) for index in range(intercept.size)],
                line.column: self.time,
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
