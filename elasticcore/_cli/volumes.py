"""How a subcommand streams over a volume: here or on a cluster, with a progress bar."""

import argparse
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import TYPE_CHECKING

from elasticcore._cli.advice import say

if TYPE_CHECKING:
    from elasticcore.seismic import Dataset
    from elasticcore.seismic._chunks import Job
    from elasticcore.seismic._streaming import Runner, Written


def add_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--scheduler", metavar="ADDRESS", help="run on a Dask cluster that shares the file system")
    add("-q", "--quiet", action="store_true", help="show no progress bar")


def describe(dataset: "Dataset") -> None:
    """Say what was found in PP and in any PS, and what was assumed."""
    for label, side in (("PP", dataset.pp), ("PS", dataset.ps)):
        if side:
            say([side.summary, *side.notices], label)


def runner(arguments: argparse.Namespace, dataset: "Dataset") -> AbstractContextManager["Runner"]:
    from elasticcore.seismic import _cluster as cluster
    from elasticcore.seismic import _streaming as streaming

    address = arguments.scheduler
    return cluster.connect(address, dataset._paths()) if address else streaming.in_process()


def write(
    arguments: argparse.Namespace, dataset: "Dataset", jobs: Sequence["Job"], run: "Runner"
) -> "Written":
    from tqdm import tqdm

    from elasticcore.seismic._streaming import write_volume

    pause = 0.1 if sys.stderr.isatty() else 10  # A log file needs no animation.
    with tqdm(
        total=len(dataset), unit=" gathers", mininterval=pause, disable=arguments.quiet
    ) as bar:
        return write_volume(dataset, jobs, arguments.output, run, bar.update)


@contextmanager
def terminate_as_interrupt() -> Iterator[None]:
    """A batch system stops a job with SIGTERM, which should clear up as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
