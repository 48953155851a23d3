"""Reports for many files, carrying on past the ones that cannot be read."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from elasticcore import Well, io
from elasticcore._assessment.appraisal import Appraisal, assumptions
from elasticcore._assessment.offsets import reaching
from elasticcore._assessment.public import TargetLike, target_in
from elasticcore._assessment.site import site_of
from elasticcore._errors import ElasticcoreError, Notice
from elasticcore._report import document
from elasticcore._report.summary import COLUMNS, Row, summary_row
from elasticcore._survey import Survey
from elasticcore._tables import table_csv
from elasticcore._text import file_stem
from elasticcore._units import METRIC, Units
from elasticcore.logs import prepare
from elasticcore.logs._wording import predictions

_SUMMARY = "summary"


@dataclass(frozen=True)
class Request:
    """What every report is asked for. `tops` is a file of them, for all the wells."""

    units: Units = METRIC
    predict: bool = False
    target: TargetLike = None
    survey: Survey = field(default_factory=Survey)
    tops: Path | None = None


def write_reports(
    files: Sequence[Path], folder: Path, request: Request, tell: Callable[[object], None]
) -> int:
    """Write a report for each well, and the summary. Returns the number that got none."""
    folder.mkdir(parents=True, exist_ok=True)
    rows: list[Row] = []
    taken, failures = {_SUMMARY}, 0
    for path in files:
        for part, well in _wells(path):
            label = f"{path.name} ({part})" if part else path.name
            try:
                if isinstance(well, str):
                    raise io.ReadError(well)
                page, row = _report(well, path.name, request)
            except ElasticcoreError as error:
                tell(Notice(f"{label}: {error}", error.settings))
                start = "Not read." if isinstance(error, io.ReadError) else "No report."
                rows.append({"File": label, "Notes": f"{start} {error}"})
                failures += 1
                continue
            name = f"{_unused(file_stem(f'{path.stem} {part}'), taken)}.html"
            (folder / name).write_text(page, encoding="utf-8")
            rows.append({"File": label, "Well": well.name, "Report": name, **row})
            tell(f"{label}: wrote {name}. {row['Notes']}".strip())
    table = request.units.table(pd.DataFrame(rows, columns=COLUMNS).infer_objects())
    (folder / f"{_SUMMARY}.csv").write_bytes(table_csv(table))
    (folder / f"{_SUMMARY}.html").write_text(document.summary_page(table), encoding="utf-8")
    return failures


def _wells(path: Path, **chosen: str) -> Iterator[tuple[str, Well | str]]:
    """Each well in a file, or why it cannot be read, with the sheet and well that were chosen."""
    part = " ".join(chosen.values())
    try:
        well = io.read_well(path, sheet=chosen.get("sheet"), well=chosen.get("well"))
    except io.ReadQuestion as question:
        if question.topic in ("well", "sheet") and question.topic not in chosen:
            for choice in question.choices:
                yield from _wells(path, **chosen, **{question.topic: choice})
        else:
            yield part, f"{question} `elasticcore convert` takes that answer, and gives a CSV."
    except (io.ReadError, OSError) as error:
        yield part, str(error)
    else:
        yield part, well


def _report(well: Well, file_name: str, request: Request) -> tuple[str, Row]:
    if request.tops:
        well = _with_tops(well, request.tops)
    whole = prepare(well)
    if request.predict:
        shear = None if whole.has("vs").any() else "mudrock"
        whole = prepare(well, predict_shear=shear, predict_density=not whole.has("rho").any())
    zone = whole.between(*whole.overlap())
    site = site_of(zone, target_in(zone, request.target), whole)
    appraisal = Appraisal(site, reaching(request.survey, whole, site.target))
    notes = [*well.notices, *predictions(zone), *assumptions(zone, site)]
    if not (zone.has("vs").any() and zone.has("rho").any()) and not request.predict:
        notes.append("Use --predict to fill in a missing shear or density log.")
    row = summary_row(zone, appraisal) | {"Notes": " ".join(notes)}
    return document.well_report(well, zone, appraisal, request.units, file_name), row


def _with_tops(well: Well, path: Path) -> Well:
    """A file of several wells' tops must name this one."""
    try:
        found = io.read_tops(path)
    except io.ReadQuestion as question:
        plain = "".join(filter(str.isalnum, well.name.casefold()))
        same = [
            n
            for n in question.choices
            if "".join(filter(str.isalnum, n.casefold())).endswith(plain)
        ]
        if len(same) != 1 or not plain:
            return replace(well, notices=(*well.notices, f"{path.name} has no tops for this well."))
        found = io.read_tops(path, well=same[0])
    return replace(well, tops=found.tops, notices=(*well.notices, *found.notices))


def _unused(stem: str, taken: set[str]) -> str:
    """A name of its own, even where the file system ignores letter case."""
    name, count = stem, 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem}_{count}"
    taken.add(name.casefold())
    return name
