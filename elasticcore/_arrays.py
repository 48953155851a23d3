"""Array types, and the checks that turn impossible input into an error that names the argument."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from elasticcore._errors import ElasticcoreError

FloatArray = NDArray[np.floating[Any]]
ComplexArray = NDArray[np.complexfloating[Any, Any]]
BoolArray = NDArray[np.bool_]

#: At or below this Vp/Vs the bulk modulus is not positive.
MIN_VP_VS = float(np.sqrt(4 / 3))


def real(name: str, values: ArrayLike) -> FloatArray:
    """Convert values to floats. NaN passes as a missing value, and infinity is refused."""
    try:
        if np.iscomplexobj(values):
            if np.any(np.abs(np.imag(np.asarray(values))) > 0):
                raise TypeError
            values = np.real(np.asarray(values))
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise ElasticcoreError(f"{name} must be real numbers") from None
    require(name, array, np.isinf(array), "finite")
    return array


def require(name: str, array: FloatArray, bad: BoolArray, rule: str) -> None:
    """Refuse `array` if any of it is `bad`, quoting the first offender."""
    if bad.any():
        raise ElasticcoreError(f"{name} must be {rule}; got {array[bad].flat[0]:g}")


def positive(name: str, values: ArrayLike) -> FloatArray:
    array = real(name, values)
    require(name, array, array <= 0, "positive")
    return array


def non_negative(name: str, values: ArrayLike) -> FloatArray:
    array = real(name, values)
    require(name, array, array < 0, "zero or positive")
    return array


def velocity_ratio(values: ArrayLike) -> FloatArray:
    array = real("vp_vs", values)
    require("vp_vs", array, array <= 1, "greater than 1 (it is Vp/Vs, not Vs/Vp)")
    return array


def radians(angles: ArrayLike) -> FloatArray:
    """Check angles in degrees, and return them in radians as a one-dimensional array."""
    array = np.atleast_1d(real("angles", angles))
    if array.ndim != 1:
        raise ElasticcoreError(
            f"angles must be a number or one-dimensional; got shape {array.shape}"
        )
    require("angles", array, (array < 0) | (array > 90), "between 0 and 90 degrees")
    return np.radians(array)


def by_angle(name: str, values: ArrayLike, theta: FloatArray) -> FloatArray:
    """Check that the amplitudes' last axis has one value for each of the angles `theta`."""
    array = np.atleast_1d(real(name, values))
    if array.shape[-1] != theta.size:
        raise ElasticcoreError(
            f"{name} must hold one value for each of the {theta.size} angles on its last axis; "
            f"got shape {array.shape}"
        )
    return array


def common_shape(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ElasticcoreError(f"shapes do not match: {listed}") from None


def broadcast(**arrays: FloatArray) -> list[FloatArray]:
    """Return read-only views of the arrays in their common shape."""
    shape = common_shape(**{name: array.shape for name, array in arrays.items()})
    return [np.broadcast_to(array, shape) for array in arrays.values()]


def one_of(name: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise ElasticcoreError(f"{name} must be one of {', '.join(choices)}; got {value!r}")


def number(name: str, value: float) -> float:
    """Check a setting that is one positive number, and that cannot be missing."""
    array = positive(name, value)
    if array.ndim or np.isnan(array):
        raise ElasticcoreError(f"{name} must be one positive number; got {value!r}")
    return float(array)


def instance(name: str, value: object, kind: type, remedy: str) -> None:
    """Refuse an argument of the wrong class, and say how to get one of the right class."""
    if not isinstance(value, kind):
        raise ElasticcoreError(
            f"{name} must be of type {kind.__name__}, not {type(value).__name__}. {remedy}"
        )


def divide(numerator: ArrayLike, denominator: ArrayLike) -> FloatArray:
    """Divide, and give NaN where the denominator is zero."""
    return np.asarray(np.divide(numerator, np.where(np.equal(denominator, 0), np.nan, denominator)))


def contrast(upper: FloatArray, lower: FloatArray) -> FloatArray:
    """Return (lower − upper) / mean, or zero where they are equal, as Vs is in two fluids."""
    return np.where(lower == upper, 0.0, divide(lower - upper, (lower + upper) / 2))


def rms(values: FloatArray) -> float:
    """Return the root mean square of the finite values, or NaN if there are none."""
    finite = values[np.isfinite(values)]
    return float(np.sqrt(np.mean(finite**2))) if finite.size else float("nan")


def runs(mask: BoolArray) -> list[slice]:
    """Return a slice for each unbroken stretch of True in the mask."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return [slice(int(a), int(b)) for a, b in zip(edges[::2], edges[1::2], strict=True)]


def fill(values: FloatArray, depth: FloatArray) -> FloatArray:
    """Interpolate every gap and hold the end values. An empty curve stays empty."""
    known = np.isfinite(values)
    return np.interp(depth, depth[known], values[known]) if known.any() else values
