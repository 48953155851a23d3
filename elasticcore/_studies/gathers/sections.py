"""One line of a dataset, fitted for display: its sections, misfit and crossplot."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from elasticcore._arrays import BoolArray, FloatArray, divide, rms
from elasticcore._errors import StudyError
from elasticcore._text import counted
from elasticcore.io._segy.file import Integers
from elasticcore.io._segy.keys import CDP
from elasticcore.seismic import Dataset
from elasticcore.seismic._dataset import fit_dataset
from elasticcore.seismic._fit import FitSettings
from elasticcore.seismic._review import assumptions, review
from elasticcore.seismic._solver import LiveTraces

#: A longer line is shown by evenly spaced gathers. Downloads hold them all.
MOST_GATHERS = 150
_READ_SAMPLES = 2_000_000


@dataclass(frozen=True, eq=False)
class Line:
    """Gathers in a row, at rising `positions`, which are numbers of the kind `label`."""

    dataset: Dataset
    positions: Integers
    label: str

    @property
    def title(self) -> str:
        return self.label[0].upper() + self.label[1:]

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
    """`attributes` as (gather, sample), with the `fold` and `energy` of the PP that was fitted."""

    line: Line
    fit: FitSettings
    times: FloatArray
    attributes: dict[str, FloatArray]
    fold: Integers
    energy: FloatArray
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
        return np.asarray(fold >= 0.9 * fold.max())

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
        )
        if not window.fitted.any():
            raise StudyError(
                f"No sample at {window.times[0]:g}–{window.times[-1]:g} ms has enough live angles: "
                "the traces are muted or dead there. Widen the time window or the angle range."
            )
        return window

    def sample(self, time: float) -> int:
        return int(np.abs(self.times - time).argmin())

    def levels(self, axis: int | None) -> tuple[FloatArray, FloatArray]:
        """The RMS of the fitted PP amplitudes and of their residuals, along an axis or both."""
        fold = np.where(self.fitted, self.fold, 0)
        residual = fold * np.nan_to_num(self.attributes["misfit"]).astype(float) ** 2
        amplitude, misfit = (
            np.sqrt(divide(energy.sum(axis), fold.sum(axis)))
            for energy in (self.energy * self.fitted, residual)
        )
        return amplitude, misfit

    def explained(self) -> float:
        amplitude, misfit = self.levels(None)
        return float(1 - (misfit / amplitude) ** 2)

    def answer(self) -> str:
        name, symbol = next(iter(self.fit.parameters.items()))
        values = self.attributes[name]
        sound = np.where(self.full_fold, np.abs(values), -1)
        gather, sample = np.unravel_index(sound.argmax(), sound.shape)
        place = f", {self.line.place(int(gather))}" if len(values) > 1 else ""
        return (
            f"The {self.fit.form.label} fit explains {self.explained():.1%} of the PP energy; at "
            f"full fold, {symbol} is strongest at {self.times[sample]:g} ms{place} "
            f"({values[gather, sample]:+.3g})."
        )

    def misfit_answer(self) -> str:
        amplitude, misfit = self.levels(None)
        if not (self.fold[self.fitted] > self.fit.terms).any() and not self.fit.damping:
            return "With no more angles than terms the fit is exact, so the misfit says nothing."
        worst = self.times[np.nanargmax(self.levels(0)[1])]
        blank = np.count_nonzero(~self.fitted)
        muted = f"; too few angles are live at {counted(int(blank), 'sample')}" if blank else ""
        return (
            f"The RMS misfit is {misfit:.2g}, or {misfit / amplitude:.0%} of the RMS amplitude, "
            f"and is greatest at {worst:g} ms{muted}."
        )

    def joint_answer(self) -> str:
        """For the "aki_richards" method, whose PP fit gives Rss(0) = −(ΔVs/Vs + Δρ/ρ)/2."""
        values = self.attributes
        from_pp = -(values["vs_contrast"] + values.get("density_contrast", 0)) / 2
        both = self.full_fold & np.isfinite(values["rss0"] + values["joint_misfit"])
        if not both.any():
            raise StudyError(
                "PP and PS have too few live angles at the same samples here. Widen the time "
                "window or the angle range."
            )
        first, second = from_pp[both].astype(float), values["rss0"][both].astype(float)
        size = np.linalg.norm(first) * np.linalg.norm(second)
        joint, alone = (rms(values[name].astype(float)) for name in ("joint_misfit", "misfit"))
        return (
            f"Rss(0) from PS alone correlates at {first @ second / (size or 1):.3f} with that from "
            f"PP alone; the joint fit's RMS misfit is {joint:.2g}, against {alone:.2g} for PP."
        )

    def table(self) -> pd.DataFrame:
        """A row for each sample of each gather shown."""
        columns = {
            self.line.title: np.repeat(self.line.positions, self.times.size),
            "Time (ms)": np.tile(self.times, len(self.fold)),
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
    fitted, fold, energy = fit_dataset(line.dataset, fit), [], []
    for part in line.dataset._within(*fit.angles)._split(_READ_SAMPLES):
        traces = LiveTraces(part.pp.read().amplitudes)
        fold.append(traces.live.sum(axis=1, dtype=np.int32))
        energy.append(fit.scale**2 * traces.energy)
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
        warnings=tuple(warnings),
        caption=caption,
    )
