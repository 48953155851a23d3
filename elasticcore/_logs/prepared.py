"""A well that is ready for study, whole or cut to a zone."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._logs.filters import cell_edges
from elasticcore._medium import Medium
from elasticcore._rockphysics import SOFT_ROCK_VP
from elasticcore._units import Units
from elasticcore._well import Top, Well

CURVE_NAMES = {"vp": "P velocity", "vs": "shear velocity", "rho": "density"}
SHEAR_PREDICTIONS = {
    "mudrock": "Castagna's mudrock line",
    "sandstone": "Greenberg-Castagna, sand and shale",
    "limestone": "Greenberg-Castagna, limestone and shale",
    "dolomite": "Greenberg-Castagna, dolomite and shale",
}
_FEWEST_SAMPLES = 3


class StudyError(ValueError):
    """A question that cannot be answered with this well and these settings. Says what to change."""


class MissingCurvesError(StudyError):
    """The zone lacks `curves` that the study needs."""

    def __init__(self, message: str, curves: tuple[str, ...]) -> None:
        super().__init__(message)
        self.curves = curves


@dataclass(frozen=True)
class Preparation:
    """What is done to a well, in this order. Lengths are in m."""

    use_tvd: bool = True
    despike: bool = False
    longest_gap: float = 2.0
    predict_shear: str | None = None
    predict_density: bool = False
    backus: float = 2.0


@dataclass(frozen=True, eq=False)
class PreparedWell:
    """Conditioned logs. Every long gap holds NaN, so that no interface forms across one.

    `well.depth` is measured depth, for display. `vertical` increases strictly, and is the depth
    to use for thickness and time.
    """

    well: Well
    vertical: FloatArray
    bridged: BoolArray
    despiked: BoolArray
    settings: Preparation

    @property
    def depth(self) -> FloatArray:
        return self.well.depth

    @property
    def extent(self) -> tuple[float, float]:
        return float(self.depth[0]), float(self.depth[-1])

    @cached_property
    def medium(self) -> Medium:
        return Medium(self.well.vp, self.well.vs, self.well.rho)

    @cached_property
    def thickness(self) -> FloatArray:
        """The vertical thickness that each sample stands for."""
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
        return slice(
            int(np.searchsorted(self.depth, top)), int(np.searchsorted(self.depth, base, "right"))
        )

    def between(self, top: float, base: float) -> "PreparedWell":
        """The zone between two measured depths; at the least, the nearest sample."""
        rows = self.rows(top, base)
        start = min(rows.start, self.depth.size - 1)
        rows = slice(start, max(rows.stop, start + 1))
        return replace(
            self,
            well=self.well._rows(rows),
            vertical=self.vertical[rows],
            bridged=self.bridged[rows],
            despiked=self.despiked[rows],
        )

    def has(self, *curves: str) -> BoolArray:
        """Where all these curves have a value."""
        return np.asarray(np.all([np.isfinite(getattr(self.well, c)) for c in curves], axis=0))

    def require(self, *curves: str) -> BoolArray:
        """Like `has`, for all three curves by default; refuses a zone with too little to study."""
        curves = curves or tuple(CURVE_NAMES)
        present = self.has(*curves)
        if np.count_nonzero(present[:-1] & present[1:]) >= _FEWEST_SAMPLES - 1:
            return present
        if self.depth.size < _FEWEST_SAMPLES:
            raise StudyError("The zone holds fewer than three samples. Widen it on the Well page.")
        absent = tuple(name for name in curves if self.has(name).sum() < _FEWEST_SAMPLES)
        names = [CURVE_NAMES[name] for name in absent or curves]
        cause = (
            f"This needs {' and '.join(names)}, which the zone does not have."
            if absent
            else f"The logs of {' and '.join(names)} do not overlap in this zone."
        )
        raise MissingCurvesError(
            f"{cause} Choose another zone or column on the Well page.", absent or curves
        )

    def overlap(self) -> tuple[float, float]:
        """The default zone: from the first to the last depth with the most curves together."""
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

    def predicted(self, curve: str) -> float:
        """The share of the "vs" or "rho" samples that are predicted."""
        flags = getattr(self.well, f"{curve}_predicted")
        present = self.has(curve)
        return float(flags[present].mean()) if flags is not None and present.any() else 0.0

    def predictions(self) -> list[str]:
        """A sentence for each curve that is not all measured."""
        shear = SHEAR_PREDICTIONS.get(self.settings.predict_shear or "", "as flagged in the file")
        density = "Gardner" if self.settings.predict_density else "as flagged in the file"
        sentences = [
            f"{label} is predicted, not measured, on {max(share, 0.01):.0%} of the zone ({how})."
            for curve, label, how in (("vs", "Vs", shear), ("rho", "Density", density))
            if (share := self.predicted(curve))
        ]
        if self.well.vs_predicted is not None:
            soft = np.mean(self.well.vs_predicted & (self.well.vp < SOFT_ROCK_VP))
            if soft >= 0.01:
                sentences.append(f"On {soft:.0%} the rock is too soft for that Vs to be trusted.")
        return sentences

    def circularity(self, *curves: str) -> str:
        """A sentence to follow a score against these curves, if any is predicted; else nothing."""
        names = [CURVE_NAMES[curve] for curve in curves if self.predicted(curve)]
        if not names:
            return ""
        return f" This score is circular: it is against predicted {' and '.join(names)}."

    def summary(self, units: Units) -> str:
        """The zone, and what was done to it, in one line."""
        parts = [f"{units.span(*self.extent)} MD"]
        if self.settings.use_tvd and self.well.tvd is not None:
            parts.append("thickness from TVD")
        if self.settings.backus:
            parts.append(f"Backus average over {units.text(self.settings.backus)}")
        for flags, action in ((self.despiked, "despiked"), (self.bridged, "bridged")):
            if count := int(flags.sum()):
                parts.append(f"{count:,} sample{'s' * (count > 1)} {action}")
        logged = [name for name in CURVE_NAMES if self.has(name).any()]
        if logged and (gaps := self.thickness[~self.has(*logged)].sum()):
            parts.append(f"{units.text(gaps)} of gaps")
        return " · ".join(parts)
