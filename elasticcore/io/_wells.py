"""Make a `Well` of a file."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import PureWindowsPath

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._well import Reading, Well
from elasticcore.io._curves import choice
from elasticcore.io._curves.candidates import log_candidates
from elasticcore.io._curves.choice import (
    ELASTIC,
    ROCK_CURVES,
    TITLES,
    ChosenCurve,
    Curve,
    Overrides,
)
from elasticcore.io._curves.depth import (
    Order,
    check_one_depth,
    depth_order,
    measured_depth,
    vertical_depth,
)
from elasticcore.io._curves.hole import hole_curves
from elasticcore.io._curves.judging import judged_by_values
from elasticcore.io._curves.runs import spliced
from elasticcore.io._curves.units import given_unit
from elasticcore.io._errors import ReadError, ReadQuestion, either, listed
from elasticcore.io._frames import merged
from elasticcore.io._tables.columns import Table
from elasticcore.io._tables.formats import Source, content, read_tables, select_table
from elasticcore.io._tops import in_order, tops_in_log


def _overrides(
    table: Table, columns: Mapping[str, str | None], units: Mapping[str, str]
) -> Overrides:
    if unknown := [role for role in (*columns, *units) if role not in TITLES]:
        raise ReadError(f"{unknown[0]!r} is not a curve. Use one of: {', '.join(TITLES)}.")
    return Overrides(
        {role: None if label is None else table.column(label) for role, label in columns.items()},
        {role: given_unit(role, spelling) for role, spelling in units.items()},
    )


def _elastic_curves(table: Table) -> int:
    return sum(bool(table.with_role(role)) for role in ELASTIC)


def _no_logs(table: Table) -> ReadQuestion:
    if not any(column.name for column in table.columns):
        cause = "The file has no header to name its columns"
    elif named := [column.label for role in ELASTIC for column in table.with_role(role)]:
        cause = f"No P, S or density log was taken: {listed(named)} gave no usable values"
    else:
        cause = f"There is no P, S or density log among the columns ({listed(table.labels)})"
    known = [column.label for column in table.with_role("depth")]
    candidates = {role: found for role in ELASTIC if (found := log_candidates(table, role, known))}
    hints = [f"{TITLES[role]} could be {either(found)}" for role, found in candidates.items()]
    if hints and any(column.name for column in table.columns):
        cause += f". By its values, {'; '.join(hints)}"
    return table.question(
        f"{cause}. Choose the columns to read, and their units.", candidates=candidates
    )


def _missing_notice(table: Table, role: str, taken: list[str], candidates: tuple[str, ...]) -> str:
    """Say that a log is missing, and name any column that might be it."""
    named = [c.label for c in table.with_role(role) if c.label not in (*taken, *candidates)]
    start = f"Found no {TITLES[role]} log."
    if named:
        start = f"There is no {TITLES[role]} log: {listed(named, 5)} has no usable values."
    return f"{start} If it is {either(candidates)}, choose that column." if candidates else start


def _picks(table: Table, overrides: Overrides) -> dict[str, ChosenCurve]:
    picks = {role: p for role in ROCK_CURVES if (p := choice.pick(table, role, overrides))}
    if not picks.keys() & set(ELASTIC):
        raise _no_logs(table)
    return picks


def _flags(table: Table, role: str, curves: dict[str, Curve], order: Order) -> BoolArray | None:
    """Mark the predicted samples, going by a column of flags or by the curve's own name."""
    if role not in curves:
        return None
    for column in table.with_role(f"{role}_predicted"):
        return order.apply(column.values) > 0
    return np.isfinite(order.apply(curves[role].values)) if curves[role].predicted else None


def _with_runs(
    table: Table, overrides: Overrides, curves: dict[str, Curve], depth: FloatArray
) -> tuple[dict[str, Curve], list[str]]:
    """Splice other runs into each curve that the user did not choose, and list their labels."""
    whole, labels = {}, []
    for role, curve in curves.items():
        whole[role], used = spliced(role, curve, overrides.candidates(table, role), depth)
        labels += used
    return whole, labels


