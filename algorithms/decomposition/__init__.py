"""Network decompositions, and solving problems on them."""
