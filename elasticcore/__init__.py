"""What PP and converted-wave (PS) seismic can resolve at a well.

Units are m, s, m/s, g/cm³, GPa and degrees. A name is public if its module lists it in `__all__`
and no part of its path starts with an underscore. After `import elasticcore as ec`, each public
module loads on first use, as in `ec.avo.rpp`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from elasticcore._errors import ElasticcoreError
from elasticcore._medium import Medium
from elasticcore._well import Top, Well

__version__ = "0.1.0"
__all__ = [
    "Assessment",
    "ElasticcoreError",
    "Medium",
    "Survey",
    "Top",
    "Verdict",
    "Well",
    "__version__",
    "assess",
]

_MODULES = (
    "io",
    "logs",
    "rockphysics",
    "fluids",
    "anisotropy",
    "synthetics",
    "seismic",
    "zoeppritz",
    "avo",
    "traveltime",
    "shear",
    "impedance",
    "inversion",
)

# These need SciPy, which would slow every start of the command.
_HOMES = {"Survey": "_survey"} | dict.fromkeys(
    ["Assessment", "Verdict", "assess"], "_assessment.public"
)

if TYPE_CHECKING:
    from elasticcore import anisotropy as anisotropy
    from elasticcore import avo as avo
    from elasticcore import fluids as fluids
    from elasticcore import impedance as impedance
    from elasticcore import inversion as inversion
    from elasticcore import io as io
    from elasticcore import logs as logs
    from elasticcore import rockphysics as rockphysics
    from elasticcore import seismic as seismic
    from elasticcore import shear as shear
    from elasticcore import synthetics as synthetics
    from elasticcore import traveltime as traveltime
    from elasticcore import zoeppritz as zoeppritz
    from elasticcore._assessment.public import Assessment, Verdict, assess
    from elasticcore._survey import Survey
else:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return import_module(f"{__name__}.{name}")

    def __dir__() -> list[str]:
        return [*__all__, *_MODULES]
