"""Read well logs, formation tops and deviation surveys from users' files, and write wells back."""

from importlib import import_module
from typing import TYPE_CHECKING

from elasticcore._deviation import Deviation
from elasticcore.io._errors import ReadError, ReadQuestion

__all__ = [
    "Deviation",
    "ReadError",
    "ReadQuestion",
    "TimeDepth",
    "TopsFile",
    "read_deviation",
    "read_time_depth",
    "read_tops",
    "read_well",
    "write_csv",
    "write_las",
]

if TYPE_CHECKING:
    from elasticcore.io._deviation.reading import read_deviation
    from elasticcore.io._ties.time_depth import TimeDepth, read_time_depth
    from elasticcore.io._tops import TopsFile, read_tops
    from elasticcore.io._wells import read_well
    from elasticcore.io._writing import write_csv, write_las
else:
    # Loaded on first use: they bring in pandas, which would slow every start of the SEG-Y command.
    _HOMES = {
        "TimeDepth": "_ties.time_depth",
        "read_time_depth": "_ties.time_depth",
        "TopsFile": "_tops",
        "read_deviation": "_deviation.reading",
        "read_tops": "_tops",
        "read_well": "_wells",
        "write_csv": "_writing",
        "write_las": "_writing",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
