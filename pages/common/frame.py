"""The frame of every page: menu, active well, heading, and the chosen view.

Each page calls `show` itself. With `st.navigation`, a server whose first visitor follows a link
to a page would skip `app.py`, and the menu with it.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import streamlit as st
from streamlit.errors import StreamlitPageNotFoundError

from elasticcore._errors import MissingCurvesError, StudyError
from elasticcore._text import markdown
from elasticcore._units import UNIT_SYSTEMS, Units
from elasticcore.logs import Zone
from elasticcore.logs._wording import predictions, zone_summary
from pages.common import active, controls, settings, upload
from pages.common.page import Page

View = Callable[[Page], None]

PAGES = {
    "home": ("Home", "home"),
    "well": ("Well", "table_chart"),
    "average_vpvs": ("Average Vp/Vs", "layers"),
    "ps_ss": ("PS and SS", "swap_calls"),
    "avo": ("AVO parameterizations", "show_chart"),
    "density": ("Density", "weight"),
    "synthetics": ("Synthetic gathers", "earthquake"),
    "inversion": ("Joint inversion", "target"),
    "gathers": ("Real gathers", "view_week"),
    "methods": ("Methods", "function"),
}
#: For each setting that the core can name in a refusal, where the dashboard has it.
_WHERE = {
    "zone": "The zone is set on the Well page.",
    "columns": "Columns and units are checked on the Well page.",
    "tops": "Tops are added on the Well page.",
    "rock": "Those are under Rock and fluids.",
}
_HERE = Path(__file__).parent


def show(name: str, views: Mapping[str, tuple[str, View]]) -> None:
    """Draw the page `name`. `views` maps a key, which goes in links, to a label and a view."""
    title = PAGES[name][0]
    st.set_page_config(f"{title} · elasticcore", str(_HERE / "icon.svg"), "wide", 250)
    st.html(_HERE / "style.css")
    with st.sidebar:
        units, image_format = _sidebar()
        script = "".join(path.read_text(encoding="utf-8") for path in sorted(_HERE.glob("*.js")))
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
    with st.container(horizontal=True, vertical_alignment="bottom", key="heading"):
        st.title("elasticcore" if name == "home" else title, anchor=False, width="content")
        about_well = st.container(width="stretch")
    with st.container():
        upload.file_problem()
    key = next(iter(views))
    if len(views) > 1:
        labels = {key: label for key, (label, _) in views.items()}
        key = controls.choice(f"{name}.view", "View", labels, None, style="tabs")

    with about_well:
        _name_the_well(units)
    with st.container():
        if sentences := predictions(active.zone()):
            st.warning(markdown(" ".join(sentences)), icon=":material/warning:")
    # A key of its own, so that the last view's charts do not linger while this one is worked out.
    with st.container(key=f"view_{key}"):
        _run(views[key][1], active.zone(), units, image_format)


def link(name: str, label: str | None = None) -> None:
    title, icon = PAGES[name]
    # A page that is run alone, as the main script, has no others to link to.
    with suppress(StreamlitPageNotFoundError):
        path = "app.py" if name == "home" else f"pages/{name}.py"
        st.page_link(path, label=label or title, icon=f":material/{icon}:")


@contextmanager
def explained(key: str = "view") -> Iterator[None]:
    """Show a study's refusal as a message, with a one-click remedy where there is one."""
    try:
        yield
    except StudyError as error:
        where = [_WHERE[name] for name in error.settings if name in _WHERE]
        st.info(markdown(" ".join([str(error), *where])), icon=":material/info:")
        if isinstance(error, MissingCurvesError):
            offer_prediction(error.curves, key)


def offer_prediction(curves: tuple[str, ...], key: str) -> None:
    if not active.zone().has("vp").any():
        return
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
def _run(view: View, zone: Zone, units: Units, image_format: str) -> None:
    """A view's controls rerun only the view, unless they change the well that the frame names."""
    if active.zone() is not zone:
        st.rerun()
    page = Page(zone, units, image_format, st.container(key="answer"))
    with explained():
        view(page)
    settings.publish()


def _sidebar() -> tuple[Units, str]:
    with st.container(gap="xsmall"):
        for name in PAGES:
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
    zone, file = active.zone(), active.state().upload
    line = f"**{markdown(zone.well.name)}**"
    if file and active.key() == active.UPLOAD:
        unnamed = zone.well.name == Path(file.file_name).stem
        name = markdown(file.file_name)
        line = f"**{name}**" if unnamed else f"{line} from {name}"
    line += f" · {markdown(zone_summary(zone, units))}"
    if count := len(zone.well.notices):
        line += f" · :orange[{count} note{'s' * (count > 1)} on reading it: see the Well page]"
    st.markdown(f":small[{line}]", text_alignment="right", width="stretch")
