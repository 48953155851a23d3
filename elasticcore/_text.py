"""Small pieces of wording, and the escaping that keeps names from users' files as plain text."""

import html
import re

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Streamlit finds links, emoji and icons after unescaping, so an invisible joiner breaks them up.
_SHORTCODE_OR_LINK = re.compile(r":(?=\S)|@|(?<=www)(?=\.)", re.IGNORECASE)
_FORMULA_STARTS = ("=", "+", "-", "@")


def markdown(text: str) -> str:
    """Escape text so that Streamlit's Markdown shows it as typed, on one line."""
    broken = _SHORTCODE_OR_LINK.sub("\\g<0>\u2060", " ".join(text.split()))
    return _PUNCTUATION.sub(r"\\\1", broken)


def plot_label(text: str) -> str:
    """Escape text so that Plotly shows it as typed, with no markup or template fields."""
    return html.escape(text, quote=False).replace("%{", "%&#123;").replace("$", "&#36;")


def csv_cell(text: str) -> str:
    """Escape text so that a spreadsheet will not run it as a formula."""
    risky = text.lstrip().startswith(_FORMULA_STARTS) or text.startswith(("\t", "\r"))
    return f"'{text}" if risky else text


def file_stem(text: str) -> str:
    """Reduce text to what is safe in a file name on any system."""
    return re.sub(r"[^\w-]+", "_", text).strip("_-")[:80] or "well"


def counted(count: int, noun: str) -> str:
    """Write a count with its noun, such as "1 trace" or "1,200 traces"."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def megabytes(size: float) -> str:
    """A number of bytes, such as "0.42 MB" or "1,000 MB"."""
    return f"{size / 1e6:,.0f} MB" if size >= 1e7 else f"{round(size / 1e6, 3):.2g} MB"
