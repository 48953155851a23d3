"""Time and memory of `elasticcore invert` on generated volumes, against reading them with segyio.

Run `python -m benchmarks.volume`; it needs room for the largest volume in the temporary folder.
It fails if the largest takes more than three times as long as segyio takes to read its traces, if
peak memory reaches 500 MB, or if that grows by a quarter from the smallest volume to the largest.
The command is timed whole, from the start of Python to the last file written. Its traces are muted,
differently in each gather, and a few are dead. Offset gathers need rays and weights at every
sample, so they are held only to the limits on memory.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

MEGABYTE = 10**6
CROSSLINES = 100
# Blocks of traces are segyio's fastest way to read.
READ = """
import sys, time, segyio
began = time.perf_counter()
for path in sys.argv[1:]:
    with segyio.open(path, ignore_geometry=True) as file:
        for start in range(0, file.tracecount, 500):
            file.trace.raw[start : start + 500]
print(time.perf_counter() - began)
"""


def write_volume(
    path: Path, megabytes: int, fold: int, samples: int, ibm: bool, offsets: bool
) -> None:
    # Imported here, because a child's peak memory starts from its parent's.
    import numpy as np
    import segyio
    from segyio import TraceField

    random = np.random.default_rng(0)
    angles = np.linspace(2, 41, fold).round().astype(int)
    count = megabytes * MEGABYTE // (fold * (240 + 4 * samples))
    spec = segyio.spec()
    spec.format, spec.samples, spec.tracecount = (
        1 if ibm else 5,
        2 * np.arange(samples),
        count * fold,
    )
    noise = random.normal(0, 0.05, (16, fold, samples)).astype(np.float32)
    with segyio.create(path, spec) as file:
        for gather in range(count):
            mute = samples * random.uniform(0.25, 0.4) * angles / angles.max()
            live = (np.arange(samples) >= mute[:, None]) & (random.random((fold, 1)) > 0.01)
            inline, crossline = divmod(gather, CROSSLINES)
            for index, values in enumerate(noise[gather % len(noise)] * live):
                file.header[gather * fold + index] = {
                    TraceField.INLINE_3D: inline + 1,
                    TraceField.CROSSLINE_3D: crossline + 1,
                    TraceField.offset: angles[index] * (75 if offsets else 1),
                }
                file.trace[gather * fold + index] = values


def read_seconds(paths: list[Path]) -> float:
    return float(subprocess.check_output([sys.executable, "-c", READ, *paths]))


def invert(paths: list[Path], offsets: bool) -> tuple[float, float]:
    """The command's seconds, and its peak memory in MB."""
    command = [sys.executable, "-m", "elasticcore", "invert", paths[0], "--method", "russell"]
    command += ["--vp-vs", "2", "--max-angle", "45", "-o", paths[0].parent / "out"]
    command += ["--ps", paths[1]] if paths[1:] else []
    if offsets:
        table = paths[0].with_name("velocity.csv")
        table.write_text("time_ms,vrms_m_s\n0,1600\n1000,2000\n2000,2450\n3000,2850\n")
        command += ["--velocity", table]
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"this failed: {' '.join(map(str, command))}")
    unit = 1 if sys.platform == "darwin" else 1024
    return time.perf_counter() - began, usage.ru_maxrss * unit / MEGABYTE


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, nargs="+", default=[200, 2000])
    parser.add_argument("--fold", type=int, default=40)
    parser.add_argument("--samples", type=int, default=1500)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--ibm", action="store_true", help="IBM samples, in place of IEEE")
    parser.add_argument("--ps", action="store_true", help="give the volume again, as PS")
    parser.add_argument("--offsets", action="store_true", help="offset gathers, with velocities")
    options = parser.parse_args()
    print("file MB  invert s  segyio s  ratio  peak MB")
    peaks = []
    for megabytes in sorted(options.megabytes):
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, name) for name in ("pp.sgy", "ps.sgy")[: 1 + options.ps]]
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                shape = megabytes, options.fold, options.samples, options.ibm, options.offsets
                pool.submit(write_volume, paths[0], *shape).result()
            if options.ps:
                paths[1].hardlink_to(paths[0])
            # Taken in turn, so that both meet the same load.
            runs = [
                (*invert(paths, options.offsets), read_seconds(paths))
                for _ in range(options.repeats)
            ]
        times, memory, readings = zip(*runs, strict=True)
        ours, theirs = min(times), min(readings)
        peaks.append(max(memory))
        print(f"{megabytes:7,} {ours:9.2f} {theirs:9.2f} {ours / theirs:6.2f} {peaks[-1]:8.0f}")
    quick = options.offsets or ours <= 3 * theirs
    return 0 if quick and max(peaks) < min(500, 1.25 * peaks[0]) else 1


if __name__ == "__main__":
    sys.exit(main())
