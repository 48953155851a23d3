"""The view of the AVO page that tries the linear forms at an interface."""

from elasticcore._assessment import forms as avo_forms
from elasticcore._figures import avo as figures
from pages.common import controls
from pages.common.cache import cached
from pages.common.fluids import dry_ratio
from pages.common.interface import pick_interface
from pages.common.page import Page


def accuracy(page: Page) -> None:
    left, right = page.columns()
    with left:
        tolerance = tolerance_control()
        interface = pick_interface(page)
        with controls.more_settings():
            about = "For the Rpp charts only: limits are found out to 90°."
            largest = controls.slider(
                "avo.angle", "Largest angle shown (°)", (10, 89), figures.WIDEST_SHOWN, 1, about
            )
            settings = form_settings(tolerance)
    study = cached(avo_forms.study_forms, interface, settings)
    page.answer(study.answer())
    with right:
        page.chart(
            figures.approximations(study, largest),
            "Wiggins and Fatti are Aki-Richards rearranged, so the three coincide. Past a critical "
            "angle the linear forms have no value, and the exact curve is the real part.",
            zoom=(interface, largest),
        )
    page.table(study.table(), "avo_forms")
    left, right = page.columns()
    with left:
        about = "The form whose terms are drawn apart."
        method = controls.choice("avo.method", "Each term's contribution", avo_forms.LABELS, about)
        page.download(study.curves, "avo_curves", "Download the curves as CSV")
    with right:
        page.chart(figures.contributions(study, method, largest), zoom=(interface, method, largest))
        page.chart(figures.magnitude_and_phase(study))


def tolerance_control() -> float:
    about = "The largest error in the reflection coefficient at which a form still holds."
    usual = avo_forms.FormSettings().tolerance
    return controls.slider("avo.tolerance", "Tolerance in Rpp", (0.001, 0.05), usual, 0.001, about)


def form_settings(tolerance: float) -> avo_forms.FormSettings:
    about = "Two-term forms drop the curvature or the density term."
    terms = controls.choice("avo.terms", "Terms", {"3": "Three", "2": "Two"}, about, style="radio")
    return avo_forms.FormSettings(tolerance, int(terms), dry_ratio())
