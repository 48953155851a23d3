"""The Survey page, where the assumptions about the seismic are set for every other page."""

import streamlit as st

from elasticcore._assessment.appraisal import QUESTIONS
from elasticcore._figures import synthetics as figures
from elasticcore._survey import SURVEYS
from elasticcore._text import markdown
from pages.common import controls, frame, survey
from pages.common.page import Page


def assumptions(page: Page) -> None:
    preset, offset, best = st.columns([1.3, 1, 1], vertical_alignment="bottom", gap="medium")
    with preset:
        pick_preset()
    with offset:
        survey.offset(page.units)
    with best:
        survey.best_case()
    *columns, picture = st.columns([1, 1, 1.2], gap="medium")
    for mode, column in zip(survey.MODES, columns, strict=True):
        with column, st.container(border=True):
            survey.mode_settings(mode)
    with picture:
        page.chart(figures.wavelets(survey.current()))
    with page.lead, frame.explained():
        if page.survey.largest_offset:
            pp, ps = (page.survey.angles(mode)[-1] for mode in survey.MODES)
            offset.caption(markdown(f"At the target it reaches {pp:g}° in PP and {ps:g}° in PS."))
        frame.link("inversion", f"**{QUESTIONS['ps']}**")
        page.answer(page.appraisal.answer("ps"))


def pick_preset() -> None:
    labels = {name: label for name, (label, _) in SURVEYS.items()}
    about = "Assumptions to start from, not measurements. Choosing one replaces your edits."
    controls.choice("survey", "Assume this survey", labels, about, then=survey.reset)
