"""Edge lists. Almost any table can be read as one, so most of this tests whether it should be."""
