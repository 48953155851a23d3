"""Would PP and PS isochrons tell where the reservoir is present from where it is not?

Over an isochron of length T that holds the target, Vp/Vs changes by (t / T)(γ − γ_host), where t is
the target's own PP time. The error from picking also goes as 1 / T, so T cancels from the verdict.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import traveltime
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import FloatArray
from elasticcore._assessment.site import HOST, Site
from elasticcore._errors import StudyError
from elasticcore._survey import Survey
from elasticcore.logs import clock
from elasticcore.logs._filters import cell_edges

#: The usual length of the isochron, in s of PP time.
WINDOW = 0.06
# A rule of thumb, and looser than every preset: picks are seldom finer than this part of a period.
_FINEST_PICK = 60
RULE = (
    "The change in isochron Vp/Vs, with the reservoir against without it, is set beside the error "
    "from picking. Yes if it passes the PP and PS errors added; Marginal if it passes their "
    "standard error. The isochron's length scales both alike, so it cannot change the verdict."
)


@dataclass(frozen=True)
class Anomaly:
    """The target's Vp/Vs and its host's, with its PP `time` in s and its `thickness` in m."""

    target_ratio: float
    host_ratio: float
    time: float
    thickness: float

    def window(self, wanted: float = WINDOW) -> float:
        """The isochron's length in s: as wanted, or longer if it has to be to hold the target."""
        return max(wanted, self.time)

    def change(self, window: float) -> float:
        """Vp/Vs over the isochron with the reservoir, less that with host rock in its place."""
        return self.time / window * (self.target_ratio - self.host_ratio)


def errors_of_isochrons(
    survey: Survey, pp: ArrayLike, ps: ArrayLike
) -> tuple[FloatArray, FloatArray]:
    """The error in Vp/Vs from isochrons in s: with both picks' errors added, and the standard."""
    from_pp = traveltime.vp_vs_error_from_picks(pp, ps, survey.pp_pick_error, 0)
    from_ps = traveltime.vp_vs_error_from_picks(pp, ps, 0, survey.ps_pick_error)
    return from_pp + from_ps, np.hypot(from_pp, from_ps)


def pick_errors_in_ratio(survey: Survey, window: float, ratio: float) -> tuple[float, float]:
    """The `errors_of_isochrons` over one `window` of PP time, in rock of this Vp/Vs."""
    added, standard = errors_of_isochrons(survey, window, window * (1 + ratio) / 2)
    return float(added), float(standard)


def anomaly(site: Site) -> Anomaly:
    """The host is the nearest `HOST` of logged rock each side. Gaps take no time."""
    site.require("vp", "vs")
    zone, target = site.zone, site.target
    times = clock(zone.medium, zone.thickness, gaps="skip")
    top, base = np.interp([target.top, target.base], cell_edges(zone.depth), times.pp)
    bounds = [top - HOST, top, base, base + HOST]
    pp, ss = (np.diff(np.interp(bounds, times.pp, each)) for each in (times.pp, times.ss))
    if pp[0] + pp[2] < HOST / 10:
        raise StudyError(
            "There are no logs above or below the target to compare it with. Narrow the target.",
            settings=["target"],
        )
    thickness = site.share @ (zone.thickness * zone.has("vp", "vs"))
    host = (ss[0] + ss[2]) / (pp[0] + pp[2])
    return Anomaly(float(ss[1] / pp[1]), float(host), float(pp[1]), float(thickness))


def isochron_answer(site: Site, found: Anomaly, survey: Survey, window: float = WINDOW) -> Answer:
    length = found.window(window)
    change, (added, standard) = (
        found.change(length),
        pick_errors_in_ratio(survey, length, found.host_ratio),
    )
    size, way = abs(change), "lowers" if change < 0 else "raises"
    verdict = rating(size > max(added, 1e-6), size > max(standard, 1e-6))
    sentences = {
        "Yes": f"The target {way} Vp/Vs by more than picking error can hide.",
        "Marginal": f"The target {way} Vp/Vs by about as much as the picking error.",
        "No": "Picking error hides the change that the target makes in Vp/Vs.",
    }
    thinnest = found.thickness * added / size if size > 1e-6 else np.nan
    if not np.isfinite(thinnest) or thinnest > 1000:
        lever, thinnest = "Its Vp/Vs is too like its host's for any thickness to show.", np.nan
    elif not added:
        lever = "With no pick error any change shows, and no real survey is picked so well."
    elif verdict == "Yes":
        lever = f"It stays Yes with pick errors up to {size / added:.1f} times those assumed."
    else:
        lever = (
            f"Yes needs a bed {added / size:.1f} times as thick, or picks that err "
            f"{1 - size / added:.0%} less than assumed."
        )
    figures = (
        Quantity(f"Change in Vp/Vs over {1000 * length:.0f} ms", size, ".3f"),
        Quantity("Error from picking", added, "±.3f"),
        Quantity("Thinnest bed that shows", thinnest, ".0f", "m"),
    )
    terms = ("Isochron", "Vp/Vs", "Pick error")
    caveat = f"{site.caveat('vs')} {_too_fine(survey)}".strip()
    return Answer(sentences[verdict], figures, verdict, RULE, lever, terms, caveat)


def _too_fine(survey: Survey) -> str:
    """A warning if a pick error is out of keeping with its wavelet, as it can be after a tie."""
    for mode, error in (("pp", survey.pp_pick_error), ("ps", survey.ps_pick_error)):
        frequency = survey.wavelet(mode).dominant
        if 0 < error * frequency < 1 / _FINEST_PICK:
            return (
                f"A {mode.upper()} pick error of {1000 * error:g} ms is optimistic at "
                f"{frequency:.0f} Hz: it is under 1/{_FINEST_PICK} of the period."
            )
    return ""
