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

_METRE = "(?:m|met(?:er|re|ro)s?|mtrs?|mts|м|мет(?:е?р|ры|ров)|米|公尺)"
_FEET = "(?:ft|feet|foot|f|pies?|фут|英尺|kaki)"
_SECOND = "(?:s|secs?|seconds?|sek|seg|с|сек|秒|detik|dtk)"
_MICROSECOND = f"(?:(?:u|mi[ck]ro|mu|мк|微){_SECOND})"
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
    "g/cm³": f"(?:gm?s?|gr|gramm?e?s?|гр?|克){_PER}(?:cc|cm3|c3|cm|ccm|cucm|ml|см3|кубсм|立方厘米)"
    "|g/c|t/m3|т/м3|kg/l|kg/dm3|sg|mg/m3",
    "kg/m³": f"(?:kg|k|кг){_PER}(?:m3|м3)|kg?/m",
    "lb/ft³": f"lb[ms]?{_PER}(?:ft3|f3|cuft)|pcf",
    "%": "%|pu|percent|percnt|perc|pct",
    "fraction": "v/?v(?:decimal)?|vol/vol|m3/?m3|ft3/ft3|cfcf|frac|fract|fraction|dec|decp|decimal",
    "API": "g?api|apigr|apiunits?",
    "other": "ohm.*|.?mho.*|mv|m?volts?|deg.*|[cf]deg"
    "|b/e.*|[kmg]pa|psi.?|bar|lbf?s?|ppm|ppg|lb/gal|cps|db.*|hz"
    "|(?:m|ft?)/(?:h|hr|mi?n)|m3|ft3|bbl|.*(?:m/s|ft/s).*g/c.*|g/c.*(?:m/s|ft/s).*|kg/m2s"
    "|ω.*|омм|м?см/м|m?darc(?:y|ys|ies)|millidarc.*|мд|kn|ntu|mg/l|g/l|rpm|kpa/m|psi/ft",
}
_FACTOR = re.compile(r"(?i)(\d{0,6}\.?\d{1,6}(?:e[-+]?\d)?) ?[x×*_]? ?([^\d.].*)")
_PATTERNS = {unit: re.compile(pattern) for unit, pattern in _SPELLINGS.items()}


def unit_named(spelling: str, role: str = "") -> str | None:
    """The canonical unit, "time" or "other" for those no curve here has, or None if unknown.

    >>> unit_named("USEC/F"), unit_named("ms"), unit_named("ms", "vp")
    ('µs/ft', 'time', 'm/s')
    """
    if not spelling:
        return None
    text = unicodedata.normalize("NFKC", spelling[:60]).casefold()
    # The micro sign is the first thing lost when a file passes through the wrong encoding.
    text = re.sub(r"â?μ|[?\ufffd]+(?=s)", "u", text)
    text = re.sub(r"[^\w/%']|_", "", text)
    if re.fullmatch(r"(?i)[(\[ ]*[°º] ?[cfk]?(?:/[\w ]+)?[)\] ]*", spelling):
        return "other"
    if spelling.strip("()[] ") == "mD" and role not in ("depth", "tvd"):
        return "other"
    if role in ("vp", "vs") and text == "ms":
        return "m/s"
    if (
        text == "usft"
        and role in ("depth", "tvd")
        and not re.search(r"\W|_", spelling.strip("()[]"))
    ):
        return "ft"  # The US survey foot, which is longer by two parts in a million.
    return next((unit for unit, pattern in _PATTERNS.items() if pattern.fullmatch(text)), None)


def split_factor(spelling: str) -> tuple[float, str]:
    """Split a unit such as "0.1 m" into its factor and the rest. "0.1 in" is a unit of its own.

    >>> split_factor("0.1 m"), split_factor("0.1 in"), split_factor("m")
    ((0.1, 'm'), (1.0, '0.1 in'), (1.0, 'm'))
    """
    found = _FACTOR.fullmatch(spelling.strip("()[] "))
    if not found or not float(found[1]) or not unit_named(found[2]):
        return 1.0, spelling
    if float(found[1]) == 0.1 and unit_named(found[2]) == "in":
        return 1.0, "0.1 in"
    return float(found[1]), found[2]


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
