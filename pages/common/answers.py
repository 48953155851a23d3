"""How an answer looks: the verdict, the sentence, and its figures beside it."""

import streamlit as st

from elasticcore._answers import Answer
from elasticcore._glossary import explain
from elasticcore._text import markdown
from elasticcore._units import Units

# Streamlit's own tints are too pale at a glance. These are translucent, for both themes.
_TINTS = {"Yes": "#21b35459", "Marginal": "#ffa42166", "No": "#ff4b4b59"}


def show(answer: Answer, units: Units) -> None:
    """Draw an answer in the present container."""
    sentence = markdown(answer.sentence)
    if answer.verdict:
        sentence = (
            f':color[**{answer.verdict}.**]{{background="{_TINTS[answer.verdict]}"}} {sentence}'
        )
    tooltip = "\n\n".join(filter(None, [answer.rule, explain(*answer.terms)]))
    st.markdown(sentence, help=tooltip or None)
    # Spaces that do not break keep each figure whole on a narrow screen.
    figures = [
        f"{markdown(figure.label)} **{markdown(figure.text(units))}**".replace(" ", "\u00a0")
        for figure in answer.figures
    ]
    lines = ["\u2003 ".join(figures), markdown(answer.would_change)]
    if answer.caveat:
        lines.append(f":orange[{markdown(answer.caveat)}]")
    if any(lines):
        st.caption("  \n".join(filter(None, lines)))
