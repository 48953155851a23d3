"""Logs as a stack of even layers, whose contacts are sharp enough to have critical angles."""

from dataclasses import replace

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._mixing import backus_velocity
from elasticcore.logs._zone import Zone


def blocked(zone: Zone, thickness: float) -> Zone:
    """Backus averages over layers of this vertical thickness, started anew at each top and gap."""
    present, well = zone.has("vp", "vs", "rho"), zone.well
    starts = np.diff(present, prepend=not present[0])
    tops = np.searchsorted(zone.depth, [top.depth for top in zone.tops])
    starts[tops] = True
    below_start = zone.vertical - zone.vertical[starts][np.cumsum(starts) - 1]
    layer = np.cumsum(starts | (np.diff(below_start // thickness, prepend=0) != 0)) - 1

    def mean(values: FloatArray) -> FloatArray:
        totals = np.bincount(layer, np.where(present, values, np.nan) * zone.thickness)
        return np.asarray((totals / np.bincount(layer, zone.thickness))[layer])

    vp, vs = (backus_velocity(velocity, well.rho, mean) for velocity in (well.vp, well.vs))
    return replace(zone, well=replace(well, vp=vp, vs=vs, rho=mean(well.rho)))
