"""The path of a well, by minimum curvature."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from elasticcore._arrays import FloatArray
from elasticcore._deviation import Deviation, directions
from elasticcore._errors import StudyError
from elasticcore._well import Well

#: In degrees over 30 m. Only short-radius drilling turns faster, so more is likely a wrong station.
_SHARPEST = 25.0
#: In metres. Smaller differences of depth are not worth a notice.
_TOLERANCE = 1.0


class Positions(NamedTuple):
    """Metres north and east of the surface position, and below the depth reference.

    `north` and `east` are NaN where the survey gives no direction.
    """

    north: FloatArray
    east: FloatArray
    tvd: FloatArray


def _doglegs(start: FloatArray, end: FloatArray) -> FloatArray:
    """Return the radians between unit vectors, in a form that is accurate for small angles."""
    apart, along = np.linalg.norm(end - start, axis=1), np.linalg.norm(end + start, axis=1)
    return np.asarray(2 * np.arctan2(apart, along))


def _along_arcs(start: FloatArray, end: FloatArray, share: FloatArray) -> FloatArray:
    """Return the move along a `share` of each circular arc of unit length, given its tangents."""
    dogleg = _doglegs(start, end)[:, np.newaxis]
    share = share[:, np.newaxis]
    # The chord to a point on an arc lies along the tangent halfway there. With sin(x)/x for each
    # sine, a straight stretch needs no case of its own.
    half = share / 2
    weights = [part * np.sinc(part * dogleg / np.pi) for part in (1 - half, half)]
    tangent = (weights[0] * start + weights[1] * end) / np.sinc(dogleg / np.pi)
    return np.asarray(share * np.sinc(half * dogleg / np.pi) * tangent)


def _tangents(deviation: Deviation) -> FloatArray | None:
    if deviation.inclination is None:
        return None
    azimuth = np.zeros(deviation.depth.size) if deviation.azimuth is None else deviation.azimuth
    return directions(deviation.inclination, azimuth)


def _stated(deviation: Deviation) -> FloatArray:
    """Return the survey's own north, east and TVD of each station, with NaN where it has none."""
    missing = np.full(deviation.depth.size, np.nan)
    held = (deviation.north, deviation.east, deviation.tvd)
    return np.column_stack([missing if values is None else values for values in held])


def _by_curvature(deviation: Deviation, tangents: FloatArray, depth: FloatArray) -> FloatArray:
    stations = deviation.depth
    if stations[0] > 0:
        stations, tangents = np.append(0, stations), np.vstack([[0, 0, 1], tangents])
    lengths = np.diff(stations)[:, np.newaxis]
    moves = lengths * _along_arcs(tangents[:-1], tangents[1:], np.ones(lengths.size))
    places = np.cumsum(np.vstack([[0, 0, stations[0]], moves]), axis=0)
    inside = depth.clip(stations[0], stations[-1])
    arc = (np.searchsorted(stations, inside, side="right") - 1).clip(max=lengths.size - 1)
    share = (inside - stations[arc]) / lengths[arc, 0]
    found = places[arc] + lengths[arc] * _along_arcs(tangents[arc], tangents[arc + 1], share)
    beyond = (depth - inside)[:, np.newaxis]
    found += beyond * np.where(beyond > 0, tangents[-1], tangents[0])
    # The survey's own first position moves the path, by less and less towards the surface.
    first = deviation.depth[0]
    shift = np.nan_to_num(_stated(deviation)[0] - places[-deviation.depth.size])
    found += shift * ((depth / first).clip(0, 1)[:, np.newaxis] if first > 0 else 1)
    if deviation.azimuth is None:
        found[:, :2] = np.nan
    return np.asarray(found)


def _by_straight_lines(deviation: Deviation, depth: FloatArray) -> FloatArray:
    stations, places = deviation.depth, _stated(deviation)
    if stations[0] > 0:
        stations, places = np.append(0, stations), np.vstack([0 * places[0], places])
    line = (np.searchsorted(stations, depth, side="right") - 1).clip(0, stations.size - 2)
    slopes = np.diff(places, axis=0) / np.diff(stations)[:, np.newaxis]
    return np.asarray(places[line] + slopes[line] * (depth - stations[line])[:, np.newaxis])


def positions(deviation: Deviation, depth: ArrayLike) -> Positions:
    """Place measured depths, in m, on a well's path. It runs straight on below the last station."""
    depth = np.atleast_1d(np.asarray(depth, dtype=float))
    if (tangents := _tangents(deviation)) is None:
        return Positions(*_by_straight_lines(deviation, depth).T)
    if _doglegs(np.vstack([[0, 0, 1], tangents[:-1]]), tangents).max() > 0.99 * np.pi:
        raise StudyError(
            "The deviation survey turns right round between two stations. Check its inclinations."
        )
    return Positions(*_by_curvature(deviation, tangents, depth).T)


