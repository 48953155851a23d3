"""Match a well's synthetic to the traces at it, and judge the match."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from elasticcore import _arrays
from elasticcore._answers import Rating, rating
from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._errors import ElasticcoreError, Notice, StudyError
from elasticcore._medium import Medium
from elasticcore._text import counted
from elasticcore.logs import Zone
from elasticcore.logs._filters import cell_edges
from elasticcore.seismic._tie import estimation
from elasticcore.seismic._tie.calibration import NEAR_REACH, seismic_time
from elasticcore.seismic._tie.search import PERCENTILE, Search, correlation
from elasticcore.seismic._tie.traces import Stack, StackedTraces
from elasticcore.synthetics import Wavelet
from elasticcore.synthetics._traces import STEP, Traces, reflectivity_series

METHODS = ("statistical", "least_squares")
#: A tie correlates at least this well, and closes this share of the gap from chance to 1.
GOOD, MARGIN = 0.6, 1 / 3
RULE = (
    f"Chance is the {PERCENTILE}th percentile of the same search on scrambled, slid and upturned "
    f"logs. Yes: the correlation is at least {GOOD:g}, and at least a third of the way from chance "
    "to 1. Marginal: above chance, which about one wrong trace in twenty is too."
)
SHORTEST_WINDOW = 0.08
_LENGTHS = {"statistical": (0.2, 2 / 3), "least_squares": (0.14, 1 / 2)}
_FINEST_COMPARISON = 0.002
_FAR_FROM_ZERO_PHASE = 50.0


@dataclass(frozen=True)
class TieSettings:
    """How the wavelet is got, and whatever the user fixes. Times are in s, and phase in degrees.

    `wavelet` is one of `METHODS`, or a given wavelet for all stacks or for each. Shifts are sought
    out to `reach`. `gain` multiplies the fitted scale, and `length` is the wavelet's. Unless
    it is `judged`, chance is taken as zero, which saves most of the time.
    """

    wavelet: str | tuple[Wavelet, ...] = "statistical"
    reach: float = NEAR_REACH
    shift: float | None = None
    phase: float | None = None
    gain: float = 1.0
    length: float | None = None
    judged: bool = True


@dataclass(frozen=True, eq=False)
class Tie:
    """A well matched to seismic. `tie` makes one.

    Attributes
    ----------
    correlation, chance_correlation : float
        The match, as the mean over the stacks; and the 95th percentile of the same search on
        reflectivity that has no reason to match.
    shift : float
        In s. A positive shift makes the synthetic later.
    phase : float
        The wavelet's, in degrees. At 0 a downward increase in impedance is a peak.
    wavelets, scales : tuple
        For each stack. A wavelet times its scale turns reflection coefficients into the seismic.
    zone : Zone
        The logs that were tied. Its `seismic_time` includes the shift.
    notices : tuple of str
        Each assumption made, and each reason for doubt.

    Examples
    --------
    >>> import elasticcore as ec
    >>> well, line = ec.logs.demo_well("clastic"), ec.seismic.demo_segy()
    >>> found = ec.seismic.tie(well, line, anchor=(1250, 1.0), crossline=35)
    >>> found.verdict, found.synthetic.shape == found.seismic.shape
    ('Yes', True)
    """

    correlation: float
    chance_correlation: float
    shift: float
    phase: float
    wavelets: tuple[Wavelet, ...]
    scales: tuple[float, ...]
    zone: Zone = field(repr=False)
    notices: tuple[str, ...] = field(repr=False)
    _traces: StackedTraces = field(repr=False)
    _modelled: FloatArray = field(repr=False)
    _compared: BoolArray = field(repr=False)
    _scan: FloatArray = field(repr=False)
    _settings: TieSettings = field(repr=False)
    _length: float = field(repr=False)
    _unexplained: FloatArray = field(repr=False)

    @property
    def verdict(self) -> Rating:
        """Yes where the correlation is at least 0.6 and a third of the way from chance to 1.

        It is Marginal where it is only above chance, and otherwise No.
        """
        return rating(self.correlation >= self._needed, self.correlation > self.chance_correlation)

    @property
    def _needed(self) -> float:
        return max(GOOD, self.chance_correlation + MARGIN * (1 - self.chance_correlation))

    @property
    def angles(self) -> FloatArray:
        """The middle angle of each stack, in degrees."""
        return np.array([stack.angle for stack in self._traces.stacks])

    @cached_property
    def _rows(self) -> slice:
        rows = np.flatnonzero(self._compared.any(axis=0))
        return slice(rows[0], rows[-1] + 1)

    @property
    def time(self) -> FloatArray:
        """The seismic's two-way times over the window that was compared, in s."""
        return self._traces.time[self._rows]

    @property
    def seismic(self) -> FloatArray:
        """The real traces, as (time, stack)."""
        return self._traces.values[:, self._rows].T

    @property
    def synthetic(self) -> FloatArray:
        """The modelled traces, as (time, stack), shifted and scaled to the real ones."""
        return self._modelled[:, self._rows].T

    @property
    def _correlations(self) -> FloatArray:
        return _correlations(self._traces, self._modelled, self._compared)

    @property
    def _residual(self) -> FloatArray:
        """What the synthetic leaves unexplained, as (stack, sample); zero outside the window."""
        return _centred(self._traces.values - self._modelled, self._compared)

    @property
    def signal_to_noise(self) -> FloatArray:
        """Each stack's, as a ratio of RMS amplitudes.

        Noise is all that the logs cannot explain with any wavelet, so errors in them count too.
        """
        left = np.minimum(self._unexplained, 1 - self._correlations.clip(0) ** 2).clip(1e-4)
        return np.asarray(np.sqrt((1 - left) / left))


