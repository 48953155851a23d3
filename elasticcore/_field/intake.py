"""Take users' files into a project: tell logs from tops and surveys, and give each its well."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

import numpy as np

from elasticcore import io
from elasticcore._field.names import best_likeness, likeliest
from elasticcore._field.wells import TOPS_WELL, OpenProject, StoredWell, read_log
from elasticcore._well import Well
from elasticcore.io._deviation.columns import survey_merit
from elasticcore.io._deviation.text import one_abreast, survey_tables
from elasticcore.io._project.archive import LARGEST, MOST_WELLS
from elasticcore.io._project.contents import Upload
from elasticcore.io._tables.formats import content, read_tables

#: What a well may have beside its logs, by role.
COMPANIONS = {"tops": "tops", "deviation": "deviation survey"}
#: A file with more wells than this is asked which to read.
MOST_AT_ONCE = 12
#: Logs are sampled more finely than this many metres or feet, and tops and surveys are not.
_COARSEST_LOG = 2.5
_LARGEST_COMPANION = 20_000_000


@dataclass
class Intake:
    """What became of some files.

    `wells` are the identifiers of those that were read. `served` has, for each tops file or survey,
    its role and the wells that it went to. The `nameless` among them named no well, so only their
    content says what they are. `problems` are the files or wells that were not read.
    """

    wells: list[str] = field(default_factory=list)
    served: list[tuple[Upload, str, list[str]]] = field(default_factory=list)
    nameless: list[Upload] = field(default_factory=list)
    problems: list[tuple[Upload, io.ReadError]] = field(default_factory=list)


def from_disk(path: Path) -> Upload:
    """A file of any kind. A project may be larger than a log may."""
    if path.is_file() and path.stat().st_size <= LARGEST:
        return Upload(path.name, path.read_bytes())
    return Upload(path.name, content(path))


def take(
    opened: OpenProject,
    files: Sequence[Upload],
    no_room: Callable[[Upload, Well], str] = lambda file, well: "",
) -> Intake:
    """Add files of any kind. `no_room` says why a well cannot be held, if it cannot."""
    intake, companions = Intake(), []
    for file in files:
        for log, well in wells_in(file, MOST_AT_ONCE):
            if role := _companion(file, well):
                companions.append((file, role))
                break
            if isinstance(well, io.ReadError):
                intake.problems.append((log, well))
            elif refusal := _no_place(opened, log, well, no_room):
                intake.problems.append((log, io.ReadError(refusal)))
            else:
                intake.wells.append(add_well(opened, log, well))
    wells = [opened.well(key) for key in intake.wells]
    for role in COMPANIONS:
        for file in kept_files(opened, role):
            lacking = [well for well in wells if role not in well.shelf.files]
            if lacking and (served := serve(file, role, lacking)):
                intake.served.append((file, role, served))
    for file, role in companions:
        file = keep(opened, file, role)
        served = serve(file, role, opened.wells())
        if not served:
            intake.nameless.append(file)
        only = wells or opened.wells()
        alone = len(only) == 1 and sum(other == role for _, other in companions) == 1
        if not served and alone and (wells or role not in only[0].shelf.files):
            served = [only[0].key] if give(only[0], file, role, must_fit=True) else []
        intake.served.append((file, role, served))
    return intake


def wells_in(log: Upload, most: int | None = None) -> Iterator[tuple[Upload, Well | io.ReadError]]:
    """Each well in a file, or why it cannot be read, with the answers that single it out.

    A file with more than `most` wells or sheets gives the question of which to read.
    """
    try:
        well = read_log(log)
    except io.ReadError as error:
        if (
            isinstance(error, io.ReadQuestion)
            and error.topic in ("well", "sheet")
            and error.topic not in log.options
            and (most is None or len(error.choices) <= most)
        ):
            for choice in error.choices:
                yield from wells_in(log.answered(**{error.topic: choice}), most)
        else:
            yield log, error.with_traceback(None)
    else:
        yield log, well


def identifier(log: Upload, well: Well) -> str:
    """A short name that is the same for everyone who reads this well from this file."""
    digest = hashlib.sha256(log.data)
    digest.update(repr((well.reading.sheet, well.reading.well)).encode())
    return digest.hexdigest()[:8]


def add_well(opened: OpenProject, log: Upload, well: Well) -> str:
    """Hold a well, and return its identifier. One that is held already keeps its choices."""
    key = identifier(log, well)
    stored = opened.well(key)
    if stored.file is None or log.options.keys() - {"well", "sheet"}:
        stored.shelf.files["log"], opened.logs[key] = log, (log, well)
    return key


def _no_place(
    opened: OpenProject, log: Upload, well: Well, no_room: Callable[[Upload, Well], str]
) -> str:
    held = opened.project.logged()
    if identifier(log, well) in held:
        return ""
    if len(held) >= MOST_WELLS:
        return f"A project holds up to {MOST_WELLS} wells. Remove one to make room."
    return no_room(log, well)


def _companion(file: Upload, log: Well | io.ReadError) -> str | None:
    """The role of a file that is no log, given what came of reading it as one."""
    # A survey's vertical section is headed VS, so shear alone does not make a log.
    is_log = isinstance(log, Well) and bool(log.reading.curves.keys() & {"vp", "rho"})
    if is_log or file.options or len(file.data) > _LARGEST_COMPANION:
        return None
    if _finely_sampled(file.data):
        return "deviation" if isinstance(log, io.ReadError) and _has_angles(file.data, 3) else None
    if _has_angles(file.data, 2):
        return "deviation"
    if isinstance(log, Well) or (isinstance(log, io.ReadQuestion) and log.topic == "step"):
        return None
    if _lists_tops(file):
        return "tops"
    return None if wells_named(file, "deviation") is None else "deviation"


def _lists_tops(file: Upload) -> bool:
    """Whether a file reads as tops, with names that differ: a repeated label makes none."""
    if (wells := wells_named(file, "tops")) is None:
        return False
    for well in wells[:MOST_AT_ONCE] or [None]:
        with suppress(io.ReadError):
            names = [top.name for top in io.read_tops(file.data, well=well).tops]
            if len(names) == 1 or len(set(names)) > max(1, len(names) / 10):
                return True
    return False


def _has_angles(data: bytes, named: int) -> bool:
    """Whether headings name this many of depth, inclination and azimuth, and no formation."""
    with suppress(io.ReadError):
        tables = [table for table in survey_tables(data) if not table.with_role("formation")]
        return any(survey_merit(table) >= named for table in tables)
    return False


def _finely_sampled(data: bytes) -> bool:
    """Whether a file has a column that steps evenly, and as finely as the depth of a log does."""
    with suppress(io.ReadError):
        for table in read_tables(data):
            numeric = [column for column in table.columns if column.is_numeric]
            for column in table.with_role("depth") or table.with_role("top_depth") or numeric[:1]:
                steps = np.abs(np.diff(column.values[np.isfinite(column.values)]))
                step = np.median(steps) if steps.size > 1 else 0
                if 0 < step < _COARSEST_LOG and np.mean(np.abs(steps / step - 1) < 0.1) > 0.7:
                    return True
    return False


def read_companion(file: Upload, role: str) -> object:
    return io.read_tops(file.data) if role == "tops" else io.read_deviation(file.data)


def survey_labels(file: Upload) -> tuple[str, ...]:
    """The columns of a survey file that can be chosen."""
    with suppress(io.ReadError):
        return one_abreast(max(survey_tables(file.data), key=survey_merit)).labels
    return ()


def wells_named(file: Upload, role: str) -> tuple[str, ...] | None:
    """The wells in a file of several; none for a file of one; None if it cannot be read."""
    try:
        read_companion(file, role)
    except io.ReadQuestion as question:
        return question.choices if question.topic in ("well", "sheet") else None
    except io.ReadError:
        return None
    return ()


def kept_files(opened: OpenProject, role: str) -> list[Upload]:
    """The tops files or surveys that are kept for all the wells, the newest first."""
    files = opened.project.files
    return [files[name] for name in reversed(list(files)) if name.startswith(f"{role}.")]


def keep(opened: OpenProject, file: Upload, role: str) -> Upload:
    """Keep a file for any well, now or to come. Returns it, with its content held only once."""
    name = f"{role}.{hashlib.sha256(file.data).hexdigest()[:8]}"
    held = opened.project.files.pop(name, file)
    opened.project.files[name] = Upload(file.file_name, held.data)
    return opened.project.files[name]


def discard(opened: OpenProject, file: Upload) -> None:
    """Take a tops file or a survey from the project, and from every well that has it."""
    for shelf in (opened.project, *opened.project.wells.values()):
        for name, held in tuple(shelf.files.items()):
            if name.partition(".")[0] in COMPANIONS and held.data == file.data:
                del shelf.files[name]


def serve(file: Upload, role: str, wells: Sequence[StoredWell]) -> list[str]:
    """Give a file to those of the wells that it names, inside or in its own name.

    Tops that were typed for a well still go before the file's.
    """
    if inside := wells_named(file, role):
        matched = [(well, _name_among(well, inside)) for well in wells]
        for well, name in matched:
            if name:
                _attach(well, file.answered(well=name), role)
        return [well.key for well, name in matched if name]
    titles = _titles(file, role)
    found = likeliest({well.key: best_likeness(_aliases(well), titles) for well in wells})
    for well in wells:
        if well.key in found:
            _attach(well, file, role)
    return found


def give(well: StoredWell, file: Upload, role: str, must_fit: bool = False) -> bool:
    """Give a file to one well, whatever it is called, and say whether that was done.

    It takes the place of any tops that were typed. With `must_fit`, a file of several wells is
    not given unless one of them is this well.
    """
    inside = wells_named(file, role)
    name = _name_among(well, inside or ())
    if must_fit and inside and not name:
        return False
    if role == "tops":
        well.shelf.values.pop("tops", None)
    _attach(well, file.answered(well=name) if name else file, role)
    return True


def _attach(well: StoredWell, file: Upload, role: str) -> None:
    if role == "tops" and "well" in file.options:
        well.shelf.settings.pop(TOPS_WELL, None)
    well.shelf.files[role] = file


def _aliases(well: StoredWell) -> list[str]:
    log = well.log()
    names = [well.name, log.name, log.uwi]
    if well.file and not (log.reading.wells or log.reading.sheets):
        names.append(PureWindowsPath(well.file.file_name).stem)
    return list(filter(None, names))


def _name_among(well: StoredWell, names: Sequence[str]) -> str | None:
    found = likeliest({name: best_likeness(_aliases(well), [name]) for name in names})
    return found[0] if len(found) == 1 else None


def _titles(file: Upload, role: str) -> list[str]:
    """What a file of one well is called, and any name of a well inside it."""
    titles = [PureWindowsPath(file.file_name).stem]
    with suppress(io.ReadError):
        for table in read_tables(file.data) if role == "tops" else survey_tables(file.data):
            columns = [column for column in table.with_role("well") if not column.is_numeric]
            titles += [table.well, *(text for c in columns for text in c.texts[:1].to_pylist())]
    return list(filter(None, titles))
