"""The controls that choose the seismic: the synthetic line, or a visitor's own files."""

from dataclasses import dataclass, replace
from functools import partial
from typing import cast

import streamlit as st

from elasticcore._field.held import file_names
from elasticcore._studies.gathers.synthetic import SyntheticLine, synthetic_line
from elasticcore._studies.tie.stored import StoredTie
from elasticcore._text import markdown
from elasticcore.io._segy.gathers import Domain
from elasticcore.seismic import Dataset
from pages.common import active, cache, controls, frame, seismic, settings
from pages.common.files import download, drop_many
from pages.common.store import UPLOAD
from pages.views.gathers import reading
from pages.views.gathers.reading import HowToRead, LastRead

_SOURCE, _VIEW = "gathers.data", "gathers.view"
_PER_DATASET = ("angles", "window", "time", "gather", "inline", "tie")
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
_HEADER_SETTINGS = seismic.HEADER_SETTINGS | {"velocity_type"}
_SYNTHETIC = (
    "Synthetic PP and PS gathers, with little noise. Along the line a sand holds brine, oil and "
    "gas, and then thins to nothing."
)


@dataclass(frozen=True)
class Source:
    """`synthetic` is None for a visitor's own gathers."""

    name: str
    dataset: Dataset
    synthetic: SyntheticLine | None = None


def choose() -> Source:
    """Draw the upload controls, with a line on the seismic in use, and return that."""
    held = seismic.real_gathers()
    before = held.files("pp")
    about, popover = seismic.file_bar("Upload SEG-Y")
    with popover:
        boxes, words = st.columns(2, gap="medium")
        with words:
            state, changed = reading.current(_how_to_read())
        with boxes:
            for role in _BOXES:
                _box(role, f"gathers_{role}")
                if not held.files(role, waiting=True) and _are_stacks(state.dataset, role):
                    seismic.ask_angles(held, role, waiting=False)
        _actions(state)
    if changed and state.dataset:
        cache.clear()
    if state.dataset and [one.data for one in before] != [one.data for one in held.files("pp")]:
        _welcome(state.dataset, first=not before)
    if state.dataset:
        source = Source(held.files("pp")[0].file_name.rsplit(".", 1)[0], state.dataset)
    else:
        source = Source("synthetic_line", synthetic_line().dataset, synthetic_line())
    about.caption(
        markdown(seismic.description(held, state.dataset) if state.dataset else _SYNTHETIC)
    )
    with st.container():
        _messages(state)
    return source


def _box(role: str, key: str) -> None:
    label, about = _BOXES[role]
    drop_many(key, label, f"{about} Files are held in memory only.", partial(reading.take, role))


def _how_to_read() -> HowToRead:
    held, words = seismic.real_gathers(), seismic.header_words("gathers")
    about = "Whether the samples run down in two-way time or in depth."
    domain = controls.choice("gathers.domain", "Vertical axis", _DOMAINS, about)
    about = "Rays go through interval velocities. RMS ones are turned to those by Dix's equation."
    kind = controls.choice("gathers.velocity_type", "The velocities are", _VELOCITY_TYPES, about)
    words = replace(words, domain=None if domain == "auto" else cast(Domain, domain))
    given_velocities = held.files("velocity") or held.files("velocity", waiting=True)
    has_seismic = held.files("pp") or held.files("pp", waiting=True)
    tied = StoredTie(active.well()).velocities() if has_seismic and not given_velocities else None
    return HowToRead(words, None if kind == "auto" else kind, tied)


def _are_stacks(dataset: Dataset | None, role: str) -> bool:
    side = getattr(dataset, role, None)
    return bool(side and side.kind in ("stacks", "post_stack"))


def _actions(state: LastRead) -> None:
    held = seismic.real_gathers()
    with st.container(horizontal=True):
        if state.dataset:
            st.button("Back to the synthetic line", on_click=_forget)
        for role, label in (("ps", "Remove PS"), ("velocity", "Remove the velocities")):
            if held.files(role):
                st.button(label, on_click=partial(held.remove, role))
        for mode in ("PP", "PS"):
            name = f"synthetic_line_{mode.lower()}.sgy"
            download(f"Synthetic {mode} line", partial(_synthetic_file, mode), name)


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


def _offer_tied_seismic() -> None:
    """Gathers or stacks that were uploaded for the tie need not be uploaded again."""
    uploads = StoredTie(active.well()).files("seismic")
    if len(uploads) > 1 or (uploads and not cache.cached(reading.is_stack, uploads[0])):
        names = markdown(file_names(uploads))
        use = partial(seismic.real_gathers().offer, "pp", uploads)
        st.button(f"Use {names}, from the well tie", on_click=use, type="primary")


def _messages(state: LastRead) -> None:
    if not state.dataset and not state.problems:
        _offer_tied_seismic()
    if _linked() and not state.dataset and not state.problems:
        st.info(
            "This link was made with uploaded gathers, and the file is not included. You are "
            "seeing the synthetic line: upload the same SEG-Y to rebuild the view."
        )
    shown = "The seismic that was last read" if state.dataset else "The synthetic line"
    held = seismic.real_gathers()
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
                seismic.ask_angles(held, role, waiting=True)
            if asks and "velocity" in problem.settings:
                _box("velocity", f"gathers_velocity_for_{role}")
                frame.link("tie", "Or tie a well, and its velocities will serve")
            if waiting:
                seismic.dismiss_button(held, role)


def _linked() -> bool:
    return settings.get(_SOURCE, str, "") == UPLOAD


def _forget() -> None:
    reading.forget()
    cache.clear()
    settings.put(_SOURCE, None)
    _forget_settings()


def _forget_settings() -> None:
    for name in _PER_DATASET:
        settings.put(f"gathers.{name}", None)
