"""What was read from a file, and what the zone holds."""

import numpy as np
import pandas as pd

from elasticcore._arrays import FloatArray, rms, runs
from elasticcore._units import Units
from elasticcore._well import Well
from elasticcore.logs import Zone
from elasticcore.logs._wording import circularity, predictions
from elasticcore.logs._zone import CURVE_NAMES
from elasticcore.rockphysics import mudrock_vs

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


def well_answer(well: Well, zone: Zone, units: Units) -> str:
    """`well` is as it was read."""
    sources = []
    for curve, name in CURVE_NAMES.items():
        choice = well.reading.curves.get(curve)
        if not np.isfinite(getattr(well, curve)).any():
            sources.append(f"no {name}")
        else:
            sources.append(f"{name} from {choice.column} in {choice.unit}" if choice else name)
    complete = zone.thickness[zone.has(*CURVE_NAMES)].sum() / max(zone.thickness.sum(), 1e-9)
    return (
        f"{well.depth.size:,} samples hold {sources[0]}, {sources[1]} and {sources[2]}; the zone "
        f"under study is {units.span(*zone.extent)}, and {complete:.0%} of it has all three"
        f"{', counting predictions' if predictions(zone) else ''}."
    )


def mudrock_answer(zone: Zone, units: Units) -> str:
    zone.require("vp", "vs")
    ratio = zone.medium.vp_vs
    low, middle, high = np.nanpercentile(ratio, [5, 50, 95])
    start = (
        f"Vp/Vs has a median of {middle:.2f}, and nine samples in ten lie in {low:.2f}–{high:.2f}"
    )
    misfit = rms(zone.well.vs - mudrock_vs(zone.well.vp)) * units.scale
    if np.isnan(misfit):
        return f"{start}; the rock is too slow for the mudrock line."
    score = f"the mudrock line gives Vs to {misfit:.0f} {units.velocity} RMS."
    return f"{start}; {score}{circularity(zone, 'vs')}"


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
