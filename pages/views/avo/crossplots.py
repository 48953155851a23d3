"""The Crossplots view of the AVO page."""

from elasticcore._assessment.forms import NEAR_ZERO
from elasticcore._figures import crossplots as figures
from elasticcore._studies.avo.crossplots import study_crossplots
from elasticcore.logs._interface import INTERFACE_WINDOW
from pages.common import controls
from pages.common.cache import cached
from pages.common.colouring import pick_colour
from pages.common.page import Page


def crossplots(page: Page) -> None:
    left, right = page.columns()
    with left:
        window = controls.slider(
            "avo.window",
            "Averaging window (m)",
            (1, 50),
            INTERFACE_WINDOW,
            1,
            "Each point is the interface between Backus averages this long, above and below it.",
            page.units,
        )
        colour_by = pick_colour(page)
    study = cached(study_crossplots, page.zone, window)
    page.answer(study.answer(page.units))
    with right:
        page.chart(
            figures.crossplots(study, colour_by, page.units),
            f"The classes describe the top of a sand, and class II is an intercept within "
            f"±{NEAR_ZERO:g}. Gas lowers λρ and leaves μρ nearly alone. A change of lithology "
            "can lie off the trend too.",
        )
    page.table(study.table(), "avo_classes")
    page.download(study.curves, "avo_attributes", "Download every sample as CSV")
