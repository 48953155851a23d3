"""The traces of a SEG-Y file, from disk or from memory.

`segyio.open` takes only a path, and reads headers one word and one trace at a time. Reading whole
records here means that an upload never touches the disk, and that a volume's headers take one pass.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from io import BufferedIOBase, BytesIO
from itertools import pairwise
from pathlib import Path
from typing import Any, BinaryIO, cast

import numpy as np
import segyio
import segyio._segyio  # `tools.native` uses this module, but does not import it.
from numpy.typing import NDArray

from elasticcore.io._errors import ReadError
from elasticcore.io._segy_layout import (
    IBM,
    TRACE_HEADER_BYTES,
    WORD_NAMES,
    Layout,
    header_type,
    read_layout,
)

Integers = NDArray[np.signedinteger[Any]]

_SCAN_BYTES, _SCANNED_HEADERS = 2**19, 2**14
_SIGNED_24_BIT = 7


@dataclass(frozen=True, eq=False)
class SegyFile:
    source: Path | bytes = field(repr=False)
    layout: Layout

    def headers(self, traces: Integers) -> NDArray[np.void]:
        """These traces' headers, in the order given, as big-endian records."""
        raw = self._read(traces, TRACE_HEADER_BYTES)
        return raw.view(header_type(self.layout.order))[:, 0].astype(header_type("big"))

    def samples(self, traces: Integers) -> NDArray[Any]:
        """These traces' samples, in the order given, in a type that holds them exactly."""
        stored = self._stored(traces)
        if self.layout.format == IBM:
            big_endian = stored.astype(">u4").view(np.float32)
            return np.asarray(segyio.tools.native(big_endian, IBM, copy=False))
        return _widened(stored, self.layout) if stored.dtype.kind == "V" else stored

    def words(self, first_bytes: Iterable[int]) -> dict[int, Integers]:
        """These header words, for every trace. One that never changes takes no memory."""
        count = self.layout.traces
        first = self.headers(np.zeros(1, dtype=int))
        names = [str(byte) for byte in set(first_bytes)]
        columns = {name: np.broadcast_to(first[name].astype(np.int32), count) for name in names}
        for start in range(0, count, _SCANNED_HEADERS):
            headers = self._scan(start, min(_SCANNED_HEADERS, count - start))
            for name, column in columns.items():
                if not column.flags.writeable and (headers[name] != column[0]).any():
                    column = columns[name] = column.copy()
                if column.flags.writeable:
                    column[start : start + headers.size] = headers[name]
        return {int(name): column for name, column in columns.items()}

    def seems_mislabelled(self) -> bool:
        """Whether "IBM" floats often have a leading zero digit, as only IEEE ones would."""
        if self.layout.format != IBM:
            return False
        stored = self._stored(np.unique(np.linspace(0, self.layout.traces - 1, 16).astype(int)))
        fractions = stored[(stored & 0xFFFFFF) != 0]
        return bool(np.count_nonzero((fractions & 0xF00000) == 0) > 0.02 * fractions.size + 2)

    def _scan(self, first: int, count: int) -> NDArray[np.void]:
        """Consecutive headers. Reading the samples between them is quicker than seeking past."""
        length = self.layout.trace_bytes
        headers = np.empty((count, TRACE_HEADER_BYTES), dtype=np.uint8)
        buffer = np.empty((max(_SCAN_BYTES // length, 1), length), dtype=np.uint8)
        with _opened(self.source) as stream:
            stream.seek(self.layout.start + first * length)
            for start in range(0, count, len(buffer)):
                traces = buffer[: count - start]
                _fill(stream, traces)
                headers[start : start + len(traces)] = traces[:, :TRACE_HEADER_BYTES]
        return headers.view(header_type(self.layout.order))[:, 0]

    def _stored(self, traces: Integers) -> NDArray[Any]:
        raw = self._read(traces, self.layout.trace_bytes)
        return raw[:, self.layout.header_bytes :].view(self.layout.sample_type)

    def _read(self, traces: Integers, length: int) -> NDArray[np.uint8]:
        """The first `length` bytes of each trace, with one read for each unbroken stretch."""
        raw = np.empty((traces.size, length), dtype=np.uint8)
        offsets = self.layout.start + traces.astype(np.int64) * self.layout.trace_bytes
        breaks = np.flatnonzero(np.diff(offsets, prepend=-length) != length).tolist()
        with _opened(self.source) as stream:
            for first, end in pairwise([*breaks, traces.size]):
                stream.seek(int(offsets[first]))
                _fill(stream, raw[first:end])
        return raw


def open_segy(source: Path | bytes) -> SegyFile:
    """Check the file's layout. Nothing stays open, so the result can be sent to other processes."""
    with _opened(source) as stream:
        return SegyFile(
            source if isinstance(source, bytes) else source.resolve(), read_layout(stream)
        )


def find_word(text: str) -> int:
    """The first byte of a trace-header word, from that number or from segyio's name for it."""
    for byte, name in WORD_NAMES.items():
        if text.casefold() in (str(byte), name.casefold()):
            return byte
    raise ValueError(
        f"{text!r} is no SEG-Y trace-header word. Give its first byte, such as 37, "
        "or segyio's name for it, such as offset."
    )


def _opened(source: Path | bytes) -> BinaryIO:
    return BytesIO(source) if isinstance(source, bytes) else source.open("rb")


def _fill(stream: BinaryIO, buffer: NDArray[np.uint8]) -> None:
    if cast(BufferedIOBase, stream).readinto(buffer.data) < buffer.size:
        raise ReadError("The file was cut off while it was being read. Copy it again.")


def _widened(stored: NDArray[np.void], layout: Layout) -> Integers:
    """Three-byte integers as four-byte ones."""
    octets = np.ascontiguousarray(stored).view(np.uint8).reshape(*stored.shape, 3)
    values = octets @ (256 ** np.arange(3))[:: -1 if layout.order == "big" else 1]
    return np.asarray(values - (values >> 23 << 24) if layout.format == _SIGNED_24_BIT else values)
