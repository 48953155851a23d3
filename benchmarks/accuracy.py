"""The verdicts on each public well, and the papers' methods in their best case."""

import pandas as pd

import elasticcore as ec
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.site import site_of, top_interface
from elasticcore._studies.density.well import DensitySettings, study_density
from elasticcore._studies.ps_ss.well import ShearSettings, study_shear
from elasticcore._studies.what_if import cap
from elasticcore._studies.what_if.fluid.case import has_saturation
from elasticcore._studies.what_if.fluid.detection import detect
from elasticcore._studies.what_if.wedge import study_wedge
from tests.wells import DATA_FOLDER, PUBLIC, zone_of
from tests.what_if.cases import usual_case


def full_wells():
    for name, options in PUBLIC.items():
        path = DATA_FOLDER / "wells" / name
        well = ec.io.read_well(path, **options)
        several = well.reading.wells if "well" in options else ()
        for label, each in [(n, ec.io.read_well(path, well=n)) for n in several] or [(name, well)]:
            if ec.logs.prepare(each).has("vp", "vs", "rho").any() and "percent" not in name:
                yield label, each


def verdicts(well):
    found = ec.assess(well)
    row = {"target": f"{found.target.top:.0f}–{found.target.base:.0f}"}
    for name, verdict in found.verdicts.items():
        row[name] = " ".join([verdict.answer, *(f"{x:.3g}" for x in verdict.numbers.values())])
    for preset in ("seabed", "land", "gas_cloud"):
        row[preset] = ec.assess(well, survey=ec.Survey.preset(preset)).verdicts["ps"].answer
    return row


def what_ifs(well):
    """With the usual rock, fluids and shale. Where no Sw is logged, the target is taken as wet."""
    zone, survey = zone_of(well), ec.Survey()
    site = site_of(zone, ec.logs.guess_targets(zone)[0], ec.logs.prepare(well))
    appraisal = Appraisal(site, survey)
    noise = appraisal.noise("pp"), appraisal.noise("ps")
    case, _ = usual_case(zone, site.target, None if has_saturation(zone, site.target) else "brine")
    fluid = detect(case, site, survey, noise)
    wedge = study_wedge(site, survey, appraisal.spikes, noise)
    shale = cap.study_cap(cap.map_caps(top_interface(site), survey), cap.USUAL_SHALE, (0, 0))
    return {
        "fluid": f"{fluid.answer('').verdict}, {fluid.pay}",
        **{
            each.rival: f"{each.alone.share:.0%} → {each.joint.share:.0%}"
            for each in (fluid.wet, fluid.fizz)
        },
        "steady host": f"{fluid.steadiest.rival} {fluid.steadiest.joint.share:.0%}",
        "thickness": wedge.answer(wedge.bed.thickness).verdict,
        "anisotropy": shale.answer(noise[0]).verdict,
    }


def best_cases(well):
    """With no noise and at log resolution: density errors in g/cm³, and Rss(0) errors as shares."""
    zone = zone_of(well)
    score, shear = (
        study_density(zone, DensitySettings()).score,
        study_shear(zone, ShearSettings(25)),
    )
    others = {
        "1–10°": DensitySettings((1, 10)),
        "no trend correction": DensitySettings(correct_trend=False),
        "smooth Vp·Vs": DensitySettings(smooth_velocities=True),
    }
    return (
        {name: score.error_of(values) for name, values in score.estimates.items()}
        | {name: study_density(zone, settings).score.error for name, settings in others.items()}
        | {method: shear.errors[method] for method in ("stewart_bland", "extrapolated")}
    )


def main():
    if not DATA_FOLDER.is_dir():
        print("The public data is absent: set ELASTICCORE_TEST_DATA to its folder.")
        return
    wells = dict(full_wells())
    for measure in (verdicts, what_ifs, best_cases):
        rows = {name: measure(well) for name, well in wells.items()}
        print(pd.DataFrame(rows).T.infer_objects().round(4).to_string())


if __name__ == "__main__":
    main()
