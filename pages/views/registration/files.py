"""The seismic to match: the synthetic line, or a visitor's own PP and PS."""

from dataclasses import replace
from functools import partial

import streamlit as st

from elasticcore._errors import ElasticcoreError
from elasticcore._field.held import Uploads, file_names
from elasticcore._studies.registration import match
from elasticcore._studies.registration.stored import ROLES, StoredPair
from elasticcore._text import markdown
from elasticcore.io._segy.reading import HeaderWords
from elasticcore.seismic import Dataset, demo_segy
from pages.common import controls, seismic, settings, store
from pages.common.cache import cached
from pages.common.files import download, drop_many

_BOXES = {
    "pp": ("PP gathers or stacks", "SEG-Y in PP time: gathers, partial stacks or one stack."),
    "ps": ("PS gathers or stacks", "The same positions in PS time, of any length and interval."),
    "velocity": ("Velocities, for offset gathers", "A table of time_ms and vrms_m_s, or SEG-Y."),
    "pp_horizon": ("Horizons picked on PP", "In two-way time. They are paired from the top down."),
    "ps_horizon": ("The same horizons on PS", "In PS time, one for each PP horizon."),
}
_PER_DATASET = ("registration.gather", "registration.inline", "registration.events")


def opened() -> tuple[StoredPair, Dataset | None]:
    """Draw the line on the files, their popover and any refusal. No dataset means the demo."""
    about, popover = seismic.file_bar("Upload SEG-Y")
    with popover:
        boxes = st.container()
        with st.expander("Header words and velocities"):
            pair = StoredPair(store.shared(), _words(), cached)
            problems = pair.settle()
            box(pair, "velocity")
        for column, role in zip(boxes.columns(2, gap="medium"), ("pp", "ps"), strict=True):
            with column:
                box(pair, role)
                if role not in problems and pair.holds_stacks(role):
                    seismic.ask_angles(pair.held, role, waiting=False)
        _actions(pair)
    dataset = None
    with st.container():
        for role, problem in problems.items():
            _refusal(pair, role, problem)
        try:
            dataset = pair.dataset()
        except ElasticcoreError as error:
            st.error(f"{markdown(str(error))} The synthetic line is shown meanwhile.")
        for role, other in (("pp", "PS"), ("ps", "PP")):
            if pair.files(role) and not pair.files(other.lower()) and not problems:
                st.info(
                    f"{markdown(file_names(pair.files(role)))} was read. Add the {other} under "
                    "**Upload SEG-Y**: until then, the synthetic line is shown."
                )
    about.caption(markdown(seismic.description(pair.held, dataset) if dataset else match.DEMO))
    return pair, dataset


def box(pair: StoredPair, role: str) -> None:
    label, about = _BOXES[role]
    key, about = f"registration_{role}", f"{about} Files are held in memory only."
    drop_many(key, label, about, lambda files: _take(pair, role, tuple(files)))
    if pair.files(role):
        seismic.remove_button(pair.held, role, key)
    elif role == "pp" and (others := seismic.real_gathers().files("pp")):
        seismic.use_button(others, key, partial(_take, pair, role))


def _take(pair: StoredPair, role: str, uploads: Uploads) -> None:
    """Horizons may come one at a time, and add up."""
    if role.endswith("horizon"):
        names = {upload.file_name for upload in uploads}
        uploads = (*(one for one in pair.files(role) if one.file_name not in names), *uploads)
    elif role == "pp":
        settings.forget(_PER_DATASET)
    pair.held.offer(role, uploads)


def _words() -> HeaderWords:
    words = seismic.header_words("registration")
    about = "For files whose headers wrongly say depth."
    timed = controls.toggle("registration.in_time", "The samples are in time", about)
    return replace(words, domain="time" if timed else None)


def _refusal(pair: StoredPair, role: str, problem: ElasticcoreError) -> None:
    asks = {"stack_angles", "velocity"} & set(problem.settings) if role in ("pp", "ps") else set()
    message = markdown(str(problem))
    if {"velocity", *seismic.HEADER_SETTINGS} & set(problem.settings):
        message += " Header words and velocities are set under **Upload SEG-Y**."
    with st.container(border=bool(asks)):
        (st.info if asks else st.error)(message)
        if "stack_angles" in asks:
            seismic.ask_angles(pair.held, role, waiting=True)
        seismic.dismiss_button(pair.held, role)


def _actions(pair: StoredPair) -> None:
    def forget() -> None:
        pair.held.clear(ROLES)
        settings.forget(_PER_DATASET)

    with st.container(horizontal=True):
        if any(map(pair.files, ROLES)):
            st.button("Back to the synthetic line", on_click=forget)
        for mode, label in (("pp", "Synthetic PP"), ("ps_own_time", "Synthetic PS, in PS time")):
            download(label, partial(demo_segy, mode), f"synthetic_line_{mode}.sgy")
