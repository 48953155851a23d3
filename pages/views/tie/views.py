"""The views of the Well tie page."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial, wraps

import streamlit as st

from elasticcore._errors import ElasticcoreError, StudyError, settings_of
from elasticcore._figures.tie import match as match_figures
from elasticcore._figures.tie import properties as property_figures
from elasticcore._figures.tie import wavelet as wavelet_figures
from elasticcore._report.tie import tie_archive
from elasticcore._studies.tie import match as matches
from elasticcore._studies.tie import properties as inversions
from elasticcore._studies.tie import wavelet as wavelets
from elasticcore._studies.tie.stored import StoredTie
from elasticcore._text import markdown
from elasticcore.logs import Target
from elasticcore.seismic._chunks import section_bytes
from elasticcore.seismic._properties.model import HIGH_CUT
from elasticcore.seismic._properties.saved import wavelet_csv
from elasticcore.seismic._tie.well import TiedWell
from pages.common import answers, controls, frame, store, survey
from pages.common.cache import cached
from pages.common.files import download
from pages.common.page import Page
from pages.views.tie import controls as tie_controls
from pages.views.tie import files


def _view(draw: Callable[[Page, StoredTie], None]) -> Callable[[Page], None]:
    """Draw the files first. One that a project brought, and that cannot be read, is named."""

    @wraps(draw)
    def view(page: Page) -> None:
        tie = files.opened()
        try:
            draw(page, tie)
        except StudyError:
            raise
        except ElasticcoreError as error:
            st.error(markdown(f"{error} Remove or replace the file under Your files."))

    return view


def _target(page: Page) -> Target | None:
    with suppress(StudyError):
        return page.target
    return None


def _ready(page: Page, tie: StoredTie) -> bool:
    """Whether there is seismic, and times to start from. If not, ask for them."""
    has_seismic = bool(tie.demo or tie.files("seismic"))
    has_times = bool(tie.demo or tie.files("time_depth")) or tie.times_from() != "table"
    if has_seismic and has_times:
        return True
    wanted = [] if has_seismic else ["the seismic at it"]
    wanted += [] if has_times else ["checkshots, one known time or a replacement velocity"]
    st.info(f"To tie this well, give {', and '.join(wanted)}.", icon=":material/info:")
    seismic, times = st.columns(2, gap="large")
    with seismic:
        files.box(tie, "seismic", "view")
    with times:
        tie_controls.timing(tie, page.units)
    return False


@contextmanager
def _with_controls(page: Page, tie: StoredTie, where: bool) -> Iterator[None]:
    """Draw the controls, which may mend a tie that fails; then the view beside them."""
    side, main = page.columns()
    found = None
    with suppress(ElasticcoreError):
        found = tie.tied().tie
    with side:
        if where:
            tie_controls.place(tie)
        tie_controls.matching(tie, found, page.units)
    with main, frame.explained("tie"):
        yield


def _advised(notice: str) -> str:
    return " ".join([notice, *frame.where(settings_of(notice))])


def _notes(notices: Iterable[str]) -> None:
    if lines := list(map(_advised, notices)):
        st.caption("  \n".join(map(markdown, lines)))


def _all_notices(tie: StoredTie, tied: TiedWell) -> list[str]:
    return [
        *tied.dataset.pp.notices,
        *tie.settings()[1],
        *tied.calibration.notices,
        *tied.tie.notices,
    ]


@_view
def match(page: Page, tie: StoredTie) -> None:
    if not _ready(page, tie):
        return
    with _with_controls(page, tie, where=True):
        tied, target = tie.tied(), _target(page)
        answer, doubts = matches.tie_answer(tied.tie), list(tied.tie.notices)
        if tie.place()[1]:
            doubts.insert(0, "The well is put at the middle of the file. Say where it is.")
        page.answer(replace(answer, caveat=" ".join(map(_advised, doubts))))
        figure = cached(match_figures.tracks, tied.tie, target, page.units)
        page.chart(figure, match_figures.TRACKS_CAPTION, zoom=(id(tied.dataset), tie.window()))
        line, values = cached(matches.section, tied)
        if line.positions.size > 1:
            figure = match_figures.section(tied.tie, line, values, target)
            page.chart(figure, match_figures.SECTION_CAPTION, zoom=(id(tied.dataset), tied.index))
        notices = _all_notices(tie, tied)
        if not tie.demo:
            _notes(notice for notice in notices if notice not in doubts)
        sources = [one.file_name for role in ("seismic", "time_depth") for one in tie.files(role)]
        with st.container(horizontal=True):
            page.download(partial(matches.trace_table, tied.tie), "tie")
            download(
                "Report and files (ZIP)",
                partial(
                    tie_archive,
                    tied,
                    target,
                    sources or ["synthetic data"],
                    notices,
                    page.units,
                    page.survey,
                ),
                f"{page.file_name('tie')}.zip",
                "What `elasticcore tie` writes. Unzip it for `elasticcore invert --tie`.",
            )


@_view
def times(page: Page, tie: StoredTie) -> None:
    side, main = page.columns()
    with side:
        tie_controls.timing(tie, page.units)
    with main, frame.explained("tie"):
        calibration, target = tie.calibration(), _target(page)
        answer = matches.timing_answer(calibration, page.zone, target)
        if own := tie.own_times():
            shifted = f", with the tie's shift of {1000 * own[1]:+.0f} ms" if own[1] else ""
            answer = replace(answer, would_change=f"Every page now has these times{shifted}.")
        page.answer(answer)
        caption = match_figures.DRIFT_CAPTION if calibration.levels.size else ""
        page.chart(match_figures.drift(calibration, target, page.units), caption, zoom=calibration)
        _notes(calibration.notices)
        page.download(partial(matches.timing_table, calibration), "time_depth")


@_view
def wavelet(page: Page, tie: StoredTie) -> None:
    if not _ready(page, tie):
        return
    with _with_controls(page, tie, where=False):
        tied = tie.tied()
        found = tied.tie
        page.answer(wavelets.wavelet_answer(found, page.survey))
        measured = wavelets.survey_wavelet(found)
        ratio = wavelets.trace_signal_to_noise(found, page.survey)
        adopted = page.survey.pp_wavelet == measured
        st.button(
            "The survey has this wavelet"
            if adopted
            else "Use this wavelet and noise in the survey",
            "_adopt",
            "Every verdict then rests on them, for PP. All that the logs do not explain counts as "
            "noise, so the signal-to-noise is a lower bound.",
            partial(survey.adopt, "pp", measured, ratio),
            type="primary",
            disabled=found.verdict == "No",
        )
        if adopted:
            frame.warn_of_imbalance(page.survey)
        page.chart(wavelet_figures.wavelets(found), wavelet_figures.WAVELET_CAPTION, zoom=found)
        page.table(matches.stack_table(found), "tied_stacks")
        st.caption("A stack sums many traces, so its signal-to-noise is above that of one trace.")
        about = "In the seismic's units, for a reflection coefficient of 1."
        download(
            "Wavelet (CSV)", partial(wavelet_csv, found), f"{page.file_name('wavelet')}.csv", about
        )
        study = cached(wavelets.target_amplitudes, tied, page.target)
        with st.container(gap=None):
            answers.show(wavelets.amplitude_answer(study), page.units)
        page.chart(wavelet_figures.amplitudes(study), wavelet_figures.AMPLITUDE_CAPTION, zoom=study)
        page.download(study.table, "tied_amplitudes")


def _other_ties(tie: StoredTie) -> dict[str, StoredTie]:
    """The visitor's other wells that have seismic, by their identifiers."""
    others = [StoredTie(well) for well in store.opened().wells() if well.key != tie.well.key]
    return {other.well.key: other for other in others if other.files("seismic") and not tie.demo}


