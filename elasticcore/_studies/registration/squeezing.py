"""How far PS events miss their PP partners when they are squeezed with a wrong Vp/Vs."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore._assessment.recording import Recording
from elasticcore._studies.synthetics.gathers import Axis, GatherStudy, ShownGather, show_gathers
from elasticcore.logs import Clock, Target


@dataclass(frozen=True, eq=False)
class RegistrationStudy:
    """`wrong` is the PS gather squeezed by the `assumed` clock, which is right at depth `tie`."""

    right: GatherStudy
    wrong: ShownGather
    assumed: Clock
    error: float
    tie: float

    @property
    def tolerance(self) -> float:
        """A quarter of the PP wavelet's period, in ms: a peak then lies on a zero crossing."""
        return 250 / self.right.synthetic.survey.pp_wavelet.dominant

    def miss(self, pp_time: FloatArray) -> FloatArray:
        """How much later than its PP partner the PS event of each PP time lands, in ms."""
        return 1000 * (self.assumed.pp_at(self.right.axis.timed.clock.ps_at(pp_time)) - pp_time)

    def answer(self) -> Answer:
        misses = self.miss(self.right.target_times)
        worst = float(misses[np.argmax(np.abs(misses))])
        way = f"With Vp/Vs {abs(self.error):.1%} too {'high' if self.error > 0 else 'low'}"
        if not self.error:
            sentence = "With the true Vp/Vs, every PS event lands on its PP partner."
        elif abs(worst) > self.tolerance:
            sentence = f"{way}, the target's PS events miss their PP partners."
        else:
            sentence = f"{way}, the target's PS events still overlap their PP partners."
        figures = (
            Quantity("Miss at the target", worst, "+.1f", "ms"),
            Quantity("A quarter of the PP period", self.tolerance, ".1f", "ms"),
            Quantity("Tied at", self.tie, ".0f", "m"),
        )
        return Answer(sentence, figures, terms=("Vp/Vs",))

    def caption(self) -> str:
        return (
            "The error applies to Vp/Vs at every depth, and the miss builds up away from the tie. "
            "Pink lines show where each top's PS event lands. Within the shaded quarter period, "
            "a peak still overlaps its partner."
        )

    def table(self) -> pd.DataFrame:
        """One row for each top in the window, and for its two ends."""
        axis = self.right.axis
        events = [
            ("Top of the window", axis.first),
            *axis.tops(),
            ("Base of the window", axis.last),
        ]
        times = np.array([time for _, time in events])
        return pd.DataFrame(
            {
                "Event": [name for name, _ in events],
                "Measured depth (m)": axis.timed.depth_at(times),
                "PP time (ms)": 1000 * axis.timed.shown_time(times),
                "PS time (ms)": 1000 * axis.timed.clock.ps_at(times),
                "Miss (ms)": self.miss(times).round(6) + 0,
            }
        )


def with_ratio_error(true: Clock, error: float, tie: float) -> Clock:
    """The clock of a Vp/Vs that is 1 + `error` times the truth, right at the PP time `tie`."""
    shear_leg = true.ss / 2
    return Clock(true.pp, true.ps + error * (shear_leg - np.interp(tie, true.pp, shear_leg)))


def study_registration(
    synthetic: Recording, axis: Axis, target: Target, error: float, tie: float
) -> RegistrationStudy:
    """`error` is a share of Vp/Vs, `tie` is a measured depth, and the `axis` is in PP time."""
    right, timed = show_gathers(synthetic, axis, target), synthetic.timed
    assumed = with_ratio_error(timed.clock, error, float(timed.time_at(tie)))
    gather = right.gathers["ps"]
    times = assumed.ps_at(timed.from_shown(gather.positions / 1000))
    wrong = replace(gather, times=times, values=synthetic.traces("ps").resampled(times))
    return RegistrationStudy(right, wrong, assumed, error, tie)
