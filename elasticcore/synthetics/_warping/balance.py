"""Bring a prediction in PP time and a recording in PS time to one band and one strength."""

from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

from elasticcore._arrays import ComplexArray, FloatArray

# A spectrum is flattened down to this share of its peak. A broad band tells phase from time.
_WATER_LEVEL = 0.03
# It is not flattened below this many times any white noise, which would swamp the faint stretches.
_CLEARANCE = 4.5
# Spectra are smoothed over this share of their middle frequency.
_SMOOTHING = 0.15
# PS is not raised to PP's spectrum where its own is below this share of its peak.
_WEAKEST = 0.1
_FREQUENCIES = 256
# Strength is evened out over this many periods, down to this share of the strong parts' power.
_GAIN_WINDOW, _GAIN_FLOOR = 1.5, 0.15
TINY = 1e-30


@dataclass(frozen=True, eq=False)
class Band:
    """The amplitude spectra of the prediction and of PS, each with a peak of 1.

    `frequency` is in Hz of PP time, in which PS is `stretch` times as high as in its own. Each is
    flattened down to the share `level` of its peak, or less far if it has white noise.
    """

    frequency: FloatArray
    pp: FloatArray
    ps: FloatArray
    stretch: float
    level: float = _WATER_LEVEL

    @property
    def shared(self) -> FloatArray:
        """The spectrum that both are given: flat where both are strong."""
        pp, ps = (
            own**2 / (own**2 + max(_CLEARANCE * _floor(own), self.level) ** 2)
            for own in (self.pp, self.ps)
        )
        return np.asarray(pp * ps)

    @property
    def period(self) -> float:
        """That of the middle of the shared band, in s of PP time."""
        return float(1 / np.average(self.frequency, weights=self.shared**2 + TINY))

    @property
    def width(self) -> float:
        """The shared band's width in Hz, which is the count of independent samples a second."""
        power = self.shared**2 + TINY
        return float(power.sum() ** 2 / (power**2).sum() * self.frequency[1])

    @property
    def to_pp(self) -> FloatArray:
        """The gain that gives PS the spectrum of PP, as far as PS holds each frequency."""
        level = max(2 * _floor(self.ps), _WEAKEST)
        return np.asarray(self.pp * self.ps * (1 + level**2) / (self.ps**2 + level**2))

    def balanced(self, values: FloatArray, interval: float, mode: str, step: float) -> "Analytic":
        """Traces of "pp" or "ps" in the shared band, evened out, about every `step` s."""
        stretch = self.stretch if mode == "ps" else 1.0
        period, count = self.period * stretch, values.shape[-1]
        size = fft.next_fast_len(count + int(4 * period / interval), real=True)
        fine = fft.next_fast_len(int(np.ceil(size * interval / step)))
        gain = self.shared / (getattr(self, mode) + 1e-6)
        kept = np.interp(stretch * fft.rfftfreq(size, interval), self.frequency, gain, right=0)
        step = size * interval / fine
        level = np.abs(values).max(axis=-1, keepdims=True) + TINY
        spectra = fft.rfft((values / level).astype(np.float32), size) * kept.astype(np.float32)
        traces = fft.ifft(spectra, fine)[..., : int((count - 1) * interval / step) + 1]
        # What a filter spreads into a mute is no data.
        rows = np.rint(np.arange(traces.shape[-1]) * step / interval).astype(int)
        traces *= ndimage.maximum_filter1d(values != 0, 3)[..., rows]
        power = smoothed(np.abs(traces) ** 2, _GAIN_WINDOW * period / step)
        strong = (power**2).sum(axis=-1, keepdims=True) / (power.sum(axis=-1, keepdims=True) + TINY)
        scale = np.sqrt((1 + _GAIN_FLOOR) / (power + _GAIN_FLOOR * strong + TINY))
        return Analytic(traces * scale, step)


@dataclass(frozen=True, eq=False)
class Analytic:
    """Complex traces, every `step` s along the last axis, with a power of about 1 where strong."""

    values: ComplexArray
    step: float


