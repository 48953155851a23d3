"""A visitor's settings: kept across pages, and mirrored in the URL so that a link rebuilds them.

Only settings that differ from their default are held, as text, in core units. Streamlit's own
`bind` would not do: it drops what the current page does not draw, such as the zone, and writes
labels and display units, where links need values that last. Keys and values are part of the
page links, so keep them stable.
"""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from elasticcore._field.choices import Choices, as_text
from pages.common import launch, store

__all__ = ["as_text"]

T = TypeVar("T")


def arrive() -> None:
    """Take the settings in the address that this tab was opened with."""
    if "_arrived" not in st.session_state:
        st.session_state["_arrived"] = True
        launch.open_files()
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
    return Choices(_home(key)).get(key, parse, default)


def put(key: str, text: str | None) -> None:
    """Set a setting, or with None go back to its default."""
    if text is None:
        _home(key).pop(key, None)
    else:
        _home(key)[key] = text


def any_set(start: str) -> bool:
    """Whether any key that starts this way is set, other than a page's choice of view."""
    return any(key.startswith(start) and not key.endswith(".view") for key in held())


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
    return Choices(_home(key)).number(key, low, high, default)


def span(key: str, low: float, high: float, default: tuple[float, float]) -> tuple[float, float]:
    return Choices(_home(key)).span(key, low, high, default)


def option(key: str, options: list[str], default: str) -> str:
    return Choices(_home(key)).option(key, options, default)


def flag(key: str, default: bool = False) -> bool:
    return Choices(_home(key)).flag(key, default)
