import subprocess
import sys

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st

from elasticcore import ElasticcoreError, fluids
from elasticcore._studies.what_if.fluid.conditions import Conditions


def velocity(fluid):
    return 1000 * np.sqrt(fluid.bulk / fluid.rho)


def test_the_values_in_batzle_and_wangs_figures():
    gas = fluids.gas(100, [25, 50], 0.6)
    assert gas.rho == pytest.approx([0.145, 0.240], rel=0.01)
    assert gas.bulk == pytest.approx([0.0525, 0.129], rel=0.01)
    dead = fluids.oil(100, 25, 141.5 / 0.88 - 131.5)
    assert (dead.rho, dead.bulk) == pytest.approx((0.830, 1.345), rel=0.01)
    live = fluids.oil(25, 5, 21, 7, 0.6)
    assert (live.rho, velocity(live)) == pytest.approx((0.92113, 1469.1), rel=0.005)
    water, brine = fluids.brine(100, 50, 0), fluids.brine(25, 5, 30_000)
    assert (velocity(water), water.bulk) == pytest.approx((1647, 2.66), rel=0.01)
    assert (brine.rho, velocity(brine)) == pytest.approx((1.01867, 1535.6), rel=0.005)


def test_co2_has_span_and_wagners_density_and_an_adiabatic_modulus():
    assert fluids.co2([36.85, 56.85], 10).rho == pytest.approx([0.68577, 0.31025], rel=1e-4)
    entropy = PropsSI("S", "T", 330, "P", 20e6, "CO2")
    low, high = (PropsSI("D", "S", entropy, "P", p, "CO2") for p in (19.9e6, 20.1e6))
    assert fluids.co2(56.85, 20).bulk == pytest.approx(2e-4 / np.log(high / low), rel=1e-3)


@pytest.mark.parametrize(("temperature", "pressure"), [(20, 5), (60, 20), (100, 40), (140, 60)])
def test_water_and_methane_agree_with_their_equations_of_state(temperature, pressure):
    state = "T", temperature + 273.15, "P", 1e6 * pressure
    for name, fluid, within in (
        ("Water", fluids.brine(temperature, pressure, 0), 0.005),
        ("Methane", fluids.gas(temperature, pressure, 0.556), 0.07),
    ):
        assert 1000 * fluid.rho == pytest.approx(PropsSI("D", *state, name), rel=within)
        assert velocity(fluid) == pytest.approx(PropsSI("A", *state, name), rel=within)


@given(
    st.floats(30, 150), st.floats(5, 60), st.floats(0, 2e5), st.floats(15, 45), st.floats(0, 400)
)
def test_gas_is_lightest_and_softest_and_oil_floats_on_brine(t, p, salinity, api, ratio):
    conditions = Conditions(t, p, salinity, 0.65, api, ratio)
    gas, oil, brine = map(conditions.material, ("gas", "oil", "brine"))
    assert gas.rho < oil.rho < brine.rho
    assert gas.bulk < min(oil.bulk, brine.bulk)


def test_dissolved_gas_softens_oil_but_only_up_to_the_bubble_point():
    assert np.all(np.diff(fluids.oil(80, 25, 32, [0, 50, 100]).bulk) < 0)
    # Standing's bubble point for 100 L/L (561.5 ft³ a barrel) at 176 °F, from psi.
    bubble = 18.2 * ((561.5 / 0.65) ** 0.83 * 10 ** (0.00091 * 176 - 0.0125 * 32) - 1.4) / 145.04
    assert Conditions(80, bubble, gas_oil_ratio=300).dissolved == pytest.approx(100, rel=0.05)


def test_a_missing_value_stays_missing():
    assert np.isnan(fluids.co2([40, np.nan], 10).rho).tolist() == [False, True]
    assert np.isnan(fluids.oil(80, [25, np.nan], 32, 50).bulk).tolist() == [False, True]


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (fluids.brine, (80, 25e6, 0), "pressure must be from 0.1 to 150 MPa"),
        (fluids.brine, (373, 25, 0), "temperature must be from 0 to 350 °C"),
        (fluids.oil, (80, 25, 0.85), "api must be"),
        (fluids.gas, (10, 5, 1.5), "may be a liquid"),
    ],
)
def test_a_wrong_unit_or_state_is_refused(function, arguments, words):
    with pytest.raises(ElasticcoreError, match=words):
        function(*arguments)


def test_coolprop_is_needed_only_for_co2(monkeypatch):
    code = "import sys, elasticcore.fluids; print('CoolProp' in sys.modules)"
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True).stdout.strip() == b"False"
    )
    monkeypatch.setitem(sys.modules, "CoolProp.CoolProp", None)
    with pytest.raises(ElasticcoreError, match=r"elasticcore\[co2\]"):
        fluids.co2(40, 10)
