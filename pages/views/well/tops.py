"""The Well page's view of formation tops: from a file, or typed in."""

import numpy as np
import pandas as pd
import streamlit as st

from elasticcore import Top, io
from elasticcore._figures import well as figures
from elasticcore._text import markdown
from pages.common import active, controls, editors, store
from pages.common.active import Upload
from pages.common.files import drop_box
from pages.common.page import Page

_COLUMNS = ["Top", "Measured depth (m)"]


def tops(page: Page) -> None:
    well, whole = active.as_read(), active.whole()
    page.answer(
        f"The well has {len(well.tops)} top{'s' * (len(well.tops) > 1)}, with {len(whole.tops)} "
        "within its logs "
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
    def take(name: str, data: bytes) -> None:
        st.session_state["_tops_file"] = Upload(name, data), active.key(), well_name

    about = "Any table with a column of names and one of measured depths."
    drop_box("tops", "Upload tops", about, take)
    file, *owner = st.session_state.get("_tops_file", [None])
    if owner != [active.key(), well_name]:
        return
    st.caption(f"From {markdown(file.file_name)}")
    units = {"stated": "As the file says", "m": "m", "ft": "ft"}
    picked = controls.choice("depth.tops_unit", "Depths in", units, None, style="radio")
    unit, well = None if picked == "stated" else picked, None
    try:
        try:
            found = io.read_tops(file.data, unit=unit)
        except io.ReadQuestion as question:
            if not (well := _which_well(question.choices, well_name)):
                return
            found = io.read_tops(file.data, well=well, unit=unit)
    except io.ReadError as error:
        st.error(f"{markdown(str(error))} The present tops are kept.")
        return
    for notice in found.notices:
        st.warning(markdown(notice))
    if st.session_state.get("_tops_taken") != (file, well, unit):
        st.session_state["_tops_taken"] = file, well, unit
        _use(found.tops)


def _which_well(names: tuple[str, ...], well_name: str) -> str:
    """Sidetracks differ by one letter, so only a name that ends like the well's is preselected."""

    def plain(name: str) -> str:
        return "".join(filter(str.isalnum, name.casefold()))

    same = [name for name in names if plain(well_name) and plain(name).endswith(plain(well_name))]
    return controls.choice(
        "depth.tops_well",
        "The file holds several wells",
        {"": "Choose one"} | {name: name for name in names},
        None,
        same[0] if len(same) == 1 else "",
    )


def _use(tops: tuple[Top, ...]) -> None:
    store.of_well().values["tops"] = [list(top) for top in tops]
    st.rerun()
