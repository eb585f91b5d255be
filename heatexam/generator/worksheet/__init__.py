"""What a template writes on, and the record of one run of it."""
