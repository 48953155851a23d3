"""Vertical traveltimes down a log."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore._medium import Medium


@dataclass(frozen=True, eq=False)
class Clock:
    """Two-way times in s from the top of a log to each sample's bounds. Make one with `clock`.

    Attributes
    ----------
    pp, ps : array
        The times of P down and P up, and of P down and S up. Each has one more value than the log.

    Examples
    --------
    >>> float(clock(Medium(3000, 1500, 2.3), [30, 30]).ps_at(0.02).round(3))
    0.03
    """

    pp: FloatArray
    ps: FloatArray

    @property
    def ss(self) -> FloatArray:
        """The times of S down and S up, in s."""
        return 2 * self.ps - self.pp

    def ps_at(self, pp_time: ArrayLike) -> FloatArray:
        """The PS time of the rock at a PP time. Beyond the log, its average Vp/Vs goes on."""
        return _convert(pp_time, self.pp, self.ps)

    def pp_at(self, ps_time: ArrayLike) -> FloatArray:
        """The PP time of the rock at a PS time. Beyond the log, its average Vp/Vs goes on."""
        return _convert(ps_time, self.ps, self.pp)


def clock(medium: Medium, thickness: ArrayLike, gaps: str = "interpolate") -> Clock:
    """Sum the PP and PS traveltimes down a log.

    Parameters
    ----------
    medium : Medium
        The log's samples, from the top down.
    thickness : array
        Each sample's vertical thickness, in m.
    gaps : str
        "interpolate" gives a gap the time of a slowness interpolated across it, so that deeper
        events keep their place. "skip" gives no time to a sample that lacks Vp or Vs, so that a
        ratio of times rests on measured rock alone.

    Returns
    -------
    Clock
        The times in s, starting from 0.

    Notes
    -----
    Rays are vertical, and log velocities are taken as seismic ones.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), Relationships among elastic-wave values.

    Examples
    --------
    >>> log = Medium([3000, float("nan"), 3000], 1500, 2.3)
    >>> clock(log, [30, 30, 30]).pp
    array([0.  , 0.02, 0.04, 0.06])
    >>> clock(log, [30, 30, 30], gaps="skip").pp
    array([0.  , 0.02, 0.02, 0.04])
    """
    _arrays.instance("medium", medium, Medium, "For a zone, pass zone.medium.")
    _arrays.one_of("gaps", gaps, ("interpolate", "skip"))
    layers, vp, vs = _arrays.broadcast(
        thickness=np.atleast_1d(_arrays.non_negative("thickness", thickness)),
        vp=medium.vp,
        vs=medium.vs,
    )
    if layers.ndim != 1:
        raise ElasticcoreError(f"medium must be one log; got shape {layers.shape}")
    slownesses = _arrays.divide(1, [vp, vs])
    if gaps == "skip":
        slownesses = np.where(np.isnan(slownesses).any(axis=0), 0, slownesses)
    depth = np.cumsum(layers) - layers / 2
    p, s = (np.append(0, np.cumsum(layers * _arrays.fill(each, depth))) for each in slownesses)
    return Clock(2 * p, p + s)


def _convert(time: ArrayLike, source: FloatArray, target: FloatArray) -> FloatArray:
    given = np.asarray(time, dtype=float)
    beyond = given - np.clip(given, source[0], source[-1])
    return np.asarray(np.interp(given, source, target) + beyond * np.ptp(target) / np.ptp(source))
