"""One gather beside its fit, and its amplitudes against angle at one time."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import _leastsquares
from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import BoolArray, FloatArray, divide, rms
from elasticcore._studies.gathers.sections import Line
from elasticcore.io._segy.gathers import Gathers
from elasticcore.seismic._avo import fit_dataset
from elasticcore.seismic._fit import JOINT, FitSettings, Weights, joint_pp_weights, joint_ps_weights
from elasticcore.seismic._shaping import shaped

_CURVE_POINTS = 60
_SURE, _LIKELY = 3, 2
_MOST_LIKENESS = 0.9


@dataclass(frozen=True, eq=False)
class RecordedGather:
    """Scaled `amplitudes` (sample, trace), NaN where muted, with the `angles` of each.

    The traces lie at rising `places`, which are angles or offsets as `label` says. `used` marks
    what is in the angle range.
    """

    places: FloatArray
    label: str
    angles: FloatArray
    amplitudes: FloatArray
    used: BoolArray

    def by_place(self, values: FloatArray) -> tuple[FloatArray, FloatArray]:
        """For an image: each place once, with the mean of the `values` that share it."""
        places, columns = np.unique(self.places, return_inverse=True)
        shares = np.eye(places.size)[columns]
        return places, divide(np.nan_to_num(values) @ shares, np.isfinite(values) @ shares)


@dataclass(frozen=True, eq=False)
class GatherPick:
    """`attributes` are the gather's, by sample, and `sample` is the picked one."""

    line: Line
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
            if (used := gather.angles[self.sample, self._live(gather)]).size:
                angles = np.linspace(used[0], used[-1], _CURVE_POINTS)
                curves[label] = angles, self._modelled(weights, names, angles)[self.sample]
        return curves

    def answer(self) -> Answer:
        live, at = self._live(self.pp), f"{self.time:g} {self.line.unit}"
        counted = Quantity("Live traces", int(np.count_nonzero(live)))
        values = self.parameters()["Value"].to_numpy()
        if np.isnan(values).any():
            return Answer(
                f"At {at}, too few different angles are live to fit {self.fit.terms} terms.",
                (counted,),
                would_change=f"Pick another {self.line.domain}, or widen the angle range.",
            )
        ends = self.pp.angles[self.sample, live][[0, -1]]
        weights = self._weights(ends)
        near, far = weights @ values
        step = weights[1] - weights[0]
        error = float(np.sqrt(abs(step @ self._covariance() @ step)))
        trend = "brightens" if abs(far) > abs(near) else "dims"
        trend = "changes sign" if near * far < 0 else trend
        figures = (
            *(
                Quantity(f"At {angle:.0f}°", size, ".3g")
                for angle, size in zip(ends, (near, far), strict=True)
            ),
            Quantity("Error of the change", error, "±.2g"),
            counted,
            *([Quantity("Gather", self.place)] if len(self.line.dataset) > 1 else []),
        )
        if np.isnan(error):
            unchecked = "With no more traces than terms, there is no telling how much is noise."
            return Answer(f"The reflection at {at} {trend} with angle.", figures, caveat=unchecked)
        verdict = rating(abs(far - near) > _SURE * error, abs(far - near) > _LIKELY * error)
        said = {
            "Yes": f"{trend} with angle",
            "Marginal": f"probably {trend} with angle",
            "No": "changes no more with angle than noise would",
        }
        return Answer(
            f"The reflection at {at} {said[verdict]}.",
            figures,
            verdict,
            rule=f"Yes when the fit changes from the nearest angle to the farthest by {_SURE} "
            f"times its standard error, and Marginal from {_LIKELY} times. That error allows for "
            "noise that neighbouring traces share.",
            terms=("AVO", "Gather"),
        )

    def parameters(self) -> pd.DataFrame:
        """The standard errors take the residual as noise, which neighbouring traces may share."""
        return pd.DataFrame(
            {
                "Parameter": list(self.fit.parameters.values()),
                "Value": [
                    float(self.attributes[name][self.sample]) for name in self.fit.parameters
                ],
                "Standard error": np.sqrt(np.abs(np.diagonal(self._covariance()))),
            }
        )

    def amplitudes(self) -> pd.DataFrame:
        return pd.concat(
            pd.DataFrame(
                {
                    "Mode": mode,
                    self.line.column: self.time,
                    "Angle (°)": gather.angles[self.sample],
                    "Amplitude": gather.amplitudes[self.sample],
                    "In the fit": self._live(gather),
                }
            )
            for mode, gather in (("PP", self.pp), ("PS", self.ps))
            if gather
        )

    def _weights(self, angles: FloatArray) -> FloatArray:
        background = np.broadcast_to(self.fit.vp_vs, self.times.shape)[[self.sample]]
        return np.asarray(self.fit.pp_weights(angles, background)[0])

    def _covariance(self) -> FloatArray:
        angles = self.pp.angles[self.sample, self._live(self.pp)]
        unit = _leastsquares.solve(self._weights(angles), np.zeros(angles.size), self.fit.damping)[
            1
        ]
        spare = max(angles.size - self.fit.terms, 0)
        return np.asarray(
            rms(self.residual[self.sample]) ** 2
            * divide(angles.size, spare)
            * unit
            * self._overlap()
        )

    def _overlap(self) -> float:
        """How many neighbouring traces hold one independent sample of the noise."""
        left = self.residual[self.sample, self._live(self.pp)]
        likeness = np.clip(left[1:] @ left[:-1] / (left @ left or 1), 0, _MOST_LIKENESS)
        return float((1 + likeness) / (1 - likeness))

    def _live(self, gather: RecordedGather) -> BoolArray:
        return np.asarray(gather.used[self.sample] & np.isfinite(gather.amplitudes[self.sample]))

    def _modelled(self, weights: Weights, names: list[str], angles: FloatArray) -> FloatArray:
        model = np.stack([self.attributes[name] for name in names], axis=-1)
        return np.asarray((weights(angles, np.array(self.fit.vp_vs)) @ model[..., None])[..., 0])


def study_pick(line: Line, fit: FitSettings, position: float, time: float) -> GatherPick:
    index = line.nearest(position)
    one = line.dataset._take(np.array([index]))
    attributes = {name: values[0] for name, values in fit_dataset(one, fit).attributes.items()}
    return GatherPick(
        line=line,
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
        middle.times[np.abs(middle.recorded().amplitudes[0].sum(axis=0, dtype=float)).argmax()]
    )


def _gather(one: Gathers, scale: float, fit: FitSettings) -> RecordedGather:
    block = shaped(one, np.array(fit.vp_vs))
    places, label = (
        (block.angles, "Angle (°)") if block.offsets is None else (block.offsets, "Offset (m)")
    )
    order = np.argsort(np.abs(places[0]), kind="stable")
    values = block.amplitudes[0, order].T.astype(float)
    angles = np.broadcast_to(np.abs(block.angles[0, order]).T, values.shape)
    used = (angles >= fit.angles[0]) & (angles <= fit.angles[1])
    scaled = np.where(values == 0, np.nan, scale * values)
    return RecordedGather(np.abs(places[0, order]), label, angles, scaled, used)
