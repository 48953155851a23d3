"""The unit of seismic velocities, from their label or else from their size."""

import re

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore.io._errors import ReadError

FOOT = 0.3048
_MOST_KM_S = 30
# No velocity function is this fast at its slowest in m/s, and water is faster than this in ft/s.
_LEAST_FT_S = 4600
_SOUND = (250, 9000)
_IN_FEET = re.compile(r"(?i)\bk?(ft|feet|f)[ /_]?(per )?s(ec(ond)?)?\b|\bfps\b")
_IN_METRES = re.compile(r"(?i)\bk?m([ /_]|ps\b| per )(s(ec(ond)?)?\b|(?<=ps))")


def speed_unit(speeds: FloatArray, label: str) -> tuple[float, str]:
    """What turns these velocities into m/s, and the name of their unit."""
    if not speeds.size:
        raise ReadError("The file holds no velocities: every value is zero. Export it again.")
    factor, prefix = (1000.0, "k") if speeds.max() < _MOST_KM_S else (1.0, "")
    too_fast = factor * speeds.min() > _LEAST_FT_S and not _IN_METRES.search(label)
    if _IN_FEET.search(label) or too_fast:
        return factor * FOOT, f"{prefix}ft/s"
    return factor, f"{prefix}m/s"


def states_unit(label: str) -> bool:
    return bool(_IN_FEET.search(label) or _IN_METRES.search(label))


def check_speeds(speeds: FloatArray) -> None:
    low, high = np.percentile(speeds, [1, 99], method="nearest")
    if low < _SOUND[0] or high > _SOUND[1]:
        raise ReadError(
            f"These are not seismic velocities: they come to {low:.4g} to {high:.4g} m/s. Check "
            "the file and its unit.",
            settings=["velocity"],
        )
