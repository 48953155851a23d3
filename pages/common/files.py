"""A box that hands over each dropped file once, and keeps no copy."""

from collections.abc import Callable

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx


def drop_box(key: str, label: str, help: str, take: Callable[[str, bytes], None]) -> None:
    """Call `take` with the name and content of each file, before the page is drawn again."""
    count = f"_dropped_{key}"
    # A new widget for each file empties the box.
    widget = f"_drop_{key}_{st.session_state.get(count, 0)}"

    def hand_over() -> None:
        if file := st.session_state.get(widget):
            st.session_state[count] = st.session_state.get(count, 0) + 1
            # Streamlit would otherwise hold every file until the visitor leaves.
            context = get_script_run_ctx()
            if context and (remove := getattr(context.uploaded_file_mgr, "remove_file", None)):
                remove(context.session_id, file.file_id)
            take(file.name, file.getvalue())

    st.file_uploader(label, key=widget, on_change=hand_over, help=help)
