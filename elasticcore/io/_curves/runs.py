"""Splice columns that hold the same log from different runs."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._text import counted
from elasticcore.io._curves.choice import (
    ELASTIC,
    TITLES,
    Curve,
    median_of,
    stated_unit,
    without_positive_nulls,
)
from elasticcore.io._curves.plausibility import fitting_units, possible
from elasticcore.io._curves.units import to_core
from elasticcore.io._curves.vocabulary import Tier, words_of
from elasticcore.io._errors import listed
from elasticcore.io._tables.columns import Column

#: Two runs of one log differ by less than this share where they overlap.
_AGREEMENT = 0.15
#: A run whose median is within this factor of the main run's is taken to be in the same unit.
_SAME_UNIT = 2.2
_RUN_NUMBER = re.compile(r"(?:r|run|pass|suite|trip)?\d*")
#: Under another name, these are another quantity: effective and total porosity, say.
_BY_NAME_ONLY = ("porosity", "shale_volume", "water_saturation", "gamma_ray")


def _stem(column: Column) -> list[str]:
    """List the words of a name without its unit in brackets or its run number."""
    words = words_of(re.sub(r"[(\[].*", "", column.name))
    return [word.rstrip("0123456789") for word in words if not _RUN_NUMBER.fullmatch(word)]


def _converted(column: Column, role: str, main: Curve) -> FloatArray | None:
    """Convert a run in its stated unit, or else the main run's, or else the closest that fits."""
    values, stated = without_positive_nulls(column.values), stated_unit(column, role)
    if role == "density_correction":
        units = [stated or main.choice.unit]
    elif not (units := fitting_units(role, values, stated)):
        return None

    def apart(unit: str) -> float:
        return abs(float(np.log(median_of(to_core(values, unit)) / median_of(main.values))))

    unit = stated or main.choice.unit
    if unit not in units or (role in ELASTIC and not stated and apart(unit) > np.log(_SAME_UNIT)):
        unit = min(units, key=apart)
    core = to_core(values, unit)
    return np.where(possible(role, core), core, np.nan)


def _is_run(main: Column, other: Column, role: str, held: np.ndarray) -> bool:
    """Tell whether a column is another run: it has the same name, or lies mostly elsewhere."""
    present = np.isfinite(other.values)
    if not (added := int((present & ~held).sum())):
        return False
    if _stem(other) == _stem(main) and other.meaning.tier == main.meaning.tier:
        return True
    tiers = {main.meaning.tier, other.meaning.tier}
    qualified = _stem(other)[:1] == _stem(main)[:1] and not tiers & {Tier.LESSER, Tier.PREDICTED}
    measured = qualified or max(tiers) <= Tier.DESCRIBED
    return measured and role not in _BY_NAME_ONLY and added > present.sum() / 2


def _left_over(main: Column, columns: Sequence[Column], values: FloatArray) -> list[str]:
    """Name the measured columns that were not spliced, and have much where the curve has none."""
    held = np.isfinite(values)
    others = [c for c in columns if c is not main and c.meaning.tier != Tier.PREDICTED]
    labels = [c.label for c in others if np.sum((c.values > 0) & ~held) > held.sum() / 4]
    notice = (
        f"There are samples in {listed(labels, 5)} where {main.label} has none; they were not used."
    )
    return [notice] if labels else []


def _difference(values: FloatArray, run: FloatArray) -> float:
    """Return the median share by which a run differs where both have values, or else NaN."""
    both = np.isfinite(values + run)
    return float(np.median(run[both] / values[both] - 1)) if both.any() else np.nan


def spliced(
    role: str, curve: Curve, columns: Sequence[Column], depth: FloatArray
) -> tuple[Curve, list[str]]:
    """Fill the gaps of a curve from its other runs among `columns`, and list their labels."""
    main = next((column for column in columns if column.label == curve.choice.column), None)
    values, notices, used = curve.values, list(curve.notices), []
    for other in columns:
        if main is None or other is main or not _is_run(main, other, role, np.isfinite(values)):
            continue
        if (run := _converted(other, role, curve)) is None:
            continue
        if not (added := np.isnan(values) & np.isfinite(run + depth)).any():
            continue
        share = _difference(values, run) if role in ELASTIC else np.nan
        differing = f"where they overlap, they differ by {abs(share):.1%}"
        if abs(share) > _AGREEMENT:
            notices.append(f"Did not splice {other.label} into {main.label}: {differing}.")
            continue
        values = np.where(added, run, values)
        used.append(other.label)
        notices.append(
            f"Spliced {counted(int(added.sum()), 'sample')} of {other.label} into {main.label} as "
            f"{TITLES[role]}, between {depth[added].min():.1f} and {depth[added].max():.1f} m"
            + ("." if np.isnan(share) else f"; {differing}.")
        )
    if main is not None and role in ELASTIC:
        notices += _left_over(main, columns, values)
    reason = curve.choice.reason + (f" Spliced with {', '.join(used)}." if used else "")
    choice = replace(curve.choice, reason=reason)
    return curve._replace(values=values, choice=choice, notices=tuple(notices)), used
