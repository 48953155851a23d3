"""Match each gather by the plan, as a job that streams over a volume or runs on a cluster."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from segyio import TraceField

from elasticcore import __version__
from elasticcore._arrays import BoolArray, FloatArray
from elasticcore.io._segy import writing
from elasticcore.io._segy.file import open_segy
from elasticcore.seismic import _shaping as shaping
from elasticcore.seismic._chunks import Fitted
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._registration.plan import Plan, gathers_before
from elasticcore.seismic._registration.recordings import Recordings, converted, interval_vp_vs
from elasticcore.seismic._registration.start import pp_time
from elasticcore.synthetics._warping import matching
from elasticcore.synthetics._warping.balance import read_at
from elasticcore.synthetics._warping.matching import Pairs
from elasticcore.synthetics._warping.paths import physical

SQUEEZED = "ps_in_pp_time"
FROM_PS, FROM_PP = "rss0_in_ss_time", "rss0_pp_alone_in_ss_time"
# A gather that matches this much worse than is typical is searched afresh, away from its guide.
_POOR, _BETTER = 0.1, 0.05
# Among controls that did not match, a gather must pass chance by this much, on Fisher's scale.
_DOUBT = 0.2
_MOST_SAMPLES = 60_000
_START_WORDS = (TraceField.DelayRecordingTime, TraceField.ScalarTraceHeader)


@dataclass(frozen=True, eq=False)
class Registered:
    """Some gathers, matched. Arrays are (gather, PP sample), and times are in s.

    A gather either `matched` by itself, or `borrowed` its neighbours' times, or kept the start's.
    `quality` is the local correlation, and zero where the data did not move the times.
    """

    read: Recordings
    plan: Plan
    ps_time: FloatArray
    quality: FloatArray
    correlation: FloatArray
    matched: BoolArray
    borrowed: BoolArray

    @property
    def shifts(self) -> FloatArray:
        return self.ps_time - self.read.start

    @cached_property
    def vp_vs(self) -> FloatArray:
        return interval_vp_vs(self.ps_time, self.read.intervals[0], self.plan.window)

    def corrected(self, values: FloatArray) -> FloatArray:
        """PS traces (gather, trace, sample) in PP time, with PP's phase and scale."""
        phase = np.full(len(values), self.plan.phase)
        return self.read.squeezed(values, self.ps_time, phase) / np.float32(self.plan.gain)

    @cached_property
    def rss0(self) -> FloatArray:
        """Rss(0) from PS, in PP time."""
        return self.corrected(self.read.recorded[:, None])[:, 0]

    @property
    def ss_axis(self) -> FloatArray:
        return ss_axis(self.plan, self.read.part)

    def in_ss_time(self, values: FloatArray) -> FloatArray:
        """A section on the `ss_axis`. SS time is twice PS time less PP time."""
        own, samples = 2 * self.ps_time - pp_time(self.read.part), np.arange(values.shape[1])
        places = np.array([np.interp(self.ss_axis, row, samples, -99, -99) for row in own])
        return read_at(values[:, None], places)[:, 0]


def ss_axis(plan: Plan, dataset: Dataset) -> FloatArray:
    """SS times in s, from a whole ms, at PP's interval unless that would be too many."""
    first, last = np.floor(1000 * plan.ss_span[0]) / 1000, plan.ss_span[1]
    step = dataset.pp.interval / 1000
    return np.asarray(np.arange(first, last, step * np.ceil((last - first) / step / _MOST_SAMPLES)))


def register(part: Dataset, plan: Plan) -> Registered:
    read, count = Recordings(part, plan.times), len(part)
    nothing = np.zeros(count, dtype=bool)
    if plan.guide is None:
        return Registered(read, plan, read.start, 0 * read.start, np.zeros(count), nothing, nothing)
    guide, held = plan.guide.at(part)
    guide, phase = _through_picks(guide, read), np.full(count, np.radians(plan.phase))
    pp_interval, ps_interval = read.intervals
    alone = Pairs(
        predicted=read.predicted[:, None],
        pp_interval=pp_interval,
        recorded=read.recorded[:, None],
        ps_interval=ps_interval,
        start=(read.start - read.ps_first)[:, None],
        band=plan.band,
        reach=plan.reach,
        spread=matching.LOOSE if plan.times.well is None else matching.FROM_A_WELL,
        picks=read.picks,
    )
    near = replace(alone, start=alone.start + guide[:, None], reach=plan.near, spread=plan.close)
    found = matching.warp(near, phase)
    shifts, quality, correlation = guide + found.shifts, found.quality, found.correlation
    bars = np.tanh(np.arctanh(np.minimum(plan.chances, 0.999))[:, None] + _DOUBT * ~held)
    matched = correlation > bars[0]
    if (poor := np.flatnonzero(~matched | (correlation < plan.typical - _POOR))).size:
        fresh = matching.warp(alone.take(poor), phase[poor])
        better = fresh.correlation > np.maximum(bars[1, poor], correlation[poor] + _BETTER)
        rows = poor[better]
        shifts[rows], quality[rows] = fresh.shifts[better], fresh.quality[better]
        correlation[rows], matched[rows] = fresh.correlation[better], True
    shifts = np.where(matched[:, None], _through_picks(shifts, read), guide * held[:, None])
    ps_time = physical(read.start + shifts, pp_interval)
    return Registered(
        read, plan, ps_time, quality * matched[:, None], correlation, matched, held & ~matched
    )


