"""Contrasts at one interface, by a least-squares fit to the exact coefficients."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import integrate, optimize

from elasticcore import _arrays, _leastsquares, zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._medium import Medium
from elasticcore.inversion import Estimate, invert_reflectivity

# The fit keeps within this contrast, which is a ratio of 7 between the layers.
_LARGEST_CONTRAST = 1.5
# A contrast that moves this far in one standard deviation is as good as unknown.
_FASTEST = 2.0
_NUDGE = 1e-6
_NUDGES = _NUDGE * np.vstack([np.zeros(3), np.eye(3), -np.eye(3)])


@dataclass(frozen=True, eq=False)
class ExactProblem:
    """The fit of exact coefficients to real, pre-critical amplitudes at one interface.

    `angles` are incidence angles in degrees, and the mean `vp_vs` is known. `noise` is the (PP, PS)
    standard deviation. `rps` is None for a fit to PP alone.
    """

    rpp: FloatArray
    rps: FloatArray | None
    angles: FloatArray
    vp_vs: float
    noise: tuple[float, float]
    ps_angles: FloatArray

    def fit(self) -> Estimate:
        """Find the best contrasts, with the covariance of the problem made linear about them."""

        # The search is over x in contrast = _LARGEST_CONTRAST · tanh x, which needs no bounds.
        @lru_cache(1)
        def misfit(*x: float) -> tuple[FloatArray, FloatArray]:
            return self._misfit(_LARGEST_CONTRAST * np.tanh(x))

        def residuals(x: FloatArray) -> FloatArray:
            return misfit(*x)[0]

        def jacobian(x: FloatArray) -> FloatArray:
            return np.asarray(misfit(*x)[1] * _LARGEST_CONTRAST * (1 - np.tanh(x) ** 2))

        start = np.arctanh(self._start() / _LARGEST_CONTRAST)
        x = optimize.least_squares(residuals, start, jacobian, method="lm", x_scale=1.0).x
        return Estimate(_LARGEST_CONTRAST * np.tanh(x), _covariance(*misfit(*x)))

    def limits(self, contrasts: FloatArray, reach: float) -> FloatArray:
        """Find the (low, high) ends of each contrast's interval, `reach` standard deviations out.

        The standard deviation changes along the misfit's curved valley, so that ±`reach` times
        its value at the answer is too narrow on one side. Each end is found by following the
        valley instead: dm/ds = ±C eₖ / √Cₖₖ, with C the covariance at m. That is the
        profile likelihood's interval, to first order in the residuals. An open end is infinite.
        """
        each, sides = np.arange(3), np.array([-1, 1])[:, None, None]

        def slope(_: float, state: FloatArray) -> FloatArray:
            points = state.reshape(2, 3, 3)
            covariance = _covariance(
                *self._misfit(points.clip(-_LARGEST_CONTRAST, _LARGEST_CONTRAST))
            )
            rates = covariance[:, each, each] / np.sqrt(covariance[:, each, each, each, None])
            rates = np.where(np.isnan(rates), _FASTEST * np.eye(3), rates)
            speed = np.abs(rates).max(axis=-1, keepdims=True)
            return np.ravel(sides * rates / np.maximum(speed / _FASTEST, 1))

        path = integrate.solve_ivp(
            slope, (0, reach), np.tile(contrasts, 6), "RK23", first_step=reach / 2, atol=0.01
        )
        ends = path.y[:, -1].reshape(2, 3, 3)
        # A valley that leaves the range of any contrast sets no limit on that side.
        unbounded = np.abs(ends).max(axis=-1) >= _LARGEST_CONTRAST
        return np.where(unbounded, sides[:, 0] * np.inf, ends[:, each, each])

    def _misfit(self, contrasts: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the residuals over the noise, and their slopes, at contrasts (..., 3).

        Where a model is past critical, its imaginary part counts as misfit too.
        """
        upper, lower = _media(contrasts[..., None, :] + _NUDGES, self.vp_vs)
        differences = [
            (zoeppritz.reflectivity(upper, lower, angles, mode) - data) / noise
            for mode, data, angles, noise in zip(
                ("pp", "ps"),
                (self.rpp, self.rps),
                (self.angles, self.ps_angles),
                self.noise,
                strict=True,
            )
            if data is not None
        ]
        values = np.concatenate(differences, axis=-1).view(float)
        slopes = (values[..., 1:4, :] - values[..., 4:, :]) / (2 * _NUDGE)
        return values[..., 0, :], np.swapaxes(slopes, -1, -2)

    def _start(self) -> FloatArray:
        """Choose where the search starts: a damped linear answer, kept short of critical.

        The misfit has a kink where the largest angle becomes critical, which would stall it.
        """
        known = self.angles, self.vp_vs, self.noise
        linear = invert_reflectivity(
            self.rpp, self.rps, *known, damping=0.1, ps_angles=self.ps_angles
        ).contrasts
        sine = np.sin(np.radians(max(self.angles.max(), self.ps_angles.max())))
        return np.clip(linear, -1, [min(1.8 * (1 - sine) / (1 + sine), 1), 1, 1])


def _covariance(residuals: FloatArray, slopes: FloatArray) -> FloatArray:
    return _leastsquares.solve(slopes, residuals)[1]


def _media(contrasts: FloatArray, vp_vs: float) -> list[Medium]:
    """Build the upper and lower layers that have these contrasts and this mean Vp/Vs.

    Vs is capped at the most that a rock can have, since a step of the search may pass that.
    """
    mean = np.array([vp_vs, 1, 1])
    layers = (np.moveaxis(mean * (1 + side * contrasts), -1, 0) for side in (-0.5, 0.5))
    return [
        Medium(vp, np.minimum(vs, 0.999 * vp / _arrays.MIN_VP_VS), rho) for vp, vs, rho in layers
    ]
