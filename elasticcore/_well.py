"""A well log in core units, and the record of how it was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import NamedTuple, Self

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import ElasticcoreError


class Top(NamedTuple):
    """A formation top at a measured depth in metres."""

    name: str
    depth: float


@dataclass(frozen=True)
class CurveChoice:
    """Which column and unit were taken for a curve, and why."""

    column: str
    unit: str
    reason: str
    doubtful: bool = False


@dataclass(frozen=True)
class Reading:
    """What a file held and what was taken from it.

    `curves` is keyed by the name of the `Well` field. `columns`, `wells` and `sheets` list what
    the user could choose instead, and `well` and `sheet` say which were read.
    """

    curves: Mapping[str, CurveChoice] = field(default_factory=dict)
    columns: tuple[str, ...] = ()
    wells: tuple[str, ...] = ()
    well: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Well:
    """Logs against strictly increasing measured depth, with NaN where a sample is missing.

    Depths are in m, velocities in m/s, density in g/cm³, gamma ray in API units, and porosity,
    shale volume and water saturation are fractions. `tvd` increases downward. `vs_predicted` and
    `rho_predicted` flag samples that were not measured. `caliper` and `bit_size` are diameters in
    m, and `density_correction` is in g/cm³. An optional curve that is absent is None.
    `notices` holds each assumption made in reading, as a sentence.
    """

    depth: FloatArray
    vp: FloatArray
    vs: FloatArray
    rho: FloatArray
    name: str = "Unnamed well"
    tvd: FloatArray | None = None
    gamma_ray: FloatArray | None = None
    porosity: FloatArray | None = None
    shale_volume: FloatArray | None = None
    water_saturation: FloatArray | None = None
    vs_predicted: BoolArray | None = None
    rho_predicted: BoolArray | None = None
    tops: tuple[Top, ...] = ()
    notices: tuple[str, ...] = ()
    reading: Reading = field(default_factory=Reading)
    caliper: FloatArray | None = None
    bit_size: FloatArray | None = None
    density_correction: FloatArray | None = None

    def __post_init__(self) -> None:
        for name in ("depth", "vp", "vs", "rho"):
            object.__setattr__(self, name, np.asarray(getattr(self, name), dtype=float))
        if np.ndim(self.depth) != 1 or not np.all(np.diff(self.depth) > 0):
            raise ElasticcoreError("depth must be one-dimensional and strictly increasing")
        for name, values in self._curves().items():
            if values.shape != self.depth.shape:
                raise ElasticcoreError(f"{name} must have one value for each depth")

    def _curves(self) -> dict[str, FloatArray]:
        held = {item.name: getattr(self, item.name) for item in fields(self)}
        return {name: values for name, values in held.items() if isinstance(values, np.ndarray)}

    def _rows(self, rows: slice) -> Self:
        return replace(self, **{name: v[rows] for name, v in self._curves().items()})  # type: ignore[arg-type]
