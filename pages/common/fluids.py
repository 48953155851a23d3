"""The controls of the dry frame, the rock and the pore fluids, which several views share."""

from dataclasses import dataclass, replace

import pandas as pd
import streamlit as st

from elasticcore._errors import StudyError
from elasticcore._glossary import explain
from elasticcore._parameterizations import CLEAN_SAND
from elasticcore._studies.what_if.fluid import conditions as reservoir
from elasticcore._studies.what_if.fluid.conditions import Conditions
from elasticcore.logs import Target, Zone
from elasticcore.logs._demo import DEMO_NAMES, demo_reservoir
from elasticcore.logs._substitution import RockSettings, is_logged, nearby_gamma_ray_lines
from elasticcore.rockphysics import FLUIDS, MINERALS, Material
from pages.common import active, controls, editors, settings
from pages.common.cache import cached
from pages.common.page import Page

_MATERIALS = pd.DataFrame(
    [(name, material.bulk, material.rho) for name, material in (FLUIDS | MINERALS).items()],
    columns=["Material", "Bulk modulus (GPa)", "Density (g/cm³)"],
)


@dataclass(frozen=True)
class Materials:
    """The reservoir's `conditions`, and the rows of a `typed` table that override them."""

    conditions: Conditions
    typed: dict[str, Material]

    def __getitem__(self, name: str) -> Material:
        return self.typed.get(name) or MINERALS.get(name) or self.conditions.material(name)

    def described(self, *names: str) -> str:
        """A sentence with the modulus and density of these fluids, and where they came from."""
        values = "; ".join(
            f"{reservoir.FLUID_NAMES[name]} {self[name].bulk:.3g} GPa, {self[name].rho:.2f} g/cm³"
            for name in dict.fromkeys(names)
        )
        source = "as typed" if self.typed else f"at {self.conditions}"
        return f"Fluids {source}: {values}."


def dry_ratio() -> float:
    about = explain("γ²dry")
    return controls.slider(
        "gamma_dry_sq", "γ²dry, the dry rock's (Vp/Vs)²", (1.333, 4), CLEAN_SAND, 0.001, about
    )


def usual_reservoir() -> tuple[str, str]:
    """The mineral and the hydrocarbon that a well is taken to have."""
    return demo_reservoir(active.key()) if active.key() in DEMO_NAMES else ("quartz", "oil")


def pick_materials(page: Page, interval: Target, with_co2: bool = False) -> Materials:
    """Draw the fluids' controls in the present container."""
    usual = reservoir.usual_conditions(page.zone, interval.top, interval.base)
    source = controls.choice(
        "fluid.source",
        "Fluid properties",
        {"conditions": "From the reservoir's conditions", "typed": "Typed in"},
        "By Batzle and Wang's equations, or your own table, which also holds the minerals.",
        "typed" if settings.is_set("fluid.materials") else "conditions",
        "radio",
    )
    if source == "typed":
        return Materials(_state(usual) if with_co2 else usual, _typed(page))
    state = _state(usual)
    left, right = st.columns(2)
    with left:
        about = "Of sodium chloride, by weight. Sea water has 35,000."
        salinity = controls.number(
            "rock.salinity", "Salinity (ppm)", (0, 300_000), usual.salinity, 5000, about
        )
        about = "Light oil is above 31, and heavy oil below 22."
        api = controls.number("rock.api", "Oil gravity (API)", (10, 60), usual.api, 1, about)
    with right:
        about = "Its density over that of air. Methane has 0.56."
        gravity = controls.number(
            "rock.gravity", "Gas gravity", (0.56, 1.2), usual.gravity, 0.01, about
        )
        about = "Litres of gas dissolved in a litre of oil. One L/L is 5.6 ft³ a barrel."
        ratio = controls.number(
            "rock.gor", "Gas-oil ratio (L/L)", (0, 400), usual.gas_oil_ratio, 10, about
        )
    chosen = replace(state, salinity=salinity, api=api, gravity=gravity, gas_oil_ratio=ratio)
    if chosen.dissolved < ratio:
        st.caption(
            f"At this pressure the oil can hold only {chosen.dissolved:.0f} L/L, which is used."
        )
    return Materials(chosen, {})


