"""The traces of a SEG-Y file, from disk or from memory.

`segyio.open` takes only a path, and reads headers one word and one trace at a time. Reading whole
records here means that an upload never touches the disk, and that a volume's headers take one pass.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from io import BufferedIOBase, BytesIO
from itertools import pairwise
from pathlib import Path
from typing import Any, BinaryIO, cast

import numpy as np
import segyio
import segyio._segyio  # `tools.native` uses this module, but does not import it.
from numpy.typing import NDArray

from elasticcore._errors import ElasticcoreError
from elasticcore.io._errors import ReadError
from elasticcore.io._segy.layout import (
    FILE_HEADER_BYTES,
    FORMATS,
    IBM,
    TEXT_BYTES,
    TRACE_HEADER_BYTES,
    WORD_NAMES,
    TraceLayout,
    header_type,
    read_layout,
)
from elasticcore.io._segy.text import cards

Integers = NDArray[np.signedinteger[Any]]

_BATCH_BYTES, _SCANNED_HEADERS = 2**21, 2**14
_SIGNED_24_BIT = 7
_MOST_TEXT_BYTES = 20 * TEXT_BYTES


@dataclass(frozen=True, eq=False)
class SegyFile:
    source: Path | bytes = field(repr=False)
    layout: TraceLayout

    @property
    def files(self) -> tuple["SegyFile", ...]:
        return (self,)

    def text(self) -> tuple[str, ...]:
        """The lines of the text header, and of any extended ones."""
        with _opened(self.source) as stream:
            start = stream.read(min(self.layout.start, _MOST_TEXT_BYTES))
        return cards(start[:TEXT_BYTES]) + cards(start[FILE_HEADER_BYTES:])

    def binary_word(self, byte: int, width: int) -> int:
        with _opened(self.source) as stream:
            stream.seek(byte - 1)
            return int.from_bytes(stream.read(width), self.layout.order)

    def headers(self, traces: Integers) -> NDArray[np.void]:
        """These traces' headers, in the order given, as big-endian records."""
        return self._stored_headers(traces, TRACE_HEADER_BYTES).astype(header_type("big"))

    def samples(self, traces: Integers) -> NDArray[np.float32]:
        """These traces' samples, in the order given."""
        values = np.empty((traces.size, self.layout.samples), dtype=np.float32)
        with np.errstate(invalid="ignore", over="ignore"):
            for rows, raw in self._batches(traces, self.layout.trace_bytes):
                values[rows] = _decoded(self._stored_samples(raw), self.layout)
        return values

    def words(self, first_bytes: Iterable[int]) -> dict[int, Integers]:
        """These header words, for every trace. One that never changes takes no memory."""
        count = self.layout.traces
        first = self.headers(np.zeros(1, dtype=int))
        names = [str(byte) for byte in set(first_bytes)]
        columns = {name: np.broadcast_to(first[name].astype(np.int32), count) for name in names}
        for start in range(0, count, _SCANNED_HEADERS):
            # Reading the samples between the headers is quicker than seeking past them.
            traces = np.arange(start, min(start + _SCANNED_HEADERS, count))
            headers = self._stored_headers(traces, self.layout.trace_bytes)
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
        zeros = total = 0
        traces = np.unique(np.linspace(0, self.layout.traces - 1, 16).astype(int))
        for _, raw in self._batches(traces, self.layout.trace_bytes):
            fractions = self._stored_samples(raw) & 0xFFFFFF
            zeros += int(np.count_nonzero((fractions > 0) & (fractions < 0x100000)))
            total += int(np.count_nonzero(fractions))
        return zeros > 0.02 * total + 2

    def _stored_headers(self, traces: Integers, length: int) -> NDArray[np.void]:
        headers = np.empty((traces.size, TRACE_HEADER_BYTES), dtype=np.uint8)
        for rows, raw in self._batches(traces, length):
            headers[rows] = raw[:, :TRACE_HEADER_BYTES]
        return headers.view(header_type(self.layout.order))[:, 0]

    def _stored_samples(self, raw: NDArray[np.uint8]) -> NDArray[Any]:
        return raw[:, self.layout.header_bytes :].view(self.layout.sample_type)

    def _batches(self, traces: Integers, length: int) -> Iterator[tuple[slice, NDArray[np.uint8]]]:
        """The first `length` bytes of each trace, a few at a time, in one reused buffer.

        The buffer fits the processor's cache, and an unbroken stretch of the file takes one read.
        """
        step = max(_BATCH_BYTES // length, 1)
        buffer = np.empty((min(step, traces.size), length), dtype=np.uint8)
        offsets = self.layout.start + traces.astype(np.int64) * self.layout.trace_bytes
        breaks = np.diff(offsets, prepend=0) != length
        breaks[::step] = True
        with _opened(self.source) as stream:
            for first, end in pairwise([*np.flatnonzero(breaks).tolist(), traces.size]):
                start = first - first % step
                stream.seek(int(offsets[first]))
                _fill(stream, buffer[first - start : end - start])
                if end in (start + step, traces.size):
                    yield slice(start, end), buffer[: end - start]


@dataclass(frozen=True, eq=False)
class JoinedFiles:
    """Files with the same sampling, read as one: each file's traces follow those of the last."""

    files: tuple[SegyFile, ...]

    @property
    def layout(self) -> TraceLayout:
        return self.files[0].layout

    @property
    def starts(self) -> Integers:
        return np.cumsum([0, *(file.layout.traces for file in self.files)])

    def headers(self, traces: Integers) -> NDArray[np.void]:
        headers = np.empty(traces.size, dtype=header_type("big"))
        for file, rows, own in self._shares(traces):
            headers[rows] = file.headers(own)
        return headers

    def samples(self, traces: Integers) -> NDArray[np.float32]:
        values = np.empty((traces.size, self.layout.samples), dtype=np.float32)
        for file, rows, own in self._shares(traces):
            values[rows] = file.samples(own)
        return values

    def _shares(self, traces: Integers) -> Iterator[tuple[SegyFile, Integers, Integers]]:
        for file, (start, end) in zip(self.files, pairwise(self.starts), strict=True):
            rows = np.flatnonzero((traces >= start) & (traces < end))
            yield file, rows, traces[rows] - start


class Columns(dict[int, Integers]):
    """Header words for every trace. The `rare` ones are read together, if any of them is wanted."""

    def __init__(self, file: SegyFile, usual: Iterable[int], rare: Iterable[int]) -> None:
        super().__init__(file.words(usual))
        self._file, self._rare = file, set(rare)

    def __missing__(self, byte: int) -> Integers:
        self.update(self._file.words({byte, *self._rare} - self.keys()))
        return self[byte]


def open_segy(source: Path | bytes) -> SegyFile:
    """Check the file's layout. Nothing stays open, so the result can be sent to other processes."""
    with _opened(source) as stream:
        return SegyFile(
            source if isinstance(source, bytes) else source.resolve(), read_layout(stream)
        )


def is_segy(source: Path | bytes) -> bool:
    """Whether a format code stands where SEG-Y has one, after what is not a ZIP archive's start."""
    with _opened(source) as stream:
        start = stream.read(FILE_HEADER_BYTES)
    code = start[segyio.BinField.Format - 1 :][:2]
    known = len(code) == 2 and min(code) == 0 and max(code) in FORMATS
    return known and not start.startswith(b"PK\x03\x04")


def find_word(text: str) -> int:
    """The first byte of a trace-header word, from that number or from segyio's name for it."""
    for byte, name in WORD_NAMES.items():
        if text.casefold() in (str(byte), name.casefold()):
            return byte
    raise ElasticcoreError(
        f"{text!r} is no SEG-Y trace-header word. Give its first byte, such as 37, "
        "or segyio's name for it, such as offset."
    )


def _opened(source: Path | bytes) -> BinaryIO:
    return BytesIO(source) if isinstance(source, bytes) else source.open("rb", TRACE_HEADER_BYTES)


def _fill(stream: BinaryIO, buffer: NDArray[np.uint8]) -> None:
    if cast(BufferedIOBase, stream).readinto(buffer.data) < buffer.size:
        raise ReadError("The file was cut off while it was being read. Copy it again.")


def _decoded(stored: NDArray[Any], layout: TraceLayout) -> NDArray[Any]:
    if layout.format == IBM:
        big_endian = stored.astype(">u4").view(np.float32)
        return np.asarray(segyio.tools.native(big_endian, IBM, copy=False))
    return _widened(stored, layout) if stored.dtype.kind == "V" else stored


def _widened(stored: NDArray[np.void], layout: TraceLayout) -> Integers:
    """Three-byte integers as four-byte ones."""
    octets = np.ascontiguousarray(stored).view(np.uint8).reshape(*stored.shape, 3)
    values = octets @ (256 ** np.arange(3))[:: -1 if layout.order == "big" else 1]
    return np.asarray(values - (values >> 23 << 24) if layout.format == _SIGNED_24_BIT else values)
