"""The horizons in a project, and what the project knows of where its wells are."""

import math
from contextlib import suppress

from elasticcore._deviation import Deviation
from elasticcore._errors import ElasticcoreError
from elasticcore._field.wells import OpenProject, StoredWell
from elasticcore._studies.average_vpvs.horizons.wells import MapWell
from elasticcore._studies.tie.stored import StoredTie
from elasticcore.io._project.contents import Upload
from elasticcore.io._ties.horizon import TimeHorizon, read_time_horizon
from elasticcore.seismic._tie.traces import line_numbers
from elasticcore.seismic._tie.well import map_position

_TYPED = "horizons.well"
_PLACES = ("inline", "crossline", "x", "y")


def horizon_file(opened: OpenProject, role: str) -> Upload | None:
    return opened.project.files.get(f"horizons.{role}")


def put_horizon(opened: OpenProject, role: str, file: Upload | None) -> None:
    """Keep a file, or with None remove it. One that cannot be read displaces nothing."""
    if file is None:
        opened.project.files.pop(f"horizons.{role}", None)
        opened.steps.pop(("horizons", role), None)
    else:
        read_horizon(opened, role, file)
        opened.project.files[f"horizons.{role}"] = file


def read_horizon(opened: OpenProject, role: str, file: Upload) -> TimeHorizon:
    held = opened.steps.get(("horizons", role))
    if held is None or held[0] is not file:
        held = opened.steps["horizons", role] = file, read_time_horizon(file.data)
    horizon: TimeHorizon = held[1]
    return horizon


def typed(well: StoredWell) -> dict[str, float]:
    """What the user has typed of the well's position, and of its "top" and "base" in m."""
    given = well.shelf.values.get(_TYPED)
    entries = given.items() if isinstance(given, dict) else ()
    return {k: float(v) for k, v in entries if isinstance(v, int | float) and abs(v) < 1e10}


def put_typed(well: StoredWell, name: str, value: float | None) -> None:
    values = typed(well) | {name: math.nan if value is None else value}
    well.shelf.values[_TYPED] = {k: v for k, v in values.items() if math.isfinite(v)}


def map_well(well: StoredWell, name: str) -> MapWell:
    """Its position is the one typed, or else that of its tie, or else that of its files."""
    tie, given, target = StoredTie(well), typed(well), None
    with suppress(ElasticcoreError):
        target = well.target()
    places = {"Typed": {key: given[key] for key in _PLACES if key in given}}
    if tie.files("seismic"):
        with suppress(ElasticcoreError):
            dataset, (index, guessed) = tie.dataset(), tie.place()
            at = line_numbers(dataset)
            if dataset.x[index] or dataset.y[index]:
                at = at | {"x": dataset.x, "y": dataset.y}
            known = {k: float(v[index]) for k, v in at.items() if math.isfinite(v[index])}
            places["Tie"] = {} if guessed else known
    survey = found if isinstance(found := well.deviation(), Deviation) else None
    with suppress(ElasticcoreError):
        depths = (target.top, target.base) if target else None
        if position := map_position(tie.head(), survey, well.zone(), depths):
            source = "Deviation survey" if survey else "Log's header"
            places[source] = dict(zip("xy", position, strict=True))
    top, base = given.get("top", math.nan), given.get("base", math.nan)
    return MapWell(name, tie.zone(), target, places, (top, base) if top < base else None)
