"""Where a well starts, as far as its deviation survey or the header of its LAS file says."""

import re
from dataclasses import dataclass

from elasticcore._deviation import Deviation
from elasticcore._units import FOOT
from elasticcore.io._curves.units import unit_named

_HEAD_BYTES = 30_000
_LINE = (
    r"(?im)^[ \t]*{}[ \t]*\.(?P<unit>[a-z]*)[ \t]+"
    r"(?P<value>[-+]?\d+\.?\d*)[ \t]*(?P<after>[a-z]*)\s*:"
)
_MNEMONICS = {
    "elevation": ("EKB", "KB", "EDF", "DF", "ERT", "EREF", "APD", "APDAT"),
    "ground": ("EGL", "GL"),
    "water_depth": ("WD", "WDEP", "WATD"),
    "x": ("X", "XCOORD", "XWELL", "X_LOC"),
    "y": ("Y", "YCOORD", "YWELL", "Y_LOC"),
}


@dataclass(frozen=True)
class WellHead:
    """The rig floor's height above sea level and the water's depth, in m; and its map position."""

    elevation: float | None = None
    water_depth: float | None = None
    x: float | None = None
    y: float | None = None


def read_head(data: bytes, deviation: Deviation | None = None) -> WellHead:
    """What the survey says, or else the logs' file. In that, zeros and nulls state nothing."""
    text = data[:_HEAD_BYTES].decode("latin-1")
    found = {name: _stated(text, name) for name in _MNEMONICS}
    ground, water = found["ground"], found["water_depth"]
    if water is None and ground is not None and ground < 0:
        water = ground
    elevation, position = found["elevation"], (found["x"], found["y"])
    if deviation is not None:
        elevation, position = deviation.datum_elevation or elevation, deviation.surface or position
    return WellHead(elevation, water and abs(water), *position)


def _stated(text: str, name: str) -> float | None:
    patterns = map(_LINE.format, _MNEMONICS[name])
    start = re.search(r"(?im)^[ \t]*STRT[ \t]*\.([a-z]*)", text)
    for match in filter(None, (re.search(pattern, text) for pattern in patterns)):
        value = float(match["value"])
        if value and not re.fullmatch(r"-999\d?(?:\.(?:25)?0*)?", match["value"]):
            unit = unit_named(match["unit"] or match["after"] or (start[1] if start else ""))
            return value * FOOT if unit == "ft" and name not in ("x", "y") else value
    return None
