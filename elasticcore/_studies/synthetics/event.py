"""An event's amplitude against angle, beside that of its interface alone."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import zoeppritz
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray, rms
from elasticcore._assessment.recording import Recording
from elasticcore._studies.synthetics.gathers import Axis, GatherStudy, show_gathers
from elasticcore.logs import Target
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._interface import Interface
from elasticcore.synthetics._model import MODES
from elasticcore.synthetics._traces import STEP, Traces

# The PP time shown each side of the event, in s.
_SURROUNDINGS = 0.07
# A lone interface weaker than this has no amplitude to compare with.
_FAINTEST = 1e-3
# An event within this share of the lone interface's amplitude stands for it.
_FAITHFUL = 0.25
_GRADED = (
    "The logs also spread a contact over many small steps, which have no critical angle: block "
    "them to see a sharp one at wide angles."
)


@dataclass(frozen=True, eq=False)
class EventStudy:
    """Keyed by mode: the pick's PP time, and amplitudes against angle.

    `exact` is what the interface alone would give at its own time: its coefficient, if the
    wavelet's phase is zero and the angle is below critical.
    """

    interface: Interface
    around: GatherStudy
    picks: dict[str, float]
    exact: dict[str, FloatArray]
    clean: dict[str, FloatArray]
    noisy: dict[str, FloatArray]

    def angles(self, mode: str) -> FloatArray:
        return self.around.gathers[mode].angles

    @property
    def critical(self) -> float:
        """The interface's critical angle; NaN if it has none."""
        return float(zoeppritz.critical_angles(self.interface.upper, self.interface.lower)[0])

    def strength(self, mode: str) -> float:
        """The event's amplitude over the lone interface's. It is negative if reversed."""
        event, alone = self.clean[mode], self.exact[mode]
        if rms(alone) < _FAINTEST:
            return np.nan
        return float(np.copysign(rms(event) / rms(alone), event @ alone))

    def answer(self) -> Answer:
        strengths = {mode.upper(): self.strength(mode) for mode in MODES}
        changed = [name for name, share in strengths.items() if not abs(share - 1) < _FAITHFUL]
        sentence = (
            f"Nearby beds change the {' and '.join(changed)} amplitude at {self.interface.place}, "
            "so it is not that of the interface alone."
            if changed
            else f"The PP and PS amplitudes at {self.interface.place} are close to those of the "
            "interface alone."
        )
        figures = [
            Quantity(f"{name} event against the interface alone", share, ".1f", "×")
            for name, share in strengths.items()
        ]
        return Answer(sentence, tuple(figures), terms=("Tuning",))

    def caption(self) -> str:
        synthetic = self.around.synthetic
        sentences = [
            "The event holds every reflection within a wavelet of the pick, and the exact curve "
            "only the step between the two averages: the difference is mostly tuning."
        ]
        if any(synthetic.survey.wavelet(mode).phase for mode in MODES):
            sentences.append("The exact curve is rotated by the wavelet's phase, as the event is.")
        if not synthetic.timed.block:
            sentences.append(_GRADED)
        return " ".join(sentences) + synthetic.spikes.critical_note()

    def table(self) -> pd.DataFrame:
        curves = {"Interface": self.exact, "Event": self.clean, "Event with noise": self.noisy}
        return pd.concat(
            pd.DataFrame(
                {"Mode": mode.upper(), "Incidence angle (°)": self.angles(mode)}
                | {name: each[mode] for name, each in curves.items()}
            )
            for mode in MODES
        )


def study_event(
    synthetic: Recording, target: Target, depth: float, interface: Interface, snap: bool = False
) -> EventStudy:
    """The event at a measured depth, beside the lone `interface` there.

    With `snap`, each pick moves to the strongest amplitude within half the tuning time.
    """
    timed = synthetic.timed
    contact = cell_edges(timed.zone.depth)[np.searchsorted(timed.zone.depth, depth)]
    time = float(timed.time_at(contact))
    picks, exact, clean, noisy = {}, {}, {}, {}
    for mode in MODES:
        wavelet, angles = synthetic.survey.wavelet(mode), synthetic.clean[mode].angles
        traces = [synthetic.traces(mode, noisy=noisy) for noisy in (False, True)]
        own = float(timed.own_time(mode, time))
        if snap:
            own = _strongest(traces[0], own, wavelet.tuning_time / 2)
        picks[mode] = float(timed.clock.pp_at(own)) if mode == "ps" else own
        coefficient = zoeppritz.reflectivity(interface.upper, interface.lower, angles, mode)
        exact[mode] = np.real(coefficient.conj() * np.exp(1j * np.radians(wavelet.phase)))
        clean[mode], noisy[mode] = (each.at(own)[0] for each in traces)
    first, last = np.clip([time - _SURROUNDINGS, time + _SURROUNDINGS], 0, timed.clock.pp[-1])
    around = show_gathers(synthetic, Axis(timed, "pp", first, last), target)
    return EventStudy(interface, around, picks, exact, clean, noisy)


def _strongest(traces: Traces, time: float, reach: float) -> float:
    times = time + np.arange(-reach, reach, STEP / 10)
    return float(times[np.argmax(np.sum(traces.at(times) ** 2, axis=1))])