def band_of(
    predicted: FloatArray,
    pp_interval: float,
    recorded: FloatArray,
    ps_interval: float,
    stretch: float,
) -> Band:
    """The mean spectra of some traces, whose samples are these intervals apart in s."""
    pp, ps = _power(predicted, pp_interval), _power(recorded, ps_interval / stretch)
    # So high a power passes over a floor of white noise.
    middle = max(float(np.average(f[1:], weights=power[1:] ** 3 + TINY)) for f, power in (pp, ps))
    frequency = np.linspace(0, 5 * middle, _FREQUENCIES)

    def amplitude(own: FloatArray, power: FloatArray) -> FloatArray:
        smooth = ndimage.gaussian_filter1d(power, _SMOOTHING * middle / own[1], mode="mirror")
        values = np.sqrt(np.interp(frequency, own, smooth, right=0))
        return np.asarray(values / (values.max() + TINY))

    return Band(frequency, amplitude(*pp), amplitude(*ps), stretch)


def _floor(amplitude: FloatArray) -> float:
    """The level of any white noise, which shows beyond the reflections' band."""
    beyond = amplitude[amplitude.size * 3 // 5 :]
    floor = float(np.median(beyond[beyond > 0])) if beyond.any() else 0.0
    return min(floor, 0.3)


def _power(values: FloatArray, interval: float) -> tuple[FloatArray, FloatArray]:
    """Each trace counts alike, whatever its strength."""
    traces = values.reshape(-1, values.shape[-1]).astype(float)
    traces = traces / (np.linalg.norm(traces, axis=1, keepdims=True) + TINY)
    size = fft.next_fast_len(2 * traces.shape[1], real=True)
    power = (np.abs(fft.rfft(traces, size)) ** 2).mean(axis=0)
    return fft.rfftfreq(size, interval), power / (power.max() + TINY)


def smoothed(values: FloatArray, deviation: float) -> FloatArray:
    """Two running means along the last axis, which act as a bell of this deviation in samples."""
    size = 2 * round(1.22 * deviation) + 1
    once = ndimage.uniform_filter1d(values, size, mode="constant")
    twice = ndimage.uniform_filter1d(once, size, mode="constant")
    return np.asarray(twice.clip(0) if values.min(initial=0) >= 0 else twice)


def rotated(
    values: FloatArray, phase: FloatArray | float, delay: FloatArray | float = 0.0
) -> FloatArray:
    """Traces along the last axis, turned by degrees as a `Wavelet` is, and `delay` samples late."""
    count = values.shape[-1]
    size = fft.next_fast_len(count + min(count, 256), real=True)
    spectra = fft.rfft(values, size)
    turn = np.exp(1j * (np.radians(phase) - 2 * np.pi * fft.rfftfreq(size) * delay))
    return np.asarray(fft.irfft(spectra * turn.astype(spectra.dtype), size)[..., :count])


def filtered(values: FloatArray, interval: float, at: FloatArray, gain: FloatArray) -> FloatArray:
    """Traces along the last axis, through the zero-phase filter with this gain `at` some Hz."""
    count = values.shape[-1]
    size = fft.next_fast_len(count + min(count, 256), real=True)
    kept = np.interp(fft.rfftfreq(size, interval), at, gain, right=0)
    return np.asarray(fft.irfft(fft.rfft(values, size) * kept, size)[..., :count])


def read_at(values: FloatArray, positions: FloatArray) -> FloatArray:
    """Traces (..., trace, sample) at fractional `positions` (..., place), with zeros beyond them.

    It is interpolation by a windowed sinc of eight points, which holds to two thirds of Nyquist.
    """
    whole = np.floor(positions)
    table = _SINC[np.rint((positions - whole) * (len(_SINC) - 1)).astype(int)]
    count = values.shape[-1]
    flat = np.moveaxis(values, -2, -1).reshape(-1, values.shape[-2])
    first = count * np.arange(len(flat) // count).reshape(*values.shape[:-2], 1)
    total = np.zeros((*np.broadcast_shapes(first.shape, whole.shape), flat.shape[1]), values.dtype)
    for tap, node in enumerate(_NODES):
        rows = whole.astype(int) + node
        weight = table[..., tap] * ((rows >= 0) & (rows < count))
        total += weight[..., None] * flat[first + rows.clip(0, count - 1)]
    return np.moveaxis(total, -1, -2)


def _sinc_table() -> FloatArray:
    apart = np.linspace(0, 1, 513)[:, None] - _NODES
    weights = np.sinc(apart) * np.i0(4.5 * np.sqrt(1 - (apart / 4) ** 2))
    return np.asarray(weights / weights.sum(axis=1, keepdims=True), dtype=np.float32)


_NODES = np.arange(-3, 5)
_SINC = _sinc_table()
