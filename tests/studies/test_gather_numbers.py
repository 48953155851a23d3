"""What the gathers' studies say of a fit, against plain least squares."""

import numpy as np
import pytest

from elasticcore import seismic
from elasticcore._studies.gathers.pick import strongest_time, study_pick
from elasticcore._studies.gathers.sections import pick_line, study_sections
from elasticcore.seismic._fit import FitSettings
from tests.io.segy_files import plain_sections, random_gathers, wiggins_weights

TRACES = random_gathers()
FIT = FitSettings("wiggins", scale=3.0)


@pytest.fixture
def line(tmp_path):
    return pick_line(seismic.read(TRACES.write(tmp_path / "pp.sgy")), None, False)


def test_the_share_of_energy_that_a_fit_explains(line):
    study, weights = study_sections(line, FIT), wiggins_weights(TRACES.angles)
    modelled = np.einsum("tk,kts->ts", weights, plain_sections(TRACES)[:, TRACES.gather])
    total, left = np.mean(TRACES.values**2), np.mean((TRACES.values - modelled) ** 2)
    # Three terms would explain three parts in eleven of pure noise, which is not counted.
    assert study.explained() == pytest.approx(1 - left / total * 11 / 8, rel=1e-3)


def test_the_curve_at_a_pick_is_that_samples_fit(line):
    angles, amplitudes = study_pick(line, FIT, 103, 14).curves()["PP fit"]
    expected = 3 * wiggins_weights(angles) @ plain_sections(TRACES)[:, 2, 7]
    assert amplitudes == pytest.approx(expected, abs=1e-5)


def test_the_first_pick_is_where_the_middle_gather_stacks_strongest(line):
    stack = TRACES.values[TRACES.gather == 3].sum(axis=0)
    assert strongest_time(line) == 2 * np.abs(stack).argmax()
