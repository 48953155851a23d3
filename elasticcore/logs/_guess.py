"""Find the beds that could be the reservoir.

Each curve votes, from 0 to 1, on whether the rock is reservoir: clean, porous, low in Vp/Vs, and
holding hydrocarbon. A bed is a stretch where the votes agree, taken out to its boundaries.
"""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from elasticcore._arrays import FloatArray, divide, fill, runs
from elasticcore._errors import StudyError
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._target import Target
from elasticcore.logs._zone import Zone
from elasticcore.rockphysics import mudrock_vs

_CELL = 0.5
_MOST_CELLS = 20_000
# In m: the smoothing of the votes, the thinnest bed, and the rock that Vp/Vs is set against.
_SMOOTHING, _THINNEST, _NEIGHBOURHOOD = 3.0, 3.0, 400.0
# A break is part of a bed if it is thinner than both this length and this share of the bed.
_LONGEST_BREAK, _BREAK_SHARE = 12.0, 0.2
# A reservoir needs a seal, which is looked for over this length above it, in m.
_CAP = 15.0
# A boundary this near a formation top, in m, is that top.
_NEAR_A_TOP = 4.0
# Gamma ray that varies by less than this, in API units, does not tell sand from shale.
_LEAST_GAMMA_RANGE = 25.0
_QUARTZ_DENSITY = 2.65
_RESERVOIR = 0.5


@dataclass(frozen=True, eq=False)
class _Votes:
    """Evidence in even cells of measured depth. NaN is a curve that has no say there.

    `change` is how sharply the rock changes at each of the `edges`.
    """

    edges: FloatArray
    clean: FloatArray
    porous: FloatArray
    low_ratio: FloatArray
    pay: FloatArray
    ratio: FloatArray
    sandy: FloatArray
    sound: FloatArray
    change: FloatArray

    @property
    def cell(self) -> float:
        return float(self.edges[1] - self.edges[0])

    def quality(self) -> FloatArray:
        """The geometric mean of the rock's votes. Hydrocarbon raises it, except in shale."""
        votes = np.array([self.clean, self.porous, self.low_ratio])
        logs = np.log(np.clip(votes, 0.02, 1))
        rock = np.exp(divide(np.nansum(logs, axis=0), np.isfinite(votes).sum(axis=0)))
        proven = np.fmin(self.pay, 2 * self.clean) * np.isfinite(self.pay)
        return np.asarray(np.nan_to_num(np.fmax(rock, proven)))


def guess_targets(zone: Zone, most: int = 4) -> list[Target]:
    """The beds that look most like a reservoir, the likeliest first.

    Parameters
    ----------
    zone : Zone
        Prepared logs. Saturation, porosity, shale volume or gamma ray, density and Vp/Vs are used
        where it has them.
    most : int
        The greatest number of beds to return.

    Returns
    -------
    list of Target
        Each marked as guessed, with its reason. Where no bed stands out, it holds the middle fifth
        of the zone; it is empty only if the zone is a single sample.

    Notes
    -----
    It looks for clean, porous rock of low Vp/Vs, and prefers hydrocarbon, thickness, a seal and
    good hole. Missing saturation counts as unknown. It can miss a radioactive sand or a fractured
    reservoir, and is no substitute for a petrophysicist's pick.

    References
    ----------
    The rules are this project's own.

    Examples
    --------
    >>> import elasticcore as ec
    >>> for target in guess_targets(ec.logs.prepare(ec.logs.demo_well("clastic")), most=2):
    ...     print(target)
    1555–1585 m (guessed)
    1630–1660 m (guessed)
    """
    first, last = zone.extent
    if first == last:
        return []
    votes = _votes(zone)
    quality = ndimage.uniform_filter1d(votes.quality(), max(int(_SMOOTHING / votes.cell) | 1, 1))
    beds = sorted(_beds(votes, quality), key=lambda bed: -_score(votes, quality, bed))
    found = [Target(*_bounds(zone, votes, bed), True, _reason(votes, bed)) for bed in beds[:most]]
    middle = first + 0.4 * (last - first), first + 0.6 * (last - first)
    return found or [Target(*middle, True, "no bed stands out, so this is only the middle")]


