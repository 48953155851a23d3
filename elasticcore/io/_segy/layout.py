"""Where the traces of a SEG-Y file lie and how they are coded, worked out from its first bytes."""

import struct
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import Any, BinaryIO, Literal

import numpy as np
import segyio
from segyio import BinField, TraceField

from elasticcore._text import counted
from elasticcore.io._errors import ReadError

TEXT_BYTES, FILE_HEADER_BYTES, TRACE_HEADER_BYTES = 3200, 3600, 240
IBM, IEEE = 1, 5
#: For each format code, its name and the NumPy type of a stored sample.
FORMATS = {
    IBM: ("IBM floats", "u4"),
    2: ("32-bit integers", "i4"),
    3: ("16-bit integers", "i2"),
    IEEE: ("IEEE floats", "f4"),
    6: ("64-bit IEEE floats", "f8"),
    7: ("24-bit integers", "V3"),
    8: ("8-bit integers", "i1"),
    9: ("64-bit integers", "i8"),
    10: ("unsigned 32-bit integers", "u4"),
    11: ("unsigned 16-bit integers", "u2"),
    12: ("unsigned 64-bit integers", "u8"),
    15: ("unsigned 24-bit integers", "V3"),
    16: ("unsigned 8-bit integers", "u1"),
}
_FIXED_POINT = 4
#: Words that revision 2 added to the binary header.
FINE_INTERVAL, _EXTRA_TRACE_HEADERS, _TRACE_COUNT = 3273, 3507, 3513
_FIRST_TRACE, _TRAILERS = 3521, 3529
_MOST_TEXT_BLOCKS = 1000

#: The standard's trace-header words, by their first byte.
WORD_NAMES: dict[int, str] = {byte: name for name, byte in segyio.tracefield.keys.items()}
_WORD_WIDTHS = {
    byte: after - byte for byte, after in pairwise([*sorted(WORD_NAMES), TRACE_HEADER_BYTES + 1])
}

ByteOrder = Literal["big", "little"]


@cache
def header_type(order: ByteOrder) -> np.dtype[Any]:
    """A trace header as a record, with each word named by its first byte."""
    fields = [(str(byte), f"i{width}") for byte, width in _WORD_WIDTHS.items()]
    return np.dtype(fields).newbyteorder(order)


@dataclass(frozen=True)
class TraceLayout:
    """`interval` is in µs, or 0 if the file gives none. The traces lie from `start` to `size`."""

    order: ByteOrder
    format: int
    samples: int
    interval: float
    start: int
    header_bytes: int
    length_unit: int
    size: int

    @property
    def sample_type(self) -> np.dtype[Any]:
        return np.dtype(FORMATS[self.format][1]).newbyteorder(self.order)

    @property
    def trace_bytes(self) -> int:
        return self.header_bytes + self.samples * self.sample_type.itemsize

    @property
    def traces(self) -> int:
        return (self.size - self.start) // self.trace_bytes

    @property
    def spare_bytes(self) -> int:
        return (self.size - self.start) % self.trace_bytes


def read_layout(stream: BinaryIO) -> TraceLayout:
    size = stream.seek(0, 2)
    if size < FILE_HEADER_BYTES:
        raise ReadError(
            f"The file has {counted(size, 'byte')}, too few for the 3,600 of a SEG-Y header: it is "
            "cut off, or it is not SEG-Y. Export or copy it again."
        )
    order = _byte_order(stream)

    def word(byte: int, width: int = 2) -> int:
        return _unsigned(stream, byte - 1, width, order)

    revision_two = word(BinField.SEGYRevision, 1) == 2 or word(BinField.SEGYRevision) == 0x0200
    extra_headers = word(_EXTRA_TRACE_HEADERS) or word(_EXTRA_TRACE_HEADERS, 4)
    stated = TraceLayout(
        order=order,
        format=word(BinField.Format),
        samples=(revision_two and word(BinField.ExtSamples, 4)) or word(BinField.Samples),
        interval=word(BinField.Interval),
        start=FILE_HEADER_BYTES + TEXT_BYTES * _text_blocks(stream, word(BinField.ExtendedHeaders)),
        header_bytes=TRACE_HEADER_BYTES * (1 + revision_two * extra_headers),
        length_unit=word(BinField.MeasurementSystem),
        size=size,
    )
    layout = _fitted(stream, _revision_two(stream, stated) if revision_two else stated)
    interval = layout.interval or word(layout.start + TraceField.TRACE_SAMPLE_INTERVAL)
    return replace(layout, interval=interval)


