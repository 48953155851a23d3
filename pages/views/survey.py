"""The Survey page, where the assumptions about the seismic are set for every other page."""

import streamlit as st

from elasticcore._assessment.appraisal import QUESTIONS
from elasticcore._figures import synthetics as figures
from elasticcore._survey import SURVEYS
from elasticcore._text import markdown
from pages.common import controls, frame, survey
from pages.common.page import Page


def assumptions(page: Page) -> None:
    preset, more, state = st.columns([1, 1, 1.2], vertical_alignment="bottom", gap="medium")
    with preset:
        pick_preset()
    with more, controls.more_settings("Largest offset, or the best case"):
        survey.offset(page.units)
        survey.best_case()
    if survey.is_edited():
        state.button("Undo my edits", "_reset_survey", on_click=survey.reset, type="tertiary")
    *columns, picture = st.columns([1, 1, 1.2], gap="medium")
    boxes = [column.container(border=True) for column in columns]
    for mode, box in zip(survey.MODES, boxes, strict=True):
        with box:
            survey.mode_settings(mode)
    with picture:
        page.chart(figures.wavelets(survey.current()))
    with page.lead, frame.explained():
        for mode, box in zip(survey.MODES, boxes, strict=True):
            box.caption(markdown(survey.summary(page.survey, mode)))
        if page.survey.largest_offset:
            pp, ps = (page.survey.angles(mode)[-1] for mode in survey.MODES)
            reach = f"The largest offset reaches {pp:g}° in PP and {ps:g}° in PS at the target."
            state.caption(markdown(reach))
        frame.link("inversion", f"**{QUESTIONS['ps']}**")
        page.answer(page.appraisal.answer("ps"))


def pick_preset() -> None:
    labels = {name: label for name, (label, _) in SURVEYS.items()}
    labels[survey.preset_name()] = survey.label()
    about = "Assumptions to start from, not measurements. Choosing one replaces your edits."
    controls.choice("survey", "Assume this survey", labels, about, then=survey.reset)
