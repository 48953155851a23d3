"""Can I get shear reflectivity from PS data, and by which formula?"""

from pages.common import frame
from pages.views import ps_ss as views

frame.show(
    "ps_ss",
    {
        "well": ("On the well", views.on_the_well),
        "interface": ("At an interface", views.at_an_interface),
        "crossplots": ("The paper's crossplots", views.crossplots),
        "ratios": ("The paper's ratios", views.ratios),
    },
)
