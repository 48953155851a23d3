"""Views of the Synthetic gathers page."""

import streamlit as st

from elasticcore._assessment.recording import Recording
from elasticcore._figures import synthetics as figures
from elasticcore._studies.synthetics.event import study_event
from elasticcore._studies.synthetics.gathers import AXES, show_gathers, window_about, window_axis
from elasticcore.logs._interface import INTERFACE_WINDOW
from pages.common import controls, survey
from pages.common.interface import interface_of, pick_depth
from pages.common.modelling import pick_block, pick_seed, recorded
from pages.common.page import Page


def gathers(page: Page) -> None:
    left, right = page.columns()
    with left:
        own = st.container()
        synthetic, look = synthetic_and_look(page)
    with own:
        about = "PS arrives later than PP. Squeezing it with the well's Vp/Vs lines the two up."
        kind = controls.choice("synthetics.axis", "Vertical axis", AXES, about)
        window = pick_window(page, synthetic)
    study = show_gathers(synthetic, window_axis(synthetic.timed, kind, window), page.target)
    page.answer(study.answer())
    with right:
        caption = study.caption() + figures.scale_note(study.limit, look)
        page.chart(figures.gathers(study, page.units, look), caption, zoom=(kind, window))
        page.download(study.table, "gathers", "Download the gathers and stacks as CSV")
        if study.axis.tops():
            page.download(study.tops_table, "top_times", "Download the times of the tops as CSV")


def event(page: Page) -> None:
    left, right = page.columns()
    with left:
        depth = pick_depth(page)
        about = "The vertical length that is averaged each side to make the lone interface."
        length = controls.number(
            "synthetics.block", "Average over (m)", (1, 300), INTERFACE_WINDOW, 1, about, page.units
        )
        about = "Move each pick to the strongest amplitude nearby, as an interpreter would."
        snap = controls.toggle("synthetics.snap", "Snap to the event", about)
        synthetic, look = synthetic_and_look(page)
    interface = interface_of(page, depth, length, length)
    at = page.target.top if depth is None else depth
    study = study_event(synthetic, page.target, at, interface, snap)
    page.answer(study.answer())
    with right:
        caption = study.caption() + figures.scale_note(study.around.limit, look)
        page.chart(figures.event(study, look), caption, zoom=at)
        page.download(study.table, "event")


def synthetic_and_look(page: Page) -> tuple[Recording, figures.Look]:
    """The gathers, and how to draw them."""
    survey.best_case()
    with controls.more_settings():
        about = "Wiggles show the waveform; colour suits a long window."
        style = controls.choice("synthetics.style", "Draw as", figures.STYLES, about, style="radio")
        about = "Raise it to see weak events beside a strong one, which is then clipped."
        gain = controls.slider("synthetics.gain", "Gain", (0.5, 8), 1, 0.25, about)
        block, seed = pick_block(page), pick_seed()
    return recorded(page, block, seed), figures.Look(style, gain)


def pick_window(page: Page, synthetic: Recording) -> tuple[float, float]:
    usual = window_about(synthetic.timed, (page.target.top + page.target.base) / 2)
    about = "The measured depths to draw. At first, those around the target."
    return controls.span(
        "depth.window", "Window (m)", page.zone.extent, usual, 1, about, page.units
    )
