"""Work out which log each column holds, and in what unit."""
