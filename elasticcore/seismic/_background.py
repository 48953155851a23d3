"""A background Vp/Vs for each sample of a gather, from a well."""

import numpy as np

from elasticcore import traveltime
from elasticcore._errors import StudyError
from elasticcore.io._segy.gathers import Gathers
from elasticcore.logs import Zone, clock

#: The background is the average Vp/Vs over this much PP time, in ms.
WINDOW = 100.0
_OVERBURDEN_VELOCITY = 2500.0


def likely_top_time(zone: Zone) -> float:
    """A first guess at the two-way time of the zone's top, in ms."""
    return float(round(2000 * zone.vertical[0] / _OVERBURDEN_VELOCITY))


def well_background(zone: Zone, top_time: float | None, gathers: Gathers) -> tuple[float, ...]:
    """Vp/Vs at each sample, with the zone's top at `top_time` ms, or in its seismic time.

    Its end values go on beyond the logs.
    """
    gathers.require_time("A background from a well")
    if np.ptp(gathers.delays):
        raise StudyError(
            "The gathers start at different times, so one well cannot be tied to them all. "
            "Use a constant background Vp/Vs."
        )
    zone.require("vp", "vs")
    log = clock(zone.medium, zone.thickness)
    length, times = 1000 * log.pp[-1], gathers.times
    sonic = 1000 * (log.pp[:-1] + log.pp[1:]) / 2
    own = 1000 * zone.seismic_time if top_time is None and zone.seismic_time is not None else None
    if own is None:
        sonic = np.array([0, length])
        own = sonic + (top_time or 0)
    if own[0] >= times[-1] or own[-1] <= times[0]:
        raise StudyError(
            f"The well's logs lie at {own[0]:.0f}–{own[-1]:.0f} ms, outside the "
            f"gathers' {times[0]:g}–{times[-1]:g} ms. Change the time of the top of the logs.",
            settings=["well_time"],
        )
    window = min(WINDOW, length)
    start = np.clip(np.interp(times, own, sonic) - window / 2, 0, length - window)
    ps_isochron = 1000 * (log.ps_at((start + window) / 1000) - log.ps_at(start / 1000))
    return tuple(traveltime.vp_vs_from_isochrons(window, ps_isochron).tolist())
