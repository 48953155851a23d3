"""The synthetic line as the Real gathers page opens it, and what its fit shows."""

from dataclasses import dataclass
from functools import cache

import pandas as pd

from elasticcore import seismic
from elasticcore._answers import Answer, Quantity
from elasticcore._studies.gathers.answers import fit_figures
from elasticcore._studies.gathers.sections import IN_WORDS, Sections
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

    def answer(self, whole: Sections, shown: Sections) -> Answer:
        table = self.fluid_table(whole)
        if table.isna().to_numpy().any():
            return Answer("At the top of the sand, too few angles are live to compare the fluids.")
        most = table.iloc[int(table["Brine to gas"].abs().argmax())]
        symbol = most["Parameter"]
        name = IN_WORDS.get(symbol, symbol.lower())
        return Answer(
            f"On the synthetic line, gas changes the {name} most.",
            (
                Quantity(f"{symbol} with brine", most["Brine"], ".2f"),
                Quantity("With gas", most["Gas"], ".2f"),
                *fit_figures(shown),
            ),
            terms=("Contrast", "Fluid term") if whole.fit.method == "russell" else ("Linear form",),
        )


@cache
def synthetic_line() -> SyntheticLine:
    files, ratio, reservoir_time = line_files()
    return SyntheticLine(files, seismic.read(files["PP"], files["PS"]), ratio, reservoir_time)
