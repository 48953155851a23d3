"""Band-limited modelling and inversion. Times are two-way and in s, and frequencies are in Hz."""
