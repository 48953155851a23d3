"""A map of Vp/Vs from horizons, as one self-contained HTML page."""

from collections.abc import Sequence

from plotly.offline import get_plotlyjs

from elasticcore import __version__
from elasticcore._assessment.mapping.anomalies import RatioMap
from elasticcore._figures import horizons as figures
from elasticcore._report.document import TEMPLATES, answer_data, chart_data
from elasticcore._studies.average_vpvs.horizons.answer import map_answer, map_caption
from elasticcore._units import METRIC


def map_report(found: RatioMap, assumed: Sequence[str]) -> str:
    return TEMPLATES.get_template("horizons.html").render(
        title="Vp/Vs from horizons",
        version=__version__,
        answer=answer_data(map_answer(found), METRIC),
        ratio=chart_data(figures.ratio_figure(found), "horizons"),
        caption=map_caption(found) + figures.thinning_note(found.isochrons.cells),
        error=chart_data(figures.error_figure(found), "horizons"),
        assumed=assumed,
        plotly=get_plotlyjs(),
    )
