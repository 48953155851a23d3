"""What the columns of a time-depth table hold."""

import numpy as np

from elasticcore._errors import Notice
from elasticcore.io._curves.units import LENGTHS
from elasticcore.io._errors import ReadError, find_name, listed
from elasticcore.io._tables.columns import Column, Table
from elasticcore.io._ties.table import numeric, says, time_unit, words

#: What a depth can be measured along and from, the most direct first.
REFERENCES = {"md": "measured depth", "tvd": "TVD below the rig floor", "tvdss": "TVD below datum"}
#: No well is 20 s deep, and no table ends at 20 ms.
LATEST_SECOND = 20.0
_TWO_WAY = r"\w*twt\w*|2wt|t2w|(?:two|2) ?way\w*"
_ONE_WAY = r"\w*owt\w*|1wt|t1w|(?:one|1) ?way\w*|first (?:break|arrival)|fb"
_TIME = rf"{_TWO_WAY}|{_ONE_WAY}|\w*time\w*|t|tt|tv|tcorr|tvert"
_NOT_A_TIME = r"int|interval|delta|diff\w*|drift|static|vel\w*|error|residual|date|shift|ps|shear"
_REDUCED, _RAW = r"corr\w*|vert\w*|srd|datum|msl|cal\w*", r"obs\w*|raw|measured|slant|first|fb"
_BELOW_DATUM = r"\w*tvd(?:ss|msl|srd|sd|btdd)\w*|ss\w*|sub ?sea|b?msl|srd|sea level|datum|z|elev\w*"
_BELOW_RIG = r"r?kb|b?rt|b?df|kelly|rotary|rig|tvd(?:r?kb|b?rt|df)"
_MEASURED = r"md\w*|measured|along hole|ahd?|ahbdf"
_VERTICAL = r"\w*tvd\w*|vert\w*"


def time_columns(table: Table) -> list[Column]:
    """The columns that may be traveltimes, with vertical times from the datum first."""

    def rank(column: Column) -> tuple[bool, bool, bool]:
        heading = words(column.name, column.description)
        return says(_RAW, heading), not says(_TWO_WAY, heading), not says(_REDUCED, heading)

    def is_time(column: Column) -> bool:
        name = words(column.name)
        if column.meaning.unit not in (None, "time") or says(_NOT_A_TIME, name):
            return False
        named = says(_TIME, name) or says(f"{_TWO_WAY}|{_ONE_WAY}", words(column.description))
        return (named or bool(time_unit(column))) and _varies(column)

    return sorted(filter(is_time, numeric(table)), key=rank)


def _varies(column: Column) -> bool:
    """A column with one value all the way down holds a datum or a correction."""
    known = column.values[np.isfinite(column.values)]
    return known.size < 2 or bool(np.ptp(known))


def depth_reference(column: Column) -> str | None:
    """The kind of depth that a heading names: "" for a plain depth, and None for no depth."""
    name, whole = (
        words(column.name, column.unit),
        words(column.name, column.unit, column.description),
    )
    if column.meaning.unit not in (None, *LENGTHS) or not _varies(column):
        return None
    if says(r"offset|x|y|east\w*|north\w*|delta|int|interval|vel\w*|source|shot|water", name):
        return None
    if says(_MEASURED, name) and not says(_VERTICAL, name):
        return "md"
    named = says(rf"{_VERTICAL}|{_BELOW_DATUM}|dep\w*|dpt", name) or column.meaning.role == "depth"
    if not named:
        return None
    if says(_BELOW_DATUM, whole) and not says(_BELOW_RIG, whole):
        return "tvdss"
    if says(_VERTICAL, whole):
        return "tvd"
    return "md" if says(_MEASURED, whole) else ""


def chosen_columns(
    table: Table, depth: str | None, time: str | None, reference: str | None
) -> tuple[Column, dict[str, Column], list[str]]:
    """The column of time; those of depth by their reference, the best first; and any doubts."""
    times = [_chosen(table, time)] if time else time_columns(table)
    others = [column for column in numeric(table) if column not in times]
    kinds = {
        column: depth_reference(column) for column in ([_chosen(table, depth)] if depth else others)
    }
    depths = [column for column, kind in kinds.items() if kind is not None or depth]
    doubts: list[str] = []
    if not times or not depths:
        unnamed = [column for column in others if column not in depths]
        if len(unnamed) != (not times) + (not depths) or (not times and _are_named(unnamed)):
            raise ReadError(
                f"Found no {'time' if not times else 'depth'} among the columns "
                f"({listed(table.labels)}). Choose the columns of depth and time.",
                settings=["table"],
            )
        if len(unnamed) == 2 and _time_comes_first(*unnamed):
            unnamed.reverse()
        depths, times = depths or unnamed[:1], times or unnamed[-1:]
        doubts.append(Notice("The headings do not say which column is which.", ["table"]))
    named = {kinds.get(column) or "": column for column in reversed(depths)}
    if reference:
        return times[0], {reference: named.get(reference, depths[0])}, doubts
    if "" in named and "md" not in named:
        named["md"] = named[""]
        if len(named) == 2:
            doubt = f"Nothing says that {named[''].label} is measured depth, and not vertical."
            doubts.append(Notice(doubt, ["table"]))
    fullest = max(_filled(column, times[0]) for column in named.values())
    kept = [kind for kind in REFERENCES if kind in named]
    return (
        times[0],
        {k: named[k] for k in kept if _filled(named[k], times[0]) > fullest / 2},
        doubts,
    )


def _filled(depth: Column, time: Column) -> int:
    return int(np.isfinite(depth.values + time.values).sum())


def _are_named(columns: list[Column]) -> bool:
    """Whether a heading shows that its column is something other than a time."""
    return any(column.meaning.role or column.meaning.unit for column in columns)


def _chosen(table: Table, label: str) -> Column:
    usable = {column.label: column for column in numeric(table)}
    if (found := find_name(label, list(usable))) is None:
        raise ReadError(
            f"The file has no column of numbers called {label!r}. Choose one of: "
            f"{listed(list(usable))}.",
            settings=["table"],
        )
    return usable[found]


def _time_comes_first(first: Column, second: Column) -> bool:
    """Seconds are small. Otherwise depth gains on time, because velocity rises with depth."""
    a, b = (np.abs(column.values) for column in (first, second))
    if min(np.nanmax(a), np.nanmax(b)) < LATEST_SECOND:
        return bool(np.nanmax(a) < np.nanmax(b))
    known = (a > 0) & (b > 0)
    ratios = (a[known] / b[known])[np.argsort(a[known])]
    return bool(ratios.size > 1 and ratios[-1] < ratios[ratios.size // 3])


def is_two_way(column: Column) -> bool | None:
    for text in (words(column.name, column.unit), words(column.description)):
        if says(_TWO_WAY, text) != says(_ONE_WAY, text):
            return says(_TWO_WAY, text)
    return None


def length_unit(column: Column) -> str | None:
    if column.meaning.unit in LENGTHS:
        return column.meaning.unit
    heading = words(column.name, column.unit)
    if says(r"ft\w*|feet", heading):
        return "ft"
    return "m" if says(r"m|met(?:er|re)s?", heading) else None
