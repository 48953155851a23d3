"""The temperature, pressure and composition that give the pore fluids their properties."""

from dataclasses import dataclass

import numpy as np

from elasticcore import fluids
from elasticcore.logs import Zone
from elasticcore.rockphysics import Material

#: Each pore fluid's key, and its name within a sentence.
FLUID_NAMES = {"brine": "brine", "oil": "oil", "gas": "gas", "co2": "CO₂"}
#: The temperature at the surface in °C, and its rise in °C/m; and hydrostatic pressure in MPa/m.
SURFACE_TEMPERATURE, TEMPERATURE_GRADIENT, PRESSURE_GRADIENT = 10.0, 0.03, 0.0102
TEMPERATURE_LIMITS, PRESSURE_LIMITS = (5.0, 250.0), (1.0, 100.0)


@dataclass(frozen=True)
class Conditions:
    """The arguments of `fluids.brine`, `gas` and `oil`, in their units."""

    temperature: float
    pressure: float
    salinity: float = 50_000.0
    gravity: float = 0.65
    api: float = 32.0
    gas_oil_ratio: float = 80.0

    @property
    def dissolved(self) -> float:
        """The gas-oil ratio, less any gas that the oil could not hold at this pressure."""
        most = fluids._most_dissolved_gas(self.temperature, self.pressure, self.api, self.gravity)
        return min(self.gas_oil_ratio, most)

    def material(self, name: str) -> Material:
        """The fluid with this key in `FLUID_NAMES`."""
        state = self.temperature, self.pressure
        if name == "co2":
            return fluids.co2(*state)
        if name == "oil":
            return fluids.oil(*state, self.api, self.dissolved, self.gravity)
        if name == "gas":
            return fluids.gas(*state, self.gravity)
        return fluids.brine(*state, self.salinity)

    def __str__(self) -> str:
        return f"{self.temperature:.0f} °C and {self.pressure:.1f} MPa"


def usual_conditions(zone: Zone, top: float, base: float) -> Conditions:
    """Those of an ordinary basin, at the vertical depth of an interval's middle."""
    depth = np.interp((top + base) / 2, zone.depth, zone.vertical)
    temperature = np.clip(SURFACE_TEMPERATURE + TEMPERATURE_GRADIENT * depth, *TEMPERATURE_LIMITS)
    pressure = np.clip(PRESSURE_GRADIENT * depth, *PRESSURE_LIMITS)
    return Conditions(float(round(temperature)), round(float(pressure), 1))
