"""The Well page's view of which column and unit was taken for each curve, with the downloads."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from elasticcore import Well
from elasticcore._answers import Answer, Quantity
from elasticcore._studies.well.summary import CURVE_LABELS
from elasticcore._text import markdown
from elasticcore.io._curves.units import UNIT_CHOICES
from elasticcore.logs._zone import CURVE_NAMES
from pages.common import active, loading, questions, store, upload
from pages.common.page import Page
from pages.common.store import Upload
from pages.views.well.notices import notices
from pages.views.well.saving import downloads


def columns_and_units(page: Page) -> None:
    if file := active.file():
        _reading(page, file, active.well().log())
    else:
        page.answer("This well is synthetic, so nothing was read: upload a log to see its columns.")
        upload.sample_download()
    downloads(page)


def _reading(page: Page, file: Upload, well: Well) -> None:
    reading = well.reading
    missing = tuple(curve for curve in CURVE_NAMES if curve not in reading.curves)
    doubts = [curve for curve, choice in reading.curves.items() if choice.doubtful]
    checks = ", ".join(CURVE_LABELS[curve] for curve in (*doubts, *missing))
    sentence = f"Please check: {checks}." if checks else "No column that was taken is in doubt."
    taken = Quantity("Columns taken", f"{len(reading.curves)} of {len(reading.columns)}")
    page.answer(Answer(sentence, (taken,)))
    notices(active.as_read())
    questions.offer_columns(missing, "reading")
    mapping, rows = st.columns([1.25, 1], gap="medium")
    with mapping:
        wanted = [c for c in CURVE_LABELS if c in ("depth", *CURVE_NAMES) or c in reading.curves]
        for curve in wanted:
            _curve_row(file, well, curve)
        if others := [curve for curve in CURVE_LABELS if curve not in wanted]:
            with st.expander("Other curves, which were not found", type="compact"):
                for curve in others:
                    _curve_row(file, well, curve)
    with rows:
        _first_rows(file, well)
        _other_parts(file, well)
        if file.options.keys() & {"columns", "units", "step"}:
            kept = {key: file.options[key] for key in ("well", "sheet") if key in file.options}
            fresh = Upload(file.file_name, file.data, kept)
            st.button("Undo my choices", on_click=loading.reread, args=(fresh,))


def _first_rows(file: Upload, well: Well) -> None:
    reading = well.reading
    if not reading.first_rows:
        return
    st.caption(markdown(f"The first rows of {file.file_name}, with the columns taken in front."))
    taken = {choice.column: CURVE_LABELS[curve] for curve, choice in reading.curves.items()}
    table = pd.DataFrame(reading.first_rows, columns=reading.columns)
    order = [*(label for label in taken if label in table), *(c for c in table if c not in taken)]
    headings = {label: f"{label} → {curve}" for label, curve in taken.items()}
    st.dataframe(table[order].rename(columns=headings), hide_index=True, height="content")


def _other_parts(file: Upload, well: Well) -> None:
    """Lists of the file's wells and sheets. Choosing one adds it, and leaves this well as it is."""
    reading = well.reading

    def add(topic: str, name: str) -> None:
        kept = {"sheet": reading.sheet} if topic == "well" and reading.sheets else {}
        loading.load([Upload(file.file_name, file.data, {**kept, topic: name})])

    for topic, names in (("well", reading.wells), ("sheet", reading.sheets)):
        if len(names) > 1:
            label = f"{topic.capitalize()} in this file"
            _pick(label, names, getattr(reading, topic), partial(add, topic), "visible")


def _curve_row(file: Upload, well: Well, curve: str) -> None:
    choice = well.reading.curves.get(curve)
    column, unit = (choice.column, choice.unit) if choice else (None, None)

    def take_unit(new: str) -> None:
        loading.reread(file.answered(units={**(file.options.get("units") or {}), curve: new}))

    with st.container(gap="xxsmall"):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(f"**{CURVE_LABELS[curve]}**", width=130)
            columns = [None, *well.reading.columns]
            _pick(f"Column of {curve}", columns, column, partial(loading.take_column, curve))
            _pick(f"Unit of {curve}", UNIT_CHOICES[curve] if choice else [None], unit, take_unit)
        if choice:
            badge = ":orange-badge[Check] " if choice.doubtful else ""
            st.caption(badge + markdown(choice.reason))
        elif curve == "depth":
            st.caption("Built from the step and first depth that you gave.")


def _pick(
    label: str,
    options: Sequence[Any],
    current: object,
    take: Callable[[Any], None],
    visibility: Any = "collapsed",
) -> None:
    """A list that shows what was read, so that a refusal undoes a change."""
    key = f"_reading_{label}_{store.well_id()}"
    st.session_state[key] = list(options).index(current) if current in options else 0
    st.selectbox(
        label,
        range(len(options)),
        format_func=lambda index: "None" if options[index] is None else str(options[index]),
        key=key,
        on_change=lambda: take(options[st.session_state[key]]),
        label_visibility=visibility,
    )
