"""The Anisotropy view: the target's top under a shale whose velocity depends on direction."""

from dataclasses import replace

import streamlit as st

from elasticcore._assessment.appraisal import labelled
from elasticcore._assessment.site import top_interface
from elasticcore._figures.what_if import cap as figures
from elasticcore._glossary import explain
from elasticcore._studies.what_if import cap as studies
from elasticcore.logs import prepare
from pages.common import active, controls
from pages.common.cache import cached
from pages.common.page import Page

_SOURCES = {"shale": "An assumed shale", "layering": "The log's own layering"}


def anisotropy(page: Page) -> None:
    site = page.site
    caps = cached(studies.map_caps, cached(top_interface, site), page.survey)
    unsmoothed = cached(prepare, active.as_read(), **vars(replace(active.preparation(), backus=0)))
    layered_cap, layered_target = cached(studies.layering, site, unsmoothed)
    left, right = page.columns()
    with left:
        about = "A vertical well does not measure anisotropy, so it has to be assumed."
        source = controls.choice("cap.source", "Anisotropy of", _SOURCES, about, style="radio")
        cap, target = (_shale(), (0.0, 0.0)) if source == "shale" else (layered_cap, layered_target)
        cap_text, target_text = (
            f"ε\u00a0{epsilon:z.3f} and δ\u00a0{delta:z.3f}".replace("-", "−")
            for epsilon, delta in (layered_cap, layered_target)
        )
        st.caption(f"Layering alone gives the cap {cap_text}, and the target {target_text}.")
    doubt = "The cap's ε and δ are assumed, not measured."
    if source == "layering":
        doubt = "Logs miss the aligned clay that gives a shale most of its anisotropy."
    study, noise = studies.study_cap(caps, cap, target), (page.noise("pp"), page.noise("ps"))
    answer = study.answer(noise[0], f"{doubt} {site.caveat('vs', 'rho')}".strip())
    page.answer(labelled(answer, page.survey))
    with right:
        page.chart(
            figures.coefficients(study, noise),
            "Exact coefficients against the phase angle, at the interface that the AVO verdict "
            "uses. δ acts on the middle angles of PP, and ε on the far ones. The anisotropy's "
            "effect on rays and moveout is left out.",
            zoom=site.target,
        )
        page.chart(
            figures.gradient_map(caps, layered_cap),
            "Red makes the gradient more negative, as hydrocarbon does. The target is isotropic "
            "here, and a blank is a cap that no stable rock could be.",
        )
        page.download(study.table, "anisotropy", "Download the curves as CSV")


def _shale() -> studies.Thomsen:
    about, (epsilon, delta) = explain("ε and δ"), studies.USUAL_SHALE
    return (
        controls.slider("cap.epsilon", "The cap's ε", studies.EPSILON_LIMITS, epsilon, 0.01, about),
        controls.slider("cap.delta", "The cap's δ", studies.DELTA_LIMITS, delta, 0.01, about),
    )
