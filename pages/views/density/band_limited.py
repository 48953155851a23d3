"""The view of the Density page that starts from band-limited stacks."""

from functools import partial

import streamlit as st

from elasticcore._figures.density.band_limited import inverted_stacks
from elasticcore._studies.density.band_limited import STACK_ANGLE, BandSettings, invert_stacks
from pages.common import controls
from pages.common.cache import cached
from pages.common.modelling import pick_seed, pick_spikes, pick_wavelets
from pages.common.page import Page
from pages.views.density.well import show_score, trend_width


def band_limited(page: Page) -> None:
    left, right = page.columns()
    with left:
        spikes = pick_spikes(page, key="density.stack_angle", default=STACK_ANGLE)
        about = "Each stack's RMS amplitude over that of white noise, at 2 ms sampling."
        usual = BandSettings().signal_to_noise
        clarity = controls.slider("density.snr", "Signal-to-noise", (1, 50), usual, 1, about)
        velocities = controls.choice(
            "density.band_velocities",
            "Vp·Vs",
            {"matched": "Logs, in the stacks' band", "log": "Logs, in full", "smooth": "Smooth"},
            "The formula divides by Vp·Vs, so any detail that only one side has becomes an error. "
            "Away from a well, only a smooth trend is known.",
        )
        wavelets = pick_wavelets(st.container())
        with st.popover("More settings", width="stretch"):
            about = (
                "The full width at half height of the trend, which also sets the starting model."
            )
            width = trend_width(page, about)
            settings = BandSettings(wavelets, clarity, width, pick_seed())
    with page.lead, st.spinner("Inverting the stacks…", show_time=True):
        study = cached(invert_stacks, spikes, settings)
    page.answer(study.answer(velocities))
    with right:
        page.chart(inverted_stacks(study, page.units, velocities), study.caption())
    show_score(page, study.scores[velocities])
    page.table(study.velocity_table(), "band_limited_errors")
    curves = partial(study.table, velocities)
    page.download(curves, "band_limited_logs", "Download the curves as CSV")
