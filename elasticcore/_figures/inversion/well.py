"""Figures of Bayesian inversion along the well: the logs, and the fit to the gathers."""

import numpy as np
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray, runs
from elasticcore._figures import theme
from elasticcore._figures.chart import Panel
from elasticcore._figures.thinning import robust_range
from elasticcore._figures.tracks import Tracks
from elasticcore._studies.inversion.design import DATA_SETS
from elasticcore._studies.inversion.well import WellStudy
from elasticcore._studies.synthetics.gathers import clip_level
from elasticcore._units import Units
from elasticcore.logs import Target
from elasticcore.synthetics._model import MODES

_MOST_BAND_POINTS = 600


def inverted_logs(
    study: WellStudy, target: Target, units: Units, *, in_depth: bool = False
) -> go.Figure:
    logs, scale = study.logs, np.array([units.scale, units.scale, 1])
    titles = [f"Vp ({units.velocity})", f"Vs ({units.velocity})", "Density (g/cm³)"]
    tracks = _tracks("inverted_logs", titles, study, target, units, in_depth, 560)
    true, background = (scale * logs.properties(m) for m in (logs.values, study.prior.mean))
    bands = {data: [scale * part for part in study.band(data)] for data in DATA_SETS}
    for track, panel in enumerate(tracks.panels):
        for data, (_, low, high) in bands.items():
            _band(panel, tracks.position, low[:, track], high[:, track], data)
        tracks.log(track, true[:, track], "Log", **theme.TRUE_LOG)
        tracks.log(track, background[:, track], "Background", theme.GREEN, 1.5, dash="dash")
        for data, (middle, _, _) in bands.items():
            tracks.log(track, middle[:, track], DATA_SETS[data], theme.COLOURS[data], 1.6)
        panel.x_axis["range"] = robust_range(true[:, track], *(b[:, track] for b in bands["joint"]))
    return tracks.figure()


def data_fit(study: WellStudy, target: Target, units: Units) -> go.Figure:
    titles = [f"{mode.upper()} {part} (°)" for mode in MODES for part in ("data", "residual")]
    tracks = _tracks("data_fit", titles, study, target, units, False, 420)
    gathers = [study.gathers(mode) for mode in MODES]
    limit = clip_level(*(data for _, data, _ in gathers))
    for index, panel in enumerate(tracks.panels):
        time, *images = gathers[index // 2]
        angles = study.recording.noisy[MODES[index // 2]].angles
        panel.amplitudes(angles, 1000 * study.logs.timed.shown_time(time), images[index % 2], limit)
    return tracks.figure()


def _tracks(
    name: str,
    titles: list[str],
    study: WellStudy,
    target: Target,
    units: Units,
    in_depth: bool,
    height: int,
) -> Tracks:
    logs, timed = study.logs, study.logs.timed

    def place(depth: float) -> float:
        return (
            depth * units.scale
            if in_depth
            else float(1000 * timed.shown_time(timed.time_at(depth)))
        )

    position = logs.depth * units.scale if in_depth else 1000 * timed.shown_time(logs.time)
    label = f"Measured depth ({units.length})" if in_depth else "PP time (ms)"
    tops = [(top.name, place(top.depth)) for top in timed.zone.tops]
    ends = place(target.top), place(target.base)
    return Tracks(name, titles, position, label, tops, height=height, target=ends)


def _band(panel: Panel, position: FloatArray, low: FloatArray, high: FloatArray, data: str) -> None:
    """One outline for each unbroken stretch. A long one is widened to its extremes and thinned."""
    stride = -(-position.size // _MOST_BAND_POINTS)
    outlines = []
    for run in runs(np.isfinite(low)):
        starts = np.arange(0, run.stop - run.start, stride)
        y = np.add.reduceat(position[run], starts) / np.diff(starts, append=run.stop - run.start)
        left, right = np.minimum.reduceat(low[run], starts), np.maximum.reduceat(high[run], starts)
        outlines.append([np.r_[left, right[::-1], np.nan], np.r_[y, y[::-1], np.nan]])
    x, y = np.hstack(outlines)
    name, colour = f"{DATA_SETS[data]}, 95%", theme.COLOURS[data]
    # Two washes of opposite colours would mix to grey, so only one is filled.
    if data == "joint":
        panel.area(x, y, name, colour)
    else:
        panel.line(x, y, name, theme.translucent(colour, 0.55), 0.8, hoverinfo="skip")