def _assemble(table: Table, overrides: Overrides, step: float | None, start: float | None) -> Well:
    picks = _picks(table, overrides)
    index = measured_depth(table, overrides, step, start)
    if not table.indexed and "depth" not in overrides.columns:
        check_one_depth(table, [picked.column for picked in picks.values()])
    curves = choice.convert(picks, overrides.units, index.values)
    curves, runs = _with_runs(table, overrides, curves, index.values)
    order, notices = depth_order(index.values, [curve.values for curve in curves.values()])
    depth = order.apply(index.values)
    logs = {role: order.apply(curve.values) for role, curve in curves.items()}
    logs |= {role: np.full(depth.size, np.nan) for role in ELASTIC if role not in logs}
    logs["vs"], too_fast = choice.without_fast_shear(logs["vp"], logs["vs"])
    if all(np.isnan(logs[role]).all() for role in ELASTIC):
        raise _no_logs(table)
    tvd, refused = vertical_depth(table, overrides, order, depth)
    taken = {"depth": index, **curves} | ({"tvd": tvd} if tvd else {})
    hole, of_hole = hole_curves(table, overrides, [c.choice.column for c in taken.values()])
    hole, _ = _with_runs(table, overrides, hole, index.values)
    logs |= {role: order.apply(curve.values) for role, curve in hole.items()}
    taken |= hole
    choices = {role: curve.choice for role, curve in taken.items() if curve.choice.column}
    labels = [choice.column for choice in choices.values()] + runs
    absent = [role for role in ELASTIC if role not in curves and role not in overrides.columns]
    speed = choice.median_of(logs["vp" if "vp" in curves else "vs"])
    candidates = {role: log_candidates(table, role, labels, speed) for role in absent}
    return Well(
        depth=depth,
        vp=logs["vp"],
        vs=logs["vs"],
        rho=logs["rho"],
        tvd=tvd.values if tvd else None,
        gamma_ray=logs.get("gamma_ray"),
        porosity=logs.get("porosity"),
        shale_volume=logs.get("shale_volume"),
        water_saturation=logs.get("water_saturation"),
        caliper=logs.get("caliper"),
        bit_size=logs.get("bit_size"),
        density_correction=logs.get("density_correction"),
        vs_predicted=_flags(table, "vs", curves, order),
        rho_predicted=_flags(table, "rho", curves, order),
        tops=in_order(table.tops)
        or tops_in_log(table, order.rows, index.values, index.choice.unit),
        notices=(
            *table.notices,
            *(notice for curve in taken.values() for notice in curve.notices),
            *notices,
            *too_fast,
            *refused,
            *of_hole,
            *(_missing_notice(table, role, labels, candidates[role]) for role in absent),
        ),
        reading=Reading(
            curves=choices,
            candidates={role: found for role, found in candidates.items() if found},
            in_feet=index.choice.unit in ("ft", "in", "0.1 in"),
        ),
    )


def read_well(
    source: Source,
    *,
    file_name: str | None = None,
    well: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    units: Mapping[str, str] | None = None,
    step: float | None = None,
    start: float | None = None,
) -> Well:
    """Read a well from delimited text, a workbook, LAS, DLIS or LIS.

    Parameters
    ----------
    source : path or bytes
        The file, or its content.
    file_name : str or None
        The name to give a well that comes as bytes and does not name itself.
    well, sheet : str or None
        The well, and the sheet or frame, to read where the file holds several. With no `sheet`, a
        well's frames are merged.
    columns : dict or None
        For a field of `Well`, such as "vs", a label from `Well.reading.columns` to read it from,
        or None to leave that curve out.
    units : dict or None
        For a field of `Well`, the unit of its column, such as "us/ft".
    step, start : float or None
        The sample spacing and the first depth, in m, for a file that has no depth.

    Returns
    -------
    Well
        The logs in m, m/s and g/cm³, with NaN where a sample is missing or impossible.

    Raises
    ------
    ReadQuestion
        If one of the arguments above is needed.
    ReadError
        If the file cannot be read.

    Notes
    -----
    Columns and units are recognized from their names and values. That can go wrong, so read
    `Well.notices`, which lists each assumption. Runs of one log are spliced, with no shift of depth
    or level. DLIS and LIS need the `dlis` extra.

    References
    ----------
    Canadian Well Logging Society, Log ASCII Standard (LAS).

    American Petroleum Institute, Recommended Practice 66 (DLIS).

    Examples
    --------
    >>> well = read_well(b"Depth (m),DT (us/ft),RHOB\\n1500,100,2.3\\n1501,80,2.4\\n")
    >>> well.vp.tolist(), well.notices
    ([3048.0, 3810.0], ('Found no S velocity log.',))
    """
    unit = given_unit("depth", units["depth"]) if units and "depth" in units else None
    merge = partial(merged, depth_unit=unit)
    tables = read_tables(content(source))
    table, reading = select_table(tables, well, sheet, _elastic_curves, merge)
    table = judged_by_values(table)
    result = _assemble(table, _overrides(table, columns or {}, units or {}), step, start)
    path = file_name or ("" if isinstance(source, bytes | bytearray | memoryview) else str(source))
    name = " ".join((table.well or PureWindowsPath(path).stem).split()) or result.name
    taken = result.reading
    reading = replace(
        reading, curves=taken.curves, candidates=taken.candidates, in_feet=taken.in_feet
    )
    notices = tuple(dict.fromkeys(result.notices))
    return replace(result, name=name, uwi=table.uwi, notices=notices, reading=reading)
