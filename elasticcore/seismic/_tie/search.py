"""Find the shift and phase that match a synthetic to a trace, and what chance would match.

The search is run on the well's reflectivity, and then again on stand-ins for it that have no reason
to match. Stacks are weighted alike and share one shift and one phase.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft

from elasticcore._arrays import BoolArray, ComplexArray, FloatArray
from elasticcore.seismic._tie import estimation
from elasticcore.seismic._tie.traces import StackedTraces
from elasticcore.synthetics import Wavelet
from elasticcore.synthetics import _sampling as sampling
from elasticcore.synthetics._traces import STEP

#: Stand-ins of each kind, and the percentile of their best correlations that is called chance.
TRIALS, PERCENTILE = 200, 95
_TRIALS_AT_A_TIME = 25
# A shift that leaves less than this share of the first overlap with live data is not tried.
_LEAST_OVERLAP = 0.75
# A stand-in is slid this much further than the search reaches, in s, to clear the wavelet.
_CLEARANCE = 0.03


@dataclass(frozen=True, eq=False)
class Search:
    """Reflectivity `spikes` (stack, sample), every millisecond from the well time `start`.

    They are compared with the `traces` at the `rows` of those samples, for each of the `shifts`.
    `start_from` is the place among those of no shift, or of the user's. The `wavelets` have zero
    phase.
    """

    spikes: ComplexArray
    start: float
    rows: np.ndarray
    traces: StackedTraces
    wavelets: Sequence[Wavelet]
    shifts: FloatArray
    start_from: int

    @cached_property
    def _shifted(self) -> tuple[FloatArray, BoolArray]:
        """The traces at each shift, as (shift, stack, row), and where they are live."""
        traces = self.traces
        times = self.start + STEP * self.rows + self.shifts[:, None]
        positions = (times.ravel() - traces.start) / traces.interval
        values = (sampling.interpolator(positions, traces.values.shape[1]) @ traces.values.T).T
        samples = np.arange(traces.values.shape[1])
        live = np.array([np.interp(positions, samples, one, 0, 0) > 0.999 for one in traces.live])
        shape = len(traces.stacks), *times.shape
        values, live = (each.reshape(shape).swapaxes(0, 1) for each in (values, live))
        counts = live.sum(axis=2, keepdims=True)
        values = (values - (values * live).sum(axis=2, keepdims=True) / counts.clip(1)) * live
        level = np.sqrt((values**2).sum(axis=(0, 2), keepdims=True))
        overlap = counts.sum(axis=1, keepdims=True)
        live &= overlap >= _LEAST_OVERLAP * overlap[self.start_from]
        return values * live / (level + 1e-300), live

    def _convolved(self, spikes: ComplexArray, kernels: Sequence[np.ndarray]) -> ComplexArray:
        """Spikes (..., stack, sample), each stack with its own centred kernel."""
        size = fft.next_fast_len(spikes.shape[-1] + max(kernel.size for kernel in kernels))
        spectra = [fft.fft(np.roll(np.pad(k, (0, size - k.size)), -(k.size // 2))) for k in kernels]
        return np.asarray(fft.ifft(fft.fft(spikes, size) * np.array(spectra)))

    @cached_property
    def _kernels(self) -> list[ComplexArray]:
        return [wavelet._analytic(STEP) for wavelet in self.wavelets]

    def scan(
        self, spikes: ComplexArray, phase: float | None = None
    ) -> tuple[FloatArray, FloatArray]:
        """For each of the spikes (trial, stack, sample) and each shift: correlation, and phase.

        A rotated synthetic is a blend of two fixed ones, so the best phase needs no search.
        """
        analytic = self._convolved(spikes, self._kernels)[..., self.rows]
        analytic /= np.linalg.norm(analytic, axis=-1, keepdims=True) + 1e-300
        joined = analytic.reshape(len(spikes), -1)
        cos, sin = joined.real, -joined.imag
        data, live = (each.reshape(self.shifts.size, -1).T for each in self._shifted)
        a, b, p, q, u = cos @ data, sin @ data, cos**2 @ live, sin**2 @ live, (cos * sin) @ live
        angle = np.arctan2(p * b - u * a, q * a - u * b)
        if phase is not None:
            angle = np.full(a.shape, np.radians(phase))
        c, s = np.cos(angle), np.sin(angle)
        power = (p * c**2 + 2 * u * c * s + q * s**2) * (data**2).sum(axis=0)
        return (a * c + b * s) / np.sqrt(power + 1e-300), np.degrees(angle)

    def fitted(
        self, spikes: ComplexArray, at: np.ndarray, length: float
    ) -> tuple[FloatArray, FloatArray]:
        """Least-squares wavelets (trial, stack, lag) at the shifts `at`; each one's correlation."""
        stride = max(round(self.traces.interval / STEP), 1)
        reach = np.arange(-8 * stride, 8 * stride + 1)
        cut = np.sinc(reach / stride) * np.kaiser(reach.size, 5)
        smooth = self._convolved(spikes, [cut] * len(self.wavelets)).real
        data, live = (each[at] for each in self._shifted)
        wavelets, correlations = [], []
        for stack, like in enumerate(self.wavelets):
            basis = estimation.shapes(like, stride * STEP, length)
            lags = stride * (np.arange(len(basis)) - len(basis) // 2)
            padded = np.pad(smooth[:, stack], ((0, 0), (0, 2 * lags[-1])))
            lagged = padded[:, self.rows[:, None] - lags] * live[:, stack, :, None]
            wavelets.append(estimation.least_squares(lagged, data[:, stack], basis))
            correlations.append(
                correlation((lagged @ wavelets[-1][..., None])[..., 0], data[:, stack])
            )
        return np.stack(wavelets, axis=1), np.stack(correlations, axis=1)

    def stand_ins(self) -> Iterator[Iterator[ComplexArray]]:
        """Two kinds: with scrambled phases, and slid or turned upside down.

        The first keeps the spectrum. The second also keeps the few strong reflections that make
        a short window easy to match with any trace that has one.
        """
        rng, count = np.random.default_rng(0), self.spikes.shape[-1]
        spectrum = fft.rfft(self.spikes.real)
        turns = np.exp(2j * np.pi * rng.random((TRIALS, 1, spectrum.shape[-1])))
        yield (fft.irfft(spectrum * turns[batch], count) + 0j for batch in _batches())
        clear = round((np.ptp(self.shifts) + _CLEARANCE) / STEP)
        slides = np.linspace(0, count, TRIALS, endpoint=False).astype(int)
        upright = (np.arange(TRIALS) % 2 == 1) & (slides > clear) & (slides < count - clear)
        samples = (np.where(upright, 1, -1)[:, None] * np.arange(count) + slides[:, None]) % count
        yield (self.spikes[:, samples[batch]].swapaxes(0, 1) for batch in _batches())

    def unexplained(self, at: int, length: float) -> FloatArray:
        """The share of each stack's power that no wavelet of this length can make from the logs.

        A least-squares wavelet also fits some noise: as much as it fits from scrambled logs.
        """
        spikes = np.concatenate([self.spikes[None], next(next(self.stand_ins()))])
        left = 1 - self.fitted(spikes, np.full(len(spikes), at), length)[1] ** 2
        return np.asarray(left[0] / left[1:].mean(axis=0).clip(1e-3))

    def chance(self, fitted_length: float | None = None) -> float:
        """The higher of the two kinds' percentiles, with or without a least-squares wavelet."""

        def best(spikes: ComplexArray) -> FloatArray:
            found = self.scan(spikes)[0]
            if fitted_length is None:
                return np.asarray(found.max(axis=1))
            matched = self.fitted(spikes, found.argmax(axis=1), fitted_length)[1]
            return np.asarray(matched.mean(axis=1))

        kinds = [np.concatenate(list(map(best, kind))) for kind in self.stand_ins()]
        return float(np.percentile(kinds, PERCENTILE, axis=1).max())


def correlation(first: FloatArray, second: FloatArray) -> FloatArray:
    """The normalized product along the last axis; zero where either is empty."""
    norms = np.linalg.norm(first, axis=-1) * np.linalg.norm(second, axis=-1)
    return np.asarray((first * second).sum(axis=-1) / (norms + 1e-300))


def _batches() -> list[slice]:
    return [slice(n, n + _TRIALS_AT_A_TIME) for n in range(0, TRIALS, _TRIALS_AT_A_TIME)]
