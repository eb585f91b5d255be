"""Solutions that the keys use."""
