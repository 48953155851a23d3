"""Self-contained HTML: the report of one well, and the summary of many."""

import json
from functools import partial
from typing import Any

import jinja2
import pandas as pd
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from elasticcore import __version__
from elasticcore._answers import Answer
from elasticcore._assessment.appraisal import MODELLED, QUESTIONS, Appraisal, assumptions
from elasticcore._assessment.balance import flatters_ps
from elasticcore._errors import StudyError
from elasticcore._field.choices import Choices
from elasticcore._figures import well as well_figures
from elasticcore._glossary import TERMS
from elasticcore._report.sections import Section, sections
from elasticcore._studies.well import summary as well_summary
from elasticcore._tables import decimals
from elasticcore._text import file_stem
from elasticcore._units import Units
from elasticcore._well import Well
from elasticcore.logs import Zone
from elasticcore.logs._target import target_label, target_name
from elasticcore.logs._wording import predictions, zone_summary

TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("elasticcore._report"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
)


def well_report(
    read: Well,
    zone: Zone,
    appraisal: Appraisal,
    units: Units,
    choices: Choices,
    file_name: str | None,
) -> str:
    """`read` is the well before preparation. A well with no `file_name` is a demo.

    `choices` are the settings that stand for the well, of which the what-ifs take theirs.
    """

    chart, shown = partial(chart_data, well=read.name), partial(answer_data, units=units)

    def section(heading: str, found: Section | str) -> dict[str, Any]:
        if isinstance(found, str):
            return {"heading": heading, "answer": shown(found), "charts": [], "table": None}
        return {
            "heading": heading,
            "answer": shown(found.answer),
            "charts": [(chart(figure), caption) for figure, caption in found.figures],
            "table": None if found.table is None else table_data(units.table(found.table)),
        }

    parts = list(sections(read, zone, appraisal, units, choices))
    used = {term for _, part in parts if isinstance(part, Section) for term in part.answer.terms}
    done, site, survey = zone.settings, appraisal.site, appraisal.survey
    picks = f"{1000 * survey.pp_pick_error:g} ms in PP and {1000 * survey.ps_pick_error:g} ms in PS"
    return TEMPLATES.get_template("well.html").render(
        title=read.name,
        version=__version__,
        source=file_name or "a synthetic demo well",
        zone=zone_summary(zone, units),
        target=", ".join(
            filter(None, [target_label(site.target, units), target_name(zone, site.target)])
        ),
        survey=f"{survey}; picks good to {picks}",
        verdicts=[(QUESTIONS[name], shown(each)) for name, each in appraisal.answers().items()],
        assumptions=[*assumptions(zone, site), *filter(None, [flatters_ps(survey)]), MODELLED],
        predictions=predictions(zone),
        target_logs=chart(well_figures.target_logs(site.zone, site.target, units, 330)),
        sections=[section(*each) for each in parts],
        glossary={term: TERMS[term] for term in TERMS if term in {*used, "Target", "RMS"}},
        about_well=shown(well_summary.well_answer(zone, units)),
        logs=chart(well_figures.logs(read, zone, zone.extent, units, site.target)),
        notices=read.notices,
        reading=table_data(well_summary.reading_table(read)),
        coverage=table_data(units.table(well_summary.coverage_table(read, zone))),
        preparation={
            "Backus average": units.text(done.backus) if done.backus else "none",
            "Despiking": "on" if done.despike else "off",
            "Bad hole and fill values": "left out" if done.leave_out_flagged else "kept",
            "Gaps bridged up to": units.text(done.longest_gap),
            "Thickness from": "TVD" if done.use_tvd and read.tvd is not None else "measured depth",
        },
        plotly=get_plotlyjs(),
    )


def chart_data(figure: go.Figure, well: str) -> dict[str, Any]:
    """A figure as the templates take it, with the name that it is saved under."""
    return {**json.loads(figure.to_json()), "name": f"{file_stem(well)}_{figure.layout.meta}"}


def answer_data(result: Answer | StudyError | str, units: Units) -> dict[str, Any]:
    answer = result if isinstance(result, Answer) else Answer(str(result))
    return vars(answer) | {"figures": [(q.label, q.text(units)) for q in answer.figures]}


def summary_page(table: pd.DataFrame) -> str:
    """A row a well. Its "Report" column holds file names, which become links."""
    template = TEMPLATES.get_template("summary.html")
    notes = [(file, note) for file, note in zip(table["File"], table["Notes"], strict=True) if note]
    first = ["File", "Well", "Report", *table.filter(like="Target"), *table.filter(like="verdict")]
    cells = table_data(table[[*first, *table.columns.drop([*first, "Notes"])]])
    return template.render(title="Summary of wells", version=__version__, table=cells, notes=notes)


def table_data(table: pd.DataFrame) -> dict[str, Any]:
    places = decimals(table)

    def text(name: str, value: Any) -> str:
        if pd.isna(value):
            return "–"
        return f"{value:.{places[name]}f}" if name in places else str(value)

    names = list(table.columns)
    rows = [list(map(text, names, row)) for row in table.itertuples(index=False)]
    return {"names": names, "rows": rows, "numeric": list(table.select_dtypes("number"))}
