"""What a change of pore fluid does to the PP and PS gathers."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._arrays import rms
from elasticcore._studies.synthetics.gathers import (
    Axis,
    GatherStudy,
    clip_level,
    show_gathers,
    window_axis,
)
from elasticcore._units import Units
from elasticcore.logs import Substituted
from elasticcore.logs._substitution import Substitution, dry_frame_caution
from elasticcore.synthetics import _model as synthetics_model
from elasticcore.synthetics._model import MODES, Reflectivity, Synthetic


@dataclass(frozen=True, eq=False)
class FluidCase:
    settings: Substitution
    substituted: Substituted
    spikes: Reflectivity


def fluid_case(in_situ: Reflectivity, settings: Substitution) -> FluidCase:
    substituted = settings.of(in_situ.timed.source)
    timed = synthetics_model.timed_zone(substituted.zone, in_situ.timed.block)
    spikes = synthetics_model.reflectivity(timed, tuple(in_situ.angles))
    return FluidCase(settings, substituted, spikes)


@dataclass(frozen=True, eq=False)
class FluidStudy:
    """The gathers in situ, and with the new `fluid` and the same noise."""

    case: FluidCase
    fluid: str
    before: GatherStudy
    after: GatherStudy

    @property
    def limit(self) -> float:
        studies = self.before, self.after
        return clip_level(*(study.gathers[mode].values for study in studies for mode in MODES))

    def change(self, mode: str) -> float:
        """The RMS change, depth for depth, in and just beside the interval, over the signal's."""
        before, after = self.before.synthetic, self.after.synthetic
        top, base = before.timed.time_at([self.case.settings.top, self.case.settings.base])
        margin = before.wavelet("pp").tuning_time
        depths, _ = Axis(before.timed, "depth", top - margin, base + margin).rows(mode)
        old, new = (
            case.clean[mode].at(case.timed.own_time(mode, case.timed.time_at(depths)))
            for case in (before, after)
        )
        return rms(new - old) / before.signal[mode]

    def delay(self, mode: str) -> float:
        """How much later the events below the interval arrive, in ms."""
        old, new = (getattr(study.axis.timed.clock, mode) for study in (self.before, self.after))
        return float(1000 * (new[-1] - old[-1]))

    def answer(self, units: Units) -> str:
        interval = units.span(self.case.settings.top, self.case.settings.base)
        if not self.case.substituted.changed.any():
            return (
                f"No sample at {interval} can take a new fluid, so the gathers do not change: "
                "move the interval, or allow more shale."
            )
        return (
            f"Putting {self.fluid} at {interval} changes PP there by {self.change('pp'):.0%} of "
            f"the zone's RMS amplitude and PS by {self.change('ps'):.0%}; deeper events move by "
            f"{self.delay('pp'):+z.1f} ms in PP and {self.delay('ps'):+z.1f} ms in PS."
        )

    def caption(self) -> str:
        done = self.case.substituted
        changed, left, impossible = (
            np.count_nonzero(flags) for flags in (done.changed, done.not_reservoir, done.impossible)
        )
        return (
            f"Gassmann's equation changed {changed:,} samples, and left {left:,} that are not "
            f"reservoir and {impossible:,} with an impossible dry frame. {done.assumptions}"
            + dry_frame_caution(done)
            + self.after.synthetic.spikes.critical_note()
        )

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "Mode": [mode.upper() for mode in MODES],
                "Change (% of the zone's RMS)": [100 * self.change(mode) for mode in MODES],
                "Delay below (ms)": [self.delay(mode) for mode in MODES],
            }
        )

    def gather_table(self) -> pd.DataFrame:
        cases = {"in situ": self.before.table(), self.fluid: self.after.table()}
        return pd.concat(cases, names=["Case"]).reset_index("Case")


def study_fluid_gathers(
    in_situ: Synthetic, case: FluidCase, fluid: str, kind: str, window: tuple[float, float]
) -> FluidStudy:
    changed = synthetics_model.record(case.spikes, in_situ.recording, like=in_situ)
    before, after = (
        show_gathers(synthetic, window_axis(synthetic.timed, kind, window))
        for synthetic in (in_situ, changed)
    )
    return FluidStudy(case, fluid, before, after)
