"""Views of the Real gathers page."""
