"""The frame of every page: menu, active well, heading, and the chosen view.

Each page calls `show` itself. With `st.navigation`, a server whose first visitor follows a link
to a page would skip `app.py`, and the menu with it.
"""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import streamlit as st
from streamlit.errors import StreamlitPageNotFoundError

from elasticcore import Survey
from elasticcore._assessment.balance import flatters_ps
from elasticcore._errors import MissingCurvesError, StudyError
from elasticcore._text import markdown
from elasticcore._units import UNIT_SYSTEMS, Units
from elasticcore.logs import Zone
from elasticcore.logs._target import target_name
from elasticcore.logs._wording import predictions, zone_summary
from pages.common import active, controls, links, questions, settings, store, survey, upload
from pages.common.page import Page

View = Callable[[Page], None]

#: The menu's groups, each with its pages' addresses, titles and icons.
MENU = {
    "Start": {
        "home": ("Home", "home"),
        "well": ("Well", "table_chart"),
        "survey": ("Survey", "sensors"),
    },
    "Topics": {
        "average_vpvs": ("Average Vp/Vs", "layers"),
        "ps_ss": ("Shear from PS", "swap_calls"),
        "avo": ("AVO", "show_chart"),
        "density": ("Density", "weight"),
    },
    "Modelling": {
        "synthetics": ("Synthetic gathers", "earthquake"),
        "what_if": ("What if", "science"),
        "inversion": ("Joint inversion", "target"),
    },
    "Your seismic": {
        "tie": ("Well tie", "join_inner"),
        "gathers": ("Real gathers", "view_week"),
        "registration": ("PS registration", "compress"),
    },
    "Reference": {"methods": ("Methods", "function")},
}
PAGES = {name: page for group in MENU.values() for name, page in group.items()}
#: For each setting that the core can name in a refusal, where the dashboard has it.
_WHERE = {
    "zone": "The zone is set on the Well page.",
    "columns": "Columns and units are checked on the Well page.",
    "target": "The target is set on Home, or on the Well page.",
    "survey": "The survey is set on the Survey page.",
    "tops": "Tops are added on the Well page.",
    "rock": "The rock's settings are under Rock.",
    "fluids": "The fluids' settings are under Fluids.",
    "deviation": "A deviation survey is added on the Well page.",
    "time_depth": "Times are set under Time and depth, on the Well tie page.",
    "table": "How the table is read is set under More, in Time and depth.",
    "elevation": "It is set in Time and depth.",
    "events": "Events are set under Matched events.",
    "registration": "PS is matched to PP on the PS registration page.",
    "reach": "The largest shift is under More.",
}
_HERE = Path(__file__).parent


def show(
    name: str,
    views: Mapping[str, tuple[str, View]],
    *,
    merged: Mapping[str, str] | None = None,
    uses_well: bool | Collection[str] = True,
    uses_survey: bool = True,
) -> None:
    """Draw the page `name`. `views` maps a key, which goes in links, to a label and a view.

    `merged` maps the key of a view that is gone to the one that took over its content. The frame
    names the well, its target and the survey only on a page that uses them. Where only some views
    do, `uses_well` has their keys.
    """
    title = PAGES[name][0]
    st.set_page_config(f"{title} · elasticcore", str(_HERE / "icon.svg"), "wide", 250)
    st.html(_HERE / "style.css")
    links.upgrade(name)
    links.follow_move(name)
    with st.sidebar:
        units, image_format = _sidebar()
        st.button("Run again", key="_wake")
        script = "".join(path.read_text(encoding="utf-8") for path in sorted(_HERE.glob("*.js")))
        script += f"window.elasticcorePages = {json.dumps(list(PAGES))};"
        st.html(f"<script>{script}{store.check_in()}</script>", unsafe_allow_javascript=True)
    with st.container(horizontal=True, vertical_alignment="bottom", key="heading"):
        st.title("elasticcore" if name == "home" else title, anchor=False, width="content")
        about_well = st.container(width="stretch")
    with st.container():
        questions.show()
    key = next(iter(views))
    if merged and (old := settings.get(f"{name}.view", str, "")) in merged:
        settings.put(f"{name}.view", merged[old])
    if len(views) > 1:
        labels = {key: label for key, (label, _) in views.items()}
        key = controls.choice(f"{name}.view", "View", labels, None, style="tabs")
    if not isinstance(uses_well, bool):
        uses_well = key in uses_well
    if uses_well:
        with about_well:
            _name_the_well(units)
    with st.container():
        if uses_well and (sentences := predictions(active.zone())):
            st.warning(markdown(" ".join(sentences)), icon=":material/warning:")
    # A key of its own, so that the last view's charts do not linger while this one is worked out.
    with st.container(key=f"view_{key}"):
        _run(views[key][1], active.zone(), units, image_format, uses_well, uses_survey)


