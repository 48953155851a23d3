"""What was read from a file, and what the zone holds."""

import numpy as np
import pandas as pd

from elasticcore._answers import Answer, Quantity
from elasticcore._arrays import BoolArray, FloatArray, rms, runs
from elasticcore._units import Units
from elasticcore._well import Well
from elasticcore.logs import Target, Zone
from elasticcore.logs._wording import circularity, predictions
from elasticcore.logs._zone import CURVE_NAMES
from elasticcore.rockphysics import mudrock_vs

_MOSTLY = 0.9
CURVE_LABELS = {
    "depth": "Measured depth",
    "vp": "P velocity",
    "vs": "S velocity",
    "rho": "Density",
    "tvd": "True vertical depth",
    "gamma_ray": "Gamma ray",
    "porosity": "Porosity",
    "shale_volume": "Shale volume",
    "water_saturation": "Water saturation",
    "caliper": "Caliper",
    "bit_size": "Bit size",
    "density_correction": "Density correction",
}


def well_answer(zone: Zone, units: Units) -> Answer:
    """Whether the zone's logs are fit for study."""

    def share(mask: BoolArray) -> float:
        return float(zone.thickness[mask].sum() / max(zone.thickness.sum(), 1e-9))

    missing = [name for curve, name in CURVE_NAMES.items() if not zone.has(curve).any()]
    complete, poor = share(zone.has(*CURVE_NAMES)), share(zone.bad_hole | zone.filled)
    if missing:
        sentence = f"The zone has no {' and no '.join(missing)}, which most answers need."
    elif predictions(zone):
        sentence = "The zone has P velocity, shear velocity and density, but some are predicted."
    elif complete < _MOSTLY or poor > 1 - _MOSTLY:
        flaw = "gaps" if 1 - complete > poor else "poor readings"
        sentence = f"The zone has all three logs, but with {flaw}: check them at the target."
    else:
        sentence = "The zone has good logs of P velocity, shear velocity and density."
    checked = zone.well.caliper is not None or zone.well.density_correction is not None
    figures = (
        Quantity("Zone", units.span(*zone.extent)),
        Quantity("With all three logs", complete, ".0%"),
        Quantity("Bad hole", share(zone.bad_hole) if checked else "no caliper to tell", ".0%"),
        Quantity("Fill values", share(zone.filled), ".0%"),
    )
    return Answer(sentence, figures, terms=("Zone", "Bad hole"))


def crossplot_answer(zone: Zone, target: Target) -> Answer:
    """Whether the target's Vp/Vs sets it apart from the rest of the zone."""
    zone.require("vp", "vs")
    ratio, inside = zone.medium.vp_vs, np.zeros(zone.depth.size, dtype=bool)
    inside[zone.rows(target.top, target.base)] = True
    own, rest = (ratio[rows & np.isfinite(ratio)] for rows in (inside, ~inside))
    misfit = rms(zone.well.vs - mudrock_vs(zone.well.vp))
    figures = [Quantity("Vs by the mudrock line", misfit, "±.0f", "m/s")]
    sentence = "The zone lacks logs either in the target or outside it, so they cannot be compared."
    if own.size and rest.size:
        below = np.mean(rest < np.median(own))
        way = "lower" if below < 0.5 else "higher"
        sentence = (
            f"The target stands apart, with a {way} Vp/Vs than most of the zone."
            if abs(below - 0.5) > 0.3
            else "The target's Vp/Vs is like that of much other rock in the zone."
        )
        figures[:0] = [
            Quantity("Target's median Vp/Vs", float(np.median(own)), ".2f"),
            Quantity("Rest of the zone", float(np.median(rest)), ".2f"),
        ]
    return Answer(
        sentence, tuple(figures), terms=("Vp/Vs",), caveat=circularity(zone, "vs").strip()
    )


def reading_table(well: Well) -> pd.DataFrame:
    rows = [
        (label, choice.column, choice.unit, choice.reason)
        for curve, label in CURVE_LABELS.items()
        if (choice := well.reading.curves.get(curve))
    ]
    return pd.DataFrame(rows, columns=["Curve", "Column", "Unit", "Why"])


def coverage(well: Well, prepared: Zone, curve: str) -> dict[str, np.ndarray]:
    """Where each sample of a prepared curve came from. `well` is as it was read."""
    present = prepared.has(curve)
    read = np.isin(prepared.depth, well.depth[np.isfinite(getattr(well, curve))])
    flags = getattr(prepared.well, f"{curve}_predicted", None)
    predicted = present & (False if flags is None else flags)
    return {
        "Measured": present & read & ~predicted,
        "Bridged": present & ~read & ~predicted,
        "Predicted": predicted,
    }


def coverage_table(well: Well, zone: Zone) -> pd.DataFrame:
    rows = []
    for curve in CURVE_NAMES:
        shares = [round(100 * mask.mean(), 2) for mask in coverage(well, zone, curve).values()]
        gaps = runs(~zone.has(curve))
        longest = max((float(zone.thickness[gap].sum()) for gap in gaps), default=0.0)
        rows.append((CURVE_LABELS[curve], *shares, len(gaps), longest))
    kinds = ["Measured (%)", "Bridged (%)", "Predicted (%)"]
    return pd.DataFrame(rows, columns=["Curve, in the zone", *kinds, "Gaps", "Longest gap (m)"])


def mudrock_line(zone: Zone) -> tuple[FloatArray, FloatArray]:
    """Vp and Vs along Castagna's line, across the zone's range."""
    vp = np.linspace(np.nanmin(zone.well.vp) - 100, np.nanmax(zone.well.vp) + 100, 50)
    return vp, mudrock_vs(vp)
