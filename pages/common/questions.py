"""What the visitor is told or asked at the head of a page: about files, projects and links."""

from functools import partial

import streamlit as st

from elasticcore import io
from elasticcore._field.wells import NEIGHBOURS
from elasticcore._text import counted, markdown
from elasticcore.logs._zone import CURVE_NAMES
from pages.common import active, loading, settings, store, upload
from pages.common.store import Upload

_MOST_CANDIDATES = 3
_TITLES = {"depth": "depth", **CURVE_NAMES}


def show() -> None:
    tab, visitor = store.tab(), store.visitor()
    st.session_state["_frame_shows"] = _shown()
    while tab.messages:
        kind, text = tab.messages.pop(0)
        getattr(st, kind)("  \n".join(map(markdown, text.split("\n"))))
    for index, file in enumerate(tab.doubted):
        label = f"Read {markdown(file.file_name)} as a log instead"
        st.button(label, f"_as_log_{index}", on_click=loading.load_as_log, args=(file,))
    tab.doubted = []
    if store.well_id() is None and not visitor.problems:
        st.info(
            "This link was made with an uploaded well, and the file is not included. "
            "You are seeing a demo well: upload the same file to rebuild the view."
        )
    if tab.displaced:
        _link_or_own()
    if visitor.offered:
        _replace_work(visitor.offered[0])
    asked = [(file, p) for file, p in visitor.problems if isinstance(p, io.ReadQuestion)]
    refused = [(file, p) for file, p in visitor.problems if not isinstance(p, io.ReadQuestion)]
    for file, problem in refused:
        st.error(_about(file, problem))
    if refused:
        st.button("Dismiss", on_click=_dismiss, args=tuple(file for file, _ in refused))
    if asked:
        _ask(*asked[0], waiting=len(asked) - 1)
    if active.as_read().reading.in_feet and not settings.is_set("units"):
        _offer_feet()


def changed() -> bool:
    """Whether a view has changed something that the frame around it shows."""
    return bool(st.session_state.get("_frame_shows") != _shown())


def _shown() -> object:
    return len(store.visitor().problems), active.well().unread_notices()


def offer_columns(curves: tuple[str, ...], key: str) -> None:
    """A button for each unused column that could be one of these missing curves."""
    found = active.as_read().reading.candidates
    offers = [(c, label) for c in curves for label in found.get(c, ())[:_MOST_CANDIDATES]]
    if offers:
        with st.container(horizontal=True):
            for curve, label in offers:
                st.button(
                    f"Take {markdown(label)} as {_TITLES[curve]}",
                    key=f"_take_{key}_{curve}_{label}",
                    on_click=loading.take_column,
                    args=(curve, label),
                )


def offer_neighbours(key: str) -> None:
    relation = active.well().shear_relation()
    if relation and settings.get("predict.shear", str, "") != NEIGHBOURS:
        st.button(
            "Take shear from your other wells",
            key=f"_neighbours_{key}",
            help=markdown(f"Predicts Vs from Vp by {relation}."),
            on_click=settings.put,
            args=("predict.shear", NEIGHBOURS),
        )


def _offer_feet() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(":small[This well was logged in feet.]", width="content")
        st.button("Show field units", on_click=settings.put, args=("units", "field"))
        st.button("Keep metric", on_click=settings.put, args=("units", "metric"), type="tertiary")


def _link_or_own() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(":small[This link's settings replace some of yours.]", width="content")
        st.button("Bring mine back", on_click=store.restore_displaced)
        keep = partial(setattr, store.tab(), "displaced", None)
        st.button("Keep the link's", on_click=keep, type="tertiary")


def _replace_work(name: str) -> None:
    with st.container(border=True):
        wells = counted(len(store.shared().logged()), "well")
        st.warning(markdown(f"Opening {name} replaces your open work, with its {wells}."))
        with st.container(horizontal=True):
            st.button("Open it", on_click=loading.open_offered, type="primary")
            upload.save_button("first")
            cancel = partial(setattr, store.visitor(), "offered", None)
            st.button("Cancel", key="_cancel_project", on_click=cancel)


def _about(file: Upload, problem: io.ReadError) -> str:
    part = " ".join(str(file.options[key]) for key in ("sheet", "well") if file.options.get(key))
    name = f"{file.file_name} ({part})" if part else file.file_name
    return f"**{markdown(name)}**: {markdown(str(problem))}"


def _dismiss(*files: Upload) -> None:
    visitor = store.visitor()
    visitor.problems = [problem for problem in visitor.problems if problem[0] not in files]


def _answer(file: Upload, *answered: Upload) -> None:
    _dismiss(file)
    loading.load(answered)


def _ask(file: Upload, question: io.ReadQuestion, waiting: int) -> None:
    with st.container(border=True):
        st.info(_about(file, question))
        if question.preview is not None:
            st.dataframe(question.preview, hide_index=True, height=150, placeholder="–")
        _likely_answers(file, question)
        if question.topic in ("well", "sheet"):
            label = f"{question.topic.capitalize()}s to read"
            chosen = st.multiselect(label, question.choices, question.choices[:1])
            answered = [file.answered(**{question.topic: name}) for name in chosen]
        else:
            answered = [_with_columns(file, question)]
        with st.container(horizontal=True, vertical_alignment="center"):
            if st.button("Load", type="primary", disabled=not answered):
                _answer(file, *answered)
                st.rerun()
            st.button("Cancel", on_click=_dismiss, args=(file,))
            if waiting:
                st.caption(f"{counted(waiting, 'more question')} to come.")


def _likely_answers(file: Upload, question: io.ReadQuestion) -> None:
    """A button for each column that the reader thinks could be a missing curve."""
    with st.container(horizontal=True):
        for curve, labels in question.candidates.items():
            for label in labels[:_MOST_CANDIDATES]:
                answered = file.answered(
                    columns={**(file.options.get("columns") or {}), curve: label}
                )
                st.button(
                    f"Take {markdown(label)} as {_TITLES[curve]}",
                    key=f"_answer_{curve}_{label}",
                    on_click=_answer,
                    args=(file, answered),
                )


def _with_columns(file: Upload, question: io.ReadQuestion) -> Upload:
    columns = dict(file.options.get("columns") or {})
    curves = _TITLES if question.topic == "columns" else {"depth": "depth"}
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
        return file.answered(columns=columns, step=None, start=None)
    return file.answered(columns=columns, step=step, start=start)
