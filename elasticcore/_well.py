"""A well log in core units, and the record of how it was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import NamedTuple, Self

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import ElasticcoreError


class Top(NamedTuple):
    """A formation top.

    Parameters
    ----------
    name : str
        The formation that starts here.
    depth : float
        Its measured depth, in m.

    Examples
    --------
    >>> name, depth = Top("Brent", 2450.0)
    >>> depth
    2450.0
    """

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

    `candidates` lists, for each of "vp", "vs" and "rho" that is missing, the labels of unused
    columns that could be it, the likeliest first. `first_rows` holds the file's first rows of data
    as text, with a cell for each of `columns`. `in_feet` is true if depth was in feet or inches.
    """

    curves: Mapping[str, CurveChoice] = field(default_factory=dict)
    columns: tuple[str, ...] = ()
    wells: tuple[str, ...] = ()
    well: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    candidates: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    first_rows: tuple[tuple[str, ...], ...] = ()
    in_feet: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Well:
    """A well's logs against measured depth. `io.read_well` makes one from a file.

    Parameters
    ----------
    depth : array
        Measured depth in m, strictly increasing.
    vp, vs : array
        P and S velocity, in m/s.
    rho : array
        Density, in g/cm³.
    name : str
        The well's name.
    tvd : array or None
        True vertical depth in m, increasing downward.
    gamma_ray : array or None
        Gamma ray, in API units.
    porosity, shale_volume, water_saturation : array or None
        The petrophysical curves, as fractions.
    vs_predicted, rho_predicted : array of bool or None
        The samples that were predicted and not measured.
    tops : tuple of Top
        The formation tops, by increasing depth.
    notices : tuple of str
        Each assumption made in reading, as a sentence.
    reading : Reading
        What the file held. Its `curves` give the `column`, `unit` and `reason` behind each curve,
        and its `columns`, `wells` and `sheets` list what could be chosen instead. For a
        missing log, `candidates` lists the columns that could be it.
    caliper, bit_size : array or None
        The diameters of the hole and of the bit, in m.
    density_correction : array or None
        The correction that the density tool applied, in g/cm³.
    uwi : str
        The unique well identifier, where the file gives one.

    Notes
    -----
    Every curve has one value for each depth, with NaN where a sample is missing. A well with no Vp,
    Vs or density log holds NaN throughout for it, and any other absent curve is None. Real logs
    have gaps, so pass a well through `logs.prepare` before modelling.

    Examples
    --------
    >>> well = Well(depth=[1500, 1501], vp=[3000, 3300], vs=[1500, float("nan")], rho=[2.3, 2.4])
    >>> well.vp / well.vs
    array([ 2., nan])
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
    uwi: str = ""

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
