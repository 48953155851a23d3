"""The verdicts that rest on inversion: shear velocity, density, and whether PS is worth having."""

from collections.abc import Callable, Sequence

import numpy as np

from elasticcore._answers import Answer, Quantity, Rating, rating
from elasticcore._arrays import FloatArray, divide
from elasticcore._assessment.registering import STATICS
from elasticcore._assessment.resolution import DRAWS, PS_QUALITIES, Resolution

VS, DENSITY = 1, 2
#: PS is worth having where it cuts an error by the first share, and marginal from the second.
WORTH, SOME_WORTH = 0.20, 0.08
#: A target is resolved where its contrast is this many errors, and marginally from the second.
CLEAR, FAINT = 3.0, 2.0
_LEAST_CUT = 0.01
_HOW = (
    "Errors are RMS, over the target and 20 ms of rock each side, from a band-limited inversion "
    f"averaged over {DRAWS} draws of the survey's noise."
)
PS_RULE = (
    f"Yes if adding PS to PP cuts the error in Vs or in density by {WORTH:.0%}; Marginal from "
    f"{SOME_WORTH:.0%}. PP alone has the same gathers, background and prior. PS comes with the "
    "survey's static, phase and gain error, and is matched to PP; a poor match is weighted down, "
    "and one no better than chance is left out. A static that is left in, as large as the one "
    f"shown, would halve what PS gains. {_HOW}"
)
SHEAR_RULE = (
    f"Yes if the target's contrast in Vs with the rock above is {CLEAR:g} times the error from PS "
    f"alone; Marginal from {FAINT:g} times. PS must also do {SOME_WORTH:.0%} better than the "
    f"background. {_HOW}"
)
DENSITY_RULE = (
    f"Yes if the target's contrast in density with the rock above is {CLEAR:g} times the error "
    f"from PP and PS, and PS cuts that error by {SOME_WORTH:.0%}; Marginal from {FAINT:g} times, "
    f"with or without PS's help. The seismic must also do {SOME_WORTH:.0%} better than the "
    f"background. {_HOW}"
)
_ORDER: tuple[Rating, ...] = ("No", "Marginal", "Yes")


def cut(error: FloatArray, control: FloatArray) -> FloatArray:
    """The share by which an error is below its control's. Where both are nil, it is zero."""
    return np.asarray(1 - np.nan_to_num(divide(error, control), nan=1.0))


def ps_cuts(joint: Resolution) -> FloatArray:
    """What PS cuts from the errors (quality, 3) at each of `PS_QUALITIES`."""
    return cut(joint.by_quality, joint.error(0))


def tolerance(joint: Resolution, ps_snr: float, column: int) -> float | None:
    """The static, in s, that would halve what PS gains in a property; None if it gains nothing."""
    cuts = cut(joint.static_errors(ps_snr), joint.error(0))[:, column]
    if cuts[0] < _LEAST_CUT:
        return None
    return float(np.interp(-cuts[0] / 2, -np.minimum.accumulate(cuts), STATICS))


def ps_answer(joint: Resolution, ps_snr: float, isochrons: Rating | None = None) -> Answer:
    """`isochrons` is that verdict, which can be a reason for PS where its amplitudes are none."""
    alone = joint.error(0)

    def judge(error: FloatArray) -> Rating:
        best = cut(error, alone)[[VS, DENSITY]].max()
        return rating(best >= WORTH, best >= SOME_WORTH)

    error = joint.error(ps_snr)
    verdict, cuts = judge(error), cut(error, alone)
    helped = "shear velocity" if cuts[VS] >= cuts[DENSITY] else "density"
    seen = _seen_by_pp(joint)
    sentence = {
        "Yes": f"Plan for PS: it clearly sharpens {helped} around the target, beyond PP alone.",
        "Marginal": f"Take PS only if it comes cheaply: {seen}, and PS adds only a little.",
        "No": f"Skip PS for its amplitudes: {seen}, and PS adds almost nothing.",
    }[verdict]
    if verdict != "Yes" and isochrons == "Yes":
        sentence += " The case for PS is its traveltimes, which could map the target's Vp/Vs."
    within = None
    if joint.matched_share(ps_snr) < 0.5:
        sentence += " There is too much noise, or too little rock, for the two to be matched."
    else:
        within = tolerance(joint, ps_snr, VS if cuts[VS] >= cuts[DENSITY] else DENSITY)
    cuts = np.trunc(100 * cuts) / 100  # So that 19.6% is not shown as the 20% that it missed.
    figures = (
        Quantity("Cut in the Vs error", cuts[VS], ".0%"),
        Quantity("Cut in the density error", cuts[DENSITY], ".0%"),
        Quantity("Yes needs", WORTH, ".0%"),
        Quantity("Vs error with PS", error[VS], "±.0f", "m/s"),
        Quantity("PP alone", alone[VS], "±.0f", "m/s"),
        *([] if within is None else [Quantity("Register PS to", 1000 * within, "±.1f", "ms")]),
    )
    lever = _by_ps_quality(joint, judge, verdict, ps_snr) or (
        "Even noise-free PS would add too little to this PP."
    )
    caveat = joint.problem.site.caveat("vs", "rho")
    terms = ("PP", "PS", "Signal-to-noise", "Registration")
    return Answer(sentence, figures, verdict, PS_RULE, lever, terms, caveat)


def _seen_by_pp(joint: Resolution) -> str:
    """What PP alone resolves, by the rule of the shear and density verdicts."""
    alone = joint.error(0)
    resolved = abs(joint.problem.contrast) > FAINT * alone
    resolved &= cut(alone, joint.background_error) >= SOME_WORTH
    if resolved[VS] or resolved[DENSITY]:
        name = "shear velocity" if resolved[VS] else "density"
        return f"PP alone already shows the target's {name}"
    return "PP alone resolves neither the target's shear velocity nor its density"


