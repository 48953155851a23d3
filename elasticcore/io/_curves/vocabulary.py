"""Work out what a column holds from its name, unit and description."""

import re
import unicodedata
from enum import IntEnum
from typing import NamedTuple

from elasticcore.io._curves import mnemonics
from elasticcore.io._curves.languages import in_english, spaced_out
from elasticcore.io._curves.units import (
    LENGTHS,
    SLOWNESSES,
    UNIT_CHOICES,
    VELOCITIES,
    split_factor,
    unit_named,
)


class Tier(IntEnum):
    """How far a heading is to be trusted. A curve is taken from the best tier that has data."""

    KNOWN = 0
    DESCRIBED = 1
    LESSER = 2
    GUESSED = 3
    PREDICTED = 4


class Meaning(NamedTuple):
    """`role` is a field of `Well`, "well", "formation", "top_depth" or empty.

    `unit` is the stated one, as `unit_named` gives it. `slowness` is what the name implies.
    `factor` is the 0.1 of a unit such as "0.1 m".
    """

    role: str = ""
    tier: Tier = Tier.KNOWN
    rank: int = 0
    slowness: bool | None = None
    unit: str | None = None
    factor: float = 1.0


_LISTS = (
    ("vp", True, mnemonics.P_SLOWNESS),
    ("vp", False, mnemonics.P_VELOCITY),
    ("vs", True, mnemonics.S_SLOWNESS),
    ("vs", False, mnemonics.S_VELOCITY),
    ("rho", None, mnemonics.DENSITY),
    ("depth", None, mnemonics.DEPTH),
    ("tvd", None, mnemonics.TVD),
    ("gamma_ray", None, mnemonics.GAMMA_RAY),
    ("porosity", None, mnemonics.POROSITY),
    ("shale_volume", None, mnemonics.SHALE_VOLUME),
    ("water_saturation", None, mnemonics.WATER_SATURATION),
    ("well", None, mnemonics.WELL),
    ("formation", None, mnemonics.FORMATION),
    ("top_depth", None, "topdepth topmd topt depthtop mdtop pickdepth"),
    ("vs_predicted", None, "vsispredicted"),
    ("rho_predicted", None, "rhoispredicted"),
    ("", None, mnemonics.LOOKALIKES),
)
_KNOWN = {
    name: Meaning(role, rank=rank + 100 * (slowness is False), slowness=slowness)
    for role, slowness, text in _LISTS
    for rank, name in enumerate(text.split())
}
# These are looked up apart, so that they cannot hide a main log: DT_CAL is a calibrated sonic.
_HOLE = {
    name: Meaning(role, rank=rank)
    for role, text in (
        ("caliper", mnemonics.CALIPER),
        ("bit_size", mnemonics.BIT_SIZE),
        ("density_correction", mnemonics.DENSITY_CORRECTION),
    )
    for rank, name in enumerate(text.split())
}
#: Alone, these name a gas, a calculation or a correlation as often as a curve of the hole.
_NEEDS_UNIT = {"c1", "c2", "hd", "calc", "corr", "scor", "dcav", "bits"}
_NOT_A_DIAMETER = {"differential", "diff", "delta", "radius", "casing", "flag", "minus", "depth"}
_NEUTRAL, _LESSER = set(mnemonics.NEUTRAL_WORDS.split()), set(mnemonics.LESSER_WORDS.split())
_PREDICTED, _OTHER = set(mnemonics.PREDICTED_WORDS.split()), set(mnemonics.OTHER_WORDS.split())
_QUANTITIES, _LOOSE = (
    set(mnemonics.OTHER_QUANTITIES.split()),
    set(mnemonics.LOOSE_QUANTITIES.split()),
)
_FOREIGN, _WEAK = _QUANTITIES | set(mnemonics.LOOKALIKES.split()), set(mnemonics.WEAK_NAMES.split())
_PREDICTED_IN_PROSE = {word for word in _PREDICTED if len(word) > 5} - {"computed", "calculated"}
_GLUED = re.compile(
    rf"(.{{2,}}?)(r?\d+|{'|'.join(w for w in _NEUTRAL | _PREDICTED if len(w) > 1)})"
)
_GREEK = str.maketrans({"α": " alpha ", "β": " beta ", "ρ": "rho", "φ": "phi", "δ": "d", "∆": "d"})
_OPEN_UNIT = re.compile(r"[ ,][a-z]{1,3}/[a-z]+$")
_BRACKETED = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")

