"""`elasticcore register` on exact synthetics that the product's own modelling had no part in."""

import json
from functools import cache

import numpy as np
import pytest
from scipy import ndimage

import elasticcore as ec
from elasticcore._cli import main
from elasticcore.seismic import _chunks
from tests.registration.earth import ANGLES, earth_of, read_segy, write_segy
from tests.wells import public_well, zone_of

DEMO = ec.logs.demo_well("clastic")
TOP, PS_TOP = 1.0, 1.52
PP_TIME, PS_TIME = np.arange(0.9, 1.36, 0.002), np.arange(1.3, 2.1, 0.004)


@cache
def demo_earth():
    return earth_of(zone_of(DEMO))


def recorded(count=6, phase=20, gain=0.7, earth=None, tops=None, times=(PP_TIME, PS_TIME)):
    """PP and PS gathers with signal-to-noise ratios of 4 and 2. `tops` are each one's in PS."""
    earth, rng = earth or demo_earth(), np.random.default_rng(3)
    pp = earth.gather("pp", times[0], TOP)
    ps = np.array([earth.gather("ps", times[1], top, phase) for top in tops or [PS_TOP]])
    noise = earth.noise("ps", ps[0], times[1], (tops or [PS_TOP])[0], 2, rng, count)
    return pp + earth.noise("pp", pp, times[0], TOP, 4, rng, count), gain * ps + 0.7 * noise


def pair(folder, pp, ps, times=(PP_TIME, PS_TIME)):
    return write_segy(folder / "pp.sgy", pp, times[0]), write_segy(folder / "ps.sgy", ps, times[1])


def register(folder, *words):
    assert main(["register", *map(str, words), "-q", "-o", str(folder / "out")]) == 0
    return json.loads((folder / "out" / "registration.json").read_text())


def output(folder, name):
    return read_segy(folder / "out" / f"{name}.sgy")


def misses(folder, top=PS_TOP, earth=None):
    """Each gather's RMS error in PS time where there are logs, in ms."""
    earth, (found, time) = earth or demo_earth(), output(folder, "ps_time")
    error = found - 1000 * np.array([earth.ps_time(time, TOP, t) for t in np.ravel(top)])
    return np.sqrt(np.mean(error[:, earth.where_logged("pp", time, TOP)] ** 2, axis=1))


def likeness(first, second):
    return np.sum(first * second) / np.linalg.norm(first) / np.linalg.norm(second)


@pytest.fixture(scope="module")
def line(tmp_path_factory):
    folder = tmp_path_factory.mktemp("line")
    files = pair(folder, *recorded())
    return folder, files, register(folder, *files, "--vp-vs", 2)


def test_times_phase_and_gain_come_back_from_a_constant_ratio(line):
    folder, _, summary = line
    assert misses(folder).max() < 2
    assert (summary["verdict"], summary["polarity"], summary["gathers_matched"]) == (
        "Yes",
        "normal",
        6,
    )
    assert summary["phase_deg"] == pytest.approx(20, abs=10)
    assert summary["gain"] == pytest.approx(0.7, rel=0.15)
    assert output(folder, "ps_time")[1] == pytest.approx(PP_TIME)


def test_vp_vs_is_steady_and_right_at_the_resolution_that_is_stated(line):
    folder, _, summary = line
    ratios, width = output(folder, "vp_vs")[0], round(summary["vp_vs_window_ms"] / 2)
    true = 2 * np.gradient(demo_earth().ps_time(PP_TIME, TOP, 0), PP_TIME) - 1
    inner = (PP_TIME > 1.04) & (PP_TIME < 1.24)
    error = (ratios - ndimage.uniform_filter1d(true, width))[:, inner]
    assert np.sqrt(np.mean(error**2)) < summary["vp_vs_error"] < true[inner].std()
    assert ratios[:, inner].std(axis=0).mean() < 0.03


