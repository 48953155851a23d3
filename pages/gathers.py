"""What do my real gathers say?"""

from pages.common import frame
from pages.views.gathers import views

frame.show(
    "gathers",
    {
        "sections": ("Sections", views.sections),
        "gather": ("Gather and fit", views.one_gather),
        "crossplot": ("Intercept and gradient", views.crossplot),
        "misfit": ("Misfit", views.misfit),
        "joint": ("PP with PS", views.joint),
    },
)
