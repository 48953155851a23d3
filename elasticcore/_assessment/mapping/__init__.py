"""Vp/Vs between two horizons that are picked on PP and on PS, and where it is anomalous."""
