"""The inversion for properties, on exact data that its own operator did not make."""

import pickle
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import numpy as np
import pytest

import elasticcore as ec
from elasticcore._report.tie import tie_archive
from elasticcore._studies.tie import properties
from elasticcore._units import METRIC
from elasticcore.io._ties.horizon import TimeHorizon
from elasticcore.logs import prepare
from elasticcore.seismic._chunks import section_bytes
from elasticcore.seismic._properties import solver
from elasticcore.seismic._properties.hanging import relief
from elasticcore.seismic._properties.job import property_job
from elasticcore.seismic._properties.saved import read_reference
from elasticcore.seismic._tie.calibration import Timing, calibrate
from elasticcore.seismic._tie.matching import TieSettings
from elasticcore.seismic._tie.traces import Location
from elasticcore.seismic._tie.well import tie_at
from tests.io.segy_files import read
from tests.tie.world import TIMES, earth, write

ANGLES = [8, 20, 32]
# The second well has other beds, and lies 61 ms deeper.
WELLS = earth(1), earth(2, later=0.061)
HORIZON = TimeHorizon(np.array([1.4, 1.461]), {"crossline": np.array([101.0, 102])})


def stacks(world, noise=0.15):
    return [world.trace(angle, phase=25, scale=900, noise=noise) for angle in ANGLES]


def tied(world, dataset, index):
    timed = calibrate(prepare(world.well, 0), Timing(ec.io.read_time_depth(world.checkshots())))
    return tie_at(timed, dataset, index, None, TieSettings())


@pytest.fixture(scope="module")
def ties(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("line") / "line.sgy", list(map(stacks, WELLS)), ANGLES)
    line = ec.seismic.read(path)
    return [tied(world, line, index) for index, world in enumerate(WELLS)]


@pytest.fixture(scope="module")
def study(ties):
    return properties.inverted(ties[0], HORIZON)


def test_the_well_that_was_used_is_matched_and_called_no_blind_test(study):
    check = properties.check_at(study, study.tied)
    assert [check.share(name) < 0.75 for name in ("zp", "zs", "vp_vs")] == [True] * 3
    well, times = WELLS[0].well, 1000 * WELLS[0].time_at(WELLS[0].well.depth)
    own = np.interp(times, check.time, check.estimate["zp"])
    assert np.corrcoef(own, well.vp * well.rho)[0, 1] > 0.8
    answer = properties.properties_answer(study, check)
    assert (answer.verdict, "no blind test" in answer.sentence) == (None, True)
    assert "Density comes from the prior" in answer.caveat


def test_a_blind_well_is_predicted_within_the_stated_deviation(study, ties):
    check = properties.check_at(study, ties[1])
    assert properties.properties_answer(study, check).verdict == "Yes"
    assert 0.85 < np.mean([check.coverage(name) for name in check.checked]) < 0.99
    assert 0.6 < check.error("zp") / np.median(check.std["zp"]) < 1.4


def test_a_well_on_other_seismic_or_at_the_same_trace_is_no_blind_test(study, tmp_path):
    weak = ec.seismic.read(write(tmp_path / "a.sgy", [np.array(stacks(WELLS[1])) / 50], ANGLES))
    with pytest.raises(ec.ElasticcoreError, match="not the same data"):
        properties.check_at(study, tied(WELLS[1], weak, 0))
    with pytest.raises(ec.ElasticcoreError, match="same trace"):
        properties.check_at(study, tied(WELLS[0], study.tied.dataset, 0))


def test_the_background_follows_the_horizon(study):
    background = study.job.inverter.model.background[:, 0]
    quiet = np.full((2, 3, TIMES.size), 1e-9, dtype=np.float32)
    found = study.job.inverter.invert(quiet, np.array([0, -0.062]))["zp"]
    inside = (TIMES > 1.4) & (TIMES < 1.7)
    later = np.interp(TIMES[inside] + 0.062, TIMES, found[1])
    assert later == pytest.approx(found[0, inside], rel=0.002)
    assert np.ptp(background) > 0.1


