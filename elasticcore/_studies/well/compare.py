"""Several wells side by side: their targets, their verdicts, and a datum to hang them on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import FloatArray
from elasticcore._assessment.appraisal import QUESTIONS, Appraisal
from elasticcore._assessment.offsets import reaching
from elasticcore._assessment.site import site_of
from elasticcore._errors import StudyError
from elasticcore._field.names import formation
from elasticcore._survey import Survey
from elasticcore._text import counted
from elasticcore._units import Units
from elasticcore.io._errors import listed
from elasticcore.logs import Target, Zone
from elasticcore.logs._filters import cell_edges
from elasticcore.logs._neighbours import ShearRelation
from elasticcore.logs._wording import predicted_share
from elasticcore.rockphysics import backus

#: The two datums that are no formation. A formation's key never has a colon.
TARGET_TOP, NO_DATUM = ":target", ":none"
VERDICT_COLUMNS = {
    "ps": "PS worth it",
    "isochron": "Isochron",
    "shear": "Shear",
    "avo": "AVO",
    "density": "Density",
}
UNKNOWN = "Unknown"


@dataclass(frozen=True, eq=False)
class ComparedWell:
    """A well with its verdicts, or the reasons that it has none. It may lack a `target` too."""

    name: str
    zone: Zone
    target: Target | None
    answers: Mapping[str, Answer | StudyError]

    def verdict(self, question: str) -> str:
        answer = self.answers[question]
        return (answer.verdict if isinstance(answer, Answer) else None) or UNKNOWN

    def vertical_at(self, depth: float) -> float:
        return float(np.interp(depth, self.zone.depth, self.zone.vertical))

    @property
    def thickness(self) -> float:
        """The target's vertical thickness in m."""
        if self.target is None:
            return np.nan
        return self.vertical_at(self.target.base) - self.vertical_at(self.target.top)

    @property
    def in_target(self) -> FloatArray:
        """How much of each sample lies in the target, from 0 to 1."""
        if self.target is None:
            return np.zeros(self.zone.depth.size)
        edges = cell_edges(self.zone.depth)
        inside = np.diff(np.clip(edges, self.target.top, self.target.base))
        return np.asarray(inside / np.maximum(np.diff(edges), 1e-9))

    @property
    def averages(self) -> tuple[float, float]:
        """The target's Vp/Vs and P impedance, as a Backus average."""
        weights = self.in_target * self.zone.thickness * self.zone.has("vp", "vs", "rho")
        if not weights.any():
            return np.nan, np.nan
        medium = backus(self.zone.medium, weights)
        return float(medium.vp_vs), float(medium.p_impedance)

    @property
    def cautions(self) -> list[str]:
        """A few words on each thing that is assumed of this well and not known."""
        vertical = self.zone.well.tvd is None or not self.zone.settings.use_tvd
        zone = self.zone.between(self.target.top, self.target.base) if self.target else self.zone
        cautions = {
            "no target in the zone": self.target is None,
            "target guessed": bool(self.target and self.target.guessed),
            "taken as vertical": vertical,
            "no shear": not zone.has("vs").any(),
            "no density": not zone.has("rho").any(),
            "Vs predicted": predicted_share(zone, "vs") > 0,
            "density predicted": predicted_share(zone, "rho") > 0,
        }
        return [words for words, holds in cautions.items() if holds]

    def datum(self, on: str) -> float | None:
        """The vertical depth to flatten on, or None if the zone does not have it.

        Where a formation repeats, it is the top that is nearest the target's.
        """
        if on == NO_DATUM:
            return 0.0
        if on == TARGET_TOP:
            return self.vertical_at(self.target.top) if self.target else None
        near = self.target.top if self.target else self.zone.extent[0]
        depths = [top.depth for top in self.zone.tops if formation(top.name) == on]
        return self.vertical_at(min(depths, key=lambda d: abs(d - near))) if depths else None


def compared(
    name: str, zone: Zone, whole: Zone, target: Target | str, survey: Survey
) -> ComparedWell:
    """A well's five verdicts. In place of a target there may be the reason that it has none."""
    if isinstance(target, str):
        return ComparedWell(name, zone, None, dict.fromkeys(QUESTIONS, StudyError(target)))
    answers = Appraisal(site_of(zone, target, whole), reaching(survey, whole, target)).answers()
    return ComparedWell(name, zone, target, answers)


