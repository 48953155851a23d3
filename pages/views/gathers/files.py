"""The gathers that the page works on: the synthetic line, or a visitor's files, held in memory."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from elasticcore._studies.gathers.synthetic import SyntheticLine, synthetic_line
from elasticcore._text import markdown
from elasticcore.io import ReadError
from elasticcore.io._segy.layout import WORD_NAMES
from elasticcore.io._segy.matching import match
from elasticcore.io._segy.reading import HeaderWords, gather_words, read_gathers
from elasticcore.seismic import Dataset
from pages.common import cache, controls, settings
from pages.common.active import UPLOAD, Upload
from pages.common.files import drop_box

_SOURCE = "gathers.data"
_PER_DATASET = ("angles", "window", "time", "gather", "inline", "tie")
_WORDS = {str(byte): f"Byte {byte}: {name}" for byte, name in sorted(WORD_NAMES.items())}
_GATHER_WORDS = {
    "auto": "Find it from the headers",
    "189,193": "Bytes 189 and 193: inline and crossline",
    "order": "None: go by trace order",
    **_WORDS,
}


@dataclass
class Files:
    """By mode: the files in use, those that wait to be read, and why the last try failed."""

    dataset: Dataset | None = None
    used: dict[str, Upload] = field(default_factory=dict)
    waiting: dict[str, Upload] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)
    tried: object = None


@dataclass(frozen=True)
class Source:
    """`synthetic` is None for a visitor's own gathers."""

    name: str
    dataset: Dataset
    synthetic: SyntheticLine | None = None


def _state() -> Files:
    files: Files = st.session_state.setdefault("_gather_files", Files())
    return files


def choose() -> Source:
    """Draw the upload controls, with a line on the gathers in use, and return those."""
    files = _state()
    # The button is on the right, so that its popover leaves the start of any message in sight.
    about, button = st.columns([4.2, 1], vertical_alignment="center")
    with button, st.popover("Upload SEG-Y", icon=":material/upload:", width="stretch"):
        _uploaders(files)
        _load(files, _header_words())
        _actions(files)
    if files.dataset:
        source = Source(files.used["PP"].file_name.rsplit(".", 1)[0], files.dataset)
    else:
        source = Source("synthetic_line", synthetic_line().dataset, synthetic_line())
    about.caption(markdown(_description(files, source.dataset)))
    with st.container():
        _messages(files)
    return source


def _uploaders(files: Files) -> None:
    def take(mode: str, name: str, data: bytes) -> None:
        files.waiting[mode] = Upload(name, data)

    for mode, label, about in (
        ("PP", "PP angle gathers", "NMO-corrected, with an angle in a trace-header word."),
        ("PS", "PS angle gathers (optional)", "The same gathers in PP time, against P angle."),
    ):
        about += " The file is held in memory, for this browser tab only."
        drop_box(f"gathers_{mode}", label, about, partial(take, mode))


def _header_words() -> HeaderWords:
    about = "The trace-header word of your files that holds each trace's angle."
    angle = controls.choice("gathers.angle_word", "Angle word", _WORDS, about, "37")
    about = "Degrees for each unit of the angle word: 0.01 if it holds hundredths."
    scale = controls.number("gathers.angle_scale", "Angle scale", (0.0001, 90), 1, 0.0001, about)
    about = "The trace-header word of your files that is the same throughout a gather."
    gather = controls.choice("gathers.gather_word", "Gather word", _GATHER_WORDS, about)
    return HeaderWords(int(angle), scale, gather_words(gather))


def _actions(files: Files) -> None:
    with st.container(horizontal=True):
        if files.dataset:
            st.button("Back to the synthetic line", on_click=_forget)
        if "PS" in files.used:
            st.button("Remove PS", on_click=_drop, args=(files.used, "PS"))
        for mode in ("PP", "PS"):
            st.download_button(
                f"Synthetic {mode} line",
                partial(_synthetic_file, mode),
                f"synthetic_line_{mode.lower()}.sgy",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )


def _synthetic_file(mode: str) -> bytes:
    return synthetic_line().files[mode]


def _load(files: Files, words: HeaderWords) -> None:
    """Read what is new. A file that fails waits for other header words, and displaces nothing."""
    if files.tried == (files.used, files.waiting, words):
        return
    files.problems = {}
    before = files.used.get("PP")
    for mode in ("PP", "PS"):
        for upload in filter(None, (files.waiting.get(mode), files.used.get(mode))):
            try:
                files.dataset = _with_file(files.dataset, mode, upload, words)
            except ReadError as error:
                files.problems.setdefault(mode, f"{upload.file_name}: {error}")
                continue
            files.used[mode] = upload
            if files.waiting.get(mode) is upload:
                del files.waiting[mode]
            break
    if files.dataset and "PS" in files.used and files.dataset.ps is None:
        files.waiting.setdefault("PS", files.used.pop("PS"))
    if files.dataset and files.dataset.ps and "PS" not in files.used:
        files.dataset = Dataset(files.dataset.pp)
    if files.used.get("PP") is not before:
        # A link's times and angles were chosen for the file that its reader is now supplying.
        if before or not _linked():
            _forget_settings()
        settings.put(_SOURCE, UPLOAD)
    files.tried = dict(files.used), dict(files.waiting), words
    if files.dataset:
        cache.clear()


def _with_file(dataset: Dataset | None, mode: str, upload: Upload, words: HeaderWords) -> Dataset:
    if mode == "PP":
        return Dataset(read_gathers(upload.data, words))
    if dataset is None:
        raise ReadError("PS gathers are fitted beside PP ones. Upload the PP gathers too.")
    return Dataset(dataset.pp, match(dataset.pp, read_gathers(upload.data, words)))


def _description(files: Files, dataset: Dataset) -> str:
    if not files.dataset:
        return (
            "Synthetic PP and PS gathers from the clastic demo well. Along the line its sand holds "
            "brine, oil and gas, and then thins to nothing."
        )
    sides = {"PP": dataset.pp, "PS": dataset.ps}
    return " ".join(
        " ".join([f"{files.used[mode].file_name}:", side.summary, *side.notices])
        for mode, side in sides.items()
        if side
    )


def _messages(files: Files) -> None:
    if _linked() and not files.dataset and not files.problems:
        st.info(
            "This link was made with uploaded gathers, and the file is not included. You are "
            "seeing the synthetic line: upload the same SEG-Y to rebuild the view."
        )
    for mode, problem in files.problems.items():
        st.error(
            f"{markdown(problem)} The gathers that were last read are still shown; header words "
            "are set under **Upload SEG-Y**."
        )
        if mode in files.waiting:
            st.button("Dismiss", f"_dismiss_{mode}", on_click=_drop, args=(files.waiting, mode))


def _linked() -> bool:
    return settings.get(_SOURCE, str, "") == UPLOAD


def _drop(uploads: dict[str, Upload], mode: str) -> None:
    uploads.pop(mode, None)


def _forget() -> None:
    st.session_state["_gather_files"] = Files()
    cache.clear()
    settings.put(_SOURCE, None)
    _forget_settings()


def _forget_settings() -> None:
    for name in _PER_DATASET:
        settings.put(f"gathers.{name}", None)
