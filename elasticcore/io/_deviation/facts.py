"""Find the unit, the datum and the surface position in the lines above a survey."""

import re
from collections.abc import Sequence

from elasticcore.io._curves.units import LENGTHS, unit_named

_UNIT = r"(?:us ?ft|ft ?us|feet|foot|ft|met(?:er|re)s?|m)"
_VALUE = rf"(?P<value>[-+]?\d[\d,]*\.?\d*)\s*\(?(?P<unit>{_UNIT}\b|f\b|')?"
_LEAD = rf"[^\d:=@\n]{{0,50}}?(?:\((?P<before>{_UNIT})\))?\s*[:=@\t ]\s*"
_DATUM = re.compile(
    rf"(?i)\b(?:well datum|datum elev\w*|e?r?kb|kelly bushing|e?df|rte?|rotary table|"
    rf"(?:drill|derrick) floor|(?:tvd|md) reference)\b{_LEAD}{_VALUE}"
)
_SURFACE = r"(?:well ?head|surface|slot)[ _]"
_EASTING = re.compile(rf"(?i)\b(?:{_SURFACE}x|easting|x[- _]?coord\w*|xwell)\b{_LEAD}{_VALUE}")
_NORTHING = re.compile(rf"(?i)\b(?:{_SURFACE}y|northing|y[- _]?coord\w*|ywell)\b{_LEAD}{_VALUE}")
_DEPTH_UNIT = re.compile(rf"(?i)\b(?:depths?|md|units?)\b.*?\b({_UNIT})\b(?!\s*/)")
_SYSTEM = re.compile(r"(?i)\bunits?\b(?: system)?\W*(imperial|(?:oil)?field|english|metric|si)\b")
_BRACKETED_UNIT = re.compile(rf"(?i)[(\[]({_UNIT})[)\]]")


def _named(spelling: str) -> str | None:
    return unit_named(spelling.replace(" ", ""), "depth")


def stated_unit(lines: Sequence[str]) -> str | None:
    """Find the unit of depth on a line about depths or units, or else in the last brackets."""
    found = [match[1] for line in lines if (match := _DEPTH_UNIT.search(line))]
    systems = [match[1] for line in lines if (match := _SYSTEM.search(line))]
    found += ["m" if system.casefold() in ("metric", "si") else "ft" for system in systems]
    found += [match[1] for line in lines[::-1][:4] if (match := _BRACKETED_UNIT.search(line))]
    return _named(found[0]) if found else None


def _length(pattern: re.Pattern[str], lines: Sequence[str], unit: str) -> float | None:
    """Find a length in metres. One with no unit of its own is in `unit`."""
    if not (found := next(filter(None, map(pattern.search, lines)), None)):
        return None
    value = re.sub(r",(?=\d{3}\b)", "", found["value"]).rstrip(",").replace(",", ".")
    if value.count(".") > 1:
        return None
    return float(value) * LENGTHS[_named(found["unit"] or found["before"] or unit) or unit]


def datum_elevation(lines: Sequence[str], unit: str) -> float | None:
    """Find the height of the depth reference above sea level, in metres."""
    above_sea = [line for line in lines if not re.search(r"(?i)(?:above|to) (?:gl|ground)", line)]
    height = _length(_DATUM, above_sea, unit)
    return height if height is not None and -500 < height < 6000 else None


def surface_position(lines: Sequence[str], unit: str) -> tuple[float, float] | None:
    """Find the easting and northing of the wellhead, in metres."""
    easting, northing = _length(_EASTING, lines, unit), _length(_NORTHING, lines, unit)
    return None if easting is None or northing is None else (easting, northing)
