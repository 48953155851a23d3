"""The files of a registration, as a project holds them. One that waits displaces nothing."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from elasticcore._errors import ElasticcoreError
from elasticcore._field.held import HeldFiles, Uploads, named_bytes, typed_angles
from elasticcore.io import ReadError
from elasticcore.io._project.contents import Shelf, Upload
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.reading import HeaderWords
from elasticcore.io._ties.horizon import TimeHorizon, read_time_horizon
from elasticcore.seismic import Dataset
from elasticcore.seismic._offsets import Velocities
from elasticcore.seismic._reading import NamedBytes, open_velocities, read_side
from elasticcore.seismic._registration.recordings import pair_of
from elasticcore.seismic._registration.start import Event

#: What files can be for, in the order in which they are read.
ROLES = ("velocity", "pp", "ps", "pp_horizon", "ps_horizon")


@dataclass(frozen=True)
class StoredPair:
    """`recall` calls a function, or remembers its result."""

    shelf: Shelf
    words: HeaderWords
    recall: Callable[..., Any]

    @property
    def held(self) -> HeldFiles:
        return HeldFiles(self.shelf, "registration")

    def files(self, role: str) -> Uploads:
        """The files of a role that are in use."""
        return self.held.files(role)

    def settle(self) -> dict[str, ElasticcoreError]:
        """Put to use each waiting file that can be read, and say why the others cannot."""
        problems = {}
        for role in ROLES:
            if new := self.held.files(role, waiting=True):
                try:
                    self._read(role, new)
                except ElasticcoreError as error:
                    problems[role] = error.with_traceback(None)
                else:
                    self.held.accept(role)
        return problems

    def _read(self, role: str, uploads: Uploads) -> Any:
        if role == "velocity":
            return self.recall(_velocities, uploads[0])
        if role.endswith("horizon"):
            return self.recall(_horizons, uploads)
        given = self.files("velocity")
        velocities = self._read("velocity", given) if given else None
        return self.recall(_ps if role == "ps" else _pp, uploads, self.words, velocities)

    def holds_stacks(self, role: str) -> bool:
        """Whether the files of "pp" or "ps" are stacks, whose angles the user may give."""
        uploads = self.files(role)
        try:
            return bool(uploads) and self._read(role, uploads).kind in ("stacks", "post_stack")
        except ElasticcoreError:
            return True

    def dataset(self) -> Dataset | None:
        """The visitor's own PP and PS, once both are there."""
        if not (self.files("pp") and self.files("ps")):
            return None
        sides = [self._read(role, self.files(role)) for role in ("pp", "ps")]
        found: Dataset = self.recall(pair_of, *sides)
        return found

    def horizons(self) -> tuple[Event, ...]:
        """The shallowest PP horizon with the shallowest PS one, and so on, once each has a mate."""
        pp, ps = (self.files(f"{mode}_horizon") for mode in ("pp", "ps"))
        if not pp or len(pp) != len(ps):
            return ()
        return tuple(zip(self._read("pp_horizon", pp), self._read("ps_horizon", ps), strict=True))


def _velocities(upload: Upload) -> Velocities:
    return open_velocities(NamedBytes(upload.file_name, upload.data), None)


def _horizons(uploads: Uploads) -> list[TimeHorizon]:
    found = []
    for upload in uploads:
        try:
            found.append(read_time_horizon(upload.data))
        except ReadError as error:
            raise ReadError(f"{upload.file_name}: {error}") from None
    return sorted(found, key=lambda horizon: float(horizon.time.mean()))


def _pp(uploads: Uploads, words: HeaderWords, velocities: Velocities | None) -> Gathers:
    return _side(uploads, words, velocities, converted=False)


def _ps(uploads: Uploads, words: HeaderWords, velocities: Velocities | None) -> Gathers:
    return _side(uploads, words, velocities, converted=True)


def _side(
    uploads: Uploads, words: HeaderWords, velocities: Velocities | None, converted: bool
) -> Gathers:
    words = replace(words, stack_angles=typed_angles(uploads))
    found = read_side(named_bytes(uploads), words, velocities, converted=converted)
    found.require_time("Matching PS to PP")
    return found
