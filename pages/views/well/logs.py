"""Views of the Well page: the logs with their zone and preparation, and crossplots."""

import streamlit as st

from elasticcore._figures import well as figures
from elasticcore._glossary import explain
from elasticcore._studies.well import summary as well_summary
from elasticcore._text import markdown
from elasticcore.logs._preparation import DESPIKE_WINDOW, shale_fraction
from elasticcore.logs._zone import SHEAR_PREDICTIONS, Preparation
from pages.common import active, controls, frame, settings, target
from pages.common.cache import cached
from pages.common.colouring import pick_colour
from pages.common.page import Page
from pages.views.well.notices import notices


def logs(page: Page) -> None:
    read, whole, zone = active.as_read(), active.whole(), page.zone
    page.answer(well_summary.well_answer(zone, page.units))
    notices(read)
    with frame.explained("target"):
        target.current()
    left, right = page.columns()
    with left:
        target.chooser(page.units)
        _zone(page)
        if missing := tuple(curve for curve in ("vs", "rho") if not zone.has(curve).any()):
            frame.offer_prediction(missing, "well")
        about = (
            "Makes gaps of bad hole (2 inches over gauge, or a density correction above 0.1 g/cm³) "
            "and of fill values (a log constant for 5 m). Both are marked under “!” on the tracks."
        )
        controls.toggle("leave_out", "Leave out poor logs", about)
        with controls.more_settings():
            _zone_by_tops(page)
            _preparation(page)
            about = "Off, the whole well is drawn, with the depths outside the zone greyed."
            only_zone = controls.toggle("well.zoom", "Draw only the zone", about, True)
    with right:
        page.chart(
            figures.logs(
                read, zone if only_zone else whole, zone.extent, page.units, target.shown()
            ),
            "Drag down a track to set the target, or choose the toolbar's magnifier to zoom. "
            "Prepared logs are in colour, over the logs as read.",
            zoom=only_zone,
            sets_target=True,
        )
        page.table(cached(well_summary.coverage_table, read, zone), "coverage")


def crossplots(page: Page) -> None:
    page.answer(well_summary.crossplot_answer(page.zone, page.target))
    left, right = page.columns()
    with left:
        colour_by = pick_colour(page)
    with right:
        page.chart(
            figures.crossplots(page.zone, page.target, colour_by, page.units),
            "Gas sands plot below the mudrock line, and at low impedance and low Vp/Vs. "
            "The impedance crossplot needs density.",
        )


def _zone(page: Page) -> None:
    whole, units = active.whole(), page.units
    about = "The measured depths that every page studies. At first, where the curves overlap."
    controls.span("depth.zone", "Zone (m)", whole.extent, active.overlap(), 1, about, units)


def _zone_by_tops(page: Page) -> None:
    intervals, units = active.whole().intervals(), page.units
    if len(intervals) > 1:
        with st.expander("Zone by tops"), st.form("zone_by_tops", border=False):
            names = [f"{name}, {units.span(top, base)}" for name, top, base in intervals]
            rows = range(len(names))
            first = st.selectbox("From the top of", rows, 0, names.__getitem__)
            last = st.selectbox("To the base of", rows, rows[-1], names.__getitem__)
            if st.form_submit_button("Set the zone"):
                first, last = sorted((first, last))
                settings.put(
                    "depth.zone", settings.as_text(intervals[first][1], intervals[last][2])
                )
                st.rerun()
    st.button("Reset the zone", on_click=settings.put, args=("depth.zone", None), type="tertiary")


def _preparation(page: Page) -> None:
    usual, units = Preparation(), page.units
    about = f"{explain('Backus average')} 0 leaves the logs as read."
    controls.slider(
        "backus", "Backus average (m)", active.BACKUS_LIMITS, usual.backus, 0.5, about, units
    )
    about = f"Replaces outliers by the median of {units.text(DESPIKE_WINDOW)} around them."
    controls.toggle("despike", "Despike", about, usual.despike)
    about = "Fills in Vs from Vp wherever it is missing. The fits are for brine-filled rock."
    method = controls.choice(
        "predict.shear", "Predict missing shear", active.shear_choices(), about
    )
    if method in SHEAR_PREDICTIONS and method != "mudrock":
        st.caption(markdown(f"Shale volume is from {shale_fraction(active.as_read())[1]}."))
    controls.toggle("predict.density", "Predict missing density", "Gardner: 0.31 Vp^0.25.")
    about = "Gaps up to this long are interpolated. Longer ones never become an interface."
    controls.slider(
        "gap", "Bridge gaps to (m)", active.GAP_LIMITS, usual.longest_gap, 0.5, about, units
    )
    if page.zone.well.tvd is not None:
        about = "In a deviated well, measured depth overstates thickness and time."
        controls.toggle("tvd", "Thickness from true vertical depth", about, usual.use_tvd)
