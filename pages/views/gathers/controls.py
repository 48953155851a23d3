"""The controls that the views of the Real gathers page share."""

import math

import streamlit as st

from elasticcore._arrays import MIN_VP_VS
from elasticcore._parameterizations import CLEAN_SAND, forms
from elasticcore._studies.gathers.pick import strongest_time
from elasticcore._studies.gathers.sections import Line, inlines, pick_line
from elasticcore._studies.ps_ss.methods import LABELS
from elasticcore.seismic import _background as background
from elasticcore.seismic._fit import LARGEST_ANGLE, SHEAR_METHODS, FitSettings
from pages.common import controls
from pages.common.cache import cached
from pages.common.page import Page
from pages.views.gathers.files import Source

_SCALE_LIMITS, _SCALE_STEP = (1e-6, 1e6), 1e-6


def line(source: Source, *, with_ps: bool) -> Line:
    numbers, inline = cached(inlines, source.dataset), None
    if numbers.size:
        limits, middle = (int(numbers[0]), int(numbers[-1])), int(numbers[numbers.size // 2])
        about = "The line to show; the nearest one in the file is taken."
        inline = controls.slider("gathers.inline", "Inline", limits, middle, 1, about)
    return cached(pick_line, source.dataset, inline, with_ps)


def position(shown: Line) -> float:
    first, middle, last = shown.positions[[0, shown.positions.size // 2, -1]].tolist()
    if first == last:
        return float(first)
    about = "The gather to show; the nearest one in the file is taken."
    return controls.slider("gathers.gather", shown.title, (first, last), middle, 1, about)


def time(source: Source, shown: Line) -> float:
    usual = source.synthetic.reservoir_time if source.synthetic else cached(strongest_time, shown)
    limits, step = _time_axis(source)
    usual = min(max(round(usual / step) * step, limits[0]), limits[1])
    about = "The PP two-way time at which amplitudes are picked."
    return controls.slider("gathers.time", "Picked time (ms)", limits, usual, step, about)


def window(source: Source) -> tuple[float, float]:
    limits, step = _time_axis(source)
    about = "The times to show. A long window is thinned for display; a short one is not."
    return controls.span("gathers.window", "Time window (ms)", limits, limits, step, about)


def method() -> str:
    labels = {key: form.label for key, form in forms().items()}
    about = "The three parameters to fit. Russell's f is the fluid term, and μ the rigidity."
    return controls.choice("gathers.method", "Parameterization", labels, about, "russell")


def _angles(source: Source) -> tuple[float, float]:
    ranges = [side.angle_range for side in (source.dataset.pp, source.dataset.ps) if side]
    high = min(math.ceil(max(last for _, last in ranges)), LARGEST_ANGLE)
    limits = min(math.floor(min(first for first, _ in ranges)), high - 1), high
    about = "Traces outside it are left out. The third term needs angles beyond about 35°."
    return controls.span("gathers.angles", "Angle range (°)", limits, limits, 1, about)


def fit(page: Page, source: Source, chosen: str) -> FitSettings:
    """Draw these last: a well that cannot give the background ends the view."""
    angle_range = _angles(source)
    about = "Two terms take the third parameter of PP as zero: steadier, but biased."
    terms = controls.choice(
        "gathers.terms", "Terms", {"2": "Two", "3": "Three"}, about, "3", "radio"
    )
    earth = st.popover("Background and damping", width="stretch")
    with st.popover("Amplitudes and PS", width="stretch"):
        about = "Multiplies PP, to turn it into reflection coefficients. Else results are relative."
        scale = controls.number("gathers.scale", "PP scale", _SCALE_LIMITS, 1, _SCALE_STEP, about)
        ps_scale, ps_weight, shear_method = _converted(scale)
    with earth:
        about = "ε in (GᵀG + ε²I)⁻¹GᵀR. It steadies the fit by pulling it towards zero."
        damping = controls.slider("gathers.damping", "Damping", (0, 1), 0, 0.005, about)
        about = "For Russell's f: 2.333 in clean sand, and 3.333 in shale."
        dry = controls.slider("gathers.dry", "Dry-rock (Vp/Vs)²", (1, 4), CLEAN_SAND, 0.001, about)
        vp_vs = _background(page, source)
    return FitSettings(
        method=chosen,
        terms=int(terms),
        vp_vs=vp_vs,
        angles=angle_range,
        damping=damping,
        gamma_dry_sq=dry,
        scale=scale,
        ps_scale=ps_scale,
        ps_weight=ps_weight,
        shear_method=shear_method,
    )


def _converted(pp_scale: float) -> tuple[float, float, str]:
    about = "Multiplies PS. The joint fit needs PP and PS on one scale."
    scale = controls.number(
        "gathers.ps_scale", "PS scale", _SCALE_LIMITS, pp_scale, _SCALE_STEP, about
    )
    polarity = controls.choice(
        "gathers.polarity",
        "PS polarity",
        {"normal": "Aki and Richards", "reversed": "Reversed"},
        "With Aki and Richards' signs, a downward rise in Vs and density is negative in PS.",
        style="radio",
    )
    about = "PP noise over PS noise: how far the joint fit trusts PS."
    weight = controls.slider("gathers.ps_weight", "PS weight", (0.05, 4), 1, 0.05, about)
    labels = {key: LABELS[key] for key in SHEAR_METHODS}
    about = "The ratio of Rps to Rss(0) that is assumed. The PS and SS page compares them."
    formula = controls.choice("gathers.shear", "Rss(0) formula", labels, about, "ursenbach")
    return -scale if polarity == "reversed" else scale, weight, formula


def _background(page: Page, source: Source) -> tuple[float, ...]:
    kind = controls.choice(
        "gathers.background",
        "Background Vp/Vs",
        {"constant": "Constant", "well": "From the active well"},
        f"The well gives its average over a sliding {background.WINDOW:g} ms of PP time.",
        style="radio",
    )
    if kind == "constant":
        usual = source.synthetic.vp_vs if source.synthetic else FitSettings().vp_vs[0]
        about = "The average of the rocks around the target, not that of the reservoir."
        limits = round(MIN_VP_VS + 0.05, 1), 5
        return (controls.slider("gathers.vp_vs", "Vp/Vs", limits, usual, 0.01, about),)
    top_time = controls.number(
        "gathers.tie",
        "Time of the top of the logs (ms)",
        (-20_000, 20_000),
        min(max(background.likely_top_time(page.zone), -20_000), 20_000),
        1,
        "The time shift that ties the zone to the gathers. At first, a guess from 2,500 m/s.",
    )
    return cached(background.well_background, page.zone, top_time, source.dataset.pp)


def _time_axis(source: Source) -> tuple[tuple[float, float], float]:
    gathers = source.dataset.pp
    length = gathers.interval * (gathers.times.size - 1)
    return (float(gathers.delays.min()), float(gathers.delays.max() + length)), gathers.interval
