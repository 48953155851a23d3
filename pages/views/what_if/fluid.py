"""The Fluid view: the target with another pore fluid."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore._assessment.appraisal import labelled
from elasticcore._assessment.site import Site, site_of
from elasticcore._figures import synthetics as looks
from elasticcore._figures.what_if import fluid as figures
from elasticcore._glossary import explain
from elasticcore._studies.synthetics.gathers import AXES
from elasticcore._studies.what_if.fluid import detection
from elasticcore._studies.what_if.fluid.case import (
    PAY_SATURATION,
    Filling,
    FluidCase,
    has_saturation,
    holds_pay,
    question,
)
from elasticcore._studies.what_if.fluid.conditions import FLUID_NAMES
from elasticcore._studies.what_if.fluid.gathers import GatherFrame, fluid_gathers
from elasticcore._text import markdown
from elasticcore.logs import Target, Zone
from elasticcore.logs._demo import DEMO_NAMES
from elasticcore.logs._substitution import pore_space
from elasticcore.logs._target import clipped
from pages.common import active, controls, fluids, settings
from pages.common.cache import cached
from pages.common.modelling import pick_block, pick_seed
from pages.common.page import Page

_SHOWN = {
    "overlap": "Overlap",
    "gathers": "Gathers",
    "saturation": "Saturation",
    "logs": "Logs",
}
_LABELS = {key: name[0].upper() + name[1:] for key, name in FLUID_NAMES.items()}


def fluid(page: Page) -> None:
    site = _site(page)
    zone, interval = site.zone if site.borrowed else page.zone, site.target
    left, right = page.columns()
    with left:
        now, new = st.container(), st.container()
        rock_menu = st.popover("Rock", width="stretch")
        with now:
            present, saturation = _in_place(zone, interval, rock_menu)
        with st.popover("Fluids", width="stretch"), st.container(width=440):
            patchy = controls.toggle(
                "fluid.patchy", "Patchy saturation", explain("Patchy saturation")
            )
            materials = fluids.pick_materials(
                page, interval, settings.get("rock.fluid", str, "") == "co2"
            )
        with rock_menu:
            rock = fluids.pick_rock(zone, interval, materials)
    if present == "unknown":
        page.answer(question(cached(pore_space, zone, rock)))
        with right:
            page.chart(figures.logs_in_place(zone, interval, page.units), zoom=interval)
        return
    rock = replace(rock, hydrocarbon=materials[present], in_situ_saturation=saturation)
    pores = cached(pore_space, zone, rock)
    with new:
        filling = _filling(materials, present, "brine" if holds_pay(pores) else "gas", patchy)
    with left, controls.more_settings():
        scale_error = _scale_error()
    case, noise = cached(FluidCase, zone, pores, filling), (page.noise("pp"), page.noise("ps"))
    found = cached(detection.detect, case, site, page.survey, noise, scale_error)
    assumed = ""
    told = settings.is_set("rock.in_situ") or active.key() in DEMO_NAMES
    if holds_pay(pores) and not told:
        assumed = f"The hydrocarbon in place is assumed to be {present}."
    answer = detection.fluid_answer(case, found, site, assumed)
    page.answer(labelled(answer, page.survey) if found else answer)
    with right:
        if not pores.changed.any():
            page.chart(figures.logs_in_place(zone, interval, page.units), zoom=interval)
        else:
            options = {key: label for key, label in _SHOWN.items() if found or key != "overlap"}
            shown = controls.choice("fluid.show", "Show", options, None, style="tabs")
            if shown == "overlap" and found:
                page.chart(figures.overlaps(found), figures.OVERLAP_CAPTION, zoom=filling)
                page.download(found.table, "fluid_overlap")
            elif shown == "gathers":
                _gathers(page, case, site, noise)
            elif shown == "saturation":
                _saturation(page, case, site, noise)
            else:
                _logs(page, case)
        described = materials.described("brine", present, filling.name)
        st.caption(markdown(f"{case.caption()} {described}"))


def _site(page: Page) -> Site:
    """The target's, unless a link names an interval of its own."""
    top, base = settings.span("depth.fluid", -1e6, 1e6, (0, 0))
    if not top < base:
        return page.site
    with st.container(horizontal=True, vertical_alignment="center"):
        span = page.units.span(top, base)
        st.warning(f"This link substitutes {span} in place of the target.", icon=":material/link:")
        st.button("Use the target", on_click=settings.put, args=("depth.fluid", None))
    return cached(site_of, page.zone, clipped(Target(top, base), page.zone), active.whole())


