"""A zone on its PP and PS clocks."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays, logs
from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import StudyError
from elasticcore.logs import Clock, Zone
from elasticcore.logs._blocking import blocked
from elasticcore.logs._filters import cell_edges
from elasticcore.synthetics import _sampling as sampling
from elasticcore.synthetics import _traces as modelling
from elasticcore.synthetics._traces import Traces

MODES = ("pp", "ps")
#: Seconds of PP time. No well is this deep; a zone that claims it would exhaust the memory.
_LONGEST_ZONE = 120.0
# Weaker traces than this are rounding error.
_FAINTEST = 1e-9


@dataclass(frozen=True, eq=False)
class TimedZone:
    """A zone, and two-way times in s from its top.

    It is the `source` in layers of `block` m, or as it is if that is zero.
    """

    zone: Zone
    clock: Clock
    source: Zone
    block: float

    @cached_property
    def present(self) -> BoolArray:
        return self.zone.has("vp", "vs", "rho")

    @cached_property
    def _edges(self) -> FloatArray:
        return cell_edges(self.zone.depth)

    def time_at(self, depth: ArrayLike) -> FloatArray:
        """The PP time of a measured depth."""
        return np.asarray(np.interp(np.asarray(depth), self._edges, self.clock.pp))

    def depth_at(self, time: ArrayLike) -> FloatArray:
        return np.asarray(np.interp(np.asarray(time), self.clock.pp, self._edges))

    def shown_time(self, time: ArrayLike) -> FloatArray:
        """A PP time as the seismic has it, where the well has a time-depth relation."""
        return self._shift(time, to_seismic=True)

    def from_shown(self, time: ArrayLike) -> FloatArray:
        """The inverse of `shown_time`."""
        return self._shift(time, to_seismic=False)

    def _shift(self, time: ArrayLike, *, to_seismic: bool) -> FloatArray:
        given, seismic = np.asarray(time, dtype=float), self.zone.seismic_time
        if seismic is None:
            return given
        own = self.time_at(self.zone.depth)
        source, other = (own, seismic) if to_seismic else (seismic, own)
        return np.asarray(given + np.interp(given, source, other - source))

    def own_time(self, mode: str, time: ArrayLike) -> FloatArray:
        """A PP time on this mode's clock."""
        return self.clock.ps_at(time) if mode == "ps" else np.asarray(time, dtype=float)

    def logged_share(self, times: FloatArray) -> FloatArray:
        """How much of each stretch between these PP times has all three logs."""
        return sampling.cell_means(self.present.astype(float), self.clock.pp, times)

    def gaps(self) -> list[tuple[float, float]]:
        """The first and last PP time of each."""
        edges = self.clock.pp
        return [(edges[run.start], edges[run.stop]) for run in _arrays.runs(~self.present)]

    def level(self, traces: Traces, mode: str) -> float:
        """The RMS amplitude where there are logs."""
        edges = getattr(self.clock, mode)
        times = np.linspace(0, edges[-1], int(edges[-1] / modelling.STEP) + 2)
        weights = sampling.cell_means(self.present.astype(float), edges, times)
        power = np.mean(traces.at((times[:-1] + times[1:]) / 2) ** 2, axis=1)
        return float(np.sqrt(np.average(power, weights=weights)))

    def signal(self, traces: Traces, mode: str) -> float:
        """The `level`, for use as a measure of noise. Refuses traces that hold nothing."""
        level = self.level(traces, mode)
        if level < _FAINTEST:
            raise StudyError(
                f"The logs are too even in this zone to make a {mode.upper()} reflection. "
                "Choose another zone.",
                settings=["zone"],
            )
        return level


def timed_zone(source: Zone, block: float = 0.0) -> TimedZone:
    source.require()
    zone = blocked(source, block) if block else source
    clock = logs.clock(zone.medium, zone.thickness)
    if clock.pp[-1] > _LONGEST_ZONE:
        raise StudyError(
            f"The zone lasts {clock.pp[-1]:.0f} s, which is too long to model. Check the depth "
            "unit or narrow the zone.",
            settings=["zone", "columns"],
        )
    return TimedZone(zone, clock, source, block)
