"""The map of Vp/Vs from horizons: its files, its synthetic channel, its wells and its answer."""
