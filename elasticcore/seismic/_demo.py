"""A synthetic line of PP and PS angle gathers, made from the clastic demo well.

Along it the reservoir holds brine, then oil, then gas, and then thins to nothing. The gathers have
exact coefficients, a mute that deepens with angle, and a little band-limited noise.
"""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

import numpy as np
from segyio import TraceField

from elasticcore import logs
from elasticcore._arrays import FloatArray
from elasticcore._medium import Medium
from elasticcore.io._segy import writing
from elasticcore.logs import Zone, demo_well, prepare, substitute
from elasticcore.logs._guess import best_guess
from elasticcore.rockphysics import FLUIDS
from elasticcore.seismic._background import likely_top_time
from elasticcore.synthetics import _traces as modelling
from elasticcore.synthetics import ricker

#: The gathers of each stretch, by index.
STRETCHES = {
    "Brine": range(15),
    "Oil": range(15, 30),
    "Gas": range(30, 45),
    "Thinning": range(45, 70),
}
FILLS = ("Brine", "Oil", "Gas")
_ANGLES = np.arange(0, 43, 2)
_INTERVAL = 2.0
_FREQUENCY = 35.0
_NOISE = 0.001
_SPACING = 25
# Angles beyond the first are muted at the top, by this many ms for each degree.
_FIRST_MUTED, _MUTE_SLOPE = 30, 3.0
# The well's logs are smoothed over 2 m, so every fourth sample carries all that they hold.
_STRIDE = 4
# PS in its own time: its interval and static in ms, and the Vp/Vs above the logs.
_PS_INTERVAL, _PS_STATIC, _OVERBURDEN = 4.0, 8.0, 2.02
_PS_WAVELET, _PS_SNR, _PS_GAIN = ricker(22, phase=20), 2.0, 0.7

T = TypeVar("T")


@cache
def line_files() -> tuple[dict[str, bytes], float, float]:
    """Each mode's SEG-Y file; the well's average Vp/Vs; and the reservoir's top, in ms."""
    well = prepare(demo_well("clastic"))
    sand = best_guess(well)
    top, base = sand.top, sand.base
    gathers = _along_line(well, _modelled)
    start, clock = likely_top_time(well), logs.clock(well.medium, well.thickness)
    times = np.arange(0, 1000 * clock.pp[-1], _INTERVAL)
    files = {
        mode: _file(
            mode, [_recorded(pair[i], times, (i, n)) for n, pair in enumerate(gathers)], start
        )
        for i, mode in enumerate(("PP", "PS"))
    }
    ratio = round(float(clock.ss[-1] / clock.pp[-1]), 2)
    return files, ratio, start + 1000 * float(clock.pp[well.rows(top, base).start])


