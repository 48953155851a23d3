"""Impedance, Vp/Vs and density from real stacks, by band-limited Bayesian inversion."""
