"""Real seismic: read SEG-Y gathers and stacks, and fit AVO attributes to them."""

from elasticcore.seismic._attributes import Attributes, fit
from elasticcore.seismic._dataset import Dataset
from elasticcore.seismic._reading import demo_segy, read

__all__ = ["Attributes", "Dataset", "demo_segy", "fit", "read"]
