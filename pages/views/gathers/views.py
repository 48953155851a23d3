"""Views of the Real gathers page."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import streamlit as st

from elasticcore._errors import StudyError
from elasticcore._figures import gathers as figures
from elasticcore._figures.theme import POLARITY
from elasticcore._studies.gathers.answers import fit_answer, joint_answer
from elasticcore._studies.gathers.crossplot import study_crossplot
from elasticcore._studies.gathers.pick import study_pick
from elasticcore._studies.gathers.sections import Line, Sections, study_sections
from elasticcore._text import markdown
from elasticcore.seismic import Dataset
from elasticcore.seismic._avo import AvoJob
from elasticcore.seismic._chunks import section_bytes
from elasticcore.seismic._demo import STRETCHES
from elasticcore.seismic._fit import JOINT, SHEAR, FitSettings
from pages.common import controls, seismic
from pages.common.cache import cached
from pages.common.page import Page
from pages.views.gathers import controls as ask
from pages.views.gathers import files
from pages.views.gathers.files import Source

_BLANKS = "Blank samples have too few live angles."
_SCALES = (
    "Each panel has its own scale. Positive is a downward increase, if the seismic shows a rise in "
    "impedance as a peak."
)
_MISFIT = "A misfit that follows an event points to residual moveout, stretch or too wide an angle."
_AS_RECORDED = "The polarity is that of your file."
_BEST_CASE = "A best case: the synthetic PS has little noise, and the times and wavelet of PP."


def sections(given: Page) -> None:
    page, source = _opened(given)
    left, right = page.columns()
    with left:
        method, line, window = ask.method(), ask.line(source, with_ps=False), ask.window(source)
        fit = FitSettings(method, angles=ask.angles(source), terms=ask.terms(source))
        with controls.more_settings():
            fit = ask.more(page, source, fit, with_ps=False)
    with right:
        whole = _fitted(page, line, fit)
        shown = whole.between(*window)
        page.answer(
            source.synthetic.answer(whole, shown) if source.synthetic else fit_answer(shown)
        )
        names = [*fit.parameters, *(["misfit"] if shown.can_misfit else [])]
        figure = figures.sections(shown, names, _stretches(source), "sections")
        caption = f"{_SCALES} {_MISFIT if shown.can_misfit else ''} {_BLANKS} {shown.caption}"
        page.chart(figure, caption, zoom=(source.name, window, fit.method))
        _downloads(page, source, shown, names)
        if source.synthetic:
            st.caption("At the top of the sand, where it has its full thickness:")
            page.table(source.synthetic.fluid_table(whole), "fluid_change")


def one_gather(given: Page) -> None:
    page, source = _opened(given)
    left, right = page.columns()
    with left:
        line = ask.line(source, with_ps=True)
        position, time = ask.position(line), ask.time(source, line)
        window, angles = ask.window(source), ask.angles(source)
        with controls.more_settings():
            fit = FitSettings(ask.method(), ask.terms(source), angles=angles)
            fit = ask.more(page, source, fit, with_ps=True)
    with right:
        whole = _fitted(page, line, fit)
        pick = study_pick(line, fit, position, time)
        page.answer(pick.answer())
        images, curves = st.columns([1.4, 1])
        with images:
            if pick.is_live(*window):
                page.chart(figures.gather(pick, window), zoom=(source.name, window))
            else:
                st.info("This gather is muted or dead in the window. Move either of them.")
        with curves:
            if pick.is_live(pick.time, pick.time):
                page.chart(figures.amplitudes(pick), zoom=(source.name, time))
            else:
                st.info(f"Every trace is muted or dead at the picked {line.domain}. Pick another.")
        polarity = POLARITY if source.synthetic else _AS_RECORDED
        st.caption(markdown(f"{polarity} Muted samples are blank. {whole.caption}"))
        page.table(pick.parameters(), "picked_fit")
        page.download(pick.amplitudes(), "picked_amplitudes", "Download the amplitudes as CSV")


def crossplot(given: Page) -> None:
    page, source = _opened(given)
    left, right = page.columns()
    with left:
        line = ask.line(source, with_ps=False)
        time, window = ask.time(source, line), ask.window(source)
        fit = FitSettings("wiggins", angles=ask.angles(source), terms=ask.terms(source))
        with controls.more_settings():
            fit = ask.more(page, source, fit, with_ps=False)
    with right:
        whole = _fitted(page, line, fit)
        study = study_crossplot(whole, window, time)
        page.answer(study.answer())
        page.chart(
            figures.crossplot(study, _stretches(source)),
            "Gas tends to lie below the trend at the top of a sand. Noise alone also makes a "
            f"falling trend, as it moves intercept and gradient opposite ways. {whole.caption}",
            zoom=(source.name, window),
        )
        page.download(study.table(), "picked_crossplot", "Download the picked points as CSV")


def joint(given: Page) -> None:
    page, source = _opened(given)
    if source.dataset.ps is None:
        raise StudyError(
            "The joint contrasts and Rss(0) need PS gathers in PP time. Upload them with "
            "Upload SEG-Y, or go back to the synthetic line there."
        )
    left, right = page.columns()
    with left:
        line, window = ask.line(source, with_ps=True), ask.window(source)
        fit = FitSettings("aki_richards", angles=ask.angles(source), terms=ask.terms(source))
        with controls.more_settings():
            fit = ask.more(page, source, fit, with_ps=True)
    with right:
        shown = _fitted(page, line, fit).between(*window)
        answer = joint_answer(shown)
        page.answer(replace(answer, caveat=_BEST_CASE) if source.synthetic else answer)
        page.chart(
            figures.sections(shown, [*JOINT, *SHEAR], _stretches(source), "joint_sections"),
            "The joint fit always has three terms, and rests on PP alone where PS is muted. Rss(0) "
            f"is from PS alone, and is negative where shear impedance rises. {shown.caption}",
            zoom=(source.name, window),
        )
        _downloads(page, source, shown, [*JOINT, *SHEAR, "joint_misfit"])


def _opened(page: Page) -> tuple[Page, Source]:
    source = files.choose()
    if source.synthetic:
        return seismic.on_the_synthetic_line(page), source
    return seismic.named_after(page, source.name), source


def _stretches(source: Source) -> figures.Stretches:
    return STRETCHES if source.synthetic else {}


def _fitted(page: Page, line: Line, fit: FitSettings) -> Sections:
    """The fit, after its warnings. The well is named, and warned of, only if it is used."""
    study = cached(study_sections, line, fit)
    with st.container():
        if ask.uses_well():
            seismic.name_the_well(page, "The background Vp/Vs is from")
        for warning in study.warnings:
            st.warning(markdown(warning), icon=":material/warning:")
    return study


def _downloads(page: Page, source: Source, shown: Sections, names: Iterable[str]) -> None:
    """The SEG-Y files hold every gather and every sample, whatever is shown."""
    dataset = source.dataset if shown.line.dataset.ps else Dataset(source.dataset.pp)
    with st.container(horizontal=True):
        for name in names:
            st.download_button(
                markdown(f"{shown.labels[name]} as SEG-Y"),
                partial(section_bytes, dataset, AvoJob(shown.fit), name),
                f"{page.file_name(name)}.sgy",
                key=f"_download_{name}",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )
        page.download(shown.table, "sections", "What is shown, as CSV")
