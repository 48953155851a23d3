"""The PS times that a match starts from: a constant Vp/Vs or a well, bent through any events."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore.io._ties.horizon import TimeHorizon
from elasticcore.logs import Zone, clock
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._wording import predictions
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._properties.hanging import relief
from elasticcore.seismic._registration.shear import USUAL_LINKS, links_of
from elasticcore.seismic._tie.calibration import seismic_time
from elasticcore.seismic._tie.traces import line_numbers, location_of
from elasticcore.synthetics._warping.paths import SLOPE_LIMITS, VP_VS_LIMITS, physical

#: A matched event: its PP and its PS time, each in s or as a horizon.
Event = tuple[float | TimeHorizon, float | TimeHorizon]

# A gather's events, in µs, are kept among its keys, so that they go wherever it goes. They count
# down from this key, which no header word has.
_FIRST_KEY = -10
# The well's times are kept every this many s.
_WELL_STEP = 0.004


@dataclass(frozen=True, eq=False)
class StartingTimes:
    """A constant `vp_vs`, but for a `well` whose rows are PP and PS times in s.

    `links` is the covariance of the contrasts in Vp, Vs and density, by which PP predicts PS.
    `gain` and `phase`, in degrees, are PS's against PP's, where a well that ties to both has them.
    """

    vp_vs: float
    well: FloatArray | None = None
    links: FloatArray = field(default_factory=lambda: USUAL_LINKS)
    gain: float | None = None
    phase: float | None = None

    def ps_time(self, part: Dataset) -> FloatArray:
        """The PS time (gather, sample) of each PP sample, in s."""
        times, events = pp_time(part), events_of(part)
        result = self._unbent(times)
        if events.size:
            for row, (pp, ps) in enumerate(events.swapaxes(1, 2)):
                result[row] += _spread(times[row], pp, ps, self._unbent(pp))
        return physical(result, part.pp.interval / 1000)

    def _unbent(self, times: FloatArray) -> FloatArray:
        slope = (1 + self.vp_vs) / 2
        if self.well is None:
            return slope * times
        pp, ps = self.well
        return np.asarray(slope * times + _spread(times, pp, ps, slope * pp))


def _spread(times: FloatArray, pp: FloatArray, ps: FloatArray, unbent: FloatArray) -> FloatArray:
    """What takes the `unbent` PS times to `ps` at the PP times `pp`, and is held below them.

    Above them it fades to nothing at time zero, unless no rock could do that.
    """
    if SLOPE_LIMITS[0] * pp[0] < ps[0] < SLOPE_LIMITS[1] * pp[0]:
        pp, ps, unbent = (np.append(0, each) for each in (pp, ps, unbent))
    return np.asarray(np.interp(times, pp, ps - unbent))


def pp_time(part: Dataset) -> FloatArray:
    """The time (gather, sample) of each PP sample, in s."""
    return np.asarray(part.time + (part.pp.delays[:, None] - part.pp.delays[0]) / 1000)


def well_vp_vs(zone: Zone) -> float:
    """The average over the logs, kept within the limits."""
    zone.require("vp", "vs")
    log = clock(zone.medium, zone.thickness)
    return float(np.clip(log.ss[-1] / log.pp[-1], *VP_VS_LIMITS))


def well_ps_time(zone: Zone, overburden: float) -> FloatArray:
    """The PS time of each sample of a zone in seismic time, under rock of this Vp/Vs."""
    zone.require("vp", "vs")
    times, log = seismic_time(zone), clock(zone.medium, zone.thickness)
    slopes = np.diff(log.ps) / np.maximum(np.diff(log.pp), 1e-12)
    edges = cell_edges(times)
    ps = np.append(0, np.cumsum(slopes * np.diff(edges))) + edges[0] * (1 + overburden) / 2
    return np.asarray((ps[:-1] + ps[1:]) / 2)


def from_well(zone: Zone, vp_vs: float, shift: float = 0.0) -> StartingTimes:
    """`vp_vs` holds above and below the logs, and a tie found them `shift` s later in PS."""
    pp = seismic_time(zone)
    times = np.linspace(pp[0], pp[-1], int(np.ptp(pp) / _WELL_STEP) + 2)
    ps = np.interp(times, pp, well_ps_time(zone, vp_vs)) + shift
    links = USUAL_LINKS
    # Predicted logs follow Vp exactly, and a short one says little.
    if not predictions(zone):
        with suppress(StudyError):
            links = links_of(zone)
    return StartingTimes(vp_vs, np.array([times, ps]), links)


def with_events(dataset: Dataset, events: Sequence[Event]) -> Dataset:
    """The dataset, with each gather's times of the events. Impossible ones are refused."""
    if not events:
        return dataset
    times = np.array([[_at_gathers(side, dataset) for side in event] for event in events])
    times = times[np.argsort(np.median(times[:, 0], axis=1))]
    _check(times, dataset)
    columns = np.round(1e6 * times).astype(np.int32).reshape(-1, len(dataset))
    keys = {_FIRST_KEY - number: column for number, column in enumerate(columns)}
    return replace(dataset, pp=replace(dataset.pp, keys={**dataset.pp.keys, **keys}))


def events_of(part: Dataset) -> FloatArray:
    """The events as (gather, event, mode), in s, from the top down."""
    columns = [values for key, values in part.pp.keys.items() if key <= _FIRST_KEY]
    return np.reshape(columns, (len(columns) // 2, 2, len(part))).transpose(2, 0, 1) / 1e6


def _at_gathers(side: float | TimeHorizon, dataset: Dataset) -> FloatArray:
    if not isinstance(side, TimeHorizon):
        return np.full(len(dataset), side)
    numbers = {name: int(values[0]) for name, values in line_numbers(dataset).items()}
    later, first = relief(side, dataset, replace(location_of(dataset, 0), **numbers))
    return later + first


def _check(times: FloatArray, dataset: Dataset) -> None:
    """`times` is (event, mode, gather)."""
    low, high = VP_VS_LIMITS
    first, last = dataset.time[[0, -1]]
    for pp, ps in np.median(times, axis=2):
        if not (0 <= pp <= ps < 100 and first - 1 < pp < last + 1):
            raise StudyError(
                f"An event is at {1000 * pp:g} ms in PP and {1000 * ps:g} ms in PS, and the PP "
                f"traces span {1000 * first:g}–{1000 * last:g} ms. Give its PP time first and then "
                "its PS time, which is later, both in ms.",
                settings=["events"],
            )
    pp, ps = np.diff(times, axis=0).swapaxes(0, 1)
    wrong = (pp <= 0) | (ps < SLOPE_LIMITS[0] * pp - 1e-6) | (ps > SLOPE_LIMITS[1] * pp + 1e-6)
    # A few gathers with crossing picks are smoothed over, as any unphysical times are.
    for event in np.flatnonzero(wrong.mean(axis=1) > 0.5):
        top, base = 1000 * np.median(times[event : event + 2, 0], axis=1)
        ratio = 2 * np.median(ps[event]) / max(np.median(pp[event]), 1e-4) - 1
        raise StudyError(
            f"The events at {top:.0f} and {base:.0f} ms of PP time give a Vp/Vs of {ratio:.2f} "
            f"between them, and rock has {low:g} to {high:g}. Check that each pair is one event.",
            settings=["events"],
        )
    times[:, 0] = np.maximum.accumulate(times[:, 0], axis=0)
