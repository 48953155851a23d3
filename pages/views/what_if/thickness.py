"""The Thickness view: a wedge of the target."""

from elasticcore._assessment.appraisal import labelled
from elasticcore._figures import theme
from elasticcore._figures.what_if import wedge as figures
from elasticcore._glossary import explain
from elasticcore._studies.what_if.wedge import STACK, STACKS, study_wedge
from pages.common import controls, survey
from pages.common.cache import cached
from pages.common.page import Page


def thickness(page: Page) -> None:
    left, right = page.columns()
    with left:
        first = controls.place()
        stacks = {key: label for key, (label, *_) in STACKS.items()}
        about = f"{explain('Stack')} Near and far are thirds of the survey's angles."
        stack = controls.radio(STACK, "Stack", stacks, about)
        for mode in survey.MODES:
            survey.signal_to_noise(mode)
    noise = page.noise("pp"), page.noise("ps")
    study = cached(study_wedge, page.site, page.survey, page.appraisal.spikes, noise, stack)
    with first:
        about, limits = "Vertical. At first, the target's own.", (0, float(study.thickness[-1]))
        chosen = controls.slider(
            "depth.thickness", "Thickness (m)", limits, study.bed.thickness, 1, about, page.units
        )
    page.answer(labelled(study.answer(chosen), page.survey))
    with right:
        page.chart(
            figures.curves(study, chosen, page.units), figures.CURVES_CAPTION, zoom=study.bed
        )
        page.chart(
            figures.sections(study, page.units),
            "The target as one even bed between averages of the rock above and below it; real "
            "beds thin unevenly. Those two rocks reflect even with no bed between them, so the bed "
            "is seen only where it changes that reflection. "
            f"An amplitude of {figures.amplitude_limit(study):.2g} swings "
            f"about one trace spacing. {theme.POLARITY}",
            zoom=study.bed,
        )
        page.download(study.table, "wedge", "Download the curves as CSV")
