"""Views of the Average Vp/Vs page."""

from dataclasses import replace

import streamlit as st

from elasticcore._figures import average_vpvs as figures
from elasticcore._studies.average_vpvs import isochrons, layers, picks
from pages.common import controls, editors, settings
from pages.common.cache import cached
from pages.common.page import Page


def on_the_well(page: Page) -> None:
    times = cached(isochrons.well_times, page.zone)
    left, right = page.columns()
    with left:
        study = cached(isochrons.study_isochrons, times, well_settings(page))
    page.answer(study.answer(page.units))
    with right:
        page.chart(figures.well_isochrons(study, page.units), study.caption())
    page.table(cached(isochrons.WellTimes.table, times), "interval_times")


def layer_model(page: Page) -> None:
    left, right = page.columns()
    editor, picture = st.columns(2, gap="medium")
    with left:
        sources = {key: label for key, (label, _) in layers.PRESETS.items()}
        about = "The models of Stewart, Zhang and Guthoff's two papers, or your own formations."
        source = controls.choice("layers", "Model", {**sources, "tops": "The well's tops"}, about)
    if source == "tops":
        key = "rock.layers"
        preset = isochrons.layers_from_tops(cached(isochrons.well_times, page.zone))
    else:
        key, preset = f"layers.{source}", layers.PRESETS[source][1]
    with editor:
        st.caption("The layers before the change, from the top down. Edit, add or delete rows.")
        table = editors.setting(f"{key}.table", preset.table(), page.units, num_rows="dynamic")
        st.button("Reset the table", on_click=settings.put, args=(f"{key}.table", None))
    with left:
        model = _changed_layer(page, key, preset, layers.layers_from_table(table))
        study = cached(layers.study_layers, model, _pick_limit())
    page.answer(study.answer(page.units))
    with right:
        page.chart(
            figures.detectability(study, page.units),
            "After the papers' Figures 2 to 4. Left: a change inside the shaded band is lost in "
            "picking. Right: the target shows above the orange line, where one is drawn.",
            zoom=source,
        )
    with picture:
        low, high = study.bounds
        bounds = f"The average, {study.before:.4f}, is bounded by {low:.3f} and {high:.3f}."
        page.chart(figures.stack(study, page.units), bounds, zoom=model.layers)
    page.table(study.table(), "layers")
    page.download(study.sweep_table, "detectability", "Download the sweep as CSV")


def calculator(page: Page) -> None:
    left, right = page.columns()
    with left:
        about = "The time between two events, picked on both sections."
        pp = controls.number("picks.pp", "PP isochron (ms)", (1, 5000), 100, 0.5, about)
        ps = controls.number("picks.ps", "PS isochron (ms)", (1, 20000), 145, 0.5, about)
        about = "The standard error of the isochron: √2 times that of a single pick."
        pp_error = controls.slider("picks.pp_error", "PP error (ms)", (0, 10), 1, 0.1, about)
        ps_error = controls.slider("picks.ps_error", "PS error (ms)", (0, 10), 1, 0.1, about)
        study = picks.study_picks(pp, ps, pp_error, ps_error, _pick_limit())
    page.answer(study.answer())
    with right:
        page.chart(figures.pick_errors(study), "Vp/Vs = 2 × PS isochron / PP isochron − 1.")
        page.download(study.table(), "pick_error")


def well_settings(page: Page) -> isochrons.IsochronSettings:
    window = controls.slider(
        "isochron.window",
        "Isochron window (ms)",
        (5, 300),
        isochrons.ISOCHRON_WINDOW,
        5,
        "The PP two-way time between the picked events. A longer one dilutes the target.",
    )
    target = controls.span(
        "depth.target",
        "Target interval (m)",
        page.zone.extent,
        cached(isochrons.well_times, page.zone).likely_target,
        1,
        "Your reservoir. At first, a stretch with hydrocarbon or with low Vp/Vs.",
        page.units,
    )
    return isochrons.IsochronSettings(window, target, _pick_limit())


def _pick_limit() -> float:
    about = "The least change in average Vp/Vs that picking can tell. The papers use 0.05."
    return controls.slider("pick_limit", "Pick limit", (0.01, 0.2), layers.PICK_LIMIT, 0.005, about)


def _changed_layer(
    page: Page, key: str, preset: layers.LayerModel, rows: tuple[layers.Layer, ...]
) -> layers.LayerModel:
    names = {str(index): f"{index + 1}. {row[0]}" for index, row in enumerate(rows)}
    usual = preset.layers[preset.target]
    same_name = [index for index, row in enumerate(rows) if row[0] == usual[0]]
    default = min(same_name or range(len(rows)), key=lambda index: abs(index - preset.target))
    about = "The layer whose rock or fluid changes. Its thickness is in the table below."
    target = int(controls.choice(f"{key}.target", "Target layer", names, about, str(default)))
    ratio = controls.slider(
        f"{key}.ratio",
        "Its Vp/Vs after",
        (1.2, max(3.5, preset.new_ratio)),
        preset.new_ratio,
        0.01,
        "The target's ratio where it is reservoir.",
    )
    vp = controls.number(
        f"{key}.vp",
        "Its Vp after (m/s)",
        (10, 100_000),
        preset.new_vp if rows[target][2] == usual[2] else rows[target][2],
        50,
        "Vp sets the target's share of the time, which is its weight in the average.",
        page.units,
    )
    if rows[target][0] != usual[0]:
        return layers.LayerModel(rows, target, vp, ratio)
    return replace(preset, layers=rows, target=target, new_vp=vp, new_ratio=ratio)
