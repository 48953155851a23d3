"""Fit volumes of any size, a chunk at a time, in this process or on a Dask cluster."""
