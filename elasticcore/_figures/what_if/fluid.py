"""Figures of the target with another pore fluid."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme
from elasticcore._figures.chart import Chart
from elasticcore._figures.synthetics import USUAL_LOOK, Look
from elasticcore._figures.tracks import Tracks, depth_tracks
from elasticcore._figures.wiggles import wiggles
from elasticcore._studies.what_if.fluid.case import FluidCase
from elasticcore._studies.what_if.fluid.conditions import FLUID_NAMES
from elasticcore._studies.what_if.fluid.detection import Detection, SaturationSweep
from elasticcore._studies.what_if.fluid.gathers import FluidGathers
from elasticcore._units import Units
from elasticcore.logs import Target, Zone

OVERLAP_CAPTION = (
    "Each curve is the spread of one fluid's amplitudes, from the scatter of the target and its "
    "host, the survey's noise and the error in scale, along the mix of angles that parts the two "
    "best. Where the curves overlap, the seismic cannot say which fluid it sees."
)
_COLOURS = {**theme.COLOURS, "co2": theme.PINK}
_TIME_LABELS = {"pp": "PP time from the top (ms)", "own": "PP or PS time from the top (ms)"}
_MOST_WIGGLES = 9


def overlaps(study: Detection) -> go.Figure:
    chart = Chart("fluid_overlap", [1, 1, 1, 1], height=380, gap=0.025)
    pay = next(_COLOURS[key] for key, name in FLUID_NAMES.items() if name == study.pay)
    panels = iter(chart.panels)
    for separation, colour in ((study.wet, _COLOURS["brine"]), (study.fizz, theme.SKY)):
        rival = separation.rival.replace("brine", "Brine")
        for data, found in (("PP alone", separation.alone), ("With PS", separation.joint)):
            panel = next(panels).axes(
                f"Against {separation.rival}", "", f"{data}: {found.share:.0%}"
            )
            for values, name, tint in (
                (found.first, rival, colour),
                (found.second, f"Pay ({study.pay})", pay),
            ):
                fill: dict[str, Any] = {
                    "fill": "tozeroy",
                    "fillcolor": theme.translucent(tint, 0.25),
                }
                panel.line(found.score, values, name, tint, hoverinfo="skip", **fill)
            panel.x_axis.update(showticklabels=False, showgrid=False)
            panel.y_axis.update(showticklabels=False, showgrid=False, rangemode="tozero")
    chart.panels[0].axes(y="How often")
    chart.layout["margin"].update(l=36, b=36)
    return chart.figure()


def gathers(study: FluidGathers, units: Units, look: Look = USUAL_LOOK) -> go.Figure:
    kind, limit = study.frame.kind, study.limit / look.gain
    scale = units.scale if kind == "depth" else 1.0
    names = "in place", f"with {study.case.name}", "difference"
    titles = [f"{mode.upper()} {name} (°)" for mode in study.panels for name in names]
    every = np.concatenate([each.positions for each in study.panels.values()])
    label = _TIME_LABELS.get(kind, f"Measured depth ({units.length})")
    tracks = Tracks("fluid_gathers", titles, scale * np.array([every.min(), every.max()]), label)
    for number, each in enumerate(study.panels.values()):
        panels = tracks.panels[3 * number : 3 * number + 3]
        stride = -(-each.angles.size // _MOST_WIGGLES)
        kept = slice((each.angles.size - 1) % stride, None, stride)
        for panel, values in zip(panels, (each.before, each.after, each.difference), strict=True):
            if look.style == "wiggles":
                wiggles(panel, each.angles[kept], scale * each.positions, values[:, kept], limit)
            else:
                panel.amplitudes(each.angles, scale * each.positions, values, limit)
            panel.x_axis.update(tickmode="linear", dtick=10)
        tracks.mark(scale * each.bed[0], scale * each.bed[1], panels)
    return tracks.figure()


def saturation(study: SaturationSweep, units: Units) -> go.Figure:
    chart = Chart("saturation", [1, 1, 1, 1], height=400, gap=0.07)
    titles = [f"Vp ({units.velocity})", "Density (g/cm³)", "PP stack", "PS stack"]
    for panel, title in zip(chart.panels, titles, strict=True):
        panel.axes("Sw", "", title).x_axis.update(range=[0, 1], dtick=0.5)
    for (mixing, rock), dash in zip(study.rocks.items(), ("solid", "dash"), strict=True):
        curves = rock.vp * units.scale, rock.rho, *study.stacks[mixing]
        for panel, values in zip(chart.panels, curves, strict=True):
            name = f"{mixing} {FLUID_NAMES[study.key]}"
            panel.line(study.saturation, values, name, _COLOURS[study.key], 2.5, dash)
    for panel, stack, error in zip(
        chart.panels[2:], study.stacks["Uniform"], study.errors, strict=True
    ):
        low, high = np.full(2, stack[-1] - error), np.full(2, stack[-1] + error)
        panel.band([0, 1], low, high, "Wet, ± the stack's noise", _COLOURS["brine"])
    return chart.figure()


def logs(case: FluidCase, units: Units) -> go.Figure:
    before, after = (_around(zone, case.interval) for zone in (case.zone, case.substituted))
    tracks = _log_tracks("substitution", before, case.interval, units, "In place")
    for track, values in enumerate(_curves(after, units), start=len(tracks.panels) - 4):
        values = np.where(after.well.rho != before.well.rho, values, np.nan)
        tracks.log(track, values, f"With {case.name}", _COLOURS[case.filling.name], 1.6)
    return tracks.figure()


def logs_in_place(zone: Zone, interval: Target, units: Units) -> go.Figure:
    return _log_tracks("logs", _around(zone, interval), interval, units, "").figure()


def attributes(table: pd.DataFrame, case: FluidCase) -> go.Figure:
    chart = Chart("fluid_attributes", height=380)
    panel = chart.panels[0].axes("Change / spread in the zone", "", "Which attribute sees it")
    panel.bars(list(table["Attribute"]), table.iloc[:, 2], _COLOURS[case.filling.name])
    return chart.figure()


def _around(zone: Zone, interval: Target) -> Zone:
    margin = max(0.6 * (interval.base - interval.top), 30)
    return zone.between(interval.top - margin, interval.base + margin)


def _curves(zone: Zone, units: Units) -> list[FloatArray]:
    medium = zone.medium
    return [medium.vp * units.scale, medium.vs * units.scale, medium.rho, medium.vp_vs]


def _log_tracks(name: str, zone: Zone, interval: Target, units: Units, label: str) -> Tracks:
    titles = [f"Vp ({units.velocity})", f"Vs ({units.velocity})", "Density (g/cm³)", "Vp/Vs"]
    curves = _curves(zone, units)
    if zone.well.gamma_ray is not None:
        titles, curves = ["Gamma ray (API)", *titles], [zone.well.gamma_ray, *curves]
    tracks = depth_tracks(name, titles, zone, units, interval, height=440)
    for track, values in enumerate(curves):
        tracks.log(track, values, label, **theme.TRUE_LOG)
    return tracks
