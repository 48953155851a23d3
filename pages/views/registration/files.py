"""The seismic to match: the synthetic line, or a visitor's own PP and PS."""

from functools import partial

import streamlit as st

from elasticcore._errors import ElasticcoreError
from elasticcore._studies.registration import match
from elasticcore._studies.registration.stored import ROLES, StoredPair
from elasticcore._studies.tie.stored import Uploads, option
from elasticcore._text import markdown
from elasticcore.io._segy.reading import HeaderWords, gather_words
from elasticcore.seismic import Dataset, demo_segy
from pages.common import controls, settings, store
from pages.common.cache import cached
from pages.common.files import drop_many
from pages.views.gathers import held
from pages.views.gathers.files import _GATHER_WORDS, _WORDS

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
    about, button = st.columns([4.2, 1], vertical_alignment="center")
    with button, st.popover("Upload SEG-Y", icon=":material/upload:", width="stretch"):
        boxes = st.container()
        with st.expander("Header words and velocities"):
            pair = StoredPair(store.shared(), _words(), cached)
            problems = pair.settle()
            box(pair, "velocity")
        for column, role in zip(boxes.columns(2, gap="medium"), ("pp", "ps"), strict=True):
            with column:
                box(pair, role)
                if role not in problems and pair.holds_stacks(role):
                    _ask_angles(pair, role, waiting=False)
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
                    f"{markdown(_names(pair.files(role)))} was read. Add the {other} under "
                    "**Upload SEG-Y**: until then, the synthetic line is shown."
                )
    about.caption(markdown(_description(pair, dataset)))
    return pair, dataset


def box(pair: StoredPair, role: str) -> None:
    label, about = _BOXES[role]
    about = f"{about} Files are held in memory only."
    drop_many(f"registration_{role}", label, about, lambda files: _take(pair, role, tuple(files)))
    if uploads := pair.files(role):
        label, remove = f"Remove {markdown(_names(uploads))}", partial(pair.put, role, ())
        st.button(label, f"_remove_registration_{role}", on_click=remove, type="tertiary")
    elif role == "pp" and (others := held.files("pp")):
        use = partial(_take, pair, role, others)
        st.button(f"Use {markdown(_names(others))}", "_use_registration_pp", on_click=use)


def _take(pair: StoredPair, role: str, uploads: Uploads) -> None:
    """Horizons may come one at a time, and add up."""
    if role.endswith("horizon"):
        names = {upload.file_name for upload in uploads}
        uploads = (*(one for one in pair.files(role) if one.file_name not in names), *uploads)
    elif role == "pp":
        settings.forget(_PER_DATASET)
    pair.put(role, uploads, waiting=True)


def _words() -> HeaderWords:
    about = "The trace-header word that holds each trace's angle, offset or stack number."
    angle = controls.choice("registration.angle_word", "Angle or offset word", _WORDS, about, "37")
    about = "Degrees for each unit of that word: 0.01 if it holds hundredths of a degree."
    scale = controls.number("registration.angle_scale", "Angle scale", (1e-4, 90), 1, 1e-4, about)
    about = "The trace-header word that is the same throughout a gather."
    gather = controls.choice("registration.gather_word", "Gather word", _GATHER_WORDS, about)
    about = "For files whose headers wrongly say depth."
    timed = controls.toggle("registration.in_time", "The samples are in time", about)
    return HeaderWords(int(angle), scale, gather_words(gather), domain="time" if timed else None)


def _ask_angles(pair: StoredPair, role: str, waiting: bool) -> None:
    uploads = pair.files(role, waiting)

    def answer(index: int, key: str) -> None:
        changed = list(pair.files(role, waiting))
        changed[index] = changed[index].answered(angles=st.session_state[key])
        pair.put(role, tuple(changed), waiting=True)

    with st.container(horizontal=True):
        for index, upload in enumerate(uploads):
            key = f"_registration_angles_{role}_{index}_{waiting}"
            st.session_state[key] = option(upload, "angles") or ""
            st.text_input(
                f"Angle of {markdown(upload.file_name)} (°)",
                key=key,
                help="The middle of the P angles that went into the stack. For several in one "
                "file, give them in the order of their numbers.",
                placeholder="such as 20",
                on_change=partial(answer, index, key),
            )


def _refusal(pair: StoredPair, role: str, problem: ElasticcoreError) -> None:
    asks = {"stack_angles", "velocity"} & set(problem.settings) if role in ("pp", "ps") else set()
    message = markdown(str(problem))
    if {"velocity", "angle_word", "angle_scale", "gather_word", "domain"} & set(problem.settings):
        message += " Header words and velocities are set under **Upload SEG-Y**."
    with st.container(border=bool(asks)):
        (st.info if asks else st.error)(message)
        if "stack_angles" in asks:
            _ask_angles(pair, role, waiting=True)
        dismiss = partial(pair.put, role, (), True)
        st.button("Dismiss", f"_dismiss_registration_{role}", on_click=dismiss)


def _actions(pair: StoredPair) -> None:
    def forget() -> None:
        for role in ROLES:
            pair.put(role, ())
            pair.put(role, (), waiting=True)
        settings.forget(_PER_DATASET)

    with st.container(horizontal=True):
        if any(map(pair.files, ROLES)):
            st.button("Back to the synthetic line", on_click=forget)
        for mode, label in (("pp", "Synthetic PP"), ("ps_own_time", "Synthetic PS, in PS time")):
            st.download_button(
                label,
                partial(demo_segy, mode),
                f"synthetic_line_{mode}.sgy",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )


def _names(uploads: Uploads) -> str:
    return ", ".join(upload.file_name for upload in uploads)


def _description(pair: StoredPair, dataset: Dataset | None) -> str:
    if dataset is None:
        return match.DEMO
    return " ".join(
        " ".join([f"{_names(pair.files(role))}:", side.summary, *side.notices])
        for role, side in (("pp", dataset.pp), ("ps", dataset.ps))
        if side
    )
