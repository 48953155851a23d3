"""The AVO studies' numbers, against formulas by hand."""

import numpy as np
import pytest

from elasticcore import Medium
from elasticcore._studies.avo import fluid_term, forms
from elasticcore._studies.avo.crossplots import avo_class, study_crossplots
from elasticcore._studies.avo.fluid_attributes import study_fluid
from elasticcore.logs._interface import Interface
from elasticcore.logs._substitution import Substitution
from tests.uneven import as_logged, contrast, uneven_well, values
from tests.wells import blocky

SHALE, SAND = (2800, 1150, 2.4), (3500, 2000, 2.245)
INTERFACE = Interface(Medium(*SHALE), Medium(*SAND), "")


def attributes(vp, vs, rho, dry=2.25):
    modulus, mu = rho * vp**2 / 1e6, rho * vs**2 / 1e6
    lame = modulus - 2 * mu
    return {
        "Vp": vp,
        "Vs": vs,
        "Density": rho,
        "Zp": vp * rho,
        "Zs": vs * rho,
        "Vp/Vs": vp / vs,
        "Poisson's ratio": lame / (2 * (lame + mu)),
        "K": lame + 2 * mu / 3,
        "λ": lame,
        "f": modulus - dry * mu,
        "μ": mu,
        "λρ": lame * rho,
        "μρ": mu * rho,
    }


def normal_incidence(upper, lower):
    return contrast(upper[0] * upper[2], lower[0] * lower[2]) / 2


def test_lambda_rho_and_mu_rho_are_goodways_differences_of_squared_impedance():
    well = uneven_well()
    study = study_crossplots(as_logged(well), 5)
    zp, zs = well.rho * well.vp / 1000, well.rho * well.vs / 1000
    assert study.lambda_rho == pytest.approx(zp**2 - 2 * zs**2)
    assert study.mu_rho == pytest.approx(zs**2)


def test_the_crossplot_holds_a_contacts_intercept_and_gradient():
    study = study_crossplots(as_logged(blocky((30, *SHALE), (30, *SAND))), 10)
    vp, vs, rho = contrast(np.array(SHALE), np.array(SAND))
    # A sample lies half a step off the contact, so one of its windows holds a little of each rock.
    assert study.intercept[60] == pytest.approx((vp + rho) / 2, rel=0.05)
    assert study.gradient[60] == pytest.approx(vp / 2 - (2 * vs + rho) / 2, rel=0.05)


@pytest.mark.parametrize(
    ("intercept", "gradient", "kind"),
    [
        (0.03, -0.1, "I"),
        (0.01, -0.1, "II"),
        (-0.01, -0.1, "II"),
        (-0.03, -0.1, "III"),
        (-0.03, 0.1, "IV"),
        (-0.01, 0.1, "none"),
    ],
)
def test_the_avo_classes(intercept, gradient, kind):
    assert avo_class(intercept, gradient) == kind


def test_each_attributes_change_with_the_fluid():
    zone = as_logged(blocky((30, *SHALE), (30, *SAND)))
    study = study_fluid(zone, Substitution(1030, 1060), 2.25)
    new = values(study.result.zone.medium[-1])
    shale, before, after = (attributes(*rock) for rock in (SHALE, SAND, new))
    table = study.changes.set_index("Attribute")
    for name, old in before.items():
        change, spread = after[name] - old, abs(old - shale[name]) / 2
        expected = [100 * change / old, change / spread]
        assert table.loc[name].tolist() == pytest.approx(expected, abs=1e-5), name
    at_zero = [curve[0] for curve in study.responses["pp"]]
    assert at_zero == pytest.approx([normal_incidence(SHALE, rock) for rock in (SAND, new)])


def test_the_fluid_term_and_rigidity_along_the_well():
    well = uneven_well()
    study = fluid_term.fluid_logs(as_logged(well), 2.25)
    expected = attributes(well.vp, well.vs, well.rho)
    assert study.fluid == pytest.approx(expected["f"])
    assert study.rigidity == pytest.approx(expected["μ"])


def test_extraction_recovers_small_contrasts_from_exact_amplitudes():
    lower = (2810, 1157, 2.392)
    study = fluid_term.study_extraction(
        Interface(Medium(*SHALE), Medium(*lower), ""), 40, 1e-4, 2.25
    )
    above, below = attributes(*SHALE), attributes(*lower)
    expected = [contrast(above[name], below[name]) for name in ("f", "μ", "Density")]
    assert study.truth == pytest.approx(expected, abs=1e-6)
    assert study.noise_free == pytest.approx(expected, abs=3e-4)
    assert study.std_by_angle[30] == pytest.approx(study.std, rel=0.1)


def test_the_forms_table_and_curves_are_of_the_interface_from_above():
    study = forms.study_forms(INTERFACE, forms.FormSettings())
    aki_richards = study.table().iloc[0, -3:].tolist()
    assert aki_richards == pytest.approx(contrast(np.array(SHALE), np.array(SAND)))
    assert study.curves().iloc[0, 1] == pytest.approx(normal_incidence(SHALE, SAND))
    assert study.critical == pytest.approx({"P": np.degrees(np.arcsin(0.8))})
