"""The view of the AVO page that tries the linear forms at an interface."""

from contextlib import suppress

import streamlit as st

from elasticcore._assessment import forms as avo_forms
from elasticcore._errors import StudyError
from elasticcore._figures import avo as figures
from pages.common import controls, settings
from pages.common.cache import cached
from pages.common.fluids import dry_ratio
from pages.common.interface import pick_interface
from pages.common.page import Page


def accuracy(page: Page) -> None:
    left, right = page.columns()
    with left:
        picker = st.container()
        about = "The largest error in the reflection coefficient at which a form still holds."
        usual = avo_forms.FormSettings.tolerance
        tolerance = controls.slider(
            "avo.tolerance", "Tolerance", (0.001, 0.05), usual, 0.001, about
        )
        with (more := controls.more_settings()):
            about = "For the charts only: limits are found out to 90°."
            largest = controls.slider(
                "avo.angle", "Largest angle shown (°)", (10, 89), figures.WIDEST_SHOWN, 1, about
            )
            about = "Two-term forms drop the curvature or the density term."
            options = {"3": "Three", "2": "Two"}
            terms = controls.choice("avo.terms", "Terms", options, about, style="radio")
            chosen = avo_forms.FormSettings(tolerance, int(terms), dry_ratio())
        with picker:
            interface = pick_interface(page, more)
    study, reach = cached(avo_forms.study_forms, interface, chosen), page.survey.angles("pp")[-1]
    page.answer(study.answer(float(reach), _caveat(page, study)))
    with right:
        pair = figures.approximations(study, largest, float(reach), apart=True)
        for column, figure in zip(st.columns(2), pair, strict=True):
            with column:
                page.chart(figure, zoom=(interface, largest))
        st.caption(
            "The forms are given incidence angles, as real gathers have them. Wiggins and Fatti "
            "are Aki-Richards rearranged. Past a critical angle the linear forms have no value, "
            "and the exact curve is the real part."
        )
    page.table(study.table(), "avo_forms")
    label = "Each form's terms, and the exact magnitude and phase"
    with page.details(label, settings.is_set("avo.method")) as opened:
        if opened:
            _terms(page, study, largest)


def _terms(page: Page, study: avo_forms.FormStudy, largest: float) -> None:
    left, right = page.columns()
    with left:
        about = "The form whose terms are drawn apart."
        method = controls.choice("avo.method", "Each term's contribution", avo_forms.LABELS, about)
        page.download(study.curves, "avo_curves", "Download the curves as CSV")
    with right:
        page.chart(
            figures.contributions(study, method, largest), zoom=(study.interface, method, largest)
        )
        page.chart(figures.magnitude_and_phase(study))


def _caveat(page: Page, study: avo_forms.FormStudy) -> str:
    """The verdict on Home is for the target's top and the usual settings."""
    with suppress(StudyError):
        own = page.appraisal.forms
        usual = study.settings.tolerance, study.settings.terms
        if study.interface == own.interface and usual == (own.settings.tolerance, 3):
            return page.site.caveat("vs", "rho")
    return f"This is for {study.interface.place} with your settings, so Home's verdict may differ."
