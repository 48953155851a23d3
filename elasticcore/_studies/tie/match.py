"""What a tie shows: its verdict, the drift behind it, and the section that the well is on."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import ndimage

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore.logs import Target, Zone
from elasticcore.seismic import Dataset, Tie
from elasticcore.seismic._tie.calibration import Calibration, seismic_time
from elasticcore.seismic._tie.matching import GOOD, RULE
from elasticcore.seismic._tie.traces import line_numbers, stacked
from elasticcore.seismic._tie.well import TiedWell

#: The running correlation is taken over this much time, in s.
RUNNING_WINDOW = 0.12
_TRACES_EACH_SIDE = 70


def tie_answer(found: Tie) -> Answer:
    if found.verdict == "Yes":
        sentence, change = "The well ties to this seismic, clearly better than chance.", ""
    elif found.verdict == "No":
        sentence = "The synthetic matches this trace no better than chance, so this is no tie."
        change = "Check the well's position, its times and its deviation, or widen the search."
    elif found.correlation < GOOD:
        sentence = "The match beats chance, but leaves most of the trace unexplained."
        change = "Checkshots, or a zone of good logs only, may raise it."
    else:
        sentence = "The match beats chance too narrowly to rule out a wrong trace."
        change = "A longer window would settle it."
    figures = (
        Quantity("Correlation", found.correlation, ".2f"),
        Quantity("By chance", found.chance_correlation, ".2f"),
        Quantity("Shift", 1000 * found.shift, "+.0f", "ms"),
        Quantity("Phase", found.phase, ".0f", "°"),
        Quantity("Window", f"{1000 * found.time[0]:.0f}–{1000 * found.time[-1]:.0f} ms"),
    )
    if change:
        change += f" Yes takes a correlation of {found._needed:.2f}."
    return Answer(sentence, figures, found.verdict, RULE, change, ("Well tie",))


def stack_table(found: Tie) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Stack": [str(stack) for stack in found._traces.stacks],
            "Correlation": found._correlations,
            "Wavelet (Hz)": [round(wavelet.dominant) for wavelet in found.wavelets],
            "Phase (°)": [round(wavelet.phase) for wavelet in found.wavelets],
            "Scale": [f"{float(f'{scale:.4g}'):,g}" for scale in found.scales],
            "Signal-to-noise of the stack": found.signal_to_noise,
        }
    )


def trace_table(found: Tie) -> pd.DataFrame:
    zone = found.zone
    columns = {
        "Two-way time (ms)": 1000 * found.time,
        "Measured depth (m)": np.interp(found.time, seismic_time(zone), zone.depth),
    }
    for stack, real, made in zip(
        found._traces.stacks, found.seismic.T, found.synthetic.T, strict=True
    ):
        columns |= {f"Seismic, {stack}": real, f"Synthetic, {stack}": made}
    return pd.DataFrame(columns)


def running_correlation(found: Tie) -> FloatArray:
    """The correlation about each of the tie's times, over all stacks, or NaN where none is made."""
    compared = found._compared[:, found._rows].T
    real, made = (values * compared / found.scales for values in (found.seismic, found.synthetic))
    sigma = RUNNING_WINDOW / found._traces.interval / np.sqrt(12)
    products = np.array([real * made, real**2, made**2]).sum(axis=2)
    both, first, second = ndimage.gaussian_filter1d(products, sigma, mode="constant")
    return np.where(compared.any(axis=1), both / np.sqrt(first * second + 1e-300), np.nan)


def time_of(zone: Zone, depth: float) -> float:
    """The seismic time of a measured depth, in ms, held at the zone's ends."""
    return 1000 * float(np.interp(depth, zone.depth, seismic_time(zone)))


def target_times(zone: Zone, target: Target | None) -> tuple[float, float] | None:
    """In ms; or None with no target, or one outside these logs."""
    if target is None or target.base <= zone.extent[0] or target.top >= zone.extent[1]:
        return None
    return time_of(zone, target.top), time_of(zone, target.base)


def timing_answer(calibration: Calibration, zone: Zone, target: Target | None) -> Answer:
    """`zone` is the part of the well under study."""
    timed, rows = calibration.zone, calibration.zone.rows(*zone.extent)
    first, last = (time_of(timed, depth) for depth in zone.extent)
    figures = [Quantity("Zone", f"{first:.0f}–{last:.0f} ms")]
    if target:
        figures.append(Quantity("Target's top", time_of(timed, target.top), ".0f", "ms"))
    if not calibration.levels.size:
        sentence = f"The sonic alone gives the times, from {calibration.source}."
        caveat = "With no checkshots, any drift between sonic and seismic is left in."
        return Answer(sentence, tuple(figures), caveat=caveat, terms=("Drift",))
    drift = 1000 * calibration.drift[rows]
    misfit = calibration.level_drift - np.interp(calibration.levels, timed.depth, calibration.drift)
    figures += [
        Quantity("Drift across the zone", drift[-1] - drift[0], "+.1f", "ms"),
        Quantity("Scatter of the levels", 1000 * float(np.sqrt(np.mean(misfit**2))), "±.1f", "ms"),
    ]
    figures.append(Quantity("Levels in the logs", calibration.levels.size))
    sentence = "The sonic is calibrated to the time-depth table."
    return Answer(sentence, tuple(figures), terms=("Drift",))


def timing_table(calibration: Calibration) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Measured depth (m)": calibration.zone.depth,
            "Depth below datum (m)": calibration.below_datum,
            "Two-way time (ms)": 1000 * calibration.time,
            "Drift (ms)": 1000 * calibration.drift,
        }
    )


@dataclass(frozen=True, eq=False)
class WellLine:
    """The `gathers` on a line through the well, at `positions` along it. The well is at `well`."""

    gathers: Dataset
    positions: np.ndarray
    title: str
    well: float


def well_line(dataset: Dataset, index: int) -> WellLine:
    """The traces near the well, along its inline if it has a choice."""
    *fixed, (name, along) = line_numbers(dataset).items()
    on_line = dataset.pp.delays == dataset.pp.delays[index]
    for _, numbers in fixed:
        # On a crooked line both numbers change at each trace, and all of it is the line.
        if np.count_nonzero(numbers == numbers[index]) > 1:
            on_line &= numbers == numbers[index]
    rows = np.flatnonzero(on_line)
    rows = rows[np.unique(along[rows], return_index=True)[1]]
    place = int(np.searchsorted(along[rows], along[index]))
    rows = rows[max(place - _TRACES_EACH_SIDE, 0) : place + _TRACES_EACH_SIDE + 1]
    title = "CDP" if name == "crossline" and not dataset.inline.any() else name.capitalize()
    return WellLine(dataset._take(rows), along[rows], title, float(along[index]))


def section(tied: TiedWell) -> tuple[WellLine, FloatArray]:
    """The line through the well, and the mean of its stacks as (sample, trace)."""
    line = well_line(tied.dataset, tied.index)
    values = stacked(line.gathers.pp.read(), tied.tie._traces.stacks)
    return line, (values.sum(axis=1) / np.count_nonzero(values, axis=1).clip(1)).T
