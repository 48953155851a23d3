"""Band-limited inversion, always of gathers from the exact solver."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from elasticcore import Well, io
from elasticcore._errors import StudyError
from elasticcore._studies.density.band_limited import invert_stacks
from elasticcore._studies.inversion.well import WellInversion, invert_gathers
from elasticcore.logs import demo_well
from elasticcore.synthetics import _model as model
from elasticcore.synthetics import ormsby, ricker
from tests.wells import recorded, zone_of

CLASTIC = demo_well("clastic")
PUBLIC_WELLS = [
    ("force2020_25_11-24.las", None),
    ("force2020_16_2-11a.las", None),
    ("qsi_well2.csv", None),
    ("qsi_well5_wrong_units.las", None),
    ("volve_15_9-19a_units_row.csv", None),
    ("volve_three_wells.csv", "15_9-F-11A"),
    ("volve_three_wells.csv", "15_9-F-1A"),
    ("volve_three_wells.csv", "15_9-F-1B"),
]


#: As much noise in the seismic band as white noise has at 2 ms sampling and a ratio of 5.
CLEAN = {"pp_snr": 15, "ps_snr": 18}


def study_well(zone, settings=None, **survey):
    return invert_gathers(recorded(zone, **(CLEAN | survey)), settings or WellInversion())


def study_band_limited(zone):
    return invert_stacks(recorded(zone, 30, pp_snr=8))


def with_gap(step):
    """The demo well with 30 m missing, and everything below that multiplied by `step`."""
    factor = np.select([CLASTIC.depth < 1470, CLASTIC.depth < 1500], [1, np.nan], step)
    return replace(
        CLASTIC, vs=CLASTIC.vs * np.where(factor > 0, 1, np.nan), rho=CLASTIC.rho * factor
    )


@pytest.mark.parametrize(("file", "name"), PUBLIC_WELLS)
def test_public_wells_meet_the_error_and_coverage_targets(public_data, file, name):
    study = study_well(zone_of(io.read_well(public_data / "wells" / file, well=name)))
    assert np.all(study.error_share("joint") <= [0.75, 0.75, 0.85])
    assert study.coverage("joint").min() >= 0.90


TOO_WIDE = pytest.mark.xfail(
    strict=True, reason="allowing for the linear form's error widens its bands to hold 98.2%"
)


@pytest.mark.parametrize(
    ("file", "name"),
    [pytest.param(*well, marks=TOO_WIDE if "well5" in well[0] else ()) for well in PUBLIC_WELLS],
)
def test_public_wells_bands_are_not_too_wide(public_data, file, name):
    study = study_well(zone_of(io.read_well(public_data / "wells" / file, well=name)))
    assert study.coverage("joint").mean() <= 0.98


def test_sharp_contacts_are_recovered_too():
    study = study_well(zone_of(CLASTIC), block=10)
    assert np.all(study.error_share("joint") <= [0.75, 0.75, 0.85])


@pytest.mark.parametrize(
    ("step", "survey"),
    [
        (2, {}),
        (1, {}),
        (2, {"pp_wavelet": ricker(35, 90), "ps_wavelet": ormsby(3, 8, 32, 47, -45)}),
    ],
)
def test_the_demo_well_is_recovered_and_its_gathers_fitted_to_the_noise(step, survey):
    study = study_well(zone_of(CLASTIC), WellInversion(step), pp_snr=5, ps_snr=5, **survey)
    assert np.all(study.error_share("joint") < [0.6, 0.6, 0.7])
    assert np.all(study.posteriors["joint"].std < study.posteriors["pp"].std)
    assert not study.caution()
    for mode in model.MODES:
        assert study.misfit(study.posteriors["joint"].mean, mode) == pytest.approx(1, abs=0.1)
        assert study.misfit(study.prior.mean, mode) > 2


def test_noisy_ps_is_said_to_add_little():
    study = study_well(zone_of(CLASTIC), ps_snr=0.1)
    assert "PS adds little" in study.answer().sentence


def test_bands_that_are_too_narrow_are_called_so():
    honest = study_well(zone_of(CLASTIC).between(1450, 1700))
    shrunk = {data: replace(found, std=found.std / 3) for data, found in honest.posteriors.items()}
    study = replace(honest, posteriors=shrunk)
    assert not honest.caution()
    assert "holds only" in study.caution()


def test_the_step_across_a_gap_is_no_reflection_and_is_declared():
    level, stepped = (study_well(zone_of(with_gap(step), backus=0)) for step in (1, 1.3))
    assert stepped.error_share("joint") == pytest.approx(level.error_share("joint"))
    assert "step across each gap" in stepped.assumptions()
    table = stepped.log_table()
    assert not table["Measured depth (m)"].between(1470, 1500).any()
    deep = table[table["Measured depth (m)"].between(1510, 1550)]
    logged = CLASTIC.rho[(CLASTIC.depth > 1510) & (CLASTIC.depth < 1550)].mean()
    assert deep["Density, With PS (g/cm³)"].mean() == pytest.approx(1.3 * logged, rel=0.02)


def test_predicted_logs_invert_and_are_called_circular():
    only_vp = replace(CLASTIC, vs=CLASTIC.vs * np.nan, rho=CLASTIC.rho * np.nan)
    zone = zone_of(only_vp, predict_shear="mudrock", predict_density=True)
    assert "circular" in study_well(zone).answer().caveat
    assert "circular" in study_band_limited(zone).answer().caveat


def test_a_zone_that_is_too_short_or_too_long_is_refused():
    with pytest.raises(StudyError, match="too little"):
        study_well(zone_of(CLASTIC).between(1400, 1420))
    curves = {name: np.tile(getattr(CLASTIC, name)[::10], 40) for name in ("vp", "vs", "rho")}
    deep = Well(depth=1.5 * np.arange(curves["vp"].size), **curves)
    with pytest.raises(StudyError, match="too long"):
        study_well(zone_of(deep), WellInversion(1), largest=10, pp_wavelet=ormsby(2, 4, 40, 50))


def test_post_stack_inversion_recovers_in_band_beds_at_their_true_size():
    depth = np.arange(0, 900, 0.5)
    vp, vs, rho = (np.exp(0.03 * np.sin(2 * np.pi * depth / period)) for period in (45, 60, 70))
    well = Well(depth=depth, vp=3000 * vp, vs=1100 * vs, rho=2.3 * rho)
    study = invert_stacks(recorded(zone_of(well), 10), trend_width=150)
    for inverted in (study.pp, study.ps):
        line = stats.linregress(*np.log([inverted.true, inverted.recovered])[:, 200:-200])
        assert line.slope == pytest.approx(1, abs=0.03)
        assert line.rvalue > 0.98


def test_band_limited_density_says_when_it_loses():
    study = study_band_limited(zone_of(CLASTIC))
    matched = study.scores["matched"]
    assert matched.error < matched.error_of(matched.trend)
    assert "worse density than a baseline" in study.answer("smooth").sentence
    assert "PP alone" in study.answer("matched").numbers()
    assert study.scores["matched"].error < study.scores["log"].error


def test_band_limited_density_leaves_a_gap_empty():
    score = study_band_limited(zone_of(with_gap(1.3))).scores["matched"]
    assert np.isnan(score.recovered[score.zone.rows(1470.2, 1499.8)]).all()
    assert score.error < score.error_of(score.trend)
