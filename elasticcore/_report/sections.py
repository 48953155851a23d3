"""The report's sections, each from the same study and figures as on its page."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import pandas as pd
import plotly.graph_objects as go

from elasticcore._answers import Answer
from elasticcore._assessment.appraisal import QUESTIONS, Appraisal
from elasticcore._assessment.isochrons import WINDOW
from elasticcore._assessment.properties import DENSITY, VS
from elasticcore._assessment.recording import record
from elasticcore._errors import StudyError
from elasticcore._figures import average_vpvs, avo, synthetics, verdicts
from elasticcore._report.fluid import fluid_section
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.synthetics.gathers import show_gathers, window_axis
from elasticcore._units import Units
from elasticcore.logs import Zone
from elasticcore.logs._demo import DEMO_NAMES, demo_reservoir


@dataclass(frozen=True, eq=False)
class Section:
    """An answer, its figures with their captions, and perhaps a table."""

    answer: Answer
    figures: list[tuple[go.Figure, str]]
    table: pd.DataFrame | None = None


def _isochrons(zone: Zone, appraisal: Appraisal, units: Units) -> Section:
    found, times, target = appraisal.anomaly, well_times(zone), appraisal.site.target
    figures = [
        (average_vpvs.pinch_out(found, appraisal.survey, WINDOW, units, 340), ""),
        (average_vpvs.well_isochrons(times, 1000 * found.window(), target, units), ""),
    ]
    return Section(appraisal.answer("isochron"), figures, times.table())


def _shear(zone: Zone, appraisal: Appraisal, units: Units) -> Section:
    figure = verdicts.recovered(appraisal, (VS,), units, ps_alone=True)
    return Section(appraisal.answer("shear"), [(figure, verdicts.RECOVERED)])


def _avo(zone: Zone, appraisal: Appraisal, units: Units) -> Section:
    study, reach = appraisal.forms, float(appraisal.survey.angles("pp")[-1])
    sides = "; ".join(study.interface.lines(units))
    caption = f"Vp, Vs ({units.velocity}) and density (g/cm³) at the target's top. {sides}."
    (figure,) = avo.approximations(study, avo.WIDEST_SHOWN, reach)
    return Section(appraisal.answer("avo"), [(figure, caption)], study.table())


def _density(zone: Zone, appraisal: Appraisal, units: Units) -> Section:
    figure = verdicts.recovered(appraisal, (DENSITY,), units)
    return Section(appraisal.answer("density"), [(figure, "")])


def _gathers(zone: Zone, appraisal: Appraisal, units: Units) -> Section:
    gathers, site = record(appraisal.spikes, appraisal.survey, appraisal.signal), appraisal.site
    study = show_gathers(
        gathers, window_axis(gathers.timed, "depth", site.zone.extent), site.target
    )
    caption = study.caption() + synthetics.scale_note(study.limit, synthetics.USUAL_LOOK)
    return Section(study.answer(), [(synthetics.gathers(study, units), caption)])


def _fluid(zone: Zone, appraisal: Appraisal, units: Units) -> Section:
    demos = {name: key for key, name in DEMO_NAMES.items()}
    known = demo_reservoir(demos[zone.well.name])[1] if zone.well.name in demos else None
    return Section(*fluid_section(zone, appraisal.site.target, appraisal.survey, units, known))


def _inversion(zone: Zone, appraisal: Appraisal, units: Units) -> Section:
    figures = [
        (verdicts.worth(appraisal, units), verdicts.WORTH_IT),
        (verdicts.recovered(appraisal, (VS, DENSITY), units), verdicts.RECOVERED),
        (verdicts.static(appraisal, units), verdicts.STATIC),
    ]
    return Section(appraisal.answer("ps"), figures)


_SECTIONS: dict[str, Callable[[Zone, Appraisal, Units], Section]] = {
    QUESTIONS["isochron"]: _isochrons,
    QUESTIONS["shear"]: _shear,
    QUESTIONS["avo"]: _avo,
    QUESTIONS["density"]: _density,
    "What would the gathers look like?": _gathers,
    "What if the pores held another fluid?": _fluid,
    "What does inversion recover, with and without PS?": _inversion,
}


def sections(zone: Zone, appraisal: Appraisal, units: Units) -> Iterator[tuple[str, Section | str]]:
    """Each section under its heading, or the reason that these logs cannot give it."""
    for heading, build in _SECTIONS.items():
        try:
            yield heading, build(zone, appraisal, units)
        except StudyError as error:
            yield heading, str(error)
