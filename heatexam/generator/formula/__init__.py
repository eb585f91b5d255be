"""Formulas as trees that know their dimensions, and their printed forms."""
