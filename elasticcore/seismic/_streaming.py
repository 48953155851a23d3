"""Write a volume's sections as they are made, so that no unfinished file looks complete."""

import os
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import BinaryIO

import numpy as np

from elasticcore._errors import StudyError
from elasticcore._text import counted
from elasticcore.seismic._chunks import Chunk, ChunkResult, Job, chunks, file_header, run_chunk
from elasticcore.seismic._dataset import Dataset

#: Turns chunks into their results, in order.
Runner = Callable[[Iterable[Chunk]], Iterator[ChunkResult]]

_MOST_THREADS = 4
_LARGE_BLOCK = 30 * 2**20


@dataclass(frozen=True)
class Written:
    paths: list[Path]
    notices: list[str]
    counts: Counter[str]


def in_order(
    submit: Callable[[Chunk], Callable[[], ChunkResult]], most: int, work: Iterable[Chunk]
) -> Iterator[ChunkResult]:
    """At `most` a few chunks are out at once, so that finished ones cannot pile up anywhere.

    `submit` starts a chunk, and returns a function that waits for its result.
    """
    waiting: deque[Callable[[], ChunkResult]] = deque()
    for chunk in work:
        waiting.append(submit(chunk))
        if len(waiting) >= most:
            yield waiting.popleft()()
    while waiting:
        yield waiting.popleft()()


@contextmanager
def in_process() -> Iterator[Runner]:
    """Run chunks on a few threads: reading and NumPy both let the others go on."""
    # Freeing one large block makes glibc keep smaller ones, in place of mapping each anew.
    np.empty(_LARGE_BLOCK, dtype=np.uint8)
    threads = min(os.cpu_count() or 1, _MOST_THREADS)
    with ThreadPoolExecutor(threads) as pool:
        yield partial(in_order, lambda chunk: pool.submit(run_chunk, chunk).result, threads + 1)


def write_volume(
    dataset: Dataset,
    jobs: Sequence[Job],
    folder: Path,
    runner: Runner,
    advance: Callable[[int], object],
) -> Written:
    """Write one SEG-Y file a section. `advance` is told of each batch of finished gathers."""
    texts = {name: text for job in jobs for name, text in job.texts(dataset).items()}
    paths = {name: folder / f"{name}.sgy" for name in texts}
    for path in paths.values():
        if path.resolve() in dataset._paths() or path.is_dir():
            raise StudyError(f"{path} is an input or a folder. Choose another output folder.")
    headers = {name: file_header(dataset, text) for name, text in texts.items()}
    folder.mkdir(parents=True, exist_ok=True)
    undetermined: Counter[str] = Counter()
    counts: Counter[str] = Counter()
    non_finite, samples = 0, len(dataset) * dataset.pp.times.size
    with _staged(paths, headers) as streams:
        for result in runner(chunks(dataset, jobs)):
            for name, records in result.records.items():
                streams[name].write(records)
            undetermined.update(result.undetermined)
            counts.update(result.counts)
            non_finite += result.non_finite
            advance(result.gathers)
        if empty := [name for name in paths if undetermined[name] == samples]:
            raise StudyError(
                f"No sample has enough live angles for {empty[0]}: the traces in the angle range "
                "are zero or muted, or their angles are too close together. Widen the range.",
                settings=["angle_range"],
            )
    return Written(list(paths.values()), list(_notices(undetermined, non_finite, samples)), counts)


@contextmanager
def _staged(
    paths: Mapping[str, Path], headers: Mapping[str, bytes]
) -> Iterator[dict[str, BinaryIO]]:
    """Files that get their headers and their names only at the end, and vanish on any failure."""
    drafts = {name: path.with_suffix(f".{os.getpid()}.partial") for name, path in paths.items()}
    try:
        with ExitStack() as stack:
            streams: dict[str, BinaryIO] = {}
            for name, draft in drafts.items():
                streams[name] = stack.enter_context(draft.open("wb"))
                streams[name].write(bytes(len(headers[name])))
            yield streams
            for name, stream in streams.items():
                stream.seek(0)
                stream.write(headers[name])
        for name, draft in drafts.items():
            draft.replace(paths[name])
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def _notices(undetermined: Mapping[str, int], non_finite: int, samples: int) -> Iterator[str]:
    if non_finite:
        yield f"Left out as if muted: {counted(non_finite, 'NaN or infinite sample')}."
    for count in filter(None, dict.fromkeys(undetermined.values())):
        names = ", ".join(name for name, own in undetermined.items() if own == count)
        yield (
            f"Written as zero, for too few live angles: {count:,} of {samples:,} samples "
            f"({count / samples:.1%}) of {names}."
        )
