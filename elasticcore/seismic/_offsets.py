"""The velocities under each offset gather, and the angle that they give to every sample."""

from dataclasses import dataclass, field, replace
from typing import Protocol, Self

import numpy as np

from elasticcore import _rays
from elasticcore._arrays import FloatArray
from elasticcore._errors import Notice
from elasticcore.io._errors import ReadError
from elasticcore.io._segy.file import Integers, SegyFile
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.keys import CDP
from elasticcore.seismic._velocity import VelocityFunction

#: Layers from the surface down whose velocity stays in this range, in m/s, are water.
WATER = (1430.0, 1550.0)
# Rays are traced through layers of at most this many ms, each with the velocity of its middle.
_THICKEST = 4.0
_PLACINGS = {"lines": "inline and crossline", "cdp": "CDP", "xy": "X and Y"}


class Functions(Protocol):
    """Velocity functions, which may stay in their file until they are asked for."""

    def __len__(self) -> int: ...

    def function(self, row: int) -> VelocityFunction: ...

    def take(self, rows: Integers) -> Self: ...

    @property
    def files(self) -> tuple[SegyFile, ...]: ...


@dataclass(frozen=True, eq=False)
class ListedFunctions:
    functions: tuple[VelocityFunction, ...]
    files: tuple[SegyFile, ...] = ()

    def __len__(self) -> int:
        return len(self.functions)

    def function(self, row: int) -> VelocityFunction:
        return self.functions[row]

    def take(self, rows: Integers) -> "ListedFunctions":
        return ListedFunctions(tuple(self.functions[row] for row in rows))


@dataclass(frozen=True, eq=False)
class Velocities:
    """Velocity functions, with a phrase for their `origin`, and the `places` of several."""

    functions: Functions
    origin: str
    notices: tuple[str, ...] = ()
    places: dict[str, FloatArray] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Rays:
    """Each gather's velocity is the mean of the functions at its `neighbours`, by `weights`."""

    functions: Functions
    neighbours: Integers
    weights: FloatArray
    converted: bool

    @property
    def files(self) -> tuple[SegyFile, ...]:
        return self.functions.files

    def __len__(self) -> int:
        return len(self.functions)

    def __getitem__(self, rows: Integers | slice) -> "Rays":
        neighbours = self.neighbours[rows]
        used, places = np.unique(neighbours, return_inverse=True)
        own = places.reshape(neighbours.shape)
        return Rays(self.functions.take(used), own, self.weights[rows], self.converted)

    def angles(self, gathers: Gathers, offsets: FloatArray, vp_vs: FloatArray) -> FloatArray:
        cases = np.column_stack([gathers.delays, self.neighbours, self.weights, np.abs(offsets)])
        alike = (cases == cases[0]).all()
        return np.array(
            [
                self._one(index, gathers.times + (delay - gathers.delays[0]), offsets[index], vp_vs)
                for index, delay in enumerate(gathers.delays[:1] if alike else gathers.delays)
            ]
        )

    def _one(
        self, index: int, times: FloatArray, offsets: FloatArray, vp_vs: FloatArray
    ) -> FloatArray:
        """Angles as (trace, sample). There is none at or before time zero."""
        angles, late = np.full((offsets.size, times.size), np.nan), times > 0
        if not late.any():
            return angles
        (first, last), step = times[late][[0, -1]], np.ptp(times[:2])
        above, parts = int(np.ceil(first / _THICKEST)), max(int(np.ceil(step / _THICKEST)), 1)
        below = np.linspace(first, last, (np.count_nonzero(late) - 1) * parts + 1)
        edges = np.append(np.linspace(0, first, above + 1)[:-1], below)
        used = zip(self.neighbours[index], self.weights[index], strict=True)
        middles = (edges[1:] + edges[:-1]) / 2
        near = [
            weight * np.array(self.functions.function(row).at(middles))
            for row, weight in used
            if weight
        ]
        vp, known = np.sum(near, axis=0)
        up = vp
        if self.converted:
            usual = np.interp(edges[1:], times, np.broadcast_to(vp_vs, times.shape))
            water = np.logical_and.accumulate((vp > WATER[0]) & (vp < WATER[1]))
            up = np.where(water, 0, vp / np.where(np.isnan(known), usual, known))
        thickness = vp * np.diff(edges) / 2000
        angles[:, late] = _rays.incidence_angles(
            offsets, thickness, vp, up, slice(above - 1, None, parts)
        ).T
        return angles


