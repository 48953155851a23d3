"""Rss(0) from each mode alone. It is the one trace a gather that the two have in common."""

import numpy as np

from elasticcore import _linear, shear
from elasticcore._arrays import FloatArray
from elasticcore.logs import Zone
from elasticcore.synthetics import _sampling as sampling
from elasticcore.synthetics._model import timed_zone
from elasticcore.synthetics._time_logs import time_logs

#: PP traces beyond this angle, in degrees, are left out. A PS stack with no angle has the second.
WIDEST, USUAL_PS_ANGLE = 45.0, 20.0
# How ΔVp/Vp, ΔVs/Vs and Δρ/ρ vary together in sedimentary rock, in round numbers.
_SPREADS = np.array([1.0, 1.5, 0.45])
USUAL_LINKS = np.outer(_SPREADS, _SPREADS) * np.array(
    [[1, 0.75, 0.3], [0.75, 1, 0.2], [0.3, 0.2, 1]]
)
# The variance of the noise in a full stack, over that of ΔVp/Vp.
_DAMPING = 0.0015
# A well's links are measured at this step in s and between these Hz, and keep some of the usual.
_STEP, _BAND, _USUAL_SHARE = 0.002, (12.0, 45.0), 0.03


def links_of(zone: Zone) -> FloatArray:
    """How a well's three contrasts vary together in the seismic band, on the usual scale."""
    logs = time_logs(timed_zone(zone), _STEP)
    slow, fast = (sampling.high_cut(logs.values, _STEP, hertz) for hertz in _BAND)
    changes = np.diff(fast - slow, axis=0)[logs.logged[1:]]
    own, impedance = changes.T @ changes, np.array([1, 0, 1])
    scale = impedance @ USUAL_LINKS @ impedance / (impedance @ own @ impedance + 1e-30)
    return np.asarray((1 - _USUAL_SHARE) * scale * own + _USUAL_SHARE * USUAL_LINKS)


def from_pp(
    amplitudes: FloatArray, angles: FloatArray, vp_vs: FloatArray, links: FloatArray
) -> FloatArray:
    """The Rss(0) that PS should show, as (gather, sample), given PP (gather, trace, sample).

    `angles` is (gather, trace), and `vp_vs` is (gather, sample). What the angles cannot tell comes
    from the `links` between the contrasts, which for a single stack is nearly everything.
    """
    theta = np.radians(np.abs(angles))
    live = ((amplitudes != 0) & (np.abs(angles) <= WIDEST)[..., None]).astype(np.float32)
    terms = _linear.stack(1.0, np.sin(theta) ** 2, np.tan(np.minimum(theta, 1)) ** 2)
    fold = live.any(axis=2).sum(axis=1).clip(1)[:, None, None]
    pairs = (terms[..., :, None] * terms[..., None, :]).reshape(*angles.shape, 9)
    normal = (live.swapaxes(1, 2) @ pairs / fold).reshape(len(live), -1, 3, 3)
    right = (live * amplitudes).swapaxes(1, 2) @ terms / fold
    g = 1 / vp_vs
    # The coefficients of the three terms, for a unit of each contrast.
    mixing = np.zeros((*g.shape, 3, 3))
    mixing[..., 0, :], mixing[..., 2, 0] = (0.5, 0, 0.5), 0.5
    mixing[..., 1, 1], mixing[..., 1, 2] = -4 * g**2, -2 * g**2
    coupled = mixing @ links
    system = normal @ coupled @ mixing.swapaxes(-1, -2) + _DAMPING * np.eye(3)
    contrasts = (np.linalg.solve(system, right[..., None]) * coupled).sum(axis=-2)
    usual = np.radians(USUAL_PS_ANGLE)
    seen = _linear.ps_weights(usual, g) / shear._RATIOS["ursenbach"](usual, g)[..., None]
    return np.asarray((seen * contrasts).sum(axis=-1))


def from_ps(amplitudes: FloatArray, angles: FloatArray, vp_vs: FloatArray) -> FloatArray:
    """Rss(0) by least squares with Ursenbach's ratio, given PS (gather, trace, sample).

    `angles` and `vp_vs` broadcast against the amplitudes. Where only the nearest angles are live
    it fades, since they hold next to no PS.
    """
    ratio = shear._RATIOS["ursenbach"](np.radians(angles), 1 / vp_vs) * (amplitudes != 0)
    power = (ratio**2).sum(axis=1)
    least = 0.05 * power.max(axis=-1, keepdims=True) + 1e-12
    return np.asarray((ratio * amplitudes).sum(axis=1) / np.maximum(power, least))


def ceiling(angles: FloatArray, vp_vs: float, links: FloatArray) -> float:
    """How well PP at these angles can predict PS, as a correlation, in rock with these links."""
    used, usual, g = np.abs(angles[np.abs(angles) <= WIDEST]), np.radians(USUAL_PS_ANGLE), 1 / vp_vs
    pp, ps = (
        _linear.pp_weights(np.radians(used), np.array(g)),
        _linear.ps_weights(usual, np.array(g)),
    )
    shared = pp @ links @ ps
    data = pp @ links @ pp.T + _DAMPING * used.size * np.eye(used.size)
    return float(np.sqrt(shared @ np.linalg.solve(data, shared) / (ps @ links @ ps)))
