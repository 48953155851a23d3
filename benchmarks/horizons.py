"""Vp/Vs from horizons: the synthetic channel's errors, chance outlines, and a million points."""

import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

import elasticcore as ec
from elasticcore._assessment.mapping.anomalies import ALIKE, ratio_map
from elasticcore._assessment.mapping.ratios import isochrons_between
from elasticcore._figures.horizons import ratio_figure
from elasticcore._studies.average_vpvs.horizons.answer import map_csv
from elasticcore._studies.average_vpvs.horizons.channel import demo_site, synthetic_channel
from elasticcore.io._ties.horizon import read_time_horizon

SURVEY = ec.Survey()


def trials(site, present, alike, count):
    """Maps whose errors are `alike` over so many points, which the outlining is not told."""
    rows = []
    for seed in range(1, count + 1):
        model = synthetic_channel(site, SURVEY, present, alike, seed)
        found = ratio_map(isochrons_between(model.horizons), SURVEY)
        sound, outlined = found.isochrons.sound, found.outlined.ravel() != 0
        misses = (found.isochrons.ratio - model.truth)[sound]
        channel = model.inside
        rows.append(
            {
                "bias": misses.mean(),
                "RMS miss": misses.std(),
                "standard error": np.sqrt(np.nanmean(found.standard**2)),
                "within error": np.mean(np.abs(misses) <= found.error[sound]),
                "passing": np.mean(np.abs(found.departure[sound]) > found.error[sound]),
                "outlined": found.share(),
                "any outline": outlined.any(),
                "of channel": outlined[channel].mean() if present else np.nan,
                "in channel": channel[outlined].mean() if present else np.nan,
            }
        )
    return pd.DataFrame(rows).mean()


def million(folder, ps_step):
    """CPU seconds for each step, on rotated Charisma horizons of 1,000 by 1,000 picks."""
    random, paths = np.random.default_rng(1), []
    for start, step in ((1500, 25), (1560, 25), (2400, ps_step), (2490, ps_step)):
        inline, crossline = (each.ravel() for each in np.mgrid[:1000, :1000])
        place = step * (crossline + 1j * inline) * np.exp(0.4j) + 4e5 + 6e6j
        times = start + place.real / 1e3 + random.normal(0, 0.7, inline.size)
        rows = zip(
            *(v.tolist() for v in (inline, crossline, place.real, place.imag, times)), strict=True
        )
        paths.append(folder / f"{start}.txt")
        paths[-1].write_text("".join(map("INLINE : %d XLINE : %d %.2f %.2f %.2f\n".__mod__, rows)))
    steps = {
        "read four": lambda files: [read_time_horizon(path) for path in files],
        "pair": isochrons_between,
        "outline": lambda found: ratio_map(found, SURVEY),
        "draw": lambda found: ratio_figure(found).to_json() and found,
        "CSV": map_csv,
    }
    result, seconds = paths, {}
    for name, step in steps.items():
        start, result = time.process_time(), step(result)
        seconds[name] = round(time.process_time() - start, 2)
    return seconds


def main():
    site = demo_site()
    cases = {"channel": (True, ALIKE, 20), "none": (False, ALIKE, 100)}
    cases |= {f"none, alike over {alike}": (False, alike, 40) for alike in (0, 4, 8)}
    table = pd.DataFrame({name: trials(site, *case) for name, case in cases.items()})
    print(table.round(4).to_string())
    with tempfile.TemporaryDirectory() as folder:
        for name, step in (("one grid", 25), ("PS on another grid", 30)):
            print("A million points,", name, million(Path(folder), step))


if __name__ == "__main__":
    main()
