"""The AVO studies' numbers, against formulas by hand."""

import re

import numpy as np
import pytest

from elasticcore import Medium
from elasticcore._assessment import forms
from elasticcore._assessment.forms import avo_class
from elasticcore._assessment.site import site_of
from elasticcore._studies.avo import fluid_term
from elasticcore._studies.avo.crossplots import study_crossplots
from elasticcore._studies.avo.extraction import study_extraction
from elasticcore.logs import Target
from elasticcore.logs._interface import Interface
from tests.uneven import as_logged, contrast, uneven_well, values
from tests.wells import blocky
from tests.what_if.cases import usual_case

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
    study = study_crossplots(zone := as_logged(well), site_of(zone, Target(1030, 1040)), 5)
    zp, zs = well.rho * well.vp / 1000, well.rho * well.vs / 1000
    assert study.lambda_rho == pytest.approx(zp**2 - 2 * zs**2)
    assert study.mu_rho == pytest.approx(zs**2)


def test_the_crossplot_holds_a_contacts_intercept_and_gradient():
    zone = as_logged(blocky((30, *SHALE), (30, *SAND)))
    study = study_crossplots(zone, site_of(zone, Target(1030, 1060)), 10)
    vp, vs, rho = contrast(np.array(SHALE), np.array(SAND))
    # A sample lies half a step off the contact, so one of its windows holds a little of each rock.
    assert study.intercept[60] == pytest.approx((vp + rho) / 2, rel=0.05)
    assert study.gradient[60] == pytest.approx(vp / 2 - (2 * vs + rho) / 2, rel=0.05)
    assert study.top == pytest.approx([(vp + rho) / 2, vp / 2 - (2 * vs + rho) / 2])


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
    case, _ = usual_case(zone, Target(1030, 1060), "brine")
    new = values(case.substituted.medium[-1])
    shale, before, after = (attributes(*rock) for rock in (SHALE, SAND, new))
    table = case.attributes(2.25).set_index("Attribute")
    for name, old in before.items():
        change, spread = after[name] - old, abs(old - shale[name]) / 2
        expected = [100 * change / old, change / spread]
        assert table.loc[name].tolist() == pytest.approx(expected, abs=1e-5), name


def test_the_fluid_term_and_rigidity_along_the_well():
    well = uneven_well()
    site = site_of(as_logged(well), Target(1030, 1040))
    study = fluid_term.fluid_logs(site, {}, 2.25, np.arange(2.0, 37, 2), 0.01)
    expected = attributes(well.vp, well.vs, well.rho)
    assert study.fluid == pytest.approx(expected["f"])
    assert study.rigidity == pytest.approx(expected["μ"])


def test_extraction_recovers_small_contrasts_from_exact_amplitudes():
    lower = (2810, 1157, 2.392)
    study = study_extraction(
        Interface(Medium(*SHALE), Medium(*lower), ""), tuple(range(0, 41, 2)), 1e-4, 2.25
    )
    above, below = attributes(*SHALE), attributes(*lower)
    expected = [contrast(above[name], below[name]) for name in ("f", "μ", "Density")]
    assert study.truth == pytest.approx(expected, abs=1e-6)
    assert study.fits[3].noise_free == pytest.approx(expected, abs=3e-4)
    assert study.std_by_angle[18] == pytest.approx(study.fits[3].estimates.std(axis=0), rel=0.1)


def test_the_forms_table_and_curves_are_of_the_interface_from_above():
    study = forms.study_forms(INTERFACE, forms.FormSettings())
    aki_richards = [float(x) for x in re.findall(r"= (\S+?)(?:,|$)", study.table().iloc[0, -1])]
    assert aki_richards == pytest.approx(contrast(np.array(SHALE), np.array(SAND)), abs=5e-4)
    assert study.curves().iloc[0, 1] == pytest.approx(normal_incidence(SHALE, SAND))
    assert study.critical == pytest.approx({"P": np.degrees(np.arcsin(0.8))})
