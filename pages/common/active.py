"""The one well that serves every page: a demo or one of the visitor's, prepared and zoned."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

import streamlit as st

from elasticcore import Top, Well, io
from elasticcore._cli.app import FILE_VARIABLE
from elasticcore._field import intake
from elasticcore.io._project.contents import Shelf, Upload
from elasticcore.logs import Zone, demo_well, prepare
from elasticcore.logs._demo import DEMO_NAMES
from elasticcore.logs._zone import SHEAR_PREDICTIONS, Preparation
from pages.common import settings, store
from pages.common.cache import cached
from pages.common.store import UPLOAD

__all__ = ["UPLOAD", "Upload"]

BACKUS_LIMITS = (0.0, 50.0)
GAP_LIMITS = (0.0, 20.0)


@dataclass
class Wells:
    """A file that could not be read, and a count of the reads."""

    problem: tuple[Upload, io.ReadError] | None = None
    attempts: int = 0

    @property
    def upload(self) -> Upload | None:
        return file()


def state() -> Wells:
    if "_wells" not in st.session_state:
        st.session_state["_wells"] = Wells()
        linked = settings.get("well", str, "")
        path = os.environ.get(FILE_VARIABLE)
        if path and linked not in DEMO_NAMES and not store.shared().logged():
            load(Upload(Path(path).name, Path(path).read_bytes()))
    wells: Wells = st.session_state["_wells"]
    return wells


def file() -> Upload | None:
    """The file that the active well was read from, or None for a demo well."""
    return store.of_well().files.get("log")


def load(upload: Upload) -> None:
    """Add the file's well and make it active. If it cannot be read, the present well stays."""
    wells = state()
    wells.attempts += 1
    try:
        well = intake.read_log(upload)
    except io.ReadError as error:
        wells.problem = upload, error.with_traceback(None)
        return
    wells.problem = None
    found = intake.identifier(upload, well)
    # A link's depths were chosen for the file that its reader is now supplying.
    fresh = Shelf(dict(store.of_well().settings)) if store.well_id() is None else Shelf()
    store.shared().wells.setdefault(found, fresh).files["log"] = upload
    store.visitor().read[found] = upload, well
    store.activate(found)


def choices() -> dict[str, str]:
    return {**DEMO_NAMES, **{key: well.name for key, (_, well) in store.visitor().read.items()}}


def key() -> str:
    """The name of the active demo well, or `UPLOAD` for any well from a file."""
    return UPLOAD if file() else store.well_id() or next(iter(DEMO_NAMES))


def as_read() -> Well:
    """The active well before preparation, with the visitor's tops."""
    well = store.visitor().read[store.well_id() or ""][1] if file() else demo_well(key())
    tops = store.of_well().values.get("tops", well.tops)
    return cached(replace, well, tops=tuple(Top(*top) for top in tops))


def preparation() -> Preparation:
    default = Preparation()
    return Preparation(
        use_tvd=settings.flag("tvd", default.use_tvd),
        despike=settings.flag("despike", default.despike),
        longest_gap=settings.number("gap", *GAP_LIMITS, default.longest_gap),
        predict_shear=settings.option("predict.shear", list(SHEAR_PREDICTIONS), "") or None,
        predict_density=settings.flag("predict.density"),
        leave_out_flagged=settings.flag("leave_out"),
        backus=settings.number("backus", *BACKUS_LIMITS, default.backus),
    )


def whole() -> Zone:
    return cached(prepare, as_read(), **vars(preparation()))


def overlap() -> tuple[float, float]:
    return cached(Zone.overlap, whole())


def zone() -> Zone:
    prepared = whole()
    return cached(Zone.between, prepared, *settings.span("depth.zone", *prepared.extent, overlap()))
