"""Time the inversion of stacks for properties against PyLops, and its memory against volume size.

Run from the repository's root: python -m benchmarks.properties
"""

import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import psutil
from pylops.avo.prestack import PrestackInversion

import elasticcore as ec
from elasticcore.io._segy import writing
from elasticcore.seismic._properties.job import property_job
from elasticcore.seismic._properties.reference import reference_of
from elasticcore.seismic._properties.saved import tie_files
from elasticcore.seismic._tie.calibration import Timing, calibrate
from elasticcore.seismic._tie.matching import TieSettings
from elasticcore.seismic._tie.well import tie_at

TRACES, SAMPLES, INTERVAL, ANGLES = 5000, 500, 0.004, np.array([8, 20, 32])
WAVELET, SIGNAL_TO_NOISE, CHUNK = ec.synthetics.ricker(28), 5, 500


def long_well():
    """Synthetic beds that fill the whole trace, so that every sample is inverted."""
    rng = np.random.default_rng(1)
    beds = np.cumsum(rng.random(3200) < 0.1)
    fast, shear, dense = rng.normal(size=(3, beds[-1] + 1))[:, beds]
    vp = np.linspace(2600, 3800, beds.size) * np.exp(0.07 * fast)
    vs, rho = vp / 1.9 * np.exp(0.07 * shear), 2.3 * np.exp(0.02 * (fast + dense))
    return ec.logs.prepare(ec.Well(depth=np.arange(beds.size) + 0.0, vp=vp, vs=vs, rho=rho))


def stacks(zone, count):
    """Exact traces with noise, as (position, stack, sample)."""
    gather = ec.synthetics.angle_gather(zone, ANGLES, WAVELET)
    rows = np.searchsorted(gather.time, INTERVAL * np.arange(SAMPLES) - 1e-9)
    noisy = [gather.with_noise(SIGNAL_TO_NOISE, seed).amplitudes[rows].T for seed in range(50)]
    return np.resize(np.array(noisy, dtype=np.float32), (count, ANGLES.size, SAMPLES))


def write(path, block, repeats):
    with path.open("wb") as file:
        file.write(writing.file_header(["Synthetic stacks"], SAMPLES, 1000 * INTERVAL, ANGLES.size))
        for start in range(0, repeats * len(block), len(block)):
            numbers = np.repeat(start + 1 + np.arange(len(block)), ANGLES.size)
            words = {21: numbers, 37: np.tile(ANGLES, len(block))}
            headers = writing.new_headers(numbers.size, words)
            file.write(writing.trace_records(headers, block.reshape(-1, SAMPLES), 1000 * INTERVAL))
    return path


def fastest(run, repeats):
    """The least CPU time, and the result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = run()
        times.append(time.process_time() - start)
    return min(times), result


def peak_memory(*words):
    """The most that the command held, in MB."""
    command = [sys.executable, "-m", "elasticcore", *map(str, words)]
    process, most = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL), 0
    while process.poll() is None:
        most = max(most, process.memory_info().rss)
        time.sleep(0.01)
    if process.returncode:
        raise RuntimeError(f"{command} failed")
    return most / 1e6


def main(folder):
    zone = long_well()
    values = stacks(zone, TRACES)
    dataset = ec.seismic.read(write(folder / "stacks.sgy", values, 1))
    tied = tie_at(calibrate(zone, Timing(anchor=(0, 0))), dataset, 0, None, TieSettings((WAVELET,)))
    reference = reference_of(tied.tie, tied.location)
    for name, data in tie_files(tied).items():
        (folder / name).write_bytes(data)
    for repeats in (1, 4, 16):
        path = write(folder / "volume.sgy", values, repeats)
        megabytes = peak_memory("invert", path, "--tie", folder, "-o", folder / "out", "-q")
        print(f"{repeats * TRACES:,} positions: {megabytes:.0f} MB at most")

    def ours():
        inverter = property_job(reference, dataset, margin=0).inverter
        parts = np.split(values, TRACES // CHUNK)
        found = [inverter.invert(part, np.zeros(CHUNK))["zp"] for part in parts]
        return inverter.model, np.concatenate(found)

    own, (model, zp) = fastest(ours, 3)
    logs, background = (each[:SAMPLES] for each in (model.logs, model.background))

    def share(ln_zp):
        errors = ln_zp[:50] - logs[:, 0], background[:, 0] - logs[:, 0]
        return np.sqrt(np.mean(errors[0] ** 2) / np.mean(errors[1] ** 2))

    print(f"elasticcore: {own:.2f} s; Zp error {share(np.log(zp)):.2f} of the background's")
    start = background - background[:, 2:] * [1, 1, 0]
    given = {
        "m0": np.repeat(start[..., None], TRACES, axis=2).astype(np.float32),
        "vsvp": np.exp(start[:, 1] - start[:, 0]),
        "epsI": 0.03,
    }
    data, wavelet = np.ascontiguousarray(values.T), WAVELET.samples(INTERVAL).astype(np.float32)
    theta = ANGLES.astype(np.float32)
    modes = {"explicit": {"explicit": True}, "10 iterations": {"explicit": False, "iter_lim": 10}}
    for name, mode in modes.items():
        with warnings.catch_warnings(action="ignore"):
            seconds, found = fastest(
                lambda mode=mode: PrestackInversion(data, theta, wavelet, **given, **mode), 1
            )
        error = share((found[:, 0] + found[:, 2]).T)
        print(f"PyLops, {name}: {seconds:.2f} s, {seconds / own:.1f} times as long; {error:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
