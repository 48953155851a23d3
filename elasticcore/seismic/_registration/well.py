"""Start from a well: tie it to PS in PS's own time, and take the times from its logs."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from elasticcore._errors import StudyError
from elasticcore.logs import Zone
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._registration.recordings import converted
from elasticcore.seismic._registration.start import StartingTimes, from_well, well_ps_time
from elasticcore.seismic._tie.calibration import seismic_time
from elasticcore.seismic._tie.converted import tie_to_ps
from elasticcore.seismic._tie.matching import Tie, TieSettings, match
from elasticcore.seismic._tie.traces import plan_stacks, traces_at

#: How far a well is moved to tie it to PS, in s: the Vp/Vs above its logs is seldom known.
PS_REACH = 0.2
# The well gives the gain and phase if both modes correlate this well with its synthetics.
_GOOD_FIT = 0.8


def well_start(
    zone: Zone, dataset: Dataset, index: int | None, vp_vs: float
) -> tuple[StartingTimes, Tie | None, str]:
    """The times of a zone in PP seismic time, moved by its tie to PS if that beats chance.

    With them come any tie, and a sentence on it. `index` is the gather at the well, if known.
    """
    in_ps_time = replace(zone, seismic_time=well_ps_time(zone, vp_vs))
    try:
        if index is None and len(dataset) > 1:
            raise StudyError("No tie to PP places it among these traces.")
        if converted(dataset).offsets is not None:
            raise StudyError("The angles of PS offset gathers are known only in PP time.")
        found = tie_to_ps(in_ps_time, dataset, index or 0, PS_REACH)
    except StudyError as error:
        return from_well(zone, vp_vs), None, f"The well is not tied to PS. {error}"
    times = from_well(zone, vp_vs, 0.0 if found.verdict == "No" else found.shift)
    if found.verdict != "No":
        with suppress(StudyError):
            times = _with_wavelets(times, zone, dataset, index or 0, found)
    return times, found, _sentence(found)


def _with_wavelets(
    times: StartingTimes, zone: Zone, dataset: Dataset, index: int, ps: Tie
) -> StartingTimes:
    """With the gain and phase between wavelets that are fitted to the logs, if both fit well."""
    first, last = seismic_time(zone)[[0, -1]]
    pp = traces_at(dataset, index, plan_stacks(dataset, index, (first, last)))
    ties = (
        match(zone, pp, TieSettings("least_squares", judged=False)),
        match(ps.zone, ps._traces, TieSettings("least_squares", reach=0.0, judged=False)),
    )
    if any(tie.correlation < _GOOD_FIT for tie in ties):
        return times
    pp_peak, ps_peak = (np.average(t.scales, weights=t.signal_to_noise**2) for t in ties)
    phase = (ties[1].phase - ties[0].phase + 180) % 360 - 180
    return replace(times, gain=float(ps_peak / pp_peak), phase=phase)


def _sentence(found: Tie) -> str:
    scores = f"correlation {found.correlation:.2f}, and {found.chance_correlation:.2f} by chance"
    if found.verdict == "No":
        return (
            f"The well ties to PS no better than chance ({scores}), so the starting Vp/Vs alone "
            "places its logs."
        )
    how = "ties" if found.verdict == "Yes" else "ties marginally"
    return (
        f"The well {how} to PS ({scores}), with a shift of {1000 * found.shift:+.0f} ms and a "
        f"phase of {found.phase:.0f}°."
    )
