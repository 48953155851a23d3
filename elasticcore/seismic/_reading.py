"""Open SEG-Y angle gathers."""

import os
from pathlib import Path

from elasticcore import _arrays
from elasticcore._errors import settings_of
from elasticcore.io import ReadError
from elasticcore.io._segy.file import find_word
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.matching import match
from elasticcore.io._segy.reading import HeaderWords, gather_words, read_gathers
from elasticcore.seismic._dataset import Dataset

Source = str | os.PathLike[str] | bytes


def read(
    pp: Source,
    ps: Source | None = None,
    *,
    angle_word: int | str = 37,
    angle_scale: float = 1.0,
    gather_word: int | str | None = None,
) -> Dataset:
    """Index the angle gathers of a SEG-Y file, and pair PS gathers with them.

    Parameters
    ----------
    pp : path or bytes
        NMO-corrected PP angle gathers.
    ps : path or bytes, optional
        The same gathers for PS, already in PP time and against the P angle.
    angle_word : int or str
        The trace-header word that holds the angle: its first byte, or segyio's name for it.
    angle_scale : float
        Degrees for each unit of that word.
    gather_word : int or str, optional
        The words that number the gathers, such as 21 or "189,193", or "order" for trace order.
        By default they are found from the headers.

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
    words = HeaderWords(
        find_word(str(angle_word)),
        float(_arrays.positive("angle_scale", angle_scale)),
        gather_words(None if gather_word is None else str(gather_word)),
    )
    first = _gathers(pp, words)
    return Dataset(first, None if ps is None else match(first, _gathers(ps, words)))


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


def _gathers(source: Source, words: HeaderWords) -> Gathers:
    """With two files in play, a refusal has to say which one it is about."""
    if isinstance(source, bytes):
        return read_gathers(source, words)
    try:
        return read_gathers(Path(source), words)
    except (ValueError, OSError) as error:
        cause = getattr(error, "strerror", None) or error
        raise ReadError(f"{source}: {cause}", settings=settings_of(error)) from None
