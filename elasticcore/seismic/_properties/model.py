"""What the inversion of real stacks takes from a tied well: wavelets, noise, background, prior."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import fft, linalg

from elasticcore import _arrays, _linear, impedance
from elasticcore._arrays import BoolArray, FloatArray
from elasticcore.logs import Zone
from elasticcore.logs._filters import cell_edges
from elasticcore.seismic._tie.calibration import seismic_time
from elasticcore.seismic._tie.estimation import smooth_spectrum
from elasticcore.seismic._tie.matching import Tie, needs_shear
from elasticcore.seismic._tie.traces import Stack
from elasticcore.synthetics import Wavelet
from elasticcore.synthetics import _sampling as sampling

#: The inversion is given the logs below this frequency, in Hz.
HIGH_CUT = 6.0
#: The result goes on this far above and below the logs, in s, with the background held.
MARGIN = 0.1
#: Each property's exponents of Zp, Zs and density, which are the parameters.
EXPONENTS = {"zp": (1, 0, 0), "zs": (0, 1, 0), "vp_vs": (1, -1, 0), "density": (0, 0, 1)}
# Turns ln Zp, ln Zs and ln ρ into ln Vp, ln Vs and ln ρ.
_TO_VELOCITIES = np.array([[1.0, 0, -1], [0, 1, -1], [0, 0, 1]])
# Keeps the covariance invertible where one log is predicted from another, or is constant.
_LEAST_SPREAD = 2e-3
# No stack is trusted beyond this signal-to-noise: the linear form errs about as much.
_CLEANEST = 10.0
# One short window measures the noise's correlation between stacks only roughly.
_SHRINKAGE = 0.7
NOISE_FREQUENCIES = np.linspace(0, 250, 101)
_NOISE_LAG = 0.1
# This share of the noise is taken to be white, as seen on samples this many s apart.
_WHITE_SHARE, _WHITE_INTERVAL = 0.25, 0.004
_WEIGHTS = {"pp": _linear.pp_weights, "ps": _linear.ps_weights}
_FINE = 8
# The share of the prior's power that is left below the high cut, where the background is given.
_LOW_SHARE = 0.1
# Beyond the logs the rock wanders from the held background, by the prior's variance in this many s.
_WANDER = 0.02


@dataclass(frozen=True, eq=False)
class Response:
    """How each of the `stacks` records reflectivity: a wavelet, its scale, and noise.

    `noise` is the covariance between the stacks, in the seismic's own units, and `noise_power`
    is its spectrum at the `NOISE_FREQUENCIES`, on any scale.
    """

    stacks: tuple[Stack, ...]
    wavelets: tuple[Wavelet, ...]
    scales: tuple[float, ...]
    noise: FloatArray
    noise_power: FloatArray

    def noise_lags(self, interval: float, count: int) -> FloatArray:
        """The noise's autocorrelation at the first `count` multiples of `interval` s."""
        frequency = fft.rfftfreq(2 * (count + round(1 / interval)), interval)
        lags = fft.irfft(np.interp(frequency, NOISE_FREQUENCIES, self.noise_power) + 1e-12)[:count]
        lags *= (1 - _WHITE_SHARE) / lags[0]
        lags[0] += _WHITE_SHARE * _WHITE_INTERVAL / interval
        return lags


def response_of(found: Tie) -> Response:
    """The tie's wavelets, with all that its synthetic leaves unexplained as the noise."""
    counts = np.sqrt(found._compared.sum(axis=1, keepdims=True))
    residual, signal = found._residual / counts, found._modelled * found._compared / counts
    covariance = residual @ residual.T
    variance = np.maximum(covariance.diagonal(), (signal**2).sum(axis=1) / _CLEANEST**2)
    noise = _SHRINKAGE * covariance
    np.fill_diagonal(noise, variance)
    interval = found._traces.interval
    spectra = [
        smooth_spectrum(values[found._rows], interval, _NOISE_LAG, NOISE_FREQUENCIES) ** 2 / size
        for values, size in zip(found._residual, variance, strict=True)
    ]
    power = np.mean(spectra, axis=0) * (0.5 / interval >= NOISE_FREQUENCIES) + 1e-30
    return Response(found._traces.stacks, found.wavelets, found.scales, noise, power / power.max())


