"""The Joint inversion page's verdict on the survey, and its view of one interface."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field

import streamlit as st

from elasticcore._assessment.appraisal import Appraisal, labelled
from elasticcore._assessment.properties import DENSITY, VS
from elasticcore._assessment.recording import angles_of
from elasticcore._figures import verdicts
from elasticcore._figures.inversion import interface as figures
from elasticcore._studies.inversion import trials
from elasticcore._studies.inversion.design import Experiment, study_design
from elasticcore._studies.inversion.interface import METHODS, study_interface, velocity_line
from elasticcore._text import markdown
from pages.common import answers, controls, frame, settings, survey
from pages.common.cache import cached
from pages.common.fluids import dry_ratio
from pages.common.interface import pick_interface
from pages.common.modelling import pick_seed
from pages.common.page import Page


def survey_design(page: Page) -> None:
    left, right = page.columns()
    with left:
        for mode in survey.MODES:
            survey.signal_to_noise(mode)
        with controls.more_settings("How PS is misregistered"):
            survey.ps_errors()
        frame.link("survey", "Wavelets and angles")
    appraisal = None
    with right, frame.explained("worth"):
        page.answer(page.appraisal.answer("ps"))
        appraisal = page.appraisal
        page.chart(verdicts.worth(appraisal, page.units), verdicts.WORTH_IT)
    if appraisal:
        with page.details("The logs that come back, and what a static costs") as opened:
            if opened:
                _recovered(page, appraisal)
    asked = settings.any_set("interface") or settings.any_set("inversion.")
    with page.details("With no prior: one interface alone", asked) as opened:
        if opened:
            _with_no_prior(page)


def _recovered(page: Page, appraisal: Appraisal) -> None:
    logs, static = st.columns([1.8, 1], gap="medium")
    with logs:
        page.chart(verdicts.recovered(appraisal, (VS, DENSITY), page.units), verdicts.RECOVERED)
    with static:
        page.chart(verdicts.static(appraisal, page.units, 420), verdicts.STATIC)


def _with_no_prior(page: Page) -> None:
    left, right = page.columns()
    with left:
        study = cached(study_design, _experiment(page))
    with right:
        answers.show(labelled(study.answer(), page.survey), page.units)
        page.chart(figures.errors_by_angle(study), study.caption(), zoom=study.experiment.interface)
        page.table(study.table(), "survey")
        page.download(study.sweep_table, "survey_sweeps", "Download the sweep as CSV")


def one_interface(page: Page) -> None:
    left, right = page.columns()
    with left:
        about = "The method of the answer, the ellipses and the derived contrasts."
        method = controls.choice("inversion.method", "Method", METHODS, about)
        picker = st.container()
        about = "Repeat the inversion with fresh noise, to see if 95% intervals hold 95% of truths."
        on_trial = controls.toggle("inversion.on_trial", "Put the error bars on trial", about)
        with (more := controls.more_settings()):
            about = "Off, the amplitudes are exact, and what error is left is the method's bias."
            noisy = controls.toggle("inversion.noisy", "Add the noise", about, True)
            damping, seed, dry = _damping(), pick_seed(), dry_ratio()
        with picker:
            experiment = _experiment(page, more)
    draw = seed if noisy and not page.survey.best_case else None
    study, line = (
        cached(study_interface, experiment, damping, draw),
        cached(velocity_line, page.zone),
    )
    page.answer(labelled(study.answer(method), page.survey))
    with right:
        if on_trial:
            _trials(page, experiment, damping, seed, more)
        page.chart(figures.estimates(study, method), zoom=(experiment, method))
        if method in ("polynomial", "three_by_three"):
            page.chart(
                figures.singularity(experiment.interface.vp_vs),
                "The paper solves for three contrasts from C0, C1 and C2. With its misprint "
                "corrected, that system is singular at a Vp/Vs of 2. The row for C3 mends it.",
            )
        page.chart(
            figures.ellipses(study, method),
            "Bars and ellipses hold 95% of the noise's effect, and none of a method's bias; a bar "
            "may run off its axis. A thin ellipse means that the impedance is well known, but not "
            "how velocity and density share it. Vp/Vs is known, and the linear methods are given "
            "the mean of the incidence and transmission angles." + experiment.critical_note(),
            zoom=(experiment, method),
        )
        if caution := study.caution():
            st.warning(markdown(caution), icon=":material/warning:")
        st.subheader("Contrasts in Poisson's ratio and the moduli", anchor=False)
        st.caption(markdown(study.derived_caption(line, dry)))
        page.table(study.derived_table(method, line, dry), "derived_contrasts")
        with st.expander("Every method's estimates"):
            page.table(study.table(), "estimates")


def _experiment(page: Page, more: AbstractContextManager[object] | None = None) -> Experiment:
    noises = page.noise("pp"), page.noise("ps")
    return Experiment(pick_interface(page, more), *angles_of(page.survey), noises)


def _trials(
    page: Page,
    experiment: Experiment,
    damping: float,
    seed: int,
    more: AbstractContextManager[object],
) -> None:
    with more:
        about = "More trials measure the coverage more closely, and take longer."
        usual = trials.DEFAULT_TRIALS
        count = controls.slider("inversion.trials", "Trials", (50, 1000), usual, 50, about)
        about = "It takes about three times as long."
        every = controls.toggle("inversion.every", "Try the exact fit to PP alone too", about)
    fits, bar = trials.ALL_FITS if every else trials.QUICK_FITS, st.empty()
    progress = _Progress(lambda done: bar.progress(done, "Running the trials…"))
    study = cached(trials.study_trials, experiment, int(count), damping, seed, progress, fits)
    bar.empty()
    with st.container(border=True):
        answers.show(study.answer(), page.units)
        page.chart(figures.coverage(study), study.caption(), zoom=experiment)
        page.chart(
            figures.expected_coverage(study),
            "What the linear methods' bias does to their 95% intervals, worked out exactly. With "
            "cleaner seismic the intervals shrink, but the bias stays.",
        )
        page.table(study.table(), "trials")


@dataclass(frozen=True)
class _Progress:
    """A callback that is no part of a cached result's key."""

    show: Callable[[float], object] = field(compare=False)

    def __call__(self, done: float) -> None:
        self.show(done)


def _damping() -> float:
    about = "ε in (GᵀG + ε²I)⁻¹GᵀC. It narrows their intervals, and pulls them towards zero."
    return controls.slider(
        "inversion.damping", "Damping of Stewart's methods", (0, 1), 0, 0.01, about
    )
