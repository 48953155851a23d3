"""The fit of angle gathers that the page and `elasticcore invert` share.

It takes the angles in the file as the mean of the P incidence and transmission angles.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from elasticcore import _linear, shear
from elasticcore._arrays import FloatArray
from elasticcore._parameterizations import CLEAN_SAND, Form, form
from elasticcore.io._segy.gathers import Block
from elasticcore.seismic._solver import Equations, LiveTraces, solve

#: Weights (sample, angle, term) from degrees, as (angle) or (sample, angle), and Vp/Vs by sample.
Weights = Callable[[FloatArray, FloatArray], FloatArray]

#: The file name of each parameter.
NAMES = {
    "Intercept": "intercept",
    "Gradient": "gradient",
    "Curvature": "curvature",
    "ΔVp/Vp": "vp_contrast",
    "ΔVs/Vs": "vs_contrast",
    "Δρ/ρ": "density_contrast",
    "Rp(0)": "p_reflectivity",
    "Rs(0)": "s_reflectivity",
    "Δλ/λ": "lambda_contrast",
    "ΔK/K": "bulk_contrast",
    "Δf/f": "fluid_contrast",
    "Δμ/μ": "rigidity_contrast",
}
JOINT = {f"joint_{NAMES[symbol]}": f"Joint {symbol}" for symbol in form("aki_richards").symbols}
SHEAR = {"rss0": "Rss(0)"}
SHEAR_METHODS = shear.METHODS
MISFITS = {"misfit": "PP misfit", "joint_misfit": "Joint misfit"}
#: At 90° the weights are infinite.
LARGEST_ANGLE = 89


@dataclass(frozen=True)
class FitSettings:
    """How to fit. `vp_vs` is one background ratio, or one for each sample.

    `scale` and `ps_scale` turn amplitudes into reflection coefficients; a negative one reverses
    the polarity. `ps_weight` is the PP noise over the PS noise, after scaling. `terms` applies to
    PP alone: the joint fit always has three.
    """

    method: str = "aki_richards"
    terms: int = 3
    vp_vs: tuple[float, ...] = (2.0,)
    angles: tuple[float, float] = (0.0, LARGEST_ANGLE)
    damping: float = 0.0
    gamma_dry_sq: float = CLEAN_SAND
    scale: float = 1.0
    ps_scale: float = 1.0
    ps_weight: float = 1.0
    shear_method: str = "ursenbach"
    misfit: bool = False

    @property
    def form(self) -> Form:
        return form(self.method, self.gamma_dry_sq)

    @property
    def parameters(self) -> dict[str, str]:
        """The name and symbol of each PP parameter."""
        return {NAMES[symbol]: symbol for symbol in self.form.symbols[: self.terms]}

    def attributes(self, with_ps: bool) -> dict[str, str]:
        """The name and label of everything that `fit_block` returns, in its order."""
        misfits = list(MISFITS.items())[: 1 + with_ps] if self.misfit else []
        return self.parameters | (JOINT | SHEAR if with_ps else {}) | dict(misfits)

    def pp_weights(self, angles: FloatArray, vp_vs: FloatArray) -> FloatArray:
        return self.form.published_weights(np.radians(angles), 1 / vp_vs)[..., : self.terms]

    def shear_weights(self, angles: FloatArray, vp_vs: FloatArray) -> FloatArray:
        return shear._RATIOS[self.shear_method](np.radians(angles), 1 / vp_vs[:, None])[..., None]


def joint_pp_weights(angles: FloatArray, vp_vs: FloatArray) -> FloatArray:
    return _linear.pp_weights(np.radians(angles), 1 / vp_vs[:, None])


def joint_ps_weights(angles: FloatArray, vp_vs: FloatArray) -> FloatArray:
    return _linear.ps_weights(np.radians(angles), 1 / vp_vs[:, None])


def fit_block(pp: Block, ps: Block | None, fit: FitSettings) -> dict[str, FloatArray]:
    """Each attribute as (gather, sample); NaN where too few angles are live.

    Rss(0) is fitted to PS alone, as the one unknown in Rps(θ) = Rss(0) · `shear.rps_per_rss0`.
    """
    pp_traces = LiveTraces(pp.amplitudes)
    alone = Equations(_weights(fit.pp_weights, pp, fit), pp_traces, fit.scale)
    solutions = [solve([alone], fit.damping)]
    values = list(solutions[0].model)
    if ps is not None:
        ps_traces, trust = LiveTraces(ps.amplitudes), fit.ps_weight
        both = [
            Equations(_weights(joint_pp_weights, pp, fit), pp_traces, fit.scale),
            Equations(trust * _weights(joint_ps_weights, ps, fit), ps_traces, trust * fit.ps_scale),
        ]
        solutions.append(solve(both, fit.damping))
        converted = Equations(_weights(fit.shear_weights, ps, fit), ps_traces, fit.ps_scale)
        values += [*solutions[1].model, *solve([converted]).model]
    if fit.misfit:
        values += [solution.misfit() for solution in solutions]
    return dict(zip(fit.attributes(ps is not None), values, strict=True))


def _weights(table: Weights, block: Block, fit: FitSettings) -> FloatArray:
    """A table's weights for each trace, in the solver's order of axes."""
    angles = block.angles[:1] if (block.angles == block.angles[0]).all() else block.angles
    by_trace = np.abs(angles).reshape(-1, *angles.shape[2:]).T
    weights = table(by_trace, np.array(fit.vp_vs))
    return np.ascontiguousarray(
        weights.reshape(len(weights), *angles.shape[:2], -1).transpose(1, 3, 2, 0)
    )
