"""Add PS that is in PP time to the inversion for properties, with wavelets and noise of its own."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg

from elasticcore._errors import Notice, StudyError
from elasticcore.seismic._chunks import Fitted
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._properties.job import PropertyJob
from elasticcore.seismic._properties.model import Response, response_of
from elasticcore.seismic._properties.reference import Reference, well_in
from elasticcore.seismic._tie.converted import tie_to_ps
from elasticcore.seismic._tie.matching import Tie

#: What PS can improve, and so what is also written from PP alone.
COMPARED = ("zs", "pseudo_zs", "vp_vs", "density")


def with_ps(reference: Reference, dataset: Dataset) -> tuple[Reference, Tie]:
    """The reference with the PS stacks added, and their tie. Raises if PS cannot be used.

    Whatever a poor match leaves unexplained at the well counts as noise, and so weights PS down.
    """
    index = well_in(dataset, reference.location)
    if index is None:
        raise StudyError("The well's trace is not in this seismic, so PS has no wavelet or scale.")
    if not reference.zone.has("vs").any():
        raise StudyError("PS needs a shear log at the tied well.")
    if dataset.ps and dataset.ps.kind == "post_stack" and not dataset.ps.angles.any():
        raise StudyError("The PS data is one stack, with no angle.", settings=["ps_angles"])
    found = tie_to_ps(reference.zone, dataset, index, reach=0.0)
    if found.verdict == "No":
        raise StudyError(
            f"PS ties to the well no better than chance (correlation {found.correlation:.2f}, and "
            f"{found.chance_correlation:.2f} by chance). Match it to PP first.",
            settings=["registration"],
        )
    pp, ps = reference.response, response_of(found)
    both = Response(
        stacks=pp.stacks + ps.stacks,
        wavelets=pp.wavelets + ps.wavelets,
        scales=pp.scales + ps.scales,
        noise=linalg.block_diag(pp.noise, ps.noise),
        noise_power=np.maximum(pp.noise_power, ps.noise_power),
    )
    return replace(reference, response=both), found


def ps_sentence(found: Tie) -> str:
    return (
        f"PS is inverted with PP, with its own wavelets: it ties at {found.correlation:.2f}, and "
        f"{found.chance_correlation:.2f} by chance. What the well does not explain weights it down."
    )


def left_out(error: StudyError) -> Notice:
    return Notice(f"The properties come from PP alone. {error}", error.settings)


@dataclass(frozen=True, eq=False)
class AloneJob:
    """The control for a joint inversion: the same job without PS, under names that say so."""

    job: PropertyJob

    def __call__(self, part: Dataset) -> Fitted:
        found = self.job(part)
        kept = {f"{name}_pp_alone": found.attributes[name] for name in COMPARED}
        return Fitted(kept, found.non_finite)

    def texts(self, dataset: Dataset) -> dict[str, list[str]]:
        texts = self.job.texts(dataset)
        return {f"{name}_pp_alone": texts[name] for name in COMPARED}
