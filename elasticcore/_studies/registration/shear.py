"""What matched PS gives: Rss(0) in SS time, and properties. Each stands beside PP alone."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray, rms
from elasticcore._assessment.properties import SOME_WORTH
from elasticcore._errors import StudyError
from elasticcore._studies.registration.match import MatchedLine
from elasticcore.logs import Zone
from elasticcore.seismic import Dataset, Tie
from elasticcore.seismic._properties.converted import ps_sentence, with_ps
from elasticcore.seismic._properties.job import property_job
from elasticcore.seismic._properties.model import logs_in_time
from elasticcore.seismic._properties.reference import carried_to, reference_of, well_in
from elasticcore.seismic._registration.job import in_pp_time, register
from elasticcore.seismic._tie.well import TiedWell

LABELS = {"pseudo_zs": "Pseudo S impedance (m/s·g/cm³)", "density": "Density (g/cm³)"}
WITH_PS, ALONE, BACKGROUND, LOGS = "With PS", "PP alone", "Background", "Logs"


def require_matched(study: MatchedLine) -> None:
    if not study.volume.plan.matched:
        raise StudyError(
            "PS is unmatched, so its times and polarity are unknown, and it says nothing of shear. "
            "Match it first, with a nearer start or a wider search."
        )


def rss0_sections(study: MatchedLine) -> tuple[FloatArray, dict[str, FloatArray]]:
    """SS times in ms, and Rss(0) as (gather, sample) from each mode."""
    found = study.found
    sections = {"From PS": found.rss0, "From PP alone": found.read.predicted}
    sections = {name: found.in_ss_time(values) for name, values in sections.items()}
    held = np.flatnonzero(np.any([values.any(axis=0) for values in sections.values()], axis=0))
    rows = slice(held[0], held[-1] + 1) if held.size > 1 else slice(None)
    return 1000 * found.ss_axis[rows], {name: values[:, rows] for name, values in sections.items()}


def rss0_answer(study: MatchedLine) -> Answer:
    ours, theirs = study.found.rss0, study.found.read.predicted * (study.found.rss0 != 0)
    alike = float((ours * theirs).sum() / (np.linalg.norm(ours) * np.linalg.norm(theirs) + 1e-30))
    figures = (
        Quantity("Correlation with PP alone", alike, ".2f"),
        Quantity("Not in PP: new shear, or noise", 1 - alike**2, ".0%"),
    )
    return Answer("Matched PS gives a section of shear reflectivity.", figures, terms=("Rss(0)",))


@dataclass(frozen=True, eq=False)
class ShearProperties:
    """`sections` (gather, sample) along the line, and `curves` at the well, on its `time` in ms.

    Each is keyed by one of `LABELS`, and then by where it came from.
    """

    zone: Zone
    tie: Tie
    time: FloatArray
    curves: dict[str, dict[str, FloatArray]]
    sections: dict[str, dict[str, FloatArray]]
    notes: tuple[str, ...]

    def error(self, name: str, source: str) -> float:
        return rms(self.curves[name][source] - self.curves[name][LOGS])

    def answer(self) -> Answer:
        cuts = {n: 1 - self.error(n, WITH_PS) / (self.error(n, ALONE) + 1e-12) for n in LABELS}
        words = {"pseudo_zs": "pseudo S impedance", "density": "density"}
        helped = " and ".join(words[name] for name, cut in cuts.items() if cut >= SOME_WORTH)
        if helped:
            sentence = f"At the well, matched PS sharpens {helped}."
        elif min(cuts.values()) <= -SOME_WORTH:
            sentence = "At the well, PP does better alone than with this PS."
        else:
            sentence = "At the well, matched PS adds little to PP alone."
        figures = [Quantity(f"Cut in the {words[n]} error", cut, ".0%") for n, cut in cuts.items()]
        return Answer(
            sentence,
            (*figures, Quantity("Tie to PS", self.tie.correlation, ".2f")),
            would_change="The well gave the wavelets, background and prior: this is no blind test.",
            terms=("Pseudo S impedance", "Rss(0)"),
        )

    def table(self) -> pd.DataFrame:
        columns = {
            f"Error: {source} (%)": [
                100 * self.error(name, source) / rms(self.curves[name][LOGS]) for name in LABELS
            ]
            for source in (WITH_PS, ALONE, BACKGROUND)
        }
        return pd.DataFrame(
            {"Property": [x.partition(" (")[0] for x in LABELS.values()], **columns}
        )


def shear_properties(study: MatchedLine, tied: TiedWell) -> ShearProperties:
    """Invert the line and the well's own gather, with and without PS."""
    volume = study.volume
    index = well_in(volume.dataset, tied.location)
    if index is None:
        raise StudyError("The tied well's trace is not in this seismic. Tie the well to this PP.")
    at_well = in_pp_time(register(volume.dataset._take(np.array([index])), volume.plan))
    alone, notes = carried_to(reference_of(tied.tie, tied.location), Dataset(at_well.pp))
    joint, tie = with_ps(alone, at_well)
    jobs = {
        WITH_PS: property_job(joint, at_well, shear=True),
        ALONE: property_job(alone, at_well, shear=True),
    }
    line, model, time = in_pp_time(study.found), jobs[ALONE].inverter.model, at_well.time
    along, here = (
        {key: job(part).attributes for key, job in jobs.items()} for part in (line, at_well)
    )
    logs, logged = logs_in_time(alone.zone, True, time[0], model.interval, time.size)
    rows = slice(*np.flatnonzero(logged)[[0, -1]] + [0, 1])
    curves, sections = {}, {}
    for name in LABELS:
        exponents = model.exponents(name)
        smooth = np.exp(np.interp(time, model.time, model.background @ exponents))
        own = {LOGS: np.where(logged, np.exp(logs @ exponents), np.nan), BACKGROUND: smooth}
        own |= {key: _held(here[key][name][0]) for key in (ALONE, WITH_PS)}
        curves[name] = {key: values[rows] for key, values in own.items()}
        sections[name] = {key: _held(found[name]) for key, found in along.items()}
    notes.append(ps_sentence(tie))
    return ShearProperties(alone.zone, tie, 1000 * time[rows], curves, sections, tuple(notes))


def _held(values: FloatArray) -> FloatArray:
    return np.where(values > 0, values, np.nan)
