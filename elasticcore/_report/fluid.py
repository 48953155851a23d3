"""The fluid substitution that a report shows, with the usual rock and fluids."""

import plotly.graph_objects as go

from elasticcore import Survey
from elasticcore._answers import Answer
from elasticcore._assessment.appraisal import Appraisal, labelled
from elasticcore._assessment.site import site_of
from elasticcore._figures.synthetics import USUAL_LOOK, scale_note
from elasticcore._figures.what_if import fluid as figures
from elasticcore._studies.what_if.fluid.case import usual_case
from elasticcore._studies.what_if.fluid.detection import detect, fluid_answer
from elasticcore._studies.what_if.fluid.gathers import GatherFrame, fluid_gathers
from elasticcore._units import Units
from elasticcore.logs import Target, Zone


def fluid_section(
    zone: Zone, target: Target, survey: Survey, units: Units, in_place: str | None = None
) -> tuple[Answer, list[tuple[go.Figure, str]]]:
    """The answer, and figures with their captions. There are none if the answer has no verdict.

    `in_place` is "brine", "oil" or "gas", if it is known. Otherwise the answer's caveat says what
    was assumed, and a `StudyError` refuses a target whose logs speak against that.
    """
    case, assumed = usual_case(zone, target, in_place)
    site = site_of(zone, target)
    appraisal = Appraisal(site, survey)
    noise = appraisal.noise("pp"), appraisal.noise("ps")
    found = detect(case, site, survey, noise)
    answer = labelled(fluid_answer(case, found, site, assumed), survey)
    if not found:
        return answer, []
    shown = fluid_gathers(case, survey, noise, GatherFrame(site.zone.extent))
    caption = f"{shown.caption()}{scale_note(shown.limit, USUAL_LOOK)} {case.caption()}"
    return answer, [
        (figures.overlaps(found), figures.OVERLAP_CAPTION),
        (figures.gathers(shown, units), caption),
    ]
