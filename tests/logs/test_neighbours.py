from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Well
from elasticcore._errors import StudyError
from elasticcore.logs import prepare
from elasticcore.logs._neighbours import fit_shear
from elasticcore.logs._wording import predictions


def well(name, intercept, count=200, slowest=2500):
    vp = np.linspace(slowest, slowest + 1500, count)
    flat = np.full(count, 2.3)
    return Well(name=name, depth=np.arange(count), vp=vp, vs=0.7 * vp + intercept, rho=flat)


def test_each_well_counts_equally_and_is_tested_without_itself():
    wells = well("A", -500), well("B", -600, count=5000), well("C", -850)
    relation = fit_shear(*wells)
    vp, vs = (np.concatenate([getattr(w, curve) for w in wells]) for curve in ("vp", "vs"))
    weights = np.concatenate([np.full(w.vp.size, w.vp.size**-0.5) for w in wells])
    assert (relation.slope, relation.intercept) == pytest.approx(np.polyfit(vp, vs, 1, w=weights))
    # Without C the line has the mean intercept of A and B, which is 300 m/s above C's.
    name, error, mudrock = relation.left_out[2]
    assert (name, error) == ("C", pytest.approx(np.sqrt(np.mean((300 / wells[2].vs) ** 2))))
    misses = (wells[2].vp - 1360) / 1.16 / wells[2].vs - 1
    assert mudrock == pytest.approx(np.sqrt(np.mean(misses**2)))


def test_predicted_shear_is_never_fitted():
    guessed = replace(well("B", 0), vs_predicted=np.ones(200, dtype=bool))
    relation = fit_shear(well("A", -500), guessed)
    assert (relation.wells, relation.intercept) == (("A",), pytest.approx(-500))
    assert "none left to test it on" in str(relation)
    with pytest.raises(StudyError, match="No other well"):
        fit_shear(guessed)


def test_the_prediction_is_marked_with_its_error_and_its_doubts():
    relation = fit_shear(well("A", -500), well("B", -900))
    bare = replace(well("C", 0, slowest=3250), vs=np.full(200, np.nan))
    zone = prepare(bare, 0, predict_shear=relation)
    assert zone.well.vs == pytest.approx(0.7 * bare.vp - 700)
    said = " ".join(predictions(zone))
    assert "predicted, not measured, on 100% of the zone (a line fitted on 2 other wells" in said
    assert f"out by {relation.errors[0]:.1%}" in said
    assert "beyond the range" in said
    assert "mudrock line does better" in said
