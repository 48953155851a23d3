"""Put a well in seismic time: its sonic gives the detail, and checkshots give the trend."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import Notice, StudyError
from elasticcore._text import counted
from elasticcore.io._ties.table import says, words
from elasticcore.io._ties.time_depth import TimeDepth
from elasticcore.logs import Zone
from elasticcore.logs._filters import window_mean

WATER_VELOCITY = 1480.0
#: The drift is averaged over this many metres, so that picking error makes no false layers.
SMOOTHING = 50.0
#: How far the search for a shift goes, in s: with checkshots, and with a weaker hold on time.
NEAR_REACH, FAR_REACH = 0.04, 0.1
# A level whose drift is this far from its neighbours', in s, is a mispick.
_MISPICK = 0.008
# Table time over sonic time: beyond the first the user is warned, and beyond the second refused.
_DOUBTFUL, _IMPOSSIBLE = 1.15, 1.6
_SHORTEST_COMPARISON = 0.02
_LONGEST_EXTRAPOLATION = 500.0


@dataclass(frozen=True)
class Timing:
    """What fixes the well in time: a `table`, one `anchor`, or a `replacement` velocity in m/s.

    The anchor is a measured depth in m and its two-way time in s. `elevation` is the height of the
    rig floor above the seismic datum, and `water_depth` is below that datum, both in m.
    """

    table: TimeDepth | None = None
    anchor: tuple[float, float] | None = None
    replacement: float | None = None
    elevation: float | None = None
    water_depth: float | None = None


@dataclass(frozen=True, eq=False)
class Calibration:
    """A zone with its `seismic_time`, and the `drift` in s that was added to its sonic's times.

    `levels` are the measured depths of the table's rows within the logs, each with its own
    `level_drift`. `reach` is how far, in s, the times may well be out. `source` says what fixed
    them. `below_datum` is each sample's vertical depth below the seismic datum, and `overburden`
    holds what is known above the logs, as rows of such depths and of times.
    """

    zone: Zone
    drift: FloatArray
    levels: FloatArray
    level_drift: FloatArray
    reach: float
    source: str
    below_datum: FloatArray
    overburden: FloatArray
    notices: tuple[str, ...] = ()

    @property
    def time(self) -> FloatArray:
        return seismic_time(self.zone)


def seismic_time(zone: Zone) -> FloatArray:
    if zone.seismic_time is None:
        raise StudyError(
            "Nothing fixes the well in time. Give checkshots, one time at one depth, or a "
            "replacement velocity.",
            settings=["time_depth"],
        )
    return zone.seismic_time


def calibrate(zone: Zone, timing: Timing) -> Calibration:
    """Give a whole prepared well its two-way times. Only times change, and never the logs."""
    logged = zone.require("vp")
    if timing.table is not None:
        return _from_table(zone, timing, timing.table)
    sonic = _sonic_time(zone, zone.vertical)
    if timing.anchor is not None:
        depth, time = timing.anchor
        first, last = zone.extent
        if not first - _LONGEST_EXTRAPOLATION <= depth <= last + _LONGEST_EXTRAPOLATION:
            raise StudyError(
                f"The known time is at {depth:.0f} m, far from the logs at "
                f"{first:.0f}–{last:.0f} m. Give a time at a depth within them.",
                settings=["time_depth"],
            )
        times = sonic + time - _extended(np.array([depth]), zone.depth, sonic)
        source = f"{1000 * time:.0f} ms at {depth:.0f} m"
    elif timing.replacement is not None:
        top = int(np.argmax(logged))
        start, source = _replacement_time(zone, top, timing, timing.replacement)
        times = sonic + start - sonic[top]
    else:
        times, source = seismic_time(zone), "the zone's own times"
    water = timing.water_depth or 0.0
    return Calibration(
        zone=replace(zone, seismic_time=times),
        drift=np.zeros(times.size),
        levels=np.empty(0),
        level_drift=np.empty(0),
        reach=FAR_REACH,
        source=source,
        below_datum=zone.vertical - _height(zone, timing),
        overburden=np.array([[water], [2 * water / WATER_VELOCITY]]),
        notices=tuple(_vertical_notice(zone)),
    )


def _vertical_notice(zone: Zone) -> list[str]:
    if zone.well.tvd is not None and zone.settings.use_tvd:
        return []
    return [Notice("The well has no vertical depths, so it is taken as vertical.", ["deviation"])]


def _is_subsea(zone: Zone) -> bool:
    """Whether the well's own vertical depth starts at sea level, and not at the rig floor."""
    curve = zone.well.reading.curves.get("tvd")
    if curve is None or zone.well.tvd is None or not zone.settings.use_tvd:
        return False
    return says(r"\w*(?:tvdss|sstvd|msl)\w*|ss|sub ?sea|z|zloc|zcoord", words(curve.column))


