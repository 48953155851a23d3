"""The controls that choose the seismic: the synthetic line, or a visitor's own files."""

from dataclasses import dataclass
from functools import partial
from typing import cast

import streamlit as st

from elasticcore._studies.gathers.synthetic import SyntheticLine, synthetic_line
from elasticcore._studies.tie.stored import StoredTie
from elasticcore._text import markdown
from elasticcore.io._segy.gathers import Domain
from elasticcore.io._segy.layout import WORD_NAMES
from elasticcore.io._segy.reading import HeaderWords, gather_words
from elasticcore.seismic import Dataset
from pages.common import active, cache, controls, frame, settings
from pages.common.files import drop_many
from pages.common.store import UPLOAD
from pages.views.gathers import held
from pages.views.gathers.held import Held, HowToRead

_SOURCE, _VIEW = "gathers.data", "gathers.view"
_PER_DATASET = ("angles", "window", "time", "gather", "inline", "tie")
_WORDS = {str(byte): f"Byte {byte}: {name}" for byte, name in sorted(WORD_NAMES.items())}
_GATHER_WORDS = {
    "auto": "Find it from the headers",
    "189,193": "Bytes 189 and 193: inline and crossline",
    "order": "None: go by trace order",
    **_WORDS,
}
_DOMAINS = {"auto": "As the headers say", "time": "Time", "depth": "Depth"}
_VELOCITY_TYPES = {
    "auto": "As the file says, or else RMS",
    "rms-layers": "RMS, picked at the bases of layers",
    "rms-smooth": "RMS, of a smooth earth",
    "interval": "Interval",
}
_BOXES = {
    "pp": (
        "PP gathers or partial stacks",
        "SEG-Y: NMO-corrected angle or offset gathers, or stacks in one file or several.",
    ),
    "ps": ("PS gathers or partial stacks (optional)", "The same positions as PP, in PP time."),
    "velocity": (
        "Velocities, for offset gathers",
        "A table of time_ms and vrms_m_s, or a SEG-Y volume of velocities. With none, those of "
        "the active well serve, once it is in seismic time.",
    ),
}
_HEADER_SETTINGS = {"angle_word", "angle_scale", "gather_word", "domain", "velocity_type"}


@dataclass(frozen=True)
class Source:
    """`synthetic` is None for a visitor's own gathers."""

    name: str
    dataset: Dataset
    synthetic: SyntheticLine | None = None


def choose() -> Source:
    """Draw the upload controls, with a line on the seismic in use, and return that."""
    before = held.files("pp")
    # The button is on the right, so that its popover leaves the start of any message in sight.
    about, button = st.columns([4.2, 1], vertical_alignment="center")
    with button, st.popover("Upload SEG-Y", icon=":material/upload:", width="stretch"):
        boxes, words = st.columns(2, gap="medium")
        with words:
            state, changed = held.current(_how_to_read())
        with boxes:
            for role in _BOXES:
                _box(role, f"gathers_{role}")
                if not held.files(role, waiting=True) and _are_stacks(state.dataset, role):
                    _ask_angles(role, waiting=False)
        _actions(state)
    if changed and state.dataset:
        cache.clear()
    if state.dataset and [one.data for one in before] != [one.data for one in held.files("pp")]:
        _welcome(state.dataset, first=not before)
    if state.dataset:
        source = Source(held.files("pp")[0].file_name.rsplit(".", 1)[0], state.dataset)
    else:
        source = Source("synthetic_line", synthetic_line().dataset, synthetic_line())
    about.caption(markdown(_description(state.dataset)))
    with st.container():
        _messages(state)
    return source


def _box(role: str, key: str) -> None:
    label, about = _BOXES[role]
    drop_many(key, label, f"{about} Files are held in memory only.", partial(held.take, role))


def _how_to_read() -> HowToRead:
    about = "The trace-header word that holds each trace's angle, offset or stack number."
    angle = controls.choice("gathers.angle_word", "Angle or offset word", _WORDS, about, "37")
    about = "Degrees for each unit of that word: 0.01 if it holds hundredths of a degree."
    scale = controls.number("gathers.angle_scale", "Angle scale", (0.0001, 90), 1, 0.0001, about)
    about = "The trace-header word that is the same throughout a gather."
    gather = controls.choice("gathers.gather_word", "Gather word", _GATHER_WORDS, about)
    about = "Whether the samples run down in two-way time or in depth."
    domain = controls.choice("gathers.domain", "Vertical axis", _DOMAINS, about)
    about = "Rays go through interval velocities. RMS ones are turned to those by Dix's equation."
    kind = controls.choice("gathers.velocity_type", "The velocities are", _VELOCITY_TYPES, about)
    given = None if domain == "auto" else cast(Domain, domain)
    words = HeaderWords(int(angle), scale, gather_words(gather), domain=given)
    given_velocities = held.files("velocity") or held.files("velocity", waiting=True)
    has_seismic = held.files("pp") or held.files("pp", waiting=True)
    tied = StoredTie(active.well()).velocities() if has_seismic and not given_velocities else None
    return HowToRead(words, None if kind == "auto" else kind, tied)


