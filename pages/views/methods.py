"""Views of the Methods page, which shows the sections of `docs/methods.md`."""

import re
from pathlib import Path

import streamlit as st

from elasticcore._answers import Answer, Quantity
from elasticcore._studies.methods.misprints import misprint_table
from pages.common.cache import cached
from pages.common.frame import View
from pages.common.page import Page

_MANUAL = Path(__file__).resolve().parents[2] / "docs" / "methods.md"


def views() -> dict[str, tuple[str, View]]:
    return {"misprints": ("Misprints", _misprints), "equations": ("Equations and sources", _manual)}


def _sections() -> dict[str, str]:
    parts = re.split(r"^## (.+)\n", _MANUAL.read_text(encoding="utf-8"), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def _manual(page: Page) -> None:
    with st.container(width=900):
        for heading, body in _sections().items():
            if heading != "Misprints":
                st.header(heading)
                # A link to another page of the manual leads nowhere in the dashboard.
                st.markdown(re.sub(r"\[[^]]*\]\(([\w-]+\.md)[^)]*\)", r"`docs/\1`", body))


def _misprints(page: Page) -> None:
    table = cached(misprint_table)
    errors = table["Error as printed (%)"].abs()
    figures = (
        Quantity("Misprints", len(table)),
        Quantity("Error if used as printed", f"{errors.min()}–{errors.max():,}%"),
    )
    page.answer(Answer("The papers hold misprints, and every page corrects them.", figures))
    # The manual's copy of the table gives way to the one that is computed now.
    st.markdown(_sections()["Misprints"].partition("\n|")[0])
    page.table(table, "misprints")
