"""Choose a column and a unit for each log, and set aside the samples that cannot be right."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from elasticcore._arrays import MIN_VP_VS, FloatArray
from elasticcore._text import counted
from elasticcore._well import CurveChoice
from elasticcore.io._curves import plausibility
from elasticcore.io._curves.plausibility import POSSIBLE, SettledUnit, Speeds
from elasticcore.io._curves.units import UNIT_CHOICES, to_core, unit_named
from elasticcore.io._curves.vocabulary import Tier, meaning_of
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._tables.columns import Column, Table

ELASTIC = ("vp", "vs", "rho")
ROCK_CURVES = (*ELASTIC, "gamma_ray", "porosity", "shale_volume", "water_saturation")
TITLES = {
    "depth": "depth",
    "vp": "P velocity",
    "vs": "S velocity",
    "rho": "density",
    "tvd": "true vertical depth",
    "gamma_ray": "gamma ray",
    "porosity": "porosity",
    "shale_volume": "shale volume",
    "water_saturation": "water saturation",
    "caliper": "caliper",
    "bit_size": "bit size",
    "density_correction": "density correction",
}
_POSITIVE_NULLS = (999.25, 999.0, 999.99, 9999.0, 9999.25, 9999.99, 99999.0)
#: A more usual name wins over a curve that is only slightly more complete.
_NEARLY_AS_COMPLETE = 0.9
#: With this power, a curve with 1% of impossible samples counts as about a tenth less complete.
_PENALTY = 10


@dataclass(frozen=True)
class Overrides:
    """The user's columns and units by field of `Well`. A column of None leaves the curve out."""

    columns: Mapping[str, Column | None]
    units: Mapping[str, str]

    def candidates(self, table: Table, role: str) -> list[Column]:
        """List the columns for a curve: the user's choice, or else the free ones so headed."""
        if role in self.columns:
            return [column] if (column := self.columns[role]) is not None else []
        return [column for column in table.with_role(role) if column not in self.columns.values()]


class ChosenCurve(NamedTuple):
    """A column, its numbers in the file's unit, and why it was taken."""

    column: Column
    values: FloatArray
    reason: str
    doubt: str = ""


class Curve(NamedTuple):
    """Values in core units, one for each row of the table."""

    values: FloatArray
    choice: CurveChoice
    notices: tuple[str, ...] = ()
    predicted: bool = False


def stated_unit(column: Column, role: str) -> str | None:
    return column.meaning.unit if column.meaning.unit in UNIT_CHOICES[role] else None


def without_positive_nulls(values: FloatArray) -> FloatArray:
    """Blank positive nulls such as 999.25, unless the samples beside them are close in value."""
    highest = np.fmax.reduce(values, initial=0)
    for null in _POSITIVE_NULLS:
        if null <= highest and (hits := values == null).any():
            edges = np.pad(hits, 1)
            beside = values[(edges[:-2] | edges[2:]) & ~hits & np.isfinite(values)]
            if not beside.size or np.median(np.abs(beside / null - 1)) > 0.1:
                values = np.where(hits, np.nan, values)
    return values


def _soundness(role: str, values: FloatArray, stated: str | None) -> float:
    """Score a column by its count of possible samples, less a penalty for impossible ones."""
    count, positive = int(np.isfinite(values).sum()), int((values > 0).sum())
    if role not in ELASTIC and not positive:
        return float((values == 0).sum())
    sample = plausibility.thinned(values)
    units = plausibility.fitting_units(role, sample, stated)
    good = positive * max((plausibility.share_possible(role, sample, u) for u in units), default=0)
    if role not in ELASTIC:
        return good and good + int((values == 0).sum())
    return good * (good / max(count, 1)) ** _PENALTY


def name_doubt(column: Column, role: str) -> str:
    if column.meaning.tier == Tier.PREDICTED:
        return f"Took {column.label} as {TITLES[role]}, but it seems to be predicted, not measured."
    if column.meaning.tier == Tier.GUESSED:
        return f"Took {column.label} as {TITLES[role]}, but its name is unclear; check that it is."
    return ""


def pick(table: Table, role: str, overrides: Overrides) -> ChosenCurve | None:
    """Choose the column for a curve: measured first, then complete, then usually named."""
    candidates = overrides.candidates(table, role)
    if role in overrides.columns:
        chosen = (
            ChosenCurve(c, without_positive_nulls(c.values), "Chosen by you") for c in candidates
        )
        return next(chosen, None)
    values = {column: without_positive_nulls(column.values) for column in candidates}
    given = overrides.units.get(role)
    scores = {c: _soundness(role, values[c], given or stated_unit(c, role)) for c in candidates}
    if not (counts := {column: score for column, score in scores.items() if score}):
        return None
    tier = max(min(column.meaning.tier for column in counts), Tier.DESCRIBED)
    peers = {column: count for column, count in counts.items() if column.meaning.tier <= tier}
    best = next(c for c, n in peers.items() if n >= _NEARLY_AS_COMPLETE * max(peers.values()))
    reason = f"Known by its {'description' if best.meaning.tier == Tier.DESCRIBED else 'name'}"
    if others := [column.label for column in candidates if column is not best]:
        reason += f", and preferred to {listed(others, 5)}"
    return ChosenCurve(best, values[best], reason, name_doubt(best, role))