def best_guess(zone: Zone) -> Target:
    """The likeliest reservoir. Refuses a zone that is too short to hold one."""
    if not (found := guess_targets(zone, most=1)):
        raise StudyError("The zone is a single sample. Widen it.", settings=["zone"])
    return found[0]


def guesses_within(whole: Zone, top: float, base: float, most: int = 4) -> list[Target]:
    """The guesses for a zone cut from `whole`. A bed is known by the rock outside the zone too."""
    logged = whole.between(*whole.overlap())
    inside = [
        Target(max(bed.top, top), min(bed.base, base), True, bed.reason)
        for bed in guess_targets(logged, most=100)
        if min(bed.base, base) - max(bed.top, top) >= min(_THINNEST, (base - top) / 2) > 0
    ]
    return inside[:most] or guess_targets(whole.between(top, base), most)


def _votes(zone: Zone) -> _Votes:
    well, (first, last) = zone.well, zone.extent
    edges = np.linspace(first, last, int(np.clip((last - first) / _CELL, 2, _MOST_CELLS)) + 1)
    bounds = cell_edges(zone.depth)

    def mean(values: FloatArray | None) -> FloatArray:
        """The curve in each cell that it mostly covers."""
        curve = np.full(zone.depth.size, np.nan) if values is None else values
        known = np.isfinite(curve)
        total, covered = (
            np.diff(np.interp(edges, bounds, np.append(0, np.cumsum(part * np.diff(bounds)))))
            for part in (np.where(known, curve, 0), known)
        )
        return divide(total, np.where(covered > 0.5 * np.diff(edges), covered, 0))

    def measured(values: FloatArray, predicted: np.ndarray | None) -> FloatArray:
        unsound = zone.filled if predicted is None else zone.filled | predicted
        return mean(np.where(unsound, np.nan, values))

    ratio = measured(zone.medium.vp_vs, well.vs_predicted)
    from_density = (_QUARTZ_DENSITY - measured(well.rho, well.rho_predicted)) / 1.65
    porosity = mean(well.porosity)
    porosity = np.where(np.isnan(porosity), from_density, porosity)
    shale = mean(well.shale_volume)
    shale = np.where(np.isnan(shale), _gamma_index(mean(well.gamma_ray)), shale)
    logged = [name for name in ("vp", "vs", "rho") if zone.has(name).any()]
    sound = ~zone.bad_hole & ~zone.filled & (zone.has(*logged) if logged else False)
    scaled = [np.log(ratio) / 0.1, shale / 0.5, porosity / 0.1]
    return _Votes(
        edges,
        clean=_ramp(shale, 0.75, 0.3),
        porous=_ramp(porosity, 0.03, 0.15),
        low_ratio=_low_ratio(ratio, edges),
        pay=_ramp(mean(well.water_saturation), 0.85, 0.45),
        ratio=ratio,
        # Sand has a faster Vs than the mudrock line gives, and chalk a slower one.
        sandy=_ramp(mean(well.vp) / ratio / mudrock_vs(mean(well.vp)), 0.95, 1.05),
        sound=mean(sound.astype(float)),
        change=np.pad(np.nansum(np.abs(np.diff(scaled)), axis=0), 1),
    )


def _ramp(values: FloatArray, zero: float, one: float) -> FloatArray:
    return np.clip((values - zero) / (one - zero), 0, 1)


def _gamma_index(gamma_ray: FloatArray) -> FloatArray:
    """Gamma ray from 0 in clean rock to 1 in shale."""
    if np.isnan(gamma_ray).all():
        return gamma_ray
    clean, shale = np.nanpercentile(gamma_ray, [3, 92])
    return np.asarray((gamma_ray - clean) / max(shale - clean, _LEAST_GAMMA_RANGE))


