"""The one well that serves every page: a demo or the visitor's upload, prepared and zoned."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import streamlit as st

from elasticcore import Top, Well, io
from elasticcore._cli.app import FILE_VARIABLE
from elasticcore.logs import Zone, demo_well, prepare
from elasticcore.logs._demo import DEMO_NAMES
from elasticcore.logs._zone import SHEAR_PREDICTIONS, Preparation
from pages.common import cache, settings
from pages.common.cache import cached

UPLOAD = "upload"
BACKUS_LIMITS = (0.0, 50.0)
GAP_LIMITS = (0.0, 20.0)


@dataclass(frozen=True, eq=False)
class Upload:
    """A file, held in memory, and the visitor's answers on how to read it."""

    file_name: str
    data: bytes
    options: Mapping[str, Any] = field(default_factory=dict)

    def answered(self, **options: Any) -> "Upload":
        return replace(self, options={**self.options, **options})


@dataclass
class Wells:
    """A visitor's upload and its well; a file that could not be read; and tops, by well.

    `linked_to_upload` holds while a link waits for its file. `attempts` counts the reads, and
    `chosen` is the well that the per-well settings belong to.
    """

    upload: Upload | None = None
    well: Well | None = None
    problem: tuple[Upload, io.ReadError] | None = None
    tops: dict[str, tuple[Top, ...]] = field(default_factory=dict)
    linked_to_upload: bool = False
    attempts: int = 0
    chosen: str | None = None


def state() -> Wells:
    if "_wells" not in st.session_state:
        linked = settings.get("well", str, "")
        st.session_state["_wells"] = Wells(linked_to_upload=linked == UPLOAD)
        if (path := os.environ.get(FILE_VARIABLE)) and linked not in DEMO_NAMES:
            st.session_state["_wells"].linked_to_upload = True
            load(Upload(Path(path).name, Path(path).read_bytes()))
    wells: Wells = st.session_state["_wells"]
    return wells


def load(upload: Upload) -> None:
    """Make the file the active well. If it cannot be read, the present well stays."""
    wells = state()
    wells.attempts += 1
    try:
        well = io.read_well(upload.data, file_name=upload.file_name, **upload.options)
    except io.ReadError as error:
        wells.problem = upload, error.with_traceback(None)
        return
    same_well = (
        wells.upload is not None
        and wells.upload.data is upload.data
        and wells.well is not None
        and wells.well.reading.well == well.reading.well
        and wells.well.reading.sheet == well.reading.sheet
    )
    if not same_well:
        wells.tops.pop(UPLOAD, None)
        # A link's depths were chosen for the file that its reader is now supplying.
        if not wells.linked_to_upload:
            settings.forget_well()
    wells.upload, wells.well, wells.problem, wells.linked_to_upload = upload, well, None, False
    wells.chosen = UPLOAD
    settings.put("well", UPLOAD)
    cache.clear()


def choices() -> dict[str, str]:
    well = state().well
    return {**DEMO_NAMES, **({UPLOAD: well.name} if well else {})}


def key() -> str:
    return settings.option("well", list(choices()), next(iter(DEMO_NAMES)))


def as_read() -> Well:
    """The active well before preparation, with the visitor's tops."""
    wells, chosen = state(), key()
    well = wells.well if chosen == UPLOAD and wells.well else demo_well(chosen)
    return cached(replace, well, tops=wells.tops.get(chosen, well.tops))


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
