"""Start from a well: tie it to PS in PS's own time, and take the times from its logs."""

from dataclasses import replace

from elasticcore._errors import StudyError
from elasticcore.logs import Zone
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._registration.recordings import converted
from elasticcore.seismic._registration.start import StartingTimes, from_well, well_ps_time
from elasticcore.seismic._tie.converted import tie_to_ps
from elasticcore.seismic._tie.matching import Tie

#: How far a well is moved to tie it to PS, in s: the Vp/Vs above its logs is seldom known.
PS_REACH = 0.2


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
    shift = 0.0 if found.verdict == "No" else found.shift
    return from_well(zone, vp_vs, shift), found, _sentence(found)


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
