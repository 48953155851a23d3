"""From a well and a SEG-Y file to a tie, in one call."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from elasticcore import _arrays
from elasticcore._deviation import Deviation
from elasticcore._errors import Notice
from elasticcore._well import Well
from elasticcore.io import TimeDepth, read_time_depth
from elasticcore.io._ties.head import WellHead
from elasticcore.io._ties.wavelet import read_wavelets
from elasticcore.logs import Zone, prepare
from elasticcore.logs._path import positions
from elasticcore.logs._wording import predictions
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._reading import Source, read
from elasticcore.seismic._tie.calibration import Calibration, Timing, calibrate, seismic_time
from elasticcore.seismic._tie.matching import Tie, TieSettings, match
from elasticcore.seismic._tie.traces import (
    Location,
    line_numbers,
    locate,
    location_of,
    plan_stacks,
    traces_at,
)
from elasticcore.synthetics import Wavelet

# Where a tie fails, it is sought this far off too, in s, in case the datum is wrong.
_WIDEST_REACH = 0.15


@dataclass(frozen=True, eq=False)
class TiedWell:
    """A tie, with the calibration behind it and the gather of the dataset that it was made at."""

    tie: Tie
    calibration: Calibration
    dataset: Dataset
    index: int

    @property
    def location(self) -> Location:
        """Where the gather is. In a file with no numbers, its place in the order stands for one."""
        found = location_of(self.dataset, self.index)
        if len(self.dataset) == 1:
            return found
        numbers = line_numbers(self.dataset)
        return replace(found, **{name: int(values[self.index]) for name, values in numbers.items()})

    @property
    def notices(self) -> tuple[str, ...]:
        return *predictions(self.tie.zone), *self.calibration.notices, *self.tie.notices


def tie(
    well: Well | Zone,
    seismic: Dataset | Source,
    time_depth: TimeDepth | Source | None = None,
    *,
    anchor: tuple[float, float] | None = None,
    replacement_velocity: float | None = None,
    elevation: float | None = None,
    water_depth: float | None = None,
    inline: int | None = None,
    crossline: int | None = None,
    position: tuple[float, float] | None = None,
    window: tuple[float, float] | None = None,
    wavelet: str | Wavelet | Sequence[Wavelet] = "statistical",
    shift: float | None = None,
    phase: float | None = None,
    largest_shift: float | None = None,
) -> Tie:
    """Tie a well to real PP seismic with one shift and one phase, and compare it with chance.

    Parameters
    ----------
    well : Well or Zone
        A `Well` is prepared with the defaults, and a log that it lacks is predicted from Vp.
    seismic : Dataset, path or bytes
        In two-way time: a trace, a line or a cube; partial stacks; or gathers, which are cut into
        near, mid and far stacks.
    time_depth : TimeDepth, path or bytes, optional
        Checkshots, to which the sonic is calibrated.
    anchor : (float, float), optional
        With no checkshots, one measured depth in m and its two-way time in s.
    replacement_velocity : float, optional
        With neither, the velocity in m/s from the seabed or the datum down to the sonic.
    elevation, water_depth : float, optional
        The rig floor's height above the seismic datum, and the water's depth, in m.
    inline, crossline : int, optional
        Where the well is. On a line with no such numbers, `crossline` is the CDP.
    position : (float, float), optional
        Or its x and y, in the seismic's coordinates.
    window : (float, float), optional
        The measured depths to tie, in m. By default, all that have the logs.
    wavelet : str, Wavelet or sequence of Wavelet
        "statistical", "least_squares", or a given one for all stacks or for each.
    shift, phase : float, optional
        In s and in degrees, to fix them. By default they are searched for.
    largest_shift : float, optional
        How far to search, in s: by default 0.04 with checkshots, and 0.1 without.

    Returns
    -------
    Tie
        Its `verdict` is "Yes", "Marginal" or "No".

    Notes
    -----
    The synthetic holds primaries only, and is never stretched. A post-stack trace with no angle is
    modelled at normal incidence. A deviated well is tied to one trace.

    References
    ----------
    White and Simm (2003), Tutorial: good practice in well ties.

    Examples
    --------
    >>> import elasticcore as ec
    >>> well, line = ec.logs.demo_well("clastic"), ec.seismic.demo_segy()
    >>> found = tie(well, line, anchor=(1250, 0.992), crossline=35)
    >>> found.verdict, found.shift
    ('Yes', 0.008)
    """
    dataset = seismic if isinstance(seismic, Dataset) else read(seismic)
    zone = well if isinstance(well, Zone) else with_predictions(well, has_angles(dataset))
    if time_depth is not None and not isinstance(time_depth, TimeDepth):
        time_depth = read_time_depth(time_depth, well=zone.well.name)
    if largest_shift is not None:
        _arrays.non_negative("largest_shift", largest_shift)
    for name, value in {"shift": shift, "largest_shift": largest_shift}.items():
        given = _arrays.real(name, value or 0)
        _arrays.require(name, given, ~(np.abs(given) <= 1), "in s, and at most 1")
    timing = Timing(time_depth, anchor, replacement_velocity, elevation, water_depth)
    calibration = calibrate(zone, timing)
    chosen = (wavelet,) if isinstance(wavelet, Wavelet) else wavelet
    settings = TieSettings(
        wavelet=chosen if isinstance(chosen, str) else tuple(chosen),
        reach=calibration.reach if largest_shift is None else largest_shift,
        shift=shift,
        phase=phase,
    )
    index = locate(dataset, Location(inline, crossline, *(position or ())))
    tied = tie_at(calibration, dataset, index, window, settings)
    return replace(tied.tie, notices=tied.notices)


def has_angles(dataset: Dataset) -> bool:
    """Whether modelling it takes a shear log."""
    return dataset.kind == "offsets" or bool(dataset.pp.angles.any())


def map_position(
    head: WellHead, deviation: Deviation | None, zone: Zone, window: tuple[float, float] | None
) -> tuple[float, float] | None:
    """Where the well is halfway down the logs to be tied, if its head's position is known."""
    if head.x is None or head.y is None:
        return None
    if deviation is None:
        return head.x, head.y
    north, east, _ = np.nan_to_num(positions(deviation, np.mean(window or zone.overlap())))[:, 0]
    return head.x + float(east), head.y + float(north)


