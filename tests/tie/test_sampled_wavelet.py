from dataclasses import replace

import numpy as np
import pytest

import elasticcore as ec
from elasticcore.synthetics import Wavelet, ricker


def formula(time, frequency=25):
    x = (np.pi * frequency * time) ** 2
    return (1 - 2 * x) * np.exp(-x)


def sampled(scale=1.0):
    return Wavelet.from_samples(scale * formula(np.arange(-20, 21) * 0.004), 0.004)


def test_samples_are_resampled_to_the_curve_they_came_from():
    wavelet = sampled(scale=3000)
    assert wavelet.samples(0.001) == pytest.approx(formula(wavelet.times(0.001)), abs=1e-4)
    assert wavelet.tuning_time == pytest.approx(np.sqrt(1.5) / (np.pi * 25), rel=0.01)
    assert wavelet.dominant == pytest.approx(25, rel=0.03)
    assert {wavelet: "found"}[sampled(scale=3000)] == "found"


def test_a_wavelet_that_is_not_centred_keeps_its_delay_and_polarity():
    wavelet = Wavelet.from_samples(-formula(np.arange(60) * 0.002 - 0.05), 0.002, start=-0.02)
    assert wavelet.samples(0.001) == pytest.approx(-formula(wavelet.times(0.001) - 0.03), abs=1e-3)
    assert abs(wavelet.phase) == pytest.approx(180, abs=1)


def test_it_models_and_inverts_as_the_ricker_wavelet_that_it_samples():
    zone = ec.logs.prepare(ec.logs.demo_well("clastic")).between(1450, 1700)
    errors = []
    for wavelet in (ricker(25, phase=30), replace(sampled(), phase=30)):
        gather = ec.synthetics.angle_gather(zone, [5, 20, 35], wavelet)
        errors.append(ec.synthetics.invert(zone, gather).error)
    assert errors[1] == pytest.approx(errors[0], rel=0.05)


@pytest.mark.parametrize("values", [[0, 1, 0], np.zeros(9), [0, 0, np.nan, 1, 0], np.eye(6)])
def test_what_is_no_wavelet_is_refused(values):
    with pytest.raises(ec.ElasticcoreError, match="values must"):
        Wavelet.from_samples(values, 0.002)
