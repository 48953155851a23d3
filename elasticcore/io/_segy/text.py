"""What the text headers of a SEG-Y file say: the domain, the key words, and the georeference."""

import re
from collections.abc import Sequence

from elasticcore.io._segy.layout import WORD_NAMES

_CARD = 80
_CARD_NUMBER = re.compile(r"^C ?\d{0,2}(?=\s|$)")
_ENDING = re.compile(r"END (OF )?(TEXTUAL|EBCDIC)|SEG.?Y.REV ?\d|ENDTEXT", re.IGNORECASE)
_IN_DEPTH = re.compile(
    r"\b(IN|TO) DEPTH\b|\bDEPTH[- ]DOMAIN\b|\bDOMAIN\W{0,6}DEPTH\b"
    r"|\bSAMPLE (INTERVAL|RATE)\W{0,6}[\d.]+ ?(M|METRES|METERS|FT|FEET)\b(?!/)",
    re.IGNORECASE,
)
_IN_TIME = re.compile(
    r"\b(IN|TO) (PP |TWO.WAY )?TIME\b|\bTIME[- ]DOMAIN\b|\bDOMAIN\W{0,6}TIME\b|\bTWT\b"
    r"|\bSAMPLE (INTERVAL|RATE)\W{0,6}[\d.]+ ?(MS|MSEC)\b",
    re.IGNORECASE,
)
_GEOREFERENCE = re.compile(
    r"\bCRS\b|EPSG|UTM|DATUM|PROJECTION|SPHEROID|ELLIPSOID|MERIDIAN|\bZONE\b|WGS|\bED ?50|\bNAD ?\d"
    r"|COORD|POLARITY|IMPEDANCE|PHASE|SURVEY|\bSRD\b|\bMSL\b|LOCATION DATA",
    re.IGNORECASE,
)
_ABOUT_BYTES, _TABLE_LINES = re.compile("BYTE|HEADER", re.IGNORECASE), 4
_LINE_NAMES = (r"\b(?:IN[- ]?LINE|ILINE)", r"\b(?:CROSS[- ]?LINE|X[- ]?LINE)")
_FIRST_BYTE = r"(?: ?(?:NUMBER|NO|BYTES?|LOCATION|POSITION|IN|AT|[:=.#(]))* *(\d{1,3})\b"


def cards(header: bytes) -> tuple[str, ...]:
    """The lines of EBCDIC or ASCII text headers that say something, without their numbers."""
    readings = (header.decode(code, "replace") for code in ("ascii", "cp037"))
    text = max(readings, key=lambda read: len(re.findall("[A-Za-z0-9 ]", read)))
    lines = (text[start : start + _CARD] for start in range(0, len(text), _CARD))
    plain = (_CARD_NUMBER.sub("", re.sub("[^ -~]", " ", line)).strip() for line in lines)
    return tuple(line for line in plain if line and not _ENDING.search(line))


def says_depth(lines: Sequence[str]) -> bool:
    """Depth migration alone is no sign, since its gathers are often stretched back to time."""
    return any(map(_IN_DEPTH.search, lines)) and not any(map(_IN_TIME.search, lines))


def line_words(lines: Sequence[str]) -> tuple[int, int] | None:
    """The first bytes that the text gives for the inline and crossline numbers."""
    # Elsewhere, "INLINE 9" is the number of a line.
    about_bytes = [
        " ".join(line.split())
        for index, line in enumerate(lines)
        if any(map(_ABOUT_BYTES.search, lines[max(index - _TABLE_LINES, 0) : index + 1]))
    ]
    inline, crossline = (
        [
            int(byte)
            for line in about_bytes
            for byte in re.findall(name + _FIRST_BYTE, line, re.IGNORECASE)
            if int(byte) in WORD_NAMES
        ]
        for name in _LINE_NAMES
    )
    found = inline and crossline and inline[0] != crossline[0]
    return (inline[0], crossline[0]) if found else None


def worth_keeping(lines: Sequence[str], most: int) -> list[str]:
    """At most so many lines, in their order. Those on the georeference and polarity go last."""
    ranked = sorted(range(len(lines)), key=lambda index: not _GEOREFERENCE.search(lines[index]))
    return [lines[index] for index in sorted(ranked[: max(most, 0)])]
