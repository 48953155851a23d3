"""A synthetic line of PP and PS angle gathers, made from the clastic demo well.

Along it the reservoir holds brine, then oil, then gas, and then thins to nothing. The gathers have
exact coefficients, a mute that deepens with angle, and a little band-limited noise.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
from segyio import TraceField

from elasticcore._arrays import FloatArray
from elasticcore._logs.demo import demo_well
from elasticcore._logs.preparation import prepare
from elasticcore._logs.prepared import Preparation, PreparedWell
from elasticcore._logs.substitution import Substitution, likely_reservoir, substitute
from elasticcore._rockphysics import FLUIDS
from elasticcore._seismic import modelling
from elasticcore._seismic.wavelets import ricker
from elasticcore._studies.gathers_background import likely_top_time
from elasticcore._studies.gathers_sections import Sections
from elasticcore._studies.gathers_survey import Survey
from elasticcore.io import _segy_writing as writing
from elasticcore.io._segy_matching import match
from elasticcore.io._segy_reading import HeaderWords, read_gathers

#: The gathers of each stretch, by index.
STRETCHES = {
    "Brine": range(15),
    "Oil": range(15, 30),
    "Gas": range(30, 45),
    "Thinning": range(45, 70),
}
_FLUIDS = ("Brine", "Oil", "Gas")
_ANGLES = np.arange(0, 43, 2)
_INTERVAL = 2.0
_FREQUENCY = 35.0
_NOISE = 0.001
_SPACING = 25
# Angles beyond the first are muted at the top, by this many ms for each degree.
_FIRST_MUTED, _MUTE_SLOPE = 30, 3.0
# The well's logs are smoothed over 2 m, so every fourth sample carries all that they hold.
_STRIDE = 4


@dataclass(frozen=True, eq=False)
class SyntheticLine:
    """The two SEG-Y files, as read; the well's average Vp/Vs; and the reservoir's top, in ms."""

    files: dict[str, bytes]
    survey: Survey
    vp_vs: float
    reservoir_time: float

    def fluid_table(self, sections: Sections) -> pd.DataFrame:
        """The mean of each parameter at the reservoir's top, where it has its full thickness."""
        sample = sections.sample(self.reservoir_time)
        table = pd.DataFrame({"Parameter": list(sections.fit.parameters.values())})
        for fluid in _FLUIDS:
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
    well = prepare(demo_well("clastic"), Preparation())
    top, base = likely_reservoir(well)
    filled = {
        name: substitute(well, Substitution(top, base, fluid, 0.25)).well
        for name, fluid in FLUIDS.items()
    }
    gathers = []
    for fluid in _FLUIDS:
        gathers += [_modelled(filled[fluid.lower()], top, base, 1)] * len(STRETCHES[fluid])
    shares = np.linspace(1, 0, len(STRETCHES["Thinning"]) + 1)[1:]
    gathers += [_modelled(filled["gas"], top, base, share) for share in shares]

    start, clock = likely_top_time(well), modelling.clock(well.medium, well.thickness)
    times = np.arange(0, 1000 * clock.pp[-1], _INTERVAL)
    files = {
        mode: _file(
            mode, [_recorded(pair[i], times, (i, n)) for n, pair in enumerate(gathers)], start
        )
        for i, mode in enumerate(("PP", "PS"))
    }
    pp, ps = (read_gathers(data, HeaderWords()) for data in files.values())
    ratio = round(float(2 * clock.ps[-1] / clock.pp[-1] - 1), 2)
    reservoir_time = start + 1000 * float(clock.pp[well.rows(top, base).start])
    return SyntheticLine(files, Survey(pp, match(pp, ps)), ratio, reservoir_time)


def _modelled(well: PreparedWell, top: float, base: float, share: float) -> list[modelling.Traces]:
    """PP and PS in PP time, with one wavelet. The shale below takes up what the reservoir loses."""
    depth, medium = well.depth[::_STRIDE], well.medium[::_STRIDE]
    thickness = np.gradient(depth)
    below = min(formation.depth for formation in well.tops if formation.depth > base)
    thickness[(depth >= top) & (depth < base)] *= share
    thickness[(depth >= base) & (depth < below)] *= 1 + (1 - share) * (base - top) / (below - base)
    edges = modelling.clock(medium, thickness).pp
    return [
        modelling.reflectivity_series(medium, edges, _ANGLES, mode).convolved(ricker(_FREQUENCY))
        for mode in ("pp", "ps")
    ]


def _recorded(traces: modelling.Traces, times: FloatArray, seed: tuple[int, int]) -> FloatArray:
    """Amplitudes (angle, sample), with noise and the mute."""
    values = modelling.with_noise(traces, ricker(_FREQUENCY), _NOISE, seed).at(times / 1000).T
    return np.where(times >= _MUTE_SLOPE * (_ANGLES[:, None] - _FIRST_MUTED), values, 0)


def _file(mode: str, gathers: list[FloatArray], start: float) -> bytes:
    numbers = np.repeat(np.arange(len(gathers)) + 1, _ANGLES.size)
    words = {
        TraceField.CDP: numbers,
        TraceField.offset: np.tile(_ANGLES, len(gathers)),
        TraceField.CDP_X: _SPACING * numbers,
        TraceField.SourceGroupScalar: np.array(1),
        TraceField.DelayRecordingTime: np.array(start),
    }
    text = [
        f"SYNTHETIC {mode} angle gathers in PP time, made by elasticcore from its demo well",
        "CDP in bytes 21-24; P incidence angle in degrees in bytes 37-40",
        f"Exact coefficients with Aki and Richards' signs; {ricker(_FREQUENCY)} wavelet",
        *(f"CDP {rows[0] + 1}-{rows[-1] + 1}: {name}" for name, rows in STRETCHES.items()),
    ]
    headers = writing.new_headers(numbers.size, words)
    records = writing.trace_records(headers, np.concatenate(gathers), _INTERVAL)
    return writing.file_header(text, gathers[0].shape[1], _INTERVAL, _ANGLES.size) + records
