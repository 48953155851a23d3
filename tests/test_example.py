"""docs/example.md runs as written, and on every public well that has all three logs."""

import re
from pathlib import Path

import numpy as np
import plotly.graph_objects as go
import pytest

from elasticcore import io
from tests.wells import PUBLIC

PAGE = (Path(__file__).parents[1] / "docs" / "example.md").read_text(encoding="utf-8")
FIRST, *REST = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
INCOMPLETE = [
    "force2020_15_9-15_noshear.csv",
    "iodp_u1517a_velocity.csv",
    "penobscot_l-30_feet_noshear.las",
]
WELLS = [(name, options) for name, options in PUBLIC.items() if name not in INCOMPLETE]
WELLS += [("volve_three_wells.csv", {"well": name}) for name in ("15_9-F-1A", "15_9-F-1B")]


@pytest.fixture
def run(monkeypatch):
    """Runs the page, on another well if one is given, and returns its variables."""

    def run_on(well=None):
        names, shown = {}, []
        monkeypatch.setattr(go.Figure, "show", lambda figure: shown.append(figure))
        exec(FIRST, names)
        names["well"] = well or names["well"]
        exec("".join(REST), names)
        assert shown == [names["figure"]]
        return names

    return run_on


def check(names):
    zone, wet, gas, joint = (names[key] for key in ("zone", "wet", "gas", "joint"))
    reservoir = zone.rows(names["top"], names["base"])
    assert gas.changed[reservoir].mean() > 0.5
    assert gas.changed.sum() == gas.changed[reservoir].sum()
    before, after = wet.zone.medium[gas.changed], gas.zone.medium[gas.changed]
    assert np.all(after.rho < before.rho)
    assert np.all(after.vp_vs < before.vp_vs)
    np.testing.assert_allclose(after.shear_modulus, before.shear_modulus)

    for gather in (names["pp"], names["ps"]):
        assert np.isfinite(gather.amplitudes).all()
        assert 0.005 < gather.signal < 0.2

    logged = np.isfinite(joint.true)
    assert logged.mean() > 0.25
    for result in names["results"].values():
        assert np.array_equal(np.isfinite(result.estimate + result.std), logged)
    background, alone, both = names["errors"].values()
    # Over gas in soft rock, PP alone can give a Vs that is worse than the background's.
    assert np.all(alone[[0, 2]] < background[[0, 2]])
    assert np.all(both < background)
    assert np.all(both < 0.1 * np.nanmean(joint.true, axis=0))
    assert both[1] < alone[1]
    held = np.abs(joint.estimate - joint.true)[logged] < 1.96 * joint.std[logged]
    assert held.mean() > 0.85
    assert len(names["figure"].data) == 11


def test_it_prints_what_the_page_says(run, capsys):
    names = run()
    assert capsys.readouterr().out == re.search(r"```text\n(.*?)```", PAGE, re.DOTALL)[1]
    assert names["zone"].bridged.any()
    assert not names["zone"].has("vs").all()
    assert names["top"] == pytest.approx(1555, abs=2)
    check(names)


def test_it_uses_public_names_alone():
    code = FIRST + "".join(REST)
    assert re.findall(r".*elasticcore.*", code) == ["import elasticcore as ec"]
    assert "._" not in code


@pytest.mark.parametrize(
    ("name", "options"), WELLS, ids=[options.get("well", name) for name, options in WELLS]
)
def test_it_runs_on_a_public_well(public_data, run, name, options):
    check(run(io.read_well(public_data / "wells" / name, **options)))
