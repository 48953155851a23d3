"""Read the frames of a DLIS or LIS file, with the optional dlisio."""

import io
import json
import re
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from elasticcore.io._errors import ReadError
from elasticcore.io._tables.columns import Column, Table, labelled, unique
from elasticcore.io._tables.limits import check_shape

_STORAGE_LABEL = re.compile(rb"V1\.\d\dRECORD")
# A file with no storage label opens with a visible record that holds the file header.
_FIRST_RECORD = re.compile(rb"(?s)\xff\x01.{4,8}\x0bFILE-HEADER")
# A LIS record has a length, attributes, a type and a zero, perhaps after a tape image's mark.
_LIS_RECORD = re.compile(rb"(?s)(?:\x00{8}.{4})?[\x00-\x1f]...[\x22\x40\x80\x82\x84]\x00")
_WORKER = Path(__file__).with_name("dlis_worker.py")
_TIME_LIMIT = 300


def is_dlis(data: bytes) -> bool:
    return bool(_STORAGE_LABEL.search(data[:200]) or _FIRST_RECORD.search(data[:200]))


def is_lis(data: bytes) -> bool:
    """Tell a LIS file by its first record. Text in UTF-16 can start alike, but has more zeros."""
    return bool(_LIS_RECORD.match(data)) and data[1:200:2].count(0) < 0.8 * len(data[1:200:2])


def _unpacked(data: bytes, kind: str) -> bytes:
    """Run the worker on a copy of the data in a private folder, as dlisio reads only files."""
    with tempfile.TemporaryDirectory(prefix="elasticcore-") as folder:
        path = Path(folder, f"well.{kind.lower()}")
        path.write_bytes(data)
        command = [sys.executable, "-P", str(_WORKER), str(path)]
        try:
            return subprocess.run(
                command, capture_output=True, check=True, timeout=_TIME_LIMIT, cwd=folder
            ).stdout
        except subprocess.SubprocessError:
            raise ReadError(
                f"The {kind} file is damaged or cut off. Copy it again, or export the logs as LAS."
            ) from None


def _table(frame: dict[str, Any], sheet: str, arrays: Any, notices: tuple[str, ...]) -> Table:
    with np.errstate(invalid="ignore"):
        columns = [
            Column(
                channel["name"],
                channel["unit"],
                channel["description"],
                stored=arrays[channel["key"]].astype(float),
                null=frame["null"],
            )
            for channel in frame["channels"]
        ]
    check_shape(len(columns[0]), len(columns))
    return Table(
        labelled(columns),
        frame["well"],
        sheet,
        indexed=frame["indexed"],
        notices=notices,
        bit_sizes=tuple(frame["bit_sizes"]),
        uwi=frame["uwi"],
    )


def _notices(data: bytes, kind: str, faults: list[str]) -> tuple[str, ...]:
    notices = []
    if kind == "DLIS" and not _STORAGE_LABEL.search(data[:200]):
        notices.append("The DLIS file has no storage label, so it may be a part of a larger file.")
    if faults:
        notices.append(
            f"The {kind} file is cut off, padded or damaged ({faults[0][:80]}). What is sound was "
            "read; check that the logs reach as deep as they should."
        )
    return tuple(notices)


def read_dlis(data: bytes) -> list[Table]:
    """Read a table from each frame of a DLIS or LIS file, with the frame's name as its sheet."""
    kind = "DLIS" if is_dlis(data) else "LIS"
    if find_spec("dlisio") is None:
        raise ReadError(f"Reading {kind} needs dlisio. Install it with: pip install dlisio")
    with np.load(io.BytesIO(_unpacked(data, kind))) as arrays:
        frames = [frame for frame in json.loads(str(arrays["frames"])) if frame["channels"]]
        faults = json.loads(str(arrays["faults"]))
        notices = _notices(data, kind, faults)
        sheets = unique([f"Frame {frame['name']}" for frame in frames])
        tables = [_table(f, s, arrays, notices) for f, s in zip(frames, sheets, strict=True)]
    if tables := [table for table in tables if len(table.columns[0])]:
        return tables
    if faults:
        raise ReadError(
            f"The {kind} file is damaged, or has no frame that dlisio can read ({faults[0][:80]}). "
            "Copy it again, or export the logs as LAS."
        )
    raise ReadError(f"The {kind} file has no curves. Export it again with its data.")
