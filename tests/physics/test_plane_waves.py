"""The whole wavefield, against closed forms, a propagator matrix and finite differences."""

import numpy as np
import pytest
from scipy.linalg import expm

import elasticcore as ec
from elasticcore.synthetics import _layered as layered
from elasticcore.synthetics import plane_waves, ricker
from elasticcore.synthetics._plane_waves import layer_stack
from tests.physics.wavefield_data import misfits

WAVELET = ricker(25)
PAIR = ec.Medium([3000, 3300], [1500, 1800], [2.3, 2.4])


def at(gather, times, trace=0):
    return np.interp(times, gather.time, gather.amplitudes[:, trace])


def pulse(time):
    squared = (np.pi * 25 * time) ** 2
    return (1 - 2 * squared) * np.exp(-squared)


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("pp", [0.068826, 0.049861, 0.014158, -0.029990]),
        ("ps", [0, -0.070829, -0.085272, 0.030730]),
    ],
)
def test_one_interface_gives_the_exact_coefficients(mode, expected):
    gather = plane_waves(PAIR, 1, [0, 20, 40, 70], WAVELET, mode)
    assert gather.amplitudes[gather.time == 0][0] == pytest.approx(expected, abs=2e-4)


def test_past_critical_the_wavelet_turns_as_in_a_convolved_gather():
    gather = plane_waves(PAIR, 1, [70], WAVELET)
    exact = np.conj(-0.029990 - 0.957851j)
    turned = abs(exact) * ricker(25, phase=np.degrees(np.angle(exact))).samples(0.001)
    assert at(gather, WAVELET.times(0.001)) == pytest.approx(turned, abs=0.01)


def test_a_bed_rings_as_the_sum_of_its_multiples():
    bed = ec.Medium([2000, 4000, 2500], [900, 2200, 1200], [2.0, 2.7, 2.1])
    top, base = (10.8 - 4) / (10.8 + 4), (5.25 - 10.8) / (5.25 + 10.8)
    gather = plane_waves(bed, [37], [0], WAVELET)
    rings = (
        (1 - top**2) * base * (-top * base) ** n * pulse(gather.time - (n + 1) * 0.0185)
        for n in range(30)
    )
    assert gather.amplitudes[:, 0] == pytest.approx(top * pulse(gather.time) + sum(rings), abs=3e-4)


def test_water_reflects_as_a_fluid_and_carries_no_shear():
    seabed = ec.Medium([1500, 1500, 2000], [0, 0, 800], [1.03, 1.03, 2.0])
    delay = 2 * 75 * np.cos(np.radians(20)) / 1500
    assert at(plane_waves(seabed, 75, [20], WAVELET), delay) == pytest.approx(0.430082, abs=1e-3)
    assert not plane_waves(seabed, 75, [20], WAVELET, "ps").amplitudes.any()


def propagated(vp, vs, rho, thickness, p, omega):
    """PP and PS from the equations of motion, integrated through each layer as a matrix power."""

    def system(n):
        mu, modulus = rho[n] * vs[n] ** 2, rho[n] * vp[n] ** 2
        share = 1 - 2 * mu / modulus
        inertia = rho[n] - 4 * mu * (1 - mu / modulus) * p**2
        return np.array(
            [
                [0, -p, 1 / mu, 0],
                [-p * share, 0, 0, 1 / modulus],
                [inertia, 0, 0, -p * share],
                [0, rho[n], -p, 0],
            ]
        )

    def waves(n):
        """S up, P up, P down and S down, with unit displacement that has a positive x."""
        values, vectors = np.linalg.eig(system(n))
        vectors = vectors[:, np.argsort(values)]
        return vectors / np.hypot(*vectors[:2]) * np.sign(vectors[0])

    below = waves(-1)[:, 2:]
    for n in range(len(vp) - 2, 0, -1):
        below = expm(-1j * omega * thickness * system(n)) @ below
    ps, pp, *_ = np.linalg.solve(np.hstack([waves(0)[:, :2], -below]), -waves(0)[:, 2])
    return pp, ps


