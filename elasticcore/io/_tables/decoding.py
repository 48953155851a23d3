"""Turn text in any encoding, with any line ends, into UTF-8 with line feeds."""

import codecs
import re

from charset_normalizer import from_bytes

from elasticcore.io._errors import ReadError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 65_536
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
_FOREIGN_WORD = re.compile(rb"[\x80-\xff]{4}")
_CODE_PAGES = ["cp1251", "cp866", "koi8_r", "gb18030", "cp932", "cp1253"]
# In DOS code pages these bytes are the micro sign and the cube; Windows reads them as æ and ü.
_DOS_UNIT = re.compile(rb"\xe6s(?:ec)?/[fm]|/c?m\xfc")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:4096]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(data: bytes) -> str:
    """Guess the code page. It is taken as Western unless whole words are outside ASCII."""
    sample = data[:_SAMPLE]
    wide = re.findall(r"[^\x00-\x7f]", sample.decode(errors="replace"))
    if wide and wide.count("\ufffd") <= len(wide) / 2:
        return "utf-8"  # With a stray byte.
    if _DOS_UNIT.search(sample):
        return "cp850"
    foreign = b"\n".join(line for line in sample.splitlines() if _FOREIGN_WORD.search(line))
    if not foreign:
        return "cp1252"
    if re.search("(?i)глуб|скв|плотн", foreign.decode("cp1251", "replace")):
        return "cp1251"
    if re.search("深度|井深|密度|时差|声波", foreign.decode("gb18030", "replace")):
        return "gb18030"
    best = from_bytes(foreign, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def _as_utf8(data: bytes) -> bytes:
    if encoding := _wide_encoding(data):
        return data.decode(encoding, "replace").encode()
    if not data.isascii():
        try:
            data.decode()
        except UnicodeDecodeError:
            data = data.removeprefix(codecs.BOM_UTF8)
            return data.decode(_code_page(data), "replace").encode()
    return data


def plain_text(data: bytes) -> bytes:
    """Valid UTF-8 with line feeds, and no byte-order or end-of-file marks."""
    text = _as_utf8(data)
    if not text.isascii():
        text = text.replace(codecs.BOM_UTF8, b"").replace("\u200b".encode(), b"")
        for space in "\u00a0\u202f\u2009":
            text = text.replace(space.encode(), b" ")
    text = text.rstrip(b"\x00\x1a")
    if len(_CONTROL.findall(text[:_SAMPLE])) > min(len(text), _SAMPLE) / 100:
        raise ReadError(
            "The file is binary, and is not a workbook, DLIS or LIS. Export the logs as LAS or CSV."
        )
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return text
