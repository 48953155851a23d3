"""The isochrons between four horizons, the Vp/Vs that they give, and the picks that cannot be."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from elasticcore import traveltime
from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._assessment.mapping import pairing
from elasticcore._assessment.mapping.cells import MapCells, cells_of
from elasticcore._errors import StudyError
from elasticcore._text import counted
from elasticcore.io._ties.horizon import TimeHorizon

ROLES = {"pp_top": "PP top", "pp_base": "PP base", "ps_top": "PS top", "ps_base": "PS base"}
#: Below this Vp/Vs, the bulk modulus would be negative.
LEAST_RATIO = float(np.sqrt(4 / 3))


@dataclass(frozen=True, eq=False)
class Isochrons:
    """The `pp` and `ps` isochrons in s at each point of the PP `top`, or NaN in a hole."""

    top: TimeHorizon
    pp: FloatArray
    ps: FloatArray
    cells: MapCells
    notes: tuple[str, ...]

    @cached_property
    def picked(self) -> BoolArray:
        return np.isfinite(self.pp + self.ps)

    @cached_property
    def crossed(self) -> BoolArray:
        """Where a base is not below its top."""
        return self.picked & (np.minimum(self.pp, self.ps) < 1e-9)

    @cached_property
    def sound(self) -> BoolArray:
        return self.picked & ~self.crossed & (2 * self.ps > (1 + LEAST_RATIO) * self.pp)

    @property
    def impossible(self) -> BoolArray:
        return self.picked & ~self.sound

    @cached_property
    def ratio(self) -> FloatArray:
        """Vp/Vs, which is NaN wherever the picks are missing or impossible."""
        pp, ps = (np.where(self.sound, each, np.nan) for each in (self.pp, self.ps))
        return traveltime.vp_vs_from_isochrons(pp, ps)


def isochrons_between(horizons: Sequence[TimeHorizon]) -> Isochrons:
    """The horizons come in the order of `ROLES`. All are read at the points of the first."""
    single = [pairing.without_repeats(horizon) for horizon in horizons]
    names, top, notes = list(ROLES.values()), single[0], []
    for name, given, kept in zip(names, horizons, single, strict=True):
        if repeats := given.time.size - kept.time.size:
            notes.append(f"The {name} repeats {counted(repeats, 'position')}, which are averaged.")
    times, stencil = [top.time], pairing.stencil(top, top, names[0])
    for name, before, horizon in zip(names[1:], single, single[1:], strict=False):
        if not pairing.same_places(before, horizon):
            stencil = pairing.stencil(horizon, top, name)
        times.append(stencil.times(horizon))
        if stencil.interpolates:
            notes.append(f"The {name} is on another grid, and is interpolated to the PP top's.")
    pp, ps = times[1] - times[0], times[3] - times[2]
    found = Isochrons(top, pp, ps, cells_of(top), tuple(notes))
    if cause := _mistake(found):
        raise StudyError(cause, settings=["horizons"])
    return found


def _mistake(found: Isochrons) -> str:
    """Why the four files cannot be what they are said to be, or an empty string."""
    if not found.picked.any():
        return "No point has all four picks. Export the horizons over the same area."
    pp, ps = (float(np.median(each[found.picked])) for each in (found.pp, found.ps))
    for mode, each in (("PP", found.pp), ("PS", found.ps)):
        if not np.nanmax(np.abs(each)) > 1e-9:
            return f"The {mode} top and base are the same horizon. Give two different ones."
        if np.median(each[found.picked]) < 0:
            return f"The {mode} base lies above the {mode} top nearly everywhere. Swap the two."
    if found.sound.sum() > 0.1 * found.picked.sum():
        return ""
    remedy = (
        "Swap the PP and the PS horizons."
        if 2 * pp > (1 + LEAST_RATIO) * ps
        else "Give the PS horizons in PS time, not squeezed to PP time, and on the same events."
    )
    return (
        f"The isochrons are {1000 * pp:.0f} ms in PP and {1000 * ps:.0f} ms in PS, which no rock "
        f"can give. {remedy}"
    )
