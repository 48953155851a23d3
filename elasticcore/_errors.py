"""The one family of errors, and the notices that are not errors.

The core names a cause and a remedy in the user's terms. It also lists the `settings` that the
remedy is about, such as "zone" or "angle_range", so that a page can say where they are set and a
command can name their flags.
"""

from collections.abc import Sequence
from typing import Self


class ElasticcoreError(ValueError):
    """Input that elasticcore cannot work with. The message gives the cause and the remedy.

    Every refusal by the library is one of these, so one `except` clause catches them all.

    Examples
    --------
    >>> import elasticcore as ec
    >>> try:
    ...     ec.Medium(-3000, 1500, 2.3)
    ... except ec.ElasticcoreError as error:
    ...     print(error)
    vp must be positive; got -3000
    """

    def __init__(self, *args: object, settings: Sequence[str] = ()) -> None:
        super().__init__(*args)
        self.settings = tuple(settings)


class StudyError(ElasticcoreError):
    """The input is sound, but this question cannot be answered with it and these settings."""


class MissingCurvesError(StudyError):
    """The zone lacks the `curves` that the question needs."""

    def __init__(self, message: str, curves: tuple[str, ...] = ()) -> None:
        super().__init__(message, settings=["zone", "columns"])
        self.curves = curves


class Notice(str):
    """A sentence that warns, with the `settings` that its remedy is about."""

    settings: tuple[str, ...]

    def __new__(cls, text: str, settings: Sequence[str] = ()) -> Self:
        notice = super().__new__(cls, text)
        notice.settings = tuple(settings)
        return notice


def settings_of(message: object) -> tuple[str, ...]:
    """Return the settings that an error or a notice is about. Plain text has none."""
    return message.settings if isinstance(message, ElasticcoreError | Notice) else ()
