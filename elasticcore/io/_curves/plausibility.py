"""Which values rock can have, and so which unit a curve is in.

P and S units are settled together. Each pair is given a cost, which is roughly the negative
logarithm of how often such a file is met, and the cheapest is taken.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from elasticcore._arrays import MIN_VP_VS, BoolArray, FloatArray
from elasticcore.io._curves.units import SLOWNESSES, UNIT_CHOICES, to_core

#: Samples outside these bounds, in core units, are set aside.
POSSIBLE = {
    "vp": (200.0, 9000.0),
    "vs": (30.0, 5500.0),
    "rho": (0.8, 6.0),
    "gamma_ray": (0.0, 5000.0),
    "porosity": (0.0, 1.0),
    "shale_volume": (0.0, 1.0),
    "water_saturation": (0.0, 1.0),
    "caliper": (0.04, 1.5),
    "bit_size": (0.04, 1.5),
    "density_correction": (-1.0, 1.0),
}
# Costs are interpolated between these points: of a log's median velocity, and of its Vp/Vs.
_SPEED_COST: dict[str, dict[float, float]] = {
    "vp": {300: 9, 1000: 6, 1400: 2, 1550: 0.5, 2000: 0, 5000: 0, 6200: 1, 7000: 3, 9000: 9},
    "vs": {30: 4, 150: 1, 400: 0, 3300: 0, 4000: 2, 5000: 6},
}
_RATIO_COST = {MIN_VP_VS: 7, 1.35: 2, 1.5: 0, 2.6: 0, 4: 1.5, 6: 3.5, 12: 6, 30: 7}
_RARITY = {"m/s": 0.0, "km/s": 0.0, "µs/ft": 0.0, "ft/s": 0.7, "µs/m": 0.7, "kft/s": 3.5}
_ONLY_IF_STATED = ("lb/ft³", "s/km", "ms/ft", "s/m")
_ENOUGH = 0.3
_VERY_RARE, _AGAINST_NAME, _AGAINST_HEADER, _MIXED_SYSTEMS = 5.0, 3.0, 8.0, 7.5
# A unit is in doubt when its rival costs less than this much more.
_DOUBT_IF_STATED, _DOUBT_IF_UNSTATED = -2.0, 5.0


class Speeds(NamedTuple):
    """A sonic curve in the file's numbers. `slowness` is what its name implies."""

    values: FloatArray
    stated: str | None
    given: str | None
    slowness: bool | None


class SettledUnit(NamedTuple):
    """The likeliest unit, and another that would fit too."""

    unit: str
    rival: str | None = None


def possible(role: str, values: FloatArray) -> BoolArray:
    low, high = POSSIBLE[role]
    return (values >= low) & (values <= high)


