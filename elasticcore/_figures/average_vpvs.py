"""Figures of average Vp/Vs: on the well, in a layer stack, and from picks."""

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale

from elasticcore._assessment.isochrons import Anomaly, pick_errors_in_ratio
from elasticcore._figures import theme
from elasticcore._figures.chart import Chart, colour_bar, compact
from elasticcore._figures.tracks import Tracks, depth_tracks
from elasticcore._studies.average_vpvs.isochrons import WellTimes, sliding_ratio
from elasticcore._studies.average_vpvs.layers import LayerStudy
from elasticcore._studies.average_vpvs.picks import PickStudy
from elasticcore._survey import Survey
from elasticcore._text import plot_label
from elasticcore._units import Units
from elasticcore.logs import Target


def well_isochrons(times: WellTimes, window: float, target: Target, units: Units) -> go.Figure:
    """The log's Vp/Vs, with what a sliding isochron of `window` ms makes of it; and the times."""
    titles = ["Vp/Vs", "Time in the zone (ms)"]
    tracks = depth_tracks("isochrons", titles, times.zone, units, target, widths=[1.7, 1])
    tracks.log(0, times.zone.medium.vp_vs, "Log", theme.NEUTRAL)
    sliding = sliding_ratio(times, window)
    tracks.log(0, sliding, f"Sliding {window:.0f} ms isochron", theme.COLOURS["vp_vs"], 3.5)
    for mode in ("pp", "ps", "ss"):
        tracks.log(1, times.at_samples(getattr(times, mode)), mode.upper(), theme.COLOURS[mode], 2)
    return tracks.figure()


def pinch_out(
    found: Anomaly, survey: Survey, window: float, units: Units, height: int = 480
) -> go.Figure:
    """The isochron's Vp/Vs as the reservoir thins away. `window` is in s."""
    chart, length = Chart("pinch_out", height=height), found.window(window)
    label = f"Reservoir thickness ({units.length})"
    panel = chart.panels[0].axes(label, f"Vp/Vs over {1000 * length:.0f} ms")
    ends, host = np.array([0, found.thickness * units.scale]), found.host_ratio
    added, standard = pick_errors_in_ratio(survey, length, host)
    bands = (added, "Error from picking", theme.SKY), (standard, "Standard error", theme.BLUE)
    for error, name, colour in bands:
        panel.band(ends, [host - error] * 2, [host + error] * 2, name, colour)
    ratios = [host, host + found.change(length)]
    panel.line(ends, ratios, color=theme.COLOURS["vp_vs"], width=3.5)
    panel.points(ends[1], ratios[1], "This well", theme.TARGET, size=13)
    panel.note(
        "No reservoir", 0, host, xanchor="left", yanchor="bottom" if ratios[1] < host else "top"
    )
    chart.layout["legend"].update(y=0, yanchor="bottom")
    chart.layout["margin"].update(t=52, b=134)
    return chart.figure()


def detectability(study: LayerStudy, units: Units) -> go.Figure:
    chart = Chart("detectability", [1, 1], height=450)
    chart.layout["margin"]["r"] = 100
    curves, map_ = chart.panels
    thickness_label = f"Target thickness ({units.length})"
    own = study.model.layers[study.model.target][1] * units.scale
    thickness = study.thicknesses * units.scale

    curves.axes("Target Vp/Vs", "Average Vp/Vs", "The average, by target thickness")
    columns = range(0, thickness.size, 10)
    colours = sample_colorscale(theme.SEQUENTIAL, np.linspace(0.2, 0.9, len(columns)).tolist())
    for column, colour in zip(columns, colours, strict=True):
        label = units.text(study.thicknesses[column])
        curves.line(study.ratios, study.averages[:, column], label, colour)
    curves.shade(study.before - study.pick_limit, study.before + study.pick_limit)
    _, _, vp, vs = study.model.layers[study.model.target]
    curves.points(vp / vs, study.before, "Before", theme.NEUTRAL, size=11)
    curves.points(study.model.new_ratio, study.after, "After", theme.RED, size=11, symbol="diamond")

    map_.axes("Target Vp/Vs", thickness_label, "Change in the average")
    grid = {"x": compact(study.ratios), "y": compact(thickness)}
    size = compact(np.abs(study.changes.T))
    map_.add(
        **grid,
        type="heatmap",
        z=size,
        zsmooth="fast",
        colorscale=theme.SEQUENTIAL,
        colorbar=colour_bar("Size of the change"),
    )
    map_.add(
        **grid,
        type="contour",
        z=compact(np.abs(study.changes.T) - study.limits[:, None]),
        name="Error from picking",
        contours={"type": "constraint", "operation": "=", "value": 0},
        line={"color": theme.ORANGE, "width": 3},
        hoverinfo="skip",
    )
    outline = {"color": "white", "width": 1}
    map_.points(
        study.model.new_ratio, own, "After", theme.RED, size=11, symbol="diamond", line=outline
    )
    map_.x_axis.update(range=study.ratios[[0, -1]].tolist(), ticks="")
    map_.y_axis.update(range=thickness[[0, -1]].tolist(), ticks="")
    return chart.figure()


def stack(study: LayerStudy, units: Units) -> go.Figure:
    table = study.table()
    thickness = table["Thickness (m)"].to_numpy() * units.scale
    edges = np.append(0, np.cumsum(thickness))
    middles = edges[:-1] + thickness / 2
    names = list(zip(table["Layer"], middles, strict=True))
    titles, label = ["Vp/Vs", "Share of P time (%)"], f"Depth in the stack ({units.length})"
    tracks = Tracks("stack", titles, edges, label, names, height=360, rule_tops=False)
    colours = [theme.TARGET if i == study.model.target else theme.BLUE for i in range(len(table))]
    for panel, column in zip(tracks.panels, titles, strict=True):
        panel.add(
            type="bar",
            orientation="h",
            x=compact(table[column]),
            y=compact(middles),
            width=compact(thickness),
            hovertext=[plot_label(name) for name in table["Layer"]],
            marker={"color": colours, "opacity": 0.65, "line": {"width": 1, "color": "white"}},
        )
    ratios = tracks.panels[0]
    ratios.x_axis["range"] = [study.bounds[0] - 0.2, study.bounds[1] + 0.08]
    ratios.line([study.before] * 2, edges[[0, -1]], "Average", **theme.EXACT)
    for bound in study.bounds:
        ratios.line([bound] * 2, edges[[0, -1]], "Bounds", theme.NEUTRAL, 1.5, "dash")
    return tracks.figure()


def pick_errors(study: PickStudy) -> go.Figure:
    chart = Chart("pick_error")
    panel = chart.panels[0].axes("PP isochron (ms)", "Error in Vp/Vs")
    panel.line(study.lengths, study.errors, "Standard error", theme.BLUE)
    panel.line(study.lengths, study.worst_errors, "Error from picking", theme.ORANGE, dash="dot")
    panel.points(study.pp, study.error, "Your isochron", theme.RED, size=11)
    panel.horizontal(study.pick_limit, "The change to be seen")
    panel.y_axis["range"] = [0, max(4 * study.pick_limit, 1.5 * study.worst)]
    return chart.figure()
