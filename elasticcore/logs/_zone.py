"""Prepared logs between two depths."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import ElasticcoreError, MissingCurvesError, StudyError
from elasticcore._medium import Medium
from elasticcore._well import Top, Well
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._neighbours import ShearRelation

CURVE_NAMES = {"vp": "P velocity", "vs": "shear velocity", "rho": "density"}
SHEAR_PREDICTIONS = {
    "mudrock": "Castagna's mudrock line",
    "sandstone": "Greenberg-Castagna, sand and shale",
    "limestone": "Greenberg-Castagna, limestone and shale",
    "dolomite": "Greenberg-Castagna, dolomite and shale",
}
_FEWEST_SAMPLES = 3


@dataclass(frozen=True)
class Preparation:
    """The arguments that a zone was prepared with. Lengths are in m."""

    use_tvd: bool = True
    despike: bool = False
    longest_gap: float = 2.0
    predict_shear: str | ShearRelation | None = None
    predict_density: bool = False
    backus: float = 2.0
    leave_out_flagged: bool = False


@dataclass(frozen=True, eq=False)
class Zone:
    """Prepared logs between two depths. Make one with `prepare`, and cut it with `between`.

    Every long gap holds NaN, so that no interface forms across one.

    Attributes
    ----------
    well : Well
        The prepared curves, with the tops.
    vertical : array
        The vertical depth of each sample, in m. It is the depth behind thickness and time.
    bridged, despiked : array of bool
        The samples that were interpolated across a short gap, or replaced as spikes.
    seismic_time : array or None
        The PP two-way time of each sample in s, once the well has a time-depth relation. It is
        finite and increases all the way down.
    bad_hole, filled : array of bool
        The samples in a washed-out hole, and those where a log holds a constant fill value.

    Examples
    --------
    >>> import elasticcore as ec
    >>> sand = ec.logs.prepare(ec.logs.demo_well("clastic")).between(1555, 1585)
    >>> round(float(sand.thickness.sum()))
    30
    """

    well: Well
    vertical: FloatArray
    bridged: BoolArray
    despiked: BoolArray
    bad_hole: BoolArray
    filled: BoolArray
    settings: Preparation
    seismic_time: FloatArray | None = None

    @property
    def depth(self) -> FloatArray:
        """The measured depth of each sample, in m."""
        return self.well.depth

    @property
    def extent(self) -> tuple[float, float]:
        """The first and last measured depth, in m."""
        return float(self.depth[0]), float(self.depth[-1])

    @cached_property
    def medium(self) -> Medium:
        """Vp, Vs and density at each sample."""
        return Medium(self.well.vp, self.well.vs, self.well.rho)

    @cached_property
    def thickness(self) -> FloatArray:
        """The vertical thickness that each sample stands for, in m."""
        return np.diff(cell_edges(self.vertical))

    @property
    def tops(self) -> tuple[Top, ...]:
        """The tops that lie within these logs."""
        first, last = self.extent
        return tuple(top for top in self.well.tops if first <= top.depth <= last)

    def intervals(self) -> list[tuple[str, float, float]]:
        """The name, top and base of each formation, cut to these logs."""
        first, last = self.extent
        above = [top.name for top in self.well.tops if top.depth <= first]
        starts = [Top(above[-1] if above else "Above the first top", first)]
        starts += [top for top in self.tops if first < top.depth < last]
        bases = [*(top.depth for top in starts[1:]), last]
        spans = zip(starts, bases, strict=True)
        return [(name, top, base) for (name, top), base in spans if base > top]

    def rows(self, top: float, base: float) -> slice:
        """The samples between two measured depths in m, both ends included."""
        return slice(
            int(np.searchsorted(self.depth, top)), int(np.searchsorted(self.depth, base, "right"))
        )

    def between(self, top: float, base: float) -> "Zone":
        """The zone between two measured depths in m. It keeps at least the nearest sample."""
        if not top <= base:
            raise ElasticcoreError(f"top must lie above base; got {top:g} and {base:g}")
        rows = self.rows(top, base)
        start = min(rows.start, self.depth.size - 1)
        rows = slice(start, max(rows.stop, start + 1))
        return replace(
            self,
            well=self.well._rows(rows),
            vertical=self.vertical[rows],
            bridged=self.bridged[rows],
            despiked=self.despiked[rows],
            seismic_time=None if self.seismic_time is None else self.seismic_time[rows],
            bad_hole=self.bad_hole[rows],
            filled=self.filled[rows],
        )

    def has(self, *curves: str) -> BoolArray:
        """Where all these curves, such as "vp" and "vs", have a value."""
        return np.asarray(np.all([np.isfinite(getattr(self.well, c)) for c in curves], axis=0))

    def require(self, *curves: str) -> BoolArray:
        """Where these curves (by default all three) have a value. Raises if almost nowhere."""
        curves = curves or tuple(CURVE_NAMES)
        present = self.has(*curves)
        if np.count_nonzero(present[:-1] & present[1:]) >= _FEWEST_SAMPLES - 1:
            return present
        if self.depth.size < _FEWEST_SAMPLES:
            raise StudyError(
                "The zone holds fewer than three samples. Widen it.", settings=["zone"]
            )
        absent = tuple(name for name in curves if self.has(name).sum() < _FEWEST_SAMPLES)
        names = [CURVE_NAMES[name] for name in absent or curves]
        cause = (
            f"This needs {' and '.join(names)}, which the zone does not have."
            if absent
            else f"The logs of {' and '.join(names)} do not overlap in this zone."
        )
        raise MissingCurvesError(f"{cause} Choose another zone or column.", absent or curves)

    def overlap(self) -> tuple[float, float]:
        """The first and last depth, in m, at which the most of Vp, Vs and density are logged."""
        for curves in (
            ("vp", "vs", "rho"),
            ("vp", "vs"),
            ("vp", "rho"),
            ("vp",),
            ("vs",),
            ("rho",),
        ):
            present = self.depth[self.has(*curves)]
            if present.size >= _FEWEST_SAMPLES:
                return float(present[0]), float(present[-1])
        return self.extent
