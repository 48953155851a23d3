"""The seismic and its companion files, as a project holds them.

A new file waits until it can be read, which may take an answer from the user, such as a stack's
angle. Meanwhile it displaces nothing.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from elasticcore._errors import ElasticcoreError
from elasticcore.io import ReadError
from elasticcore.io._project.contents import Shelf, Upload
from elasticcore.seismic._reading import NamedBytes, stack_degrees

Uploads = tuple[Upload, ...]


@dataclass(frozen=True)
class HeldFiles:
    """Files by their role, such as "pp". Their names on the `shelf` start with the `prefix`."""

    shelf: Shelf
    prefix: str

    def files(self, role: str, *, waiting: bool = False) -> Uploads:
        """The files of a role that are in use, or those that wait."""
        found = list[Upload]()
        while upload := self.shelf.files.get(self._name(role, waiting, len(found) + 1)):
            found.append(upload)
        return tuple(found)

    def offer(self, role: str, uploads: Iterable[Upload]) -> None:
        """Let these files wait, in place of any that were waiting."""
        self._put(role, tuple(uploads), waiting=True)

    def accept(self, role: str) -> None:
        """Put the waiting files to use."""
        self._put(role, self.files(role, waiting=True), waiting=False)
        self.dismiss(role)

    def dismiss(self, role: str) -> None:
        """Drop the waiting files."""
        self._put(role, (), waiting=True)

    def remove(self, role: str) -> None:
        """Drop the files in use."""
        self._put(role, (), waiting=False)

    def clear(self, roles: Iterable[str]) -> None:
        for role in roles:
            self.remove(role)
            self.dismiss(role)

    def answer(self, role: str, index: int, name: str, text: str, *, waiting: bool) -> None:
        """Set one file's option. The files then wait as new, so a bad answer loses nothing."""
        uploads = list(self.files(role, waiting=waiting))
        if index < len(uploads):
            uploads[index] = uploads[index].answered(**{name: text})
            self.offer(role, uploads)

    def _put(self, role: str, uploads: Uploads, waiting: bool) -> None:
        for number in count(1):
            if number <= len(uploads):
                self.shelf.files[self._name(role, waiting, number)] = uploads[number - 1]
            elif self.shelf.files.pop(self._name(role, waiting, number), None) is None:
                return

    def _name(self, role: str, waiting: bool, number: int) -> str:
        return f"{self.prefix}.{'new_' if waiting else ''}{role}.{number}"


def option(upload: Upload, name: str) -> str | None:
    """One of the user's answers on how to read a file. They are all text."""
    value = upload.options.get(name)
    return value if isinstance(value, str) and value else None


def typed_angles(uploads: Uploads) -> tuple[float, ...] | None:
    """The angles that were typed for these stacks, in their order."""
    typed = " ".join(option(upload, "angles") or "" for upload in uploads)
    try:
        angles = [float(word) for word in re.findall(r"[^\s,;°]+", typed)]
    except ValueError:
        raise ReadError(
            f"{typed.strip()!r} is not a list of angles. Type degrees, such as 8, 20, 32.",
            settings=["stack_angles"],
        ) from None
    try:
        return stack_degrees(angles or None)
    except ElasticcoreError as error:
        raise ReadError(str(error), settings=["stack_angles"]) from None


def named_bytes(uploads: Uploads) -> list[NamedBytes]:
    return [NamedBytes(upload.file_name, upload.data) for upload in uploads]


def file_names(uploads: Uploads) -> str:
    return ", ".join(upload.file_name for upload in uploads)