def datums(wells: Sequence[ComparedWell]) -> dict[str, str]:
    """What the wells can be flattened on, with a label for each."""
    tops = {formation(top.name): top.name for well in wells for top in well.zone.tops}
    return {TARGET_TOP: "The target's top", **tops, NO_DATUM: "Nothing: vertical depth"}


def field_answer(wells: Sequence[ComparedWell], best_case: bool, units: Units) -> Answer:
    """Where PS is worth having."""
    phrases = {
        "Yes": "worth having",
        "Marginal": "marginal",
        "No": "not worth having",
        UNKNOWN: "not judged",
    }
    groups = {v: [well.name for well in wells if well.verdict("ps") == v] for v in phrases}
    if (count := len(wells)) > 1 and (same := [v for v in phrases if len(groups[v]) == count]):
        parts = [f"{phrases[same[0]]} at {'both' if count == 2 else f'all {count}'} wells"]
    else:
        parts = [f"{phrases[v]} at {listed(names, 4)}" for v, names in groups.items() if names]
    thickness = [well.thickness * units.scale for well in wells]
    figures = (
        Quantity("Target's vertical thickness", _range(thickness, ".0f", f" {units.length}")),
        Quantity("Its Vp/Vs", _range([well.averages[0] for well in wells], ".2f")),
    )
    caveats = ["This is a best case, with no noise."] if best_case else []
    for caution, words in (
        ("target guessed", "The target is a guess in"),
        ("taken as vertical", "With no TVD in use, the hole is taken as vertical in"),
        ("Vs predicted", "The verdicts are circular where Vs is predicted, in"),
    ):
        if names := [well.name for well in wells if caution in well.cautions]:
            which = listed(names, 3) if len(names) < 4 else counted(len(names), "well")
            caveats.append(f"{words} {'every well' if len(names) == count > 1 else which}.")
    return Answer(f"PS is {'; '.join(parts)}.", figures, caveat=" ".join(caveats))


def _range(values: list[float], spec: str, unit: str = "") -> str:
    known = sorted(value for value in values if np.isfinite(value))
    ends = dict.fromkeys(format(value, spec) for value in (*known[:1], *known[-1:]))
    return "–".join(ends) + unit if known else "–"


def verdict_table(wells: Sequence[ComparedWell]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Well": well.name,
            **{title: well.verdict(question) for question, title in VERDICT_COLUMNS.items()},
            "Top (m)": well.target.top if well.target else np.nan,
            "Base (m)": well.target.base if well.target else np.nan,
            "Vertical thickness (m)": round(well.thickness, 1),
            "Vp/Vs": round(well.averages[0], 2),
            "Zp (m/s·g/cm³)": round(well.averages[1], 0),
            "Notes": ", ".join(well.cautions),
        }
        for well in wells
    )


def reason_table(wells: Sequence[ComparedWell], units: Units) -> pd.DataFrame:
    """Each verdict in words, with its numbers."""
    return pd.DataFrame(
        {
            "Question": title,
            "Well": well.name,
            "Answer": answer.text(units) if isinstance(answer, Answer) else str(answer),
        }
        for question, title in VERDICT_COLUMNS.items()
        for well in wells
        for answer in [well.answers[question]]
    )


def relation_text(name: str, relation: ShearRelation, units: Units) -> str:
    sign = "−" if relation.intercept < 0 else "+"
    intercept = f"{abs(relation.intercept) * units.scale:.0f} {units.velocity}"
    return (
        f"Missing Vs in {name} is predicted as {relation.slope:.3f} Vp {sign} {intercept}: "
        f"{relation}. The line knows nothing of rock or fluid, so it hides hydrocarbon."
    )


def left_out_table(relation: ShearRelation) -> pd.DataFrame:
    """The error of Vs in each neighbour when it is left out of the fit, with the control."""
    rows = [
        (name, round(100 * own, 1), round(100 * usual, 1)) for name, own, usual in relation.left_out
    ]
    columns = ["Well left out", "RMS error of the others' line (%)", "Of the mudrock line (%)"]
    return pd.DataFrame(rows, columns=columns)
