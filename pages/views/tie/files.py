"""The files of the active well's tie: dropping them, saying how to read them, and their faults."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial

import streamlit as st

from elasticcore._errors import ElasticcoreError
from elasticcore._field.held import Uploads, file_names, option
from elasticcore._studies.tie import demo
from elasticcore._studies.tie.stored import StoredTie
from elasticcore._text import markdown
from elasticcore.io import ReadQuestion
from elasticcore.io._ties.headings import REFERENCES
from elasticcore.io._ties.table import numeric
from elasticcore.io._ties.time_depth import time_depth_table
from pages.common import active, seismic, store
from pages.common.cache import cached
from pages.common.files import download, drop_box, drop_many
from pages.common.store import Upload

_BOXES = {
    "seismic": (
        "Seismic at the well",
        "SEG-Y in two-way time: a trace, a line or a small cube; gathers; or partial stacks.",
    ),
    "time_depth": (
        "Checkshots or a time-depth table",
        "Text, a workbook or LAS: one-way or two-way, in s or ms, against MD, TVD or TVDSS.",
    ),
    "wavelet": ("A wavelet to import", "A column of times, and one of amplitudes for each stack."),
    "horizon": ("A horizon in time", "Picks by inline and crossline, by CDP, or by X and Y."),
}
_ANGLE_NOTE = "A single stack with no angle is modelled at 0°. Gathers need none."


def opened() -> StoredTie:
    """Draw the line on the files in use, their popover and any refusal; return the stored tie."""
    tie = StoredTie(active.well())
    problems = tie.settle()
    about, popover = seismic.file_bar("Your files")
    with popover:
        for column, role in zip(
            st.columns(2, gap="medium"), ("seismic", "time_depth"), strict=True
        ):
            with column:
                box(tie, role, "bar")
                if role == "seismic" and tie.files(role) and role not in problems:
                    _seismic_options(tie, waiting=False, words=True)
        if tie.demo:
            download("Synthetic checkshots", tie.demo.checkshots, "synthetic_checkshots.csv")
    about.caption(markdown(_description(tie)))
    with st.container():
        for role, problem in problems.items():
            _refusal(tie, role, problem)
    return tie


def box(tie: StoredTie, role: str, place: str) -> None:
    """A drop box, with the file that is in use. `place` tells two boxes for one role apart."""
    label, about = _BOXES[role]
    key, about = f"tie_{role}_{place}", f"{about} Files are held in memory only."
    offer = partial(tie.held.offer, role)
    if role == "seismic":
        drop_many(key, label, about, offer)
    else:
        drop_box(key, label, about, lambda *file: offer([Upload(*file)]))
    if tie.files(role):
        seismic.remove_button(tie.held, role, key)
    elif role in ("seismic", "horizon"):
        for number, others in enumerate(dict.fromkeys(_elsewhere(role))):
            seismic.use_button(others, f"{key}_{number}", offer)


def _elsewhere(role: str) -> Iterator[Uploads]:
    """What the visitor has already given for other wells, or for the real gathers."""
    project = store.opened()
    for key in list(project.project.wells):
        if uploads := StoredTie(project.well(key)).files(role):
            yield uploads
    if role == "seismic" and (uploads := seismic.real_gathers().files("pp")):
        yield uploads


def _description(tie: StoredTie) -> str:
    if tie.demo:
        return demo.DESCRIPTION
    with suppress(ElasticcoreError):
        return f"{file_names(tie.files('seismic'))}: {tie.dataset().pp.summary}"
    return ""


def _refusal(tie: StoredTie, role: str, problem: ElasticcoreError) -> None:
    uploads, asked = tie.held.files(role, waiting=True), set(problem.settings)
    named = role == "seismic" and any(one.file_name in str(problem) for one in uploads)
    message = str(problem) if named else f"{file_names(uploads)}: {problem}"
    if tie.files(role):
        message += f" {file_names(tie.files(role))} is still in use."
    question = isinstance(problem, ReadQuestion) or asked & {"stack_angles", "table"}
    with st.container(border=bool(asked or question)):
        (st.info if question else st.error)(markdown(message))
        if isinstance(problem, ReadQuestion) and problem.topic == "well" and role == "time_depth":
            _choice(tie, role, True, "well", "Well", {name: name for name in problem.choices})
        elif "table" in asked:
            with st.container(horizontal=True):
                table_options(tie, waiting=True)
        elif role == "seismic" and asked:
            _seismic_options(tie, waiting=True, words=bool(asked & seismic.HEADER_SETTINGS))
        seismic.dismiss_button(tie.held, role)


def _choice(
    tie: StoredTie, role: str, waiting: bool, name: str, label: str, options: Mapping[str, str]
) -> None:
    upload = tie.held.files(role, waiting=waiting)[0]
    keys, key = ["", *options], f"_tie_{role}_{name}_{waiting}"
    st.session_state[key] = given if (given := option(upload, name)) in options else ""
    st.selectbox(
        label,
        keys,
        format_func=lambda choice: options.get(choice, "Find it from the file"),
        key=key,
        on_change=lambda: tie.held.answer(role, 0, name, st.session_state[key], waiting=waiting),
    )


def table_options(tie: StoredTie, waiting: bool) -> None:
    """How to read the time-depth table, if there is one."""
    if not (uploads := tie.held.files("time_depth", waiting=waiting)):
        return
    columns = {}
    with suppress(ElasticcoreError):
        table = cached(
            time_depth_table, uploads[0].data, option(uploads[0], "well") or tie.well.name
        )
        columns = {column.label: column.label for column in numeric(table)}
    choose = partial(_choice, tie, "time_depth", waiting)
    choose("depth", "Column of depth", columns)
    choose("reference", "The depths are", REFERENCES)
    choose("unit", "Unit of depth", {"m": "Metres", "ft": "Feet"})
    choose("time", "Column of time", columns)
    choose("way", "The times are", {"two": "Two-way", "one": "One-way"})


def _seismic_options(tie: StoredTie, waiting: bool, words: bool) -> None:
    seismic.ask_angles(tie.held, "seismic", waiting=waiting, note=_ANGLE_NOTE)
    if words:
        with st.expander("Header words", expanded=waiting):
            choose = partial(_choice, tie, "seismic", waiting)
            choose("angle_word", "Angle or offset word", seismic.WORDS)
            scales = {"0.1": "Tenths of a degree", "0.01": "Hundredths of a degree"}
            choose("angle_scale", "It holds", scales)
            orders = {"189,193": "Inline and crossline", "order": "None: go by trace order"}
            choose("gather_word", "Gather word", orders | seismic.WORDS)
            choose("domain", "Vertical axis", {"time": "Time, whatever the headers say"})
