"""Make a `Deviation` of a file."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._deviation import Deviation
from elasticcore._text import counted
from elasticcore._units import FOOT
from elasticcore._well import Well
from elasticcore.io._curves.units import LENGTHS, given_unit, unit_named
from elasticcore.io._deviation import facts
from elasticcore.io._deviation.columns import survey_columns, survey_merit
from elasticcore.io._deviation.text import one_abreast, survey_tables
from elasticcore.io._errors import ReadError, ReadQuestion
from elasticcore.io._tables.columns import Column, Table
from elasticcore.io._tables.formats import Source, content, select_table

#: Few wells are longer than this many metres, and none is longer than twice that.
_LONG = 7500.0
#: Stations are usually a stand of pipe apart, which is this many feet.
_STAND = (85.0, 98.0)
#: An offset from the wellhead is under this many metres, and a map coordinate is over it.
_FARTHEST = 20_000.0

_Stations = dict[str, FloatArray]


class _Frame(NamedTuple):
    """Positions from the depth reference, with its height and its place on the map."""

    tvd: FloatArray | None
    north: FloatArray | None
    east: FloatArray | None
    datum_elevation: float | None
    surface: tuple[float, float] | None


def same_well(first: str, second: str) -> bool:
    """Match names such as "15_9-F-11A" and "NO 15/9-F-11 A", which differ only in style."""
    short, long = sorted(
        (re.sub(r"[\W_]", "", name).casefold() for name in (first, second)), key=len
    )
    return bool(short) and long.endswith(short) and not any(map(str.isdigit, long[: -len(short)]))


def _one_survey(data: bytes, well: Well | str | None) -> Table:
    tables = survey_tables(data)
    best = max(map(survey_merit, tables))
    tables = [table for table in tables if survey_merit(table) == best]
    try:
        return select_table(tables, well if isinstance(well, str) else None, None, survey_merit)[0]
    except ReadQuestion as question:
        wanted = well.name if isinstance(well, Well) else well or ""
        matches = [name for name in question.choices if same_well(name, wanted)]
        if len(matches) != 1:
            raise
        name, sheet = (matches[0], None) if question.topic == "well" else (None, matches[0])
        return select_table(tables, name, sheet, survey_merit)[0]


def _unit_of(column: Column) -> str | None:
    """Find the unit of length in a heading, such as "MD (ft)" or "Depth, m RKB"."""
    words = [column.unit, *re.findall(r"[^\W_]+", column.name)[1:]]
    spelled = [column.meaning.unit, *(unit_named(word, "depth") for word in words)]
    return next((unit for unit in spelled if unit in ("m", "ft", "0.1 in")), None)


def _likely_unit(depth: FloatArray, well: Well | None) -> str:
    """Judge an unstated unit from the survey's length and spacing, and from the logs."""
    longest, spacing = depth[-1], np.median(np.diff(depth))
    base = well.depth[-1] if well else 0.0
    if longest > _LONG and base < _LONG:
        return "ft"
    if longest * FOOT < 0.8 * base:
        return "m"
    in_feet = well is not None and well.reading.in_feet
    ends_with_logs = longest * FOOT < 1.1 * base
    in_stands = _STAND[0] < spacing < _STAND[1] and depth.size > 10
    return "ft" if in_feet or ends_with_logs or in_stands else "m"


def _depth_unit(
    table: Table, found: Mapping[str, Column], depth: FloatArray, well: Well | None
) -> tuple[str, list[str]]:
    lengths = (found[role] for role in ("depth", "tvd") if role in found)
    stated = next(filter(None, map(_unit_of, lengths)), None)
    if stated := stated or table.depth_unit or facts.stated_unit(table.preamble):
        return stated, []
    unit = _likely_unit(depth, well)
    return unit, [
        f"The deviation survey has no stated unit. Read it as {unit}; check that this is right."
    ]


