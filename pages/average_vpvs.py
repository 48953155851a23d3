"""Will my reservoir show in PP and PS isochrons?"""

from pages.common import frame
from pages.views import average_vpvs as views
from pages.views.horizons import from_horizons

frame.show(
    "average_vpvs",
    {
        "well": ("At the target", views.at_the_target),
        "horizons": ("From horizons", from_horizons),
        "layers": ("Layer models", views.layer_model),
        "calculator": ("Isochron calculator", views.calculator),
    },
)
