"""Does the well tie to the seismic, and what properties does the seismic then give?"""
