"""Reversed problems: an answer is stated, and a given is asked for."""