def _through_picks(shifts: FloatArray, read: Recordings) -> FloatArray:
    """The shifts, less the little that is left of them at each picked event."""
    if (picks := read.picks) is None:
        return shifts
    times = read.intervals[0] * np.arange(shifts.shape[1])
    inside = (picks >= 0) & (picks <= times[-1])
    rows = zip(shifts, picks, inside, strict=True)
    return np.array(
        [
            s - np.interp(times, p[i], np.interp(p[i], times, s)) if i.any() else s
            for s, p, i in rows
        ]
    )


@dataclass(frozen=True, eq=False)
class RegistrationJob:
    """Writes matched PS, its times, Vp/Vs and quality; and Rss(0) from each mode, in SS time."""

    plan: Plan

    def __call__(self, part: Dataset) -> Fitted:
        found = register(part, self.plan)
        read = found.read
        sections = {
            "ps_time": 1000 * found.ps_time,
            "vp_vs": found.vp_vs,
            "shift": 1000 * found.shifts,
            "quality": found.quality,
        }
        axis, headers = 1000 * found.ss_axis, writing.section_headers(part.pp, gathers_before(part))
        for byte, value in zip(_START_WORDS, (round(axis[0]), 0), strict=True):
            headers[str(byte)] = value
        records = {
            name: writing.trace_records(headers, found.in_ss_time(values), axis[1] - axis[0])
            for name, values in ((FROM_PS, found.rss0), (FROM_PP, read.predicted))
        }
        return Fitted(
            sections,
            read.pp.non_finite + read.ps.non_finite,
            {SQUEEZED: _gather_records(found), **records},
            {"matched": int(found.matched.sum()), "borrowed": int(found.borrowed.sum())},
        )

    def texts(self, dataset: Dataset) -> dict[str, list[str] | bytes]:
        plan = self.plan
        made = [
            f"PS matched to PP by elasticcore {__version__}",
            f"Phase of {plan.phase:.0f} degrees and gain of {plan.gain:.4g} taken out of PS"
            if plan.matched
            else "NOT MATCHED: no better than chance, so these are the starting times",
        ]
        lines = {
            "ps_time": "The PS time of each PP sample, in ms",
            "vp_vs": f"Interval Vp/Vs, as a mean over {1000 * plan.window:.0f} ms of PP time",
            "shift": "The PS time less the starting one, in ms",
            "quality": "The local correlation of PS with its prediction; zero where unmatched",
        }
        squeezed = ["PS in PP time, with its own wavelet", *made]
        if plan.shaping is not None:
            squeezed += shaping.header_lines(plan.band.frequency, plan.shaping)
        axis, fold = 1000 * ss_axis(plan, dataset), int(converted(dataset).fold.max())
        on_ss = axis.size, round(float(axis[1] - axis[0]), 6)
        return {
            SQUEEZED: writing.section_header(dataset.pp, squeezed, fold=fold),
            **{name: [line, *made] for name, line in lines.items()},
            FROM_PS: writing.section_header(dataset.pp, ["Rss(0) in SS time", *made], on_ss),
            FROM_PP: writing.section_header(
                dataset.pp, ["Rss(0) from PP alone, in SS time", *made], on_ss
            ),
        }


def in_pp_time(found: Registered) -> Dataset:
    """The same gathers with their matched PS, as if its file had been written and read back."""
    pp, ps = found.read.part.pp, converted(found.read.part)
    file = open_segy(writing.file_header([], pp.times.size, pp.interval) + _gather_records(found))
    moved = replace(ps, file=file, traces=np.arange(ps.traces.size), delays=pp.delays)
    return Dataset(pp, replace(moved, leaders=np.cumsum(ps.fold) - ps.fold, interval=pp.interval))


def _gather_records(found: Registered) -> bytes:
    """Every PS trace under its own header, with PP's start time. A stack is given its angle."""
    pp, ps = found.read.part.pp, converted(found.read.part)
    values = found.corrected(found.read.ps.amplitudes)
    headers, leaders = ps.file.headers(ps.traces), pp.file.headers(pp.leaders)
    for byte in _START_WORDS:
        headers[str(byte)] = leaders[str(byte)][ps.labels]
    for byte in (TraceField.MuteTimeStart, TraceField.MuteTimeEND):
        headers[str(byte)] = 0
    if len(ps.file.files) > 1:
        headers[str(TraceField.offset)] = np.rint(ps.angles)
    return writing.trace_records(
        headers, values[np.arange(values.shape[1]) < ps.fold[:, None]], pp.interval
    )
