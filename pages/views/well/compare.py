"""The Well page's view of all the wells side by side."""

import streamlit as st

from elasticcore._errors import StudyError
from elasticcore._field import formations
from elasticcore._field.wells import NEIGHBOURS, StoredWell
from elasticcore._figures import compare as figures
from elasticcore._studies.tie.stored import StoredTie
from elasticcore._studies.well import compare as study
from elasticcore._studies.well.compare import ComparedWell
from elasticcore._text import markdown
from elasticcore.io._errors import listed
from elasticcore.logs import Target
from elasticcore.logs._demo import DEMO_NAMES
from elasticcore.logs._neighbours import ShearRelation
from pages.common import controls, frame, store, survey
from pages.common.page import Page

_TINTS = {"Yes": "33,195,84", "Marginal": "255,164,33", "No": "255,75,75"}


def compare(page: Page) -> None:
    opened = store.opened()
    names = opened.names() or DEMO_NAMES
    stored = [opened.well(key) for key in names]
    wells = [_compared(well, names[well.key]) for well in stored]
    page.answer(study.field_answer(wells, survey.current().best_case, page.units))
    frame.warn_of_imbalance(survey.current())
    if len(opened.project.logged()) < 2:
        st.info(
            "Drop several wells in the sidebar, with their tops and deviation surveys, to compare "
            "them here." + ("" if opened.names() else " These two are synthetic.")
        )
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        _target_for_all(stored)
        about = "Each well is shifted so that this lies at zero. Depths are vertical."
        on = controls.choice("compare.datum", "Flatten on", study.datums(wells), about)
        curve = controls.choice("compare.curve", "Log", figures.CURVES, "Beside gamma ray.")
        everything = controls.toggle("compare.all", "Whole zones", "Not only around the targets.")
    _verdicts(page, wells)
    _shear(page, stored, wells)
    shown = _at_most_six(wells)
    lacking = [well.name for well in shown if well.datum(on) is None]
    if hung := [well for well in shown if well.name not in lacking]:
        left_out = f" Left out, as the zone lacks this datum: {listed(lacking)}." if lacking else ""
        page.chart(
            figures.section(hung, on, curve, everything, page.units),
            f"Each well has its own preparation and zone, and its target is tinted.{left_out}",
            zoom=(on, everything, tuple(well.target for well in hung)),
        )
    if any(well.zone.has("vp", "vs").any() for well in shown):
        page.chart(figures.crossplot(shown, page.units), "Each well's target is in its own colour.")


def _compared(well: StoredWell, name: str) -> ComparedWell:
    target: Target | str
    try:
        target = well.target()
    except StudyError as error:
        target = str(error)
    logs = StoredTie(well).zone(), well.whole()
    return well.recall(study.compared, name, *logs, target, survey.current())


def _target_for_all(wells: list[StoredWell]) -> None:
    options = formations.shared_formations(wells)

    def take() -> None:
        key = st.session_state["_target_all"]
        if key and (lacking := formations.target_all(wells, key)):
            kept = "The target there is as it was."
            store.tell("warning", f"That formation is not in the logs of {listed(lacking)}. {kept}")

    st.session_state["_target_all"] = formations.target_formation(wells)
    st.selectbox(
        "The target in every well",
        list(options),
        None,
        options.__getitem__,
        key="_target_all",
        on_change=take,
        placeholder="Choose a formation" if options else "Add tops to choose a formation",
        disabled=not options,
        help="Where a well passes through it more than once, it is the thickest passage.",
    )


def _verdicts(page: Page, wells: list[ComparedWell]) -> None:
    table = study.verdict_table(wells)
    shown = page.units.table(table if table["Notes"].any() else table.drop(columns="Notes"))
    rounded = shown.style.format(precision=0, na_rep="–").format("{:.2f}", ["Vp/Vs"], na_rep="–")
    styled = rounded.map(
        lambda verdict: f"background-color: rgba({_TINTS.get(str(verdict), '128,134,146')},0.18)",
        subset=list(study.VERDICT_COLUMNS.values()),
    )
    longest = min(max(len(well.name) for well in wells), 30)
    widths = {
        name: st.column_config.TextColumn(width=82) for name in study.VERDICT_COLUMNS.values()
    }
    widths["Well"] = st.column_config.TextColumn(width=24 + 8 * longest, pinned=True)
    with st.container(gap="xsmall"):
        st.dataframe(styled, hide_index=True, column_config=widths, placeholder="–")
        with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
            page.download(table, "compare")
            about = (
                f"Top and base are measured depths. Survey: {survey.label()}; {survey.current()}."
            )
            st.caption(markdown(about))
        with st.expander("The reasons and numbers behind each verdict", type="compact"):
            reasons = study.reason_table(wells, page.units)
            st.table(reasons.map(markdown), hide_index=True, border="horizontal")


def _shear(page: Page, stored: list[StoredWell], wells: list[ComparedWell]) -> None:
    """Offer the other wells' line to each well with no shear, and show how good it is."""
    for well, compared in zip(stored, wells, strict=True):
        if isinstance(relation := compared.zone.settings.predict_shear, ShearRelation):
            with st.expander(f"Vs is predicted in {markdown(compared.name)}", type="compact"):
                st.markdown(markdown(study.relation_text(compared.name, relation, page.units)))
                if relation.left_out:
                    page.table(study.left_out_table(relation), f"shear_errors_{well.key}")
        elif "no shear" in compared.cautions and (relation := well.shear_relation()):
            st.button(
                f"Take shear for {markdown(compared.name)} from the other wells",
                key=f"_neighbours_{well.key}",
                help=markdown(f"Predicts Vs from Vp by {relation}."),
                on_click=well.shelf.settings.update,
                args=({"predict.shear": NEIGHBOURS},),
            )


def _at_most_six(wells: list[ComparedWell]) -> list[ComparedWell]:
    if len(wells) <= figures.MOST_WELLS:
        return wells
    named, values = {well.name: well for well in wells}, store.shared().values

    def keep() -> None:
        values["compare.wells"] = st.session_state["_compare_wells"]

    kept = values.get("compare.wells")
    chosen = (
        [str(name) for name in kept if str(name) in named]
        if isinstance(kept, list)
        else list(named)
    )
    st.session_state["_compare_wells"] = chosen = list(dict.fromkeys(chosen))[: figures.MOST_WELLS]
    st.multiselect(
        "Wells to draw, from left to right",
        list(named),
        max_selections=figures.MOST_WELLS,
        key="_compare_wells",
        on_change=keep,
    )
    return [named[name] for name in chosen]