def reflectivity(zone: Zone, stacks: tuple[Stack, ...]) -> Traces:
    """Each stack's exact reflection coefficients, as spikes in the well's time."""
    well, edges = zone.well, cell_edges(seismic_time(zone))
    # At normal incidence the shear velocity drops out, so a well with none can still be tied.
    medium = zone.medium if needs_shear(stacks) else Medium(well.vp, well.vp / 2, well.rho)
    origin = STEP * np.floor(edges[0] / STEP)
    angles = np.concatenate([stack.angles for stack in stacks])
    series = reflectivity_series(medium, edges - origin, angles, stacks[0].mode)
    ends = np.cumsum([stack.angles.size for stack in stacks])[:-1]
    means = [part.mean(axis=1) for part in np.split(series.values, ends, axis=1)]
    return Traces(origin + series.start, np.column_stack(means))


def needs_shear(stacks: tuple[Stack, ...]) -> bool:
    return any(stack.high for stack in stacks)


def logged_part(zone: Zone, stacks: tuple[Stack, ...]) -> tuple[Zone, BoolArray]:
    """The zone cut to the ends of the logs that are needed, and where it has them."""
    curves = ("vp", "vs", "rho") if needs_shear(stacks) else ("vp", "rho")
    part = zone.between(*zone.depth[zone.require(*curves)][[0, -1]])
    return part, part.has(*curves)


