"""Unpack a DLIS file, as a program of its own so that a crash in dlisio ends only this process.

It takes a path and writes a NumPy archive to standard output: the channels of every frame, and
their description as JSON. It imports nothing from the package, so that it starts quickly.
"""

import io
import json
import sys
from typing import Any

import numpy as np


def _text(value: object) -> str:
    return value.decode("latin-1") if isinstance(value, bytes) else str(value or "").strip()


def _channels(frame: Any, arrays: dict[str, Any]) -> list[dict[str, str]]:
    """Add the channels with one number at each depth to `arrays`, and describe them."""
    curves = frame.curves(strict=False)
    described = []
    for channel, field in zip(frame.channels, curves.dtype.names[1:], strict=True):
        values = curves[field]
        if values.ndim == 1 and values.dtype.kind in "fiu":
            key = f"channel{len(arrays)}"
            arrays[key] = values
            long_name = channel.long_name if isinstance(channel.long_name, str) else ""
            described.append(
                {"key": key, "name": _text(channel.name), "unit": _text(channel.units)}
                | {"description": long_name}
            )
    return described


def _bit_sizes(file: Any) -> list[str]:
    """List the values of the BS parameter, each with its unit."""
    stated = [p.attic["VALUES"] for p in file.parameters if p.name == "BS" and p["VALUES"]]
    return [f"{size} {_text(values.units)}" for values in stated for size in values.value]


def main(path: str) -> None:
    from dlisio import common, dlis

    common.set_encodings(["latin-1"])
    arrays: dict[str, Any] = {}
    frames = []
    with dlis.load(path) as files:
        for file in files:
            well = next((_text(o.well_name) for o in file.origins if o.well_name), "")
            for frame in file.frames:
                about = {"well": well, "name": _text(frame.name), "indexed": bool(frame.index_type)}
                frames.append(
                    about | {"channels": _channels(frame, arrays), "bit_sizes": _bit_sizes(file)}
                )
    archive = io.BytesIO()
    np.savez(archive, frames=json.dumps(frames), **arrays)
    sys.stdout.buffer.write(archive.getbuffer())


if __name__ == "__main__":
    main(sys.argv[1])
