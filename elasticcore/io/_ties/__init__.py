"""The small files of a well tie: time-depth tables, wavelets, horizons and the well head."""
