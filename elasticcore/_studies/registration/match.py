"""One line of PP and PS, matched for display."""

import io
import zipfile
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np
import pandas as pd

from elasticcore._answers import Answer
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._studies.gathers.sections import MOST_GATHERS, Line, pick_line
from elasticcore._studies.tie.demo import demo_seismic
from elasticcore.io._segy.reading import HeaderWords
from elasticcore.logs import Zone, demo_well, prepare
from elasticcore.seismic import Dataset, Tie
from elasticcore.seismic._chunks import chunks, file_header, run_chunk
from elasticcore.seismic._demo import line_files, ps_in_own_time
from elasticcore.seismic._properties.reference import well_in
from elasticcore.seismic._registration import wording
from elasticcore.seismic._registration.job import Registered, RegistrationJob, register
from elasticcore.seismic._registration.plan import Plan, numbered, plan_of
from elasticcore.seismic._registration.recordings import interval_vp_vs, open_pair
from elasticcore.seismic._registration.start import Event, StartingTimes, from_well, with_events
from elasticcore.seismic._registration.well import well_start
from elasticcore.seismic._tie.calibration import Timing, calibrate
from elasticcore.seismic._tie.matching import TieSettings
from elasticcore.seismic._tie.traces import Location
from elasticcore.seismic._tie.well import TiedWell, tie_at

DEMO = (
    "Synthetic: the clastic demo well's line, whichever well is open, with PS in its own time at "
    "4 ms. PS has a signal-to-noise of 2, an 8 ms static, 20° of phase and a gain of 0.7. PP has "
    "little noise."
)
_MOST_SAMPLES = 30_000_000


@cache
def demo_pair() -> Dataset:
    return open_pair([line_files()[0]["PP"]], [ps_in_own_time()], HeaderWords())


@cache
def demo_tie() -> TiedWell:
    """The clastic demo well, tied to the synthetic line's PP."""
    demo = demo_seismic("clastic")
    calibration = calibrate(prepare(demo_well("clastic")), Timing(table=demo.table))
    return tie_at(calibration, demo.dataset, demo.cdp - 1, None, TieSettings())


@dataclass(frozen=True)
class StartChoice:
    """A `vp_vs`; any well's `zone` in PP seismic time, at a `place` if known; and any `events`."""

    vp_vs: float
    zone: Zone | None = None
    place: Location | None = None
    events: tuple[Event, ...] = ()


@dataclass(frozen=True, eq=False)
class MatchedVolume:
    """A dataset with its plan, any tie of the well to PS, and sentences on that."""

    dataset: Dataset
    plan: Plan
    tie: Tie | None
    notes: tuple[str, ...]

    def archive(self) -> bytes:
        """The SEG-Y files of every gather, as a ZIP file."""
        job, buffer = RegistrationJob(self.plan), io.BytesIO()
        results = [run_chunk(chunk).records for chunk in chunks(self.dataset, [job])]
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, text in job.texts(self.dataset).items():
                parts = [file_header(self.dataset, text), *(each[name] for each in results)]
                archive.writestr(f"{name}.sgy", b"".join(parts))
        return buffer.getvalue()


def match_volume(dataset: Dataset, start: StartChoice, reach: float) -> MatchedVolume:
    """`reach` is in s."""
    dataset = numbered(with_events(dataset, start.events))
    if start.zone is None:
        return MatchedVolume(dataset, plan_of(dataset, StartingTimes(start.vp_vs), reach), None, ())
    index = well_in(dataset, start.place) if start.place else None
    times, tie, note = well_start(start.zone, dataset, index, start.vp_vs)
    return MatchedVolume(dataset, plan_of(dataset, times, reach), tie, (note,))


@dataclass(frozen=True, eq=False)
class MatchedLine:
    """The gathers of one `line`, out of the `whole` that it has. Sections are (gather, sample)."""

    volume: MatchedVolume
    line: Line
    whole: int
    found: Registered

    @property
    def times(self) -> FloatArray:
        return self.line.dataset.pp.times

    @cached_property
    def sections(self) -> dict[str, FloatArray]:
        """The PP stack; and Rss(0) from PP, from PS at the starting times, and from matched PS."""
        read = self.found.read
        amplitudes = read.pp.amplitudes
        before = read.squeezed(read.recorded[:, None], read.start, np.zeros(len(amplitudes)))
        return {
            "PP stack": amplitudes.sum(axis=1) / np.count_nonzero(amplitudes, axis=1).clip(1),
            "Predicted from PP": read.predicted,
            "PS before": before[:, 0],
            "PS after": self.found.rss0,
        }

    @property
    def span(self) -> tuple[float, float]:
        """The first and last PP time, in ms, at which there is PS."""
        held = self.times[self.found.rss0.any(axis=0)]
        first, last = (held if held.size > 1 else self.times)[[0, -1]].tolist()
        return first, last

    def answer(self) -> Answer:
        plan, dataset = self.volume.plan, self.volume.dataset
        doubts = " ".join(wording.doubts(plan, dataset))
        return replace(wording.match_answer(plan, dataset), caveat=doubts)

    def caption(self) -> str:
        found, shown = self.found, len(self.line.dataset)
        sentences = [
            wording.tally(int(found.matched.sum()), int(found.borrowed.sum()), shown),
            *wording.assumptions(self.volume.plan),
            *self.volume.notes,
        ]
        if shown < self.whole:
            sentences.append(f"{shown} of the line's {self.whole:,} gathers are shown.")
        if np.ptp(self.line.dataset.pp.delays):
            sentences.append("The gathers start at different times: the axis is the first one's.")
        return " ".join(sentences)

    def well_vp_vs(self, zone: Zone) -> FloatArray | None:
        """A well's interval Vp/Vs at the match's resolution, with NaN beyond its logs."""
        try:
            times = from_well(zone, self.volume.plan.times.vp_vs)
        except StudyError:
            return None
        own, (pp, ps) = self.times / 1000, np.asarray(times.well)
        inside, ratio = (own >= pp[0]) & (own <= pp[-1]), np.full(own.size, np.nan)
        if inside.sum() > 2:
            along = np.interp(own[inside], pp, ps)
            ratio[inside] = interval_vp_vs(along, own[1] - own[0], self.volume.plan.window)
        return ratio

    def table(self, index: int) -> pd.DataFrame:
        found = self.found
        return pd.DataFrame(
            {
                "PP time (ms)": self.times,
                "PS time (ms)": 1000 * found.ps_time[index],
                "Shift (ms)": 1000 * found.shifts[index],
                "Interval Vp/Vs": found.vp_vs[index],
                "Local correlation": found.quality[index],
                **{name: values[index] for name, values in self.sections.items()},
            }
        )


def match_line(volume: MatchedVolume, inline: float | None) -> MatchedLine:
    """The nearest inline, or with None the whole dataset, thinned for display."""
    line = pick_line(volume.dataset, inline, with_ps=True)
    whole, size = (
        len(line.dataset),
        2 * line.dataset.pp.times.size * int(line.dataset.pp.fold.max()),
    )
    most = int(np.clip(_MOST_SAMPLES // size, 10, MOST_GATHERS))
    rows = np.arange(0, whole, -(-whole // most))
    line = Line(line.dataset._take(rows), line.positions[rows], line.label)
    return MatchedLine(volume, line, whole, register(line.dataset, volume.plan))
