"""`elasticcore register` on exact synthetics from the public wells, and what its PS is worth."""

import contextlib
import io
import json
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import ndimage

import elasticcore as ec
from elasticcore._cli import main as command
from tests.registration.earth import ANGLES, HERTZ, earth_of, read_segy, write_segy
from tests.wells import DATA_FOLDER, FORCE_QSI_VOLVE, public_well, zone_of

#: PP and PS signal-to-noise; the PP time of the top of the logs; and the start's worst miss, in s.
PP_SNR, PS_SNR, TOP, MISS = 4, 2, 1.0, 0.025
STACKS = (8, 20, 32)
CASES = {
    "line of 12": {},
    "one gather": {"count": 1},
    "white noise": {"white": True},
    "white, one gather": {"white": True, "count": 1},
    "PP 4 ms, PS 2 ms, from 0": {"steps": (0.004, 0.002), "margins": (TOP, 0.6)},
    "PP 1 ms, PS 4 ms, cut short": {"steps": (0.001, 0.004), "margins": (0.0, 0.03)},
    "three stacks": {"stacks": (3, 3)},
    "three stacks, one gather": {"stacks": (3, 3), "count": 1},
    "one stack each": {"stacks": (1, 1)},
    "reversed": {"phase": -160},
    "reversed, one gather": {"phase": -160, "count": 1},
    "noise": {"gain": 0},
    "noise, one gather": {"gain": 0, "count": 1},
}
WORTH = {
    "worth, from the well": {},
    "worth, from the well, white": {"white": True},
    "worth, from one Vp/Vs": {"with_well": False},
}


def wells():
    for name in FORCE_QSI_VOLVE:
        well = public_well(DATA_FOLDER, name)
        if name == "volve_three_wells.csv":
            for each in well.reading.wells:
                yield each, ec.io.read_well(DATA_FOLDER / "wells" / name, well=each)
        elif "percent" not in name:
            yield name.rsplit(".", 1)[0][-14:], well


def quietly(words):
    log = io.StringIO()
    with contextlib.redirect_stdout(log), contextlib.redirect_stderr(log):
        assert command(words) == 0, log.getvalue()


def run(folder, *words):
    quietly(["register", *map(str, words), "-q", "-o", str(folder)])
    return json.loads((folder / "registration.json").read_text(encoding="utf-8"))


def files(folder, mode, gathers, time, stacks):
    if not stacks:
        return [write_segy(folder / f"{mode}.sgy", gathers, time)]
    parts = np.split(gathers, stacks, axis=1)
    return [
        write_segy(folder / f"{mode}{n}.sgy", part.mean(axis=1), time, [0])
        for n, part in enumerate(parts)
    ]


def trial(earth, folder, seed, count=12, white=False, phase=20, gain=0.7, **layout):
    """The RMS error of the PS times where there are logs, in ms; that of Vp/Vs; and the summary."""
    rng, slope = np.random.default_rng(seed), (1 + earth.vp_vs) / 2
    drift = earth.times["ps"] - slope * earth.times["pp"]
    ps_top = slope * TOP + (MISS - drift.max() if seed % 2 else -MISS - drift.min())
    paths, tops, stacks = [], {"pp": TOP, "ps": ps_top}, layout.get("stacks", (0, 0))
    sides = zip(tops, layout.get("steps", (0.002,) * 2), layout.get("margins", (0.1, 0.2)), stacks)  # noqa: B905
    for mode, step, margin, parts in sides:
        top, ratio = tops[mode], PP_SNR if mode == "pp" else PS_SNR
        time = np.arange(round(top - margin, 3), top + earth.times[mode][-1] + margin / 2, step)
        clean = earth.gather(mode, time, top, phase if mode == "ps" else 0)
        noise = earth.noise(mode, clean, time, top, ratio, rng, count, white)
        gathers = clean + noise if mode == "pp" else 0.7 * noise + gain * clean
        paths += files(folder, mode, gathers, time, parts)
    angles = ["--angles", "7,19,31"] if stacks[0] == len(STACKS) else []
    summary = run(folder, *paths, *angles, "--vp-vs", earth.vp_vs)
    (found, time), ratios = read_segy(folder / "ps_time.sgy"), read_segy(folder / "vp_vs.sgy")[0]
    true, logged = earth.ps_time(time, TOP, ps_top), earth.where_logged("pp", time, TOP)
    width = round((summary["vp_vs_window_ms"] or 60) / 1000 / (time[1] - time[0]))
    smooth = ndimage.uniform_filter1d(2 * np.gradient(true, time) - 1, width)
    inner = ndimage.minimum_filter1d(logged, width + 2, mode="constant")
    return (
        np.sqrt(np.mean((found - 1000 * true)[:, logged] ** 2)),
        np.sqrt(np.mean((ratios - smooth)[:, inner] ** 2)) if inner.any() else np.nan,
        summary,
    )


