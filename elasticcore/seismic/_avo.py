"""The AVO fit of a whole dataset, a few gathers at a time."""

from dataclasses import dataclass

import numpy as np

from elasticcore import __version__
from elasticcore._arrays import FloatArray
from elasticcore.seismic._chunks import Fitted
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._fit import FitSettings, fit_block
from elasticcore.seismic._shaping import shaped

# Enough to spread NumPy's cost for each call. Weights that vary with time take far more room.
_BLOCK_SAMPLES, _VARYING_BLOCK_SAMPLES = 4_000_000, 250_000
_INPUTS = {"angles": "angle gathers", "stacks": "partial stacks", "offsets": "offset gathers"}


def fit_dataset(dataset: Dataset, fit: FitSettings) -> Fitted:
    shape = len(dataset), dataset.pp.times.size
    names = fit.attributes(dataset.ps is not None)
    attributes: dict[str, FloatArray] = {name: np.empty(shape, np.float32) for name in names}
    done = non_finite = 0
    sides, vp_vs = (dataset.pp, dataset.ps), np.array(fit.vp_vs)
    varies = vp_vs.size > 1 or not all(side.shares_rays() for side in sides if side)
    size = _VARYING_BLOCK_SAMPLES if varies else _BLOCK_SAMPLES
    for part in dataset._within(*fit.angles)._split(size):
        pp, ps = part.pp.recorded(vp_vs), shaped(part.ps, vp_vs) if part.ps else None
        with np.errstate(over="ignore"):
            for name, values in fit_block(pp, ps, fit).items():
                attributes[name][done : done + len(part)] = values
        done += len(part)
        non_finite += pp.non_finite + (ps.non_finite if ps else 0)
    return Fitted(attributes, non_finite)


@dataclass(frozen=True)
class AvoJob:
    """The AVO fit, as a job for `write_volume`."""

    fit: FitSettings

    def __call__(self, part: Dataset) -> Fitted:
        return fit_dataset(part, self.fit)

    def texts(self, dataset: Dataset) -> dict[str, list[str]]:
        fit = self.fit
        low, high = min(fit.vp_vs), max(fit.vp_vs)
        ratio = f"{low:g}" if low == high else f"{low:.3f} to {high:.3f}, from a well"
        text = [
            f"Method {fit.method}, {fit.terms} terms, damping {fit.damping:g}",
            f"Angle limits {fit.angles[0]:g} to {fit.angles[1]:g} degrees",
            f"Background Vp/Vs {ratio}",
            f"Amplitude scale {fit.scale:g}; values are relative unless the input is reflectivity",
            "One trace a gather, with its headers. Zero where too few angles are live.",
        ]
        if dataset.kind == "stacks":
            listed = ", ".join(f"{angle:g}" for angle in np.unique(dataset.pp.angles))
            text.append(f"Stacks at {listed} degrees")
        if dataset.kind == "offsets":
            text.append(dataset.pp.notices[0])
        if fit.method == "russell":
            text.append(f"Dry-rock (Vp/Vs) squared {fit.gamma_dry_sq:g}")
        if dataset.ps:
            text.append(
                f"PS scale {fit.ps_scale:g}, weight {fit.ps_weight:g}; Rss(0) by "
                f"{fit.shear_method}; the joint contrasts are the three of Aki and Richards"
            )
        made = f"fitted to {_INPUTS[dataset.kind]} by elasticcore {__version__}"
        return {name: [f"{name}, {made}", *text] for name in fit.attributes(dataset.ps is not None)}
