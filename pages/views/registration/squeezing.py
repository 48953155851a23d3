"""The view of what a wrong Vp/Vs does, on gathers that are modelled from the well."""

import streamlit as st

from elasticcore._figures import synthetics as figures
from elasticcore._studies.registration.squeezing import study_registration
from elasticcore._studies.synthetics.gathers import window_axis
from pages.common import controls
from pages.common.page import Page
from pages.views.synthetics import pick_window, synthetic_and_look


def wrong_ratio(page: Page) -> None:
    left, right = page.columns()
    with left:
        about = "How far the Vp/Vs that squeezes PS to PP time is from the well's."
        error = controls.slider("synthetics.error", "Error in Vp/Vs (%)", (-20, 20), 5, 0.5, about)
        own = st.container()
        synthetic, look = synthetic_and_look(page)
    with own:
        window = pick_window(page, synthetic)
        about = "The depth of an event matched on both sections. At first, the window's top."
        tie = controls.slider(
            "depth.tie", "Tied at (m)", page.zone.extent, window[0], 1, about, page.units
        )
    axis = window_axis(synthetic.timed, "pp", window)
    study = study_registration(synthetic, axis, page.target, error / 100, tie)
    page.answer(study.answer())
    with right:
        caption = study.caption() + figures.scale_note(study.right.limit, look)
        caption += f" The gathers are modelled from the well: {page.survey}."
        page.chart(figures.registration(study, page.units, look), caption, zoom=window)
        page.table(study.table(), "registration")
