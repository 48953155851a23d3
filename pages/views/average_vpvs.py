"""Views of the Average Vp/Vs page."""

from dataclasses import replace

import streamlit as st

from elasticcore._assessment.isochrons import WINDOW, isochron_answer
from elasticcore._figures import average_vpvs as figures
from elasticcore._studies.average_vpvs import isochrons, layers, picks
from pages.common import controls, editors, settings, survey
from pages.common.cache import cached
from pages.common.page import Page

_LIMITS = (0.01, 0.2)


def at_the_target(page: Page) -> None:
    left, right = page.columns()
    with left:
        for mode in survey.MODES:
            survey.pick_error(mode)
        about = (
            "The PP time between the picked events, which is kept long enough to hold the target. "
            "It scales the change and its error alike, so it cannot move the verdict."
        )
        label, usual = "Isochron length (ms)", 1000 * WINDOW
        window = controls.slider("isochron.window", label, (5, 300), usual, 5, about)
    times, found = cached(isochrons.well_times, page.zone), page.appraisal.anomaly
    page.answer(isochron_answer(page.site, found, page.survey, window / 1000))
    with right:
        lateral, logs = st.columns([1, 1.9])
        with lateral:
            page.chart(figures.pinch_out(found, page.survey, window / 1000, page.units))
        with logs:
            length = 1000 * found.window(window / 1000)
            page.chart(figures.well_isochrons(times, length, page.target, page.units))
        st.caption(
            f"The target's own Vp/Vs is {found.target_ratio:.2f}. Where it is absent, rock like "
            f"that just above and below it takes its place, at {found.host_ratio:.2f}. Times are "
            "vertical, and leave gaps out."
        )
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
        with controls.more_settings():
            about = "The papers use 0.05. Off, it comes from the survey and the stack's own time."
            given = settings.number("pick_limit", *_LIMITS, 0) > 0
            fixed = controls.toggle("layers.fixed", "Fix the error from picking", about, given)
            limit = _pick_limit("Error from picking") if fixed else page.survey
        study = cached(layers.study_layers, model, limit)
    page.answer(study.answer())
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
        about = "The standard error of these isochrons. At first, the survey's."
        usual = 1000 * page.survey.pp_pick_error, 1000 * page.survey.ps_pick_error
        pp_error, ps_error = (
            controls.slider(
                f"picks.{mode}_error", f"{mode.upper()} pick error (ms)", (0, 10), own, 0.1, about
            )
            for mode, own in zip(survey.MODES, usual, strict=True)
        )
        study = picks.study_picks(pp, ps, pp_error, ps_error, _pick_limit("Change to be seen"))
    page.answer(study.answer())
    with right:
        page.chart(figures.pick_errors(study), "Vp/Vs = 2 × PS isochron / PP isochron − 1.")
        page.download(study.table(), "pick_error")


def _pick_limit(label: str) -> float:
    about = "A change in average Vp/Vs. The papers take 0.05 as the least that picking can tell."
    return controls.slider("pick_limit", label, _LIMITS, layers.PICK_LIMIT, 0.005, about)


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
