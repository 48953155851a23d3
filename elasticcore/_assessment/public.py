"""`assess`: the five verdicts for a notebook or a script."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape

from elasticcore._answers import Answer
from elasticcore._assessment.appraisal import QUESTIONS, Appraisal, assumptions
from elasticcore._assessment.offsets import reaching
from elasticcore._assessment.site import site_of
from elasticcore._errors import ElasticcoreError, StudyError
from elasticcore._survey import Survey
from elasticcore._well import Well
from elasticcore.logs import Target, Zone, prepare
from elasticcore.logs._guess import best_guess
from elasticcore.logs._target import clipped, formation_target
from elasticcore.logs._wording import predictions

#: What a target can be given as: two measured depths, or a formation's name. None is a guess.
TargetLike = Target | tuple[float, float] | str | None


@dataclass(frozen=True)
class Verdict:
    """The answer to one question about a target and a survey. `assess` makes five.

    Attributes
    ----------
    question : str
        What was asked.
    answer : str
        "Yes", "Marginal" or "No"; or "Unknown" where the logs cannot say.
    reason : str
        The answer in a plain sentence, with any cause for doubt.
    numbers : dict
        The figures behind it, each under its label and unit.
    rule, would_change : str
        How the answer is decided, and what would give another.

    Examples
    --------
    >>> import elasticcore as ec
    >>> print(assess(ec.logs.demo_well("clastic")).verdicts["isochron"])
    Yes. The target lowers Vp/Vs by more than picking error can hide.
    """

    question: str
    answer: str
    reason: str
    numbers: Mapping[str, float] = field(default_factory=dict)
    rule: str = ""
    would_change: str = ""
    _figures: str = field(default="", repr=False)

    def __str__(self) -> str:
        return f"{self.answer}. {self.reason}"


@dataclass(frozen=True)
class Assessment:
    """What a survey can resolve at a target. `assess` makes one; a notebook shows it as a table.

    Attributes
    ----------
    name : str
        The well's name.
    target : logs.Target
        The target that was judged, which says whether it was guessed.
    survey : Survey
        The seismic that was assumed.
    verdicts : dict of Verdict
        Under "ps", "isochron", "shear", "avo" and "density".
    notes : tuple of str
        What all the verdicts take as given, such as a vertical well or a predicted log.

    Examples
    --------
    >>> import elasticcore as ec
    >>> print(assess(ec.logs.demo_well("carbonate")).target)
    1785–1808 m (guessed)
    """

    name: str
    target: Target
    survey: Survey
    verdicts: Mapping[str, Verdict]
    notes: tuple[str, ...]

    def __str__(self) -> str:
        lines = [f"{self.name}: target {self.target}", f"Survey: {self.survey}", *self.notes]
        for each in self.verdicts.values():
            lines += [
                "",
                each.question,
                f"  {each}",
                f"  {each._figures}",
                f"  {each.would_change}",
            ]
        return "\n".join(line for line in lines if not line.isspace())

    def _repr_html_(self) -> str:
        rows = "".join(
            f'<tr><td style="text-align:left">{escape(each.question)}</td>'
            f'<td style="text-align:left" title="{escape(each.rule)}"><b>{each.answer}.</b> '
            f"{escape(each.reason)}<br><small>{escape(each._figures)}<br>"
            f"{escape(each.would_change)}</small></td></tr>"
            for each in self.verdicts.values()
        )
        about = escape(" ".join([f"Survey: {self.survey}.", *self.notes]))
        heading = f"<b>{escape(self.name)}</b>: target {escape(str(self.target))}"
        return f"<p>{heading}<br><small>{about}</small></p><table>{rows}</table>"


def assess(
    well: Well | Zone, target: TargetLike = None, survey: Survey | None = None
) -> Assessment:
    """Judge what PP and PS seismic can resolve at a reservoir, and whether PS is worth having.

    Parameters
    ----------
    well : Well or logs.Zone
        The logs. A well is prepared with the defaults of `logs.prepare`; give a zone to choose.
    target : tuple of float, str or logs.Target, optional
        The reservoir's top and base as measured depths in m, or the name of a formation among the
        well's tops. By default it is guessed.
    survey : Survey, optional
        The seismic to assume. By default, `Survey()`.

    Returns
    -------
    Assessment
        The same five verdicts as the dashboard and `elasticcore report` give.

    Notes
    -----
    The seismic is modelled from these logs: primaries in flat, isotropic layers, with known
    wavelets, PS perfectly matched to PP, and a prior from the well itself. Real data will do worse.

    References
    ----------
    Stewart, Zhang and Guthoff (1995), CREWES Research Report, chapter 10, for the isochrons.
    Buland and Omre (2003), Bayesian linearized AVO inversion.

    Examples
    --------
    >>> import elasticcore as ec
    >>> well = ec.logs.demo_well("clastic")
    >>> for name in ("typical", "gas_cloud"):
    ...     print(ec.assess(well, (1555, 1585), ec.Survey.preset(name)).verdicts["ps"].answer)
    Marginal
    Yes
    """
    whole = well if isinstance(well, Zone) else prepare(well)
    zone, survey = whole.between(*whole.overlap()), survey or Survey()
    site = site_of(zone, target_in(zone, target), whole)
    survey = reaching(survey, whole, site.target)
    verdicts = {
        name: _verdict(QUESTIONS[name], answer)
        for name, answer in Appraisal(site, survey).answers().items()
    }
    notes = (*assumptions(zone, site), *predictions(zone))
    return Assessment(zone.well.name, site.target, survey, verdicts, notes)


def target_in(zone: Zone, target: TargetLike) -> Target:
    """The part of a target, however it was given, that lies in the zone."""
    if target is None:
        return best_guess(zone)
    if isinstance(target, str):
        return formation_target(zone, target)
    if isinstance(target, Target):
        return clipped(target, zone)
    try:
        top, base = map(float, target)
    except (TypeError, ValueError):
        raise ElasticcoreError(
            f"target must be a top and a base in m, or a formation's name; got {target!r}"
        ) from None
    return clipped(Target(top, base), zone)


def _verdict(question: str, answer: Answer | StudyError) -> Verdict:
    if isinstance(answer, StudyError):
        return Verdict(question, "Unknown", str(answer))
    numbers = {
        f"{figure.label} ({figure.unit})" if figure.unit else figure.label: float(figure.value)
        for figure in answer.figures
    }
    reason = f"{answer.sentence} {answer.caveat}".strip()
    return Verdict(
        question,
        answer.verdict or "Unknown",
        reason,
        numbers,
        answer.rule,
        answer.would_change,
        answer.numbers(),
    )
