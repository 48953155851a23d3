"""Each visitor's work, held in the server's memory under a key that only their browser has.

The key is a cookie, and never part of an address. Work is dropped only when its stated time is up
or its visitor says so: when memory is short, new files are refused.
"""

import os
import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from elasticcore import Well
from elasticcore._field.wells import OpenProject
from elasticcore._text import megabytes
from elasticcore.io import ReadError
from elasticcore.io._project.contents import Project, Upload
from pages.common import internals
from pages.common.results import Results

MB = 1_000_000
_SWEEP_SECONDS = 30
#: A tab whose connection drops may come back as the same session for a few minutes.
_RECONNECT_SECONDS = 600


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

    `problems` are files that wait for an answer or could not be read, and `offered` is a project
    that waits for leave to replace the present one. `edition` goes up when that happens, which
    tells every tab to start afresh. The tabs hold the `results`, which go when they do.
    `sessions` has the time at which each tab was last connected.
    """

    project: Project = field(default_factory=Project)
    read: dict[str, tuple[Upload, Well]] = field(default_factory=dict)
    problems: list[tuple[Upload, ReadError]] = field(default_factory=list)
    offered: tuple[str, OpenProject] | None = None
    key: str = field(default_factory=lambda: secrets.token_urlsafe(32), repr=False)
    edition: int = 0
    results: Callable[[], Results | None] = field(default=lambda: None)
    sessions: dict[str, float] = field(default_factory=dict)
    last_seen: float = field(default_factory=time.time)
    last_run: float = 0.0

    def size(self) -> int:
        """The bytes held in files, curves and choices."""
        waiting = {id(file.data): len(file.data) for file, _ in self.problems}
        offered = project_bytes(self.offered[1]) if self.offered else 0
        return project_bytes(OpenProject(self.project, self.read)) + offered + sum(waiting.values())


def project_bytes(opened: OpenProject) -> int:
    shelves = (opened.project, *opened.project.wells.values())
    choices = repr([(dict(shelf.settings), dict(shelf.values)) for shelf in shelves])
    curves = sum(curve_bytes(well) for _, well in tuple(opened.logs.values()))
    return opened.project.file_bytes() + curves + len(choices)


def curve_bytes(well: Well) -> int:
    return sum(values.nbytes for values in well._curves().values())


_visitors: dict[str, Visitor] = {}
_lock = threading.Lock()


def find(key: str) -> Visitor | None:
    sweep()
    return _visitors.get(key)


def admit() -> Visitor:
    """A new visitor. The server makes every key, so nobody can plant one that they know."""
    visitor = Visitor()
    with _lock:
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


def sweep() -> None:
    """Drop the work of visitors who have had no tab open for the stated time."""
    now = time.time()
    for visitor in tuple(_visitors.values()):
        for session, seen in tuple(visitor.sessions.items()):
            if internals.is_connected(session):
                visitor.sessions[session] = visitor.last_seen = now
            elif now - seen > _RECONNECT_SECONDS:
                visitor.sessions.pop(session, None)
        if now - visitor.last_seen > 3600 * keep_hours():
            _visitors.pop(visitor.key, None)


def shed_results() -> None:
    """Clear the results of those who have been idle longest, until the rest are within bounds."""
    room = server_bytes() / 2
    for visitor in sorted(_visitors.values(), key=lambda each: -each.last_run):
        if results := visitor.results():
            if (size := results.size()) > min(room, visitor_bytes()):
                results.clear()
            else:
                room -= size


def _keep_sweeping() -> None:
    while True:
        time.sleep(_SWEEP_SECONDS)
        sweep()
        shed_results()
