"""Widgets that read and write `settings`.

Numbers go in and come out in core units. With `units`, a control is a length or a velocity, and
is shown in the visitor's units; its label should end in "(m)" or "(m/s)".
"""

import json
import math
from collections.abc import Callable, Mapping
from typing import Any, Literal

import pandas as pd
import streamlit as st

from elasticcore._units import METRIC, Units
from pages.common import settings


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
) -> str:
    """One key of `options`, shown by its value; the first by default.

    Only the "list" style shows its options as plain text: use it for names from a file.
    """
    keys = list(options)
    value = settings.option(key, keys, keys[0] if default is None else default)
    shared = {"format_func": options.__getitem__, "help": help, **_bound(key, value, str)}
    if style == "tabs":
        hidden: dict[str, Any] = {"label_visibility": "collapsed", "required": True, **shared}
        st.segmented_control(label, keys, default=value, **hidden)
    elif style == "radio":
        st.radio(label, keys, keys.index(value), horizontal=True, **shared)
    else:
        st.selectbox(label, keys, keys.index(value), **shared)
    return value


def toggle(key: str, label: str, help: str, default: bool = False) -> bool:
    value = settings.flag(key, default)
    st.toggle(label, value, help=help, **_bound(key, value, lambda on: str(int(on))))
    return value


def table(key: str, default: pd.DataFrame, units: Units, **options: Any) -> pd.DataFrame:
    """An editable table whose first column is text and whose others are numbers."""

    def parse(text: str) -> pd.DataFrame:
        rows = pd.DataFrame(json.loads(text), columns=default.columns)
        return rows.astype(kinds)

    kinds = {name: "float" if i else "str" for i, name in enumerate(default.columns)}
    default = default.astype(kinds)
    # The editor reports edits against the table that it first drew, so that must not change.
    widget = f"{key}:{units.length}:{st.session_state.get(f'{key}:resets', 0)}"
    widget += f":{hash(default.to_json())}"
    if widget not in st.session_state:
        st.session_state[f"{key}:start"] = settings.get(key, parse, default)
    start: pd.DataFrame = st.session_state[f"{key}:start"]
    shown = units.table(start)
    edited = st.data_editor(shown, key=widget, hide_index=True, **options)
    result = start if edited.equals(shown) else units.core_table(edited, list(default.columns))
    settings.put(key, None if result.equals(default) else result.to_json(orient="values"))
    return result.reset_index(drop=True)


def reset_table(key: str) -> None:
    settings.put(key, None)
    st.session_state[f"{key}:resets"] = st.session_state.get(f"{key}:resets", 0) + 1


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


def _bound(key: str, value: object, encode: Callable[[Any], str]) -> dict[str, Any]:
    """Arguments that save a widget's changes. The widget follows a setting changed elsewhere."""

    def save() -> None:
        new = st.session_state[key]
        settings.put(key, None if new is None else encode(new))

    if st.session_state.get(key, value) != value:
        st.session_state[key] = value
    return {"key": key, "on_change": save}
