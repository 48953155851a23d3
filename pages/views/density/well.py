"""The Density page's view of the target: the verdict, and the method of two stacks."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore._assessment import recording
from elasticcore._assessment.properties import DENSITY
from elasticcore._figures import density as figures
from elasticcore._figures import verdicts
from elasticcore._figures.theme import POLARITY
from elasticcore._studies.density import reflectivity
from elasticcore._studies.density import well as density
from elasticcore._studies.density.band_limited import VELOCITY_SOURCES, invert_stacks
from elasticcore._survey import ANGLE_STEP, WIDEST_ANGLE
from pages.common import answers, controls, settings, survey
from pages.common.cache import cached
from pages.common.modelling import pick_seed
from pages.common.page import Page

_TREND = "The full width at half height of every trend here, and of the starting model."


def at_the_target(page: Page) -> None:
    left, right = page.columns()
    with left:
        for mode in survey.MODES:
            survey.signal_to_noise(mode)
        survey.best_case()
    appraisal = page.appraisal
    page.answer(appraisal.answer("density"))
    with right:
        page.chart(verdicts.recovered(appraisal, (DENSITY,), page.units), verdicts.RECOVERED)
    asked = page.survey.best_case or settings.any_set("density.")
    with page.details("A simpler way: density from PP and PS impedances", asked) as opened:
        if opened:
            _two_stacks(page)


def _two_stacks(page: Page) -> None:
    score, angles = _at_log_resolution(page) if page.survey.best_case else _band_limited(page)
    with page.details("Each estimate against the log") as opened:
        if opened:
            page.chart(figures.crossplots(score))
    with page.details(
        "The reflectivity that is stacked", settings.flag("density.panels")
    ) as opened:
        if opened:
            _panels(page, angles)


def _panels(page: Page, angles: tuple[float, float]) -> None:
    study = cached(reflectivity.reflectivity_panels, page.zone, angles)
    answers.show(study.answer(), page.units)
    page.chart(
        figures.panels(study, page.target, page.units),
        "After Valenciano and Michelena's Figures 1 and 2: exact coefficients with no wavelet and "
        f"no noise, summed within each row of the image. {POLARITY}"
        + reflectivity.post_critical_note(page.zone, study.angles[-1]),
    )
    page.download(study.table, "reflectivity")


def smooth_velocities() -> bool:
    options = {"log": "From the logs", "smooth": "Smooth"}
    about = "The formula divides by Vp·Vs. Away from a well, only a smooth trend of it is known."
    chosen = controls.choice("density.velocities", "Vp and Vs", options, about, style="radio")
    return chosen == "smooth"


def _band_limited(page: Page) -> tuple[density.DensityScore, tuple[float, float]]:
    left, right = page.columns()
    with left:
        velocities = controls.choice(
            "density.band_velocities",
            "Vp and Vs from",
            VELOCITY_SOURCES,
            "The formula divides by Vp·Vs, so any detail that only one side has becomes an error.",
        )
        widest = st.container()
        with controls.more_settings():
            first, last = _angles(page, widest)
            width, seed = _trend_width(page), pick_seed()
    stacked = tuple(float(a) for a in range(round(first), round(last) + 1, round(ANGLE_STEP)))
    spikes = cached(recording.site_spikes, page.site, (stacked, stacked))
    gathers = cached(recording.record, spikes, page.survey, page.appraisal.signal, seed)
    study = cached(invert_stacks, gathers, width)
    with right:
        answers.show(study.answer(velocities), page.units)
        figure = figures.inverted_stacks(study, page.target, page.units, velocities)
        page.chart(figure, f"Valenciano and Michelena's method. {study.caption()}")
        page.table(study.velocity_table(), "band_limited_errors")
        curves = partial(study.table, velocities)
        page.download(curves, "band_limited_logs", "Download the curves as CSV")
    return study.scores[velocities], (first, last)


def _at_log_resolution(page: Page) -> tuple[density.DensityScore, tuple[float, float]]:
    left, right = page.columns()
    with left:
        smooth, widest = smooth_velocities(), st.container()
        with controls.more_settings():
            angles, width = _angles(page, widest), _trend_width(page)
            about = "The recursion drifts. Unlike the paper, this gives it the log's trend."
            correct = controls.toggle("density.trend", "Correct the trend", about, True)
            source = controls.choice(
                "density.ratio",
                "Vp/Vs that scales the PS stack",
                density.RATIO_SOURCES,
                "It sets the S angle. The exponent k always uses the average: were it to vary by "
                "sample, Ẑs would depend on the unit of density.",
            )
    chosen = density.DensitySettings(angles, correct, width, source, smooth)
    study = cached(density.study_density, page.site.zone, chosen)
    with right:
        answers.show(study.answer(), page.units)
        page.chart(figures.recovered_logs(study, page.target, page.units), study.caption())
        page.download(study.table, "density_logs", "Download the curves as CSV")
    return study.score, angles


def _trend_width(page: Page) -> float:
    usual, label = density.TREND_WIDTH, "Trend length (m)"
    return controls.slider("density.width", label, (10, 300), usual, 5, _TREND, page.units)


def _angles(page: Page, widest: DeltaGenerator) -> tuple[float, float]:
    """The stacks' range, at first what PP and PS share. Its largest angle goes in `widest`."""
    pp, ps = (page.survey.angles(mode) for mode in survey.MODES)
    with widest:
        about = "A narrower stack has less bias and more noise. At first, the survey's."
        label, usual = "Largest stack angle (°)", min(pp[-1], ps[-1])
        last = controls.slider("density.angle", label, (2, WIDEST_ANGLE), usual, ANGLE_STEP, about)
    about = "PS is zero at 0°. If this passes the largest angle, the two swap."
    label, usual = "Smallest stack angle (°)", max(pp[0], ps[0], 1)
    first = controls.slider("density.first", label, (1, WIDEST_ANGLE), usual, 1, about)
    return min(first, last), max(first, last)