def _stations(found: Mapping[str, Column]) -> tuple[_Stations, list[str]]:
    """Put the complete stations in order of depth, keeping the first at any depth."""
    held = {role: column.values for role, column in found.items()}
    if "azimuth" in held and "inclination" in held:
        # A vertical station has no azimuth, and is often left blank.
        vertical = np.isnan(held["azimuth"]) & (np.abs(held["inclination"]) < 1)
        held["azimuth"] = np.where(vertical, 0.0, held["azimuth"])
    needed = ("inclination", "azimuth") if "inclination" in held else ("tvd", "subsea")
    whole = np.isfinite(sum((held[role] for role in needed if role in held), held["depth"]))
    rows = np.flatnonzero(whole)[np.unique(held["depth"][whole], return_index=True)[1]]
    if rows.size < 2:
        raise ReadError(
            "The deviation survey has fewer than two complete stations. Export it again, whole."
        )
    lost = int(np.isfinite(list(held.values())).any(axis=0).sum()) - rows.size
    notice = f"Set aside {counted(lost, 'station')} of the survey, incomplete or repeated."
    return {role: values[rows] for role, values in held.items()}, [notice] if lost else []


def _in_degrees(found: Mapping[str, Column], stations: _Stations) -> tuple[_Stations, list[str]]:
    """Give inclination from vertical and azimuth in degrees, from radians or a dip too."""
    angles: _Stations = {
        role: stations[role] for role in ("inclination", "azimuth") if role in stations
    }
    if "inclination" not in angles:
        return {}, [
            "The deviation survey has no inclination, so its TVD is joined by straight lines."
        ]
    column, notices = found["inclination"], []
    heading = f"{column.name} {column.unit}".casefold()
    turns = angles.get("azimuth", np.zeros(1))
    small = np.ptp(turns) > 0 and max(np.abs(each).max() for each in angles.values()) < 6.2832
    unrounded = not np.allclose(turns, turns.round(2), rtol=0, atol=1e-6)
    if re.search(r"(?<![a-z])rad", heading) or (
        small and unrounded and not re.search("deg|°", heading)
    ):
        angles = {role: np.degrees(values) for role, values in angles.items()}
        notices.append("Read the deviation survey's angles as radians.")
    first = angles["inclination"][0]
    if first < -30 or ("dip" in heading and first > 45):
        angles["inclination"] = 90 - np.sign(first) * angles["inclination"]
        notices.append(f"Read {column.label} as a dip from horizontal.")
    if (wrong := np.abs(angles["inclination"] - 90) > 90).any():
        raise ReadError(
            f"{column.label} has {angles['inclination'][wrong][0]:g}, which is no inclination. "
            "Correct the survey, or choose its columns."
        )
    if "azimuth" not in angles:
        notices.append(
            "The deviation survey has no azimuth, so the well is taken to keep to one plane."
        )
    return angles, notices


def _vertical(lengths: _Stations, datum: float | None) -> tuple[FloatArray | None, float | None]:
    """Find TVD below the depth reference, and the reference's height, from whichever are given."""
    down = {
        role: lengths[role] * (1 if lengths[role][-1] > lengths[role][0] else -1)
        for role in ("tvd", "subsea")
        if role in lengths
    }
    if not down:
        return None, datum
    if len(down) == 2:
        return down["tvd"], float(
            np.median(down["tvd"] - down["subsea"])
        ) if datum is None else datum
    (role, values), top = next(iter(down.items())), lengths["depth"][0]
    if role == "tvd" and (top > 0 or values[0] == 0):
        return values, datum
    if datum is None and top < 200:  # So near the surface, a well is still vertical.
        datum = float(top - values[0])
    return (None, None) if datum is None else (values + datum, datum)


def _pairs(lengths: _Stations) -> tuple[FloatArray | None, FloatArray | None]:
    """Find east and north as offsets and as map coordinates, told apart by their size."""
    named = (("east", "north"), ("easting", "northing"))
    pairs = [np.array([lengths[x], lengths[y]]) for x, y in named if {x, y} <= lengths.keys()]
    offsets = next((pair for pair in pairs if np.abs(pair).max() <= _FARTHEST), None)
    return offsets, next((pair for pair in pairs if np.abs(pair).max() > _FARTHEST), None)


