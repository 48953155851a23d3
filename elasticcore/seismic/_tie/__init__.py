"""Tie a well to real seismic: its times, the traces at it, the wavelet, and the verdict."""
