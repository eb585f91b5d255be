"""Heat exchangers."""