def _height(zone: Zone, timing: Timing) -> float:
    """How far above the seismic datum the well's vertical depth starts, in m."""
    return 0.0 if _is_subsea(zone) else timing.elevation or 0.0


def _replacement_time(zone: Zone, top: int, timing: Timing, velocity: float) -> tuple[float, str]:
    _arrays.positive("replacement_velocity", velocity)
    elevation = _height(zone, timing)
    below = float(zone.vertical[top]) - elevation
    water = float(np.clip(timing.water_depth or 0.0, 0, max(below, 0)))
    source = (
        f"{velocity:.0f} m/s above the sonic, with the rig floor {elevation:.0f} m above the datum "
        f"and {water:.0f} m of water"
    )
    return 2 * water / WATER_VELOCITY + 2 * (below - water) / velocity, source


def _sonic_time(zone: Zone, vertical: FloatArray, in_gaps: FloatArray | None = None) -> FloatArray:
    """Two-way time from the first sample. A step with no sonic takes the time `in_gaps`."""
    slowness = _arrays.fill(1 / zone.well.vp, zone.depth)
    steps = (slowness[:-1] + slowness[1:]) * np.diff(vertical)
    if in_gaps is not None:
        logged = zone.has("vp")
        steps = np.where((logged[:-1] & logged[1:]) | np.isnan(in_gaps), steps, in_gaps)
    return np.append(0, np.cumsum(np.maximum(steps, 1e-9)))


def _extended(at: FloatArray, known: FloatArray, values: FloatArray) -> FloatArray:
    """Interpolate, and go on beyond each end with the slope of the tenth that is nearest it."""
    ends, inner = known[[0, -1]], known[[0, -1]] + np.array([0.1, -0.1]) * np.ptp(known)
    top, base = (np.interp(inner, known, values) - values[[0, -1]]) / (inner - ends)
    beyond = top * np.minimum(at - ends[0], 0) + base * np.maximum(at - ends[1], 0)
    return np.asarray(np.interp(at, known, values) + beyond)


@dataclass(frozen=True, eq=False)
class _Placed:
    """A table's rows at the well's measured `depth`, and each log sample's `vertical` depth."""

    table: TimeDepth
    depth: FloatArray
    vertical: FloatArray
    notices: list[str]
    datum_known: bool = True


def _placed(zone: Zone, table: TimeDepth, elevation: float | None) -> _Placed:
    if table.md is not None:
        path = table.tvd if table.tvd is not None else table.tvdss
        if zone.well.tvd is None and path is not None and path.size > 1:
            return _Placed(table, table.md, _extended(zone.depth, table.md, path), [])
        return _Placed(table, table.md, zone.vertical, [])
    own, other = (table.tvdss, table.tvd) if _is_subsea(zone) else (table.tvd, table.tvdss)
    notices, known = _vertical_notice(zone), own is not None or elevation is not None
    if own is None:
        height = elevation or 0.0
        own = np.asarray(other) + (-height if _is_subsea(zone) else height)
        sentence = f"The rig floor is taken to be {height:.1f} m above the seismic datum."
        if not known:
            sentence = "The rig floor's height above the datum is unknown, so the shift holds it."
        notices.append(Notice(sentence, ["elevation"]))
    depth = _extended(own, zone.vertical, zone.depth)
    return _Placed(table, depth, zone.vertical, notices, known)


def _stretch(zone: Zone, placed: _Placed) -> float | None:
    """The table's time over the sonic's, where they overlap enough to be compared."""
    within = (zone.depth >= placed.depth[0]) & (zone.depth <= placed.depth[-1]) & zone.has("vp")
    steps = within[:-1] & within[1:]
    sonic = _sonic_time(zone, placed.vertical)
    # Between two distant levels the table gives only an average, which the logs may not span.
    inside = (placed.depth >= zone.depth[within].min(initial=np.inf)) & (
        placed.depth <= zone.depth[within].max(initial=-np.inf)
    )
    if inside.sum() < 2:
        return None
    first, last = placed.depth[inside][[0, -1]]
    steps &= (zone.depth[:-1] >= first) & (zone.depth[1:] <= last)
    if (total := np.diff(sonic)[steps].sum()) < _SHORTEST_COMPARISON:
        return None
    return float(
        np.diff(np.interp(zone.depth, placed.depth, placed.table.time))[steps].sum() / total
    )


