"""RMS density error in g/cm³ on the FORCE, QSI and Volve wells, after a 2 m Backus average."""

import pandas as pd

from elasticcore._studies.density.well import DensitySettings, study_density
from tests.wells import DATA_FOLDER, FORCE_QSI_VOLVE, public_well, zone_of


def errors(zone):
    usual = study_density(zone, DensitySettings())
    return {
        "1–30°": usual.score.error,
        "1–10°": study_density(zone, DensitySettings((1, 10))).score.error,
        "no trend correction": study_density(
            zone, DensitySettings(correct_trend=False)
        ).score.error,
        "smooth Vp·Vs": usual.other_error,
        **usual.score.baselines,
    }


def main():
    if not DATA_FOLDER.is_dir():
        print("The public data is absent: set ELASTICCORE_TEST_DATA to its folder.")
        return
    rows = {name: errors(zone_of(public_well(DATA_FOLDER, name))) for name in FORCE_QSI_VOLVE}
    print(pd.DataFrame(rows).T.round(4).to_string())


if __name__ == "__main__":
    main()
