"""Synthetic seismic and checkshots for the demo wells."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from elasticcore import io, seismic
from elasticcore.logs import clock, demo_well, prepare
from elasticcore.seismic._background import likely_top_time
from elasticcore.seismic._demo import line_files, wedge_file

DESCRIPTION = (
    "Synthetic: a line modelled from this demo well, and checkshots with picking error and a datum "
    "6 ms out. The noise is slight, so this is a best case."
)
_SPACING, _DATUM_ERROR, _PICK_ERROR = 25.0, -6.0, 0.2


@dataclass(frozen=True, eq=False)
class DemoSeismic:
    """A line of gathers, the `cdp` at which it holds the well's own rock, and checkshots."""

    dataset: seismic.Dataset
    cdp: int
    checkshots: bytes
    table: io.TimeDepth


@cache
def demo_seismic(name: str) -> DemoSeismic:
    zone = prepare(demo_well(name))
    times = 1000 * clock(zone.medium, zone.thickness).pp[:-1] + likely_top_time(zone)
    depths = np.arange(zone.extent[0], zone.extent[1] + 1, _SPACING)
    picks = np.interp(depths, zone.depth, times) + _DATUM_ERROR
    picks += np.random.default_rng(1).normal(0, _PICK_ERROR, depths.size)
    rows = [f"{depth:.1f},{time:.1f}" for depth, time in zip(depths, picks, strict=True)]
    text = "\n".join(["MD (m),TWT (ms)", *rows, ""]).encode()
    line, cdp = (line_files()[0]["PP"], 38) if name == "clastic" else (wedge_file(zone), 6)
    return DemoSeismic(seismic.read(line), cdp, text, io.read_time_depth(text))
