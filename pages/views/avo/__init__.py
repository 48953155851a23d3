"""Views of the AVO page."""
