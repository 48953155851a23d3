"""Vp/Vs from one pair of picked isochrons, and its error."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import traveltime
from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import MIN_VP_VS, FloatArray
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs.layers import PICK_LIMIT


@dataclass(frozen=True, eq=False)
class PickStudy:
    """Vp/Vs from two isochrons in ms, and its errors against the PP isochron's length."""

    pp: float
    ratio: float
    error: float
    worst: float
    pick_limit: float
    lengths: FloatArray

    @property
    def errors(self) -> FloatArray:
        return self.error * self.pp / self.lengths

    @property
    def worst_errors(self) -> FloatArray:
        return self.worst * self.pp / self.lengths

    def answer(self) -> Answer:
        enough = self.worst <= self.pick_limit
        sentence = (
            "These isochrons give Vp/Vs precisely enough to see the change."
            if enough
            else "Picking error hides the change in isochrons this short."
        )
        figures = (
            Quantity("Vp/Vs", self.ratio, ".3f"),
            Quantity("Change to be seen", self.pick_limit, ".3f"),
            Quantity("Error from picking", self.worst, "±.3f"),
            Quantity("Standard error", self.error, "±.3f"),
            Quantity("Shortest PP isochron", self.worst * self.pp / self.pick_limit, ".0f", "ms"),
        )
        scope = "A longer isochron has a smaller error, but dilutes a thin bed's change as much."
        return Answer(sentence, figures, would_change=scope, terms=("Isochron", "Pick error"))

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "PP isochron (ms)": self.lengths,
                "Standard error": self.errors,
                "Error if both add": self.worst_errors,
            }
        )


def study_picks(
    pp: float, ps: float, pp_error: float, ps_error: float, pick_limit: float = PICK_LIMIT
) -> PickStudy:
    shortest = pp * (1 + MIN_VP_VS) / 2
    if ps <= shortest:
        raise StudyError(
            f"No rock gives a PS isochron this short. Beside {pp:g} ms in PP it must be above "
            f"{shortest:.1f} ms: check that both span the same two events."
        )
    each = traveltime.vp_vs_error_from_picks(pp, ps, [pp_error, 0], [0, ps_error])
    return PickStudy(
        pp=pp,
        ratio=float(traveltime.vp_vs_from_isochrons(pp, ps)),
        error=float(traveltime.vp_vs_error_from_picks(pp, ps, pp_error, ps_error)),
        worst=float(each.sum()),
        pick_limit=pick_limit,
        lengths=np.linspace(min(20, pp / 2), max(300, 1.5 * pp), 141),
    )