def match(zone: Zone, traces: StackedTraces, settings: TieSettings) -> Tie:
    """Tie a zone that has seismic times to the traces at the well, with no stretch."""
    zone, logged = logged_part(zone, traces.stacks)
    well_time = seismic_time(zone)

    def within_logs(times: FloatArray) -> BoolArray:
        return np.asarray(np.interp(times, well_time, logged, 0, 0) > 0.5)

    spikes = reflectivity(zone, traces.stacks)
    start = settings.shift or 0.0
    near = _window(traces, within_logs(traces.time - start), well_time + start)
    reach = max(settings.reach, abs(start))
    span = traces.interval * near.sum(axis=1).max()
    method = settings.wavelet if isinstance(settings.wavelet, str) else ""
    colour = estimation.colour_of(spikes.values.real.mean(axis=1), STEP)
    length = _length(settings, "statistical", span)
    wavelets = _given(settings, traces) or [
        estimation.statistical(values[_hull(rows)], traces.interval, length, colour)
        for values, rows in zip(traces.values, near, strict=True)
    ]
    stride = max(round(max(traces.interval, _FINEST_COMPARISON) / STEP), 1)
    rows = np.arange(0, len(spikes.values), stride)
    shifts = STEP * np.arange(-round(reach / STEP), round(reach / STEP) + 1)
    search = Search(
        spikes=spikes.values.T.conj(),
        start=spikes.start,
        rows=rows[within_logs(spikes.start + STEP * rows)],
        traces=traces,
        wavelets=[replace(wavelet, phase=0.0) for wavelet in wavelets],
        shifts=shifts,
        start_from=int(np.abs(shifts - start).argmin()),
    )
    scan, phases = (each[0] for each in search.scan(search.spikes[None], settings.phase))
    best = int(scan.argmax()) if settings.shift is None else search.start_from
    shift = round(float(shifts[best]), 6) if settings.shift is None else settings.shift
    phase = round(float(phases[best]), 1)
    wavelets = [replace(wavelet, phase=phase) for wavelet in wavelets]
    fitted = _length(settings, method, span) if method == "least_squares" else None
    if fitted:
        wavelets, phase = _fitted_wavelets(search, best, fitted, settings.phase)

    compared = _window(traces, within_logs(traces.time - shift), well_time + shift)
    modelled = np.array(
        [
            Traces(spikes.start + shift, column[:, None]).convolved(wavelet).at(traces.time)[:, 0]
            for column, wavelet in zip(spikes.values.T, wavelets, strict=True)
        ]
    )
    scales = settings.gain * _scales(traces, modelled, compared)
    modelled *= scales[:, None]
    found = Tie(
        correlation=float(_correlations(traces, modelled, compared).mean()),
        chance_correlation=search.chance(fitted) if settings.judged else 0.0,
        shift=shift,
        phase=phase,
        wavelets=tuple(wavelets),
        scales=tuple(scales.tolist()),
        zone=replace(zone, seismic_time=well_time + shift),
        notices=(),
        _traces=traces,
        _modelled=modelled,
        _compared=compared,
        _scan=np.array([shifts, scan, phases]),
        _settings=settings,
        _length=fitted or length,
        _unexplained=search.unexplained(best, _length(settings, "least_squares", span)),
    )
    return replace(found, notices=tuple(_doubts(found)))


def _length(settings: TieSettings, method: str, span: float) -> float:
    """The wavelet's length: the user's, or the usual one unless the window is too short for it."""
    usual, share = _LENGTHS[method]
    return min(settings.length, span) if settings.length else min(usual, share * span)


def _hull(rows: BoolArray) -> slice:
    return slice(int(rows.argmax()), rows.size - int(rows[::-1].argmax()))


def _window(traces: StackedTraces, logged: BoolArray, well_time: FloatArray) -> BoolArray:
    """The samples (stack, sample) that have both logs and live seismic."""
    window = traces.live & logged
    spans = traces.interval * window.sum(axis=1)
    if spans.min() >= SHORTEST_WINDOW:
        return window
    logs = f"{1000 * well_time[0]:.0f}–{1000 * well_time[-1]:.0f} ms"
    worst, least = int(spans.argmin()), f"{1000 * SHORTEST_WINDOW:.0f} ms"
    name = "trace" if len(traces.stacks) == 1 else f"{traces.stacks[worst]} stack"
    live = 1000 * traces.time[traces.live[worst]]
    if not live.size:
        raise StudyError(f"The {name} at the well is dead. Choose another.", settings=["place"])
    if np.ptp(well_time) < SHORTEST_WINDOW + 2 * traces.interval:
        raise StudyError(
            f"The logs span {logs}, and a tie needs at least {least}. Widen the zone.",
            settings=["zone"],
        )
    raise StudyError(
        f"The logs lie at {logs} and the {name} is live at {live[0]:.0f}–{live[-1]:.0f} ms, so "
        f"they share less than the {least} that a tie needs. Check the well's times.",
        settings=["time_depth"],
    )


