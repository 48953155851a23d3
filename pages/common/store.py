"""Where any page keeps uploads and choices, so that they outlast a reload and go into projects.

There is a shelf for the visitor and one for each well, and each has two plain dictionaries:

    store.shared().files["gathers.pp.1"] = Upload(name, data)   # whichever well is active
    store.of_well().files["tie.time_depth.1"] = Upload(name, data, {"unit": "m"})
    store.of_well().values["name"] = "North"

- Take files with `files.drop_box`, which refuses one that there is no room for.
- Keep the original bytes, and read them with `cached(read, upload)`. Whatever is in
  `st.session_state` is gone after a reload, so it must follow from what is here.
- `values` and an upload's `options` hold only what JSON can. They may come from a project that
  was edited by hand, so check them when you read them.
- Controls keep their choices in `settings`, which is stored too, and goes in links. A key that
  starts with one of `PER_WELL` belongs to the active well.
- Names become part of the project format: start them with your page's, and list them in
  docs/projects.md.
"""

import json
import time
import weakref
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

import streamlit as st

from elasticcore._field.wells import OpenProject, StoredWell
from elasticcore.io._project.contents import Project, Shelf, Upload
from elasticcore.logs._demo import DEMO_NAMES
from pages.common import internals, visitors
from pages.common.results import Results
from pages.common.visitors import Visitor

__all__ = ["Upload", "of_well", "shared"]

T = TypeVar("T")

#: Settings whose keys start like this belong to one well.
PER_WELL = (
    "depth.",
    "own.",
    "predict.",
    "rock.",
    "tie.",
    "backus",
    "despike",
    "gap",
    "leave_out",
    "tvd",
)
#: The setting "well" is this for any well from a file, and a setting of this name says which.
UPLOAD = "upload"
_HOLDS_FILES = ".files"


@dataclass
class Tab:
    """What one browser tab has to itself.

    `settings` are those that belong to no one well. `awaited` stands in for a well that a link
    names and the visitor does not have. `messages` are shown once, each with its kind, such as
    "warning". `displaced` has the settings, shared and of one well, that a link took the place of.
    `doubted` are files just taken for tops or a deviation survey, which might be logs.
    """

    edition: int
    settings: dict[str, str]
    awaited: Shelf = field(default_factory=Shelf)
    messages: list[tuple[str, str]] = field(default_factory=list)
    doubted: list[Upload] = field(default_factory=list)
    displaced: tuple[dict[str, str], str | None, dict[str, str]] | None = None


def shared() -> Project:
    """The visitor's shelf, which serves every well."""
    return visitor().project


def of_well() -> Shelf:
    """The active well's shelf."""
    if (key := well_id()) is None:
        return tab().awaited
    return shared().wells.setdefault(key, Shelf())


def opened() -> OpenProject:
    """The visitor's project, from which any of its wells can be had."""
    return OpenProject(shared(), visitor().read, results().steps)


def well() -> StoredWell:
    """The active well. While a link waits for its file, the first demo well stands in."""
    return StoredWell(opened(), well_id() or next(iter(DEMO_NAMES)), of_well())


def well_id() -> str | None:
    """The active well's identifier, or None while a link waits for its file."""
    settings = tab().settings
    if (chosen := settings.get("well")) == UPLOAD:
        return key if (key := settings.get(UPLOAD)) in shared().logged() else None
    return chosen if chosen in DEMO_NAMES else next(iter(DEMO_NAMES))


def activate(key: str) -> None:
    settings = tab().settings
    settings.pop(UPLOAD, None)
    settings.update({"well": key} if key in DEMO_NAMES else {"well": UPLOAD, UPLOAD: key})


def tell(kind: str, message: str) -> None:
    """Show plain text at the head of the page: "success", "info", "warning" or "error"."""
    tab().messages.append((kind, message))


def visitor() -> Visitor:
    known: Visitor | None = st.session_state.get("_visitor")
    if known is None:
        cookie = str(st.context.cookies.get(_cookie_name(), ""))
        found = visitors.find(cookie.removesuffix(_HOLDS_FILES))
        known = st.session_state["_visitor"] = found or visitors.admit()
        st.session_state["_work_lost"] = not found and cookie.endswith(_HOLDS_FILES)
    return known


def results() -> Results:
    if "_results" not in st.session_state:
        st.session_state["_results"] = visitor().results() or Results()
        visitor().results = weakref.ref(st.session_state["_results"])
    held: Results = st.session_state["_results"]
    return held


def scratch(kind: Callable[[], T]) -> T:
    """The visitor's one object of a kind, for what is read from stored files.

    It counts among the results, so it may be made afresh at any run.
    """
    held: T = results().steps.setdefault(("", kind), ((), kind()))[1]
    return held


def tab() -> Tab:
    held: Tab | None = st.session_state.get("_tab")
    if held is None:
        held = st.session_state["_tab"] = Tab(visitor().edition, dict(shared().settings))
    elif held.edition != visitor().edition:
        for key in set(st.session_state) - {"_visitor", "_results", "_arrived"}:
            del st.session_state[key]
        return tab()
    return held


def follow(link: dict[str, str]) -> None:
    """Take a link's settings. One that names its well is whole, and any other adds to the rest."""
    settings, before = tab().settings, dict(tab().settings)
    if "well" in link:
        settings.clear()
    settings.update({key: text for key, text in link.items() if not key.startswith(PER_WELL)})
    if settings.get("well") == UPLOAD and UPLOAD in before:
        settings.setdefault(UPLOAD, before[UPLOAD])
    own, own_before = of_well().settings, dict(of_well().settings)
    if "well" in link:
        own.clear()
    own.update({key: text for key, text in link.items() if key.startswith(PER_WELL)})
    earlier, now = _work(before | own_before), settings | own
    if any(shared().uploads()) and any(now.get(key) != text for key, text in earlier.items()):
        tab().displaced = before, well_id(), own_before


def _work(settings: dict[str, str]) -> dict[str, str]:
    """The settings that are more than a place in the dashboard."""
    places = ("well", UPLOAD)
    return {k: text for k, text in settings.items() if k not in places and not k.endswith(".view")}


def restore_displaced() -> None:
    """Bring back the settings that a link took the place of, and stay in the same view."""
    if displaced := tab().displaced:
        (before, key, own), settings = displaced, tab().settings
        for name in _work(settings):
            del settings[name]
        settings.update(_work(before))
        if key in shared().wells:
            shared().wells[key].settings = own
    tab().displaced = None


def replace_all(new: OpenProject) -> None:
    """Put a project in place of all that the visitor holds, in every tab."""
    known = visitor()
    known.project, known.read, known.problems, known.offered = new.project, new.logs, [], None
    known.edition += 1
    results().clear()


def check_in() -> str:
    """Note that this tab is open, and return the script that leaves the key in its browser."""
    known = visitor()
    known.last_run = known.last_seen = time.time()
    if session := internals.session_id():
        known.sessions[session] = known.last_seen
    if st.session_state.pop("_work_lost", False):
        tell(
            "warning",
            "Your earlier files are no longer in memory: the server was restarted, or they were "
            f"left for over {visitors.keep_hours():g} hours. Drop them, or a saved project, again.",
        )
    value = visitor().key + (_HOLDS_FILES if any(shared().uploads()) else "")
    cookie = json.dumps(f"{_cookie_name()}={value}; path=/; samesite=strict")
    return f'document.cookie = {cookie} + (location.protocol === "https:" ? "; secure" : "");'


def _cookie_name() -> str:
    # Cookies know no ports, and two servers on one machine must not take each other's.
    return f"elasticcore_{st.get_option('server.port')}"
