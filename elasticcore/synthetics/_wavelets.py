"""Ricker and Ormsby wavelets, with a constant phase rotation."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from elasticcore._arrays import ComplexArray, FloatArray
from elasticcore._errors import ElasticcoreError

_LONGEST_ORMSBY_TAIL = 0.25
_TAPERED_SHARE = 0.2


@dataclass(frozen=True)
class Wavelet:
    """A zero-phase wavelet with a constant phase rotation. `ricker` and `ormsby` make one.

    Its envelope peaks at 1 at time zero.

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
        zero_phase = Wavelet(self.frequencies).samples(step)
        rises = np.diff(zero_phase[zero_phase.size // 2 :]) > 0
        return step * int(np.argmax(rises))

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
        """The wavelet plus i times its Hilbert transform, at `times`, with tapered ends."""
        times = self.times(step)
        frequency = fft.fftfreq(fft.next_fast_len(8 * times.size), step)
        signal = fft.ifft(np.where(frequency > 0, self.spectrum(np.abs(frequency)), 0))
        centred = np.roll(signal, times.size // 2)[: times.size] / signal[0].real
        ramp = np.clip((1 - np.abs(times) / self.half_length) / _TAPERED_SHARE, 0, 1)
        rotation = np.exp(1j * np.radians(self.phase))
        return np.asarray(centred * np.sin(np.pi / 2 * ramp) ** 2 * rotation)

    def samples(self, step: float) -> FloatArray:
        """The wavelet's values at `times(step)`."""
        return self._analytic(step).real

    def __str__(self) -> str:
        band = "-".join(f"{frequency:g}" for frequency in self.frequencies)
        phase = f" at {self.phase:g}° phase" if self.phase else ""
        return f"{band} Hz {'Ricker' if self._is_ricker else 'Ormsby'}{phase}"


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
