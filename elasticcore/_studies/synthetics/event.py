"""An event's amplitude against angle, beside that of its interface alone."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import zoeppritz
from elasticcore._arrays import FloatArray, rms
from elasticcore._studies.synthetics.gathers import Axis, GatherStudy, show_gathers
from elasticcore._units import Units
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._interface import Interface, interface_at
from elasticcore.synthetics._model import MODES, Synthetic
from elasticcore.synthetics._traces import STEP, Traces

# The PP time shown each side of the event, in s.
_SURROUNDINGS = 0.07
# A lone interface weaker than this has no amplitude to compare with.
_FAINTEST = 1e-3
_GRADED = (
    " The logs also spread a contact over many small steps, which have no critical angle: block "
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

    @property
    def angles(self) -> FloatArray:
        return self.around.synthetic.spikes.angles

    @property
    def critical(self) -> float:
        """The interface's critical angle; NaN if it has none."""
        return float(zoeppritz.critical_angles(self.interface.upper, self.interface.lower)[0])

    def answer(self, units: Units) -> str:
        pp, ps = (units.text(self.around.tuning_thickness(mode)) for mode in MODES)
        return (
            f"At {self.interface.place}, {self._comparison('pp')}, and {self._comparison('ps')}; "
            f"beds tune at {pp} in PP and {ps} in PS."
        )

    def caption(self) -> str:
        rotated = any(self.around.synthetic.wavelet(mode).phase for mode in MODES)
        phase = " The exact curve is rotated by the wavelet's phase, as the event is." * rotated
        return (
            "The event holds every reflection within a wavelet of the pick, and the exact curve "
            f"only the step between the two averages: the difference is mostly tuning.{phase}"
            + _GRADED * (not self.around.synthetic.timed.block)
            + self.around.synthetic.spikes.critical_note()
        )

    def table(self) -> pd.DataFrame:
        curves = {"interface": self.exact, "event": self.clean, "event with noise": self.noisy}
        columns = {f"{m.upper()} {name}": each[m] for m in MODES for name, each in curves.items()}
        return pd.DataFrame({"Incidence angle (°)": self.angles, **columns})

    def _comparison(self, mode: str) -> str:
        event, alone, name = self.clean[mode], self.exact[mode], mode.upper()
        if rms(alone) < _FAINTEST:
            return f"the {name} event has an RMS of {rms(event):.3f} where the interface has none"
        sign = ", with the opposite sign" * bool(event @ alone < 0)
        share = rms(event) / rms(alone)
        return f"the {name} event has {share:.0%} of the lone interface's amplitude{sign}"


def study_event(
    synthetic: Synthetic, depth: float, length: float, place: str, snap: bool = False
) -> EventStudy:
    """The event at a measured depth, and the interface between averages over `length` each side.

    With `snap`, each pick moves to the strongest amplitude within half the tuning time.
    """
    timed, angles = synthetic.timed, synthetic.spikes.angles
    interface = interface_at(timed.zone, depth, length, length, place)
    contact = cell_edges(timed.zone.depth)[np.searchsorted(timed.zone.depth, depth)]
    time = float(timed.time_at(contact))
    picks, exact, clean, noisy = {}, {}, {}, {}
    for mode in MODES:
        wavelet, own = synthetic.wavelet(mode), float(timed.own_time(mode, time))
        if snap:
            own = _strongest(synthetic.clean[mode], own, wavelet.tuning_time / 2)
        picks[mode] = float(timed.clock.pp_at(own)) if mode == "ps" else own
        coefficient = zoeppritz.reflectivity(interface.upper, interface.lower, angles, mode)
        exact[mode] = np.real(coefficient.conj() * np.exp(1j * np.radians(wavelet.phase)))
        clean[mode], noisy[mode] = (t[mode].at(own)[0] for t in (synthetic.clean, synthetic.noisy))
    first, last = np.clip([time - _SURROUNDINGS, time + _SURROUNDINGS], 0, timed.clock.pp[-1])
    around = show_gathers(synthetic, Axis(timed, "pp", first, last))
    return EventStudy(interface, around, picks, exact, clean, noisy)


def _strongest(traces: Traces, time: float, reach: float) -> float:
    times = time + np.arange(-reach, reach, STEP / 10)
    return float(times[np.argmax(np.sum(traces.at(times) ** 2, axis=1))])
