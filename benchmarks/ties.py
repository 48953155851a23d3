"""Tie the public wells, invert their traces, and count how often a wrong real trace passes.

Run from the repository's root: python -m benchmarks.ties PUBLIC_DATA_FOLDER
"""

import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np

import elasticcore as ec
from elasticcore._studies.tie import properties
from elasticcore.io._ties.head import read_head
from elasticcore.seismic._tie.calibration import Timing, calibrate
from elasticcore.seismic._tie.matching import TieSettings, match
from elasticcore.seismic._tie.traces import Location, locate
from elasticcore.seismic._tie.well import tie_at

WELLS = {
    "Volve 15/9-19 A": "volve_15_9-19a _units_row.csv _trace.sgy _checkshots.txt _no_header.txt",
    "Torosa-1": "poseidon_torosa-1 .las _trace.sgy _time_depth.las _petrel.dev",
}
FOLDERS = "wells", "ties", "ties", "deviation"
TRIALS = 100
# A trace moved by less than this many samples might still be found by the search.
CLEAR = 40


def tied_wells(data):
    for name, files in WELLS.items():
        stem, *ends = files.split()
        logs, trace, table, survey = (
            data / folder / f"{stem}{end}" for folder, end in zip(FOLDERS, ends, strict=True)
        )
        well = ec.logs.with_deviation(ec.io.read_well(logs), ec.io.read_deviation(survey))
        timed = calibrate(ec.logs.prepare(well), Timing(ec.io.read_time_depth(table)))
        yield name, tie_at(timed, ec.seismic.read(trace), 0, None, TieSettings())
    logs = data / "wells/penobscot_l-30_feet_noshear.las"
    head = read_head(logs.read_bytes())
    timing = Timing(replacement=1600, elevation=head.elevation, water_depth=head.water_depth)
    timed = calibrate(ec.logs.prepare(ec.io.read_well(logs)), timing)
    line = ec.seismic.read(data / "ties/penobscot_crossline_1155.sgy")
    index = locate(line, Location(inline=1190))
    yield "Penobscot L-30", tie_at(timed, line, index, None, TieSettings(reach=timed.reach))


def wrong_traces(own, others, rng):
    """Each kind, with its traces: all real, and as long as the well's own."""

    def moved(trace):
        live = np.trim_zeros(trace)
        return np.resize(np.roll(live, rng.integers(CLEAR, live.size - CLEAR)), own.size)

    def slid():
        return np.roll(own, rng.integers(CLEAR, own.size - CLEAR))

    yield "other surveys", [moved(others[rng.integers(len(others))]) for _ in range(TRIALS)]
    yield "its own, reversed", [moved(own[::-1]) for _ in range(TRIALS)]
    yield "its own, shifted far", [slid() for _ in range(TRIALS)]


def main(data):
    wells, rng, total = dict(tied_wells(data)), np.random.default_rng(1), Counter()
    for name, tied in wells.items():
        found = tied.tie
        check = properties.check_at(properties.inverted(tied), tied)
        print(
            f"{name}: {found.verdict}, {found.correlation:.2f} against "
            f"{found.chance_correlation:.2f}, {1000 * found.shift:+.0f} ms, {found.phase:.0f}°; "
            f"Zp error share {check.share('zp'):.2f}, {check.coverage('zp'):.0%} in the band"
        )
        others = [other.tie._traces.values[0] for other in wells.values() if other is not tied]
        for kind, traces in wrong_traces(found._traces.values[0], others, rng):
            verdicts = Counter()
            for trace in traces:
                # Zeros inside a trace would be a mute, which would shorten the window.
                wrong = replace(found._traces, values=np.where(trace, trace, 1e-9)[None])
                verdicts[match(tied.calibration.zone, wrong, found._settings).verdict] += 1
            print(f"    {kind}: {dict(verdicts)}", flush=True)
            total += verdicts
    print(f"All wrong traces: {dict(total)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
