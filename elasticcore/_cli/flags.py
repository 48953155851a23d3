"""The types, flags and checks that several subcommands share."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path

from elasticcore._errors import ElasticcoreError

# Spelt out, as importing them from `seismic` would slow the start of every subcommand.
VELOCITY_TYPES = ("rms", "rms-layers", "rms-smooth", "interval")


def number(low: float, high: float) -> Callable[[str], float]:
    """An argument's type: a number within limits."""

    def parse(text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not low <= value <= high:
            raise argparse.ArgumentTypeError(
                f"give a number from {low:g} to {high:g}; got {text!r}"
            )
        return value

    return parse


def numbers(count: int | None, example: str) -> Callable[[str], tuple[float, ...]]:
    """An argument's type: `count` numbers with commas between, or with None any number of them."""

    def parse(text: str) -> tuple[float, ...]:
        try:
            values = tuple(map(float, text.split(",")))
        except ValueError:
            values = ()
        if not values or not all(map(math.isfinite, values)) or count not in (None, len(values)):
            raise argparse.ArgumentTypeError(f"give numbers such as {example}; got {text!r}")
        return values

    return parse


def add_word_flags(add: Callable[..., object]) -> None:
    """The header words of seismic that has to be in time. `add` is a group's `add_argument`."""
    add("--angle-word", metavar="WORD", default="37", help="as for invert")
    add("--angle-scale", metavar="X", type=number(1e-9, 90), default=1.0, help="as for invert")
    add("--gather-word", metavar="WORDS", help="as for invert")
    add("--domain", choices=("time",), help="if the headers wrongly say depth")


def require_folder(output: Path) -> None:
    if output.exists() and not output.is_dir():
        raise ElasticcoreError(f"{output} is a file, and -o takes a folder")


def require_well_time(arguments: argparse.Namespace) -> None:
    if (arguments.well is None) != (arguments.well_time is None):
        raise ElasticcoreError("--well and --well-time go together: give both, or use --vp-vs")
