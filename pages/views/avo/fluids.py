"""Views of the AVO page that ask about the pore fluid."""

import streamlit as st

from elasticcore._figures import fluids as figures
from elasticcore._studies.avo import fluid_term
from elasticcore._studies.avo.fluid_attributes import study_fluid
from pages.common import controls
from pages.common.cache import cached
from pages.common.fluids import dry_ratio, pick_substitution
from pages.common.interface import pick_interface
from pages.common.page import Page


def fluid_logs(page: Page) -> None:
    left, right = page.columns()
    with left:
        dry = dry_ratio()
        st.latex(r"f = \rho V_P^2 - \gamma_{dry}^2\,\rho V_S^2")
    study = cached(fluid_term.fluid_logs, page.zone, dry)
    page.answer(study.answer(page.units))
    with right:
        page.chart(
            figures.fluid_tracks(study, page.units),
            "f is what the pore fluid adds to the P modulus, if γ²dry is right for the rock. "
            "One value cannot suit sand, shale and carbonate at once.",
        )
        page.download(study.table, "fluid_term", "Download the curves as CSV")
        page.table(fluid_term.dry_ratio_table(dry), "dry_ratios")


def extraction(page: Page) -> None:
    left, right = page.columns()
    with left:
        about = "One amplitude at each whole degree, stopping short of the critical angle."
        angle = controls.slider("extract.angle", "Largest angle (°)", (10, 60), 30, 1, about)
        about = "The standard deviation of seeded noise on each amplitude."
        noise = controls.slider("extract.noise", "Noise in Rpp", (0.001, 0.03), 0.005, 0.001, about)
        interface = pick_interface(page)
        study = cached(fluid_term.study_extraction, interface, angle, noise, dry_ratio())
    page.answer(study.answer())
    with right:
        if study.unstable:
            st.warning(
                "(Vp/Vs)² here is near or below γ²dry, so f is near zero or negative and Δf/f "
                "means little. Lower γ²dry."
            )
        page.chart(
            figures.extraction(study),
            "Boxes hold half of the estimates, and whiskers 95%.",
            zoom=interface,
        )
        page.chart(figures.why_density_fails(study), study.caption(), zoom=interface)
        page.table(study.table(), "extraction")


def substitution(page: Page) -> None:
    left, right = page.columns()
    with left:
        settings, fluid = pick_substitution(page)
        study = cached(study_fluid, page.zone, settings, dry_ratio())
    page.answer(study.answer(fluid, page.units))
    with right:
        interval = settings.top, settings.base
        page.chart(
            figures.substituted_logs(study, fluid, page.units), study.caption(), zoom=interval
        )
    page.chart(
        figures.attribute_changes(study, fluid),
        "Means over the substituted samples, divided by each attribute's standard deviation in "
        "the whole zone: a change shows only if it stands out from the other rocks.",
    )
    page.table(study.changes, "fluid_attributes")
