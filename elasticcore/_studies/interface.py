"""One interface to study: a textbook preset, or a depth in the well."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._arrays import FloatArray
from elasticcore._logs.filters import cell_edges
from elasticcore._logs.prepared import PreparedWell, StudyError
from elasticcore._logs.substitution import likely_reservoir
from elasticcore._medium import Medium
from elasticcore._units import Units

DEFAULT_WINDOW = 10.0
# Long enough that the base of a thin hard streak is not taken for the top of a sand.
_SEARCH_WINDOW = 20.0


@dataclass(frozen=True)
class Interface:
    """Two media, and a phrase that can follow "at" to say where they meet."""

    upper: Medium
    lower: Medium
    place: str

    @property
    def vp_vs(self) -> float:
        """The ratio of the mean velocities."""
        return float((self.upper.vp + self.lower.vp) / (self.upper.vs + self.lower.vs))

    def require_solids(self) -> None:
        if self.upper.vs == 0 or self.lower.vs == 0:
            raise StudyError("This needs shear waves on both sides. Give each layer a Vs above 0.")

    def lines(self, units: Units) -> list[str]:
        """Vp, Vs and density of each side."""
        return [
            f"{side}: {m.vp * units.scale:.0f}, {m.vs * units.scale:.0f}, {m.rho:.2f}"
            for side, m in (("Above", self.upper), ("Below", self.lower))
        ]

    def table(self) -> pd.DataFrame:
        columns = {"Vp (m/s)": "vp", "Vs (m/s)": "vs", "Density (g/cm³)": "rho"}
        values = {
            label: [float(getattr(medium, name)) for medium in (self.upper, self.lower)]
            for label, name in columns.items()
        }
        return pd.DataFrame({"Layer": ["Upper", "Lower"], **values})


# Illustrative rocks, one pair for each class of Rutherford and Williams, and Castagna's class IV.
PRESETS = {
    "class1": Interface(Medium(3100, 1500, 2.40), Medium(4050, 2500, 2.35), "a class I sand"),
    "class2": Interface(Medium(2650, 1170, 2.29), Medium(2850, 1720, 2.12), "a class II sand"),
    "class3": Interface(Medium(2250, 880, 2.18), Medium(1950, 1220, 1.95), "a class III sand"),
    "class4": Interface(Medium(3250, 1650, 2.35), Medium(2000, 1200, 2.05), "a class IV sand"),
}


def interface_at(
    prepared: PreparedWell, depth: float, above: float, below: float, place: str
) -> Interface:
    """Backus averages over windows of these vertical lengths, each side of a measured depth."""
    present = prepared.require()
    split = int(np.searchsorted(prepared.depth, depth))
    if not 0 < split < present.size or not present[split - 1 : split + 1].all():
        raise StudyError(
            "The interface lies in a gap or at the end of the zone. Pick another top or depth."
        )
    gaps = np.flatnonzero(~present)
    first = int(gaps[gaps < split].max(initial=-1)) + 1
    last = int(gaps[gaps > split].min(initial=present.size))
    level = cell_edges(prepared.vertical)[split]
    start, stop = np.searchsorted(prepared.vertical, [level - above, level + below])
    upper = slice(int(np.clip(start, first, split - 1)), split)
    lower = slice(split, int(np.clip(stop, split + 1, last)))
    return Interface(block(prepared, upper), block(prepared, lower), place)


def block(prepared: PreparedWell, rows: slice | np.ndarray) -> Medium:
    """The Backus average of some complete samples."""
    medium, weights = prepared.medium[rows], prepared.thickness[rows]
    rho = np.average(medium.rho, weights=weights)

    def velocity(values: FloatArray) -> float:
        return float((rho * np.average(1 / (medium.rho * values**2), weights=weights)) ** -0.5)

    return Medium(velocity(medium.vp), velocity(medium.vs), rho)


def likely_interface(prepared: PreparedWell) -> float:
    """A default depth: the likely reservoir's top; or the top or depth where Vp/Vs falls most.

    Falls are measured between windows, and one with no gap in it is preferred.
    """
    present = prepared.require()
    edges = cell_edges(prepared.vertical)
    ratio = np.where(present, np.log(prepared.medium.vp_vs), 0)
    sums = [np.append(0, np.cumsum(v * prepared.thickness)) for v in (ratio, present)]
    levels = edges[1:-1] + np.array([[-_SEARCH_WINDOW], [0], [_SEARCH_WINDOW]])
    total, covered = (np.diff(np.interp(levels, edges, values), axis=0) for values in sums)
    above, below = total / np.maximum(covered, 1e-9)
    whole = covered.min(axis=0) > 0.99 * _SEARCH_WINDOW
    score = np.where(present[:-1] & present[1:], above - below + 10 * whole, -np.inf)
    at_tops = {
        top.depth: score[split - 1]
        for top in prepared.tops
        if (split := np.searchsorted(prepared.depth, top.depth)) and np.isfinite(score[split - 1])
    }
    if at_tops:
        reservoir = likely_reservoir(prepared)[0]
        return reservoir if reservoir in at_tops else max(at_tops, key=lambda depth: at_tops[depth])
    return float(prepared.depth[np.argmax(score) + 1])
