"""How far PS events miss their PP partners when they are squeezed with a wrong Vp/Vs."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore._arrays import FloatArray
from elasticcore._studies.synthetics.gathers import Axis, GatherStudy, ShownGather, show_gathers
from elasticcore._units import Units
from elasticcore.logs import Clock
from elasticcore.synthetics._model import Synthetic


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
        return 250 / self.right.synthetic.wavelet("pp").dominant

    def miss(self, pp_time: FloatArray) -> FloatArray:
        """How much later than its PP partner the PS event of each PP time lands, in ms."""
        return 1000 * (self.assumed.pp_at(self.right.axis.timed.clock.ps_at(pp_time)) - pp_time)

    def answer(self, units: Units) -> str:
        if not self.error:
            return "With the true Vp/Vs, every PS event lands on its PP partner."
        timed, times = self.right.axis.timed, self.right.gathers["pp"].times
        misses, depths = self.miss(times), timed.depth_at(times)
        worst = int(np.argmax(np.abs(misses)))
        beyond = np.abs(depths - self.tie)[np.abs(misses) > self.tolerance]
        quarter = f"a quarter of the PP period ({self.tolerance:.1f} ms)"
        verdict = (
            f"the miss passes {quarter} at {units.text(beyond.min())} from the tie"
            if beyond.size
            else f"that is within {quarter}"
        )
        return (
            f"With Vp/Vs {abs(self.error):.1%} too {'high' if self.error > 0 else 'low'} and a tie "
            f"at {units.text(self.tie)}, PS events land up to {abs(misses[worst]):.1f} ms "
            f"{'late' if misses[worst] > 0 else 'early'} in this window; {verdict}."
        )

    def caption(self) -> str:
        return (
            "The error applies to Vp/Vs at every depth, and the miss builds up away from the tie. "
            "Orange lines show where each top's PS event lands. Within the shaded quarter period, "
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
                "PP time (ms)": 1000 * times,
                "PS time (ms)": 1000 * axis.timed.clock.ps_at(times),
                "Miss (ms)": self.miss(times).round(6) + 0,
            }
        )


def with_ratio_error(true: Clock, error: float, tie: float) -> Clock:
    """The clock of a Vp/Vs that is 1 + `error` times the truth, right at the PP time `tie`."""
    shear_leg = true.ss / 2
    return Clock(true.pp, true.ps + error * (shear_leg - np.interp(tie, true.pp, shear_leg)))


def study_registration(
    synthetic: Synthetic, axis: Axis, error: float, tie: float
) -> RegistrationStudy:
    """`error` is a share of Vp/Vs, `tie` is a measured depth, and the `axis` is in PP time."""
    right, timed = show_gathers(synthetic, axis), synthetic.timed
    assumed = with_ratio_error(timed.clock, error, float(timed.time_at(tie)))
    gather = right.gathers["ps"]
    times = assumed.ps_at(gather.positions / 1000)
    wrong = replace(gather, times=times, values=synthetic.noisy["ps"].resampled(times))
    return RegistrationStudy(right, wrong, assumed, error, tie)
