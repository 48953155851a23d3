"""The home page: the four headline answers for the active well, and its report."""

from contextlib import suppress

import streamlit as st

from elasticcore._errors import StudyError
from elasticcore._report.document import well_report
from elasticcore._report.headlines import QUESTIONS, Questions, headlines
from elasticcore._text import markdown
from pages.common import active, controls, frame, upload
from pages.common.cache import cached
from pages.common.interface import pick_on_well
from pages.common.page import Page
from pages.views import average_vpvs, ps_ss
from pages.views.avo import forms as avo
from pages.views.density import well as density


def overview(page: Page) -> None:
    zone, units, read = page.zone, page.units, active.as_read()
    answers = cached(headlines, zone, _questions(page), units)
    file = active.state().upload if active.key() == active.UPLOAD else None
    page.answer(
        "What PP and converted-wave (PS) seismic can resolve at this well."
        + ("" if file else " Drop your own log in the sidebar.")
    )
    with st.container(horizontal=True):
        st.download_button(
            "Download the report",
            lambda: well_report(read, zone, answers, units, file.file_name if file else None),
            f"{page.file_name('report')}.html",
            "text/html",
            help="These answers, their figures and your settings, in a file that opens offline.",
            on_click="ignore",
            icon=":material/description:",
        )
        upload.sample_download()
    cards = [card for _ in range(2) for card in st.columns(2, border=True)]
    for card, (name, result) in zip(cards, answers.items(), strict=True):
        with card:
            frame.link(name, f"**{QUESTIONS[name]}**")
            with frame.explained(name):
                if isinstance(result, StudyError):
                    raise result
                st.markdown(markdown(result.answer))
                page.chart(result.thumbnail())


def _questions(page: Page) -> Questions:
    """The settings as they stand on the four pages."""
    isochron, interface = Questions().isochron, None
    with controls.undrawn():
        # Where a zone lacks the curves to offer these settings, its headline says so.
        with suppress(StudyError):
            isochron = average_vpvs.well_settings(page)
            interface = pick_on_well(page)
        return Questions(
            isochron,
            ps_ss.well_settings(),
            interface,
            avo.form_settings(avo.tolerance_control()),
            density.well_settings(page),
        )
