"""Views of the Synthetic gathers page."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore._figures import synthetics as figures
from elasticcore._studies.synthetics import fluid as synthetics_fluid
from elasticcore._studies.synthetics import gathers as synthetics_gathers
from elasticcore._studies.synthetics.event import study_event
from elasticcore._studies.synthetics.gathers import AXES, window_about, window_axis
from elasticcore._studies.synthetics.registration import study_registration
from elasticcore.logs._guess import likely_interface
from elasticcore.logs._interface import INTERFACE_WINDOW
from elasticcore.synthetics import _model as synthetics_model
from elasticcore.synthetics._model import Synthetic
from pages.common import controls
from pages.common.cache import cached
from pages.common.fluids import pick_substitution
from pages.common.interface import pick_depth
from pages.common.modelling import pick_block, pick_seed, pick_spikes, pick_wavelets
from pages.common.page import Page


def gathers(page: Page) -> None:
    left, right = page.columns()
    with left:
        frequencies, own = st.container(), st.container()
        synthetic, look = _synthetic(page, frequencies)
    with own:
        kind = _axis("synthetics.axis", "pp")
        window = _window(page, synthetic, cached(likely_interface, page.zone))
    study = synthetics_gathers.show_gathers(synthetic, window_axis(synthetic.timed, kind, window))
    page.answer(study.answer(page.units))
    with right:
        caption = study.caption() + figures.scale_note(study.limit, look)
        page.chart(figures.gathers(study, page.units, look), caption, zoom=(kind, window))
        page.download(study.table, "gathers", "Download the gathers and stacks as CSV")
        details = st.expander("Wavelets and times of the tops", key="_wavelets", on_change="rerun")
    if details.open:
        with details:
            page.chart(figures.wavelets(synthetic.recording.wavelets))
            if study.axis.tops():
                page.table(study.tops_table(), "top_times")


def event(page: Page) -> None:
    left, right = page.columns()
    with left:
        frequencies, own = st.container(), st.container()
        synthetic, look = _synthetic(page, frequencies)
    with own:
        depth, place = pick_depth(page)
        about = "The vertical length that is averaged each side to make the lone interface."
        length = controls.number(
            "synthetics.block", "Average over (m)", (1, 300), INTERFACE_WINDOW, 1, about, page.units
        )
        about = "Move each pick to the strongest amplitude nearby, as an interpreter would."
        snap = controls.toggle("synthetics.snap", "Snap to the event", about)
    study = study_event(synthetic, depth, length, place, snap)
    page.answer(study.answer(page.units))
    with right:
        caption = study.caption() + figures.scale_note(study.around.limit, look)
        page.chart(figures.event(study, look), caption, zoom=depth)
        page.download(study.table, "event")


def fluid(page: Page) -> None:
    left, right = page.columns()
    with left:
        substitution, name = pick_substitution(page)
        own = st.container()
        synthetic, look = _synthetic(page, None)
    with own:
        kind = _axis("synthetics.fluid_axis", "depth")
        window = _window(page, synthetic, substitution.top)
    with right, st.spinner("Substituting the fluid…"):
        case = cached(synthetics_fluid.fluid_case, synthetic.spikes, substitution)
    study = synthetics_fluid.study_fluid_gathers(synthetic, case, name, kind, window)
    page.answer(study.answer(page.units))
    with right:
        caption = study.caption() + figures.scale_note(study.limit, look)
        page.chart(figures.fluid_cases(study, page.units, look), caption, zoom=(kind, window))
        page.table(study.table(), "fluid_changes")
        page.download(study.gather_table, "fluid_gathers", "Download the gathers as CSV")


def registration(page: Page) -> None:
    left, right = page.columns()
    with left:
        about = "How far the Vp/Vs that squeezes PS to PP time is from the well's."
        error = controls.slider("synthetics.error", "Error in Vp/Vs (%)", (-20, 20), 5, 0.5, about)
        own = st.container()
        synthetic, look = _synthetic(page, None)
    with own:
        window = _window(page, synthetic, cached(likely_interface, page.zone))
        about = (
            "The depth of an event that is matched on both sections. At first, the window's top."
        )
        tie = controls.slider(
            "depth.tie", "Tied at (m)", page.zone.extent, window[0], 1, about, page.units
        )
    axis = window_axis(synthetic.timed, "pp", window)
    study = study_registration(synthetic, axis, error / 100, tie)
    page.answer(study.answer(page.units))
    with right:
        caption = study.caption() + figures.scale_note(study.right.limit, look)
        page.chart(figures.registration(study, page.units, look), caption, zoom=window)
        page.table(study.table(), "registration")


def _synthetic(page: Page, frequencies: DeltaGenerator | None) -> tuple[Synthetic, figures.Look]:
    """The gathers and how to draw them. The frequencies go in this container, if given."""
    about = "Wiggles show the waveform; colour suits a long window."
    style = controls.choice("synthetics.style", "Draw as", figures.STYLES, about, style="radio")
    about = "Raise it to see weak events beside a strong one, which is then clipped."
    gain = controls.slider("synthetics.gain", "Gain", (0.5, 8), 1, 0.25, about)
    wavelets = pick_wavelets(frequencies or st.container())
    with st.popover("Angles, layers and noise", width="stretch"):
        spikes = pick_spikes(page, pick_block(page))
        about = "As a share of each gather's RMS amplitude. It has the wavelet's spectrum."
        noise = controls.slider("synthetics.noise", "Noise (%)", (0, 200), 0, 5, about)
        recording = synthetics_model.Recording(wavelets, noise / 100, pick_seed())
    return cached(synthetics_model.record, spikes, recording), figures.Look(style, gain)


def _axis(key: str, default: str) -> str:
    about = "PS arrives later than PP. Squeezing it with the well's Vp/Vs lines the two up."
    return controls.choice(key, "Vertical axis", AXES, about, default)


def _window(page: Page, synthetic: Synthetic, centre: float) -> tuple[float, float]:
    usual = window_about(synthetic.timed, centre)
    about = "The measured depths to draw. The whole zone is modelled."
    return controls.span(
        "depth.window", "Window (m)", page.zone.extent, usual, 1, about, page.units
    )
