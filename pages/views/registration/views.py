"""The views of the PS registration page that work on seismic."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore._errors import ElasticcoreError, StudyError
from elasticcore._figures import registration as figures
from elasticcore._figures.tie import match as tie_figures
from elasticcore._studies.gathers.sections import inlines
from elasticcore._studies.registration import match as matches
from elasticcore._studies.registration import shear as shears
from elasticcore._studies.registration.match import MatchedLine, StartChoice
from elasticcore._studies.registration.stored import StoredPair
from elasticcore._studies.tie.stored import StoredTie
from elasticcore._text import markdown
from elasticcore.logs import Zone
from elasticcore.seismic import Dataset
from elasticcore.seismic._registration.plan import REACH
from elasticcore.seismic._registration.start import Event
from elasticcore.seismic._tie.traces import line_numbers
from elasticcore.seismic._tie.well import TiedWell
from pages.common import active, controls, editors, frame, seismic
from pages.common.cache import cached
from pages.common.files import download
from pages.common.page import Page
from pages.views.registration import files

_STARTS = {"constant": "One Vp/Vs", "well": "The well"}
_NO_EVENTS = pd.DataFrame(columns=["Event", "PP time (ms)", "PS time (ms)"])


@dataclass(frozen=True)
class _Chosen:
    """What the controls have set. `zone` is the well in PP time, and `tied` its tie to PP."""

    dataset: Dataset
    start: StartChoice
    reach: float
    inline: float | None
    wants_well: bool
    zone: Zone | None
    tied: TiedWell | None

    def line(self) -> MatchedLine:
        if self.wants_well and self.zone is None:
            raise StudyError(
                "Nothing fixes this well in PP time, so it cannot give PS times.",
                settings=["time_depth"],
            )
        with st.spinner("Matching PS to PP…", show_time=True):
            volume = cached(matches.match_volume, self.dataset, self.start, self.reach)
            return cached(matches.match_line, volume, self.inline)


def _well(own_seismic: bool) -> tuple[Zone | None, TiedWell | None]:
    """The synthetic line has its own well, and a visitor's seismic has the active one."""
    if not own_seismic:
        return matches.demo_tie().tie.zone, matches.demo_tie()
    stored, tied = StoredTie(active.well()), None
    with suppress(ElasticcoreError):
        if stored.files("seismic") and stored.tied().tie.verdict != "No":
            tied = stored.tied()
    return stored.zone() if stored.own_times() else None, tied


