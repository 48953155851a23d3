"""Real seismic: read SEG-Y gathers and stacks, fit AVO attributes to them, and tie wells."""

from importlib import import_module
from typing import TYPE_CHECKING

from elasticcore.seismic._attributes import Attributes, fit
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._reading import demo_segy, read

__all__ = ["Attributes", "Dataset", "Tie", "demo_segy", "fit", "read", "tie"]

if TYPE_CHECKING:
    from elasticcore.seismic._tie.matching import Tie
    from elasticcore.seismic._tie.well import tie
else:
    # Loaded on first use: they bring in SciPy, which would slow every start of the SEG-Y command.
    _HOMES = {"Tie": "_tie.matching", "tie": "_tie.well"}

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