def pick_rock(zone: Zone, interval: Target, materials: Materials) -> RockSettings:
    """Draw the rock's controls in the present container. The rock that it returns is wet."""
    mineral = controls.choice(
        "rock.mineral",
        "Mineral",
        {name: name.capitalize() for name in MINERALS if name != "clay"},
        "It is mixed with clay by shale volume, as a Hill average.",
        usual_reservoir()[0],
        "radio",
    )
    from_density = zone.well.porosity is not None and controls.toggle(
        "rock.density_porosity", "Porosity from density", "In place of the porosity curve."
    )
    most_shale = controls.slider(
        "rock.shale", "Most shale volume", (0, 1), 0.5, 0.05, "Shalier samples keep their fluid."
    )
    return RockSettings(
        interval.top,
        interval.base,
        in_situ_saturation=1.0,
        brine=materials["brine"],
        mineral=materials[mineral],
        clay=materials["clay"],
        porosity_from_density=from_density,
        most_shale=most_shale,
        gamma_ray_lines=_gamma_ray_lines(zone, interval),
    )


def _state(usual: Conditions) -> Conditions:
    left, right = st.columns(2)
    with left:
        about = (
            f"At first {reservoir.SURFACE_TEMPERATURE:g} °C, and "
            f"{1000 * reservoir.TEMPERATURE_GRADIENT:g} °C more for each km of vertical depth. "
            "A well with no TVD is taken as vertical."
        )
        limits = reservoir.TEMPERATURE_LIMITS
        temperature = controls.number(
            "rock.temperature", "Temperature (°C)", limits, usual.temperature, 1, about
        )
    with right:
        about = f"At first hydrostatic: {1000 * reservoir.PRESSURE_GRADIENT:g} MPa for each km."
        limits = reservoir.PRESSURE_LIMITS
        pressure = controls.number(
            "rock.pressure", "Pore pressure (MPa)", limits, usual.pressure, 0.5, about
        )
    return replace(usual, temperature=temperature, pressure=pressure)


def _typed(page: Page) -> dict[str, Material]:
    rows = editors.setting("fluid.materials", _MATERIALS, page.units, disabled=["Material"])
    values = rows.iloc[:, 1:].to_numpy(dtype=float)
    if len(rows) != len(_MATERIALS) or not ((values > 1e-5) & (values < 1e3)).all():
        raise StudyError("Give each material a positive modulus and density.", settings=["fluids"])
    names = FLUIDS | MINERALS
    return {name: Material(*row) for name, row in zip(names, values.tolist(), strict=True)}


def _gamma_ray_lines(zone: Zone, interval: Target) -> tuple[float, float] | None:
    """The two lines, where gamma ray is what gives the shale volume."""
    well = zone.between(interval.top, interval.base).well
    if is_logged(well.shale_volume) or not is_logged(well.gamma_ray):
        return None
    found = cached(nearby_gamma_ray_lines, zone, interval.top, interval.base)
    if not found and not controls.toggle(
        "rock.own_lines", "Set gamma-ray lines", "Gamma ray varies too little here to find them."
    ):
        return None
    abouts = {
        "clean": "At first, the cleanest rock of the target.",
        "shale": "At first, the shaliest rock within 60 m of the target, short of a hot shale.",
    }
    lines = []
    for column, name, usual in zip(st.columns(2), abouts, found or (20, 120), strict=True):
        with column:
            label, limits = f"{name.capitalize()} gamma ray (API)", (min(usual, 0), max(usual, 500))
            lines.append(
                controls.number(f"rock.{name}_line", label, limits, usual, 1, abouts[name])
            )
    return lines[0], lines[1]
