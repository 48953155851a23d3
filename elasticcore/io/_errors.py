"""The two ways a read ends without a well, and the wording their messages share."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from elasticcore._errors import ElasticcoreError

if TYPE_CHECKING:
    import pandas as pd

Topic = Literal["well", "sheet", "columns", "step"]


class ReadError(ElasticcoreError):
    """A file cannot be read. The message is one line: the cause, then the remedy.

    Examples
    --------
    >>> from elasticcore import io
    >>> try:
    ...     io.read_well(b"")
    ... except ReadError as error:
    ...     print(str(error).split(".")[0])
    The file is empty
    """


class ReadQuestion(ReadError):
    """A file can be read once the user answers a question.

    Parameters
    ----------
    message : str
        The question, in one line.
    topic : str
        The argument of `read_well` that answers it: "well", "sheet", "columns" or "step".
    choices : sequence of str
        The wells, sheets or column labels to choose from.
    preview : pandas.DataFrame or None
        The file's first rows, where the topic is "columns" or "step".
    candidates : dict or None
        For "depth", "vp", "vs" or "rho", the labels of columns that could be it, likeliest first.

    Examples
    --------
    >>> from elasticcore import io
    >>> try:
    ...     io.read_well(b"Well,Depth (m),Vp (m/s)\\nA,1,3000\\nA,2,3010\\nB,1,3100\\nB,2,3110\\n")
    ... except ReadQuestion as question:
    ...     print(question.topic, question.choices)
    well ('A', 'B')
    """

    def __init__(
        self,
        message: str,
        topic: Topic = "columns",
        choices: Sequence[str] = (),
        preview: "pd.DataFrame | None" = None,
        candidates: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        super().__init__(message)
        self.topic = topic
        self.choices = tuple(choices)
        self.preview = preview
        self.candidates = {curve: tuple(labels) for curve, labels in (candidates or {}).items()}


def listed(names: Sequence[str], most: int = 20) -> str:
    """Names from a file, cut to fit one line of a message."""
    shown = ", ".join(" ".join(name.split())[:60] for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def either(names: Sequence[str]) -> str:
    """Word names from a file as alternatives, such as "A, B or C"."""
    return f"{listed(names[:-1])} or {listed(names[-1:])}" if len(names) > 1 else listed(names)


def find_name(wanted: str, names: Sequence[str]) -> str | None:
    """The name that is `wanted`, or else the only one that differs in case or padding alone."""
    if wanted in names:
        return wanted
    close = [name for name in names if name.casefold().split() == wanted.casefold().split()]
    return close[0] if len(close) == 1 else None


def choose(topic: Topic, wanted: str | None, names: Sequence[str]) -> str:
    """The well or sheet that was asked for, or the only one there is."""
    if wanted is None and len(names) == 1:
        return names[0]
    if wanted is None:
        message = f"The file holds {len(names):,} {topic}s ({listed(names)}). Choose one."
        raise ReadQuestion(message, topic, names)
    if (found := find_name(str(wanted), names)) is None:
        message = f"The file has no {topic} {wanted!r}. Choose one of: {listed(names)}."
        raise ReadQuestion(message, topic, names)
    return found
