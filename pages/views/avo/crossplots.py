"""The Crossplots view of the AVO page."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore._assessment.appraisal import labelled
from elasticcore._assessment.forms import NEAR_ZERO
from elasticcore._figures import crossplots as figures
from elasticcore._glossary import explain
from elasticcore._studies.avo import elastic_impedance
from elasticcore._studies.avo.crossplots import study_crossplots, two_term_covariance
from elasticcore.logs._interface import INTERFACE_WINDOW
from pages.common import controls, survey
from pages.common.cache import cached
from pages.common.colouring import pick_colour
from pages.common.page import Page

_SHOWN = {"terms": "Intercept and gradient", "impedance": "Elastic impedance"}


def crossplots(page: Page) -> None:
    left, right = page.columns()
    with left:
        about = explain("Intercept and gradient", "Elastic impedance")
        shown = controls.choice("avo.show", "Show", _SHOWN, about, style="radio")
    (_terms if shown == "terms" else _impedance)(page, left, right)


def _terms(page: Page, left: DeltaGenerator, right: DeltaGenerator) -> None:
    with left:
        window = controls.slider(
            "avo.window",
            "Averaging window (m)",
            (1, 50),
            INTERFACE_WINDOW,
            1,
            "Each point is the interface between Backus averages this long, above and below it.",
            page.units,
        )
        colour_by = pick_colour(page)
        survey.signal_to_noise("pp")
    study = cached(study_crossplots, page.zone, page.site, window)
    covariance = two_term_covariance(page.survey.angles("pp"), page.noise("pp"))
    page.answer(labelled(study.answer(covariance), page.survey))
    with right:
        first, second = st.columns(2)
        with first:
            page.chart(
                figures.intercept_and_gradient(study, covariance, colour_by, page.units),
                "The ring about the target's top holds 95% of the fits to a noisy gather. The "
                "trend is that of the rock near the target. The classes describe the top of a "
                f"sand, and class II is an intercept within ±{NEAR_ZERO:g}.",
            )
        with second:
            page.chart(
                figures.lame_impedances(study, colour_by, page.units),
                "Each sample of the zone. Gas lowers λρ and leaves μρ nearly alone.",
            )
        page.download(study.curves, "avo_attributes", "Download the points as CSV")
        tops = st.expander("The class of each top", key="_classes", on_change="rerun")
    if tops.open:
        with tops:
            page.table(study.table(), "avo_classes")


def _impedance(page: Page, left: DeltaGenerator, right: DeltaGenerator) -> None:
    site = page.site
    with left:
        curves = elastic_impedance.curve_choices(site.zone)
        key = controls.choice("avo.follow", "Curve to follow", curves, explain("χ"))
        survey.signal_to_noise("pp")
    site.require("vp", "vs", "rho")
    spikes, wavelet = page.appraisal.spikes.pp, page.survey.pp_wavelet
    study = cached(elastic_impedance.scan_chi, site, key, spikes, wavelet, page.noise("pp"))
    page.answer(labelled(study.answer(), page.survey))
    with right:
        page.chart(
            figures.chi_scan(study),
            "Away from the angles that are recorded, EEI leans on the gradient, which is noisy.",
        )
        page.chart(
            figures.impedance_tracks(study, page.units),
            "Where EEI falls as the curve rises, its scale is reversed so that the two look alike.",
            zoom=key,
        )
        page.download(study.table, "chi_scan", "Download the scan as CSV")
        page.download(study.curves, "elastic_impedance", "Download the curves as CSV")
