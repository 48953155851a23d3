"""Results kept for one visitor, and released with that visitor's connection.

Arguments are frozen, and wells hash by identity, so a key is never stale and costs nothing to
make. Nothing is pickled, and nothing is shared between visitors.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import ParamSpec, TypeVar

import streamlit as st

P = ParamSpec("P")
R = TypeVar("R")

_RESULTS_PER_FUNCTION = 3


def cached(function: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Call an imported function with hashable arguments, or recall its result."""
    caches = st.session_state.setdefault("_caches", {})
    if function not in caches:
        caches[function] = lru_cache(_RESULTS_PER_FUNCTION)(function)
    result: R = caches[function](*args, **kwargs)
    return result


def clear() -> None:
    st.session_state.pop("_caches", None)
