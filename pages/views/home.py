"""The home page: the target, the five verdicts on it, and the report."""

import streamlit as st

from elasticcore._answers import Answer
from elasticcore._assessment.appraisal import MODELLED, QUESTIONS, Appraisal, assumptions
from elasticcore._errors import StudyError
from elasticcore._field.choices import Choices
from elasticcore._figures import well as figures
from elasticcore._report.document import well_report
from elasticcore._text import markdown
from pages.common import active, answers, frame, settings, target, upload
from pages.common.page import Page
from pages.views.survey import pick_preset

#: The page that explains each verdict.
_PAGES = {
    "ps": "inversion",
    "isochron": "average_vpvs",
    "shear": "ps_ss",
    "avo": "avo",
    "density": "density",
}


def overview(page: Page) -> None:
    verdicts, side = st.columns([2.25, 1], gap="medium")
    with side:
        target.chooser(page.units)
        figure = figures.target_logs(page.zone, target.shown(), page.units, 370)
        page.chart(figure, "Drag down a track to set the target.", sets_target=True)
        pick_preset()
    with verdicts, st.container(key="verdicts"):
        about = "PP is ordinary seismic. PS is converted-wave seismic, which costs more."
        demo = "This well is synthetic: drop your own log in the sidebar."
        st.caption(about if active.file() else f"{about} {demo}")
        with frame.explained("target"):
            _verdicts(page)


def _verdicts(page: Page) -> None:
    appraisal = page.appraisal
    found = appraisal.answers()
    lead, *others = QUESTIONS
    frame.warn_of_imbalance(appraisal.survey)
    with st.container(border=True, key="lead", gap="xsmall"):
        _card(page, lead, found[lead])
    # Where one cause stops every verdict, it is said once.
    if len({str(result) for result in found.values()}) > 1:
        cards = [card for _ in range(2) for card in st.columns(2, border=True)]
        for card, name in zip(cards, others, strict=True):
            with card, st.container(key=f"card_{name}", gap="xsmall"):
                _card(page, name, found[name])
    st.caption(markdown(" ".join([*assumptions(page.zone, appraisal.site), MODELLED])))
    read, file, zone, units = active.as_read(), active.file(), page.zone, page.units
    # The report is built on the click, in another thread, which cannot reach the visitor's cache.
    uncached, choices = Appraisal(appraisal.site, appraisal.survey), Choices(settings.held())
    source = file.file_name if file else None
    with st.container(horizontal=True):
        st.download_button(
            "Download the report",
            lambda: well_report(read, zone, uncached, units, choices, source),
            f"{page.file_name('report')}.html",
            "text/html",
            help="These verdicts on one page, then the figures behind them. It opens offline.",
            on_click="ignore",
            icon=":material/description:",
        )
        upload.sample_download()


def _card(page: Page, name: str, result: Answer | StudyError) -> None:
    frame.link(_PAGES[name], f"**{QUESTIONS[name]}**")
    with frame.explained(name):
        if isinstance(result, StudyError):
            raise result
        answers.show(result, page.units)
