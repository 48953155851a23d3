"""Join partial stacks from separate files into gathers."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from elasticcore._text import counted
from elasticcore.io._errors import ReadError
from elasticcore.io._segy import keys
from elasticcore.io._segy.file import Integers, JoinedFiles
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.positions import BinPositions

_SAME_TRACES = "Export the same traces in every file, with the same numbers."


def join(stacks: Sequence[Gathers], angles: Sequence[float] | None) -> Gathers:
    """A gather wherever any of the post-stack files has a trace, whatever the order of each."""
    if angles is None or len(angles) != len(stacks):
        given = f", but {counted(len(angles), 'angle')}" if angles else ""
        raise ReadError(
            f"There are {len(stacks)} files of partial stacks{given}. Give the angle of each.",
            settings=["stack_angles"],
        )
    _check(stacks)
    first, file = stacks[0], JoinedFiles(tuple(one for stack in stacks for one in stack.file.files))
    places = _places(stacks)
    count, heads = int(places.max()) + 1, np.unique(places, return_index=True)[1]
    partial = int(np.count_nonzero(np.bincount(places) < len(stacks)))
    if 2 * (count - partial) < min(map(len, stacks)):
        cause = f"only {count - partial:,} of their {counted(count, 'position')} are in every file"
        raise _mismatch(cause, _SAME_TRACES)
    delays = np.concatenate([stack.delays for stack in stacks])
    if (delays != delays[heads][places]).any():
        raise _mismatch("they start at different times", "Export them all over one window.")
    numbered = list(zip(stacks, file.starts, strict=False))
    labels = np.repeat(places, np.concatenate([stack.fold for stack in stacks]))
    order = np.argsort(labels, kind="stable")
    joined = replace(
        first,
        file=file,
        kind="stacks",
        traces=np.concatenate([stack.traces + start for stack, start in numbered])[order],
        angles=np.repeat(np.array(angles, float), [stack.traces.size for stack in stacks])[order],
        fold=np.bincount(labels, minlength=count),
        leaders=np.concatenate([stack.leaders + start for stack, start in numbered])[heads],
        delays=delays[heads],
        keys={
            byte: np.concatenate([stack.keys[byte] for stack in stacks])[heads]
            for byte in first.keys
        },
        positions=BinPositions(
            np.concatenate([stack.positions.stored for stack in stacks])[heads],
            np.concatenate([stack.positions.scalars for stack in stacks])[heads],
        ),
    )
    notices = list(dict.fromkeys(notice for stack in stacks for notice in stack.notices))
    if partial:
        notices.append(f"Some stacks have no trace at {counted(partial, 'position')}.")
    how = f"keyed by {keys.named(first.key_words)}" if first.key_words else "paired by trace order"
    return replace(joined, summary=joined.described(how, "one file each"), notices=tuple(notices))


def _check(stacks: Sequence[Gathers]) -> None:
    first = stacks[0]
    for number, stack in enumerate(stacks, 1):
        if stack.kind != "post_stack":
            raise ReadError(
                f"File {number} holds gathers, not one stack. Give one file of gathers, or one "
                "file for each partial stack."
            )
        if stack.sampling != first.sampling:
            cause = f"file 1 has {first.sampling}, and file {number} has {stack.sampling}"
            raise _mismatch(cause, "Export them all over one window.")
        if (stack.key_words, stack.keys.keys()) != (first.key_words, first.keys.keys()):
            ours, theirs = (keys.named(one.key_words) or "trace order" for one in (first, stack))
            cause = f"file 1 is keyed by {ours}, and file {number} by {theirs}"
            raise _mismatch(cause, _SAME_TRACES)
        if not first.key_words and len(stack) != len(first):
            cause = f"file 1 has {counted(len(first), 'trace')}, and file {number} {len(stack):,}"
            raise _mismatch(cause, _SAME_TRACES)


def _places(stacks: Sequence[Gathers]) -> Integers:
    """The joined gather of each file's gathers, one file after another."""
    first = stacks[0]
    # A number that is constant in each file, as along one inline, must agree between the files.
    fixed = [byte for byte in first.line_words if all(stack.keys[byte].all() for stack in stacks)]
    words = dict.fromkeys([*fixed, *first.key_words])
    columns = [np.concatenate([stack.keys[byte] for stack in stacks]) for byte in words]
    if not first.key_words:
        columns.append(np.tile(np.arange(len(first)), len(stacks)))
    return keys.places(columns, first.key_words)


def _mismatch(cause: str, remedy: str) -> ReadError:
    return ReadError(f"The partial stacks do not match: {cause}. {remedy}")
