"""The Survey page, where the assumptions about the seismic are set for every other page."""

import streamlit as st

from elasticcore._figures import synthetics as figures
from elasticcore._survey import SURVEYS
from elasticcore.synthetics._model import Wavelets
from pages.common import controls, survey
from pages.common.page import Page


def assumptions(page: Page) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        labels = {name: label for name, (label, _) in SURVEYS.items()}
        about = "Round numbers to start from, not measurements. Choosing one replaces your edits."
        controls.choice("survey", "Start from these assumptions", labels, about, then=survey.reset)
        best = survey.best_case()
    modes = {}
    for mode, column in zip(survey.MODES, st.columns(2, border=True), strict=True):
        with column:
            modes[mode] = survey.mode_settings(mode)
    chosen = survey.assembled(modes, best)
    page.answer(str(chosen))
    page.chart(figures.wavelets(Wavelets(chosen.pp_wavelet, chosen.ps_wavelet)))
