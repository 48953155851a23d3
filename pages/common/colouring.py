"""The control that colours a crossplot of the well, shared by the pages that draw one."""

from elasticcore._figures.colouring import colour_choices
from pages.common import controls
from pages.common.page import Page


def pick_colour(page: Page) -> str:
    choices = colour_choices(page.zone, page.units)
    return controls.choice("colour", "Colour by", choices, "A curve of the well.")
