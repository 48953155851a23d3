"""Fit a whole dataset in memory."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elasticcore import _arrays, shear
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore._parameterizations import CLEAN_SAND
from elasticcore.seismic._avo import fit_dataset
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._fit import LARGEST_ANGLE, FitSettings
from elasticcore.seismic._review import assumptions, review


@dataclass(frozen=True, eq=False)
class Attributes:
    """AVO attributes at every sample of every gather. `fit` makes one.

    Attributes
    ----------
    time : array
        The two-way time of the first gather's samples, in s.
    sections : dict
        Each attribute as (gather, time), with NaN where too few angles are live. The keys are the
        names of the files that `elasticcore invert` writes.
    warnings : tuple of str
        What makes this fit doubtful, such as angles that are too narrow for a third term.
    assumptions : str
        What the fit took as given.

    Examples
    --------
    >>> import elasticcore as ec
    >>> list(fit(ec.seismic.read(ec.seismic.demo_segy()), "wiggins", terms=2).sections)
    ['intercept', 'gradient']
    """

    time: FloatArray
    sections: Mapping[str, FloatArray]
    warnings: tuple[str, ...]
    assumptions: str


def fit(
    dataset: Dataset,
    method: str = "aki_richards",
    vp_vs: ArrayLike = 2.0,
    *,
    terms: int = 3,
    angles: tuple[float, float] = (0.0, LARGEST_ANGLE),
    damping: float = 0.0,
    gamma_dry_sq: float = CLEAN_SAND,
    scale: float = 1.0,
    ps_scale: float | None = None,
    ps_weight: float = 1.0,
    shear_method: str = "ursenbach",
    misfit: bool = False,
) -> Attributes:
    """Fit a linear AVO form to the live traces at every sample, by least squares.

    Parameters
    ----------
    dataset : Dataset
        With PS gathers, the joint contrasts and Rss(0) are fitted too.
    method : str
        One of `avo.METHODS`.
    vp_vs : float or array
        The background Vp/Vs: one value, or one for each time sample.
    terms : int
        3, or 2 to take the third PP parameter as zero.
    angles : tuple of float
        Traces outside this range, in degrees, are left out.
    damping : float
        ε in (GᵀG + ε²I)⁻¹GᵀR.
    gamma_dry_sq : float
        The squared Vp/Vs of the dry frame, for "russell".
    scale, ps_scale : float
        What turns PP and PS amplitudes into reflection coefficients. A negative one reverses the
        polarity. By default PS has the size of PP's.
    ps_weight : float
        The PP noise over the PS noise, after scaling.
    shear_method : str
        One of `shear.METHODS`, for Rss(0).
    misfit : bool
        Whether to add the RMS residual as an attribute.

    Returns
    -------
    Attributes
        Held in memory. For a volume that will not fit there, use `elasticcore invert`.

    Notes
    -----
    It holds for small contrasts below about 50°, and takes exact zeros as muted. The results are
    relative unless the amplitudes are scaled to reflection coefficients.

    References
    ----------
    Russell, Gray, Hampson and Lines, Linearized AVO and poroelasticity, for the forms.

    Examples
    --------
    >>> import elasticcore as ec
    >>> found = fit(ec.seismic.read(ec.seismic.demo_segy()), "russell", vp_vs=1.9)
    >>> found.sections["fluid_contrast"].shape == (70, found.time.size)
    True
    """
    background = np.atleast_1d(_arrays.velocity_ratio(vp_vs))
    if background.shape not in ((1,), dataset.time.shape):
        raise ElasticcoreError(
            f"vp_vs must be one value, or one for each of the {dataset.time.size} time samples"
        )
    if terms not in (2, 3):
        raise ElasticcoreError(f"terms must be 2 or 3; got {terms}")
    _arrays.radians(angles)
    _arrays.non_negative("damping", damping)
    _arrays.positive("ps_weight", ps_weight)
    _arrays.one_of("shear_method", shear_method, shear.METHODS)
    settings = FitSettings(
        method=method,
        terms=terms,
        vp_vs=tuple(background.tolist()),
        angles=(min(angles), min(max(angles), LARGEST_ANGLE)),
        damping=damping,
        gamma_dry_sq=gamma_dry_sq,
        scale=scale,
        ps_scale=abs(scale) if ps_scale is None else ps_scale,
        ps_weight=ps_weight,
        shear_method=shear_method,
        misfit=misfit,
    )
    warnings = tuple(review(dataset, settings))
    sections = fit_dataset(dataset, settings).attributes
    return Attributes(dataset.time, sections, warnings, assumptions(dataset, settings))
