"""Find the angle gathers in a SEG-Y file, or say why it has none."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from segyio import TraceField

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import Notice
from elasticcore._text import counted
from elasticcore.io._errors import ReadError
from elasticcore.io._segy import keys
from elasticcore.io._segy.file import Integers, find_word, open_segy
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.layout import FORMATS

_KIND, _LENGTH = TraceField.TraceIdentificationCode, TraceField.TRACE_SAMPLE_COUNT
_DELAY, _TIME_SCALAR = TraceField.DelayRecordingTime, TraceField.ScalarTraceHeader
_INTERVAL = TraceField.TRACE_SAMPLE_INTERVAL
_ALWAYS_READ = (_KIND, _LENGTH, _INTERVAL, _DELAY, _TIME_SCALAR, *keys.NUMBERS, *keys.COORDINATES)
# Dead and dummy traces, then auxiliary ones such as time breaks and sweeps.
_NOT_SEISMIC = (2, 10)
_USUAL_INTERVAL = 4000


@dataclass(frozen=True)
class HeaderWords:
    """Words by their first byte. `angle_scale` turns the angle word into degrees.

    With `gather` None the words that number the gathers are found; with none at all, gathers are
    told apart by trace order.
    """

    angle: int = TraceField.offset
    angle_scale: float = 1.0
    gather: tuple[int, ...] | None = None


def gather_words(text: str | None) -> tuple[int, ...] | None:
    """`HeaderWords.gather` from "auto", "order", or words with commas between them."""
    if text is None or text == "auto":
        return None
    return () if text == "order" else tuple(find_word(part.strip()) for part in text.split(","))


def read_gathers(source: Path | bytes, words: HeaderWords) -> Gathers:
    """Index the gathers, in rising order of their keys."""
    file = open_segy(source)
    columns = file.words([words.angle, *(words.gather or ()), *_ALWAYS_READ])
    live = (columns[_KIND] < _NOT_SEISMIC[0]) | (columns[_KIND] > _NOT_SEISMIC[1])
    _check_traces(columns, live)
    stored = columns[words.angle]
    _check_angles(columns, live, words)
    grouping = keys.group_traces(columns, stored, live, words.gather)
    distinct = keys.distinct_angles(grouping.labels[live], stored[live])
    if distinct.max() < 2:
        raise ReadError(
            f"With gathers {grouping.how}, each has only one angle, as in post-stack data. Use "
            "prestack angle gathers, or choose the header word that numbers the gathers.",
            settings=["gather_word"],
        )

    order = np.lexsort([~live, grouping.labels]).astype(np.int32)
    count = int(grouping.labels.max()) + 1
    leaders = order[np.searchsorted(grouping.labels[order], np.arange(count))]
    traces = order[live[order]]
    gathers = Gathers(
        file=file,
        traces=traces,
        angles=np.round(stored[traces] * words.angle_scale, 6),
        fold=np.bincount(grouping.labels[traces], minlength=count),
        leaders=leaders,
        delays=_delays(columns, leaders),
        interval=(file.layout.interval or _USUAL_INTERVAL) / 1000,
        keys={byte: columns[byte][leaders] for byte in {*keys.NUMBERS, *grouping.words}},
        key_words=grouping.words,
        angle_word=words.angle,
    )
    if (columns[_DELAY][traces] != np.repeat(columns[_DELAY][leaders], gathers.fold)).any():
        raise ReadError(
            "The traces of a gather start at different times (byte 109), so their samples do not "
            "line up. Export the gathers with one start time."
        )
    notices = _notices(gathers, int(traces.size - distinct.sum()), columns[_INTERVAL][leaders])
    return replace(gathers, summary=_summary(gathers, grouping.how, words), notices=tuple(notices))


def _check_traces(columns: Mapping[int, Integers], live: BoolArray) -> None:
    if not live.any():
        raise ReadError(
            "Every trace is flagged as dead or auxiliary (byte 29). Export live traces."
        )
    for byte, what in ((_LENGTH, "length"), (_INTERVAL, "sample interval")):
        given = columns[byte][live & (columns[byte] != 0)]
        if given.size and np.ptp(given):
            raise ReadError(
                f"The traces differ in {what} (byte {byte}), or the headers are corrupt. "
                f"Export the gathers with one {what}."
            )


def _check_angles(columns: Mapping[int, Integers], live: BoolArray, words: HeaderWords) -> None:
    stored = columns[words.angle][live]
    low, high = int(stored.min()), int(stored.max())
    word = f"The angle word, {keys.named([words.angle])},"
    if low == high:
        places = keys.ranks([columns[byte][live] for byte in keys.NUMBERS + keys.COORDINATES])
        stacked = places.max() + 1 == places.size
        cause = (
            "and each position has one trace: this is post-stack data, not angle gathers. "
            "Use prestack angle gathers."
            if stacked
            else "so the file has one angle at most: it is post-stack data, or its angles are in "
            "another header word. Choose that word, or use prestack angle gathers."
        )
        raise ReadError(
            f"{word} is {low} on every trace, {cause}", settings=[] if stacked else ["angle_word"]
        )
    if max(-low, high) * words.angle_scale > 90:
        scaled = "" if words.angle_scale == 1 else f" at a scale of {words.angle_scale:g}"
        raise ReadError(
            f"{word} runs from {low} to {high}, which{scaled} looks like offsets in metres or "
            "feet, not angles in degrees. Convert to NMO-corrected angle gathers; or, if the word "
            "holds tenths or hundredths of a degree, set the angle scale to 0.1 or 0.01.",
            settings=["angle_scale"],
        )


def _delays(columns: Mapping[int, Integers], traces: Integers) -> FloatArray:
    """Old files keep other things in the time scalar's place, so only a power of ten counts."""
    scalar = columns[_TIME_SCALAR][traces]
    size = np.where(np.isin(np.abs(scalar), [10, 100, 1000, 10000]), np.abs(scalar), 1.0)
    return np.asarray(columns[_DELAY][traces] * size ** np.sign(scalar))


