"""Average Vp/Vs of a layer stack, and how thick a changed layer must be to show in it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import optimize

from elasticcore import traveltime
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import MIN_VP_VS, FloatArray
from elasticcore._errors import StudyError
from elasticcore._survey import Survey

#: The papers' limit on a change in Vp/Vs: two 1 ms errors that add over a 100 ms isochron.
PICK_LIMIT = 0.05
COLUMNS = ["Layer", "Thickness (m)", "Vp (m/s)", "Vs (m/s)"]
_THICKEST = 20_000.0

Layer = tuple[str, float, float, float]


@dataclass(frozen=True)
class LayerModel:
    """Layers of (name, thickness, Vp, Vs), of which `target` changes to a new Vp and Vp/Vs."""

    layers: tuple[Layer, ...]
    target: int
    new_vp: float
    new_ratio: float
    thickness_range: tuple[float, float] | None = None
    ratio_range: tuple[float, float] | None = None

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(self.layers, columns=COLUMNS)


def _five_layers(ratios: tuple[float, float]) -> LayerModel:
    # Table 1 prints Vs = 1100 for layer 1, beside a ratio of 1.77 that needs 1300.
    layers = (
        ("Layer 1", 30, 2300, 1300),
        ("Layer 2", 30, 3000, 1800),
        ("Layer 3", 50, 3500, 3500 / 1.9),
        ("Layer 4", 30, 4500, 2500),
        ("Layer 5", 30, 3750, 2200),
    )
    return LayerModel(layers, 2, 3500, 1.7, (10, 100), ratios)


def _lousana(vs: float, new_vp: float, new_vs: float, ratios: tuple[float, float]) -> LayerModel:
    layers = (
        ("Wabamun salt", 25, 4600, 2300),
        ("Calmar shale", 10, 4300, 2050),
        ("Nisku anhydrite", 15, 6100, 3050),
        ("Nisku porous dolomite", 23, 7000, vs),
        ("Nisku tight dolomite", 10, 7000, 3950),
    )
    return LayerModel(layers, 3, new_vp, new_vp / new_vs, (5, 40), ratios)


def _blackfoot(
    channel: tuple[float, float, float], new_vp: float, new_vs: float, ratios: tuple[float, float]
) -> LayerModel:
    layers = (
        ("Mannville", 20, 4200, 2330),
        ("Glauconitic channel", *channel),
        ("Basal quartz", 10, 4500, 2500),
    )
    return LayerModel(layers, 1, new_vp, new_vp / new_vs, (5, 45), ratios)


#: Tables 1 to 3 of Stewart, Zhang and Guthoff's two papers, with their labels.
PRESETS = {
    "five": ("Five-layer model", _five_layers((1.2, 2.5))),
    "lousana": ("Lousana dolomite", _lousana(3500, 7000, 4000, (1.5, 2.1))),
    "blackfoot": ("Blackfoot channel", _blackfoot((15, 4000, 2200), 4000, 2400, (1.6, 2.1))),
    "five_earlier": ("Five-layer model, wider sweep", _five_layers((1.2, 3.5))),
    "lousana_earlier": (
        "Lousana dolomite, slower reservoir",
        _lousana(3950, 4700, 3050, (1.55, 1.77)),
    ),
    "blackfoot_earlier": (
        "Blackfoot channel, slower reservoir",
        _blackfoot((10, 4500, 2500), 3700, 2300, (1.6, 1.8)),
    ),
}


def layers_from_table(table: pd.DataFrame) -> tuple[Layer, ...]:
    """The filled rows of an edited table, or a refusal that names the faulty row."""
    layers = []
    for row, (name, thickness, vp, vs) in enumerate(table.itertuples(index=False), start=1):
        if pd.isna([thickness, vp, vs]).all():
            continue
        if not (0.001 <= thickness <= _THICKEST and 10 <= vs < 1e5 and 10 <= vp < 1e5):
            raise StudyError(
                f"Row {row} of the layer table needs a positive thickness, and a Vp and Vs that "
                "a rock could have. Fill it in or delete it."
            )
        if vp <= MIN_VP_VS * vs:
            raise StudyError(f"In row {row} of the layer table, Vp must be above 1.155 × Vs.")
        label = name if isinstance(name, str) and name.strip() else f"Layer {row}"
        layers.append((label, float(thickness), float(vp), float(vs)))
    if not layers:
        raise StudyError("The layer table is empty. Add a row, or reset the table.")
    return tuple(layers)


@dataclass(frozen=True, eq=False)
class LayerStudy:
    """`averages` and `changes` have one row for each of `ratios`, a column for each thickness.

    `pick_limit` is the error from picking over the stack, and `limits` that at each thickness.
    """

    model: LayerModel
    pick_limit: float
    before: float
    after: float
    bounds: tuple[float, float]
    shares: FloatArray
    least_thickness: float | None
    thicknesses: FloatArray
    ratios: FloatArray
    averages: FloatArray
    changes: FloatArray
    limits: FloatArray

    def answer(self) -> Answer:
        name, change = self.model.layers[self.model.target][0], abs(self.after - self.before)
        sentence = (
            f"The change in {name} moves the average Vp/Vs by more than picking error can hide."
            if change >= self.pick_limit
            else f"Picking error hides the change that {name} makes in the average Vp/Vs."
        )
        figures = (
            Quantity("Before", self.before, ".4f"),
            Quantity("After", self.after, ".4f"),
            Quantity("Change in Vp/Vs", change, ".3f"),
            Quantity("Error from picking", self.pick_limit, "±.3f"),
            Quantity("Thinnest bed that shows", self.least_thickness or np.nan, ".0f", "m"),
        )
        return Answer(sentence, figures, terms=("Vp/Vs", "Pick error"))

    def table(self) -> pd.DataFrame:
        table = self.model.table()
        thickness, vp, vs = table[COLUMNS[1:]].to_numpy(dtype=float).T
        return table.assign(
            **{
                "Vp/Vs": vp / vs,
                "PP time (ms)": 2000 * thickness / vp,
                "PS time (ms)": 1000 * (thickness / vp + thickness / vs),
                "Share of P time (%)": 100 * self.shares,
            }
        )

    def sweep_table(self) -> pd.DataFrame:
        thickness, ratio = np.meshgrid(self.thicknesses, self.ratios)
        columns = {
            "Target thickness (m)": thickness,
            "Target Vp/Vs": ratio,
            "Average Vp/Vs": self.averages,
            "Change in the average": self.changes,
        }
        return pd.DataFrame({name: values.ravel() for name, values in columns.items()})


def study_layers(model: LayerModel, pick_limit: float | Survey = PICK_LIMIT) -> LayerStudy:
    """`pick_limit` is a fixed change in Vp/Vs, or the survey whose pick errors give one."""
    thickness, vp, vs = np.array([layer[1:] for layer in model.layers], dtype=float).T
    is_target = np.arange(len(vp)) == model.target
    own, old_vp = thickness[model.target], vp[model.target]
    old_ratio = old_vp / vs[model.target]

    def average(h: ArrayLike, p: ArrayLike, ratio: ArrayLike) -> FloatArray:
        """The stack's average with the target's thickness, Vp and Vp/Vs replaced."""
        pairs = ((h, thickness), (p, vp), (np.divide(p, ratio), vs))
        return traveltime.average_vp_vs(
            *(np.where(is_target, np.asarray(new)[..., None], old) for new, old in pairs)
        )

    def limit(h: ArrayLike) -> FloatArray:
        """A thicker stack has a longer isochron, which the same pick errors upset less."""
        if not isinstance(pick_limit, Survey):
            return np.full(np.shape(h), pick_limit)
        time = 2 * (np.sum(thickness / vp) + (np.asarray(h) - own) / old_vp)
        ratio = average(h, old_vp, old_ratio)
        errors = pick_limit.ps_pick_error + (1 + ratio) / 2 * pick_limit.pp_pick_error
        return np.asarray(2 * errors / time)

    def shortfall(h: ArrayLike) -> FloatArray:
        change = average(h, model.new_vp, model.new_ratio) - average(h, old_vp, old_ratio)
        return limit(h) - np.abs(change)

    trials = np.geomspace(1e-3, _THICKEST, 300)
    enough = np.flatnonzero(shortfall(trials) <= 0)
    least = float(trials[enough[0]]) if enough.size else None
    if least and enough[0]:
        least = optimize.brentq(lambda h: float(shortfall(h)), trials[enough[0] - 1], least)

    ends = sorted([(old_ratio, old_vp), (model.new_ratio, model.new_vp)])
    low, high = model.ratio_range or (max(ends[0][0] - 0.2, 1.2), ends[1][0] + 0.2)
    ratios = np.linspace(min(low, ends[0][0]), max(high, ends[1][0]), 41)
    thin, thick = model.thickness_range or (own / 10, 3 * own)
    thicknesses = np.linspace(min(thin, own), max(thick, own), 41)
    # Where Vp changes too, it moves in step with the ratio between the two cases.
    swept_vp = np.interp(ratios, *np.transpose(ends))
    averages = average(thicknesses, swept_vp[:, None], ratios[:, None])
    low_bound, high_bound = traveltime.vp_vs_bounds(vp, vs)
    return LayerStudy(
        model=model,
        pick_limit=float(limit(own)),
        before=float(average(own, old_vp, old_ratio)),
        after=float(average(own, model.new_vp, model.new_ratio)),
        bounds=(float(low_bound), float(high_bound)),
        shares=traveltime.time_shares(thickness, vp),
        least_thickness=least,
        thicknesses=thicknesses,
        ratios=ratios,
        averages=averages,
        changes=averages - average(thicknesses, old_vp, old_ratio),
        limits=limit(thicknesses),
    )
