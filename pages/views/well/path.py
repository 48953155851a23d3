"""The active well's deviation survey, and the true thickness that it gives."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from elasticcore._field import intake
from elasticcore._figures import path as figures
from elasticcore.io._deviation.columns import TITLES
from pages.common import active
from pages.common.cache import cached
from pages.common.page import Page
from pages.common.store import Upload
from pages.views.well import companions


def show(page: Page) -> None:
    left, right = st.columns([1, 2.1], gap="medium")
    with left:
        about = "Measured depth with inclination and azimuth, or with TVD, as text, xlsx or LAS."
        if file := companions.chooser("deviation", "Upload a deviation survey", about):
            _options(file)
    if active.as_read().tvd is not None:
        with right:
            page.chart(
                figures.path(active.whole(), page.units),
                "Thickness and time are measured vertically, for flat beds. A survey is followed "
                "by minimum curvature.",
            )


def _options(file: Upload) -> None:
    shelf, columns = active.well().shelf, file.options.get("columns") or {}

    def put(option: str, value: Any) -> None:
        shelf.files["deviation"] = file.answered(**{option: value or None})

    def put_column(role: str, label: str) -> None:
        put("columns", {r: text for r, text in {**columns, role: label}.items() if text})

    if names := cached(intake.wells_named, file, "deviation"):
        wells = {"": "Choose one"} | {name: name for name in names}
        label = "This well, among those in the survey file"
        _pick(label, wells, file.options.get("well"), partial(put, "well"))
    with st.popover("The survey's unit and columns", width="stretch"):
        units = {"": "As the file says, or as is likely", "m": "m", "ft": "ft"}
        _pick("Lengths in", units, file.options.get("unit"), partial(put, "unit"))
        labels = {"": "Find it"} | {label: label for label in cached(intake.survey_labels, file)}
        for role, title in TITLES.items():
            _pick(f"Survey's {title}", labels, columns.get(role), partial(put_column, role))


def _pick(
    label: str, options: Mapping[str, str], current: Any, take: Callable[[str], None]
) -> None:
    key, values = f"_survey_{label}", list(options)
    st.session_state[key] = values.index(current) if current in values else 0
    st.selectbox(
        label,
        range(len(values)),
        format_func=lambda index: options[values[index]],
        key=key,
        on_change=lambda: take(values[st.session_state[key]]),
    )
