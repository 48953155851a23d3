"""Figures of the target with another fluid, thickness or cap."""
