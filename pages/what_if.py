"""What if the target held another fluid, were thinner, or lay under an anisotropic shale?"""

from pages.common import frame
from pages.views.what_if.anisotropy import anisotropy
from pages.views.what_if.fluid import fluid
from pages.views.what_if.thickness import thickness

frame.show(
    "what_if",
    {
        "fluid": ("Fluid", fluid),
        "thickness": ("Thickness", thickness),
        "anisotropy": ("Anisotropy", anisotropy),
    },
)
