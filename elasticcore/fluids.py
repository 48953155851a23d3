"""Pore fluids at reservoir conditions: brine, gas and oil after Batzle and Wang, and CO₂.

Temperature is in °C, pressure is the pore pressure in MPa, and salinity is in ppm by weight.
Arguments broadcast, and NaN in gives NaN out.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval2d
from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._medium import TO_GPA
from elasticcore.rockphysics import Material

__all__ = ["brine", "co2", "gas", "oil"]

_KELVIN = 273.15
_GAS_CONSTANT = 8.31446
_AIR_MOLAR_MASS = 28.8
_LIMITS = {
    "temperature": (0.0, 350.0, " °C"),
    "pressure": (0.1, 150.0, " MPa"),
    "salinity": (0.0, 350_000.0, " ppm"),
    "gravity": (0.55, 1.8, ""),
    "api": (5.0, 70.0, ""),
    "gas_oil_ratio": (0.0, 600.0, " L/L"),
}
# The speed of sound in pure water: row i and column j multiply temperature^i and pressure^j.
_WATER_VELOCITY = np.array(
    [
        [1402.85, 1.524, 3.437e-3, -1.197e-5],
        [4.871, -0.0111, 1.739e-4, -1.628e-6],
        [-0.04783, 2.747e-4, -2.135e-6, 1.237e-8],
        [1.487e-4, -6.503e-7, -1.455e-8, 1.327e-10],
        [-2.197e-7, 7.987e-10, 5.230e-11, -4.614e-13],
    ]
)


def brine(temperature: ArrayLike, pressure: ArrayLike, salinity: ArrayLike) -> Material:
    """Sodium chloride brine with no gas dissolved in it.

    Parameters
    ----------
    temperature : float or array
        In °C, from 0 to 350.
    pressure : float or array
        The pore pressure, in MPa, from 0.1 to 150.
    salinity : float or array
        In ppm by weight, up to 350,000. Pure water has 0, and sea water 35,000.

    Returns
    -------
    Material
        The bulk modulus in GPa and the density in g/cm³.

    Notes
    -----
    The velocity was fitted up to 100 °C and 100 MPa, and is extrapolated beyond. It comes out too
    high above 100 MPa. The water is taken to stay liquid.

    References
    ----------
    Batzle and Wang (1992), Seismic properties of pore fluids, equations 27 to 29.

    Examples
    --------
    >>> water = brine(25, 5, 30_000)
    >>> round(water.bulk, 2), round(water.rho, 3)
    (2.4, 1.019)
    """
    t, p, ppm = _checked(temperature=temperature, pressure=pressure, salinity=salinity)
    s = ppm / 1e6
    heated = -80 * t - 3.3 * t**2 + 0.00175 * t**3
    squeezed = p * (489 - 2 * t + 0.016 * t**2 - 1.3e-5 * t**3 - 0.333 * p - 0.002 * t * p)
    mixed = 300 * p - 2400 * p * s + t * (80 + 3 * t - 3300 * s - 13 * p + 47 * p * s)
    rho = 1 + 1e-6 * (heated + squeezed) + s * (0.668 + 0.44 * s + 1e-6 * mixed)
    linear = 1170 - 9.6 * t + 0.055 * t**2 - 8.5e-5 * t**3 + p * (2.6 - 0.0029 * t - 0.0476 * p)
    salted = s * linear + s**1.5 * (780 - 10 * p + 0.16 * p**2) - 820 * s**2
    return _from_velocity("brine", polyval2d(t, p, _WATER_VELOCITY) + salted, rho)


def gas(temperature: ArrayLike, pressure: ArrayLike, gravity: ArrayLike) -> Material:
    """Natural gas.

    Parameters
    ----------
    temperature : float or array
        In °C, from 0 to 350.
    pressure : float or array
        The pore pressure, in MPa, from 0.1 to 150.
    gravity : float or array
        The gas's density over that of air at the surface, from 0.55 (methane) to 1.8.

    Returns
    -------
    Material
        The adiabatic bulk modulus in GPa and the density in g/cm³.

    Notes
    -----
    It fails near the gas's critical point, which a heavy gas reaches when it is cool and shallow.
    Gas that is colder than its pseudo-critical temperature is refused, as it may be a liquid.

    References
    ----------
    Batzle and Wang (1992), Seismic properties of pore fluids, equations 9 to 11.

    Examples
    --------
    >>> light = gas(100, 25, 0.6)
    >>> round(light.bulk, 3), round(light.rho, 2)
    (0.053, 0.15)
    """
    t, p, g = _checked(temperature=temperature, pressure=pressure, gravity=gravity)
    # The pseudo-reduced pressure and temperature.
    pr, tr = p / (4.892 - 0.4048 * g), (t + _KELVIN) / (94.72 + 170.75 * g)
    if np.any(tr < 1):
        raise StudyError(
            "A gas this heavy may be a liquid at this temperature. Lower its gravity, or raise "
            "the temperature.",
            settings=["fluids"],
        )
    slope = 0.03 + 0.00527 * (3.5 - tr) ** 3
    decay = (0.45 + 8 * (0.56 - 1 / tr) ** 2) / tr
    tail = 0.109 * (3.85 - tr) ** 2 * np.exp(-decay * pr**1.2)
    z = slope * pr + 0.642 * tr - 0.007 * tr**4 - 0.52 + tail
    z_slope = slope - 1.2 * decay * pr**0.2 * tail
    heat_ratio = 0.85 + 5.6 / (pr + 2) + 27.1 / (pr + 3.5) ** 2 - 8.7 * np.exp(-0.65 * (pr + 1))
    rho = _AIR_MOLAR_MASS * g * p / (z * _GAS_CONSTANT * (t + _KELVIN))
    return _material("gas", heat_ratio * p / (1 - pr / z * z_slope) / 1000, rho)


def oil(
    temperature: ArrayLike,
    pressure: ArrayLike,
    api: ArrayLike,
    gas_oil_ratio: ArrayLike = 0.0,
    gravity: ArrayLike = 0.6,
) -> Material:
    """Crude oil: dead, or live with gas dissolved in it.

    Parameters
    ----------
    temperature : float or array
        In °C, from 0 to 350.
    pressure : float or array
        The pore pressure, in MPa, from 0.1 to 150.
    api : float or array
        The oil's API gravity, from 5 to 70. It is 141.5 / ρ − 131.5, for a surface density ρ in
        g/cm³.
    gas_oil_ratio : float or array
        Litres of gas dissolved in a litre of oil, both at the surface, up to 600. One L/L is
        5.615 ft³ a barrel. Dead oil has 0.
    gravity : float or array
        The dissolved gas's density over that of air, from 0.55 to 1.8.

    Returns
    -------
    Material
        The bulk modulus in GPa and the density in g/cm³.

    Notes
    -----
    All the gas is taken to stay dissolved, so it holds only above the bubble point. The fits for
    dead and live oil do not meet: in hot oil the modulus drops by several percent as the gas-oil
    ratio leaves zero. Cold, heavy oil is stiffer than this, and carries shear.

    References
    ----------
    Batzle and Wang (1992), Seismic properties of pore fluids, equations 18 to 24.

    Examples
    --------
    >>> [round(oil(80, 25, 32, ratio).bulk, 2) for ratio in (0, 100)]
    [1.46, 0.83]
    """
    t, p, degrees, ratio, g = _checked(
        temperature=temperature,
        pressure=pressure,
        api=api,
        gas_oil_ratio=gas_oil_ratio,
        gravity=gravity,
    )

    def compressed(rho: FloatArray) -> FloatArray:
        return np.asarray(rho + (0.00277 * p - 1.71e-7 * p**3) * (rho - 1.15) ** 2 + 3.49e-4 * p)

    surface = 141.5 / (degrees + 131.5)
    swelling = 0.972 + 0.00038 * (2.4 * ratio * np.sqrt(g / surface) + t + 17.8) ** 1.175
    dead = compressed(surface) / (0.972 + 3.81e-4 * (t + 17.78) ** 1.175)
    live = compressed((surface + 0.0012 * g * ratio) / swelling)
    pseudo = np.where(ratio == 0, surface, surface / swelling / (1 + 0.001 * ratio))
    coupling = 0.0115 * (4.12 * np.sqrt(np.maximum(1.08 / pseudo - 1, 0)) - 1)
    velocity = 2096 * np.sqrt(pseudo / (2.6 - pseudo)) - 3.7 * t + 4.64 * p + coupling * t * p
    return _from_velocity("oil", velocity, np.where(ratio == 0, dead, live))


def co2(temperature: ArrayLike, pressure: ArrayLike) -> Material:
    """Pure carbon dioxide: gas, liquid or supercritical. It needs the `co2` extra, CoolProp.

    Parameters
    ----------
    temperature : float or array
        In °C, from 0 to 350.
    pressure : float or array
        The pore pressure, in MPa, from 0.1 to 150.

    Returns
    -------
    Material
        The adiabatic bulk modulus in GPa and the density in g/cm³.

    Notes
    -----
    Near the critical point, 31 °C and 7.4 MPa, a small change in either makes a large one in the
    fluid. Impurities, and CO₂ that dissolves in the brine, are left out.

    References
    ----------
    Span and Wagner (1996), A new equation of state for carbon dioxide, as CoolProp evaluates it.

    Examples
    --------
    >>> round(co2(36.85, 10).rho, 3)
    0.686
    """
    t, p = _checked(temperature=temperature, pressure=pressure)
    try:
        from CoolProp.CoolProp import PropsSI
    except ImportError:
        raise StudyError(
            "CO₂ needs the CoolProp package. Install it with: pip install 'elasticcore[co2]'"
        ) from None
    velocity, rho = np.full(t.shape, np.nan), np.full(t.shape, np.nan)
    for at in np.ndindex(t.shape):
        if np.isnan(t[at] + p[at]):
            continue
        state = "T", float(t[at]) + _KELVIN, "P", 1e6 * float(p[at]), "CO2"
        try:
            velocity[at], rho[at] = PropsSI("A", *state), PropsSI("D", *state) / 1000
        except ValueError:
            raise StudyError(
                f"CO₂ is not one phase at {t[at]:g} °C and {p[at]:g} MPa. Change either a little.",
                settings=["fluids"],
            ) from None
    return _from_velocity("CO₂", velocity, rho)


def _most_dissolved_gas(temperature: float, pressure: float, api: float, gravity: float) -> float:
    """The gas-oil ratio at the bubble point, in L/L, by Batzle and Wang's equation 21b."""
    return float(
        2.03 * gravity * (pressure * np.exp(0.02878 * api - 0.00377 * temperature)) ** 1.205
    )


def _checked(**arguments: ArrayLike) -> list[FloatArray]:
    arrays = {name: _arrays.real(name, values) for name, values in arguments.items()}
    for name, array in arrays.items():
        low, high, unit = _LIMITS[name]
        _arrays.require(
            name, array, (array < low) | (array > high), f"from {low:g} to {high:g}{unit}"
        )
    return _arrays.broadcast(**arrays)


def _from_velocity(name: str, velocity: FloatArray, rho: FloatArray) -> Material:
    return _material(name, rho * velocity * np.abs(velocity) * TO_GPA, rho)


def _material(name: str, bulk: FloatArray, rho: FloatArray) -> Material:
    """Single values become plain floats, so that the material can be hashed."""
    if np.any(bulk <= 0) or np.any(rho <= 0):
        raise StudyError(
            f"These conditions lie outside the fit for {name}. Bring the temperature, pressure "
            "and composition nearer to those of a reservoir.",
            settings=["fluids"],
        )
    return Material(bulk, rho) if np.ndim(bulk) else Material(float(bulk), float(rho))
