"""Which traces belong to one gather: by header words, or failing those by the order of angles."""

from collections.abc import Mapping, Sequence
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
# The finest key comes first: CDP numbers may start again on each inline.
_CANDIDATES = (NUMBERS, (INLINE, CROSSLINE), (CDP,), COORDINATES)
_PLAIN_NAMES = {
    INLINE: "inline",
    CROSSLINE: "crossline",
    CDP: "CDP",
    TraceField.CDP_X: "CDP X",
    TraceField.CDP_Y: "CDP Y",
}
_MOST_WHOLE_ANGLES = 91
# Traces in random order rise for two in a row, on average.
_SHORTEST_MEAN_RUN = 2.75


@dataclass(frozen=True, eq=False)
class Grouping:
    """The gather of each trace, from 0, or −1 for none; the words that gave it; and a phrase."""

    labels: Integers
    words: tuple[int, ...]
    how: str


def word_name(byte: int) -> str:
    return _PLAIN_NAMES.get(byte, WORD_NAMES[byte])


def named(words: Sequence[int]) -> str:
    return " and ".join(f"{word_name(byte)} (byte {byte})" for byte in words)


def group_traces(
    columns: Mapping[int, Integers],
    angles: Integers,
    live: BoolArray,
    words: tuple[int, ...] | None,
) -> Grouping:
    """Group by `words`; by trace order if there are none; or, given None, by what works."""
    if words is not None:
        return _by_words(columns, words, live) if words else _by_order(angles, live)
    varying = {byte for byte in NUMBERS + COORDINATES if np.ptp(columns[byte][live])}
    keys = dict.fromkeys(tuple(byte for byte in key if byte in varying) for key in _CANDIDATES)
    repeating = None
    for key in filter(None, keys):
        grouping = _by_words(columns, key, live)
        distinct = distinct_angles(grouping.labels[live], angles[live])
        if distinct[distinct > 1].sum() > distinct.sum() / 2:
            if distinct.sum() == np.count_nonzero(live):
                return grouping
            repeating = repeating or grouping
    numbered = tuple(byte for byte in NUMBERS if byte in varying)
    return repeating or group_traces(columns, angles, live, numbered)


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


def _by_words(columns: Mapping[int, Integers], words: tuple[int, ...], live: BoolArray) -> Grouping:
    """A dead trace keeps its gather's place in the output, unless its header is blank."""
    placed = live | np.any([columns[byte] != 0 for byte in words], axis=0)
    places = ranks([columns[byte][placed] for byte in words])
    if set(words) <= set(COORDINATES):  # A line may bend, so sorting by X would scramble it.
        first_seen = np.unique(places, return_index=True)[1]
        places = np.argsort(np.argsort(first_seen))[places]
    labels = np.full(live.size, -1, dtype=np.int32)
    labels[placed] = places
    return Grouping(labels, words, f"keyed by {named(words)}")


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
        how = "taken to begin wherever the angles repeat" if count > 1 else "with no angle twice"
        return Grouping(position // values.size, (), how)
    if not np.ptp(angles.reshape(-1, count), axis=1).any():
        return Grouping(position % count, (), "taken to lie in the same order at each angle")
    return None
