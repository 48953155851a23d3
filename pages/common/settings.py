"""A visitor's settings: kept across pages, and mirrored in the URL so that a link rebuilds them.

Only settings that differ from their default are held, as text, in core units. Streamlit's own
`bind` would not do: it drops what the current page does not draw, such as the zone, and writes
labels and display units, where links need values that last. Keys and values are part of the
page links, so keep them stable.
"""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from pages.common import store

T = TypeVar("T")


def arrive() -> None:
    """Take the settings in the address that this tab was opened with."""
    if "_arrived" not in st.session_state:
        st.session_state["_arrived"] = True
        store.follow(st.query_params.to_dict())


def held() -> dict[str, str]:
    """A copy of the settings that stand for the active well."""
    arrive()
    return store.tab().settings | store.of_well().settings


def _home(key: str) -> dict[str, str]:
    arrive()
    return store.of_well().settings if key.startswith(store.PER_WELL) else store.tab().settings


def get(key: str, parse: Callable[[str], T], default: T) -> T:
    """The setting; or the default if it is unset, or if `parse` refuses it."""
    try:
        return parse(_home(key)[key])
    except (KeyError, ValueError, TypeError, OverflowError):
        return default


def put(key: str, text: str | None) -> None:
    """Set a setting, or with None go back to its default."""
    if text is None:
        _home(key).pop(key, None)
    else:
        _home(key)[key] = text


def is_set(key: str) -> bool:
    return key in _home(key)


def forget(starts: tuple[str, ...]) -> None:
    """Go back to the default for every key that starts in one of these ways."""
    for key in [key for key in held() if key.startswith(starts)]:
        put(key, None)


def publish() -> None:
    """Put the settings in the address, and keep them for a visit that comes with none."""
    store.shared().settings = dict(store.tab().settings)
    if st.query_params.to_dict() != held():
        st.query_params.from_dict(held())


def number(key: str, low: float, high: float, default: float) -> float:
    return get(key, lambda text: _within(float(text), low, high), default)


def span(key: str, low: float, high: float, default: tuple[float, float]) -> tuple[float, float]:
    def parse(text: str) -> tuple[float, float]:
        first, last = sorted(_within(float(part), low, high) for part in text.split("_"))
        return first, last

    return get(key, parse, default)


def option(key: str, options: list[str], default: str) -> str:
    return get(key, lambda text: options[options.index(text)], default)


def flag(key: str, default: bool = False) -> bool:
    return option(key, ["0", "1"], str(int(default))) == "1"


def as_text(*numbers: float) -> str:
    return "_".join(f"{value:.10g}" for value in numbers)


def _within(value: float, low: float, high: float) -> float:
    """Refuses a value out of range, but for the rounding in `as_text`."""
    slack = 1e-9 * max(abs(low), abs(high))
    if not low - slack <= value <= high + slack:
        raise ValueError(value)
    return min(max(value, low), high)
