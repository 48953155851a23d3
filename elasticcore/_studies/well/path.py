"""What a well's path does to thickness."""

import numpy as np

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore.logs import Zone

#: Inclination is taken over this many metres of hole, so that a rounded TVD still gives one.
_REACH = 15.0


def inclination(zone: Zone) -> FloatArray:
    """The angle of the hole from vertical at each sample, in degrees, as its TVD implies."""
    top, base = np.clip([zone.depth - _REACH, zone.depth + _REACH], *zone.extent)
    fall = np.interp(base, zone.depth, zone.vertical) - np.interp(top, zone.depth, zone.vertical)
    slope = np.divide(fall, base - top, out=np.ones(fall.size), where=base > top)
    return np.asarray(np.degrees(np.arccos(np.clip(slope, 0, 1))))


def path_answer(zone: Zone, opening: str) -> Answer:
    """After the `opening` sentence, say whether thickness is true, and how much that matters."""
    if zone.well.tvd is None:
        return Answer(f"{opening} It has no deviation survey or TVD, so it is taken as vertical.")
    if not zone.settings.use_tvd:
        return Answer(f"{opening} Its TVD is switched off, so it is taken as vertical.")
    figures = (
        Quantity("Zone along the hole", float(np.ptp(zone.depth)), ",.0f", "m"),
        Quantity("Vertically", float(np.ptp(zone.vertical)), ",.0f", "m"),
        Quantity("Greatest inclination", float(inclination(zone).max()), ".0f", "°"),
    )
    return Answer(f"{opening} Thickness is true vertical thickness.", figures)
