"""Traveltimes along the well, and what PP and PS isochrons would measure there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from elasticcore._arrays import FloatArray, divide
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs.layers import COLUMNS, PICK_LIMIT, LayerModel
from elasticcore._units import Units
from elasticcore.logs import Zone, clock
from elasticcore.logs._guess import likely_reservoir
from elasticcore.logs._wording import circularity

ISOCHRON_WINDOW = 60.0
# However thick the target, its host rock is measured over at least this PP time each side, in ms.
_LEAST_HOST = 10.0
_MOST_GAP = 0.2


@dataclass(frozen=True, eq=False)
class WellTimes:
    """Vertical two-way times in ms from the zone's top to each sample's bounds; gaps add none."""

    zone: Zone
    pp: FloatArray
    ss: FloatArray

    @property
    def ps(self) -> FloatArray:
        return (self.pp + self.ss) / 2

    @property
    def ratio(self) -> float:
        return float(self.ss[-1] / self.pp[-1])

    @cached_property
    def likely_target(self) -> tuple[float, float]:
        return likely_reservoir(self.zone)

    def at_samples(self, time: FloatArray) -> FloatArray:
        return np.where(self.zone.has("vp", "vs"), (time[:-1] + time[1:]) / 2, np.nan)

    def ratio_between(self, start: FloatArray, end: FloatArray) -> FloatArray:
        """What isochrons between two PP times give."""
        pp, ss = (np.interp([start, end], self.pp, time) for time in (self.pp, self.ss))
        return divide(ss[1] - ss[0], pp[1] - pp[0])

    def table(self) -> pd.DataFrame:
        """One row for each formation that has logs, and one for the whole zone."""
        spans = self.zone.intervals()
        spans = [*(spans if len(spans) > 1 else []), ("Whole zone", *self.zone.extent)]
        logged = np.append(0, np.cumsum(self.zone.thickness * self.zone.has("vp", "vs")))
        rows = []
        for name, top, base in spans:
            ends = self.bounds(top, base)
            thickness, pp, ps, ss = (
                float(np.diff(total[ends])[0]) for total in (logged, self.pp, self.ps, self.ss)
            )
            if pp > 0:
                rows.append((name, top, base, thickness, pp, ps, ss, ss / pp))
        lengths = ["Top (m)", "Base (m)", "Logged thickness (m)"]
        times = ["PP time (ms)", "PS time (ms)", "SS time (ms)"]
        return pd.DataFrame(rows, columns=["Interval", *lengths, *times, "Average Vp/Vs"])

    def bounds(self, top: float, base: float) -> list[int]:
        """Indices into the times. A sample on a contact belongs to the layer below it."""
        depth = self.zone.depth
        end = depth.size if base >= depth[-1] else int(np.searchsorted(depth, base))
        return [int(np.searchsorted(depth, top)), end]


def well_times(zone: Zone) -> WellTimes:
    zone.require("vp", "vs")
    times = clock(zone.medium, zone.thickness, gaps="skip")
    return WellTimes(zone, 1000 * times.pp, 1000 * times.ss)


def layers_from_tops(times: WellTimes) -> LayerModel:
    """A layer a formation, with its true traveltimes. The one of least Vp/Vs is the target."""
    table = times.table()
    if len(table) < 3:
        raise StudyError(
            "The zone holds fewer than two formations. Add tops, or pick a preset.",
            settings=["tops"],
        )
    table = table.iloc[:-1]
    thickness = table["Logged thickness (m)"]
    layers = pd.DataFrame(
        zip(
            table["Interval"],
            thickness.round(3),
            (2000 * thickness / table["PP time (ms)"]).round(1),
            (2000 * thickness / table["SS time (ms)"]).round(1),
            strict=True,
        ),
        columns=COLUMNS,
    )
    target = int(np.argmin(table["Average Vp/Vs"]))
    rows = tuple(layers.itertuples(index=False, name=None))
    return LayerModel(rows, target, rows[target][2], round(times.ratio, 2))


@dataclass(frozen=True)
class IsochronSettings:
    """`window` is in ms of PP time. A `target` of None is the zone's likeliest reservoir."""

    window: float = ISOCHRON_WINDOW
    target: tuple[float, float] | None = None
    pick_limit: float = PICK_LIMIT


