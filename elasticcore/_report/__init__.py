"""The four headline answers for a well, and the HTML report that holds them."""