def link(name: str, label: str | None = None) -> None:
    title, icon = PAGES[name]
    # A page that is run alone, as the main script, has no others to link to.
    with suppress(StreamlitPageNotFoundError):
        path = "app.py" if name == "home" else f"pages/{name}.py"
        st.page_link(path, label=label or title, icon=f":material/{icon}:")


def where(names: Iterable[str]) -> list[str]:
    """Sentences that say where the dashboard has these settings."""
    return [_WHERE[name] for name in names if name in _WHERE]


@contextmanager
def explained(key: str = "view") -> Iterator[None]:
    """Show a study's refusal as a message, with a one-click remedy where there is one."""
    try:
        yield
    except StudyError as error:
        st.info(markdown(" ".join([str(error), *where(error.settings)])), icon=":material/info:")
        if isinstance(error, MissingCurvesError):
            offer_prediction(error.curves, key)


def warn_of_imbalance(assumed: Survey) -> None:
    """Say so if the survey sets a measured PP against a better PS that is only assumed."""
    if doubt := flatters_ps(assumed):
        st.warning(markdown(" ".join([doubt, *where(["survey"])])), icon=":material/warning:")


def offer_prediction(curves: tuple[str, ...], key: str) -> None:
    questions.offer_columns(curves, key)
    if not active.zone().has("vp").any():
        return
    if "vs" in curves:
        questions.offer_neighbours(key)
    offers = {
        "vs": ("predict.shear", "mudrock", "shear (Castagna)"),
        "rho": ("predict.density", "1", "density (Gardner)"),
    }
    wanted = [offers[curve] for curve in curves if curve in offers]
    wanted = [offer for offer in wanted if settings.get(offer[0], str, "") != offer[1]]
    label = f"Predict {' and '.join(name for *_, name in wanted)} from Vp"
    if wanted and st.button(label, key=f"_predict_{key}", type="primary"):
        for setting, value, _ in wanted:
            settings.put(setting, value)
        st.rerun()


@st.fragment
def _run(
    view: View, zone: Zone, units: Units, image_format: str, uses_well: bool, uses_survey: bool
) -> None:
    """A view's controls rerun only the view, unless they change the well that the frame names."""
    if active.zone() is not zone or store.tab().messages or questions.changed():
        st.rerun()
    about = st.container(key="setting")
    page = Page(zone, units, image_format, st.container(key="answer", gap=None))
    with explained():
        links.upgrade_noise_levels(page)
        view(page)
    if uses_well:
        about.caption(" \u2002·\u2002 ".join(_target_and_survey(page, uses_survey)))
    settings.publish()


def _target_and_survey(page: Page, uses_survey: bool) -> Iterator[str]:
    with suppress(StudyError):
        target = page.target
        line = f"Target **{markdown(page.units.span(target.top, target.base))}**"
        if name := target_name(page.zone, target):
            line += f", {markdown(name)}"
        yield f"{line} :orange-badge[guessed]" if target.guessed else line
        if uses_survey:
            badge = " :orange-badge[best case]" if page.survey.best_case else ""
            yield f"Survey **{survey.label()}**{badge}: {markdown(str(page.survey))}"


def _sidebar() -> tuple[Units, str]:
    with st.container(gap=None, key="menu"):
        for group, names in MENU.items():
            st.caption(group)
            for name in names:
                link(name)
    upload.well_chooser()
    with st.popover("Display", icon=":material/tune:", width="stretch"):
        systems = {"metric": "Metric (m, m/s)", "field": "Field (ft, ft/s)"}
        units = controls.choice("units", "Units", systems, "For display only.", style="radio")
        image_format = controls.choice(
            "image",
            "Save figures as",
            {"png": "PNG", "svg": "SVG"},
            "The format that the camera button on each chart's toolbar saves.",
            style="radio",
        )
    return UNIT_SYSTEMS[units], image_format


def _name_the_well(units: Units) -> None:
    zone, file = active.zone(), active.file()
    line = f"**{markdown(zone.well.name)}**"
    if file:
        unnamed = zone.well.name == Path(file.file_name).stem
        name = markdown(file.file_name)
        line = f"**{name}**" if unnamed else f"{line} from {name}"
    line += f" · {markdown(zone_summary(zone, units))}"
    if count := len(store.well().unread_notices()):
        line += f" · :orange[{count} note{'s' * (count > 1)} on reading it: see the Well page]"
    st.markdown(f":small[{line}]", text_alignment="right", width="stretch")
