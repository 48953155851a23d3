"""The public names of release 0.1.0. Add to this data; never change or remove an entry."""

import dataclasses
import inspect
from importlib import import_module
from inspect import Parameter

import numpy as np
import pytest

from elasticcore import Medium, Top, Well, avo, inversion, io, shear

#: By module, each name and its arguments, or None where there are none to hold.
RELEASED = {
    "elasticcore": {
        "Medium": "vp, vs, rho",
        "Top": "name, depth",
        "Well": "*, depth, vp, vs, rho, name='Unnamed well', tvd=None, gamma_ray=None, "
        "porosity=None, shale_volume=None, water_saturation=None, vs_predicted=None, "
        "rho_predicted=None, tops=(), notices=(), reading=...",
        "__version__": None,
    },
    "elasticcore.zoeppritz": {
        "critical_angles": "upper, lower, mode='pp'",
        "reflectivity": "upper, lower, angles, mode='pp'",
    },
    "elasticcore.avo": {
        "METHODS": None,
        "extract": "amplitudes, angles, vp_vs, method='aki_richards', gamma_dry_sq=2.333, *, "
        "terms=3, damping=0.0",
        "parameters": "upper, lower, method='aki_richards', gamma_dry_sq=2.333",
        "rpp": "upper, lower, angles, method='aki_richards', gamma_dry_sq=2.333",
        "rpp_terms": "upper, lower, angles, method='aki_richards', gamma_dry_sq=2.333",
        "rps": "upper, lower, angles",
        "rss": "upper, lower, angles",
    },
    "elasticcore.traveltime": {
        "average_vp_vs": "thickness, vp, vs",
        "average_vp_vs_change": "shares, vp_vs, vp_vs_change, share_change=0.0",
        "time_shares": "thickness, vp",
        "vp_vs_bounds": "vp, vs",
        "vp_vs_error_from_picks": "pp, ps, pp_error, ps_error",
        "vp_vs_from_isochrons": "pp, ps",
    },
    "elasticcore.shear": {
        "METHODS": None,
        "ps_intercept_gradient": "rps, angles",
        "rps_from_rss": "rss, angles, vp_vs",
        "rps_per_rss0": "angles, vp_vs, method='ursenbach'",
        "rss0_from_intercept_gradient": "intercept, gradient, vp_vs",
        "rss0_from_rps": "rps, angles, vp_vs, method='ursenbach'",
        "rss_from_rps": "rps, angles, vp_vs",
    },
    "elasticcore.impedance": {
        "density_from_impedances": "zp, zs_pseudo, vp, vs, vp_vs",
        "pseudo_density": "rho, vp_vs",
        "pseudo_s_impedance": "vs, rho, vp_vs",
        "pseudo_s_reflectivity": "stack, angles, vp_vs",
        "recursive_inversion": "reflectivity, start",
    },
    "elasticcore.inversion": {
        "Estimate": "contrasts, covariance",
        "bulk_contrast": "contrasts, vp_vs",
        "fluid_contrast": "contrasts, vp_vs, gamma_dry_sq=2.333",
        "invert_polynomial": "rpp, rps, angles, vp_vs, noise=0.01, *, damping=0.0",
        "invert_reflectivity": "rpp, rps, angles, vp_vs, noise=0.01, *, damping=0.0",
        "lambda_contrast": "contrasts, vp_vs",
        "poisson_contrast": "contrasts, vp_vs",
        "polynomial_matrix": "vp_vs",
    },
    "elasticcore.io": {
        "ReadError": None,
        "ReadQuestion": "message, topic='columns', choices=(), preview=None",
        "TopsFile": "tops, notices=(), unit='m'",
        "read_tops": "source, *, well=None, unit=None",
        "read_well": "source, *, file_name=None, well=None, sheet=None, columns=None, "
        "units=None, step=None, start=None",
        "write_csv": "well",
        "write_las": "well",
    },
}
DATACLASSES = [
    ("elasticcore", "Medium"),
    ("elasticcore", "Well"),
    ("elasticcore.inversion", "Estimate"),
    ("elasticcore.io", "TopsFile"),
]
#: Of Medium(3000, 1200, 2.5), by hand.
MEDIUM = {
    "vp": 3000,
    "vs": 1200,
    "rho": 2.5,
    "shape": (),
    "vp_vs": 2.5,
    "p_impedance": 7500,
    "s_impedance": 3000,
    "poisson_ratio": 17 / 42,
    "shear_modulus": 3.6,
    "bulk_modulus": 17.7,
    "lame_lambda": 15.3,
}


def parameters(arguments):
    return inspect.signature(eval(f"lambda {arguments}: None")).parameters


