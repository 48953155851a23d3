"""The four questions, each answered by the same study and figures as on its page."""

from collections.abc import Callable
from dataclasses import dataclass, field

import pandas as pd
import plotly.graph_objects as go

from elasticcore._assessment import forms as avo_forms
from elasticcore._errors import StudyError
from elasticcore._figures import average_vpvs, avo, ps_ss
from elasticcore._figures.density import well as density
from elasticcore._studies.average_vpvs import isochrons
from elasticcore._studies.density.well import RATIO_SOURCES, DensitySettings, study_density
from elasticcore._studies.ps_ss import well as shear_well
from elasticcore._units import Units
from elasticcore.logs import Zone
from elasticcore.logs._guess import likely_interface
from elasticcore.logs._interface import INTERFACE_WINDOW, Interface, interface_at


@dataclass(frozen=True)
class Questions:
    """The settings of the four studies. An interface of None is the well's likeliest."""

    isochron: isochrons.IsochronSettings = field(default_factory=isochrons.IsochronSettings)
    shear: shear_well.ShearSettings = field(default_factory=shear_well.ShearSettings)
    interface: Interface | None = None
    forms: avo_forms.FormSettings = field(default_factory=avo_forms.FormSettings)
    density: DensitySettings = field(default_factory=DensitySettings)


@dataclass(frozen=True, eq=False)
class Headline:
    """`numbers` are for a table of many wells. Figures are built only when they are asked for."""

    answer: str
    caption: str
    settings: dict[str, str]
    numbers: dict[str, float | str]
    table: pd.DataFrame
    thumbnail: Callable[[], go.Figure]
    figures: Callable[[], list[go.Figure]]


def _average(zone: Zone, questions: Questions, units: Units) -> Headline:
    times = isochrons.well_times(zone)
    study = isochrons.study_isochrons(times, questions.isochron)
    return Headline(
        study.answer(units),
        study.caption(),
        {
            "Isochron window": f"{study.window:g} ms",
            "Target": units.span(*study.target),
            "Pick limit": f"{study.pick_limit:g}",
        },
        {"Average Vp/Vs": times.ratio},
        times.table(),
        lambda: average_vpvs.isochron_thumbnail(study, units),
        lambda: [average_vpvs.well_isochrons(study, units)],
    )


def _shear(zone: Zone, questions: Questions, units: Units) -> Headline:
    given = questions.shear
    study = shear_well.study_shear(zone, given)
    errors = {shear_well.LABELS[method]: 100 * error for method, error in study.errors.items()}
    return Headline(
        study.answer(),
        study.caption(),
        {
            "Stack": f"1–{given.angle:g}°",
            "Noise": f"{given.noise:.0%}",
            "Vp/Vs from": RATIO_SOURCES[given.ratio_source].lower(),
        },
        {
            "Rss(0) method": shear_well.LABELS[study.method],
            "Rss(0) error (%)": 100 * study.errors[study.method],
        },
        pd.DataFrame(errors.items(), columns=["Method", "RMS error in Rss(0) (%)"]),
        lambda: ps_ss.error_bars(study),
        lambda: [ps_ss.well_logs(study, units)],
    )


def _avo(zone: Zone, questions: Questions, units: Units) -> Headline:
    interface = questions.interface or _likeliest(zone, units)
    study = avo_forms.study_forms(interface, questions.forms)
    return Headline(
        study.answer(),
        "Past a critical angle the linear forms have no value; the exact curve is the real part.",
        {
            f"Vp, Vs ({units.velocity}) and density (g/cm³)": "; ".join(interface.lines(units)),
            "Terms": str(questions.forms.terms),
            "γ²dry": f"{questions.forms.gamma_dry_sq:.3f}",
        },
        {"Aki-Richards holds to (°)": study.limit("aki_richards")},
        study.table(),
        lambda: avo.approximation_thumbnail(study),
        lambda: [avo.approximations(study, avo.WIDEST_SHOWN)],
    )


def _likeliest(zone: Zone, units: Units) -> Interface:
    depth = likely_interface(zone)
    names = [f"the top of {top.name}" for top in zone.tops if top.depth == depth]
    return interface_at(
        zone, depth, INTERFACE_WINDOW, INTERFACE_WINDOW, [*names, units.text(depth)][0]
    )


def _density(zone: Zone, questions: Questions, units: Units) -> Headline:
    given = questions.density
    study = study_density(zone, given)
    score = study.score
    return Headline(
        study.answer(),
        study.caption(),
        {
            "Noise": f"{given.noise:.0%}",
            "Trend": f"{units.text(given.trend_width)}, "
            + ("corrected from the log" if given.correct_trend else "not corrected"),
            "Vp/Vs from": RATIO_SOURCES[given.ratio_source].lower(),
        },
        {
            "Density error (g/cm³)": score.error,
            "Best baseline (g/cm³)": min(score.baselines.values()),
        },
        score.table(),
        lambda: density.density_thumbnail(score, units),
        lambda: [
            density.recovered_logs(study, units),
            density.crossplot(score),
            density.baseline_crossplots(score),
        ],
    )


#: For each topic page, its question.
QUESTIONS = {
    "average_vpvs": "Will my reservoir show in PP and PS isochrons?",
    "ps_ss": "Can I get shear reflectivity from PS data?",
    "avo": "Which AVO form holds here, and to what angle?",
    "density": "Can PP and PS stacks give me density?",
}


def headlines(zone: Zone, questions: Questions, units: Units) -> dict[str, Headline | StudyError]:
    """For each topic page, its headline or the reason that there is none."""
    results: dict[str, Headline | StudyError] = {}
    for page, answer in zip(QUESTIONS, (_average, _shear, _avo, _density), strict=True):
        try:
            results[page] = answer(zone, questions, units)
        except StudyError as error:
            results[page] = error.with_traceback(None)
    return results
