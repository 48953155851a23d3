"""The controls of the dry frame and of a fluid substitution, which several pages share."""

import pandas as pd
import streamlit as st

from elasticcore._errors import StudyError
from elasticcore._parameterizations import CLEAN_SAND
from elasticcore.logs._demo import DEMO_NAMES, demo_reservoir
from elasticcore.logs._substitution import Substitution, water_bearing
from elasticcore.rockphysics import FLUIDS, MINERALS, Material
from pages.common import active, controls, editors
from pages.common.page import Page

_MATERIALS = pd.DataFrame(
    [(name, material.bulk, material.rho) for name, material in (FLUIDS | MINERALS).items()],
    columns=["Material", "Bulk modulus (GPa)", "Density (g/cm³)"],
)


def dry_ratio() -> float:
    about = "(Vp/Vs)² of the dry frame: 1.333 makes f into K and 2 into λ; 2.333 is a clean sand."
    return controls.slider("gamma_dry_sq", "γ²dry", (1.333, 4), CLEAN_SAND, 0.001, about)


def pick_substitution(page: Page) -> tuple[Substitution, str]:
    """Draw the controls in the present container. Returns the settings and the new fluid's name."""
    zone = page.zone
    top, base = controls.span(
        "depth.fluid",
        "Interval to substitute (m)",
        zone.extent,
        (page.target.top, page.target.base),
        1,
        "Measured depth. At first, a stretch with hydrocarbon or with low Vp/Vs.",
        page.units,
    )
    fluid = controls.choice(
        "rock.fluid",
        "New pore fluid",
        {name: name.capitalize() for name in FLUIDS},
        "What replaces the fluid that is there now.",
        "gas" if water_bearing(zone, top, base) else "brine",
        "radio",
    )
    saturation = 1.0
    if fluid != "brine":
        about = "The brine left in the pores beside the new fluid."
        saturation = controls.slider("fluid.sw", "New water saturation", (0, 1), 0.2, 0.01, about)
    with st.popover("Rock and fluids", width="stretch"), st.container(width=440):
        return _rock_and_fluids(page, top, base, fluid, saturation), fluid


def _rock_and_fluids(
    page: Page, top: float, base: float, fluid: str, saturation: float
) -> Substitution:
    well, key = page.zone.well, active.key()
    usual_mineral, usual_fluid = demo_reservoir(key) if key in DEMO_NAMES else ("quartz", "oil")
    hydrocarbon = controls.choice(
        "rock.in_situ",
        "Hydrocarbon in place",
        {"oil": "Oil", "gas": "Gas"},
        "What shares the pores with brine, where water saturation is below 1.",
        usual_fluid,
        "radio",
    )
    in_situ = None
    if well.water_saturation is None or not controls.toggle(
        "rock.sw_curve", "Water saturation from its curve", "Or set one value.", True
    ):
        about = "One value for the whole interval; 1 is a wet rock."
        in_situ = controls.slider("rock.sw", "Water saturation in place", (0, 1), 1, 0.01, about)
    mineral = controls.choice(
        "rock.mineral",
        "Mineral",
        {name: name.capitalize() for name in MINERALS if name != "clay"},
        "It is mixed with clay by shale volume, as a Hill average.",
        usual_mineral,
        "radio",
    )
    from_density = well.porosity is None or controls.toggle(
        "rock.density_porosity", "Porosity from density", "In place of the porosity curve."
    )
    most_shale = controls.slider(
        "rock.shale", "Most shale volume", (0, 1), 0.5, 0.05, "Shalier samples keep their fluid."
    )
    rows = editors.setting("fluid.materials", _MATERIALS, page.units, disabled=["Material"])
    values = rows.iloc[:, 1:].to_numpy(dtype=float)
    if len(rows) != len(_MATERIALS) or not ((values > 1e-5) & (values < 1e3)).all():
        raise StudyError(
            "Under Rock and fluids, give each material a positive modulus and density."
        )
    materials = {
        name: Material(*row) for name, row in zip(FLUIDS | MINERALS, values.tolist(), strict=True)
    }
    return Substitution(
        top,
        base,
        fluid=materials[fluid],
        saturation=saturation,
        hydrocarbon=materials[hydrocarbon],
        in_situ_saturation=in_situ,
        brine=materials["brine"],
        mineral=materials[mineral],
        clay=materials["clay"],
        porosity_from_density=from_density,
        most_shale=most_shale,
    )
