"""The synthetic line as the Real gathers page opens it, and what its fit shows."""

from dataclasses import dataclass
from functools import cache

import pandas as pd

from elasticcore import seismic
from elasticcore._studies.gathers.sections import Sections
from elasticcore.seismic import Dataset
from elasticcore.seismic._demo import FILLS, STRETCHES, line_files


@dataclass(frozen=True, eq=False)
class SyntheticLine:
    """The two SEG-Y files, as read; the well's average Vp/Vs; and the reservoir's top, in ms."""

    files: dict[str, bytes]
    dataset: Dataset
    vp_vs: float
    reservoir_time: float

    def fluid_table(self, sections: Sections) -> pd.DataFrame:
        """The mean of each parameter at the reservoir's top, where it has its full thickness."""
        sample = sections.sample(self.reservoir_time)
        table = pd.DataFrame({"Parameter": list(sections.fit.parameters.values())})
        for fluid in FILLS:
            table[fluid] = [
                float(sections.attributes[name][STRETCHES[fluid], sample].mean())
                for name in sections.fit.parameters
            ]
        return table.assign(**{"Brine to gas": table["Gas"] - table["Brine"]})

    def answer(self, sections: Sections) -> str:
        table = self.fluid_table(sections)[:2]
        lead = "On the synthetic line, at the top of the sand,"
        if table.isna().to_numpy().any():
            return f"{lead} too few angles are live to compare brine with gas."
        first, second = (
            f"{row['Parameter']} from {row['Brine']:.2f} to {row['Gas']:.2f}"
            for _, row in table.iterrows()
        )
        return f"{lead} the change from brine to gas takes {first}, and {second}."


@cache
def synthetic_line() -> SyntheticLine:
    files, ratio, reservoir_time = line_files()
    return SyntheticLine(files, seismic.read(files["PP"], files["PS"]), ratio, reservoir_time)
