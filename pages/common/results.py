"""What has been worked out for one visitor. Any of it can be worked out again."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, is_dataclass
from itertools import islice
from typing import Any, TypeVar

import numpy as np
import pandas as pd

R = TypeVar("R")

_PER_FUNCTION = 3
#: The bytes that may go on results other than each function's latest.
_FOR_OLDER = 100_000_000
_DEEPEST, _WIDEST = 6, 200


@dataclass(eq=False)
class Results:
    """`recent` has each function's last results with their bytes, the newest last.

    `steps` has each well's prepared logs and zone.
    """

    recent: dict[object, dict[Hashable, tuple[Any, int]]] = field(default_factory=dict)
    steps: dict[tuple[str, object], tuple[object, Any]] = field(default_factory=dict)

    def recall(self, function: Callable[..., R], args: tuple[Any, ...], named: dict[str, Any]) -> R:
        key, held = (args, tuple(named.items())), self.recent.setdefault(function, {})
        if (found := held.pop(key, None)) is not None:
            held[key] = found
        else:
            made = function(*args, **named)
            found = held[key] = made, weight(made)
            for old in list(held)[:-_PER_FUNCTION]:
                held.pop(old, None)
            self._trim()
        result: R = found[0]
        return result

    def size(self) -> int:
        """The bytes of all the arrays held. One that two results share may count twice."""
        recent = [size for held in list(self.recent.values()) for _, size in list(held.values())]
        return sum(recent) + weight([result for _, result in list(self.steps.values())])

    def clear(self) -> None:
        self.recent.clear()
        self.steps.clear()

    def _trim(self) -> None:
        older = [
            (size, held, key)
            for held in list(self.recent.values())
            for key, (_, size) in list(held.items())[:-1]
        ]
        excess = sum(size for size, _, _ in older) - _FOR_OLDER
        for size, held, key in sorted(older, key=lambda entry: -entry[0]):
            if excess > 0:
                held.pop(key, None)
                excess -= size


def weight(result: object) -> int:
    """The bytes of the arrays and tables within a result."""
    sizes: dict[int, int] = {}

    def visit(part: object, depth: int) -> None:
        if id(part) in sizes or depth > _DEEPEST:
            return
        if isinstance(part, np.ndarray):
            owner = part.base if isinstance(part.base, np.ndarray) else part
            sizes[id(owner)] = owner.nbytes
        elif isinstance(part, pd.DataFrame):
            sizes[id(part)] = 8 * part.size
        elif isinstance(part, Mapping | tuple | list) or is_dataclass(part):
            sizes[id(part)] = 0
            inner = getattr(part, "__dict__", {}) if is_dataclass(part) else part
            items: Any = inner.values() if isinstance(inner, Mapping) else inner
            for item in list(islice(items, _WIDEST if depth else None)):
                visit(item, depth + 1)

    visit(result, 0)
    return sum(sizes.values())
