"""Properties inverted from real seismic, checked against the logs of the tied well or another."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import FloatArray, rms
from elasticcore._errors import StudyError
from elasticcore._studies.tie.match import WellLine, well_line
from elasticcore.io._ties.horizon import TimeHorizon
from elasticcore.logs import Zone
from elasticcore.seismic import Dataset
from elasticcore.seismic._properties.job import (
    DENSITY_FROM_DATA,
    PropertyJob,
    density_sentence,
    hung,
    property_job,
    relief_of,
)
from elasticcore.seismic._properties.model import HIGH_CUT, logs_in_time
from elasticcore.seismic._properties.reference import (
    OTHER_SCALE,
    Reference,
    reference_of,
    require_tied,
)
from elasticcore.seismic._tie.traces import plan_stacks
from elasticcore.seismic._tie.well import TiedWell

LABELS = {
    "zp": "Zp (m/s·g/cm³)",
    "zs": "Zs (m/s·g/cm³)",
    "vp_vs": "Vp/Vs",
    "density": "Density (g/cm³)",
}
#: At a blind well, Yes and Marginal take at most these shares of the background's error in Zp.
BLIND_YES, BLIND_MARGINAL = 0.85, 0.97
_FEWEST_SAMPLES = 10


@dataclass(frozen=True, eq=False)
class PropertyStudy:
    """A tied well's inversion, ready to run on its `dataset`, which is hung on any horizon."""

    tied: TiedWell
    reference: Reference
    horizon: TimeHorizon | None
    dataset: Dataset
    job: PropertyJob
    warnings: tuple[str, ...]


def inverted(
    tied: TiedWell, horizon: TimeHorizon | None = None, high_cut: float = HIGH_CUT
) -> PropertyStudy:
    reference = reference_of(tied.tie, tied.location)
    warnings = require_tied(reference)
    dataset = hung(tied.dataset, horizon, reference)
    job = property_job(reference, dataset, high_cut)
    return PropertyStudy(tied, reference, horizon, dataset, job, tuple(warnings))


@dataclass(frozen=True, eq=False)
class WellCheck:
    """By property, at each `time` in ms: the result beside the background and a well's logs.

    It is `blind` if that well gave the inversion nothing.
    """

    zone: Zone
    blind: bool
    time: FloatArray
    estimate: dict[str, FloatArray]
    std: dict[str, FloatArray]
    background: dict[str, FloatArray]
    logs: dict[str, FloatArray]

    def error(self, name: str) -> float:
        return rms(self.estimate[name] - self.logs[name])

    def share(self, name: str) -> float:
        """The error over that of the background alone."""
        return self.error(name) / (rms(self.background[name] - self.logs[name]) + 1e-12)

    def coverage(self, name: str) -> float:
        misses = np.abs(self.estimate[name] - self.logs[name]) / self.std[name]
        return float(np.mean(misses[np.isfinite(misses)] <= 1.96))

    @property
    def checked(self) -> list[str]:
        """The properties that the well has logs for."""
        return [name for name, values in self.logs.items() if np.isfinite(values).any()]

    def table(self) -> pd.DataFrame:
        names = self.checked
        return pd.DataFrame(
            {
                "Property": [LABELS[name].partition(" (")[0] for name in names],
                "Error (% of its value)": [100 * self.error(n) / rms(self.logs[n]) for n in names],
                "Share of the background's error": [self.share(name) for name in names],
                "Logs in the 95% band (%)": [round(100 * self.coverage(name)) for name in names],
            }
        )

    def curves(self) -> pd.DataFrame:
        sets = {"": self.estimate, "Deviation of ": self.std, "Background ": self.background}
        sets["Logged "] = self.logs
        columns = {f"{a}{LABELS[n]}": v[n] for n in self.estimate for a, v in sets.items()}
        return pd.DataFrame({"Two-way time (ms)": self.time, **columns})


