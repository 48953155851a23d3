"""Make up for what a Windows console lacks: a shell that expands patterns, and a wide code page."""

import argparse
import codecs
import glob
import io
import os
import sys
import unicodedata
from pathlib import Path

from elasticcore._errors import ElasticcoreError

_SIGNS = {"µ": "u", "°": " deg", "–": "-", "—": "-", "−": "-", "×": "x", "·": "*", "±": "+/-"}
_SIGNS |= {"≤": "<=", "≥": ">=", "≈": "~", "→": "->", "‘": "'", "’": "'", "“": '"', "”": '"'}


def _in_ascii(letter: str) -> str:
    """Spell a character in ASCII: by a like sign, by its Greek name, bare, or else by its code."""
    name = unicodedata.name(letter, "")
    if letter in _SIGNS:
        return _SIGNS[letter]
    if name.startswith("GREEK"):
        return name.split()[-1].lower().replace("lamda", "lambda")
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore")
    return (bare or letter.encode("ascii", "backslashreplace")).decode()


def _respell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def survive_narrow_output() -> None:
    """Have standard output and error respell the characters that their encoding lacks."""
    codecs.register_error("elasticcore.respell", _respell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="elasticcore.respell")


def printable(text: str) -> str:
    """A line that any terminal's encoding can hold."""
    return text.translate(str.maketrans({"·": "|", "−": "-", "–": "-", "°": " deg"}))


def _matches(path: Path) -> list[Path]:
    """List the files that a pattern with * or ? matches. Any other path stands for itself."""
    if not set("*?") & set(str(path)) or os.path.lexists(path):
        return [path]
    # Brackets are plain characters in a Windows pattern, and common in names.
    found = sorted(glob.glob(str(path).replace("[", "[[]")))  # noqa: PTH207
    return [Path(name) for name in found] or [path]


def expand_patterns(arguments: argparse.Namespace) -> None:
    """Expand the patterns among the parsed paths, as a Unix shell would have."""
    for name, value in vars(arguments).items():
        if isinstance(value, list) and value and all(isinstance(each, Path) for each in value):
            setattr(arguments, name, [match for each in value for match in _matches(each)])
        elif isinstance(value, Path):
            first, *others = _matches(value)
            if others:
                raise ElasticcoreError(f"{value} matches {len(others) + 1} files. Name one.")
            setattr(arguments, name, first)
