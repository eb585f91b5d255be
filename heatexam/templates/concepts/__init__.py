"""Concept questions: short, and in words or pictures. Each is a template like any other, under its own topic."""
