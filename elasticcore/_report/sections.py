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
from elasticcore._field.choices import Choices
from elasticcore._figures import average_vpvs, avo, synthetics, verdicts
from elasticcore._report import what_if
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.synthetics.gathers import show_gathers, window_axis
from elasticcore._units import Units
from elasticcore._well import Well
from elasticcore.logs import Zone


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


def _shear(appraisal: Appraisal, units: Units) -> Section:
    figure = verdicts.recovered(appraisal, (VS,), units, ps_alone=True)
    return Section(appraisal.answer("shear"), [(figure, verdicts.RECOVERED)])


def _avo(appraisal: Appraisal, units: Units) -> Section:
    study, reach = appraisal.forms, float(appraisal.survey.angles("pp")[-1])
    sides = "; ".join(study.interface.lines(units))
    caption = f"Vp, Vs ({units.velocity}) and density (g/cm³) at the target's top. {sides}."
    (figure,) = avo.approximations(study, avo.WIDEST_SHOWN, reach)
    return Section(appraisal.answer("avo"), [(figure, caption)], study.table())


def _density(appraisal: Appraisal, units: Units) -> Section:
    figure = verdicts.recovered(appraisal, (DENSITY,), units)
    return Section(appraisal.answer("density"), [(figure, "")])


def _gathers(appraisal: Appraisal, units: Units) -> Section:
    gathers, site = record(appraisal.spikes, appraisal.survey, appraisal.signal), appraisal.site
    study = show_gathers(
        gathers, window_axis(gathers.timed, "depth", site.zone.extent), site.target
    )
    caption = study.caption() + synthetics.scale_note(study.limit, synthetics.USUAL_LOOK)
    return Section(study.answer(), [(synthetics.gathers(study, units), caption)])


def _inversion(appraisal: Appraisal, units: Units) -> Section:
    figures = [
        (verdicts.worth(appraisal, units), verdicts.WORTH_IT),
        (verdicts.recovered(appraisal, (VS, DENSITY), units), verdicts.RECOVERED),
        (verdicts.static(appraisal, units), verdicts.STATIC),
    ]
    return Section(appraisal.answer("ps"), figures)


def sections(
    read: Well, zone: Zone, appraisal: Appraisal, units: Units, choices: Choices
) -> Iterator[tuple[str, Section | str]]:
    """Each section under its heading, or the reason that these logs cannot give it."""
    builders: dict[str, Callable[[], Section]] = {
        QUESTIONS["isochron"]: lambda: _isochrons(zone, appraisal, units),
        QUESTIONS["shear"]: lambda: _shear(appraisal, units),
        QUESTIONS["avo"]: lambda: _avo(appraisal, units),
        QUESTIONS["density"]: lambda: _density(appraisal, units),
        "What would the gathers look like?": lambda: _gathers(appraisal, units),
        "What if the pores held another fluid?": lambda: Section(
            *what_if.fluid_section(zone, appraisal, units, choices)
        ),
        "Can the target's thickness be measured?": lambda: Section(
            *what_if.thickness_section(appraisal, units, choices)
        ),
        "Can anisotropy in its cap be ignored?": lambda: Section(
            *what_if.anisotropy_section(read, zone, appraisal, choices)
        ),
        "What does inversion recover, with and without PS?": lambda: _inversion(appraisal, units),
    }
    for heading, build in builders.items():
        try:
            yield heading, build()
        except StudyError as error:
            yield heading, str(error)
