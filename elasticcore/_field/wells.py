"""A project's wells as read, prepared and zoned. The dashboard and the command both come here."""

import math
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from elasticcore import io
from elasticcore._deviation import Deviation
from elasticcore._errors import ElasticcoreError, StudyError
from elasticcore._field import choices
from elasticcore._field.choices import Choices
from elasticcore._well import Top, Well
from elasticcore.io._errors import find_name
from elasticcore.io._project.contents import Project, Shelf, Upload
from elasticcore.logs import Target, Zone, demo_well, prepare, with_deviation
from elasticcore.logs._demo import DEMO_NAMES
from elasticcore.logs._guess import best_guess, guesses_within
from elasticcore.logs._neighbours import ShearRelation, fit_shear
from elasticcore.logs._target import clipped
from elasticcore.logs._zone import Preparation

R = TypeVar("R")

#: The value of "predict.shear" that asks for a line fitted on the other wells.
NEIGHBOURS = "neighbours"
TOPS_WELL, TOPS_UNIT = "depth.tops_well", "depth.tops_unit"


@dataclass(frozen=True, eq=False)
class OpenProject:
    """A project, with what has been worked out from it.

    `logs` holds each well as it was read from its log file. `steps` holds the last result of each
    later step for each well, and may be emptied at any time.
    """

    project: Project = field(default_factory=Project)
    logs: dict[str, tuple[Upload, Well]] = field(default_factory=dict)
    steps: dict[tuple[str, object], tuple[object, Any]] = field(default_factory=dict)

    def well(self, key: str) -> "StoredWell":
        """A well from a file, or a demo well, by its identifier."""
        return StoredWell(self, key, self.project.wells.setdefault(key, Shelf()))

    def wells(self) -> list["StoredWell"]:
        """The wells from files."""
        return [StoredWell(self, *entry) for entry in self.project.logged().items()]

    def names(self) -> dict[str, str]:
        """Each well's name by its identifier, numbered where another well has it already."""
        names: dict[str, str] = {}
        for well in self.wells():
            name, count = well.name, 1
            while name in names.values() or name in DEMO_NAMES.values():
                count += 1
                name = f"{well.name} ({count})"
            names[well.key] = name
        return names

    def remove(self, key: str) -> None:
        self.project.wells.pop(key, None)
        self.logs.pop(key, None)
        self.steps.clear()


@dataclass(frozen=True, eq=False)
class StoredWell:
    """One well of a project. Each method follows the shelf as it stands at the time."""

    opened: OpenProject
    key: str
    shelf: Shelf

    def recall(self, function: Callable[..., R], *arguments: Hashable) -> R:
        """Call a function, unless its last call for this well had the same arguments."""
        held = self.opened.steps.get((self.key, function))
        if held is None or held[0] != arguments:
            held = self.opened.steps[self.key, function] = arguments, function(*arguments)
        result: R = held[1]
        return result

    @property
    def choices(self) -> Choices:
        return Choices(self.shelf.settings)

    @property
    def file(self) -> Upload | None:
        """The log file, which a demo well lacks."""
        return self.shelf.files.get("log")

    @property
    def name(self) -> str:
        given = self.shelf.values.get("name")
        return given if isinstance(given, str) and given.strip() else self.log().name

    def log(self) -> Well:
        """The well as its log file alone gives it."""
        if (file := self.file) is None:
            return demo_well(self.key)
        held = self.opened.logs.get(self.key)
        if held is None or held[0] is not file:
            held = self.opened.logs[self.key] = file, read_log(file)
        return held[1]

    def tops_file(self) -> io.TopsFile | ElasticcoreError | None:
        """What the well's tops file gives, if it has one."""
        if (file := self.shelf.files.get("tops")) is None:
            return None
        unit = self.choices.option(TOPS_UNIT, ["m", "ft"], "") or None
        return self.recall(_read_tops, file, self.choices.get(TOPS_WELL, str, ""), unit)

    def deviation(self) -> Deviation | ElasticcoreError | None:
        """What the well's deviation survey gives, if it has one."""
        file = self.shelf.files.get("deviation")
        return None if file is None else self.recall(_read_deviation, file, self.log())

    def as_read(self) -> Well:
        """The well before preparation, with the user's name for it, its tops and its path."""
        typed = _typed_tops(self.shelf.values.get("tops"))
        tops = self.tops_file() if typed is None else io.TopsFile(typed)
        surveyed = self.recall(_surveyed, self.log(), self.deviation())
        return self.recall(_named, surveyed, self.name, tops)

    def unread_notices(self) -> list[str]:
        """The notices that the user has not acknowledged."""
        seen = self.shelf.values.get("acknowledged")
        notices = self.as_read().notices
        return [text for text in notices if not (isinstance(seen, list) and text in seen)]

    def acknowledge(self, *notices: str) -> None:
        left = set(self.unread_notices()) - set(notices)
        self.shelf.values["acknowledged"] = [n for n in self.as_read().notices if n not in left]

    def shear_relation(self) -> ShearRelation | None:
        """The line from Vp to Vs in the other wells' zones, if any has both logs."""
        others = [other for other in self.opened.wells() if other.key != self.key]
        parts = [
            other.recall(_part, other.as_read(), other.choices.span(choices.ZONE, -1e6, 1e6, _ALL))
            for other in others
        ]
        return self.recall(_fitted, *parts)

    def preparation(self) -> Preparation:
        chosen = choices.preparation(self.choices)
        if self.choices.get("predict.shear", str, "") == NEIGHBOURS:
            return replace(chosen, predict_shear=self.shear_relation())
        return chosen

    def whole(self) -> Zone:
        return self.recall(_prepared, self.as_read(), self.preparation())

    def overlap(self) -> tuple[float, float]:
        return self.recall(Zone.overlap, self.whole())

    def zone(self) -> Zone:
        whole = self.whole()
        ends = self.choices.span(choices.ZONE, *whole.extent, self.recall(Zone.overlap, whole))
        return self.recall(Zone.between, whole, *ends)

    def target(self) -> Target:
        """The part of the user's target that lies in the zone, or else the best guess."""
        if ends := choices.chosen_target(self.choices):
            return clipped(Target(*ends), self.zone())
        found = self.guesses()
        return found[0] if found else best_guess(self.zone())

    def guesses(self) -> list[Target]:
        return self.recall(guesses_within, self.whole(), *self.zone().extent)


