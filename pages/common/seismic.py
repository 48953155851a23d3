"""What the pages on a visitor's seismic share: their files' controls, and saying what is shown."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore._field.held import HeldFiles, Uploads, file_names, option
from elasticcore._text import file_stem, markdown
from elasticcore.io._segy.layout import WORD_NAMES
from elasticcore.io._segy.reading import HeaderWords, gather_words
from elasticcore.logs._wording import predictions, zone_summary
from elasticcore.seismic import Dataset
from pages.common import controls, store
from pages.common.page import Page

#: The labels of the trace-header words, by their first byte.
WORDS = {str(byte): f"Byte {byte}: {name}" for byte, name in sorted(WORD_NAMES.items())}
#: The settings that a refusal names when other header words might mend it.
HEADER_SETTINGS = frozenset({"angle_word", "angle_scale", "gather_word", "domain"})
_GATHER_WORDS = {
    "auto": "Find it from the headers",
    "189,193": "Bytes 189 and 193: inline and crossline",
    "order": "None: go by trace order",
    **WORDS,
}


@dataclass(frozen=True)
class _SeismicPage(Page):
    """Names what it saves after the seismic, not the well."""

    seismic_name: str

    def file_name(self, name: str) -> str:
        return f"{file_stem(self.seismic_name)}_{name}"


def named_after(page: Page, seismic_name: str) -> Page:
    return _SeismicPage(**vars(page), seismic_name=seismic_name)


def on_the_synthetic_line(page: Page) -> Page:
    """Head the answer with whose it is, so that nobody takes it for that of their own data."""
    page.lead.markdown(
        ":orange-badge[Demo] **This is the synthetic line, not your data.** "
        "Give your own under Upload SEG-Y."
    )
    return named_after(page, "synthetic_line")


def name_the_well(page: Page, use: str) -> None:
    """Say what the active well is used for, in words that lead to its name, and warn of it."""
    name, logs = markdown(page.zone.well.name), zone_summary(page.zone, page.units)
    st.caption(f"{use} **{name}** · {markdown(logs)}")
    for warning in predictions(page.zone):
        st.warning(markdown(warning), icon=":material/warning:")


def real_gathers() -> HeldFiles:
    """The files of the Real gathers page, which the other pages offer to use too."""
    return HeldFiles(store.shared(), "gathers")


def file_bar(label: str) -> tuple[DeltaGenerator, DeltaGenerator]:
    """A place for a line on the files in use, and a popover for their controls."""
    # The button is on the right, so that its popover leaves the start of any message in sight.
    about, button = st.columns([4.2, 1], vertical_alignment="center")
    return about, button.popover(label, icon=":material/upload:", width="stretch")


def description(held: HeldFiles, dataset: Dataset) -> str:
    """The PP and any PS files, with what was found in them and what was assumed."""
    return " ".join(
        " ".join([f"{file_names(held.files(role))}:", side.summary, *side.notices])
        for role, side in (("pp", dataset.pp), ("ps", dataset.ps))
        if side
    )


def header_words(prefix: str) -> HeaderWords:
    """Draw the controls for the angle and gather words, whose keys start with `prefix`."""
    about = "The trace-header word that holds each trace's angle, offset or stack number."
    angle = controls.choice(f"{prefix}.angle_word", "Angle or offset word", WORDS, about, "37")
    about = "Degrees for each unit of that word: 0.01 if it holds hundredths of a degree."
    scale = controls.number(f"{prefix}.angle_scale", "Angle scale", (0.0001, 90), 1, 0.0001, about)
    about = "The trace-header word that is the same throughout a gather."
    gather = controls.choice(f"{prefix}.gather_word", "Gather word", _GATHER_WORDS, about)
    return HeaderWords(int(angle), scale, gather_words(gather))


def ask_angles(held: HeldFiles, role: str, *, waiting: bool, note: str = "") -> None:
    """A box for each file, since a browser hands files over in no useful order."""
    uploads = held.files(role, waiting=waiting)
    several = len(uploads) > 1
    about = (
        "The middle of the range of P angles that went into the stack. For several in one file, "
        f"give them in the order of their numbers. {note}"
    )

    def answer(index: int, key: str) -> None:
        held.answer(role, index, "angles", st.session_state[key], waiting=waiting)

    with st.container(horizontal=True):
        for index, upload in enumerate(uploads):
            name, typed = markdown(upload.file_name), option(upload, "angles") or ""
            key = f"_{held.prefix}_angles_{role}_{index}_{waiting}"
            # Setting it at every run would wipe what is being typed in the next box.
            if st.session_state.get(key) != typed:
                st.session_state[key] = typed
            st.text_input(
                f"Angle of {name} (°)" if several else f"Angle of each stack in {name} (°)",
                key=key,
                help=about.strip(),
                placeholder="such as 20" if several else "such as 8, 20, 32",
                on_change=partial(answer, index, key),
            )


def dismiss_button(held: HeldFiles, role: str) -> None:
    st.button("Dismiss", f"_dismiss_{held.prefix}_{role}", on_click=partial(held.dismiss, role))


def remove_button(held: HeldFiles, role: str, key: str) -> None:
    label = f"Remove {markdown(file_names(held.files(role)))}"
    st.button(label, f"_remove_{key}", on_click=partial(held.remove, role), type="tertiary")


def use_button(uploads: Uploads, key: str, take: Callable[[Uploads], None]) -> None:
    """Offer files that the visitor has already given elsewhere."""
    label = f"Use {markdown(file_names(uploads))}"
    st.button(label, f"_use_{key}", on_click=partial(take, uploads))