def vs_kept(well, earth, folder, seeds, white=False, with_well=True):
    """The share of perfect PS's gain in Vs that is kept: by PS as it came, and once matched."""
    zone, squares = zone_of(well), []
    (folder / "well.las").write_bytes(ec.io.write_las(well))
    ps_top = TOP * (1 + earth.vp_vs) / 2
    forms = {
        m: ec.synthetics.angle_gather(zone, ANGLES, ec.synthetics.ricker(f), m)
        for m, f in HERTZ.items()
    }
    pp_time, ps_time = (
        np.arange(round(top - 0.15, 3), top + earth.times[mode][-1] + 0.15, 0.001)
        for mode, top in (("pp", TOP), ("ps", ps_top))
    )
    clean, perfect = earth.gather("pp", pp_time, TOP), earth.gather("ps", ps_time, ps_top)
    spoilt = earth.gather("ps", ps_time, ps_top + 0.008, 20)

    def gather(mode, values, time):
        own = np.transpose([np.interp(forms[mode].time, time, trace) for trace in values])
        ratio = PP_SNR if mode == "pp" else PS_SNR
        return replace(forms[mode], amplitudes=own, noise=forms[mode].signal / ratio)

    for seed in seeds:
        rng = np.random.default_rng(seed)
        pp = clean + earth.noise("pp", clean, pp_time, TOP, PP_SNR, rng, white=white)
        noise = earth.noise("ps", perfect, ps_time, ps_top, PS_SNR, rng, white=white)
        paths = files(folder, "pp", pp, pp_time, 0)
        paths += files(folder, "ps", 0.7 * (spoilt + noise), ps_time, 0)
        start = ["--well", folder / "well.las", "--well-time", 1000 * TOP]
        run(folder, *paths, *(start if with_well else ["--vp-vs", earth.vp_vs]))
        beyond = pp_time - pp_time.clip(TOP, TOP + earth.times["pp"][-1])
        own = earth.ps_time(pp_time, TOP, 0) + beyond * ps_top / TOP
        kinds = [
            None,
            gather("ps", (perfect + noise)[0], ps_time - ps_top),
            gather("ps", 0.7 * (spoilt + noise)[0], ps_time - ps_top),
            gather("ps", read_segy(folder / "ps_in_pp_time.sgy")[0], own),
        ]
        given = gather("pp", pp[0], pp_time - TOP)
        squares.append([ec.synthetics.invert(zone, given, ps).error[1] ** 2 for ps in kinds])
    alone, best, left, matched = np.sqrt(np.mean(squares, axis=0))
    kept = {"left": (alone - left) / (alone - best), "matched": (alone - matched) / (alone - best)}
    return {"PP alone (m/s)": alone, "perfect PS (m/s)": best, **kept}


