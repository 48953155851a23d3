"""The files that `elasticcore app FILE` gives each new visitor."""

import os
from pathlib import Path

from elasticcore._cli.app import FILE_VARIABLE
from elasticcore._field.intake import from_disk
from elasticcore.io import ReadError
from pages.common import loading, store, visitors


def open_files() -> None:
    """Open them on a visitor's first run, and never again."""
    visitor, files = store.visitor(), []
    if visitor.last_run:
        return
    for path in map(Path, os.environ.get(FILE_VARIABLE, "").splitlines()):
        try:
            files.append(from_disk(path))
        except (ReadError, OSError) as error:
            store.tell("error", f"{path.name}: {error}")
    if files and (refusal := visitors.no_room(visitor, sum(len(file.data) for file in files))):
        store.tell(
            "error", f"The files that the dashboard was started with are not open. {refusal}"
        )
    elif files:
        loading.load(files)