def _revision_two(stream: BinaryIO, stated: TraceLayout) -> TraceLayout:
    """With the interval that overrides the older word, and without the text after the traces."""
    stream.seek(FINE_INTERVAL - 1)
    (interval,) = struct.unpack(">d" if stated.order == "big" else "<d", stream.read(8))
    count, start, trailers = (
        _unsigned(stream, byte - 1, width, stated.order)
        for byte, width in ((_TRACE_COUNT, 8), (_FIRST_TRACE, 8), (_TRAILERS, 4))
    )
    layout = replace(
        stated,
        interval=interval if 1e-3 < interval < 1e9 else stated.interval,
        start=start if FILE_HEADER_BYTES <= start < stated.size else stated.start,
    )
    after = layout.size - layout.start - count * layout.trace_bytes
    if count and trailers and after >= 0 and not after % TEXT_BYTES:
        return replace(layout, size=layout.size - after)
    # A count of −1 leaves the number of trailer records open.
    for blocks in range(1, _MOST_TEXT_BLOCKS) if trailers == 0xFFFFFFFF else [trailers]:
        shorter = replace(layout, size=layout.size - TEXT_BYTES * blocks)
        if shorter.traces > 0 and not shorter.spare_bytes:
            return shorter
    return layout


def _unsigned(stream: BinaryIO, offset: int, width: int, order: ByteOrder) -> int:
    stream.seek(offset)
    return int.from_bytes(stream.read(width), order)


def _byte_order(stream: BinaryIO) -> ByteOrder:
    """No format code is above 255, so only one order makes sense of it."""
    orders: tuple[ByteOrder, ...] = ("big", "little")
    for order in orders:
        code = _unsigned(stream, BinField.Format - 1, 2, order)
        if code in FORMATS:
            return order
        if code == _FIXED_POINT:
            raise ReadError(
                "The samples are fixed-point with gain (format 4), which is obsolete. "
                "Export them as IEEE or IBM floats."
            )
    raise ReadError(
        "This is not a SEG-Y file: bytes 3225–3226 hold no sample format code, in either byte "
        "order. Export the gathers as SEG-Y, with its text and binary headers."
    )


def _text_blocks(stream: BinaryIO, stated: int) -> int:
    """The count of extended text headers. A stated −1 means that the last one says so itself."""
    if stated != 0xFFFF:
        return stated
    stream.seek(FILE_HEADER_BYTES)
    for count in range(1, _MOST_TEXT_BLOCKS):
        block = stream.read(TEXT_BYTES)
        if any("endtext" in block.decode(code).lower() for code in ("latin-1", "cp037")):
            return count
    return 0


def _fitted(stream: BinaryIO, stated: TraceLayout) -> TraceLayout:
    """The stated layout if whole traces fill it; else one that the trace headers vouch for.

    Cropping often leaves a stale length in one header or the other, and files older than
    revision 1 may hold anything where the extended text headers are counted.
    """

    def length(layout: TraceLayout, trace: int) -> int:
        offset = layout.start + trace * layout.trace_bytes + TraceField.TRACE_SAMPLE_COUNT - 1
        return _unsigned(stream, offset, 2, layout.order)

    def whole(layout: TraceLayout) -> bool:
        return layout.samples > 0 and layout.traces > 0 and not layout.spare_bytes

    if whole(stated) and length(stated, 0) == length(stated, stated.traces - 1) == stated.samples:
        return stated
    for start in (stated.start, FILE_HEADER_BYTES):
        moved = replace(stated, start=start)
        other = replace(moved, samples=length(moved, 0))
        if whole(other) and length(other, other.traces - 1) == other.samples:
            return other
    if whole(stated):
        return stated
    raise _refusal(replace(stated, samples=stated.samples or length(stated, 0)))


def _refusal(layout: TraceLayout) -> ReadError:
    if layout.size <= layout.start:
        return ReadError("The file is cut off: it has headers, but no traces. Export it again.")
    if not layout.samples:
        return ReadError("No header gives the number of samples in a trace. Export the file again.")
    return ReadError(
        f"The file is cut off, or its traces differ in length: after "
        f"{counted(layout.traces, 'whole trace')} of {counted(layout.samples, 'sample')}, it ends "
        f"{counted(layout.spare_bytes, 'byte')} into the next. Copy or export it again."
    )
