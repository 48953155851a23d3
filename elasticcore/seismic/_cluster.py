"""Run chunks on a Dask cluster whose workers see the input at the same paths.

Dask waits for ever for a worker, and some of its calls never return once the scheduler is lost. So
each call is made on a thread that can be abandoned, while another keeps asking after the workers.
"""

import logging
import pickle
import threading
import time
import warnings
import zlib
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from elasticcore import __version__
from elasticcore._errors import ElasticcoreError
from elasticcore.seismic._chunks import Chunk, ChunkResult, run_chunk
from elasticcore.seismic._streaming import Runner, in_order

T = TypeVar("T")

#: The seconds for which the cluster may be without a scheduler, or without a worker.
_PATIENCE = 30.0
# One silent worker among others is given longer than the five minutes after which Dask drops it.
_SILENT_WORKER = 12
_POLL, _CLOSING = 0.25, 2.0
_CHUNKS_PER_THREAD = 2
_CHECKED_BYTES = 2**16
_SAME_FILES = "The cluster must share the file system, with the same paths."
_SAME_PACKAGE = f"Install this elasticcore ({__version__}) on every worker."


@dataclass(frozen=True)
class _Call:
    """Unpickling this makes the call. The scheduler sees only bytes, and so needs no package."""

    function: Callable[[Any], object]
    argument: object

    def __reduce__(self) -> tuple[Callable[[Any], object], tuple[object]]:
        return self.function, (self.argument,)


def _inspect(paths: Sequence[Path]) -> tuple[str, list[tuple[int, int]]]:
    """This process's version, and the size and checksum by which it knows each file."""
    marks = []
    for path in paths:
        with path.open("rb") as file:
            marks.append((path.stat().st_size, zlib.crc32(file.read(_CHECKED_BYTES))))
    return __version__, marks


def _started(call: Callable[[], T]) -> Future[T]:
    """Make the call on a thread that does not keep the program from ending."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except BaseException as error:  # Dask cancels with what is not an Exception.
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


class _Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self.client, self.address = client, address
        self.threads = 0
        self.ended = threading.Event()
        self._answered = self._working = time.monotonic()
        #: For each worker, its last heartbeat by the scheduler's clock, and when that was learnt.
        self._beats: dict[str, tuple[float, float]] = {}
        _started(self._watch)

    def _watch(self) -> None:
        while not self.ended.is_set():
            with suppress(Exception):
                found = self.client.sync(self.client.scheduler.identity, n_workers=-1)["workers"]
                self._note(found, time.monotonic())
            self.ended.wait(2 * _POLL)

    def _note(self, workers: dict[str, Any], now: float) -> None:
        beats = {}
        for name, worker in workers.items():
            known = self._beats.get(name)
            fresh = known is None or known[0] != worker["last_seen"]
            beats[name] = (worker["last_seen"], now) if fresh else self._beats[name]
            if fresh and worker.get("status", "running") == "running":
                self._working = now
        self._beats, self._answered = beats, now
        self.threads = sum(worker["nthreads"] for worker in workers.values()) or self.threads

    def check(self) -> None:
        """Raise if there is no point in waiting any longer."""
        now, cluster = time.monotonic(), f"The Dask scheduler at {self.address}"
        if self.client.status == "closed" or now - self._answered > _PATIENCE:
            raise OSError(f"{cluster} was lost during the run. Restart it, and run again.")
        if self._answered - self._working > _PATIENCE:
            if not self.threads:
                raise OSError(f"{cluster} has no workers. Start some.")
            raise OSError(
                f"{cluster} has no workers left: they died, fell silent or ran out of memory. "
                "See their logs, start some, and run again."
            )
        for name, (_, heard) in self._beats.items():
            if now - heard > _SILENT_WORKER * _PATIENCE:
                raise OSError(
                    f"The Dask worker at {name} has fallen silent. Stop it, and run again."
                )

    def result(self, call: Callable[[], T], most: float = float("inf")) -> T:
        future, began = _started(call), time.monotonic()
        while not wait([future], _POLL).done:
            self.check()
            if time.monotonic() - began > most:
                raise OSError(f"A worker of the Dask cluster at {self.address} does not answer.")
        if error := future.exception():
            raise self.explained(error, "A Dask worker") from None
        return future.result()

    def check_workers(self, paths: Sequence[Path]) -> None:
        while not self.threads:
            self.check()
            time.sleep(_POLL / 5)
        question, ours = pickle.dumps(_Call(_inspect, paths)), _inspect(paths)
        ask = partial(self.client.run, pickle.loads, question, on_error="return")
        for name, answer in self.result(ask, 3 * _PATIENCE).items():
            worker = f"The Dask worker at {name}"
            if isinstance(answer, BaseException):
                raise self.explained(answer, worker)
            if answer[0] != __version__:
                raise OSError(f"{worker} has elasticcore {answer[0]}. {_SAME_PACKAGE}")
            for path, theirs, mark in zip(paths, answer[1], ours[1], strict=True):
                if theirs != mark:
                    raise OSError(f"{worker} sees another file at {path}. {_SAME_FILES}")

    def submit(self, chunk: Chunk) -> Callable[[], ChunkResult]:
        work = pickle.dumps(_Call(run_chunk, chunk))
        future = self.result(partial(self.client.submit, pickle.loads, work, pure=False))
        return partial(self.result, future.result)

    def explained(self, error: BaseException, worker: str) -> BaseException:
        if isinstance(error, ElasticcoreError):
            return error
        if isinstance(error, ImportError) or "Can't get attribute" in str(error):
            return OSError(f"{worker} lacks what the run needs: {error}. {_SAME_PACKAGE}")
        if isinstance(error, OSError) and error.filename:
            return OSError(
                f"{worker} cannot read {error.filename}: {error.strerror}. {_SAME_FILES}"
            )
        if type(error).__name__ == "KilledWorker":
            return OSError(
                "Dask workers keep dying on one part of the volume. See their logs, and give them "
                "more memory."
            )
        cut_off = type(error).__name__ == "CommClosedError" or self.client.status != "running"
        if cut_off or isinstance(error, CancelledError | ConnectionError):
            return OSError(
                f"The Dask scheduler at {self.address} was lost or restarted during the run. "
                "Run again once it is back."
            )
        return OSError(f"The Dask cluster failed during the run: {type(error).__name__}: {error}")


@contextmanager
def connect(address: str, paths: Sequence[Path]) -> Iterator[Runner]:
    """Check that every worker has this package and these files, and then run chunks on them."""
    try:
        import distributed
    except ImportError:
        raise ElasticcoreError(
            "A scheduler needs Dask. Install it with: pip install 'dask[distributed]'"
        ) from None
    dask: Any = distributed
    with _quietly():
        opening = _started(partial(dask.Client, address, timeout=_PATIENCE, set_as_default=False))
        try:
            cluster = _Cluster(opening.result(_PATIENCE + _CLOSING), address)
        except Exception as error:
            cause = f": {error}" if str(error) else "."
            raise OSError(f"No Dask scheduler answers at {address}{cause}") from None
        try:
            cluster.check_workers(paths)
            yield partial(in_order, cluster.submit, _CHUNKS_PER_THREAD * cluster.threads)
        finally:
            cluster.ended.set()
            wait([_started(cluster.client.close)], _CLOSING)


@contextmanager
def _quietly() -> Iterator[None]:
    """Dask logs a traceback for each failure that is reported here in one line."""
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(before)
