"""The picker of one interface, shared by the pages that study one."""

from contextlib import AbstractContextManager

import pandas as pd
import streamlit as st

from elasticcore import Medium
from elasticcore._assessment.site import lower_window, top_interface
from elasticcore._errors import StudyError
from elasticcore._glossary import explain
from elasticcore.logs._interface import INTERFACE_WINDOW, PRESETS, Interface, interface_at
from pages.common import controls, editors, settings
from pages.common.cache import cached
from pages.common.page import Page

_SOURCES = {
    "well": "On the well",
    "class1": "Class I: hard sand",
    "class2": "Class II: near-zero contrast",
    "class3": "Class III: soft gas sand",
    "class4": "Class IV: soft sand, hard cap",
    "typed": "Typed in",
}


def pick_interface(page: Page, more: AbstractContextManager[object] | None = None) -> Interface:
    """Draw the picker in the present container. Its rare settings go in `more`, if given."""
    source = controls.choice(
        "interface",
        "Interface",
        _SOURCES,
        f"From the active well, a textbook case, or your own numbers.\n\n{explain('AVO class')}",
    )
    if source == "typed":
        return _typed(page)
    interface = _on_well(page, more) if source == "well" else PRESETS[source]
    heading = f"Vp, Vs ({page.units.velocity}), density (g/cm³)"
    st.caption("  \n".join([heading, *interface.lines(page.units)]))
    return interface


def pick_depth(page: Page) -> float | None:
    """A formation top or any measured depth; or None for the target's top."""
    zone, units = page.zone, page.units
    tops = {settings.as_text(top.depth): top for top in zone.tops if top.depth > zone.extent[0]}
    options = {key: f"{top.name}, {units.text(top.depth)}" for key, top in tops.items()}
    chosen = controls.choice(
        "depth.top",
        "At",
        {"target": "The target's top", **options, "depth": "Any depth…"},
        "Another depth holds on the views of one interface, until the target is set again.",
        "depth" if settings.is_set("depth.pick") else "target",
    )
    if chosen != "depth":
        return tops[chosen].depth if chosen in tops else None
    usual = page.target.top
    return controls.number(
        "depth.pick", "Depth (m)", zone.extent, usual, 0.5, "Measured depth.", units
    )


def interface_of(page: Page, depth: float | None, above: float, below: float) -> Interface:
    """The interface at a depth from `pick_depth`, between averages over these lengths."""
    if depth is None:
        return cached(top_interface, page.site, above, below)
    names = [f"the top of {top.name}" for top in page.zone.tops if top.depth == depth]
    return cached(interface_at, page.zone, depth, above, below, [*names, page.units.text(depth)][0])


def _on_well(page: Page, more: AbstractContextManager[object] | None) -> Interface:
    depth = pick_depth(page)
    about = "The vertical length that is Backus-averaged on this side."
    usual = {"above": INTERFACE_WINDOW, "below": INTERFACE_WINDOW}
    if depth is None:
        usual["below"] = lower_window(page.site)
    with more or controls.more_settings():
        above, below = (
            controls.number(
                f"interface.{side}", f"Average {side} (m)", (1, 300), length, 1, about, page.units
            )
            for side, length in usual.items()
        )
    return interface_of(page, depth, above, below)


def _typed(page: Page) -> Interface:
    narrow = {
        page.units.column(name): st.column_config.NumberColumn(short, width=52, format="%.5g")
        for name, short in (("Vp (m/s)", "Vp"), ("Vs (m/s)", "Vs"), ("Density (g/cm³)", "ρ"))
    }
    rows = editors.setting(
        "interface.layers",
        PRESETS["class3"].table(),
        page.units,
        disabled=["Layer"],
        column_config={"Layer": None, **narrow},
    )
    st.caption(f"Upper layer, then lower, in {page.units.velocity} and g/cm³. A fluid has Vs 0.")
    return _from_rows(rows)


def _from_rows(rows: pd.DataFrame) -> Interface:
    values = rows.iloc[:, 1:].to_numpy(dtype=float)
    if values.shape != (2, 3) or not ((values >= 0) & (values < 1e5)).all():
        raise StudyError("Give both layers a Vp, a Vs and a density, none of them negative.")
    try:
        return Interface(Medium(*values[0]), Medium(*values[1]), "this interface")
    except ValueError:
        rule = "Vp and density must be above 0, and Vs below 0.866 Vp"
        raise StudyError(f"No rock has these values: {rule}. Correct the table.") from None
