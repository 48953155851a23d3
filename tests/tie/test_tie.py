"""Calibration and the tie, against seismic that is modelled by other means."""

from dataclasses import replace

import numpy as np
import pytest

import elasticcore as ec
from elasticcore._studies.tie import wavelet as measures
from elasticcore.io import TimeDepth, read_time_depth
from elasticcore.logs import Target, prepare
from elasticcore.seismic._tie.calibration import Timing, calibrate
from elasticcore.seismic._tie.matching import TieSettings
from elasticcore.seismic._tie.velocities import velocity_table
from elasticcore.seismic._tie.well import tie_at
from tests.tie.world import TOP, earth, write
from tests.wells import without

EARTH = earth()
ZONE = prepare(EARTH.well, backus=0)
TRUE_TIME = EARTH.time_at(ZONE.depth)
SHOTS = np.arange(TOP, 2299, 57.0)


def calibrated(table, zone=ZONE, **timing):
    return calibrate(zone, Timing(table, **timing))


def tie(folder, trace, well=ZONE, **options):
    return ec.seismic.tie(well, write(folder / "a.sgy", [trace]), EARTH.checkshots(), **options)


def test_sparse_checkshots_and_the_sonic_give_the_true_times_and_the_drift():
    found = calibrated(read_time_depth(EARTH.checkshots(130)))
    assert found.time == pytest.approx(TRUE_TIME, abs=5e-4)
    assert found.drift[-1] == pytest.approx(np.ptp(TRUE_TIME) * 0.03 / 1.03, rel=0.06)
    between = np.interp(ZONE.depth, found.levels, EARTH.time_at(found.levels))
    assert np.abs(between - TRUE_TIME)[:-20].max() > 1e-3


def test_a_deviated_well_takes_vertical_depths_from_any_datum():
    slanted = replace(EARTH.well, depth=TOP + 1.25 * (EARTH.well.depth - TOP), tvd=EARTH.well.depth)
    zone, times = prepare(slanted, backus=0), EARTH.time_at(SHOTS)
    for table, elevation in (
        (TimeDepth(times, tvd=SHOTS), None),
        (TimeDepth(times, tvdss=SHOTS - 30), 30),
    ):
        found = calibrated(table, zone, elevation=elevation).time
        assert found[:370] == pytest.approx(TRUE_TIME[:370], abs=6e-4)
    unsure = calibrated(TimeDepth(times, tvdss=SHOTS - 30), zone)
    assert "height above the datum is unknown" in unsure.notices[0]
    assert unsure.reach > np.abs(unsure.time - TRUE_TIME).max()


def test_a_gap_in_the_sonic_takes_its_time_from_the_table_and_a_mispick_is_left_out():
    times = EARTH.time_at(SHOTS) + 0.015 * (np.arange(SHOTS.size) == 3)
    gapped = prepare(without(EARTH.well, "vp", top=1850, base=2070), backus=0)
    found = calibrated(TimeDepth(times, md=SHOTS), gapped)
    assert found.time[gapped.has("vp")] == pytest.approx(TRUE_TIME[gapped.has("vp")], abs=1.5e-3)
    assert "Set aside 1 level" in found.notices[0]


def test_the_sonic_settles_what_a_table_does_not_say():
    rows = [f"{depth},{500 * (EARTH.time_at(depth) + 1.3):.2f}" for depth in SHOTS]
    table = read_time_depth("\n".join(["MD (m),Time", *rows, ""]).encode())
    assert "as two-way" in table.notices[0]
    found = calibrated(table)
    assert "as one-way" in found.notices[0]
    assert found.time == pytest.approx(TRUE_TIME + 1.3, abs=1e-3)


