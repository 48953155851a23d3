"""Which traces belong to one gather: by header words, or failing those by the order of angles."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from segyio import TraceField

from elasticcore._arrays import BoolArray
from elasticcore.io._errors import ReadError
from elasticcore.io._segy.file import Integers
from elasticcore.io._segy.layout import WORD_NAMES

INLINE, CROSSLINE, CDP = TraceField.INLINE_3D, TraceField.CROSSLINE_3D, TraceField.CDP
NUMBERS: tuple[int, ...] = (INLINE, CROSSLINE, CDP)
COORDINATES: tuple[int, ...] = (TraceField.CDP_X, TraceField.CDP_Y)
SOURCE: tuple[int, ...] = (TraceField.SourceX, TraceField.SourceY)
# The finest key comes first: CDP numbers may start again on each inline.
_CANDIDATES = (NUMBERS, (INLINE, CROSSLINE), (CDP,), COORDINATES)
#: Where programs put the inline and crossline numbers before the standard gave them a place.
#: Byte 223 is the low half of the four bytes from 221.
_OLDER_PAIRS = ((9, CDP), (5, CDP), (223, CDP), (17, CDP), (9, 13), (9, 17), (17, 13), (17, 25))
_FREE_WORDS = (1, 5, 9, 13, 17, 25, 197, 205, 223, 225, 233, 237)
#: Every word that is looked at when the standard's numbers do not tell the gathers apart.
FALLBACK_WORDS = (*_FREE_WORDS, *SOURCE)
_PLAIN_NAMES = {
    INLINE: "inline",
    CROSSLINE: "crossline",
    CDP: "CDP",
    TraceField.CDP_X: "CDP X",
    TraceField.CDP_Y: "CDP Y",
}
_FEW_REPEATS = 0.1
_MOST_WHOLE_ANGLES = 91
# Traces in random order rise for two in a row, on average.
_SHORTEST_MEAN_RUN = 2.75


@dataclass(frozen=True, eq=False)
class Grouping:
    """The gather of each trace, from 0, or −1 for none; the words that gave it; and a phrase.

    `line_words` hold the inline and crossline numbers.
    """

    labels: Integers
    words: tuple[int, ...]
    how: str
    line_words: tuple[int, int] = (INLINE, CROSSLINE)


def word_name(byte: int, line_words: Sequence[int] = ()) -> str:
    names = _PLAIN_NAMES | dict(zip(line_words, ("inline", "crossline"), strict=False))
    return names.get(byte, WORD_NAMES[byte])


def named(words: Sequence[int], line_words: Sequence[int] = ()) -> str:
    return " and ".join(f"{word_name(byte, line_words)} (byte {byte})" for byte in words)


def group_traces(
    columns: Mapping[int, Integers],
    angles: Integers,
    live: BoolArray,
    words: tuple[int, ...] | None,
    stated: tuple[int, int] | None,
) -> Grouping:
    """Group by `words`; by trace order if there are none; or, given None, by what works.

    What works gives most gathers several angles, and none of them twice. `stated` are the words
    that the text header names for the inline and crossline.
    """
    if words is not None:
        return chosen(columns, words, live) if words else _by_order(angles, live)
    best, best_angles = None, 0.0
    for grouping in _groupings(columns, live, stated):
        labels = grouping.labels[live]
        distinct = distinct_angles(labels, angles[live])
        if distinct[distinct > 1].sum() <= distinct.sum() / 2:
            continue
        usual, repeats = float(np.median(distinct[distinct > 0])), distinct.sum() < labels.size
        if best is None or _parts_lines(columns, live, grouping, best, usual > best_angles / 2):
            best, best_angles = grouping, usual
            # One number that comes round again may be a crossline, even if no angle repeats.
            if not repeats and (len(grouping.words) > 1 or _in_blocks(labels)):
                break
    return best or group_traces(columns, angles, live, varying(columns, NUMBERS, live), None)


def group_stacked(
    columns: Mapping[int, Integers], live: BoolArray, stated: tuple[int, int] | None, fold: int
) -> Grouping | None:
    """Positions with at most `fold` traces each, or None if the headers put more at one."""
    keyed = False
    for grouping in _groupings(columns, live, stated):
        counts = np.bincount(grouping.labels[live])
        if counts.max() == fold and (not keyed or _is_grid(columns, grouping, live)):
            return grouping
        # A line may repeat a few of its numbers, and still be no set of gathers.
        shared = np.mean(counts > 1) > _FEW_REPEATS or fold > 1
        keyed = keyed or (bool(shared) and set(grouping.words) <= set(NUMBERS + COORDINATES))
    return None if keyed else in_order(live, fold)


def in_order(live: BoolArray, fold: int) -> Grouping:
    return Grouping(np.arange(live.size, dtype=np.int32) // fold, (), "in the file's order")


def chosen(columns: Mapping[int, Integers], words: tuple[int, ...], live: BoolArray) -> Grouping:
    """Two words that the standard gives no such meaning are taken as inline and crossline."""
    if len(words) == 2 and words[0] not in NUMBERS + COORDINATES + SOURCE:
        return _by_words(columns, words, live, (words[0], words[1]))
    return _by_words(columns, words, live)


def varying(
    columns: Mapping[int, Integers], words: Sequence[int], live: BoolArray
) -> tuple[int, ...]:
    return tuple(byte for byte in words if (columns[byte][live] != columns[byte][live][0]).any())


def _groupings(
    columns: Mapping[int, Integers], live: BoolArray, stated: tuple[int, int] | None
) -> Iterator[Grouping]:
    """By the standard's numbers, then by older habits, and last by coordinates."""
    if stated and stated != (INLINE, CROSSLINE) and len(varying(columns, stated, live)) == 2:
        yield _by_words(columns, stated, live, stated)
    *numbers, coordinates = (varying(columns, key, live) for key in _CANDIDATES)
    for key in filter(None, dict.fromkeys(numbers)):
        grouping = _by_words(columns, key, live)
        if stated and not varying(columns, (INLINE, CROSSLINE), live) and key == stated[1:]:
            grouping = _by_words(columns, key, live, stated)
        yield grouping
    for pair in _OLDER_PAIRS:
        if len(varying(columns, pair, live)) == 2:
            grouping = _by_words(columns, pair, live, pair)
            if _is_grid(columns, grouping, live):
                yield grouping
    for key in filter(None, (coordinates, varying(columns, SOURCE, live))):
        yield _by_words(columns, key, live)
    # Any other word may be what tells apart the lines on which CDP numbers start again.
    for byte in _FREE_WORDS if numbers[0] else ():
        if varying(columns, [byte], live):
            grouping = _by_words(columns, (byte, *numbers[0]), live)
            if _is_grid(columns, grouping, live) and _in_blocks(columns[byte][live]):
                yield grouping


