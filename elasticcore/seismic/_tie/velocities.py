"""The well's velocities against seismic time, for turning offsets into angles."""

import numpy as np

from elasticcore import _arrays
from elasticcore.seismic._tie.calibration import Calibration

# Seismic rays see no layer thinner than about this, in s.
_LAYER = 0.04
_LIMITS = (1400.0, 7000.0)


def velocity_table(calibration: Calibration, shift: float = 0.0) -> bytes:
    """CSV of layers from the datum down: the time of each base, its velocity, and its Vp/Vs.

    `shift`, in s, is the tie's. Vp/Vs is given only where the well has shear.
    """
    zone, (shallow, early) = calibration.zone, calibration.overburden
    logged = zone.has("vp")
    times, depths = calibration.time[logged] + shift, calibration.below_datum[logged]
    above = zone.depth < zone.depth[logged][0]
    shallow = np.append(shallow, calibration.below_datum[above] if early.size > 1 else [])
    early = np.append(early, calibration.time[above] if early.size > 1 else [])
    known = (early > 0) & (early < times[0] - _LAYER / 2) & (shallow > 0)
    below = times > 0
    time = np.concatenate([[0], early[known], times[below]])
    depth = np.concatenate([[0], shallow[known], depths[below]])
    edges = np.linspace(0, time[-1], max(round(time[-1] / _LAYER), 2) + 1)
    velocity = (2 * np.diff(np.interp(edges, time, depth)) / np.diff(edges)).clip(*_LIMITS)
    layer = np.searchsorted(edges[1:-1], times)
    ratio = zone.medium.vp_vs[logged]
    held = np.isfinite(ratio)
    sums = (np.bincount(layer[held], w, velocity.size) for w in (ratio[held], None))
    rows = zip(1000 * edges[1:], velocity, _arrays.divide(*sums), strict=True)
    lines = [f"{t:.1f},{v:.1f},{r:.3f}".removesuffix("nan") for t, v, r in rows]
    return "\n".join(["time_ms,vint_m_s,vp_vs", *lines, ""]).encode()
