"""Views of the AVO page that ask about Russell's fluid term."""

import streamlit as st

from elasticcore._assessment.appraisal import labelled
from elasticcore._figures import fluids as figures
from elasticcore._studies.avo import fluid_term
from elasticcore._studies.avo.extraction import study_extraction
from elasticcore._studies.what_if.fluid.case import PAY_SATURATION
from elasticcore._text import markdown
from pages.common import controls, fluids, survey
from pages.common.cache import cached
from pages.common.interface import pick_interface
from pages.common.page import Page


def fluid_logs(page: Page) -> None:
    site = page.site
    stored = fluids.chosen(site.zone, site.target)
    left, right = page.columns()
    with left:
        dry = fluids.dry_ratio()
        survey.signal_to_noise("pp")
        rock_menu = st.popover("Rock", width="stretch")
        with st.popover("Fluids", width="stretch"), st.container(width=440):
            materials = fluids.pick_materials(page, stored)
        with rock_menu:
            fluids.rock_controls(stored)
    rock = stored.wet_rock(materials)
    pores = cached(fluid_term.fillings, site, rock, materials["oil"], materials["gas"])
    study = fluid_term.fluid_logs(site, pores, dry, page.survey.angles("pp"), page.noise("pp"))
    page.answer(labelled(study.answer(), page.survey))
    with right:
        page.chart(
            figures.fluid_tracks(study, page.units),
            "The logs give f = ρVp² − γ²dry μ. If γ²dry is right for the rock, that equals α²M, "
            "the stiffness that the pore fluid adds. One γ²dry cannot suit sand, shale and "
            "carbonate at once.",
            zoom=site.target,
        )
        page.table(study.fluids(), "biot_terms")
        described = materials.described("brine", "oil", "gas")
        st.caption(markdown(f"Oil and gas are at an Sw of {PAY_SATURATION}. {described}"))
        page.download(study.table, "fluid_term", "Download the curves as CSV")
        ratios = st.expander("Usual values of γ²dry", key="_dry_ratios", on_change="rerun")
    if ratios.open:
        with ratios:
            page.table(fluid_term.dry_ratio_table(dry), "dry_ratios")


def extraction(page: Page) -> None:
    left, right = page.columns()
    with left:
        survey.signal_to_noise("pp")
        main, more = controls.place(), controls.more_settings()
        with main:
            interface = pick_interface(page, more)
        with more:
            dry = fluids.dry_ratio()
    angles = tuple(page.survey.angles("pp").tolist())
    study = cached(study_extraction, interface, angles, page.noise("pp"), dry)
    page.answer(labelled(study.answer(), page.survey))
    with right:
        page.chart(
            figures.extraction(study),
            "Boxes hold half of the estimates, and whiskers 95%.",
            zoom=interface,
        )
        page.table(study.table(), "extraction")
        why = st.expander("Why density is so hard to get", key="_why_density", on_change="rerun")
    if why.open:
        with why:
            page.chart(figures.why_density_fails(study), study.caption(), zoom=interface)
