"""Minimum curvature, against circles, lines and numerical integration."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from elasticcore import ElasticcoreError, Well
from elasticcore.io import Deviation
from elasticcore.logs import prepare, with_deviation
from elasticcore.logs._path import positions


def logs(top, base, **more):
    depth = np.linspace(top, base, 101)
    return Well(depth=depth, vp=depth * 0 + 3000, vs=depth * 0 + 1500, rho=depth * 0 + 2.3, **more)


def test_two_stations_give_a_whole_quarter_circle():
    radius, depth = 2000 / np.pi, np.linspace(0, 1000, 23)
    found = positions(Deviation(depth=[0, 1000], inclination=[0, 90], azimuth=[0, 30]), depth)
    away = radius * (1 - np.cos(depth / radius))
    expected = [away * np.sqrt(3) / 2, away / 2, radius * np.sin(depth / radius)]
    assert_allclose(found, expected, atol=1e-9)


def test_a_helix_is_followed():
    depth = np.linspace(0, 2000, 201)
    survey = Deviation(depth=depth, inclination=depth * 0 + 40, azimuth=depth * 0.3)
    at, rate, across = np.array([333.3, 1234.5]), np.radians(0.3), np.sin(np.radians(40))
    north, east = across * np.sin(rate * at) / rate, across * (1 - np.cos(rate * at)) / rate
    assert_allclose(positions(survey, at), [north, east, at * np.cos(np.radians(40))], atol=0.1)


SLANT = {"depth": [1000, 2000], "inclination": [60, 60], "azimuth": [90, 90]}


def test_the_path_starts_from_the_first_stations_own_position():
    survey = Deviation(**SLANT, tvd=[900, 1400], north=[5, 5], east=[300, 1166])
    assert_allclose(positions(survey, [0, 1000, 1500]).tvd, [0, 900, 1150])
    assert_allclose(positions(survey, 1000)[:2], [[5], [300]])


def test_thickness_follows_the_survey():
    well = with_deviation(logs(1200, 1300), Deviation(**SLANT, tvd=[900, 1400]))
    assert prepare(well, backus=0).thickness[1:-1] == pytest.approx(0.5)
    assert well.notices == ()


def test_logs_below_the_survey_run_straight_on():
    well = with_deviation(logs(1900, 2400), Deviation(**SLANT, tvd=[900, 1400]))
    assert well.tvd[-1] == pytest.approx(1600)
    assert "ends at 2000 m and the logs at 2400 m" in well.notices[0]


@pytest.mark.parametrize(
    ("well", "survey", "notice"),
    [
        (logs(500, 1500), SLANT | {"tvd": [900, 1400]}, "starts at 1000 m and the logs at 500"),
        (logs(1100, 1500), SLANT, "already inclined"),
        (logs(1100, 1500), SLANT | {"tvd": [900, 1450]}, "by up to 50.0 m"),
        (logs(1100, 1900), SLANT | {"inclination": [80, 100]}, "climbs from about 1500 m"),
        (logs(0, 30), SLANT | {"depth": [0, 30], "inclination": [0, 40]}, "40° in 30 m"),
        (logs(1100, 1200, tvd=np.linspace(0, 100, 101)), SLANT, "differ by up to 25.0 m"),
    ],
)
def test_assumptions_are_stated(well, survey, notice):
    assert any(notice in each for each in with_deviation(well, Deviation(**survey)).notices)


@pytest.mark.parametrize(
    "change",
    [{"depth": [2, 1]}, {"inclination": [0, 181]}, {"inclination": None}, {"azimuth": [0]}],
)
def test_impossible_surveys_are_refused(change):
    with pytest.raises(ElasticcoreError):
        Deviation(**SLANT | change)
