"""One interface to study: a textbook preset, or a depth in the well."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._errors import StudyError
from elasticcore._medium import Medium
from elasticcore._units import Units
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._zone import Zone
from elasticcore.rockphysics import backus

INTERFACE_WINDOW = 10.0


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


def interface_at(prepared: Zone, depth: float, above: float, below: float, place: str) -> Interface:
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
    top, base = (backus(prepared.medium[rows], prepared.thickness[rows]) for rows in (upper, lower))
    return Interface(top, base, place)