@cache
def ps_in_own_time() -> bytes:
    """The line's PS as it would be recorded: later, noisier, and badly scaled and phased."""
    well = prepare(demo_well("clastic"))
    start = likely_top_time(well) * (1 + _OVERBURDEN) / 2 + _PS_STATIC
    first = _PS_INTERVAL * (start // _PS_INTERVAL - 10)
    length = 1000 * logs.clock(well.medium, well.thickness).ps[-1]
    times = np.arange(first - start, length, _PS_INTERVAL) / 1000
    clean = _along_line(well, _converted)
    noise = float(np.sqrt(np.mean(clean[0].at(times) ** 2))) / _PS_SNR
    gathers = [
        _PS_GAIN * modelling.with_noise(traces, _PS_WAVELET, noise, (2, n)).at(times).T
        for n, traces in enumerate(clean)
    ]
    return _file("PS", gathers, first, own_time=True)


def _along_line(well: Zone, model: Callable[[Zone, float, float, float], T]) -> list[T]:
    """Each gather, by a `model` of a zone, its reservoir's top and base, and the share left."""
    sand = best_guess(well)
    top, base = sand.top, sand.base
    filled = {name: substitute(well, top, base, fluid, 0.25).zone for name, fluid in FLUIDS.items()}
    gathers = []
    for fluid in FILLS:
        gathers += [model(filled[fluid.lower()], top, base, 1)] * len(STRETCHES[fluid])
    shares = np.linspace(1, 0, len(STRETCHES["Thinning"]) + 1)[1:]
    return gathers + [model(filled["gas"], top, base, share) for share in shares]


def wedge_file(well: Zone) -> bytes:
    """PP gathers of any well with tops: ten as it is, and ten in which its reservoir thins out."""
    sand = best_guess(well)
    models = [_modelled(well, sand.top, sand.base, share)[0] for share in np.linspace(1, 0, 11)]
    times = np.arange(0, 1000 * logs.clock(well.medium, well.thickness).pp[-1], _INTERVAL)
    gathers = [_recorded(models[max(n - 9, 0)], times, (0, n)) for n in range(20)]
    return _file("PP", gathers, likely_top_time(well), {})


def _thinned(well: Zone, top: float, base: float, share: float) -> tuple[Medium, logs.Clock]:
    """The shale below takes up what the reservoir loses."""
    depth, medium = well.depth[::_STRIDE], well.medium[::_STRIDE]
    thickness = np.gradient(depth)
    below = min(formation.depth for formation in well.tops if formation.depth > base)
    thickness[(depth >= top) & (depth < base)] *= share
    thickness[(depth >= base) & (depth < below)] *= 1 + (1 - share) * (base - top) / (below - base)
    return medium, logs.clock(medium, thickness)


def _converted(well: Zone, top: float, base: float, share: float) -> modelling.Traces:
    """PS in its own time, with its own wavelet."""
    medium, clock = _thinned(well, top, base, share)
    return modelling.reflectivity_series(medium, clock.ps, _ANGLES, "ps").convolved(_PS_WAVELET)


def _modelled(well: Zone, top: float, base: float, share: float) -> list[modelling.Traces]:
    """PP and PS in PP time, with one wavelet."""
    medium, clock = _thinned(well, top, base, share)
    return [
        modelling.reflectivity_series(medium, clock.pp, _ANGLES, mode).convolved(ricker(_FREQUENCY))
        for mode in ("pp", "ps")
    ]


def _recorded(traces: modelling.Traces, times: FloatArray, seed: tuple[int, int]) -> FloatArray:
    """Amplitudes (angle, sample), with noise and the mute."""
    values = modelling.with_noise(traces, ricker(_FREQUENCY), _NOISE, seed).at(times / 1000).T
    return np.where(times >= _MUTE_SLOPE * (_ANGLES[:, None] - _FIRST_MUTED), values, 0)


def _file(
    mode: str,
    gathers: list[FloatArray],
    start: float,
    stretches: dict[str, range] = STRETCHES,
    own_time: bool = False,
) -> bytes:
    interval, hertz = (_PS_INTERVAL, _PS_WAVELET.dominant) if own_time else (_INTERVAL, _FREQUENCY)
    clock = mode if own_time else "PP"
    numbers = np.repeat(np.arange(len(gathers)) + 1, _ANGLES.size)
    words = {
        TraceField.CDP: numbers,
        TraceField.offset: np.tile(_ANGLES, len(gathers)),
        TraceField.CDP_X: _SPACING * numbers,
        TraceField.SourceGroupScalar: np.array(1),
        TraceField.DelayRecordingTime: np.array(start),
    }
    text = [
        f"SYNTHETIC {mode} angle gathers in {clock} time, made by elasticcore from its demo well",
        "CDP in bytes 21-24; P incidence angle in degrees in bytes 37-40",
        f"Exact coefficients with Aki and Richards' signs; {ricker(hertz)} wavelet",
        *(f"CDP {rows[0] + 1}-{rows[-1] + 1}: {name}" for name, rows in stretches.items()),
    ]
    headers = writing.new_headers(numbers.size, words)
    records = writing.trace_records(headers, np.concatenate(gathers), interval)
    return writing.file_header(text, gathers[0].shape[1], interval, _ANGLES.size) + records