def _low_ratio(ratio: FloatArray, edges: FloatArray) -> FloatArray:
    """How far Vp/Vs lies below that of the rock around, which compaction changes with depth."""
    if np.isnan(ratio).all():
        return ratio
    cell = edges[1] - edges[0]
    stride = max(int(5 / cell), 1)
    coarse = fill(ratio, edges[1:])[::stride]
    size = int(min(_NEIGHBOURHOOD / (stride * cell), 2 * coarse.size)) | 1
    around = ndimage.percentile_filter(coarse, 70, size, mode="reflect")
    return _ramp(np.log(np.interp(edges[1:], edges[1::stride], around) / ratio), 0.015, 0.11)


def _beds(votes: _Votes, quality: FloatArray) -> list[slice]:
    """Stretches of reservoir, joined across thin breaks until none is left to join."""
    beds, count = runs(quality > _RESERVOIR), None
    while count != len(beds):
        count, joined = len(beds), beds[:1]
        for bed in beds[1:]:
            above = joined[-1]
            gap, whole = bed.start - above.stop, bed.stop - above.start
            thinner = min(above.stop - above.start, bed.stop - bed.start)
            if gap <= min(_LONGEST_BREAK / votes.cell, _BREAK_SHARE * whole, 1.5 * thinner):
                joined[-1] = slice(above.start, bed.stop)
            else:
                joined.append(bed)
        beds = joined
    return [bed for bed in beds if (bed.stop - bed.start) * votes.cell >= _THINNEST]


def _typical(values: FloatArray, bed: slice, unknown: float) -> float:
    """The bed's mean, with this value wherever the curve has none."""
    return float(np.nan_to_num(values[bed], nan=unknown).mean())


def _score(votes: _Votes, quality: FloatArray, bed: slice) -> float:
    thickness = (bed.stop - bed.start) * votes.cell
    cap = quality[max(bed.start - int(_CAP / votes.cell) - 1, 0) : bed.start]
    seal = 1 - cap.mean() / 2 if cap.size else 0.25
    return float(
        quality[bed].mean()
        * seal
        * thickness
        / (thickness + 15)
        * (1 + 3 * _typical(votes.pay, bed, 0.2))
        * (1 + _typical(_ramp(votes.ratio, 1.9, 1.6), bed, 0))
        * (1 + 1.5 * _typical(np.fmax(votes.sandy, votes.pay), bed, 0.5))
        * _typical(votes.sound, bed, 0) ** 2
    )


def _bounds(zone: Zone, votes: _Votes, bed: slice) -> tuple[float, float]:
    """The bed's ends: a formation top if one is near, or else the middle of the nearest change."""
    ends = votes.edges[[bed.start, bed.stop]]
    reach = min(_NEAR_A_TOP, float(ends[1] - ends[0]) / 3)
    weights = (votes.change**2 + 1e-9) * (np.abs(votes.edges - ends[:, None]) <= reach)
    ends = weights @ votes.edges / weights.sum(axis=1)
    tops = np.array([top.depth for top in zone.tops] or [np.inf])
    nearest = tops[np.abs(tops[:, None] - ends).argmin(axis=0)]
    moved = np.where(np.abs(nearest - ends) <= reach, nearest, ends.round())
    top, base = np.clip(moved if moved[0] < moved[1] else ends, *zone.extent).tolist()
    return top, base


def _reason(votes: _Votes, bed: slice) -> str:
    signs = {
        "hydrocarbon": votes.pay,
        "little shale": votes.clean,
        "good porosity": votes.porous,
        "low Vp/Vs": votes.low_ratio,
    }
    found = [name for name, vote in signs.items() if _typical(vote, bed, 0) > _RESERVOIR]
    reason = ", ".join(found) or "weak signs of reservoir"
    return reason if _typical(votes.sound, bed, 0) > 0.8 else f"{reason}; partly poor logs"
