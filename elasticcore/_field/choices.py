"""Read settings, which are text under the keys of page links, and say what a well's stand for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from elasticcore.logs._zone import SHEAR_PREDICTIONS, Preparation

T = TypeVar("T")

ZONE, TARGET = "depth.zone", "depth.target"
#: Keys of single views that override the target there, until it is set again.
_TARGET_OVERRIDES = ("depth.fluid", "depth.top", "depth.pick", "depth.window", "depth.thickness")
BACKUS_LIMITS = (0.0, 50.0)
GAP_LIMITS = (0.0, 20.0)


@dataclass(frozen=True)
class Choices:
    """Settings in core units. One that is unset, or makes no sense, has its default."""

    texts: Mapping[str, str]

    def get(self, key: str, parse: Callable[[str], T], default: T) -> T:
        try:
            return parse(self.texts[key])
        except (KeyError, ValueError, TypeError, OverflowError):
            return default

    def number(self, key: str, low: float, high: float, default: float) -> float:
        return self.get(key, lambda text: _within(float(text), low, high), default)

    def span(
        self, key: str, low: float, high: float, default: tuple[float, float]
    ) -> tuple[float, float]:
        def parse(text: str) -> tuple[float, float]:
            first, last = sorted(_within(float(part), low, high) for part in text.split("_"))
            return first, last

        return self.get(key, parse, default)

    def option(self, key: str, options: Sequence[str], default: str) -> str:
        return self.get(key, lambda text: options[options.index(text)], default)

    def flag(self, key: str, default: bool = False) -> bool:
        return self.option(key, ["0", "1"], str(int(default))) == "1"


class Dial(NamedTuple):
    """A setting that is a number or a pair, with its range and its default."""

    key: str
    limits: tuple[float, float]
    default: Any

    def read(self, choices: Choices) -> Any:
        read = choices.span if isinstance(self.default, tuple) else choices.number
        return read(self.key, *self.limits, self.default)


class Menu(NamedTuple):
    """A setting that is one of a few words."""

    key: str
    options: tuple[str, ...]
    default: str

    def read(self, choices: Choices) -> str:
        return choices.option(*self)


def as_text(*numbers: float) -> str:
    return "_".join(f"{value:.10g}" for value in numbers)


def _within(value: float, low: float, high: float) -> float:
    """Refuses a value out of range, but for the rounding in `as_text`."""
    slack = 1e-9 * max(abs(low), abs(high))
    if not low - slack <= value <= high + slack:
        raise ValueError(value)
    return min(max(value, low), high)


def preparation(choices: Choices) -> Preparation:
    default = Preparation()
    return Preparation(
        use_tvd=choices.flag("tvd", default.use_tvd),
        despike=choices.flag("despike", default.despike),
        longest_gap=choices.number("gap", *GAP_LIMITS, default.longest_gap),
        predict_shear=choices.option("predict.shear", list(SHEAR_PREDICTIONS), "") or None,
        predict_density=choices.flag("predict.density"),
        leave_out_flagged=choices.flag("leave_out"),
        backus=choices.number("backus", *BACKUS_LIMITS, default.backus),
    )


def preparation_defaults() -> dict[str, str]:
    """The settings that an untouched well is prepared with."""
    usual = Preparation()
    numbers = {
        "tvd": usual.use_tvd,
        "despike": usual.despike,
        "gap": usual.longest_gap,
        "predict.density": usual.predict_density,
        "leave_out": usual.leave_out_flagged,
        "backus": usual.backus,
    }
    return {key: as_text(value) for key, value in numbers.items()} | {"predict.shear": "none"}


def chosen_target(choices: Choices) -> tuple[float, float] | None:
    """The depths that the user set, whether or not they lie in the zone."""
    top, base = choices.span(TARGET, -1e6, 1e6, (0, 0))
    return (top, base) if top < base else None


def put_target(settings: dict[str, str], ends: tuple[float, float] | None) -> None:
    """Set a well's target; with None, go back to the guess."""
    for key in (TARGET, *_TARGET_OVERRIDES):
        settings.pop(key, None)
    if ends:
        settings[TARGET] = as_text(*ends)
