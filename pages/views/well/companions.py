"""The controls that give the active well a tops file or a deviation survey."""

import streamlit as st

from elasticcore import io
from elasticcore._field import intake
from elasticcore._field.intake import COMPANIONS
from elasticcore.io._errors import listed
from pages.common import active, store
from pages.common.files import drop_box
from pages.common.store import Upload


def chooser(role: str, label: str, about: str) -> Upload | None:
    """Draw a box for a new file and a list of those that are kept, and return the well's."""
    well = active.well()
    drop_box(role, label, about, lambda name, data: _take(Upload(name, data), role))
    own, kept = well.shelf.files.get(role), intake.kept_files(well.opened, role)
    if own and not any(file.data == own.data for file in kept):
        kept.insert(0, own)
    if not kept:
        return None
    key = f"_{role}_file"

    def choose() -> None:
        if (index := st.session_state[key]) < 0:
            well.shelf.files.pop(role, None)
        else:
            intake.give(well, kept[index], role)

    st.session_state[key] = [file.data for file in kept].index(own.data) if own else -1
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        st.selectbox(
            f"This well's {COMPANIONS[role]}",
            range(-1, len(kept)),
            format_func=lambda index: kept[index].file_name if index >= 0 else "From no file",
            key=key,
            on_change=choose,
        )
        if own:
            st.button(
                "Remove the file",
                key=f"_remove_{role}",
                help="Takes this file from the project, and from every well that uses it.",
                on_click=intake.discard,
                args=(well.opened, own),
                type="tertiary",
            )
    return own


def _take(file: Upload, role: str) -> None:
    """The active well gets the file. So do any others that a file of several wells names."""
    well = active.well()
    try:
        intake.read_companion(file, role)
    except io.ReadQuestion:
        pass
    except io.ReadError as error:
        store.tell("error", f"{file.file_name}: {error} The well is as it was.")
        return
    file, served = intake.keep(well.opened, file, role), []
    if intake.wells_named(file, role):
        served = intake.serve(file, role, well.opened.wells())
    # A file for other wells alone does not displace one that this well has.
    if well.key in served or not (served and role in well.shelf.files):
        intake.give(well, file, role)
    if others := [
        name for key, name in well.opened.names().items() if key in set(served) - {well.key}
    ]:
        store.tell("success", f"{file.file_name} also serves {listed(others)}.")
