"""The controls of the synthetic seismic, shared by every view that models some."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore.synthetics import Wavelet, ormsby, ricker
from elasticcore.synthetics import _model as model
from pages.common import controls
from pages.common.cache import cached
from pages.common.page import Page

_USUAL_PASS_BANDS = {"pp": (10, 50), "ps": (8, 32)}


def pick_wavelets(main: DeltaGenerator) -> model.Wavelets:
    """The frequencies go in `main`, and the rest in a popover in the present container."""
    with st.popover("Wavelets", width="stretch"):
        columns = st.columns(2, gap="medium")
    wavelets = []
    for mode, column in zip(model.MODES, columns, strict=True):
        with column:
            wavelets.append(_wavelet(mode, main))
    return model.Wavelets(*wavelets)


def pick_spikes(
    page: Page,
    block: float = 0.0,
    key: str = "synthetics.angle",
    default: float = model.DEFAULT_ANGLE,
) -> model.Reflectivity:
    about = "The P incidence angle, the same at every depth. There is a trace every 2°."
    largest = controls.slider(key, "Largest angle (°)", (10, 60), default, 2, about)
    with st.spinner("Working out exact coefficients…"):
        timed = cached(model.timed_zone, page.zone, block)
        return cached(model.reflectivity, timed, model.gather_angles(largest))


def pick_block(page: Page) -> float:
    about = (
        "Average the logs into even layers, which start at each top. Their sharp contacts can pass "
        "critical, where a log's small steps seldom do. At 0 the logs are used as they are."
    )
    label = "Block into layers of (m)"
    return controls.slider("synthetics.layers", label, (0, 50), 0, 1, about, page.units)


def pick_seed() -> int:
    about = "The same seed always gives the same noise."
    return int(controls.number("seed", "Noise seed", (1, 9999), 1, 1, about))


def pick_ps_noise() -> float:
    about = "Converted waves are often noisier than PP. At 1 they are as clean."
    return controls.slider("inversion.ps_noise", "PS noise / PP noise", (0.5, 5), 1, 0.1, about)


def _wavelet(mode: str, main: DeltaGenerator) -> Wavelet:
    key, name = f"synthetics.{mode}", mode.upper()
    kinds = {"ricker": "Ricker", "ormsby": "Ormsby"}
    about = "A Ricker has one peak frequency; an Ormsby has a flat band between two ramps."
    kind = controls.choice(f"{key}_wavelet", f"{name} wavelet", kinds, about, style="radio")
    about = "A constant rotation. At 180° the polarity is reversed."
    phase = controls.slider(f"{key}_phase", f"{name} phase (°)", (-180, 180), 0, 5, about)
    own = f"In {name} time." + " Squeezing to PP time raises it." * (mode == "ps")
    if kind == "ricker":
        usual = getattr(model.DEFAULT_WAVELETS, mode).dominant
        with main:
            label, about = f"{name} frequency (Hz)", f"The Ricker wavelet's peak. {own}"
            return ricker(controls.slider(f"{key}_hz", label, (8, 80), usual, 1, about), phase)
    about = "How far beyond the pass band the spectrum reaches zero. A short ramp rings."
    below = controls.slider(f"{key}_low", f"{name} low ramp (Hz)", (2, 20), 5, 1, about)
    above = controls.slider(f"{key}_high", f"{name} high ramp (Hz)", (5, 40), 15, 1, about)
    with main:
        label, about = f"{name} pass band (Hz)", f"The Ormsby wavelet's flat part. {own}"
        low, high = controls.span(f"{key}_band", label, (4, 110), _USUAL_PASS_BANDS[mode], 1, about)
    high = max(high, low + 1)
    return ormsby(max(low - below, 1), low, high, high + above, phase)