def _frame(table: Table, lengths: _Stations, unit: str) -> _Frame:
    tvd, datum = _vertical(lengths, facts.datum_elevation(table.preamble, unit))
    surface = facts.surface_position(table.preamble, unit)
    offsets, on_map = _pairs(lengths)
    if on_map is not None and (surface is None or offsets is not None):
        origin = on_map[:, 0] - (0 if offsets is None else offsets[:, 0])
        surface = (float(origin[0]), float(origin[1]))
    if on_map is not None and offsets is None:
        offsets = on_map - np.array(surface)[:, np.newaxis]
    east, north = (None, None) if offsets is None else offsets
    return _Frame(tvd, north, east, datum, surface)


def read_deviation(
    source: Source,
    *,
    well: Well | str | None = None,
    unit: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Deviation:
    """Read a deviation survey from delimited text, a survey report, a workbook or LAS.

    Parameters
    ----------
    source : path or bytes
        The file, or its content.
    well : Well, str or None
        The well that the survey is for, or its name. It chooses among several surveys in one
        file, and a `Well` also helps to tell feet from metres where the file does not say.
    unit : str or None
        The unit of the survey's lengths, such as "ft", in place of the stated or likely one.
    columns : dict or None
        For "depth", "inclination" or "azimuth", the heading of its column, or "Column 2" and so
        on where there are no headings.

    Returns
    -------
    Deviation
        The stations in m and degrees. `logs.with_deviation` gives a well its TVD from them.

    Raises
    ------
    ReadQuestion
        If `well` or `columns` is needed.
    ReadError
        If the file cannot be read.

    Notes
    -----
    Columns with no known heading are told apart by their values, and `Deviation.notices` lists
    each such assumption. A table of measured depth and TVD will do in place of the angles.
    Azimuth is taken as it stands, with no correction between true, grid and magnetic north.

    References
    ----------
    American Petroleum Institute (1985), Bulletin D20, Directional drilling survey calculation
    methods and terminology.

    Examples
    --------
    >>> survey = read_deviation(b"MD (ft),Azimuth,Inc\\n0,0,0\\n1000,120,5\\n2000,125,30\\n")
    >>> survey.depth.tolist(), survey.inclination.tolist()
    ([0.0, 304.8, 609.6], [0.0, 5.0, 30.0])
    """
    table = one_abreast(_one_survey(content(source), well))
    if not table.columns:
        raise ReadError("The deviation survey has no columns of numbers. Export it again as CSV.")
    found, guessed = survey_columns(table, columns or {})
    stations, lost = _stations(found)
    angles, of_angles = _in_degrees(found, stations)
    logs = well if isinstance(well, Well) else None
    taken, assumed = (
        (given_unit("depth", unit), [])
        if unit
        else _depth_unit(table, found, stations["depth"], logs)
    )
    lengths = {
        role: values * LENGTHS[taken if unit else _unit_of(found[role]) or taken]
        for role, values in stations.items()
        if role not in ("inclination", "azimuth") and np.isfinite(values).all()
    }
    if not -100 <= lengths["depth"][0] < lengths["depth"][-1] <= 2.2 * _LONG:
        raise table.question(
            f"{found['depth'].label} is no measured depth in {taken}. Choose its column and unit."
        )
    frame = _frame(table, lengths, taken)
    if not angles and frame.tvd is None:
        raise ReadError(
            "The deviation survey has only subsea depths, and no datum. Export it with TVD."
        )
    notices = [*table.notices, *guessed, *assumed, *lost, *of_angles]
    if logs and table.well and not same_well(table.well, logs.name):
        notices.append(f"The deviation survey is of {table.well}, and the logs are of {logs.name}.")
    return Deviation(
        depth=lengths["depth"],
        inclination=angles.get("inclination"),
        azimuth=angles.get("azimuth"),
        **frame._asdict(),
        unit=taken,
        notices=tuple(notices),
    )