_SLOW = "slowness|sonic|acoustic|dt|slow"
_FAST = "velocity|velocities|vel|v|speed|velocidade?|vitesse|geschwindigkeit|hastighet"
_P = "p|pwave|compressional|compression|compr|comp|primary|longitudinal|c"
_S = "s|swave|shear|secondary|transverse|cisaillement"
_WAVE = f"{_SLOW}|{_FAST}|wave|onda|onde|welle"
# A phrase has a word from each group. The first that fits is taken.
_PHRASES = (
    ("vs", (_S, f"{_WAVE}|vs")),
    ("vp", (_P, f"{_WAVE}|vp")),
    ("vp", ("compressional",)),
    ("tvd", ("vertical|tvd|tvdss|subsea", "depth|dept|true")),
    ("shale_volume", ("shale|clay", "volume|vol|fraction|content|v")),
    ("water_saturation", ("water", "saturation|sat")),
    ("gamma_ray", ("gamma", "ray|natural")),
    ("vp", ("interval", _FAST)),
)
# Qualifiers that would leave some other quantity, as in "density porosity" or "water depth".
_NEVER = {
    "depth": {"water", "sea", "total", "k"},
    "rho": {"a", "t", "xo", "d", "shale", "sh", "clay", "sand", "quartz", "w", "f", "m", "g", "hc"},
    "vp": {"d", "shale", "sh", "clay", "sand", "quartz", "w", "f", "sound"},
    "vs": {"d", "shale", "clay", "sand", "quartz", "strength", "stress"},
    "porosity": {"n", "d", "s", "neut", "nphi"},
}
# A description with one of these words overrules a name that is easily confused.
_CONFUSED, _DECISIVE = ({"vp", "vs"}, {"depth", "tvd"}), {"shear", "compressional", "vertical"}
_MATERIALS = {"gas", "oil", "brine", "water"}


def words_of(text: str) -> list[str]:
    """Split a heading into words, in lower case and without accents."""
    if not text:
        return []
    composed = spaced_out(unicodedata.normalize("NFKC", text[:200]))
    plain = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", composed).casefold()
    if not plain.isascii():
        parted = unicodedata.normalize("NFD", plain.translate(_GREEK))
        plain = "".join(letter for letter in parted if not unicodedata.combining(letter))
    plain = re.sub(
        r"\b(?:delta[ _-]?t|(?:interval[ _])?(?:transit|travel)[ _]?time)\b", "dt", plain
    )
    # The s of an unknown unit, such as cm/s, does not stand for shear.
    return re.findall(r"[^\W_]+", re.sub(r"/ ?s\b", "", in_english(plain)))


def _lookup(words: list[str]) -> Meaning | None:
    """Look up the words as one name. Numbers are not joined on: DT_2 is a DT, but DT2 is shear."""
    if any(word.isdigit() for word in words):
        return None
    return _KNOWN.get("".join(words))


def _is_unknown_unit(text: str) -> bool:
    """Tell whether text has the form of a unit, as "g/c" has and "Vp/Vs" has not."""
    named = any(word in _KNOWN or word in _OTHER for word in words_of(text) if word != "gr")
    return bool(re.fullmatch(r"[^\s/]{1,8} ?/ ?[^/]{1,10}", text.strip())) and not named


def _split_unit(name: str) -> tuple[str, str]:
    """Take the unit out of "Vp (m/s)", "DT.US/F", "rho_g_cm3" or "DepthFt", even an unknown one."""
    for found in _BRACKETED.finditer(name):
        known = unit_named(found[1]) and found[1].strip() not in ("MD", "md", "Md", "s", "S")
        if known or _is_unknown_unit(found[1]):
            return name.replace(found[0], " "), found[1]
    if _lookup(words_of(name)):
        return name, ""
    gaps = re.finditer(r"[\s_.,:;/-]+(?:in )?", name)
    splits = [(name[: gap.start()], name[gap.end() :]) for gap in gaps if gap.start()]
    splits = [s for s in splits if s[1].strip(" )]").casefold() not in ("s", "md", "h")]
    if glued := re.fullmatch(r"(?i)(depth|dept|md|tvd|tvdss|vp|vs|rhob?)(\w{2,})", name):
        splits.append((glued[1], glued[2]))
    known_units = (
        split for split in splits if unit_named(split[1]) and not _OPEN_UNIT.search(split[0])
    )
    unknown_units = (split for split in splits[::-1] if _is_unknown_unit(split[1]))
    return next(known_units, None) or next(unknown_units, (name, ""))


