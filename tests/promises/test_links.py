"""The page links of release 0.1.0. Add to this data; never remove a key, a value or a range.

A page ignores a key that it does not know, and a value that it does not accept. So a value is
known to work when it changes what is drawn, whatever the words and controls around it.
"""

import hashlib
import json
import re
import tempfile
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

from elasticcore import Well
from tests.io.segy_files import ANGLE, CDP, CROSSLINE, INLINE, random_gathers
from tests.pages.harness import charts, drop, open_page, text

VIEWS = {
    "home": ["overview"],
    "well": ["logs", "reading", "tops", "crossplots", "download"],
    "average_vpvs": ["well", "layers", "calculator"],
    "ps_ss": ["well", "interface", "crossplots", "ratios"],
    "avo": ["forms", "crossplots", "fluid", "extraction", "substitution"],
    "density": ["well", "panels", "band_limited", "own"],
    "synthetics": ["gathers", "event", "fluid", "registration"],
    "inversion": ["survey", "interface", "trials", "well"],
    "gathers": ["sections", "gather", "crossplot", "misfit", "joint"],
    "methods": ["misprints", "conventions", "equations", "sources"],
}
#: Views that may open the same thing, as one can take over the other's content.
MAY_MERGE = [
    ("well", "reading", "download"),
    ("ps_ss", "crossplots", "ratios"),
    ("inversion", "interface", "trials"),
    ("density", "well", "band_limited"),
    *(("methods", *pair) for pair in combinations(["conventions", "equations", "sources"], 2)),
    ("gathers", "sections", "misfit"),
]
NO_CHART = [("well", "reading"), ("well", "download"), *(("methods", v) for v in VIEWS["methods"])]
#: For speed: the clastic demo's gas sand with a little rock each side, and few trials.
QUICK = {"depth.zone": "1520_1610", "inversion.trials": 50}


@dataclass(frozen=True)
class Link:
    """A page, its settings, and the name of a function below that supplies a file."""

    page: str
    settings: frozenset
    file: str | None = None

    def __or__(self, settings):
        return replace(self, settings=frozenset((dict(self.settings) | settings).items()))


def at(page, view, file=None):
    return Link(page, frozenset({**QUICK, f"{page}.view": view}.items()), file)


def rough_well():
    """Deviated, with a spike, two gaps, and stretches that lack shear and density."""
    row = np.arange(400)
    vp = 3000 + 200 * np.sin(row / 9) + 20 * np.sin(row * 2.0)
    vs, rho = vp / 1.9, 2.3 + 0.05 * np.cos(row / 7)
    vp[50], vp[100:102], vp[150:170], vs[250:300], rho[320:370] = 6000, *[np.nan] * 4
    shale = 0.4 + 0.3 * np.sin(row / 20)
    return Well(depth=1520 + row / 4, tvd=1400 + row / 5, vp=vp, vs=vs, rho=rho, shale_volume=shale)


