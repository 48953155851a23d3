"""Rock so uneven that a wrong average or a wrong axis shows, and formulas by hand to check with."""

import numpy as np

from elasticcore import Medium, Well
from elasticcore.logs import prepare

#: Vertical metres for each measured one.
SLOPE = 0.6


def uneven_well(count=120, **extra):
    """Soft and hard beds at random, with their own Vp/Vs, sampled unevenly down a slanting hole."""
    rng = np.random.default_rng(3)
    depth = 1000 + np.cumsum(rng.uniform(0.3, 0.9, count))
    vp = rng.uniform(2000, 5500, count)
    vs, rho = vp / rng.uniform(1.5, 2.8, count), rng.uniform(1.9, 2.9, count)
    return Well(depth=depth, tvd=SLOPE * depth, vp=vp, vs=vs, rho=rho, **extra)


def as_logged(well, **settings):
    """The zone with no averaging and no gap bridged."""
    return prepare(well, **{"backus": 0, "longest_gap": 0, **settings})


def backus_by_hand(well, rows):
    """Vp, Vs and density of these samples of an uneven well, as springs in series."""
    thickness, rho = np.gradient(well.depth)[rows], well.rho[rows]
    mass = sum(thickness * rho)
    vp, vs = (
        sum(thickness) / np.sqrt(mass * sum(thickness / (rho * velocity[rows] ** 2)))
        for velocity in (well.vp, well.vs)
    )
    return vp, vs, mass / sum(thickness)


def values(medium: Medium):
    return float(medium.vp), float(medium.vs), float(medium.rho)


def contrast(upper, lower):
    return 2 * (lower - upper) / (lower + upper)
