"""Read the curves that tell of the hole's condition: caliper, bit size and density correction.

They are chosen after the main logs, from the columns left over, and never stop a file loading.
"""

import re
from collections.abc import Collection
from fractions import Fraction

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._well import CurveChoice
from elasticcore.io._curves.choice import (
    ChosenCurve,
    Curve,
    Overrides,
    in_core_units,
    median_of,
    stated_unit,
    without_positive_nulls,
)
from elasticcore.io._curves.plausibility import POSSIBLE, SettledUnit, thinned
from elasticcore.io._curves.units import DIAMETERS, LENGTHS, to_core, unit_named
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._tables.columns import Column, Table

HOLE_CURVES = ("bit_size", "caliper", "density_correction")
#: In inches. Numbers in this range could be a large hole in inches or a usual one in cm.
_INCHES_OR_CM = (14.9, 45.0)
#: Few holes wider than this, in inches, have sonic and density logs.
_WIDEST_LOGGED = 18.5
_SIZE = re.compile(r"(\d+(?:[.,]\d+)?)(?:[ -]+(\d\d?/[1-9]\d?))?\s*(.*)")


def _diameter_unit(values: FloatArray, stated: str | None, bit: float) -> SettledUnit | None:
    """Settle the unit of a diameter, or return None if no hole could have it.

    `bit` is the bit size in metres, or NaN. It tells inches from centimetres.
    """
    if not (sample := thinned(values)).size:
        return None
    middle, narrow = np.median(sample), np.quantile(sample, 0.1)
    low, high = POSSIBLE["caliper"]
    fitting = [unit for unit in DIAMETERS if low <= middle * LENGTHS[unit] <= high]
    if stated in fitting or len(fitting) == 1:
        return SettledUnit(stated if stated in fitting else fitting[0])
    if not fitting:
        return None
    if np.isfinite(bit):
        return SettledUnit(min(fitting, key=lambda unit: abs(np.log(middle * LENGTHS[unit] / bit))))
    if narrow > _INCHES_OR_CM[1]:
        return SettledUnit("mm")
    if narrow < _INCHES_OR_CM[0]:
        return SettledUnit("in")
    return (
        SettledUnit("in", "cm")
        if narrow < _WIDEST_LOGGED or narrow == 26
        else SettledUnit("cm", "in")
    )


def _correction_unit(values: FloatArray, stated: str | None) -> SettledUnit | None:
    """Settle the unit of a density correction, or return None if the values are densities."""
    if not (sample := thinned(np.abs(values))).size:
        return SettledUnit(stated or "g/cm³") if np.isfinite(values).any() else None
    low, high = np.quantile(sample, [0.1, 0.9])
    if low > 500 or (low > 1 and high < 3.3 and stated != "kg/m³"):
        return None
    return SettledUnit("kg/m³" if high > POSSIBLE["density_correction"][1] else "g/cm³")


def _candidates(table: Table, role: str, overrides: Overrides) -> list[Column]:
    """List the columns for a curve. DEN_CORR may be the correction or the corrected density."""
    named = overrides.candidates(table, role)
    if role == "density_correction" and role not in overrides.columns:
        named += [c for c in table.with_role("rho") if re.search(r"(?i)cor|^rhoc$", c.name)]
    return named


def _from_column(column: Column, role: str, overrides: Overrides, bit: float) -> Curve | None:
    values, stated = without_positive_nulls(column.values), stated_unit(column, role)
    if given := overrides.units.get(role):
        verdict: SettledUnit | None = SettledUnit(given)
    elif role == "density_correction":
        verdict = _correction_unit(values, stated)
    else:
        verdict = _diameter_unit(values, stated, bit)
    chosen = role in overrides.columns
    if verdict is None and not chosen:
        return None
    picked = ChosenCurve(column, values, "Chosen by you" if chosen else "Known by its name")
    verdict = verdict or SettledUnit("g/cm³" if role == "density_correction" else "in")
    try:
        return in_core_units(role, picked, verdict, bool(given))
    except ReadError:
        return None


def _stated_size(text: str) -> float | None:
    """Read a size such as "216 mm", "8.5" or "12 1/4 in" as metres."""
    if not (found := _SIZE.fullmatch(text.strip())):
        return None
    size = np.array([float(found[1].replace(",", ".")) + float(Fraction(found[2] or 0))])
    verdict = _diameter_unit(size, unit_named(found[3]), np.nan)
    return float(to_core(size, verdict.unit)[0]) if verdict else None


def _bit_in_header(table: Table, caliper: Curve | None) -> tuple[Curve | None, list[str]]:
    """Take the header's bit size for the whole log, if it gives one size that fits the caliper."""
    sizes = sorted({size for text in table.bit_sizes if (size := _stated_size(text))})
    if not sizes:
        return None, []
    shown = listed([f"{size / LENGTHS['in']:.4g} in" for size in sizes])
    if sizes[-1] > 1.02 * sizes[0]:
        several = f"Left out the header's bit sizes ({shown}): a bit size curve must place them."
        return None, [several] if caliper else []
    if caliper and not 0.8 < median_of(caliper.values) / sizes[0] < 2:
        return None, [f"Left out the header's bit size, {shown}: it does not fit the caliper."]
    notice = f"Took the header's bit size, {shown}, for the whole log."
    values = np.full(len(table.columns[0]), sizes[0])
    return Curve(values, CurveChoice("", "m", notice)), [notice] if caliper else []


def hole_curves(
    table: Table, overrides: Overrides, taken: Collection[str]
) -> tuple[dict[str, Curve], list[str]]:
    """Read the hole's curves from columns whose labels are not `taken`, with any notices."""
    curves: dict[str, Curve] = {}
    stated, _ = _bit_in_header(table, None)
    for role in HOLE_CURVES:
        bit = curves.get("bit_size", stated) if role == "caliper" else None
        gauge = median_of(bit.values) if bit else np.nan
        columns = _candidates(table, role, overrides)
        free = [c for c in columns if c.label not in taken or role in overrides.columns]
        found = [curve for c in free if (curve := _from_column(c, role, overrides, gauge))]
        counts = [int(np.isfinite(curve.values).sum()) for curve in found]
        if found:
            curves[role] = next(
                curve for curve, n in zip(found, counts, strict=True) if n >= 0.9 * max(counts)
            )
    if "bit_size" in curves or "bit_size" in overrides.columns:
        return curves, []
    bit, notices = _bit_in_header(table, curves.get("caliper"))
    return curves | ({"bit_size": bit} if bit else {}), notices
