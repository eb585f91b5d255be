"""How generously a class is marked."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Policy:
    follow_through: float = 1  # the share of its points that an answer earns when it follows from a wrong one
    partial_credit: bool = True  # False marks all or nothing: a slip earns 0, and ticks and guesses stand as written
