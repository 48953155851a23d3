"""Reports for many files, carrying on past the ones that cannot be read."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import pandas as pd

from elasticcore import Well, io
from elasticcore._report import document
from elasticcore._report.headlines import Headline, Questions, headlines
from elasticcore._tables import table_csv
from elasticcore._text import file_stem
from elasticcore._units import Units
from elasticcore.logs import prepare
from elasticcore.logs._wording import predictions

_SUMMARY = "summary"
Row = dict[str, object]


def write_reports(
    files: Sequence[Path], folder: Path, units: Units, predict: bool, tell: Callable[[str], None]
) -> int:
    """Write a report for each well, and the summary. Returns the number that could not be read."""
    folder.mkdir(parents=True, exist_ok=True)
    rows: list[Row] = []
    taken, failures = {_SUMMARY}, 0
    for path in files:
        for part, well in _wells(path):
            label = f"{path.name} ({part})" if part else path.name
            if isinstance(well, str):
                tell(f"{label}: {well}")
                rows.append({"File": label, "Notes": f"Not read. {well}"})
                failures += 1
                continue
            name = f"{_unused(file_stem(f'{path.stem} {part}'), taken)}.html"
            page, row = _report(well, path.name, units, predict)
            (folder / name).write_text(page, encoding="utf-8")
            rows.append({"File": label, "Well": well.name, "Report": name, **row})
            tell(f"{label}: wrote {name}. {row['Notes']}".strip())
    table = pd.DataFrame(rows)
    table = units.table(table[[*table.columns.drop("Notes"), "Notes"]])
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


def _report(well: Well, file_name: str, units: Units, predict: bool) -> tuple[str, Row]:
    prepared = prepare(well)
    if predict:
        prepared = prepare(
            well,
            predict_shear=None if prepared.has("vs").any() else "mudrock",
            predict_density=not prepared.has("rho").any(),
        )
    zone = prepared.between(*prepared.overlap())
    answers = headlines(zone, Questions(), units)
    row: Row = dict(zip(("Top (m)", "Base (m)"), zone.extent, strict=True))
    notes = [*well.notices, *predictions(zone)]
    for result in answers.values():
        if isinstance(result, Headline):
            row.update(result.numbers)
    if not (zone.has("vs").any() and zone.has("rho").any()) and not predict:
        notes.append("Use --predict to fill in a missing shear or density log.")
    row["Notes"] = " ".join(notes)
    return document.well_report(well, zone, answers, units, file_name), row


def _unused(stem: str, taken: set[str]) -> str:
    """A name of its own, even where the file system ignores letter case."""
    name, count = stem, 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem}_{count}"
    taken.add(name.casefold())
    return name
