"""All five verdicts for one site and one survey, each worked out when it is asked for."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from elasticcore._answers import Answer
from elasticcore._assessment import forms, isochrons, properties, recording, resolution
from elasticcore._assessment.registering import Misregistration, tied
from elasticcore._assessment.site import Site, top_interface
from elasticcore._errors import StudyError
from elasticcore._survey import Survey
from elasticcore.logs import Zone

#: Each verdict's question, the one that decides first.
QUESTIONS = {
    "ps": "Is PS worth it here?",
    "isochron": "Will the target show in PP and PS isochrons?",
    "shear": "Can PS give the target's shear velocity?",
    "avo": "Does linear AVO hold at the target's top?",
    "density": "Can PP and PS give the target's density?",
}
MODELLED = "The seismic is modelled from this well's own logs, so real data will do somewhat worse."


def _call(function: Callable[..., Any], *arguments: Any) -> Any:
    return function(*arguments)


def _usual_forms(site: Site) -> forms.FormStudy:
    return forms.study_forms(top_interface(site), forms.FormSettings())


@dataclass(frozen=True, eq=False)
class Appraisal:
    """`recall` calls each costly step. A page gives its cache, so that a slider redoes little."""

    site: Site
    survey: Survey
    recall: Callable[..., Any] = _call

    @cached_property
    def spikes(self) -> recording.Reflectivity:
        angles = recording.angles_of(self.survey)
        found: recording.Reflectivity = self.recall(recording.site_spikes, self.site, angles)
        return found

    @cached_property
    def signal(self) -> tuple[float, float]:
        """The RMS amplitude of PP and PS around the target, which the noise is a share of."""
        wavelets = self.survey.pp_wavelet, self.survey.ps_wavelet
        levels: tuple[float, float] = self.recall(recording.signal_levels, self.spikes, *wavelets)
        return levels

    def noise(self, mode: str) -> float:
        """The RMS noise on one trace, on the scale of reflection coefficients."""
        return self.signal[mode == "ps"] / self.survey.snr(mode)

    @cached_property
    def problem(self) -> resolution.Problem:
        wavelets = self.survey.pp_wavelet, self.survey.ps_wavelet
        posed: resolution.Problem = self.recall(resolution.pose, self.site, self.spikes, *wavelets)
        return posed

    @cached_property
    def joint(self) -> resolution.Resolution:
        """PP with PS that came misregistered as the survey says, and was matched."""
        survey, solved = self.survey, self._solved(self.survey.snr("pp"))
        error = Misregistration(survey.ps_static, survey.ps_phase_error, survey.ps_gain)
        tie = self.recall(tied, self.problem.blended, error, solved.noisy)
        found: resolution.Resolution = self.recall(resolution.register, solved, tie)
        return found

    @cached_property
    def ps_alone(self) -> resolution.Resolution:
        return self._solved(0.0)

    def _solved(self, pp_snr: float) -> resolution.Resolution:
        noisy = not self.survey.best_case
        solved: resolution.Resolution = self.recall(resolution.solve, self.problem, pp_snr, noisy)
        return solved

    @cached_property
    def anomaly(self) -> isochrons.Anomaly:
        found: isochrons.Anomaly = self.recall(isochrons.anomaly, self.site)
        return found

    @cached_property
    def forms(self) -> forms.FormStudy:
        found: forms.FormStudy = self.recall(_usual_forms, self.site)
        return found

    def answer(self, name: str) -> Answer:
        """The verdict of one of `QUESTIONS`. Raises `StudyError` where the logs cannot give it."""
        ps_snr = self.survey.snr("ps")
        if name == "isochron":
            return isochrons.isochron_answer(self.site, self.anomaly, self.survey)
        if name == "avo":
            largest = float(self.survey.angles("pp")[-1])
            return self.forms.answer(largest, self.site.caveat("vs", "rho"))
        if name == "shear":
            found = properties.shear_answer(self.ps_alone, self.joint, ps_snr)
        elif name == "density":
            found = properties.density_answer(self.joint, ps_snr)
        else:
            mapped = None
            with suppress(StudyError):
                mapped = self.answer("isochron").verdict
            found = properties.ps_answer(self.joint, ps_snr, mapped)
        return labelled(found, self.survey)

    def answers(self) -> dict[str, Answer | StudyError]:
        """Each verdict, or the reason that there is none."""
        results: dict[str, Answer | StudyError] = {}
        for name in QUESTIONS:
            try:
                results[name] = self.answer(name)
            except StudyError as error:
                results[name] = error.with_traceback(None)
        return results


def labelled(answer: Answer, survey: Survey) -> Answer:
    """An answer that rests on the survey's noise, marked if that noise was left out."""
    if not survey.best_case:
        return answer
    return replace(answer, caveat=f"This is a best case, with no noise. {answer.caveat}".strip())


def assumptions(zone: Zone, site: Site) -> list[str]:
    """What all the verdicts take as given, where the user could know better."""
    notes = []
    if site.target.guessed:
        notes.append(f"The target is a guess from the logs: {site.target.reason}.")
    if zone.well.tvd is None:
        notes.append(
            "The well has no TVD, so it is taken as vertical; if it is deviated, the target is "
            "thinner than it looks."
        )
    elif not zone.settings.use_tvd:
        notes.append("The well's TVD is not used, so it is taken as vertical.")
    if site.borrowed:
        notes.append(
            "The zone holds too little rock around the target, so logs beyond it are used."
        )
    return notes
