"""Read the frames of a DLIS file, with the optional dlisio."""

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
_WORKER = Path(__file__).with_name("dlis_worker.py")
_TIME_LIMIT = 300


def is_dlis(data: bytes) -> bool:
    return bool(_STORAGE_LABEL.search(data[:200]))


def _unpacked(data: bytes) -> bytes:
    """Run the worker on a copy of the data in a private folder, as dlisio reads only files."""
    with tempfile.TemporaryDirectory(prefix="elasticcore-") as folder:
        path = Path(folder, "well.dlis")
        path.write_bytes(data)
        command = [sys.executable, "-P", str(_WORKER), str(path)]
        try:
            return subprocess.run(
                command, capture_output=True, check=True, timeout=_TIME_LIMIT, cwd=folder
            ).stdout
        except subprocess.SubprocessError:
            raise ReadError(
                "The DLIS file is damaged or cut off. Copy it again, or export the logs as LAS."
            ) from None


def _table(frame: dict[str, Any], sheet: str, arrays: Any) -> Table:
    with np.errstate(invalid="ignore"):
        columns = [
            Column(c["name"], c["unit"], c["description"], stored=arrays[c["key"]].astype(float))
            for c in frame["channels"]
        ]
    check_shape(len(columns[0]), len(columns))
    return Table(
        labelled(columns),
        frame["well"],
        sheet,
        indexed=frame["indexed"],
        bit_sizes=tuple(frame["bit_sizes"]),
    )


def read_dlis(data: bytes) -> list[Table]:
    """A table for each frame, with the frame's name as its sheet."""
    if find_spec("dlisio") is None:
        raise ReadError("Reading DLIS needs dlisio. Install it with: pip install dlisio")
    with np.load(io.BytesIO(_unpacked(data))) as arrays:
        frames = [frame for frame in json.loads(str(arrays["frames"])) if frame["channels"]]
        sheets = unique([f"Frame {frame['name']}" for frame in frames])
        tables = [_table(frame, sheet, arrays) for frame, sheet in zip(frames, sheets, strict=True)]
    if not (tables := [table for table in tables if len(table.columns[0])]):
        raise ReadError("The DLIS file has no curves. Export it again with its data.")
    return tables
