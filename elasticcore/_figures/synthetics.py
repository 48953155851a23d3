"""Figures of synthetic gathers: beside the logs, at an event, and misregistered."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme
from elasticcore._figures.chart import Chart, Panel
from elasticcore._figures.tracks import Tracks
from elasticcore._figures.wiggles import wiggles
from elasticcore._studies.registration.squeezing import RegistrationStudy
from elasticcore._studies.synthetics.event import EventStudy
from elasticcore._studies.synthetics.gathers import STACKS, Axis, GatherStudy, ShownGather
from elasticcore._survey import Survey
from elasticcore._units import Units
from elasticcore.synthetics._model import MODES
from elasticcore.synthetics._traces import STEP

STYLES = {"wiggles": "Wiggles", "colour": "Colour"}
_TIME_LABELS = {"pp": "PP time (ms)", "own": "PP or PS time (ms)"}
_MOST_GAPS = 40
# Beside seismic, a log needs less detail than it does alone.
_LOG_BUCKETS = 200
# For tracks that are too narrow to hold level labels.
_UPRIGHT_TICKS = {"tickangle": -90, "tickfont": {"size": 10}, "ticklabeloverflow": "allow"}


class Look(NamedTuple):
    """A key of `STYLES`, and how much to magnify the amplitudes."""

    style: str = "wiggles"
    gain: float = 1.0


USUAL_LOOK = Look()


def scale_note(limit: float, look: Look) -> str:
    """A sentence on the amplitude scale, to follow a caption."""
    reach = "swings about one trace spacing" if look.style == "wiggles" else "has the full colour"
    return f" On every panel, an amplitude of {limit / look.gain:.2g} {reach}. {theme.POLARITY}"


def gathers(study: GatherStudy, units: Units, look: Look = USUAL_LOOK) -> go.Figure:
    axis, (zone, position) = study.axis, study.axis.logs()
    lead = {"GR (API)": 1.6} if zone.well.gamma_ray is not None else {}
    logs = {**lead, f"Vp, Vs ({units.velocity})": 2.6, "ρ (g/cm³)": 1.7}
    titles = [*logs, *(f"{mode.upper()} gather (°) and stacks" for mode in MODES)]
    modes = ["pp"] * len(logs) + list(MODES)
    axes, scale = [axis] * len(modes), _scale(axis, units)
    tracks = _tracks("gathers", titles, [*logs.values(), 7.5, 7.5], study, modes, units)
    tracks.position, tracks.buckets = position * scale, _LOG_BUCKETS
    if zone.well.gamma_ray is not None:
        tracks.log(0, zone.well.gamma_ray, "", theme.OLIVE).x_axis.update(_UPRIGHT_TICKS)
    for curve, name in (("vp", "Vp"), ("vs", "Vs"), ("rho", "Density")):
        values = getattr(zone.well, curve) * (1 if curve == "rho" else units.scale)
        panel = tracks.log(len(lead) + (curve == "rho"), values, name, theme.COLOURS[curve])
        panel.x_axis.update(_UPRIGHT_TICKS)
    for panel, gather in zip(tracks.panels[-2:], study.gathers.values(), strict=True):
        _gather(panel, gather, study.limit, look, scale)
        _stacks(panel, gather, study.limit, look, scale)
    _mark_tops_and_gaps(tracks, axes, modes, units)
    return tracks.figure()


def registration(study: RegistrationStudy, units: Units, look: Look = USUAL_LOOK) -> go.Figure:
    axis, pp = study.right.axis, study.right.gathers["pp"]
    titles = ["PP (°)", "PS, true Vp/Vs (°)", f"PS, Vp/Vs {study.error:+.1%} (°)", "Miss (ms)"]
    axes, modes = [axis] * 4, ["pp"] * 4
    tracks = _tracks("registration", titles, [3, 3, 3, 2], study.right, modes, units)
    shown = [*study.right.gathers.values(), study.wrong]
    for panel, gather in zip(tracks.panels, shown, strict=False):
        _gather(panel, gather, study.right.limit, look, 1, 2)
    _mark_tops_and_gaps(tracks, axes, modes, units)
    tops = np.array([time for _, time in axis.tops()])
    landed = axis.position("pp", tops) + study.miss(tops)
    _rules(tracks.panels[2], landed, name="Where a top lands", color=theme.PINK, width=2)
    misses, panel = study.miss(pp.times), tracks.panels[3]
    panel.line(misses, pp.positions, "PS time less PP time", theme.COLOURS["vp_vs"], 3)
    panel.shade(-study.tolerance, study.tolerance, "x")
    reach = 1.15 * max(np.abs(misses).max(), study.tolerance)
    panel.x_axis.update(range=[-reach, reach], zeroline=True)
    return tracks.figure()


def event(study: EventStudy, look: Look = USUAL_LOOK) -> go.Figure:
    chart = Chart("event", [1, 1.25, 1, 1.25], height=450, gap=0.075)
    chart.layout["legend"].update(y=0, yanchor="bottom")
    for number, (mode, gather) in enumerate(study.around.gathers.items()):
        traces, curves = chart.panels[2 * number : 2 * number + 2]
        traces.axes("Incidence angle (°)", "PP time (ms)", f"{mode.upper()} gather")
        _gather(traces, gather, study.around.limit, look, 1, 2)
        traces.y_axis["range"] = gather.positions[[-1, 0]].tolist()
        axis, angles = study.around.axis, study.angles(mode)
        top, base = axis.position("pp", study.around.target_times)
        traces.shade(top, base, color=theme.translucent(theme.TARGET, 0.16))
        _rules(traces, axis.position("pp", [study.picks[mode]]), name="Pick", color=theme.GREEN)
        curves.axes("Incidence angle (°)", "Amplitude", f"{mode.upper()} event")
        curves.line(angles, study.exact[mode], "Interface alone, exact", **theme.EXACT)
        name, colour = f"{mode.upper()} event", theme.COLOURS[mode]
        curves.line(angles, study.clean[mode], name, colour)
        curves.points(angles, study.noisy[mode], name, colour, size=6)
        curves.y_axis.update(rangemode="tozero", zeroline=True)
        if study.critical < angles[-1]:
            curves.vertical(study.critical, "Critical")
    return chart.figure()


def wavelets(survey: Survey) -> go.Figure:
    chart = Chart("wavelets", [1, 1], height=380)
    shapes, spectra = chart.panels
    for panel, domain in ((shapes, [0.6, 1]), (spectra, [0, 0.4])):
        panel.x_axis["domain"], panel.y_axis["domain"] = [0, 1], domain
    shapes.axes("Own time (ms)", "Amplitude")
    spectra.axes("Frequency in own time (Hz)", "Amplitude")
    pair = {mode: survey.wavelet(mode) for mode in MODES}
    frequency = np.linspace(0, 3 * max(wavelet.dominant for wavelet in pair.values()), 200)
    for mode, wavelet in pair.items():
        name, colour = f"{mode.upper()}: {wavelet}", theme.COLOURS[mode]
        shapes.line(1000 * wavelet.times(STEP), wavelet.samples(STEP), name, colour)
        spectra.line(frequency, wavelet.spectrum(frequency), name, colour)
    return chart.figure()


def _scale(axis: Axis, units: Units) -> float:
    return units.scale if axis.kind == "depth" else 1.0


def _tracks(
    name: str,
    titles: Sequence[str],
    widths: Sequence[float],
    study: GatherStudy,
    modes: Sequence[str],
    units: Units,
) -> Tracks:
    """A track for each mode, with the target. The tops are named where the last track has them."""
    axis, scale = study.axis, _scale(study.axis, units)
    ends = [axis.position(mode, [axis.first, axis.last]) for mode in modes]
    extent = scale * np.array([np.min(ends), np.max(ends)])
    tops = [(top, scale * float(axis.position(modes[-1], time))) for top, time in axis.tops()]
    label = _TIME_LABELS.get(axis.kind, f"Measured depth ({units.length})")
    marks = {mode: tuple(scale * axis.position(mode, study.target_times)) for mode in modes}
    options = {"widths": widths, "height": 540, "rule_tops": False, "target": marks[modes[-1]]}
    own = [modes.count("pp"), len(modes)] if axis.kind == "own" else [0, len(modes)]
    tracks = Tracks(name, titles, extent, label, tops, marked=slice(*own), **options)  # type: ignore[arg-type]
    if own[0]:
        top, base = marks["pp"]
        tracks.mark(top, base, tracks.panels[: own[0]])
    if axis.kind != "depth":
        zone, position = axis.logs()
        tracks.depth_axis(zone.depth * units.scale, position, f"Measured depth ({units.length})")
    return tracks


def _gather(
    panel: Panel, gather: ShownGather, limit: float, look: Look, scale: float, stride: int = 1
) -> None:
    """A narrow panel takes a `stride` between its wiggles."""
    positions = gather.positions * scale
    if look.style == "wiggles":
        kept = slice((gather.angles.size - 1) % stride, None, stride)
        wiggles(panel, gather.angles[kept], positions, gather.values[:, kept], limit / look.gain)
    else:
        panel.amplitudes(gather.angles, positions, gather.values, limit / look.gain)
        panel.x_axis["range"] = [gather.angles[0] - 1, gather.angles[-1] + 1]
    panel.x_axis.update(tickmode="linear", dtick=10)


def _stacks(panel: Panel, gather: ShownGather, limit: float, look: Look, scale: float) -> None:
    """Widen a panel that holds a gather, and add its stacks on the right."""
    (left, right), positions = panel.x_axis["range"], gather.positions * scale
    step = (right - left) / 12
    places = right + step * (1.2 + np.arange(len(STACKS)))
    if look.style == "wiggles":
        wiggles(panel, places, positions, gather.stacks, limit / look.gain)
    else:
        hover = "%{y}<br>%{z:.3g}<extra>Stack</extra>"
        panel.amplitudes(places, positions, gather.stacks, limit / look.gain, hovertemplate=hover)
    every = 10 if right - left > 20 else 2
    angles = [angle for angle in range(0, 90, every) if left <= angle <= right]
    panel.x_axis.update(
        range=[left, float(places[-1] + step * (1.5 if look.style == "wiggles" else 0.5))],
        tickmode="array",
        tickvals=[*angles, *places.tolist()],
        ticktext=[*map(str, angles), *STACKS],
        **_UPRIGHT_TICKS,
    )


def _mark_tops_and_gaps(
    tracks: Tracks, axes: Sequence[Axis], modes: Sequence[str], units: Units
) -> None:
    """Each track has them at its own positions, and the tops are joined from one to the next."""
    scale, before = _scale(axes[0], units), None
    boxes, rules = [], []
    for panel, axis, mode in zip(tracks.panels, axes, modes, strict=True):
        left, right = panel.x_axis["domain"]
        gaps = np.clip(np.reshape(axis.timed.gaps(), (-1, 2)), axis.first, axis.last)
        gaps = gaps[np.argsort(gaps[:, 0] - gaps[:, 1])][:_MOST_GAPS]
        spans = scale * axis.position(mode, gaps[gaps[:, 1] > gaps[:, 0]])
        boxes += [f"M{left},{top:.2f}H{right}V{base:.2f}H{left}Z" for top, base in spans]
        tops = scale * axis.position(mode, [time for _, time in axis.tops()])
        edge, heights = before or (left, tops)
        steps = zip(heights, tops, strict=False)
        rules += [f"M{edge},{a:.2f}L{left},{b:.2f}H{right}" for a, b in steps]
        before = right, tops
    grey = {"fillcolor": theme.translucent(theme.NEUTRAL, 0.25), "line": {"width": 0}}
    thin = {"line": {"color": theme.translucent(theme.NEUTRAL, 0.6), "width": 1}}
    tracks.layout["shapes"] += [
        {"type": "path", "path": "".join(parts), "xref": "paper", "yref": "y", **style}
        for parts, style in ((boxes, grey), (rules, thin))
        if parts
    ]


def _rules(panel: Panel, positions: FloatArray, name: str, color: str, width: float = 2) -> None:
    """Lines across a panel whose x range is set."""
    x = np.tile([*panel.x_axis["range"], np.nan], positions.size)
    if positions.size:
        panel.line(x, np.repeat(positions, 3), name, color, width)
