"""The Density page's view for the visitor's own impedance curves."""

import re
from dataclasses import replace

import pandas as pd
import streamlit as st

from elasticcore import io
from elasticcore._figures import density as figures
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.density import own
from elasticcore._text import markdown
from elasticcore.io._tables.formats import read_columns
from pages.common import controls, store
from pages.common.cache import cached
from pages.common.files import drop_box
from pages.common.page import Page
from pages.common.store import Upload
from pages.views.density.well import smooth_velocities

_ROLE = "own.impedances"
_GUESSES = {
    "depth": ("Depth", r"dep|^md"),
    "zp": ("Zp", r"^(zp|ip|ai)|p.?imp|acoustic"),
    "zs": ("Ẑs", r"^(zs|ẑs|is\b|si\b)|pseudo|s.?imp|shear"),
    "vp": ("Vp", r"^vp"),
    "vs": ("Vs", r"^vs"),
}


def own_curves(page: Page) -> None:
    left, right = page.columns()
    with left:
        curves = _uploaded()
        logged = page.zone.has("vp", "vs").sum() > 2
        usual = round(cached(well_times, page.zone).ratio, 3) if logged else 2.0
        about = "The ratio that Ẑs was made with. At first, the zone's average."
        ratio = controls.number(
            "own.ratio", "Vp/Vs that Ẑs assumes", (1.16, 20), usual, 0.001, about
        )
        example = curves is None
        curves = curves or cached(own.example_curves, page.zone, usual)
        settings = _settings(curves, ratio)
        st.caption(f"Showing {markdown(curves.name)}.")
        if example:
            page.download(pd.DataFrame(curves.columns), "impedances", "Download the example")
    study = cached(own.own_density, page.zone, curves, settings)
    answer = study.answer()
    if example:
        sentence = "Upload your own Zp and pseudo S impedance to get density from them."
        caveat = "This example is circular: its impedances come from the log that scores it."
        answer = replace(answer, sentence=sentence, caveat=caveat)
    page.answer(answer)
    with right:
        figure = figures.own_logs(study, page.target, page.units)
        page.chart(figure, study.caption(), zoom=curves.name)
        page.download(study.table, "own_density", "Download the density as CSV")
        if study.score:
            with page.details("The recovered density against the log") as opened:
                if opened:
                    page.chart(figures.crossplots(study.score))


def _read(file: Upload) -> own.Curves | io.ReadError:
    try:
        columns = read_columns(file.data)
    except io.ReadError as error:
        return error.with_traceback(None)
    if len(columns) < 3:
        return io.ReadError("It needs three numeric columns: depth, Zp and Ẑs.")
    return own.Curves(file.file_name, columns)


def _uploaded() -> own.Curves | None:
    """The active well's impedances. A file that cannot be read displaces nothing."""
    files = store.of_well().files

    def take(name: str, data: bytes) -> None:
        file = Upload(name, data)
        if isinstance(found := cached(_read, file), io.ReadError):
            store.tell("error", f"{name}: {found}")
        else:
            files[_ROLE] = file

    about = "Any table with depth, P impedance and pseudo S impedance; optionally Vp and Vs."
    drop_box("impedances", "Your impedance curves", about, take)
    if _ROLE not in files:
        return None
    if st.button("Remove these curves", type="tertiary"):
        del files[_ROLE]
        st.rerun()
    if isinstance(curves := cached(_read, files[_ROLE]), io.ReadError):
        st.error(markdown(f"{files[_ROLE].file_name}: {curves}"))
        return None
    return curves


def _settings(curves: own.Curves, ratio: float) -> own.OwnSettings:
    names = list(curves.columns)

    def column(curve: str, position: int) -> str:
        label, pattern = _GUESSES[curve]
        likely = [name for name in names if re.search(pattern, name, re.IGNORECASE)]
        default = (likely or names[min(position, len(names) - 1) :])[0]
        options = dict(zip(names, names, strict=True))
        return controls.choice(f"own.{curve}", f"Column of {label}", options, None, default)

    def unit(key: str, label: str, units: dict[str, float]) -> str:
        return controls.choice(f"own.{key}", label, {u: u for u in units}, None, style="radio")

    with st.popover("Columns and units", width="stretch"):
        depth, zp, zs = column("depth", 0), column("zp", 1), column("zs", 2)
        units = (
            unit("depth_unit", "Depth in", own.DEPTH_UNITS),
            unit("velocity_unit", "Impedances with velocity in", own.VELOCITY_UNITS),
            unit("density_unit", "and with density in", own.DENSITY_UNITS),
        )
        about = "In the impedances' velocity unit. Otherwise they come from the active well."
        in_file = controls.toggle("own.velocities", "Vp and Vs are in the file", about)
        velocities = (column("vp", 3), column("vs", 4)) if in_file else None
    st.caption(markdown(f"Depth: {depth} ({units[0]}). Zp: {zp}. Ẑs: {zs}."))
    smooth = not in_file and smooth_velocities()
    return own.OwnSettings(depth, zp, zs, ratio, *units, velocities, smooth)
