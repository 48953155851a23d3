"""The view of the Joint inversion page that works along the well."""

import streamlit as st

from elasticcore._figures.inversion import well as figures
from elasticcore._figures.theme import POLARITY
from elasticcore._glossary import explain
from elasticcore._studies.inversion.well import WellInversion, invert_gathers
from elasticcore._text import markdown
from pages.common import controls, survey
from pages.common.cache import cached
from pages.common.modelling import pick_block, pick_seed, recorded
from pages.common.page import Page

_USUAL = WellInversion()


def along_the_well(page: Page) -> None:
    left, right = page.columns()
    with left:
        for mode in survey.MODES:
            survey.signal_to_noise(mode)
        axes = {"pp": "PP time", "depth": "Depth"}
        about = "The inversion itself is in PP time."
        axis = controls.choice("inversion.axis", "Vertical axis", axes, about, style="radio")
        about = (
            "Take from the well how Vp, Vs and density vary together. Off, the gathers alone have "
            "to tell them apart."
        )
        coupled = controls.toggle("inversion.coupled", "Prior links the properties", about, True)
        with controls.more_settings():
            settings, block, seed = _prior(coupled), pick_block(page), pick_seed()
        recording = recorded(page, block, seed)
    with page.lead, st.spinner("Inverting the gathers…", show_time=True):
        study = cached(invert_gathers, recording, settings)
    page.answer(study.answer())
    with right:
        logs = figures.inverted_logs(study, page.target, page.units, in_depth=axis == "depth")
        page.chart(logs, study.assumptions() + recording.spikes.critical_note(), zoom=axis)
        if caution := study.caution():
            st.warning(markdown(caution), icon=":material/warning:")
        page.table(study.table(), "inversion_errors")
        page.download(study.log_table, "inverted_logs", "Download the curves as CSV")
        with page.details("What the inversion leaves unexplained") as opened:
            if opened:
                page.chart(
                    figures.data_fit(study, page.target, page.units),
                    "The gathers, and what the estimate with PS leaves of them, on one scale. PS "
                    f"is squeezed to PP time for display. A misfit of 1 is pure noise. {POLARITY}",
                )
                page.table(study.misfit_table(), "misfit")


def _prior(coupled: bool) -> WellInversion:
    about = f"The logs are given to the inversion below this frequency.\n\n{explain('Background')}"
    high_cut = controls.slider(
        "inversion.background", "Background to (Hz)", (2, 15), _USUAL.high_cut, 0.5, about
    )
    about = "The PP time over which departures from the background stay alike."
    correlation = controls.slider(
        "inversion.correlation", "Correlation time (ms)", (1, 30), _USUAL.correlation, 1, about
    )
    steps, about = {"2": "2 ms", "1": "1 ms"}, "Of the logs in PP time. 1 ms takes longer."
    step = controls.choice("inversion.step", "Sample interval", steps, about, style="radio")
    return WellInversion(float(step), high_cut, correlation, coupled)
