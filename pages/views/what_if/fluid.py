"""The Fluid view: the target with another pore fluid."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore._assessment.appraisal import labelled
from elasticcore._assessment.site import Site, site_of
from elasticcore._field.choices import Menu
from elasticcore._figures import synthetics as looks
from elasticcore._figures.what_if import fluid as figures
from elasticcore._glossary import explain
from elasticcore._studies.synthetics.gathers import AXES
from elasticcore._studies.what_if.fluid import detection
from elasticcore._studies.what_if.fluid import stored as keys
from elasticcore._studies.what_if.fluid.case import FluidCase, question
from elasticcore._studies.what_if.fluid.conditions import FLUID_NAMES
from elasticcore._studies.what_if.fluid.gathers import GatherFrame, fluid_gathers
from elasticcore._studies.what_if.fluid.stored import StoredFluids
from elasticcore._text import markdown
from elasticcore.logs import Target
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
_LABELS["unknown"] = "Unknown"


def fluid(page: Page) -> None:
    site = _site(page)
    zone, interval = site.zone if site.borrowed else page.zone, site.target
    stored = fluids.chosen(zone, interval)
    left, right = page.columns()
    with left:
        now, new = st.container(), st.container()
        rock_menu = st.popover("Rock", width="stretch")
        with now:
            present = _in_place(stored, rock_menu)
        with st.popover("Fluids", width="stretch"), st.container(width=440):
            controls.toggle(keys.PATCHY, "Patchy saturation", explain("Patchy saturation"))
            with_co2 = settings.get("rock.fluid", str, "") == "co2"
            materials = fluids.pick_materials(page, stored, with_co2)
        with rock_menu:
            fluids.rock_controls(stored)
    pores = stored.pores(materials)
    if present == "unknown":
        page.answer(question(pores))
        with right:
            page.chart(figures.logs_in_place(zone, interval, page.units), zoom=interval)
        return
    with new:
        _new_fluid(stored.new_fluid(pores))
    with left, controls.more_settings():
        scale_error = _scale_error()
    case, noise = stored.case(materials, pores), (page.noise("pp"), page.noise("ps"))
    found = cached(detection.detect, case, site, page.survey, noise, scale_error)
    answer = detection.fluid_answer(case, found, site, stored.assumed(pores))
    page.answer(labelled(answer, page.survey) if found else answer)
    with right:
        if not pores.changed.any():
            page.chart(figures.logs_in_place(zone, interval, page.units), zoom=interval)
        else:
            options = {key: label for key, label in _SHOWN.items() if found or key != "overlap"}
            shown = controls.choice("fluid.show", "Show", options, None, style="tabs")
            if shown == "overlap" and found:
                page.chart(figures.overlaps(found), figures.OVERLAP_CAPTION, zoom=case.filling)
                page.download(found.table, "fluid_overlap")
            elif shown == "gathers":
                _gathers(page, case, site, noise)
            elif shown == "saturation":
                _saturation(page, case, site, noise)
            else:
                _logs(page, case)
        described = materials.described("brine", present, case.filling.name)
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


def _in_place(stored: StoredFluids, menu: DeltaGenerator) -> str:
    """The key of the fluid in the pores now."""
    if stored.has_curve:
        with menu:
            controls.toggle(keys.SW_CURVE, "Sw in place from its curve", "Or set one value.", True)
    if stored.uses_curve:
        about = "What shares the pores with brine, where the Sw curve is below 1."
        return controls.radio(stored.in_place, "Hydrocarbon in place", _LABELS, about)
    about = "Gassmann's equation must take this fluid out before it can put another in."
    present = controls.radio(stored.in_place, "In the pores now", _LABELS, about)
    if present in ("oil", "gas"):
        about = f"{explain('Sw')} One value serves the whole target."
        controls.dial(keys.SW_NOW, "Sw now", 0.01, about)
    return present


def _new_fluid(menu: Menu) -> None:
    about = "What replaces the fluid that is there now. With brine, the pay is the fluid in place."
    if controls.radio(menu, "New pore fluid", _LABELS, about) != "brine":
        about = f"{explain('Sw')} This much brine is left beside the new fluid."
        controls.dial(keys.NEW_SW, "New Sw", 0.01, about)


def _scale_error() -> float:
    about = (
        "How much the overburden and processing change the amplitudes' scale from place to place, "
        "as a standard deviation. PP and PS each have their own."
    )
    return controls.dial(keys.SCALE_PERCENT, "Error in the amplitudes' scale (%)", 1, about) / 100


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
