"""The view of Average Vp/Vs that maps it from picked horizons."""

from functools import partial

import streamlit as st

from elasticcore._assessment.mapping.anomalies import ALIKE, BACKGROUNDS, MOST_ALIKE, ratio_map
from elasticcore._assessment.mapping.pairing import shared_keys
from elasticcore._assessment.mapping.ratios import ROLES, isochrons_between
from elasticcore._errors import ElasticcoreError, StudyError
from elasticcore._field.wells import StoredWell
from elasticcore._figures import horizons as figures
from elasticcore._studies.average_vpvs.horizons import answer, channel, stored, wells
from elasticcore._survey import Survey
from elasticcore._text import markdown
from elasticcore.io._ties.horizon import TimeHorizon
from pages.common import active, controls, store, survey
from pages.common.cache import cached
from pages.common.files import download, drop_box
from pages.common.page import Page
from pages.common.store import Upload

_ABOUT_FILES = (
    "Picks in two-way time, by X and Y, by inline and crossline, or by CDP: a table, or Petrel, "
    "Charisma or OpendTect text. PS horizons are in PS time. Files are held in memory only."
)


def from_horizons(page: Page) -> None:
    left, right = page.columns()
    given = {role: file for role in ROLES if (file := stored.horizon_file(store.opened(), role))}
    own = len(given) == len(ROLES)
    with left:
        _file_boxes(given)
        for mode in survey.MODES:
            survey.pick_error(mode)
        for_wells = st.container()
        background, alike, present = _more(own)
    # Only the pick errors matter here, so the rest of the survey must not cost a new map.
    picks = survey.current()
    errors = Survey(pp_pick_error=picks.pp_pick_error, ps_pick_error=picks.ps_pick_error)
    if given and not own:
        missing = ", ".join(name for role, name in ROLES.items() if role not in given)
        right.info(f"Still needed: {missing}. Until then, the map is the synthetic one.")
    if own:
        horizons = tuple(_read(role, file) for role, file in given.items())
        found, banks = cached(isochrons_between, horizons), None
        with for_wells:
            posted = [wells.post(found, well) for well in _wells(page, found.top)]
    else:
        model = _channel(page, errors, present)
        right.caption(markdown(model.description()))
        horizons, found = model.horizons, cached(isochrons_between, model.horizons)
        posted, banks = [wells.post(found, model.well)], model.inside
    with st.spinner("Testing the outlines against chance…"):
        mapped = cached(ratio_map, found, errors, background, alike)
    page.answer(cached(answer.map_answer, mapped))
    with right:
        caption = answer.map_caption(mapped) + figures.thinning_note(found.cells)
        zoom = found if own else None
        page.chart(figures.ratio_figure(mapped, posted, banks), caption, zoom=zoom)
        page.table(wells.well_table(mapped, posted), "wells_on_the_map")
        with page.details("The error at each point") as opened:
            if opened:
                about = "The PP and PS pick errors added. It grows where the interval thins."
                page.chart(figures.error_figure(mapped), about, zoom=zoom)
        if own:
            lines = [
                f"{name}: {file.file_name}, {read.time.size:,} picks. {' '.join(read.notes)}"
                for name, file, read in zip(ROLES.values(), given.values(), horizons, strict=True)
            ]
            st.caption("  \n".join(map(markdown, [*lines, *found.notes])))
    with right, st.container(horizontal=True):
        download("The map as CSV", partial(answer.map_csv, mapped), "vp_vs.csv", mime="text/csv")
        for (role, name), horizon in zip(ROLES.items(), () if own else horizons, strict=False):
            text = partial(channel.horizon_text, horizon)
            download(f"Synthetic {name}", text, f"synthetic_{role}.csv", mime="text/csv")


def _channel(page: Page, errors: Survey, present: bool) -> channel.Channel:
    """It is made of the active well's target, or of the demo well's if those logs cannot."""
    try:
        return cached(channel.synthetic_channel, page.site, errors, present)
    except StudyError:
        return cached(channel.synthetic_channel, cached(channel.demo_site), errors, present)


def _more(own: bool) -> tuple[str, float | None, bool]:
    with controls.more_settings():
        about = "What an anomaly is measured from. A plane takes out a regional trend."
        background = controls.choice("horizons.background", "Background", BACKGROUNDS, about)
        about = (
            "Neighbouring picks err together, which makes chance patches larger. How far that "
            "reaches is measured from the map, where rock that varies widely lengthens it."
        )
        alike = None
        if not controls.toggle("horizons.measure", "Measure how alike errors are", about, True):
            label, about = "Alike over (points)", "The distance at which their correlation is 1/e."
            alike = controls.slider("horizons.alike", label, (0, MOST_ALIKE), ALIKE, 1, about)
        about = "Turn it off to see what pick error alone makes of even rock."
        present = own or controls.toggle("horizons.channel", "With the channel", about, True)
    return background, alike, present


def _file_boxes(given: dict[str, Upload]) -> None:
    with st.popover("Your horizons", icon=":material/upload:", width="stretch"):
        places = [*st.columns(2), *st.columns(2)]
        for place, (role, name) in zip(places, ROLES.items(), strict=True):
            with place:
                drop_box(f"horizon_{role}", name, _ABOUT_FILES, partial(_take, role))
                if role in given:
                    st.button(
                        f"Remove {markdown(given[role].file_name)}",
                        f"_remove_horizon_{role}",
                        on_click=partial(stored.put_horizon, store.opened(), role, None),
                        type="tertiary",
                    )


def _take(role: str, name: str, data: bytes) -> None:
    try:
        stored.put_horizon(store.opened(), role, Upload(name, data))
    except ElasticcoreError as error:
        store.tell("error", f"{name} was not taken as the {ROLES[role]}. {error}")


def _read(role: str, file: Upload) -> TimeHorizon:
    """A project that was edited by hand can hold a file that was never checked."""
    try:
        return stored.read_horizon(store.opened(), role, file)
    except ElasticcoreError as error:
        raise StudyError(f"{file.file_name}: {error}") from None


def _wells(page: Page, top: TimeHorizon) -> list[wells.MapWell]:
    """Draw the boxes that place a well, and return the visitor's wells, or else the demo well."""
    opened, current = store.opened(), active.well()
    names = opened.names() or {current.key: current.name}
    with st.popover("Place the wells", icon=":material/location_on:", width="stretch"):
        about = "Leave a box empty to go by the well's tie, deviation survey or header."
        usual = current.key if current.key in names else None
        well = opened.well(controls.choice("horizons.well", "Well", names, about, usual))
        for key in shared_keys(top):
            _typed_box(well, key, key.capitalize(), 1, "In the horizons' own positions.")
        about = "The measured depth of this horizon in the well. Give both the top and the base."
        for key in ("top", "base"):
            label = page.units.column(f"{key.capitalize()} of the interval (m)")
            _typed_box(well, key, label, page.units.scale, about)
    return [stored.map_well(opened.well(key), name) for key, name in names.items()]


def _typed_box(well: StoredWell, name: str, label: str, scale: float, about: str) -> None:
    key, value = f"_horizons_{well.key}_{name}", stored.typed(well).get(name)

    def save() -> None:
        new = st.session_state[key]
        stored.put_typed(well, name, None if new is None else new / scale)

    st.session_state[key] = None if value is None else value * scale
    st.number_input(label, value=None, step=1.0, format="%.1f", key=key, help=about, on_change=save)
