"""Views of the Density page."""