def test_the_squeezed_gathers_are_perfect_ps_in_pp_time(line):
    earth = demo_earth()
    logged = earth.where_logged("pp", PP_TIME, TOP)
    perfect = earth.gather("ps", earth.ps_time(PP_TIME, TOP, PS_TOP), PS_TOP)[:, logged]
    found = output(line[0], "ps_in_pp_time")[0].reshape(6, ANGLES.size, -1).mean(axis=0)[:, logged]
    assert likeness(found, perfect) > 0.95
    assert found.std() == pytest.approx(perfect.std(), rel=0.15)


def test_rss0_lies_in_ss_time(line):
    zone = zone_of(DEMO)
    shear = np.log(zone.well.vs * zone.well.rho)
    at = 2 * PS_TOP - TOP + 2 * np.cumsum(zone.thickness / zone.well.vs)[:-1]
    for name in ("rss0_in_ss_time", "rss0_pp_alone_in_ss_time"):
        found, time = output(line[0], name)
        x = (np.pi * 15 * (time[:, None] - at)) ** 2
        assert likeness(found.mean(axis=0), (1 - 2 * x) * np.exp(-x) @ -np.diff(shear)) > 0.8


def test_the_joint_fit_gives_registered_ps_the_wavelet_of_pp(tmp_path, capsys):
    """PS here is far duller than PP, so without the filter its Rss(0) is a poor likeness."""
    earth = demo_earth()
    pp, ps = earth.gather("pp", PP_TIME, TOP), earth.gather("ps", PS_TIME, PS_TOP, hertz=14)
    files = pair(tmp_path, pp[None], ps[None])
    register(tmp_path, *files, "--vp-vs", 2)
    squeezed = tmp_path / "out" / "ps_in_pp_time.sgy"
    assert main(["invert", files[0], "--ps", str(squeezed), "-o", str(tmp_path / "out")]) == 0
    assert "given PP's wavelet" in capsys.readouterr().err
    in_pp_time = type(earth)({"ps": earth.times["pp"]}, earth.coefficients, earth.logged)
    wanted = in_pp_time.gather("ps", PP_TIME, TOP, hertz=30).sum(axis=0)
    own = likeness(read_segy(squeezed)[0].sum(axis=0), wanted)
    assert own + 0.05 < likeness(output(tmp_path, "rss0")[0][0], wanted) > 0.9


def test_the_property_inversion_takes_it_and_writes_pp_alone_beside(line, tmp_path, capsys):
    folder, files, _ = line
    (tmp_path / "well.las").write_bytes(ec.io.write_las(DEMO))
    tie = ["--anchor", "1250,1000", "--cdp", "3", "-o", str(tmp_path / "tie")]
    assert main(["tie", str(tmp_path / "well.las"), files[0], *tie]) == 0

    def invert(ps):
        words = ["--ps", str(ps), "--tie", str(tmp_path / "tie"), "-o", str(tmp_path / "out")]
        assert main(["invert", files[0], *words, "-q"]) == 0

    invert(folder / "out" / "ps_in_pp_time.sgy")
    zone, logged = zone_of(DEMO), demo_earth().where_logged("pp", PP_TIME, TOP)
    log = ndimage.uniform_filter1d(zone.well.vs * zone.well.rho, 30)[:-1]
    true = np.interp(PP_TIME, TOP + demo_earth().times["pp"], log)
    joint, alone = ((output(tmp_path, n)[0] - true)[:, logged].std() for n in ("zs", "zs_pp_alone"))
    assert joint < 0.97 * alone
    # Near a Vp/Vs of 2, the pseudo S impedance is the S impedance.
    assert output(tmp_path, "pseudo_zs")[0] == pytest.approx(output(tmp_path, "zs")[0], rel=0.03)

    invert(
        write_segy(
            tmp_path / "noise.sgy", recorded(gain=0, times=(PP_TIME,) * 2, tops=[TOP])[1], PP_TIME
        )
    )
    assert "The properties come from PP alone" in capsys.readouterr().err

    summary = register(tmp_path, *files, "--tie", tmp_path / "tie", "--vp-vs", 2.25)
    assert summary["well_tie"]["shift_ms"] == pytest.approx(1520 - 1625, abs=3)
    assert summary["gain"] == pytest.approx(0.7, rel=0.08)
    assert misses(tmp_path).max() < 2


