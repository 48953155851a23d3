"""The controls of the dry frame, the rock and the pore fluids, which several views share."""

import pandas as pd
import streamlit as st

from elasticcore._field.choices import Choices
from elasticcore._glossary import explain
from elasticcore._parameterizations import CLEAN_SAND
from elasticcore._studies.what_if.fluid import conditions as reservoir
from elasticcore._studies.what_if.fluid import stored as keys
from elasticcore._studies.what_if.fluid.stored import Materials, StoredFluids
from elasticcore.logs import Target, Zone
from elasticcore.logs._demo import DEMO_NAMES, demo_reservoir
from pages.common import active, controls, editors, settings
from pages.common.cache import cached
from pages.common.page import Page

_MATERIALS = pd.DataFrame(
    keys.USUAL_ROWS, columns=["Material", "Bulk modulus (GPa)", "Density (g/cm³)"]
)
#: Each condition's label, step and help.
_STATE = {
    "temperature": (
        "Temperature (°C)",
        1,
        f"At first {reservoir.SURFACE_TEMPERATURE:g} °C, and "
        f"{1000 * reservoir.TEMPERATURE_GRADIENT:g} °C more for each km of vertical depth. "
        "A well with no TVD is taken as vertical.",
    ),
    "pressure": (
        "Pore pressure (MPa)",
        0.5,
        f"At first hydrostatic: {1000 * reservoir.PRESSURE_GRADIENT:g} MPa for each km.",
    ),
}
_COMPOSITION = {
    "salinity": ("Salinity (ppm)", 5000, "Of sodium chloride, by weight. Sea water has 35,000."),
    "gravity": ("Gas gravity", 0.01, "Its density over that of air. Methane has 0.56."),
    "api": ("Oil gravity (API)", 1, "Light oil is above 31, and heavy oil below 22."),
    "gas_oil_ratio": (
        "Gas-oil ratio (L/L)",
        10,
        "Litres of gas dissolved in a litre of oil. One L/L is 5.6 ft³ a barrel.",
    ),
}
_LINES = {
    "Clean": "At first, the cleanest rock of the target.",
    "Shale": "At first, the shaliest rock within 60 m of the target, short of a hot shale.",
}


def dry_ratio() -> float:
    about = explain("γ²dry")
    return controls.slider(
        "gamma_dry_sq", "γ²dry, the dry rock's (Vp/Vs)²", (1.333, 4), CLEAN_SAND, 0.001, about
    )


def chosen(zone: Zone, interval: Target) -> StoredFluids:
    """The visitor's choices for an interval of the active well, with no control drawn."""
    known = demo_reservoir(active.key()) if active.key() in DEMO_NAMES else None
    return StoredFluids(Choices(settings.held()), zone, interval, known, cached)


def pick_materials(page: Page, stored: StoredFluids, with_co2: bool = False) -> Materials:
    """Draw the fluids' controls in the present container."""
    labels = {"conditions": "From the reservoir's conditions", "typed": "Typed in"}
    about = "By Batzle and Wang's equations, or your own table, which also holds the minerals."
    typed = controls.radio(stored.source, "Fluid properties", labels, about) == "typed"
    shown = (_STATE if with_co2 else {}) if typed else _STATE | _COMPOSITION
    columns = st.columns(2) if shown else []
    for index, (name, (label, step, about)) in enumerate(shown.items()):
        key, limits, usual = stored.condition_dials[name]
        with columns[index % 2]:
            controls.number(key, label, limits, usual, step, about)
    conditions = stored.conditions()
    if typed:
        rows = editors.setting(keys.TYPED, _MATERIALS, page.units, disabled=["Material"])
        return Materials(conditions, keys.typed_materials(rows.iloc[:, 1:].to_numpy(dtype=float)))
    if (most := conditions.dissolved) < conditions.gas_oil_ratio:
        st.caption(f"At this pressure the oil can hold only {most:.0f} L/L, which is used.")
    return Materials(conditions, {})


def rock_controls(stored: StoredFluids) -> None:
    """Draw them in the present container."""
    about = "It is mixed with clay by shale volume, as a Hill average."
    labels = {name: name.capitalize() for name in stored.mineral.options}
    controls.radio(stored.mineral, "Mineral", labels, about)
    if stored.zone.well.porosity is not None:
        about = "In place of the porosity curve."
        controls.toggle(keys.DENSITY_POROSITY, "Porosity from density", about)
    controls.dial(keys.MOST_SHALE, "Most shale volume", 0.05, "Shalier samples keep their fluid.")
    if stored.needs_lines and not stored.found_lines:
        about = "Gamma ray varies too little here to find them."
        controls.toggle(keys.OWN_LINES, "Set gamma-ray lines", about)
    if dials := stored.line_dials():
        for column, name, (key, limits, usual) in zip(st.columns(2), _LINES, dials, strict=True):
            with column:
                controls.number(key, f"{name} gamma ray (API)", limits, usual, 1, _LINES[name])
