"""From a well as it was read to the prepared well that every study takes; and the demo wells."""
