"""Open SEG-Y gathers and stacks."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TypeVar, cast

from numpy.typing import ArrayLike

from elasticcore import _arrays
from elasticcore._errors import ElasticcoreError, settings_of
from elasticcore.io import ReadError
from elasticcore.io._segy.file import find_word
from elasticcore.io._segy.gathers import Domain, Gathers
from elasticcore.io._segy.matching import match
from elasticcore.io._segy.reading import HeaderWords, gather_words, read_gathers
from elasticcore.io._segy.stacks import join
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._offsets import Velocities, with_velocities
from elasticcore.seismic._velocity_files import VELOCITY_TYPES, read_velocities

T = TypeVar("T")
Source = str | os.PathLike[str] | bytes


@dataclass(frozen=True)
class NamedBytes:
    """The content of a file, with the name that a refusal should call it by."""

    name: str
    data: bytes = field(repr=False)


def read(
    pp: Source | Sequence[Source],
    ps: Source | Sequence[Source] | None = None,
    *,
    angles: ArrayLike | None = None,
    ps_angles: ArrayLike | None = None,
    velocity: Source | None = None,
    velocity_type: str | None = None,
    angle_word: int | str = 37,
    angle_scale: float = 1.0,
    gather_word: int | str | None = None,
    domain: str | None = None,
) -> Dataset:
    """Index the gathers or stacks in SEG-Y, and pair PS ones with them.

    Parameters
    ----------
    pp : path or bytes, or a list of them
        NMO-corrected PP angle or offset gathers; a post-stack trace, line or cube; or partial
        stacks, as a list of files or numbered in one.
    ps : path or bytes, or a list of them, optional
        The same for PS, already in PP time and against the P angle.
    angles : sequence of float, optional
        The angle of each partial stack in degrees, in the order of the files or of their numbers.
    ps_angles : sequence of float, optional
        The same for PS stacks. By default they are those of PP.
    velocity : path or bytes, optional
        For offset gathers: a table of time_ms and vrms_m_s, or a SEG-Y volume of velocities. Rays
        through them give each sample its angle.
    velocity_type : str, optional
        "rms" or "interval". By default they are RMS velocities, unless the file says otherwise.
        RMS picks at round or even times are taken to sample a smooth earth, and others to bound
        layers; "rms-smooth" and "rms-layers" settle which.
    angle_word : int or str
        The trace-header word that holds the angle or offset: its first byte, or segyio's name.
    angle_scale : float
        Degrees for each unit of that word.
    gather_word : int or str, optional
        The words that number the gathers, such as 21 or "189,193", or "order" for trace order.
        By default they are found from the headers.
    domain : str, optional
        "time" or "depth". By default it is time, unless the headers say depth.

    Returns
    -------
    Dataset
        Its `notices` say what was assumed.

    Notes
    -----
    It reads either byte order, and integer, IBM and IEEE samples. Only the headers are held in
    memory, so a file may be of any size.

    References
    ----------
    Society of Exploration Geophysicists (2002), SEG Y rev 1 Data Exchange format.

    Examples
    --------
    >>> import elasticcore as ec
    >>> len(ec.seismic.read(ec.seismic.demo_segy("pp"), ec.seismic.demo_segy("ps")))
    70
    """
    if domain is not None:
        _arrays.one_of("domain", domain, ("time", "depth"))
    words = HeaderWords(
        find_word(str(angle_word)),
        float(_arrays.positive("angle_scale", angle_scale)),
        gather_words(None if gather_word is None else str(gather_word)),
        stack_degrees(angles),
        cast(Domain | None, domain),
    )
    if velocity_type is not None:
        _arrays.one_of("velocity_type", velocity_type, VELOCITY_TYPES)
    velocities = None if velocity is None else open_velocities(velocity, velocity_type)
    return open_dataset(
        _listed(pp), () if ps is None else _listed(ps), words, stack_degrees(ps_angles), velocities
    )


def open_dataset(
    pp: Sequence[Source | NamedBytes],
    ps: Sequence[Source | NamedBytes],
    words: HeaderWords,
    ps_angles: tuple[float, ...] | None,
    velocities: Velocities | None,
) -> Dataset:
    first = read_side(pp, words, velocities)
    if not ps:
        return Dataset(first)
    return Dataset(first, read_partners(first, ps, words, ps_angles, velocities))


def read_partners(
    pp: Gathers,
    sources: Sequence[Source | NamedBytes],
    words: HeaderWords,
    angles: tuple[float, ...] | None,
    velocities: Velocities | None,
) -> Gathers:
    """The PS gathers, in the order of the PP ones. Their stacks are at PP's angles by default."""
    own = replace(words, stack_angles=angles or words.stack_angles)
    return match(pp, read_side(sources, own, velocities, converted=True))


