"""Views of the PS and SS page."""

import streamlit as st

from elasticcore._figures import ps_ss as figures
from elasticcore._studies.density.well import RATIO_SOURCES
from elasticcore._studies.ps_ss import grid as shear_grid
from elasticcore._studies.ps_ss import well as shear_well
from elasticcore._studies.ps_ss.interface import study_shear_interface
from pages.common import controls
from pages.common.cache import cached
from pages.common.interface import pick_interface
from pages.common.page import Page


def on_the_well(page: Page) -> None:
    left, right = page.columns()
    with left:
        settings = well_settings()
    study = cached(shear_well.study_shear, page.zone, settings)
    page.answer(study.answer())
    with right:
        page.chart(figures.well_logs(study, page.units), study.caption())
        page.download(study.table, "shear_logs", "Download the curves as CSV")
    st.subheader("The methods, ranked by error and angle range", anchor=False)
    ranking = cached(shear_well.rank_methods, page.zone, settings.ratio_source, settings.noise)
    page.chart(figures.ranking(ranking))
    page.table(ranking.table(), "shear_ranking")


def at_an_interface(page: Page) -> None:
    left, right = page.columns()
    with left:
        angle = _angle("The angle whose Rps is turned into Rss(0).")
        study = cached(study_shear_interface, pick_interface(page), angle)
    page.answer(study.answer())
    with right:
        page.chart(
            figures.interface_curves(study),
            "The two panels span the same ray parameters. Stewart's relation is used in each "
            "direction on the exact coefficient; it holds at small angles and Vp/Vs near 2.",
            zoom=study.interface,
        )
        page.download(study.curves, "ps_ss_curves", "Download the curves as CSV")
    page.table(study.table(), "rss0_estimates")
    st.caption(
        "The uncertainty is the method's RMS error over the paper's grid of 1,000 interfaces, at "
        "this angle and Vs/Vp, with independent contrasts as large as this interface's."
    )


def crossplots(page: Page) -> None:
    left, right = page.columns()
    with left:
        angle = _angle("The paper's Figures 2 to 5 use 10°, 20°, 30° and 40°.")
        study = cached(shear_grid.study_predictions, _grid("crossplots", 0.5, 0.2), angle)
    page.answer(study.answer())
    with right:
        page.chart(figures.predictions(study), "After Ursenbach and Stewart's Figures 2 to 5.")
        page.chart(
            figures.crossplots(study),
            "After their Figure 1. The scatter at each angle is the best that any method can do.",
        )
        page.table(study.table(), "rss0_errors")


def ratios(page: Page) -> None:
    left, right = page.columns()
    with left:
        angle = _angle("Where the mean and its spread are read off.")
        grid = _grid("ratios", 0.47, 0.1)
    fan, sweeps = cached(shear_grid.study_fan, grid), cached(shear_grid.study_sweeps, grid)
    page.answer(fan.answer(angle))
    with right:
        page.chart(
            figures.fan(fan, angle),
            "After Ursenbach and Stewart's Figures 6 and 7, and Figure 9 under a density rule. One "
            f"model in {figures.FAN_STRIDE} is drawn. The mean is weighted by Rss(0)², and jumps "
            "at wide angles where some model's Rps passes through zero.",
            zoom=grid,
        )
        page.download(fan.table, "ratio_by_angle")
        page.chart(
            figures.vs_vp_sweep(sweeps),
            "After their Figures 8 and 9. Here and below, the mean leaves out the few models whose "
            "Rps is so near zero that their ratio is negative or above 3.",
        )
        page.download(sweeps.table, "ratio_by_vs_vp")
        page.chart(
            figures.empirical_fits(sweeps),
            "After their Figure 10. Lines are weighted means, and dots are fits of "
            "a + b sin²(0.9 θ) below 20°. The published formula has a = b = ½, for Vs/Vp = 0.5.",
        )


def well_settings() -> shear_well.ShearSettings:
    usual = shear_well.ShearSettings()
    about = "The PS stack runs from 1° to this P angle."
    angle = controls.slider(
        "shear.stack", "Largest stack angle (°)", (3, 45), usual.angle, 1, about
    )
    about = "Seeded white noise on each PS amplitude, as a share of the RMS of Rss(0)."
    noise = controls.slider("shear.noise", "Noise (%)", (0, 100), 0, 5, about)
    about = "The estimate that is drawn, and carried through to S impedance."
    method = controls.choice(
        "shear.method", "Method", {"best": "The best for a stack"} | shear_well.LABELS, about
    )
    about = "Every method but the empirical one needs Vp/Vs. Away from a well it is smooth."
    source = controls.choice("shear.ratio", "Vp/Vs from", RATIO_SOURCES, about)
    about = "The recursion drifts. This replaces the trend of S impedance by the log's."
    correct = controls.toggle("shear.trend", "Correct the trend", about, True)
    chosen = None if method == "best" else method
    return shear_well.ShearSettings(angle, chosen, source, noise / 100, correct)


def _angle(about: str) -> float:
    return controls.slider("shear.angle", "P incidence angle (°)", (1, 45), 20, 1, about)


def _grid(view: str, vs_vp: float, size: float) -> shear_grid.Grid:
    rules = {key: label for key, (label, _) in shear_grid.DENSITY_RULES.items()}
    about = "How Δρ/ρ follows the velocity contrasts. The best method depends on it."
    rule = controls.choice("shear.rule", "Density contrast", rules, about)
    about = f"The ratio of the mean velocities. The paper uses {vs_vp:g} here."
    vs_vp = controls.slider(f"{view}.vs_vp", "Vs/Vp", (0.3, 0.6), vs_vp, 0.01, about)
    about = f"Each contrast takes ten values within ± this. The paper uses {size:g} here."
    size = controls.slider(f"{view}.size", "Largest contrast", (0.02, 0.3), size, 0.02, about)
    return shear_grid.Grid(vs_vp, size, rule)
