"""Time and memory of the band-limited inversion on a 4 km well at 1 ms, and its accuracy.

Run `python -m benchmarks.bayesian [WELL_FILE ...]`. Each well in the files is inverted with the
default survey, and gives its errors as shares of the background's and the share of the
samples in its 95% bands, each for Vp, Vs and density.
"""

import argparse
import time
import tracemalloc
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from elasticcore import Well, io
from elasticcore._studies.inversion.well import WellInversion, invert_gathers
from elasticcore.logs import demo_well
from elasticcore.synthetics import ormsby
from tests.wells import recorded, zone_of

WAVELETS = {
    "Ricker": {},
    "Ormsby": {"pp_wavelet": ormsby(5, 10, 50, 65), "ps_wavelet": ormsby(3, 8, 32, 47)},
}


def long_well(kilometres: int) -> Well:
    """The 500 m demo well, mirrored over and over."""
    demo = demo_well("clastic")
    extra = (0, (2 * kilometres - 1) * demo.depth.size)
    curves = {name: np.pad(getattr(demo, name), extra, "symmetric") for name in ("vp", "vs", "rho")}
    return Well(depth=0.1524 * np.arange(curves["vp"].size), **curves)


def cost(kilometres: int, name: str) -> None:
    """From the logs to both posteriors: PP alone, and PP with PS."""
    zone = zone_of(long_well(kilometres))
    tracemalloc.start()
    began = time.process_time()
    study = invert_gathers(recorded(zone, pp_snr=4, **WAVELETS[name]), WellInversion(step=1))
    seconds, (_, peak) = time.process_time() - began, tracemalloc.get_traced_memory()
    tracemalloc.stop()
    unknowns = study.prior.mean.size
    print(
        f"{kilometres} km, {name}: {unknowns:,} unknowns, {seconds:.1f} s of processor time, "
        f"{peak / 1e6:.0f} MB at most (one dense matrix would be {8 * unknowns**2 / 1e6:.0f} MB)"
    )


def wells_in(path: Path) -> Iterator[Well]:
    try:
        yield io.read_well(path)
    except io.ReadQuestion as question:
        yield from (io.read_well(path, well=name) for name in question.choices)


def accuracy(well: Well) -> None:
    study = invert_gathers(recorded(zone_of(well), pp_snr=4), WellInversion())
    rows = study.error_share("pp"), study.error_share("joint"), study.coverage("joint")
    alone, joint, held = (" ".join(f"{value:.3f}" for value in row) for row in rows)
    print(
        f"{well.name[:24]:24}  PP {alone}  PP+PS {joint}  held {held}, {rows[2].mean():.3f} in all"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    files = parser.parse_args().files
    for kilometres, name in ((1, "Ricker"), (4, "Ricker"), (4, "Ormsby")):
        cost(kilometres, name)
    for path in files:
        for well in wells_in(path):
            accuracy(well)


if __name__ == "__main__":
    main()