@pytest.mark.parametrize("count", [1, 6])
def test_noise_is_unmatched_and_keeps_the_starting_times(tmp_path, capsys, count):
    summary = register(tmp_path, *pair(tmp_path, *recorded(count, gain=0)), "--vp-vs", 2)
    assert (summary["matched"], summary["phase_deg"]) == (False, None)
    assert capsys.readouterr().out.startswith("No. PS is unmatched")
    assert output(tmp_path, "ps_time")[0] == pytest.approx(np.tile(1500 * PP_TIME, (count, 1)))


def test_a_bias_and_dead_gathers_do_no_harm(tmp_path):
    pp, ps = recorded()
    pp, ps = 1e6 * (pp + 0.3), ps + 0.1
    pp[2], ps[4] = 0, 0
    summary = register(tmp_path, *pair(tmp_path, pp, ps))
    assert (summary["gathers_matched"], summary["gathers_from_neighbours"]) == (4, 2)
    assert misses(tmp_path).max() < 2


def test_noisy_gathers_are_matched_with_their_neighbours(tmp_path, capsys):
    pp, ps = recorded(12)
    pp += 4 * (pp - demo_earth().gather("pp", PP_TIME, TOP))[::-1]
    summary = register(tmp_path, *pair(tmp_path, pp, ps + 4 * recorded(12, gain=0)[1][::-1]))
    assert "judged 5 at a time" in capsys.readouterr().err
    assert misses(tmp_path).max() < summary["time_error_ms"] < 6


def test_offset_gathers_match(tmp_path):
    """The offsets are those of straight rays to 1,650 m."""
    (tmp_path / "v.csv").write_text("time_ms,vrms_m_s\n0,3000\n3000,3000\n")
    (pp, ps), sine = recorded(1), np.sin(np.radians(ANGLES))
    down, up = (1650 * np.tan(np.arcsin(each)) for each in (sine, sine / 2))
    files = (
        write_segy(tmp_path / "pp.sgy", pp, PP_TIME, 2 * down),
        write_segy(tmp_path / "ps.sgy", ps, PS_TIME, down + up),
    )
    summary = register(tmp_path, *files, "--velocity", tmp_path / "v.csv")
    assert summary["gain"] == pytest.approx(0.7, rel=0.2)
    assert misses(tmp_path) < 2


def test_other_rock_is_unmatched(tmp_path):
    other = earth_of(zone_of(ec.logs.demo_well("carbonate")))
    files = pair(tmp_path, recorded()[0], recorded(earth=other)[1])
    assert not register(tmp_path, *files, "--vp-vs", 2)["matched"]


def test_reversed_polarity_is_found_in_one_gather(tmp_path):
    summary = register(tmp_path, *pair(tmp_path, *recorded(1, gain=-0.7)), "--vp-vs", 2)
    assert summary["polarity"] == "reversed"
    assert misses(tmp_path) < 2


def test_a_stretch_of_noise_keeps_the_start_while_the_rest_follows_its_statics(tmp_path):
    tops = list(PS_TOP + np.append(np.linspace(-0.04, 0, 7), [0.012, 0, 0]))
    (pp, good), bad = recorded(10, tops=tops), recorded(6, gain=0)
    summary = register(tmp_path, *pair(tmp_path, [*pp, *bad[0]], [*good, *bad[1]]), "--vp-vs", 2)
    assert (summary["verdict"], summary["gathers_matched"]) == ("Marginal", 10)
    assert misses(tmp_path, tops + [0] * 6)[:10].max() < 2
    assert not output(tmp_path, "shift")[0][-3:].any()


