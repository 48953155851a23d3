"""How every question is answered: a plain sentence, with its numbers beside it."""

import math
from dataclasses import dataclass
from typing import Literal

from elasticcore._units import METRIC, Units

Rating = Literal["Yes", "Marginal", "No"]


def rating(yes: bool, marginal: bool) -> Rating:
    """The best rating whose condition holds."""
    if yes:
        return "Yes"
    return "Marginal" if marginal else "No"


@dataclass(frozen=True)
class Quantity:
    """A labelled number in core units, or a word.

    `spec` is its format, such as ".2f" or ".0%", and may start with "±". A `unit` of "m" or "m/s"
    is shown in the reader's units.
    """

    label: str
    value: float | str
    spec: str = "g"
    unit: str = ""

    def text(self, units: Units = METRIC) -> str:
        """The value with its unit. A number that could not be worked out is a dash."""
        if isinstance(self.value, str):
            return self.value
        if not math.isfinite(self.value):
            return "–"
        value, unit = self.value, self.unit
        if unit in ("m", "m/s"):
            value, unit = value * units.scale, units.length + unit[1:]
        sign, spec = ("±", self.spec[1:]) if self.spec.startswith("±") else ("", self.spec)
        number = format(value, spec)
        if number.startswith("-") and not number.strip("-0.,%"):
            number = number[1:]
        space = "" if unit in ("", "°", "×") else " "
        return f"{sign}{number.replace('-', '−')}{space}{unit}"


@dataclass(frozen=True)
class Answer:
    """A short sentence for a manager, and the `figures` that support it.

    A `verdict` comes with the `rule` that gives it, and with what `would_change` it. `terms` are
    the glossary's entries that the answer leans on, and `caveat` is a reason to doubt it.
    """

    sentence: str
    figures: tuple[Quantity, ...] = ()
    verdict: Rating | None = None
    rule: str = ""
    would_change: str = ""
    terms: tuple[str, ...] = ()
    caveat: str = ""

    def numbers(self, units: Units = METRIC) -> str:
        """The figures as one line of plain text."""
        return " · ".join(f"{figure.label} {figure.text(units)}" for figure in self.figures)

    def text(self, units: Units = METRIC) -> str:
        """The verdict, the sentence and the figures as one line of plain text."""
        words = f"{self.verdict}. {self.sentence}" if self.verdict else self.sentence
        return " ".join(filter(None, [words, self.numbers(units), self.caveat]))
