"""The assumptions that were made in reading the active well."""

import streamlit as st

from elasticcore import Well
from elasticcore._text import counted, markdown
from pages.common import active


def notices(well: Well) -> None:
    """Show each notice until it is acknowledged. The report lists them all, whether or not."""
    stored = active.well()
    unread = stored.unread_notices()
    if unread:
        with st.container(gap="xsmall", key="notices"):
            for index, notice in enumerate(unread):
                with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                    st.warning(markdown(notice))
                    st.button(
                        "Noted",
                        key=f"_noted_{index}",
                        help="Stop showing this. It stays in the report.",
                        on_click=stored.acknowledge,
                        args=(notice,),
                        type="tertiary",
                        icon=":material/check:",
                    )
    if seen := [notice for notice in well.notices if notice not in unread]:
        with st.expander(f"{counted(len(seen), 'note')} that you have seen", type="compact"):
            st.caption("  \n".join(map(markdown, seen)))
