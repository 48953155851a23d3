"""The target as one even bed between the rock above it and the rock below."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import Medium, zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._assessment.site import HOST, Site
from elasticcore._errors import StudyError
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
    site.require("vp", "vs", "rho")
    zone, inside = site.zone, site.share * site.zone.thickness
    sides = [
        backus(zone.medium, weights)
        for weights in host_weights(site)
        if weights @ np.nan_to_num(2 / zone.well.vp) >= HOST / 10
    ]
    if not sides:
        raise StudyError(
            "There are no logs above or below the target to reflect against. Narrow the target, "
            "or widen the zone.",
            settings=["target", "zone"],
        )
    return Bed(sides[0], backus(zone.medium, inside), sides[-1], float(inside.sum()))