def test_with_no_table_one_time_or_a_replacement_velocity_holds_the_sonic():
    assert np.interp(1900, ZONE.depth, calibrated(None, anchor=(1900, 1.7)).time) == pytest.approx(
        1.7
    )
    hung = calibrated(None, replacement=2000, elevation=20, water_depth=148)
    assert hung.time[0] == pytest.approx(2 * 148 / 1480 + 2 * (1500 - 20 - 148) / 2000)
    layers = np.genfromtxt(velocity_table(hung).splitlines()[1:], delimiter=",")
    assert layers[[2, 20], 1] == pytest.approx([1480, 2000])
    assert np.diff(layers[:, 0], prepend=0) @ layers[:, 1] / 2000 == pytest.approx(2298 - 20, abs=1)


@pytest.mark.parametrize(
    ("timing", "message"),
    [
        (Timing(), "Nothing fixes"),
        (Timing(anchor=(6000, 3.0)), "far from the logs"),
        (Timing(TimeDepth([0.5, 1.0], tvd=[600, 1300])), "if the well is deviated"),
        (Timing(TimeDepth(EARTH.time_at(SHOTS) / 2, md=SHOTS)), "0.51 times as long"),
    ],
)
def test_times_that_cannot_be_right_are_refused(timing, message):
    with pytest.raises(ec.ElasticcoreError, match=message):
        calibrate(ZONE, timing)


@pytest.mark.parametrize(("shift", "phase"), [(0.011, 40), (-0.018, -75), (0.0, 180)])
def test_shift_phase_scale_and_noise_are_recovered(tmp_path, shift, phase):
    found = tie(tmp_path, EARTH.trace(shift=shift, phase=phase, scale=5000, noise=0.25))
    assert found.verdict == "Yes"
    assert found.shift == pytest.approx(shift, abs=0.0011)
    assert abs((found.phase - phase + 180) % 360 - 180) < 13
    assert found.scales[0] == pytest.approx(5000, rel=0.15)
    clean = EARTH.trace(shift=shift, phase=phase, scale=5000)[
        np.round(found.time / 0.004).astype(int)
    ]
    ratio = clean.std() / (found.seismic[:, 0] - clean).std()
    assert found.signal_to_noise[0] == pytest.approx(ratio, rel=0.25)
    assert found.correlation == pytest.approx(np.corrcoef(found.seismic.T, found.synthetic.T)[0, 1])
    assert found.zone.seismic_time == pytest.approx(TRUE_TIME + shift, abs=0.0016)
    assert ("polarity is reversed" in " ".join(found.notices)) == (phase == 180)


def test_least_squares_finds_the_wavelet_and_pays_for_its_freedom(tmp_path):
    trace = EARTH.trace(phase=30, noise=0.1)
    found, usual = tie(tmp_path, trace, wavelet="least_squares", shift=0), tie(tmp_path, trace)
    times = found.wavelets[0].times(0.002)
    true = ec.synthetics.ricker(28, 30)
    expected = np.interp(times, true.times(0.002), true.samples(0.002), 0, 0)
    assert found.scales[0] * found.wavelets[0].samples(0.002) == pytest.approx(expected, abs=0.07)
    assert found.chance_correlation > usual.chance_correlation + 0.05


def test_what_the_user_fixes_stays_fixed(tmp_path):
    trace, ricker = EARTH.trace(shift=0.08, phase=20), ec.synthetics.ricker(28)
    near = tie(tmp_path, trace, wavelet=ricker)
    fixed = tie(tmp_path, trace, wavelet=ricker, shift=0.08, phase=20)
    assert (near.verdict, fixed.verdict, fixed.shift, fixed.phase) == ("No", "Yes", 0.08, 20)
    assert "A wider search ties at +80 ms" in near.notices[-1]
    assert fixed.correlation > 0.995
    assert fixed.chance_correlation > near.chance_correlation


def test_wrong_traces_do_not_pass(tmp_path):
    wrong = [earth(seed).trace(noise=0.3) for seed in range(2, 12)]
    wrong += [np.roll(EARTH.trace()[::-1], 270), EARTH.trace(shift=0.15)]
    line = ec.seismic.read(write(tmp_path / "wrong.sgy", wrong))
    timed = calibrated(read_time_depth(EARTH.checkshots()))
    verdicts = [tie_at(timed, line, n, None, TieSettings()).tie.verdict for n in range(len(wrong))]
    assert "Yes" not in verdicts
    assert verdicts.count("Marginal") <= 2