def imported_wavelets(source: Source) -> tuple[tuple[Wavelet, ...], tuple[str, ...]]:
    """The wavelets in a file, and what was assumed in reading it."""
    file = read_wavelets(source)
    each = (Wavelet.from_samples(values, file.interval, file.start) for values in file.values.T)
    return tuple(each), file.notices


def with_predictions(well: Well, shear: bool, despike: bool = False) -> Zone:
    """The well prepared, with density predicted if it has none; and likewise `shear`, if asked."""
    lacks_shear = shear and np.isnan(well.vs).all()
    return prepare(
        well,
        despike=despike,
        predict_shear="mudrock" if lacks_shear else None,
        predict_density=bool(np.isnan(well.rho).all()),
    )


def tie_at(
    calibration: Calibration,
    dataset: Dataset,
    index: int,
    window: tuple[float, float] | None,
    settings: TieSettings,
) -> TiedWell:
    """Tie the logs between two measured depths in m, or all of them, at one gather."""
    dataset.pp.require_time("A well tie")
    zone = calibration.zone if window is None else calibration.zone.between(*window)
    first, last = seismic_time(zone)[zone.require("vp", "rho")][[0, -1]]
    stacks = plan_stacks(dataset, index, (first, last))
    traces = traces_at(dataset, index, stacks)
    found = match(zone, traces, settings)
    if found.verdict != "Yes" and settings.shift is None and settings.reach < _WIDEST_REACH:
        wide = match(zone, traces, replace(settings, reach=_WIDEST_REACH))
        if wide.verdict == "Yes" and abs(wide.shift) > settings.reach:
            hint = Notice(
                f"A wider search ties at {1000 * wide.shift:+.0f} ms, with a correlation of "
                f"{wide.correlation:.2f}. If the datum can be that far out, widen the search.",
                ["reach"],
            )
            found = replace(found, notices=(*found.notices, hint))
    return TiedWell(found, calibration, dataset, index)
