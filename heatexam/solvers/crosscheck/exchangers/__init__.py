"""Second methods for heat exchangers, and for the boiling and condensation in them."""
