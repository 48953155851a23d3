"""The target with the rock around it, which is all that a verdict looks at."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from elasticcore._arrays import FloatArray, fill
from elasticcore._errors import StudyError
from elasticcore.logs import Target, Zone
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._interface import INTERFACE_WINDOW, Interface
from elasticcore.logs._wording import circularity
from elasticcore.rockphysics import backus

#: The PP time, in s, that is modelled each side of the target. It sets the signal and the prior.
SURROUNDINGS = 0.12
#: The PP time, in s, each side of the target that counts as its host rock.
HOST = 0.02
# The measured length of gap, in m, that the target's top may lie in or under.
_LONGEST_GAP = 30.0


@dataclass(frozen=True, eq=False)
class Site:
    """`zone` reaches `SURROUNDINGS` beyond the target, or as far as the logs allow.

    It is `borrowed` if it takes in logs from outside the user's zone, which left too little host.
    """

    zone: Zone
    target: Target
    borrowed: bool = False

    @cached_property
    def share(self) -> FloatArray:
        """How much of each sample lies in the target, from 0 to 1."""
        edges = cell_edges(self.zone.depth)
        inside = np.diff(np.clip(edges, self.target.top, self.target.base))
        return np.asarray(inside / np.maximum(np.diff(edges), 1e-9))

    def require(self, *curves: str) -> None:
        """Refuse a target that these curves do not mostly cover."""
        present = self.zone.require(*curves)
        if (covered := self.share @ present / max(self.share.sum(), 1e-9)) < 0.5:
            raise StudyError(
                f"Only {covered:.0%} of the target has the logs that this needs. Move the target, "
                "or fill the gap by prediction.",
                settings=["target"],
            )

    def caveat(self, *curves: str) -> str:
        """Why an answer that rests on these curves should be doubted, or an empty string."""
        sentences = [circularity(self.zone.between(self.target.top, self.target.base), *curves)]
        flagged = (self.zone.bad_hole | self.zone.filled) & self.zone.has(*curves)
        if (share := self.share @ flagged / max(self.share.sum(), 1e-9)) > 0.1:
            sentences.append(f"{share:.0%} of the target is bad hole or fill values.")
        missing = 1 - self.share @ self.zone.has(*curves) / max(self.share.sum(), 1e-9)
        if missing > 0.1:
            sentences.append(f"{missing:.0%} of the target is a gap in the logs.")
        return " ".join(sentences).strip()


def site_of(zone: Zone, target: Target, whole: Zone | None = None) -> Site:
    """The rock around the target in `zone`, or in `whole` if the zone hugs the target."""
    if zone.has("vp").sum() < 2:
        return Site(zone, target)
    top, base = _reach(zone, target, SURROUNDINGS)
    if whole is not None:
        first, last = _reach(whole, target, HOST)
        logged = whole.overlap()
        if top > max(first, logged[0]) + 1 or base < min(last, logged[1]) - 1:
            first, last = _reach(whole, target, SURROUNDINGS)
            ends = min(max(first, logged[0]), top), max(min(last, logged[1]), base)
            return Site(whole.between(*ends), target, borrowed=True)
    return Site(zone.between(top, base), target)


def _reach(zone: Zone, target: Target, time: float) -> tuple[float, float]:
    """The measured depths this much PP time above and below the target, within the zone."""
    elapsed = np.cumsum(2 * zone.thickness * fill(1 / zone.well.vp, zone.depth))
    ends = np.interp([target.top, target.base], zone.depth, elapsed) + np.array([-time, time])
    top, base = np.interp(ends, elapsed, zone.depth).tolist()
    return top, base


def lower_window(site: Site) -> float:
    """The usual length to average below the target's top, in m, kept within a thin target."""
    return float(np.clip(site.share @ site.zone.thickness, 1, INTERFACE_WINDOW))


def top_interface(
    site: Site, above: float = INTERFACE_WINDOW, below: float | None = None
) -> Interface:
    """The target's top, between Backus averages over these vertical lengths in m.

    By default the lower one stays within the target. A short gap at the top is passed over.
    """
    site.require("vp", "vs", "rho")
    zone = site.zone
    logged = zone.thickness * zone.has("vp", "vs", "rho")
    edges, elapsed = cell_edges(zone.depth), np.append(0, np.cumsum(logged))
    level = np.interp(site.target.top, edges, elapsed)
    reach = np.interp(site.target.top - above - _LONGEST_GAP, edges, elapsed)
    length = lower_window(site) if below is None else below
    upper, lower = (
        np.diff(np.clip(elapsed, *ends))
        for ends in ((max(level - above, reach), level), (level, level + length))
    )
    if upper.sum() < min(above, 1) / 2:
        raise StudyError(
            "There are no complete logs just above the target, so its top is no interface. Move "
            "the target's top down.",
            settings=["target"],
        )
    return Interface(backus(zone.medium, upper), backus(zone.medium, lower), "the target's top")
