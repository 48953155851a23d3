"""Files in and out.

A box hands over each dropped file once, if there is room for it, and keeps no copy.
"""

import uuid
from collections.abc import Callable

import streamlit as st

from pages.common import internals, store, visitors
from pages.common.store import Upload


def drop_box(key: str, label: str, help: str, take: Callable[[str, bytes], None]) -> None:
    """Call `take` with the name and content of each file, before the page is drawn again."""

    def take_one(uploads: list[Upload]) -> None:
        take(uploads[0].file_name, uploads[0].data)

    _box(key, label, help, take_one, several=False)


def drop_many(key: str, label: str, help: str, take: Callable[[list[Upload]], None]) -> None:
    """Call `take` with all the files that are dropped together."""
    _box(key, label, help, take, several=True)


def download(
    label: str,
    data: bytes | Callable[[], bytes],
    file_name: str,
    help: str | None = None,
    mime: str | None = None,
) -> None:
    """Offer a file. Give a large one as a function, to build it only on the click."""
    st.download_button(
        label,
        data,
        file_name,
        mime,
        help=help,
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )


def _box(
    key: str, label: str, help: str, take: Callable[[list[Upload]], None], several: bool
) -> None:
    # A new widget for each drop empties the box.
    turn = f"_dropped_{key}"
    widget = f"_drop_{key}_{st.session_state.setdefault(turn, uuid.uuid4().hex)}"

    def hand_over() -> None:
        if not (dropped := st.session_state.get(widget)):
            return
        del st.session_state[turn]
        uploads: list[Upload] = []
        for file in dropped if several else [dropped]:
            # Streamlit would otherwise hold every file until the visitor leaves.
            internals.release_upload(file.file_id)
            size = file.size + sum(len(upload.data) for upload in uploads)
            if refusal := visitors.no_room(store.visitor(), size):
                store.tell("error", f"{file.name} was not taken. {refusal}")
            else:
                uploads.append(Upload(file.name, file.getvalue()))
        if uploads:
            take(uploads)

    st.file_uploader(label, None, several, key=widget, on_change=hand_over, help=help)