def properties(well, earth, folder, count=8):
    """The RMS error in Zs from `invert --tie`, with matched PS over that with PP alone."""
    zone, rng, slope = zone_of(well), np.random.default_rng(0), (1 + earth.vp_vs) / 2
    (folder / "well.las").write_bytes(ec.io.write_las(well))
    pp_time = np.arange(TOP - 0.15, TOP + earth.times["pp"][-1] + 0.15, 0.002)
    ps_time = np.arange(round(slope * pp_time[0], 3), slope * pp_time[-1], 0.002)
    clean = earth.gather("pp", pp_time, TOP)
    pp = clean + earth.noise("pp", clean, pp_time, TOP, PP_SNR, rng, count)
    paths, out = files(folder, "pp", pp, pp_time, 0), ["-o", str(folder)]
    anchor = ["--anchor", f"{zone.extent[0]},{1000 * TOP}", "--cdp", "1"]
    quietly(["tie", str(folder / "well.las"), *paths, *anchor, "-o", str(folder / "tie")])
    log = zone.well.vs[:-1] * zone.well.rho[:-1]
    fine = np.arange(pp_time.size * 10) / 5000 + pp_time[0]
    true = np.interp(fine, TOP + earth.times["pp"][log > 0], log[log > 0])
    true, logged = ndimage.uniform_filter1d(true, 10)[::10], earth.where_logged("pp", pp_time, TOP)
    shares, spoilt = {}, earth.gather("ps", ps_time, slope * TOP + 0.008, 20)
    for ratio in (PS_SNR, 0.3):
        noise = earth.noise("ps", spoilt, ps_time, slope * TOP, ratio, rng, count)
        ps = files(folder, "ps", 0.7 * (spoilt + noise), ps_time, 0)
        run(folder, *paths, *ps, "--vp-vs", earth.vp_vs)
        (folder / "zs_pp_alone.sgy").unlink(missing_ok=True)
        matched = str(folder / "ps_in_pp_time.sgy")
        quietly(["invert", *paths, "--ps", matched, "--tie", str(folder / "tie"), "-q", *out])
        names = ["zs.sgy", "zs_pp_alone.sgy" if (folder / "zs_pp_alone.sgy").exists() else "zs.sgy"]
        misses = [(read_segy(folder / name)[0][1:] - true)[:, logged] for name in names]
        shares[f"PS at {ratio}"] = np.linalg.norm(misses[0]) / np.linalg.norm(misses[1])
    return shares


def main(draws=4, only=""):
    if not DATA_FOLDER.is_dir():
        print("The public data is absent: set ELASTICCORE_TEST_DATA to its folder.")
        return
    logs = dict(wells())
    earths = {name: earth_of(zone_of(well)) for name, well in logs.items()}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for label, case in ((label, case) for label, case in CASES.items() if only in label):
            rows = [[trial(e, folder, n, **case) for n in range(draws)] for e in earths.values()]
            errors = np.array([[row[0] for row in each] for each in rows])
            table = pd.DataFrame([row[2] | {"miss": row[1]} for each in rows for row in each])
            print(f"{label}: {table['matched'].sum()} of {len(table)} matched", flush=True)
            if case.get("gain") != 0:
                print(f"  RMS ms by well {np.median(errors, axis=1).round(1)}", end="; ")
                print(f"worst {errors.max():.1f}; over 2 ms {np.sum(errors > 2)}", end="; ")
                print(f"reversed {np.sum(table['polarity'] == 'reversed')}")
                names = [
                    "phase_deg",
                    "gain",
                    "time_error_ms",
                    "vp_vs_window_ms",
                    "vp_vs_error",
                    "miss",
                ]
                spans = table[names].astype(float).quantile([0.1, 0.5, 0.9]).round(2)
                print("  ", spans.to_dict("list"))
        for label, case in ((label, case) for label, case in WORTH.items() if only in label):
            rows = {n: vs_kept(logs[n], e, folder, range(draws), **case) for n, e in earths.items()}
            print(label)
            print(pd.DataFrame(rows).T.round(2).to_string())
        if only in "properties":
            rows = {name: properties(logs[name], earth, folder) for name, earth in earths.items()}
            print(pd.DataFrame(rows).T.round(2).to_string())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]), *sys.argv[2:])
