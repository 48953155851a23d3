"""Each visitor's work, held in the server's memory under a key that only their browser has.

The key is a cookie, and never part of an address. Work is dropped only when its stated time is up
or its visitor says so: when memory is short, new files are refused.
"""

import json
import os
import secrets
import threading
import time
from dataclasses import dataclass, field

from streamlit import runtime

from elasticcore import Well
from elasticcore.io._project.contents import Project, Upload

MB = 1_000_000
_SWEEP_SECONDS = 30


def _limit(variable: str, default: float) -> float:
    try:
        value = float(os.environ.get(variable, default))
    except ValueError:
        return default
    return value if value > 0 else default


def keep_hours() -> float:
    return _limit("ELASTICCORE_KEEP_HOURS", 4)


def visitor_bytes() -> float:
    return MB * _limit("ELASTICCORE_VISITOR_MB", 1000)


def server_bytes() -> float:
    return MB * _limit("ELASTICCORE_SERVER_MB", 4000)


@dataclass(eq=False)
class Visitor:
    """One browser's work, with each well as it was read from its log file.

    `edition` goes up when the whole project is replaced, which tells every tab to start afresh.
    """

    project: Project = field(default_factory=Project)
    read: dict[str, tuple[Upload, Well]] = field(default_factory=dict)
    key: str = field(default_factory=lambda: secrets.token_urlsafe(32), repr=False)
    edition: int = 0
    sessions: set[str] = field(default_factory=set)
    last_seen: float = field(default_factory=time.time)

    def size(self) -> int:
        """The bytes held in files, curves and choices."""
        shelves = (self.project, *self.project.wells.values())
        choices = json.dumps([(dict(shelf.settings), dict(shelf.values)) for shelf in shelves])
        curves = sum(curve_bytes(well) for _, well in tuple(self.read.values()))
        return self.project.file_bytes() + curves + len(choices)


def curve_bytes(well: Well) -> int:
    return sum(values.nbytes for values in well._curves().values())


_visitors: dict[str, Visitor] = {}
#: Held from the check for room until what was checked is stored.
lock = threading.RLock()


def find(key: str) -> Visitor | None:
    sweep()
    return _visitors.get(key)


def admit() -> Visitor:
    """A new visitor. The server makes every key, so nobody can plant one that they know."""
    visitor = Visitor()
    with lock:
        _visitors[visitor.key] = visitor
        if not any(thread.name == __name__ for thread in threading.enumerate()):
            threading.Thread(target=_keep_sweeping, name=__name__, daemon=True).start()
    return visitor


def no_room(visitor: Visitor, size: int) -> str:
    """Why this many more bytes cannot be held, or an empty string if they can."""
    held = visitor.size()
    if held + size > visitor_bytes():
        return (
            f"It needs {megabytes(size)}, and you hold {megabytes(held)} of your "
            f"{megabytes(visitor_bytes())}. Nothing was dropped: save your project, and remove a "
            "well or a file to make room."
        )
    others = sum(other.size() for other in tuple(_visitors.values()) if other is not visitor)
    if held + others + size > server_bytes():
        return (
            f"It needs {megabytes(size)}, and the server's memory for visitors is full. Nothing "
            "was dropped: remove a well or a file of your own, or try again later."
        )
    return ""


def megabytes(size: float) -> str:
    return f"{size / MB:,.0f} MB" if size >= 10 * MB else f"{size / MB:.2g} MB"


def sweep() -> None:
    """Drop the work of visitors who have had no tab open for the stated time."""
    now = time.time()
    for visitor in tuple(_visitors.values()):
        if visitor.sessions:
            visitor.last_seen = now
            visitor.sessions -= {s for s in tuple(visitor.sessions) if not _connected(s)}
        elif now - visitor.last_seen > 3600 * keep_hours():
            _visitors.pop(visitor.key, None)


def _connected(session: str) -> bool:
    return runtime.exists() and runtime.get_instance().is_active_session(session) is True


def _keep_sweeping() -> None:
    while True:
        time.sleep(_SWEEP_SECONDS)
        sweep()
