"""Pair PS gathers with PP ones."""

from dataclasses import replace

import numpy as np

from elasticcore._text import counted
from elasticcore.io._errors import ReadError
from elasticcore.io._segy import keys
from elasticcore.io._segy.file import Integers
from elasticcore.io._segy.gathers import Gathers

_SAME_GATHERS = "Export the same gathers in both files, with the same numbers."
_SAME_TIMES = "Map the PS gathers to PP time, and export both over one window."


def match(pp: Gathers, ps: Gathers) -> Gathers:
    """The `paired` PS gathers, which must be on the samples of the PP ones."""
    ps = paired(pp, ps)
    if pp.sampling != ps.sampling:
        cause = f"PP has {pp.sampling}, and PS has {ps.sampling}"
        raise _mismatch(cause, _SAME_TIMES, "registration")
    if (late := np.flatnonzero(pp.delays != ps.delays)).size:
        starts = f"at {pp.delays[late[0]]:g} {pp.unit} and PS at {ps.delays[late[0]]:g} {ps.unit}"
        raise _mismatch(f"PP starts {starts}", _SAME_TIMES, "registration")
    return ps


def paired(pp: Gathers, ps: Gathers) -> Gathers:
    """The PS gathers in the order of the PP ones. Their angles, fold and times may differ."""
    if ps.offsets is not None and ps.offsets.min() < 0:
        raise ReadError(
            "Some PS offsets are negative, and PS changes sign with direction. Correct the "
            "polarity of that side of the spread, and export positive offsets."
        )
    if ps.angles.min() < 0:
        raise ReadError(
            "Some PS angles are negative, and PS changes sign with direction. Correct the polarity "
            "of that side of the spread, and export positive angles."
        )
    if len(pp) != len(ps):
        raise _mismatch(
            f"PP has {counted(len(pp), 'gather')} and PS has {len(ps):,}", _SAME_GATHERS
        )
    ordered = ps.take(_partners(pp, ps))
    if len(pp) > 1 and not pp.key_words:
        notice = "With no gather numbers, PS is paired with PP by its order in the file."
        return replace(ordered, notices=(*ordered.notices, notice))
    return ordered


def _partners(pp: Gathers, ps: Gathers) -> Integers:
    count = len(pp)
    if count == 1:
        words = [byte for byte in keys.NUMBERS if pp.keys[byte][0] and ps.keys[byte][0]]
    else:
        words = [byte for byte in pp.keys if byte in ps.keys and _tells(byte, pp, ps)]
    if not words and (count == 1 or not pp.key_words + ps.key_words):
        return np.arange(count)
    columns = [np.append(pp.keys[byte], ps.keys[byte]) for byte in words]
    places = keys.ranks(columns) if words else np.zeros(2 * count, dtype=int)
    wanted, held = places[:count], places[count:]
    if np.unique(wanted).size < count:
        ours, theirs = (keys.named(side.key_words) or "trace order" for side in (pp, ps))
        raise _mismatch(f"PP is keyed by {ours} and PS by {theirs}", _SAME_GATHERS)
    if (missing := np.flatnonzero(~np.isin(wanted, held))).size:
        place = ", ".join(f"{pp.word_name(byte)} {pp.keys[byte][missing[0]]}" for byte in words)
        raise _mismatch(f"PS has no gather at {place}", _SAME_GATHERS)
    return np.argsort(held)[wanted]


def _tells(byte: int, pp: Gathers, ps: Gathers) -> bool:
    """Whether both files use this word: as a key, or as the one number of their line."""
    return all(
        byte in side.key_words or (side.keys[byte][0] and not np.ptp(side.keys[byte]))
        for side in (pp, ps)
    )


def _mismatch(cause: str, remedy: str, *settings: str) -> ReadError:
    return ReadError(f"The PP and PS gathers do not match: {cause}. {remedy}", settings=settings)
