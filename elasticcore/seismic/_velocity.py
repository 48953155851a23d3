"""A velocity function as layers in time, from RMS or interval velocities."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from elasticcore._arrays import FloatArray

#: No layer is taken to be slower or faster than this, in m/s.
LIMITS = (300.0, 8000.0)
# Picks whose times are all multiples of this, in ms, sample a curve and mark no reflector.
_ROUND_TIMES = 50
_FINE_STEP = 8.0
# Rounding an RMS velocity by 1 m/s disturbs Dix's result by about 0.3% over this share of the time.
_STEADY_SHARE = 1 / 20


@dataclass(frozen=True, eq=False)
class VelocityFunction:
    """Layers from the surface down to their `bases`, in two-way ms, with their `vp` in m/s.

    The last layer goes on below its base. `vp_vs` is that of each layer, or NaN. `mended` is
    the time in ms over which Dix's equation gave no sound velocity.
    """

    bases: FloatArray
    vp: FloatArray
    vp_vs: FloatArray
    mended: float = 0

    def at(self, times: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Vp and Vp/Vs at these times."""
        layers = _layers(self.bases, times)
        return self.vp[layers], self.vp_vs[layers]

    @classmethod
    def from_intervals(
        cls, bases: FloatArray, vp: FloatArray, vp_vs: FloatArray | None, mended: float = 0
    ) -> Self:
        kept = bases > 0 if bases[-1] > 0 else bases == bases[-1]
        ratios = np.full(bases.size, np.nan) if vp_vs is None else vp_vs
        return cls(bases[kept], vp[kept], ratios[kept], mended)

    @classmethod
    def from_rms(
        cls, times: FloatArray, rms: FloatArray, vp_vs: FloatArray | None, smooth: bool
    ) -> Self:
        """Dix's layers between the picks, with gradients in them if the earth is `smooth`."""
        below = times > 0
        if not below.any():
            return cls.from_intervals(times, rms, vp_vs)
        edges = np.append(0, times[below])
        squares = _dix(edges, rms[below])
        sound = (squares > LIMITS[0] ** 2) & (squares < LIMITS[1] ** 2)
        layers = np.sqrt(np.where(sound, squares, rms[below] ** 2))
        mended = float(np.diff(edges)[~sound].sum())
        vp_vs = None if vp_vs is None else vp_vs[below]
        if not smooth or np.diff(edges)[1:].max(initial=edges[1]) <= _FINE_STEP:
            return cls.from_intervals(edges[1:], layers, vp_vs, mended)
        fine = np.union1d(edges, np.arange(0, edges[-1], _FINE_STEP))
        middles = (fine[1:] + fine[:-1]) / 2
        own = _layers(edges[1:], middles)
        slopes = _slopes(edges, layers, None if below.all() else float(rms[~below][-1]))
        # Lowering the middle a little keeps each layer's mean square, and so the RMS at each pick.
        centres = np.sqrt(layers**2 - (slopes * np.diff(edges)) ** 2 / 12)
        graded = centres[own] + slopes[own] * (middles - (edges[own] + edges[own + 1]) / 2)
        return cls.from_intervals(fine[1:], graded, None if vp_vs is None else vp_vs[own], mended)


def samples_a_curve(times: FloatArray) -> bool:
    """Whether the times are round or evenly spaced, as picks on reflectors would not be."""
    steps = np.diff(times)
    return not (times % _ROUND_TIMES).any() or bool(steps.size > 1 and np.ptp(steps) < 1e-6)


def _layers(bases: FloatArray, times: FloatArray) -> np.ndarray:
    return np.minimum(np.searchsorted(bases, times), bases.size - 1)


def _dix(edges: FloatArray, rms: FloatArray) -> FloatArray:
    """The square of each layer's velocity, over a window long enough to hide any rounding."""
    rounding = next(
        (step for step in (1, 0.1) if np.abs(rms / step - np.round(rms / step)).max() < 1e-2), 0
    )
    total, tops, bases = np.append(0, rms**2 * edges[1:]), edges[:-1], edges[1:]
    length = np.maximum(bases - tops, rounding * _STEADY_SHARE * bases)
    # The window is centred on the layer, unless it would blur a step that one to a side does not.
    starts = np.array([(tops + bases - length) / 2, bases - length, tops])
    starts = np.clip(starts, 0, edges[-1] - length)
    top, middle, base = (np.interp(starts + share * length, edges, total) for share in (0, 0.5, 1))
    bends = np.abs(top + base - 2 * middle)
    bends[0] -= 4 * rounding * rms * bases
    return np.asarray(np.choose(bends.argmin(axis=0), base - top) / length)


def _slopes(edges: FloatArray, layers: FloatArray, surface: float | None) -> FloatArray:
    """The gentler of the slopes towards each neighbour, and none at a step or a reversal."""
    middles = np.append(0, (edges[1:] + edges[:-1]) / 2)
    above = np.diff(np.append(layers[0] if surface is None else surface, layers)) / np.diff(middles)
    below = np.append(above[1:], above[-1])
    if surface is None:
        above[0] = below[0]
    gentler = np.where(above * below > 0, np.sign(above) * np.minimum(abs(above), abs(below)), 0)
    steepest = layers / np.diff(edges)
    return np.asarray(np.clip(gentler, -steepest, steepest))
