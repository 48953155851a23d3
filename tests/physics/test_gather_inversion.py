"""The public gathers and their inversion, against limits that are known in closed form."""

from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Well, synthetics
from elasticcore.logs import prepare
from tests.uneven import as_logged
from tests.wells import blocky

ANGLES = [5, 15, 25, 35]
WAVELET = synthetics.ricker(30)


@pytest.fixture(scope="module")
def zone():
    """Gentle ripples, on which the linear form is nearly exact; Vp/Vs is far from 2."""
    depth = np.arange(1000, 1450, 0.5)
    vp, vs, rho = (
        level * np.exp(0.02 * np.sin(2 * np.pi * depth / length))
        for level, length in ((3000, 53), (1150, 41), (2.3, 67))
    )
    return prepare(Well(depth=depth, vp=vp, vs=vs, rho=rho), backus=0)


@pytest.fixture(scope="module")
def pp(zone):
    return synthetics.angle_gather(zone, ANGLES, WAVELET)


def test_the_signal_is_the_rms_over_the_zone_and_all_angles(zone, pp):
    inside = (pp.time >= 0) & (pp.time <= np.sum(2 * zone.thickness / zone.medium.vp))
    assert pp.signal == pytest.approx(np.sqrt(np.mean(pp.amplitudes[inside] ** 2)), rel=0.01)


def test_added_noise_has_the_stated_level(zone):
    clean = synthetics.angle_gather(zone, np.arange(1, 41), WAVELET)
    noisy = clean.with_noise(4)
    assert noisy.noise == pytest.approx(clean.signal / 4)
    assert np.std(noisy.amplitudes - clean.amplitudes) == pytest.approx(noisy.noise, rel=0.06)


def test_clean_gathers_give_back_the_logs_at_their_own_times(zone, pp):
    ps = synthetics.angle_gather(zone, ANGLES, synthetics.ricker(20), "ps")
    found = synthetics.invert(zone, pp, ps)
    middle = (found.depth > 1080) & (found.depth < 1370)
    for column, name in enumerate(("vp", "vs", "rho")):
        log = np.interp(found.depth, zone.depth, getattr(zone.well, name))
        assert found.true[middle, column] == pytest.approx(log[middle], rel=2e-4)
        assert found.estimate[middle, column] == pytest.approx(log[middle], rel=4e-3)


def test_worthless_data_leave_the_spread_of_the_logs_about_the_background(zone, pp):
    found = synthetics.invert(zone, replace(pp, noise=1e4))
    spread = np.sqrt(np.nanmean(np.log(found.true / found.background) ** 2, axis=0))
    assert found.estimate == pytest.approx(found.background, nan_ok=True)
    assert found.std[75] == pytest.approx(spread * found.background[75], rel=0.01)


@pytest.mark.parametrize(("correlation", "step"), [(0.004, 0.002), (0.012, 0.001)])
def test_the_prior_is_correlated_over_the_stated_time(zone, pp, correlation, step):
    """Weak data move the estimate by the prior's covariance times what they say.

    So against a white prior, the update gains the spectrum of an exponential correlation.
    """
    lags = pp.time - 0.15
    burst = np.cos(2 * np.pi * 30 * lags) * np.exp(-((lags / 0.06) ** 2))
    weak = replace(pp, amplitudes=np.outer(burst, np.ones(4)), noise=100.0)

    def update(time):
        found = synthetics.invert(zone, weak, correlation=time, step=step)
        change = np.nan_to_num(np.log(found.estimate / found.background))[:, 0]
        return abs(change @ np.exp(2j * np.pi * 30 * found.time))

    r = np.exp(-step / correlation)
    gain = (1 - r**2) / (1 - 2 * r * np.cos(2 * np.pi * 30 * step) + r**2)
    assert update(correlation) / update(1e-5) == pytest.approx(gain, rel=0.005)


def test_a_gather_holds_the_normal_incidence_coefficient_at_its_time():
    zone = as_logged(blocky((90, 3000, 1100, 2.0), (90, 4000, 2400, 2.5)))
    gather = synthetics.angle_gather(zone, [0], WAVELET)
    peak = gather.amplitudes[:, 0].argmax()
    assert (gather.time[peak], gather.amplitudes[peak, 0]) == pytest.approx((0.06, 0.25), rel=1e-4)
