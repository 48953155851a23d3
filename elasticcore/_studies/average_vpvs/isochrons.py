"""Traveltimes along the well, and what PP and PS isochrons would measure there."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._arrays import FloatArray, divide
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs.layers import COLUMNS, LayerModel
from elasticcore.logs import Zone, clock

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
        table = pd.DataFrame(rows, columns=["Interval", *lengths, *times, "Average Vp/Vs"])
        if (seismic := self.zone.seismic_time) is not None:
            at_tops = 1000 * np.interp(table["Top (m)"], self.zone.depth, seismic)
            table.insert(3, "Top's seismic time (ms)", at_tops)
        return table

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


def sliding_ratio(times: WellTimes, window: float) -> FloatArray:
    """What an isochron of `window` ms, centred on each sample, would measure.

    It stops at the ends of the zone, and where over a fifth of its window is gap.
    """
    centre, present = times.at_samples(times.pp), times.zone.has("vp", "vs")
    start, end = centre - window / 2, centre + window / 2
    logged, skipped = (
        np.diff(np.interp([start, end], times.pp, np.append(0, np.cumsum(thickness))), axis=0)[0]
        for thickness in (times.zone.thickness * present, times.zone.thickness * ~present)
    )
    fits = (start >= 0) & (end <= times.pp[-1]) & (skipped <= _MOST_GAP * (logged + skipped))
    return np.where(fits, times.ratio_between(start, end), np.nan)
