"""Which AVO parameterization holds here, to what angle, and does it see the fluid?"""

from pages.common import frame
from pages.views import avo, avo_fluids

frame.show(
    "avo",
    {
        "forms": ("Seven forms", avo.seven_forms),
        "crossplots": ("Crossplots", avo.crossplots),
        "fluid": ("Fluid term", avo_fluids.fluid_logs),
        "extraction": ("Extraction", avo_fluids.extraction),
        "substitution": ("Fluid substitution", avo_fluids.substitution),
    },
)
