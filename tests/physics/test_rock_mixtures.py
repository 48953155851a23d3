"""Averages of very unlike materials, where each kind of average gives its own answer."""

import numpy as np
import pytest

from elasticcore import Medium, rockphysics
from elasticcore.rockphysics import FLUIDS, MINERALS, Material
from tests.uneven import values


def test_backus_gives_the_speed_of_a_long_wave_through_the_layers():
    """Rytov's exact dispersion relation for a periodic stack, at 0.1 Hz."""
    thickness, rho = np.array([1.0, 3.0]), np.array([1.4, 2.9])
    stack = Medium([2000, 6000], [700, 3400], rho)
    found, omega = rockphysics.backus(stack, thickness), 0.2 * np.pi
    for name in ("vp", "vs"):
        velocity = getattr(stack, name)
        turn, (first, second) = omega * thickness / velocity, rho * velocity
        cosine = np.cos(turn).prod() - (first / second + second / first) / 2 * np.sin(turn).prod()
        assert getattr(found, name) == pytest.approx(omega * 4 / np.arccos(cosine), rel=1e-6)
    assert found.rho == pytest.approx(2.525)


@pytest.mark.parametrize("missing", range(3))
def test_backus_leaves_out_a_layer_that_lacks_any_one_log(missing):
    logs = np.array([[2000, 6000], [700, 3400], [1.4, 2.9]])
    logs[missing, 1] = np.nan
    assert values(rockphysics.backus(Medium(*logs), [1, 3])) == pytest.approx((2000, 700, 1.4))


def test_minerals_mix_halfway_between_their_bounds():
    mixed = rockphysics.mix_minerals(Material(80, 3.0, 40), Material(20, 1.0, 4), 0.25)
    assert mixed.bulk == pytest.approx((65 + 320 / 7) / 2)
    assert mixed.shear == pytest.approx((31 + 160 / 13) / 2)
    assert mixed.rho == pytest.approx(2.5)


def test_fluids_mix_by_compressibility_and_by_mass():
    mixed = rockphysics.mix_fluids(Material(2.5, 1.0), Material(0.05, 0.2), 0.75)
    assert (mixed.bulk, mixed.rho) == pytest.approx((1 / (0.3 + 5), 0.8))


@pytest.mark.parametrize(
    ("lithology", "clean"),
    [("sandstone", 1154.52), ("limestone", 1167.185), ("dolomite", 1380.275)],
)
def test_greenberg_castagna_takes_the_mean_of_the_two_means(lithology, clean):
    shale = 1056.875
    arithmetic, harmonic = 0.7 * clean + 0.3 * shale, 1 / (0.7 / clean + 0.3 / shale)
    found = rockphysics.greenberg_castagna_vs(2500, 0.3, lithology)
    assert found == pytest.approx((arithmetic + harmonic) / 2, rel=1e-7)


def test_gardner_agrees_with_its_published_form_in_feet():
    feet = np.array([6000, 10_000, 20_000])
    assert rockphysics.gardner_density(0.3048 * feet) == pytest.approx(0.23 * feet**0.25, rel=2e-3)


def test_the_minerals_have_the_handbooks_velocities():
    """The Rock Physics Handbook lists Vp and Vs beside each set of moduli."""
    listed = {"quartz": (6.05, 4.09), "calcite": (6.64, 3.44), "dolomite": (7.34, 3.96)}
    for name, velocities in listed.items():
        bulk, shear, rho = (getattr(MINERALS[name], part) for part in ("bulk", "shear", "rho"))
        found = np.sqrt([(bulk + 4 / 3 * shear) / rho, shear / rho])
        assert found == pytest.approx(velocities, rel=0.008)


def test_gassmann_turns_one_suspension_into_another():
    """With next to no frame, the rock is Wood's mixture of its grains and its fluid."""

    def suspension(fluid):
        rho = 0.7 * 2.65 + 0.3 * fluid.rho
        return Medium(1000 * np.sqrt(1 / (0.7 / 37 + 0.3 / fluid.bulk) / rho) + 1e-4, 0, rho)

    brine, oil = FLUIDS["brine"], FLUIDS["oil"]
    found = rockphysics.gassmann(suspension(brine), 0.3, MINERALS["quartz"], brine, oil)
    assert values(found) == pytest.approx(values(suspension(oil)), rel=1e-6)
