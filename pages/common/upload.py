"""Choosing and uploading a well, and the one question that an unclear file is asked."""

import streamlit as st

from elasticcore import io
from elasticcore._text import markdown
from elasticcore.logs import demo_well
from elasticcore.logs._zone import CURVE_NAMES
from pages.common import active, settings, store
from pages.common.active import Upload
from pages.common.files import drop_box


def well_chooser() -> None:
    active.state()
    settings.arrive()
    names = active.choices()
    if (chosen := store.well_id()) is not None:
        store.activate(chosen)
    st.session_state["well"] = chosen or next(iter(names))
    st.selectbox(
        "Active well",
        list(names),
        format_func=names.__getitem__,
        key="well",
        on_change=lambda: store.activate(st.session_state["well"]),
        help="Every page works on this well. Each well keeps its own zone, target and preparation.",
    )
    drop_box(
        "well",
        "Upload a well log",
        "CSV or other text, xlsx, LAS or DLIS, with depth, P and S sonic and density. "
        "The file is held in memory, for this browser only.",
        lambda name, data: active.load(Upload(name, data)),
    )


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


def file_problem() -> None:
    """Say why the last file did not load, and ask for what is missing."""
    wells = active.state()
    while store.tab().messages:
        kind, text = store.tab().messages.pop(0)
        getattr(st, kind)(markdown(text))
    if store.well_id() is None and not wells.problem:
        st.info(
            "This link was made with an uploaded well, and the file is not included. "
            "You are seeing a demo well: upload the same file to rebuild the view."
        )
    if not wells.problem:
        return
    upload, error = wells.problem
    message = f"**{markdown(upload.file_name)}**: {markdown(str(error))}"
    if not isinstance(error, io.ReadQuestion):
        st.error(f"{message} The previous well is still active.")
        st.button("Dismiss", on_click=_dismiss)
        return
    with st.container(border=True):
        st.info(message)
        if error.preview is not None:
            st.dataframe(error.preview, hide_index=True, height=150)
        answered = _ask(upload, error)
        with st.container(horizontal=True):
            if st.button("Load", type="primary"):
                active.load(answered)
                st.rerun()
            st.button("Cancel", on_click=_dismiss)


def _dismiss() -> None:
    active.state().problem = None


def _ask(upload: Upload, question: io.ReadQuestion) -> Upload:
    if question.topic in ("well", "sheet"):
        answer = st.selectbox(question.topic.capitalize(), question.choices)
        return upload.answered(**{question.topic: answer})
    columns = dict(upload.options.get("columns") or {})
    curves = {"depth": "depth"} | (CURVE_NAMES if question.topic == "columns" else {})
    boxes = st.columns(len(curves) + 2)
    for box, (curve, name) in zip(boxes, curves.items(), strict=False):
        picked = box.selectbox(f"Column of {name}", question.choices, None, placeholder="None")
        if picked is not None:
            columns[curve] = picked
    given = "depth" in columns
    step = boxes[-2].number_input(
        "Or a depth step (m)", 0.0001, 1000.0, 0.1524, format="%.4f", disabled=given
    )
    start = boxes[-1].number_input("First depth (m)", value=0.0, disabled=given)
    if given:
        return upload.answered(columns=columns, step=None, start=None)
    return upload.answered(columns=columns, step=step, start=start)
