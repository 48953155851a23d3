"""The inversion for properties, as a job that streams over a volume or runs on a cluster."""

from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from elasticcore import __version__
from elasticcore._arrays import FloatArray
from elasticcore.io._ties.horizon import TimeHorizon
from elasticcore.seismic._chunks import Fitted
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._properties.hanging import relief
from elasticcore.seismic._properties.model import HIGH_CUT, MARGIN, property_model
from elasticcore.seismic._properties.reference import Reference
from elasticcore.seismic._properties.solver import Inverter
from elasticcore.seismic._tie.traces import Stack, stacked

UNITS = {
    "zp": "m/s times g/cm3",
    "zs": "m/s times g/cm3",
    "vp_vs": "a ratio",
    "density": "g/cm3",
    "pseudo_zs": "m/s times g/cm3 to a power near 1",
}
#: Where the data resolve less than this share of density's own variance, it is the prior's.
DENSITY_FROM_DATA = 0.25
# Each gather's relief, in µs, is kept among its keys, so that it goes wherever the gather goes.
# No header word starts at byte 0.
_RELIEF = 0


@dataclass(frozen=True, eq=False)
class PropertyJob:
    """Inverts gathers with one well's model. `hung` says whether it follows a horizon."""

    inverter: Inverter
    hung: bool

    def __call__(self, part: Dataset) -> Fitted:
        values, non_finite = [], 0
        for mode, stacks in self._stacks().items():
            block = getattr(part, mode).read()
            values.append(stacked(block, stacks))
            non_finite += block.non_finite
        joined = np.concatenate(values, axis=1) if values[1:] else values[0]
        starts = part.pp.delays / 1000 - relief_of(part)
        return Fitted(self.inverter.invert(joined, starts), non_finite)

    def _stacks(self) -> dict[str, list[Stack]]:
        by_mode = groupby(self.inverter.model.response.stacks, lambda stack: stack.mode)
        return {mode: list(stacks) for mode, stacks in by_mode}

    def texts(self, dataset: Dataset) -> dict[str, list[str]]:
        model = self.inverter.model
        first, last = 1000 * model.time[[0, -1]]
        used = "; ".join(
            f"{mode.upper()} stacks at {', '.join(f'{stack.angle:g}' for stack in stacks)} degrees"
            for mode, stacks in self._stacks().items()
        )
        text = [
            f"Band-limited Bayesian inversion by elasticcore {__version__}",
            f"{used}, with the wavelets of a well tie",
            f"Background: the well's logs below {model.high_cut:g} Hz, "
            + ("hung on a horizon" if self.hung else "flat in time"),
            f"Zero beyond {first:.0f} to {last:.0f} ms at the well, and where every stack is muted",
        ]
        return {
            f"{name}{suffix}": [f"{lead}{name}, in {UNITS[name]}", *text]
            for name in model.names
            for suffix, lead in (("", ""), ("_std", "Standard deviation of "))
        }

    def assumptions(self, dataset: Dataset) -> list[str]:
        """What a user should know of the result, as sentences."""
        model, relief = self.inverter.model, 1000 * relief_of(dataset)
        first, last = 1000 * model.time[[0, -1]]
        hung = f"hung on the horizon, from {relief.min():+.0f} to {relief.max():+.0f} ms"
        lines = [
            f"The background is the tied well's logs below {model.high_cut:g} Hz, "
            f"{hung if self.hung else 'flat in time'}. Beyond {first:.0f}–{last:.0f} ms at the "
            "well there is none, and zeros are written.",
            "The well gave the wavelet, background and prior, so a match to it is no blind test.",
        ]
        if (share := self.density_share()) is not None:
            lines.append(density_sentence(share))
        return lines

    def density_share(self) -> float | None:
        """The mean over the logs of `Inverter.density_from_data`, or None with no density."""
        model = self.inverter.model
        if "density" not in model.names:
            return None
        return float(self.inverter.density_from_data()[model.logged].mean())


def relief_of(dataset: Dataset) -> FloatArray:
    """How much later, in s, the rock lies at each gather than at the well."""
    return np.asarray(dataset.pp.keys.get(_RELIEF, np.zeros(len(dataset))) / 1e6)


def hung(dataset: Dataset, horizon: TimeHorizon | None, reference: Reference) -> Dataset:
    """The dataset, with each gather's relief on the horizon."""
    if horizon is None:
        return dataset
    microseconds = np.round(1e6 * relief(horizon, dataset, reference.location)[0]).astype(np.int32)
    return replace(dataset, pp=replace(dataset.pp, keys={**dataset.pp.keys, _RELIEF: microseconds}))


def property_job(
    reference: Reference,
    dataset: Dataset,
    high_cut: float = HIGH_CUT,
    margin: float = MARGIN,
    shear: bool = False,
) -> PropertyJob:
    """The job for a dataset that is `hung`, or not. The high cut is in Hz, and the margin in s."""
    first, interval = float(dataset.time[0]), dataset.pp.interval / 1000
    model = property_model(
        reference.zone, reference.response, first, interval, high_cut, margin, shear
    )
    return PropertyJob(Inverter(model), _RELIEF in dataset.pp.keys)


def density_sentence(share: float) -> str:
    """Where the density comes from, given `PropertyJob.density_share`."""
    if share >= DENSITY_FROM_DATA:
        return f"The data resolve {share:.0%} of the density that Zp and Zs leave open."
    return (
        "Density comes from the prior, not the data: it follows Zp and Zs as it does in the well. "
        f"These angles resolve {max(share, 0):.0%} of the rest."
    )
