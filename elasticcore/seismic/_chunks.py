"""The unit of work: some gathers in, their finished SEG-Y traces out."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from elasticcore.io._segy import writing
from elasticcore.seismic._dataset import Dataset, fit_dataset, section_header
from elasticcore.seismic._fit import FitSettings

CHUNK_SAMPLES = 4_000_000


@dataclass(frozen=True, eq=False)
class Chunk:
    """Gathers that follow `before` others. It holds their places in the files, not samples."""

    dataset: Dataset
    fit: FitSettings
    before: int


@dataclass(frozen=True, eq=False)
class ChunkResult:
    """For each attribute, its trace records, and the count of samples that have no value."""

    gathers: int
    records: dict[str, bytes]
    undetermined: dict[str, int]
    non_finite: int


def chunks(dataset: Dataset, fit: FitSettings) -> Iterator[Chunk]:
    before = 0
    for part in dataset._split(CHUNK_SAMPLES):
        yield Chunk(part, fit, before)
        before += len(part)


def invert_chunk(chunk: Chunk) -> ChunkResult:
    pp = chunk.dataset.pp
    fitted, headers = fit_dataset(chunk.dataset, chunk.fit), writing.section_headers(pp)
    attributes = fitted.attributes.items()
    return ChunkResult(
        gathers=len(pp),
        records={
            name: writing.trace_records(headers, values, pp.interval, chunk.before)
            for name, values in attributes
        },
        undetermined={name: int(np.count_nonzero(np.isnan(values))) for name, values in attributes},
        non_finite=fitted.non_finite,
    )


def section_bytes(dataset: Dataset, fit: FitSettings, name: str) -> bytes:
    """One attribute as a whole SEG-Y file in memory."""
    records = (invert_chunk(chunk).records[name] for chunk in chunks(dataset, fit))
    return b"".join([section_header(dataset, fit, name), *records])
