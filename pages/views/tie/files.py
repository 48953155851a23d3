"""The files of the active well's tie: dropping them, saying how to read them, and their faults."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial

import streamlit as st

from elasticcore._errors import ElasticcoreError
from elasticcore._studies.tie import demo
from elasticcore._studies.tie.stored import StoredTie, Uploads, option
from elasticcore._text import markdown
from elasticcore.io import ReadQuestion
from elasticcore.io._segy.layout import WORD_NAMES
from elasticcore.io._ties.headings import REFERENCES
from elasticcore.io._ties.table import numeric
from elasticcore.io._ties.time_depth import time_depth_table
from pages.common import active, store
from pages.common.cache import cached
from pages.common.files import drop_box, drop_many
from pages.common.store import Upload
from pages.views.gathers import held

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
_WORDS = {str(byte): f"Byte {byte}: {name}" for byte, name in sorted(WORD_NAMES.items())}
_HEADER_SETTINGS = {"angle_word", "angle_scale", "gather_word", "domain"}


def opened() -> StoredTie:
    """Draw the line on the files in use, their popover and any refusal; return the stored tie."""
    tie = StoredTie(active.well())
    problems = tie.settle()
    about, button = st.columns([4.2, 1], vertical_alignment="center")
    with button, st.popover("Your files", icon=":material/upload:", width="stretch"):
        for column, role in zip(
            st.columns(2, gap="medium"), ("seismic", "time_depth"), strict=True
        ):
            with column:
                box(tie, role, "bar")
                if role == "seismic" and tie.files(role) and role not in problems:
                    _seismic_options(tie, waiting=False, words=True)
        if tie.demo:
            st.download_button(
                "Synthetic checkshots",
                tie.demo.checkshots,
                "synthetic_checkshots.csv",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )
    about.caption(markdown(_description(tie)))
    with st.container():
        for role, problem in problems.items():
            _refusal(tie, role, problem)
    return tie


def box(tie: StoredTie, role: str, place: str) -> None:
    """A drop box, with the file that is in use. `place` tells two boxes for one role apart."""
    label, about = _BOXES[role]
    key, about = f"tie_{role}_{place}", f"{about} Files are held in memory only."
    if role == "seismic":
        drop_many(key, label, about, lambda files: tie.put(role, tuple(files), waiting=True))
    else:
        drop_box(key, label, about, lambda *file: tie.put(role, (Upload(*file),), waiting=True))
    if uploads := tie.files(role):
        remove = partial(tie.put, role, ())
        st.button(
            f"Remove {markdown(_names(uploads))}",
            f"_remove_{key}",
            on_click=remove,
            type="tertiary",
        )
    elif role in ("seismic", "horizon"):
        for number, others in enumerate(dict.fromkeys(_elsewhere(role))):
            use = partial(tie.put, role, others, waiting=True)
            st.button(f"Use {markdown(_names(others))}", f"_use_{key}_{number}", on_click=use)


def _elsewhere(role: str) -> Iterator[Uploads]:
    """What the visitor has already given for other wells, or for the real gathers."""
    project = store.opened()
    for key in list(project.project.wells):
        if uploads := StoredTie(project.well(key)).files(role):
            yield uploads
    if role == "seismic" and (uploads := held.files("pp")):
        yield uploads


def _names(uploads: Uploads) -> str:
    return ", ".join(upload.file_name for upload in uploads)


def _description(tie: StoredTie) -> str:
    if tie.demo:
        return demo.DESCRIPTION
    with suppress(ElasticcoreError):
        return f"{_names(tie.files('seismic'))}: {tie.dataset().pp.summary}"
    return ""


def _refusal(tie: StoredTie, role: str, problem: ElasticcoreError) -> None:
    uploads, asked = tie.files(role, waiting=True), set(problem.settings)
    named = role == "seismic" and any(one.file_name in str(problem) for one in uploads)
    message = str(problem) if named else f"{_names(uploads)}: {problem}"
    if tie.files(role):
        message += f" {_names(tie.files(role))} is still in use."
    question = isinstance(problem, ReadQuestion) or asked & {"stack_angles", "table"}
    with st.container(border=bool(asked or question)):
        (st.info if question else st.error)(markdown(message))
        if isinstance(problem, ReadQuestion) and problem.topic == "well" and role == "time_depth":
            _choice(tie, role, True, "well", "Well", {name: name for name in problem.choices})
        elif "table" in asked:
            with st.container(horizontal=True):
                table_options(tie, waiting=True)
        elif role == "seismic" and asked:
            _seismic_options(tie, waiting=True, words=bool(asked & _HEADER_SETTINGS))
        st.button("Dismiss", f"_dismiss_tie_{role}", on_click=partial(tie.put, role, (), True))


def _answer(tie: StoredTie, role: str, waiting: bool, index: int, name: str, key: str) -> None:
    """A changed file waits like a new one, so that an answer that fails loses nothing."""
    uploads = list(tie.files(role, waiting))
    if index < len(uploads):
        uploads[index] = uploads[index].answered(**{name: st.session_state[key]})
        tie.put(role, tuple(uploads), waiting=True)


def _choice(
    tie: StoredTie, role: str, waiting: bool, name: str, label: str, options: Mapping[str, str]
) -> None:
    upload = tie.files(role, waiting)[0]
    keys, key = ["", *options], f"_tie_{role}_{name}_{waiting}"
    st.session_state[key] = given if (given := option(upload, name)) in options else ""
    st.selectbox(
        label,
        keys,
        format_func=lambda choice: options.get(choice, "Find it from the file"),
        key=key,
        on_change=partial(_answer, tie, role, waiting, 0, name, key),
    )


def table_options(tie: StoredTie, waiting: bool) -> None:
    """How to read the time-depth table, if there is one."""
    if not (uploads := tie.files("time_depth", waiting)):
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
    uploads = tie.files("seismic", waiting)
    with st.container(horizontal=True):
        for index, upload in enumerate(uploads):
            key = f"_tie_angles_{index}_{waiting}"
            st.session_state[key] = option(upload, "angles") or ""
            several = len(uploads) > 1
            st.text_input(
                f"Angle of {markdown(upload.file_name)} (°)"
                if several
                else "Angle of each stack (°)",
                key=key,
                help="The middle of the range of angles that went into the stack. A single stack "
                "with no angle is modelled at 0°. Gathers need none.",
                placeholder="such as 20" if several else "such as 8, 20, 32",
                on_change=partial(_answer, tie, "seismic", waiting, index, "angles", key),
            )
    if words:
        with st.expander("Header words", expanded=waiting):
            choose = partial(_choice, tie, "seismic", waiting)
            choose("angle_word", "Angle or offset word", _WORDS)
            scales = {"0.1": "Tenths of a degree", "0.01": "Hundredths of a degree"}
            choose("angle_scale", "It holds", scales)
            orders = {"189,193": "Inline and crossline", "order": "None: go by trace order"}
            choose("gather_word", "Gather word", orders | _WORDS)
            choose("domain", "Vertical axis", {"time": "Time, whatever the headers say"})
