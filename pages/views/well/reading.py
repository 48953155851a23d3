"""The Well page's view of which column and unit was taken for each curve."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from elasticcore import Well
from elasticcore._studies.well.summary import CURVE_LABELS
from elasticcore._text import markdown
from elasticcore.io._curves.units import UNIT_CHOICES
from elasticcore.logs._zone import CURVE_NAMES
from pages.common import active, upload
from pages.common.active import Upload
from pages.common.page import Page
from pages.views.well.notices import notices


def columns_and_units(page: Page) -> None:
    file, well = active.state().upload, active.as_read()
    if file is None or active.key() != active.UPLOAD:
        page.answer("This well is synthetic, so nothing was read: upload a log to see its columns.")
        upload.sample_download()
        return
    reading = well.reading
    doubts = [CURVE_LABELS[curve] for curve, choice in reading.curves.items() if choice.doubtful]
    doubts += [CURVE_LABELS[curve] for curve in CURVE_NAMES if curve not in reading.curves]
    page.answer(
        f"{len(reading.curves)} of the {len(reading.columns)} columns were taken"
        + (f"; please check: {', '.join(doubts)}." if doubts else ", none of them in doubt.")
    )
    notices(well)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for topic, names in (("well", reading.wells), ("sheet", reading.sheets)):
            if len(names) > 1:
                current = getattr(reading, topic)
                if (new := _pick(topic.capitalize(), names, current, "visible")) != current:
                    kept = {"sheet": reading.sheet} if topic == "well" and reading.sheets else {}
                    _reread(Upload(file.file_name, file.data, {**kept, topic: new}))
        if file.options.keys() & {"columns", "units", "step"} and st.button("Forget my choices"):
            kept = {key: file.options[key] for key in ("well", "sheet") if key in file.options}
            _reread(Upload(file.file_name, file.data, kept))
    for curve in CURVE_LABELS:
        _curve_row(file, well, curve)


def _curve_row(file: Upload, well: Well, curve: str) -> None:
    choice = well.reading.curves.get(curve)
    column, unit = (choice.column, choice.unit) if choice else (None, None)
    name, column_box, unit_box, why = st.columns([1.2, 1.6, 1, 4], vertical_alignment="center")
    name.markdown(f"**{CURVE_LABELS[curve]}**")
    with column_box:
        new_column = _pick(f"Column of {curve}", [None, *well.reading.columns], column)
    with unit_box:
        new_unit = _pick(f"Unit of {curve}", UNIT_CHOICES[curve] if choice else [None], unit)
    if choice:
        why.markdown(
            ":orange-badge[Check] " * choice.doubtful + f":small[{markdown(choice.reason)}]"
        )
    elif curve == "depth":
        why.markdown(":small[Built from the step and first depth that you gave.]")
    units = {key: value for key, value in file.options.get("units", {}).items() if key != curve}
    if new_column != column:
        columns = {**file.options.get("columns", {}), curve: new_column}
        no_step = {"step": None, "start": None} if curve == "depth" else {}
        _reread(file.answered(columns=columns, units=units, **no_step))
    if new_unit != unit:
        _reread(file.answered(units={**units, curve: new_unit}))


def _pick(
    label: str, options: Sequence[Any], current: object, visibility: Any = "collapsed"
) -> Any:
    """A list that starts again from what was read after every attempt, so a refusal undoes it."""
    picked = st.selectbox(
        label,
        range(len(options)),
        list(options).index(current) if current in options else 0,
        lambda index: "None" if options[index] is None else str(options[index]),
        key=f"_reading_{label}_{active.state().attempts}",
        label_visibility=visibility,
    )
    return options[picked]


def _reread(file: Upload) -> None:
    active.load(file)
    st.rerun()
