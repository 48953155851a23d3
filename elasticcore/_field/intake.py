"""Take users' files into a project."""

import hashlib
from collections.abc import Iterator

from elasticcore import io
from elasticcore._well import Well
from elasticcore.io._project.contents import Upload


def read_log(log: Upload) -> Well:
    return io.read_well(log.data, file_name=log.file_name, **log.options)


def wells_in(log: Upload, most: int | None = None) -> Iterator[tuple[Upload, Well | io.ReadError]]:
    """Each well in a file, or why it cannot be read, with the answers that single it out.

    A file with more than `most` wells or sheets gives the question of which to read.
    """
    try:
        well = read_log(log)
    except io.ReadError as error:
        if (
            isinstance(error, io.ReadQuestion)
            and error.topic in ("well", "sheet")
            and error.topic not in log.options
            and (most is None or len(error.choices) <= most)
        ):
            for choice in error.choices:
                yield from wells_in(log.answered(**{error.topic: choice}), most)
        else:
            yield log, error.with_traceback(None)
    else:
        yield log, well


def identifier(log: Upload, well: Well) -> str:
    """A short name that is the same for everyone who reads this well from this file."""
    digest = hashlib.sha256(log.data)
    digest.update(repr((well.reading.sheet, well.reading.well)).encode())
    return digest.hexdigest()[:8]
