"""The sidebar's wells: choosing, adding, renaming and removing them, and keeping the work."""

from dataclasses import replace

import streamlit as st

from elasticcore import __version__, io
from elasticcore._field import saving
from elasticcore._text import counted, file_stem, megabytes
from elasticcore.io._project.archive import SUFFIX
from elasticcore.logs import demo_well
from elasticcore.logs._demo import DEMO_NAMES
from pages.common import active, loading, store, visitors
from pages.common.files import drop_many

_LONGEST_NAME = 80


def well_chooser() -> None:
    chosen, names = active.well().key, store.opened().names() | DEMO_NAMES
    if store.well_id() is not None:
        store.activate(chosen)
    st.session_state["well"] = chosen
    st.selectbox(
        "Active well",
        list(names),
        format_func=names.__getitem__,
        key="well",
        on_change=lambda: store.activate(st.session_state["well"]),
        help="Every page works on this well. Each well keeps its own zone, target and preparation.",
    )
    drop_many(
        "well",
        "Upload a well log, or many",
        "CSV or other text, xlsx, LAS, DLIS or LIS, with depth, sonics and density. Drop tops "
        "and deviation surveys with them, and each goes to the well that it names. A saved project "
        "opens here too.",
        loading.load,
    )
    with st.popover("Wells and project", icon=":material/folder_open:", width="stretch"):
        if active.file():
            _this_well()
        _project()
    if any(store.shared().uploads()):
        st.caption(f"Your files are kept for {visitors.keep_hours():g} hours after you leave.")


def sample_download() -> None:
    st.download_button(
        "Sample CSV",
        lambda: io.write_csv(demo_well("clastic")),
        "synthetic_clastic_well.csv",
        "text/csv",
        help="The synthetic clastic well, as an example of a file to upload.",
        on_click="ignore",
        icon=":material/download:",
    )


def save_button(key: str) -> None:
    project, settings, names = store.shared(), store.tab().settings, store.opened().names()
    stem = file_stem(next(iter(names.values()))) if len(names) == 1 else "wells"
    st.download_button(
        "Save the project",
        lambda: saving.saved(replace(project, settings=settings), f"elasticcore {__version__}"),
        stem + SUFFIX,
        "application/octet-stream",
        key=f"_save_{key}",
        help="One file with your uploads, every choice and the survey. Upload it to carry on.",
        on_click="ignore",
        icon=":material/save:",
    )


def _this_well() -> None:
    well = active.well()

    def rename() -> None:
        well.shelf.values["name"] = " ".join(st.session_state["_well_name"].split())

    def remove() -> None:
        store.tell("success", f"Removed {well.name}.")
        store.opened().remove(well.key)
        store.results().clear()
        store.activate(next(iter(store.opened().names() | DEMO_NAMES)))

    st.session_state["_well_name"] = well.name
    about = "Clear it to go back to the name in the file."
    st.text_input(
        "Name of this well", key="_well_name", max_chars=_LONGEST_NAME, help=about, on_change=rename
    )
    st.button("Remove this well", on_click=remove, icon=":material/delete:")


def _project() -> None:
    project = store.shared()
    st.caption(
        f"You hold {counted(len(project.logged()), 'well')}, in "
        f"{megabytes(store.visitor().size())} of your {megabytes(visitors.visitor_bytes())}. Your "
        "work is in the server's memory, for this browser alone, and outlasts a reload. It is lost "
        f"{visitors.keep_hours():g} hours after you close the last tab, or when you quit the "
        "browser or the server stops. Save the project to keep it."
    )
    if project.file_bytes() > 2**20 * st.get_option("server.maxUploadSize"):
        st.caption("It may be too large to upload. `elasticcore app FILE` will open it.")
    with st.container(horizontal=True):
        save_button("sidebar")
        st.button(
            "Forget everything",
            on_click=loading.forget,
            help="Clears your wells, files and settings from the server's memory, at once.",
            icon=":material/delete_forever:",
        )
