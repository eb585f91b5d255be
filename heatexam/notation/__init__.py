"""Numbers, units and mathematics, as they are typed and printed."""