def test_events_bring_a_far_start_within_reach_and_are_kept_to(line, tmp_path):
    files, events = line[1], {1070: 0.0, 1200: 2.0}
    picks = {
        pp: 1000 * demo_earth().ps_time(pp / 1000, TOP, PS_TOP) + off for pp, off in events.items()
    }
    assert not register(tmp_path, *files, "--vp-vs", 2.5)["matched"]
    for mode, time in (("pp", 1200), ("ps", picks[1200])):
        (tmp_path / mode).write_text("cdp,time_ms\n" + "".join(f"{n},{time}\n" for n in (1, 4, 6)))
    words = ["--event", f"1070,{picks[1070]}", "--horizons", tmp_path / "pp", tmp_path / "ps"]
    assert register(tmp_path, *files, "--vp-vs", 2.2, *words)["matched"]
    found = output(tmp_path, "ps_time")[0]
    for pp, ps in picks.items():
        assert found[:, (pp - 900) // 2] == pytest.approx(ps, abs=0.05)
    assert output(tmp_path, "vp_vs")[0].min() >= 1.399


def test_stacks_match_and_a_single_one_is_called_weaker(tmp_path, capsys):
    def stacks(count):
        return [
            write_segy(tmp_path / f"{mode}{n}.sgy", part.mean(axis=1), time, [0])
            for mode, gathers, time in zip("ps", recorded(), (PP_TIME, PS_TIME), strict=True)
            for n, part in enumerate(np.split(gathers, count, axis=1))
        ]

    files = stacks(3)
    assert register(tmp_path, *files, "--angles", "7,19,31")["verdict"] == "Yes"
    assert misses(tmp_path).max() < 2
    joint = ["--ps", str(tmp_path / "out" / "ps_in_pp_time.sgy"), "-o", str(tmp_path / "fit")]
    assert main(["invert", *files[:3], "--angles", "7,19,31", *joint]) == 0
    assert "single stack" not in capsys.readouterr().err
    assert register(tmp_path, *stacks(1))["verdict"] != "Yes"
    assert "PP is a single stack" in capsys.readouterr().err


def test_chunks_and_a_cluster_change_no_byte(line, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    folder, files, _ = line
    monkeypatch.setattr(_chunks, "CHUNK_SAMPLES", 20_000)
    options = {"processes": False, "protocol": "tcp://", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, host="127.0.0.1", **options) as cluster:
        register(tmp_path, *files, "--vp-vs", 2, "--scheduler", cluster.scheduler_address)
    for path in (folder / "out").iterdir():
        assert path.read_bytes() == (tmp_path / "out" / path.name).read_bytes(), path.name


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--vp-vs", "5"], "share less than the 80 ms"),
        (["--event", "1600,1070"], "its PP time first"),
        (["--event", "1070,1600", "--event", "1200,1700"], "give a Vp/Vs of 0.54"),
        (["--well", "logs.las"], "go together"),
    ],
)
def test_a_start_that_cannot_be_is_refused(line, tmp_path, capsys, words, message):
    assert main(["register", *line[1], *words, "-o", str(tmp_path / "out")]) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_invert_points_ps_in_its_own_time_to_register(line, tmp_path, capsys):
    assert main(["invert", line[1][0], "--ps", line[1][1], "-o", str(tmp_path)]) == 1
    assert "elasticcore register" in capsys.readouterr().err


@pytest.mark.parametrize(
    "name", ["force2020_25_11-24.las", "qsi_well2.csv", "volve_15_9-19a_units_row.csv"]
)
def test_public_wells_come_back_from_25_ms_out(public_data, tmp_path, name):
    earth = earth_of(zone_of(public_well(public_data, name)))
    slope = (1 + earth.vp_vs) / 2
    top = slope * TOP + 0.025 - (earth.times["ps"] - slope * earth.times["pp"]).max()
    end = TOP + earth.times["pp"][-1] + 0.1
    times = np.arange(0.9, end, 0.002), np.arange(1.2, slope * end, 0.004)
    files = pair(tmp_path, *recorded(earth=earth, tops=[top], times=times), times)
    register(tmp_path, *files, "--vp-vs", earth.vp_vs)
    assert np.sqrt(np.mean(misses(tmp_path, top, earth) ** 2)) < 2
