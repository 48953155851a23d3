"""How much a well file may hold."""

from elasticcore.io._errors import ReadError

MEGABYTE = 2**20
LIMITS = {
    "bytes": 400 * MEGABYTE,
    "rows": 10_000_000,
    "columns": 5_000,
    "cells": 100_000_000,
    "bytes when unpacked": 1024 * MEGABYTE,
    "workbook cells": 25_000_000,
}


def check_limit(what: str, count: int) -> None:
    if count > LIMITS[what]:
        raise ReadError(
            f"The file has {count:,} {what}, and the limit is {LIMITS[what]:,}. "
            "Export one well, with only the curves and depths you need."
        )


def check_shape(rows: int, columns: int) -> None:
    check_limit("rows", rows)
    check_limit("columns", columns)
    check_limit("cells", rows * columns)
