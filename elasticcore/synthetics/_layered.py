"""The response of flat layers to plane P waves: the whole of it, and its primaries alone.

Waves go as exp(−iωt). Frequencies have a small imaginary part, which damps what would wrap round
the Fourier transform, and the damping is undone afterwards.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import fft

from elasticcore._arrays import ComplexArray, FloatArray
from elasticcore.synthetics._traces import STEP, Traces
from elasticcore.synthetics._wavelets import Wavelet

#: A fluid is a solid with this Vs in m/s, whose S waves never get across it.
FLUID_VS = 0.01
_INTERFACES_AT_A_TIME = 500
_WRAPPED, _WEAKEST = 1e-3, 1e-4


@dataclass(frozen=True, eq=False)
class LayerStack:
    """Layers between two half-spaces, whose `thickness` is zero.

    `velocity` and `loss` are (P or S, layer). The loss is 1/Q, and is zero in elastic rock.
    """

    velocity: FloatArray
    rho: FloatArray
    thickness: FloatArray
    loss: FloatArray

    def intercept_times(self, slowness: FloatArray, mode: str) -> FloatArray:
        """The time in s of each interface's primary reflection, as (interface, slowness)."""
        vertical = np.sqrt(np.maximum(self.velocity[..., None] ** -2.0 - slowness**2, 0))
        legs = vertical[0] + vertical[1 if mode == "ps" else 0]
        return np.cumsum(self.thickness[:, None] * legs, axis=0)[:-1]

    def complex_velocity(
        self, layers: slice | int, relative: ComplexArray | float = 1.0
    ) -> ComplexArray:
        """Kjartansson's constant-Q velocities, at frequencies `relative` to that of `velocity`."""
        power = np.arctan(self.loss[:, layers, None]) / np.pi
        scale = np.cos(np.pi * power / 2) * (-1j * relative) ** power
        return np.asarray(self.velocity[:, layers, None] * scale)


@dataclass(frozen=True, eq=False)
class Spectrum:
    """A wavelet's damped transform at the complex `omega`, for `count` samples from `start` s."""

    omega: ComplexArray
    wavelet: ComplexArray
    reference: float
    start: float
    count: int
    padded: int

    def traces(self, response: ComplexArray) -> Traces:
        """The traces whose response is (slowness, frequency)."""
        damped = fft.irfft(response.conj() * self.wavelet, self.padded)[:, : self.count]
        return Traces(
            self.start, (damped * np.exp(self.omega[0].imag * STEP * np.arange(self.count))).T
        )


