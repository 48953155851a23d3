"""Self-contained HTML: the report of one well, and the summary of many."""

import json
from collections.abc import Mapping
from typing import Any

import jinja2
import pandas as pd
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from elasticcore import __version__
from elasticcore._errors import StudyError
from elasticcore._figures import well as well_figures
from elasticcore._report.headlines import QUESTIONS, Headline
from elasticcore._studies.well import summary as well_summary
from elasticcore._tables import decimals
from elasticcore._text import file_stem
from elasticcore._units import Units
from elasticcore._well import Well
from elasticcore.logs import Zone
from elasticcore.logs._wording import predictions, zone_summary

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("elasticcore._report"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
)


def well_report(
    read: Well,
    zone: Zone,
    answers: Mapping[str, Headline | StudyError],
    units: Units,
    file_name: str | None = None,
) -> str:
    """`read` is the well before preparation. A well with no `file_name` is a demo."""

    def chart(figure: go.Figure) -> dict[str, Any]:
        name = f"{file_stem(read.name)}_{figure.layout.meta}"
        return {**json.loads(figure.to_json()), "name": name}

    sections = [
        {"question": QUESTIONS[page], "answer": str(result), "headline": None}
        if isinstance(result, StudyError)
        else {
            "question": QUESTIONS[page],
            "answer": result.answer,
            "headline": result,
            "charts": [chart(figure) for figure in result.figures()],
            "table": _cells(units.table(result.table)),
        }
        for page, result in answers.items()
    ]
    done = zone.settings
    return _TEMPLATES.get_template("well.html").render(
        title=read.name,
        version=__version__,
        source=file_name or "a synthetic demo well",
        zone=zone_summary(zone, units),
        predictions=predictions(zone),
        sections=sections,
        about_well=well_summary.well_answer(read, zone, units),
        logs=chart(well_figures.logs(read, zone, zone.extent, units)),
        notices=read.notices,
        reading=_cells(well_summary.reading_table(read)),
        coverage=_cells(units.table(well_summary.coverage_table(read, zone))),
        preparation={
            "Backus average": units.text(done.backus) if done.backus else "none",
            "Despiking": "on" if done.despike else "off",
            "Gaps bridged up to": units.text(done.longest_gap),
            "Thickness from": "TVD" if done.use_tvd and read.tvd is not None else "measured depth",
        },
        plotly=get_plotlyjs(),
    )


def summary_page(table: pd.DataFrame) -> str:
    """A row a well. Its "Report" column holds file names, which become links."""
    template = _TEMPLATES.get_template("summary.html")
    notes = [(file, note) for file, note in zip(table["File"], table["Notes"], strict=True) if note]
    cells = _cells(table.drop(columns="Notes"))
    return template.render(title="Summary of wells", version=__version__, table=cells, notes=notes)


def _cells(table: pd.DataFrame) -> dict[str, Any]:
    places = decimals(table)

    def text(name: str, value: Any) -> str:
        if pd.isna(value):
            return "–"
        return f"{value:.{places[name]}f}" if name in places else str(value)

    names = list(table.columns)
    rows = [list(map(text, names, row)) for row in table.itertuples(index=False)]
    return {"names": names, "rows": rows, "numeric": list(table.select_dtypes("number"))}
