"""Runs on Dask clusters that are started here, on loopback. Each failure ends in one line."""

import signal
import socket
import subprocess
import sys
from contextlib import contextmanager

import numpy as np
import pytest
import tqdm

from elasticcore._cli import main
from elasticcore.seismic import _chunks, _cluster
from tests.io.segy_files import ANGLE, muted, random_gathers

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="POSIX signals")

WORKER = """
import asyncio, sys
if sys.argv[2] == "bare":
    sys.modules["elasticcore"] = None
from distributed import Worker
async def work():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "nthreads": 1}
    async with Worker(sys.argv[1], local_directory=sys.argv[3], **options) as worker:
        print(worker.address, flush=True)
        await worker.finished()
asyncio.run(work())
"""
SCHEDULER = """
import asyncio, sys
from distributed import Scheduler, Worker
async def work():
    own = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": sys.argv[1]}
    async with Scheduler(port=0, dashboard=False, **own) as one, Worker(one.address, **own):
        print(one.address, flush=True)
        await one.finished()
asyncio.run(work())
"""


@pytest.fixture
def pp(tmp_path):
    return muted(random_gathers(60)).shuffled().write(tmp_path / "pp.sgy")


@pytest.fixture
def invert(tmp_path, capsys, monkeypatch):
    """Run the command, and return its last line if it fails, or else the files that it wrote."""
    monkeypatch.setattr(_chunks, "CHUNK_SAMPLES", 2000)

    def run(*words, folder="out"):
        out = tmp_path / folder
        code = main(["invert", "-q", "-o", str(out), *map(str, words)])
        said, files = capsys.readouterr().err, {p.name: p.read_bytes() for p in out.glob("*")}
        assert bool(code) != bool(files)
        return said.splitlines()[-1] if code else files

    return run


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(_cluster, "_PATIENCE", 2.0)


def cluster_of(workers, folder):
    """Even with no dashboard the scheduler serves health checks, so that is bound here too."""
    return distributed.LocalCluster(
        n_workers=workers,
        processes=False,
        protocol="tcp",
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(folder / "dask"),
    )


@contextmanager
def running(script, *words):
    """A script's process, once it has printed its address."""
    command = [sys.executable, "-c", script, *words]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            yield process.stdout.readline().decode().strip(), process
        finally:
            process.kill()


@contextmanager
def lone_worker(folder, kind="whole"):
    """A cluster whose one worker is another process, and that process."""
    with (
        cluster_of(0, folder) as cluster,
        running(WORKER, cluster.scheduler_address, kind, folder / "dask") as (_, worker),
    ):
        yield cluster, worker


def after_the_first_chunk(monkeypatch, act):
    """Patience is cut short only then, so that a busy machine still gets the run started."""

    def update(bar, count):
        monkeypatch.setattr(_cluster, "_PATIENCE", 2.0)
        act()

    monkeypatch.setattr(tqdm.tqdm, "update", update)


def test_two_workers_write_the_same_bytes_for_every_kind_of_input(pp, invert, tmp_path):
    traces = muted(random_gathers(60, seed=1))
    ps = traces.write(tmp_path / "ps.sgy")
    offsets = traces.with_words({ANGLE: 100 + 5 * traces.angles + traces.gather // 7})
    (velocity := tmp_path / "v.csv").write_text("cdp,time_ms,vrms\n101,900,5000\n160,900,4000")
    stacks = [traces.take(traces.angles == a).write(tmp_path / f"{a}.sgy") for a in (8, 20, 32)]
    runs = [
        (pp, "--ps", ps, "--misfit"),
        (offsets.write(tmp_path / "offsets.sgy"), "--velocity", velocity),
        (*stacks, "--angles", "8,20,32"),
    ]
    with cluster_of(2, tmp_path) as cluster:
        for number, words in enumerate(runs):
            there = invert(*words, "--scheduler", cluster.scheduler_address, folder=f"a{number}")
            assert there == invert(*words, folder=f"b{number}")
            assert len(there) == (3 if number else 9)
        done = [worker.state.executed_count for worker in cluster.workers.values()]
    assert np.sum(done) == 20 + 15 + 15


def test_a_worker_without_the_package_is_found_first(pp, invert, tmp_path):
    with lone_worker(tmp_path, "bare") as (cluster, _):
        assert "Install this elasticcore" in invert(pp, "--scheduler", cluster.scheduler_address)


@pytest.mark.parametrize(("content", "cause"), [(None, "cannot read"), (b"x", "another file")])
def test_a_worker_without_the_files_is_found_first(
    pp, invert, tmp_path, monkeypatch, content, cause
):
    submit = distributed.Client.run

    def as_on_another_disk(*words, **options):
        pp.write_bytes(content) if content else pp.unlink()
        return submit(*words, **options)

    monkeypatch.setattr(distributed.Client, "run", as_on_another_disk)
    with cluster_of(1, tmp_path) as cluster:
        said = invert(pp, "--scheduler", cluster.scheduler_address)
    assert cause in said
    assert "share the file system" in said


@pytest.mark.parametrize("fate", ["SIGKILL", "SIGSTOP"])
def test_the_last_worker_dies_or_freezes(pp, invert, tmp_path, monkeypatch, fate):
    with lone_worker(tmp_path) as (cluster, worker):
        after_the_first_chunk(monkeypatch, lambda: worker.send_signal(getattr(signal, fate)))
        assert "no workers left" in invert(pp, "--scheduler", cluster.scheduler_address)


@pytest.mark.parametrize("fate", ["SIGKILL", "SIGSTOP"])
def test_the_scheduler_dies_or_freezes(pp, invert, tmp_path, monkeypatch, fate):
    with running(SCHEDULER, tmp_path / "dask") as (address, scheduler):
        after_the_first_chunk(monkeypatch, lambda: scheduler.send_signal(getattr(signal, fate)))
        assert "was lost" in invert(pp, "--scheduler", address)


def test_a_cluster_with_no_workers(pp, invert, tmp_path, impatient):
    with cluster_of(0, tmp_path) as cluster:
        assert "has no workers. Start" in invert(pp, "--scheduler", cluster.scheduler_address)


@pytest.mark.parametrize("listens", [False, True])
def test_no_scheduler_answers(pp, invert, monkeypatch, listens):
    monkeypatch.setattr(_cluster, "_PATIENCE", 0.3)
    monkeypatch.setattr(_cluster, "_CLOSING", 0.3)
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        if listens:
            own.listen()
        address = f"tcp://127.0.0.1:{own.getsockname()[1]}"
        assert "No Dask scheduler answers" in invert(pp, "--scheduler", address)


def test_without_dask_the_extra_is_named(pp, invert, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "dask[distributed]" in invert(pp, "--scheduler", "unused")