def _summary(gathers: Gathers, how: str, words: HeaderWords) -> str:
    layout, (low, high) = gathers.file.layout, gathers.angle_range
    fold = "–".join(map(str, dict.fromkeys([gathers.fold.min(), gathers.fold.max()])))
    scale = "" if words.angle_scale == 1 else f" × {words.angle_scale:g}"
    return (
        f"{counted(len(gathers), 'gather')} of {fold} traces, {how}; angles of {low:g}–{high:g}° "
        f"from {keys.named([words.angle])}{scale}; {counted(layout.samples, 'sample')} at "
        f"{gathers.interval:g} ms from {gathers.delays[0]:g} ms; {layout.order}-endian "
        f"{FORMATS[layout.format][0]}."
    )


def _notices(gathers: Gathers, repeats: int, intervals: Integers) -> Iterator[str]:
    layout, fold = gathers.file.layout, gathers.fold
    dead = layout.traces - gathers.traces.size
    if dead:
        yield f"Left out: {counted(dead, 'trace')} flagged as dead or auxiliary."
    if repeats:
        yield Notice(
            f"Some gathers hold an angle more than once ({counted(repeats, 'trace')}), and all are "
            "fitted. Unless these are azimuths or rounded angles, check the gather word.",
            settings=["gather_word"],
        )
    if gathers.angles.min() < 0:
        yield "Some angles are negative, and are fitted by their size."
    if not dead and len(gathers) > 1 and fold[-1] < fold[0] and not np.ptp(fold[:-1]):
        yield f"The last gather has {fold[-1]} traces, not {fold[0]}: the file may be cut off."
    if not layout.interval:
        yield f"No header gives the sample interval, so it is taken as {gathers.interval:g} ms."
    elif (other := intervals[0] % 2**16) not in (0, layout.interval):
        yield (
            f"The trace headers give a sample interval of {other / 1000:g} ms. "
            f"The binary header's {gathers.interval:g} ms is used."
        )
    if np.ptp(gathers.delays):
        yield (
            f"The gathers start at different times, {gathers.delays.min():g}–"
            f"{gathers.delays.max():g} ms. Each output trace keeps its own."
        )
    if gathers.file.seems_mislabelled():
        yield (
            "The header says IBM floats, but many samples are not normalized, as happens when "
            "they are really IEEE. If so the amplitudes are wrong: correct the format code."
        )
