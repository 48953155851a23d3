"""The one well that serves every page: a demo or one of the visitor's, prepared and zoned."""

from elasticcore import Well
from elasticcore._field.choices import BACKUS_LIMITS, GAP_LIMITS
from elasticcore._field.wells import NEIGHBOURS, StoredWell
from elasticcore._studies.tie.stored import StoredTie
from elasticcore.logs import Zone
from elasticcore.logs._zone import SHEAR_PREDICTIONS, Preparation
from pages.common import settings, store
from pages.common.store import UPLOAD, Upload

__all__ = ["BACKUS_LIMITS", "GAP_LIMITS"]


def well() -> StoredWell:
    settings.arrive()
    return store.well()


def file() -> Upload | None:
    """The file that the active well was read from, or None for a demo well."""
    return well().file


def key() -> str:
    """The name of the active demo well, or `UPLOAD` for any well from a file."""
    return UPLOAD if file() else well().key


def as_read() -> Well:
    """The active well before preparation, with the visitor's tops and deviation survey."""
    return well().as_read()


def preparation() -> Preparation:
    return well().preparation()


def shear_choices() -> dict[str, str]:
    """The ways to predict shear that are open to this well."""
    fitted = {NEIGHBOURS: "A line fitted on your other wells"} if well().shear_relation() else {}
    return {"none": "No"} | fitted | SHEAR_PREDICTIONS


def whole() -> Zone:
    return well().whole()


def overlap() -> tuple[float, float]:
    return well().overlap()


def zone() -> Zone:
    """The zone under study, in seismic time once the visitor has fixed that."""
    return StoredTie(well()).zone()
