"""The inversion studies' intervals and priors, against the normal distribution's own numbers."""

import numpy as np
import pytest

from elasticcore import Medium
from elasticcore._studies.inversion import interface
from elasticcore._studies.inversion.design import Experiment
from elasticcore._studies.inversion.well import WellInversion, invert_gathers
from elasticcore.logs import demo_well
from elasticcore.logs._interface import Interface
from tests.wells import recorded, zone_of

PAIR = Interface(Medium(3000, 1250, 2.3), Medium(3600, 1700, 2.2), "")
LINEAR = interface.Estimator("linear", "joint")


@pytest.fixture(scope="module")
def one():
    return interface.study_interface(Experiment(PAIR, *[tuple(range(1, 31))] * 2, (0.01, 0.01)))


@pytest.fixture(scope="module")
def along():
    spikes = recorded(zone_of(demo_well("clastic")).between(1500, 1650), 30, pp_snr=10)
    return invert_gathers(spikes, WellInversion(step=1.0, correlation=8.0))


def test_the_linear_methods_are_given_the_mean_of_two_angles(one):
    assert one.experiment.mean_angles(np.array([30.0])) == pytest.approx((30 + 36.8699) / 2)


def test_a_linear_interval_is_two_deviations_each_way(one):
    found = one.estimates[LINEAR]
    low, high = (one.intervals[LINEAR] - found.contrasts) / found.std
    assert [*-low, *high] == pytest.approx([1.96] * 6, abs=1e-3)


def test_an_ellipse_is_the_95_percent_contour(one):
    found, pair = one.estimates[LINEAR], [0, 2]
    offsets = one.ellipse(LINEAR, (0, 2)) - found.contrasts[pair, None]
    scaled = np.linalg.solve(found.covariance[np.ix_(pair, pair)], offsets)
    assert (offsets * scaled).sum(axis=0) == pytest.approx(5.991, abs=1e-3)


def test_bias_lowers_coverage_as_the_normal_table_says():
    held = interface.expected_coverage(np.array([0, 0.5, -1]), np.full(3, 0.5))
    assert held == pytest.approx([0.95, 0.830, 0.484], abs=1e-3)


def test_the_prior_falls_to_one_over_e_in_the_correlation_time(along):
    assert np.diff(along.logs.time) == pytest.approx(0.001)
    assert along.prior.persistence**8 == pytest.approx(1 / np.e)


def test_the_band_is_two_deviations_each_way_in_the_logarithm(along):
    logged = along.logs.logged
    middle, low, high = (curve[logged] for curve in along.band("joint"))
    reach = 1.96 * along.posteriors["joint"].std[logged]
    assert np.log(high / middle) == pytest.approx(reach, rel=1e-3)
    assert np.log(middle / low) == pytest.approx(reach, rel=1e-3)
    assert np.diff(along.log_table()["PP time (ms)"]) == pytest.approx(1)
