"""One line of a dataset, fitted for display: its sections and their misfit."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore._arrays import BoolArray, FloatArray, divide
from elasticcore._errors import StudyError
from elasticcore._text import counted
from elasticcore.io._segy.file import Integers
from elasticcore.io._segy.keys import CDP
from elasticcore.seismic import Dataset
from elasticcore.seismic._avo import fit_dataset
from elasticcore.seismic._fit import FitSettings
from elasticcore.seismic._review import assumptions, review
from elasticcore.seismic._solver import LiveTraces

#: A longer line is shown by evenly spaced gathers. Downloads hold them all.
MOST_GATHERS = 150
_READ_SAMPLES = 2_000_000
#: What each symbol measures the change in.
IN_WORDS = {
    "ΔVp/Vp": "P velocity",
    "ΔVs/Vs": "S velocity",
    "Δρ/ρ": "density",
    "Rp(0)": "P impedance",
    "Rs(0)": "S impedance",
    "Rss(0)": "S impedance",
    "Δλ/λ": "Lamé modulus",
    "ΔK/K": "bulk modulus",
    "Δf/f": "fluid term",
    "Δμ/μ": "rigidity",
}


@dataclass(frozen=True, eq=False)
class Line:
    """Gathers in a row, at rising `positions`, which are numbers of the kind `label`."""

    dataset: Dataset
    positions: Integers
    label: str

    @property
    def title(self) -> str:
        return self.label[0].upper() + self.label[1:]

    @property
    def domain(self) -> str:
        return self.dataset.domain

    @property
    def unit(self) -> str:
        """The unit of the vertical axis, whose values go by the name of times even in depth."""
        return self.dataset.pp.unit

    @property
    def column(self) -> str:
        return f"{self.domain.capitalize()} ({self.unit})"

    def nearest(self, position: float) -> int:
        return int(np.abs(self.positions - position).argmin())

    def place(self, index: int) -> str:
        return f"{self.label} {self.positions[index]}"


def inlines(dataset: Dataset) -> Integers:
    """The inline numbers of a 3D dataset; none for a single line."""
    numbers = np.unique(dataset.inline)
    in_3d = dataset.pp.line_words[0] in dataset.pp.key_words and 1 < numbers.size < len(dataset)
    return numbers if in_3d else numbers[:0]


def pick_line(dataset: Dataset, inline: float | None, with_ps: bool) -> Line:
    """The nearest inline, or with None the whole dataset."""
    dataset = dataset if with_ps else Dataset(dataset.pp)
    if inline is not None:
        numbers = dataset.inline
        dataset = dataset._take(
            np.flatnonzero(numbers == numbers[np.abs(numbers - inline).argmin()])
        )
    keys, words = dataset.pp.keys, dataset.pp.key_words
    for byte in (dataset.pp.line_words[1], CDP, *words):
        if byte in words and (np.diff(keys[byte]) > 0).all():
            return Line(dataset, keys[byte], dataset.pp.word_name(byte))
    return Line(dataset, np.arange(len(dataset)) + 1, "gather")


@dataclass(frozen=True, eq=False)
class Sections:
    """`attributes` as (gather, sample), with the `fold` and `energy` of the PP that was fitted.

    `stack_energy` is the part of that energy that lies in the mean of the traces.
    """

    line: Line
    fit: FitSettings
    times: FloatArray
    attributes: dict[str, FloatArray]
    fold: Integers
    energy: FloatArray
    stack_energy: FloatArray
    warnings: tuple[str, ...]
    caption: str

    @property
    def labels(self) -> dict[str, str]:
        return self.fit.attributes(self.line.dataset.ps is not None)

    @property
    def fitted(self) -> BoolArray:
        return np.isfinite(self.attributes["misfit"])

    @property
    def full_fold(self) -> BoolArray:
        """Where nearly all angles are live. Beside a mute, the few that are give wild values."""
        fold = self.fold * self.fitted
        # Offset gathers gain fold all the way down, without gaining angles.
        share = 0.5 if self.line.dataset.kind == "offsets" else 0.9
        return np.asarray(fold >= share * fold.max())

    def between(self, start: float, end: float) -> "Sections":
        """The samples in a time window; at the least, two."""
        first = max(min(int(np.searchsorted(self.times, start)), self.times.size - 2), 0)
        rows = slice(first, max(int(np.searchsorted(self.times, end, "right")), first + 2))
        window = replace(
            self,
            times=self.times[rows],
            attributes={name: values[:, rows] for name, values in self.attributes.items()},
            fold=self.fold[:, rows],
            energy=self.energy[:, rows],
            stack_energy=self.stack_energy[:, rows],
        )
        if not window.fitted.any():
            raise StudyError(
                f"No sample at {window.times[0]:g}–{window.times[-1]:g} {self.line.unit} has "
                "enough live angles: the traces are muted or dead there. Widen the window or the "
                "angle range."
            )
        return window

    def sample(self, time: float) -> int:
        return int(np.abs(self.times - time).argmin())

    @property
    def can_misfit(self) -> bool:
        """Whether any sample has more live traces than the fit has terms."""
        return bool((self.fold[self.fitted] > self.fit.terms).any())

    @property
    def amplitude(self) -> float:
        """The RMS of the live PP amplitudes."""
        return float(np.sqrt(self.energy.sum() / max(self.fold.sum(), 1)))

    def title(self, name: str) -> str:
        """An attribute in words, with its symbol."""
        symbol = self.labels[name].removeprefix("Joint ")
        words = IN_WORDS.get(symbol)
        return f"{words[0].upper()}{words[1:]}, {symbol}" if words else self.labels[name]

    def explained(self) -> float:
        residual = self.fold * np.nan_to_num(self.attributes["misfit"]).astype(float) ** 2
        return self._share(residual, self.fit.terms)

    def explained_by_stack(self) -> float:
        return self._share(self.energy - self.stack_energy, 1)

    def _share(self, residual: FloatArray, terms: int) -> float:
        """The share of the energy that a fit explains, beyond what it would of pure noise."""
        spare = self.fitted & (self.fold > self.fit.terms)
        left = residual[spare] * self.fold[spare] / (self.fold[spare] - terms)
        return float(1 - divide(left.sum(), self.energy[spare].sum()))

    def table(self) -> pd.DataFrame:
        """A row for each sample of each gather shown."""
        columns = {
            self.line.title: np.repeat(self.line.positions, self.times.size),
            self.line.column: np.tile(self.times, len(self.fold)),
            "Live PP traces": self.fold.ravel(),
        }
        values = {self.labels[name]: part.ravel() for name, part in self.attributes.items()}
        return pd.DataFrame(columns | values)


def study_sections(line: Line, fit: FitSettings) -> Sections:
    fit, whole = replace(fit, misfit=True), len(line.dataset)
    warnings = review(line.dataset, fit)
    caption = assumptions(line.dataset, fit)
    rows = np.arange(0, whole, -(-whole // MOST_GATHERS))
    line = Line(line.dataset._take(rows), line.positions[rows], line.label)
    fitted, fold, energy, sums = fit_dataset(line.dataset, fit), [], [], []
    for part in line.dataset._within(*fit.angles)._split(_READ_SAMPLES):
        traces = LiveTraces(part.pp.recorded().amplitudes)
        fold.append(traces.live.sum(axis=1, dtype=np.int32))
        energy.append(fit.scale**2 * traces.energy)
        sums.append(fit.scale * traces.values.sum(axis=1, dtype=float))
    if rows.size < whole:
        caption += f" {rows.size} of the line's {whole:,} gathers are shown; SEG-Y files hold all."
    if fitted.non_finite:
        caption += f" Left out as if muted: {counted(fitted.non_finite, 'NaN or infinite sample')}."
    if np.ptp(line.dataset.pp.delays):
        warnings.append("The gathers start at different times: the time axis is the first one's.")
    return Sections(
        line=line,
        fit=fit,
        times=line.dataset.pp.times,
        attributes=fitted.attributes,
        fold=np.concatenate(fold),
        energy=np.concatenate(energy),
        stack_energy=np.concatenate(sums) ** 2 / np.maximum(np.concatenate(fold), 1),
        warnings=tuple(warnings),
        caption=caption,
    )