def _survey_notices(deviation: Deviation) -> list[str]:
    """Say where a survey's angles are in doubt, or disagree with its own TVD."""
    if (tangents := _tangents(deviation)) is None:
        return []
    notices, stations = [], deviation.depth
    rates = np.degrees(_doglegs(tangents[:-1], tangents[1:])) * 30 / np.diff(stations).clip(min=10)
    if rates.max() > _SHARPEST:
        notices.append(
            "The deviation survey "
            f"turns by {rates.max():.0f}° in 30 m at {stations[rates.argmax() + 1]:.0f} "
            "m. Check that station, and which columns were read."
        )
    if deviation.tvd is not None:
        misfit = np.abs(positions(deviation, stations).tvd - deviation.tvd).max()
        if misfit > _TOLERANCE:
            notices.append(
                "TVD from the deviation survey's "
                f"angles differs from its own TVD by up to {misfit:.1f} m. "
                "The angles were used."
            )
    elif stations[0] * (1 - tangents[0, 2]) > _TOLERANCE:
        notices.append(
            "The deviation survey "
            f"starts at {stations[0]:.0f} m, already inclined, with no TVD. The well "
            "is taken to curve evenly to there, which shifts TVD but not thickness below."
        )
    return notices


def _log_notices(well: Well, deviation: Deviation, tvd: FloatArray) -> list[str]:
    """Say where the logs go beyond a survey, turn upward, or had a TVD of their own."""
    notices, first, last = [], deviation.depth[0], deviation.depth[-1]
    if well.depth[-1] > last + _TOLERANCE:
        notices.append(
            f"The deviation survey ends at {last:.0f} m and the logs at {well.depth[-1]:.0f} m. "
            "Below it the well is taken to run straight on."
        )
    if well.depth[0] < first - _TOLERANCE:
        notices.append(
            f"The deviation survey starts at {first:.0f} m and the logs at {well.depth[0]:.0f} m. "
            "Above it the well is taken to come evenly from the surface."
        )
    if (climbing := np.maximum.accumulate(tvd) - tvd > _TOLERANCE).any():
        notices.append(
            f"The well climbs from about {well.depth[tvd[: climbing.argmax()].argmax()]:.0f} m, "
            "so its logs there are no vertical section."
        )
    if well.tvd is not None and np.isfinite(well.tvd).any():
        apart = well.tvd - tvd
        notices.append(
            "The deviation survey's "
            "TVD replaces that of the logs. Apart from a shift of datum, they differ "
            f"by up to {np.nanmax(np.abs(apart - np.nanmedian(apart))):.1f} m."
        )
    return notices


def with_deviation(well: Well, deviation: Deviation) -> Well:
    """Give a well its true vertical depth from a deviation survey, by minimum curvature.

    Parameters
    ----------
    well : Well
        The logs, against measured depth in m.
    deviation : Deviation
        The survey, as `io.read_deviation` gives it, from the same depth reference as the logs.

    Returns
    -------
    Well
        The same logs with `tvd`, in m below the depth reference, in place of any they had. Its
        `notices` gain the survey's, and say where the logs go beyond the survey.

    Notes
    -----
    The path is a circular arc between each two stations, and each sample is placed on its arc.
    It starts from the survey's own TVD at the first station, or else from vertical at the
    surface, and runs straight on below the last. Differences of TVD are the thickness of flat
    beds only: dip is not allowed for, nor is the anisotropy that a deviated sonic log sees.

    References
    ----------
    Sawaryn and Thorogood (2005), A compendium of directional calculations based on the minimum
    curvature method, SPE Drilling & Completion 20.

    Examples
    --------
    >>> import elasticcore as ec
    >>> logs = ec.io.read_well(b"MD (m),Vp (m/s)\\n1200,3000\\n1300,3100\\n")
    >>> survey = ec.io.read_deviation(b"MD (m),Inc,Azi\\n0,0,0\\n1000,60,45\\n2000,60,45\\n")
    >>> ec.logs.with_deviation(logs, survey).tvd.round(1).tolist()
    [927.0, 977.0]
    """
    tvd = positions(deviation, well.depth).tvd.copy()
    added = (*deviation.notices, *_survey_notices(deviation), *_log_notices(well, deviation, tvd))
    curves = {name: choice for name, choice in well.reading.curves.items() if name != "tvd"}
    return replace(
        well,
        tvd=tvd,
        notices=tuple(dict.fromkeys((*well.notices, *added))),
        reading=replace(well.reading, curves=curves),
    )