def thinned(values: FloatArray) -> FloatArray:
    """A few thousand positive samples from all along a curve."""
    spread = values[:: values.size // 4000 + 1]
    kept = spread[spread > 0]
    if kept.size < 500:
        kept = values[values > 0]
    return kept[:: kept.size // 4000 + 1]


def share_possible(role: str, values: FloatArray, unit: str) -> float:
    sample = thinned(values)
    return float(possible(role, to_core(sample, unit)).mean()) if sample.size else 0.0


def fitting_units(role: str, values: FloatArray, stated: str | None) -> list[str]:
    """The units that make most samples possible.

    A stated slowness is not made a velocity, since its usual nulls would pass for ft/s.
    """
    sample = thinned(values)
    units = list(SLOWNESSES) if stated in SLOWNESSES else UNIT_CHOICES[role]
    allowed = [unit for unit in units if unit == stated or unit not in _ONLY_IF_STATED]
    return [unit for unit in allowed if share_possible(role, sample, unit) >= _ENOUGH]


def _interpolated(points: dict[float, float], at: float) -> float:
    return float(np.interp(at, list(points), list(points.values())))


def _setting_cost(vp: float, depth: float, rho: float) -> float:
    """Penalize a P velocity that is too slow for its depth, or far from Gardner's density."""
    slow = 3.0 * (depth > 300 and vp < 1300) + 2.0 * (depth > 1500 and vp < 1600)
    return slow + (0.0 if np.isnan(rho) else min(((rho - 0.31 * vp**0.25) / 0.25) ** 2, 3.0))


def _unit_costs(role: str, curve: Speeds, depth: float, rho: float) -> dict[str, float]:
    if curve.given:
        return {curve.given: 0.0}
    sample, costs = thinned(curve.values), {}
    for unit in fitting_units(role, sample, curve.stated):
        median = float(np.median(to_core(sample, unit)))
        cost = _interpolated(_SPEED_COST[role], median) + 8 * (
            1 - share_possible(role, sample, unit)
        )
        if unit != curve.stated:
            cost += _RARITY.get(unit, _VERY_RARE)
            cost += _AGAINST_NAME * (curve.slowness == (unit not in SLOWNESSES))
        costs[unit] = cost + (_setting_cost(median, depth, rho) if role == "vp" else 0.0)
    return costs or {curve.stated or "m/s": 0.0}


def _pair_cost(p: Speeds, s: Speeds, p_unit: str, s_unit: str, both: np.ndarray) -> float:
    cost = 0.0
    if both.size:
        ratio = to_core(p.values[both], p_unit) / to_core(s.values[both], s_unit)
        cost = _interpolated(_RATIO_COST, float(np.median(ratio)))
    if p_unit == s_unit or (p_unit, s_unit) == (p.given or p.stated, s.given or s.stated):
        return cost
    same_kind = (p_unit in SLOWNESSES) == (s_unit in SLOWNESSES)
    mixed = same_kind and ("ft" in p_unit) != ("ft" in s_unit)
    return cost + (_MIXED_SYSTEMS if mixed else 1.0 if p.slowness != s.slowness else 4.0)


def _combinations(
    curves: dict[str, Speeds], depth: float, rho: float
) -> dict[tuple[str, ...], float]:
    """Cost each combination of units from the values alone, ignoring the stated units."""
    costs = [_unit_costs(role, curve, depth, rho) for role, curve in curves.items()]
    totals = {
        units: sum(each[unit] for each, unit in zip(costs, units, strict=True))
        for units in product(*costs)
    }
    if len(curves) == 2:
        p, s = curves["vp"], curves["vs"]
        both = np.flatnonzero((p.values > 1e-9) & (s.values > 1e-9))
        both = both[:: both.size // 2000 + 1]
        return {pair: c + _pair_cost(p, s, pair[0], pair[1], both) for pair, c in totals.items()}
    return totals


def settle_speeds(curves: dict[str, Speeds], depth: float, rho: float) -> dict[str, SettledUnit]:
    """Settle the units of "vp", "vs" or both, given the median depth and density."""
    costs = _combinations(curves, depth, rho)
    stated = [None if curve.given else curve.stated for curve in curves.values()]

    def with_header(units: tuple[str, ...]) -> float:
        overruled = sum(said not in (None, unit) for said, unit in zip(stated, units, strict=True))
        return costs[units] + overruled + (_AGAINST_HEADER - 1) * bool(overruled)

    best = min(costs, key=with_header)
    verdicts = {}
    for place, role in enumerate(curves):
        as_stated = best[place] == stated[place]
        cost = costs.__getitem__ if as_stated else with_header
        rival = min(
            (units for units in costs if units[place] != best[place]), key=cost, default=best
        )
        margin = _DOUBT_IF_STATED if as_stated else _DOUBT_IF_UNSTATED
        close = rival != best and cost(rival) - cost(best) < margin
        verdicts[role] = SettledUnit(best[place], rival[place] if close else None)
    return verdicts


def _small_percentages(role: str, sample: FloatArray, rho: float) -> SettledUnit:
    """Judge a curve that is labelled % and stays near or below 1, as a fraction would."""
    if role == "porosity":
        too_porous = sample.max() > 0.6 or (rho > 2.6 and np.median(sample) > 0.12)
        return SettledUnit("%" if too_porous else "fraction")
    # A few samples can all be clean sand, but a whole log of it is less likely than a wrong label.
    if role == "shale_volume" and sample.size < 100:
        return SettledUnit("%", "fraction")
    return SettledUnit("fraction")


def settle_scale(role: str, values: FloatArray, stated: str | None, rho: float) -> SettledUnit:
    """Settle the unit of a curve other than a sonic, given the median density or NaN."""
    fitting = fitting_units(role, values, stated)
    if "%" not in UNIT_CHOICES[role]:
        return SettledUnit(stated if stated in fitting else (fitting or UNIT_CHOICES[role])[0])
    sample = thinned(values)
    if not sample.size:
        return SettledUnit(stated or "fraction")
    if np.quantile(sample, 0.99 if stated == "%" else 0.75) > 1.5:
        return SettledUnit("%")
    return _small_percentages(role, sample, rho) if stated == "%" else SettledUnit("fraction")
