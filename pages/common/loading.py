"""What happens to dropped files: logs, tops, deviation surveys, checkshots and projects."""

from collections.abc import Sequence

from elasticcore import Well, io
from elasticcore._field import intake, saving
from elasticcore._field.intake import COMPANIONS, Intake
from elasticcore._field.wells import OpenProject, read_log
from elasticcore._studies.tie.sorting import tie_role
from elasticcore._studies.tie.stored import StoredTie
from elasticcore._text import counted
from elasticcore.io._errors import listed
from elasticcore.io._project.archive import is_project
from pages.common import store, visitors
from pages.common.store import Upload

_KEPT = "Your open work is as it was."


def load(files: Sequence[Upload]) -> None:
    """Take files of any kind, and make the first new well active. Nothing held is displaced."""
    visitor = store.visitor()
    visitor.problems = [p for p in visitor.problems if isinstance(p[1], io.ReadQuestion)]
    projects = [file for file in files if is_project(file.file_name, file.data)]
    if projects:
        _offer(projects[0])
    for file in projects[1:]:
        _refuse(file, "Only one project can be open at a time.")
    before = set(store.shared().logged())
    roles = {f: None if f.options else tie_role(f.data) for f in files if f not in projects}
    taken = intake.take(store.opened(), [f for f, role in roles.items() if not role], _no_room)
    for file, problem in taken.problems:
        if isinstance(problem, io.ReadQuestion):
            visitor.problems = [p for p in visitor.problems if not _same(p[0], file)]
            visitor.problems.append((file, problem))
        else:
            _refuse(file, str(problem))
    if taken.wells:
        _show_first(taken.wells, before)
    _say(taken, before)
    store.tab().doubted += taken.nameless
    for role in ("time_depth", "seismic"):
        if uploads := tuple(file for file in roles if roles[file] == role):
            _for_the_tie(role, uploads, len(taken.wells))


def _for_the_tie(role: str, uploads: tuple[Upload, ...], new_wells: int) -> None:
    """Checkshots and seismic go to the active well, if that can be the one that is meant."""
    if new_wells > 1 or (role == "time_depth" and len(uploads) > 1):
        for file in uploads:
            _refuse(file, "Choose its well, and then drop it alone or on the Well tie page.")
        return
    well, names = store.well(), listed([file.file_name for file in uploads])
    StoredTie(well).held.offer(role, uploads)
    StoredTie(well).settle()
    store.tell("success", f"{names} went to the Well tie page, for {well.name}.")


def load_as_log(file: Upload) -> None:
    """Read as a log what was taken for tops or a deviation survey."""
    intake.discard(store.opened(), file)
    load([file.answered(columns={})])


def reread(file: Upload) -> None:
    """Read the active well again, with other answers. If that fails, it stays as it was."""
    well = store.well()
    try:
        log = read_log(file)
    except io.ReadError as error:
        store.tell("error", f"{error} The well is read as it was.")
    else:
        well.shelf.files["log"], well.opened.logs[well.key] = file, (file, log)


def take_column(curve: str, column: str | None) -> None:
    """Read one of the active well's curves from this column, in whichever unit suits it."""
    if file := store.well().file:
        columns = {**(file.options.get("columns") or {}), curve: column}
        units = {k: unit for k, unit in (file.options.get("units") or {}).items() if k != curve}
        no_step = {"step": None, "start": None} if curve == "depth" else {}
        reread(file.answered(columns=columns, units=units, **no_step))


def open_offered() -> None:
    """Put the project that was dropped in place of the open work."""
    if offered := store.visitor().offered:
        name, new = offered
        if new.project.settings.get("well") is None and (wells := list(new.project.logged())):
            new.project.settings |= {"well": store.UPLOAD, store.UPLOAD: wells[0]}
        store.replace_all(new)
        store.tell("success", f"Opened {name}, with {counted(len(new.wells()), 'well')}.")


def forget() -> None:
    store.replace_all(OpenProject())
    store.tell("success", "Your files and settings are gone from the server's memory.")


def _offer(file: Upload) -> None:
    visitor = store.visitor()
    visitor.offered = None
    try:
        new = saving.reopened(file.data, visitors.visitor_bytes())
    except io.ReadError as error:
        _refuse(file, str(error))
        return
    if refusal := visitors.no_room(visitor, visitors.project_bytes(new)):
        _refuse(file, refusal)
        return
    visitor.offered = file.file_name, new
    if not any(visitor.project.uploads()):
        open_offered()


def _refuse(file: Upload, reason: str) -> None:
    """Keep the reason until it is dismissed, but not the file."""
    named = Upload(file.file_name, b"", file.options)
    store.visitor().problems.append((named, io.ReadError(f"{reason} {_KEPT}")))


def _same(first: Upload, second: Upload) -> bool:
    return first.options == second.options and first.data == second.data


def _no_room(file: Upload, well: Well) -> str:
    held = any(file.data is upload.data for upload in store.shared().uploads())
    size = visitors.curve_bytes(well) + (0 if held else len(file.data))
    return visitors.no_room(store.visitor(), size)


def _show_first(keys: list[str], before: set[str]) -> None:
    key, tab = keys[0], store.tab()
    if (wanted := tab.settings.get(store.UPLOAD)) in keys and wanted not in before:
        key = wanted
    # A link's depths were chosen for the file that its reader is now supplying.
    awaited = key == wanted or store.well_id() is None
    if awaited and key not in before:
        store.shared().wells[key].settings.update(tab.awaited.settings)
        tab.awaited.settings.clear()
    store.activate(key)


def _say(taken: Intake, before: set[str]) -> None:
    names, lines = store.opened().names(), []
    if len(new := [names[key] for key in dict.fromkeys(taken.wells) if key not in before]) > 1:
        lines.append(f"Added {len(new)} wells: {listed(new)}. The Well page compares them.")
    if again := [names[key] for key in taken.wells if key in before]:
        lines.append(f"Already here, with your choices: {listed(again)}.")
    for file, role, keys in taken.served:
        shelves = {key: store.shared().wells[key] for key in keys}
        using = [key for key, shelf in shelves.items() if shelf.files[role].data is file.data]
        typed = [key for key in using if role == "tops" and "tops" in shelves[key].values]
        if given := [names[key] for key in using if key not in typed]:
            lines.append(f"{file.file_name} gives the {COMPANIONS[role]} of {listed(given)}.")
        if typed:
            lines.append(f"The tops that you typed stay in {listed([names[k] for k in typed])}.")
        if not using:
            cause = "another file serves its well" if keys else "it names none of your wells"
            store.tell(
                "warning",
                f"{file.file_name} is kept as {'tops' if role == 'tops' else 'a deviation survey'} "
                f"but not used, as {cause}. Give it to a well on the Well page, in Tops and path.",
            )
    if lines:
        store.tell("success", "\n".join(lines))