def with_velocities(gathers: Gathers, velocities: Velocities, converted: bool) -> Gathers:
    """Offset gathers that can give their angles: by PS rays if they are `converted`."""
    gathers.require_time("Turning offsets to angles")
    notices = []
    if len(velocities.functions) == 1:
        neighbours: Integers = np.zeros((len(gathers), 1), np.int32)
        weights: FloatArray = np.ones(neighbours.shape)
    else:
        placing, neighbours, weights = _neighbours(gathers, velocities.places)
        if between := int(np.count_nonzero(weights.max(axis=1) < 1)):
            notices.append(
                f"{between:,} of {len(gathers):,} gathers have no velocity function of their own, "
                f"and take a mean of the nearest, by {_PLACINGS[placing]}."
            )
    rays = Rays(velocities.functions, neighbours, weights.astype(np.float32), converted)
    middle = velocities.functions.function(int(neighbours[len(gathers) // 2, 0]))
    if middle.mended:
        notices.append(
            f"The RMS velocities change too fast for Dix's equation over {middle.mended:,.0f} ms "
            "of the middle gather, where the RMS velocity is used as it is. Smooth them."
        )
    if np.ptp(middle.vp) > 1 and middle.bases[-1] < 0.9 * gathers.times[-1]:
        notices.append(f"The velocities end at {middle.bases[-1]:g} ms; the last layer's goes on.")
    if converted:
        notices.append(_ps_notice(middle))
    said = Notice(
        f"Offsets are turned to angle at every sample, by rays through {velocities.origin}.",
        settings=["velocity_type"] if "RMS" in velocities.origin else [],
    )
    own = () if converted else velocities.notices
    return replace(gathers, rays=rays, notices=(said, *own, *notices, *gathers.notices))


def _ps_notice(function: VelocityFunction) -> str:
    ratio = "the background Vp/Vs"
    if np.isfinite(function.vp_vs).any():
        ratio = "the Vp/Vs that came with the velocities"
        if np.isnan(function.vp_vs).any():
            ratio += ", and elsewhere the background's"
    wet = WATER[0] < function.vp[0] < WATER[1]
    return f"PS rays come up with {ratio}{', and end at the seabed' if wet else ''}."


def places_of(gathers: Gathers) -> dict[str, FloatArray]:
    """Where the gathers are, as (gather, axis), in each way that their headers give."""
    lines = np.column_stack([gathers.keys[byte] for byte in gathers.line_words])
    ways = {"lines": lines, "xy": gathers.positions.xy, "cdp": gathers.keys[CDP][:, None]}
    return {
        name: values.astype(float)
        for name, values in ways.items()
        if values.any() and np.isfinite(values).all()
    }


def _neighbours(
    gathers: Gathers, places: dict[str, FloatArray]
) -> tuple[str, Integers, FloatArray]:
    """The nearest two functions on a line, or four on a map, weighted by inverse distance."""
    from scipy.spatial import KDTree

    ours = places_of(gathers)
    if "lines" in ours and "cdp" not in ours and not np.ptp(ours["lines"][:, 0]):
        ours["cdp"] = ours["lines"][:, 1:]
    shared = [
        name
        for name in ours
        if name in places and len(np.unique(places[name], axis=0)) == len(places[name])
    ]
    if not shared:
        theirs, own = (", or ".join(_PLACINGS[name] for name in side) for side in (places, ours))
        raise ReadError(
            f"The velocity functions are placed by {theirs or 'nothing'}, and the gathers by "
            f"{own or 'nothing'}. Number them alike, or give one function for all.",
            settings=["velocity"],
        )
    known, wanted = places[shared[0]], ours[shared[0]]
    flat = np.linalg.matrix_rank(known - known[0]) < 2
    distances, rows = KDTree(known).query(wanted, min(2 if flat else 4, len(known)))
    distances, size = np.asarray(distances), np.linalg.norm(np.ptp(known, axis=0))
    if distances.min() > size:
        raise ReadError(
            f"The velocity functions lie far from every gather, by {_PLACINGS[shared[0]]}. Use "
            "those of this survey, or give one function for all.",
            settings=["velocity"],
        )
    exact = distances[:, :1] == 0
    weights = np.where(exact, distances == 0, np.maximum(distances, 1e-9) ** (-1 if flat else -2))
    return shared[0], np.asarray(rows, np.int32), weights / weights.sum(axis=1, keepdims=True)