def open_velocities(source: Source | NamedBytes, kind: str | None) -> Velocities:
    return _named(source, partial(read_velocities, kind=kind))


def read_side(
    sources: Sequence[Source | NamedBytes],
    words: HeaderWords,
    velocities: Velocities | None = None,
    *,
    converted: bool = False,
) -> Gathers:
    """The gathers of one mode: from one file, or from a file for each partial stack."""
    if len(sources) == 1:
        own = replace(words, offsets=velocities is not None)
        gathers = _named(sources[0], partial(read_gathers, words=own))
        if velocities and gathers.kind == "offsets":
            return with_velocities(gathers, velocities, converted)
        return gathers
    contents = [_content(source) for source in sources]
    if len({one.resolve() if isinstance(one, Path) else id(one) for one in contents}) < len(
        sources
    ):
        raise ReadError("The same file is given twice. Give one file for each partial stack.")
    each = replace(words, stack_angles=None)
    return join(
        [_named(source, partial(read_gathers, words=each)) for source in sources],
        words.stack_angles,
    )


def demo_segy(mode: str = "pp") -> bytes:
    """A synthetic line of 70 angle gathers, as the content of a SEG-Y file.

    Parameters
    ----------
    mode : str
        "pp"; "ps" for converted waves in PP time; or "ps_own_time" for them in PS time, with more
        noise, an 8 ms static, 20° of phase and a gain of 0.7.

    Returns
    -------
    bytes
        For `read`, or to write to a file.

    Notes
    -----
    Along the line the clastic demo well's sand holds brine, oil and gas, and then thins to nothing.
    The gathers have a mute and very little noise, so they are a best case.

    References
    ----------
    It is modelled as `synthetics.angle_gather` is.

    Examples
    --------
    >>> len(demo_segy()) > 1_000_000
    True
    """
    # Modelling needs SciPy, which would slow every start of the command.
    from elasticcore.seismic._demo import line_files, ps_in_own_time

    _arrays.one_of("mode", mode, ("pp", "ps", "ps_own_time"))
    return ps_in_own_time() if mode == "ps_own_time" else line_files()[0][mode.upper()]


def _listed(sources: Source | Sequence[Source]) -> list[Source]:
    listed = [sources] if isinstance(sources, str | bytes | os.PathLike) else list(sources)
    if not listed:
        raise ElasticcoreError("The list of SEG-Y files is empty. Give one or more.")
    return listed


def stack_degrees(angles: ArrayLike | None) -> tuple[float, ...] | None:
    if angles is None:
        return None
    _arrays.radians(angles)
    values = tuple(_arrays.real("angles", angles).ravel().tolist())
    if len(set(values)) < len(values) or not all(value < 90 for value in values):
        raise ElasticcoreError(
            "Each stack needs an angle of its own, below 90°; got "
            f"{', '.join(f'{value:g}' for value in values)}.",
            settings=["stack_angles"],
        )
    return values


def _content(source: Source | NamedBytes) -> Path | bytes:
    if isinstance(source, NamedBytes):
        return source.data
    return source if isinstance(source, bytes) else Path(source)


def _named(source: Source | NamedBytes, reader: Callable[[Path | bytes], T]) -> T:
    """With several files in play, a refusal has to say which one it is about."""
    if isinstance(source, bytes):
        return reader(source)
    try:
        return reader(_content(source))
    except (ValueError, OSError) as error:
        cause = getattr(error, "strerror", None) or error
        name = source.name if isinstance(source, NamedBytes) else source
        raise ReadError(f"{name}: {cause}", settings=settings_of(error)) from None
