"""Steady conduction."""
