"""`plane_waves`: its speed, its misfit to finite differences, and what it finds at real targets."""

import time

import numpy as np
import pandas as pd

import elasticcore as ec
from benchmarks.accuracy import full_wells
from elasticcore._assessment.site import site_of
from elasticcore._studies.synthetics.wavefield import study_wavefield
from elasticcore.logs._guess import best_guess
from tests.physics.wavefield_data import misfits
from tests.wells import DATA_FOLDER, long_well, zone_of


def cpu_time(work, *arguments, **options):
    start = time.process_time()
    return work(*arguments, **options), time.process_time() - start


def speed():
    layers = ec.logs.prepare(ec.logs.demo_well("clastic"), backus=2.5)
    medium = layers.medium[np.searchsorted(layers.depth, 1400 + 2.5 * np.arange(122))]
    given = medium, 2.5, np.arange(41), ec.synthetics.ricker(30)
    for mode in ("pp", "ps"):
        for q in ({}, {"qp": 100, "qs": 50}):
            seconds = cpu_time(ec.synthetics.plane_waves, *given, mode, **q)[1]
            print(f"300 m of 2.5 m layers, 41 angles, {mode} {q}: {seconds:.2f} s of CPU")


def at_target(well):
    zone = zone_of(well)
    site = site_of(zone, best_guess(zone))
    study, seconds = cpu_time(study_wavefield, zone, site, ec.Survey())
    finer = study_wavefield(zone, site, ec.Survey(), layer=0.75)
    row = {"target": str(site.target)[:11], "above": study.above, "unreached": study.unreached}
    for mode, field in study.modes.items():
        row[mode], row[f"{mode} tied"] = field.not_primary, field.after_tie
        row[f"{mode} finer"] = finer.modes[mode].not_primary
    return row | {"seconds": seconds}


def main():
    speed()
    wells = {"demo": ec.logs.demo_well("clastic"), "500,000 samples": long_well(500_000)}
    if DATA_FOLDER.is_dir():
        wells |= dict(full_wells())
        for name in ("interface", "qsi2"):
            for mode in ("pp", "ps"):
                found = misfits(DATA_FOLDER, name, mode)
                print(name, mode, *(f"{angle}: {share:.1%}" for angle, share in found.items()))
    rows = {name: at_target(well) for name, well in wells.items()}
    print(pd.DataFrame(rows).T.infer_objects().round(2).to_string())


if __name__ == "__main__":
    main()
