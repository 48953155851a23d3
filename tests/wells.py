"""Small wells of the tests' own making, and the public ones by name."""

import os
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from elasticcore import Survey, Top, Well, io
from elasticcore._assessment import recording
from elasticcore.logs import demo_well, prepare

_BESIDE_THE_CHECKOUT = Path(__file__).resolve().parents[2] / "shared" / "data"
DATA_FOLDER = Path(os.environ.get("ELASTICCORE_TEST_DATA", _BESIDE_THE_CHECKOUT))
#: Each public file, and the one answer that it needs.
PUBLIC = {
    "force2020_25_11-24.las": {},
    "force2020_16_2-11a.las": {},
    "qsi_well2.csv": {},
    "qsi_well2_percent_header.txt": {},
    "qsi_well5_wrong_units.las": {},
    "volve_15_9-19a_units_row.csv": {},
    "volve_three_wells.csv": {"well": "15_9-F-11A"},
    "volve_15_9-f-4.dlis": {},
    "force2020_15_9-15_noshear.csv": {},
    "poseidon_torosa-1.las": {},
    "spwla2020_train_no_depth.csv": {"step": 0.1524},
    "iodp_u1517a_velocity.csv": {},
    "alma-3_us_per_m.las": {},
    "penobscot_l-30_feet_noshear.las": {},
}
FORCE_QSI_VOLVE = list(PUBLIC)[:8]
HOSTILE = "=1+1 <img src=x onerror=alert(1)> **b** [l](http://a.test) :red[c] $d$ </script>"


@cache
def public_well(folder, name):
    return io.read_well(folder / "wells" / name, **PUBLIC[name])


def blocky(*layers, step=0.5, **extra):
    """A well from 1000 m down through layers of (thickness, Vp, Vs, density)."""
    rows = np.repeat([layer[1:] for layer in layers], [round(n[0] / step) for n in layers], axis=0)
    vp, vs, rho = rows.astype(float).T
    depth = 1000 + step * (np.arange(len(rows)) + 0.5)
    return Well(depth=depth, vp=vp, vs=vs, rho=rho, **extra)


def long_well(samples):
    """The clastic demo, resampled and stretched to 4 km."""
    demo = demo_well("clastic")
    depth = np.linspace(demo.depth[0], demo.depth[-1], samples)
    curves = {name: np.interp(depth, demo.depth, v).round(4) for name, v in demo._curves().items()}
    tops = tuple(Top(name, 8 * top - 9500) for name, top in demo.tops)
    return replace(demo, **{**curves, "depth": (8 * depth - 9500).round(4)}, tops=tops)


def zone_of(well, **settings):
    prepared = prepare(well, **settings)
    return prepared.between(*prepared.overlap())


def without(well, *curves, top=-np.inf, base=np.inf):
    gap = (well.depth > top) & (well.depth < base)
    return replace(well, **{name: np.where(gap, np.nan, getattr(well, name)) for name in curves})


def hostile_well():
    return replace(demo_well("clastic"), name=HOSTILE, tops=(Top(HOSTILE, 1400), Top("<b>B", 1555)))


def recorded(zone, largest=36, block=0.0, seed=1, **survey):
    """A zone's gathers from 2° to `largest`, with no noise unless a signal-to-noise is given."""
    angles = {"pp_angles": (2, largest), "ps_angles": (2, largest)}
    survey = Survey(**{"best_case": "pp_snr" not in survey, **angles, **survey})
    spikes = recording.reflectivity(zone, recording.angles_of(survey), block)
    signal = recording.signal_levels(spikes, survey.pp_wavelet, survey.ps_wavelet)
    return recording.record(spikes, survey, signal, seed)
