"""Can I get shear reflectivity from PS data, and by which formula?"""

from pages.common import frame
from pages.views import ps_ss as views

frame.show(
    "ps_ss",
    {
        "well": ("At the target", views.at_the_target),
        "interface": ("One interface", views.at_an_interface),
        "crossplots": ("Formulas on 1,000 rocks", views.paper_figures),
    },
    merged={"ratios": "crossplots"},
)
