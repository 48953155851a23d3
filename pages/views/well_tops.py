"""The Well page's view of formation tops: from a file, or typed in."""

import difflib

import numpy as np
import pandas as pd
import streamlit as st

from elasticcore import Top, io
from elasticcore._figures import well as figures
from elasticcore._text import markdown
from pages.common import active, editors
from pages.common.page import Page

_COLUMNS = ["Top", "Measured depth (m)"]


def tops(page: Page) -> None:
    well, whole = active.as_read(), active.whole()
    page.answer(
        f"The well has {len(well.tops)} tops, of which {len(whole.tops)} lie within its logs "
        f"({page.units.span(*whole.extent)})."
        if well.tops
        else "The well has no tops yet: upload a list of them, or type them in."
    )
    left, right = st.columns([1, 2.1], gap="medium")
    with left:
        _from_file(well.name)
        _typed(page, well.tops)
    with right:
        page.chart(figures.logs(well, whole, page.zone.extent, page.units))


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
        _use(_as_tops(edited))


def _as_tops(table: pd.DataFrame) -> tuple[Top, ...]:
    rows = [
        Top(name if isinstance(name, str) and name.strip() else "Unnamed", float(depth))
        for name, depth in table.itertuples(index=False)
        if np.isfinite(depth)
    ]
    return tuple(sorted(rows, key=lambda top: top.depth))


def _from_file(well_name: str) -> None:
    about = "Any table with a column of names and one of measured depths."
    file = st.file_uploader("Upload tops", key=f"_tops_file_{active.key()}", help=about)
    if file is None:
        return
    units = {None: "As the file says", "m": "m", "ft": "ft"}
    unit = st.radio("Depths in", list(units), format_func=units.__getitem__, horizontal=True)
    well = None
    try:
        try:
            found = io.read_tops(file.getvalue(), unit=unit)
        except io.ReadQuestion as question:
            nearest = difflib.get_close_matches(well_name, question.choices, n=1, cutoff=0.6)
            index = question.choices.index(nearest[0]) if nearest else None
            if (
                well := st.selectbox("The file holds several wells", question.choices, index)
            ) is None:
                return
            found = io.read_tops(file.getvalue(), well=well, unit=unit)
    except io.ReadError as error:
        st.error(f"**{markdown(file.name)}**: {markdown(str(error))} The present tops are kept.")
        return
    for notice in found.notices:
        st.warning(markdown(notice))
    if st.session_state.get("_tops_taken") != (file.file_id, well, unit):
        st.session_state["_tops_taken"] = file.file_id, well, unit
        _use(found.tops)


def _use(tops: tuple[Top, ...]) -> None:
    active.state().tops[active.key()] = tops
    st.rerun()