def breaks(released, function):
    """The arguments that would stop a released call, or change its meaning.

    A default of `...` stands for one that is made afresh for each call.
    """
    old, new = parameters(released), inspect.signature(function).parameters
    found = []
    for place, (name, was) in enumerate(old.items()):
        now = new.get(name)
        if now is None or now.kind not in (was.kind, Parameter.POSITIONAL_OR_KEYWORD):
            found.append(f"{name} is gone, or is passed in another way")
        elif was.kind is not Parameter.KEYWORD_ONLY and list(new).index(name) != place:
            found.append(f"{name} has moved")
        elif was.default is not was.empty and (
            now.default is now.empty or was.default not in (..., now.default)
        ):
            found.append(f"{name} has another default")
    spare = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
    return found + [
        f"{name} is new and required"
        for name, now in new.items()
        if name not in old and now.default is now.empty and now.kind not in spare
    ]


@pytest.mark.parametrize(("module", "name"), [(m, n) for m in RELEASED for n in RELEASED[m]])
def test_a_released_name_is_public_and_takes_the_released_calls(module, name):
    home, arguments = import_module(module), RELEASED[module][name]
    assert name in home.__all__
    held = getattr(home, name)
    assert arguments is None or not breaks(arguments, held)


@pytest.mark.parametrize(
    ("function", "compatible"),
    [
        (lambda a, b=1, *, c=2: None, True),
        (lambda a=0, b=1, d=3, *, e=4, c=2: None, True),
        (lambda a, b=1, c=2: None, True),
        (lambda a, d=3, b=1, *, c=2: None, False),
        (lambda x, b=1, *, c=2: None, False),
        (lambda a, /, b=1, *, c=2: None, False),
        (lambda a, *, b=1, c=2: None, False),
        (lambda a, b=5, *, c=2: None, False),
        (lambda a, b, *, c=2: None, False),
        (lambda a, b=1: None, False),
        (lambda a, b=1, *, c=2, d: None, False),
    ],
)
def test_growth_is_told_from_a_break(function, compatible):
    assert (not breaks("a, b=1, *, c=2", function)) == compatible


@pytest.mark.parametrize(("module", "name"), DATACLASSES)
def test_dataclasses_keep_their_fields(module, name):
    fields = dataclasses.fields(getattr(import_module(module), name))
    assert {field.name for field in fields} >= set(parameters(RELEASED[module][name]))


def test_a_top_unpacks_as_a_name_and_a_depth():
    assert Top._fields == ("name", "depth")
    assert Top("A", 1.0) == ("A", 1.0)


@pytest.mark.parametrize("name", MEDIUM)
def test_the_properties_of_a_medium(name):
    assert getattr(Medium(3000, 1200, 2.5), name) == pytest.approx(MEDIUM[name])


def test_a_medium_is_indexed_compared_and_hashed():
    log = Medium([3000, 3100], [1200, 1300], 2.5)
    assert {log[0], log[1]} == {Medium(3000, 1200, 2.5), Medium(3100, 1300, 2.5)}
    assert not breaks("gamma_dry_sq", log.fluid_term)


def test_an_estimate_has_standard_deviations():
    assert inversion.Estimate(np.zeros(3), np.diag([1.0, 4, 9])).std.tolist() == [1, 2, 3]


def test_a_well_records_how_it_was_read():
    reading = io.read_well(b"MD (m),DT (us/ft)\n1,100\n2,90\n").reading
    assert reading.columns == ("MD (m)", "DT (us/ft)")
    assert (reading.wells, reading.well, reading.sheets, reading.sheet) == ((), None, (), None)
    vp = reading.curves["vp"]
    assert (vp.column, vp.unit, vp.doubtful) == ("DT (us/ft)", "µs/ft", False)
    assert vp.reason
    assert not Well(depth=[1], vp=[2000], vs=[900], rho=[2]).reading.curves


def test_the_errors_keep_their_family_and_attributes():
    assert issubclass(io.ReadError, ValueError)
    assert issubclass(io.ReadQuestion, io.ReadError)
    asked = io.ReadQuestion("Which?", "well", ["A", "B"])
    assert (asked.topic, asked.choices, asked.preview) == ("well", ("A", "B"), None)


def test_new_methods_come_after_the_released_ones():
    forms = ("aki_richards", "wiggins", "shuey", "fatti", "gray_lambda", "gray_bulk", "russell")
    ratios = ("stewart_bland", "goodway", "ursenbach_gardner", "ursenbach", "empirical")
    assert avo.METHODS[: len(forms)] == forms
    assert shear.METHODS[: len(ratios)] == ratios
