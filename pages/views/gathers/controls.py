"""The controls that the views of the Real gathers page share."""

import math
from dataclasses import replace

import streamlit as st

from elasticcore._arrays import MIN_VP_VS
from elasticcore._glossary import explain
from elasticcore._parameterizations import CLEAN_SAND, forms
from elasticcore._studies.gathers.pick import strongest_time
from elasticcore._studies.gathers.sections import Line, inlines, pick_line
from elasticcore._studies.ps_ss.methods import LABELS
from elasticcore.seismic import _background as background
from elasticcore.seismic._fit import LARGEST_ANGLE, SHEAR_METHODS, FitSettings
from elasticcore.seismic._review import LEAST_REACH
from pages.common import controls, settings
from pages.common.cache import cached
from pages.common.page import Page
from pages.views.gathers.files import Source

_BACKGROUND = "gathers.background"
# Offsets reach grazing angles near the surface, so they start with a mute at this one.
_OFFSET_MUTE = 45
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
    usual = min(max(limits[0] + round((usual - limits[0]) / step) * step, limits[0]), limits[1])
    about = "Where amplitudes are picked. For your own seismic, at first where it is strongest."
    label = f"Picked {shown.domain} ({shown.unit})"
    return controls.slider("gathers.time", label, limits, usual, step, about)


def window(source: Source) -> tuple[float, float]:
    (limits, step), gathers = _time_axis(source), source.dataset.pp
    about = "The part to show and to judge. A long window is thinned for display."
    label = f"{gathers.domain.capitalize()} window ({gathers.unit})"
    return controls.span("gathers.window", label, limits, limits, step, about)


def method() -> str:
    labels = {key: form.label for key, form in forms().items()}
    about = explain("Linear form", "Contrast", "Fluid term", "Intercept and gradient")
    return controls.choice("gathers.method", "What to fit", labels, about, "russell")


def angles(source: Source) -> tuple[float, float]:
    sides = [side for side in (source.dataset.pp, source.dataset.ps) if side]
    high = min(math.ceil(max(side.angle_range[1] for side in sides)), LARGEST_ANGLE)
    limits = min(math.floor(min(side.angle_range[0] for side in sides)), high - 1), high
    usual = (0, _OFFSET_MUTE) if any(side.kind == "offsets" for side in sides) else limits
    about = "Amplitudes outside it are left out. A third term needs angles beyond about 35°."
    return controls.span("gathers.angles", "Angle range (°)", limits, usual, 1, about)


def terms(source: Source) -> int:
    """Stacks that are too few or too narrow for a third term start with two."""
    given = source.dataset.pp.angles
    few = source.dataset.kind == "stacks" and (
        source.dataset.pp.fold.max() < 3 or given.max() < LEAST_REACH[3]
    )
    about = "Two terms take the third parameter of PP as zero: steadier, but biased."
    options = {"2": "Two", "3": "Three"}
    return int(
        controls.choice("gathers.terms", "Terms", options, about, "2" if few else "3", "radio")
    )


def more(page: Page, source: Source, fit: FitSettings, *, with_ps: bool) -> FitSettings:
    """Add the rarer settings. Draw these last: a well that gives no background ends the view."""
    earth, amplitudes = st.columns(2)
    with amplitudes:
        about = "Multiplies PP, to turn it into reflection coefficients. Else results are relative."
        scale = controls.number("gathers.scale", "PP scale", _SCALE_LIMITS, 1, _SCALE_STEP, about)
        if with_ps and source.dataset.ps:
            fit = _converted(fit, scale)
    with earth:
        about = "It steadies the fit by pulling it towards zero: ε in (GᵀG + ε²I)⁻¹GᵀR."
        damping = controls.slider("gathers.damping", "Damping", (0, 1), 0, 0.005, about)
        if fit.method == "russell":
            label, about = "Dry-rock (Vp/Vs)²", explain("γ²dry")
            dry = controls.slider("gathers.dry", label, (1, 4), CLEAN_SAND, 0.001, about)
            fit = replace(fit, gamma_dry_sq=dry)
        return replace(fit, vp_vs=_background(page, source), damping=damping, scale=scale)


def uses_well() -> bool:
    return settings.get(_BACKGROUND, str, "") == "well"


def _converted(fit: FitSettings, pp_scale: float) -> FitSettings:
    about = "Multiplies PS. The joint fit needs PP and PS on one scale."
    scale = controls.number(
        "gathers.ps_scale", "PS scale", _SCALE_LIMITS, pp_scale, _SCALE_STEP, about
    )
    polarity = controls.choice(
        "gathers.polarity",
        "PS polarity",
        {"normal": "Normal", "reversed": "Reversed"},
        "Normal is Aki and Richards': a downward rise in Vs and density is negative in PS.",
        style="radio",
    )
    about = "How far the joint fit trusts PS: the PP noise over the PS noise, after scaling."
    weight = controls.slider("gathers.ps_weight", "Weight of PS", (0.05, 4), 1, 0.05, about)
    labels = {key: LABELS[key] for key in SHEAR_METHODS}
    about = explain("Rss(0)")
    formula = controls.choice("gathers.shear", "Formula for Rss(0)", labels, about, "ursenbach")
    signed = -scale if polarity == "reversed" else scale
    return replace(fit, ps_scale=signed, ps_weight=weight, shear_method=formula)


def _background(page: Page, source: Source) -> tuple[float, ...]:
    kind = controls.choice(
        _BACKGROUND,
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
    if page.zone.seismic_time is not None and not settings.is_set("gathers.tie"):
        st.caption("The well is in seismic time, as set on the Well tie page.")
        return cached(background.well_background, page.zone, None, source.dataset.pp)
    top_time = controls.number(
        "gathers.tie",
        "Time at the top of the zone (ms)",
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
