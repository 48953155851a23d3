"""Figures of a well tie, and of the properties inverted with it."""
