"""Unpack a DLIS or LIS file, in a program of its own so that a crash in dlisio ends only that.

It takes a path and writes a NumPy archive to standard output: the channels of every frame, and
as JSON their description and the faults that were met. It imports nothing from the package, so
that it starts quickly.
"""

import io
import json
import re
import sys
from collections.abc import Iterator
from copy import copy
from typing import Any

import numpy as np

#: A channel's name, unit, description and values.
Channel = tuple[object, object, object, Any]
_INCHES = {".1IN": 0.1, "IN": 1, "FT": 12, "F": 12, "M": 1 / 0.0254, "CM": 1 / 2.54, "MM": 1 / 25.4}


def _text(value: object) -> str:
    return (value.decode("latin-1") if isinstance(value, bytes) else str(value or "")).strip()


class Unpacked:
    """The frames that have been read, their arrays, and the faults that were passed over."""

    def __init__(self) -> None:
        self.arrays: dict[str, Any] = {}
        self.frames: list[dict[str, Any]] = []
        self.faults: list[str] = []

    def fault(self, message: object) -> None:
        first_line = str(message).strip().partition("\n")[0]
        self.faults.append(re.sub(r"^Problem:\s*", "", first_line))

    def add(self, about: dict[str, Any], channels: Iterator[Channel]) -> None:
        """Keep a frame's channels that have one number at each depth, unless it is unreadable."""
        try:
            flat = [each for each in channels if each[3].ndim == 1 and each[3].dtype.kind in "fiu"]
        except (RuntimeError, ValueError, NotImplementedError) as error:
            self.fault(error)
            return
        described = []
        for *heading, values in flat:
            self.arrays[key := f"channel{len(self.arrays)}"] = values
            parts = zip(("name", "unit", "description"), map(_text, heading), strict=True)
            described.append({"key": key, **dict(parts)})
        self.frames.append(about | {"channels": described})


def _dlis_channels(frame: Any) -> Iterator[Channel]:
    curves = frame.curves(strict=False)
    for channel, field in zip(frame.channels, curves.dtype.names[1:], strict=True):
        long_name = channel.long_name if isinstance(channel.long_name, str) else ""
        yield channel.name, channel.units, long_name, curves[field]


def _dlis_header(file: Any) -> dict[str, Any]:
    sizes = [p.attic["VALUES"] for p in file.parameters if p.name == "BS" and p["VALUES"]]
    return {
        "well": next((_text(o.well_name) for o in file.origins if o.well_name), ""),
        "uwi": next((_text(o.well_id) for o in file.origins if o.well_id), ""),
        "bit_sizes": [f"{size} {_text(each.units)}" for each in sizes for size in each.value],
        "null": None,
    }


def _read_dlis(path: str, handler: Any, unpacked: Unpacked) -> None:
    from dlisio import dlis

    with dlis.load(path, error_handler=handler) as files:
        for file in files:
            header = _dlis_header(file)
            for frame in file.frames:
                about = {"name": _text(frame.name), "indexed": bool(frame.index_type)}
                unpacked.add(header | about, _dlis_channels(frame))


def _lis_channels(file: Any, spec: Any, rate: int) -> Iterator[Channel]:
    from dlisio import lis

    if spec.depth_mode == 1 and spec.spacing is not None:
        # dlisio takes the spacing to be in the unit of depth, which a file need not keep to.
        units = [_INCHES.get(_text(unit)) for unit in (spec.spacing_units, spec.depth_units)]
        spacing = spec.directional_spacing() * (units[0] / units[1] if units[0] and units[1] else 1)
        spec = copy(spec)
        spec.directional_spacing = lambda: spacing
    # The samples of a fast channel that come before the first recorded depth have no depth.
    curves = lis.curves(file, spec, sample_rate=rate, strict=False)[rate - 1 :]
    blocks = lis.curves_metadata(spec, sample_rate=rate, strict=False).values()
    for block, field in zip(blocks, curves.dtype.names, strict=True):
        heading = (block.mnemonic, block.units) if block else (spec.index_mnem, spec.index_units)
        yield *heading, "", curves[field]


def _lis_header(file: Any) -> dict[str, Any]:
    """Find the well and the bit size, whether the site's data are in tables or a plain list."""
    stated, row = {}, ""
    for block in (block for record in file.wellsite_data() for block in record.components()):
        name = _text(block.mnemonic)
        if name == "MNEM":
            row = _text(block.component)
        else:
            stated[row if name == "VALU" else name] = _text(block.component), _text(block.units)
    well, uwi, api = (stated.get(name, ("",))[0] for name in ("WN", "UWI", "APIN"))
    sizes = [" ".join(stated["BS"])] if "BS" in stated else []
    return {"well": well, "uwi": uwi or api, "bit_sizes": sizes, "indexed": True}


def _read_lis(path: str, handler: Any, unpacked: Unpacked) -> None:
    from dlisio import lis

    header: dict[str, Any] = {}
    with lis.load(path, error_handler=handler) as files:
        for number, file in enumerate(files, 1):
            # A later file of a tape often leaves the well to be understood.
            found = _lis_header(file)
            header = found if found["well"] or not header else header
            for spec in file.data_format_specs():
                for rate in sorted(spec.sample_rates() - {0}):
                    name = f"{number}" if rate == 1 else f"{number}, {rate} times as fine"
                    about = {"name": name, "null": spec.absent_value}
                    unpacked.add(header | about, _lis_channels(file, spec, rate))
    unpacked.frames = [
        frame
        for frame in unpacked.frames
        if frame["channels"] and unpacked.arrays[frame["channels"][0]["key"]].size
    ]


def main(path: str) -> None:
    from dlisio import common

    common.set_encodings(["latin-1"])
    unpacked = Unpacked()
    read = _read_lis if path.endswith(".lis") else _read_dlis
    read(path, common.ErrorHandler(critical=unpacked.fault), unpacked)
    archive = io.BytesIO()
    frames, faults = json.dumps(unpacked.frames), json.dumps(unpacked.faults)
    np.savez(archive, frames=frames, faults=faults, **unpacked.arrays)
    sys.stdout.buffer.write(archive.getbuffer())


if __name__ == "__main__":
    main(sys.argv[1])
