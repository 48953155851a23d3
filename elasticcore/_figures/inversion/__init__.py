"""Figures of the topic “Joint inversion”."""
