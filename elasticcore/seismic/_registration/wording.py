"""What a match comes to, in words, for the page and the command."""

import numpy as np

from elasticcore._answers import Answer, Quantity, rating
from elasticcore._errors import Notice
from elasticcore._text import counted
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._registration import shear
from elasticcore.seismic._registration.plan import Plan
from elasticcore.synthetics._warping.matching import DEVIATIONS

#: A match is good where this share of the control gathers pass chance.
MOST = 0.75
RULE = (
    f"Chance is {DEVIATIONS:g} standard deviations above what the same search finds for "
    f"predictions with scrambled phases. Yes: {MOST:.0%} of the gathers that were sampled pass it, "
    "typically by a third of the way to 1, and PP has several angles. Marginal: a tenth of them "
    "pass it. Otherwise PS is unmatched."
)
_FULL_GATHER = np.arange(2.0, 37, 2)


def single_stack(dataset: Dataset) -> bool:
    return int(dataset.pp.fold.max()) == 1


def match_answer(plan: Plan, dataset: Dataset) -> Answer:
    clear = plan.correlation >= plan.chance + (1 - plan.chance) / 3
    verdict = rating(clear and plan.share >= MOST and not single_stack(dataset), plan.matched)
    figures = [
        Quantity("Correlation", plan.correlation, ".2f"),
        Quantity("By chance", plan.chance, ".2f"),
    ]
    lever = ""
    if not plan.matched:
        sentence = "PS is unmatched: it fits no better than chance, so the starting times stand."
        lever = "A start that is nearer, a matched event or a wider search may find it."
    else:
        where = "" if plan.share >= MOST else " in places"
        how = ", with reversed polarity" if plan.polarity == "reversed" else ""
        sentence = f"PS matches PP{where}{how}{'.' if clear else ', but beats chance narrowly.'}"
        if single_stack(dataset):
            sentence += " PP is one stack, so check the match against a well."
        figures += [
            Quantity("Phase", plan.phase, ".0f", "°"),
            Quantity("Gain", plan.gain, ".3g"),
            Quantity("Error in PS time", 1000 * plan.time_error, "±.1f", "ms"),
        ]
    return Answer(sentence, tuple(figures), verdict, RULE, lever, ("PS", "Registration"))


def doubts(plan: Plan, dataset: Dataset) -> list[str]:
    """Reasons to trust the match less."""
    lines: list[str] = []
    if single_stack(dataset):
        usual = shear.ceiling(_FULL_GATHER, plan.times.vp_vs, plan.times.links)
        lines.append(
            "PP is a single stack, so PS is predicted as if Vs followed P impedance. In typical "
            f"rock that explains {plan.ceiling**2:.0%} of PS, where gathers to 36° explain "
            f"{usual**2:.0%}. At a gas sand it can have "
            "the wrong sign, and the phase, polarity and gain are rough."
        )
    if plan.guide is None:
        return lines
    if np.mean(np.abs(plan.guide.shifts[plan.guide.matched]) > 0.9 * plan.reach) > 0.02:
        lines.append(
            Notice(
                f"In places the shift is at the end of the search, {1000 * plan.reach:.0f} ms. "
                "Search further, or start nearer.",
                ["reach"],
            )
        )
    if plan.polarity == "unclear":
        lines.append(
            f"A phase of {plan.phase:.0f}° is far from both polarities. Phase and time trade off, "
            "so check the times against a well."
        )
    return lines


def assumptions(plan: Plan) -> list[str]:
    start = f"a Vp/Vs of {plan.times.vp_vs:.3g}"
    if plan.times.well is not None:
        start = f"the well, with {start} above and below its logs"
    lines = [f"The start is {start}, and shifts were sought out to {1000 * plan.reach:.0f} ms."]
    if plan.pooled > 1:
        lines.append(f"Single gathers match poorly, so they were judged {plan.pooled} at a time.")
    if plan.matched:
        source = (
            f"the match, to ±{plan.phase_error:.0f}°" if plan.times.phase is None else "the well"
        )
        lines.append(
            f"One phase and one gain, against PP's, serve all gathers; they come from {source}. "
            f"Vp/Vs is a mean over {1000 * plan.window:.0f} ms of PP time, good to about "
            f"±{plan.vp_vs_error:.2f} where the match is good."
        )
    return lines


def tally(matched: int, borrowed: int, total: int) -> str:
    parts = [f"{matched:,} of {counted(total, 'gather')} matched"]
    if borrowed:
        parts.append(f"{borrowed:,} took their neighbours' times")
    if kept := total - matched - borrowed:
        parts.append(f"{kept:,} kept the starting times, unmatched")
    return f"{'; '.join(parts)}."
