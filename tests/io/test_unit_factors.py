"""Every unit's factor, from the definitions of the inch and the pound."""

import pytest

from elasticcore import io

INCH, POUND = 0.0254, 453.59237
FOOT = 12 * INCH
#: How many of each unit make 1,500 m; 3,000 m/s; and 2.4 g/cm³.
DEPTHS = {
    "m": 1500,
    "km": 1.5,
    "cm": 150_000,
    "mm": 1_500_000,
    "ft": 1500 / FOOT,
    "in": 1500 / INCH,
    "0.1 in": 15_000 / INCH,
}
VELOCITIES = {
    "m/s": 3000,
    "km/s": 3,
    "ft/s": 3000 / FOOT,
    "kft/s": 3 / FOOT,
    "us/ft": 101.6,
    "ms/ft": 0.1016,
    "us/m": 1000 / 3,
    "s/km": 1 / 3,
    "s/m": 1 / 3000,
}
DENSITIES = {"g/cm3": 2.4, "kg/m3": 2400, "lb/ft3": 2.4 * (100 * FOOT) ** 3 / POUND}
CORE = {"depth": 1500, "vp": 3000, "rho": 2.4, "porosity": 0.25}
CASES = [
    (curve, unit, value)
    for curve, units in zip(CORE, [DEPTHS, VELOCITIES, DENSITIES, {"%": 25}], strict=True)
    for unit, value in units.items()
]


@pytest.mark.parametrize("stated", ["in the file", "by the user"])
@pytest.mark.parametrize(("curve", "unit", "value"), CASES)
def test_a_unit_converts_by_its_definition(curve, unit, value, stated):
    units = {"depth": "m", "vp": "m/s", "rho": "g/cm3", "porosity": "v/v", curve: unit}
    in_file = stated == "in the file"
    header = ",".join(f"{name} ({units[name]})" if in_file else name for name in CORE)
    row = (CORE | {curve: value}).values()
    rows = [",".join(repr(number * (1 + step / 1000)) for number in row) for step in range(4)]
    well = io.read_well("\n".join([header, *rows]).encode(), units=None if in_file else units)
    assert getattr(well, curve)[0] == pytest.approx(CORE[curve], rel=1e-7)
