"""Second methods for convection."""
