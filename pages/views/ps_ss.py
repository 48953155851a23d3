"""Views of the Shear from PS page."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from elasticcore._assessment.properties import VS
from elasticcore._assessment.recording import record
from elasticcore._figures import ps_ss as figures
from elasticcore._figures import verdicts
from elasticcore._studies.density.well import RATIO_SOURCES
from elasticcore._studies.ps_ss import grid as shear_grid
from elasticcore._studies.ps_ss import well as shear_well
from elasticcore._studies.ps_ss.band_limited import shear_traces
from elasticcore._studies.ps_ss.interface import study_shear_interface
from elasticcore._studies.ps_ss.methods import LABELS
from pages.common import answers, controls, settings, survey
from pages.common.cache import cached
from pages.common.interface import pick_interface
from pages.common.page import Page


def at_the_target(page: Page) -> None:
    left, right = page.columns()
    with left:
        for mode in survey.MODES:
            survey.signal_to_noise(mode)
        survey.best_case()
    appraisal = page.appraisal
    page.answer(appraisal.answer("shear"))
    with right:
        figure = verdicts.recovered(appraisal, (VS,), page.units, ps_alone=True)
        page.chart(figure, verdicts.RECOVERED)
    asked = page.survey.best_case or settings.any_set("shear.")
    with page.details("Which formula turns PS into shear reflectivity?", asked) as opened:
        if opened:
            _formulas(page)


def _formulas(page: Page) -> None:
    left, right = page.columns()
    with left:
        chosen = _settings(page)
    perfect = cached(shear_well.study_shear, page.site.zone, chosen)
    with right:
        if page.survey.best_case:
            answers.show(perfect.answer(), page.units)
            page.chart(figures.well_logs(perfect, page.target, page.units), perfect.caption())
            page.download(perfect.table, "shear_logs", "Download the curves as CSV")
        else:
            _from_the_survey(page, perfect)
        with page.details("Each formula's error by angle, in the best case") as opened:
            if opened:
                ranking = cached(shear_well.rank_methods, page.site.zone, chosen.ratio_source)
                caption = "A dotted line is a formula used outside its stated range."
                page.chart(figures.ranking(ranking), caption)
                page.table(ranking.table(), "shear_ranking")


def _from_the_survey(page: Page, perfect: shear_well.ShearStudy) -> None:
    chosen, appraisal = perfect.settings, page.appraisal
    gathers = cached(record, appraisal.spikes, page.survey, appraisal.signal)
    study = cached(shear_traces, gathers, chosen.angle, chosen.ratio_source)
    method = chosen.method or study.best
    answers.show(study.answer(method), page.units)
    page.chart(
        figures.traces(study, method, page.target, page.units),
        f"From the survey's noisy gathers, with PS out to {study.angle:g}°. Each is set beside the "
        "exact Rss(0) with the same wavelet. The table's best case has no noise and no wavelet.",
    )
    page.table(study.method_table(perfect.errors), "shear_methods")
    page.download(study.table, "shear_traces", "Download the traces as CSV")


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


def paper_figures(page: Page) -> None:
    left, right = page.columns()
    with left:
        kinds = {"crossplots": "Each formula's estimates", "ratios": "The ratio of SS to PS"}
        about = "Ursenbach and Stewart's experiments, on a grid of 1,000 invented interfaces."
        kind = controls.choice("shear.figure", "Show", kinds, about)
    (_ratios if kind == "ratios" else _crossplots)(page, left, right)


def _crossplots(page: Page, left: DeltaGenerator, right: DeltaGenerator) -> None:
    with left:
        angle = _angle("The paper's Figures 2 to 5 use 10°, 20°, 30° and 40°.")
        study = cached(shear_grid.study_predictions, _grid("crossplots", 0.5, 0.2), angle)
    page.answer(study.answer())
    with right:
        page.chart(figures.predictions(study), "After Ursenbach and Stewart's Figures 2 to 5.")
        page.table(study.table(), "rss0_errors")
        with page.details("The best that any formula can do") as opened:
            if opened:
                about = "After their Figure 1. No formula can do better than this scatter."
                page.chart(figures.crossplots(study), about)


def _ratios(page: Page, left: DeltaGenerator, right: DeltaGenerator) -> None:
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


def _settings(page: Page) -> shear_well.ShearSettings:
    about = "The estimate that is drawn. The best is chosen among those within their stated range."
    method = controls.choice("shear.method", "Formula", {"best": "The best one"} | LABELS, about)
    about = "PS is used out to this P angle, or to the survey's largest if that is less."
    widest = float(page.survey.angles("ps")[-1])
    usual, limits = min(widest, shear_well.ShearSettings.angle), (3, max(widest, 45))
    angle = controls.slider("shear.stack", "Largest angle used (°)", limits, usual, 1, about)
    correct = True
    with controls.more_settings():
        about = "Every formula but the empirical one needs Vp/Vs. Away from a well it is smooth."
        source = controls.choice("shear.ratio", "Vp/Vs from", RATIO_SOURCES, about)
        if page.survey.best_case:
            about = "The recursion drifts. This replaces the trend of S impedance by the log's."
            correct = controls.toggle("shear.trend", "Correct the trend", about, True)
    return shear_well.ShearSettings(angle, None if method == "best" else method, source, correct)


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