_ALL = (-math.inf, math.inf)


def read_log(log: Upload) -> Well:
    return io.read_well(log.data, file_name=log.file_name, **log.options)


def _read_tops(file: Upload, well: str, unit: str | None) -> io.TopsFile | ElasticcoreError:
    """`well` is the user's choice among the file's wells, and goes before the one matched."""
    try:
        try:
            return io.read_tops(file.data, unit=unit)
        except io.ReadQuestion as question:
            chosen = find_name(well, question.choices) or file.options.get("well")
            return io.read_tops(file.data, well=chosen, unit=unit)
    except ElasticcoreError as error:
        return error.with_traceback(None)


def _read_deviation(file: Upload, log: Well) -> Deviation | ElasticcoreError:
    # The logs help to tell feet from metres, and their name chooses among several surveys.
    well = replace(log, name=file.options.get("well") or log.name)
    unit, columns = file.options.get("unit"), file.options.get("columns")
    try:
        return io.read_deviation(file.data, well=well, unit=unit, columns=columns)
    except ElasticcoreError as error:
        return error.with_traceback(None)


def _typed_tops(stored: Any) -> tuple[Top, ...] | None:
    try:
        tops = [Top(str(name), float(depth)) for name, depth in stored]
    except (TypeError, ValueError, OverflowError):
        return None
    return tuple(sorted((t for t in tops if math.isfinite(t.depth)), key=lambda top: top.depth))


def _surveyed(well: Well, deviation: Deviation | ElasticcoreError | None) -> Well:
    if isinstance(deviation, Deviation):
        try:
            return with_deviation(well, deviation)
        except StudyError as error:
            return _noted(well, f"The deviation survey is not used. {error}")
    return _noted(well, f"The deviation survey is not used. {deviation}") if deviation else well


def _named(well: Well, name: str, tops: io.TopsFile | ElasticcoreError | None) -> Well:
    if isinstance(tops, io.TopsFile):
        well = _noted(replace(well, tops=tops.tops), *tops.notices)
    elif tops:
        well = _noted(well, f"The tops file is not used. {tops}")
    return replace(well, name=name)


def _noted(well: Well, *notices: str) -> Well:
    return replace(well, notices=tuple(dict.fromkeys((*well.notices, *notices))))


def _part(well: Well, ends: tuple[float, float]) -> Well:
    return well._rows(slice(well.depth.searchsorted(ends[0]), well.depth.searchsorted(ends[1])))


def _fitted(*neighbours: Well) -> ShearRelation | None:
    with suppress(StudyError):
        return fit_shear(*neighbours)
    return None


def _prepared(well: Well, preparation: Preparation) -> Zone:
    return prepare(well, **vars(preparation))
