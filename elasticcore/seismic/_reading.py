"""Open SEG-Y gathers and stacks."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import cast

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
    angle_word: int | str = 37,
    angle_scale: float = 1.0,
    gather_word: int | str | None = None,
    domain: str | None = None,
) -> Dataset:
    """Index the gathers or stacks in SEG-Y, and pair PS ones with them.

    Parameters
    ----------
    pp : path or bytes, or a list of them
        NMO-corrected PP angle gathers; a post-stack trace, line or cube; or partial stacks, as a
        list of files or numbered in one.
    ps : path or bytes, or a list of them, optional
        The same for PS, already in PP time and against the P angle.
    angles : sequence of float, optional
        The angle of each partial stack in degrees, in the order of the files or of their numbers.
    ps_angles : sequence of float, optional
        The same for PS stacks. By default they are those of PP.
    angle_word : int or str
        The trace-header word that holds the angle: its first byte, or segyio's name for it.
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
        _degrees(angles),
        cast(Domain | None, domain),
    )
    first = read_side(_listed(pp), words)
    if ps is None:
        return Dataset(first)
    own = replace(words, stack_angles=_degrees(ps_angles) or words.stack_angles)
    return Dataset(first, match(first, read_side(_listed(ps), own)))


def read_side(sources: Sequence[Source | NamedBytes], words: HeaderWords) -> Gathers:
    """The gathers of one mode: from one file, or from a file for each partial stack."""
    if len(sources) == 1:
        return _gathers(sources[0], words)
    contents = [_content(source) for source in sources]
    if len({one.resolve() if isinstance(one, Path) else id(one) for one in contents}) < len(
        sources
    ):
        raise ReadError("The same file is given twice. Give one file for each partial stack.")
    each = replace(words, stack_angles=None)
    return join([_gathers(source, each) for source in sources], words.stack_angles)


def demo_segy(mode: str = "pp") -> bytes:
    """A synthetic line of 70 angle gathers, as the content of a SEG-Y file.

    Parameters
    ----------
    mode : str
        "pp", or "ps" for converted waves in PP time.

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
    from elasticcore.seismic._demo import line_files

    _arrays.one_of("mode", mode, ("pp", "ps"))
    return line_files()[0][mode.upper()]


def _listed(sources: Source | Sequence[Source]) -> list[Source]:
    listed = [sources] if isinstance(sources, str | bytes | os.PathLike) else list(sources)
    if not listed:
        raise ElasticcoreError("The list of SEG-Y files is empty. Give one or more.")
    return listed


def _degrees(angles: ArrayLike | None) -> tuple[float, ...] | None:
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


def _gathers(source: Source | NamedBytes, words: HeaderWords) -> Gathers:
    """With several files in play, a refusal has to say which one it is about."""
    if isinstance(source, bytes):
        return read_gathers(source, words)
    try:
        return read_gathers(_content(source), words)
    except (ValueError, OSError) as error:
        cause = getattr(error, "strerror", None) or error
        name = source.name if isinstance(source, NamedBytes) else source
        raise ReadError(f"{name}: {cause}", settings=settings_of(error)) from None
