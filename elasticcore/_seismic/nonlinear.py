"""Contrasts at one interface, by a least-squares fit to the exact coefficients."""

from functools import lru_cache

import numpy as np
from scipy import optimize

from elasticcore import _arrays, _leastsquares, zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._medium import Medium
from elasticcore.inversion import Estimate, invert_reflectivity

# The fit is for x in contrast = this · tanh x, which keeps the layers within a ratio of 7.
_LARGEST_CONTRAST = 1.5
_NUDGE = 1e-6
_NUDGES = _NUDGE * np.vstack([np.zeros(3), np.eye(3), -np.eye(3)])


def invert_exact(
    rpp: FloatArray,
    rps: FloatArray | None,
    angles: FloatArray,
    vp_vs: float,
    noise: tuple[float, float],
) -> Estimate:
    """Fit real, pre-critical amplitudes at these incidence angles, given the mean Vp/Vs.

    `noise` is the (PP, PS) standard deviation. The covariance is that of the problem made linear
    about the answer, and is NaN if the data do not fix all three contrasts.
    """
    modes = ("pp",) if rps is None else ("pp", "ps")
    data = rpp if rps is None else np.append(rpp, rps)
    trust = np.repeat(noise[0] / np.array(noise[: len(modes)]), angles.size)

    @lru_cache(1)
    def misfit(*unbounded: float) -> tuple[FloatArray, FloatArray]:
        """With its slopes. A model that is past critical misfits by its imaginary part too."""
        upper, lower = _media(_LARGEST_CONTRAST * np.tanh(unbounded) + _NUDGES, vp_vs)
        exact = [zoeppritz.reflectivity(upper, lower, angles, mode) for mode in modes]
        values = (trust * (np.concatenate(exact, axis=-1) - data)).view(float)
        return values[0], (values[1:4] - values[4:]).T / (2 * _NUDGE)

    def residuals(x: FloatArray) -> FloatArray:
        return misfit(*x)[0]

    def jacobian(x: FloatArray) -> FloatArray:
        return np.asarray(misfit(*x)[1] * _LARGEST_CONTRAST * (1 - np.tanh(x) ** 2))

    start = invert_reflectivity(rpp, rps, angles, vp_vs, noise, damping=0.1).contrasts
    fit = optimize.least_squares(
        residuals,
        np.arctanh(_before_critical(start, angles) / _LARGEST_CONTRAST),
        jacobian,
        method="lm",
        x_scale=1.0,
    )
    residual, slopes = misfit(*fit.x)
    _, covariance = _leastsquares.solve(slopes, residual)
    return Estimate(_LARGEST_CONTRAST * np.tanh(fit.x), covariance * noise[0] ** 2)


def _before_critical(contrasts: FloatArray, angles: FloatArray) -> FloatArray:
    """A start from which the fit need not cross the kink at the critical angle."""
    sine = np.sin(np.radians(angles.max()))
    most = np.array([min(1.8 * (1 - sine) / (1 + sine), 1), 1, 1])
    return np.clip(contrasts, -1, most)


def _media(contrasts: FloatArray, vp_vs: float) -> list[Medium]:
    """The two layers. Vs is held below the most that a rock can have, should a step pass it."""
    mean = np.array([vp_vs, 1, 1])
    layers = ((mean * (1 + side * contrasts)).T for side in (-0.5, 0.5))
    return [
        Medium(vp, np.minimum(vs, 0.999 * vp / _arrays.MIN_VP_VS), rho) for vp, vs, rho in layers
    ]