def check_at(study: PropertyStudy, well: TiedWell) -> WellCheck:
    """Invert the traces at a well, which is a blind test unless it is the one that was used."""
    blind, model = well is not study.tied, study.job.inverter.model
    part = hung(well.dataset, study.horizon, study.reference) if blind else study.dataset
    part = part._take(np.array([well.index]))
    if blind:
        _require_alike(study, well)
    found, time = study.job(part).attributes, part.time
    rows = np.flatnonzero(found["zp"][0] > 0)
    if rows.size < _FEWEST_SAMPLES:
        raise _no_overlap(well)
    span = slice(rows[0], rows[-1] + 1)
    time, zone = time[span], well.tie.zone
    along = time - relief_of(part)[0]
    estimate = {name: found[name][0, span] for name in model.names}
    std = {name: found[f"{name}_std"][0, span] for name in model.names}
    background, logs = {}, {}
    for name in model.names:
        exponents = model.exponents(name)
        background[name] = np.exp(np.interp(along, model.time, model.background @ exponents))
        values, logged = logs_in_time(zone, name != "zp", time[0], model.interval, time.size)
        logs[name] = np.where(logged, np.exp(values @ exponents[: values.shape[1]]), np.nan)
    if np.isfinite(logs["zp"]).sum() < _FEWEST_SAMPLES:
        raise _no_overlap(well)
    return WellCheck(zone, blind, 1000 * time, estimate, std, background, logs)


def _no_overlap(well: TiedWell) -> StudyError:
    return StudyError(
        f"The logs of {well.tie.zone.well.name} lie outside the times that are inverted there. "
        "Hang the background on a horizon, or widen the zone.",
        settings=["horizon"],
    )


def _require_alike(study: PropertyStudy, well: TiedWell) -> None:
    ours, name = study.tied.dataset, well.tie.zone.well.name
    window = float(well.tie.time[0]), float(well.tie.time[-1])
    stacks, theirs = study.reference.response.stacks, plan_stacks(well.dataset, well.index, window)
    cut = all(stack.high > stack.low for stack in (*stacks, *theirs))
    if well.dataset.pp.interval != ours.pp.interval or not (cut or stacks == theirs):
        raise StudyError(
            f"{name} is tied to seismic with other angles or another sample interval, so it cannot "
            "test this inversion. Tie both wells to the same survey."
        )
    if well.tie.verdict == "No":
        raise StudyError(
            f"{name} does not tie, so its logs have no sure place in time. Tie it first."
        )
    ratio = np.mean(well.tie.scales) / np.mean(study.tied.tie.scales)
    if not 1 / OTHER_SCALE < ratio < OTHER_SCALE:
        raise StudyError(
            f"The seismic at {name} has {ratio:.2g} times the scale, so it is not the same data. "
            "Tie both wells to the same survey."
        )
    if np.array_equal(well.tie._traces.values, study.tied.tie._traces.values):
        raise StudyError(f"{name} is tied at the same trace, so it is no blind test. Move it.")


def properties_answer(study: PropertyStudy, check: WellCheck) -> Answer:
    share = check.share("zp")
    figures = [
        Quantity(f"{LABELS[name].partition(' (')[0]} error", check.share(name), ".0%")
        for name in check.checked
    ]
    figures[0] = Quantity("Zp error, as a share of the background's", share, ".0%")
    doubts = list(study.warnings)
    if (density := study.job.density_share()) is not None and density < DENSITY_FROM_DATA:
        doubts.append(density_sentence(density))
    if not check.blind:
        gain = "comes closer to" if share < 1 else "comes no closer to"
        return Answer(
            f"The inversion {gain} the logs than the background does, but this is no blind test.",
            tuple(figures),
            would_change="This well gave the wavelet, background and prior. Tie a second well to "
            "the same survey to test it blind.",
            terms=("Impedance", "Background"),
            caveat=" ".join(doubts),
        )
    verdict = rating(share <= BLIND_YES, share <= BLIND_MARGINAL)
    how = {
        "Yes": "clearly better than",
        "Marginal": "only a little better than",
        "No": "no better than",
    }
    return Answer(
        f"At the blind well {check.zone.well.name}, the inversion predicts Zp {how[verdict]} the "
        "background does.",
        tuple(figures),
        verdict,
        f"Yes: the error in Zp is at most {BLIND_YES:.0%} of the background's. Marginal: "
        f"at most {BLIND_MARGINAL:.0%}. The blind well gives only its tied times.",
        ""
        if study.horizon
        else "The background is flat in time. A horizon would follow the structure.",
        ("Impedance", "Background"),
        " ".join(doubts),
    )


def property_section(study: PropertyStudy) -> tuple[WellLine, dict[str, FloatArray]]:
    """The line through the well, and each result on it as (sample, trace), with NaN for none."""
    line = well_line(study.dataset, study.tied.index)
    found = study.job(line.gathers).attributes
    return line, {name: np.where(values > 0, values, np.nan).T for name, values in found.items()}
