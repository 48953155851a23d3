"""Each misprint in the source papers, worked out as printed, as corrected, and independently."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from elasticcore import Medium, _arrays, _linear, avo, impedance, inversion, shear, zoeppritz
from elasticcore._arrays import FloatArray
from elasticcore._parameterizations import CLEAN_SAND, form
from elasticcore._studies.average_vpvs import layers
from elasticcore._studies.ps_ss.grid import Grid, assumed_ratio

_CHANGES = np.array([0.02, 0.03, 0.01])
_G = 0.5
_UPPER, _LOWER = _linear.media(Medium(3000, 3000 * _G, 2.3), _CHANGES)


@dataclass(frozen=True)
class Misprint:
    """`reference` owes nothing to the formula: it is exact, or stands elsewhere in the paper."""

    where: str
    correction: str
    quantity: str
    printed: float
    corrected: float
    reference: float


def _exact(angle: float, mode: str) -> float:
    return float(zoeppritz.reflectivity(_UPPER, _LOWER, angle, mode).real[0])


def _layer_table() -> Misprint:
    _, _, vp, vs = layers.PRESETS["five"][1].layers[0]
    fix = "Vs of layer 1 is 1300, not 1100"
    return Misprint("Stewart, Table 1", fix, "Vp/Vs of layer 1", vp / 1100, vp / vs, 1.77)


def _shear_reflectivity() -> list[Misprint]:
    linear, rss0 = float(avo.rps(_UPPER, _LOWER, 20)[0]), _exact(0, "ss")

    def estimate(amplitude: float, method: str) -> float:
        return float(shear.rss0_from_rps(amplitude, 15, 1 / _G, method)[0])

    gardner = estimate(_exact(15, "ps"), "ursenbach_gardner")
    return [
        Misprint(
            "Ursenbach, eqs 3 and 4",
            "A factor ½ is missing",
            "Rps at 20°",
            2 * linear,
            linear,
            _exact(20, "ps"),
        ),
        Misprint(
            "Ursenbach, eq 5", "The sign is wrong", "Rss(0) from 15°", -gardner, gardner, rss0
        ),
        Misprint(
            "Ursenbach, empirical formula",
            "Rss(θ) should be Rps(θ)",
            "Rss(0) from 15°",
            estimate(_exact(15, "ss"), "empirical"),
            estimate(_exact(15, "ps"), "empirical"),
            rss0,
        ),
        Misprint(
            "Ursenbach, text on Figure 9",
            "Goodway's formula is eq 2, not eq 1",
            "Ratio at 30°",
            float(assumed_ratio("stewart_bland", 30, 0.47)[0]),
            float(assumed_ratio("goodway", 30, 0.47)[0]),
            float(Grid(rule="gardner").mean_ratio([30])[0]),
        ),
    ]


def _fluid_weights() -> Misprint:
    inverted = form("russell", 1 / CLEAN_SAND).published_weights(np.radians([30]), np.array(1 / _G))
    return Misprint(
        "Russell, f-μ-ρ slide",
        "Both γ² are Vp²/Vs², not Vs²/Vp²",
        "Rpp at 30°",
        float(inverted[0] @ avo.parameters(_UPPER, _LOWER, "russell")),
        float(avo.rpp(_UPPER, _LOWER, 30, "russell")[0]),
        _exact(30, "pp"),
    )


def _coupled_inversion() -> list[Misprint]:
    angles = np.linspace(0, 10, 41)
    theta = _linear.mean_angle(_UPPER.vp, _LOWER.vp, angles)
    total = sum(zoeppritz.reflectivity(_UPPER, _LOWER, angles, m).real for m in ("pp", "ps"))
    exact = np.polynomial.polynomial.polyfit(np.sin(theta), total, 7)[:4]
    matrix = inversion.polynomial_matrix(1 / _G)
    series = matrix @ _CHANGES
    solved: FloatArray = np.linalg.lstsq(matrix, exact)[0]
    return [
        Misprint(
            "Stewart, eq 11 and C2",
            "The Vp term has ½, not ¼",
            "C2",
            series[2] - _CHANGES[0] / 4,
            series[2],
            exact[2],
        ),
        Misprint(
            "Stewart, eq 12 and C3",
            "Cubic terms are missing: C3 is not proportional to C1",
            "C3",
            series[1] * _G**2 / 2,
            series[3],
            exact[3],
        ),
        Misprint(
            "Stewart, eq 16",
            "The leading GᵀG is stray",
            "ΔVs/Vs, undamped",
            (matrix.T @ matrix @ solved)[1],
            solved[1],
            _CHANGES[1],
        ),
    ]


def _modulus(equation: int, symbol: str, factor: float, written: str) -> Misprint:
    vp, vs, rho = _CHANGES
    return Misprint(
        f"Stewart, eq {equation}",
        f"The denominator is α² − {written}β², not α² − β²",
        f"Δ{symbol}/{symbol}",
        2 * (vp - factor * _G**2 * vs) / (1 - _G**2) + rho,
        float(inversion.fluid_contrast(_CHANGES, 1 / _G, factor)),
        float(_arrays.contrast(_UPPER.fluid_term(factor), _LOWER.fluid_term(factor))),
    )


def _pseudo_impedance() -> list[Misprint]:
    # At Vp/Vs = 2 the exponent is 1, which would hide the first misprint.
    ratio, angle = 3.0, 5.0
    pair = _linear.media(Medium(3000, 3000 / ratio, 2.3), _CHANGES)
    exact = float(zoeppritz.reflectivity(*pair, angle, "ps").real[0])

    def rps(upper: FloatArray, lower: FloatArray) -> float:
        return float(-4 * np.sin(np.radians(angle)) / ratio * (lower - upper) / (lower + upper))

    right = rps(*(impedance.pseudo_s_impedance(m.vs, m.rho, ratio) for m in pair))
    product = rps(*(m.vs * m.rho * (ratio / 4 + 0.5) for m in pair))
    quantity = "Rps at 5°, Vp/Vs = 3"
    return [
        Misprint(
            "Valenciano, eq 7", "k is an exponent, not a factor", quantity, product, right, exact
        ),
        Misprint(
            "Valenciano, eq 9", "The factor is −4 sin φ, not −2", quantity, right / 2, right, exact
        ),
    ]


def misprints() -> list[Misprint]:
    return [
        _layer_table(),
        *_coupled_inversion(),
        _modulus(24, "λ", 2, "2"),
        _modulus(26, "K", 4 / 3, "(4/3)"),
        *_shear_reflectivity(),
        _fluid_weights(),
        *_pseudo_impedance(),
    ]


def misprint_table() -> pd.DataFrame:
    rows = [(*vars(m).values(), round(100 * (m.printed / m.reference - 1))) for m in misprints()]
    values = ["As printed", "Corrected", "Reference", "Error as printed (%)"]
    return pd.DataFrame(rows, columns=["Where", "Correction", "Quantity", *values])
