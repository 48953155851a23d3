"""The Well page's view of formation tops, from a file or typed in, and of the well's path."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

from elasticcore import Top, io
from elasticcore._answers import Quantity
from elasticcore._field import intake
from elasticcore._field.wells import TOPS_UNIT, TOPS_WELL
from elasticcore._figures import well as figures
from elasticcore._studies.well.path import path_answer
from elasticcore._text import markdown
from pages.common import active, controls, editors, target
from pages.common.cache import cached
from pages.common.page import Page
from pages.views.well import companions, path
from pages.views.well.notices import notices

_COLUMNS = ["Top", "Measured depth (m)"]


def tops_and_path(page: Page) -> None:
    well, whole = active.as_read(), active.whole()
    about_tops = (
        f"The well has tops{'' if whole.tops else ', but none within its logs'}."
        if well.tops
        else "The well has no tops yet: upload a list of them, or type them in."
    )
    answer = path_answer(page.zone, about_tops)
    counts = Quantity("Tops", len(well.tops)), Quantity("Within the logs", len(whole.tops))
    page.answer(replace(answer, figures=counts + answer.figures) if well.tops else answer)
    notices(well)
    left, right = st.columns([1, 2.1], gap="medium")
    with left:
        _from_file()
        _typed(page, well.tops)
    with right:
        page.chart(figures.logs(well, whole, page.zone.extent, page.units, target.shown()))
    path.show(page)


def _typed(page: Page, tops: tuple[Top, ...]) -> None:
    # The table keeps half-typed rows and its own order, until the tops change in another way.
    held = st.session_state.get("_typed_tops")
    table = (
        held
        if held is not None and _as_tops(held) == tops
        else pd.DataFrame(tops, columns=_COLUMNS)
    )
    edited = editors.edit("tops", table, page.units, num_rows="dynamic")
    st.session_state["_typed_tops"] = edited
    if _as_tops(edited) != _as_tops(table):
        active.well().shelf.values["tops"] = [list(top) for top in _as_tops(edited)]
        st.rerun()


def _as_tops(table: pd.DataFrame) -> tuple[Top, ...]:
    rows = [
        Top(name if isinstance(name, str) and name.strip() else "Unnamed", float(depth))
        for name, depth in table.itertuples(index=False)
        if np.isfinite(depth)
    ]
    return tuple(sorted(rows, key=lambda top: top.depth))


def _from_file() -> None:
    about = "Any table of names and measured depths. One file can serve all your wells, by name."
    if not (file := companions.chooser("tops", "Upload tops", about)):
        return
    values = active.well().shelf.values

    def untype() -> None:
        values.pop("tops", None)

    if names := cached(intake.wells_named, file, "tops"):
        options = {"": "Choose one"} | {name: name for name in names}
        matched = file.options.get("well") if file.options.get("well") in names else ""
        label = "This well, among those in the file"
        controls.choice(TOPS_WELL, label, options, None, matched, then=untype)
    with controls.more_settings("The tops' unit"):
        units = {"stated": "As the file says", "m": "m", "ft": "ft"}
        controls.choice(TOPS_UNIT, "Depths in", units, None, style="radio", then=untype)
    if "tops" in values and isinstance(active.well().tops_file(), io.TopsFile):
        label = f"Go back to the tops in {markdown(file.file_name)}"
        st.button(label, on_click=untype, type="tertiary")