def _controls(page: Page, pair: StoredPair, own: Dataset | None) -> _Chosen:
    dataset, (zone, tied) = own or matches.demo_pair(), _well(own is not None)
    about = "The well is tied to PS as it is to PP, and its logs give the times."
    kind = controls.choice("registration.start", "Start from", _STARTS, about, style="radio")
    about = "From time zero down, or above and below the well's logs."
    vp_vs = controls.number("registration.vp_vs", "Starting Vp/Vs", (1.4, 8), 2, 0.01, about)
    about = "How far from the start to look, in PS time. A wider search raises chance too."
    reach = controls.slider(
        "registration.reach", "Largest shift (ms)", (10, 300), 1000 * REACH, 5, about
    )
    inline = None
    if (numbers := inlines(dataset)).size:
        limits, middle = (float(numbers[0]), float(numbers[-1])), float(numbers[numbers.size // 2])
        inline = controls.slider("registration.inline", "Inline", limits, middle, 1, "To show.")
    events = _events(page, pair)
    start = StartChoice(vp_vs, events=events)
    if kind == "well":
        start = StartChoice(vp_vs, zone, tied.location if tied else None, events)
    return _Chosen(dataset, start, reach / 1000, inline, kind == "well", zone, tied)


def _events(page: Page, pair: StoredPair) -> tuple[Event, ...]:
    with controls.more_settings("Matched events"):
        st.caption("Type one event's PP and PS time on each row. The result keeps to them.")
        table = editors.setting("registration.events", _NO_EVENTS, page.units, num_rows="dynamic")
        for column, role in zip(st.columns(2), ("pp_horizon", "ps_horizon"), strict=True):
            with column:
                files.box(pair, role)
    typed = (table.iloc[:, 1:].dropna().to_numpy() / 1000).tolist()
    try:
        horizons = pair.horizons()
    except ElasticcoreError as error:
        raise StudyError(f"{error} Remove it under Matched events.") from None
    if len(pair.files("pp_horizon")) != len(pair.files("ps_horizon")):
        st.warning("The horizons are not used until PP and PS have as many each.")
    if count := len(typed) + len(horizons):
        st.caption(f"Matched events in use: {count}")
    return *((pp, ps) for pp, ps in typed), *horizons


@contextmanager
def _with_controls(given: Page) -> Iterator[tuple[Page, DeltaGenerator, _Chosen]]:
    """Draw the files and the controls, and then the view beside the controls' column."""
    pair, own = files.opened()
    page = seismic.on_the_synthetic_line(given) if own is None else given
    side, main = page.columns()
    with side:
        chosen = _controls(page, pair, own)
    with main, frame.explained("registration"):
        with st.container():
            if own is not None and (chosen.zone or chosen.tied):
                seismic.name_the_well(page, "The well is")
        yield page, side, chosen


def match(given: Page) -> None:
    with _with_controls(given) as (page, side, chosen):
        study = chosen.line()
        page.answer(study.answer())
        if study.line.positions.size > 1:
            figure = cached(figures.before_and_after, study)
            page.chart(figure, figures.SECTIONS, zoom=chosen.dataset)
            page.chart(cached(figures.match_sections, study), zoom=chosen.dataset)
        st.caption(markdown(study.caption()))
        with side:
            index = _gather(study, chosen.tied)
        well = study.well_vp_vs(chosen.zone) if chosen.zone else None
        caption = (
            f"At {study.line.place(index)}. Each trace has its own scale. Where Vp/Vs is dotted, "
            "the match is too faint to measure it."
        )
        page.chart(figures.one_gather(study, index, well), caption, zoom=chosen.dataset)
        with st.container(horizontal=True):
            about = (
                "For every gather. Give ps_in_pp_time.sgy to Real gathers as its PS, or to "
                "`elasticcore invert --ps`."
            )
            download("SEG-Y files (ZIP)", study.volume.archive, "registration.zip", about)
            page.download(lambda: study.table(index), "registration", "This gather (CSV)")
        if tie := study.volume.tie:
            with page.details("The well's tie to PS") as is_open:
                if is_open:
                    caption = f"In PS time. {tie_figures.TRACKS_CAPTION}"
                    page.chart(tie_figures.tracks(tie, None, page.units), caption, zoom=tie)


def _gather(study: MatchedLine, tied: TiedWell | None) -> int:
    """At first, the gather at the well."""
    line = study.line
    if line.positions.size == 1:
        return 0
    limits = float(line.positions[0]), float(line.positions[-1])
    usual = float(line.positions[line.positions.size // 2])
    if tied and "crossline" in line_numbers(line.dataset) and (number := tied.location.crossline):
        usual = number if limits[0] <= number <= limits[1] else usual
    about = "The gather that is drawn below the sections."
    return line.nearest(controls.slider("registration.gather", line.title, limits, usual, 1, about))


def shear(given: Page) -> None:
    with _with_controls(given) as (page, side, chosen):
        study = chosen.line()
        shears.require_matched(study)
        page.chart(cached(figures.rss0, study), figures.RSS0, zoom=chosen.dataset)
        try:
            if chosen.tied is None:
                raise StudyError(
                    "Pseudo S impedance and density need a well that is tied to this PP.",
                    settings=["time_depth"],
                )
            with st.spinner("Inverting, with and without PS…", show_time=True):
                found = cached(shears.shear_properties, study, chosen.tied)
        except StudyError:
            page.answer(shears.rss0_answer(study))
            raise
        page.answer(found.answer())
        if study.line.positions.size > 1:
            with side:
                labels = {key: label.partition(" (")[0] for key, label in shears.LABELS.items()}
                name = controls.choice("registration.property", "Section of", labels, None)
            caption = f"{page.units.column(shears.LABELS[name])}. The background is flat in time."
            figure = figures.property_sections(study, found, name, page.units)
            page.chart(figure, caption, zoom=chosen.dataset)
        caption = " ".join(["At the well.", *found.notes])
        page.chart(figures.properties_at_well(found, page.units), caption, zoom=chosen.dataset)
        page.table(found.table(), "shear_errors")
