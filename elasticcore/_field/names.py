"""Tell that two spellings name one well, or one formation."""

import re
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher

_WORD = re.compile(r"\d+|[^\W\d_]+")
_NOT_PART_OF_A_WELL = frozenset(
    [
        "no",
        "well",
        "wells",
        "wellbore",
        "log",
        "logs",
        "tops",
        "top",
        "picks",
        "markers",
        "survey",
        "surveys",
        "dev",
        "deviation",
        "path",
        "trajectory",
        "directional",
        "md",
        "ft",
    ]
)
_OTHER_BORES = ("pilot", "sidetrack", "bypass")
_NOT_PART_OF_A_FORMATION = ("top", "fm", "formation")


def _words(name: str) -> list[str]:
    words = [word.lstrip("0") or "0" for word in _WORD.findall(name.casefold()[:200])]
    return [word for word in words if word not in _NOT_PART_OF_A_WELL]


def _is_mark(word: str) -> bool:
    """Whether a word, such as "A", "T2" or "19", may tell one wellbore from the next."""
    return word.isdigit() or len(word) <= 2 or word in _OTHER_BORES


def likeness(first: str, second: str) -> float:
    """0 for names of different wells, 1 for the same words, and between for a well's name in prose.

    "15_9-F-11A" is in "NO 15/9-F-11 A" and in "volve_15_9-f-11a_survey", but not in "15/9-F-11",
    "15/9-F-11 A T2" or "16/9-F-11 A".
    """
    words = _words(first), _words(second)
    if words[0] == words[1]:
        return 1.0 if words[0] or first.casefold() == second.casefold() != "" else 0.0
    *starts, size = SequenceMatcher(None, *words, autojunk=False).find_longest_match()
    shared = words[0][starts[0] : starts[0] + size]
    before = [each[start - 1] for each, start in zip(words, starts, strict=True) if start]
    after = [each[at + size] for each, at in zip(words, starts, strict=True) if each[at + size :]]
    if not shared or (size == 1 and _is_mark(shared[0])) or any(map(_is_mark, after)):
        return 0.0
    if len(before) == 2 and (size < 3 or any(map(_is_mark, before))):
        return 0.0
    if len(after) == 2 and not any(word.isdigit() for word in shared):
        return 0.0
    return 2 * size / (len(words[0]) + len(words[1]))


def best_likeness(first: Iterable[str], second: Sequence[str]) -> float:
    """The likeness of two things that each go by several names."""
    return max((likeness(one, other) for one in first for other in second), default=0.0)


def likeliest(scores: dict[str, float]) -> list[str]:
    """The keys that share the best score, unless that is 0."""
    best = max(scores.values(), default=0.0)
    return [key for key, score in scores.items() if score == best > 0]


def formation(name: str) -> str:
    """A top's name without what differs between lists: "Top Hugin" and "HUGIN FM." are "hugin"."""
    words = _WORD.findall(name.casefold())
    return " ".join(word for word in words if word not in _NOT_PART_OF_A_FORMATION) or name
