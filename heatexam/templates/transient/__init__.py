"""Transient conduction."""
