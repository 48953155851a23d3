"""Whether these gathers can bear this fit: what is refused, warned of, and assumed."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from elasticcore import _arrays, _leastsquares
from elasticcore._arrays import FloatArray
from elasticcore._errors import Notice, StudyError
from elasticcore._parameterizations import SMALL_SHARE
from elasticcore._text import counted
from elasticcore.io._segy.gathers import Gathers
from elasticcore.io._segy.keys import distinct_angles
from elasticcore.seismic._avo import fit_dataset
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._fit import FitSettings
from elasticcore.seismic._shaping import stored_shaping

#: For two and for three terms, the reach of evenly spread angles that is just enough.
LEAST_REACH = {2: 15.0, 3: 35.0}
_LINEAR_LIMIT = 50.0
_SAMPLED_GATHERS = 8
_ONE_TRACE = 2.0
# The other polarity is pointed out only if it cuts the joint misfit to this share.
_CLEARLY_BETTER = 0.9
_TERMS = {2: ("two", "second"), 3: ("three", "third")}


def review(dataset: Dataset, fit: FitSettings) -> list[str]:
    """Refuse a fit that cannot be made, and return the warnings on one that can."""
    if dataset.kind == "post_stack":
        raise StudyError(
            "Each position has one trace, so this is post-stack data, and an AVO fit needs several "
            "angles. Use gathers, or two or more partial stacks with their angles; or, if these "
            "are gathers, choose their header words.",
            settings=["stack_angles", "angle_word", "gather_word"],
        )
    used = dataset._within(*fit.angles)
    if dataset.kind != "offsets":
        _require_angles(dataset.pp, used.pp, fit)
    if dataset.ps and dataset.ps.kind == "post_stack" and not dataset.ps.angles.any():
        raise StudyError(
            "The PS data is one stack, with no angle. Give it.", settings=["ps_angles"]
        )
    if used.ps and not used.ps.angles.any():
        raise StudyError(
            f"The PS gathers have no angle above 0° within {_span(*fit.angles)}, and no wave "
            "converts at 0°. Widen the angle range.",
            settings=["angle_range"],
        )
    sample = used._spread(_SAMPLED_GATHERS)
    judge = _reach_warnings if dataset.kind == "offsets" else _angle_warnings
    return [*judge(sample.pp, fit), *_modulus_warnings(fit), *_polarity(sample, fit)]


def assumptions(dataset: Dataset, fit: FitSettings) -> str:
    low, high = min(fit.vp_vs), max(fit.vp_vs)
    parts = [
        f"{fit.form.label}, {_TERMS[fit.terms][0]} terms",
        f"angles {_span(*dataset.pp.within(*fit.angles).angle_range)}",
        f"damping {fit.damping:g}" if fit.damping else "undamped",
        f"background Vp/Vs {low:g}" if low == high else f"background Vp/Vs {low:.2f}–{high:.2f}",
    ]
    if fit.method == "russell":
        parts.append(f"dry-rock (Vp/Vs)² {fit.gamma_dry_sq:g}")
    sentences = [f"{', '.join(parts)}."]
    if fit.terms == 2:
        sentences.append(f"{fit.form.symbols[2]} is taken as zero.")
    sentences.append(
        "Amplitudes are relative, and so are the results, unless scaled to reflection coefficients."
        if fit.scale == 1
        else f"PP amplitudes are multiplied by {fit.scale:g}; the results are relative unless that "
        "makes them reflection coefficients."
    )
    if dataset.ps:
        scaled = "" if fit.ps_scale == 1 else f", once multiplied by {fit.ps_scale:g},"
        wavelet = "and wavelet of PP."
        if stored_shaping(dataset.ps):
            wavelet = "of PP. It is given PP's wavelet by the filter that its registration found."
        sentences.append(
            f"PS{scaled} is taken to be in PP time, against P angle, with Aki and Richards' "
            f"polarity and with the scale {wavelet}"
        )
    return " ".join(sentences)


def noise_gains(angles: FloatArray, fit: FitSettings) -> FloatArray:
    """The undamped standard error of each parameter, for unit noise on a trace at each angle."""
    weights = fit.pp_weights(np.abs(angles), np.median(fit.vp_vs, keepdims=True))[0]
    return np.sqrt(np.diagonal(_leastsquares.solve(weights, np.zeros(angles.size))[1]))


def _span(low: float, high: float) -> str:
    return f"{low:g}°" if low == high else f"{low:g}–{high:g}°"


def _require_angles(whole: Gathers, used: Gathers, fit: FitSettings) -> None:
    if not used.angles.size:
        raise StudyError(
            f"No trace has an angle within {_span(*fit.angles)}: the gathers hold "
            f"{_span(*whole.angle_range)}. Widen the angle range, or check the angle scale.",
            settings=["angle_range", "angle_scale"],
        )
    microdegrees = (np.abs(used.angles) * 1e6).astype(np.int32)
    most = int(distinct_angles(used.labels, microdegrees).max())
    if most < fit.terms:
        remedies = {"terms": "fit two terms"} if most == 2 else {}
        if used is not whole:
            remedies["angle_range"] = "widen the angle range"
        advice = [*remedies.values(), *(["use more angles"] if used is whole else [])]
        raise StudyError(
            f"Too few angles for {_TERMS[fit.terms][0]} terms: no gather has more than "
            f"{counted(most, 'angle')} in use ({_span(*used.angle_range)}). "
            f"{', or '.join(advice).capitalize()}.",
            settings=list(remedies),
        )


def _angle_warnings(sample: Gathers, fit: FitSettings) -> Iterator[str]:
    """Judged on the fullest of the sampled gathers, without the traces that are wholly muted."""
    block = sample.read()
    live = np.asarray(block.amplitudes.any(axis=-1))
    fullest = live.sum(axis=1).argmax()
    angles = np.abs(block.angles[fullest, live[fullest]] if live.any() else sample.angles)
    if not angles.size:
        return
    # Intercept, gradient and curvature depend on no rock, so one test serves every method.
    plain, reach = FitSettings("wiggins", fit.terms), LEAST_REACH[fit.terms]
    enough = np.linspace(0, reach, max(angles.size, fit.terms))
    if not noise_gains(angles, plain)[-1] <= 1.001 * noise_gains(enough, plain)[-1]:
        gain = noise_gains(angles, fit)[-1]
        noise = f"has {gain:,.0f} times the noise of one trace" if gain > 0 else "is all noise"
        other = ", fit two terms, or add damping" if fit.terms == 3 else ""
        yield Notice(
            f"Angles of {_span(angles.min(), angles.max())} cannot support the "
            f"{_TERMS[fit.terms][1]} term: undamped, {fit.form.symbols[fit.terms - 1]} {noise}. "
            f"Use angles from near 0° to beyond {reach:g}°{other}.",
            settings=["terms"] if fit.terms == 3 else [],
        )
    yield from _too_wide(float(angles.max()))


def _reach_warnings(sample: Gathers, fit: FitSettings) -> Iterator[str]:
    """Offsets reach narrower angles with depth, so each time is judged by itself."""
    block, times = sample.recorded(), sample.times
    live = block.amplitudes != 0
    widest = np.where(live, block.angles, 0).max(axis=(0, 1))
    fitted = (live.sum(axis=1) >= fit.terms).any(axis=0)
    if not fitted.any():
        return
    enough = LEAST_REACH[fit.terms]
    # A mute at the limit itself leaves the widest live trace a little short of it.
    wide = np.flatnonzero(fitted & (widest >= enough - _ONE_TRACE))
    narrow = np.flatnonzero(fitted)[-1] > wide[-1] if wide.size else True
    if narrow:
        where = f"Below {times[wide[-1]]:g} ms" if wide.size else "At every time"
        yield Notice(
            f"{where} the live offsets reach less than {enough:g}°, which cannot support the "
            f"{_TERMS[fit.terms][1]} term."
            + (" Fit two terms, or add damping." if fit.terms == 3 else ""),
            settings=["terms"] if fit.terms == 3 else [],
        )
    yield from _too_wide(round(float(widest.max())))


def _too_wide(angle: float) -> Iterator[str]:
    if angle > _LINEAR_LIMIT:
        yield Notice(
            f"Angles reach {angle:g}°, and the linear forms seldom hold beyond "
            f"{_LINEAR_LIMIT:g}°. Lower the largest angle.",
            settings=["angle_range"],
        )


def _modulus_warnings(fit: FitSettings) -> Iterator[str]:
    chosen = fit.form
    shares = chosen.shares(1 / np.array(fit.vp_vs))[:, 0]
    cause = f"the background (Vp/Vs)² is at or near the dry rock's {chosen.gamma_dry_sq:.3f}"
    remedy = "Raise the background Vp/Vs, or choose another method or dry-rock ratio."
    if not shares.any():
        raise StudyError(f"{chosen.symbols[0]} has no value: {cause}. {remedy}")
    if (shares < SMALL_SHARE).any():
        yield (
            f"{chosen.symbols[0]} is unstable: {cause}, or below it, so the modulus passes "
            f"through zero and its contrast grows and changes sign. {remedy}"
        )


def _polarity(sample: Dataset, fit: FitSettings) -> Iterator[str]:
    if sample.ps is None:
        return
    given, other = (
        _arrays.rms(fit_dataset(sample, trial).attributes["joint_misfit"].astype(float))
        for trial in (replace(fit, ps_scale=sign * fit.ps_scale, misfit=True) for sign in (1, -1))
    )
    if other < _CLEARLY_BETTER * given:
        yield Notice(
            f"The PS polarity may be wrong: with the other one, the joint misfit is "
            f"{1 - other / given:.0%} smaller. Check it against a synthetic.",
            settings=["ps_polarity"],
        )
