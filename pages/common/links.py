"""Links from releases in which each page had its own noise and angles. They now set the survey."""

import streamlit as st

from pages.common import settings, survey
from pages.common.page import Page

_BOTH = ("pp", "ps")
#: Old keys, each with its page, the modes that it was about, and its range.
_PERCENT_NOISE = {
    "synthetics.noise": ("synthetics", _BOTH, (0, 200)),
    "shear.noise": ("ps_ss", ("ps",), (0, 100)),
    "density.noise": ("density", _BOTH, (0, 100)),
}
_RATIOS = {
    "density.snr": ("density", _BOTH, (1, 50)),
    "inversion.snr": ("inversion", _BOTH, (0.5, 20)),
}
_LARGEST_ANGLES = {
    "synthetics.angle": ("synthetics", _BOTH, (10, 60)),
    "inversion.angle": ("inversion", _BOTH, (10, 60)),
    "extract.angle": ("avo", ("pp",), (10, 60)),
}
#: These were the deviation of one amplitude a degree, on the scale of reflection coefficients.
_NOISE_LEVELS = {"extract.noise": (("pp",), 0.001, 0.03), "inversion.noise": (_BOTH, 0.0005, 0.05)}
#: These act only on the papers' noise-free tests at log resolution.
_BEST_CASE_ONLY = {
    "ps_ss": ("shear.trend",),
    "density": ("density.trend", "density.ratio", "density.velocities"),
}
#: A merged view's page and key, and the setting that brings its content forward.
_MERGED = {
    ("ps_ss", "ratios"): ("shear.figure", "ratios"),
    ("density", "panels"): ("density.panels", "1"),
    ("inversion", "trials"): ("inversion.on_trial", "1"),
}
#: The two fluid substitutions are now one view of another page. Each opens on what it showed.
_MOVED = {("avo", "substitution"): "logs", ("synthetics", "fluid"): "gathers"}


def upgrade(page: str) -> None:
    """Replace the old keys by today's. Where two disagree, that of the open `page` wins."""
    for (name, view), setting in _MERGED.items():
        if settings.get(f"{name}.view", str, "") == view:
            settings.put(*setting)
    arriving, st.session_state["_upgraded"] = "_upgraded" not in st.session_state, True
    if arriving and not settings.is_set("best_case") and _wants_best_case(page):
        settings.put("best_case", "1")
    if settings.is_set("density.stack_angle"):
        settings.put("density.angle", settings.get("density.stack_angle", str, ""))
        settings.put("density.stack_angle", None)
    old = _PERCENT_NOISE | _RATIOS | _LARGEST_ANGLES
    for key, (own_page, modes, limits) in sorted(old.items(), key=lambda row: row[1][0] == page):
        value = _taken(key, *limits)
        if value == 0 and own_page == page:
            settings.put("best_case", "1")
        for mode in modes if value > 0 else ():
            if key in _LARGEST_ANGLES:
                settings.put(f"survey.{mode}_angles", settings.as_text(2, value))
            else:
                survey.put_snr(mode, 100 / value if key in _PERCENT_NOISE else value)


def upgrade_noise_levels(page: Page) -> None:
    """The keys that need the well: a level of noise is a ratio only beside the signal."""
    for key, (modes, low, high) in _NOISE_LEVELS.items():
        if (level := _taken(key, low, high)) > 0:
            for mode in modes:
                # A trace every 2° needs half the variance to tell as much as one every degree.
                signal = page.noise(mode) * page.survey.snr(mode)
                survey.put_snr(mode, signal / (level / 2**0.5))
    if (factor := _taken("inversion.ps_noise", 0.5, 5)) > 0:
        survey.put_snr("ps", survey.current().pp_snr / factor)


def follow_move(page: str) -> None:
    """Leave for the page that has taken over the view that the link names, if one has."""
    if shown := _MOVED.get((page, settings.get(f"{page}.view", str, ""))):
        settings.put(f"{page}.view", None)
        settings.put("what_if.view", None)
        settings.put("fluid.show", shown)
        st.switch_page("pages/what_if.py")
    if page == "synthetics" and settings.get("synthetics.view", str, "") == "registration":
        settings.put("synthetics.view", None)
        settings.put("registration.view", "error")
        st.switch_page("pages/registration.py")


def _wants_best_case(page: str) -> bool:
    """Whether the link opens on one of the papers' tests, and has a setting of that test."""
    on_the_well = settings.get(f"{page}.view", str, "well") == "well"
    return on_the_well and any(map(settings.is_set, _BEST_CASE_ONLY.get(page, ())))


def _taken(key: str, low: float, high: float) -> float:
    """The key's value, which is then dropped from the link; −1 if it had none in range."""
    value = settings.number(key, low, high, -1)
    settings.put(key, None)
    return value
