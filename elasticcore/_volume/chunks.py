"""The unit of work: some gathers in, their finished SEG-Y traces out."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from elasticcore._studies.gathers_fit import Fit
from elasticcore._studies.gathers_survey import Survey, fit_survey, section_header
from elasticcore.io import _segy_writing as writing

CHUNK_SAMPLES = 4_000_000


@dataclass(frozen=True, eq=False)
class Chunk:
    """Gathers that follow `before` others. It holds their places in the files, not samples."""

    survey: Survey
    fit: Fit
    before: int


@dataclass(frozen=True, eq=False)
class ChunkResult:
    """For each attribute, its trace records, and the count of samples that have no value."""

    gathers: int
    records: dict[str, bytes]
    undetermined: dict[str, int]
    non_finite: int


def chunks(survey: Survey, fit: Fit) -> Iterator[Chunk]:
    before = 0
    for part in survey.split(CHUNK_SAMPLES):
        yield Chunk(part, fit, before)
        before += len(part)


def invert_chunk(chunk: Chunk) -> ChunkResult:
    pp = chunk.survey.pp
    fitted, headers = fit_survey(chunk.survey, chunk.fit), writing.section_headers(pp)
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


def section_bytes(survey: Survey, fit: Fit, name: str) -> bytes:
    """One attribute as a whole SEG-Y file in memory."""
    records = (invert_chunk(chunk).records[name] for chunk in chunks(survey, fit))
    return b"".join([section_header(survey, fit, name), *records])
