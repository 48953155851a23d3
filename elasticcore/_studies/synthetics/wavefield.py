"""How much of the target's response is not primary reflections?

The whole wavefield and its primaries share their layers, ray parameters, times and attenuation, so
that they differ only by transmission loss, multiples and conversions between the beds.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import ndimage, signal

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import BoolArray, FloatArray, divide, fill, rms
from elasticcore._assessment.site import Site, top_interface
from elasticcore._errors import StudyError
from elasticcore._medium import Medium
from elasticcore._mixing import backus_velocity
from elasticcore._survey import Survey
from elasticcore._units import Units
from elasticcore.logs import Target, Zone
from elasticcore.logs._filters import cell_edges
from elasticcore.synthetics import _layered as layered
from elasticcore.synthetics._layered import LayerStack
from elasticcore.synthetics._model import MODES
from elasticcore.synthetics._plane_waves import layer_stack
from elasticcore.synthetics._sampling import cell_means
from elasticcore.synthetics._traces import STEP, Traces

#: The usual vertical length of rock that is modelled above the target, and of a layer, in m.
ABOVE, LAYER = 300.0, 1.5
_MOST_LAYERS, _SHOWN, _ROWS = 800, 150.0, 300
# An angle is left out if its sine passes this in any `_THICK_BED` m of the rock above the target.
_GRAZING, _THICK_BED = 0.95, 15.0
_SMALL, _LARGE = 0.15, 0.35
RULE = (
    "Not primary is the RMS of the whole wavefield less its primaries, over the RMS of the whole, "
    "across the target and one tuning time each side, at all the survey's angles. Both have the "
    f"same ray parameters, times and attenuation. Under {_SMALL:.0%} is called little, and over "
    f"{_LARGE:.0%} much."
)


@dataclass(frozen=True, eq=False)
class ModeField:
    """One mode's traces as (depth, angle), each flattened on its own primaries' times.

    The shares are of the whole wavefield at the target: what is `not_primary`, also `by_angle`,
    and what is left of that `after_tie`. `kept` is the primaries' amplitude that survives Q.
    """

    angles: FloatArray
    whole: FloatArray
    primaries: FloatArray
    not_primary: float
    by_angle: FloatArray
    after_tie: float
    kept: float


@dataclass(frozen=True, eq=False)
class WavefieldStudy:
    """`depth` is the measured depth of the traces' rows. `above` and `layer` are as modelled, in m.

    `gaps` is the share of the model that is interpolated, and `unreached` the least angle that is
    left out, or NaN.
    """

    zone: Zone
    target: Target
    depth: FloatArray
    modes: dict[str, ModeField]
    above: float
    layer: float
    gaps: float
    unreached: float
    caveat: str

    def answer(self) -> Answer:
        pp, ps = (
            "little" if share < _SMALL else "a fair part" if share <= _LARGE else "much"
            for share in (self.modes[mode].not_primary for mode in MODES)
        )
        parts = (
            f"{pp} of the target's PP and PS response"
            if pp == ps
            else f"{pp} of the target's PP response, and {ps} of its PS"
        )
        shares = {"not_primary": "not primary", "after_tie": "after a tie"}
        if self.modes["pp"].kept != 1:
            shares["kept"] = "kept by Q"
        figures = tuple(
            Quantity(f"{mode.upper()} {label}", getattr(field, name), ".0%")
            for name, label in shares.items()
            for mode, field in self.modes.items()
        )
        gaps = f"{self.gaps:.0%} of the model is gap, which makes no multiples."
        return Answer(
            f"Multiples, conversions and transmission loss make {parts}.",
            figures,
            rule=RULE,
            caveat=f"{self.caveat} {gaps if self.gaps >= 0.05 else ''}".strip(),
        )

    def caption(self, units: Units) -> str:
        sentences = [
            f"Plane waves from {units.text(self.above)} above the target, through layers of "
            f"{units.text(self.layer)}, with no noise and no free surface. Angles are those at the "
            "target's top, and each trace is flattened on its own primaries."
        ]
        if np.isfinite(self.unreached):
            sentences.append(
                f"Angles from {self.unreached:g}° are left out: faster rock above turns them back."
            )
        return " ".join(sentences)

    def table(self) -> pd.DataFrame:
        rows = [
            (mode.upper(), angle, 100 * share)
            for mode, field in self.modes.items()
            for angle, share in zip(field.angles, field.by_angle, strict=True)
        ]
        return pd.DataFrame(rows, columns=["Mode", "Incidence angle (°)", "Not primary (%)"])


def study_wavefield(
    zone: Zone,
    site: Site,
    survey: Survey,
    above: float = ABOVE,
    layer: float = LAYER,
    q: tuple[float, float] | None = None,
) -> WavefieldStudy:
    """Model from `above` m over the target to the base of its site. `q` is Qp and Qs."""
    host, target = top_interface(site).upper, site.target
    source = site.zone if site.borrowed else zone
    rock = source.between(source.extent[0], site.zone.extent[1])
    measured, vertical = cell_edges(rock.depth), cell_edges(rock.vertical)
    present = rock.require()
    first, last = vertical[:-1][present][0], vertical[1:][present][-1]
    top, base = np.interp([target.top, target.base], measured, vertical)
    start = max(top - above, first)
    layer = max(layer, (last - start) / _MOST_LAYERS)
    edges = top + layer * np.arange(-np.ceil((top - start) / layer), (last - top) // layer + 1)
    if edges.size < 4:
        raise StudyError("The zone is too thin to be layered. Widen it.", settings=["zone"])
    stack = layer_stack(_averaged(rock, vertical, edges), layer, *(q or (None, None)))

    # The first layer is the upper half-space, so the interfaces are the inner edges.
    interfaces, cover = edges[1:-1], stack.velocity[0, : max(int((edges < top).sum()), 1)]
    smooth = 1 / ndimage.uniform_filter1d(1 / cover, max(round(_THICK_BED / layer), 1))
    widest = np.degrees(np.arcsin(min(_GRAZING * float(host.vp) / max(smooth.max(), cover[0]), 1)))
    angles = np.union1d(*map(survey.angles, MODES))
    rows = np.linspace(max(top - _SHOWN, edges[0]), min(base + _SHOWN, edges[-1]), _ROWS)
    modes = {}
    for mode in MODES:
        if not (own := survey.angles(mode)[survey.angles(mode) <= widest]).any():
            raise StudyError(
                f"Faster rock above the target turns back all angles over {widest:.0f}°. Model "
                "less of it, or give the survey smaller angles.",
                settings=["survey"],
            )
        slowness = np.sin(np.radians(own)) / float(host.vp)
        times = stack.intercept_times(slowness, mode)
        at = np.column_stack([np.interp([top, base, *rows], interfaces, t) for t in times.T])
        modes[mode] = _compared(stack, slowness, survey, mode, at, own)
    return WavefieldStudy(
        rock,
        target,
        np.interp(rows, vertical, measured),
        modes,
        float(top - start),
        float(layer),
        float(cell_means((~present).astype(float), vertical, edges[[0, -1]])[0]),
        float(angles[angles > widest][0]) if angles[-1] > widest else np.nan,
        site.caveat("vs", "rho"),
    )


def _averaged(rock: Zone, vertical: FloatArray, edges: FloatArray) -> Medium:
    """The Backus average between each pair of edges, with gaps interpolated."""

    def mean(values: FloatArray) -> FloatArray:
        return cell_means(values, vertical, edges)

    vp, vs, rho = (fill(v, rock.vertical) for v in (rock.well.vp, rock.well.vs, rock.well.rho))
    return Medium(backus_velocity(vp, rho, mean), backus_velocity(vs, rho, mean), mean(rho))


def _compared(
    stack: LayerStack,
    slowness: FloatArray,
    survey: Survey,
    mode: str,
    at: FloatArray,
    angles: FloatArray,
) -> ModeField:
    """`at` is (place, angle): the times of the target's top and base, and then of each row."""
    wavelet, which = survey.wavelet(mode), MODES.index(mode)
    spectrum = layered.spectrum_until(float(at.max()) + wavelet.tuning_time, wavelet)
    whole, primaries = (
        spectrum.traces(response(stack, slowness, spectrum)[which])
        for response in (layered.whole_response, layered.primary_response)
    )
    time = (spectrum.start + STEP * np.arange(spectrum.count))[:, None]
    window = (time >= at[0] - wavelet.tuning_time) & (time <= at[1] + wavelet.tuning_time)
    if rms(whole.values[window]) < 1e-7:
        raise StudyError(
            f"The logs are too even at the target to make a {mode.upper()} reflection. Choose "
            "another target.",
            settings=["target"],
        )
    kept = 1.0
    if stack.loss.any():
        elastic = layered.primary_response(replace(stack, loss=0 * stack.loss), slowness, spectrum)
        kept = rms(primaries.values[window]) / rms(spectrum.traces(elastic[which]).values[window])
    rest, power = (
        ((v * window) ** 2).sum(axis=0) for v in (whole.values - primaries.values, whole.values)
    )

    def flattened(traces: Traces) -> FloatArray:
        pairs = zip(at[2:].T, traces.values.T, strict=True)
        return np.column_stack([np.interp(rows, time[:, 0], trace) for rows, trace in pairs])

    return ModeField(
        angles,
        flattened(whole),
        flattened(primaries),
        float(np.sqrt(rest.sum() / power.sum())),
        np.sqrt(divide(rest, np.where(power > 1e-12 * power.max(), power, 0))),
        _after_tie(whole, primaries, window, wavelet.tuning_time / 2),
        kept,
    )


def _after_tie(whole: Traces, primaries: Traces, window: BoolArray, reach: float) -> float:
    """The share left once the primaries have their best gain, phase, and shift within `reach`."""
    analytic, wanted = Traces(0, signal.hilbert(primaries.values, axis=0)), whole.values[window]
    times, left = STEP * np.arange(len(window)), []
    for shift in np.linspace(-reach, reach, 17):
        moved = analytic.at(times - shift)[window]
        terms = np.column_stack([moved.real, moved.imag])
        left.append(rms(wanted - terms @ np.linalg.lstsq(terms, wanted)[0]))
    return min(left) / rms(wanted)
