"""Reports for many files and projects, carrying on past the ones that cannot be read."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from elasticcore import io
from elasticcore._assessment.appraisal import Appraisal, assumptions
from elasticcore._assessment.offsets import reaching
from elasticcore._assessment.public import TargetLike, target_in
from elasticcore._assessment.site import site_of
from elasticcore._errors import ElasticcoreError, Notice
from elasticcore._field import intake, saving
from elasticcore._field.choices import Choices
from elasticcore._field.survey import survey_of
from elasticcore._field.wells import OpenProject, StoredWell
from elasticcore._report import document
from elasticcore._report.summary import COLUMNS, Row, summary_row
from elasticcore._studies.tie.stored import StoredTie
from elasticcore._survey import Survey
from elasticcore._tables import table_csv
from elasticcore._text import file_stem
from elasticcore._units import METRIC, UNIT_SYSTEMS, Units
from elasticcore.io._project.archive import is_project
from elasticcore.io._project.contents import Project, Upload
from elasticcore.logs._demo import DEMO_NAMES
from elasticcore.logs._wording import predictions

_SUMMARY = "summary"


@dataclass(frozen=True)
class Request:
    """What every report is asked for. Whatever is given here goes before a project's own choice.

    `tops` is a file of them, and `deviations` are surveys. Each goes to the wells that it names.
    """

    units: Units | None = None
    predict: bool = False
    target: TargetLike = None
    snr: float | None = None
    ps_snr: float | None = None
    tops: Upload | None = None
    deviations: Sequence[Upload] = ()

    def survey(self, project: Project) -> Survey:
        survey = survey_of(project)
        if self.snr:
            survey = replace(survey, pp_snr=self.snr, ps_snr=None, best_case=False)
        return replace(survey, ps_snr=self.ps_snr, best_case=False) if self.ps_snr else survey

    def units_of(self, project: Project) -> Units:
        chosen = Choices(project.settings).option("units", list(UNIT_SYSTEMS), "metric")
        return self.units or UNIT_SYSTEMS[chosen]


class _Part(NamedTuple):
    """A well, or why there is none, with the words that single it out in its file."""

    name: str
    well: StoredWell | str


def write_reports(
    files: Sequence[Path], folder: Path, request: Request, tell: Callable[[object], None]
) -> int:
    """Write a report for each well, and the summary. Returns the number that got none."""
    folder.mkdir(parents=True, exist_ok=True)
    rows: list[Row] = []
    taken, failures, unused, systems = {_SUMMARY}, 0, list(request.deviations), set()
    for path in files:
        parts = list(_parts(path))
        wells = [well for _, well in parts if isinstance(well, StoredWell)]
        for survey in _give_surveys(request, wells, alone=len(files) == len(parts) == 1):
            unused = [other for other in unused if other is not survey]
        for part, well in parts:
            label = f"{path.name} ({part})" if part else path.name
            try:
                if isinstance(well, str):
                    raise io.ReadError(well)
                page, row = _report(well, request)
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
            systems.add(request.units_of(well.opened.project))
            well.opened.steps.clear()
    for survey in unused:
        tell(
            f"{survey.file_name} was not used, as it names none of the wells. Put the well's name "
            "in the survey's file name."
        )
    units = systems.pop() if len(systems) == 1 else request.units or METRIC
    table = units.table(pd.DataFrame(rows, columns=COLUMNS).infer_objects())
    (folder / f"{_SUMMARY}.csv").write_bytes(table_csv(table))
    (folder / f"{_SUMMARY}.html").write_text(document.summary_page(table), encoding="utf-8")
    return failures


def _parts(path: Path) -> Iterator[_Part]:
    """Each well in a project or a log file. A project with no upload gives its demo well."""
    try:
        file = intake.from_disk(path)
        opened = saving.reopened(file.data) if is_project(path.name, file.data) else None
    except (io.ReadError, OSError) as error:
        yield _Part("", str(error))
        return
    if opened is not None:
        demo = Choices(opened.project.settings).option("well", list(DEMO_NAMES), "clastic")
        for key, name in (opened.names() or {demo: DEMO_NAMES[demo]}).items():
            yield _Part(name, opened.well(key))
        return
    opened = OpenProject()
    for log, well in intake.wells_in(file):
        name = " ".join(log.options.values())
        if isinstance(well, io.ReadQuestion):
            yield _Part(name, f"{well} `elasticcore convert` takes that answer, and gives a CSV.")
        elif isinstance(well, io.ReadError):
            yield _Part(name, str(well))
        else:
            yield _Part(name, opened.well(intake.add_well(opened, log, well)))


def _give_surveys(request: Request, wells: list[StoredWell], alone: bool) -> list[Upload]:
    """Give out the surveys, and return those that found a well. One well takes a lone survey."""
    used = [file for file in request.deviations if intake.serve(file, "deviation", wells)]
    if wells and alone and len(request.deviations) == 1 and not used:
        (file,) = request.deviations
        return [file] if intake.give(wells[0], file, "deviation", must_fit=True) else []
    return used


def _report(well: StoredWell, request: Request) -> tuple[str, Row]:
    notes, project = [], well.opened.project
    if request.tops and not intake.give(well, request.tops, "tops", must_fit=True):
        notes.append(f"{request.tops.file_name} has no tops for this well.")
    if request.predict:
        for curve, setting in (
            ("vs", ("predict.shear", "mudrock")),
            ("rho", ("predict.density", "1")),
        ):
            if not well.whole().has(curve).any():
                well.shelf.settings.update([setting])
    read, whole, zone = well.as_read(), well.whole(), StoredTie(well).zone()
    target = well.target() if request.target is None else target_in(zone, request.target)
    site = site_of(zone, target, whole)
    appraisal = Appraisal(site, reaching(request.survey(project), whole, site.target))
    notes += [*read.notices, *predictions(zone), *assumptions(zone, site)]
    if not (zone.has("vs").any() and zone.has("rho").any()) and not request.predict:
        notes.append("Use --predict to fill in a missing shear or density log.")
    row = summary_row(zone, appraisal, notes)
    source = well.file.file_name if well.file else None
    units, choices = request.units_of(project), Choices(project.settings | well.shelf.settings)
    return document.well_report(read, zone, appraisal, units, choices, source), row


def _unused(stem: str, taken: set[str]) -> str:
    """A name of its own, even where the file system ignores letter case."""
    name, count = stem, 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem}_{count}"
    taken.add(name.casefold())
    return name
