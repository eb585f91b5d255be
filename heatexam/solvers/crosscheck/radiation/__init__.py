"""Second methods for radiation."""
