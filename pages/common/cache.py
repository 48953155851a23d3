"""Results kept for one visitor, and released with the last of that visitor's tabs.

Arguments are frozen, and wells hash by identity, so a key is never stale and costs nothing to
make. Nothing is pickled, and nothing is shared between visitors.
"""

from collections.abc import Callable
from typing import ParamSpec, TypeVar

from pages.common import store

P = ParamSpec("P")
R = TypeVar("R")


def cached(function: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Call an imported function with hashable arguments, or recall its result."""
    return store.results().recall(function, args, kwargs)


def clear() -> None:
    store.results().recent.clear()
