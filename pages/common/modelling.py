"""The synthetic seismic of the whole zone, and the few controls that are not the survey's."""

import streamlit as st

from elasticcore._assessment import recording
from elasticcore._glossary import explain
from pages.common import controls
from pages.common.cache import cached
from pages.common.page import Page


def recorded(page: Page, block: float = 0.0, seed: int = 1) -> recording.Recording:
    """The zone's gathers, with the noise that the survey has at the target."""
    survey = page.survey
    with st.spinner("Working out exact coefficients…"):
        spikes = cached(recording.reflectivity, page.zone, recording.angles_of(survey), block)
    return cached(recording.record, spikes, survey, page.appraisal.signal, seed)


def pick_block(page: Page) -> float:
    about = (
        "Average the logs into even layers, which start at each top. Their sharp contacts can pass "
        "critical, where a log's small steps seldom do. At 0 the logs are used as they are.\n\n"
    ) + explain("Backus average")
    label = "Block into layers of (m)"
    return controls.slider("synthetics.layers", label, (0, 50), 0, 1, about, page.units)


def pick_seed() -> int:
    about = "The same seed always gives the same noise."
    return int(controls.number("seed", "Noise seed", (1, 9999), 1, 1, about))
