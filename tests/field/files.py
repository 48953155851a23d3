"""A small synthetic field: three wells in one table, their picks, and a survey for each of two."""

import numpy as np

from elasticcore.io._project.contents import Upload

NAMES = ("7_1-B-1", "7_1-B-1A", "7_1-B-11")
#: The measured depths of each well's sand.
SANDS = dict(zip(NAMES, [(1580, 1610), (1570, 1630), (1590, 1615)], strict=True))
#: The inclination of the wells that have a survey. Each is straight through the logs.
TILTS = {"7_1-B-1A": 60, "7_1-B-11": 30}


def logs():
    """Shale around a sand in each well. The last well has no shear."""
    lines, random = ["WELL,DEPTH (m),VP (m/s),VS (m/s),RHOB,GR"], np.random.default_rng(4)
    depth = np.arange(1500, 1700.0)
    for name, (top, base) in SANDS.items():
        sand, rough = (depth >= top) & (depth < base), random.normal(1, 0.02, (3, depth.size))
        curves = np.where(sand, [[3100], [1850], [2.2], [30]], [[2750], [1250], [2.4], [110]])
        curves[:3] *= rough
        for at, (vp, vs, rho, gamma) in zip(depth, curves.T, strict=True):
            shear = "" if name == NAMES[-1] else f"{vs:.0f}"
            lines.append(f"{name},{at:g},{vp:.0f},{shear},{rho:.3f},{gamma:g}")
    return Upload("field.csv", "\n".join(lines).encode())


def picks():
    """The wells are spelled as an authority would, and the sand differently in each."""
    spelled = ("XX 7/1-B-1", "XX 7/1-B-1 A", "XX 7/1-B-11")
    sands = ("Heron Fm. Top", "Top Heron", "HERON FM")
    lines = ["Well,Pick,MD (m)", "XX 7/1-B-1 B,Heron Fm. Top,1520"]
    for well, sand, (top, base) in zip(spelled, sands, SANDS.values(), strict=True):
        lines += [f"{well},Cap,{top - 40}", f"{well},{sand},{top}", f"{well},Floor,{base}"]
    return Upload("picks.csv", "\n".join(lines).encode())


def survey(name):
    tilt = TILTS[name]
    rows = [(0, 0), (500, 0), (1000, tilt), (1400, tilt), (1800, tilt)]
    text = "MD (m),Inc,Azi\n" + "\n".join(f"{depth},{angle},90" for depth, angle in rows)
    return Upload(f"synthetic_{name.lower()}_survey.txt", text.encode())


def everything():
    return [survey("7_1-B-11"), picks(), logs(), survey("7_1-B-1A")]
