"""Colour a crossplot of the well by another of its curves."""

from typing import Any

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore._figures import theme, thinning
from elasticcore._figures.chart import colour_bar
from elasticcore._units import Units
from elasticcore.logs import Zone

_LABELS = {
    "gamma_ray": "Gamma ray (API)",
    "shale_volume": "Shale volume (v/v)",
    "porosity": "Porosity (v/v)",
    "water_saturation": "Water saturation (v/v)",
    "depth": "Depth (m)",
}


def colour_choices(zone: Zone, units: Units) -> dict[str, str]:
    """The curves that this zone has, with their labels."""
    return {
        name: units.column(label)
        for name, label in _LABELS.items()
        if (values := getattr(zone.well, name)) is not None and np.isfinite(values).any()
    }


def colouring(zone: Zone, curve: str, units: Units) -> tuple[FloatArray, dict[str, Any]]:
    """The value at each sample, and the marker settings of its scale."""
    values = getattr(zone.well, curve) * (units.scale if curve == "depth" else 1)
    low, high = thinning.robust_range(values, tail=2) or (0, 1)
    bar = colour_bar(units.column(_LABELS[curve]), exponentformat="none")
    limits = {
        "cmin": max(low, float(np.nanmin(values))),
        "cmax": min(high, float(np.nanmax(values))),
    }
    return values, {"colorscale": theme.SEQUENTIAL, "showscale": True, "colorbar": bar, **limits}
