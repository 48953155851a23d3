"""Tie a well to PS as it is tied to PP: in PS's own time, or once that is squeezed to PP time."""

from dataclasses import replace

from elasticcore._errors import StudyError
from elasticcore.logs import Zone
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._tie.calibration import seismic_time
from elasticcore.seismic._tie.matching import Tie, TieSettings, match
from elasticcore.seismic._tie.traces import plan_stacks, traces_at


def tie_to_ps(zone: Zone, dataset: Dataset, index: int, reach: float) -> Tie:
    """Tie a zone whose `seismic_time` is that of the dataset's PS, searching out to `reach` s."""
    if dataset.ps is None:
        raise StudyError("There is no PS to tie the well to.")
    side = Dataset(dataset.ps)
    first, last = seismic_time(zone)[zone.require("vp", "vs", "rho")][[0, -1]]
    planned = plan_stacks(side, index, (first, last))
    if not (stacks := tuple(replace(stack, mode="ps") for stack in planned if stack.high)):
        raise StudyError(
            "PS has no angle above 0°, where no wave converts.", settings=["ps_angles"]
        )
    return match(zone, traces_at(side, index, stacks), TieSettings(reach=reach))
