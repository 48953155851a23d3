"""The linear PP forms (Russell, Gray, Hampson and Lines), as one table.

The three modulus forms are built on f = ρVp² − γ²_dry μ, which real rocks take through zero. The
table therefore holds their first parameter as Δf/M, with M = ρVp², which is always finite;
`shares` gives the factor f/M between that and the published Δf/f and its weight.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from elasticcore import _arrays, _linear
from elasticcore._arrays import FloatArray
from elasticcore._linear import stack
from elasticcore._medium import Medium

Weights = Callable[[FloatArray, FloatArray], FloatArray]
Parameters = Callable[[Medium, Medium], FloatArray]

CLEAN_SAND = 2.333
#: Where |f/M| is below this, Δf/f is more than twenty times Δf/M, and so is its noise.
SMALL_SHARE = 0.05


@dataclass(frozen=True)
class Form:
    """A linear PP form: three weights that depend on angle, and the parameters they multiply."""

    label: str
    symbols: tuple[str, str, str]
    weights: Weights
    parameters: Parameters
    gamma_dry_sq: float = 0.0

    def shares(self, g: FloatArray) -> FloatArray:
        """Return f/M for the first term, and 1 for the others. See the module's docstring."""
        return stack(1 - self.gamma_dry_sq * g**2, 1.0, 1.0)

    def published_weights(self, theta: FloatArray, g: FloatArray) -> FloatArray:
        """Return the weights (..., angle, 3) as published: for Δf/f, and not for Δf/M.

        Unlike in `weights`, `g` has no axis for the angles.
        """
        return self.weights(theta, g[..., None]) * self.shares(g)[..., None, :]


def _abc_weights(theta: FloatArray, g: FloatArray) -> FloatArray:
    sin_sq = np.sin(theta) ** 2 + 0 * g
    return stack(1.0, sin_sq, sin_sq * np.tan(theta) ** 2)


def _fatti_weights(theta: FloatArray, g: FloatArray) -> FloatArray:
    s, tan_sq = (g * np.sin(theta)) ** 2, np.tan(theta) ** 2
    return stack(1 + tan_sq, -8 * s, 2 * s - tan_sq / 2)


def _wiggins(upper: Medium, lower: Medium) -> FloatArray:
    vp, vs, rho = np.moveaxis(_linear.contrasts(upper, lower), -1, 0)
    g_sq = _linear.vs_vp(upper, lower) ** 2
    return stack((vp + rho) / 2, vp / 2 - 4 * g_sq * vs - 2 * g_sq * rho, vp / 2)


def _shuey(upper: Medium, lower: Medium) -> FloatArray:
    vp, _, rho = np.moveaxis(_linear.contrasts(upper, lower), -1, 0)
    sigma = (upper.poisson_ratio + lower.poisson_ratio) / 2
    change = lower.poisson_ratio - upper.poisson_ratio
    gradient = vp / 2 - (2 * vp + rho) * (1 - 2 * sigma) / (1 - sigma) + change / (1 - sigma) ** 2
    return stack((vp + rho) / 2, gradient, vp / 2)


def _fatti(upper: Medium, lower: Medium) -> FloatArray:
    vp, vs, rho = np.moveaxis(_linear.contrasts(upper, lower), -1, 0)
    return stack((vp + rho) / 2, (vs + rho) / 2, rho)


def _modulus_form(label: str, symbol: str, gamma_dry_sq: float) -> Form:
    def weights(theta: FloatArray, g: FloatArray) -> FloatArray:
        quarter_sec_sq = 0.25 / np.cos(theta) ** 2
        rigidity = g**2 * (gamma_dry_sq * quarter_sec_sq - 2 * np.sin(theta) ** 2)
        return stack(quarter_sec_sq, rigidity, 0.5 - quarter_sec_sq)

    def parameters(upper: Medium, lower: Medium) -> FloatArray:
        p_modulus = (upper.fluid_term(0) + lower.fluid_term(0)) / 2
        return stack(
            (lower.fluid_term(gamma_dry_sq) - upper.fluid_term(gamma_dry_sq)) / p_modulus,
            _arrays.contrast(upper.shear_modulus, lower.shear_modulus),
            _arrays.contrast(upper.rho, lower.rho),
        )

    return Form(label, (f"Δ{symbol}/{symbol}", "Δμ/μ", "Δρ/ρ"), weights, parameters, gamma_dry_sq)


def forms(gamma_dry_sq: float = CLEAN_SAND) -> dict[str, Form]:
    abc = ("Intercept", "Gradient", "Curvature")
    velocities = ("ΔVp/Vp", "ΔVs/Vs", "Δρ/ρ")
    return {
        "aki_richards": Form("Aki-Richards", velocities, _linear.pp_weights, _linear.contrasts),
        "wiggins": Form("Wiggins", abc, _abc_weights, _wiggins),
        "shuey": Form("Shuey", abc, _abc_weights, _shuey),
        "fatti": Form("Fatti", ("Rp(0)", "Rs(0)", "Δρ/ρ"), _fatti_weights, _fatti),
        "gray_lambda": _modulus_form("Gray λ-μ-ρ", "λ", 2),
        "gray_bulk": _modulus_form("Gray K-μ-ρ", "K", 4 / 3),
        "russell": _modulus_form("Russell f-μ-ρ", "f", gamma_dry_sq),
    }


def form(method: str, gamma_dry_sq: float = CLEAN_SAND) -> Form:
    table = forms(float(_arrays.positive("gamma_dry_sq", gamma_dry_sq)))
    _arrays.one_of("method", method, table)
    return table[method]
