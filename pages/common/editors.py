"""Editable tables whose first column is text and whose others are numbers, in core units."""

import json
from typing import Any

import pandas as pd
import streamlit as st

from elasticcore._units import Units
from pages.common import settings


def edit(key: str, current: pd.DataFrame, units: Units, **options: Any) -> pd.DataFrame:
    """Draw `current` for editing, and return it as edited. Pass the result back in next time."""
    current = _typed(current)
    state = st.session_state.setdefault(f"_editor_{key}", {"version": 0})
    # Streamlit reports edits against the table that it first drew, and forgets them with the page.
    drawn = f"{key}:{units.length}:{state['version']}" in st.session_state
    if not (drawn and current.to_json() == state["last"].to_json()):
        state.update(start=current, version=state["version"] + 1)
    shown = units.table(state["start"])
    widget = f"{key}:{units.length}:{state['version']}"
    numbers = dict.fromkeys(shown.columns[1:], st.column_config.NumberColumn(format="%.6g"))
    options.setdefault("column_config", numbers)
    edited = st.data_editor(shown, key=widget, hide_index=True, **options)
    result: pd.DataFrame = (
        state["start"] if edited.equals(shown) else units.core_table(edited, list(current.columns))
    )
    state["last"] = result = _typed(result)
    return result


def setting(key: str, default: pd.DataFrame, units: Units, **options: Any) -> pd.DataFrame:
    """An editable table that is one of the settings, and so goes in links."""

    def parse(text: str) -> pd.DataFrame:
        return _typed(pd.DataFrame(json.loads(text), columns=default.columns))

    result = edit(key, settings.get(key, parse, default), units, **options)
    text = result.to_json(orient="values")
    settings.put(key, None if text == _typed(default).to_json(orient="values") else text)
    return result


def _typed(table: pd.DataFrame) -> pd.DataFrame:
    kinds = {name: "float" if index else "str" for index, name in enumerate(table.columns)}
    return table.astype(kinds).reset_index(drop=True)
