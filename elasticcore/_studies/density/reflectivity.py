"""Exact reflectivity at every interface of a zone, reduced block by block to bound the memory."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _linear, zoeppritz
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray, rms
from elasticcore.logs import Zone

_INTERFACES_AT_ONCE = 20_000
_PANEL_ROWS = 350


def whole_degrees(angles: tuple[float, float]) -> FloatArray:
    return np.arange(round(angles[0]), round(angles[1]) + 1, dtype=float)


def exact_blocks(zone: Zone, angles: FloatArray, mode: str) -> Iterator[tuple[slice, FloatArray]]:
    """Rows of interfaces, and the real part of their coefficients (interface, angle)."""
    zone.require()
    upper, lower = zone.medium[:-1], zone.medium[1:]
    for start in range(0, upper.shape[0], _INTERFACES_AT_ONCE):
        rows = slice(start, start + _INTERFACES_AT_ONCE)
        yield rows, zoeppritz.reflectivity(upper[rows], lower[rows], angles, mode).real


def exact_stack(zone: Zone, angles: FloatArray, mode: str) -> FloatArray:
    return np.concatenate([block.mean(axis=1) for _, block in exact_blocks(zone, angles, mode)])


def interface_vp_vs(zone: Zone) -> FloatArray:
    return 1 / _linear.vs_vp(zone.medium[:-1], zone.medium[1:])


def post_critical_note(zone: Zone, angle: float) -> str:
    """A sentence if any interface is past critical at this angle; else nothing."""
    vp = zone.well.vp
    count = np.count_nonzero(vp[1:] * np.sin(np.radians(angle)) > vp[:-1])
    if not count:
        return ""
    return f" Interfaces past critical at {angle:g}°: {count:,}; the real part is used there."


@dataclass(frozen=True, eq=False)
class ReflectivityPanels:
    """PP and PS coefficients (cell, angle), summed within even cells centred on `depth`."""

    zone: Zone
    depth: FloatArray
    angles: FloatArray
    pp: FloatArray
    ps: FloatArray

    def answer(self) -> Answer:
        growth = [
            rms(values[:, -1]) / (rms(values[:, 0]) or np.nan) for values in (self.pp, self.ps)
        ]
        sentence = (
            "PS is far weaker at near angles than at far ones, so its stack leans on the far ones."
            if growth[1] > 2
            else "Over so narrow a range, each angle adds about as much to the PS stack."
        )
        span = f"{self.angles[-1]:g}° over {self.angles[0]:g}°"
        figures = [
            Quantity(f"{mode} strength at {span}", value, ".1f", "×")
            for mode, value in zip(("PP", "PS"), growth, strict=True)
        ]
        return Answer(sentence, tuple(figures), terms=("Stack",))

    def table(self) -> pd.DataFrame:
        depth, angle = np.meshgrid(self.depth, self.angles, indexing="ij")
        columns = {"Depth (m)": depth, "Angle (°)": angle, "Rpp": self.pp, "Rps": self.ps}
        return pd.DataFrame({name: values.ravel() for name, values in columns.items()})


def reflectivity_panels(zone: Zone, angles: tuple[float, float]) -> ReflectivityPanels:
    zone.require()
    degrees = whole_degrees(angles)
    middles = (zone.depth[:-1] + zone.depth[1:]) / 2
    edges = np.linspace(*zone.extent, min(_PANEL_ROWS, middles.size) + 1)
    cells = np.searchsorted(edges, middles) - 1
    panels = np.zeros((2, edges.size - 1, degrees.size))
    for panel, mode in zip(panels, ("pp", "ps"), strict=True):
        for rows, block in exact_blocks(zone, degrees, mode):
            np.add.at(panel, cells[rows], np.nan_to_num(block))
    centres = (edges[:-1] + edges[1:]) / 2
    panels[:, np.interp(centres, zone.depth, zone.require()) < 0.5] = np.nan
    return ReflectivityPanels(zone, centres, degrees, panels[0], panels[1])