def test_a_well_with_neither_shear_nor_density_ties_to_a_stack_and_says_so(tmp_path):
    found = tie(tmp_path, EARTH.trace(), without(EARTH.well, "vs", "rho"))
    assert found.verdict == "Yes"
    assert "Density is predicted" in found.notices[0]


def test_the_trace_is_found_by_its_lines_or_its_position(tmp_path):
    traces = [EARTH.trace(shift=0.002 * n) for n in range(6)]
    cube = ec.seismic.read(write(tmp_path / "cube.sgy", traces, inline=3))
    options = {"wavelet": ec.synthetics.ricker(28), "phase": 0}

    def shift(**where):
        return ec.seismic.tie(ZONE, cube, EARTH.checkshots(), **where, **options).shift

    assert shift(inline=11, crossline=201) == pytest.approx(0.008)
    assert shift(position=(500_055, 6_000_010)) == pytest.approx(0.004)
    for where, message in (
        ({}, "inlines 10–11 and crosslines 200–202. Say where"),
        ({"inline": 12, "crossline": 200}, "no trace at inline 12"),
        ({"position": (400_000, 6_000_000)}, "coordinate system"),
    ):
        with pytest.raises(ec.ElasticcoreError, match=message):
            shift(**where)


@pytest.mark.parametrize(
    ("trace", "options", "message"),
    [
        (np.where(np.arange(520) < 300, np.sin(np.arange(520.0)), 0), {}, "share less than"),
        (EARTH.trace(), {"window": (1600, 1650)}, "Widen the zone"),
        (EARTH.trace(), {"shift": 10}, "in s"),
        (EARTH.trace(), {"wavelet": "guess"}, "one of statistical"),
    ],
)
def test_what_cannot_be_tied_is_refused(tmp_path, trace, options, message):
    with pytest.raises(ec.ElasticcoreError, match=message):
        tie(tmp_path, trace, **options)


@pytest.fixture(scope="module")
def tied_gather(tmp_path_factory):
    angles = np.arange(2, 37, 2)
    gather = [EARTH.trace(angle, hertz=30 - angle / 6, noise=1.0, scale=70) for angle in angles]
    path = write(tmp_path_factory.mktemp("gather") / "gather.sgy", [gather], angles)
    timed = calibrated(read_time_depth(EARTH.checkshots()))
    return tie_at(timed, ec.seismic.read(path), 0, None, TieSettings())


def test_a_gather_gives_a_wavelet_for_each_stack_and_the_noise_of_one_trace(tied_gather):
    found = tied_gather.tie
    assert found.angles.tolist() == [7, 19, 31]
    assert found.wavelets[0].dominant > found.wavelets[2].dominant + 1.5
    assert measures.trace_signal_to_noise(found, ec.Survey()) == pytest.approx(1.0, rel=0.2)


def test_the_modelled_amplitudes_at_a_target_follow_the_real_ones(tmp_path):
    angles = np.arange(0, 37, 4)
    path = write(tmp_path / "g.sgy", [[EARTH.trace(angle, scale=70) for angle in angles]], angles)
    timed = calibrated(read_time_depth(EARTH.checkshots()))
    settings = TieSettings((ec.synthetics.ricker(28),))
    tied = tie_at(timed, ec.seismic.read(path), 0, None, settings)
    steepest = np.abs(EARTH.trace(36) - EARTH.trace(0)).argmax()
    top = np.interp(0.004 * steepest, TRUE_TIME, ZONE.depth)
    study = measures.target_amplitudes(tied, Target(top, top + 20))
    assert np.ptp(study.real) > 0.03
    assert study.modelled == pytest.approx(study.real, abs=0.01)
