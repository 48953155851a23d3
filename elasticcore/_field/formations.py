"""Formations across a field, whose wells may each spell them in their own way."""

from collections import Counter
from collections.abc import Sequence

from elasticcore._field.choices import ZONE, chosen_target, put_target
from elasticcore._field.names import formation
from elasticcore._field.wells import StoredWell
from elasticcore.logs import Zone


def passages(zone: Zone) -> dict[str, tuple[str, float, float]]:
    """The name, top and base of each formation's thickest passage. A base pick starts none."""
    known = {top.name for top in zone.well.tops}
    found: dict[str, tuple[str, float, float]] = {}
    for name, top, base in zone.intervals():
        key = formation(name)
        thicker = key not in found or base - top > found[key][2] - found[key][1]
        if name in known and "base" not in key.split() and thicker:
            found[key] = name, top, base
    return found


def shared_formations(wells: Sequence[StoredWell]) -> dict[str, str]:
    """A label for each formation within any well's logs. Those in the most wells come first."""
    each = [passages(well.whole()) for well in wells]
    counts = Counter(key for found in each for key in found)
    names = {key: name for found in reversed(each) for key, (name, _, _) in found.items()}
    return {
        key: names[key] if count == len(wells) else f"{names[key]} ({count} of {len(wells)} wells)"
        for key, count in counts.most_common()
    }


def target_formation(wells: Sequence[StoredWell]) -> str | None:
    """The formation that is the target in the most wells, if it is in all that pass through it."""
    each = [(passages(well.whole()), chosen_target(well.choices)) for well in wells]
    for key in shared_formations(wells):
        pairs = [(found[key][1:], ends) for found, ends in each if key in found]
        if all(
            ends and abs(top - ends[0]) + abs(base - ends[1]) < 0.01 for (top, base), ends in pairs
        ):
            return key
    return None


def target_all(wells: Sequence[StoredWell], key: str) -> list[str]:
    """Make a formation every well's target, and return the names of the wells that lack it.

    A zone that was set to leave the formation out goes back to where the logs overlap.
    """
    lacking = []
    for well in wells:
        if (passage := passages(well.whole()).get(key)) is None:
            lacking.append(well.name)
            continue
        _, top, base = passage
        put_target(well.shelf.settings, (top, base))
        first, last = well.zone().extent
        if base <= first or top >= last:
            well.shelf.settings.pop(ZONE, None)
    return lacking
