"""Forced and free convection."""
