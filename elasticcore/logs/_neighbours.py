"""A line from Vp to Vs, fitted on the wells that have both, for a well that has no shear."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from elasticcore import rockphysics
from elasticcore._arrays import FloatArray
from elasticcore._errors import StudyError
from elasticcore._text import counted
from elasticcore._well import Well

_FEWEST_SAMPLES = 20
#: Vp has to vary by this share of its mean for a slope to be fitted.
_LEAST_SPREAD = 0.01


class LeftOut(NamedTuple):
    """The RMS relative error of Vs in one well: by the others' line, and by the mudrock line."""

    well: str
    error: float
    mudrock_error: float


@dataclass(frozen=True)
class ShearRelation:
    """Vs = `slope` × Vp + `intercept`, in m/s, as fitted over `vp_range` on these `wells`.

    `left_out` is empty where a single well leaves none to test the line on.
    """

    slope: float
    intercept: float
    vp_range: tuple[float, float]
    wells: tuple[str, ...]
    left_out: tuple[LeftOut, ...]

    def vs(self, vp: FloatArray) -> FloatArray:
        """The predicted Vs, with NaN where the line gives none above zero."""
        line = self.slope * vp + self.intercept
        return np.where(line > 0, line, np.nan)

    @property
    def errors(self) -> tuple[float, float]:
        """The RMS, over the wells left out, of the line's error and of the mudrock line's."""
        own, mudrock = np.sqrt(np.mean(np.square([each[1:] for each in self.left_out]), axis=0))
        return float(own), float(mudrock)

    def doubts(self, vp: FloatArray) -> list[str]:
        """A sentence for each reason not to trust the line at these velocities."""
        sentences = []
        beyond = (vp < self.vp_range[0]) | (vp > self.vp_range[1])
        if vp.size and beyond.mean() >= 0.05:
            sentences.append(f"On {beyond.mean():.0%} of that, Vp is beyond the range of the fit.")
        if self.left_out and self.errors[1] < self.errors[0]:
            sentences.append(f"The mudrock line does better in those wells: {self.errors[1]:.1%}.")
        return sentences

    def __str__(self) -> str:
        tested = (
            f"out by {self.errors[0]:.1%} RMS in a well left out"
            if self.left_out
            else "with none left to test it on"
        )
        return f"a line fitted on {counted(len(self.wells), 'other well')}, {tested}"


def measured_pairs(well: Well) -> FloatArray:
    """Rows of Vp and Vs where both were measured. A well with too few to fit gives no rows."""
    both = np.isfinite(well.vp + well.vs) & (well.vs > 0)
    if well.vs_predicted is not None:
        both &= ~well.vs_predicted
    pairs = np.column_stack([well.vp[both], well.vs[both]])
    return pairs if len(pairs) >= _FEWEST_SAMPLES else pairs[:0]


def fit_shear(*neighbours: Well) -> ShearRelation:
    """Fit Vs to Vp by least squares, and test the fit on each well in turn without that well.

    Each well counts equally, however finely it is sampled. The line knows nothing of rock or
    fluid, so it gives a reservoir the Vp/Vs of any rock with its Vp.
    """
    logged = [(well.name, pairs) for well in neighbours if len(pairs := measured_pairs(well))]
    if not logged:
        raise StudyError("No other well has measured P and S logs to fit. Add one that has.")
    names, samples = zip(*logged, strict=True)
    moments = np.array([_moments(*pairs.T) for pairs in samples])
    left_out = []
    for index, (name, pairs) in enumerate(logged if len(logged) > 1 else []):
        vp, vs = pairs.T
        slope, intercept = _line(np.delete(moments, index, axis=0))
        estimates = slope * vp + intercept, rockphysics.mudrock_vs(vp)
        # Where a line gives no Vs at all, it is wholly wrong.
        misses = [np.nan_to_num(estimate).clip(min=0) / vs - 1 for estimate in estimates]
        left_out.append(LeftOut(name, *np.sqrt(np.mean(np.square(misses), axis=1)).tolist()))
    ends = np.array([np.percentile(pairs[:, 0], [0.5, 99.5]) for pairs in samples])
    reach = float(ends.min()), float(ends.max())
    return ShearRelation(*_line(moments), reach, names, tuple(left_out))


def _moments(vp: FloatArray, vs: FloatArray) -> list[float]:
    return [float(np.mean(values)) for values in (vp, vs, vp * vp, vp * vs)]


def _line(moments: FloatArray) -> tuple[float, float]:
    """The slope and intercept from each well's moments. Too narrow a Vp gives a constant ratio."""
    vp, vs, square, product = moments.mean(axis=0).tolist()
    if square - vp**2 < (_LEAST_SPREAD * vp) ** 2:
        return vs / vp, 0.0
    slope = (product - vp * vs) / (square - vp**2)
    return slope, vs - slope * vp