@dataclass(frozen=True, eq=False)
class IsochronStudy:
    """`sliding` is what an isochron of `window` ms, centred on each sample, would measure."""

    times: WellTimes
    window: float
    pick_limit: float
    target: tuple[float, float]
    sliding: FloatArray
    target_ratio: float
    host_ratio: float
    anomaly: float
    least_thickness: float | None
    thickness: float
    guessed: bool

    def answer(self, units: Units) -> str:
        average = f"Average Vp/Vs is {self.times.ratio:.3f} over the zone"
        if np.isnan(self.anomaly):
            return (
                f"{average}; to see whether a target shows, give it logs both inside and beside it."
            )
        shows = abs(self.anomaly) >= self.pick_limit
        partly = self.thickness < 0.8 * (self.target[1] - self.target[0])
        least = (
            f"it takes {units.text(self.least_thickness)} of this rock to reach it"
            if self.least_thickness
            else "no thickness of this rock reaches it"
        )
        return (
            f"{average}, and the {'guessed ' * self.guessed}target at {units.span(*self.target)} "
            + f"({units.text(self.thickness)} of logged rock) " * partly
            + f"{'shows' if shows else 'does not show'}: its {self.target_ratio:.2f} against "
            f"{self.host_ratio:.2f} moves a {self.window:g} ms isochron ratio by "
            f"{abs(self.anomaly):.3f}; the pick limit is {self.pick_limit:g}, and {least}."
            + circularity(self.times.zone, "vs")
        )

    def caption(self) -> str:
        if np.isnan(self.sliding).all():
            return (
                f"No logged stretch of the zone lasts {self.window:g} ms, so there is no sliding "
                "isochron to draw. Shorten the window or widen the zone."
            )
        return (
            "Vertical two-way times from the top of the zone, with gaps left out. The sliding "
            f"isochron stops at the ends, and where over {_MOST_GAP:.0%} of its window is gap. "
            "The target is shaded."
        )


def study_isochrons(times: WellTimes, settings: IsochronSettings) -> IsochronStudy:
    window, pick_limit = settings.window, settings.pick_limit
    likely = times.likely_target
    target = settings.target or likely
    centre, present = times.at_samples(times.pp), times.zone.has("vp", "vs")
    start, end = centre - window / 2, centre + window / 2
    logged, skipped = (
        np.diff(np.interp([start, end], times.pp, np.append(0, np.cumsum(thickness))), axis=0)[0]
        for thickness in (times.zone.thickness * present, times.zone.thickness * ~present)
    )
    fits = (start >= 0) & (end <= times.pp[-1]) & (skipped <= _MOST_GAP * (logged + skipped))
    sliding = np.where(fits, times.ratio_between(start, end), np.nan)

    ends = times.bounds(*target)
    top, base = times.pp[ends]
    side = max((window - (base - top)) / 2, _LEAST_HOST)
    pp, ss = (
        np.diff(np.interp([top - side, top, base, base + side], times.pp, time))
        for time in (times.pp, times.ss)
    )
    inside, host = float(divide(ss[1], pp[1])), float(divide(ss[0] + ss[2], pp[0] + pp[2]))
    least, thickness = None, float(np.sum((times.zone.thickness * present)[slice(*ends)]))
    if abs(inside - host) >= pick_limit:
        least = float(pick_limit / abs(inside - host) * window * thickness / pp[1])
    anomaly = float(min(pp[1] / window, 1) * (inside - host))
    return IsochronStudy(
        times,
        window,
        pick_limit,
        target,
        sliding,
        inside,
        host,
        anomaly,
        least,
        thickness,
        target == likely,
    )
