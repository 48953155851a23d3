"""The Anisotropy view: the target's top under a shale whose velocity depends on direction."""

from dataclasses import replace

import streamlit as st

from elasticcore._assessment.appraisal import labelled
from elasticcore._assessment.site import top_interface
from elasticcore._field.choices import Choices
from elasticcore._figures.what_if import cap as figures
from elasticcore._glossary import explain
from elasticcore._studies.what_if import cap as studies
from elasticcore.logs import prepare
from pages.common import active, controls, settings
from pages.common.cache import cached
from pages.common.page import Page

_SOURCES = {"shale": "An assumed shale", "layering": "The log's own layering"}


def anisotropy(page: Page) -> None:
    site = page.site
    caps = cached(studies.map_caps, cached(top_interface, site), page.survey)
    unsmoothed = cached(prepare, active.as_read(), **vars(replace(active.preparation(), backus=0)))
    layered = cached(studies.layering, site, unsmoothed)
    left, right = page.columns()
    with left:
        about = "A vertical well does not measure anisotropy, so it has to be assumed."
        if controls.radio(studies.SOURCE, "Anisotropy of", _SOURCES, about) == "shale":
            controls.dial(studies.EPSILON, "The cap's ε", 0.01, explain("ε and δ"))
            controls.dial(studies.DELTA, "The cap's δ", 0.01, explain("ε and δ"))
        cap_text, target_text = map(studies.in_words, layered)
        st.caption(f"Layering alone gives the cap {cap_text}, and the target {target_text}.")
    cap, target, doubt = studies.chosen_thomsen(Choices(settings.held()), site, lambda: layered)
    study, noise = studies.study_cap(caps, cap, target), (page.noise("pp"), page.noise("ps"))
    page.answer(labelled(study.answer(noise[0], doubt), page.survey))
    with right:
        page.chart(
            figures.coefficients(study, noise), figures.COEFFICIENTS_CAPTION, zoom=site.target
        )
        page.chart(
            figures.gradient_map(caps, layered[0]),
            "Red makes the gradient more negative, as hydrocarbon does. The target is isotropic "
            "here, and a blank is a cap that no stable rock could be.",
        )
        page.download(study.table, "anisotropy", "Download the curves as CSV")
