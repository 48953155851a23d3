"""Read wavelets: a column of times and one of amplitudes for each, or a package's export."""

import re
from dataclasses import dataclass

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore.io._errors import ReadError
from elasticcore.io._tables.decoding import plain_text
from elasticcore.io._tables.formats import Source, content
from elasticcore.io._tables.limits import check_limit
from elasticcore.io._tables.workbook import is_workbook
from elasticcore.io._ties.table import numeric, says, tables_of, words

_REMEDY = "Give a time and an amplitude on each line, under headings such as: time_ms, amplitude"
_NUMBER = r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d+)?"
_INTERVAL = re.compile(rf"(?im)^\W*(?:sr|sample[ _-]?(?:rate|interval)|dt)\b[^\d\n]*({_NUMBER})")
_ZERO_SAMPLE = re.compile(r"(?im)^~tz\s+(\d+)")
_FIRST_TIME = re.compile(rf"(?im)^\W*(?:wavelet-tfs|first (?:sample )?time)[^-\d\n]*({_NUMBER})")
# An interval below this many units is in seconds, and one above it in milliseconds.
_COARSEST_SECONDS = 0.05
_LONGEST, _COARSEST, _FEWEST = 1.1, 0.0161, 5
_LARGEST = 1e30


@dataclass(frozen=True, eq=False)
class WaveletFile:
    """`values` (sample, wavelet), every `interval` s from the time `start`."""

    values: FloatArray
    interval: float
    start: float
    notices: tuple[str, ...] = ()


def read_wavelets(source: Source) -> WaveletFile:
    """Read one wavelet, or one for each stack. Times may be in s or ms."""
    data = content(source)
    text = "" if is_workbook(data) else plain_text(data).decode()
    values, step, first = _keyworded(text) or _tabled(data)
    unit = 1.0 if step < _COARSEST_SECONDS else 0.001
    interval, start = step * unit, first * unit
    if not (np.abs(values) < _LARGEST).all():
        raise ReadError(f"The wavelet has an amplitude that is too large to be one. {_REMEDY}")
    if len(values) < _FEWEST or not np.ptp(values, axis=0).all():
        raise ReadError(f"A wavelet needs {_FEWEST} samples or more that are not all the same.")
    if not 0 < interval < _COARSEST or interval * len(values) > _LONGEST:
        raise ReadError(
            f"The file has {len(values):,} samples {1000 * interval:g} ms apart, which is no "
            "wavelet. Give at most a second of it, sampled at 16 ms or finer."
        )
    if start < 0 < start + interval * (len(values) - 1):
        return WaveletFile(values, interval, start)
    notice = "The wavelet has no time zero inside it, so its middle was taken as time zero."
    return WaveletFile(values, interval, -interval * (len(values) - 1) / 2, (notice,))


def _keyworded(text: str) -> tuple[FloatArray, float, float] | None:
    """A stated sample interval over lines that end in an amplitude, as packages write them."""
    if not (stated := _INTERVAL.search(text)):
        return None
    rows = re.findall(rf"(?m)^[ \t]*(?:({_NUMBER})[ \t,;]+)?({_NUMBER})[ \t]*$", text)
    check_limit("rows", len(rows))
    step, first = float(stated[1]), 0.0
    if zero := _ZERO_SAMPLE.search(text):
        first = -step * (float(zero[1]) - 1)
    elif given := _FIRST_TIME.search(text):
        first = float(given[1])
    elif not rows or rows[0][0]:
        return None
    return np.array([float(value) for _, value in rows]).reshape(-1, 1), step, first


def _tabled(data: bytes) -> tuple[FloatArray, float, float]:
    columns = numeric(tables_of(data, _REMEDY)[0])
    whole = np.all([np.isfinite(column.values) for column in columns], axis=0)
    steps = {column: np.diff(column.values[whole]) for column in columns}
    even = [c for c, d in steps.items() if d.size and np.ptp(d) < 0.02 * abs(d.mean())]
    amplitudes = [column for column in columns if column not in even]
    if not even or not amplitudes:
        raise ReadError(f"The file has no evenly spaced times beside amplitudes. {_REMEDY}")
    times = max(even, key=lambda c: (says(r"time\w*|t|twt|ms", words(c.name)), -c.values[whole][0]))
    order = np.argsort(times.values[whole])
    values = np.column_stack([column.values[whole][order] for column in amplitudes])
    return values, float(abs(steps[times].mean())), float(times.values[whole].min())
