"""The report's what-if sections, with the choices that were made on that page."""

from dataclasses import replace

import plotly.graph_objects as go

from elasticcore._answers import Answer
from elasticcore._assessment.appraisal import Appraisal, labelled
from elasticcore._assessment.site import top_interface
from elasticcore._field.choices import Choices
from elasticcore._figures.synthetics import USUAL_LOOK, scale_note
from elasticcore._figures.what_if import cap as cap_figures
from elasticcore._figures.what_if import fluid as fluid_figures
from elasticcore._figures.what_if import wedge as wedge_figures
from elasticcore._studies.what_if import cap, wedge
from elasticcore._studies.what_if.fluid.detection import detect, fluid_answer
from elasticcore._studies.what_if.fluid.gathers import GatherFrame, fluid_gathers
from elasticcore._studies.what_if.fluid.stored import SCALE_PERCENT, StoredFluids, unasked_case
from elasticcore._units import Units
from elasticcore._well import Well
from elasticcore.logs import Zone, prepare
from elasticcore.logs._demo import DEMO_NAMES, demo_reservoir

#: An answer, and figures with their captions.
_Shown = tuple[Answer, list[tuple[go.Figure, str]]]


def fluid_section(zone: Zone, appraisal: Appraisal, units: Units, choices: Choices) -> _Shown:
    """There is no figure if the answer has no verdict."""
    site, survey, noise = appraisal.site, appraisal.survey, _noise(appraisal)
    demos = {name: demo_reservoir(key) for key, name in DEMO_NAMES.items()}
    logs = site.zone if site.borrowed else zone
    stored = StoredFluids(choices, logs, site.target, demos.get(zone.well.name))
    case, assumed = unasked_case(stored)
    found = detect(case, site, survey, noise, SCALE_PERCENT.read(choices) / 100)
    answer = labelled(fluid_answer(case, found, site, assumed), survey)
    if not found:
        return answer, []
    shown = fluid_gathers(case, survey, noise, GatherFrame(site.zone.extent))
    fluids = stored.materials().described("brine", case.filling.in_place, case.filling.name)
    caption = f"{shown.caption()}{scale_note(shown.limit, USUAL_LOOK)} {case.caption()} {fluids}"
    return answer, [
        (fluid_figures.overlaps(found), fluid_figures.OVERLAP_CAPTION),
        (fluid_figures.gathers(shown, units), caption),
    ]


def thickness_section(appraisal: Appraisal, units: Units, choices: Choices) -> _Shown:
    site, survey, stack = appraisal.site, appraisal.survey, wedge.STACK.read(choices)
    study = wedge.study_wedge(site, survey, appraisal.spikes, _noise(appraisal), stack)
    thickness = study.bed.thickness
    caption = f"On the {stack} stack. {wedge_figures.CURVES_CAPTION}"
    figure = wedge_figures.curves(study, thickness, units)
    return labelled(study.answer(thickness), survey), [(figure, caption)]


def anisotropy_section(read: Well, zone: Zone, appraisal: Appraisal, choices: Choices) -> _Shown:
    """`read` is the well before preparation."""
    site, survey, noise = appraisal.site, appraisal.survey, _noise(appraisal)

    def layered() -> tuple[cap.Thomsen, cap.Thomsen]:
        return cap.layering(site, prepare(read, **vars(replace(zone.settings, backus=0))))

    above, target, doubt = cap.chosen_thomsen(choices, site, layered)
    study = cap.study_cap(cap.map_caps(top_interface(site), survey), above, target)
    caption = f"The cap has {cap.in_words(above)}. {cap_figures.COEFFICIENTS_CAPTION}"
    figure = cap_figures.coefficients(study, noise)
    return labelled(study.answer(noise[0], doubt), survey), [(figure, caption)]


def _noise(appraisal: Appraisal) -> tuple[float, float]:
    return appraisal.noise("pp"), appraisal.noise("ps")