def shear_answer(ps_alone: Resolution, joint: Resolution, ps_snr: float) -> Answer:
    """`ps_alone` is the problem solved with no PP."""
    contrast, control = joint.problem.contrast[VS], joint.error(0)[VS]

    def judge(error: FloatArray) -> Rating:
        seen = cut(error, joint.background_error)[VS] >= SOME_WORTH
        size = abs(contrast) * seen
        return rating(size > CLEAR * error[VS], size > FAINT * error[VS])

    errors = ps_alone.error(ps_snr)
    verdict, error = judge(errors), errors[VS]
    if verdict == "No" and abs(contrast) > FAINT * error:
        sentence = "PS barely improves on the well's own smooth trend."
    else:
        sentence = {
            "Yes": "PS shows the target's shear velocity clearly.",
            "Marginal": "PS shows the target's shear velocity, but only faintly.",
            "No": "The error in shear velocity from PS is too large for the target to stand out.",
        }[verdict]
    if verdict != "No" and cut(error, control) < SOME_WORTH:
        better = cut(control, error) >= SOME_WORTH
        sentence += " PP alone does better." if better else " PP alone does about as well."
    elif abs(contrast) > CLEAR * control and verdict == "Yes":
        sentence += " So does PP alone, with a larger error."
    figures = (
        Quantity("PS alone", error, "±.0f", "m/s"),
        Quantity("PP alone", control, "±.0f", "m/s"),
        Quantity("With no seismic", joint.background_error[VS], "±.0f", "m/s"),
        Quantity("Target's contrast", abs(contrast), ".0f", "m/s"),
    )
    lever = _by_ps_quality(ps_alone, judge, verdict, ps_snr) or _TOO_FAINT
    terms = ("PS", "Inversion", "Background")
    return Answer(
        sentence, figures, verdict, SHEAR_RULE, lever, terms, joint.problem.site.caveat("vs")
    )


def density_answer(joint: Resolution, ps_snr: float) -> Answer:
    contrast, alone = joint.problem.contrast[DENSITY], joint.error(0)

    def helps(error: FloatArray, control: FloatArray) -> bool:
        return bool(cut(error, control)[DENSITY] >= SOME_WORTH)

    def judge(error: FloatArray) -> Rating:
        size = abs(contrast) * helps(error, joint.background_error)
        clear = size > CLEAR * error[DENSITY] and helps(error, alone)
        return rating(clear, size > FAINT * error[DENSITY])

    error = joint.error(ps_snr)
    verdict = judge(error)
    if verdict == "Yes":
        sentence = "PP with PS shows the target's density clearly, and better than PP alone."
    elif verdict == "Marginal" and helps(error, alone):
        sentence = "PP with PS shows the target's density, but only faintly."
    elif verdict == "Marginal":
        sentence = (
            "The target's density can be detected, but PS adds little: PP alone does as well, by "
            "leaning on how density follows velocity in this well."
        )
    elif abs(contrast) > FAINT * error[DENSITY]:
        sentence = "The seismic barely improves on the well's own smooth trend."
    else:
        sentence = "The error in density is too large for the target to stand out, even with PS."
    figures = (
        Quantity("With PS", error[DENSITY], "±.3f", "g/cm³"),
        Quantity("PP alone", alone[DENSITY], "±.3f", "g/cm³"),
        Quantity("With no seismic", joint.background_error[DENSITY], "±.3f", "g/cm³"),
        Quantity("Target's contrast", abs(contrast), ".3f", "g/cm³"),
    )
    lever = _by_ps_quality(joint, judge, verdict, ps_snr) or _TOO_FAINT
    caveat = joint.problem.site.caveat("vs", "rho")
    terms = ("Inversion", "Background")
    return Answer(sentence, figures, verdict, DENSITY_RULE, lever, terms, caveat)


_TOO_FAINT = "Cleaner PS would not change this: it takes a thicker bed or a stronger contrast."


def _by_ps_quality(
    solved: Resolution, judge: Callable[[FloatArray], Rating], verdict: Rating, ps_snr: float
) -> str:
    """The PS signal-to-noise from which each rating is reached; empty if it is always No."""
    ranks = [_ORDER.index(judge(error)) for error in solved.by_quality]
    marginal, yes = (_threshold(ranks, rank, _ORDER.index(verdict), ps_snr) for rank in (1, 2))
    if marginal is None:
        return ""
    if yes is None and marginal == PS_QUALITIES[0]:
        return "Neither cleaner nor noisier PS would change this."
    needs = [] if marginal in (yes, PS_QUALITIES[0]) else [f"Marginal needs {marginal:.2g}"]
    needs.append("no PS is clean enough for Yes" if yes is None else f"Yes needs {yes:.2g}")
    return f"A PS signal-to-noise of {ps_snr:.3g} is assumed; {', and '.join(needs)}."


def _threshold(ranks: Sequence[int], wanted: int, own: int, ps_snr: float) -> float | None:
    """The least quality that reaches a rank, kept on the right side of the survey's own."""
    reached = np.array(ranks) >= wanted
    if own >= wanted:
        short = PS_QUALITIES[~reached & (ps_snr > PS_QUALITIES)]
        enough = PS_QUALITIES[short.max(initial=0) < PS_QUALITIES]
        return float(min(enough.min(initial=ps_snr), ps_snr))
    enough = PS_QUALITIES[reached & (ps_snr < PS_QUALITIES)]
    return float(enough[0]) if enough.size else None
