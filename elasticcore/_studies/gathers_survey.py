"""PP gathers with their optional PS partners, fitted a few at a time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from elasticcore import __version__
from elasticcore._arrays import FloatArray
from elasticcore._studies.gathers_fit import Fit, fit_block
from elasticcore.io import _segy_writing as writing
from elasticcore.io._segy import Integers
from elasticcore.io._segy_gathers import Block, Gathers

# Enough to spread NumPy's cost for each call. Weights that vary with time take far more room.
_BLOCK_SAMPLES, _VARYING_BLOCK_SAMPLES = 4_000_000, 250_000
# Below this fold, the results for a gather outweigh its traces.
_LEAST_FOLD = 16


@dataclass(frozen=True, eq=False)
class Survey:
    """`ps`, if there is one, has been matched to `pp`, gather for gather."""

    pp: Gathers
    ps: Gathers | None = None

    def __len__(self) -> int:
        return len(self.pp)

    def take(self, rows: Integers) -> "Survey":
        return Survey(self.pp.take(rows), self.ps and self.ps.take(rows))

    def spread(self, most: int) -> "Survey":
        """At most this many gathers, evenly spaced."""
        return self.take(np.arange(0, len(self), -(-len(self) // most)))

    def within(self, low: float, high: float) -> "Survey":
        return Survey(self.pp.within(low, high), self.ps and self.ps.within(low, high))

    def split(self, samples: int) -> Iterator["Survey"]:
        """Consecutive parts of about this many input samples, or of one gather if that is more."""
        fold = sum(int(side.fold.max()) for side in (self.pp, self.ps) if side)
        step = max(samples // (max(fold, _LEAST_FOLD) * self.pp.times.size), 1)
        if self.ps is None:
            return map(Survey, self.pp.split(step))
        return map(Survey, self.pp.split(step), self.ps.split(step))

    def read(self) -> tuple[Block, Block | None]:
        return self.pp.read(), self.ps.read() if self.ps else None


@dataclass(frozen=True, eq=False)
class Fitted:
    """Each attribute as (gather, sample), and the count of NaN and infinite input samples."""

    attributes: dict[str, FloatArray]
    non_finite: int


def fit_survey(survey: Survey, fit: Fit) -> Fitted:
    shape = len(survey), survey.pp.times.size
    names = fit.attributes(survey.ps is not None)
    attributes: dict[str, FloatArray] = {name: np.empty(shape, np.float32) for name in names}
    done = non_finite = 0
    size = _BLOCK_SAMPLES if len(fit.vp_vs) == 1 else _VARYING_BLOCK_SAMPLES
    for part in survey.within(*fit.angles).split(size):
        pp, ps = part.read()
        with np.errstate(over="ignore"):
            for name, values in fit_block(pp, ps, fit).items():
                attributes[name][done : done + len(part)] = values
        done += len(part)
        non_finite += pp.non_finite + (ps.non_finite if ps else 0)
    return Fitted(attributes, non_finite)


def section_header(survey: Survey, fit: Fit, name: str) -> bytes:
    """The file header of an attribute. Its text records how it was made."""
    pp = survey.pp
    low, high = min(fit.vp_vs), max(fit.vp_vs)
    ratio = f"{low:g}" if low == high else f"{low:.3f} to {high:.3f}, from a well"
    text = [
        f"{name}, fitted to angle gathers by elasticcore {__version__}",
        f"Method {fit.method}, {fit.terms} terms, damping {fit.damping:g}",
        f"Angle limits {fit.angles[0]:g} to {fit.angles[1]:g} degrees",
        f"Background Vp/Vs {ratio}",
        f"Amplitude scale {fit.scale:g}; values are relative unless the input is reflectivity",
        "One trace a gather, with its headers. Zero where too few angles are live.",
    ]
    if fit.method == "russell":
        text.append(f"Dry-rock (Vp/Vs) squared {fit.gamma_dry_sq:g}")
    if survey.ps:
        text.append(
            f"PS scale {fit.ps_scale:g}, weight {fit.ps_weight:g}; Rss(0) by {fit.shear_method}; "
            "the joint contrasts are the three of Aki and Richards"
        )
    return writing.file_header(text, pp.times.size, pp.interval, 1, pp.file.layout.length_unit)
