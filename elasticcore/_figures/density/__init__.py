"""Figures of the topic “Density”."""
