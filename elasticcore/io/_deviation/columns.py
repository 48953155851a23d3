"""Tell which columns of a survey are depth, inclination, azimuth and position."""

import re
from collections.abc import Mapping
from itertools import permutations

import numpy as np

from elasticcore._deviation import directions
from elasticcore.io._curves.vocabulary import words_of
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._tables.columns import Column, Table

TITLES = {"depth": "measured depth", "inclination": "inclination", "azimuth": "azimuth"}
# Searched in order for whole words of a heading. The empty role is for columns to pass over.
_NAMES = (
    ("", r"dls|dog ?leg|rate|build|turn|closure|clos|section|sect?|vs|tool ?face|tf|course|twt"),
    ("", r"err(?:or)?|uncertainty|declination|temp\w*|lat(?:itude)? deg|longitude|time|date"),
    (
        "north",
        r"n ?s|n o|dy|north south|y ?(?:offset|off|rel|dev)|(?:offset|delta|local) (?:y|n\w*)",
    ),
    ("east", r"e ?w|dx|east west|x ?(?:offset|off|rel|dev)|(?:offset|delta|local) (?:x|e\w*)"),
    ("north", r"(?:deviation|dev) n\w*|north|ns ?offset"),
    ("east", r"(?:deviation|dev) e\w*|east|ew ?offset"),
    ("azimuth", r"h?az\w*|aimuth|bearing|direction|dir|rumbo|richtung"),
    ("inclination", r"inc|inc[lk]\w*|s?devi?|deviation|drift|angle|ang|zenith|neigung"),
    ("inclination", r"угол|dip"),
    ("subsea", r"tvd ?ss|ss ?tvd|sub ?sea|tvd ?msl|ss|z|elev\w*"),
    ("tvd", r"tvd\w*|vertical|vert"),
    ("northing", r"northing|y|y ?coord\w*|utm ?[ny]"),
    ("easting", r"easting|x|x ?coord\w*|utm ?[ex]"),
    ("depth", r"md\w*|measured|meas|depth|dept|ahd"),
)
_PATTERNS = [(role, re.compile(rf"\b(?:{names})\b")) for role, names in _NAMES]
_LONGEST_IN_FEET = 55_000


def _role_of(column: Column) -> str | None:
    """Name a column's role in a survey: empty if it has none, and None if its name is unknown."""
    for text in (column.name, column.description):
        words = " ".join(words_of(text.replace("/", " ")))
        if re.search(r"\baz", words) and not re.search(r"closure|clos\b|section|err", words):
            return "azimuth"  # Even in "Azimuth from grid north".
        for role, pattern in _PATTERNS:
            if pattern.search(words):
                return role
    if not column.meaning.role:
        return None
    return column.meaning.role if column.meaning.role in ("depth", "tvd") else ""


def _named(table: Table) -> dict[str, Column]:
    """Take the first column for each role, but a grid azimuth first, as seismic is on a grid."""
    ordered = sorted(table.columns, key=lambda c: not re.search(r"(?i)az.*(?:gn|grid)", c.name))
    return {role: column for column in reversed(ordered) if (role := _role_of(column))}


def _could_be_depth(column: Column) -> bool:
    values = column.values[np.isfinite(column.values)]
    steps = np.diff(values)
    if not steps.size or values.min() < 0 or values.max() > _LONGEST_IN_FEET:
        return False
    one_way = max((steps > 0).mean(), (steps < 0).mean()) > 0.8
    return bool(one_way and not (steps == 1).all()) or (one_way and values.max() > 360)


def _within(column: Column, low: float, high: float) -> bool:
    return bool(np.nanmin(column.values) >= low and np.nanmax(column.values) <= high)


def _strangeness(found: dict[str, Column], inclination: Column, azimuth: Column) -> float:
    """Score two columns as the angles, by their misfit to any TVD or else by the bending."""
    order = np.argsort(found["depth"].values)
    path = directions(inclination.values, azimuth.values)[order]
    if "tvd" in found:
        down = np.diff(found["depth"].values[order]) * (path[1:, 2] + path[:-1, 2]) / 2
        return float(np.nansum(np.abs(down - np.diff(found["tvd"].values[order]))))
    return float(np.nansum(np.linalg.norm(np.diff(path, axis=0, prepend=[[0, 0, 1]]), axis=1)))


