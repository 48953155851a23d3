"""Wells on the map, each with the Vp/Vs that its own logs give over the same interval."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._assessment.mapping.anomalies import RatioMap
from elasticcore._assessment.mapping.pairing import shared_keys
from elasticcore._assessment.mapping.ratios import Isochrons
from elasticcore._errors import StudyError
from elasticcore.logs import Target, Zone, clock
from elasticcore.logs._filters import cell_edges

# A well is on the map within this many cells of a mapped point. A line may pass it farther off.
_NEAR_A_MAP, _NEAR_A_LINE = 3, 40
_LEAST_LOGGED = 0.8


@dataclass(frozen=True, eq=False)
class MapWell:
    """A well's logs, with its known `places`, the best first, each under the name of its source.

    `interval` is the measured depths of the two horizons, if the user has given them.
    """

    name: str
    zone: Zone
    target: Target | None
    places: Mapping[str, Mapping[str, float]]
    interval: tuple[float, float] | None = None


@dataclass(frozen=True)
class Posted:
    """A well at the map's nearest `point`, or off the map with None. The `note` says how.

    `on_map` is the map's median Vp/Vs around that point, and `ratio` is the well's own.
    """

    name: str
    note: str
    point: int | None = None
    on_map: float = np.nan
    interval: tuple[float, float] = (np.nan, np.nan)
    ratio: float = np.nan


def post(found: Isochrons, well: MapWell) -> Posted:
    places = found.top.places
    options = (shared_keys(found.top), ("inline", "crossline"))
    usable = [
        (source, {key: place[key] for key in keys})
        for source, place in well.places.items()
        for keys in options
        if all(key in place and key in places for key in keys)
    ]
    if not usable:
        return Posted(well.name, f"Has no {' and '.join(options[0])} yet.")
    source, place = usable[0]
    apart = np.sqrt(sum((places[key] - value) ** 2 for key, value in place.items()))
    point = int(np.argmin(np.where(found.sound, apart, np.inf)))
    around = np.sqrt(sum((places[key] - places[key][point]) ** 2 for key in place))
    step = np.min(around, where=around > 0, initial=max(around.max(), 1))
    beside_a_line = found.cells.is_line and len(place) > 1
    if apart[point] > step * (_NEAR_A_LINE if beside_a_line else _NEAR_A_MAP):
        where = ", ".join(f"{key} {value:.0f}" for key, value in place.items())
        return Posted(well.name, f"Off the map at {where} ({source.lower()}).")
    on_map = float(np.nanmedian(found.ratio[around <= _NEAR_A_MAP * step]))
    if apart[point] > _NEAR_A_MAP * step:
        source += f", {apart[point]:.0f} off the line"
    try:
        interval, how = _interval(well, float(found.top.time[point]), float(found.pp[point]))
        ratio = ratio_between(well.zone, *interval)
    except StudyError as error:
        return Posted(well.name, f"{source}. {error}", point, on_map)
    return Posted(well.name, f"{source}; {how}", point, on_map, interval, ratio)


def _interval(well: MapWell, top: float, length: float) -> tuple[tuple[float, float], str]:
    if well.interval:
        return well.interval, "typed depths"
    if (times := well.zone.seismic_time) is not None:
        if not times[0] <= top < top + length <= times[-1]:
            raise StudyError("The horizons' times lie beyond the logs.")
        first, last = np.interp([top, top + length], times, well.zone.depth).tolist()
        return (first, last), "tied times"
    if well.target is None:
        raise StudyError("It has no tie and no target, so type its interval.")
    return about_target(well.zone, well.target, length), "centred on the target"


def about_target(zone: Zone, target: Target, length: float) -> tuple[float, float]:
    """The measured depths of an isochron of `length` s, centred on the target if the logs allow."""
    zone.require("vp", "vs")
    times, edges = clock(zone.medium, zone.thickness, gaps="skip").pp, cell_edges(zone.depth)
    if times[-1] < _LEAST_LOGGED * length:
        raise StudyError("The logs are shorter than the isochron.", settings=["zone"])
    middle = np.interp([target.top, target.base], edges, times).mean()
    start = np.clip(middle - length / 2, 0, max(times[-1] - length, 0))
    logged = np.flatnonzero(np.diff(times))
    ends = np.interp([start, start + length], times, edges)
    first, last = ends.clip(edges[logged[0]], edges[logged[-1] + 1]).tolist()
    return first, last


def ratio_between(zone: Zone, top: float, base: float) -> float:
    """The Vp/Vs that isochrons would give between two measured depths. Gaps take no time."""
    edges, present = cell_edges(zone.depth), zone.require("vp", "vs")
    if (logged := np.diff(edges.clip(top, base)) @ present / (base - top)) < _LEAST_LOGGED:
        raise StudyError(f"Only {logged:.0%} of the interval has Vp and Vs.", settings=["zone"])
    times = clock(zone.medium, zone.thickness, gaps="skip")
    pp, ss = (np.ptp(np.interp([top, base], edges, each)) for each in (times.pp, times.ss))
    return float(ss / pp)


def well_table(found: RatioMap, wells: Sequence[Posted]) -> pd.DataFrame:
    rows = []
    for well in wells:
        ratio, error = well.on_map, np.nan if well.point is None else found.error[well.point]
        agrees = "Yes" if abs(ratio - well.ratio) <= error else "No"
        verdict = "–" if np.isnan(ratio + well.ratio) else agrees
        rows.append((well.name, well.ratio, ratio, error, verdict, *well.interval, well.note))
    ratios = ["Its Vp/Vs", "Map's", "Error", "Agree"]
    return pd.DataFrame(
        rows, columns=["Well", *ratios, "Top (m)", "Base (m)", "Position; interval"]
    )
