"""Write SEG-Y revision 1: big-endian, with IEEE samples."""

import textwrap
from collections.abc import Mapping, Sequence

import numpy as np
import segyio
from numpy.typing import ArrayLike, NDArray
from segyio import BinField, TraceField

from elasticcore._arrays import FloatArray
from elasticcore.io._errors import ReadError
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.layout import FILE_HEADER_BYTES, IEEE, header_type

_BY_CDP, _STACKED, _METRES = 2, 4, 1
_LONGEST_TRACE = 2**16 - 1
_TEXT_LINES, _TEXT_WIDTH = 38, 76
# What describes one prestack trace, and would be untrue of an attribute.
_PRESTACK_WORDS = (TraceField.offset, TraceField.MuteTimeStart, TraceField.MuteTimeEND)


def file_header(
    text: Sequence[str], samples: int, interval: float, fold: int = 1, length_unit: int = _METRES
) -> bytes:
    """The text and binary headers, for `samples` at `interval` ms."""
    if samples > _LONGEST_TRACE:
        raise ReadError("Traces of over 65,535 samples cannot be written. Export a shorter window.")
    lines = [line for paragraph in text for line in textwrap.wrap(paragraph, _TEXT_WIDTH)]
    cards = dict(enumerate(lines[:_TEXT_LINES], 1)) | {39: "SEG Y REV1", 40: "END TEXTUAL HEADER"}
    encoded = segyio.tools.create_text_header(cards).encode("cp037", "replace")
    header = bytearray(encoded.ljust(FILE_HEADER_BYTES, b"\0"))
    for byte, value in {
        BinField.Traces: fold,
        BinField.Interval: round(1000 * interval),
        BinField.Samples: samples,
        BinField.Format: IEEE,
        BinField.EnsembleFold: fold,
        BinField.SortingCode: _STACKED if fold == 1 else _BY_CDP,
        BinField.MeasurementSystem: length_unit,
        BinField.SEGYRevision: 0x0100,
        BinField.TraceFlag: 1,
    }.items():
        header[byte - 1 : byte + 1] = value.to_bytes(2, "big")
    return bytes(header)


def new_headers(count: int, words: Mapping[int, ArrayLike]) -> NDArray[np.void]:
    headers = np.zeros(count, dtype=header_type("big"))
    for byte, values in words.items():
        headers[str(byte)] = values
    return headers


def section_headers(gathers: Gathers) -> NDArray[np.void]:
    """One header for each gather, with its numbers, coordinates and start time."""
    headers = gathers.file.headers(gathers.leaders)
    for byte in {*_PRESTACK_WORDS, gathers.angle_word} - set(gathers.key_words):
        headers[str(byte)] = 0
    return headers


def trace_records(
    headers: NDArray[np.void], values: FloatArray, interval: float, before: int = 0
) -> bytes:
    """The traces that follow `before` others in a file. A missing value is written as zero."""
    count, samples = values.shape
    records = np.empty(count, dtype=[("header", headers.dtype), ("samples", ">f4", (samples,))])
    records["header"] = headers
    records["samples"] = np.where(np.isfinite(values), values, 0)
    numbers = before + 1 + np.arange(count)
    for byte, value in {
        TraceField.TRACE_SEQUENCE_LINE: numbers,
        TraceField.TRACE_SEQUENCE_FILE: numbers,
        TraceField.TraceIdentificationCode: np.array(1),
        TraceField.TRACE_SAMPLE_COUNT: np.array(samples),
        TraceField.TRACE_SAMPLE_INTERVAL: np.array(round(1000 * interval)),
    }.items():
        records["header"][str(byte)] = value
    return records.tobytes()
