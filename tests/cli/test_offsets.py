"""Offset gathers, made here by other ray tracing than the product's, and their velocities."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import elasticcore as ec
from elasticcore._cli import main
from elasticcore.io._velocities import read_velocity_table
from tests.io.segy_files import ANGLE, CDP, DELAY, KIND, Traces, patched, read, with_text

OFFSETS = np.arange(100, 3001, 200)
TIMES = 600 + 20.0 * np.arange(70)
BASES, LAYERS = np.array([130.0, 713, 1187, 1633, 2100]), np.array([1490.0, 1950, 2600, 2350, 3400])
RATIOS = np.array([np.inf, 3.2, 2.4, 2.1, 1.8])
SURFACE, RISE = 1700.0, 0.7


def layered_rms(times):
    spans = np.clip(times[:, None] - np.append(0, BASES[:-1]), 0, np.diff(BASES, prepend=0))
    return np.sqrt(spans @ LAYERS**2 / times)


def layered_angles(converted=False, scale=1.0):
    """Shoot one ray for each offset and time."""
    angles = np.empty((OFFSETS.size, TIMES.size))
    for sample, time in enumerate(TIMES):
        count = np.searchsorted(BASES, time) + 1
        vp = scale * LAYERS[:count]
        heights = np.diff(np.append(BASES[: count - 1], time), prepend=0) * vp / 2000
        speeds = np.array([vp, vp / RATIOS[:count] if converted else vp])

        def miss(p, offset, speeds=speeds, heights=heights):
            return np.sum(heights * np.tan(np.arcsin(p * speeds))) - offset

        slowness = [brentq(miss, 0, (1 - 1e-12) / vp.max(), (x,), 1e-14) for x in OFFSETS]
        angles[:, sample] = np.arcsin(np.array(slowness) * vp[-1])
    return angles


def graded_rms(times):
    growth = RISE * np.maximum(times, 1e-6) / 1000
    return SURFACE * np.sqrt(np.expm1(growth) / growth)


def graded_angles():
    """Where velocity rises evenly with depth, each ray is an arc of a circle."""
    apex, half = SURFACE / RISE, OFFSETS[:, None] / 2
    depth = apex * np.exp(RISE * TIMES / 2000)
    centre = (half**2 + depth**2 - apex**2) / (2 * half)
    return np.arctan2(depth, centre - half)


def gathers(*each):
    gather = np.repeat(np.arange(len(each)), OFFSETS.size)
    words = {ANGLE: np.tile(OFFSETS, len(each)), CDP: gather + 1, DELAY: 600 + 0 * gather}
    return Traces(np.concatenate(each), gather, words)


def shuey(angles):
    return 0.1 - 0.2 * np.sin(angles) ** 2


def table(times, *columns, head="time_ms,vrms_m_s"):
    rows = (",".join(f"{value:.8g}" for value in row) for row in zip(times, *columns, strict=True))
    return "\n".join([head, *rows]).encode()


def gradient(path, velocity, **options):
    dataset = ec.seismic.read(path, velocity=velocity, **options)
    return ec.seismic.fit(dataset, "wiggins", terms=2, angles=(0, 45)).sections["gradient"]


@pytest.fixture(scope="module")
def layered(tmp_path_factory):
    return gathers(shuey(layered_angles())).write(
        tmp_path_factory.mktemp("x") / "pp.sgy", interval=20
    )


DENSE = 4.0 * np.arange(1, 526)


@pytest.mark.parametrize(
    "velocity",
    [
        table(BASES, layered_rms(BASES).round()),
        table(BASES, LAYERS, head="twt_ms,vint_m_s"),
        table(DENSE, layered_rms(DENSE)),
        table(DENSE, layered_rms(DENSE).round()),
    ],
    ids=["picks", "interval", "dense", "dense and rounded"],
)
def test_layers_give_back_the_gradient(layered, velocity):
    assert_allclose(gradient(layered, velocity), -0.2, rtol=0.02)


@pytest.mark.parametrize("step", [4, 100, 500])
def test_a_smooth_earth_gives_back_the_gradient_from_few_picks(tmp_path, step):
    path = gathers(shuey(graded_angles())).write(tmp_path / "pp.sgy", interval=20)
    times = np.arange(0.0, 2501, step)
    assert_allclose(gradient(path, table(times, graded_rms(times).round())), -0.2, rtol=0.03)


def test_uneven_picks_can_be_told_that_the_earth_is_smooth(tmp_path):
    path = gathers(shuey(graded_angles())).write(tmp_path / "pp.sgy", interval=20)
    times = np.array([0.0, 430, 910, 1370, 1820, 2400])
    velocity = table(times, graded_rms(times).round())
    assert_allclose(gradient(path, velocity, velocity_type="rms-smooth"), -0.2, rtol=0.03)
    assert np.abs(gradient(path, velocity) / -0.2 - 1).max() > 0.1


def test_ps_is_turned_by_its_own_rays(tmp_path, layered):
    angles = layered_angles(converted=True)
    values = -0.05 * 4 * 0.5 * np.sin(angles)
    ps = gathers(values).write(tmp_path / "ps.sgy", interval=20)
    velocity = table(BASES, LAYERS, np.minimum(RATIOS, 9), head="time_ms,vint_m_s,vp_vs")
    dataset = ec.seismic.read(layered, ps, velocity=velocity)
    found = ec.seismic.fit(dataset, angles=(0, 45), shear_method="stewart_bland")
    assert_allclose(found.sections["rss0"], -0.05, rtol=0.01)
    assert "end at the seabed" in " ".join(dataset.notices)


def test_a_gather_is_resampled_to_whole_degrees_around_a_dead_trace(tmp_path):
    values = shuey(layered_angles())
    values[4] = 0
    path = gathers(values).shuffled().write(tmp_path / "pp.sgy", interval=20)
    velocity = table(BASES, LAYERS, head="time_ms,vint_m_s")
    angles, found = ec.seismic.read(path, velocity=velocity).gather(0)
    assert found[-1, 5:40].all()
    assert not found[:, 0].any()
    expected = np.where(found, shuey(np.radians(angles)), 0)
    assert_allclose(found, expected, atol=0.003)


@pytest.fixture(scope="module")
def faster_along(tmp_path_factory):
    """Three gathers, over earths that are 10% and 20% faster than the first."""
    each = [shuey(layered_angles(scale=scale)) for scale in (1, 1.1, 1.2)]
    return gathers(*each).write(tmp_path_factory.mktemp("x") / "pp.sgy", interval=20)


def volume(path, values, cdps, **options):
    words = {CDP: np.array(cdps)}
    return Traces(np.array(values), np.arange(len(cdps)), words).write(path, **options)


def test_volumes_and_tables_that_change_along_the_line(tmp_path, faster_along):
    rms = np.append(1490, layered_rms(DENSE))
    interval = LAYERS[np.searchsorted(BASES, np.append(0, DENSE))]
    depths = np.cumsum(np.diff(BASES, prepend=0) * LAYERS / 2000)
    by_depth = [
        s * LAYERS[np.searchsorted(s * depths[:-1], 5 * np.arange(700))] for s in (1, 1.1, 1.2)
    ]
    rows = table(
        [1] * 5 + [3] * 5, np.tile(BASES, 2), np.append(LAYERS, 1.2 * LAYERS), head="CDP,TWT,Vint"
    )
    for velocity in (
        volume(tmp_path / "all.sgy", [1.2 * rms, rms, 1.1 * rms], [3, 1, 2], interval=4),
        volume(tmp_path / "km.sgy", [rms / 1000, 1.2 * rms / 1000], [1, 3], interval=4),
        with_text(
            volume(tmp_path / "int.sgy", [interval / 0.3048, interval / 0.254], [1, 3], interval=4),
            "INTERVAL VELOCITY IN FT/S",
        ),
        with_text(volume(tmp_path / "z.sgy", by_depth, [1, 2, 3], interval=5), "VELOCITY IN DEPTH"),
        rows,
    ):
        assert_allclose(gradient(faster_along, velocity), -0.2, rtol=0.02)
    elsewhere = volume(tmp_path / "far.sgy", [rms, rms], [900, 901], interval=4)
    with pytest.raises(ec.ElasticcoreError, match="far from every gather"):
        gradient(faster_along, elsewhere)


def test_offsets_in_feet(tmp_path):
    traces = gathers(shuey(layered_angles()))
    path = traces.with_words({ANGLE: -traces.angles / 0.3048}).write(
        tmp_path / "f.sgy", interval=20
    )
    found = gradient(patched(path.read_bytes(), 3255, 2), table(BASES, layered_rms(BASES)))
    assert_allclose(found, -0.2, rtol=0.02)


def test_the_command_asks_for_velocities_and_then_fits(layered, tmp_path, capsys):
    def invert(path, *words):
        code = main(["invert", str(path), "--method", "wiggins", "-o", str(tmp_path), *words])
        return code, capsys.readouterr().err

    code, said = invert(layered)
    assert (code, said.endswith("(See --velocity.)\n")) == (1, True)
    (velocity := tmp_path / "v.csv").write_bytes(table(BASES, layered_rms(BASES)))
    code, said = invert(layered, "--velocity", str(velocity), "--max-angle", "55")
    assert (code, "seldom hold" in said, "offsets of 100–2,900 m" in said) == (0, True, True)
    assert_allclose(read(tmp_path / "gradient.sgy"), -0.2, rtol=0.03)
    deep = gathers(shuey(graded_angles())).with_words({KIND: 25}).write(tmp_path / "depth.sgy")
    assert "this is in depth" in invert(deep, "--velocity", str(velocity))[1]


@pytest.mark.parametrize(
    "text",
    [
        "time_ms,vrms_m_s\n500,1800\n1500,2400",
        "Velocities\n\nTWT (s);Vrms (km/s)\n0,5;1,8\n1,5;2,4",
        "Vstack\tTime\n2400\t1500\n1800\t500\n-999.25\t2000",
        "# picked by hand\n0.5 1800\n1.5 2400",
        "OWT,VNMO,Vint,Vavg\nms,ft/s,ft/s,ft/s\n250,5905.512,1,1\n750,7874.016,1,1",
        "CDP T V\n7 500 1800\n7 1500 2400\n7 1500 2400",
        "*HANDVEL 100\n500 1800 1500 2400\nHANDVEL 200\n500 1900\n1500 2500",
        "Inline,Xline,Time (ms),Velocity (m/s)\n1,5,500,1800\n,,1500,2400\n1,9,500,2000",
    ],
)
def test_tables_as_users_have_them(text):
    picks = read_velocity_table(text.encode()).functions[0]
    assert_allclose([picks.times, picks.velocities], [[500, 1500], [1800, 2400]], rtol=1e-6)
    assert not picks.interval


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("depth_m,vrms_m_s\n500,1800\n900,1900", "holds two-way time"),
        ("time_ms,vavg\n500,1800\n900,1900", "holds RMS or interval"),
        ("time_ms,vrms\n500,1800\n500,1900", "two velocities at 500 ms"),
        ("time_ms,vrms\n500,110\n900,95", "not seismic velocities"),
        (
            "time_ms,vrms\n" + "\n".join(f"{900 + 70 * n},{2000 + n % 2 * 900}" for n in range(20)),
            "Dix",
        ),
    ],
)
def test_velocities_that_cannot_serve(layered, text, cause):
    with pytest.raises(ec.ElasticcoreError, match=cause):
        gradient(layered, text.encode())
