"""Small equations against values worked by hand, away from the cases that hide errors."""

import numpy as np
import pytest

from elasticcore import Medium, avo, shear, traveltime, zoeppritz
from elasticcore.synthetics import ormsby
from elasticcore.synthetics._sampling import high_cut


def test_the_bounds_are_the_extreme_layers():
    bounds = traveltime.vp_vs_bounds([3000, 4500, 2400], [1500, 3000, 800])
    assert bounds == pytest.approx((1.5, 3))


def test_critical_angles_follow_snell_for_either_incoming_wave():
    upper, lower = Medium(2000, 1000, 2), Medium(4000, 2500, 2.5)
    assert zoeppritz.critical_angles(upper, lower) == pytest.approx((30, 53.1301), abs=1e-4)
    for mode in ("ss", "sp"):
        found = zoeppritz.critical_angles(upper, lower, mode)
        assert found == pytest.approx((14.4775, 23.5782), abs=1e-4)


def test_no_converted_wave_comes_up_through_water():
    assert not avo.rps(Medium(1500, 0, 1.03), Medium(1900, 600, 1.9), [10, 30]).any()


def test_the_ps_intercept_and_gradient_are_in_powers_of_the_sine():
    angles = np.array([5, 20, 35, 50])
    sine = np.sin(np.radians(angles))
    found = shear.ps_intercept_gradient(-0.3 * sine + 0.45 * sine**3, angles)
    assert found == pytest.approx((-0.3, 0.45))


def test_media_that_differ_in_one_property_are_unequal():
    """A medium is a key in the pages' caches."""
    media = [(3000, 1500, 2.3), (3001, 1500, 2.3), (3000, 1501, 2.3), (3000, 1500, 2.4)]
    assert len({Medium(*rock) for rock in media}) == 4


@pytest.mark.parametrize("corners", [(5, 10, 50, 80), (5, 25, 50, 55)])
def test_an_ormsby_is_long_enough_to_keep_its_steeper_ramp(corners):
    spectrum = np.abs(np.fft.rfft(ormsby(*corners).samples(0.001), 4000))
    trapezium = np.interp(np.fft.rfftfreq(4000, 0.001), corners, [0, 1, 1, 0])
    assert spectrum / spectrum[150] == pytest.approx(trapezium, abs=0.08)


def test_linear_ss_ends_where_the_faster_p_wave_grazes():
    """That is at 30° here, whichever side the faster rock is on."""
    fast, slow = Medium(3000, 1500, 2.3), Medium(2800, 1500, 2.2)
    for pair in ((fast, slow), (slow, fast)):
        assert list(np.isnan(avo.rss(*pair, [29.5, 30.5]))) == [False, True]


def test_an_ormsby_tapers_to_nothing():
    """Cut off square, its ends would make events of their own."""
    assert np.abs(ormsby(5, 25, 50, 72).samples(0.001)[[0, -1]]).max() < 1e-4


@pytest.mark.parametrize(("frequency", "gain"), [(3, 16 / 17), (12, 1 / 17)])
def test_the_background_filter_is_of_fourth_order(frequency, gain):
    wave = np.cos(2 * np.pi * frequency * 0.002 * (np.arange(500) + 0.5))
    assert high_cut(wave, 0.002, 6) == pytest.approx(gain * wave)
