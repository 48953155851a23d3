"""The stations of a deviation survey, in core units."""

from dataclasses import dataclass

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError


@dataclass(frozen=True, eq=False, kw_only=True)
class Deviation:
    """A deviation survey: the direction of a well at stations along it.

    Parameters
    ----------
    depth : array
        The measured depth of each station, in m, strictly increasing.
    inclination, azimuth : array or None
        Degrees from vertical, and clockwise from north. A survey with no inclination needs `tvd`.
    tvd, north, east : array or None
        The survey's own position of each station, in m: below the depth reference, and from the
        surface position. With inclination, only the first station's is used, to start the path.
    datum_elevation : float or None
        The height of the depth reference above sea level, in m, if the survey gives it.
    surface : (float, float) or None
        The easting and northing that `east` and `north` are measured from, in m, if it gives them.
    unit : str
        The unit that the file's depths were read in.
    notices : tuple of str
        Each assumption made in reading, as a sentence.

    Examples
    --------
    >>> Deviation(depth=[0, 500, 1000], inclination=[0, 0, 30], azimuth=[0, 0, 45]).depth.size
    3
    """

    depth: FloatArray
    inclination: FloatArray | None = None
    azimuth: FloatArray | None = None
    tvd: FloatArray | None = None
    north: FloatArray | None = None
    east: FloatArray | None = None
    datum_elevation: float | None = None
    surface: tuple[float, float] | None = None
    unit: str = "m"
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in ("depth", "inclination", "azimuth", "tvd", "north", "east"):
            if (held := getattr(self, name)) is not None:
                object.__setattr__(self, name, values := np.asarray(held, dtype=float))
                if values.shape != self.depth.shape or not np.isfinite(values).all():
                    raise ElasticcoreError(f"{name} must have one number for each station")
        if self.depth.ndim != 1 or self.depth.size < 2 or not (np.diff(self.depth) > 0).all():
            raise ElasticcoreError("depth must have two stations or more, strictly increasing")
        if self.inclination is None and self.tvd is None:
            raise ElasticcoreError("a survey must have inclination or tvd")
        if self.inclination is not None and (np.abs(self.inclination - 90) > 90).any():
            raise ElasticcoreError("inclination must lie between 0 and 180 degrees")


def directions(inclination: FloatArray, azimuth: FloatArray) -> FloatArray:
    """Turn angles in degrees into unit vectors of north, east and down, one to a row."""
    tilt, turn = np.radians(inclination), np.radians(azimuth)
    return np.column_stack([np.sin(tilt) * np.cos(turn), np.sin(tilt) * np.sin(turn), np.cos(tilt)])