def _is_grid(columns: Mapping[int, Integers], grouping: Grouping, live: BoolArray) -> bool:
    """Whether each number is shared by several positions, as a trace counter's would not be."""
    if set(grouping.words) <= set(COORDINATES + SOURCE):
        return True
    count = grouping.labels.max() + 1
    return all(np.unique(columns[byte][live]).size < count for byte in grouping.words)


def _in_blocks(values: Integers) -> bool:
    """Whether each value has one unbroken stretch of the file, as a line has and an azimuth not."""
    return bool(np.count_nonzero(np.diff(values)) + 1 == np.unique(values).size)


def _parts_lines(
    columns: Mapping[int, Integers], live: BoolArray, finer: Grouping, coarser: Grouping, full: bool
) -> bool:
    """Whether `finer` separates positions that `coarser` mixes, and not azimuths or shots.

    Its gathers must be `full`, with most of the angles, or else each lie in one piece in the file.
    """
    labels, mixed = finer.labels[live], coarser.labels[live]
    if labels.max() <= mixed.max() or not (full or _in_blocks(labels)):
        return False
    if not varying(columns, COORDINATES, live):
        return True
    spots = ranks([mixed, *(columns[byte][live] for byte in COORDINATES)])
    return bool(spots.max() + 1 > np.unique(mixed).size)


