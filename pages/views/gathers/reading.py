"""The dataset that is read from a visitor's files, and kept until something changes."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

from elasticcore._errors import ElasticcoreError
from elasticcore._field.held import Uploads, named_bytes, typed_angles
from elasticcore.io import ReadError
from elasticcore.io._segy.reading import HeaderWords
from elasticcore.seismic import Dataset
from elasticcore.seismic._offsets import Velocities
from elasticcore.seismic._reading import NamedBytes, open_velocities, read_partners, read_side
from pages.common import store
from pages.common.seismic import real_gathers
from pages.common.store import Upload

#: What files can be for, in the order in which they are read.
ROLES = ("velocity", "pp", "ps")


@dataclass(frozen=True)
class HowToRead:
    """`tied` is a table of velocities from the tied well, which takes the place of any file."""

    words: HeaderWords
    velocity_type: str | None
    tied: NamedBytes | None


@dataclass
class LastRead:
    """`problems` say, by role, why the last try failed."""

    dataset: Dataset | None = None
    velocities: Velocities | None = None
    problems: dict[str, ElasticcoreError] = field(default_factory=dict)
    tried: object = None


def take(role: str, uploads: list[Upload]) -> None:
    """Partial stacks may come one at a time, so a stack joins the stacks that are waiting."""
    held, names = real_gathers(), {upload.file_name for upload in uploads}
    earlier = [one for one in held.files(role, waiting=True) if one.file_name not in names]
    joins = role != "velocity" and earlier and all(map(is_stack, (*earlier, *uploads)))
    held.offer(role, (*earlier, *uploads) if joins else uploads)


def is_stack(upload: Upload) -> bool:
    try:
        return read_side([upload.data], HeaderWords()).kind == "post_stack"
    except ElasticcoreError:
        return False


def forget() -> None:
    real_gathers().clear(ROLES)
    state = store.scratch(LastRead)
    state.dataset = state.velocities = state.tried = None


def current(how: HowToRead) -> tuple[LastRead, bool]:
    """The state after reading whatever is new, and whether anything was read."""
    held, state = real_gathers(), store.scratch(LastRead)
    if state.tried == _inputs(how):
        return state, False
    state.problems, state.velocities = {}, None
    if not held.files("pp"):
        state.dataset = None
    for role in ROLES:
        _try(state, role, how)
    if state.dataset and held.files("ps") and state.dataset.ps is None:
        held.offer("ps", held.files("ps", waiting=True) or held.files("ps"))
        held.remove("ps")
    if state.dataset and state.dataset.ps and not held.files("ps"):
        state.dataset = Dataset(state.dataset.pp)
    state.tried = _inputs(how)
    return state, True


def _inputs(how: HowToRead) -> object:
    held = real_gathers()
    return how, [(held.files(role), held.files(role, waiting=True)) for role in ROLES]


def _try(state: LastRead, role: str, how: HowToRead) -> None:
    if role == "velocity" and how.tied:
        # A well that cannot serve matters only to offset gathers, which then ask for velocities.
        with suppress(ElasticcoreError):
            state.velocities = replace(open_velocities(how.tied, None), origin=how.tied.name)
        return
    held = real_gathers()
    new = held.files(role, waiting=True)
    for uploads in filter(None, (new, held.files(role))):
        try:
            _read(state, role, uploads, how)
        except ElasticcoreError as error:
            state.problems.setdefault(role, error.with_traceback(None))
            continue
        if uploads is new:
            held.accept(role)
        return


def _read(state: LastRead, role: str, uploads: Uploads, how: HowToRead) -> None:
    sources = named_bytes(uploads)
    if role == "velocity":
        state.velocities = open_velocities(sources[0], how.velocity_type)
        return
    words = replace(how.words, stack_angles=typed_angles(uploads))
    if role == "pp":
        gathers = read_side(sources, words, state.velocities)
    elif state.dataset is None:
        raise ReadError("PS gathers are fitted beside PP ones. Upload the PP gathers too.")
    else:
        gathers = read_partners(state.dataset.pp, sources, words, None, state.velocities)
    if gathers.kind == "post_stack" and (role == "pp" or not words.stack_angles):
        remedy = "An AVO fit needs several angles: upload the other partial stacks too, or gathers."
        raise ReadError(
            f"{sources[0].name}: Each position has one trace, so this is post-stack data. "
            f"{remedy if role == 'pp' else 'Give its angle.'}",
            settings=["stack_angles"] if role == "ps" else [],
        )
    state.dataset = (
        Dataset(state.dataset.pp, gathers) if state.dataset and role == "ps" else Dataset(gathers)
    )
