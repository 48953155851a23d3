"""One gather beside its fit, and its amplitudes against angle at one time."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _leastsquares
from elasticcore._arrays import BoolArray, FloatArray, divide, rms
from elasticcore._studies.gathers.sections import Line
from elasticcore.io._segy.gathers import Gathers
from elasticcore.seismic._dataset import fit_dataset
from elasticcore.seismic._fit import JOINT, FitSettings, Weights, joint_pp_weights, joint_ps_weights

_CURVE_POINTS = 60


@dataclass(frozen=True, eq=False)
class RecordedGather:
    """Scaled `amplitudes` (sample, trace), NaN where muted, by rising angle.

    `used` marks the traces in the angle range.
    """

    angles: FloatArray
    amplitudes: FloatArray
    used: BoolArray

    def by_angle(self, values: FloatArray) -> tuple[FloatArray, FloatArray]:
        """For an image: each angle once, with the mean of the `values` that share it."""
        angles, columns = np.unique(self.angles, return_inverse=True)
        shares = np.eye(angles.size)[columns]
        return angles, divide(np.nan_to_num(values) @ shares, np.isfinite(values) @ shares)


@dataclass(frozen=True, eq=False)
class GatherPick:
    """`attributes` are the gather's, by sample, and `sample` is the picked one."""

    place: str
    fit: FitSettings
    times: FloatArray
    sample: int
    pp: RecordedGather
    ps: RecordedGather | None
    attributes: dict[str, FloatArray]

    @property
    def time(self) -> float:
        return float(self.times[self.sample])

    @property
    def residual(self) -> FloatArray:
        modelled = self._modelled(self.fit.pp_weights, list(self.fit.parameters), self.pp.angles)
        return np.where(self.pp.used, self.pp.amplitudes - modelled, np.nan)

    def is_live(self, start: float, end: float) -> bool:
        """Whether any PP trace has an amplitude between these times."""
        return bool(
            np.isfinite(self.pp.amplitudes[(self.times >= start) & (self.times <= end)]).any()
        )

    def curves(self) -> dict[str, tuple[FloatArray, FloatArray]]:
        """The angles and amplitudes of each fit at the picked time, over the angles it used."""
        fits: list[tuple[str, RecordedGather, Weights, list[str]]] = [
            ("PP fit", self.pp, self.fit.pp_weights, list(self.fit.parameters))
        ]
        if self.ps:
            fits.append(("Joint fit, PP", self.pp, joint_pp_weights, list(JOINT)))
            fits.append(("Joint fit, PS", self.ps, joint_ps_weights, list(JOINT)))
        curves = {}
        for label, gather, weights, names in fits:
            if (used := gather.angles[self._live(gather)]).size:
                angles = np.linspace(used[0], used[-1], _CURVE_POINTS)
                curves[label] = angles, self._modelled(weights, names, angles)[self.sample]
        return curves

    def answer(self) -> str:
        count, where = np.count_nonzero(self._live(self.pp)), f"{self.time:g} ms, {self.place}"
        values = self.parameters()
        if values["Value"].isna().any():
            return (
                f"At {where}, too few different angles are live to fit {self.fit.terms} terms "
                f"({count}): pick another time, or widen the angle range."
            )
        parts = [
            f"{symbol} = {value:.3g}" + (f" ± {error:.2g}" if np.isfinite(error) else "")
            for symbol, value, error in values.itertuples(index=False)
        ]
        return f"At {where}, {count} live PP traces give {', '.join(parts[:-1])} and {parts[-1]}."

    def parameters(self) -> pd.DataFrame:
        """The standard errors take the residual as noise, independent between traces."""
        angles = self.pp.angles[self._live(self.pp)]
        background = np.broadcast_to(self.fit.vp_vs, self.times.shape)[[self.sample]]
        weights = self.fit.pp_weights(angles, background)[0]
        covariance = _leastsquares.solve(weights, np.zeros(angles.size), self.fit.damping)[1]
        spare = max(angles.size - self.fit.terms, 0)
        variance = rms(self.residual[self.sample]) ** 2 * divide(angles.size, spare)
        return pd.DataFrame(
            {
                "Parameter": list(self.fit.parameters.values()),
                "Value": [
                    float(self.attributes[name][self.sample]) for name in self.fit.parameters
                ],
                "Standard error": np.sqrt(np.abs(variance * np.diagonal(covariance))),
            }
        )

    def amplitudes(self) -> pd.DataFrame:
        return pd.concat(
            pd.DataFrame(
                {
                    "Mode": mode,
                    "Time (ms)": self.time,
                    "Angle (°)": gather.angles,
                    "Amplitude": gather.amplitudes[self.sample],
                    "In the fit": self._live(gather),
                }
            )
            for mode, gather in (("PP", self.pp), ("PS", self.ps))
            if gather
        )

    def _live(self, gather: RecordedGather) -> BoolArray:
        return np.asarray(gather.used & np.isfinite(gather.amplitudes[self.sample]))

    def _modelled(self, weights: Weights, names: list[str], angles: FloatArray) -> FloatArray:
        model = np.stack([self.attributes[name] for name in names], axis=-1)
        return np.asarray((weights(angles, np.array(self.fit.vp_vs)) @ model[..., None])[..., 0])


def study_pick(line: Line, fit: FitSettings, position: float, time: float) -> GatherPick:
    index = line.nearest(position)
    one = line.dataset._take(np.array([index]))
    attributes = {name: values[0] for name, values in fit_dataset(one, fit).attributes.items()}
    return GatherPick(
        place=line.place(index),
        fit=fit,
        times=one.pp.times,
        sample=int(np.abs(one.pp.times - time).argmin()),
        pp=_gather(one.pp, fit.scale, fit),
        ps=_gather(one.ps, fit.ps_scale, fit) if one.ps else None,
        attributes=attributes,
    )


def strongest_time(line: Line) -> float:
    """A time to pick at first: where the stack of the middle gather is strongest."""
    middle = line.dataset.pp.take(np.array([len(line.dataset) // 2]))
    return float(
        middle.times[np.abs(middle.read().amplitudes[0].sum(axis=0, dtype=float)).argmax()]
    )


def _gather(one: Gathers, scale: float, fit: FitSettings) -> RecordedGather:
    block = one.read()
    order = np.argsort(np.abs(block.angles[0]), kind="stable")
    angles, values = np.abs(block.angles[0, order]), block.amplitudes[0, order].T.astype(float)
    used = (angles >= fit.angles[0]) & (angles <= fit.angles[1])
    return RecordedGather(angles, np.where(values == 0, np.nan, scale * values), used)