def segy():
    """Two inlines of three gathers, with other angles and other groupings in spare words."""
    traces = random_gathers()
    gather, angle = traces.gather, traces.angles
    words = {INLINE: 1 + gather // 3, CROSSLINE: 1 + gather % 3, CDP: 101 + gather, 9: 7 + gather}
    words |= {1: angle + 1, 25: angle + 2, 237: angle + 3, ANGLE: angle}
    with tempfile.TemporaryDirectory() as folder:
        return traces.with_words(words).write(Path(folder) / "pp.sgy").read_bytes()


def tops():
    return b"Well,Top,MD\nA,Upper,1530\nA,Lower,1570\nB,Upper,1540\nB,Lower,1590\n"


def tops_in_feet():
    return b"Top,MD (ft)\nUpper,5020\nLower,5150\n"


def tops_in_metres():
    return b"Top,MD (m)\nUpper,1530\nLower,1570\n"


def impedances():
    """Each column twice, with a small difference."""
    row = np.arange(60)
    first = np.array([1530 + row, 7000 + 9 * row, 3600 + 7 * row, 3000 + row, 1550 + row]).T
    lines = [",".join(map(str, [*values, *(values + 11)])) for values in first]
    return "\n".join(["depth,zp,zs,vp,vs,a,b,c,d,e", *lines]).encode()


#: Each file, and a pattern for the label of the box that takes it.
FILES = {
    "segy": (segy, r"\bPP\b"),
    "tops": (tops, "(?i)tops"),
    "tops_in_feet": (tops_in_feet, "(?i)tops"),
    "tops_in_metres": (tops_in_metres, "(?i)tops"),
    "impedances": (impedances, "(?i)impedance"),
}


@dataclass(frozen=True)
class Drawn:
    digest: str
    charts: int
    words: int


def draw(link):
    well = rough_well() if link.file == "rough_well" else None
    app = open_page(link.page, dict(link.settings), well)
    if link.file in FILES:
        make, pattern = FILES[link.file]
        label = next(box.label for box in app.file_uploader if re.search(pattern, box.label))
        app = drop(app, link.file, make(), label)
    figures = charts(app)
    for figure in figures:
        # It follows the settings even where the picture does not.
        figure["layout"].pop("uirevision", None)
    toolbars = [chart.proto.config for chart in app.get("plotly_chart")]
    tables = [table.value.to_csv() for table in (*app.dataframe, *app.table)]
    shown = [figures, toolbars, tables, [metric.value for metric in app.metric], text(app)]
    digest = hashlib.sha256(json.dumps(shown).encode()).hexdigest()
    return Drawn(digest, len(figures), len(text(app).split()))


drawn = cache(draw)

LOGS, ROUGH = at("well", "logs"), at("well", "logs", "rough_well")
ISOCHRONS, LAYERS = at("average_vpvs", "well"), at("average_vpvs", "layers")
PICKS = at("average_vpvs", "calculator")
SHEAR, INTERFACE = at("ps_ss", "well"), at("ps_ss", "interface")
GRID, RATIOS = at("ps_ss", "crossplots"), at("ps_ss", "ratios")
FORMS, EXTRACTION, FLUID = at("avo", "forms"), at("avo", "extraction"), at("avo", "substitution")
DENSITY, BAND = at("density", "well"), at("density", "band_limited")
OWN, OWN_FILE = at("density", "own"), at("density", "own", "impedances")
GATHERS, EVENT = at("synthetics", "gathers"), at("synthetics", "event")
REGISTRATION = at("synthetics", "registration")
ONE, ALONG = at("inversion", "interface"), at("inversion", "well")
TRIALS = at("inversion", "trials")
SECTIONS, PICKED = at("gathers", "sections"), at("gathers", "gather")
JOINT = at("gathers", "joint")
VOLUME = at("gathers", "sections", "segy") | {"gathers.data": "upload"}
FORM_NAMES = ["aki_richards", "wiggins", "shuey", "fatti", "gray_lambda", "gray_bulk", "russell"]
SHEAR_NAMES = ["stewart_bland", "goodway", "ursenbach_gardner", "ursenbach", "empirical"]
MODELS = ["five", "lousana", "blackfoot", "five_earlier", "lousana_earlier", "blackfoot_earlier"]
LAYER_TABLE = json.dumps([["A", 20, 3000, 1500], ["B", 25, 3500, 2100], ["C", 30, 4000, 2100]])
MATERIALS = [["brine", 2.2, 1], ["oil", 0.9, 0.7], ["gas", 0.1, 0.2], ["quartz", 38, 2.6]]
MATERIALS += [["calcite", 70, 2.7], ["dolomite", 90, 2.8], ["clay", 25, 2.5]]
OFF_ON = [0, 1]

#: A key, a link that it acts on, and values that each differ from the link without the key. For a
#: number they are the ends of its range, less one that is the default; where the range comes from
#: the data, they lie inside it.
VALUES = [
    ("backus", LOGS, [0, 50]),
    ("gap", ROUGH, [0, 20]),
    ("depth.zone", LOGS, ["1530_1600"]),
    ("isochron.window", ISOCHRONS | {"depth.zone": "1250_1749"}, [5, 300]),
    ("depth.target", ISOCHRONS, ["1530_1545"]),
    ("pick_limit", PICKS, [0.01, 0.2]),
    ("picks.pp", PICKS, [1, 5000]),
    ("picks.ps", PICKS, [1, 20000]),
    ("picks.pp_error", PICKS, [0, 10]),
    ("picks.ps_error", PICKS, [0, 10]),
    *(
        (f"{prefix}.{key}", LAYERS | {"layers": model}, values if model == "five" else values[:1])
        for model, prefix in [
            *((name, f"layers.{name}") for name in MODELS),
            ("tops", "rock.layers"),
        ]
        for key, values in [
            ("table", [LAYER_TABLE]),
            ("target", [0, 4]),
            ("ratio", [1.2, 3.5]),
            ("vp", [10, 100_000]),
        ]
    ),
    ("depth.top", INTERFACE, [1585]),
    ("depth.pick", INTERFACE | {"depth.top": "depth"}, [1540, 1590.5]),
    ("interface.above", INTERFACE, [1, 300]),
    ("interface.below", INTERFACE, [1, 300]),
    (
        "interface.layers",
        INTERFACE | {"interface": "typed"},
        ['[["Upper",3000,1400,2.3],["Lower",3200,1800,2.2]]'],
    ),
    ("shear.stack", SHEAR, [3, 45]),
    ("shear.noise", SHEAR, [100]),
    ("shear.angle", INTERFACE, [1, 45]),
    ("crossplots.vs_vp", GRID, [0.3, 0.6]),
    ("crossplots.size", GRID, [0.02, 0.3]),
    ("ratios.vs_vp", RATIOS, [0.3, 0.6]),
    ("ratios.size", RATIOS, [0.02, 0.3]),
    ("avo.angle", FORMS, [10, 89]),
    ("avo.tolerance", FORMS, [0.001, 0.05]),
    ("avo.window", at("avo", "crossplots") | {"depth.zone": "1450_1650"}, [1, 50]),
    ("gamma_dry_sq", at("avo", "fluid"), [1.333, 4]),
    ("extract.angle", EXTRACTION, [10, 60]),
    ("extract.noise", EXTRACTION, [0.001, 0.03]),
    ("depth.fluid", FLUID, ["1560_1570"]),
    ("fluid.sw", FLUID | {"rock.fluid": "oil"}, [0, 1]),
    ("fluid.materials", FLUID, [json.dumps(MATERIALS)]),
    ("rock.sw", FLUID | {"rock.sw_curve": 0}, [0]),
    ("rock.shale", FLUID | {"depth.fluid": "1540_1600"}, [0, 1]),
    ("density.angle", DENSITY, [2, 45]),
    ("density.first", DENSITY, [20]),
    ("density.noise", DENSITY, [100]),
    ("density.width", DENSITY, [10, 300]),
    ("density.stack_angle", BAND, [10, 60]),
    ("density.snr", BAND, [1, 50]),
    ("own.ratio", OWN, [1.16, 20]),
    ("own.depth", OWN_FILE, ["a"]),
    ("own.zp", OWN_FILE, ["b"]),
    ("own.zs", OWN_FILE, ["c"]),
    ("own.vp", OWN_FILE | {"own.velocities": 1}, ["d"]),
    ("own.vs", OWN_FILE | {"own.velocities": 1}, ["e"]),
    ("synthetics.gain", GATHERS, [0.5, 8]),
    ("synthetics.noise", GATHERS, [200]),
    ("synthetics.angle", GATHERS, [10, 60]),
    ("synthetics.layers", GATHERS, [50]),
    ("seed", GATHERS | {"synthetics.noise": 50}, [9999]),
    ("depth.window", GATHERS, ["1540_1590"]),
    *(
        (f"synthetics.{mode}_{key}", GATHERS | {f"synthetics.{mode}_wavelet": kind}, values)
        for mode in ("pp", "ps")
        for kind, key, values in [
            ("ricker", "hz", [8, 80]),
            ("ricker", "phase", [-180, 180]),
            ("ormsby", "low", [2, 20]),
            ("ormsby", "high", [5, 40]),
            ("ormsby", "band", ["4_110"]),
        ]
    ),
    ("synthetics.block", EVENT, [1, 300]),
    ("synthetics.error", REGISTRATION, [-20, 20]),
    ("depth.tie", REGISTRATION, [1570]),
    ("inversion.angle", ONE, [10, 60]),
    ("inversion.noise", ONE, [0.0005, 0.05]),
    ("inversion.ps_noise", ONE, [0.5, 5]),
    ("inversion.damping", ONE, [1]),
    # Its range is 50 to 1,000, but the top of that takes too long to run.
    ("inversion.trials", TRIALS | {"inversion.trials": ""}, [50]),
    ("inversion.snr", ALONG, [0.5, 20]),
    ("inversion.background", ALONG, [2, 15]),
    ("inversion.correlation", ALONG, [1, 30]),
    ("gathers.data", SECTIONS, ["upload"]),
    ("gathers.inline", VOLUME, [1]),
    ("gathers.angle_scale", VOLUME, [0.0001, 0.5, 90]),
    ("gathers.gather", PICKED, [3]),
    ("gathers.time", PICKED, [1100]),
    ("gathers.window", SECTIONS, ["1100_1200"]),
    ("gathers.angles", SECTIONS, ["4_36"]),
    ("gathers.scale", SECTIONS, [1e-6, 1e6]),
    ("gathers.damping", SECTIONS, [1]),
    ("gathers.dry", SECTIONS, [1, 4]),
    ("gathers.vp_vs", SECTIONS, [1.2, 5]),
    ("gathers.tie", SECTIONS | {"gathers.background": "well"}, [-20_000, 20_000]),
    ("gathers.ps_scale", JOINT, [1e-6, 1e6]),
    ("gathers.ps_weight", JOINT, [0.05, 4]),
    ("depth.tops_well", at("well", "tops", "tops"), ["A", "B"]),
]
#: A key, a link that it acts on, and options that differ from each other. One is the default, so
#: an option that is no longer known draws the same as another.
OPTIONS = [
    ("well", LOGS | {"depth.zone": "1560_1610"}, ["clastic", "carbonate", "upload"]),
    ("units", LOGS, ["metric", "field"]),
    ("image", PICKS, ["png", "svg"]),
    ("well.zoom", LOGS, OFF_ON),
    ("tvd", at("average_vpvs", "well", "rough_well"), OFF_ON),
    ("despike", ROUGH, OFF_ON),
    ("predict.density", ROUGH, OFF_ON),
    ("predict.shear", ROUGH, ["none", "mudrock", "sandstone", "limestone", "dolomite"]),
    (
        "colour",
        at("well", "crossplots"),
        ["gamma_ray", "shale_volume", "porosity", "water_saturation", "depth"],
    ),
    ("depth.tops_unit", at("well", "tops", "tops_in_feet"), ["stated", "m"]),
    ("depth.tops_unit", at("well", "tops", "tops_in_metres"), ["stated", "ft"]),
    ("layers", LAYERS, [*MODELS, "tops"]),
    ("interface", INTERFACE, ["well", "class1", "class2", "class3", "class4", "typed"]),
    ("depth.top", INTERFACE | {"depth.pick": 1540}, [1555, "depth"]),
    ("shear.method", SHEAR, [*SHEAR_NAMES, "intercept_gradient"]),
    ("shear.ratio", SHEAR, ["log", "isochron", "average"]),
    ("shear.trend", SHEAR, OFF_ON),
    ("shear.rule", GRID, ["independent", "gardner", "shear", "general"]),
    ("avo.method", FORMS, FORM_NAMES),
    ("avo.terms", FORMS, [2, 3]),
    ("rock.fluid", FLUID, ["brine", "oil", "gas"]),
    ("rock.in_situ", FLUID, ["oil", "gas"]),
    ("rock.mineral", FLUID, ["quartz", "calcite", "dolomite"]),
    ("rock.sw_curve", FLUID, OFF_ON),
    ("rock.density_porosity", FLUID, OFF_ON),
    ("density.velocities", DENSITY, ["log", "smooth"]),
    ("density.trend", DENSITY, OFF_ON),
    ("density.ratio", DENSITY, ["log", "isochron", "average"]),
    ("density.band_velocities", BAND, ["matched", "log", "smooth"]),
    ("own.depth_unit", OWN, ["m", "ft"]),
    ("own.velocity_unit", OWN, ["m/s", "km/s", "ft/s"]),
    ("own.density_unit", OWN, ["g/cm³", "kg/m³"]),
    ("own.velocities", OWN_FILE, OFF_ON),
    ("synthetics.style", GATHERS, ["wiggles", "colour"]),
    ("synthetics.axis", GATHERS, ["pp", "own", "depth"]),
    ("synthetics.fluid_axis", at("synthetics", "fluid"), ["pp", "own", "depth"]),
    ("synthetics.pp_wavelet", GATHERS, ["ricker", "ormsby"]),
    ("synthetics.ps_wavelet", GATHERS, ["ricker", "ormsby"]),
    ("synthetics.snap", EVENT, OFF_ON),
    ("inversion.method", ONE, ["linear", "exact", "polynomial"]),
    ("inversion.noisy", ONE, OFF_ON),
    ("inversion.every", TRIALS, OFF_ON),
    ("inversion.axis", ALONG, ["pp", "depth"]),
    ("inversion.coupled", ALONG, OFF_ON),
    ("inversion.step", ALONG, [1, 2]),
    ("gathers.method", SECTIONS, FORM_NAMES),
    ("gathers.terms", SECTIONS, [2, 3]),
    ("gathers.background", SECTIONS, ["constant", "well"]),
    ("gathers.polarity", JOINT, ["normal", "reversed"]),
    ("gathers.shear", JOINT, SHEAR_NAMES),
    # These two take the first byte of any trace-header word, from 1 to 237.
    ("gathers.angle_word", VOLUME, [1, 25, 37, 237]),
    ("gathers.gather_word", VOLUME, ["auto", "189,193", "order", 9, 21]),
]


def keys(rows):
    return [row[0] for row in rows]


@pytest.mark.parametrize("page", VIEWS)
def test_each_view_opens_its_own_content(page):
    views = {view: drawn(at(page, view)) for view in VIEWS[page]}
    for view, shown in views.items():
        assert shown.charts or ((page, view) in NO_CHART and shown.words > 20), view
    for first, second in combinations(views, 2):
        assert views[first] != views[second] or (page, first, second) in MAY_MERGE


@pytest.mark.parametrize(("key", "link", "values"), VALUES, ids=keys(VALUES))
def test_each_value_changes_what_is_drawn(key, link, values):
    assert [value for value in values if drawn(link | {key: value}) == drawn(link)] == []


@pytest.mark.parametrize(("key", "link", "options"), OPTIONS, ids=keys(OPTIONS))
def test_each_option_draws_something_of_its_own(key, link, options):
    shown = {option: drawn(link | {key: option}) for option in options}
    assert [pair for pair in combinations(options, 2) if shown[pair[0]] == shown[pair[1]]] == []


def test_an_unknown_key_changes_nothing():
    """Were a view to draw differently each time, the tests above could not fail."""
    one_a_view = {
        (link.page, dict(link.settings)[f"{link.page}.view"]): link
        for _, link, _ in VALUES + OPTIONS
    }
    for view, link in one_a_view.items():
        assert draw(link | {"unknown": 1}) == drawn(link), view
