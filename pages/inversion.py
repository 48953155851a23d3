"""How much does PS add to PP?"""

from pages.common import frame
from pages.views.inversion import interface as inversion
from pages.views.inversion import well as inversion_well

frame.show(
    "inversion",
    {
        "survey": ("Is PS worth it?", inversion.survey_design),
        "interface": ("One interface", inversion.one_interface),
        "well": ("Along the well", inversion_well.along_the_well),
    },
    merged={"trials": "interface"},
)