def _qualified(meaning: Meaning, rest: list[str]) -> Meaning:
    """Lower the trust in a meaning, or reject it, given the other words of its heading."""
    words = {word for word in rest if not re.fullmatch(r"(?:r|run|v)?\d+", word)}
    bare = {word.rstrip("0123456789") for word in words} - _NEUTRAL - _PREDICTED
    roles = {_KNOWN[word].role for word in bare if word in _KNOWN}
    if words & _PREDICTED and not words & _OTHER and meaning.role in ("vp", "vs", "rho"):
        return meaning._replace(tier=Tier.PREDICTED)
    if words & (_OTHER | _NEVER.get(meaning.role, set())) or roles - {meaning.role}:
        return Meaning()
    unknown = words - _NEUTRAL - _LESSER - set(_KNOWN)
    if (unknown or words & _LESSER) and meaning.role not in UNIT_CHOICES:
        return Meaning()
    doubted = unknown or words & _MATERIALS
    tier = Tier.GUESSED if doubted else Tier.LESSER if words & _LESSER else Tier.KNOWN
    return meaning._replace(tier=tier, rank=meaning.rank + 200 * bool(rest))


def _from_phrase(words: list[str]) -> Meaning | None:
    if "compressional" in words:
        if "shear" in words:
            return Meaning()
        words = [word for word in words if word != "s"]  # As in the tool mode "P&S".
    for role, groups in _PHRASES:
        if all(any(re.fullmatch(group, word) for word in words) for group in groups):
            slow, fast = (any(re.fullmatch(kind, w) for w in words) for kind in (_SLOW, _FAST))
            slowness = slow and not fast if slow or fast else None
            rest = [word for word in words if not re.fullmatch("|".join(groups), word)]
            return _qualified(Meaning(role, rank=150, slowness=slowness), rest)
    return None


def _from_words(words: list[str]) -> Meaning | None:
    """Interpret a heading's words: None if unknown, and no role if they name another quantity."""
    if meaning := _lookup(words) or _from_phrase(words):
        return meaning
    for length in (3, 2, 1):
        for first in range(len(words) - length + 1):
            span = words[first : first + length]
            if (meaning := _lookup(span)) and not (length == 1 and span[0] in _NEUTRAL):
                rest = words[:first] + words[first + length :]
                # RHO_A is an apparent resistivity, but RHOB_A is a run.
                return _qualified(meaning, [w for w in rest if w != "a" or span == ["rho"]])
    if words and (glued := _GLUED.fullmatch(words[0])) and glued[1] in _KNOWN:
        return _qualified(_KNOWN[glued[1]], [glued[2], *words[1:]])
    return None


def _from_description(description: str) -> Meaning:
    """Interpret a description up to its first dash or comma, after which it names the tool."""
    lead = re.split(r" - |,|\{|\(", description)[0]
    meaning = _from_words(words_of(lead)) or Meaning()
    return Meaning() if set(words_of(description)) & _OTHER - {"delta", "time"} else meaning


def _reconciled(named: Meaning | None, description: str, unit: str) -> Meaning:
    described = _from_description(description) if description else Meaning()
    said = set(words_of(description))
    if named is None:
        if unit_named(unit, described.role) not in UNIT_CHOICES.get(described.role, ()):
            return Meaning()
        named = described._replace(tier=max(described.tier, Tier.DESCRIBED))
    elif {named.role, described.role} in _CONFUSED and said & _DECISIVE:
        named = described._replace(tier=max(named.tier, Tier.DESCRIBED))
    if named.role in ("vp", "vs", "rho") and said & _PREDICTED_IN_PROSE:
        return named._replace(tier=Tier.PREDICTED)
    neutron = named.role == "porosity" and "neutron" in said and "density" not in said
    return Meaning() if neutron or "stoneley" in said else named


def _hole_name(words: list[str]) -> Meaning | None:
    """Find a curve of the hole among words, beside a tool's name or a qualifier at most."""
    tools = {word for word in words if word in _KNOWN and _KNOWN[word].role in ("vp", "rho")}
    spare = _NEUTRAL | _LESSER | tools | {"neutron", "ultrasonic", "average", "arm", "x", "y"}
    for length in (3, 2, 1):
        for first in range(len(words) - length + 1):
            name, rest = (
                "".join(words[first : first + length]),
                words[:first] + words[first + length :],
            )
            name = name if name in _HOLE else name.rstrip("0123456789")
            if name in _HOLE and all(word in spare or word.isdigit() for word in rest):
                return _HOLE[name]._replace(rank=_HOLE[name].rank + 200 * bool(rest))
    return None


