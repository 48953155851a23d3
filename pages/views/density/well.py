"""Views of the Density page that work on the well's own reflectivity."""

import streamlit as st

from elasticcore._figures.density import well as figures
from elasticcore._figures.theme import POLARITY
from elasticcore._studies.density import reflectivity
from elasticcore._studies.density import well as density
from pages.common import controls
from pages.common.cache import cached
from pages.common.page import Page


def on_the_well(page: Page) -> None:
    left, right = page.columns()
    with left:
        settings = well_settings(page)
    study = cached(density.study_density, page.zone, settings)
    page.answer(study.answer())
    with right:
        page.chart(figures.recovered_logs(study, page.units), study.caption())
    show_score(page, study.score)
    page.download(study.table, "density_logs", "Download the curves as CSV")


def panels(page: Page) -> None:
    left, right = page.columns()
    with left:
        study = cached(reflectivity.reflectivity_panels, page.zone, _angles())
    page.answer(study.answer())
    with right:
        page.chart(
            figures.panels(study, page.units),
            "After Valenciano and Michelena's Figures 1 and 2: exact coefficients, summed within "
            f"each row of the image. {POLARITY}"
            + reflectivity.post_critical_note(page.zone, study.angles[-1]),
        )
        page.download(study.table, "reflectivity")


def show_score(page: Page, score: density.DensityScore) -> None:
    errors, method, baselines = st.columns([1.3, 1.1, 1.9])
    with errors:
        page.table(score.table(), "density_errors")
    with method:
        page.chart(figures.crossplot(score))
    with baselines:
        page.chart(figures.baseline_crossplots(score))


def trend_width(page: Page, about: str) -> float:
    usual = density.TREND_WIDTH
    return controls.slider(
        "density.width", "Trend length (m)", (10, 300), usual, 5, about, page.units
    )


def smooth_velocities() -> bool:
    options = {"log": "From the logs", "smooth": "Smooth"}
    about = "The formula divides by Vp·Vs. Away from a well, only a smooth trend of it is known."
    return controls.choice("density.velocities", "Vp·Vs", options, about, style="radio") == "smooth"


def _angles() -> tuple[float, float]:
    about = "The stack is the mean of the exact coefficients at each whole degree."
    last = controls.slider("density.angle", "Largest stack angle (°)", (2, 45), 30, 1, about)
    about = "PS is zero at 0°. If this passes the largest angle, the two swap."
    first = controls.slider("density.first", "Smallest stack angle (°)", (1, 20), 1, 1, about)
    return min(first, last), max(first, last)


def well_settings(page: Page) -> density.DensitySettings:
    angles = _angles()
    about = "Seeded white noise on each stack, as a share of its RMS."
    noise = controls.slider("density.noise", "Noise (%)", (0, 100), 0, 5, about)
    smooth = smooth_velocities()
    correct = controls.toggle(
        "density.trend",
        "Correct the trend",
        "The recursion drifts. This replaces its trend by the log's; the paper does not.",
        True,
    )
    with controls.more_settings():
        source = controls.choice(
            "density.ratio",
            "Vp/Vs that scales the PS stack",
            density.RATIO_SOURCES,
            "It sets the S angle. The exponent k always uses the zone's average: were it to vary "
            "by sample, Ẑs would depend on the unit of density.",
        )
        about = "The full width at half height of the Gaussian that defines every trend here."
        width = trend_width(page, about)
    return density.DensitySettings(angles, noise / 100, correct, width, source, smooth)
