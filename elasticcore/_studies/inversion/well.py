"""What PS gathers add to PP along the well, by band-limited Bayesian inversion."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore._assessment.appraisal import labelled
from elasticcore._assessment.properties import SOME_WORTH, cut
from elasticcore._assessment.recording import Recording
from elasticcore._assessment.resolution import BACKGROUND
from elasticcore._studies.inversion.design import DATA_SETS, Z_95
from elasticcore.logs._wording import circularity
from elasticcore.synthetics._bayesian import Observation, Posterior, Prior
from elasticcore.synthetics._inversion import observed
from elasticcore.synthetics._model import MODES
from elasticcore.synthetics._time_logs import CORRELATION, TimeLogs, posterior, time_logs
from elasticcore.synthetics._traces import Traces

PROPERTIES = {"Vp": "m/s", "Vs": "m/s", "Density": "g/cm³"}
#: Bands that hold less than this share of the true samples are called too narrow.
_LEAST_COVERAGE = 0.9
_MOST_ROWS = 1000


@dataclass(frozen=True)
class WellInversion:
    """`step` and `correlation` are in ms, and the background's `high_cut` is in Hz."""

    step: float = 2.0
    high_cut: float = BACKGROUND
    correlation: float = CORRELATION
    coupled: bool = True


@dataclass(frozen=True, eq=False)
class WellStudy:
    """`posteriors` has the keys of `DATA_SETS`, and `observations` those of `MODES`."""

    logs: TimeLogs
    recording: Recording
    settings: WellInversion
    prior: Prior
    observations: dict[str, Observation]
    posteriors: dict[str, Posterior]

    def error(self, model: FloatArray) -> FloatArray:
        """The RMS error in the logarithm of each property, where there are logs."""
        return np.asarray(np.sqrt(np.mean((model - self.logs.values)[self.logs.logged] ** 2, 0)))

    def error_share(self, data: str) -> FloatArray:
        """The error as a share of the background's. A log with no detail counts as 1."""
        error, background = self.error(self.posteriors[data].mean), self.error(self.prior.mean)
        return np.divide(error, background, out=np.ones(3), where=background > 1e-9)

    def coverage(self, data: str) -> FloatArray:
        """The share of the true samples within the 95% band."""
        found = self.posteriors[data]
        inside = np.abs(found.mean - self.logs.values) <= Z_95 * found.std
        return np.asarray(inside[self.logs.logged].mean(axis=0))

    def band(self, data: str) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The estimate (sample, property) and its 95% limits, in core units."""
        found = self.posteriors[data]
        middle, low, high = (
            self.logs.properties(found.mean + side * Z_95 * found.std) for side in (0, -1, 1)
        )
        return middle, low, high

    def residual(self, model: FloatArray, mode: str) -> Traces:
        """What a model leaves unexplained."""
        traces, predicted = self.observations[mode].traces, self.observations[mode].predict(model)
        return replace(traces, values=traces.values - predicted)

    def misfit(self, model: FloatArray, mode: str) -> float:
        """The residual's RMS over that of the noise."""
        noise = self.recording.noisy[mode].signal / self.recording.survey.snr(mode)
        return self.logs.timed.level(self.residual(model, mode), mode) / noise

    def gathers(self, mode: str) -> tuple[FloatArray, FloatArray, FloatArray]:
        """PP times; and at them the traces, and the residual of the joint estimate."""
        time = self.logs.time
        time = np.linspace(time[0], time[-1], min(time.size, _MOST_ROWS))
        own = self.logs.timed.own_time(mode, time)
        residual = self.residual(self.posteriors["joint"].mean, mode)
        return time, self.observations[mode].traces.resampled(own), residual.resampled(own)

    def answer(self) -> Answer:
        alone, joint = self.error_share("pp"), self.error_share("joint")
        cuts = cut(joint, alone)
        best = int(np.argmax(cuts))
        sentence = (
            f"Over the whole zone, PS helps {('Vp', 'shear velocity', 'density')[best]} most."
            if cuts[best] >= SOME_WORTH
            else "Over the whole zone, PS adds little to PP alone."
        )
        figures = [
            Quantity(f"Cut in the {name} error", share, ".0%")
            for name, share in zip(("Vp", "Vs", "density"), cuts, strict=True)
        ]
        scope = (
            "This is one draw of noise on the whole zone, so it can differ from the verdict, which "
            "averages many around the target."
        )
        caveat = circularity(self.logs.timed.zone, "vs", "rho").strip()
        terms = ("Inversion", "Background")
        found = Answer(sentence, tuple(figures), would_change=scope, terms=terms, caveat=caveat)
        return labelled(found, self.recording.survey)

    def caution(self) -> str:
        """A sentence if the bands are too narrow; else nothing."""
        least = min(self.coverage(data).min() for data in DATA_SETS)
        if least >= _LEAST_COVERAGE:
            return ""
        return (
            f"A 95% band holds only {least:.0%} of the true samples here. The bands allow for "
            "noise and a Gaussian prior, but only roughly for the linear form's own error, which "
            "tells at low noise and wide angles, and not for a prior that does not suit the beds."
        )

    def assumptions(self) -> str:
        settings, spread = self.settings, np.sqrt(self.prior.covariance.diagonal())
        vp_vs, vp_rho, vs_rho = (self.prior.covariance / np.outer(spread, spread))[
            np.triu_indices(3, 1)
        ]
        links = (
            f"their correlations (Vp–Vs {vp_vs:.2f}, Vp–density {vp_rho:.2f}, Vs–density "
            f"{vs_rho:.2f}), which let one property stand in for another"
            if settings.coupled
            else "no correlation between them"
        )
        steps = " and their step across each gap" if self.logs.timed.gaps() else ""
        return (
            f"The prior takes from this well its logs below {settings.high_cut:g} Hz{steps}, the "
            f"spread of Vp, Vs and density about them ({_listed(spread, '.1%')}), and {links}. The "
            "wavelets, the noise level and the PP-to-PS time tie are also known exactly, so real "
            "data will do worse."
        )

    def table(self) -> pd.DataFrame:
        rows = [
            (name, label, 100 * background, 100 * error, share, 100 * held)
            for data, label in DATA_SETS.items()
            for name, background, error, share, held in zip(
                PROPERTIES,
                self.error(self.prior.mean),
                self.error(self.posteriors[data].mean),
                self.error_share(data),
                self.coverage(data),
                strict=True,
            )
        ]
        errors = ["Background's error (%)", "RMS error (%)", "Share of the background's"]
        return pd.DataFrame(rows, columns=["Property", "Data", *errors, "In the 95% band (%)"])

    def misfit_table(self) -> pd.DataFrame:
        models = {"Background": self.prior.mean}
        models |= {label: self.posteriors[data].mean for data, label in DATA_SETS.items()}
        misfits = {
            f"{mode.upper()} misfit / noise": [self.misfit(m, mode) for m in models.values()]
            for mode in MODES
        }
        return pd.DataFrame({"Model": list(models), **misfits})

    def log_table(self) -> pd.DataFrame:
        curves = {
            "true": self.logs.properties(self.logs.values),
            "background": self.logs.properties(self.prior.mean),
        }
        for data, label in DATA_SETS.items():
            names = (label, f"{label} low", f"{label} high")
            curves |= dict(zip(names, self.band(data), strict=True))
        columns = {
            f"{name}, {label} ({unit})": values[:, index]
            for index, (name, unit) in enumerate(PROPERTIES.items())
            for label, values in curves.items()
        }
        place = {
            "PP time (ms)": 1000 * self.logs.timed.shown_time(self.logs.time),
            "Measured depth (m)": self.logs.depth,
        }
        return pd.DataFrame(place | columns)[self.logs.logged]


def invert_gathers(recording: Recording, settings: WellInversion) -> WellStudy:
    logs = time_logs(recording.timed, settings.step / 1000)
    prior = logs.prior(settings.high_cut, settings.correlation, settings.coupled)
    pp, ps = (observed(logs, recording.noisy[mode], settings.high_cut) for mode in MODES)
    posteriors = {"joint": posterior([pp, ps], prior), "pp": posterior([pp], prior)}
    return WellStudy(logs, recording, settings, prior, {"pp": pp, "ps": ps}, posteriors)


def _listed(values: FloatArray, form: str = ".2f") -> str:
    return f"{values[0]:{form}}, {values[1]:{form}} and {values[2]:{form}}"
