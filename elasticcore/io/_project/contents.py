"""What a project holds. The dashboard keeps each visitor's work in this same form."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any


@dataclass(frozen=True, eq=False)
class Upload:
    """A file as it was given, and the answers on how to read it, which JSON must be able to hold.

    It hashes by identity, so it is a cheap key for whatever is read from it.
    """

    file_name: str
    data: bytes = field(repr=False)
    options: Mapping[str, Any] = field(default_factory=dict)

    def answered(self, **options: Any) -> "Upload":
        return replace(self, options={**self.options, **options})


@dataclass(eq=False)
class Shelf:
    """What is kept for one well, or for all of them.

    `settings` have the keys and the text of page links. `files` are uploads by their role, such as
    "log". `values` are anything else that JSON can hold.
    """

    settings: dict[str, str] = field(default_factory=dict)
    files: dict[str, Upload] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)


@dataclass(eq=False)
class Project(Shelf):
    """The shelf that all wells share, and each well's own, by the well's identifier."""

    wells: dict[str, Shelf] = field(default_factory=dict)

    def uploads(self) -> Iterator[Upload]:
        for shelf in (self, *self.wells.values()):
            yield from tuple(shelf.files.values())

    def logged(self) -> dict[str, Shelf]:
        """The wells that were read from a file, which leaves out the demo wells."""
        return {key: shelf for key, shelf in tuple(self.wells.items()) if "log" in shelf.files}

    def file_bytes(self) -> int:
        """The size of the uploads. A file that serves several wells counts once."""
        return sum({id(upload.data): len(upload.data) for upload in self.uploads()}.values())