@pytest.mark.parametrize("angle", [12, 30, 44])
def test_strong_layers_agree_with_a_propagator_matrix(angle):
    """At 30° one layer is exactly critical, and at 44° the waves tunnel through two."""
    vp, vs = np.array([2.5, 4.2, 2.2, 5.0, 2.8, 3.0]), np.array([1.0, 2.4, 1.3, 2.7, 1.1, 1.7])
    rho, p = np.array([2.2, 2.6, 2.0, 2.7, 2.3, 2.25]), np.sin(np.radians(angle)) / 2.5
    spectrum = layered.spectrum_until(0.1, WAVELET)
    stack = layer_stack(ec.Medium(1000 * vp, 1000 * vs, rho), 12)
    ours = layered.whole_response(stack, np.array([p / 1000]), spectrum)[:, 0, 5:70:8]
    theirs = [propagated(vp, vs, rho, 0.012, p, omega) for omega in spectrum.omega[5:70:8]]
    assert pytest.approx(np.array(theirs), abs=1e-5) == ours.T


@pytest.mark.parametrize(("mode", "decay"), [("pp", 0.2 / 80), ("ps", 0.1 / 80 + 0.2 / 30)])
def test_each_leg_loses_amplitude_by_its_own_q(mode, decay):
    deep = PAIR[[0, 0, 1]]
    elastic, lossy = (
        plane_waves(deep, 300, [3], WAVELET, mode, **q) for q in ({}, {"qp": 80, "qs": 30})
    )
    for frequency in (15, 25, 40):
        wave = np.exp(-2j * np.pi * frequency * elastic.time)
        ratio = (wave @ lossy.amplitudes / (wave @ elastic.amplitudes))[0]
        assert abs(ratio) == pytest.approx(np.exp(-np.pi * frequency * decay), rel=0.02)
        assert np.angle(ratio) == pytest.approx(
            2 * frequency * decay * np.log(frequency / 25), abs=0.03
        )


def test_splitting_layers_and_bridging_a_gap_change_nothing():
    bed = PAIR[[0, 1, 0]]
    many = PAIR[[0, *[1] * 600, 0]]
    holed = ec.Medium(np.where(np.arange(602) == 300, np.nan, many.vp), many.vs, many.rho)
    one = plane_waves(bed, [np.inf, 30, np.inf], [25], WAVELET, "ps")
    split = plane_waves(holed, 0.05, [25], WAVELET, "ps")
    assert at(split, one.time) == pytest.approx(one.amplitudes[:, 0], abs=1e-6)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"thickness": [1, 2, 3, 4, 5]}, "one for each layer"),
        ({"thickness": -1}, "thickness must be"),
        ({"thickness": 1e6}, "limit is 30 s"),
        ({"qp": 0}, "qp must be positive"),
        ({"mode": "ss"}, "mode must be"),
        ({"angles": []}, "at least one angle"),
        ({"medium": ec.Medium(3000, 1500, 2.3)}, "at least two layers"),
        ({"medium": ec.Medium([3000, 3100], np.nan, 2.3)}, "all NaN"),
    ],
)
def test_refusals(change, cause):
    given = {"medium": PAIR[[0, 1, 0]], "thickness": 10, "angles": [10], "wavelet": WAVELET}
    with pytest.raises(ec.ElasticcoreError, match=cause):
        plane_waves(**given | change)


@pytest.mark.parametrize("name", ["interface", "qsi2"])
@pytest.mark.parametrize(("mode", "limit"), [("pp", 0.06), ("ps", 0.10)])
def test_it_matches_finite_differences(public_data, name, mode, limit):
    found = misfits(public_data, name, mode)
    assert {10, 20, 30} <= set(found)
    assert found["all"] < limit
    # The lone interface's PP passes through zero near 17°, where no share of it can be met.
    if (name, mode) != ("interface", "pp"):
        assert max(found.values()) < limit
