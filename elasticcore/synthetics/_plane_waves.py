"""One mode's gather with the whole wavefield, from a stack of layers."""

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore._medium import Medium
from elasticcore.synthetics._gathers import AngleGather
from elasticcore.synthetics._layered import FLUID_VS, LayerStack, spectrum_until, whole_response
from elasticcore.synthetics._model import MODES
from elasticcore.synthetics._traces import STEP
from elasticcore.synthetics._wavelets import Wavelet

_SHORTEST_CODA, _LONGEST_CODA, _LONGEST_STACK = 0.3, 1.0, 30.0


def plane_waves(
    medium: Medium,
    thickness: ArrayLike,
    angles: ArrayLike,
    wavelet: Wavelet,
    mode: str = "pp",
    *,
    qp: ArrayLike | None = None,
    qs: ArrayLike | None = None,
) -> AngleGather:
    """The whole response of flat layers to plane P waves from above.

    It holds transmission loss, every internal multiple and every conversion between P and S.

    Parameters
    ----------
    medium : Medium
        The layers from the top down. The first and last are half-spaces. Missing values are
        interpolated, and a Vs of zero is a fluid.
    thickness : float or array
        In m: one for all, one for each layer, or one for each layer between the half-spaces. Those
        of the half-spaces are not used.
    angles : array
        P incidence angles in the upper half-space, in degrees. Rays bend below it.
    wavelet : Wavelet
        In the mode's own time. It should hold little above 150 Hz.
    mode : str
        "pp" or "ps": the wave that comes back up in the upper half-space.
    qp, qs : float or array, optional
        The quality factor of P and of S waves, for all layers or for each. Without one, that wave
        is not attenuated.

    Returns
    -------
    AngleGather
        Displacements for an incident wave of 1, with Aki and Richards' signs. Its time is intercept
        time, which is 0 at the first interface, so deeper events come earlier at wider angles. It
        runs past the last primary by twice that event's time, but by 0.3 s to 1 s.

    Notes
    -----
    Layers are isotropic, and there is no free surface. It holds past critical angles. Q is constant
    and causal: the velocities are those at the wavelet's dominant frequency, at which the
    interfaces' coefficients are also taken. The work grows as the number of layers times their
    traveltime, so average a long log into layers of a metre or two first.

    References
    ----------
    Kennett (1983), Seismic Wave Propagation in Stratified Media. Kjartansson (1979), Constant Q:
    wave propagation and attenuation.

    Examples
    --------
    A fast bed with 100 ms of two-way time has a top, a base and then a multiple:

    >>> import numpy as np
    >>> import elasticcore as ec
    >>> bed = ec.Medium([2000, 4000, 2000], [1000, 2200, 1000], [2.0, 3.0, 2.0])
    >>> gather = plane_waves(bed, 200, [0], ec.synthetics.ricker(30))
    >>> np.interp([0, 0.1, 0.2], gather.time, gather.amplitudes[:, 0]).round(3)
    array([ 0.5  , -0.375, -0.094])
    """
    _arrays.one_of("mode", mode, MODES)
    _arrays.instance("medium", medium, Medium, "For a zone, pass zone.medium.")
    _arrays.instance("wavelet", wavelet, Wavelet, "Make one with synthetics.ricker or ormsby.")
    theta = _arrays.radians(angles)
    if not theta.size or np.isnan(theta).any():
        raise ElasticcoreError("angles must hold at least one angle, and no NaN")
    stack = layer_stack(medium, thickness, qp, qs)
    vp, vs = stack.velocity
    upward = np.where(vs > FLUID_VS, vs, vp) if mode == "ps" else vp
    last = float(stack.thickness @ (1 / vp + 1 / upward))
    if last > _LONGEST_STACK:
        raise ElasticcoreError(
            f"The layers last {last:.0f} s, and the limit is {_LONGEST_STACK:g} s. Check that "
            "thickness is in m and velocity in m/s."
        )
    spectrum = spectrum_until(last + np.clip(2 * last, _SHORTEST_CODA, _LONGEST_CODA), wavelet)
    response = whole_response(stack, np.sin(theta) / vp[0], spectrum)[MODES.index(mode)]
    if mode == "ps" and vs[0] <= FLUID_VS:
        response = np.zeros_like(response)
    amplitudes = spectrum.traces(response).values
    time = STEP * (round(spectrum.start / STEP) + np.arange(spectrum.count))
    signal = _arrays.rms(amplitudes[(time >= 0) & (time <= last)])
    return AngleGather(time, np.degrees(theta).round(9), amplitudes, mode, wavelet, signal)


def layer_stack(
    medium: Medium, thickness: ArrayLike, qp: ArrayLike | None = None, qs: ArrayLike | None = None
) -> LayerStack:
    """Check the arguments of `plane_waves`, and fill their gaps."""
    if len(medium.shape) != 1 or medium.shape[0] < 2:
        raise ElasticcoreError(
            f"medium must be one row of at least two layers; got shape {medium.shape}"
        )
    count = medium.shape[0]
    given = np.array(thickness, ndmin=1)
    if given.shape == (count,):
        given = given[1:-1]
    inner = _each("thickness", _arrays.non_negative("thickness", given), count - 2)
    layers = np.pad(inner, 1)
    rows = np.arange(count, dtype=float)
    vp, vs, rho = (_arrays.fill(values, rows) for values in (medium.vp, medium.vs, medium.rho))
    if np.isnan(vp + vs + rho).any():
        raise ElasticcoreError("medium must have Vp, Vs and density; one of them is all NaN")
    loss = [
        np.zeros(count) if q is None else 1 / _each(name, _arrays.positive(name, q), count)
        for name, q in (("qp", qp), ("qs", qs))
    ]
    return LayerStack(np.array([vp, np.maximum(vs, FLUID_VS)]), rho, layers, np.array(loss))


def _each(name: str, values: FloatArray, count: int) -> FloatArray:
    if values.shape not in ((), (1,), (count,)) or np.isnan(values).any():
        raise ElasticcoreError(
            f"{name} must be one number or one for each layer, and no NaN; got shape {values.shape}"
        )
    return np.broadcast_to(values, count)
