"""What do my real gathers say?"""

from pages.common import frame
from pages.views.gathers import views

frame.show(
    "gathers",
    {
        "sections": ("Sections", views.sections),
        "gather": ("One gather", views.one_gather),
        "crossplot": ("Intercept and gradient", views.crossplot),
        "joint": ("PP with PS", views.joint),
    },
    merged={"misfit": "sections"},
    uses_well=False,
)
