"""The unit of work: some gathers in, their finished SEG-Y traces out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore.io._segy import writing
from elasticcore.seismic._dataset import Dataset

CHUNK_SAMPLES = 4_000_000


@dataclass(frozen=True, eq=False)
class Fitted:
    """Each attribute as (gather, sample), and the count of NaN and infinite input samples.

    `records` are the finished traces of outputs that have another shape, and `counts` are summed
    over a volume.
    """

    attributes: dict[str, FloatArray]
    non_finite: int
    records: dict[str, bytes] = field(default_factory=dict)
    counts: dict[str, int] = field(default_factory=dict)


class Job(Protocol):
    """Turns gathers into sections with one trace a gather, on the samples of PP.

    It is pickled for a cluster, and called from several threads at once. A gather's result must
    not depend on which others share its chunk.
    """

    def texts(self, dataset: Dataset) -> Mapping[str, Sequence[str] | bytes]:
        """The name of each section, with the lines for its text header or its whole header."""

    def __call__(self, part: Dataset) -> Fitted:
        """Each section as (gather, sample), with NaN where it has no value."""


@dataclass(frozen=True, eq=False)
class Chunk:
    """Gathers that follow `before` others. It holds their places in the files, not samples."""

    dataset: Dataset
    jobs: Sequence[Job]
    before: int


@dataclass(frozen=True, eq=False)
class ChunkResult:
    """For each section, its trace records, and the count of samples that have no value."""

    gathers: int
    records: dict[str, bytes]
    undetermined: dict[str, int]
    non_finite: int
    counts: dict[str, int]


def chunks(dataset: Dataset, jobs: Sequence[Job]) -> Iterator[Chunk]:
    before = 0
    for part in dataset._split(CHUNK_SAMPLES):
        yield Chunk(part, jobs, before)
        before += len(part)


def run_chunk(chunk: Chunk) -> ChunkResult:
    pp = chunk.dataset.pp
    results, headers = (
        [job(chunk.dataset) for job in chunk.jobs],
        writing.section_headers(pp, chunk.before),
    )
    sections = [pair for result in results for pair in result.attributes.items()]
    return ChunkResult(
        gathers=len(pp),
        records={
            name: writing.trace_records(headers, values, pp.interval) for name, values in sections
        }
        | {name: data for result in results for name, data in result.records.items()},
        undetermined={name: int(np.count_nonzero(np.isnan(values))) for name, values in sections},
        non_finite=max(result.non_finite for result in results),
        counts={name: count for result in results for name, count in result.counts.items()},
    )


def file_header(dataset: Dataset, text: Sequence[str] | bytes) -> bytes:
    return text if isinstance(text, bytes) else writing.section_header(dataset.pp, text)


def section_bytes(dataset: Dataset, job: Job, name: str) -> bytes:
    """One section as a whole SEG-Y file in memory."""
    records = (run_chunk(chunk).records[name] for chunk in chunks(dataset, [job]))
    return b"".join([file_header(dataset, job.texts(dataset)[name]), *records])