def test_a_horizon_is_interpolated_between_picks_and_must_lie_over_the_traces(tmp_path):
    cube = ec.seismic.read(write(tmp_path / "cube.sgy", np.ones((20, 8)), inline=5))
    corners = {
        "inline": np.array([10.0, 10, 13, 13]),
        "crossline": np.array([200.0, 204, 200, 204]),
    }
    plane = TimeHorizon(0.01 * corners["inline"] + 0.002 * corners["crossline"], corners)
    found = relief(plane, cube, Location(11, 202))[0]
    assert found == pytest.approx(0.01 * (cube.inline - 11) + 0.002 * (cube.crossline - 202))
    elsewhere = replace(plane, places={name: v + 500 for name, v in corners.items()})
    with pytest.raises(ec.ElasticcoreError, match="does not lie over"):
        relief(elsewhere, cube, Location(11, 202))


def test_tiles_give_what_one_solve_of_the_whole_trace_does(study, monkeypatch):
    values, model = np.array([stacks(WELLS[0])], dtype=np.float32), study.job.inverter.model
    tiled = study.job.inverter.invert(values, np.zeros(1))
    monkeypatch.setattr(solver, "TILE", 1000)
    whole = solver.Inverter(model).invert(values, np.zeros(1))
    rows = np.round(model.time[model.logged] / model.interval).astype(int)
    for name in model.names:
        miss = (tiled[name] - whole[name])[0, rows] / whole[f"{name}_std"][0, rows]
        assert np.abs(miss).max() < 0.1
        assert tiled[f"{name}_std"][0, rows] == pytest.approx(
            whole[f"{name}_std"][0, rows], rel=0.01
        )


def test_a_mute_is_missing_data_and_leaves_other_traces_alone(study):
    inverter, full = study.job.inverter, np.array(stacks(WELLS[0]), dtype=np.float32)
    muted = np.where((TIMES > 1.55) | (np.arange(3) == 0)[:, None], full, 0)
    found = inverter.invert(np.array([full, muted, 0 * full]), np.zeros(3))
    alone = inverter.invert(full[None], np.zeros(1))
    above, below = (TIMES > 1.35) & (TIMES < 1.5), (TIMES > 1.7) & (TIMES < 1.8)
    assert found["zs"][0] == pytest.approx(alone["zs"][0], rel=1e-4)
    assert (found["vp_vs_std"][1, above] > 1.1 * found["vp_vs_std"][0, above]).mean() > 0.9
    assert found["zp"][1, above] == pytest.approx(found["zp"][0, above], rel=0.06)
    assert found["zs"][1, below] == pytest.approx(found["zs"][0, below], rel=0.02)
    assert np.isnan(found["zp"][2, above]).all()
    assert not found["zp"][0, TIMES < 1.15].any()


def test_clean_wide_angles_do_resolve_density(study):
    model = study.job.inverter.model
    wide = tuple(
        replace(s, low=a, high=a) for s, a in zip(model.response.stacks, (5, 35, 55), strict=True)
    )
    response = replace(model.response, stacks=wide, noise=model.response.noise / 100)
    shares = [
        solver.Inverter(m).density_from_data().mean()
        for m in (model, replace(model, response=response))
    ]
    assert shares[0] < 0.1
    assert shares[1] > 0.3


def test_a_worker_keeps_one_inverter_for_all_the_chunks_that_it_is_sent(study):
    first, second = (pickle.loads(pickle.dumps(study.job)) for _ in range(2))
    assert first.inverter is second.inverter
    assert first(study.dataset).attributes["zs"] == pytest.approx(
        study.job(study.dataset).attributes["zs"]
    )


def test_the_pages_downloads_are_what_the_command_takes_and_writes(study, tmp_path):
    archive = tie_archive(study.tied, None, ["line.sgy"], [], METRIC, ec.Survey())
    ZipFile(BytesIO(archive)).extractall(tmp_path)
    again = property_job(read_reference(tmp_path), study.dataset)
    (tmp_path / "zs.sgy").write_bytes(section_bytes(study.dataset, again, "zs"))
    expected = study.job(study.dataset).attributes["zs"]
    assert read(tmp_path / "zs.sgy") == pytest.approx(expected, rel=2e-3)
