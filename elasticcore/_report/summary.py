"""One well's row in the table of many."""

from collections.abc import Sequence
from contextlib import suppress

from elasticcore._answers import Answer
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.properties import DENSITY
from elasticcore._assessment.recording import record
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.density.well import DensitySettings, study_density
from elasticcore._studies.ps_ss.band_limited import shear_traces
from elasticcore._studies.ps_ss.methods import LABELS
from elasticcore._studies.ps_ss.well import ShearSettings, study_shear
from elasticcore.logs import Zone

Row = dict[str, object]

VERDICT_COLUMNS = {
    "isochron": "Isochron verdict",
    "shear": "Shear verdict",
    "avo": "AVO verdict",
    "density": "Density verdict",
    "ps": "PS verdict",
}
#: Later columns follow the first release's, which scripts may read by position.
COLUMNS = [
    "File",
    "Well",
    "Report",
    "Top (m)",
    "Base (m)",
    "Average Vp/Vs",
    "Rss(0) method",
    "Rss(0) error (%)",
    "Aki-Richards holds to (°)",
    "Density error (g/cm³)",
    "Best baseline (g/cm³)",
    "Notes",
    "Target top (m)",
    "Target base (m)",
    *VERDICT_COLUMNS.values(),
    "Density error from PP alone (g/cm³)",
]


def summary_row(zone: Zone, appraisal: Appraisal, notes: Sequence[str]) -> Row:
    """A cell that these logs cannot give is left out, and the cause joins the `notes`.

    Where the target cannot be modelled at all, as in a very short log, the errors that scripts
    expect are those of the papers' own tests, and the notes say so.
    """
    target, remarks = appraisal.site.target, list(notes)
    row: Row = {"Top (m)": zone.extent[0], "Base (m)": zone.extent[1]}
    row |= {"Target top (m)": target.top, "Target base (m)": target.base}
    for name, answer in appraisal.answers().items():
        if isinstance(answer, Answer):
            row[VERDICT_COLUMNS[name]] = answer.verdict
        else:
            remarks.append(str(answer))
    with suppress(StudyError):
        row["Average Vp/Vs"] = well_times(zone).ratio
    with suppress(StudyError):
        row["Aki-Richards holds to (°)"] = appraisal.forms.limit("aki_richards")
    try:
        row |= _shear(appraisal) | _density(appraisal)
    except StudyError:
        with suppress(StudyError):
            row |= _best_case(zone)
            remarks.append("The Rss(0) and density errors are a best case, at log resolution.")
    return row | {"Notes": " ".join(dict.fromkeys(remarks))}


def _best_case(zone: Zone) -> Row:
    shear, score = study_shear(zone, ShearSettings()), study_density(zone, DensitySettings()).score
    return {
        "Rss(0) method": LABELS[shear.method],
        "Rss(0) error (%)": 100 * shear.errors[shear.method],
        "Density error (g/cm³)": score.error,
        "Density error from PP alone (g/cm³)": score.error_of(score.pp_alone),
        "Best baseline (g/cm³)": min(score.error_of(score.trend), score.error_of(score.gardner)),
    }


def _shear(appraisal: Appraisal) -> Row:
    usual = ShearSettings()
    gathers = record(appraisal.spikes, appraisal.survey, appraisal.signal)
    study = shear_traces(gathers, usual.angle, usual.ratio_source)
    return {"Rss(0) method": LABELS[study.best], "Rss(0) error (%)": 100 * study.errors[study.best]}


def _density(appraisal: Appraisal) -> Row:
    joint = appraisal.joint
    return {
        "Density error (g/cm³)": joint.error(appraisal.survey.snr("ps"))[DENSITY],
        "Density error from PP alone (g/cm³)": joint.error(0)[DENSITY],
        "Best baseline (g/cm³)": joint.background_error[DENSITY],
    }
