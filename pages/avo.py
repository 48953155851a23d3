"""Which AVO parameterization holds here, to what angle, and does it see the fluid?"""

from pages.common import frame
from pages.views.avo import crossplots as avo_crossplots
from pages.views.avo import fluids as avo_fluids
from pages.views.avo import forms as avo

frame.show(
    "avo",
    {
        "forms": ("Accuracy by angle", avo.accuracy),
        "crossplots": ("Crossplots", avo_crossplots.crossplots),
        "fluid": ("Fluid term in the logs", avo_fluids.fluid_logs),
        "extraction": ("Fluid term from PP", avo_fluids.extraction),
    },
)
