"""Widgets that read and write `settings`.

Numbers go in and come out in core units. With `units`, a control is a length or a velocity, and
is shown in the visitor's units; its label should end in "(m)" or "(m/s)".
"""

import math
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from typing import Any, Literal

import streamlit as st

from elasticcore._field.choices import Dial, Menu
from elasticcore._units import METRIC, Units
from pages.common import settings


def more_settings(label: str = "More") -> AbstractContextManager[object]:
    """A place for rare settings, one click away."""
    return st.popover(label, width="stretch")


def place() -> AbstractContextManager[object]:
    """A place kept here for controls that are drawn later."""
    return st.container()


def slider(
    key: str,
    label: str,
    limits: tuple[float, float],
    default: float,
    step: float,
    help: str,
    units: Units = METRIC,
) -> float:
    value = settings.number(key, *limits, default)
    _numeric(st.slider, key, label, limits, (value,), step, help, units)
    return value


def number(
    key: str,
    label: str,
    limits: tuple[float, float],
    default: float,
    step: float,
    help: str,
    units: Units = METRIC,
) -> float:
    """A box to type a number in."""
    value = settings.number(key, *limits, default)
    _numeric(st.number_input, key, label, limits, (value,), step, help, units)
    return value


def span(
    key: str,
    label: str,
    limits: tuple[float, float],
    default: tuple[float, float],
    step: float,
    help: str,
    units: Units = METRIC,
) -> tuple[float, float]:
    """A slider with two ends."""
    values = settings.span(key, *limits, default)
    _numeric(st.slider, key, label, limits, values, step, help, units)
    return values


def choice(
    key: str,
    label: str,
    options: Mapping[str, str],
    help: str | None,
    default: str | None = None,
    style: Literal["list", "radio", "tabs"] = "list",
    then: Callable[[], None] | None = None,
) -> str:
    """One key of `options`, shown by its value; the first by default.

    Only the "list" style shows its options as plain text: use it for names from a file. `then` is
    called after each change.
    """
    keys = list(options)
    value = settings.option(key, keys, keys[0] if default is None else default)
    # The browser knows a choice by its label, so it must be told again when the labels change.
    if st.session_state.get(f"_labels_{key}", options) != options:
        st.session_state[key] = value
    st.session_state[f"_labels_{key}"] = dict(options)
    shared = {"format_func": options.__getitem__, "help": help, **_bound(key, value, str, then)}
    if style == "tabs":
        hidden: dict[str, Any] = {"label_visibility": "collapsed", "required": True, **shared}
        st.segmented_control(label, keys, default=value, **hidden)
    elif style == "radio":
        st.radio(label, keys, keys.index(value), horizontal=True, **shared)
    else:
        st.selectbox(label, keys, keys.index(value), **shared)
    return value


def dial(setting: Dial, label: str, step: float, help: str) -> float:
    """The slider of a setting that the core reads too."""
    return slider(setting.key, label, setting.limits, setting.default, step, help)


def radio(setting: Menu, label: str, labels: Mapping[str, str], help: str) -> str:
    """The buttons of a setting that the core reads too."""
    options = {key: labels[key] for key in setting.options}
    return choice(setting.key, label, options, help, setting.default, "radio")


def toggle(key: str, label: str, help: str, default: bool = False) -> bool:
    value = settings.flag(key, default)
    st.toggle(label, value, help=help, **_bound(key, value, lambda on: str(int(on))))
    return value


def _numeric(
    widget: Callable[..., object],
    key: str,
    label: str,
    limits: tuple[float, float],
    values: tuple[float, ...],
    step: float,
    help: str,
    units: Units,
) -> None:
    digits = len(f"{step:f}".rstrip("0").partition(".")[2])
    low = round(float(math.floor(limits[0] * units.scale / step + 1e-9) * step), digits)
    high = round(float(math.ceil(limits[1] * units.scale / step - 1e-9) * step), digits)
    shown = tuple(round(float(value * units.scale), digits) for value in values)

    def encode(new: float | tuple[float, ...]) -> str:
        parts = new if isinstance(new, tuple | list) else (new,)
        return settings.as_text(*(min(max(v / units.scale, limits[0]), limits[1]) for v in parts))

    value = shown if len(shown) > 1 else shown[0]
    widget(
        units.column(label),
        min_value=low,
        max_value=max(high, low + step),
        value=value,
        step=float(step),
        format=f"%.{digits}f",
        help=help,
        **_bound(key, value, encode),
    )


def _bound(
    key: str, value: object, encode: Callable[[Any], str], then: Callable[[], None] | None = None
) -> dict[str, Any]:
    """Arguments that save a widget's changes. The widget follows a setting changed elsewhere."""

    def save() -> None:
        new = st.session_state[key]
        settings.put(key, None if new is None else encode(new))
        if then:
            then()

    if st.session_state.get(key, value) != value:
        st.session_state[key] = value
    return {"key": key, "on_change": save}
