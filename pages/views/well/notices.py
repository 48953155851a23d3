"""The assumptions that were made in reading the active well."""

import streamlit as st

from elasticcore import Well
from elasticcore._text import markdown


def notices(well: Well) -> None:
    if well.notices:
        st.warning("  \n".join(markdown(notice) for notice in well.notices))