def _builds_gently(depth: Column, inclination: Column) -> bool:
    """Tell whether a column leaves vertical as wells do: gradually, by under 6° in 30 m."""
    order = np.argsort(depth.values)
    angles, lengths = inclination.values[order], np.diff(depth.values[order], prepend=0)
    gentle = not (np.abs(np.diff(angles, prepend=0)) > 0.2 * lengths.clip(min=10)).any()
    return gentle and not (angles[angles > 0][:1] > 25).any()


def _vertical_among(depth: Column, columns: list[Column]) -> Column | None:
    """Find a column that deepens with measured depth and never faster, as TVD does."""
    order = np.argsort(depth.values)
    along = np.diff(depth.values[order])
    for column in columns:
        down = np.abs(np.diff(column.values[order]))
        steep = np.nansum(down) > 0.2 * np.nansum(along) and down[0] > 0.5 * along[0]
        if steep and not (down > 1.01 * along + 0.2).any():
            return column
    return None


def _angles_by_values(found: dict[str, Column], free: list[Column]) -> dict[str, Column]:
    """Take the first two columns that could be angles, in the order that makes a likelier well."""
    angles = [column for column in free if _within(column, -180, 360)][:2]
    angles = [found[role] for role in ("inclination", "azimuth") if role in found] + angles
    pairs = [
        (inclination, azimuth)
        for inclination, azimuth in permutations(angles[:2], 2)
        if found.get("inclination", inclination) is inclination
        and found.get("azimuth", azimuth) is azimuth
        and ("inclination" in found or _within(inclination, 0, 135))
    ]
    if not pairs:
        alone = len(angles) == 1 and "azimuth" not in found and _within(angles[0], 0, 135)
        return {"inclination": angles[0]} if alone else {}
    usual = "tvd" not in found and _builds_gently(found["depth"], pairs[0][0])
    # A little is added to the reverse order, so that the usual one wins a tie.
    costs = [_strangeness(found, *pair) + 0.01 * n for n, pair in enumerate(pairs)]
    best = pairs[0 if usual else int(np.argmin(costs))]
    return dict(zip(("inclination", "azimuth"), best, strict=True))


def _by_values(table: Table, found: dict[str, Column]) -> dict[str, Column]:
    """Fill the roles that no heading names, from columns with unknown headings or none."""
    free = [c for c in table.columns if _role_of(c) is None and c not in found.values()]
    if "depth" not in found:
        depths = [column for column in free if _could_be_depth(column)]
        if not depths:
            return found
        # Measured depth grows at least as fast as TVD, and in a tie it comes first.
        spans = [np.nanmax(c.values) - np.nanmin(c.values) for c in depths]
        longest = next(c for c, span in zip(depths, spans, strict=True) if span > max(spans) - 0.01)
        found = found | {"depth": longest}
    free = [c for c in free if c is not found["depth"] and not (np.diff(c.values) == 1).all()]
    # A report may put "Measured" and "Vertical" on a line above two columns called Depth.
    spare = free + [c for c in table.with_role("depth") if c is not found["depth"]]
    if not {"tvd", "subsea"} & found.keys() and (tvd := _vertical_among(found["depth"], spare)):
        found = found | {"tvd": tvd}
    free = [column for column in free if column not in found.values()]
    has_both = {"inclination", "azimuth"} <= found.keys()
    return found if has_both else found | _angles_by_values(found, free)


def survey_columns(table: Table, given: Mapping[str, str]) -> tuple[dict[str, Column], list[str]]:
    """Give the columns their roles, with a notice of any that were told from their values."""
    if unknown := [role for role in given if role not in TITLES]:
        raise ReadError(f"{unknown[0]!r} is not part of a survey. Use one of: {', '.join(TITLES)}.")
    chosen = {role: table.column(label) for role, label in given.items()}
    named = {role: c for role, c in _named(table).items() if c not in chosen.values()} | chosen
    found = _by_values(table, named)
    if "depth" not in found or not {"inclination", "tvd", "subsea"} & found.keys():
        raise table.question(
            "A survey needs measured depth, with inclination and azimuth or with TVD, but the "
            f"columns of numbers are {listed(table.labels)}. Choose its columns."
        )
    titles = TITLES | {"tvd": "TVD"}
    guessed = [f"{found[r].label} as {titles[r]}" for r in titles if r in found and r not in named]
    taken = ", ".join(guessed)
    notice = f"Going by the deviation survey's values, took {taken}; check that this is right."
    return found, [notice] if guessed else []


def survey_merit(table: Table) -> int:
    """Score a sheet by how many of a survey's three columns its headings name."""
    roles = _named(table).keys()
    return len(roles & TITLES.keys()) if "inclination" in roles else 0
