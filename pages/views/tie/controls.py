"""The controls of a tie. Each stands at what the search found, until the visitor moves it."""

from contextlib import suppress

import numpy as np
import streamlit as st

from elasticcore._errors import ElasticcoreError
from elasticcore._studies.tie.stored import LIMITS, USUAL_REPLACEMENT, StoredTie
from elasticcore._units import Units
from elasticcore.seismic import Tie
from elasticcore.seismic._tie.traces import line_numbers
from pages.common import controls, settings
from pages.views.tie import files

_WAVELETS = {"statistical": "Statistical", "least_squares": "Least squares", "file": "Imported"}
_SOURCES = {
    "table": "Checkshots",
    "anchor": "One known time",
    "replacement": "Replacement velocity",
}
_FIXED = ("tie.shift", "tie.phase", "tie.gain")


def _number(name: str, label: str, usual: float, step: float, about: str, **units: Units) -> None:
    usual = float(np.clip(usual, *LIMITS[name]))
    controls.number(f"tie.{name}", label, LIMITS[name], usual, step, about, **units)


def place(tie: StoredTie) -> None:
    """Where the well is, if the seismic has more than one position."""
    dataset, index = tie.dataset(), 0
    if len(dataset) == 1:
        return
    with suppress(ElasticcoreError):
        index = tie.place()[0]
    if tie.by_coordinates():
        for name, values in (("x", dataset.x), ("y", dataset.y)):
            about = "In the seismic's own coordinates. The nearest trace is taken."
            _number(name, name.upper(), float(np.nan_to_num(values[index])), 1, about)
        return
    for name, numbers in line_numbers(dataset).items():
        label = "CDP" if name == "crossline" and not dataset.inline.any() else name.capitalize()
        limits = float(numbers.min()), float(numbers.max())
        about = "Where the well is. The nearest trace in the file is taken."
        controls.number(f"tie.{name}", label, limits, float(numbers[index]), 1, about)


def matching(tie: StoredTie, found: Tie | None, units: Units) -> None:
    """The wavelet, shift and phase, and then the rarer settings. `found` is None if no tie is."""
    about = (
        "Statistical takes the spectrum from the trace, with one phase. Least squares fits every "
        "sample to the logs, so it matches better, and so does chance. Import one under More."
    )
    choices = {key: _WAVELETS[key] for key in tie.wavelet_choices()}
    controls.choice("tie.wavelet", "Wavelet", choices, about)
    reach = 100.0
    with suppress(ElasticcoreError):
        reach = 1000 * tie.settings()[0].reach
    shift, phase = (1000 * found.shift, found.phase) if found else (0.0, 0.0)
    widest = max(2 * reach, 60, abs(tie.number("shift") or 0))
    limits = max(-widest, LIMITS["shift"][0]), min(widest, LIMITS["shift"][1])
    about = "A positive shift makes the synthetic later. Moving it fixes it."
    controls.slider("tie.shift", "Shift (ms)", limits, shift, 1, about)
    about = "At 0° a downward increase in impedance is a peak. Moving it fixes it."
    controls.slider("tie.phase", "Phase (°)", LIMITS["phase"], phase, 1, about)
    with controls.more_settings():
        about = (
            "Multiplies the scale that fits best. It changes the properties, and not the verdict."
        )
        controls.slider("tie.gain", "Scale, over the fitted one", LIMITS["gain"], 1, 0.05, about)
        about = "The depths to tie. A longer window is harder to match by chance."
        extent = tie.well.zone().extent
        controls.span("tie.window", "Window (m)", extent, extent, 1, about, units)
        _number("reach", "Largest shift to try (ms)", reach, 5, "A wider search raises chance too.")
        length = 1000 * found._length if found else 200
        _number("length", "Wavelet length (ms)", length, 4, "An imported wavelet keeps its own.")
        about = "Coordinates are those in the trace headers."
        kinds = {"lines": "Line numbers", "xy": "Coordinates"}
        controls.choice("tie.place", "Place the well by", kinds, about, style="radio")
        files.box(tie, "wavelet", "more")
    if any(map(settings.is_set, _FIXED)):
        st.button(
            "Search again", on_click=settings.forget, args=(_FIXED,), icon=":material/refresh:"
        )


def timing(tie: StoredTie, units: Units) -> None:
    about = "Checkshots correct the sonic all the way down. The other two only fix where it starts."
    source = controls.choice("tie.times", "Times from", _SOURCES, about)
    if source == "table":
        files.box(tie, "time_depth", "view")
    elif source == "anchor":
        depth, time = tie.usual_anchor()
        _number("anchor_depth", "Known depth (m)", depth, 1, "A measured depth.", units=units)
        about = "Such as a reflection that you have picked. At first, a guess from 2,500 m/s."
        _number("anchor_time", "Its two-way time (ms)", time, 1, about)
    else:
        about = "From the seabed, or on land from the datum, down to the top of the sonic."
        _number("replacement", "Velocity (m/s)", USUAL_REPLACEMENT, 10, about, units=units)
        about = "Below the datum. At first, from the LAS header."
        _number(
            "water_depth", "Water depth (m)", tie.head().water_depth or 0, 1, about, units=units
        )
    with controls.more_settings() if source == "table" else st.container():
        about = "At first, from the deviation survey or the LAS header."
        usual = tie.head().elevation or 0
        _number("elevation", "Rig floor above the datum (m)", usual, 0.1, about, units=units)
        if source == "table":
            files.table_options(tie, waiting=False)
