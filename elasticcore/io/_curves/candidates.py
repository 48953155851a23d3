"""Find the unused columns that could be a curve which was not recognized."""

from collections.abc import Collection

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore.io._curves.plausibility import thinned
from elasticcore.io._curves.units import UNIT_CHOICES, to_core
from elasticcore.io._curves.vocabulary import names_another_quantity
from elasticcore.io._tables.columns import Column, Table

#: Most samples of a real log lie between these, in core units.
_USUAL = {"vp": (1400.0, 7500.0), "vs": (100.0, 4500.0), "rho": (1.1, 3.5)}
_USUAL_VP_VS = (1.3, 8.0)
_SONIC_UNITS = ("m/s", "km/s", "ft/s", "µs/ft", "µs/m")
_USUAL_UNITS = {"vp": _SONIC_UNITS, "vs": _SONIC_UNITS, "rho": ("g/cm³", "kg/m³")}
_MOST, _MANY = 5, 20


def is_steady(values: FloatArray) -> bool:
    """Tell whether values nearly always move one way, as depth and time do."""
    steps = np.diff(values[np.isfinite(values)])
    return bool(steps.size > 0 and max((steps > 0).mean(), (steps < 0).mean()) > 0.95)


def _is_counter(values: FloatArray) -> bool:
    """Tell whether values are a row number, a depth, a coordinate or a code, and so no log."""
    head = values[np.isfinite(values)][:2000]
    return head.size > 20 and (is_steady(head) or np.unique(head).size < 10)


def _fits(role: str, sample: FloatArray, unit: str, other_speed: float) -> bool:
    values, (low, high) = to_core(sample, unit), _USUAL[role]
    if ((values >= low) & (values <= high)).mean() < 0.8:
        return False
    if role == "rho" or np.isnan(other_speed):
        return True
    middle = float(np.median(values))
    ratio = middle / other_speed if role == "vp" else other_speed / middle
    return _USUAL_VP_VS[0] <= ratio <= _USUAL_VP_VS[1]


def has_usual_values(column: Column, role: str, other_speed: float = np.nan) -> bool:
    """Tell whether most of a column is usual for a log, in its stated unit or any common one."""
    if not column.is_numeric or not (sample := thinned(column.values)).size:
        return False
    units = [column.meaning.unit] if column.meaning.unit else _USUAL_UNITS[role]
    return any(_fits(role, sample, unit, other_speed) for unit in units)


def _could_be(column: Column, role: str, other_speed: float) -> bool:
    meaning = column.meaning
    # A spare sonic may be misnamed, which only the log that was found can show.
    spare = ("vp", "vs") if role != "rho" and np.isfinite(other_speed) else ()
    if meaning.role not in ("", role, *spare):
        return False
    if meaning.unit and meaning.unit not in UNIT_CHOICES[role]:
        return False
    if not meaning.role and names_another_quantity(
        column.name, column.description, meaning.unit, role
    ):
        return False
    return has_usual_values(column, role, other_speed) and not _is_counter(column.values)


def log_candidates(
    table: Table, role: str, taken: Collection[str], other_speed: float = np.nan
) -> tuple[str, ...]:
    """List the labels that could be "vp", "vs" or "rho", the likeliest first.

    `other_speed` is the median of the sonic log that was found, in m/s, or NaN.
    """
    free = [column for column in table.columns if column.label not in taken]
    if sum(bool(column.unit) for column in table.columns) > _MANY:
        # A logging tool gives each of its many channels a unit, unless it is a ratio or a flag.
        free = [column for column in free if column.meaning.unit or column.meaning.role]
    found = [column for column in free if _could_be(column, role, other_speed)]
    found.sort(key=lambda column: (column.meaning.role != role, column.meaning.unit is None))
    return tuple(column.label for column in found[:_MOST])


def depth_candidates(table: Table) -> tuple[str, ...]:
    """List the labels of unrecognized columns that move steadily and are not row numbers."""

    def could_be_depth(column: Column) -> bool:
        if column.meaning.role or not is_steady(column.values):
            return False
        known = column.values[np.isfinite(column.values)]
        return not ((np.diff(known) == 1).all() and known[0] in (0, 1))

    return tuple(column.label for column in table.columns if could_be_depth(column))
