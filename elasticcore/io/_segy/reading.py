"""Find the gathers or stacks in a SEG-Y file, or say why it has none."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from segyio import BinField, TraceField

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import Notice
from elasticcore._text import counted
from elasticcore.io._errors import ReadError
from elasticcore.io._segy import angles, keys, positions, text
from elasticcore.io._segy.file import Columns, Integers, SegyFile, find_word, open_segy
from elasticcore.io._segy.gathers import FEET, Domain, Gathers, Kind
from elasticcore.io._speeds import FOOT

_KIND, _LENGTH = TraceField.TraceIdentificationCode, TraceField.TRACE_SAMPLE_COUNT
_DELAY, _TIME_SCALAR = TraceField.DelayRecordingTime, TraceField.ScalarTraceHeader
_INTERVAL = TraceField.TRACE_SAMPLE_INTERVAL
_ALWAYS_READ: tuple[int, ...] = (_KIND, _LENGTH, _INTERVAL, _DELAY, _TIME_SCALAR, positions.SCALAR)
_ALWAYS_READ += (*keys.NUMBERS, *keys.COORDINATES)
_SELDOM_READ = (*keys.FALLBACK_WORDS, *positions.RECEIVER)
# Dead and dummy traces, then auxiliary ones such as time breaks and sweeps.
_NOT_SEISMIC = (2, 10)
_DEPTH_DATA = 25
# As recorded, by source, and by receiver.
_FIELD_ORDERS = (1, 5, 6)
_USUAL_INTERVAL = 4000
_SAMPLED_GATHERS = 32


@dataclass(frozen=True)
class HeaderWords:
    """Words by their first byte. `angle_scale` turns the angle word into degrees.

    With `gather` None the words that number the gathers are found; with none at all, gathers are
    told apart by trace order. `stack_angles` are those of the stacks that the angle word numbers,
    and a `domain` overrules the headers. With `offsets`, a word too large for degrees is taken
    as an offset, and not refused.
    """

    angle: int = TraceField.offset
    angle_scale: float = 1.0
    gather: tuple[int, ...] | None = None
    stack_angles: tuple[float, ...] | None = None
    domain: Domain | None = None
    offsets: bool = False


@dataclass(frozen=True, eq=False)
class _Sorting:
    """How the traces fall into gathers, with each one's angle or offset, and their `origin`."""

    kind: Kind
    grouping: keys.Grouping
    angles: FloatArray
    word: int
    origin: str = ""
    notices: tuple[str, ...] = ()


def gather_words(text: str | None) -> tuple[int, ...] | None:
    """`HeaderWords.gather` from "auto", "order", or words with commas between them."""
    if text is None or text == "auto":
        return None
    return () if text == "order" else tuple(find_word(part.strip()) for part in text.split(","))


def read_gathers(source: Path | bytes, words: HeaderWords) -> Gathers:
    """Index the gathers, in rising order of their keys."""
    file = open_segy(source)
    stated = text.line_words(file.text())
    usual = [words.angle, *(words.gather or ()), *_ALWAYS_READ, *(stated or ())]
    columns = Columns(file, [*usual, *_given(file, _SELDOM_READ)], _SELDOM_READ)
    live = (columns[_KIND] < _NOT_SEISMIC[0]) | (columns[_KIND] > _NOT_SEISMIC[1])
    _check_traces(columns, live)
    sorting = _sorted(file, columns, live, words, stated)
    grouping = sorting.grouping

    order = np.lexsort([~live, grouping.labels]).astype(np.int32)
    count = int(grouping.labels.max()) + 1
    leaders = order[np.searchsorted(grouping.labels[order], np.arange(count))]
    traces = order[live[order]]
    fold = np.bincount(grouping.labels[traces], minlength=count)
    kept = {*keys.NUMBERS, *grouping.words, *grouping.line_words}
    gathers = Gathers(
        file=file,
        traces=traces,
        angles=sorting.angles[traces],
        fold=fold,
        leaders=leaders,
        delays=_delays(columns, leaders),
        interval=(file.layout.interval or _USUAL_INTERVAL) / 1000,
        keys={byte: columns[byte][leaders] for byte in sorted(kept)},
        key_words=grouping.words,
        angle_word=sorting.word,
        positions=positions.find_positions(columns, traces, fold, leaders, grouping.line_words),
        kind=sorting.kind,
        domain=words.domain or _domain(file, columns[_KIND][traces[0]]),
        line_words=grouping.line_words,
        trace_words=_trace_words(file, traces, fold),
    )
    if sorting.kind == "offsets":
        gathers = replace(
            gathers, offsets=gathers.angles, angles=np.broadcast_to(np.nan, traces.size)
        )
    if (columns[_DELAY][traces] != np.repeat(columns[_DELAY][leaders], gathers.fold)).any():
        raise ReadError(
            "The traces of a gather start at different times (byte 109), so their samples do not "
            "line up. Export the gathers with one start time."
        )
    notices = [*sorting.notices, *_notices(file, gathers, columns[_INTERVAL][leaders])]
    summary = gathers.described(grouping.how, sorting.origin)
    return replace(gathers, summary=summary, notices=tuple(notices))


