import numpy as np
import pytest

from elasticcore import Medium
from elasticcore._errors import StudyError
from elasticcore._studies.ps_ss import grid as shear_grid
from elasticcore._studies.ps_ss import well as shear_well
from elasticcore._studies.ps_ss.interface import study_shear_interface
from elasticcore.logs import demo_well
from elasticcore.logs._interface import Interface
from tests.wells import blocky, zone_of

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


def test_the_ranking_orders_the_methods_by_their_mean_place():
    errors = {"goodway": [0.3] * 8, "ursenbach": [0.1] * 6 + [5.0] * 2, "empirical": [0.2] * 8}
    table = shear_well.Ranking({name: np.array(row) for name, row in errors.items()}).table()
    assert list(table["Method"]) == ["Ursenbach", "Empirical", "Goodway"]
    assert list(table["Mean rank"]) == [1.5, 1.75, 2.75]
    assert list(table["1–5° (%)"]) == pytest.approx([10, 20, 30])


def test_noise_hurts_narrow_stacks():
    ranking = shear_well.rank_methods(zone_of(demo_well("clastic")), noise=0.3)
    assert ranking.errors["ursenbach"][0] > 3 * ranking.errors["ursenbach"][3]
