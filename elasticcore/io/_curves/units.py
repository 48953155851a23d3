"""Units: their spellings, and conversion to metres, m/s, g/cm³ and fractions."""

import re
import unicodedata
from collections.abc import Mapping

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._units import FOOT
from elasticcore.io._errors import ReadError

LENGTHS = {"m": 1.0, "ft": FOOT, "0.1 in": 0.00254, "in": 0.0254, "cm": 0.01, "mm": 1e-3, "km": 1e3}
VELOCITIES = {"m/s": 1.0, "km/s": 1e3, "ft/s": FOOT, "kft/s": 1e3 * FOOT}
#: The velocity in m/s at a slowness of one.
SLOWNESSES = {"µs/ft": 1e6 * FOOT, "µs/m": 1e6, "s/km": 1e3, "ms/ft": 1e3 * FOOT, "s/m": 1.0}
DENSITIES = {"g/cm³": 1.0, "kg/m³": 1e-3, "lb/ft³": 0.016018463}
DIAMETERS = ("m", "in", "mm", "cm")
FRACTIONS = {"fraction": 1.0, "%": 0.01}
_FACTORS = LENGTHS | VELOCITIES | DENSITIES | FRACTIONS | {"API": 1.0}

UNIT_CHOICES: Mapping[str, tuple[str, ...]] = {
    "depth": tuple(LENGTHS),
    "vp": (*VELOCITIES, *SLOWNESSES),
    "vs": (*VELOCITIES, *SLOWNESSES),
    "rho": tuple(DENSITIES),
    "tvd": tuple(LENGTHS),
    "gamma_ray": ("API",),
    "porosity": tuple(FRACTIONS),
    "shale_volume": tuple(FRACTIONS),
    "water_saturation": tuple(FRACTIONS),
    "caliper": DIAMETERS,
    "bit_size": DIAMETERS,
    "density_correction": ("g/cm³", "kg/m³"),
}

_METRE = "(?:m|met(?:er|re|ro)s?|mtrs?|mts|м|мет(?:е?р|ры|ров))"
_FEET = "(?:ft|feet|foot|f|pies?|фут)"
_SECOND = "(?:s|secs?|seconds?|sek|seg|с|сек)"
_MICROSECOND = f"(?:(?:u|micro|mu|мк){_SECOND})"
_DATUM = (
    "(?:below.*|md|tvd|tvdss|ss|r?kb|rt|df|b?rt|bdf|bkb|bsf|bgl|bsl|bml|msl|ah|csf|lsf|wsf|wmsf)?"
)
_PER = "(?:/|per|p)?"
# Matched in order against a spelling with no case, spaces or punctuation but the slash.
_SPELLINGS = {
    "time": f"m?{_SECOND}|milliseconds?|min|h|hrs?|мс",
    "m": f"{_METRE}{_DATUM}",
    "ft": f"{_FEET}{_DATUM}|'|ftus|ussurvey{_FEET}",
    "0.1 in": "0?1in(?:ch)?|1/10in(?:ch)?|in/10|tenths?(?:ofan)?inch",
    "in": "ins?|inch(?:e?s)?|pulg(?:adas)?",
    "cm": "cm|см",
    "mm": "mm|мм",
    "km": "km",
    "µs/ft": f"(?:{_MICROSECOND}|u){_PER}{_FEET}1?|s/{_FEET}",
    "µs/m": f"{_MICROSECOND}{_PER}{_METRE}1?",
    "m/s": f"{_METRE}{_PER}{_SECOND}1?",
    "km/s": f"(?:k{_METRE}|kilo{_METRE}|км){_PER}{_SECOND}1?|m/ms|mm/us",
    "ft/s": f"{_FEET}{_PER}{_SECOND}1?",
    "kft/s": f"k{_FEET}{_PER}{_SECOND}1?|ft/ms",
    "s/km": f"{_SECOND}{_PER}km|ms(?:ec)?/m",
    "ms/ft": f"ms(?:ec)?/{_FEET}",
    "s/m": f"{_SECOND}/m",
    "g/cm³": f"(?:g|gm|gr|grams?|г){_PER}(?:cc|cm3|c3|cm|ccm|ml|см3)|t/m3|kg/l|kg/dm3|sg|mg/m3",
    "kg/m³": f"(?:kg|k|кг){_PER}(?:m3|м3)|kg?/m",
    "lb/ft³": f"lb[ms]?{_PER}(?:ft3|f3|cuft)|pcf",
    "%": "%|pu|percent|percnt|perc|pct",
    "fraction": "v/?v(?:decimal)?|vol/vol|m3/?m3|ft3/ft3|cfcf|frac|fract|fraction|dec|decp|decimal",
    "API": "g?api|apigr|apiunits?",
    "other": "ohm.*|.?mho.*|mv|deg.*|b/e.*|[kmg]pa|psi.?|bar|lbf?s?|ppm|ppg|lb/gal|cps|db.*|hz"
    "|(?:m|ft)/(?:h|hr|min)|.*(?:m/s|ft/s).*g/c.*|g/c.*(?:m/s|ft/s).*|kg/m2s",
}
_PATTERNS = {unit: re.compile(pattern) for unit, pattern in _SPELLINGS.items()}


def unit_named(spelling: str, role: str = "") -> str | None:
    """The canonical unit, "time" or "other" for those no curve here has, or None if unknown.

    >>> unit_named("USEC/F"), unit_named("ms"), unit_named("ms", "vp")
    ('µs/ft', 'time', 'm/s')
    """
    text = unicodedata.normalize("NFKC", spelling[:60]).casefold()
    # The micro sign is the first thing lost when a file passes through the wrong encoding.
    text = re.sub(r"â?μ|[?\ufffd]+(?=s)", "u", text)
    text = re.sub(r"[^\w/%']|_", "", text)
    if role in ("vp", "vs") and text == "ms":
        return "m/s"
    if (
        text == "usft"
        and role in ("depth", "tvd")
        and not re.search(r"\W|_", spelling.strip("()[]"))
    ):
        return "ft"  # The US survey foot, which is longer by two parts in a million.
    return next((unit for unit, pattern in _PATTERNS.items() if pattern.fullmatch(text)), None)


def given_unit(role: str, spelling: str) -> str:
    """A unit that the user names for a curve."""
    unit = unit_named(spelling, role)
    if unit is None or unit not in UNIT_CHOICES[role]:
        choices = ", ".join(UNIT_CHOICES[role])
        raise ReadError(f"{spelling!r} is not a unit of {role}. Use one of: {choices}.")
    return unit


def to_core(values: FloatArray, unit: str) -> FloatArray:
    if unit in SLOWNESSES:
        return np.asarray(SLOWNESSES[unit] / values.clip(min=1e-30))
    return values * _FACTORS[unit]
