"""A visitor's seismic files, and the dataset that was last read from them.

A file that cannot be read yet waits for its angles, its velocities or other header words, and
displaces nothing.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count

from elasticcore._errors import ElasticcoreError
from elasticcore.io import ReadError
from elasticcore.io._segy.reading import HeaderWords
from elasticcore.seismic import Dataset
from elasticcore.seismic._offsets import Velocities
from elasticcore.seismic._reading import (
    NamedBytes,
    open_velocities,
    read_partners,
    read_side,
    stack_degrees,
)
from pages.common import store
from pages.common.store import Upload

#: What files can be for, in the order in which they are read.
ROLES = ("velocity", "pp", "ps")
Uploads = tuple[Upload, ...]


@dataclass(frozen=True)
class HowToRead:
    """`tied` is a table of velocities from the tied well, which takes the place of any file."""

    words: HeaderWords
    velocity_type: str | None
    tied: NamedBytes | None


@dataclass
class Held:
    """`problems` say, by role, why the last try failed."""

    dataset: Dataset | None = None
    velocities: Velocities | None = None
    problems: dict[str, ElasticcoreError] = field(default_factory=dict)
    tried: object = None


def files(role: str, *, waiting: bool = False) -> Uploads:
    shelf, found = store.shared().files, list[Upload]()
    while upload := shelf.get(_name(role, waiting, len(found) + 1)):
        found.append(upload)
    return tuple(found)


def put(role: str, uploads: Uploads, *, waiting: bool = False) -> None:
    shelf = store.shared().files
    for number in count(1):
        if number <= len(uploads):
            shelf[_name(role, waiting, number)] = uploads[number - 1]
        elif shelf.pop(_name(role, waiting, number), None) is None:
            return


def take(role: str, uploads: list[Upload]) -> None:
    """Partial stacks may come one at a time, so a stack joins the stacks that are waiting."""
    names = {upload.file_name for upload in uploads}
    earlier = [one for one in files(role, waiting=True) if one.file_name not in names]
    joins = role != "velocity" and earlier and all(map(is_stack, (*earlier, *uploads)))
    put(role, (*earlier, *uploads) if joins else tuple(uploads), waiting=True)


def is_stack(upload: Upload) -> bool:
    try:
        return read_side([upload.data], HeaderWords()).kind == "post_stack"
    except ElasticcoreError:
        return False


def forget() -> None:
    for role in ROLES:
        put(role, ())
        put(role, (), waiting=True)
    held = store.scratch(Held)
    held.dataset = held.velocities = held.tried = None


def current(how: HowToRead) -> tuple[Held, bool]:
    """What is held, after reading whatever is new; and whether anything was read."""
    held = store.scratch(Held)
    if held.tried == _inputs(how):
        return held, False
    held.problems, held.velocities = {}, None
    if not files("pp"):
        held.dataset = None
    for role in ROLES:
        _try(held, role, how)
    if held.dataset and files("ps") and held.dataset.ps is None:
        put("ps", files("ps", waiting=True) or files("ps"), waiting=True)
        put("ps", ())
    if held.dataset and held.dataset.ps and not files("ps"):
        held.dataset = Dataset(held.dataset.pp)
    held.tried = _inputs(how)
    return held, True


def _name(role: str, waiting: bool, number: int) -> str:
    return f"gathers.{'new_' if waiting else ''}{role}.{number}"


def _inputs(how: HowToRead) -> object:
    return how, [(files(role), files(role, waiting=True)) for role in ROLES]


def _try(held: Held, role: str, how: HowToRead) -> None:
    if role == "velocity" and how.tied:
        # A well that cannot serve matters only to offset gathers, which then ask for velocities.
        with suppress(ElasticcoreError):
            held.velocities = replace(open_velocities(how.tied, None), origin=how.tied.name)
        return
    new = files(role, waiting=True)
    for uploads in filter(None, (new, files(role))):
        try:
            _read(held, role, uploads, how)
        except ElasticcoreError as error:
            held.problems.setdefault(role, error.with_traceback(None))
            continue
        if uploads is new:
            put(role, new)
            put(role, (), waiting=True)
        return


def _read(held: Held, role: str, uploads: Uploads, how: HowToRead) -> None:
    sources = [NamedBytes(upload.file_name, upload.data) for upload in uploads]
    if role == "velocity":
        held.velocities = open_velocities(sources[0], how.velocity_type)
        return
    words = replace(how.words, stack_angles=_angles(uploads))
    if role == "pp":
        gathers = read_side(sources, words, held.velocities)
    elif held.dataset is None:
        raise ReadError("PS gathers are fitted beside PP ones. Upload the PP gathers too.")
    else:
        gathers = read_partners(held.dataset.pp, sources, words, None, held.velocities)
    if gathers.kind == "post_stack" and (role == "pp" or not words.stack_angles):
        remedy = "An AVO fit needs several angles: upload the other partial stacks too, or gathers."
        raise ReadError(
            f"{sources[0].name}: Each position has one trace, so this is post-stack data. "
            f"{remedy if role == 'pp' else 'Give its angle.'}",
            settings=["stack_angles"] if role == "ps" else [],
        )
    held.dataset = (
        Dataset(held.dataset.pp, gathers) if held.dataset and role == "ps" else Dataset(gathers)
    )


def _angles(uploads: Uploads) -> tuple[float, ...] | None:
    """The angles that were typed for these files, in their order."""
    typed = " ".join(str(upload.options.get("angles", "")) for upload in uploads)
    try:
        angles = [float(word) for word in re.split(r"[\s,;°]+", typed) if word]
    except ValueError:
        raise ReadError(
            f"{typed.strip()!r} is not a list of angles. Type degrees, such as 8, 20, 32.",
            settings=["stack_angles"],
        ) from None
    try:
        return stack_degrees(angles or None)
    except ElasticcoreError as error:
        raise ReadError(str(error), settings=["stack_angles"]) from None
