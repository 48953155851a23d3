"""The reservoir that the questions are about."""

from dataclasses import dataclass

from elasticcore._errors import StudyError
from elasticcore._units import METRIC, Units
from elasticcore.logs._zone import Zone

# An end of the target this near a top, in m, is at that top.
_AT_A_TOP = 0.6


@dataclass(frozen=True)
class Target:
    """The reservoir: a top and a base inside a zone.

    Parameters
    ----------
    top, base : float
        Measured depths, in m.
    guessed : bool
        Whether it was guessed from the logs, and not chosen by the user.
    reason : str
        For a guess, what in the logs points to it.

    Examples
    --------
    >>> print(Target(1555, 1585))
    1555–1585 m
    """

    top: float
    base: float
    guessed: bool = False
    reason: str = ""

    def __post_init__(self) -> None:
        if not self.top < self.base:
            raise StudyError(
                f"The target's top must lie above its base; got {self.top:g} and {self.base:g}.",
                settings=["target"],
            )

    def __str__(self) -> str:
        return target_label(self, METRIC)


def target_label(target: Target, units: Units) -> str:
    """Its depths, and that it is a guess if it is one."""
    span = units.span(target.top, target.base)
    return f"{span} (guessed)" if target.guessed else span


def target_name(zone: Zone, target: Target) -> str:
    """The formation that the target is, or an empty string if it is no one formation."""
    for name, top, base in zone.intervals():
        named = any(name == known.name for known in zone.well.tops)
        if named and max(abs(top - target.top), abs(base - target.base)) < _AT_A_TOP:
            return name
    return ""


def formation_target(zone: Zone, name: str) -> Target:
    """The formation of this name, or the only one whose name holds it, whatever the letter case.

    Where a well passes through the formation more than once, it is the thickest passage.
    """
    wanted = " ".join(name.casefold().split())
    known = {top.name for top in zone.well.tops}
    spans = [span for span in zone.intervals() if span[0] in known]
    names = {label: " ".join(label.casefold().split()) for label, _, _ in spans}
    found = [label for label, plain in names.items() if plain == wanted]
    found = found or [label for label, plain in names.items() if wanted and wanted in plain]
    if len({names[label] for label in found}) == 1:
        passages = [(top, base) for label, top, base in spans if label in found]
        return Target(*max(passages, key=lambda ends: ends[1] - ends[0]))
    if not names:
        raise StudyError(
            f"The logs have no tops, so {name!r} names nothing. Add tops, or give two depths.",
            settings=["tops"],
        )
    cause = f"{len(found)} formations match" if found else "No formation within the logs is called"
    raise StudyError(f"{cause} {name!r}. Choose one of: {', '.join(found or names)}.")


def clipped(target: Target, zone: Zone) -> Target:
    """The part of the target that lies in the zone. Refuses a target that lies outside it."""
    first, last = zone.extent
    if target.base <= first or target.top >= last:
        raise StudyError(
            f"The target ({METRIC.span(target.top, target.base)}) lies outside the zone "
            f"({METRIC.span(first, last)}). Move it, or widen the zone.",
            settings=["target", "zone"],
        )
    return Target(max(target.top, first), min(target.base, last), target.guessed, target.reason)