def _given(file: SegyFile, seldom: tuple[int, ...]) -> tuple[int, ...]:
    """Without CDP coordinates these words will be wanted, so the first pass reads them too."""
    last = file.headers(np.array([file.layout.traces - 1]))
    return () if any(last[str(byte)][0] for byte in keys.COORDINATES) else seldom


def _sorted(
    file: SegyFile,
    columns: Columns,
    live: BoolArray,
    words: HeaderWords,
    stated: tuple[int, int] | None,
) -> _Sorting:
    stored = columns[words.angle]
    if not keys.varying(columns, [words.angle], live):
        return _without_angles(file, columns, live, words, stated)
    values = np.zeros(live.size)
    values[live], coding = angles.decoded(stored[live], file.layout.format)
    grouping = keys.group_traces(columns, stored, live, words.gather, stated)
    distinct = keys.distinct_angles(grouping.labels[live], stored[live])
    word = keys.named([words.angle])
    if distinct.max() < 2:
        return _one_angle_each(grouping, live, words)
    repeats = np.count_nonzero(live) - int(distinct.sum())
    notices = [_repeats(int(repeats))] if repeats else []
    if words.stack_angles:
        values[live] = angles.stack_angles(values[live], words.stack_angles, words.angle)
        return _Sorting("stacks", grouping, values, words.angle, f"numbered by {word}", (*notices,))
    origin = word + (f", as {coding}" if coding else "")
    if words.offsets and np.abs(values).max() * words.angle_scale > 90:
        if file.layout.length_unit == FEET:
            values, origin = FOOT * values, f"{origin}, which the binary header says is in feet"
        return _Sorting("offsets", grouping, values, words.angle, origin, _unsorted(file))
    angles.require_degrees(values[live], words.angle, words.angle_scale)
    origin += "" if words.angle_scale == 1 else f" × {words.angle_scale:g}"
    degrees = np.round(values * words.angle_scale, 6)
    return _Sorting("angles", grouping, degrees, words.angle, origin, (*notices,))


def _one_angle_each(grouping: keys.Grouping, live: BoolArray, words: HeaderWords) -> _Sorting:
    """Stacking may leave anything in the offset word, so one trace a position is post-stack."""
    if np.bincount(grouping.labels[live]).max() > 1 or len(words.stack_angles or ()) > 1:
        raise ReadError(
            f"With gathers {grouping.how}, each has only one angle, as in post-stack data. Use "
            "prestack angle gathers, or choose the header word that numbers the gathers.",
            settings=["gather_word"],
        )
    notice = Notice(
        f"The angle word, {keys.named([words.angle])}, varies, but each position has one trace. "
        "If these are gathers, choose the header word that numbers them.",
        settings=["gather_word"],
    )
    given = np.full(live.size, (words.stack_angles or (0.0,))[0])
    return _Sorting("post_stack", grouping, given, words.angle, notices=(notice,))


