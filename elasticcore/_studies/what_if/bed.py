"""The target as one even bed between the rock above it and the rock below."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import Medium, zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._assessment.site import HOST, Site
from elasticcore._errors import StudyError
from elasticcore._mixing import backus_velocity
from elasticcore.logs._interface import INTERFACE_WINDOW
from elasticcore.rockphysics import backus
from elasticcore.synthetics import Wavelet

_WAVELET_STEP = 0.00025


@dataclass(frozen=True)
class Bed:
    """Backus averages of the target and of its host each side, and its vertical thickness in m."""

    cap: Medium
    rock: Medium
    floor: Medium
    thickness: float

    def amplitudes(
        self, rock: Medium, angles: FloatArray, wavelet: Wavelet, mode: str
    ) -> FloatArray:
        """The amplitudes (..., angle) of the event at the top, if the bed were of this rock.

        The wavelet is made zero-phase. Below tuning the pick moves up with the event's peak.
        """
        top, base = (
            zoeppritz.reflectivity(upper, lower, angles, mode).real
            for upper, lower in ((self.cap, rock), (rock, self.floor))
        )
        delay = self.thickness * slowness(rock, mode)[..., None]
        pick = np.minimum(delay - wavelet.tuning_time, 0) / 2
        pulse = replace(wavelet, phase=0.0)
        return np.asarray(top * pulse_at(pulse, pick) + base * pulse_at(pulse, pick - delay))


def slowness(rock: Medium, mode: str) -> FloatArray:
    """The two-way time that a metre of this rock takes in "pp" or "ps", in s."""
    return np.asarray(1 / rock.vp + 1 / (rock.vs if mode == "ps" else rock.vp))


def pulse_at(wavelet: Wavelet, times: ArrayLike) -> FloatArray:
    """The wavelet's value at any times, in s."""
    grid, values = wavelet.times(_WAVELET_STEP), wavelet.samples(_WAVELET_STEP)
    return np.asarray(np.interp(np.asarray(times), grid, values, 0, 0))


def host_weights(site: Site) -> tuple[FloatArray, FloatArray]:
    """The thickness of each sample that lies in the nearest `HOST` of logs above, and below."""
    zone = site.zone
    thickness = zone.thickness * zone.require() * (1 - site.share)
    per_metre = np.nan_to_num(2 / zone.well.vp)
    is_above = zone.depth < (site.target.top + site.target.base) / 2
    above, below = thickness * is_above, thickness * ~is_above
    above = above * (np.cumsum((above * per_metre)[::-1])[::-1] - above * per_metre < HOST)
    below = below * (np.cumsum(below * per_metre) - below * per_metre < HOST)
    return above, below


def bed_of(site: Site) -> Bed:
    """Where the logs end on one side of the target, the host on the other side stands for both."""
    medium, inside = site.zone.medium, site.share * site.zone.thickness
    cap, floor = (backus(medium, weights) for weights in _sides(site))
    return Bed(cap, backus(medium, inside), floor, float(inside.sum()))


def varied_beds(site: Site, count: int) -> Bed:
    """The same with `count` caps and floors, each a stretch of the host, in no order."""
    zone, shuffle = site.zone, np.random.default_rng(0).permutation
    depth, hosts = zone.vertical, []
    for weights in _sides(site):
        rock = stretches(zone.medium, depth, weights, depth[weights > 0], INTERFACE_WINDOW, count)
        order = shuffle(count)
        hosts.append(Medium(rock.vp[order], rock.vs[order], rock.rho[order]))
    return replace(bed_of(site), cap=hosts[0], floor=hosts[1])


def stretches(
    logs: Medium,
    depth: FloatArray,
    weights: FloatArray,
    centres: FloatArray,
    length: float,
    count: int,
) -> Medium:
    """Backus averages over a `length` of depth about `count` of the `centres`, evenly taken."""
    centres = centres[((np.arange(count) + 0.5) * centres.size / count).astype(int)]
    first = np.searchsorted(depth, centres - length / 2)
    last = np.searchsorted(depth, centres + length / 2, "right")

    def total(values: FloatArray) -> FloatArray:
        sums = np.append(0, np.cumsum(np.where(weights > 0, values, 0) * weights))
        return np.asarray(sums[last] - sums[first])

    def mean(values: FloatArray) -> FloatArray:
        return total(values) / total(np.ones(depth.size))

    vp, vs = (backus_velocity(velocity, logs.rho, mean) for velocity in (logs.vp, logs.vs))
    return Medium(vp, vs, mean(logs.rho))


def _sides(site: Site) -> tuple[FloatArray, FloatArray]:
    """The `host_weights` of the cap and the floor."""
    site.require("vp", "vs", "rho")
    per_metre = np.nan_to_num(2 / site.zone.well.vp)
    sides = [weights for weights in host_weights(site) if weights @ per_metre >= HOST / 10]
    if not sides:
        raise StudyError(
            "There are no logs above or below the target to reflect against. Narrow the target, "
            "or widen the zone.",
            settings=["target", "zone"],
        )
    return sides[0], sides[-1]
