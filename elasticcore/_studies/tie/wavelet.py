"""What a tie measures of the seismic: its wavelet, its noise, and its amplitude against angle."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._studies.tie.match import target_times
from elasticcore._survey import ANGLE_STEP, Survey
from elasticcore.logs import Target
from elasticcore.seismic import Tie
from elasticcore.seismic._tie.estimation import smooth_spectrum
from elasticcore.seismic._tie.matching import reflectivity
from elasticcore.seismic._tie.traces import Stack, stacked
from elasticcore.seismic._tie.well import TiedWell
from elasticcore.synthetics import Wavelet

_SPECTRUM_LAG = 0.1
_MOST_ANGLES = 45
# A change with angle under this share of the largest amplitude is no change.
_FLAT = 0.15


def survey_wavelet(found: Tie) -> Wavelet:
    """The wavelet of the middle stack."""
    return found.wavelets[(len(found.wavelets) - 1) // 2]


def trace_signal_to_noise(found: Tie, survey: Survey) -> float:
    """The stacks' signal-to-noise, restated for each trace of a gather with one every 2°.

    A stack of n such traces has √n times theirs. Partial stacks are taken to abut, and a single
    stack to span the survey's angles.
    """
    stacks = found._traces.stacks
    if len(stacks) > 1:
        counts = np.gradient(found.angles) / ANGLE_STEP
    else:
        counts = np.array([survey.angles("pp").size], dtype=float)
    each = found.signal_to_noise / np.sqrt(counts.clip(1))
    return float(np.sqrt(1 / np.mean(1 / (each**2 + 1e-12))))


def spectra(found: Tie) -> dict[str, FloatArray]:
    """Frequencies in Hz, and the spectra of the seismic, the synthetic and their difference."""
    interval = found._traces.interval
    frequency = np.linspace(0, min(0.5 / interval, 250), 251)
    compared = found._compared[:, found._rows].T
    curves = {"Seismic": found.seismic, "Synthetic": found.synthetic}
    curves["Unexplained"] = found.seismic - found.synthetic
    power = {
        name: sum(
            smooth_spectrum(v, interval, _SPECTRUM_LAG, frequency) ** 2
            for v in (values * compared).T
        )
        for name, values in curves.items()
    }
    peak = np.max(power["Seismic"])
    shown = frequency <= 1.3 * frequency[power["Seismic"] > 0.002 * peak].max()
    return {"Frequency": frequency[shown]} | {n: np.sqrt(p / peak)[shown] for n, p in power.items()}


def band(wavelet: Wavelet) -> tuple[float, float]:
    """The frequencies, in Hz, between which it has half its peak amplitude or more."""
    frequency = np.arange(0.0, 250, 0.5)
    strong = frequency[wavelet.spectrum(frequency) >= 0.5]
    return float(strong[0]), float(strong[-1])


@dataclass(frozen=True, eq=False)
class TargetAmplitudes:
    """The `real` and `modelled` amplitudes at `time` ms, over one scale for all `angles`."""

    time: float
    angles: FloatArray
    real: FloatArray
    modelled: FloatArray

    def line(self, values: FloatArray) -> tuple[float, float]:
        """The intercept and gradient."""
        gradient, intercept = np.polyfit(np.sin(np.radians(self.angles)) ** 2, values, 1)
        return float(intercept), float(gradient)

    def trend(self, values: FloatArray) -> str:
        """What the fitted line does from the nearest angle to the farthest."""
        intercept, gradient = self.line(values)
        near, far = intercept + gradient * np.sin(np.radians(self.angles[[0, -1]])) ** 2
        if abs(far - near) < _FLAT * max(abs(near), abs(far)):
            return "stays level"
        if near * far < 0:
            return "changes sign"
        return "brightens" if abs(far) > abs(near) else "dims"

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(
            {"Angle (°)": self.angles, "Real": self.real, "Modelled": self.modelled}
        )


def target_amplitudes(tied: TiedWell, target: Target) -> TargetAmplitudes:
    """Both are read at one time: that of the synthetic's strongest lobe at the target's top."""
    found, stacks = tied.tie, tied.tie._traces.stacks
    if len(stacks) < 2:
        raise StudyError("One stack has no change with angle. Give partial stacks or a gather.")
    times = target_times(found.zone, target)
    if times is None or not found.time[0] <= times[0] / 1000 <= found.time[-1]:
        raise StudyError(
            "The target's top lies outside the window that was tied.", settings=["target"]
        )
    near = np.abs(found.time - times[0] / 1000) <= max(
        survey_wavelet(found).tuning_time / 2, found._traces.interval
    )
    row = np.flatnonzero(near)[np.abs(found.synthetic[near]).sum(axis=1).argmax()]
    time, block = float(found.time[row]), tied.dataset._take(np.array([tied.index])).pp.read()
    angles = np.unique(np.abs(block.angles))
    angles = angles[(angles >= stacks[0].low) & (angles <= stacks[-1].high)]
    each = tuple(Stack(a, a) for a in angles[:: -(-angles.size // _MOST_ANGLES)].tolist())
    real = stacked(block, each)[0, :, found._rows.start + row] / np.mean(found.scales)
    angles, spikes = np.array([stack.low for stack in each]), reflectivity(found.zone, each)
    by_wavelet = np.array([spikes.convolved(w).at(time)[0] for w in found.wavelets])
    shares = [np.interp(angles, found.angles, one) for one in np.eye(len(stacks))]
    modelled, live = (by_wavelet * shares).sum(axis=0), real != 0
    if live.sum() < 2:
        raise StudyError("Fewer than two angles are live at the target's top.")
    return TargetAmplitudes(1000 * time, angles[live], real[live], modelled[live])


def wavelet_answer(found: Tie, survey: Survey) -> Answer:
    low, high = band(survey_wavelet(found))
    figures = (
        Quantity("Band", f"{low:.0f}–{high:.0f} Hz"),
        Quantity("Phase", found.phase, ".0f", "°"),
        Quantity("Signal-to-noise of one trace", trace_signal_to_noise(found, survey), ".2g"),
        Quantity("The survey's", survey.snr("pp"), ".2g"),
    )
    if found.verdict == "No":
        return Answer("The well does not tie, so this wavelet and noise mean nothing.", figures)
    ratio = trace_signal_to_noise(found, survey) / survey.snr("pp")
    how = "about as noisy as"
    if not 0.8 < ratio < 1.25:
        how = "cleaner than" if ratio > 1 else "noisier than"
    return Answer(
        f"At the well, the seismic is {how} the survey assumes.",
        figures,
        terms=("Wavelet", "Signal-to-noise"),
        caveat="The tie is only marginal." if found.verdict == "Marginal" else "",
    )


def amplitude_answer(study: TargetAmplitudes) -> Answer:
    real, modelled = study.trend(study.real), study.trend(study.modelled)
    ending = "as the logs predict" if real == modelled else f"but the modelled one {modelled}"
    figures = [
        Quantity(f"{side} {term}", value, ".3f")
        for term, values in zip(
            ("intercept", "gradient"),
            zip(study.line(study.real), study.line(study.modelled), strict=True),
            strict=True,
        )
        for side, value in zip(("Real", "Modelled"), values, strict=True)
    ]
    sentence = f"At the target's top the real reflection {real} with angle, {ending}."
    return Answer(sentence, tuple(figures), terms=("Intercept and gradient",))
