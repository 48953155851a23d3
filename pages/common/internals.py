"""All that is asked of Streamlit's private runtime, which any release may move.

Without it every page still works. A dropped file is then also held by Streamlit until its tab
closes, and a visitor's time runs from their last click, not from when they closed the last tab.
"""

from contextlib import suppress
from importlib import import_module
from typing import Any

_MOVED = (ImportError, AttributeError, TypeError)


def session_id() -> str | None:
    """The identifier of the tab that is being drawn."""
    with suppress(*_MOVED):
        return str(_context().session_id)
    return None


def release_upload(file_id: str) -> None:
    """Drop Streamlit's own copy of a file."""
    with suppress(*_MOVED):
        context = _context()
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)


def is_connected(session: str) -> bool:
    """Tell whether the tab with this identifier is still open."""
    with suppress(*_MOVED):
        runtime = import_module("streamlit.runtime")
        return bool(runtime.exists()) and runtime.get_instance().is_active_session(session) is True
    return False


def _context() -> Any:
    return import_module("streamlit.runtime.scriptrunner").get_script_run_ctx()