def _of_the_hole(words: list[str], description: str, unit: str | None) -> Meaning:
    """Interpret a heading as the caliper, the bit size or the density correction."""
    said = words_of(description)
    named = _hole_name(words) if unit or not _NEEDS_UNIT & set(words) else None
    if named is None and unit and "dcal" not in words:
        lead = words_of(re.split(r" - |,|\{|\(", description)[0])
        named = _hole_name(lead) if not _NEEDS_UNIT & set(lead) else None
        named = named and named._replace(tier=Tier.DESCRIBED)
    if named is None or (unit and unit not in UNIT_CHOICES[named.role]):
        return Meaning(unit=unit)
    if named.role != "density_correction" and _NOT_A_DIAMETER & set(said):
        return Meaning(unit=unit)
    return named._replace(unit=unit)


def names_another_quantity(name: str, description: str, unit: str | None, role: str) -> bool:
    """Tell whether a heading that was given no role is known to be something other than `role`."""
    words = words_of(_split_unit(name[:200].strip())[0])
    said = {*words, "".join(words), *(word.rstrip("0123456789") for word in words)}
    said |= {word for word in words_of(description) if len(word) > 4}
    kin = {"rho"} if role == "rho" else {"vp", "vs"}
    others = {_KNOWN[word].role for word in words if word in _KNOWN} & {"rho", "vp", "vs"} - kin
    return bool(said & _FOREIGN or (not unit and (others or said & (_OTHER | _MATERIALS))))


def _is_chance(meaning: Meaning, words: list[str], unit: str | None) -> bool:
    """Tell whether a short name stands inside that of another quantity, as in TEMP_DEN."""
    if meaning.role not in ("depth", "vp", "vs", "rho") or meaning.tier != Tier.GUESSED:
        return False
    said = {word.rstrip("0123456789") for word in words}
    if said & (_QUANTITIES - _LOOSE) or (words and words[0] in _LOOSE):
        return True
    return not unit and len(words) > 1 and bool(said & _WEAK) and not (said - _WEAK) & _KNOWN.keys()


def _special(words: list[str], base: str, description: str, unit: str) -> Meaning | None:
    """Interpret the few names whose meaning turns on their unit, their case or their vendor."""
    said = words_of(description)
    if unit_named(unit) in VELOCITIES | SLOWNESSES and words in (["vsh"], ["s"], ["p"]):
        return Meaning("vp" if words == ["p"] else "vs", rank=190)
    if re.fullmatch(r"\W*c_\W?[psPS]\W*", base):  # CS alone is the speed of the cable.
        return Meaning(f"v{words[1]}", Tier.GUESSED, slowness=False)
    if words == ["svel"] and said[:2] == ["sonic", "velocity"]:
        return _KNOWN["vp"]  # Schlumberger's S is for sonic.
    if base.strip() == "RHOM" and not set(said) & _OTHER:
        return Meaning("rho", Tier.GUESSED)  # Bulk density in IODP logs, the matrix elsewhere.
    return None


def _meaning(name: str, unit: str, description: str) -> Meaning:
    base, unit_in_name = _split_unit(name)
    spelling = unit if unit_named(unit) else unit_in_name
    words = words_of(base) + (["tvd"] if "tvd" in spelling.casefold() else [])
    meaning = _special(words, base, description, spelling) or _reconciled(
        _from_words(words), description, spelling
    )
    stated = unit_named(spelling, "" if meaning.slowness else meaning.role)
    misfit = stated and meaning.role in UNIT_CHOICES and stated not in UNIT_CHOICES[meaning.role]
    of_hole = meaning.tier == Tier.GUESSED and bool(words) and words[0] in _HOLE
    if misfit or of_hole or not meaning.role or _is_chance(meaning, words, stated):
        return _of_the_hole(words, description, stated)
    return meaning._replace(unit=stated)


def meaning_of(name: str, unit: str = "", description: str = "") -> Meaning:
    """Work out what a heading stands for. A unit of some other quantity rules a meaning out.

    >>> [meaning_of(name).role for name in ("DTCO", "S-wave velocity (m/s)", "VP/VS", "RES_BD")]
    ['vp', 'vs', '', '']
    """
    name = name[:200].strip()
    bracketed = _BRACKETED.search(name)
    factor, rest = split_factor(unit or (bracketed[1] if bracketed else ""))
    if factor != 1:
        bare = name.replace(bracketed[0], " ") if bracketed and not unit else name
        if (meaning := _meaning(bare, rest, description)).role or unit:
            return meaning._replace(factor=factor)
        if unit_named(rest) in LENGTHS:
            name = bare  # In "DT (2 ft)" the length is the tool's spacing.
    return _meaning(name, rest if unit else "", description)