def distinct_angles(labels: Integers, angles: Integers) -> Integers:
    """How many different angles each gather has."""
    pairs = np.sort(labels.astype(np.int64) << 32 | angles.astype(np.int64) & 0xFFFFFFFF)
    return np.bincount(pairs[np.append(True, pairs[1:] != pairs[:-1])] >> 32)


def ranks(columns: Sequence[Integers]) -> Integers:
    """The place of each row among the different rows, in rising order."""
    # Neighbours mostly share a key, so only the first of each stretch is sorted.
    new = np.append(True, np.any([column[1:] != column[:-1] for column in columns], axis=0))
    heads = [column[new] for column in columns]
    order = np.lexsort(heads[::-1])
    rises = np.any([np.diff(head[order]) != 0 for head in heads], axis=0)
    places = np.empty(order.size, dtype=np.int32)
    places[order] = np.append(0, np.cumsum(rises))
    return np.repeat(places, np.diff(np.flatnonzero(new), append=new.size))


def places(columns: Sequence[Integers], words: Sequence[int]) -> Integers:
    """As `ranks`; but a line may bend, so rows keyed by coordinates stay in the order first met."""
    ranked = ranks(columns)
    if not set(words) <= set(COORDINATES + SOURCE):
        return ranked
    return np.argsort(np.argsort(np.unique(ranked, return_index=True)[1]))[ranked]


def _by_words(
    columns: Mapping[int, Integers],
    words: tuple[int, ...],
    live: BoolArray,
    line_words: tuple[int, int] = (INLINE, CROSSLINE),
) -> Grouping:
    """A dead trace keeps its gather's place in the output, unless its header is blank."""
    placed = live | np.any([columns[byte] != 0 for byte in words], axis=0)
    labels = np.full(live.size, -1, dtype=np.int32)
    labels[placed] = places([columns[byte][placed] for byte in words], words)
    return Grouping(labels, words, f"keyed by {named(words, line_words)}", line_words)


def _by_order(angles: Integers, live: BoolArray) -> Grouping:
    if regular := _by_pattern(angles):
        return regular
    steps = np.sign(np.diff(angles[live]))
    resets = steps == (-1 if steps.sum() >= 0 else 1)
    labels = np.full(live.size, -1, dtype=np.int32)
    labels[live] = np.append(0, np.cumsum(resets))
    if resets.any() and (steps.size + 1) / (resets.sum() + 1) < _SHORTEST_MEAN_RUN:
        raise ReadError(
            "The gathers cannot be told apart: no CDP, inline or crossline number changes, and the "
            "angles follow no order. Choose the header word that numbers the gathers.",
            settings=["gather_word"],
        )
    return Grouping(labels, (), "taken to begin wherever the angle starts again")


def _by_pattern(angles: Integers) -> Grouping | None:
    """Gathers that all hold the same angles, stored gather by gather or angle by angle."""
    values = np.unique(angles)
    if angles.size % values.size or values.size > _MOST_WHOLE_ANGLES:
        return None
    position, count = np.arange(angles.size, dtype=np.int32), angles.size // values.size
    if (np.sort(angles.reshape(count, -1)) == values).all():
        how = (
            "taken to begin wherever the angles repeat" if count > 1 else "taken to be at one place"
        )
        return Grouping(position // values.size, (), how)
    if not np.ptp(angles.reshape(-1, count), axis=1).any():
        return Grouping(position % count, (), "taken to lie in the same order at each angle")
    return None