@dataclass(frozen=True, eq=False)
class PropertyModel:
    """The well every `interval` s from the time `start`, and how the seismic sees it.

    `logs` and `background` are (sample, parameter): ln Zp alone, or ln Zp, ln Zs and ln ρ. The logs
    hold where `logged`. Departures from the background have one `covariance`, and stay alike over
    `correlation` s. The background holds the logs below `high_cut` Hz. With a `pseudo_power` of
    density, it also gives the pseudo S impedance, and every other property however few the stacks.
    """

    response: Response
    start: float
    interval: float
    logs: FloatArray
    logged: BoolArray
    background: FloatArray
    covariance: FloatArray
    correlation: float
    high_cut: float
    pseudo_power: float | None = None

    @property
    def time(self) -> FloatArray:
        return self.start + self.interval * np.arange(len(self.logs))

    @property
    def names(self) -> tuple[str, ...]:
        """One stack gives Zp, and several give the rest too."""
        if self.pseudo_power is not None:
            return (*EXPONENTS, "pseudo_zs")
        return tuple(EXPONENTS) if len(self.response.stacks) > 1 else ("zp",)

    def exponents(self, name: str) -> FloatArray:
        if name == "pseudo_zs" and self.pseudo_power is not None:
            return np.array([0, 1, self.pseudo_power - 1])
        return np.array(EXPONENTS[name][: self.logs.shape[1]], dtype=float)

    def weights(self) -> FloatArray:
        """The reflectivity of a unit change in each parameter, as (stack, sample, parameter)."""
        stacks = self.response.stacks
        if self.logs.shape[1] == 1:
            return np.full((len(stacks), len(self.logs), 1), 0.5)
        vs_vp = np.exp(self.background[:, 1:2] - self.background[:, :1])
        each = [_WEIGHTS[one.mode](np.radians(one.angles), vs_vp).mean(axis=1) for one in stacks]
        return np.asarray(np.array(each) @ _TO_VELOCITIES)

    def likeness(self, rows: np.ndarray) -> FloatArray:
        """The prior's covariance between these consecutive samples, over `covariance`.

        Departures are mostly faster than the background. Beyond the logs there is no background
        to hold them, so there they also wander, further and further.
        """
        lags = self._lags(rows.size, _LOW_SHARE)
        first, last = np.flatnonzero(self.logged)[[0, -1]]
        beyond = [np.maximum(first - rows, 0), np.maximum(rows - last, 0)]
        wander = sum(np.minimum.outer(steps, steps) for steps in beyond) * self.interval / _WANDER
        return np.asarray(linalg.toeplitz(lags / lags[0]) + wander)

    @property
    def trend_variance(self) -> float:
        """How far the background may be out away from the well, over `covariance`.

        Seismic cannot see so slow a change, so it is added to the result's variance whole. It is
        what rock with these statistics would hold below the high cut.
        """
        return float(self._lags(1, 1)[0] / self._lags(1, _LOW_SHARE)[0] - 1)

    def _lags(self, count: int, low_share: float) -> FloatArray:
        frequency = fft.rfftfreq(2 * (count + round(2 / self.interval)), self.interval)
        r = np.exp(-self.interval / self.correlation)
        power = 1 / (1 + r**2 - 2 * r * np.cos(2 * np.pi * frequency * self.interval))
        left = 1 - 1 / (1 + (frequency / self.high_cut) ** 4)
        return np.asarray(fft.irfft(power * (low_share + (1 - low_share) * left**2))[:count])

    def kernels(self) -> tuple[FloatArray, FloatArray]:
        """Each stack's scaled wavelet on the samples, and its slope, all of one length."""
        response = self.response
        half = int(max(wavelet.half_length for wavelet in response.wavelets) / self.interval) + 2
        fine = np.zeros((len(response.stacks), 2 * half * _FINE + 1))
        for row, wavelet, scale in zip(fine, response.wavelets, response.scales, strict=True):
            values = scale * wavelet.samples(self.interval / _FINE)
            row[(row.size - values.size) // 2 :][: values.size] = values
        return fine[:, ::_FINE], _FINE * np.asarray(np.gradient(fine, axis=1))[:, ::_FINE]


def logs_in_time(
    zone: Zone, three: bool, start: float, interval: float, count: int
) -> tuple[FloatArray, BoolArray]:
    """The logs as (sample, parameter), with gaps bridged and ends held; and where they hold."""
    well, edges = zone.well, cell_edges(seismic_time(zone))
    curves = [well.vp * well.rho, well.vs * well.rho, well.rho][: 3 if three else 1]
    values = [
        sampling.resample_log(
            _arrays.fill(np.log(curve), zone.depth), edges - start, interval, count
        )
        for curve in curves
    ]
    times = start + interval * np.arange(count)
    present = np.isfinite(curves).all(axis=0).astype(float)
    logged = sampling.cell_means(present, edges, cell_edges(times)) > 0.9
    return np.transpose(values), logged & (times >= edges[0]) & (times <= edges[-1])


def property_model(
    zone: Zone,
    response: Response,
    first_time: float,
    interval: float,
    high_cut: float = HIGH_CUT,
    margin: float = MARGIN,
    shear: bool = False,
) -> PropertyModel:
    """A model on the samples of traces that start at `first_time`. Times are in s.

    With `shear` it is for PS, or for PP alone to set beside that.
    """
    times = seismic_time(zone)
    first, last = np.round((times[[0, -1]] - first_time) / interval).astype(int)
    start = first_time + first * interval
    logs, logged = logs_in_time(
        zone, shear or needs_shear(response.stacks), start, interval, last - first + 1
    )
    background = sampling.high_cut(logs, interval, high_cut)
    detail = (logs - background)[logged]
    covariance = detail.T @ detail / len(detail) + _LEAST_SPREAD**2 * np.eye(logs.shape[1])
    extra = round(margin / interval)
    ends = (extra, extra), (0, 0)
    return PropertyModel(
        response=response,
        start=start - extra * interval,
        interval=interval,
        logs=np.pad(logs, ends, "edge"),
        logged=np.pad(logged, extra),
        background=np.pad(background, ends, "edge"),
        covariance=covariance,
        correlation=_correlation_time(detail[:, 0], interval),
        high_cut=high_cut,
        pseudo_power=_pseudo_power(logs[logged]) if shear else None,
    )


def _pseudo_power(logs: FloatArray) -> float:
    """The power of density in the pseudo S impedance, from one Vp/Vs for all the logs."""
    vp_vs = np.exp(logs[:, 0] - logs[:, 1]).mean()
    return float(np.log(impedance.pseudo_density(math.e, vp_vs)))


def _correlation_time(detail: FloatArray, interval: float) -> float:
    """The time in which the logs' likeness to themselves falls by e, judged about 4 ms apart."""
    lag = max(round(0.004 / interval), 1)
    likeness = detail[lag:] @ detail[:-lag] / (detail @ detail + 1e-30)
    return float(-lag * interval / np.log(np.clip(likeness, 0.2, 0.8)))
