"""Limits, set well above real use, past which input is refused at once."""

MAX_PAPERS = 5000
MAX_PROBLEMS = 50
