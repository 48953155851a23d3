from types import SimpleNamespace

import numpy as np
import pytest

from elasticcore import Medium, logs, zoeppritz
from elasticcore.synthetics import _sampling as sampling
from elasticcore.synthetics import _traces as modelling
from elasticcore.synthetics import ormsby, ricker

TWO_LAYERS = Medium([3000, 3300], [1500, 1800], [2.3, 2.4])
THICKNESS = np.array([301.3, 300.0])


def angle_gathers(
    medium, thickness, angles, pp_wavelet, ps_wavelet, step=0.002, ps_in_pp_time=False
):
    times = logs.clock(medium, thickness)
    pp_time, ps_time = (np.arange(int(t[-1] / step) + 1) * step for t in (times.pp, times.ps))
    if ps_in_pp_time:
        ps_time = times.ps_at(pp_time)
    pp = modelling.reflectivity_series(medium, times.pp, angles, "pp").convolved(pp_wavelet)
    ps = modelling.reflectivity_series(medium, times.ps, angles, "ps").convolved(ps_wavelet)
    return SimpleNamespace(
        pp_time=pp_time, pp=pp.resampled(pp_time), ps_time=ps_time, ps=ps.resampled(ps_time)
    )


def ricker_formula(time, frequency):
    x = (np.pi * frequency * time) ** 2
    return (1 - 2 * x) * np.exp(-x)


@pytest.mark.parametrize("frequency", [8, 30, 80])
def test_ricker_is_its_formula(frequency):
    wavelet = ricker(frequency)
    expected = ricker_formula(wavelet.times(0.001), frequency)
    assert wavelet.samples(0.001) == pytest.approx(expected, abs=1e-5)
    assert wavelet.tuning_time == pytest.approx(np.sqrt(1.5) / (np.pi * frequency), rel=0.01)


def test_ormsby_is_its_formula_inside_the_taper():
    corners = np.array([5.0, 10, 50, 65])
    wavelet = ormsby(*corners)
    time = wavelet.times(0.001)
    terms = corners**2 * np.sinc(corners * time[:, None]) ** 2
    expected = (terms[:, 3] - terms[:, 2]) / 15 - (terms[:, 1] - terms[:, 0]) / 5
    inside = np.abs(time) < 0.8 * wavelet.half_length
    assert wavelet.samples(0.001)[inside] == pytest.approx(expected[inside] / 100, abs=1e-3)


def test_phase_advances_every_frequency():
    zero, turned = (np.fft.rfft(ricker(30, phase).samples(0.001), 1000) for phase in (0, 40))
    assert np.angle(turned[15:60] / zero[15:60], deg=True) == pytest.approx(40, abs=1)


@pytest.mark.parametrize("corners", [(10, 5, 40, 50), (0, 5, 40, 50), (5, 10, np.nan, 50)])
def test_impossible_corners_are_refused(corners):
    with pytest.raises(ValueError, match="increasing"):
        ormsby(*corners)


def test_gathers_are_the_coefficient_times_a_wavelet_between_samples():
    angles = [10, 30]
    gathers = angle_gathers(TWO_LAYERS, THICKNESS, angles, ricker(30), ricker(20))
    for mode, arrival, frequency in (("pp", 602.6 / 3000, 30), ("ps", 301.3 / 1000, 20)):
        exact = zoeppritz.reflectivity(TWO_LAYERS[0], TWO_LAYERS[1], angles, mode).real
        shape = ricker_formula(getattr(gathers, f"{mode}_time") - arrival, frequency)
        assert getattr(gathers, mode) == pytest.approx(np.outer(shape, exact), abs=1e-5)


def test_squeezed_ps_peaks_at_the_pp_time():
    gathers = angle_gathers(
        TWO_LAYERS, THICKNESS, [20], ricker(30), ricker(20), 0.0002, ps_in_pp_time=True
    )
    assert gathers.pp_time[gathers.ps.argmin()] == pytest.approx(602.6 / 3000, abs=1e-4)


def test_a_post_critical_trace_is_the_sum_of_its_plane_waves():
    edges = logs.clock(TWO_LAYERS, THICKNESS).pp
    trace = modelling.reflectivity_series(TWO_LAYERS, edges, [70], "pp").convolved(ricker(30))
    lags, frequency = np.linspace(-0.03, 0.03, 25), np.arange(0.1, 200, 0.1)
    spectrum = frequency**2 * np.exp(-((frequency / 30) ** 2))
    waves = (-0.029990 - 0.957851j) * np.exp(-2j * np.pi * np.outer(lags, frequency))
    expected = waves.real @ spectrum / spectrum.sum()
    assert trace.at(edges[1] + lags)[:, 0] == pytest.approx(expected, abs=1e-3)


def test_beds_far_thinner_than_a_sample_do_not_alias():
    """Beds that repeat at 530 Hz would fold to 30 Hz if the log were read every 2 ms."""
    time = np.arange(40_000) * 1e-5
    rho = 2.3 * np.exp(0.1 * np.sin(2 * np.pi * 530 * time))
    log, thickness = Medium(3000, 1500, rho), np.full(time.size, 0.015)
    gathers = angle_gathers(log, thickness, [0], ricker(30), ricker(20))
    assert np.abs(gathers.pp[40:-40]).max() < 1e-4
    resampled = sampling.resample_log(np.log(rho), np.append(time, 0.4), 0.002, 200)
    assert np.ptp(resampled[20:-20]) < 1e-4


def test_resampling_keeps_what_is_in_band():
    edges = np.linspace(0, 0.4, 8001)
    log = 5 + np.sin(2 * np.pi * 40 * (edges[:-1] + edges[1:]) / 2)
    expected = 5 + np.sin(2 * np.pi * 40 * 0.002 * np.arange(200))
    resampled = sampling.resample_log(log, edges, 0.002, 200)
    assert resampled[20:-20] == pytest.approx(expected[20:-20], abs=1e-3)


def test_the_background_filter_halves_its_own_frequency():
    wave = np.cos(2 * np.pi * 6 * 0.002 * (np.arange(500) + 0.5))
    assert sampling.high_cut(3 + wave, 0.002, 6) == pytest.approx(3 + wave / 2)


def test_a_gap_takes_time_and_reflects_nothing():
    log = Medium([2000, np.nan, 4000], [1000, np.nan, 2000], [2.0, np.nan, 2.5])
    thickness = np.full(3, 100.0)
    assert np.diff(logs.clock(log, thickness).pp) == pytest.approx([0.1, 0.075, 0.05])
    gathers = angle_gathers(log, thickness, [20], ricker(30), ricker(20))
    assert not gathers.pp.any()
    assert not gathers.ps.any()
