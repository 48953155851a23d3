"""Judge headings that could mean two things by the values under them."""

import re
from dataclasses import replace

import numpy as np

from elasticcore.io._curves.candidates import has_usual_values, is_steady
from elasticcore.io._curves.plausibility import thinned
from elasticcore.io._curves.vocabulary import Meaning, Tier, words_of
from elasticcore.io._tables.columns import Column, Table

#: No density log has its upper quartile this many times its lower one. A resistivity often has.
_WIDEST_DENSITY = 2.1
#: In µs/ft or µs/m.
_SLOWNESSES = (40.0, 1500.0)
_SYMBOLS = ("tp", "tc", "ts")


def _quartiles(column: Column) -> np.ndarray:
    sample = thinned(column.values)
    return np.quantile(sample, [0.25, 0.5, 0.75]) if sample.size else np.full(3, np.nan)


def _bare(column: Column) -> str:
    return "".join(words_of(column.name))


def _is_permeability(column: Column, table: Table) -> bool:
    """Tell whether the MD in a heading stands for millidarcies, and not for measured depth."""
    words = words_of(column.name)
    if "md" not in words or {"depth", "dept"} & set(words):
        return False
    others = [c for c in table.with_role("depth") + table.with_role("tvd") if c is not column]
    steady = [other for other in others if is_steady(other.values)]
    if column.meaning.tier != Tier.GUESSED:
        return not is_steady(column.values) and any(c.meaning.role == "depth" for c in steady)
    too_shallow = any(_quartiles(column)[1] < 0.28 * _quartiles(other)[1] for other in steady)
    return words[0].startswith("k") or too_shallow or not is_steady(column.values)


def _is_transit_time(column: Column, table: Table) -> bool:
    """Tell whether a symbol such as t_s is a slowness, and not a time stamp or a temperature."""
    paired = sum(_bare(other) in _SYMBOLS for other in table.columns) > 1
    written_as_symbol = paired or not re.search(r"(?i)t[pcs]", column.name)
    return written_as_symbol and bool(_SLOWNESSES[0] < _quartiles(column)[1] < _SLOWNESSES[1])


def _is_numbered_run(column: Column, table: Table) -> bool:
    """Tell whether DT1 or DT2, which are dipole shear beside a P log, is itself the P log."""
    if not re.fullmatch(r"(?i)dt[12]\b.*", column.name) or table.with_role("vp"):
        return False
    return not {"shear", "dipole"} & set(words_of(column.description))


def _contradicted(column: Column, table: Table) -> bool:
    """Tell whether the values of a column with no stated unit rule out what its name suggests."""
    role = column.meaning.role
    if role == "depth":
        return _is_permeability(column, table)
    if role not in ("vp", "vs", "rho") or not thinned(column.values).size:
        return False
    if _bare(column) in _SYMBOLS:
        return not _is_transit_time(column, table)
    if role == "rho" and (quartiles := _quartiles(column))[2] > _WIDEST_DENSITY * quartiles[0]:
        return bool(quartiles[2] < 500 * quartiles[0])  # More is a change of unit, not of rock.
    return column.meaning.tier == Tier.GUESSED and not has_usual_values(column, role)


def _judged(column: Column, table: Table) -> Meaning:
    meaning = column.meaning
    if meaning.role == "vs" and _is_numbered_run(column, table):
        return meaning._replace(role="vp", tier=Tier.GUESSED)
    if meaning.unit or not meaning.role:
        return meaning
    # No shale volume is over 100%, so this is the velocity of the SH wave.
    if _bare(column) == "vsh" and _quartiles(column)[1] > 100 and has_usual_values(column, "vs"):
        return Meaning("vs", Tier.GUESSED, slowness=False)
    return Meaning() if _contradicted(column, table) else meaning


def judged_by_values(table: Table) -> Table:
    """Give the columns the meanings that their names, units and values together support."""
    meanings = ((column, _judged(column, table)) for column in table.columns)
    columns = (c if found == c.meaning else replace(c, judged=found) for c, found in meanings)
    return replace(table, columns=tuple(columns))
