"""What a fitted line says: whether the fit follows the data, and whether PP and PS agree."""

import numpy as np

from elasticcore._answers import Answer, Quantity, rating
from elasticcore._arrays import rms
from elasticcore._errors import StudyError
from elasticcore._studies.gathers.sections import Sections

_MOSTLY, _HALF = 0.8, 0.5
_AGREE, _PARTLY = 0.7, 0.4
_FIT = {
    "Yes": "The fit follows the amplitudes closely.",
    "Marginal": "The fit follows the amplitudes only in part.",
    "No": "The fit does not follow the amplitudes: most of what is there is not AVO.",
}
_JOINT = {
    "Yes": "PP and PS agree on where shear impedance changes.",
    "Marginal": "PP and PS agree only in part on where shear impedance changes.",
    "No": "PP and PS disagree on shear impedance, so do not trust the joint fit.",
}


def fit_answer(study: Sections) -> Answer:
    name, symbol = next(iter(study.fit.parameters.items()))
    values, line = study.attributes[name], study.line
    sound = np.where(study.full_fold, np.abs(values), -1)
    gather, sample = np.unravel_index(sound.argmax(), sound.shape)
    place = f", {line.place(int(gather))}" if len(values) > 1 else ""
    strongest = (
        Quantity(f"Strongest {symbol}", float(values[gather, sample]), "+.3g"),
        Quantity("At", f"{study.times[sample]:g} {line.unit}{place}"),
    )
    if not study.can_misfit:
        sentence = "With as many terms as angles the fit is exact, so nothing here can check it."
        remedy = "With two terms, the misfit would check it." if study.fit.terms == 3 else ""
        return Answer(sentence, strongest, would_change=remedy, terms=("Linear form",))
    explained = study.explained()
    verdict = rating(explained >= _MOSTLY, explained >= _HALF)
    return Answer(
        _FIT[verdict],
        (*fit_figures(study), *strongest),
        verdict,
        rule=f"Yes when the fit explains {_MOSTLY:.0%} of the PP energy in the window, and "
        f"Marginal from {_HALF:.0%}. What it would explain of pure noise is not counted.",
        would_change="" if verdict == "Yes" else "Try a narrower window or fewer far angles.",
        terms=("Linear form", "AVO"),
    )


def fit_figures(study: Sections) -> tuple[Quantity, ...]:
    """The energy that the fit explains, beside what a stack, which has no AVO, explains."""
    if not study.can_misfit:
        return ()
    return (
        Quantity("Energy explained", study.explained(), ".1%"),
        Quantity("By a plain stack", study.explained_by_stack(), ".1%"),
    )


def joint_answer(study: Sections) -> Answer:
    """For the "aki_richards" method, whose PP fit gives Rss(0) = −(ΔVs/Vs + Δρ/ρ)/2."""
    values = study.attributes
    from_pp = -(values["vs_contrast"] + values.get("density_contrast", 0)) / 2
    both = study.full_fold & np.isfinite(values["rss0"] + values["joint_misfit"])
    if not both.any():
        raise StudyError(
            "PP and PS have too few live angles at the same samples here. Widen the window or the "
            "angle range."
        )
    first, second = from_pp[both].astype(float), values["rss0"][both].astype(float)
    correlation = float(first @ second / (np.linalg.norm(first) * np.linalg.norm(second) or 1))
    joint, alone = (rms(values[name].astype(float)) for name in ("joint_misfit", "misfit"))
    verdict = rating(correlation >= _AGREE, correlation >= _PARTLY)
    remedy = "Check that PS is in PP time, with the same wavelet."
    if correlation <= -_PARTLY:
        remedy = "They are opposite: try the other PS polarity."
    return Answer(
        _JOINT[verdict],
        (
            Quantity("Correlation", correlation, ".2f"),
            Quantity("Misfit with PS", joint, ".2g"),
            Quantity("PP alone", alone, ".2g"),
        ),
        verdict,
        rule=f"Yes when Rss(0) from PS alone correlates at {_AGREE:g} with that from PP alone, and "
        f"Marginal from {_PARTLY:g}.",
        would_change="" if verdict == "Yes" else remedy,
        terms=("PS", "Rss(0)", "Impedance"),
    )
