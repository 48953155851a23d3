"""Views of the Joint inversion page."""
