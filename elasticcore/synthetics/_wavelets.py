"""Ricker, Ormsby and sampled wavelets, with a constant phase rotation."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from elasticcore import _arrays
from elasticcore._arrays import ComplexArray, FloatArray
from elasticcore._errors import ElasticcoreError

_LONGEST_ORMSBY_TAIL = 0.25
_TAPERED_SHARE = 0.2
_FEWEST_SAMPLES = 5
_SPECTRUM_POINTS = 1000


@dataclass(frozen=True)
class Wavelet:
    """A wavelet with a constant phase rotation. `ricker`, `ormsby` and `from_samples` make one.

    Its envelope peaks at 1. That is at time zero, unless it was given as samples that are not
    centred. Equal wavelets hash alike.

    Parameters
    ----------
    frequencies : tuple of float
        A Ricker wavelet's one peak frequency, or an Ormsby wavelet's four corners, in Hz.
    phase : float
        In degrees. The zero-phase wavelet w becomes w cos φ − H[w] sin φ, with H the Hilbert
        transform.

    Examples
    --------
    >>> round(1000 * ricker(25).tuning_time, 1)
    15.6
    """

    frequencies: tuple[float, ...]
    phase: float = 0.0

    def __post_init__(self) -> None:
        steps = np.diff([0, *self.frequencies])
        if steps.size not in (1, 4) or not np.all(steps > 0):
            raise ElasticcoreError("frequencies must be one or four, positive and increasing")

    @staticmethod
    def from_samples(values: ArrayLike, interval: float, start: float | None = None) -> "Wavelet":
        """A measured or imported wavelet, scaled so that its envelope peaks at 1.

        `values` lie `interval` s apart. The first is at the time `start`, or by default the middle
        one is at time zero. The wavelet keeps their shape, and its `phase` is the one at the peak
        of their envelope.

        >>> rotated = Wavelet.from_samples(ricker(30, phase=40).samples(0.002), 0.002)
        >>> round(rotated.phase), round(rotated.dominant)
        (40, 31)
        """
        return _sampled(values, interval, start)

    @property
    def _is_ricker(self) -> bool:
        return len(self.frequencies) == 1

    @property
    def dominant(self) -> float:
        """The peak frequency, or the middle of the band, in Hz."""
        return float(np.mean(self.frequencies))

    @property
    def half_length(self) -> float:
        """The time in s either side of the centre beyond which the wavelet is zero."""
        if self._is_ricker:
            return 1.5 / self.dominant
        low_cut, low_pass, high_pass, high_cut = self.frequencies
        return min(1 / min(low_pass - low_cut, high_cut - high_pass), _LONGEST_ORMSBY_TAIL)

    @property
    def tuning_time(self) -> float:
        """The time in s from the peak to the first trough. A bed this thick is the brightest."""
        step = 0.002 / self.frequencies[-1]
        zero_phase = self._zero_phase(step)
        rises = np.diff(zero_phase[zero_phase.size // 2 :]) > 0
        return step * int(np.argmax(rises))

    def _zero_phase(self, step: float) -> FloatArray:
        return replace(self, phase=0.0).samples(step)

    def spectrum(self, frequency: FloatArray) -> FloatArray:
        """The amplitude spectrum at these frequencies in Hz, with a peak of 1."""
        if self._is_ricker:
            squared = (frequency / self.dominant) ** 2
            return np.asarray(squared * np.exp(1 - squared))
        return np.interp(frequency, self.frequencies, [0, 1, 1, 0])

    def times(self, step: float) -> FloatArray:
        """The times of the wavelet's samples, every `step` s and centred on zero."""
        half = int(np.ceil(self.half_length / step))
        return np.arange(-half, half + 1) * step

    def _analytic(self, step: float) -> ComplexArray:
        """Return the wavelet plus i times its Hilbert transform at `times`, with tapered ends."""
        ramp = np.clip((1 - np.abs(self.times(step)) / self.half_length) / _TAPERED_SHARE, 0, 1)
        rotation = np.exp(1j * np.radians(self.phase))
        return np.asarray(self._unrotated(step) * np.sin(np.pi / 2 * ramp) ** 2 * rotation)

    def _unrotated(self, step: float) -> ComplexArray:
        signal = self._transformed(self.spectrum, step)
        return np.asarray(signal / signal[signal.size // 2].real)

    def _transformed(self, spectrum: Callable[[FloatArray], Any], step: float) -> ComplexArray:
        """Return, at `times`, the analytic signal of the wavelet with this Fourier transform."""
        count = self.times(step).size
        frequency = fft.fftfreq(fft.next_fast_len(8 * count), step)
        signal = fft.ifft((1 + np.sign(frequency)) * spectrum(np.abs(frequency))) / step
        return np.asarray(np.roll(signal, count // 2)[:count])

    def samples(self, step: float) -> FloatArray:
        """The wavelet's values at `times(step)`."""
        return self._analytic(step).real

    def __str__(self) -> str:
        band = "-".join(f"{frequency:g}" for frequency in self.frequencies)
        phase = f" at {self.phase:g}° phase" if self.phase else ""
        return f"{band} Hz {'Ricker' if self._is_ricker else 'Ormsby'}{phase}"


@dataclass(frozen=True)
class SampledWavelet(Wavelet):
    """A wavelet that was given as `values`, every `interval` s from the time `start`.

    `frequencies` holds the middle of its band, and `given_phase` is the phase of those values.
    A `phase` that differs from it rotates the wavelet by the difference.
    """

    values: tuple[float, ...] = field(default=(), repr=False)
    interval: float = 0.0
    start: float = 0.0
    given_phase: float = 0.0

    @property
    def _given_times(self) -> FloatArray:
        return self.start + self.interval * np.arange(len(self.values))

    @property
    def half_length(self) -> float:
        return float(np.abs(self._given_times).max() / (1 - _TAPERED_SHARE))

    def _fourier(self, frequency: FloatArray) -> ComplexArray:
        held = np.abs(frequency) < 0.5 / self.interval
        waves = np.exp(-2j * np.pi * np.outer(np.asarray(frequency)[held], self._given_times))
        transform = np.zeros(np.shape(frequency), dtype=complex)
        transform[held] = waves @ np.array(self.values) * self.interval
        return transform

    @cached_property
    def _band(self) -> tuple[FloatArray, FloatArray]:
        """Frequencies up to the Nyquist frequency, and the amplitude at each."""
        frequency = np.linspace(0, 0.5 / self.interval, _SPECTRUM_POINTS)
        return frequency, np.abs(self._fourier(frequency))

    def spectrum(self, frequency: FloatArray) -> FloatArray:
        return np.asarray(np.abs(self._fourier(frequency)) / self._band[1].max())

    def _zero_phase(self, step: float) -> FloatArray:
        return self._transformed(self.spectrum, step).real

    def _unrotated(self, step: float) -> ComplexArray:
        rotation = np.exp(-1j * np.radians(self.given_phase))
        return np.asarray(self._transformed(self._fourier, step) * rotation)

    def __str__(self) -> str:
        phase = f" at {self.phase:.0f}° phase" if round(self.phase) else ""
        return f"{self.dominant:.0f} Hz measured wavelet{phase}"


def _sampled(values: ArrayLike, interval: float, start: float | None) -> SampledWavelet:
    given = _arrays.real("values", values)
    if given.ndim != 1 or given.size < _FEWEST_SAMPLES or np.isnan(given).any():
        raise ElasticcoreError(f"values must be one row of at least {_FEWEST_SAMPLES} numbers")
    if not np.ptp(given):
        raise ElasticcoreError("values must not all be the same")
    _arrays.require("interval", np.array(interval), np.array(not interval > 0), "positive")
    first = -interval * (given.size - 1) / 2 if start is None else start
    raw = SampledWavelet((1.0,), 0.0, tuple(given.tolist()), float(interval), float(first))
    analytic = raw._unrotated(interval / 16)
    peak = analytic[np.argmax(np.abs(analytic))]
    frequency, amplitude = raw._band
    # So high a power puts a Ricker wavelet's middle within 2% of its peak frequency.
    middle = float(np.average(frequency, weights=(amplitude / amplitude.max()) ** 6))
    phase = round(float(np.degrees(np.angle(peak))), 6) + 0.0
    scaled = tuple((given / abs(peak)).tolist())
    return replace(raw, frequencies=(middle,), phase=phase, values=scaled, given_phase=phase)


def ricker(frequency: float, phase: float = 0.0) -> Wavelet:
    """The wavelet (1 − 2x²) exp(−x²), with x = π f t.

    Parameters
    ----------
    frequency : float
        The peak frequency f, in Hz.
    phase : float
        A constant rotation, in degrees. 180 reverses the polarity.

    Returns
    -------
    Wavelet
        Cut off 1.5 periods each side of its centre.

    Notes
    -----
    It suits data whose spectrum has one broad peak. Broadband data is nearer to `ormsby`.

    References
    ----------
    Ricker (1953), The form and laws of propagation of seismic wavelets.

    Examples
    --------
    >>> float(ricker(30).samples(0.002).max().round(6))
    1.0
    """
    return Wavelet((frequency,), phase)


def ormsby(
    low_cut: float, low_pass: float, high_pass: float, high_cut: float, phase: float = 0.0
) -> Wavelet:
    """The wavelet whose amplitude spectrum is a trapezium.

    Parameters
    ----------
    low_cut, low_pass, high_pass, high_cut : float
        The corners in Hz, rising. The spectrum is flat between the middle two.
    phase : float
        A constant rotation, in degrees. 180 reverses the polarity.

    Returns
    -------
    Wavelet
        Tapered to zero within a quarter of a second each side of its centre.

    Notes
    -----
    It suits data that was filtered to a band. A ramp shorter than about 4 Hz rings, and is
    smoothed by the taper.

    References
    ----------
    Ormsby (1961), Design of numerical filters with applications to missile data processing.

    Examples
    --------
    >>> print(ormsby(5, 10, 50, 65))
    5-10-50-65 Hz Ormsby
    """
    return Wavelet((low_cut, low_pass, high_pass, high_cut), phase)
