"""Text in rows and columns, whose format shows only in the cells. `detect` tells which it is."""
