"""The built-in problems: one a file, grouped by topic."""
