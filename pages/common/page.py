"""What a view is given: the zone, target, survey and units, and the ways to show a result."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore import Survey
from elasticcore._answers import Answer
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.offsets import reaching
from elasticcore._assessment.site import Site, site_of
from elasticcore._errors import StudyError
from elasticcore._tables import decimals, table_csv
from elasticcore._text import file_stem, markdown
from elasticcore._units import Units
from elasticcore.logs import Target, Zone
from pages.common import active, answers, survey, target
from pages.common.cache import cached

_MOST_ROWS = 20
_TYPICAL_SIGNAL = 0.04


@dataclass(frozen=True)
class Page:
    zone: Zone
    units: Units
    image_format: str
    lead: DeltaGenerator

    @property
    def target(self) -> Target:
        """The reservoir. Asking for one that lies outside the zone raises a `StudyError`."""
        return target.current()

    @property
    def survey(self) -> Survey:
        """The survey. If it has a largest offset, its angles are those reached at the target."""
        given = survey.current()
        if given.largest_offset is None:
            return given
        return cached(reaching, given, active.whole(), self.target)

    @property
    def site(self) -> Site:
        """The target with the rock around it."""
        return cached(site_of, self.zone, self.target, active.whole())

    @property
    def appraisal(self) -> Appraisal:
        """The verdicts on the target, and the steps behind them."""
        return Appraisal(self.site, self.survey, cached)

    def noise(self, mode: str) -> float:
        """The survey's RMS noise on one trace, on the scale of reflection coefficients.

        Where the logs cannot make a gather, it is a share of a typical one.
        """
        try:
            return self.appraisal.noise(mode)
        except StudyError:
            return _TYPICAL_SIGNAL / self.survey.snr(mode)

    def answer(self, answer: Answer | str) -> None:
        """Put the computed answer, or a sentence of plain text, at the head of the view."""
        with self.lead:
            answers.show(Answer(answer) if isinstance(answer, str) else answer, self.units)

    def columns(self) -> tuple[DeltaGenerator, DeltaGenerator]:
        """A narrow column for controls, and a wide one for the chart that they move."""
        controls, charts = st.columns([1, 3.3], gap="medium")
        return controls, charts

    @contextmanager
    def details(self, label: str, expanded: bool = False) -> Iterator[bool]:
        """A folded section, and whether it is open. Work it out only if it is."""
        section = st.expander(label, expanded, key=f"_details_{label}", on_change="rerun")
        with section:
            yield bool(section.open)

    def chart(
        self,
        figure: go.Figure,
        caption: str = "",
        *,
        zoom: Hashable = None,
        sets_target: bool = False,
    ) -> None:
        """Show a figure. Its zoom is kept until the zone, the units or `zoom` change.

        On tracks in depth that `sets_target`, a drag sets the target in place of zooming.
        """
        name = figure.layout.meta
        figure.layout.uirevision = f"{self.zone.extent}{self.units.length}{hash(zoom)}"
        image = {"format": self.image_format, "filename": self.file_name(name), "scale": 2}
        config = {
            "displaylogo": False,
            "showSendToCloud": False,
            "toImageButtonOptions": image,
        }
        wide = "xaxis2" in figure.layout and name != "target"
        key = f"_wide_{name}" if wide else f"_chart_{name}"
        options = target.draggable(figure, key, self.units) if sets_target else {"key": key}
        st.plotly_chart(figure, config=config, **options)
        if caption:
            st.caption(markdown(caption))

    def table(self, table: pd.DataFrame, name: str) -> None:
        """Show a result table, given in core units, with its download."""
        shown = self.units.table(table)
        formats: dict[str, Any] = {
            column: st.column_config.NumberColumn(format=f"%.{places}f")
            for column, places in decimals(shown).items()
        }
        height: Any = "content" if len(shown) <= _MOST_ROWS else "auto"
        st.dataframe(shown, height=height, hide_index=True, column_config=formats, placeholder="–")
        self.download(table, name)

    def download(
        self,
        table: pd.DataFrame | Callable[[], pd.DataFrame],
        name: str,
        label: str = "Download CSV",
    ) -> None:
        """Offer a table as CSV. Give a large one as a function, to build it only on the click."""
        st.download_button(
            label,
            lambda: table_csv(self.units.table(table() if callable(table) else table)),
            f"{self.file_name(name)}.csv",
            "text/csv",
            key=f"_download_{name}",
            on_click="ignore",
            type="tertiary",
            icon=":material/download:",
        )

    def file_name(self, name: str) -> str:
        return f"{file_stem(self.zone.well.name)}_{name}"
