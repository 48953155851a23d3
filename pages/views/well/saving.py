"""Saving the active well's logs."""

from functools import partial

import streamlit as st

from elasticcore import Well, io
from pages.common import active
from pages.common.page import Page


def downloads(page: Page) -> None:
    read = active.as_read()
    st.subheader("Download", anchor=False)
    versions = (
        ("as_read", read, f"All {read.depth.size:,} samples, as read"),
        ("prepared", page.zone.well, f"The zone's {page.zone.depth.size:,}, as prepared"),
    )
    for name, well, label in versions:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(label, width=250)
            _save(page, name, well)
    st.caption(
        "Files are in m, m/s and g/cm³, with the tops, and with predicted samples flagged. Either "
        "loads back unchanged. When you load a prepared file, set the Backus average to 0, or it "
        "is averaged twice."
    )


def _save(page: Page, name: str, well: Well) -> None:
    for kind, write in (("csv", io.write_csv), ("las", io.write_las)):
        st.download_button(
            f"Download {kind.upper()}",
            partial(write, well),
            f"{page.file_name(name)}.{kind}",
            key=f"_download_{name}_{kind}",
            on_click="ignore",
            icon=":material/download:",
        )
