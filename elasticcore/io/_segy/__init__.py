"""Read, pair and write SEG-Y gathers."""
