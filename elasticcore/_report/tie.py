"""The report of a well tie, as one self-contained HTML page."""

from collections.abc import Sequence
from contextlib import suppress
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import pandas as pd
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from elasticcore import __version__
from elasticcore._answers import Answer
from elasticcore._errors import StudyError
from elasticcore._figures.tie import match as match_figures
from elasticcore._figures.tie import properties as property_figures
from elasticcore._figures.tie import wavelet as wavelet_figures
from elasticcore._report.document import TEMPLATES, answer_data, chart_data, table_data
from elasticcore._studies.tie import match, properties, wavelet
from elasticcore._survey import Survey
from elasticcore._units import METRIC, Units
from elasticcore.logs import Target
from elasticcore.logs._target import target_label
from elasticcore.seismic._properties.saved import tie_files
from elasticcore.seismic._tie.well import TiedWell


def tie_archive(
    tied: TiedWell,
    target: Target | None,
    sources: Sequence[str],
    notices: Sequence[str],
    units: Units,
    survey: Survey,
) -> bytes:
    """A ZIP file of all that the command writes."""
    report = tie_report(tied, target, sources, notices, units, survey)
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, data in {"tie.html": report.encode(), **tie_files(tied)}.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def tie_report(
    tied: TiedWell,
    target: Target | None,
    sources: Sequence[str],
    notices: Sequence[str],
    units: Units = METRIC,
    survey: Survey | None = None,
) -> str:
    """`sources` names the files. The noise is compared with the `survey`'s, or the default."""
    found, name = tied.tie, tied.tie.zone.well.name

    def part(
        title: str,
        answer: Answer | None,
        figure: go.Figure,
        caption: str,
        table: pd.DataFrame | None = None,
    ) -> dict[str, Any]:
        return {
            "title": title,
            "answer": answer and answer_data(answer, units),
            "chart": chart_data(figure, name),
            "caption": caption,
            "table": None if table is None else table_data(table),
        }

    tracks = match_figures.tracks(found, target, units)
    parts = [part("", match.tie_answer(found), tracks, match_figures.TRACKS_CAPTION)]
    line, values = match.section(tied)
    if line.positions.size > 1:
        figure = match_figures.section(found, line, values, target)
        parts.append(part("The well on its section", None, figure, match_figures.SECTION_CAPTION))
    parts += [
        part(
            "Time and depth",
            match.timing_answer(tied.calibration, found.zone, target),
            match_figures.drift(tied.calibration, target, units),
            match_figures.DRIFT_CAPTION if tied.calibration.levels.size else "",
        ),
        part(
            "Wavelet and noise",
            wavelet.wavelet_answer(found, survey or Survey()),
            wavelet_figures.wavelets(found),
            wavelet_figures.WAVELET_CAPTION,
            match.stack_table(found),
        ),
    ]
    if target and found.verdict != "No":
        with suppress(StudyError):
            study = wavelet.target_amplitudes(tied, target)
            answer, figure = wavelet.amplitude_answer(study), wavelet_figures.amplitudes(study)
            parts.append(
                part("Amplitude and angle", answer, figure, wavelet_figures.AMPLITUDE_CAPTION)
            )
    with suppress(StudyError):
        inverted = properties.inverted(tied)
        check = properties.check_at(inverted, tied)
        answer = properties.properties_answer(inverted, check)
        figure = property_figures.at_well(check, target, units)
        parts.append(
            part("Properties", answer, figure, property_figures.WELL_CAPTION, check.table())
        )
    return TEMPLATES.get_template("tie.html").render(
        title=f"Tie of {name}",
        version=__version__,
        sources=", ".join(sources),
        place=tied.dataset.pp.name(tied.index) if len(tied.dataset) > 1 else "",
        target=target_label(target, units) if target else "",
        parts=parts,
        notices=notices,
        plotly=get_plotlyjs(),
    )
