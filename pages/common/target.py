"""The one target that every page answers for, and the controls that set it."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

from elasticcore._errors import StudyError
from elasticcore._field import choices
from elasticcore._glossary import explain
from elasticcore._text import markdown
from elasticcore._units import Units
from elasticcore.logs import Target
from pages.common import active, settings

KEY = choices.TARGET


def guesses() -> list[Target]:
    return active.well().guesses()


def chosen() -> tuple[float, float] | None:
    """The depths that the visitor set, whether or not they lie in the zone."""
    return choices.chosen_target(active.well().choices)


def current() -> Target:
    """The part of the visitor's target that lies in the zone, or else the best guess."""
    return active.well().target()


def put(ends: tuple[float, float] | None) -> None:
    """Set the target for every page; with None, go back to the guess."""
    choices.put_target(active.well().shelf.settings, ends)


def shown() -> Target | None:
    """The target to mark on the logs; None if it lies outside the zone."""
    try:
        return current()
    except StudyError:
        return None


def draggable(figure: go.Figure, key: str, units: Units) -> dict[str, Any]:
    """Make a drag on these depth tracks set the target. Returns the arguments for their chart."""
    figure.layout.update(dragmode="select", selectdirection="v")
    # Plotly offers a selection only where there are markers.
    figure.add_scatter(x=[None], y=[None], mode="markers", showlegend=False, hoverinfo="skip")
    # A new key for each target clears the box that set it.
    widget = f"{key}_{settings.get(KEY, str, '')}"

    def take() -> None:
        for box in st.session_state[widget]["selection"]["box"][-1:]:
            top, base = sorted(round(depth) / units.scale for depth in box["y"])
            if top < base:
                put((top, base))

    return {"key": widget, "on_select": take, "selection_mode": "box"}


def chooser(units: Units) -> None:
    """Draw the two depths, and a list of formations and guesses, in the present container."""
    zone, found = active.zone(), guesses()
    ends = chosen() or ((found[0].top, found[0].base) if found else zone.extent)
    with st.container(horizontal=True, wrap=False):
        for index, name in enumerate(("top", "base")):
            _depth_box(name, ends, index, units)
    options = [(f"Guess: {units.span(g.top, g.base)} · {g.reason}", (g.top, g.base)) for g in found]
    if len(formations := zone.intervals()) > 1:
        options += [(f"{name}, {units.span(a, b)}", (a, b)) for name, a, b in formations]

    def take() -> None:
        if (index := st.session_state["_target_list"]) is not None:
            put(options[index][1])
        st.session_state["_target_list"] = None

    st.selectbox(
        "Or choose a target",
        range(len(options)),
        None,
        lambda index: options[index][0],
        key="_target_list",
        on_change=take,
        placeholder="Formations and suggested beds" if len(formations) > 1 else "Suggested beds",
        help="The guesses come likeliest first. Choose the first to confirm it.",
    )
    if problem := st.session_state.pop("_target_problem", None):
        st.warning(markdown(problem))


def _depth_box(name: str, ends: tuple[float, float], index: int, units: Units) -> None:
    """A typed end that passes the other takes it along, so that either can be typed first."""
    key = f"_target_{name}"

    def save() -> None:
        if st.session_state[key] is None:
            return
        typed, thickness = st.session_state[key] / units.scale, ends[1] - ends[0]
        first, last = active.whole().extent
        if not first - 1 <= typed <= last + 1:
            st.session_state["_target_problem"] = (
                f"{units.text(typed)} is outside the logs ({units.span(first, last)}). "
                "The target is as it was."
            )
        elif index == 0:
            put((typed, ends[1] if typed < ends[1] else typed + thickness))
        else:
            put((ends[0] if typed > ends[0] else typed - thickness, typed))

    st.session_state[key] = round(ends[index] * units.scale, 1)
    label = units.column(f"Target {name} (m)")
    st.number_input(label, step=1.0, format="%.1f", key=key, on_change=save, help=explain("Target"))
