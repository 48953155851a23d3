import numpy as np
import pytest

from elasticcore import Medium, shear, zoeppritz
from elasticcore._errors import StudyError
from elasticcore._studies.ps_ss import grid as shear_grid
from elasticcore._studies.ps_ss import methods
from elasticcore._studies.ps_ss import well as shear_well
from elasticcore._studies.ps_ss.band_limited import shear_traces
from elasticcore._studies.ps_ss.interface import study_shear_interface
from elasticcore.logs import demo_well
from elasticcore.logs._interface import Interface
from tests.wells import FORCE_QSI_VOLVE, blocky, public_well, recorded, zone_of

REFERENCE = Interface(Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4), "the reference")


@pytest.mark.parametrize(
    ("rule", "means", "closest"),
    [
        ("independent", [0.535, 0.572, 0.647], {"ursenbach"}),
        ("gardner", [0.547, 0.599, 0.707], {"goodway"}),
        ("shear", [0.543, 0.590, 0.685], {"ursenbach_gardner"}),
        ("general", [0.544, 0.593, 0.692], {"goodway", "ursenbach_gardner"}),
    ],
)
def test_the_papers_weighted_means_and_ranking(rule, means, closest):
    fan = shear_grid.study_fan(shear_grid.Grid(rule=rule))
    assert fan.mean[[9, 19, 29]] == pytest.approx(means, abs=6e-4)
    assert fan.closest(30) in closest


def test_the_empirical_fit_at_a_half_is_the_published_formula():
    sweeps = shear_grid.study_sweeps(shear_grid.Grid())
    published = 0.5 + 0.5 * np.sin(0.9 * np.radians(shear_grid.EMPIRICAL_ANGLES)) ** 2
    assert sweeps.fits[shear_grid.FAMILY_VS_VP.index(0.5)] == pytest.approx(published, abs=0.005)


def test_stewart_bland_falls_behind_at_wide_angles():
    errors = shear_grid.study_predictions(shear_grid.Grid(0.5, 0.2), 30).errors
    assert max(errors, key=errors.get) == "stewart_bland"


def test_the_interface_study_holds_the_reference_values_and_covers_its_errors():
    study = study_shear_interface(REFERENCE, 20)
    assert study.rps["exact"][40] == pytest.approx(-0.070829, abs=1e-6)
    assert study.rss["exact"][0] == pytest.approx(-0.111969, abs=1e-6)
    for method, uncertainty in study.uncertainty.items():
        assert abs(study.estimates[method] + 0.111969) < 3 * uncertainty


def test_past_critical_is_refused():
    with pytest.raises(StudyError, match=r"critical angle of 30\.0°"):
        study_shear_interface(Interface(REFERENCE.upper, Medium(6000, 3000, 2.6), ""), 35)


def test_goodway_recovers_s_impedance_where_density_is_constant():
    well = blocky(*[(1, 3000, vs, 2.3) for vs in 1500 + 100 * np.sin(np.arange(200) / 15)])
    settings = shear_well.ShearSettings(30, correct_trend=False)
    study = shear_well.study_shear(zone_of(well), settings)
    assert study.method == "goodway"
    assert study.zs == pytest.approx(2.3 * study.zone.well.vs, rel=1e-3)


def test_the_ranking_is_each_formulas_error_on_a_small_step_in_density():
    """As the step shrinks, Rss(0) tends to −Δρ/2ρ, and Rps to Aki and Richards' density term."""
    zone = zone_of(blocky((5, 3000, 1200, 2.3), (5, 3000, 1200, 2.30001)), backus=0)
    theta = np.radians(np.arange(1, 41))
    phi = np.arcsin(0.4 * np.sin(theta))
    both = 0.4 * np.cos(theta) * np.cos(phi) - np.sin(phi) ** 2
    scale = np.sin(theta) / np.cos(phi)
    true = scale * (1 + 2 * both)
    assumed = {
        "stewart_bland": 4 * np.sin(phi),
        "goodway": scale * 4 * both,
        "ursenbach_gardner": scale * (1 + 18 * both) / 5,
        "ursenbach": scale * (1 + 6 * both) / 2,
        "empirical": 2 * np.sin(theta) / (1 + np.sin(0.9 * theta) ** 2),
    }
    ranking = shear_well.rank_methods(zone)
    for method, ratio in assumed.items():
        stacked = (true.cumsum() / ratio.cumsum())[4::5]
        assert ranking.errors[method] == pytest.approx(np.abs(stacked - 1), abs=1e-4), method


def test_extrapolating_to_zero_is_exact_for_small_steps_at_a_ratio_of_two():
    upper, lower, angles = Medium(3000, 1500, 2.3), Medium(3001, 1501, 2.301), np.arange(1, 21)
    exact = zoeppritz.reflectivity(upper, lower, 0, "ss").real[0]
    rps = zoeppritz.reflectivity(upper, lower, angles, "ps").real
    assert shear.rss0_by_extrapolation(rps, angles, 2) == pytest.approx(exact, rel=2e-3)
    assert shear.rss0_from_rps(rps, angles, 2, "stewart_bland").mean() != pytest.approx(
        exact, rel=0.02
    )


@pytest.mark.parametrize("name", FORCE_QSI_VOLVE)
def test_extrapolating_beats_stacking_on_public_wells(public_data, name):
    zone = zone_of(public_well(public_data, name))
    errors = shear_well.study_shear(zone, shear_well.ShearSettings(25)).errors
    assert errors["extrapolated"] < 0.07 < errors["stewart_bland"] < 0.115


def test_a_formula_outside_its_stated_range_is_marked_and_never_the_best():
    errors = {"empirical": 0.01, "stewart_bland": 0.02, "goodway": 0.03}
    assert methods.best_method(errors, 15, 2.05) == "empirical"
    assert methods.best_method(errors, 8, 2.6) == "stewart_bland"
    assert methods.best_method(errors, 25, 2.0) == "goodway"
    table = shear_well.rank_methods(zone_of(demo_well("clastic"))).table().set_index("Method")
    assert "below 20°" in table.loc["Empirical", "Range"]
    assert not table.loc["Goodway", "Range"]


def test_band_limited_shear_is_near_exact_without_noise_and_follows_the_noise():
    zone = zone_of(demo_well("clastic")).between(1450, 1700)
    clean, noisy, poor = (
        shear_traces(recorded(zone, **survey), 24, "log")
        for survey in ({}, {"pp_snr": 4}, {"pp_snr": 4, "ps_snr": 0.2})
    )
    assert clean.errors["ursenbach"] < 0.05 < noisy.errors["ursenbach"] < poor.errors["ursenbach"]
    assert clean.pp_error < 0.3
    assert poor.pp_error == noisy.pp_error
    assert "no better than PP alone" in poor.answer("ursenbach").sentence
    assert list(noisy.method_table(clean.errors)["Out of range"].astype(bool))[-3:-1] == [
        True,
        True,
    ]