def _given(settings: TieSettings, traces: StackedTraces) -> list[Wavelet]:
    if isinstance(settings.wavelet, str):
        _arrays.one_of("wavelet", settings.wavelet, METHODS)
        return []
    count = len(traces.stacks)
    if len(settings.wavelet) not in (1, count):
        raise StudyError(
            f"There are {len(settings.wavelet)} wavelets for {counted(count, 'stack')}. "
            "Give one for all, or one for each.",
            settings=["wavelet"],
        )
    if not all(isinstance(wavelet, Wavelet) for wavelet in settings.wavelet):
        raise ElasticcoreError("wavelet must be a method's name, a Wavelet, or one for each stack")
    return list(settings.wavelet) * (count // len(settings.wavelet))


def _fitted_wavelets(
    search: Search, best: int, length: float, phase: float | None
) -> tuple[list[Wavelet], float]:
    """Least-squares wavelets, and their mean phase at time zero. A given phase turns them alike."""
    samples = search.fitted(search.spikes[None], np.array([best]), length)[0][0]
    interval = STEP * max(round(search.traces.interval / STEP), 1)
    wavelets = [Wavelet.from_samples(values, interval) for values in samples]
    analytic = [wavelet._analytic(STEP) for wavelet in wavelets]
    mean = float(np.angle(sum(a[a.size // 2] for a in analytic), deg=True))
    if phase is None:
        return wavelets, round(mean, 1)
    return [replace(w, phase=(w.phase + phase - mean + 180) % 360 - 180) for w in wavelets], phase


def _centred(values: FloatArray, window: BoolArray) -> FloatArray:
    return np.asarray((values - values.mean(axis=1, keepdims=True, where=window)) * window)


def _correlations(traces: StackedTraces, modelled: FloatArray, window: BoolArray) -> FloatArray:
    return correlation(_centred(traces.values, window), _centred(modelled, window))


def _scales(traces: StackedTraces, modelled: FloatArray, window: BoolArray) -> FloatArray:
    """The least-squares scale of each stack. It stays positive where nothing matches."""
    real, made = (np.linalg.norm(_centred(v, window), axis=1) for v in (traces.values, modelled))
    if made.min() < 1e-9:
        raise StudyError("The logs are too even here to make a reflection.", settings=["zone"])
    return np.asarray(_correlations(traces, modelled, window).clip(0.05) * real / made)


def _doubts(found: Tie) -> Iterator[str]:
    settings, shifts = found._settings, found._scan[0]
    if settings.shift is None and shifts.size > 1 and abs(found.shift) >= shifts[-1] - STEP / 2:
        yield Notice(
            f"The best shift is at the end of the search, {1000 * found.shift:+.0f} ms. Search "
            "further, or check the datum.",
            ["reach"],
        )
    if found.verdict == "No":
        return
    if abs(found.phase) > 180 - _FAR_FROM_ZERO_PHASE:
        yield "The polarity is reversed: a downward increase in impedance is a trough."
    elif abs(found.phase) > _FAR_FROM_ZERO_PHASE and settings.phase is None:
        yield Notice(
            f"A phase of {found.phase:.0f}° is far from that of zero-phase data. Phase and shift "
            "trade off: if the phase is known, fix it.",
            ["phase"],
        )
    if not isinstance(settings.wavelet, str) and settings.phase is None:
        turn = (found.phase - settings.wavelet[0].phase + 180) % 360 - 180
        if abs(turn) >= 10:
            yield Notice(f"The given wavelet was rotated by {turn:+.0f}° to match.", ["phase"])