def spectrum_until(end: float, wavelet: Wavelet) -> Spectrum:
    """The frequencies that model times from the wavelet's start to its half length past `end` s."""
    samples = wavelet.samples(STEP)
    count = int(np.ceil(end / STEP)) + samples.size
    padded = fft.next_fast_len(max(2 * count, 1000), real=True)
    damping = -np.log(_WRAPPED) / (padded * STEP)
    transform = fft.rfft(samples * np.exp(-damping * STEP * np.arange(samples.size)), padded)
    kept = np.flatnonzero(np.abs(transform) > _WEAKEST * np.abs(transform).max())[-1] + 1
    omega = 2 * np.pi * fft.rfftfreq(padded, STEP)[:kept] + 1j * damping
    start = -(samples.size // 2) * STEP
    return Spectrum(omega, transform[:kept], 2 * np.pi * wavelet.dominant, start, count, padded)


def _cosine(velocity: ComplexArray, slowness: FloatArray) -> ComplexArray:
    """Velocity times vertical slowness. The nudge parts up from down at a critical angle."""
    return np.asarray(velocity * np.sqrt(velocity**-2 * (1 + 1e-13j) - slowness**2))


def _scattering(stack: LayerStack, slowness: FloatArray, layers: slice) -> ComplexArray:
    """Aki and Richards' matrix at each interface within `layers`, as (interface, 4, 4, slowness).

    Its rows are outgoing waves, and its columns incoming: P and S above, then P and S below.
    """
    velocity, rho = stack.complex_velocity(layers), stack.rho[layers, None]
    (vp, vs), (cos_p, cos_s) = velocity / 1000, _cosine(velocity, slowness)
    p = 1000 * slowness
    shear, normal = 2 * rho * vs**2 * p, rho * (1 - 2 * (vs * p) ** 2)
    # The two displacements and two tractions of a P and an S wave that go down.
    down = np.array(
        [
            [vp * p, cos_s],
            [cos_p, -vs * p],
            [shear * cos_p, normal * vs],
            [normal * vp, -shear * cos_s],
        ]
    ).transpose(2, 3, 0, 1)
    up = down * np.array([1, -1, -1, 1])[:, None]
    outgoing = np.concatenate([-up[:-1], down[1:]], axis=-1)
    incoming = np.concatenate([down[:-1], -up[1:]], axis=-1)
    return np.moveaxis(np.linalg.solve(outgoing, incoming), 1, -1)


def _upward(
    stack: LayerStack, slowness: FloatArray, spectrum: Spectrum
) -> Iterator[tuple[int, ComplexArray, ComplexArray]]:
    """Each interface from the deepest: its number, its matrix, and the P and S phase above it."""
    relative = spectrum.omega / spectrum.reference
    for stop in range(stack.rho.size - 1, 0, -_INTERFACES_AT_A_TIME):
        first = max(stop - _INTERFACES_AT_A_TIME, 0)
        matrices = _scattering(stack, slowness, slice(first, stop + 1))
        for layer in range(stop - 1, first - 1, -1):
            lossy = stack.loss[:, layer].any()
            velocity = stack.complex_velocity(layer, relative if lossy else 1.0)[:, None]
            vertical = _cosine(velocity, slowness[:, None]) / velocity
            phase = np.exp(vertical * (1j * stack.thickness[layer] * spectrum.omega))
            yield layer, matrices[layer - first, ..., None], phase


def _product(left: ComplexArray, right: ComplexArray) -> ComplexArray:
    """Multiply 2×2 matrices that are held on the first two axes."""
    return np.asarray(left[:, :1] * right[0] + left[:, 1:] * right[1])


def whole_response(stack: LayerStack, slowness: FloatArray, spectrum: Spectrum) -> ComplexArray:
    """Kennett's recursion. The result is (PP or PS, slowness, frequency)."""
    below = np.zeros((2, 2, slowness.size, spectrum.omega.size), dtype=complex)
    for _, matrix, phase in _upward(stack, slowness, spectrum):
        (a, b), (c, d) = _product(matrix[2:, 2:], below)
        reverberation = np.array([[1 - d, b], [c, 1 - a]]) * (1 / ((1 - a) * (1 - d) - b * c))
        returned = _product(_product(below, reverberation), matrix[2:, :2])
        below = (matrix[:2, :2] + _product(matrix[:2, 2:], returned)) * phase[:, None] * phase
    return below[:, 0]


def primary_response(stack: LayerStack, slowness: FloatArray, spectrum: Spectrum) -> ComplexArray:
    """As `whole_response`, but each interface reflects once and lets all the energy through.

    A wave that keeps its energy changes its amplitude with the rock. That cancels in PP, and in PS
    it is kept, so that smoothly changing rock has nothing but primaries.
    """
    velocity = stack.complex_velocity(slice(None))
    p_flux, s_flux = np.sqrt(velocity) * np.sqrt(_cosine(velocity, slowness))
    change = s_flux / p_flux
    below = np.zeros((2, slowness.size, spectrum.omega.size), dtype=complex)
    for layer, matrix, phase in _upward(stack, slowness, spectrum):
        below[0] += matrix[0, 0]
        below[1] += matrix[1, 0] * (change[layer] / change[0])[:, None]
        below *= phase * phase[0]
    return below