def _without_angles(
    file: SegyFile,
    columns: Columns,
    live: BoolArray,
    words: HeaderWords,
    stated: tuple[int, int] | None,
) -> _Sorting:
    """One stack; stacks that only their order tells apart; or angles in a spare word."""
    given = np.array(words.stack_angles or (0.0,))
    if words.gather:
        grouping: keys.Grouping | None = keys.chosen(columns, words.gather, live)
    elif words.gather is None:
        grouping = keys.group_stacked(columns, live, stated, given.size)
    else:
        grouping = keys.in_order(live, given.size)
    constant = (
        f"The angle word, {keys.named([words.angle])}, is {columns[words.angle][live][0]} on every "
        "trace"
    )
    fits = grouping and np.bincount(grouping.labels[live]).max() == given.size
    if words.angle == TraceField.offset and not (fits and grouping and grouping.words):
        spare = angles.spare_angle_word(columns, live, file.layout.format)
        # A spare word that makes no gathers is no angle, and the refusal is about byte 37.
        with suppress(ReadError):
            found = spare and _sorted(file, columns, live, replace(words, angle=spare), stated)
            if found and found.kind != "post_stack":
                notice = Notice(f"{constant}, so byte {spare} is used.", settings=["angle_word"])
                return replace(found, notices=(notice, *found.notices))
    if grouping and fits and given.size == 1:
        doubt = Notice(
            "No header tells all the traces apart, so each is taken as a position of its own. If "
            "they are a gather, choose the word that holds the angle.",
            settings=["angle_word"],
        )
        doubts = (doubt,) if live.size > 1 and not grouping.words else ()
        return _Sorting(
            "post_stack", grouping, np.full(live.size, given[0]), words.angle, "", doubts
        )
    if grouping and (np.bincount(grouping.labels + 1)[1:] == given.size).all():
        values, placed = np.zeros(live.size), np.flatnonzero(grouping.labels >= 0)
        order = placed[np.argsort(grouping.labels[placed], kind="stable")]
        values[order] = np.resize(given, order.size)
        return _Sorting("stacks", grouping, values, words.angle, "in their order at each position")
    if given.size > 1:
        raise ReadError(
            f"{constant}, and the positions do not each have {given.size} traces, one for each "
            "angle given. Give a file for each stack, or choose the word that numbers them.",
            settings=["stack_angles", "angle_word"],
        )
    raise ReadError(
        f"{constant}, yet positions have several traces: their angles are in another header word, "
        "or they are partial stacks. Choose that word, or give the angle of each stack.",
        settings=["angle_word", "stack_angles", "gather_word"],
    )


def _unsorted(file: SegyFile) -> tuple[str, ...]:
    if file.binary_word(BinField.SortingCode, 2) not in _FIELD_ORDERS:
        return ()
    return (
        "The binary header says that the traces are in field order. Unless they have been "
        "NMO-corrected, the fit means nothing.",
    )


def _repeats(count: int) -> Notice:
    return Notice(
        f"Some gathers hold an angle more than once ({counted(count, 'trace')}), and all are "
        "fitted. Unless these are azimuths or rounded angles, check the gather word.",
        settings=["gather_word"],
    )


def _domain(file: SegyFile, kind: int) -> Domain:
    return "depth" if kind == _DEPTH_DATA or text.says_depth(file.text()) else "time"


def _trace_words(file: SegyFile, traces: Integers, fold: Integers) -> tuple[int, ...]:
    """The words that differ between the ends of some gather, among a few that are spread out."""
    rows = np.flatnonzero(fold > 1)
    rows = rows[:: max(rows.size // _SAMPLED_GATHERS, 1)]
    ends = np.cumsum(fold)[rows]
    first, last = file.headers(traces[ends - fold[rows]]), file.headers(traces[ends - 1])
    return tuple(int(name) for name in first.dtype.names or () if (first[name] != last[name]).any())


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


def _delays(columns: Mapping[int, Integers], traces: Integers) -> FloatArray:
    """Old files keep other things in the time scalar's place, so only a power of ten counts."""
    scalar = columns[_TIME_SCALAR][traces]
    size = np.where(np.isin(np.abs(scalar), [10, 100, 1000, 10000]), np.abs(scalar), 1.0)
    return np.asarray(columns[_DELAY][traces] * size ** np.sign(scalar))


def _notices(file: SegyFile, gathers: Gathers, intervals: Integers) -> Iterator[str]:
    layout, fold, unit = file.layout, gathers.fold, gathers.unit
    dead = layout.traces - gathers.traces.size
    if dead:
        yield f"Left out: {counted(dead, 'trace')} flagged as dead or auxiliary."
    if gathers.angles.min() < 0:
        yield "Some angles are negative, and are fitted by their size."
    if not dead and len(gathers) > 1 and fold[-1] < fold[0] and not np.ptp(fold[:-1]):
        yield f"The last gather has {fold[-1]} traces, not {fold[0]}: the file may be cut off."
    if not layout.interval:
        yield f"No header gives the sample interval, so it is taken as {gathers.interval:g} {unit}."
    elif (other := intervals[0] % 2**16) not in (0, round(layout.interval)):
        yield (
            f"The trace headers give a sample interval of {other / 1000:g} {unit}. "
            f"The binary header's {gathers.interval:g} {unit} is used."
        )
    if np.ptp(gathers.delays):
        yield (
            f"The gathers start at different times, {gathers.delays.min():g}–"
            f"{gathers.delays.max():g} {unit}. Each output trace keeps its own."
        )
    if file.seems_mislabelled():
        yield (
            "The header says IBM floats, but many samples are not normalized, as happens when "
            "they are really IEEE. If so the amplitudes are wrong: correct the format code."
        )
