"""Where does each PS reflection belong in PP time?"""

from pages.common import frame
from pages.views.registration import squeezing, views

frame.show(
    "registration",
    {
        "match": ("Match PS to PP", views.match),
        "shear": ("Shear and density", views.shear),
        "error": ("PS squeezed wrongly", squeezing.wrong_ratio),
    },
    uses_well=["error"],
    uses_survey=False,
)
