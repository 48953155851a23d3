"""Save a project so that it means the same for good, and open one whole or not at all."""

from collections.abc import Mapping
from dataclasses import replace

from elasticcore._field.choices import Choices, preparation_defaults
from elasticcore._field.survey import survey_defaults
from elasticcore._field.wells import OpenProject
from elasticcore.io import ReadError
from elasticcore.io._project import archive
from elasticcore.io._project.contents import Project, Upload

#: For the roles that the core reads, each option and what it may be.
_OPTIONS: dict[str, dict[str, tuple[type, ...]]] = {
    "log": {
        "well": (str,),
        "sheet": (str,),
        "columns": (dict,),
        "units": (dict,),
        "step": (int, float),
        "start": (int, float),
    },
    "tops": {"well": (str,)},
    "deviation": {"well": (str,), "unit": (str,), "columns": (dict,)},
}


def saved(project: Project, written_by: str = "elasticcore") -> bytes:
    """The project's file. It spells out the survey and the preparation, as defaults may change."""
    wells = {
        key: replace(shelf, settings=preparation_defaults() | shelf.settings)
        for key, shelf in tuple(project.wells.items())
        if shelf.files or shelf.settings or shelf.values
    }
    settings = survey_defaults(Choices(project.settings)) | project.settings
    return archive.write_project(replace(project, settings=settings, wells=wells), written_by)


def reopened(data: bytes, largest: float = archive.LARGEST) -> OpenProject:
    """The project in a file, with every well read. Raises `ReadError` if any part cannot be."""
    project = archive.read_project(data, largest)
    project.settings = _changed(project.settings, survey_defaults(Choices(project.settings)))
    for shelf in project.wells.values():
        shelf.settings = _changed(shelf.settings, preparation_defaults())
        for role in shelf.files.keys() & _OPTIONS.keys():
            _check_options(shelf.files[role], role)
    opened = OpenProject(project)
    for well in opened.wells():
        try:
            well.log()
        except ReadError as error:
            name = well.shelf.files["log"].file_name
            raise ReadError(f"The project's {name} cannot be read. {error}") from None
    return opened


def _changed(settings: Mapping[str, str], defaults: Mapping[str, str]) -> dict[str, str]:
    return {key: text for key, text in settings.items() if text != defaults.get(key)}


def _check_options(file: Upload, role: str) -> None:
    for name, value in file.options.items():
        sound = name in _OPTIONS[role] and (
            value is None or isinstance(value, _OPTIONS[role][name])
        )
        if sound and isinstance(value, dict):
            optional = role == "log" and name == "columns"
            sound = all(isinstance(v, str) or (optional and v is None) for v in value.values())
        if not sound:
            raise archive.damaged(f"the option {name[:40]!r} of {file.file_name} makes no sense")
