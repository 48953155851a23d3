"""Views of the Methods page, which shows the sections of `docs/methods.md`."""

import re
from functools import partial
from pathlib import Path

import streamlit as st

from elasticcore._answers import Answer, Quantity
from elasticcore._studies.methods.misprints import misprint_table
from pages.common.cache import cached
from pages.common.frame import View
from pages.common.page import Page

_MANUAL = Path(__file__).resolve().parents[2] / "docs" / "methods.md"
#: The headings that each view shows.
_VIEWS = {
    "conventions": ("Conventions", ["Conventions", "Exact coefficients", "Preparing a well"]),
    "equations": (
        "Equations",
        [
            "Average Vp/Vs",
            "PS and SS",
            "AVO forms",
            "The AVO of the target",
            "Fluid substitution",
            "Thickness",
            "Anisotropy",
            "Coupled inversion",
            "Density",
        ],
    ),
    "sources": ("Sources", ["Sources"]),
}


def views() -> dict[str, tuple[str, View]]:
    prose = {key: (label, partial(_show, headings)) for key, (label, headings) in _VIEWS.items()}
    return {"misprints": ("Misprints", _misprints), **prose}


def _section(heading: str) -> str:
    parts = re.split(r"^## (.+)\n", _MANUAL.read_text(encoding="utf-8"), flags=re.MULTILINE)
    # The server does not serve the rest of the manual, so a link to it becomes the file's name.
    return re.sub(r"\[[^]]*\]\((\w+\.md)[^)]*\)", r"`docs/\1`", parts[parts.index(heading) + 1])


def _show(headings: list[str], page: Page) -> None:
    with st.container(width=900):
        for heading in headings:
            st.header(heading)
            st.markdown(_section(heading))


def _misprints(page: Page) -> None:
    table = cached(misprint_table)
    errors = table["Error as printed (%)"].abs()
    figures = (
        Quantity("Misprints", len(table)),
        Quantity("Error if used as printed", f"{errors.min()}–{errors.max():,}%"),
    )
    page.answer(Answer("The papers hold misprints, and every page corrects them.", figures))
    # The manual's copy of the table gives way to the one that is computed now.
    st.markdown(_section("Misprints").partition("\n|")[0])
    page.table(table, "misprints")
