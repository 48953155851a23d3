"""The Crossplots view of the AVO page."""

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
        page.chart(
            figures.crossplots(study, covariance, colour_by, page.units),
            "On the left, the marker is the target's top, and its ring holds 95% of the fits to a "
            "noisy gather. The classes describe the top of a sand; class II is an intercept "
            f"within ±{NEAR_ZERO:g}. On the right, gas lowers λρ and leaves μρ nearly alone.",
        )
        page.table(study.table(), "avo_classes")
        page.download(study.curves, "avo_attributes", "Download the points as CSV")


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
