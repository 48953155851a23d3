"""The tied well that an inversion rests on, and how it carries over to the seismic in hand."""

from dataclasses import dataclass, replace

import numpy as np

from elasticcore._answers import Rating
from elasticcore._errors import StudyError
from elasticcore.logs import Zone
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._properties.model import Response, response_of
from elasticcore.seismic._tie.calibration import NEAR_REACH, seismic_time
from elasticcore.seismic._tie.matching import Tie, TieSettings, match, needs_shear
from elasticcore.seismic._tie.traces import (
    Location,
    Stack,
    locate,
    location_of,
    plan_stacks,
    stacked,
    traces_at,
)

#: Seismic whose RMS amplitude is this many times the tie's, or as much less, is on another scale.
OTHER_SCALE = 3.0
_SAMPLED_GATHERS = 50
# Traces this close, in the map's units, are at one place.
_SAME_PLACE = 100.0


@dataclass(frozen=True, eq=False)
class Reference:
    """The tied logs in seismic time, the seismic's `response` there, and the RMS `level` of it."""

    zone: Zone
    response: Response
    location: Location
    verdict: Rating
    level: float


def reference_of(found: Tie, location: Location) -> Reference:
    level = float(np.sqrt(np.mean(found._traces.values[found._compared] ** 2)))
    return Reference(found.zone, response_of(found), location, found.verdict, level)


def require_tied(reference: Reference) -> list[str]:
    """Refuse a well that does not tie, and return a warning on one that barely does."""
    if reference.verdict == "No":
        raise StudyError(
            "The well ties no better than chance, so its wavelet and scale mean nothing, and an "
            "inversion would too. Mend the tie first."
        )
    if reference.verdict == "Marginal":
        return ["The tie is only marginal, and the properties are no better than it."]
    return []


def carried_to(reference: Reference, dataset: Dataset) -> tuple[Reference, list[str]]:
    """The reference for this seismic, which need not be what was tied; and what that took.

    Other stacks are tied afresh if they hold the well's trace, and else borrow the tied wavelets.
    """
    dataset.pp.require_time("An inversion for properties")
    require_tied(reference)
    first, last = seismic_time(reference.zone)[[0, -1]].tolist()
    index = well_in(dataset, reference.location)
    stacks = _stacks(dataset, index, reference.response.stacks, (first, last))
    if needs_shear(stacks) and not reference.zone.has("vs").any():
        raise StudyError("Stacks at angles need a shear log. Tie the well to these stacks.")
    sample = (
        dataset._spread(_SAMPLED_GATHERS) if index is None else dataset._take(np.array([index]))
    )
    ratio = _level(sample, stacks, first, last) / reference.level
    rescaled = not 1 / OTHER_SCALE < ratio < OTHER_SCALE
    if stacks == reference.response.stacks and not rescaled:
        return reference, require_tied(reference)
    listed = ", ".join(map(str, stacks))
    if index is not None:
        found = match(
            reference.zone, traces_at(dataset, index, stacks), TieSettings(reach=NEAR_REACH / 2)
        )
        fresh = reference_of(found, reference.location)
        notice = (
            f"This is not the seismic that was tied, so the well was tied afresh to it ({listed}): "
            f"correlation {found.correlation:.2f}, and {found.chance_correlation:.2f} by chance; "
            f"{1000 * found.shift:+.0f} ms more shift, and a phase of {found.phase:.0f}°."
        )
        try:
            return fresh, [notice, *require_tied(fresh)]
        except StudyError as error:
            raise StudyError(f"{notice} {error}") from None
    if rescaled:
        raise StudyError(
            f"These amplitudes are {ratio:.2g} times those that were tied, so the tie's scale does "
            "not hold, and the well's trace is not among them. Tie the well to this seismic."
        )
    notice = (
        f"The well is not in this seismic, so each stack ({listed}) borrows the wavelet and "
        "scale of the tied one nearest in angle. Tie the well to these stacks to measure them."
    )
    borrowed = replace(reference, response=_borrowed(reference.response, stacks))
    return borrowed, [notice, *require_tied(reference)]


def _stacks(
    dataset: Dataset, index: int | None, tied: tuple[Stack, ...], window: tuple[float, float]
) -> tuple[Stack, ...]:
    """Gathers are cut as they were for the tie, if it was made on gathers that they cover."""
    own = plan_stacks(dataset, len(dataset) // 2 if index is None else index, window)
    cut_alike = all(stack.high > stack.low for stack in (*own, *tied))
    return (
        tied if cut_alike and own[0].low <= tied[0].angle <= tied[-1].angle <= own[-1].high else own
    )


def well_in(dataset: Dataset, where: Location) -> int | None:
    try:
        index = locate(dataset, where)
    except StudyError:
        return None
    found = location_of(dataset, index)
    if None not in (where.x, where.y, found.x, found.y):
        apart = np.hypot(*np.subtract([where.x, where.y], [found.x, found.y]))  # type: ignore[arg-type]
        return index if apart <= _SAME_PLACE else None
    pairs = (where.inline, found.inline), (where.crossline, found.crossline)
    return index if all(None in pair or pair[0] == pair[1] for pair in pairs) else None


def _level(sample: Dataset, stacks: tuple[Stack, ...], first: float, last: float) -> float:
    values = stacked(sample.pp.read(), stacks).astype(float)
    times = (sample.pp.delays[:, None] - sample.pp.delays[0]) / 1000 + sample.time
    live = (values != 0) & ((times >= first) & (times <= last))[:, None]
    if not live.any():
        raise StudyError(
            f"The tied logs lie at {1000 * first:.0f}–{1000 * last:.0f} ms, where this seismic has "
            "no live sample. Check that the tie was made on it."
        )
    return float(np.sqrt(np.mean(values[live] ** 2)))


def _borrowed(response: Response, stacks: tuple[Stack, ...]) -> Response:
    tied = np.array([stack.angle for stack in response.stacks])
    nearest = [int(np.abs(tied - stack.angle).argmin()) for stack in stacks]
    # Stacks that borrow from one tied stack share its noise only in part.
    noise = response.noise[np.ix_(nearest, nearest)] * (1 + np.eye(len(stacks))) / 2
    wavelets = tuple(response.wavelets[n] for n in nearest)
    scales = tuple(response.scales[n] for n in nearest)
    return Response(stacks, wavelets, scales, noise, response.noise_power)
