"""Synthetic horizons about a channel of the well's target, picked with the survey's errors."""

from dataclasses import dataclass, replace

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._assessment.isochrons import anomaly
from elasticcore._assessment.mapping.anomalies import ALIKE, pick_noise
from elasticcore._assessment.site import Site, site_of
from elasticcore._studies.average_vpvs.horizons.wells import MapWell, about_target
from elasticcore._survey import Survey
from elasticcore.io._ties.horizon import TimeHorizon
from elasticcore.logs import clock, demo_well, prepare
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._guess import best_guess

_INLINES, _CROSSLINES, _BIN = 100, 140, 25.0
_ORIGIN = 500_000.0, 6_000_000.0
_HALF_WIDTH, _WELL_CROSSLINE = 11.0, 60
_TOP_TIME, _OVERBURDEN_RATIO = 1.4, 2.2


@dataclass(frozen=True, eq=False)
class Channel:
    """The four `horizons`, the `truth` of Vp/Vs at the PP top's points, and a well in it.

    `inside` marks the points where the channel has over half its thickness.
    """

    horizons: tuple[TimeHorizon, ...]
    truth: FloatArray
    inside: BoolArray
    well: MapWell

    def description(self) -> str:
        rock = "a channel of the target" if self.inside.any() else "only the host of the target"
        return (
            f"Synthetic: {rock} in {self.well.name}, picked with the survey's errors. PS has a "
            "hole, and one small patch is mispicked."
        )


def demo_site() -> Site:
    """The first demo well's sand, for when the user's own well cannot make a channel."""
    zone = prepare(demo_well("clastic"))
    return site_of(zone, best_guess(zone))


def synthetic_channel(
    site: Site, survey: Survey, present: bool = True, alike: float = ALIKE, seed: int = 1
) -> Channel:
    """Host rock replaces the target beside the channel, or everywhere if it is not `present`."""
    found, zone = anomaly(site), site.zone
    interval = about_target(zone, site.target, max(found.window(), 1.2 * found.time))
    times, edges = clock(zone.medium, zone.thickness, gaps="skip"), cell_edges(zone.depth)
    length, shear = (np.ptp(np.interp(interval, edges, each)) for each in (times.pp, times.ss))

    inline, crossline = np.indices((_INLINES, _CROSSLINES))
    axis = _INLINES / 2 + 16 * np.sin((crossline - _WELL_CROSSLINE) / 20)
    fill = np.clip(1 - ((inline - axis) / _HALF_WIDTH) ** 4, 0, 1) if present else 0 * axis
    truth = shear / length - (1 - fill) * found.change(length)
    pp = length * (1 + 0.3 * (inline / _INLINES - 0.5))
    top = _TOP_TIME - 0.06 * np.exp(-((inline - 45) ** 2 + (crossline - 75) ** 2) / 50**2)
    ps_top = top * (1 + _OVERBURDEN_RATIO) / 2
    exact = top, top + pp, ps_top, ps_top + pp * (1 + truth) / 2
    errors = np.repeat([survey.pp_pick_error, survey.ps_pick_error], 2) / np.sqrt(2)
    random = np.random.default_rng(seed)
    picks = [t + e * pick_noise(t.shape, alike, random) for t, e in zip(exact, errors, strict=True)]
    mispicked = np.hypot(inline - 12, crossline - 80) < 3
    picks[3][mispicked] = (ps_top + 0.8 * pp)[mispicked]

    x, y = _ORIGIN[0] + _BIN * crossline, _ORIGIN[1] + _BIN * inline
    places = {"inline": inline + 1.0, "crossline": crossline + 1.0, "x": x, "y": y}
    everywhere, recorded = np.ones(x.shape, bool), np.hypot(inline - 82, crossline - 25) > 7
    horizons = tuple(
        TimeHorizon(time[kept], {name: values[kept] for name, values in places.items()})
        for time, kept in zip(picks, (everywhere, everywhere, recorded, recorded), strict=True)
    )
    at_well = {name: float(v[_INLINES // 2, _WELL_CROSSLINE]) for name, v in places.items()}
    untied = replace(zone, seismic_time=None)  # The model's times are not the real seismic's.
    well = MapWell(zone.well.name, untied, site.target, {"Synthetic": at_well})
    return Channel(horizons, truth.ravel(), fill.ravel() > 0.5, well)


def horizon_text(horizon: TimeHorizon) -> bytes:
    """A horizon as CSV, with its times in ms."""
    rows = np.column_stack([*horizon.places.values(), np.round(1000 * horizon.time, 3)])
    lines = (",".join(f"{value:.10g}" for value in row) for row in rows.tolist())
    return "\n".join([",".join([*horizon.places, "time_ms"]), *lines, ""]).encode()
