"""Views of the Joint inversion page that work on one interface."""

from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st

from elasticcore._figures.inversion import interface as figures
from elasticcore._studies.inversion import trials as inversion_trials
from elasticcore._studies.inversion.design import (
    ANGLE_LIMITS,
    NOISE_LIMITS,
    Amplitudes,
    Experiment,
    study_survey,
)
from elasticcore._studies.inversion.interface import FITS, METHODS, study_interface
from elasticcore._text import markdown
from pages.common import controls
from pages.common.cache import cached
from pages.common.fluids import dry_ratio
from pages.common.interface import pick_interface
from pages.common.modelling import pick_ps_noise, pick_seed
from pages.common.page import Page


def survey_design(page: Page) -> None:
    left, right = page.columns()
    with left:
        angle, noise, ps_noise = _angle(), _noise(), pick_ps_noise()
        experiment = Experiment(pick_interface(page), Amplitudes(angle, noise, ps_noise))
    study = cached(study_survey, experiment)
    page.answer(study.answer())
    with right:
        page.chart(figures.survey_by_angle(study), study.caption(), zoom=experiment.interface)
        page.chart(figures.survey_by_noise(study), zoom=experiment.interface)
        page.table(study.table(), "survey")
        page.download(study.sweep_table, "survey_sweeps", "Download the sweeps as CSV")


def one_interface(page: Page) -> None:
    left, right = page.columns()
    with left:
        noise, angle = _noise(), _angle()
        about = "The method of the answer, the ellipses and the derived contrasts."
        method = controls.choice("inversion.method", "Method", METHODS, about)
        about = "Off, the amplitudes are exact, and what error is left is the method's bias."
        noisy = controls.toggle("inversion.noisy", "Add the noise", about, True)
        with st.popover("More settings", width="stretch"):
            survey = Amplitudes(angle, noise, pick_ps_noise())
            damping, seed, dry = _damping(), pick_seed(), dry_ratio()
        experiment = Experiment(pick_interface(page), survey)
    study = cached(study_interface, experiment, damping, seed if noisy else None)
    page.answer(study.answer(method))
    with right:
        page.chart(figures.estimates(study, method), zoom=(experiment, method))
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
        st.subheader("Derived contrasts", anchor=False)
        st.caption(markdown(study.derived_caption(dry)))
        page.table(study.derived_table(method, dry), "derived_contrasts")
        with st.expander("Every method's estimates"):
            page.table(study.table(), "estimates")


def trials(page: Page) -> None:
    left, right = page.columns()
    with left:
        noise, angle = _noise(), _angle()
        about = "More trials measure the coverage more closely, and take longer."
        usual = inversion_trials.DEFAULT_TRIALS
        count = controls.slider("inversion.trials", "Trials", (50, 1000), usual, 50, about)
        with st.popover("More settings", width="stretch"):
            survey, damping, seed = (
                Amplitudes(angle, noise, pick_ps_noise()),
                _damping(),
                pick_seed(),
            )
            about = "It takes about three times as long."
            every = controls.toggle("inversion.every", "Add the exact fit to PP alone", about)
        experiment = Experiment(pick_interface(page), survey)
    fits = FITS if every else inversion_trials.QUICK_FITS
    bar = page.lead.empty()
    progress = _Progress(lambda done: bar.progress(done, "Running the trials…"))
    study = cached(
        inversion_trials.study_trials, experiment, int(count), damping, seed, progress, fits
    )
    bar.empty()
    page.answer(study.answer())
    with right:
        page.chart(figures.coverage(study), study.caption(), zoom=experiment)
        page.chart(
            figures.expected_coverage(study),
            "What the linear methods' bias does to their 95% intervals, worked out exactly. As "
            "the noise falls the intervals shrink, but the bias stays.",
        )
        page.table(study.table(), "trials")


@dataclass(frozen=True)
class _Progress:
    """A callback that is no part of a cached result's key."""

    show: Callable[[float], object] = field(compare=False)

    def __call__(self, done: float) -> None:
        self.show(done)


def _angle() -> float:
    about = "The P incidence angle. There is one PP and one PS amplitude at each degree up to it."
    return controls.slider("inversion.angle", "Largest angle (°)", ANGLE_LIMITS, 30, 1, about)


def _noise() -> float:
    about = "The standard deviation of a PP reflection coefficient. A strong event is about 0.1."
    return controls.slider("inversion.noise", "Noise", NOISE_LIMITS, 0.01, 0.0005, about)


def _damping() -> float:
    about = "ε in (GᵀG + ε²I)⁻¹GᵀC. It narrows the cubic's intervals, and pulls it towards zero."
    return controls.slider(
        "inversion.damping", "Damping of Stewart's cubic", (0, 1), 0, 0.01, about
    )
