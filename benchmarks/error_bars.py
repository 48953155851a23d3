"""The share of truths, in percent, that the 95% intervals of PP with PS hold in 1,000 trials."""

import elasticcore as ec
from elasticcore._assessment.site import site_of, top_interface
from elasticcore._studies.inversion.design import Experiment
from elasticcore._studies.inversion.interface import Estimator
from elasticcore._studies.inversion.trials import study_trials
from elasticcore.logs._interface import PRESETS

ANGLES = tuple(range(1, 31))
FITS = Estimator("exact", "joint"), Estimator("linear", "joint")


def main():
    site = site_of(ec.logs.prepare(ec.logs.demo_well("clastic")), ec.logs.Target(1555, 1585))
    for interface in (top_interface(site), PRESETS["class3"], PRESETS["class1"]):
        study = study_trials(Experiment(interface, ANGLES, ANGLES, (0.01, 0.01)), 1000, fits=FITS)
        print(interface.place, *(f"{fit.label} {100 * study.coverage(fit)}" for fit in FITS))


if __name__ == "__main__":
    main()
