"""Vp, Vs and density from synthetic gathers, by band-limited Bayesian inversion."""

from dataclasses import dataclass, replace

import numpy as np

from elasticcore import _arrays, _linear
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore.logs import Zone
from elasticcore.synthetics._bayesian import Observation
from elasticcore.synthetics._gathers import AngleGather
from elasticcore.synthetics._model import timed_zone
from elasticcore.synthetics._time_logs import CORRELATION, TimeLogs, posterior, time_logs
from elasticcore.synthetics._traces import STEP, Traces, white_level

#: Gathers are trusted no further than this signal-to-noise: the linear form errs about as much.
CLEANEST = 50.0
# The linear form's misfit is taken to repeat on this many neighbouring traces. On the public logs,
# fewer lets very clean gathers do worse than noisy ones, and more wastes them.
_ALIKE = 3
_WEIGHTS = {"pp": _linear.pp_weights, "ps": _linear.ps_weights}


@dataclass(frozen=True, eq=False)
class Inversion:
    """Properties against PP time. `invert` makes one.

    Each property array is (sample, 3): Vp and Vs in m/s and density in g/cm³, with NaN where the
    zone has no logs.

    Attributes
    ----------
    time, depth : array
        PP time in s from the top of the zone, and measured depth in m.
    estimate, std : array
        The result, and its standard deviation.
    background, true : array
        The smooth model that the inversion started from, and the logs at the same sampling.

    Examples
    --------
    >>> import elasticcore as ec
    >>> zone = ec.logs.prepare(ec.logs.demo_well("clastic"))
    >>> pp = ec.synthetics.angle_gather(zone, range(2, 37, 2), ec.synthetics.ricker(30))
    >>> invert(zone, pp).error.shape
    (3,)
    """

    time: FloatArray
    depth: FloatArray
    estimate: FloatArray
    std: FloatArray
    background: FloatArray
    true: FloatArray

    @property
    def error(self) -> FloatArray:
        """The RMS error of Vp, Vs and density against the logs, in their own units."""
        return np.asarray(np.sqrt(np.nanmean((self.estimate - self.true) ** 2, axis=0)))


def invert(
    zone: Zone,
    pp: AngleGather,
    ps: AngleGather | None = None,
    *,
    background: float = 6.0,
    correlation: float = CORRELATION / 1000,
    step: float = 0.002,
) -> Inversion:
    """Invert a PP gather, alone or with a PS one, for Vp, Vs and density.

    Parameters
    ----------
    zone : Zone
        The logs that give the background, the prior covariance and the PP-to-PS times.
    pp, ps : AngleGather
        Gathers of the same depths. Each is weighted by the noise that it holds.
    background : float
        The inversion is given the logs below this frequency, in Hz.
    correlation : float
        The PP time over which departures from the background stay alike, in s.
    step : float
        The sample interval of the result, in s.

    Returns
    -------
    Inversion
        The estimate with its standard deviation, beside the background and the logs.

    Notes
    -----
    The reflectivity is linear, so it holds for moderate contrasts below the critical angle. Over
    gas in soft rock, Vs from PP alone can be worse than the background. The prior comes from the
    well itself and the wavelets are known, so real data will do worse.

    References
    ----------
    Buland and Omre (2003), Bayesian linearized AVO inversion.

    Examples
    --------
    >>> import elasticcore as ec
    >>> zone, angles = ec.logs.prepare(ec.logs.demo_well("clastic")), range(2, 37, 2)
    >>> pp = ec.synthetics.angle_gather(zone, angles, ec.synthetics.ricker(30)).with_noise(4)
    >>> ps = ec.synthetics.angle_gather(zone, angles, ec.synthetics.ricker(20), "ps").with_noise(4)
    >>> bool(invert(zone, pp, ps).error[1] < invert(zone, pp).error[1])  # PS improves Vs.
    True
    """
    _arrays.instance("zone", zone, Zone, "Make one from a well with logs.prepare.")
    _arrays.number("background", background)
    for name, seconds in {"correlation": correlation, "step": step}.items():
        if _arrays.number(name, seconds) >= 1:
            raise ElasticcoreError(f"{name} must be below 1 (it is in s, not ms); got {seconds:g}")
    logs = time_logs(timed_zone(zone), step)
    gathers = {"pp": pp} if ps is None else {"pp": pp, "ps": ps}
    for mode, gather in gathers.items():
        _check(logs, gather, mode)
    prior = logs.prior(background, 1000 * correlation)
    found = posterior([observed(logs, gather, background) for gather in gathers.values()], prior)
    estimate, smooth, true = map(logs.properties, (found.mean, prior.mean, logs.values))
    return Inversion(logs.time, logs.depth, estimate, estimate * found.std, smooth, true)


def observed(
    logs: TimeLogs,
    noisy: AngleGather,
    high_cut: float,
    weights: FloatArray | None = None,
) -> Observation:
    """A gather for the solver, trusted no further than its noise and the linear form allow."""
    seen = observation(logs, noisy, high_cut, 1.0, weights)
    doubt = float(np.hypot(noisy.noise, form_error(logs, noisy, seen)))
    return replace(seen, noise=seen.noise * max(doubt, noisy.signal / CLEANEST))


def observation(
    logs: TimeLogs,
    gather: AngleGather,
    high_cut: float,
    noise: float,
    weights: FloatArray | None = None,
) -> Observation:
    """A gather with noise of this RMS, to be explained by `weights`: by default Aki and Richards'.

    The solver knows only white noise, so it is told of the white noise that matches the gather's
    at the wavelet's peak. That errs on the side of caution at other frequencies.
    """
    logs.timed.signal(gather._traces, gather.mode)
    if weights is None:
        weights = _WEIGHTS[gather.mode](np.radians(gather.angles), logs.vs_vp(high_cut)[:, None])
    times = logs.timed.own_time(gather.mode, logs.time[1:] - logs.step / 2)
    extra = int(-times[0] / STEP) + 1
    values = np.pad(gather.amplitudes, ((extra, extra), (0, 0)))
    traces = Traces(float(gather.time[0]) - extra * STEP, values)
    return Observation(traces, gather.wavelet, noise * white_level(gather.wavelet), times, weights)


def form_error(logs: TimeLogs, gather: AngleGather, seen: Observation) -> float:
    """The RMS of the noise that would do as much harm as the linear form's misfit to the logs.

    The misfit is alike on neighbouring traces, so stacking lessens it less than it does noise.
    Left out, it makes cleaner gathers give a worse answer.
    """
    misfit = replace(seen.traces, values=seen.traces.values - seen.predict(logs.values))
    power = logs.timed.level(misfit, gather.mode) ** 2 - gather.noise**2
    return float(np.sqrt(max(power, 0) * min(gather.angles.size, _ALIKE)))


def _check(logs: TimeLogs, gather: AngleGather, mode: str) -> None:
    _arrays.instance(mode, gather, AngleGather, "Make one with synthetics.angle_gather.")
    if gather.angles.max() >= 90:
        raise ElasticcoreError(f"{mode} must have angles below 90°, where the linear form ends")
    if gather.mode != mode:
        raise ElasticcoreError(f"{mode} must be a gather of mode {mode!r}; got {gather.mode!r}")
    length = float(getattr(logs.timed.clock, mode)[-1])
    covered = float(gather.time[-1] + gather.time[0])
    if abs(covered - length) > 0.1 * length + 2 * STEP:
        raise ElasticcoreError(
            f"{mode} lasts {covered:.3f} s and the zone {length:.3f} s. Model the gather from the "
            "same depths as the zone."
        )
