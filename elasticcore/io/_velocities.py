"""Read velocity functions: a table of time and velocity, at one place or at many."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np

from elasticcore._arrays import MIN_VP_VS, FloatArray
from elasticcore._text import counted
from elasticcore.io._errors import ReadError, listed
from elasticcore.io._speeds import check_speeds, speed_unit, states_unit
from elasticcore.io._tables.columns import Column, Table, labelled
from elasticcore.io._tables.decoding import plain_text
from elasticcore.io._tables.formats import content, read_tables
from elasticcore.io._tables.limits import check_limit
from elasticcore.io._tables.workbook import is_workbook

#: What the places of several functions are given as.
Placing = Literal["lines", "cdp", "xy"]

_MOST_SECONDS = 20
# For each role, in order of precedence, what its heading looks like in lower case.
_HEADINGS = {
    "vp_vs": r"vp ?vs|gamma|γ",
    "interval": r"\bv ?p? ?int|\bint(erval)? ?v|velocity int",
    "average": r"\bv ?av|\bav(g|e|erage)? ?v",
    "rms": r"rms|nmo|st(ac)?k|\bv ?mig",
    "time": r"time|\b[to]wt|^t ?[0o]?\b|^m?s(ec)?$",
    "velocity": r"vel|\bvp?\b",
    "crossline": r"cross ?line|\bx ?line|\bxl\b",
    "inline": r"\bin? ?line|\bil\b|^line\b",
    "x": r"\b(cdp|cmp|utm)?x\b|\beast",
    "y": r"\b(cdp|cmp|utm)?y\b|\bnorth",
    "cdp": r"cdp|cmp",
}
_PLACINGS: dict[Placing, tuple[str, ...]] = {
    "lines": ("inline", "crossline"),
    "cdp": ("cdp",),
    "xy": ("x", "y"),
}
_BY_ORDER = {
    2: ("time", "velocity"),
    3: ("cdp", "time", "velocity"),
    4: ("inline", "crossline", "time", "velocity"),
}
_CARD = re.compile(r"(?im)^\W*(?:HANDVEL|VFUNC)[ \t]+(\d+).*$")
_EXAMPLE = "Give two columns headed time_ms and vrms_m_s."


@dataclass(frozen=True, eq=False)
class VelocityPicks:
    """Velocities in m/s at rising two-way `times` in ms.

    An `interval` velocity, and a `vp_vs`, is that of the layer that ends at its time.
    """

    times: FloatArray
    velocities: FloatArray
    interval: bool
    vp_vs: FloatArray | None = None


@dataclass(frozen=True, eq=False)
class VelocityTable:
    """The `functions`, and if there are several, their `places` by each way that is given."""

    functions: tuple[VelocityPicks, ...]
    places: dict[Placing, FloatArray]
    notices: tuple[str, ...]


def read_velocity_table(data: bytes, interval: bool | None = None) -> VelocityTable:
    """Read text, a workbook, or HANDVEL or VFUNC cards. `interval` overrules the heading."""
    table = _table(content(data))
    found, notices = _roles(table)
    name = next((role for role in ("rms", "velocity", "interval") if role in found), None)
    if interval and "interval" in found:
        name = "interval"
    if name is None or "time" not in found:
        lacking = "two-way time" if name else "RMS or interval velocity"
        raise ReadError(
            f"No column of numbers holds {lacking}: there are {listed(table.labels)}. {_EXAMPLE}"
        )
    if name == "velocity" and interval is None:
        notices.append(f"{found[name].label} is taken as RMS velocity.")
    rows = np.isfinite(found["time"].values) & (found[name].values > 0)
    if not rows.any():
        raise ReadError(f"No row has both a time and a positive velocity. {_EXAMPLE}")
    if skipped := int(
        np.count_nonzero((np.isfinite(found["time"].values) | (found[name].values > 0)) & ~rows)
    ):
        notices.append(f"Left out: {counted(skipped, 'row')} with no time or no velocity.")
    times, time_notices = _milliseconds(found["time"], rows)
    speeds, speed_notices = _metres_a_second(found[name], rows)
    ratios = _ratios(found["vp_vs"], rows) if "vp_vs" in found else None
    places = {
        placing: np.column_stack([_carried_down(found[role])[rows] for role in roles])
        for placing, roles in _PLACINGS.items()
        if all(role in found for role in roles)
    }
    is_interval = name == "interval" if interval is None else interval
    groups = list(_functions(times, speeds, places))
    return VelocityTable(
        tuple(
            VelocityPicks(
                times[own], speeds[own], is_interval, None if ratios is None else ratios[own]
            )
            for own in groups
        ),
        {placing: values[[own[0] for own in groups]] for placing, values in places.items()},
        (*table.notices, *notices, *time_notices, *speed_notices),
    )


def _table(data: bytes) -> Table:
    if not is_workbook(data) and len(parts := _CARD.split(plain_text(data).decode())) > 1:
        rows = []
        for place, body in zip(parts[1::2], parts[2::2], strict=True):
            numbers = re.findall(r"\d+\.?\d*", re.sub(r"(?m)^\s*[*#].*", "", body))
            if len(numbers) % 2:
                raise ReadError(f"The function at CDP {place} has a time with no velocity. Add it.")
            rows += [(place, *pair) for pair in zip(numbers[::2], numbers[1::2], strict=True)]
        check_limit("rows", len(rows))
        columns = np.array(rows, dtype=float).reshape(-1, 3).T
        columns[np.isinf(columns)] = np.nan
        named = zip(("CDP", "Time", "Vrms"), columns, strict=True)
        return Table(labelled([Column(name, stored=values) for name, values in named]))
    if is_workbook(data):
        return max(read_tables(data), key=lambda table: len(_roles(table)[0]))
    # A comment may hold the headings, or it may only look as if it did.
    with suppress(ReadError):
        if "time" in _roles(table := read_tables(data)[0])[0]:
            return table
    return read_tables(re.sub(rb"(?m)^[ \t]*[#%!*].*\n", b"", plain_text(data)))[0]


def _heading(column: Column) -> str:
    return re.sub(r"[\W_]+", " ", f"{column.name} {column.unit}".casefold()).strip()


def _roles(table: Table) -> tuple[dict[str, Column], list[str]]:
    columns = [c for c in table.columns if c.is_numeric and np.isfinite(c.values).any()]
    if not any(column.name.strip() for column in columns) and len(columns) in _BY_ORDER:
        roles = _BY_ORDER[len(columns)]
        notice = f"With no headings, the columns are taken as {', '.join(roles)}."
        return dict(zip(roles, columns, strict=True)), [notice]
    found: dict[str, Column] = {}
    for column in columns:
        heading = _heading(column)
        role = next((role for role, form in _HEADINGS.items() if re.search(form, heading)), None)
        if role:
            found.setdefault(role, column)
    return found, []


def _milliseconds(column: Column, rows: np.ndarray) -> tuple[FloatArray, list[str]]:
    heading, times, notices = _heading(column), column.values[rows], []
    if 0 < times.max() <= _MOST_SECONDS:
        times = 1000 * times
        if not re.search(r"\b(s|sec|seconds?)\b", heading):
            notices.append(f"{column.label} is taken to be in seconds, since it is so small.")
    if re.search(r"\bowt|one ?way", heading):
        times = 2 * times
        notices.append(f"{column.label} is one-way time, and is doubled.")
    return times, notices


def _metres_a_second(column: Column, rows: np.ndarray) -> tuple[FloatArray, list[str]]:
    heading, speeds = _heading(column), column.values[rows]
    factor, unit = speed_unit(speeds, heading)
    check_speeds(factor * speeds)
    as_stated = states_unit(heading) and unit.startswith("k") == bool(
        re.search(r"\bk[mf]", heading)
    )
    return factor * speeds, [] if as_stated else [f"{column.label} is taken to be in {unit}."]


def _ratios(column: Column, rows: np.ndarray) -> FloatArray:
    ratios = column.values[rows]
    if (ratios <= MIN_VP_VS).any():
        raise ReadError(
            f"{column.label} must be above {MIN_VP_VS:.2f}, or blank. Check that it is not Vs/Vp."
        )
    return np.asarray(ratios)


def _carried_down(column: Column) -> FloatArray:
    """A place is often written only on the first row of its function."""
    known = np.isfinite(column.values)
    rows = np.maximum.accumulate(np.where(known, np.arange(known.size), known.argmax()))
    return np.asarray(column.values[rows])


def _functions(
    times: FloatArray, speeds: FloatArray, places: dict[Placing, FloatArray]
) -> Iterator[np.ndarray]:
    """The rows of each place, by rising time, without repeats."""
    where = np.column_stack([np.zeros(times.size), *places.values()])
    labels = np.unique(where, axis=0, return_inverse=True)[1].ravel()
    order = np.lexsort([times, labels])
    for rows in np.split(order, np.flatnonzero(np.diff(labels[order])) + 1):
        repeats = np.diff(times[rows]) == 0
        if (clashes := np.flatnonzero(repeats & (np.diff(speeds[rows]) != 0))).size:
            raise ReadError(
                f"There are two velocities at {times[rows[clashes[0]]]:g} ms. Give one function, "
                "or add a column of CDP numbers, or of inline and crossline, to tell them apart."
            )
        yield rows[np.append(True, ~repeats)]
