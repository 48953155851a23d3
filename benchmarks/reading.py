"""Time and memory of `read_well` on a clean CSV, against `pandas.read_csv`.

Run `python -m benchmarks.reading`. It fails if reading 500,000 rows takes more than twice as long
as pandas does, or if the time or memory for each row grows by half between the smallest and the
largest file.
"""

import argparse
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

import numpy as np
import pandas as pd

from elasticcore.io import read_well

Result = TypeVar("Result")
COMPARED_ROWS = 500_000


def write_log(path: Path, rows: int) -> None:
    random = np.random.default_rng(0)
    vp = random.uniform(2500, 4500, rows)
    curves = {
        "DEPTH (m)": np.linspace(500, 5000, rows),
        "DT (us/ft)": 304_800 / vp,
        "DTS (us/ft)": 304_800 / vp * random.uniform(1.6, 2.4, rows),
        "RHOB (g/cc)": random.uniform(2.1, 2.6, rows),
        "GR (API)": random.uniform(20, 140, rows),
    }
    pd.DataFrame(curves).to_csv(path, index=False, float_format="%.4f")


def seconds(read: Callable[[Path], object], path: Path) -> float:
    began = time.process_time()
    read(path)
    return time.process_time() - began


def best_times(path: Path) -> tuple[float, float]:
    """Processor seconds for us and for pandas, taken in turn so that both meet the same load."""
    pairs = [(seconds(read_well, path), seconds(pd.read_csv, path)) for _ in range(5)]
    return min(ours for ours, _ in pairs), min(theirs for _, theirs in pairs)


def peak_megabytes(path: Path) -> float:
    """How far one read raises the peak memory of a process that has already read a tiny file."""
    read_well(b"depth,vp\n1,2000\n2,2000\n")
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    read_well(path)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return grown / (2**20 if sys.platform == "darwin" else 2**10)


def in_new_process(job: Callable[..., Result], *arguments: object) -> Result:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(job, *arguments).result()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[50_000, COMPARED_ROWS, 2_000_000])
    print("     rows  file MB  read_well s  read_csv s  ratio  peak MB")
    costs, passed = [], True
    for rows in sorted(parser.parse_args().rows):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "log.csv")
            in_new_process(write_log, path, rows)
            ours, theirs = in_new_process(best_times, path)
            peak, size = in_new_process(peak_megabytes, path), path.stat().st_size / 2**20
        print(f"{rows:9,} {size:8.1f} {ours:12.3f} {theirs:11.3f} {ours / theirs:6.2f} {peak:8.0f}")
        costs.append(np.array([ours, peak]) / rows)
        passed &= rows != COMPARED_ROWS or ours <= 2 * theirs
    return 0 if passed and (costs[-1] <= 1.5 * costs[0]).all() else 1


if __name__ == "__main__":
    sys.exit(main())