def mark_notices(column: Column) -> list[str]:
    """Say how a column's commas or points were read, if that was a guess, and name any factor."""
    doubt, meaning = column.numbers.doubt, column.meaning
    notices = [f"In {column.label}, {doubt}; check that this is right."] if doubt else []
    if meaning.factor != 1:
        notices.append(f"{column.label} counts in {meaning.factor:g} {meaning.unit}, as it states.")
    return notices


def text_notices(column: Column) -> list[str]:
    """Say what was guessed or lost in reading a column's text as numbers."""
    notices = mark_notices(column)
    if count := int(column.numbers.unreadable.sum()):
        cells, example = counted(count, "cell"), column.first_text
        notices.append(f"Set aside {cells} of {column.label} with text such as {example!r}.")
    return notices


def check_one_header(column: Column, role: str, unit: str) -> None:
    """Refuse a column that is given another meaning or unit further down."""
    for row in np.flatnonzero(column.numbers.unreadable)[:200]:
        text = column.text_at(int(row))
        meaning = meaning_of(text)
        other_unit = (meaning.unit or unit_named(text)) in set(UNIT_CHOICES[role]) - {unit}
        other_curve = meaning.role in ("depth", *ELASTIC) and (
            (meaning.role, meaning.slowness) != (column.meaning.role, column.meaning.slowness)
        )
        if text != column.name and not text[0].isdigit() and (other_unit or other_curve):
            raise ReadError(
                f"A second header calls the {column.label} column {text[:30]!r}. "
                "Put each table in a file of its own."
            )


def _unit_story(role: str, column: Column, verdict: SettledUnit, given: bool) -> tuple[str, str]:
    """Word the reason for taking a unit, and any doubt about it."""
    stated, (unit, rival), label = stated_unit(column, role), verdict, column.label
    if given:
        return "unit chosen by you", ""
    if stated and stated != unit:
        doubt = f"{label} is labelled {stated}, but its values do not fit that; read it as {unit}."
        return f"the values fit {unit}, not the stated {stated}", doubt
    if stated and rival:
        doubt = f"Read {label} in {unit} as labelled, though its values are more usual for {rival}."
        return f"unit as stated, though {rival} fits better", doubt
    if rival:
        doubt = f"{label} has no stated unit. Read it as {unit}, though {rival} would fit too."
        return f"{unit} is likelier than {rival}", doubt
    return "unit as stated" if stated else "unit from the values", ""


def in_core_units(role: str, picked: ChosenCurve, verdict: SettledUnit, given: bool) -> Curve:
    """Convert a chosen column, set aside its impossible samples, and word what was done."""
    column, values = picked.column, to_core(picked.values, verdict.unit)
    check_one_header(column, role, verdict.unit)
    why, unit_doubt = _unit_story(role, column, verdict, given)
    notices = [picked.doubt, unit_doubt, *text_notices(column)]
    impossible = ~plausibility.possible(role, values) & ~np.isnan(picked.values)
    if count := int(impossible.sum()):
        values = np.where(impossible, np.nan, values)
        low, high = POSSIBLE[role]
        bounds = f"{low:g} to {high:g} {UNIT_CHOICES[role][0].replace('fraction', '')}".strip()
        samples = counted(count, "sample")
        notices.append(
            f"Set aside {samples} of {column.label} with {TITLES[role]} outside {bounds}."
        )
    doubtful = bool(picked.doubt or unit_doubt) or count > np.isfinite(picked.values).sum() / 4
    choice = CurveChoice(column.label, verdict.unit, f"{picked.reason}; {why}.", bool(doubtful))
    predicted = column.meaning.role == role and column.meaning.tier == Tier.PREDICTED
    return Curve(values, choice, tuple(filter(None, notices)), predicted)


def median_of(values: FloatArray) -> float:
    sample = plausibility.thinned(values)
    return float(np.median(sample)) if sample.size else float("nan")


def convert(
    picks: dict[str, ChosenCurve], units: Mapping[str, str], depth: FloatArray
) -> dict[str, Curve]:
    """The picked columns in core units. `depth` is in metres, and helps to judge the sonic."""
    curves: dict[str, Curve] = {}
    speeds, rho = {}, float("nan")
    for role, picked in picks.items():
        stated, given = stated_unit(picked.column, role), units.get(role)
        if role in ("vp", "vs"):
            speeds[role] = Speeds(picked.values, stated, given, picked.column.meaning.slowness)
        else:
            verdict = (
                SettledUnit(given)
                if given
                else plausibility.settle_scale(role, picked.values, stated, rho)
            )
            curves[role] = in_core_units(role, picked, verdict, bool(given))
            rho = median_of(curves["rho"].values) if role == "rho" else rho
    for role, verdict in plausibility.settle_speeds(speeds, median_of(depth), rho).items():
        curves[role] = in_core_units(role, picks[role], verdict, role in units)
    return {role: curves[role] for role in picks}


def without_fast_shear(vp: FloatArray, vs: FloatArray) -> tuple[FloatArray, list[str]]:
    """Blank shear, as the less reliable log, wherever Vp/Vs is impossible."""
    impossible = vs * MIN_VP_VS >= vp
    if not (count := int(impossible.sum())):
        return vs, []
    notice = f"Set aside {counted(count, 'shear sample')} with Vp/Vs of {MIN_VP_VS:.3f} or less."
    if count > np.isfinite(vp + vs).sum() / 2:
        notice += " The P and S columns may be swapped, or one may be in another unit."
    return np.where(impossible, np.nan, vs), [notice]
