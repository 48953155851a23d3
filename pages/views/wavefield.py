"""The view of Synthetic gathers that adds multiples, conversions and losses."""

import streamlit as st

from elasticcore._figures import wavefield as figures
from elasticcore._figures.synthetics import STYLES, Look, scale_note
from elasticcore._studies.synthetics.wavefield import ABOVE, LAYER, study_wavefield
from pages.common import controls
from pages.common.cache import cached
from pages.common.page import Page


def whole_wavefield(page: Page) -> None:
    left, right = page.columns()
    with left:
        about = (
            "How much of the zone above the target the waves go through. More rock adds multiples."
        )
        label = "Rock above the target (m)"
        above = controls.slider("wavefield.above", label, (20, 2000), ABOVE, 20, about, page.units)
        q = _attenuation()
        with controls.more_settings():
            about = "The logs are Backus-averaged into these. A long model gets thicker ones."
            label = "Layers of (m)"
            layer = controls.slider(
                "wavefield.layer", label, (0.5, 10), LAYER, 0.5, about, page.units
            )
            about = "Wiggles show the waveform; colour shows every angle."
            style = controls.choice("synthetics.style", "Draw as", STYLES, about, style="radio")
            about = "Raise it to see weak events beside a strong one, which is then clipped."
            look = Look(style, controls.slider("synthetics.gain", "Gain", (0.5, 8), 1, 0.25, about))
    with st.spinner("Working out the whole wavefield…"):
        study = cached(study_wavefield, page.zone, page.site, page.survey, above, layer, q)
    page.answer(study.answer())
    with right:
        caption = study.caption(page.units) + scale_note(figures.amplitude_limit(study), look)
        page.chart(figures.wavefields(study, page.units, look), caption, zoom=(page.target, above))
        page.chart(
            figures.shares_by_angle(study),
            "Part of this is a delay and a loss, which a tie's gain, phase and shift take up. "
            "What is left after it looks like rock, and does not stack down as noise does.",
        )
        page.download(study.table, "not_primary")


def _attenuation() -> tuple[float, float] | None:
    about = "One constant Q for the modelled rock. It weakens the primaries and the rest alike."
    if not controls.toggle("wavefield.q", "Attenuation", about):
        return None
    about = "The quality factor: the lower it is, the more each cycle loses. Logs do not give it."
    return (
        controls.slider("wavefield.qp", "Qp", (10, 300), 100, 5, about),
        controls.slider("wavefield.qs", "Qs", (10, 300), 50, 5, about),
    )