def _are_stacks(dataset: Dataset | None, role: str) -> bool:
    side = getattr(dataset, role, None)
    return bool(side and side.kind in ("stacks", "post_stack"))


def _ask_angles(role: str, *, waiting: bool) -> None:
    """A box for each file, since a browser hands files over in no useful order."""
    uploads = held.files(role, waiting=waiting)

    def answer(key: str, index: int) -> None:
        changed = list(held.files(role, waiting=waiting))
        changed[index] = changed[index].answered(angles=st.session_state[key])
        held.put(role, tuple(changed), waiting=True)

    with st.container(horizontal=True):
        for index, upload in enumerate(uploads):
            name, typed = markdown(upload.file_name), str(upload.options.get("angles", ""))
            key = f"_angles_{role}_{index}_{id(upload.data)}"
            st.text_input(
                f"Angle of {name} (°)"
                if len(uploads) > 1
                else f"Angle of each stack in {name} (°)",
                typed,
                key=key,
                help="The middle of the range of angles that went into the stack. For several in "
                "one file, give them in the order of their numbers.",
                placeholder="such as 20" if len(uploads) > 1 else "such as 8, 20, 32",
                on_change=answer,
                args=(key, index),
            )


def _actions(state: Held) -> None:
    with st.container(horizontal=True):
        if state.dataset:
            st.button("Back to the synthetic line", on_click=_forget)
        for role, label in (("ps", "Remove PS"), ("velocity", "Remove the velocities")):
            if held.files(role):
                st.button(label, on_click=held.put, args=(role, ()))
        for mode in ("PP", "PS"):
            st.download_button(
                f"Synthetic {mode} line",
                partial(_synthetic_file, mode),
                f"synthetic_line_{mode.lower()}.sgy",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )


def _synthetic_file(mode: str) -> bytes:
    return synthetic_line().files[mode]


def _welcome(dataset: Dataset, first: bool) -> None:
    """Start new gathers afresh, on the gather itself, unless a link was waiting for them."""
    awaited = first and _linked()
    settings.put(_SOURCE, UPLOAD)
    if awaited:
        return
    _forget_settings()
    if not settings.is_set(_VIEW) and (dataset.kind != "stacks" or len(dataset) == 1):
        settings.put(_VIEW, "gather")
        st.rerun()


def _description(dataset: Dataset | None) -> str:
    if not dataset:
        return (
            "Synthetic PP and PS gathers, with little noise. Along the line a sand holds brine, "
            "oil and gas, and then thins to nothing."
        )
    return " ".join(
        " ".join(
            [
                f"{', '.join(one.file_name for one in held.files(role))}:",
                side.summary,
                *side.notices,
            ]
        )
        for role, side in (("pp", dataset.pp), ("ps", dataset.ps))
        if side
    )


def _offer_tied_seismic() -> None:
    """Gathers or stacks that were uploaded for the tie need not be uploaded again."""
    uploads = StoredTie(active.well()).files("seismic")
    if len(uploads) > 1 or (uploads and not cache.cached(held.is_stack, uploads[0])):
        names = markdown(", ".join(upload.file_name for upload in uploads))
        use = partial(held.put, "pp", uploads, waiting=True)
        st.button(f"Use {names}, from the well tie", on_click=use, type="primary")


def _messages(state: Held) -> None:
    if not state.dataset and not state.problems:
        _offer_tied_seismic()
    if _linked() and not state.dataset and not state.problems:
        st.info(
            "This link was made with uploaded gathers, and the file is not included. You are "
            "seeing the synthetic line: upload the same SEG-Y to rebuild the view."
        )
    shown = "The seismic that was last read" if state.dataset else "The synthetic line"
    for role, problem in state.problems.items():
        waiting = bool(held.files(role, waiting=True))
        asks = role != "velocity" and {"stack_angles", "velocity"} & set(problem.settings)
        where = "Header words and the kind of velocity are set under **Upload SEG-Y**."
        if "registration" in problem.settings:
            frame.link("registration", "Match PS in its own time to PP")
        with st.container(border=bool(asks)):
            (st.info if asks else st.error)(
                f"{markdown(str(problem))} {shown} is still shown. "
                f"{where if _HEADER_SETTINGS & set(problem.settings) else ''}"
            )
            if waiting and "stack_angles" in problem.settings:
                _ask_angles(role, waiting=True)
            if asks and "velocity" in problem.settings:
                _box("velocity", f"gathers_velocity_for_{role}")
                frame.link("tie", "Or tie a well, and its velocities will serve")
            if waiting:
                drop = partial(held.put, role, (), waiting=True)
                st.button("Dismiss", f"_dismiss_{role}", on_click=drop)


def _linked() -> bool:
    return settings.get(_SOURCE, str, "") == UPLOAD


def _forget() -> None:
    held.forget()
    cache.clear()
    settings.put(_SOURCE, None)
    _forget_settings()


def _forget_settings() -> None:
    for name in _PER_DATASET:
        settings.put(f"gathers.{name}", None)
