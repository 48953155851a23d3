"""A project as a zip of the original uploads and a JSON manifest. docs/projects.md describes it."""

import json
import re
import zipfile
import zlib
from collections.abc import Callable
from functools import cache
from io import BytesIO
from pathlib import PureWindowsPath
from typing import Any, TypeVar

from elasticcore._text import file_stem, megabytes
from elasticcore.io._errors import ReadError
from elasticcore.io._project.contents import Project, Shelf, Upload

T = TypeVar("T")

SUFFIX = ".ecproject"
FORMAT, VERSION = "elasticcore project", 1
MOST_WELLS = 200
#: The most bytes that a project may unpack to, unless the caller has less room.
LARGEST = 4_000_000_000
_MANIFEST = "manifest.json"
_LARGEST_MANIFEST = 20_000_000
# A zip names its first member at this offset, which tells even a truncated project from a workbook.
_FIRST_NAME = 30


def is_project(file_name: str, data: bytes) -> bool:
    """Tell whether a file is meant as a project, even a damaged one. Its first bytes will do."""
    if file_name.casefold().endswith(SUFFIX):
        return True
    if not data.startswith(b"PK\x03\x04"):
        return False
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            return _MANIFEST in archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return data.startswith(_MANIFEST.encode(), _FIRST_NAME)


def write_project(project: Project, written_by: str) -> bytes:
    """Pack a project. A file that serves several wells is stored once."""
    paths: dict[bytes, str] = {}

    def described(upload: Upload) -> dict[str, Any]:
        name = PureWindowsPath(upload.file_name)
        safe = file_stem(name.stem) + (f".{file_stem(name.suffix)}" if name.suffix else "")
        path = paths.setdefault(upload.data, f"files/{len(paths) + 1}/{safe}")
        return {"name": upload.file_name, "path": path, "options": dict(upload.options)}

    def listed(shelf: Shelf) -> dict[str, Any]:
        files = {role: described(upload) for role, upload in tuple(shelf.files.items())}
        settings = dict(sorted(shelf.settings.items()))
        return {"settings": settings, "files": files, "values": shelf.values}

    manifest = {
        "format": FORMAT,
        "version": VERSION,
        "written_by": written_by,
        **listed(project),
        "wells": [{"id": key, **listed(shelf)} for key, shelf in tuple(project.wells.items())],
    }
    # Standard JSON has no NaN or infinity, so they become null.
    standard = json.loads(json.dumps(manifest), parse_constant=lambda _: None)
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_MANIFEST, json.dumps(standard, indent=2))
        for data, path in paths.items():
            archive.writestr(path, data)
    return packed.getvalue()


def read_project(data: bytes, largest: float = LARGEST) -> Project:
    """Unpack a project in memory, unless it would take more than `largest` bytes."""
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            if (size := sum(member.file_size for member in archive.infolist())) > largest:
                raise ReadError(
                    f"The project unpacks to {megabytes(size)}, and the limit is "
                    f"{megabytes(largest)}. Ask for one with fewer wells or less seismic."
                )
            manifest = _manifest(_member(archive, _MANIFEST, _LARGEST_MANIFEST))
            return _project(manifest, cache(lambda path: _member(archive, path, largest)))
    except ReadError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError):
        raise damaged("it is not a whole, sound zip") from None


def damaged(cause: str) -> ReadError:
    return ReadError(f"The project is damaged: {cause}. Copy it, or save it, again.")


def _member(archive: zipfile.ZipFile, path: str, largest: float) -> bytes:
    try:
        member = archive.getinfo(path)
    except KeyError:
        raise damaged(f"{path[:80]!r} is missing from it") from None
    if member.file_size > largest:
        raise damaged(f"{path[:80]!r} is far too large")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise damaged("it was packed again, by a method other than Deflate")
    # Asking for the stated size keeps a member that lies about it from filling the memory.
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def _manifest(text: bytes) -> dict[str, Any]:
    try:
        manifest = json.loads(text, parse_constant=lambda _: None)
    except (ValueError, RecursionError):
        raise damaged("its manifest is not JSON") from None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise ReadError("The file is not an elasticcore project. Unpack it, and give its files.")
    version = manifest.get("version")
    if type(version) is not int or version < 1:
        raise damaged("its manifest has no version")
    if version > VERSION:
        raise ReadError(
            f"The project is of version {version}, and this elasticcore opens up to "
            f"version {VERSION}. Upgrade elasticcore to open it."
        )
    return manifest


def _part(entry: object, key: str, kind: type[T], needed: bool = False) -> T:
    found = entry.get(key, None if needed else kind()) if isinstance(entry, dict) else None
    if not isinstance(found, kind):
        raise damaged(f"{key[:80]!r} is missing or of the wrong kind in its manifest")
    return found


def _project(manifest: dict[str, Any], content: Callable[[str], bytes]) -> Project:
    def shelf(entry: object) -> Shelf:
        settings = _part(entry, "settings", dict)
        files = {
            role: Upload(
                _part(file, "name", str, needed=True),
                content(_part(file, "path", str, needed=True)),
                _part(file, "options", dict),
            )
            for role, file in _part(entry, "files", dict).items()
        }
        texts = {key: _part(settings, key, str) for key in settings}
        return Shelf(texts, files, _part(entry, "values", dict))

    entries = _part(manifest, "wells", list)
    keys = [_part(entry, "id", str, needed=True) for entry in entries]
    if len(set(keys)) < len(keys) or not all(re.fullmatch(r"[\w-]{1,40}", key) for key in keys):
        raise damaged("its wells do not each have an identifier of their own")
    project = Project(**vars(shelf(manifest)))
    project.wells = {key: shelf(entry) for key, entry in zip(keys, entries, strict=True)}
    if (count := len(project.logged())) > MOST_WELLS:
        raise ReadError(
            f"The project has {count:,} wells, and the limit is {MOST_WELLS}. Split it."
        )
    return project
