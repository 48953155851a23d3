"""The picker of one interface, shared by the pages that study one."""

import pandas as pd
import streamlit as st

from elasticcore import Medium
from elasticcore._errors import StudyError
from elasticcore.logs._guess import likely_interface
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


def pick_interface(page: Page) -> Interface:
    """Draw the picker in the present container, which may be narrow."""
    source = controls.choice(
        "interface",
        "Interface",
        _SOURCES,
        "From the active well, a textbook AVO class, or your own numbers.",
    )
    if source == "typed":
        return _typed(page)
    interface = pick_on_well(page) if source == "well" else PRESETS[source]
    heading = f"Vp, Vs ({page.units.velocity}), density (g/cm³)"
    st.caption("  \n".join([heading, *interface.lines(page.units)]))
    return interface


def pick_depth(page: Page) -> tuple[float, str]:
    """A top or any measured depth, and a phrase for it."""
    zone, units = page.zone, page.units
    likely = cached(likely_interface, zone)
    tops = {settings.as_text(top.depth): top for top in zone.tops if top.depth > zone.extent[0]}
    chosen = "depth"
    if tops:
        options = {key: f"{top.name}, {units.text(top.depth)}" for key, top in tops.items()}
        chosen = controls.choice(
            "depth.top",
            "Top",
            {**options, "depth": "Any depth…"},
            "At first, a guess at the top of the reservoir.",
            key if (key := settings.as_text(likely)) in tops else "depth",
        )
    if chosen in tops:
        return tops[chosen].depth, f"the top of {tops[chosen].name}"
    about = "Measured depth. At first, where Vp/Vs falls the most."
    depth = controls.number("depth.pick", "Depth (m)", zone.extent, likely, 0.5, about, units)
    return depth, units.text(depth)


def pick_on_well(page: Page) -> Interface:
    zone, units = page.zone, page.units
    depth, place = pick_depth(page)
    windows = []
    about = "The vertical length that is Backus-averaged on this side. It stops at a gap."
    for column, side in zip(controls.side_by_side(), ("above", "below"), strict=True):
        with column:
            label = f"{side.capitalize()} (m)"
            windows.append(
                controls.number(
                    f"interface.{side}", label, (1, 300), INTERFACE_WINDOW, 1, about, units
                )
            )
    return cached(interface_at, zone, depth, windows[0], windows[1], place)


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