def _same_seismic(tie: StoredTie, other: StoredTie) -> bool:
    ours, theirs = ([one.data for one in each.files("seismic")] for each in (tie, other))
    return ours == theirs


@_view
def properties(page: Page, tie: StoredTie) -> None:
    if not _ready(page, tie):
        return
    side, main = page.columns()
    others, names = _other_ties(tie), store.opened().names()
    with side:
        first = controls.place()
        wells = {"own": "This well"} | {key: f"{names[key]} (blind)" for key in others}
        alike = (key for key, other in others.items() if _same_seismic(tie, other))
        about = "Another well that is tied to the same survey gives a blind test."
        checked = controls.choice("tie.check", "Check at", wells, about, next(alike, "own"))
        about = "The inversion is given the well's logs below this frequency."
        high_cut = controls.slider(
            "tie.background", "Background (Hz)", (1, 15), HIGH_CUT, 0.5, about
        )
        files.box(tie, "horizon", "view")
    with main, frame.explained("tie"):
        tied = tie.tied()
        study = cached(inversions.inverted, tied, tie.horizon(), high_cut)
        own = check = cached(inversions.check_at, study, tied)
        if checked in others:
            with frame.explained("blind"):
                check = cached(inversions.check_at, study, others[checked].tied())
        page.answer(inversions.properties_answer(study, check))
        target = None if check.blind else _target(page)
        page.chart(
            property_figures.at_well(check, target, page.units),
            property_figures.WELL_CAPTION,
            zoom=checked,
        )
        with first:
            shown = _shown_property(study.job.inverter.model.names)
        line, sections = cached(inversions.property_section, study)
        if line.positions.size > 1:
            figure = property_figures.on_section(
                line, sections, shown, own, _target(page), page.units
            )
            hung = "hung on the horizon" if study.horizon else "flat in time: add a horizon for dip"
            page.chart(
                figure,
                f"The logs are painted in at the well. The background is {hung}.",
                zoom=tied.index,
            )
        page.table(check.table(), "property_errors")
        with st.container(horizontal=True):
            page.download(check.curves, "properties_at_well", "Curves at the well (CSV)")
            make = partial(section_bytes, study.dataset, study.job, shown)
            download(f"{shown}.sgy", make, f"{shown}.sgy", "For every trace of the file.")


def _shown_property(names: tuple[str, ...]) -> str:
    labels = {name: inversions.LABELS[name].partition(" (")[0] for name in names}
    labels |= {f"{name}_std": f"Deviation of {label}" for name, label in labels.items()}
    return controls.choice("tie.property", "Section of", labels, "Also the one to download.")
