"""Write SEG-Y: big-endian, with IEEE samples, and revision 1 unless the interval needs 2."""

import struct
import textwrap
from collections.abc import Mapping, Sequence

import numpy as np
import segyio
from numpy.typing import ArrayLike, NDArray
from segyio import BinField, TraceField

from elasticcore._arrays import FloatArray
from elasticcore.io._errors import ReadError
from elasticcore.io._segy import keys
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.layout import FILE_HEADER_BYTES, FINE_INTERVAL, IEEE, header_type
from elasticcore.io._segy.positions import RECEIVER
from elasticcore.io._segy.text import worth_keeping

_BY_CDP, _STACKED, _METRES = 2, 4, 1
_LARGEST_WORD = 2**16 - 1
_TEXT_LINES, _TEXT_WIDTH = 38, 76
# What describes one prestack trace, and would be untrue of an attribute.
_PRESTACK_WORDS = (TraceField.offset, TraceField.MuteTimeStart, TraceField.MuteTimeEND)
_COUNTERS = (TraceField.TRACE_SEQUENCE_LINE, TraceField.TRACE_SEQUENCE_FILE)
_KIND, _KINDS = TraceField.TraceIdentificationCode, {"time": 1, "depth": 25}
# The words of the binary header that stay true of an attribute, and their widths.
_KEPT_WORDS = {
    BinField.JobID: 4,
    BinField.LineNumber: 4,
    BinField.MeasurementSystem: 2,
    BinField.ImpulseSignalPolarity: 2,
}


def file_header(text: Sequence[str], samples: int, interval: float, fold: int = 1) -> bytes:
    """The text and binary headers, for `samples` at `interval` ms."""
    if samples > _LARGEST_WORD:
        raise ReadError("Traces of over 65,535 samples cannot be written. Export a shorter window.")
    revision = 1 if _microseconds(interval) else 2
    ending = {39: "SEG Y REV1" if revision == 1 else "SEG-Y_REV2.0", 40: "END TEXTUAL HEADER"}
    cards = dict(enumerate(_wrapped(text)[:_TEXT_LINES], 1)) | ending
    encoded = segyio.tools.create_text_header(cards).encode("cp037", "replace")
    header = bytearray(encoded.ljust(FILE_HEADER_BYTES, b"\0"))
    for byte, value in {
        BinField.Traces: fold,
        BinField.Interval: _microseconds(interval),
        BinField.Samples: samples,
        BinField.Format: IEEE,
        BinField.EnsembleFold: fold,
        BinField.SortingCode: _STACKED if fold == 1 else _BY_CDP,
        BinField.MeasurementSystem: _METRES,
        BinField.SEGYRevision: revision << 8,
        BinField.TraceFlag: 1,
    }.items():
        header[byte - 1 : byte + 1] = value.to_bytes(2, "big")
    if revision == 2:
        struct.pack_into(">d", header, FINE_INTERVAL - 1, 1000 * interval)
    return bytes(header)


def section_header(
    gathers: Gathers, text: Sequence[str], axis: tuple[int, float] | None = None, fold: int = 1
) -> bytes:
    """The file header of a section: the `text`, and then what the input says of its own survey.

    Its `axis` is a count of samples and their interval, by default those of the gathers.
    """
    file = gathers.file.files[0]
    if gathers.domain == "depth":
        text = [*text, f"Samples are in depth, every {gathers.interval:g} {gathers.unit}"]
    lines = _wrapped(text)
    if given := worth_keeping(_wrapped(file.text()), _TEXT_LINES - len(lines) - 1):
        lines += ["From the text header of the input:", *given]
    header = bytearray(file_header(lines, *(axis or (gathers.times.size, gathers.interval)), fold))
    for byte, width in _KEPT_WORDS.items():
        header[byte - 1 : byte - 1 + width] = file.binary_word(byte, width).to_bytes(width, "big")
    return bytes(header)


def new_headers(count: int, words: Mapping[int, ArrayLike]) -> NDArray[np.void]:
    headers = np.zeros(count, dtype=header_type("big"))
    usual = {**dict.fromkeys(_COUNTERS, 1 + np.arange(count)), _KIND: _KINDS["time"]}
    for byte, values in {**usual, **words}.items():
        headers[str(byte)] = values
    return headers


def section_headers(gathers: Gathers, before: int = 0) -> NDArray[np.void]:
    """A header for each gather, after `before` others: its numbers, its bin and its start time."""
    headers = gathers.file.headers(gathers.leaders)
    counters = set(_COUNTERS) & set(gathers.trace_words)
    for byte in {*_PRESTACK_WORDS, gathers.angle_word, *counters} - set(gathers.key_words):
        headers[str(byte)] = 0
    for byte in set(_COUNTERS) - set(gathers.key_words):
        _fill(headers, byte, before + 1 + np.arange(len(gathers)))
    for standard, byte in zip((keys.INLINE, keys.CROSSLINE), gathers.line_words, strict=True):
        _fill(headers, standard, gathers.keys[byte])
    moves = set(keys.SOURCE + RECEIVER) & set(gathers.trace_words)
    for axis, stored in enumerate(gathers.positions.stored.T):
        _fill(headers, keys.COORDINATES[axis], stored)
        for byte in {keys.SOURCE[axis], RECEIVER[axis]} - set(gathers.key_words) if moves else ():
            headers[str(byte)] = stored
    headers[str(_KIND)] = _KINDS[gathers.domain]
    return headers


def trace_records(headers: NDArray[np.void], values: FloatArray, interval: float) -> bytes:
    """Traces as they lie in a file. A missing value is written as zero."""
    count, samples = values.shape
    records = np.empty(count, dtype=[("header", headers.dtype), ("samples", ">f4", (samples,))])
    records["header"] = headers
    records["samples"] = np.where(np.isfinite(values), values, 0)
    records["header"][str(TraceField.TRACE_SAMPLE_COUNT)] = np.array(samples)
    records["header"][str(TraceField.TRACE_SAMPLE_INTERVAL)] = np.array(_microseconds(interval))
    return records.tobytes()


def _fill(headers: NDArray[np.void], byte: int, values: ArrayLike) -> None:
    """Set a word where it is blank."""
    headers[str(byte)] = np.where(headers[str(byte)] == 0, values, headers[str(byte)])


def _wrapped(text: Sequence[str]) -> list[str]:
    return [line for paragraph in text for line in textwrap.wrap(paragraph, _TEXT_WIDTH)]


def _microseconds(interval: float) -> int:
    """The interval as revision 1 holds it, or zero if it cannot."""
    whole = round(1000 * interval)
    return whole if whole <= _LARGEST_WORD and abs(whole - 1000 * interval) < 1e-6 else 0