def _in_place(zone: Zone, interval: Target, menu: DeltaGenerator) -> tuple[str, float | None]:
    """The key of the fluid in the pores now, and its one saturation if the curve is not used."""
    logged, hydrocarbon = has_saturation(zone, interval), fluids.usual_reservoir()[1]
    with menu:
        from_curve = logged and controls.toggle(
            "rock.sw_curve", "Sw in place from its curve", "Or set one value.", True
        )
    if from_curve:
        about = "What shares the pores with brine, where the Sw curve is below 1."
        options = {key: _LABELS[key] for key in ("oil", "gas")}
        label = "Hydrocarbon in place"
        return controls.choice("rock.in_situ", label, options, about, hydrocarbon, "radio"), None
    options = {key: _LABELS[key] for key in ("brine", "oil", "gas")}
    usual = hydrocarbon if settings.number("rock.sw", 0, 1, 1) < 1 else "brine"
    if not logged and not settings.is_set("rock.sw"):
        options, usual = {**options, "unknown": "Unknown"}, "unknown"
    about = "Gassmann's equation must take this fluid out before it can put another in."
    present = controls.choice("rock.in_situ", "In the pores now", options, about, usual, "radio")
    if present in ("brine", "unknown"):
        return present, 1.0
    about = f"{explain('Sw')} One value serves the whole target."
    return present, controls.slider("rock.sw", "Sw now", (0, 1), PAY_SATURATION, 0.01, about)


def _filling(materials: fluids.Materials, present: str, usual: str, patchy: bool) -> Filling:
    about = "What replaces the fluid that is there now. With brine, the pay is the fluid in place."
    name = controls.choice("rock.fluid", "New pore fluid", _LABELS, about, usual, "radio")
    saturation = 1.0
    if name != "brine":
        about = f"{explain('Sw')} This much brine is left beside the new fluid."
        saturation = controls.slider("fluid.sw", "New Sw", (0, 1), PAY_SATURATION, 0.01, about)
    gas = materials["co2" if name == "co2" else "gas"]
    return Filling(name, materials[name], saturation, present, gas, patchy)


def _scale_error() -> float:
    about = (
        "How much the overburden and processing change the amplitudes' scale from place to place, "
        "as a standard deviation. PP and PS each have their own."
    )
    label, usual = "Error in the amplitudes' scale (%)", 100 * detection.SCALE_ERROR
    return controls.slider("fluid.scale_error", label, (0, 40), usual, 1, about) / 100


def _gathers(page: Page, case: FluidCase, site: Site, noise: tuple[float, float]) -> None:
    place = st.container()
    with st.popover("More on the gathers"):
        about = "PS arrives later than PP. Squeezing it with the well's Vp/Vs lines the two up."
        kind = controls.choice("synthetics.fluid_axis", "Vertical axis", AXES, about, "depth")
        about, extent = "The measured depths to draw.", case.zone.extent
        window = controls.span(
            "depth.window", "Window (m)", extent, site.zone.extent, 1, about, page.units
        )
        about = "Wiggles show the waveform; colour suits a long window."
        style = controls.choice("synthetics.style", "Draw as", looks.STYLES, about, style="radio")
        about = "Raise it to see weak events beside a strong one, which is then clipped."
        look = looks.Look(
            style, controls.slider("synthetics.gain", "Gain", (0.5, 8), 1, 0.25, about)
        )
        frame = GatherFrame(window, kind, pick_block(page), pick_seed())
    study = cached(fluid_gathers, case, page.survey, noise, frame, cached)
    with place:
        caption = study.caption() + looks.scale_note(study.limit, look)
        page.chart(figures.gathers(study, page.units, look), caption, zoom=(kind, window))
    page.download(study.table, "fluid_gathers", "Download the gathers as CSV")


def _saturation(page: Page, case: FluidCase, site: Site, noise: tuple[float, float]) -> None:
    study = cached(detection.sweep, case, site, page.survey, noise)
    page.chart(
        figures.saturation(study, page.units),
        "The target as one bed, and the stack amplitude at its top. Finely mixed, the first few "
        "percent of gas slow the rock the most; in patches it slows by degrees. PS changes little, "
        "as no fluid alters the rock's rigidity.",
        zoom=study.key,
    )
    page.download(study.table, "saturation")


def _logs(page: Page, case: FluidCase) -> None:
    page.chart(figures.logs(case, page.units), zoom=case.interval)
    page.download(case.logs, "substituted_logs", "Download the logs as CSV")
    place = st.container()
    with st.popover("More on the attributes"):
        table = case.attributes(fluids.dry_ratio())
    with place:
        page.chart(
            figures.attributes(table, case),
            "Means over the substituted samples, divided by each attribute's standard deviation in "
            "the whole zone: a change shows only if it stands out from the other rocks.",
        )
    page.table(table, "fluid_attributes")
