"""Split a LAS file into its sections, and their lines into items.

lasio parses each line. Its reading is then mended where files commonly stray from the standard.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lasio.reader import read_header_line

from elasticcore.io._curves.units import split_factor, unit_named
from elasticcore.io._errors import ReadError
from elasticcore.io._tables.limits import check_limit

_SECTION = re.compile(rb"[ \t]*~(?![~ ]*\n)([^\n]*)\n?")
_MOST_SECTIONS = 2000
# The usual titles of each kind of section. LAS 3 has others with the same first letters.
_NOT_LAS_3 = r"(?!\w*_(?:def|data|par))"
_TITLES = {
    "v": re.compile(rf"{_NOT_LAS_3}v(?:ers\w*)?(?![a-z])"),
    "w": re.compile(rf"{_NOT_LAS_3}w(?:ell(?:info\w*)?)?(?![a-z])(?![ _]?test)"),
    "c": re.compile(r"c(?:urv\w*)?(?![a-z])|log_def"),
    "p": re.compile(r"p(?:ar(?:am\w*)?)?(?![a-z])|log_par"),
    "a": re.compile(r"a(?:sc\w*)?(?![a-z])|log(?:_data)?(?:\[\d+\])?\s*(?:\||$)"),
}
# A comment, a caption over the columns, or a rule.
_NO_ITEM = re.compile(
    r"(?i)[#;]|[!*]+(?:\s|$)|//|mnem(?:onic)?s?\b[ .]*units?\b|(?:\s*:?[-=_+~.|]){3}[\W_]*$"
)


class LasSection(NamedTuple):
    """The `title` is in lower case, without its tilde."""

    title: str
    text: bytes


class LasItem(NamedTuple):
    """One `line` of a header, and its parts."""

    name: str
    unit: str
    value: str
    description: str
    line: str = ""


def _sections(text: bytes) -> Iterator[LasSection]:
    titles: list[re.Match[bytes]] = []
    position = text.find(b"~")
    while position >= 0:
        if title := _SECTION.match(text, text.rfind(b"\n", 0, position) + 1):
            titles.append(title)
        if len(titles) > _MOST_SECTIONS:
            raise ReadError("The LAS file has thousands of sections. Export one well at a time.")
        position = text.find(b"~", text.find(b"\n", position) + 1 or len(text))
    ends = [*(title.start() for title in titles[1:]), len(text)]
    for title, end in zip(titles, ends, strict=True):
        yield LasSection(title[1].decode().strip().casefold(), text[title.end() : end])


def of_kind(sections: Sequence[LasSection], letter: str) -> list[LasSection]:
    """List the sections with the usual titles for a letter, or else any that start with it."""
    usual = [section for section in sections if _TITLES[letter].match(section.title)]
    loose = re.compile(rf"{letter}(?!ore|omm|.*\||\w*_(?:def|par))")
    if letter != "a":
        loose = re.compile(_NOT_LAS_3 + loose.pattern)
    return usual or [section for section in sections if loose.match(section.title)]


def joined_files(text: bytes) -> list[list[LasSection]]:
    """Split a text into the sections of each LAS file in it, as several may be end to end."""
    files: list[list[LasSection]] = [[]]
    for section in _sections(text):
        if _TITLES["v"].match(section.title) and of_kind(files[-1], "a"):
            files.append([])
        files[-1].append(section)
    return files


def _is_unit(text: str) -> bool:
    return unit_named(split_factor(text)[1]) is not None


def _item(line: str) -> LasItem:
    try:
        # lasio drops the dot of a line with no mnemonic, and then misses the unit.
        parts = read_header_line(re.sub(r"^\.(?![A-Za-z][\w-]* *\.)", " .", line))
    except AttributeError:
        return LasItem(line.split()[0], "", "", "", line)
    unit, value = parts["unit"], parts["value"]
    words = value.split()
    broken = unit.endswith("/") or value.startswith("/") or re.fullmatch(r"[\d./]+", unit)
    for count in (2, 1) if broken else ():
        if len(words) >= count and _is_unit(whole := " ".join([unit, *words[:count]])):
            unit, value = whole, " ".join(words[count:])
            break
    # A unit that is typed after a space lands in the value.
    stray = value if _is_unit(value) and not re.fullmatch(r"1\d* *[a-zA-Z]+", value) else ""
    return LasItem(parts["name"], unit or stray, value, parts["descr"], line)


def items(sections: Sequence[LasSection]) -> list[LasItem]:
    """Parse the lines of header sections, except comments, rules and column captions."""
    text = b"\n".join(section.text for section in sections)
    check_limit("columns", text.count(b"\n") // 4)
    lines = (line.strip()[:600] for line in text.decode().split("\n"))
    return [_item(line) for line in lines if line and not _NO_ITEM.match(line)]


def _with_whole_name(curve: LasItem) -> LasItem:
    """Mend a curve whose mnemonic holds a dot, as in "DT.I .us/m" or "DT.2.US/F"."""
    start = curve.line.partition(":")[0]
    if spaced := re.match(r"\.?(\S+\.\S*)\s+\.(?!\d+\s*$)(\S*)", start):
        return curve._replace(name=spaced[1], unit=spaced[2])
    parts = curve.unit.split(".")
    for place in range(1, 0 if _is_unit(curve.unit) else len(parts)):
        if _is_unit(unit := ".".join(parts[place:])):
            return curve._replace(name=".".join([curve.name, *parts[:place]]), unit=unit)
    return curve


def curve_items(section: LasSection, width: int) -> tuple[list[LasItem], list[LasItem]]:
    """Part the lines of a ~Curve section into curves and remarks, given a row's `width`.

    A curve's line has a dot and then a colon. Lines without count only if the data need them.
    """
    lines = items([section])
    forms = (r"[^\s:]*\s*\..*:", r"[^:]*\..*:", r".*:", r"[^ ]* *\.|.*:", r"")
    readings = [[item for item in lines if re.match(form, item.line)] for form in forms]
    likely = readings[-2] if len(readings[-2]) > len(lines) / 2 else lines
    curves = next((reading for reading in readings if len(reading) == width), likely)
    return list(map(_with_whole_name, curves)), [item for item in lines if item not in curves]
