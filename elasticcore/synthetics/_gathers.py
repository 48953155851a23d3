"""One mode's angle gather, modelled from a zone."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore.logs import Zone
from elasticcore.synthetics._model import MODES, TimedZone, timed_zone
from elasticcore.synthetics._traces import STEP, Traces, band_noise, reflectivity_series
from elasticcore.synthetics._wavelets import Wavelet


@dataclass(frozen=True, eq=False)
class AngleGather:
    """Synthetic traces against angle. `angle_gather` or `plane_waves` makes one.

    Attributes
    ----------
    time : array
        The mode's own two-way time in s, every millisecond. It is 0 at the top of the zone, or
        at the first interface, and runs for at least the wavelet's half length beyond each end.
    angles : array
        The P incidence angle of each trace, in degrees.
    amplitudes : array
        The traces as (time, angle), on the scale of reflection coefficients.
    mode : str
        "pp" or "ps".
    wavelet : Wavelet
        In the mode's own time.
    signal, noise : float
        The RMS amplitude of the reflections where there are logs, and that of the added noise.

    Examples
    --------
    >>> import elasticcore as ec
    >>> zone = ec.logs.prepare(ec.logs.demo_well("clastic"))
    >>> gather = angle_gather(zone, [10, 20], ec.synthetics.ricker(30)).with_noise(4)
    >>> round(gather.signal / gather.noise, 6)
    4.0
    """

    time: FloatArray
    angles: FloatArray
    amplitudes: FloatArray
    mode: str
    wavelet: Wavelet
    signal: float
    noise: float = 0.0

    def with_noise(self, signal_to_noise: float, seed: int = 1) -> "AngleGather":
        """Add noise with the wavelet's spectrum, whose RMS is `signal` / `signal_to_noise`.

        It is independent between traces, and between PP and PS. One `seed` gives one noise.
        """
        level = self.signal / _arrays.number("signal_to_noise", signal_to_noise)
        noise = band_noise(self.amplitudes.shape, self.wavelet, [seed, MODES.index(self.mode)])
        total = float(np.hypot(self.noise, level))
        return replace(self, amplitudes=self.amplitudes + level * noise, noise=total)

    @property
    def _traces(self) -> Traces:
        return Traces(float(self.time[0]), self.amplitudes)


def angle_gather(zone: Zone, angles: ArrayLike, wavelet: Wavelet, mode: str = "pp") -> AngleGather:
    """Convolve the exact reflection coefficient of every log interface with a wavelet.

    Parameters
    ----------
    zone : Zone
        Prepared logs with Vp, Vs and density. A gap takes time but reflects nothing.
    angles : array
        P incidence angles in degrees, the same at every depth.
    wavelet : Wavelet
        In the mode's own time. It should hold little above 150 Hz.
    mode : str
        "pp", or "ps" for waves that go down as P and come up as S.

    Returns
    -------
    AngleGather
        Without noise. Signs follow Aki and Richards.

    Notes
    -----
    It models primaries on vertical traveltimes in flat, isotropic layers, with no transmission
    loss, multiples or attenuation; `plane_waves` has those. Past a critical angle the wavelet's
    phase is rotated.

    References
    ----------
    Aki and Richards (1980), Quantitative Seismology, for the coefficients.

    Examples
    --------
    >>> import elasticcore as ec
    >>> zone = ec.logs.prepare(ec.logs.demo_well("clastic"))
    >>> gather = angle_gather(zone, [0, 15, 30], ec.synthetics.ricker(20), mode="ps")
    >>> gather.amplitudes.shape == (gather.time.size, 3)
    True
    >>> float(abs(gather.amplitudes[:, 0]).max())  # No wave converts at 0°.
    0.0
    """
    _arrays.one_of("mode", mode, MODES)
    _arrays.instance("zone", zone, Zone, "Make one from a well with logs.prepare.")
    _arrays.instance("wavelet", wavelet, Wavelet, "Make one with synthetics.ricker or ormsby.")
    degrees = np.degrees(_arrays.radians(angles)).round(9)
    if not degrees.size or np.isnan(degrees).any():
        raise ElasticcoreError("angles must hold at least one angle, and no NaN")
    timed = timed_zone(zone)
    spikes = reflectivity_series(zone.medium, getattr(timed.clock, mode), degrees, mode)
    return convolve(timed, spikes, degrees, wavelet, mode)


def convolve(
    timed: TimedZone, spikes: Traces, angles: FloatArray, wavelet: Wavelet, mode: str
) -> AngleGather:
    """The second half of `angle_gather`, for callers that keep the spikes between wavelets."""
    traces = spikes.convolved(wavelet)
    time = STEP * (round(traces.start / STEP) + np.arange(len(traces.values)))
    return AngleGather(time, angles, traces.values, mode, wavelet, timed.level(traces, mode))