def _best_reading(zone: Zone, timing: Timing, table: TimeDepth) -> _Placed:
    """The first way to read the table that agrees with the sonic, or else the likeliest."""
    readings = [_placed(zone, each, timing.elevation) for each in (table, *table.alternatives)]
    stretches = [_stretch(zone, each) for each in readings]
    errors = [np.inf if ratio is None else max(ratio, 1 / ratio) for ratio in stretches]
    if min(errors) < _DOUBTFUL and (errors[0] < np.inf or _distance(zone, readings[0]) > 0):
        return next(r for r, error in zip(readings, errors, strict=True) if error < _DOUBTFUL)
    if (ratio := stretches[0]) is None or errors[0] < _DOUBTFUL:
        return readings[0]
    sentence = (
        f"The table takes {ratio:.2f} times as long as the sonic over the same rock. Check that it "
        "is this well's, its units, whether its time is two-way, and the well's deviation."
    )
    if errors[0] > _IMPOSSIBLE:
        raise StudyError(sentence, settings=["table", "deviation"])
    warning = Notice(sentence, ["table", "deviation"])
    return replace(readings[0], notices=[*readings[0].notices, warning])


def _distance(zone: Zone, placed: _Placed) -> float:
    """How far the sonic log lies from the table's depths, in m; negative where they overlap."""
    logged = zone.depth[zone.has("vp")]
    return float(max(logged[0] - placed.depth[-1], placed.depth[0] - logged[-1]))


def _from_table(zone: Zone, timing: Timing, table: TimeDepth) -> Calibration:
    placed = _best_reading(zone, timing, table)
    depth, time = placed.depth, placed.table.time
    notices = [*placed.table.notices, *placed.notices]
    distance, logged = _distance(zone, placed), zone.depth[zone.has("vp")]
    if distance > 0:
        upright = placed.table.md is None and zone.well.tvd is None
        cause = (
            f"The table covers {depth[0]:.0f}–{depth[-1]:.0f} m, and the sonic log "
            f"{logged[0]:.0f}–{logged[-1]:.0f} m."
        )
        if upright or distance > _LONGEST_EXTRAPOLATION:
            remedy = "Check that it is this well's, and its unit of depth."
            if upright:
                remedy = "Its depths are vertical: if the well is deviated, give its survey."
            raise StudyError(f"{cause} {remedy}", settings=["deviation" if upright else "table"])
        notices.append(f"{cause} The times between them are extrapolated.")
    by_table = np.interp(zone.depth, depth, time, np.nan, np.nan)
    sonic = _sonic_time(zone, placed.vertical, np.diff(by_table))
    inside = np.flatnonzero((depth >= zone.depth[0]) & (depth <= zone.depth[-1]))
    if not inside.size:
        # The nearest level holds the logs, which the sonic's own trend is carried to.
        inside = np.array([np.argmin(np.abs(depth - np.clip(depth, *zone.extent)))])
    drift = time[inside] - _extended(depth[inside], zone.depth, sonic)
    sound = np.ones(drift.size, dtype=bool)
    if drift.size >= 5:
        trend = ndimage.median_filter(np.pad(drift, 2, "reflect", reflect_type="odd"), 5)[2:-2]
        sound = np.abs(drift - trend) < _MISPICK
    if not sound.all():
        count = counted(int((~sound).sum()), "level")
        notices.append(f"Set aside {count} over {1000 * _MISPICK:g} ms from the drift around it.")
    curve = np.interp(zone.depth, depth[inside][sound], drift[sound])
    steps = np.diff(sonic + window_mean(curve, zone.depth, SMOOTHING))
    # However wild the table, time must keep increasing.
    times = np.append(0, np.cumsum(np.maximum(steps, 0.2 * np.diff(sonic))))
    times += np.median(sonic + curve - times)
    level = _extended(depth, zone.depth, placed.vertical)
    height, below = _height(zone, timing), placed.table.tvdss
    if below is None:
        below = (level if placed.table.tvd is None else placed.table.tvd) - height
    else:
        height = float(np.median((level - below)[inside]))
    start = float((times - sonic)[np.argmax(zone.has("vp"))])
    return Calibration(
        zone=replace(zone, seismic_time=times),
        drift=times - sonic - start,
        levels=depth[inside],
        level_drift=drift - start,
        reach=NEAR_REACH if placed.datum_known and distance < SMOOTHING else FAR_REACH,
        source=f"{counted(inside.size, 'level')} of the time-depth table",
        notices=tuple(notices),
        below_datum=placed.vertical - height,
        overburden=np.array([below, time])[:, depth < zone.depth[0]],
    )
